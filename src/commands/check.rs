//! The job that checks the samples, and draws their health on one page.

use std::path::PathBuf;

use geneorder_solver::Control;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::destination::Destination;
use super::figure_file::{Drawn, FileKind, ONLY_THE_FIGURE, add_png_and_pdf};
use super::file_options::Sections;
use super::job::{Job, Runnable, read_for};
use super::output::Output;
use crate::error::{Error, Result};
use crate::export::{Contents, report, summary};
use crate::ingest::InputOptions;
use crate::look::FigureOptions;
use crate::output::{OutputFolder, Writer};
use crate::prepare::{PrepareOptions, PreparedMatrix, Purpose};
use crate::render::Figure;
use crate::words::{count, some_of};

/// The options of `geneorder check`, which looks for failed, outlying and mislabelled samples.
///
/// The files of this [`Job`] are `check.png`, `check.pdf`, their caption and the report. It always prepares the values as
/// [`auto`](PrepareOptions::auto) does.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", command(about = None, long_about = None))]
#[non_exhaustive]
pub struct CheckJob {
    /// The input files.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub input: InputOptions,
    /// The choice of samples, the log step and the normalisation.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub prepare: PrepareOptions,
    /// The size, the font and the colours of the page.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub figure: FigureOptions,
}

impl Job for CheckJob {}

impl Runnable for CheckJob {
    fn sections(&mut self) -> Sections<'_> {
        Sections::of_matrix(&mut self.input, &mut self.prepare).with_figure(&mut self.figure)
    }

    fn execute(&self, out: Option<Destination>, control: &Control) -> Result<Output> {
        self.figure.check()?;
        let prepared = self.prepared(control)?;
        let after_the_messages = |error: Error| error.after(&prepared.messages);
        let check = prepared.sample_check.as_deref().ok_or_else(|| {
            let cause = "the check is of whole samples, and these are single cells or a square table";
            prepared
                .matrix()
                .origin
                .blame(Error::input(cause, "If they are bulk samples, say so with `--values counts`."))
        })?;
        let portrait = prepared.portrait().map_err(after_the_messages)?;
        let figure =
            prepared.check_figure(&self.figure).and_then(|()| prepared.draw_the_check(check, &portrait, &self.figure));

        let components = portrait.components.iter().map(|(places, share)| json!({ "share": share, "places": places }));
        let findings = json!({
            "sample_names": prepared.matrix().sample_names,
            "reads": check.reads,
            "components": Vec::from_iter(components),
            "caption": figure.as_ref().ok().map(Figure::caption),
            "settings": self.printable(),
        });
        let messages = prepared.messages.and(figure.as_ref().map_or(&[], Figure::messages));
        let report = report::joined([report::of_input(&prepared), findings, report::of_messages(&messages)]);
        let suspects = match check.suspected_samples().len() {
            0 => "none".to_owned(),
            some => format!("{} ({})", count(some, "sample"), some_of(check.suspected_samples(), 8)),
        };
        let output = Output::new(report, format!("{}Suspects  {suspects}\n", summary::of_input(&prepared)));

        if let Some((out, kind)) = out.and_then(|out| Some((out, FileKind::named_by(out)?))) {
            let FileKind::Figure(format) = kind else {
                return Err(Error::usage(
                    "the check is not drawn as a web page",
                    "End the name in .png, .pdf, .svg or .tiff.",
                ));
            };
            let (drawn, protected) = (Drawn::of(&figure?, format)?, self.protected(out, &prepared.input_files));
            return drawn.deliver(Output { hint: Some(ONLY_THE_FIGURE), ..output }, out.path, Some((out, protected)));
        }
        let mut contents = Contents::default();
        let drawn = add_png_and_pdf(&figure, "check", &mut contents).and(figure);
        match &drawn {
            Ok(figure) => contents.add("caption.txt", format!("{}\n", figure.caption())),
            Err(_) => contents.lack("caption.txt"),
        }
        let folder =
            out.map(|out| OutputFolder::new(out.path, Writer::Check, self.protected(out, &prepared.input_files)));
        let output = output.with_folder(contents, folder.as_ref())?;
        drawn.map_err(|error| output.without_figures(error, "the report is written"))?;
        Ok(output)
    }
}

impl CheckJob {
    /// The default job for the matrix in this file.
    pub fn new(matrix: impl Into<PathBuf>) -> Self {
        Self { input: InputOptions::new(matrix), ..Self::default() }
    }

    fn prepared(&self, control: &Control) -> Result<PreparedMatrix> {
        let PrepareOptions { average_by, bin_samples, relative_to, remove_batch, sort_samples, .. } = &self.prepare;
        let changing = [
            ("average-by", !average_by.is_empty()),
            ("bin-samples", bin_samples.is_some()),
            ("relative-to", !relative_to.is_empty()),
            ("remove-batch", remove_batch.is_some()),
            ("sort-samples", !sort_samples.is_empty()),
        ];
        if let Some((name, _)) = changing.into_iter().find(|&(_, is_given)| is_given) {
            return Err(Error::usage(
                format!("the check is of the samples as they were measured, and `--{name}` would change them"),
                "Leave it out.",
            ));
        }
        // No genes are drawn, so all of them stay.
        let options = PrepareOptions { auto: true, top: Some(1_000_000_000), ..self.prepare.clone() };
        read_for(&self.input, &options, control)?.prepare_for(Purpose::CorrelatingSamples, &options)
    }
}
