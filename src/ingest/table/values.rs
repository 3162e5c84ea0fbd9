//! Parses the samples' cells as numbers.

use geneorder_solver::distance::LARGEST_VALUE;
use ndarray::Array2;
use rayon::prelude::*;

use super::Row;
use super::cell::{CellKind, Notation, says_no_cycle, says_no_signal};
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
        let blank = Vec::from_iter((0..self.columns.len()).filter(|&at| self.columns[at].role == ColumnRole::Empty));
        self.body.iter().try_for_each(|row| self.check_width(row, last_sample, &blank))
    }

    fn check_width(&self, row: &Row, last_sample: usize, blank_columns: &[usize]) -> Result<()> {
        let mut must_be_empty = blank_columns.iter().copied().chain(self.columns.len()..row.len());
        let remedy = if row.len() <= last_sample {
            "Add the missing cells (empty or NA), remove the line, or fetch the file again if it was cut short."
        } else if must_be_empty.any(|at| !row.cell(at).is_empty()) {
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

    /// Also returns whether a cell says that a well of a qPCR never crossed the threshold.
    pub fn parse(&self, notation: Notation, messages: &mut Messages) -> Result<(Array2<f64>, bool)> {
        let mut values = Array2::zeros((self.body.len(), self.samples.len()));
        let rows = values.as_slice_mut().expect("a new array is contiguous").par_chunks_mut(self.samples.len());
        let outcomes: Vec<_> = rows.zip(self.body).map(|(out, row)| self.parse_row(row, notation, out)).collect();

        let mut rows_with_gaps = Vec::new();
        for (at, outcome) in outcomes.into_iter().enumerate() {
            let is_complete = outcome.map_err(|column| self.fault(&self.body[at], column, notation))?;
            rows_with_gaps.extend((!is_complete).then_some(at));
        }
        if rows_with_gaps.is_empty() {
            return Ok((values, false));
        }

        let mut weak = Vec::new();
        for (row, values) in rows_with_gaps.into_iter().map(|at| (&self.body[at], values.row(at))) {
            let missing = self.samples.iter().zip(values).filter(|(_, value)| value.is_nan());
            weak.extend(
                missing
                    .map(|(&column, _)| (row, column))
                    .filter(|&(row, column)| says_no_signal(row.value_cell(column))),
            );
        }
        messages.extend(self.warning_of_weak_signals(&weak));
        self.treat_infinite_as_missing(&mut values, messages);
        Ok((values, weak.iter().any(|&(row, column)| says_no_cycle(row.cell(column)))))
    }

    /// Returns whether all the values are finite, or else the column of a cell that cannot be used.
    fn parse_row(&self, row: &Row, notation: Notation, out: &mut [f64]) -> std::result::Result<bool, usize> {
        let mut is_complete = true;
        for (value, &column) in out.iter_mut().zip(self.samples) {
            if let Some(count) = row.short_whole_number(column) {
                *value = f64::from(count);
                continue;
            }
            let number = notation.value(row.value_cell(column));
            *value = number.filter(|number| !number.is_finite() || number.abs() <= LARGEST_VALUE).ok_or(column)?;
            is_complete &= value.is_finite();
        }
        Ok(is_complete)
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

    fn warning_of_weak_signals(&self, weak: &[(&Row, usize)]) -> Option<Message> {
        let &(row, column) = weak.first()?;
        let cells = count(weak.len(), "cell");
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
