//! A file's bytes, unpacked, and its text.

use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;
use sha2::{Digest, Sha256};

use super::{columnar, limits, workbook};
use crate::error::{Error, Result};

const GZIP: &[u8] = b"\x1f\x8b";
const UNPACK: &str = "Unpack it first; gzip is the one compression that is read directly.";
const EXPORT: &str = "Save the matrix as CSV or TSV from the program that made it.";
const OTHER_FORMATS: [(&[u8], &str, &str); 10] = [
    (b"BZh91AY", "a bzip2 archive", UNPACK),
    (b"\xfd7zXZ", "an xz archive", UNPACK),
    (b"\x28\xb5\x2f\xfd", "a zstd archive", UNPACK),
    (b"\x89HDF", "an HDF5 file (h5ad, loom or gctx)", EXPORT),
    (b"RDX", "an R data file", EXPORT),
    (b"X\n\0\0", "an R data file", EXPORT),
    (b"%%MatrixMarket", "a sparse Matrix Market file", EXPORT),
    (b"\xd0\xcf\x11\xe0", "an old Excel workbook, or a locked one", "Save it as xlsx or CSV."),
    (b"\xff\xfe\0\0", "UTF-32 text", "Save it as UTF-8."),
    (b"<!DOCTYPE", "a web page", "Download the file itself, not the page that links to it."),
];

pub(crate) struct Source {
    pub name: String,
    pub bytes: Vec<u8>,
    /// Of the file as it is stored.
    pub sha256: String,
}

impl Source {
    /// Reads a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Self::read("standard input", std::io::stdin().lock());
        }
        let name = path.display().to_string();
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
        let named = |error: Error| error.in_file(name);
        let mut bytes = read_within_limits(reader, "Check that it is a file, and readable.").map_err(named)?;
        let sha256 = sha256(&bytes);
        // Browsers sometimes pack a packed file again.
        for _ in 0..2 {
            if bytes.starts_with(GZIP) {
                bytes = read_within_limits(
                    MultiGzDecoder::new(&bytes[..]),
                    "The gzip file is damaged or cut short: fetch it again.",
                )
                .map_err(named)?;
            }
        }
        Ok(Self { name: name.to_owned(), bytes, sha256 })
    }

    /// The content as text, with every line end as `\n`.
    pub fn text(&self, warnings: &mut Vec<String>) -> Result<Cow<'_, str>> {
        let text = self.decode(warnings).map_err(|error| error.in_file(&self.name))?;
        Ok(if text.contains('\r') {
            text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into()
        } else {
            text
        })
    }

    /// Text that is not UTF-8 from byte `fault` on.
    fn legacy(&self, fault: usize, warnings: &mut Vec<String>) -> Result<Cow<'_, str>> {
        let balance = |chunk: std::str::Utf8Chunk| {
            chunk.valid().chars().filter(|letter| !letter.is_ascii()).count() as isize - chunk.invalid().len() as isize
        };
        if self.bytes.utf8_chunks().map(balance).sum::<isize>() >= 0 {
            let line = 1 + memchr::memchr_iter(b'\n', &self.bytes[..fault]).count();
            return Err(Error::input(
                "the file is UTF-8, but this line is in another encoding",
                "Type its special characters again, and save the file as UTF-8.",
            )
            .at_line(line));
        }
        warnings.push(format!(
            "{} is not UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8",
            self.name
        ));
        Ok(WINDOWS_1252.decode_without_bom_handling(&self.bytes).0)
    }

    fn decode(&self, warnings: &mut Vec<String>) -> Result<Cow<'_, str>> {
        let bytes = &self.bytes[..];
        if let Some((_, format, remedy)) = OTHER_FORMATS.iter().find(|(magic, ..)| bytes.starts_with(magic)) {
            return Err(Error::input(format!("this is {format}, which cannot be read"), remedy));
        }
        let text = match (Encoding::for_bom(bytes), bytes) {
            (Some((encoding, mark)), _) => strictly(encoding, &bytes[mark..])?,
            (None, [1..=255, 0, _, 0, ..]) => strictly(UTF_16LE, bytes)?,
            (None, [0, 1..=255, 0, ..]) => strictly(UTF_16BE, bytes)?,
            _ => {
                std::str::from_utf8(bytes).map(Cow::from).or_else(|fault| self.legacy(fault.valid_up_to(), warnings))?
            }
        };
        if let Some(at) = text.find('\0') {
            let line = 1 + text[..at].matches('\n').count();
            return Err(Error::input("the file holds binary data, not text", EXPORT).at_line(line));
        }
        if text.trim().is_empty() {
            return Err(Error::input("the file is empty", "Check that it was saved or downloaded whole."));
        }
        Ok(text)
    }
}

pub(crate) fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

fn strictly<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    let damaged = || {
        Error::input(format!("the file starts as {} text but is damaged", encoding.name()), "Save it again as UTF-8.")
    };
    encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or_else(damaged)
}

/// Stops as soon as a limit is passed, so that a runaway file is refused at once.
fn read_within_limits(mut reader: impl Read, remedy: &str) -> Result<Vec<u8>> {
    let (mut bytes, mut line_start, mut lines) = (Vec::new(), 0, 0);
    loop {
        let held = bytes.len();
        let chunk = reader.by_ref().take(1 << 20).read_to_end(&mut bytes);
        if chunk.map_err(|cause| Error::input(format!("cannot read the file: {cause}"), remedy))? == 0 {
            return Ok(bytes);
        }
        if bytes.len() > limits::UNPACKED_BYTES {
            return Err(limits::too_large());
        }
        if bytes.starts_with(GZIP) || workbook::looks_like(&bytes) || columnar::format_of(&bytes).is_some() {
            continue;
        }
        let fresh = &bytes[held..];
        let line_end = memchr::memchr2(b'\n', b'\r', fresh).map_or(bytes.len(), |at| held + at);
        if line_end - line_start > limits::LINE_BYTES {
            return Err(limits::beyond(&format!("{} MiB for a line", limits::LINE_BYTES >> 20)).at_line(lines + 1));
        }
        line_start = memchr::memrchr2(b'\n', b'\r', fresh).map_or(line_start, |at| held + at);
        lines += memchr::memchr_iter(b'\n', fresh).count();
        // Twice, since some programs leave an empty line after each row.
        if lines > 2 * limits::ROWS {
            limits::check_shape(lines, 1)?;
        }
    }
}
