//! What the first rows of a table show at a glance, before any of its columns has a role.

use super::Row;
use super::cell::CellKind;
use super::name::ColumnName;

const ROWS_SAMPLED: usize = 200;
/// Titles and comments may stand above the header.
const ROWS_SEARCHED_FOR_NAMES: usize = 5;

pub(in crate::ingest) struct Glance<'a> {
    /// The most cells that a row has.
    pub widest: usize,
    /// Whether the rows are of many lengths, as those of a GMT are.
    pub is_ragged: bool,
    /// Whether most cells after the first column are numbers.
    pub is_mostly_numbers: bool,
    /// The name of a column of P values.
    pub p_values: Option<&'a str>,
}

impl<'a> Glance<'a> {
    pub fn at(rows: &[Row<'a>]) -> Self {
        let rows = &rows[..rows.len().min(ROWS_SAMPLED)];
        let widest = rows.iter().map(Row::len).max().unwrap_or(0);

        let (mut numbers, mut texts) = (0, 0);
        for cell in rows.iter().skip(1).flat_map(|row| row.cells().skip(1)) {
            match CellKind::of(cell) {
                CellKind::Missing => {}
                CellKind::Text => texts += 1,
                _ => numbers += 1,
            }
        }

        let names = rows.iter().take(ROWS_SEARCHED_FOR_NAMES).flat_map(|row| row.cells());
        Self {
            widest: rows.iter().map(Row::extent).max().unwrap_or(0),
            is_ragged: 2 * rows.iter().filter(|row| row.len() < widest).count() >= rows.len(),
            is_mostly_numbers: numbers > texts,
            p_values: names.into_iter().find(|name| ColumnName::new(name).names_p_values()),
        }
    }

    /// Whether this looks like a matrix, even if it should turn out to have a fault.
    pub fn holds_values(&self) -> bool {
        self.widest > 2 && self.is_mostly_numbers && !self.is_ragged && self.p_values.is_none()
    }
}
