//! What a report keeps of a file that is too large to hold.

use std::path::Path;

use super::faults::unreadable;
use crate::error::Result;
use crate::matrix::InputFile;
use crate::system::HeldFiles;
use crate::system::disk::{name_of_input, sha256_of_stream};

pub(crate) fn record_of(path: &Path, files: &HeldFiles) -> Result<InputFile> {
    let sha256 = files.open(path).and_then(|file| sha256_of_stream(file.content));
    Ok(InputFile {
        path: name_of_input(path),
        sha256: sha256.map_err(|cause| unreadable(&cause).in_file(path.display()))?,
    })
}
