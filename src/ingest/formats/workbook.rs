//! Reads a workbook, and chooses the sheet that holds the table.

mod book;
mod excel;
mod ods;
mod roles;
mod sheet;

use std::io::Cursor;

use indexmap::IndexSet;
use zip::ZipArchive;

use crate::error::{Error, Result};
use crate::ingest::limits;
use crate::ingest::signatures::{guarded, workbook_format};
use crate::ingest::table::{Grid, Request};
use crate::matrix::{Matrix, find_named, rejoined};
use crate::message::{Level, Message, Messages};
use crate::words::{excerpt, some_of};
use book::Workbook;
use roles::{Roles, Sheet};

const SHEETS_SHOWN: usize = 8;

/// Reads the sheet that holds the matrix, and notes which one describes its samples.
pub(super) fn read(bytes: &[u8], format: &'static str, request: Request, messages: &mut Messages) -> Result<Matrix> {
    let mut workbook = open(bytes)?;
    let names: Vec<String> = workbook.sheets().into_iter().map(|sheet| sheet.name).collect();
    let stated = request.options.sheet.as_ref().map(|wanted| find_named(&names, wanted, "sheet")).transpose()?;
    let stated = stated.map(|at| names[at].clone());

    let mut sheets = Vec::new();
    for name in IndexSet::<String>::from_iter(stated.iter().cloned().chain(visible_sheets(&*workbook))) {
        match cells_of(&mut *workbook, name.clone()) {
            Ok(sheet) => sheets.extend(sheet),
            Err(error) if sheets.is_empty() => return Err(error),
            Err(error) => messages.extend(stated.is_none().then(|| warning_of_an_unreadable(&name, &error))),
        }
    }
    if sheets.first().is_none_or(|first| stated.as_ref().is_some_and(|stated| *stated != first.name)) {
        return Err(no_table());
    }

    let Roles { chosen, tab_of_samples, has_a_rival, unreadable } =
        Roles::of(sheets, stated.is_some(), format, request);
    let sheet = format!("sheet \"{}\"", excerpt(&chosen.name));
    let choices = some_of(&names, SHEETS_SHOWN);
    let has_a_choice = stated.is_none() && names.len() > 1;
    let mut matrix = chosen.matrix.map_err(|error| match has_a_choice {
        true => error.about(&sheet).advising(&format!("`--sheet` chooses among {choices}.")),
        false => error.about(&sheet),
    })?;

    if has_a_choice {
        let level = if has_a_rival { Level::Warning } else { Level::Note };
        let text = format!("read the {sheet}; `--sheet` chooses among {choices}");
        messages.push(Message::new(level, "sheet-chosen", text).about(&names));
    }
    messages.extend(unreadable.iter().map(|(name, error)| warning_of_an_unreadable(name, error)));
    messages.extend(chosen.messages);
    (matrix.origin.sheet, matrix.origin.tab_of_samples) = (Some(chosen.name), tab_of_samples);
    Ok(matrix)
}

fn warning_of_an_unreadable(sheet: &str, error: &Error) -> Message {
    let cause = error.cause().with_backticks();
    let text = format!("passed over the sheet \"{}\", which does not read: {cause}", excerpt(sheet));
    Message::warning("unreadable-sheet", text).about([sheet])
}

/// Reads a side file from the first sheet for which `is_wanted` holds. `stated` are the sheets that the user named.
pub(in crate::ingest) fn side_table(
    bytes: &[u8],
    file: &str,
    stated: &[String],
    is_wanted: impl Fn(&Grid) -> bool,
    messages: &mut Messages,
) -> Result<Grid> {
    let mut workbook = open(bytes)?;
    let all: Vec<String> = workbook.sheets().into_iter().map(|sheet| sheet.name).collect();
    let stated = &rejoined(stated, |name| all.iter().any(|sheet| sheet == name));
    let named: Vec<String> =
        stated.iter().filter_map(|wanted| Some(all[find_named(&all, wanted, "sheet").ok()?].clone())).collect();
    let is_stated = !named.is_empty();

    let mut sheets = Vec::new();
    for name in if is_stated { named } else { visible_sheets(&*workbook) } {
        sheets.extend(cells_of(&mut *workbook, name)?);
    }
    let (mut fitting, others): (Vec<Sheet>, Vec<Sheet>) = sheets.into_iter().partition(|sheet| is_wanted(&sheet.grid));

    if fitting.len() > 1 {
        let choices = some_of(fitting.iter().map(|sheet| &sheet.name), SHEETS_SHOWN);
        if !stated.is_empty() && !is_stated {
            let cause = format!("`--side-sheets` names no sheet of this workbook ({})", some_of(stated, SHEETS_SHOWN));
            return Err(Error::input(cause, format!("Add one of these to it: {choices}.")));
        }
        let taken = excerpt(&fitting[0].name);
        let text = format!("read the sheet \"{taken}\" of {file}; `--side-sheets` chooses among {choices}");
        messages.push(Message::warning("side-sheet-chosen", text).about(fitting.iter().map(|sheet| &sheet.name)));
    }
    fitting.extend(others);
    let chosen = fitting.into_iter().next().ok_or_else(no_table)?;
    messages.extend(chosen.messages);
    Ok(chosen.grid)
}

pub(in crate::ingest) fn visible_tables(bytes: &[u8]) -> Result<Vec<Grid>> {
    let mut workbook = open(bytes)?;
    let mut tables = Vec::new();
    for name in visible_sheets(&*workbook) {
        tables.extend(cells_of(&mut *workbook, name)?.map(|sheet| sheet.grid));
    }
    Ok(tables)
}

pub(in crate::ingest) fn names_of_sheets(bytes: &[u8]) -> Result<Vec<String>> {
    Ok(visible_sheets(&*open(bytes)?))
}

fn visible_sheets(workbook: &dyn Workbook) -> Vec<String> {
    workbook.sheets().into_iter().filter(|sheet| !sheet.is_hidden).map(|sheet| sheet.name).collect()
}

/// Gives None for an empty sheet.
fn cells_of(workbook: &mut dyn Workbook, name: String) -> Result<Option<Sheet>> {
    let mut messages = Messages::default();
    let grid = guarded(|| workbook.cells(&name))?.into_grid(&mut messages)?;
    Ok((!grid.rows().is_empty()).then_some(Sheet { name, grid, messages }))
}

fn no_table() -> Error {
    Error::input("the workbook has no visible sheet with a table", "`--sheet` chooses a sheet.")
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
