//! A finished compare job, and the content of its files.

use std::path::Path;

use serde_json::{Value, json};

use super::CompareJob;
use crate::commands::figure_file::add_png_and_pdf;
use crate::commands::{Destination, Output, Runnable};
use crate::compare::Comparison;
use crate::error::Result;
use crate::export::{self, Contents, report};
use crate::matrix::InputFile;
use crate::message::{Message, Messages, Text};

pub(super) const TABLES: [&str; 3] = ["compare.tsv", "runs.tsv", "tests.tsv"];
const CAPTIONS: &str = "captions.txt";

/// What [`CompareJob::compare`] found. Its tables and figures are made on request.
#[derive(Clone, Debug)]
pub struct CompareResult {
    pub(super) job: CompareJob,
    pub(super) comparison: Comparison,
    /// The records of the input files.
    pub(super) read: Vec<InputFile>,
    pub(super) input_report: Value,
    pub(super) input_summary: Text,
    pub(super) messages: Messages,
}

impl CompareResult {
    /// The scores of each method, and the tests between them.
    pub fn comparison(&self) -> &Comparison {
        &self.comparison
    }

    /// The job that was run.
    pub fn job(&self) -> &CompareJob {
        &self.job
    }

    /// The keys of `report.json`. Since nothing is drawn for it, it lacks the warnings about the figures.
    pub fn report(&self) -> Value {
        self.report_with(&self.messages)
    }

    /// The lines that `geneorder compare` prints when it is done.
    pub fn summary(&self) -> String {
        self.summary_in_parts().to_string()
    }

    /// That summary, for a caller that has its own names for the options.
    pub fn summary_in_parts(&self) -> Text {
        self.input_summary.clone().followed_by(format!("\n{}", export::comparison::summary(&self.comparison)))
    }

    /// Makes every table, report and figure of `geneorder compare` in memory.
    ///
    /// A figure that cannot be drawn is left out, with a warning.
    pub fn output(&self) -> Output {
        self.deliver(None).expect("only writing can fail")
    }

    /// Writes the files of `geneorder compare` into `folder`.
    ///
    /// # Errors
    ///
    /// Fails if the folder cannot be written, or if a file would replace an input.
    pub fn save(&self, folder: impl AsRef<Path>) -> Result<Output> {
        self.deliver(Some(Destination::new(folder.as_ref())))
    }

    pub(super) fn deliver(&self, out: Option<Destination>) -> Result<Output> {
        let mut contents = Contents::default();
        let tables = [export::comparison::results_tsv, export::comparison::runs_tsv, export::comparison::tests_tsv];
        for (name, table) in TABLES.into_iter().zip(tables) {
            contents.add(name, table(&self.comparison));
        }
        let mut messages = self.messages.clone();
        self.add_figures(&mut contents, &mut messages);

        let folder = out.map(|out| self.job.folder(out, &self.read));
        Output::new(self.report_with(&messages), self.summary()).with_folder(contents, folder.as_ref())
    }

    fn report_with(&self, messages: &Messages) -> Value {
        let ending = json!({ "settings": self.job.printable() });
        report::joined([
            self.input_report.clone(),
            report::of_comparison(&self.comparison),
            report::of_messages(messages),
            ending,
        ])
    }

    /// A figure that cannot be drawn does not cost the comparison.
    fn add_figures(&self, contents: &mut Contents, messages: &mut Messages) {
        let Self { job, comparison, .. } = self;
        let mut figures = Vec::new();
        if !job.no_charts {
            figures.push(("scores", comparison.draw_scores(&job.figure)));
            figures.extend(comparison.draw_convergence(&job.figure).transpose().map(|chart| ("convergence", chart)));
        }
        if !job.no_heatmap && comparison.genes.is_some() {
            figures.push(("heatmaps", comparison.draw_heatmaps(&job.figure)));
        }

        let mut captions = String::new();
        for (name, figure) in figures {
            match add_png_and_pdf(&figure, name, contents).and(figure) {
                Ok(figure) => {
                    messages.extend(figure.messages().to_vec());
                    captions += &format!("{name}: {}\n", figure.caption());
                }
                Err(error) => {
                    let warning = Message::warning("figure-not-drawn", error.text());
                    messages.push(warning.introduced_by(&format!("{name}.png and .pdf were not drawn: ")));
                }
            }
        }
        if !captions.is_empty() {
            contents.add(CAPTIONS, captions);
        }
    }
}
