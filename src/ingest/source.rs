//! A file's bytes, unpacked.

use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

use encoding_rs::Encoding;
use sha2::{Digest, Sha256};

use super::encoding::{self, Stated};
use super::packing::Packing;
use super::{limits, signatures};
use crate::error::{Error, Result};
use crate::matrix::{HeldFiles, InputFile, Origin};

/// Browsers sometimes pack a packed file again.
const MOST_PACKINGS: usize = 2;
const CHUNK_BYTES: u64 = 1 << 20;

pub(crate) struct Source {
    pub name: String,
    pub bytes: Vec<u8>,
    /// Of the file as it is stored.
    sha256: String,
    encoding: Stated,
}

impl Source {
    /// Reads a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self> {
        let name = name_of_input(path);
        if path == Path::new("-") {
            return Self::read(&name, std::io::stdin().lock());
        }

        let unreadable = |cause: std::io::Error| {
            Error::input(format!("cannot open the file: {cause}"), "Check its path and permissions.").in_file(&name)
        };
        let file = std::fs::File::open(path).map_err(unreadable)?;
        if file.metadata().map_err(unreadable)?.len() > limits::UNPACKED_BYTES as u64 {
            return Err(limits::too_large().in_file(&name));
        }
        Self::read(&name, file)
    }

    pub fn read(name: &str, reader: impl Read) -> Result<Self> {
        let in_source = |error: Error| error.in_file(name);
        let stored = read_within_limits(reader, "Check that it is a file, and readable.").map_err(in_source)?;
        let sha256 = sha256(&stored);
        let bytes = unpack(stored).map_err(in_source)?;
        Ok(Self { name: name.to_owned(), bytes, sha256, encoding: Stated::Nothing })
    }

    /// For the matrix, whose encoding the user may have named.
    pub fn written_in(self, encoding: Option<&'static Encoding>) -> Self {
        Self { encoding: encoding.map_or(Stated::Nothing, Stated::ForThisFile), ..self }
    }

    /// Opens a file that goes with a matrix, and is in the matrix's encoding unless it is UTF-8.
    pub fn open_beside(path: &Path, matrix: &Origin) -> Result<Self> {
        let encoding = matrix.encoding.map_or(Stated::Nothing, Stated::ForTheMatrix);
        Ok(Self { encoding, ..Self::open_among(&matrix.held_files, path)? })
    }

    /// A held file comes before one on the disk.
    pub fn open_among(held: &HeldFiles, path: &Path) -> Result<Self> {
        held.get(path).map_or_else(|| Self::open(path), |content| Self::read(&name_of_input(path), content))
    }

    /// The content as text, with every line end as `\n`.
    pub fn text(&self, warnings: &mut Vec<String>) -> Result<Cow<'_, str>> {
        encoding::text_of(&self.bytes, &self.name, self.encoding, warnings)
    }

    /// What a report keeps of this file.
    pub fn record(&self) -> InputFile {
        InputFile { path: self.name.clone(), sha256: self.sha256.clone() }
    }
}

pub(crate) fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// None for what is no plain file, since reading a pipe would empty it.
pub(crate) fn checksum_of_file(path: &Path) -> Option<String> {
    Some(sha256(&path.is_file().then(|| std::fs::read(path))?.ok()?))
}

/// Whether the path stands for one of this process's descriptors, and so means nothing to a later one.
pub(crate) fn is_a_stream(path: &Path) -> bool {
    ["-", "/dev/stdin"].iter().any(|name| path == Path::new(name))
        || ["/dev/fd", "/proc/self/fd"].iter().any(|folder| path.starts_with(folder))
}

/// What messages and reports call it.
pub(crate) fn name_of_input(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

fn unpack(mut bytes: Vec<u8>) -> Result<Vec<u8>> {
    for _ in 0..MOST_PACKINGS {
        if let Some(packing) = Packing::of(&bytes) {
            bytes =
                signatures::guarded(|| packing.unpack(&bytes, |stream, remedy| read_within_limits(stream, remedy)))?;
        }
    }
    Ok(bytes)
}

/// Stops as soon as a limit is passed, so that a runaway file is refused at once.
fn read_within_limits(mut reader: impl Read, remedy: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut lines = LineCounter::default();
    let mut is_text = true;
    loop {
        let held = bytes.len();
        make_room_for_a_chunk(&mut bytes)?;
        let chunk = reader.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes);
        if chunk.map_err(|cause| Error::input(format!("cannot read the file: {cause}"), remedy))? == 0 {
            bytes.shrink_to_fit();
            return Ok(bytes);
        }

        if bytes.len() > limits::UNPACKED_BYTES {
            return Err(limits::too_large());
        }
        if held == 0 {
            is_text = Packing::of(&bytes).is_none() && !signatures::is_binary(&bytes);
        }
        if is_text {
            lines.add(&bytes[held..], held)?;
        }
    }
}

/// Grows by a quarter, since doubling would ask for up to twice what the file needs.
fn make_room_for_a_chunk(bytes: &mut Vec<u8>) -> Result<()> {
    const CHUNK: usize = CHUNK_BYTES as usize;
    if bytes.capacity() - bytes.len() > CHUNK {
        return Ok(());
    }

    let more = 2 * CHUNK + (bytes.len() / 4).min(limits::UNPACKED_BYTES - bytes.len());
    limits::check_memory(more, &format!("reading on past {} MB", bytes.len() / 1_000_000))?;
    bytes.reserve_exact(more);
    Ok(())
}

#[derive(Default)]
struct LineCounter {
    lines: usize,
    last_line_start: usize,
}

impl LineCounter {
    /// Takes the chunk that starts at `offset`, and fails on too long a line or too many.
    fn add(&mut self, chunk: &[u8], offset: usize) -> Result<()> {
        let line_end = offset + memchr::memchr2(b'\n', b'\r', chunk).unwrap_or(chunk.len());
        if line_end - self.last_line_start > limits::LINE_BYTES {
            let limit = format!("{} MiB for a line", limits::LINE_BYTES >> 20);
            return Err(limits::beyond(&limit).at_line(self.lines + 1));
        }

        if let Some(at) = memchr::memrchr2(b'\n', b'\r', chunk) {
            self.last_line_start = offset + at;
        }
        self.lines += memchr::memchr_iter(b'\n', chunk).count();

        // Twice, since some programs leave an empty line after each row.
        if self.lines > 2 * limits::ROWS {
            limits::check_shape(self.lines, 1)?;
        }
        Ok(())
    }
}
