//! Decodes a file's bytes as text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::message::{Message, Messages};
use crate::words::{excerpt, plain};

pub(super) const UNPACK: &str = "Unpack it, and give the table; or give the folder, if it has a file for each sample.";
const EXPORT: &str = "Save the matrix as CSV or TSV from the program that made it.";

/// A kind of file that cannot be read, known by its first bytes.
struct Unreadable {
    magic: &'static [u8],
    what: &'static str,
    remedy: &'static str,
}

const UNREADABLE: [Unreadable; 7] = [
    Unreadable { magic: b"7z\xbc\xaf", what: "a 7-Zip archive", remedy: UNPACK },
    Unreadable { magic: b"Rar!\x1a", what: "a RAR archive", remedy: UNPACK },
    Unreadable { magic: b"\x89HDF", what: "an HDF5 file", remedy: "Give it as the matrix, or export a table from it." },
    Unreadable { magic: b"RDX", what: "an R data file of an unknown version", remedy: EXPORT },
    Unreadable {
        magic: b"%%MatrixMarket",
        what: "a sparse Matrix Market file without the names of its genes and cells",
        remedy: "Name it matrix.mtx, and put features.tsv and barcodes.tsv beside it.",
    },
    Unreadable { magic: b"\xff\xfe\0\0", what: "UTF-32 text", remedy: "Save it as UTF-8." },
    Unreadable {
        magic: b"<!DOCTYPE",
        what: "a web page",
        remedy: "Download the file itself, not the page that links to it.",
    },
];

/// The encoding that the user has named.
#[derive(Clone, Copy)]
pub(super) enum Stated {
    Nothing,
    ForThisFile(&'static Encoding),
    /// The encoding was named for the matrix. A side file from another program may still be UTF-8.
    ForTheMatrix(&'static Encoding),
}

/// The encoding that `--encoding` names.
pub(super) fn named(name: &str) -> Result<&'static Encoding> {
    let as_on_the_web = match plain(name).as_str() {
        "macroman" => "macintosh",
        "cp932" | "shiftjis" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "utf8sig" => "utf-8",
        "latin1" => "latin1",
        "utf16" | "utf16le" => "utf-16le",
        "utf16be" => "utf-16be",
        _ => name,
    };

    let find = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    find(as_on_the_web).or_else(|| find(&name.replace('_', "-"))).ok_or_else(|| {
        let remedy = "Name one such as utf-8, windows-1250, windows-1251, macintosh, shift_jis, gbk or euc-kr.";
        Error::usage(format!("there is no encoding \"{}\"", excerpt(name)), remedy)
    })
}

/// The content of the file `name` as text, with every line end as `\n`.
pub(super) fn text_of<'a>(
    bytes: &'a [u8],
    name: &str,
    stated: Stated,
    messages: &mut Messages,
) -> Result<Cow<'a, str>> {
    let in_source = |error: Error| error.in_file(name);
    refuse_unreadable(bytes).map_err(in_source)?;
    let text = decode(bytes, name, stated, messages).map_err(in_source)?;
    check_content(&text).map_err(in_source)?;

    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return Ok(text);
    }
    Ok(with_plain_line_ends(&text).into())
}

/// Some programs on Windows write two carriage returns before each line feed, and old Macs wrote one alone.
fn with_plain_line_ends(mut text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    while let Some(at) = memchr::memchr(b'\r', text.as_bytes()) {
        let (line, rest) = text.split_at(at);
        plain.push_str(line);
        plain.push('\n');
        text = ["\r\r\n", "\r\n"].iter().find_map(|end| rest.strip_prefix(end)).unwrap_or(&rest[1..]);
    }
    plain + text
}

fn refuse_unreadable(bytes: &[u8]) -> Result<()> {
    const TAR_MAGIC_AT: usize = 257;
    if bytes.get(TAR_MAGIC_AT..).is_some_and(|rest| rest.starts_with(b"ustar")) && bytes.contains(&0) {
        return Err(Error::input("this is a tar archive, which cannot be read", UNPACK));
    }
    match UNREADABLE.iter().find(|kind| bytes.starts_with(kind.magic)) {
        Some(kind) => Err(Error::input(format!("this is {}, which cannot be read", kind.what), kind.remedy)),
        None => Ok(()),
    }
}

fn decode<'a>(bytes: &'a [u8], name: &str, stated: Stated, messages: &mut Messages) -> Result<Cow<'a, str>> {
    if let Some((encoding, mark_length)) = Encoding::for_bom(bytes) {
        return decode_strictly(encoding, &bytes[mark_length..]);
    }
    if let Stated::ForThisFile(encoding) = stated {
        return decode_as_stated(encoding, bytes);
    }
    // UTF-16 without a byte-order mark shows itself by the zero byte in each Latin letter.
    match bytes {
        [1..=255, 0, _, 0, ..] => return decode_strictly(UTF_16LE, bytes),
        [0, 1..=255, 0, ..] => return decode_strictly(UTF_16BE, bytes),
        _ => {}
    }

    match (std::str::from_utf8(bytes), stated) {
        (Ok(text), _) => Ok(text.into()),
        (Err(_), Stated::ForTheMatrix(encoding)) => decode_as_stated(encoding, bytes),
        (Err(fault), _) if is_mostly_utf8(bytes) => {
            let cause = "the file is UTF-8, but this line is in another encoding";
            let remedy = "Type its special characters again and save the file as UTF-8, or name its `--encoding`.";
            Err(Error::input(cause, remedy).at_line(line_of(bytes, fault.valid_up_to())))
        }
        (Err(_), _) => {
            let advice = "if names look wrong, name its `--encoding`";
            let text = format!("{name} is not UTF-8 and was read as Windows-1252; {advice}");
            messages.push(Message::warning("encoding-guessed", text).about([name]));
            Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0)
        }
    }
}

fn decode_as_stated<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    if let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        return Ok(text);
    }

    let mended = encoding.decode_without_bom_handling(bytes).0;
    let line = line_of(mended.as_bytes(), mended.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
    let cause = format!("this line is not {} text", encoding.name());
    Err(Error::input(cause, "Name another `--encoding`, or save the file as UTF-8.").at_line(line))
}

fn decode_strictly<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or_else(|| {
        Error::input(format!("the file starts as {} text but is damaged", encoding.name()), "Save it again as UTF-8.")
    })
}

/// Whether valid letters beyond ASCII are at least as many as the invalid bytes.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    valid >= invalid
}

fn check_content(text: &str) -> Result<()> {
    if let Some(at) = memchr::memchr(0, text.as_bytes()) {
        return Err(Error::input("the file holds binary data, not text", EXPORT).at_line(line_of(text.as_bytes(), at)));
    }
    if text.trim().is_empty() {
        return Err(Error::input("the file is empty", "Check that it was saved or downloaded whole."));
    }
    Ok(())
}

/// The number of the line that holds the byte at `offset`.
pub(crate) fn line_of(bytes: &[u8], offset: usize) -> usize {
    1 + memchr::memchr_iter(b'\n', &bytes[..offset.min(bytes.len())]).count()
}
