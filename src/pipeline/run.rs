//! Running the steps of a pipeline file.

use std::path::{Path, PathBuf};

use geneorder_solver::Control;
use indexmap::IndexMap;

use super::file::Pipeline;
use super::paths::Folders;
use super::report;
use super::resume::{StepRecord, fingerprint};
use crate::commands::{Destination, Output, Runnable, TOUR_FILE};
use crate::error::{Error, Result};
use crate::export::Contents;
use crate::ingest::Source;
use crate::message::Messages;
use crate::output::{OutputFolder, Protected, Writer};
use crate::system::HeldFiles;
use crate::words::in_a_shell;

/// The options of `geneorder run`, which runs a whole analysis from a pipeline file.
///
/// A pipeline always works on the disk, since its steps read each other's results and finished steps are reused.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[cfg_attr(feature = "cli", command(about = None, long_about = None))]
#[non_exhaustive]
pub struct PipelineRun {
    /// The pipeline file
    #[cfg_attr(feature = "cli", arg(value_name = "PIPELINE.toml"))]
    pub pipeline: PathBuf,
    /// The folder that the file's paths call `{data}`
    #[cfg_attr(feature = "cli", arg(long, value_name = "DIR"))]
    pub data: Option<PathBuf>,
    /// Run finished steps again
    #[cfg_attr(feature = "cli", arg(long))]
    pub fresh: bool,
}

impl PipelineRun {
    /// The default options for the pipeline in this file.
    pub fn new(pipeline: impl Into<PathBuf>) -> Self {
        Self { pipeline: pipeline.into(), data: None, fresh: false }
    }

    /// Reads the pipeline file without running it.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, is of a later format, or has an unknown key or a wrong value.
    pub fn check(&self) -> Result<()> {
        Pipeline::read(&Source::open(&self.pipeline, &HeldFiles::default())?, &mut Messages::default()).map(drop)
    }

    /// Runs every step, and writes the results into the folder `out`.
    ///
    /// # Errors
    ///
    /// Fails as [`check`](Self::check) does, at the first step that fails, or when `control` is stopped. The finished
    /// steps are kept, and the next run reuses them.
    pub fn run_into(&self, out: impl AsRef<Path>, control: &Control) -> Result<Output> {
        run(&self.pipeline, self.data.as_deref(), out.as_ref(), self.fresh, control)
    }
}

fn run(path: &Path, data: Option<&Path>, out: &Path, fresh: bool, control: &Control) -> Result<Output> {
    let mut messages = Messages::default();
    let source = Source::open(path, &HeldFiles::default())?;
    let mut pipeline = Pipeline::read(&source, &mut messages)?;
    pipeline.complete_checksums(path);
    let in_source = |error: Error| error.in_file(&source.name);

    let folders = Folders::new(&pipeline, path, data, out);
    // A lone order step is the `order` command, with the same files in the same places.
    if let (Some((_, job)), 1) = (pipeline.order.first(), pipeline.step_names().len()) {
        let mut job = folders.resolve(job).map_err(in_source)?;
        job.prepare.provenance.messages = messages;
        return job.execute(Some(Destination { spared: &[path.to_owned()], ..Destination::new(out) }), control);
    }

    let mut runner = Runner { folders, file: path, out, fresh, control, finished: IndexMap::new(), reused: 0 };
    runner.run_steps(&pipeline).map_err(in_source)?;

    let [file, folder] = [path, out].map(|path| in_a_shell(&path.to_string_lossy()));
    let command = match data {
        Some(_) => format!("geneorder run {file} --data DIR --out {folder}"),
        None => format!("geneorder run {file} --out {folder}"),
    };
    let markdown = report::markdown(&pipeline, &runner.finished, &command).map_err(in_source)?;
    let report = report::json(&pipeline, &runner.finished, runner.reused, messages);

    let mut contents = Contents::default();
    contents.add("report.md", markdown);
    let folder = OutputFolder::new(out, Writer::Run, Protected::new(&runner.spared(&[]), &[]));
    Output::new(report, report::summary(&runner.finished, runner.reused)).with_folder(contents, Some(&folder))
}

struct Runner<'a> {
    folders: Folders<'a>,
    /// The pipeline file itself.
    file: &'a Path,
    out: &'a Path,
    fresh: bool,
    control: &'a Control,
    /// The record of each finished step, by its name.
    finished: IndexMap<String, StepRecord>,
    reused: usize,
}

impl Runner<'_> {
    fn run_steps(&mut self, pipeline: &Pipeline) -> Result<()> {
        for (name, job) in &pipeline.order {
            self.step(name, job, None)?;
        }
        for (name, job) in &pipeline.score {
            self.step(name, job, None)?;
        }
        for (name, job) in &pipeline.heatmap {
            self.step(name, job, Some(job.file_name()))?;
        }
        for (name, job) in &pipeline.tsp {
            self.step(name, job, Some(TOUR_FILE))?;
        }
        for (name, job) in &pipeline.compare {
            self.step(name, job, None)?;
        }
        Ok(())
    }

    /// The files that the next step must not replace. `written` lists what that step wrote in an earlier run.
    fn spared(&self, written: &[PathBuf]) -> Vec<PathBuf> {
        let mut spared = self.folders.spared_by(self.finished.len(), written);
        spared.push(self.file.to_owned());
        spared
    }

    /// `file` is given for the jobs that write one file, not a folder.
    fn step(&mut self, name: &str, job: &impl Runnable, file: Option<&str>) -> Result<()> {
        let resolved = self.folders.resolve(job)?;
        let folder = self.out.join(name);
        let fingerprint = fingerprint(job, &resolved.inputs());

        let earlier = StepRecord::read_from(&folder);
        let spared = self.spared(&earlier.as_ref().map(|record| record.paths_in(&folder)).unwrap_or_default());
        if let Some(record) = earlier.filter(|record| !self.fresh && record.is_current(&folder, fingerprint.as_deref()))
        {
            self.finished.insert(name.to_owned(), record);
            self.reused += 1;
            return Ok(());
        }

        let target = file.map_or(folder.clone(), |file| folder.join(file));
        let destination = Destination { path: &target, spared: &spared, is_named_by_the_user: false };
        let output = resolved.execute(Some(destination), self.control);
        if self.control.is_stopped() {
            let when = format!("in the step \"{name}\"; the finished steps are kept, and the same command resumes");
            return Err(Error::interrupted(&when));
        }

        let output = output.map_err(|error| error.about(&format!("step \"{name}\"")))?;
        let mut record = StepRecord::new(fingerprint, output);
        record.write_to(&folder, Protected::new(&spared, &[]))?;
        self.finished.insert(name.to_owned(), record);
        Ok(())
    }
}
