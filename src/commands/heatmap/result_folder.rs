//! Reads from a result folder of `order` how that result was made.

use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::commands::order::pipeline_name;
use crate::commands::{OrderJob, Runnable};
use crate::error::{Error, Result};
use crate::export::REPORT;
use crate::matrix::{InputFile, SamplesIn};
use crate::output::Writer;
use crate::setting::Setting;
use crate::system::HeldFiles;
use crate::words::in_a_shell;

/// Where the order's report is kept once another command has written into its folder.
const DISPLACED_REPORT: &str = "report.order.json";

pub(super) struct ResultFolder {
    folder: PathBuf,
    /// The stored job, with paths that can be opened from the current folder.
    pub job: OrderJob,
    pub report: Value,
    checksums: Vec<String>,
    files: HeldFiles,
}

impl ResultFolder {
    /// Gives None if `path` is not a folder with a report.
    pub fn open(path: &Path, files: &HeldFiles) -> Result<Option<Self>> {
        let writer_of = |file: &Path| {
            let bytes = files.is_file(file).then(|| files.read(file))?.ok()?;
            Writer::of_report(&serde_json::from_slice(&bytes).ok()?)
        };
        let is_of_an_order = |name: &&str| writer_of(&path.join(name)) == Some(Writer::Order);
        let file = path.join([REPORT, DISPLACED_REPORT].into_iter().find(is_of_an_order).unwrap_or(REPORT));
        if !files.is_file(&file) {
            return Ok(None);
        }

        let fault = |cause: String| {
            let remedy = "Give a folder that `geneorder order` wrote, or the matrix with `--order`.";
            Error::input(format!("this is no report of an order: {cause}"), remedy).in_file(file.display())
        };
        let bytes = files.read(&file).map_err(|cause| fault(cause.to_string()))?;
        let report: Value = serde_json::from_slice(&bytes).map_err(|cause| fault(cause.to_string()))?;
        let mut job: OrderJob =
            serde_json::from_value(report["settings"].clone()).map_err(|cause| fault(cause.to_string()))?;
        job.figure.held_files = files.clone();
        find_inputs(&mut job, path, files);
        keep_an_earlier_log_step(&mut job, &report);
        keep_the_orientation(&mut job, &report, path, files);

        let inputs = report["inputs"].as_array().into_iter().flatten();
        let checksums = inputs.filter_map(|input| Some(input["sha256"].as_str()?.to_owned())).collect();
        Ok(Some(Self { folder: path.to_owned(), job, report, checksums, files: files.clone() }))
    }

    pub fn order_file(&self) -> PathBuf {
        self.folder.join("order.tsv")
    }

    /// The names of the samples, in the order that the result's figure had.
    pub fn sample_names(&self) -> Result<Vec<String>> {
        let file = self.folder.join("ordered.tsv");
        let unreadable = |cause: csv::Error| {
            Error::input(format!("cannot read the samples' order: {cause}"), "Run the order again.")
                .in_file(file.display())
        };
        let table = self.files.open(&file).map_err(|cause| unreadable(cause.into()))?;
        let mut reader = csv::ReaderBuilder::new().delimiter(b'\t').from_reader(table.content);
        Ok(reader.headers().map_err(unreadable)?.iter().skip(1).map(str::to_owned).collect())
    }

    /// The place of each of those samples in the input. It is empty for a result that did not record them.
    pub fn sample_numbers(&self) -> Vec<usize> {
        serde_json::from_value(self.report["sample_order"].clone()).unwrap_or_default()
    }

    /// Fails if one of the run's own `inputs` is gone, or cannot be read twice.
    pub fn check_present(&self, inputs: &[PathBuf]) -> Result<()> {
        let own = self.job.inputs();
        let can_be_read_again = |path: &Path| self.files.is_file(path) || self.files.is_folder(path);
        let Some(lost) = inputs.iter().find(|path| own.contains(path) && !can_be_read_again(path)) else {
            return Ok(());
        };
        let remedy = "Put it back, or correct its path in the folder's pipeline.toml; or draw the folder's ordered.tsv \
                      as a matrix, with `--log none`.";
        Err(Error::input("this input of the result is not there", remedy).in_file(lost.display()))
    }

    /// Fails if one of the run's own inputs has been `read` again and its content has changed.
    pub fn check_unchanged(&self, read: &[InputFile]) -> Result<()> {
        let own = self.job.inputs();
        let has_changed =
            |file: &&InputFile| own.contains(&PathBuf::from(&file.path)) && !self.checksums.contains(&file.sha256);
        let Some(changed) = read.iter().find(has_changed) else { return Ok(()) };
        let remedy = format!(
            "Order it again with `geneorder run {}`.",
            in_a_shell(&self.folder.join(pipeline_name(&self.folder, &self.files)).to_string_lossy())
        );
        Err(Error::input("this file has changed since the result was made", remedy).in_file(&changed.path))
    }
}

/// A release that did not record the kind of values may have chosen another log step than this one would. The stored
/// genes and trees belong to that step, so it is stated.
fn keep_an_earlier_log_step(job: &mut OrderJob, report: &Value) {
    // Zeros among logged intensities became missing, which a stated step would not do. That rule has not changed.
    let had_a_band_of_logs = report["log_explanation"].as_str().is_some_and(|text| text.contains("or Ct values"));
    if report["values"].is_null() && !had_a_band_of_logs {
        job.prepare.log = serde_json::from_value(report["log"].clone()).unwrap_or(job.prepare.log);
    }
}

/// The table must be read the same way round as it was, whatever the redraw's side files suggest.
fn keep_the_orientation(job: &mut OrderJob, report: &Value, folder: &Path, files: &HeldFiles) {
    let recorded: Option<SamplesIn> = serde_json::from_value(report["samples_in"].clone()).ok();
    if !job.input.transpose {
        job.input.samples_in = recorded.or(Some(SamplesIn::Columns));
    } else if recorded.is_none() {
        // Earlier releases took every column of numbers for a gene, even one of ages. The stored order lists them all.
        let order = files.read(&folder.join("order.tsv")).unwrap_or_default();
        let mut reader = csv::ReaderBuilder::new().delimiter(b'\t').flexible(true).from_reader(order.as_slice());
        let genes = reader.records().flatten().filter_map(|line| Some(line.get(1)?.to_owned()));
        let is_a_free_table =
            ["csv", "tsv", "text", "xlsx", "xls", "ods"].iter().any(|format| report["format"] == *format);
        job.input.sample_columns.extend(genes.filter(|gene| is_a_free_table && !gene.starts_with("sample_")));
    }
}

/// All that a redraw needs of a pipeline file.
#[derive(Deserialize)]
struct OrderSteps {
    order: IndexMap<String, OrderJob>,
}

/// Finds the inputs of a result that may have moved. The report has their paths as they were typed, and the folder's
/// pipeline file has them relative to the folder.
fn find_inputs(job: &mut OrderJob, folder: &Path, files: &HeldFiles) {
    let repeating = || -> Option<OrderJob> {
        let text = files.read(&folder.join(pipeline_name(folder, files))).ok()?;
        toml::from_slice::<OrderSteps>(&text).ok()?.order.into_values().next()
    };
    let relative = repeating().map(|job| job.inputs()).unwrap_or_default();

    let typed = job.inputs_mut();
    if typed.len() == relative.len() {
        for (path, relative) in typed.into_iter().zip(relative) {
            if files.exists(&folder.join(&relative)) || !files.exists(path) {
                *path = folder.join(relative);
            }
        }
    }
}

/// The `stored` options, in which each of these `settings` has its value from the `given` options.
pub(super) fn overlaid<T: Serialize + DeserializeOwned>(stored: &T, given: &T, settings: &[Setting]) -> Result<T> {
    let fault =
        |cause: serde_json::Error| Error::usage(format!("cannot apply the flags: {cause}"), "Give paths in UTF-8.");
    let (mut merged, given) =
        (serde_json::to_value(stored).map_err(fault)?, serde_json::to_value(given).map_err(fault)?);
    let fields = merged.as_object_mut().expect("options are a struct");
    for setting in settings.iter().filter(|&&setting| setting != Setting::MATRIX) {
        match given.get(setting.name()) {
            Some(value) => fields.insert(setting.name().to_owned(), value.clone()),
            // Many options are left out of the JSON while they have their default.
            None => fields.remove(setting.name()),
        };
    }
    serde_json::from_value(merged).map_err(fault)
}
