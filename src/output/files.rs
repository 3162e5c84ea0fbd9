//! Writing files whole or not at all.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::error::{Error, ErrorKind, Result};
use crate::matrix::InputFile;
use crate::system::disk::{checksum_of_file, is_a_stream};

/// Files that are written together.
#[derive(Default)]
pub(super) struct Files(Vec<(PathBuf, Vec<u8>)>);

impl Files {
    pub fn add(&mut self, path: PathBuf, content: impl Into<Vec<u8>>) {
        self.0.push((path, content.into()));
    }

    /// No file takes its name until all are safely on disk, so a failure leaves earlier results as they were.
    /// `make_way` runs just before they take their names.
    pub fn write_after(self, protected: &Protected, make_way: impl FnOnce() -> Result<()>) -> Result<Vec<PathBuf>> {
        let paths: Vec<PathBuf> = self.0.iter().map(|(path, _)| path.clone()).collect();
        check_destinations(&paths, protected)?;

        let mut staged = Vec::new();
        for (path, content) in &self.0 {
            staged.push(write_beside(path, content)?);
        }

        make_way()?;
        for (file, path) in staged.into_iter().zip(&paths) {
            file.persist(path).map_err(|failure| Error::output(path, failure.error))?;
        }
        Ok(paths)
    }
}

/// The files that no write may replace.
#[derive(Default)]
pub(crate) struct Protected {
    paths: Vec<PathBuf>,
    /// The checksums of the inputs that came through a pipe. They have no path, so they are recognised by their
    /// content.
    piped_checksums: Vec<String>,
}

impl Protected {
    /// `read` holds the records of the inputs that have been read.
    pub fn new(paths: &[PathBuf], read: &[InputFile]) -> Self {
        let piped = read.iter().filter(|input| !Path::new(&input.path).exists() || is_a_stream(Path::new(&input.path)));
        Self {
            paths: paths.iter().filter_map(|path| path.canonicalize().ok()).collect(),
            piped_checksums: piped.map(|input| input.sha256.clone()).collect(),
        }
    }

    pub fn holds(&self, path: &Path) -> bool {
        let was_piped = || checksum_of_file(path).is_some_and(|checksum| self.piped_checksums.contains(&checksum));
        path.canonicalize().is_ok_and(|path| self.paths.contains(&path))
            || (!self.piped_checksums.is_empty() && was_piped())
    }
}

/// Fails now if a write to these paths would fail later, or would replace an input.
pub(crate) fn check_destinations(paths: &[PathBuf], protected: &Protected) -> Result<()> {
    for path in paths {
        // This makes the folder, without which a path through `..` cannot be resolved.
        temporary_beside(path)?;
        let cause = if protected.holds(path) {
            "this is an input of the run, and an input is never overwritten"
        } else if path.metadata().is_ok_and(|found| !found.is_file()) {
            "a folder or a device has this name, so no file can take it"
        } else {
            continue;
        };
        return Err(Error::new(ErrorKind::Output, cause, "Choose another place with `--out`.").in_file(path.display()));
    }
    Ok(())
}

fn write_beside(path: &Path, content: &[u8]) -> Result<NamedTempFile> {
    let mut file = temporary_beside(path)?;
    file.as_file_mut().write_all(content).map_err(|cause| Error::output(path, cause))?;
    file.as_file().sync_data().map_err(|cause| Error::output(path, cause))?;
    Ok(file)
}

fn temporary_beside(path: &Path) -> Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder).map_err(|cause| Error::output(folder, cause))?;
    // The file is made in the ordinary way, so that it gets the permissions of an ordinary file.
    let create = |temporary: &Path| fs::File::create_new(temporary);
    tempfile::Builder::new()
        .prefix(".geneorder-")
        .suffix(".part")
        .make_in(folder, create)
        .map_err(|cause| Error::output(folder, cause.kind()))
}
