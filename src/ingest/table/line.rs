//! A row or a column of a table, so that both can be judged by the same code.

use super::Row;

/// The name and some of the cells of a row or a column.
pub(super) struct Line<'a> {
    pub name: &'a str,
    pub cells: Vec<&'a str>,
}

impl<'a> Line<'a> {
    pub fn of_column(name: &'a str, column: usize, rows: &[Row<'a>]) -> Self {
        Self { name, cells: rows.iter().map(|row| row.value_cell(column)).collect() }
    }

    pub fn of_row(name: &'a str, row: &Row<'a>, columns: &[usize]) -> Self {
        Self { name, cells: columns.iter().map(|&column| row.value_cell(column)).collect() }
    }
}

/// At most this many of the items, at even steps from the first.
pub(super) fn spread_over<T: Copy>(items: &[T], most: usize) -> Vec<T> {
    items.iter().copied().step_by(items.len().div_ceil(most).max(1)).collect()
}
