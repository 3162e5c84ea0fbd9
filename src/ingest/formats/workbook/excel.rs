//! Reads Excel's xlsx and xls files.

use std::io::Cursor;

use calamine::{Data, DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xls, Xlsx};

use super::book::{Sheet, Workbook, damaged};
use super::sheet::{Cells, Place, clock_time};
use crate::error::Result;

type Bytes<'a> = Cursor<&'a [u8]>;

pub(super) fn open_xlsx(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>> {
    Ok(Box::new(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?))
}

pub(super) fn open_xls(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>> {
    Ok(Box::new(Xls::new(Cursor::new(bytes)).map_err(damaged)?))
}

impl Workbook for Xlsx<Bytes<'_>> {
    fn sheets(&self) -> Vec<Sheet> {
        sheets_of_cells(self.sheets_metadata())
    }

    /// This reads cell by cell, since one far-off cell would make a whole range huge.
    fn cells(&mut self, sheet: &str) -> Result<Cells> {
        let mut reader = self.worksheet_cells_reader(sheet).map_err(damaged)?;
        let mut cells = Cells::default();
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let place = Place { row: cell.pos.0 as usize, column: cell.pos.1 as usize };
            if cell.formula.is_some() {
                let has_a_result = cell.value != DataRef::Empty;
                cells.note_formula(place, has_a_result);
            }
            cells.add(place, text_of(&cell.value.into()))?;
        }
        Ok(cells)
    }
}

impl Workbook for Xls<Bytes<'_>> {
    fn sheets(&self) -> Vec<Sheet> {
        sheets_of_cells(self.sheets_metadata())
    }

    fn cells(&mut self, sheet: &str) -> Result<Cells> {
        let range = self.worksheet_range(sheet).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();

        let mut cells = Cells::default();
        for (row, column, value) in range.used_cells() {
            cells.add(Place { row: top as usize + row, column: left as usize + column }, text_of(value))?;
        }
        Ok(cells)
    }
}

fn sheets_of_cells(sheets: &[calamine::Sheet]) -> Vec<Sheet> {
    let of_cells = sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    of_cells
        .map(|sheet| Sheet { name: sheet.name.clone(), is_hidden: sheet.visible != SheetVisible::Visible })
        .collect()
}

fn text_of(value: &Data) -> String {
    match value {
        Data::DateTime(time) => date_or_time(time),
        other => other.to_string(),
    }
}

/// Excel stores both dates and times as a number of days.
fn date_or_time(time: &ExcelDateTime) -> String {
    const SECONDS_IN_A_DAY: f64 = 86_400.0;
    // No experiment is dated in early 1900, so these are times such as 48:00.
    const DAYS_OF_A_TIME_COURSE: f64 = 60.0;

    let days = time.as_f64();
    if time.is_duration() || days < DAYS_OF_A_TIME_COURSE {
        return clock_time(days * SECONDS_IN_A_DAY);
    }

    let Some(date) = time.as_datetime().map(|moment| moment.date()) else { return "a date".to_owned() };
    if days.fract() == 0.0 {
        date.to_string()
    } else {
        format!("{date} {}", clock_time(days.fract() * SECONDS_IN_A_DAY))
    }
}
