//! Running a pipeline file, and resuming it.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::file::Pipeline;
use super::notebook::{Chapter, notebook};
use super::{Destination, Done, Job, VERSION};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::export::Files;
use crate::ingest::{Source, sha256};
use crate::words::count;

/// Kept in each finished step's folder.
const RECORD: &str = "step.json";

#[derive(Serialize, Deserialize)]
struct Record {
    /// Of the program's version, the settings and the content of the inputs.
    fingerprint: String,
    files: Vec<String>,
    summary: String,
    report: Value,
}

struct Runner<'a> {
    base: &'a Path,
    data: Option<PathBuf>,
    data_source: &'a str,
    out: Destination<'a>,
    fresh: bool,
    control: &'a Control,
    chapters: Vec<Chapter>,
    reused: usize,
}

/// `data` replaces the file's own data folder; with `fresh`, finished steps are run again.
pub(crate) fn run_pipeline(
    path: &Path,
    data: Option<&Path>,
    out: &Path,
    fresh: bool,
    control: &Control,
) -> Result<Done> {
    let (source, mut warnings) = (Source::open(path)?, Vec::new());
    let pipeline = Pipeline::read(&source, &mut warnings)?;
    check_names(&pipeline).map_err(|error| error.in_file(&source.name))?;
    let (base, spared) = (path.parent().unwrap_or(Path::new("")), [path.to_owned()]);
    let mut runner = Runner {
        base,
        data: data.map(Path::to_owned).or_else(|| pipeline.data.as_ref().map(|folder| base.join(folder))),
        data_source: pipeline.data_source.as_deref().unwrap_or_default(),
        out: Destination { path: out, spared: &spared },
        fresh,
        control,
        chapters: Vec::new(),
        reused: 0,
    };
    // A lone order step is the `order` command, with the same files in the same places.
    if let (Some((_, job)), 1) = (pipeline.order.first(), pipeline.step_names().len()) {
        return runner.resolved(job).map_err(|error| error.in_file(&source.name))?.run(Some(runner.out), control);
    }
    let mut all_steps = || {
        pipeline.order.iter().try_for_each(|(name, job)| runner.step(name, job, None))?;
        pipeline.score.iter().try_for_each(|(name, job)| runner.step(name, job, None))?;
        pipeline
            .heatmap
            .iter()
            .try_for_each(|(name, job)| runner.step(name, job, Some(job.file.as_deref().unwrap_or("heatmap.png"))))?;
        pipeline.tsp.iter().try_for_each(|(name, job)| runner.step(name, job, Some("best.tour")))?;
        pipeline.compare.iter().try_for_each(|(name, job)| runner.step(name, job, None))
    };
    all_steps().map_err(|error| error.in_file(&source.name))?;

    let mut summary = String::new();
    for chapter in &runner.chapters {
        summary += &format!("== {}\n{}\n", chapter.name, chapter.summary);
        warnings.extend(
            chapter.report["warnings"]
                .as_array()
                .into_iter()
                .flatten()
                .filter_map(Value::as_str)
                .map(|warning| format!("{}: {warning}", chapter.name)),
        );
    }
    if runner.reused > 0 {
        summary += &format!(
            "Reused    {} from an earlier run; --fresh runs all again\n",
            count(runner.reused, "finished step")
        );
    }
    let steps: serde_json::Map<_, _> =
        runner.chapters.iter().map(|chapter| (chapter.name.clone(), chapter.report.clone())).collect();
    let report = json!({ "version": VERSION, "title": pipeline.title, "steps": steps, "steps_reused": runner.reused, "warnings": warnings });
    let command = format!(
        "geneorder run {}{} --out {}",
        path.display(),
        if data.is_some() { " --data DIR" } else { "" },
        out.display()
    );
    let mut files = Files::one(
        &out.join("report.md"),
        notebook(&pipeline, &runner.chapters, &command).map_err(|error| error.in_file(&source.name))?,
    );
    files.add_json(out.join("report.json"), &report);
    Ok(Done { report, summary, written: files.write(&spared)? })
}

fn check_names(pipeline: &Pipeline) -> Result<()> {
    let names = pipeline.step_names();
    let is_plain = |name: &str| {
        name.starts_with(char::is_alphanumeric)
            && name.chars().all(|letter| letter.is_alphanumeric() || "-_. ".contains(letter))
    };
    let is_repeated = |at: usize| names[..at].iter().any(|earlier| earlier.eq_ignore_ascii_case(names[at]));
    if names.is_empty() {
        Err(Error::input(
            "the pipeline has no step",
            "Add a table such as [order.main], with input.matrix = \"matrix.csv\".",
        ))
    } else if let Some(name) =
        names.iter().copied().chain(pipeline.heatmap.values().flat_map(|job| &job.file)).find(|name| !is_plain(name))
    {
        Err(Error::input(format!("\"{name}\" cannot name a step or its file"), "Use letters, digits, - and _."))
    } else if let Some(at) = (0..names.len()).find(|&at| is_repeated(at)) {
        Err(Error::input(
            format!("two steps are named \"{}\"", names[at]),
            "Give each step its own name, which is also its folder.",
        ))
    } else if let Some(name) = pipeline.published.keys().find(|name| !pipeline.compare.contains_key(*name)) {
        Err(Error::input(
            format!("there are published figures for \"{name}\", but no such compare step"),
            "Use the step's name.",
        ))
    } else {
        Ok(())
    }
}

impl Runner<'_> {
    fn resolved<J: Job>(&self, job: &J) -> Result<J> {
        let mut job = job.clone();
        for path in job.inputs_mut().into_iter().filter(|path| !path.as_os_str().is_empty() && path.as_os_str() != "-")
        {
            *path = match (path.strip_prefix("{data}"), path.strip_prefix("{out}"), &self.data) {
                (Ok(file), _, Some(folder)) => folder.join(file),
                (Ok(_), _, None) => {
                    return Err(Error::input(
                        "this pipeline needs data that is not shipped",
                        format!("Name its folder with --data DIR. {}", self.data_source),
                    ));
                }
                (_, Ok(file), _) => self.out.path.join(file),
                _ => self.base.join(&*path),
            };
        }
        Ok(job)
    }

    /// `file` is given for the jobs that write one file, not a folder.
    fn step<J: Job>(&mut self, name: &str, job: &J, file: Option<&str>) -> Result<()> {
        let resolved = self.resolved(job)?;
        let contents: Option<Vec<String>> =
            resolved.inputs().iter().map(|path| std::fs::read(path).ok().map(|bytes| sha256(&bytes))).collect();
        let fingerprint = sha256(json!([VERSION, job, contents]).to_string().as_bytes());
        let folder = self.out.path.join(name);
        let earlier =
            std::fs::read(folder.join(RECORD)).ok().and_then(|bytes| serde_json::from_slice::<Record>(&bytes).ok());
        let is_current = |record: &Record| {
            record.fingerprint == fingerprint && record.files.iter().all(|file| folder.join(file).is_file())
        };
        let record = if let Some(record) =
            earlier.filter(|record| !self.fresh && contents.is_some() && is_current(record))
        {
            self.reused += 1;
            record
        } else {
            // Should this run fail half-way, the old record must not vouch for its files.
            let _ = std::fs::remove_file(folder.join(RECORD));
            let target = file.map_or(folder.clone(), |file| folder.join(file));
            let done = resolved.run(Some(Destination { path: &target, ..self.out }), self.control);
            if self.control.is_stopped() {
                return Err(Error::interrupted(&format!(
                    "in the step \"{name}\"; the finished steps are kept, and the same command resumes"
                )));
            }
            let Done { report, summary, written } = done.map_err(|error| error.about(&format!("step \"{name}\"")))?;
            let files =
                written.iter().filter_map(|path| Some(path.file_name()?.to_string_lossy().into_owned())).collect();
            let (record, mut file) = (Record { fingerprint, files, summary, report }, Files::default());
            file.add_json(folder.join(RECORD), &record);
            file.write(&resolved.protected(self.out))?;
            record
        };
        self.chapters.push(Chapter {
            name: name.to_owned(),
            files: record.files,
            summary: record.summary,
            report: record.report,
        });
        Ok(())
    }
}
