//! Recognising the binary formats by their content, and surviving the crates that read them.

use std::io::Cursor;

use zip::ZipArchive;

use crate::error::{Error, Result};

pub(super) const PARQUET: &str = "parquet";
/// The member of an OpenDocument file that holds its sheets.
pub(super) const ODS_CONTENT: &str = "content.xml";
const OLD_EXCEL: &[u8] = b"\xd0\xcf\x11\xe0";

/// The name of the workbook's format, or None if the file is no workbook.
pub(super) fn workbook_format(bytes: &[u8]) -> Option<&'static str> {
    if bytes.starts_with(OLD_EXCEL) {
        return Some("xls");
    }
    if !bytes.starts_with(b"PK\x03\x04") {
        return None;
    }
    let archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
    let has = |member: &str| archive.index_for_name(member).is_some();
    if has("[Content_Types].xml") || has("xl/workbook.xml") { Some("xlsx") } else { has(ODS_CONTENT).then_some("ods") }
}

pub(super) fn is_a_workbook(bytes: &[u8]) -> bool {
    workbook_format(bytes).is_some()
}

/// The name of the format if the file is Parquet or Arrow IPC.
pub(super) fn columnar_format(bytes: &[u8]) -> Option<&'static str> {
    // The gene PAR1 can start a text file, but no text goes on as a Parquet page header does.
    if matches!(bytes, [b'P', b'A', b'R', b'1', 0..=8 | 0x0e..=0x1f, ..]) {
        return Some(PARQUET);
    }
    bytes.starts_with(b"ARROW1\0").then_some("arrow")
}

pub(super) fn is_binary(bytes: &[u8]) -> bool {
    is_a_workbook(bytes) || columnar_format(bytes).is_some() || is_hdf5(bytes) || is_of_r(bytes)
}

/// Whether the file is an .rds or an .RData, once it is unpacked.
pub(super) fn is_of_r(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [b'R', b'D', b'X' | b'B' | b'A', b'2' | b'3', b'\n', b'X' | b'B' | b'A', b'\n', ..]
            | [b'X', b'\n', 0, 0, 0, 2 | 3, ..]
            | [b'B', b'\n', 2 | 3, 0, 0, 0, ..]
    )
}

/// Whether the file may hold several tables, each under a name.
pub(super) fn has_named_tables(bytes: &[u8]) -> bool {
    is_a_workbook(bytes) || is_of_r(bytes)
}

pub(super) fn is_hdf5(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x89HDF\r\n\x1a\n")
}

/// Runs a reader from another crate. If it panics on a damaged file, that becomes an error.
pub(super) fn guarded<T>(read: impl FnOnce() -> Result<T>) -> Result<T> {
    crate::panics::guarded(read, |_| Error::input("the file is damaged", "Save or fetch it again."))
}
