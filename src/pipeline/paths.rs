//! What the paths in a pipeline file stand for.

use std::path::{Path, PathBuf};

use super::file::Pipeline;
use crate::commands::Runnable;
use crate::error::{Error, Result};
use crate::matrix::InputFile;
use crate::system::HeldFiles;
use crate::system::disk::{is_a_stream, name_of_input};

pub(super) struct Folders<'a> {
    pipeline: &'a Pipeline,
    /// The folder of the pipeline file.
    base: &'a Path,
    data: Option<PathBuf>,
    out: &'a Path,
}

impl<'a> Folders<'a> {
    /// `data` replaces the file's own data folder.
    pub fn new(pipeline: &'a Pipeline, file: &'a Path, data: Option<&Path>, out: &'a Path) -> Self {
        let base = file.parent().unwrap_or(Path::new(""));
        let own_data = pipeline.data.as_ref().map(|folder| base.join(folder));
        Self { pipeline, base, data: data.map(Path::to_owned).or(own_data), out }
    }

    /// The job with paths that can be opened.
    pub fn resolve<J: Runnable>(&self, job: &J) -> Result<J> {
        let mut job = job.clone();
        if let Some(prepare) = job.sections().prepare {
            prepare.take_typed_genes(self.base, &HeldFiles::default());
        }

        let mut recorded = Vec::new();
        for path in job.inputs_mut() {
            let resolved = self.resolve_path(path)?;
            self.check_present(path, &resolved)?;
            let checksum = self.pipeline.checksums.get(path.to_string_lossy().as_ref());
            recorded
                .extend(checksum.map(|sha256| InputFile { path: name_of_input(&resolved), sha256: sha256.clone() }));
            *path = resolved;
        }

        if let Some(prepare) = job.sections().prepare {
            prepare.provenance.recorded_inputs = recorded;
        }
        Ok(job)
    }

    /// The files that this step must not replace: the inputs of all steps, except those that it makes for a later step.
    /// Such a path starts with `{out}`, or was `written` by this step in an earlier run.
    pub fn spared_by(&self, step: usize, written: &[PathBuf]) -> Vec<PathBuf> {
        let written: Vec<PathBuf> = written.iter().filter_map(|path| path.canonicalize().ok()).collect();
        let mut spared = Vec::new();
        for (reader, inputs) in self.pipeline.step_inputs().iter().enumerate() {
            for path in inputs {
                let Ok(resolved) = self.resolve_path(path) else { continue };
                let is_a_result =
                    path.starts_with("{out}") || resolved.canonicalize().is_ok_and(|path| written.contains(&path));
                if reader <= step || !is_a_result {
                    spared.push(resolved);
                }
            }
        }
        spared
    }

    fn check_present(&self, written: &Path, resolved: &Path) -> Result<()> {
        let is_from_the_base = written.is_relative() && resolved == self.base.join(written);
        if !is_from_the_base
            || written.as_os_str().is_empty()
            || is_a_stream(written)
            || resolved.try_exists().unwrap_or(true)
        {
            return Ok(());
        }

        let base = self.base.join(".").canonicalize().unwrap_or_else(|_| self.base.to_owned());
        let (written, base) = (written.display(), base.display());
        let cause = format!(
            "cannot open {written}: paths are relative to the pipeline file's folder, {base}, and it is not there"
        );
        Err(Error::input(cause, "If the pipeline file has been moved, move it back or correct its paths."))
    }

    fn resolve_path(&self, path: &Path) -> Result<PathBuf> {
        if path.as_os_str().is_empty() || path.as_os_str() == "-" {
            return Ok(path.to_owned());
        }
        if let Ok(file) = path.strip_prefix("{out}") {
            return Ok(self.out.join(file));
        }
        let Ok(file) = path.strip_prefix("{data}") else { return Ok(self.base.join(path)) };

        match &self.data {
            Some(folder) => Ok(folder.join(file)),
            None => {
                let source = self.pipeline.data_source.as_deref().unwrap_or_default();
                let remedy = format!("Name its folder with `--data` DIR. {source}");
                Err(Error::input("this pipeline needs data that is not shipped", remedy))
            }
        }
    }
}
