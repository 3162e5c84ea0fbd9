//! Reads a workbook, and chooses the sheet that holds the table.

mod book;
mod excel;
mod ods;
mod sheet;

use std::io::Cursor;

use zip::ZipArchive;

use crate::error::{Error, Result};
use crate::ingest::signatures::{guarded, workbook_format};
use crate::ingest::table::{self, Grid, Purpose, Row};
use crate::ingest::{InputOptions, limits};
use crate::matrix::{Matrix, find_named};
use crate::words::{excerpt, some_of};
use book::Workbook;

const SHEETS_SHOWN: usize = 8;

pub(super) fn read(
    bytes: &[u8],
    format: &'static str,
    options: &InputOptions,
    warnings: &mut Vec<String>,
) -> Result<Matrix> {
    let mut workbook = open(bytes)?;
    let names: Vec<String> = workbook.sheets().into_iter().map(|sheet| sheet.name).collect();
    let candidates = match &options.sheet {
        Some(wanted) => vec![names[find_named(&names, wanted, "sheet")?].clone()],
        None => visible_sheets(&*workbook),
    };

    // A sheet of notes is passed over, but a fault in a sheet of numbers is reported.
    let (sheet, grid) = first_with(holds_numbers, &candidates, &mut *workbook, warnings)?;
    if options.sheet.is_none() && names.len() > 1 {
        let choices = some_of(&names, SHEETS_SHOWN);
        warnings.push(format!("read the sheet \"{}\"; --sheet chooses among {choices}", excerpt(sheet)));
    }
    let mut matrix = table::read(grid, format, Purpose::Whole, options, warnings)
        .map_err(|error| error.about(&format!("sheet \"{}\"", excerpt(sheet))))?;
    matrix.origin.sheet = Some(sheet.to_owned());
    Ok(matrix)
}

/// Reads a side file from the first visible sheet for which `is_wanted` holds.
pub(in crate::ingest) fn side_table(
    bytes: &[u8],
    is_wanted: impl Fn(&Grid) -> bool,
    warnings: &mut Vec<String>,
) -> Result<Grid> {
    let mut workbook = open(bytes)?;
    let candidates = visible_sheets(&*workbook);
    Ok(first_with(is_wanted, &candidates, &mut *workbook, warnings)?.1)
}

fn visible_sheets(workbook: &dyn Workbook) -> Vec<String> {
    workbook.sheets().into_iter().filter(|sheet| !sheet.is_hidden).map(|sheet| sheet.name).collect()
}

/// The first sheet for which `is_wanted` holds. If there is none, it is the first sheet that holds anything.
fn first_with<'s>(
    is_wanted: impl Fn(&Grid) -> bool,
    sheets: &'s [String],
    workbook: &mut dyn Workbook,
    warnings: &mut Vec<String>,
) -> Result<(&'s str, Grid)> {
    let mut chosen = None;
    for sheet in sheets {
        let mut remarks = Vec::new();
        let grid = guarded(|| workbook.cells(sheet))?.into_grid(&mut remarks)?;
        let ends_the_search = is_wanted(&grid);
        if ends_the_search || (chosen.is_none() && !grid.rows().is_empty()) {
            chosen = Some((sheet, grid, remarks));
        }
        if ends_the_search {
            break;
        }
    }

    let Some((sheet, grid, remarks)) = chosen else {
        return Err(Error::input("the workbook has no visible sheet with a table", "--sheet chooses a sheet."));
    };
    warnings.extend(remarks);
    Ok((sheet, grid))
}

fn open(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>> {
    let unpacked = ZipArchive::new(Cursor::new(bytes)).ok().and_then(|archive| archive.decompressed_size());
    if unpacked.is_some_and(|size| size > limits::UNPACKED_BYTES as u128) {
        return Err(limits::too_large());
    }

    guarded(|| match workbook_format(bytes) {
        Some("xls") => excel::open_xls(bytes),
        Some("ods") => ods::open(bytes),
        _ => excel::open_xlsx(bytes),
    })
}

/// Whether at least half of the rows have a number after their first cell.
fn holds_numbers(grid: &Grid) -> bool {
    let has_a_number = |row: &&Row| row.cells().skip(1).any(|cell| cell.parse::<f64>().is_ok());
    let rows = grid.rows();
    !rows.is_empty() && 2 * rows.iter().filter(has_a_number).count() >= rows.len()
}
