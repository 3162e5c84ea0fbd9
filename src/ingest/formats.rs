//! The file formats, each recognised by its content.

mod adat;
pub(super) mod biom;
mod columnar;
mod deeptools;
mod delimited;
mod gct;
mod geo;
mod mwtab;
pub(super) mod r;
mod soft;
pub(super) mod tsplib;
#[cfg_attr(not(feature = "workbooks"), path = "formats/workbook/absent.rs")]
pub(super) mod workbook;

use super::table::Request;
use super::{InputOptions, Source, signatures};
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::message::Messages;

struct TextFormat {
    recognises: fn(&str) -> bool,
    read: fn(&str, &InputOptions, &mut Messages) -> Result<Matrix>,
}

/// Text that is in none of these is a delimited table.
const TEXT_FORMATS: [TextFormat; 7] = [
    TextFormat { recognises: biom::recognises, read: biom::read },
    TextFormat { recognises: adat::recognises, read: adat::read },
    TextFormat { recognises: deeptools::recognises, read: deeptools::read },
    TextFormat { recognises: geo::recognises, read: geo::read },
    TextFormat { recognises: soft::recognises, read: soft::read },
    TextFormat { recognises: gct::recognises, read: gct::read },
    TextFormat { recognises: tsplib::recognises, read: tsplib::refuse_as_a_matrix },
];

pub(super) fn read(source: &Source, request: Request, messages: &mut Messages) -> Result<Matrix> {
    let (bytes, options) = (&source.bytes[..], request.options);
    if let Some(format) = signatures::workbook_format(bytes) {
        return workbook::read(bytes, format, request, messages);
    }
    if options.sheet.is_some() {
        return Err(Error::input("`--sheet` is given, but this is not a workbook", "Leave out `--sheet`."));
    }
    if let Some(format) = signatures::columnar_format(bytes) {
        return columnar::read(bytes, format, request, messages);
    }

    let text = source.text(messages)?;
    match TEXT_FORMATS.iter().find(|format| (format.recognises)(&text)) {
        Some(format) => (format.read)(&text, options, messages),
        None => delimited::read(mwtab::table_in(&text)?.as_deref().unwrap_or(&text), request, messages),
    }
}
