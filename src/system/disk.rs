//! Files on the disk, and the pipes that stand in for them.

use std::io::{self, Read};
use std::path::Path;

use sha2::{Digest, Sha256};
use walkdir::{DirEntry, WalkDir};

use crate::error::{Error, Result};

const STANDARD_INPUT: &str = "-";

/// An open file, with its size in bytes. A pipe has the size zero.
pub(crate) struct OpenFile<'a> {
    pub content: Box<dyn Read + 'a>,
    pub size: u64,
}

/// Opens a file, or standard input for `-`.
pub(super) fn open(path: &Path) -> io::Result<OpenFile<'static>> {
    if path == Path::new(STANDARD_INPUT) {
        return Ok(OpenFile { content: Box::new(io::stdin().lock()), size: 0 });
    }
    let file = std::fs::File::open(path)?;
    Ok(OpenFile { size: file.metadata()?.len(), content: Box::new(file) })
}

/// Calls `visit` on each file in `folder` and its subfolders, but for the files and folders that are not `wanted`.
pub(super) fn visit_files(
    folder: &Path,
    wanted: impl Fn(&Path) -> bool,
    mut visit: impl FnMut(&Path) -> Result<()>,
) -> Result<()> {
    let is_wanted = |entry: &DirEntry| entry.depth() == 0 || wanted(entry.path());
    for entry in WalkDir::new(folder).follow_links(true).into_iter().filter_entry(is_wanted) {
        match entry {
            Ok(entry) if entry.file_type().is_file() => visit(entry.path())?,
            Ok(_) => {}
            Err(cause) if cause.loop_ancestor().is_some() => {}
            // A broken link matters only if it should have led to a file that is read.
            Err(cause) if cause.path().is_some_and(|path| path.is_symlink() && !path.exists()) => {
                cause.path().filter(|link| wanted(link)).map_or(Ok(()), &mut visit)?;
            }
            Err(cause) => {
                let remedy = "Check its permissions, or mend the link.";
                return Err(Error::input(format!("cannot read the folder: {cause}"), remedy));
            }
        }
    }
    Ok(())
}

pub(crate) fn sha256(bytes: &[u8]) -> String {
    in_hex(&Sha256::digest(bytes))
}

/// The SHA-256 of content that may be too large to hold.
pub(crate) fn sha256_of_stream(mut content: impl Read) -> io::Result<String> {
    let (mut hasher, mut chunk) = (Sha256::new(), Vec::new());
    while content.by_ref().take(1 << 18).read_to_end(&mut chunk)? > 0 {
        hasher.update(&chunk);
        chunk.clear();
    }
    Ok(in_hex(&hasher.finalize()))
}

fn in_hex(digest: &[u8]) -> String {
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Gives None for anything but a plain file, since reading a pipe would empty it.
fn read_plain_file(path: &Path) -> Option<Vec<u8>> {
    path.is_file().then(|| std::fs::read(path))?.ok()
}

/// The SHA-256 of a plain file, or None if there is no such file.
pub(crate) fn checksum_of_file(path: &Path) -> Option<String> {
    sha256_of_stream(path.is_file().then(|| std::fs::File::open(path))?.ok()?).ok()
}

/// Gives None if there is no such plain file, or if it does not hold a `T` in JSON.
pub(crate) fn read_json<T: serde::de::DeserializeOwned>(path: &Path) -> Option<T> {
    serde_json::from_slice(&read_plain_file(path)?).ok()
}

/// Whether the path stands for one of this process's descriptors, and so means nothing to a later process.
pub(crate) fn is_a_stream(path: &Path) -> bool {
    [STANDARD_INPUT, "/dev/stdin"].iter().any(|name| path == Path::new(name))
        || ["/dev/fd", "/proc/self/fd"].iter().any(|folder| path.starts_with(folder))
}

/// What messages and reports call the input at this path.
pub(crate) fn name_of_input(path: &Path) -> String {
    if path == Path::new(STANDARD_INPUT) { "standard input".to_owned() } else { path.display().to_string() }
}
