//! A file's bytes, unpacked.

use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

use super::encoding::{self, Stated};
use super::packing::Packing;
use super::{InputOptions, limits, signatures};
use crate::error::{Error, Result};
use crate::matrix::{InputFile, Origin};
use crate::message::Messages;
use crate::system::HeldFiles;
use crate::system::disk::{name_of_input, sha256};

/// Browsers sometimes compress a file that is compressed already.
const MOST_PACKINGS: usize = 2;
const CHUNK_BYTES: u64 = 1 << 20;

pub(crate) struct Source {
    pub name: String,
    pub bytes: Vec<u8>,
    /// The checksum of the file as it is stored, before any unpacking.
    sha256: String,
    encoding: Stated,
    /// The sheets that the user wants, if this is a side file and a workbook.
    pub side_sheets: Vec<String>,
}

impl Source {
    /// Reads a file from memory or from the disk, or standard input for `-`.
    pub fn open(path: &Path, files: &HeldFiles) -> Result<Self> {
        let name = name_of_input(path);
        let file = files.open(path).map_err(|cause| {
            Error::input(format!("cannot open the file: {cause}"), "Check its path and permissions.").in_file(&name)
        })?;
        if file.size > limits::UNPACKED_BYTES as u64 {
            return Err(limits::too_large().in_file(&name));
        }
        Self::read_about(&name, file.content, file.size as usize)
    }

    pub fn read(name: &str, reader: impl Read) -> Result<Self> {
        Self::read_about(name, reader, 0)
    }

    /// `size` is what the file is expected to have.
    fn read_about(name: &str, reader: impl Read, size: usize) -> Result<Self> {
        let in_source = |error: Error| error.in_file(name);
        let stored = read_within_limits(reader, size, "Check that it is a file, and readable.").map_err(in_source)?;
        let (sha256, unpacked) = rayon::join(|| sha256(&stored), || unpack(&stored));
        let bytes = unpacked.map_err(in_source)?.unwrap_or(stored);
        Ok(Self { name: name.to_owned(), bytes, sha256, encoding: Stated::Nothing, side_sheets: Vec::new() })
    }

    /// Opens the matrix, or one of its folder's files, in the encoding that the user may have named.
    pub fn open_matrix(path: &Path, options: &InputOptions) -> Result<Self> {
        let encoding = options.stated_encoding()?.map_or(Stated::Nothing, Stated::ForThisFile);
        Ok(Self { encoding, ..Self::open(path, &options.in_memory.files)? })
    }

    /// Opens a file that goes with a matrix, and is in the matrix's encoding unless it is UTF-8.
    pub fn open_beside(path: &Path, matrix: &Origin) -> Result<Self> {
        let encoding = matrix.encoding.map_or(Stated::Nothing, Stated::ForTheMatrix);
        Ok(Self { encoding, side_sheets: matrix.side_sheets.clone(), ..Self::open(path, &matrix.held_files)? })
    }

    /// The content as text, with every line end as `\n`.
    pub fn text(&self, messages: &mut Messages) -> Result<Cow<'_, str>> {
        encoding::text_of(&self.bytes, &self.name, self.encoding, messages)
    }

    /// The first lines, which are enough to tell a format. The last of them may be cut short.
    pub fn head(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.bytes[..self.bytes.len().min(CHUNK_BYTES as usize)])
    }

    pub fn has_the_content_of(&self, other: &Self) -> bool {
        self.sha256 == other.sha256
    }

    /// What a report keeps of this file.
    pub fn record(&self) -> InputFile {
        InputFile { path: self.name.clone(), sha256: self.sha256.clone() }
    }
}

/// Gives None if the file is not packed.
fn unpack(stored: &[u8]) -> Result<Option<Vec<u8>>> {
    let mut unpacked: Option<Vec<u8>> = None;
    for _ in 0..MOST_PACKINGS {
        let bytes = unpacked.as_deref().unwrap_or(stored);
        if let Some(packing) = Packing::of(bytes) {
            unpacked = Some(signatures::guarded(|| {
                packing.unpack(bytes, |stream, remedy| read_within_limits(stream, 0, remedy))
            })?);
        }
    }
    Ok(unpacked)
}

/// Stops as soon as a limit is passed, so that a runaway file is refused at once.
fn read_within_limits(mut reader: impl Read, size: usize, remedy: &str) -> Result<Vec<u8>> {
    let has_room = size > CHUNK_BYTES as usize && limits::check_memory(size, "").is_ok();
    let mut bytes = Vec::with_capacity(if has_room { size + 2 * CHUNK_BYTES as usize } else { 0 });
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

        // The limit is doubled, since some programs leave an empty line after each row.
        if self.lines > 2 * limits::ROWS {
            limits::check_shape(self.lines, 1)?;
        }
        Ok(())
    }
}
