//! A result as a redraw shows it. The browser app keeps one, and asks it for the picture and for each file.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::commands::figure_file::FileKind;
use crate::commands::{OrderJob, Output, Runnable};
use crate::error::Result;
use crate::export::report;
use crate::ingest::{self, FileRole};
use crate::ordered::OrderedMatrix;

#[doc(hidden)]
#[derive(Debug)]
pub struct Redrawn {
    pub ordered: OrderedMatrix,
    /// The job that made the result, with the options of the redraw laid over it.
    pub job: OrderJob,
    /// No figure may be written over these.
    pub(super) files_of_the_result: Vec<PathBuf>,
}

#[doc(hidden)]
impl Redrawn {
    /// The report of `heatmap`, with the settings that are in force. It lacks the messages about the figure.
    pub fn report(&self) -> Value {
        let of_the_order = Output::of_scores(&self.ordered, &self.ordered.prepared.messages).report;
        report::joined([of_the_order, json!({ "settings": self.job.printable() })])
    }

    /// What `inspect` would report of the genes and the columns that the result holds.
    pub fn inspection(&self) -> Value {
        report::of_inspection(&self.ordered.prepared)
    }

    /// The figure, the web page or the source data, as the extension of the name asks.
    pub fn file(&self, name: &str) -> Result<Vec<u8>> {
        Ok(FileKind::of(Path::new(name))?.draw(&self.ordered, &self.job.figure)?.content)
    }

    /// Does for the result what [`Matrix::role_of`](crate::Matrix::role_of) does for a matrix.
    pub fn roles_of(&self, paths: &[String]) -> Result<Vec<Result<(FileRole, String)>>> {
        let prepared = &self.ordered.prepared;
        let mut matrix = prepared.matrix().clone();
        if let Some(samples) = prepared.study.samples() {
            matrix.sample_names = samples.sample_names;
        }
        ingest::take_settings_for_side_files(&mut matrix.origin, &self.job.input)?;
        Ok(paths.iter().map(|path| matrix.role_of(path)).collect())
    }
}
