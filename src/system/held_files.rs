//! The one way to an input file: first among the files that the caller holds in memory, and then on the disk.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use super::disk::{self, OpenFile};
#[cfg(feature = "hdf5")]
use super::random_access::RandomAccess;
use crate::error::Result;

/// The content of files, by the paths that stand for them in the options. Clones share the content.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct HeldFiles(BTreeMap<PathBuf, Arc<Vec<u8>>>);

impl HeldFiles {
    pub fn add(&mut self, path: PathBuf, content: Vec<u8>) {
        self.0.insert(path, Arc::new(content));
    }

    /// The `other` files replace those of the same path.
    pub fn add_all(&mut self, other: &Self) {
        self.0.extend(other.0.clone());
    }

    /// Whether this file or folder is in memory.
    pub fn holds(&self, path: &Path) -> bool {
        self.0.contains_key(path) || self.files_inside(path).next().is_some()
    }

    /// A folder in memory is nothing but the start of its files' paths.
    fn files_inside<'a>(&'a self, folder: &'a Path) -> impl Iterator<Item = &'a PathBuf> {
        // Paths sort part by part, so the files of a folder follow its own path without a gap.
        let later = self.0.range(folder.to_owned()..).map(|(path, _)| path).filter(move |&path| path != folder);
        later.take_while(move |path| path.starts_with(folder) && !folder.as_os_str().is_empty())
    }

    pub fn is_file(&self, path: &Path) -> bool {
        if self.holds(path) { self.0.contains_key(path) } else { path.is_file() }
    }

    pub fn is_folder(&self, path: &Path) -> bool {
        if self.holds(path) { !self.0.contains_key(path) } else { path.is_dir() }
    }

    pub fn exists(&self, path: &Path) -> bool {
        self.holds(path) || path.exists()
    }

    /// The path without any link in it, by which two paths to one file are recognised.
    pub fn real_path(&self, path: &Path) -> PathBuf {
        let on_the_disk = (!self.holds(path)).then(|| path.canonicalize().ok()).flatten();
        on_the_disk.unwrap_or_else(|| path.to_owned())
    }

    /// Opens a file, or standard input for `-`.
    pub fn open(&self, path: &Path) -> io::Result<OpenFile<'_>> {
        match self.0.get(path) {
            Some(content) => Ok(OpenFile { content: Box::new(content.as_slice()), size: content.len() as u64 }),
            None => disk::open(path),
        }
    }

    /// Opens a plain file for a reader that jumps about in it, and that may outlive these files.
    #[cfg(feature = "hdf5")]
    pub fn open_to_seek(&self, path: &Path) -> io::Result<RandomAccess> {
        self.0
            .get(path)
            .map_or_else(|| RandomAccess::open(path), |content| Ok(RandomAccess::InMemory(Arc::clone(content))))
    }

    pub fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.0.get(path).map_or_else(|| std::fs::read(path), |content| Ok(content.to_vec()))
    }

    /// Calls `visit` on each file in `folder` and its subfolders, but for the files and folders that are not `wanted`.
    pub fn visit_files(
        &self,
        folder: &Path,
        wanted: impl Fn(&Path) -> bool,
        mut visit: impl FnMut(&Path) -> Result<()>,
    ) -> Result<()> {
        if !self.holds(folder) {
            return disk::visit_files(folder, wanted, visit);
        }
        for file in self.files_inside(folder) {
            if file.ancestors().take_while(|&path| path != folder).all(&wanted) {
                visit(file)?;
            }
        }
        Ok(())
    }
}

/// Shows the paths alone, since the content may run to gigabytes.
impl fmt::Debug for HeldFiles {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_set().entries(self.0.keys()).finish()
    }
}
