//! Learns what a row of values looks like, so that the table can be found among titles and comments.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::cell::CellKind;
use super::line::{Line, spread_over};
use super::properties::SAMPLES_COMPARED;
use super::tally::Tally;
use super::{Row, vocabulary};
use crate::error::{Error, Result};

/// The kind of each column is judged from this many rows, spread over the table.
const ROWS_SAMPLED: usize = 500;

pub(super) struct RowShape {
    pub width: usize,
    /// The columns after the first that hold numbers.
    pub numeric: Vec<usize>,
}

impl RowShape {
    pub fn usual_among(rows: &[Row]) -> Result<Self> {
        let Some(width) = usual_width(rows) else {
            return Err(Error::input("the file holds no table", "Give a table with one row for each gene."));
        };

        let sampled: Vec<Row> = rows.iter().rev().step_by(rows.len().div_ceil(ROWS_SAMPLED)).copied().collect();
        let tallies = Tally::of_columns(&sampled, width);
        let first_used = tallies.iter().position(|tally| tally.filled() > 0).unwrap_or(0);
        let numeric = (first_used + 1..width).filter(|&at| tallies[at].is_numeric()).collect();
        Ok(Self { width, numeric })
    }

    /// A row's cells in the columns of numbers.
    pub fn value_cells<'a>(&self, row: &Row<'a>) -> impl Iterator<Item = &'a str> + Clone {
        self.numeric.iter().map(|&at| row.value_cell(at))
    }

    pub fn holds_values(&self, row: &Row) -> bool {
        let kinds = || self.value_cells(row).map(CellKind::of);
        let is_long_enough = self.numeric.last().is_some_and(|&last| row.len() > last);
        is_long_enough && kinds().all(|kind| kind != CellKind::Text) && kinds().any(CellKind::is_number)
    }

    /// Whether the columns of numbers hold several words, and more words than numbers.
    pub fn holds_words(&self, row: &Row) -> bool {
        let kinds = || self.value_cells(row).map(CellKind::of);
        let words = kinds().filter(|&kind| kind == CellKind::Text).count();
        words > 1 && words > kinds().filter(|kind| kind.is_number()).count()
    }

    /// The first text to the left of the numbers.
    pub fn label_of<'a>(&self, row: &Row<'a>) -> &'a str {
        let before_the_numbers = self.numeric.first().copied().unwrap_or(1);
        row.cells().take(before_the_numbers).find(|cell| !cell.is_empty()).unwrap_or("")
    }

    /// The rows by their labels and some of their cells in the columns of numbers. A comment has neither.
    pub fn lines_of<'a>(&self, rows: &[Row<'a>]) -> Vec<Line<'a>> {
        let compared = spread_over(&self.numeric, SAMPLES_COMPARED);
        let line = |row: &Row<'a>| match row.starts_like_a_comment() {
            true => Line::of_row("", row, &[]),
            false => Line::of_row(self.label_of(row), row, &compared),
        };
        rows.iter().map(line).collect()
    }

    /// Whether the row has one cell too few, as a header has when R's `write.table` gives the ids no name.
    pub fn is_one_short(&self, row: &Row) -> bool {
        row.len() + 1 == self.width
    }

    /// Whether a row could be the header or the first gene, and not a title.
    fn could_be_top(&self, row: &Row) -> bool {
        let has_several_cells = row.filled() > 1 || (self.width <= 2 && row.len() > 1);
        let covered = self.numeric.iter().filter(|&&at| !row.cell(at).is_empty() || self.is_one_short(row));
        let spans_the_table = 2 * covered.count() > self.numeric.len();
        !row.starts_like_a_comment() && has_several_cells && (spans_the_table || self.holds_values(row))
    }

    pub fn top_of(&self, rows: &[Row]) -> usize {
        let first_uncommented = || rows.iter().position(|row| !row.starts_like_a_comment());
        let top = rows.iter().position(|row| self.could_be_top(row)).or_else(first_uncommented).unwrap_or(0);

        let is_a_gene = self.holds_values(&rows[top]) && !vocabulary::names_ids(rows[top].cell(0));
        if top > 0 && is_a_gene && self.is_a_disguised_header(&rows[top - 1]) { top - 1 } else { top }
    }

    /// The header may be written as a comment, or as R writes it for a single sample.
    fn is_a_disguised_header(&self, row: &Row) -> bool {
        if row.starts_like_a_comment() {
            row.len() == self.width && row.filled() + 1 >= self.width
        } else {
            self.width == 2 && row.len() == 1
        }
    }
}

/// The rows of one length.
#[derive(Default)]
struct WidthCount {
    with_numbers: usize,
    all: usize,
    first_row: usize,
}

/// The most common length of the rows that hold numbers. In a tie, the length that appears first wins.
fn usual_width(rows: &[Row]) -> Option<usize> {
    let mut counts: BTreeMap<usize, WidthCount> = BTreeMap::new();
    for (at, row) in rows.iter().enumerate().filter(|(_, row)| !row.starts_like_a_comment()) {
        let count = counts.entry(row.len()).or_insert(WidthCount { first_row: at, ..WidthCount::default() });
        count.with_numbers += usize::from(row.cells().skip(1).any(|cell| CellKind::of(cell).is_number()));
        count.all += 1;
    }

    let rank = |count: &WidthCount| {
        let without_numbers = if count.with_numbers == 0 { count.all } else { 0 };
        (count.with_numbers, without_numbers, Reverse(count.first_row))
    };
    counts.into_iter().max_by_key(|(_, count)| rank(count)).map(|(width, _)| width)
}

/// The numbers in a column, if every cell holds a whole number.
pub(super) fn whole_numbers(column: usize, body: &[Row]) -> Option<Vec<u64>> {
    body.iter().map(|row| row.cell(column).parse().ok()).collect()
}

/// Whether a column counts the rows from 0 or 1.
pub(super) fn are_row_numbers(column: usize, body: &[Row]) -> bool {
    whole_numbers(column, body).is_some_and(|numbers| {
        let starts_low = numbers.first().is_some_and(|&start| start <= 1);
        starts_low && numbers.is_sorted_by(|a, b| b.checked_sub(*a) == Some(1))
    })
}
