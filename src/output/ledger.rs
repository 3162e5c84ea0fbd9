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

/// The tables that release cf389bd wrote. It kept no ledger.
const UNRECORDED_TABLES: [&str; 13] = [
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

/// A command that writes a folder.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Writer {
    Order,
    Compare,
    Correlate,
    Run,
}

impl Writer {
    pub fn name(self) -> &'static str {
        match self {
            Self::Order => "order",
            Self::Compare => "compare",
            Self::Correlate => "correlate",
            Self::Run => "run",
        }
    }

    /// Recognises the command by a key that only its report has.
    pub fn of_report(report: &Value) -> Option<Self> {
        let keys = [
            ("search_seconds", Self::Order),
            ("results", Self::Compare),
            ("correlation", Self::Correlate),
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

impl Ledger {
    /// The folder's ledger, with only the files that are still as they were written.
    pub fn of(folder: &Path) -> Self {
        let Some(mut ledger) = read_json::<Self>(&folder.join(LEDGER)) else {
            return Self::reconstructed(folder).unwrap_or_default();
        };
        ledger.files.retain(|name, entry| {
            let is_in_the_folder = Path::new(name).file_name().is_some_and(|own| own == name.as_str());
            is_in_the_folder && checksum_of_file(&folder.join(name)).is_some_and(|found| found == entry.sha256)
        });
        ledger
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
