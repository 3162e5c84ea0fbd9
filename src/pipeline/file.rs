//! Reads and checks a pipeline file.

use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use serde::Deserialize;

use crate::commands::{CompareJob, HeatmapJob, OrderJob, Runnable, ScoreJob, TspJob};
use crate::error::{Error, Result};
use crate::export::{PIPELINE_FORMAT_VERSION, REPORT};
use crate::ingest::{Source, line_of};
use crate::message::Messages;
use crate::output::is_a_repeating_pipeline;
use crate::system::disk::{name_of_input, read_json};

/// The figures that a paper gives, by method and then by the key of the result.
pub(super) type PublishedFigures = IndexMap<String, IndexMap<String, f64>>;

/// The steps of each kind go by their names, which are also their folders.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Pipeline {
    #[serde(rename = "version")]
    _version: i64,
    pub title: Option<String>,
    pub notes: Option<String>,
    /// The folder that `{data}` stands for, and where its files come from.
    pub data: Option<PathBuf>,
    pub data_source: Option<String>,
    pub order: IndexMap<String, OrderJob>,
    pub score: IndexMap<String, ScoreJob>,
    pub heatmap: IndexMap<String, HeatmapJob>,
    pub tsp: IndexMap<String, TspJob>,
    pub compare: IndexMap<String, CompareJob>,
    pub published: IndexMap<String, PublishedFigures>,
    /// The SHA-256 that inputs had when the file was written, by their paths in it.
    pub checksums: IndexMap<String, String>,
}

impl Pipeline {
    pub fn read(source: &Source, messages: &mut Messages) -> Result<Self> {
        Self::parse(&source.text(messages)?).map_err(|error| error.in_file(&source.name))
    }

    fn parse(text: &str) -> Result<Self> {
        // The version comes first, since a later format's keys are unknown here.
        let table: toml::Table = text.parse().map_err(|cause| toml_fault(&cause, text))?;
        check_version(table.get("version").and_then(toml::Value::as_integer))?;

        // The text is read again where that is possible, since only then does an error know its line.
        let mut respelled = table.clone();
        respell_lists(&mut respelled);
        let read = if respelled == table { toml::from_str(text) } else { respelled.try_into() };
        let mut pipeline: Self = read.map_err(|cause| toml_fault(&cause, text))?;
        pipeline.check_names()?;
        note_chosen(&mut pipeline.order, table.get("order"));
        note_chosen(&mut pipeline.score, table.get("score"));
        note_chosen(&mut pipeline.heatmap, table.get("heatmap"));
        note_chosen(&mut pipeline.compare, table.get("compare"));
        Ok(pipeline)
    }

    pub fn step_names(&self) -> Vec<&String> {
        let mut names = Vec::from_iter(self.order.keys());
        names.extend(self.score.keys());
        names.extend(self.heatmap.keys());
        names.extend(self.tsp.keys());
        names.extend(self.compare.keys());
        names
    }

    /// The input paths of each step as they are written, in the order of `step_names`.
    pub fn step_inputs(&self) -> Vec<Vec<PathBuf>> {
        let mut inputs = Vec::from_iter(self.order.values().map(Runnable::inputs));
        inputs.extend(self.score.values().map(Runnable::inputs));
        inputs.extend(self.heatmap.values().map(Runnable::inputs));
        inputs.extend(self.tsp.values().map(Runnable::inputs));
        inputs.extend(self.compare.values().map(Runnable::inputs));
        inputs
    }

    /// A repeating file that an earlier release wrote has no checksums, but the report beside it does.
    pub fn complete_checksums(&mut self, file: &Path) {
        if self.checksums.is_empty() && is_a_repeating_pipeline(file) {
            self.checksums = self.checksums_beside(file).unwrap_or_default();
        }
    }

    fn checksums_beside(&self, file: &Path) -> Option<IndexMap<String, String>> {
        let report: serde_json::Value = read_json(&file.with_file_name(REPORT))?;
        let as_typed = serde_json::from_value::<OrderJob>(report["settings"].clone()).ok()?.inputs();

        let mut checksums = IndexMap::new();
        for (path, typed) in self.order.first()?.1.inputs().iter().zip(as_typed) {
            let record = report["inputs"].as_array()?.iter().find(|input| input["path"] == name_of_input(&typed));
            let checksum =
                record.and_then(|record| record["sha256"].as_str()).filter(|_| path.file_name() == typed.file_name());
            checksums.extend(checksum.map(|checksum| (path.display().to_string(), checksum.to_owned())));
        }
        Some(checksums)
    }

    fn check_names(&self) -> Result<()> {
        let names = self.step_names();
        if names.is_empty() {
            let remedy = "Add a table such as [order.main], with input.matrix = \"matrix.csv\".";
            return Err(Error::input("the pipeline has no step", remedy));
        }

        let figure_files = self.heatmap.values().flat_map(|job| &job.file);
        if let Some(name) = names.iter().copied().chain(figure_files).find(|name| !is_a_plain_name(name)) {
            let cause = format!("\"{name}\" cannot name a step or its file");
            return Err(Error::input(cause, "Use letters, digits, - and _."));
        }

        for (at, name) in names.iter().enumerate() {
            if names[..at].iter().any(|earlier| earlier.eq_ignore_ascii_case(name)) {
                let remedy = "Give each step its own name, which is also its folder.";
                return Err(Error::input(format!("two steps are named \"{name}\""), remedy));
            }
        }

        if let Some(name) = self.published.keys().find(|name| !self.compare.contains_key(*name)) {
            let cause = format!("there are published figures for \"{name}\", but no such compare step");
            return Err(Error::input(cause, "Use the step's name."));
        }
        Ok(())
    }
}

/// Lets a pipeline file write these options as their flags are written: several files as `genes`, and one text for a test
/// or a control.
fn respell_lists(table: &mut toml::Table) {
    for (key, value) in table.iter_mut() {
        match value {
            toml::Value::Table(inner) => respell_lists(inner),
            toml::Value::String(text)
                if ["test", "adjust-for", "relative-to", "within", "gene-set"].contains(&key.as_str()) =>
            {
                *value = Vec::from_iter(text.split(',')).into();
            }
            _ => {}
        }
    }
    if let Some((first, others)) =
        table.get("genes").and_then(toml::Value::as_array).cloned().as_deref().and_then(<[_]>::split_first)
    {
        table.insert("genes".to_owned(), first.clone());
        table.insert("more-genes".to_owned(), others.to_vec().into());
    }
}

/// Tells each job which keys its table has, at its top and one level down.
fn note_chosen(jobs: &mut IndexMap<String, impl Runnable>, tables: Option<&toml::Value>) {
    for (name, job) in jobs {
        let Some((prepare, table)) = job.sections().prepare.zip(tables.and_then(|tables| tables.get(name)?.as_table()))
        else {
            continue;
        };
        let inner = table.values().filter_map(toml::Value::as_table).flat_map(toml::Table::keys);
        prepare.chosen = table.keys().chain(inner).filter_map(|key| key.parse().ok()).collect();
    }
}

fn check_version(version: Option<i64>) -> Result<()> {
    match version {
        Some(PIPELINE_FORMAT_VERSION) => Ok(()),
        Some(other) => Err(Error::input(
            format!("the format version is {other}, and this geneorder reads version {PIPELINE_FORMAT_VERSION}"),
            "Update geneorder, or correct the version.",
        )),
        None => Err(Error::input(
            "the file gives no format version",
            format!("Start it with the line: version = {PIPELINE_FORMAT_VERSION}"),
        )),
    }
}

fn toml_fault(cause: &toml::de::Error, text: &str) -> Error {
    let remedy = "Correct the line; the keys are the flags of the commands, as `geneorder order --help` lists them.";
    let error = Error::input(cause.message(), remedy);
    match cause.span() {
        Some(span) => error.at_line(line_of(text.as_bytes(), span.start)),
        None => error,
    }
}

/// Whether it is safe as the name of a file in the output folder.
fn is_a_plain_name(name: &str) -> bool {
    let is_allowed = |letter: char| letter.is_alphanumeric() || "-_. ".contains(letter);
    name.starts_with(char::is_alphanumeric) && name.chars().all(is_allowed)
}
