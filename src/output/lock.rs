//! Lets one run at a time write into a folder.

use std::fs::{self, File};
use std::path::Path;

use crate::error::{Error, Result};

/// Windows and some network drives cannot lock a folder itself, so this file is locked in its place.
const LOCK_FILE: &str = ".geneorder.lock";

/// The right to write into a folder. The system takes it back when this is dropped, or when the process ends.
pub(super) struct FolderLock {
    _locked: Option<File>,
}

impl FolderLock {
    /// Makes the folder if it is not there, and waits until no other run is writing into it.
    pub fn wait_for(folder: &Path) -> Result<Self> {
        let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
        fs::create_dir_all(folder).map_err(|cause| Error::output(folder, cause))?;

        let lock = |file: File| file.lock().map(|()| file);
        let lock_file = || File::options().create(true).append(true).open(folder.join(LOCK_FILE));
        // A file system that has no locks at all must still be usable.
        let locked = File::open(folder).and_then(lock).or_else(|_| lock_file().and_then(lock)).ok();
        Ok(Self { _locked: locked })
    }
}
