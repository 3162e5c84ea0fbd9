//! Takes the place of `workbook` in a build without the cargo feature `workbooks`. Every workbook is refused.

use crate::error::{Error, Result};
use crate::ingest::table::{Grid, Request};
use crate::matrix::Matrix;
use crate::message::Messages;

fn cannot_read<T>() -> Result<T> {
    let remedy = "Save the sheet as CSV, or build geneorder with the cargo feature `workbooks`.";
    Err(Error::input("this build cannot read workbooks", remedy))
}

pub(super) fn read(_: &[u8], _: &'static str, _: Request, _: &mut Messages) -> Result<Matrix> {
    cannot_read()
}

pub(in crate::ingest) fn visible_tables(_: &[u8]) -> Result<Vec<Grid>> {
    cannot_read()
}

pub(in crate::ingest) fn names_of_sheets(_: &[u8]) -> Result<Vec<String>> {
    cannot_read()
}

pub(in crate::ingest) fn side_table(
    _: &[u8],
    _: &str,
    _: &[String],
    _: impl Fn(&Grid) -> bool,
    _: &mut Messages,
) -> Result<Grid> {
    cannot_read()
}
