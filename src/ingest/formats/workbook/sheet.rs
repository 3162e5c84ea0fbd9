//! Turns a sheet's scattered cells into a table, and leaves out the notes beside it.

use std::collections::BTreeMap;
use std::fmt;

use crate::error::Result;
use crate::ingest::limits;
use crate::ingest::table::Grid;
use crate::message::{Message, Messages};
use crate::words::{count, some_of};

/// Empty columns beyond this many in a row are not kept, so that a far cell costs nothing.
const WIDEST_GAP: usize = 20;
/// Beyond a gap, a column with a heading belongs to the table if it fills one row in this many.
const SPARSEST_COLUMN: usize = 10;
/// A column with only a heading and one value is a note.
const LEAST_CELLS_IN_A_COLUMN: usize = 3;

/// The row and the column of a cell, counted from 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub row: usize,
    pub column: usize,
}

impl fmt::Display for Place {
    /// Writes the place as a spreadsheet names it, such as AB12.
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut letters = String::new();
        let mut rest = self.column + 1;
        while rest > 0 {
            letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
            rest = (rest - 1) / 26;
        }
        write!(formatter, "{letters}{}", self.row + 1)
    }
}

struct Cell {
    place: Place,
    text: String,
}

/// The cells of a sheet that hold anything.
#[derive(Default)]
pub(super) struct Cells {
    filled: Vec<Cell>,
    formulas: Vec<Place>,
    formulas_without_a_result: Vec<Place>,
}

/// How a column is filled.
#[derive(Default)]
struct ColumnFill {
    cells: usize,
    has_a_heading: bool,
}

impl Cells {
    pub fn add(&mut self, place: Place, text: String) -> Result<()> {
        if !text.trim().is_empty() {
            self.filled.push(Cell { place, text });
        }
        limits::check_cells(self.filled.len())
    }

    pub fn note_formula(&mut self, place: Place, has_a_result: bool) {
        if has_a_result { self.formulas.push(place) } else { self.formulas_without_a_result.push(place) }
    }

    pub fn into_grid(mut self, messages: &mut Messages) -> Result<Grid> {
        self.filled.sort_by_key(|cell| cell.place);
        messages.extend(self.warning_of_formulas());

        let position_of = self.table_columns();
        let notes: Vec<Cell> =
            self.filled.extract_if(.., |cell| !position_of.contains_key(&cell.place.column)).collect();
        if !notes.is_empty() {
            let places = some_of(notes.iter().map(|cell| cell.place), 5);
            let advice = "a column with a heading, next to the table, is read with it";
            let text = format!("passed over {} beside the table ({places}); {advice}", count(notes.len(), "cell"));
            messages.push(Message::warning("cells-beside-the-table", text).about(notes.iter().map(|cell| cell.place)));
        }

        let width = position_of.values().max().map_or(0, |last| last + 1);
        limits::check_cells(self.rows().count().saturating_mul(width))?;

        let mut grid = Grid::default();
        for row in self.rows() {
            let mut texts = vec![""; width];
            for cell in row {
                texts[position_of[&cell.place.column]] = &cell.text;
            }
            grid.push_row(texts, row[0].place.row + 1)?;
        }
        Ok(grid)
    }

    fn rows(&self) -> impl Iterator<Item = &[Cell]> {
        self.filled.chunk_by(|a, b| a.place.row == b.place.row)
    }

    /// Programs that write formulas without computing them store no result, or a zero.
    fn warning_of_formulas(&self) -> Option<Message> {
        let holds_zero = |place: &Place| {
            self.filled.binary_search_by_key(place, |cell| cell.place).is_ok_and(|at| self.filled[at].text == "0")
        };
        let (places, treatment) = match &self.formulas_without_a_result[..] {
            [] if self.formulas.len() > 1 && self.formulas.iter().all(holds_zero) => (&self.formulas[..], "zero"),
            [] => return None,
            places => (places, "missing"),
        };

        let text = format!(
            "{} without a stored result read as {treatment} ({}); open the workbook, recalculate and save it",
            count(places.len(), "formula"),
            some_of(places, 3)
        );
        Some(Message::warning("formulas-without-a-result", text).about(places))
    }

    /// The columns that belong to the table, each with its position there.
    fn table_columns(&self) -> BTreeMap<usize, usize> {
        let rows = self.rows().count();
        let fills = self.column_fills();
        let last_full = fills.iter().rev().find(|(_, fill)| 2 * fill.cells > rows).map(|(&column, _)| column);

        let mut position_of = BTreeMap::new();
        let (mut next_column, mut next_position) = (0, 0);
        for (&column, fill) in &fills {
            let gap = column - next_column;
            let is_well_filled = fill.cells >= LEAST_CELLS_IN_A_COLUMN.max(rows / SPARSEST_COLUMN);
            let is_inside = last_full.is_none_or(|last| column <= last);
            if is_inside || (fill.has_a_heading && (gap == 0 || is_well_filled)) {
                let position = next_position + gap.min(WIDEST_GAP);
                position_of.insert(column, position);
                (next_column, next_position) = (column + 1, position + 1);
            }
        }
        position_of
    }

    /// The headings stand no lower than the first row with a number, or the first full row.
    fn column_fills(&self) -> BTreeMap<usize, ColumnFill> {
        let has_a_number = |row: &&[Cell]| row.iter().skip(1).any(|cell| cell.text.parse::<f64>().is_ok());
        let mut lengths: Vec<usize> = self.rows().map(<[Cell]>::len).collect();
        lengths.sort_unstable();
        let usual_length = lengths.get(lengths.len() / 2).copied().unwrap_or(0);

        let first_full = self.rows().find(|row| row.len() >= usual_length).map_or(0, |row| row[0].place.row);
        let first_of_numbers = self.rows().find(has_a_number).map_or(0, |row| row[0].place.row);
        let is_a_heading = |place: Place| place.row <= first_full || place.row < first_of_numbers;

        let mut fills: BTreeMap<usize, ColumnFill> = BTreeMap::new();
        for cell in &self.filled {
            let fill = fills.entry(cell.place.column).or_default();
            fill.cells += 1;
            fill.has_a_heading |= is_a_heading(cell.place);
        }
        fills
    }
}

/// Writes a time as a clock shows it, such as 0:30 or 48:00:15.
pub(super) fn clock_time(seconds: f64) -> String {
    let sign = if seconds < 0.0 { "-" } else { "" };
    let whole = seconds.abs().round() as u64;
    let (hours, minutes, seconds) = (whole / 3600, whole / 60 % 60, whole % 60);
    if seconds == 0 {
        format!("{sign}{hours}:{minutes:02}")
    } else {
        format!("{sign}{hours}:{minutes:02}:{seconds:02}")
    }
}
