//! Opens a result folder of `order`: the frozen result, and the job that made it.

use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::{Value, json};

use geneorder_solver::Control;

use crate::commands::job::read_and_prepare;
use crate::commands::order::{FROZEN, pipeline_name};
use crate::commands::{OrderJob, Runnable};
use crate::error::{Error, Result};
use crate::export::REPORT;
use crate::matrix::{InputFile, SamplesIn};
use crate::message::Message;
use crate::ordered::OrderedMatrix;
use crate::output::Writer;
use crate::prepare::PreparedMatrix;
use crate::system::HeldFiles;
use crate::system::disk::sha256;
use crate::words::in_a_shell;

/// Where the order's report is kept once another command has written into its folder.
const DISPLACED_REPORT: &str = "report.order.json";

pub(super) struct ResultFolder {
    folder: PathBuf,
    /// The stored job, with paths that can be opened from the current folder.
    pub job: OrderJob,
    pub report: Value,
    checksums: Vec<String>,
    pub files: HeldFiles,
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
        job.input.in_memory.files = files.clone();
        job.figure.held_files = files.clone();
        find_inputs(&mut job, path, files);

        let inputs = report["inputs"].as_array().into_iter().flatten();
        let checksums = inputs.filter_map(|input| Some(input["sha256"].as_str()?.to_owned())).collect();
        let mut result = Self { folder: path.to_owned(), job, report, checksums, files: files.clone() };
        if !result.job.input.transpose {
            // The table must be read the same way round as it was, whatever a redraw's side files suggest.
            result.job.input.samples_in = result.recorded_orientation().or(Some(SamplesIn::Columns));
        }
        result.keep_earlier_decisions();
        Ok(Some(result))
    }

    pub fn order_file(&self) -> PathBuf {
        self.folder.join("order.tsv")
    }

    pub fn table_of_values(&self) -> PathBuf {
        self.folder.join("ordered.tsv")
    }

    /// The stored order. With it comes the path of `order.tsv`, if that has been edited since and so takes its place.
    pub fn ordered(&self, redrawn: &OrderJob) -> Result<(OrderedMatrix, Option<PathBuf>)> {
        // An earlier release may have written its own result over one that had a frozen file.
        let fingerprint = &self.report["fingerprint"];
        if fingerprint.is_null() {
            return Ok((self.pieced_together(redrawn)?, None));
        }

        let file = self.folder.join(FROZEN);
        let frozen = self.files.read(&file).ok().and_then(|content| OrderedMatrix::thawed(&content));
        let Some((ordered, order_checksum)) =
            frozen.filter(|(ordered, _)| json!(ordered.fingerprint()) == *fingerprint)
        else {
            let text = format!(
                "{} is missing, damaged or of another result, so the analysis is repeated from its inputs",
                file.display()
            );
            let warning = Message::warning("frozen-result-unusable", text).about([file.display()]);
            let mut ordered =
                self.pieced_together(redrawn).map_err(|error| error.after(std::slice::from_ref(&warning)))?;
            ordered.prepared.messages.push(warning);
            return Ok((ordered, None));
        };
        let is_edited = self.files.read(&self.order_file()).is_ok_and(|content| sha256(&content) != order_checksum);
        Ok((ordered, is_edited.then(|| self.order_file())))
    }

    /// Reads and prepares the inputs of this job. Those that the result was made from must be as they were.
    pub fn analysed(&self, job: &OrderJob, control: &Control) -> Result<PreparedMatrix> {
        self.check_present(&job.inputs())?;
        let prepared = read_and_prepare(&job.input, &job.prepare, control)?;
        self.check_unchanged(&prepared.input_files)?;
        Ok(prepared)
    }

    /// Fails if one of the run's own `inputs` is gone, or cannot be read twice.
    fn check_present(&self, inputs: &[PathBuf]) -> Result<()> {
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
    fn check_unchanged(&self, read: &[InputFile]) -> Result<()> {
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

    // A result that is handed on often comes with its inputs beside it. Their checksums show whether they are the same.
    for path in job.inputs_mut().into_iter().filter(|path| !files.exists(path)) {
        let beside = path.file_name().map(|name| folder.with_file_name(name));
        *path = beside.filter(|file| files.is_file(file)).unwrap_or(path.clone());
    }
}
