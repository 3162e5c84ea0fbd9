//! Groups the rows of a long table by the texts in some of their columns.

use indexmap::IndexSet;

use crate::ingest::table::Row;

pub(super) struct Levels {
    /// The level of each row. The levels are numbered as they first appear.
    pub of_row: Vec<usize>,
    pub first_rows: Vec<usize>,
}

impl Levels {
    /// A level for each combination of the texts in these columns.
    pub fn of(columns: &[usize], rows: &[Row]) -> Self {
        let one_for_all = Self { of_row: vec![0; rows.len()], first_rows: vec![0; rows.len().min(1)] };
        columns.iter().fold(one_for_all, |levels, &column| levels.split_by(column, rows))
    }

    pub fn split_by(&self, column: usize, rows: &[Row]) -> Self {
        let mut seen: IndexSet<(usize, &str), foldhash::fast::FixedState> = IndexSet::default();
        let mut split = Self { of_row: Vec::with_capacity(rows.len()), first_rows: Vec::new() };
        for (at, row) in rows.iter().enumerate() {
            let (level, is_new) = seen.insert_full((self.of_row[at], row.cell(column)));
            split.of_row.push(level);
            split.first_rows.extend(is_new.then_some(at));
        }
        split
    }

    pub fn len(&self) -> usize {
        self.first_rows.len()
    }

    /// Whether all the rows of a level have the same text in this column.
    pub fn determine(&self, column: usize, rows: &[Row]) -> bool {
        rows.iter().zip(&self.of_row).all(|(row, &level)| row.cell(column) == rows[self.first_rows[level]].cell(column))
    }
}
