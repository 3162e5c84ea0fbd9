//! Parses the samples' cells as numbers.

use geneorder_solver::distance::LARGEST_VALUE;
use ndarray::Array2;
use rayon::prelude::*;

use super::Row;
use super::cell::{CellKind, Notation, says_no_signal};
use super::tally::Tally;
use crate::error::{Error, Result};
use crate::ingest::{Decimal, Delimiter};
use crate::matrix::{Column, ColumnRole};
use crate::message::{Message, Messages};
use crate::words::{count, excerpt};

pub(super) struct SampleCells<'a> {
    pub body: &'a [Row<'a>],
    pub columns: &'a [Column],
    /// The columns that are samples.
    pub samples: &'a [usize],
}

impl SampleCells<'_> {
    pub fn check_widths(&self) -> Result<()> {
        let last_sample = self.samples.last().copied().unwrap_or(0);
        self.body.iter().try_for_each(|row| self.check_width(row, last_sample))
    }

    fn check_width(&self, row: &Row, last_sample: usize) -> Result<()> {
        let is_stray = |(at, cell): (usize, &str)| {
            !cell.is_empty() && self.columns.get(at).is_none_or(|column| column.role == ColumnRole::Empty)
        };
        let remedy = if row.len() <= last_sample {
            "Add the missing cells (empty or NA), remove the line, or fetch the file again if it was cut short."
        } else if row.cells().enumerate().any(is_stray) {
            "Remove the extra cells, or put quotes around a text that holds the delimiter."
        } else {
            return Ok(());
        };

        let (id, cells) = (excerpt(row.cell(0)), count(row.len(), "cell"));
        let cause = format!("the row \"{id}\" has {cells}, but the table has {} columns", self.columns.len());
        Err(Error::input(cause, remedy).at_line(row.line))
    }

    /// How the numbers are written. Where a mark could as well group thousands, the user must say.
    pub fn notation(
        &self,
        tallies: &[Tally],
        delimiter: Option<Delimiter>,
        stated: Option<Decimal>,
    ) -> Result<Notation> {
        if let Some(decimal) = stated {
            return Ok(Notation { decimal, allows_grouping: true });
        }

        let all = self.samples.iter().fold(Tally::default(), |sum, &at| sum.plus(tallies[at]));
        let is_continental = delimiter == Some(Delimiter::Semicolon);
        if all.with_commas() > all.with_points() {
            if all.of(CellKind::Comma) == 0 && !is_continental {
                self.refuse_any(CellKind::CommaOrThousands)?;
            }
            return Ok(Notation::COMMA);
        }

        if is_continental && all.of(CellKind::Point) == 0 && all.of(CellKind::Whole) > 0 {
            self.refuse_any(CellKind::PointOrThousands)?;
        }
        Ok(Notation::POINT)
    }

    fn refuse_any(&self, doubtful: CellKind) -> Result<()> {
        for row in self.body {
            if let Some(cell) =
                self.samples.iter().map(|&at| row.value_cell(at)).find(|cell| CellKind::of(cell) == doubtful)
            {
                let cause = format!("the mark in \"{cell}\" could be a decimal mark or group thousands");
                let remedy = "Name the decimal mark with `--decimal point` or `--decimal comma`.";
                return Err(Error::input(cause, remedy).at_line(row.line));
            }
        }
        Ok(())
    }

    pub fn parse(&self, notation: Notation, messages: &mut Messages) -> Result<Array2<f64>> {
        let mut values = Array2::zeros((self.body.len(), self.samples.len()));
        let rows = values.as_slice_mut().expect("a new array is contiguous").par_chunks_mut(self.samples.len());
        if let Some(error) = rows.zip(self.body).find_map_first(|(out, row)| self.parse_row(row, notation, out).err()) {
            return Err(error);
        }

        messages.extend(self.warning_of_weak_signals(&values));
        self.treat_infinite_as_missing(&mut values, messages);
        Ok(values)
    }

    fn parse_row(&self, row: &Row, notation: Notation, out: &mut [f64]) -> Result<()> {
        for (value, &column) in out.iter_mut().zip(self.samples) {
            match notation.value(row.value_cell(column)) {
                Some(number) if !number.is_finite() || number.abs() <= LARGEST_VALUE => *value = number,
                _ => return Err(self.fault(row, column, notation)),
            }
        }
        Ok(())
    }

    /// Why a cell cannot be used.
    fn fault(&self, row: &Row, column: usize, notation: Notation) -> Error {
        let cell = row.cell(column);
        let (fault, remedy) = if notation.value(cell).is_some() {
            ("is beyond 1e30".to_owned(), "If it stands for a missing value, name it with `--missing-words`.")
        } else if CellKind::of(cell).is_number() && cell.contains([',', '.']) {
            let mark = if notation.decimal == Decimal::Point { "point" } else { "comma" };
            let remedy = "Write all numbers alike; if a mark groups thousands, name the decimal mark with `--decimal`.";
            (format!("is not a number with a decimal {mark}"), remedy)
        } else {
            let remedy = "Correct it; or, if it stands for a missing value, name it with `--missing-words`. \
                          If the column is no sample, name it with `--annotation-columns`; \
                          if the row describes the samples, count it in `--header-rows`.";
            ("is not a number".to_owned(), remedy)
        };
        Error::input(format!("\"{}\" in {} {fault}", excerpt(cell), self.place(column)), remedy).at_line(row.line)
    }

    fn warning_of_weak_signals(&self, values: &Array2<f64>) -> Option<Message> {
        let missing = values.indexed_iter().filter(|(_, value)| value.is_nan());
        let places = missing.map(|((row, sample), _)| (self.body[row], self.samples[sample]));
        let mut weak = places.filter(|(row, column)| says_no_signal(row.value_cell(*column)));

        let (row, column) = weak.next()?;
        let cells = count(1 + weak.count(), "cell");
        let first = format!("first on line {}, {}", row.line, self.place(column));
        let text = format!(
            "{cells} of \"{}\" treated as missing, {first}; `--missing` chooses what stands in",
            row.cell(column)
        );
        Some(Message::warning("no-signal-as-missing", text))
    }

    fn treat_infinite_as_missing(&self, values: &mut Array2<f64>, messages: &mut Messages) {
        let Some(first) = values.iter().position(|value| value.is_infinite()) else { return };

        let mut infinite = 0;
        for value in values.iter_mut().filter(|value| value.is_infinite()) {
            *value = f64::NAN;
            infinite += 1;
        }

        let line = self.body[first / self.samples.len()].line;
        let place = self.place(self.samples[first % self.samples.len()]);
        let values = count(infinite, "infinite value");
        let text = format!("{values} (Inf) treated as missing, first on line {line}, {place}");
        messages.push(Message::warning("infinite-values", text));
    }

    fn place(&self, column: usize) -> String {
        format!("column {} ({})", column + 1, excerpt(&self.columns[column].name))
    }
}
