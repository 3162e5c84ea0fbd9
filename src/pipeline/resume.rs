//! The record by which a later run recognises a finished step.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::commands::{Output, Runnable};
use crate::error::Result;
use crate::export::report::VERSION;
use crate::export::{Contents, json_text};
use crate::ingest::checksum;
use crate::output::{OutputFolder, Protected, STEP_RECORD, Writer};
use crate::system::disk::{checksum_of_file, read_json, sha256};

#[derive(Serialize, Deserialize)]
pub(super) struct StepRecord {
    fingerprint: String,
    pub files: Vec<String>,
    /// The checksum of each file. Release cf389bd kept none.
    #[serde(default)]
    checksums: Vec<Option<String>>,
    pub summary: String,
    pub report: Value,
}

/// A checksum of the program's version, the settings as written, and the content of the inputs. If an input cannot be
/// read twice there is none, and the step is never reused.
pub(super) fn fingerprint(job: &impl Runnable, inputs: &[PathBuf]) -> Option<String> {
    let mut contents = Vec::new();
    for path in inputs {
        contents.push(checksum(path)?);
    }
    Some(sha256(json!([VERSION, job, contents]).to_string().as_bytes()))
}

impl StepRecord {
    pub fn new(fingerprint: Option<String>, output: Output) -> Self {
        let names = output.written.iter().filter_map(|path| path.file_name());
        let files = names.map(|name| name.to_string_lossy().into_owned()).collect();
        Self {
            fingerprint: fingerprint.unwrap_or_default(),
            files,
            checksums: output.written.iter().map(|path| checksum_of_file(path)).collect(),
            summary: output.summary,
            report: output.report,
        }
    }

    pub fn read_from(folder: &Path) -> Option<Self> {
        read_json(&folder.join(STEP_RECORD))
    }

    pub fn paths_in(&self, folder: &Path) -> Vec<PathBuf> {
        self.files.iter().map(|file| folder.join(file)).collect()
    }

    /// Whether the record is of this very step, and the files are still as the step left them.
    pub fn is_current(&self, folder: &Path, fingerprint: Option<&str>) -> bool {
        let found = self.paths_in(folder).into_iter().map(|path| checksum_of_file(&path));
        fingerprint == Some(&self.fingerprint) && found.eq(self.checksums.iter().cloned())
    }

    pub fn write_to(&mut self, folder: &Path, protected: Protected) -> Result<()> {
        let mut contents = Contents::default();
        contents.add(STEP_RECORD, json_text(self));
        OutputFolder::new(folder, Writer::Run, protected).write_without_report(contents, &mut self.report).map(drop)
    }
}
