//! The record of which files in a folder are geneorder's, and what it wrote into them.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::recorded_inputs::is_a_repeating_pipeline;
use crate::export::REPORT;
use crate::system::disk::{checksum_of_file, read_json};

pub(super) const LEDGER: &str = ".geneorder.json";
/// The file by which a pipeline recognises a finished step in its folder.
pub(crate) const STEP_RECORD: &str = "step.json";

/// The files that count as geneorder's in a folder without a ledger. Release cf389bd kept none, and the app's zip has none.
const UNRECORDED_TABLES: [&str; 15] = [
    "drawn.tsv",
    "result.geneorder",
    "order.tsv",
    "ordered.tsv",
    "ordered.csv",
    "ordered.cdt",
    "ordered.gtr",
    "problem.tsp",
    "methods.txt",
    "pipeline.toml",
    "compare.tsv",
    "runs.tsv",
    "tests.tsv",
    "report.md",
    REPORT,
];
const UNRECORDED_FIGURES: [&str; 5] = ["heatmap", "modules", "convergence", "scores", "heatmaps"];
const FIGURE_EXTENSIONS: [&str; 5] = ["png", "pdf", "svg", "tiff", "html"];
/// The report was written last. A file of the same run is at most this much older or newer.
const BEFORE_THE_REPORT: Duration = Duration::from_secs(60);
const AFTER_THE_REPORT: Duration = Duration::from_secs(2);

/// A command that writes into a folder.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Writer {
    Order,
    Compare,
    Correlate,
    Check,
    Heatmap,
    Tsp,
    Run,
}

impl Writer {
    pub fn name(self) -> &'static str {
        match self {
            Self::Order => "order",
            Self::Compare => "compare",
            Self::Correlate => "correlate",
            Self::Check => "check",
            Self::Heatmap => "heatmap",
            Self::Tsp => "tsp",
            Self::Run => "run",
        }
    }

    /// Recognises the command by a key that only its report has.
    pub fn of_report(report: &Value) -> Option<Self> {
        let keys = [
            ("search_seconds", Self::Order),
            ("results", Self::Compare),
            ("correlation", Self::Correlate),
            ("components", Self::Check),
            ("steps", Self::Run),
        ];
        let is_ours = report.get("version").is_some() && report.get("warnings").is_some();
        keys.into_iter().find(|(key, _)| is_ours && report.get(key).is_some()).map(|(_, writer)| writer)
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Entry {
    pub command: Writer,
    pub sha256: String,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Ledger {
    /// The record of each file, by its name.
    pub files: BTreeMap<String, Entry>,
}

/// The part of a step's record that says which files the step wrote.
#[derive(Deserialize)]
struct StepFiles {
    #[serde(rename = "fingerprint")]
    _fingerprint: String,
    files: Vec<String>,
    #[serde(default)]
    checksums: Vec<Option<String>>,
}

impl Ledger {
    /// The folder's ledger, with only the files that are still as they were written.
    pub fn of(folder: &Path) -> Self {
        let stored = read_json::<Self>(&folder.join(LEDGER));
        let mut ledger = stored.or_else(|| Self::reconstructed(folder)).unwrap_or_default();
        ledger.add_files_of_a_step(folder);
        ledger.files.retain(|name, entry| {
            let is_in_the_folder = Path::new(name).file_name().is_some_and(|own| own == name.as_str());
            is_in_the_folder && checksum_of_file(&folder.join(name)).is_some_and(|found| found == entry.sha256)
        });
        ledger
    }

    /// Earlier releases recorded a step's figure or tour only in the step's record, and that record nowhere.
    fn add_files_of_a_step(&mut self, folder: &Path) {
        let record = folder.join(STEP_RECORD);
        let Some((step, sha256)) = read_json::<StepFiles>(&record).zip(checksum_of_file(&record)) else { return };
        self.files.insert(STEP_RECORD.to_owned(), Entry { command: Writer::Run, sha256 });

        let is_a_tour = step.files.iter().any(|name| name.ends_with(".tour"));
        let command = if is_a_tour { Writer::Tsp } else { Writer::Heatmap };
        for (name, checksum) in step.files.into_iter().zip(step.checksums) {
            if let Some(sha256) = checksum {
                self.files.entry(name).or_insert(Entry { command, sha256 });
            }
        }
    }

    /// Without a ledger, our files are those with our names that were written together with our report.
    fn reconstructed(folder: &Path) -> Option<Self> {
        let command = Writer::of_report(&read_json(&folder.join(REPORT))?)?;
        let modified = |name: &str| folder.join(name).metadata().and_then(|found| found.modified()).ok();
        let of_the_report = modified(REPORT)?;
        let of_the_run = of_the_report.checked_sub(BEFORE_THE_REPORT)?..of_the_report + AFTER_THE_REPORT;

        let figures = UNRECORDED_FIGURES.iter().flat_map(|stem| FIGURE_EXTENSIONS.map(|end| format!("{stem}.{end}")));
        let mut ledger = Self::default();
        for name in figures.chain(UNRECORDED_TABLES.map(str::to_owned)) {
            let path = folder.join(&name);
            let is_ours = modified(&name).is_some_and(|time| of_the_run.contains(&time))
                && (name != "pipeline.toml" || is_a_repeating_pipeline(&path));
            if let Some(sha256) = is_ours.then(|| checksum_of_file(&path)).flatten() {
                ledger.files.insert(name, Entry { command, sha256 });
            }
        }
        Some(ledger)
    }
}
