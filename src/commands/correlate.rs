//! The job that correlates the samples or the genes, and draws the correlations.

use std::path::{Path, PathBuf};

use geneorder_solver::Control;

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::destination::Destination;
use super::figure_file::{FileKind, ONLY_THE_FIGURE, add_png_and_pdf};
use super::file_options::Sections;
use super::job::{Job, Runnable, read_for};
use super::order::Export;
use super::output::Output;
use crate::error::{Error, Result};
use crate::export::{self, Contents, report, summary};
use crate::ingest::InputOptions;
use crate::look::FigureOptions;
use crate::ordered::{Correlated, OrderedMatrix};
use crate::output::{OutputFolder, Writer};
use crate::prepare::{PrepareOptions, Purpose};
use crate::render::Figure;

use crate::words::{count, name_of};

/// The options of `geneorder correlate`, which correlates the samples or the genes and draws that.
///
/// The files of this [`Job`] are `correlation.tsv`, the heatmap with its caption, and the report.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", command(about = None, long_about = None))]
#[non_exhaustive]
pub struct CorrelateJob {
    /// The input files.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub input: InputOptions,
    /// What is correlated
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t))]
    pub of: Correlated,
    /// Further files to write: csv, svg, tiff or html
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ',', hide_possible_values = true))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub export: Vec<Export>,
    /// The choice of samples and genes, the log step and the kind of correlation.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub prepare: PrepareOptions,
    /// The look of the heatmap.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub figure: FigureOptions,
}

impl Job for CorrelateJob {}

impl Runnable for CorrelateJob {
    fn sections(&mut self) -> Sections<'_> {
        Sections::of_matrix(&mut self.input, &mut self.prepare).with_figure(&mut self.figure)
    }

    fn execute(&self, out: Option<Destination>, control: &Control) -> Result<Output> {
        self.figure.check()?;
        let further_files: Vec<&str> = self.export.iter().copied().map(file_of).collect::<Result<_>>()?;
        let prepared = read_for(&self.input, &self.prepare, control)?.prepare_for(self.purpose(), &self.prepare)?;
        let after_the_messages = |error: Error| error.after(&prepared.messages);
        let square = prepared.correlate(self.of, control).map_err(after_the_messages)?;
        square.prepared.check_figure(&self.figure).map_err(after_the_messages)?;
        let figure = square.draw(&self.figure);
        let messages = prepared.messages.and(figure.as_ref().map_or(&[], Figure::messages));

        let method = name_of(square.prepared.record.measuring.distance);
        let (least, most) = range_off_the_diagonal(&square);
        let findings = json!({
            "of": self.of,
            "correlation": method,
            "genes_used": prepared.chosen_rows().len(),
            "order": square.gene_ids(),
            "least_correlation": least,
            "greatest_correlation": most,

            "settings": self.printable(),
        });
        let report = report::joined([report::of_input(&prepared), findings, report::of_messages(&messages)]);

        let corner = if self.of == Correlated::Samples { "sample" } else { "gene" };
        let items = count(square.rows().len(), corner);
        let over = match self.of {
            Correlated::Samples => count(prepared.chosen_rows().len(), "gene"),
            Correlated::Genes => count(prepared.matrix().sample_names.len(), "sample"),
        };
        let summary = format!(
            "{}r         from {least:.3} to {most:.3} among {items}, over {over} ({method})\n",
            summary::of_input(&prepared)
        );
        if let Some((out, kind)) = out.and_then(|out| Some((out, FileKind::named_by(out)?))) {
            let output = Output { hint: Some(ONLY_THE_FIGURE), ..Output::new(report, summary) };
            let protected = self.protected(out, &prepared.input_files);
            return kind.draw(&square, &self.figure)?.deliver(output, out.path, Some((out, protected)));
        }

        let mut contents = Contents::default();
        contents.add("correlation.tsv", export::matrix_tsv_under(corner, &square));
        let mut drawn = add_png_and_pdf(&figure, "heatmap", &mut contents).and(figure);
        for name in further_files {
            let Ok(kind) = FileKind::of(Path::new(name)) else {
                contents.add(name, export::matrix_csv(&square));
                continue;
            };
            match kind.draw(&square, &self.figure) {
                Ok(further) => contents.add(name, further.content),
                Err(error) => {
                    contents.lack(name);
                    drawn = Err(error);
                }
            }
        }
        match &drawn {
            Ok(figure) => contents.add("caption.txt", format!("{}\n", figure.caption())),
            Err(_) => contents.lack("caption.txt"),
        }

        let folder =
            out.map(|out| OutputFolder::new(out.path, Writer::Correlate, self.protected(out, &prepared.input_files)));
        let output = Output::new(report, summary).with_folder(contents, folder.as_ref())?;
        drawn.map_err(|error| output.without_figures(error, "the correlations are written"))?;
        Ok(output)
    }
}

impl CorrelateJob {
    /// The default job for the matrix in this file.
    pub fn new(matrix: impl Into<PathBuf>) -> Self {
        Self { input: InputOptions::new(matrix), ..Self::default() }
    }

    fn purpose(&self) -> Purpose {
        match self.of {
            Correlated::Samples => Purpose::CorrelatingSamples,
            Correlated::Genes => Purpose::CorrelatingGenes,
        }
    }
}

fn file_of(export: Export) -> Result<&'static str> {
    match export {
        Export::Csv => Ok("correlation.csv"),
        Export::Svg => Ok("heatmap.svg"),
        Export::Tiff => Ok("heatmap.tiff"),
        Export::Html => Ok("heatmap.html"),
        Export::Cdt | Export::Tsp | Export::Tree => Err(Error::usage(
            format!("correlations cannot be exported as {}", name_of(export)),
            "Choose from: csv, svg, tiff, html.",
        )),
    }
}

fn range_off_the_diagonal(square: &OrderedMatrix) -> (f64, f64) {
    let cells = square.prepared.matrix().values.indexed_iter().filter(|((row, column), _)| row < column);
    cells.fold((1.0, -1.0), |(least, most), (_, &value)| (value.min(least), value.max(most)))
}
