//! Reads a workbook, and chooses the sheet that holds the table.

mod book;
mod excel;
mod ods;
mod sheet;

use std::io::Cursor;

use zip::ZipArchive;

use crate::error::{Error, Result};
use crate::ingest::limits;
use crate::ingest::signatures::{guarded, workbook_format};
use crate::ingest::table::{self, Grid, Request, Row};
use crate::matrix::{Matrix, find_named};
use crate::message::{Level, Message, Messages};
use crate::words::{excerpt, plain, some_of};
use book::Workbook;

const SHEETS_SHOWN: usize = 8;
/// A qPCR machine's export has these sheets before its results, and they hold tables of numbers too.
const SHEETS_OF_RAW_SIGNALS: [&str; 5] =
    ["samplesetup", "rawdata", "amplificationdata", "multicomponentdata", "meltcurve"];

/// A sheet's cells, with what was noticed in reading them.
struct Sheet {
    name: String,
    grid: Grid,
    messages: Messages,
}

/// The outcome of reading a sheet as the matrix.
struct Attempt {
    name: String,
    has_numbers: bool,
    matrix: Result<Matrix>,
    messages: Messages,
}

impl Attempt {
    fn at(sheet: Sheet, format: &'static str, request: Request) -> Self {
        let Sheet { name, grid, mut messages } = sheet;
        let has_numbers = holds_numbers(&grid);
        Self { name, has_numbers, matrix: table::read(grid, format, request, &mut messages), messages }
    }

    fn gives_a_matrix(&self) -> bool {
        let has_rows_and_columns = |matrix: &Matrix| matrix.gene_ids.len() > 1 && matrix.sample_names.len() > 1;
        self.has_numbers && self.matrix.as_ref().is_ok_and(has_rows_and_columns)
    }
}

/// Reads the first sheet that gives a matrix. If none does, the first sheet of numbers decides the outcome.
pub(super) fn read(bytes: &[u8], format: &'static str, request: Request, messages: &mut Messages) -> Result<Matrix> {
    let mut workbook = open(bytes)?;
    let names: Vec<String> = workbook.sheets().into_iter().map(|sheet| sheet.name).collect();
    let mut candidates = match &request.options.sheet {
        Some(wanted) => vec![names[find_named(&names, wanted, "sheet")?].clone()],
        None => visible_sheets(&*workbook),
    };
    candidates.sort_by_key(|name| holds_raw_signals(name));

    let mut attempts: Vec<Attempt> = Vec::new();
    let mut candidates = candidates.into_iter();
    for name in candidates.by_ref() {
        attempts.extend(cells_of(&mut *workbook, name)?.map(|sheet| Attempt::at(sheet, format, request)));
        if attempts.last().is_some_and(Attempt::gives_a_matrix) {
            break;
        }
    }
    let best = (0..attempts.len()).rev().max_by_key(|&at| (attempts[at].gives_a_matrix(), attempts[at].has_numbers));
    let chosen = attempts.remove(best.ok_or_else(no_table)?);

    let sheet = format!("sheet \"{}\"", excerpt(&chosen.name));
    let choices = some_of(&names, SHEETS_SHOWN);
    let has_a_choice = request.options.sheet.is_none() && names.len() > 1;
    let mut matrix = chosen.matrix.map_err(|error| match has_a_choice {
        true => error.about(&sheet).advising(&format!("`--sheet` chooses among {choices}.")),
        false => error.about(&sheet),
    })?;

    if has_a_choice {
        let could_be_meant = |name: String| match cells_of(&mut *workbook, name) {
            Ok(other) => other.is_some_and(|other| holds_numbers(&other.grid)),
            Err(_) => true,
        };
        let has_a_rival = candidates.filter(|name| !holds_raw_signals(name)).any(could_be_meant);
        let level = if has_a_rival { Level::Warning } else { Level::Note };
        let text = format!("read the {sheet}; `--sheet` chooses among {choices}");
        messages.push(Message::new(level, "sheet-chosen", text).about(&names));
    }
    for passed_over in attempts.iter().filter(|attempt| attempt.has_numbers) {
        if let Err(error) = &passed_over.matrix {
            let cause = error.cause().with_backticks();
            let text =
                format!("passed over the sheet \"{}\", which does not read: {cause}", excerpt(&passed_over.name));
            messages.push(Message::warning("unreadable-sheet", text).about([&passed_over.name]));
        }
    }
    messages.extend(chosen.messages);
    matrix.origin.sheet = Some(chosen.name);
    Ok(matrix)
}

fn holds_raw_signals(sheet: &str) -> bool {
    SHEETS_OF_RAW_SIGNALS.iter().any(|raw| plain(sheet).starts_with(raw))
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

/// Whether at least a third of the rows have a number after their first cell. The others may be an instrument's settings.
fn holds_numbers(grid: &Grid) -> bool {
    let has_a_number = |row: &&Row| row.cells().skip(1).any(|cell| cell.parse::<f64>().is_ok());
    let rows = grid.rows();
    3 * rows.iter().filter(has_a_number).count() >= rows.len()
}
