//! Turns figures into files.

use std::path::Path;

use super::{Destination, Output};
use crate::error::{Error, Result};
use crate::export::{Contents, drawn_tsv};
use crate::look::{FigureFormat, FigureOptions};
use crate::message::Messages;
use crate::ordered::OrderedMatrix;
use crate::output::{Protected, Writer};
use crate::render::Figure;
use crate::system::HeldFiles;

pub(super) const ONLY_THE_FIGURE: &str = "Give --out a folder to get the tables and the methods text too.";

#[derive(Clone, Copy)]
pub(super) enum FileKind {
    Figure(FigureFormat),
    WebPage,
    /// The values that the figure would show, as a table.
    Values,
}

/// The file of a figure, before it is written.
pub(super) struct Drawn {
    pub content: Vec<u8>,
    /// A web page or a table has no caption.
    pub caption: Option<String>,
    /// What the figure could not show as it was asked to.
    pub messages: Messages,
}

impl Drawn {
    pub fn of(figure: &Figure, format: FigureFormat) -> Result<Self> {
        let caption = Some(figure.caption().to_owned());
        Ok(Self { content: figure.encode(format)?, caption, messages: figure.messages().to_vec().into() })
    }

    /// Adds the figure and its caption to the output, and writes the figure if it has a destination.
    pub fn deliver(self, mut output: Output, file: &Path, out: Option<(Destination, Protected)>) -> Result<Output> {
        if let Some(caption) = self.caption {
            output.summary += &format!("Caption   {caption}\n");
            output.report["caption"] = caption.into();
        }
        output.with_files(vec![(file.to_owned(), self.content)], Writer::Heatmap, out)
    }
}

impl FileKind {
    /// The kind of figure, if the user has named one where a folder was expected. A folder that exists stays a folder.
    pub fn named_by(out: Destination) -> Option<Self> {
        Self::of(out.path).ok().filter(|kind| {
            !matches!(kind, Self::Values) && out.is_named_by_the_user && !HeldFiles::default().is_folder(out.path)
        })
    }

    pub fn of(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        match extension.as_str() {
            "png" => Ok(Self::Figure(FigureFormat::Png)),
            "pdf" => Ok(Self::Figure(FigureFormat::Pdf)),
            "svg" => Ok(Self::Figure(FigureFormat::Svg)),
            "tif" | "tiff" => Ok(Self::Figure(FigureFormat::Tiff)),
            "html" | "htm" => Ok(Self::WebPage),
            "tsv" => Ok(Self::Values),
            _ => {
                let remedy = "End it in .png, .pdf, .svg, .tiff or .html, or in .tsv for the values as they are drawn.";
                Err(Error::usage("the name does not tell a figure format", remedy).in_file(path.display()))
            }
        }
    }

    pub fn draw(self, ordered: &OrderedMatrix, options: &FigureOptions) -> Result<Drawn> {
        Ok(match self {
            Self::Figure(format) => Drawn::of(&ordered.draw(options)?, format)?,
            Self::WebPage => {
                let page = ordered.draw_web_page(options)?;
                Drawn { content: page.html.into_bytes(), caption: None, messages: page.messages.into() }
            }
            Self::Values => Drawn {
                content: drawn_tsv(ordered, options)?.into_bytes(),
                caption: None,
                messages: Messages::default(),
            },
        })
    }
}

/// Adds the figure as a PNG and as a PDF, or else notes that both are lacking.
pub(super) fn add_png_and_pdf(figure: &Result<Figure>, stem: &str, contents: &mut Contents) -> Result<()> {
    let [png_name, pdf_name] = ["png", "pdf"].map(|extension| format!("{stem}.{extension}"));
    let encoded = figure.as_ref().map_err(Clone::clone).and_then(|figure| {
        let (png, pdf) = rayon::join(|| figure.encode(FigureFormat::Png), || figure.encode(FigureFormat::Pdf));
        Ok([png?, pdf?])
    });
    if encoded.is_err() {
        contents.lack(&png_name);
        contents.lack(&pdf_name);
    }
    let [png, pdf] = encoded?;
    contents.add(&png_name, png);
    contents.add(&pdf_name, pdf);
    Ok(())
}
