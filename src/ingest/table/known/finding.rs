//! Finds a known format's header among an instrument's settings, and the rows under it.

use std::collections::HashSet;

use super::description::{Format, Rows};
use super::headings::{column_headed, key_of};
use crate::ingest::table::dialects::perseus;
use crate::ingest::table::header::Table;
use crate::ingest::table::{Grid, Row};
use crate::matrix::RowRole;
use crate::words::plain;

/// A header stands within this many rows, or else starts a section.
const ROWS_SEARCHED: usize = 100;

/// A format whose headings stand in this row of the grid.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub format: &'static Format,
    header: usize,
}

impl Place {
    /// The places are in the order of the `formats`.
    pub fn all_in(rows: &[Row], formats: impl Iterator<Item = &'static Format>) -> Vec<Self> {
        let could_be_a_header = |&at: &usize| at < ROWS_SEARCHED || marks_a_section(&rows[at - 1]);
        let is_a_word = |cell: &&str| cell.starts_with(|letter: char| !letter.is_ascii_digit() && letter != '-');
        let keys_of = |at: usize| HashSet::<String>::from_iter(rows[at].cells().filter(is_a_word).map(key_of));
        let candidates = Vec::from_iter((0..rows.len()).filter(could_be_a_header).map(|at| (at, keys_of(at))));

        let mut places = Vec::new();
        for format in formats {
            let wanted = Vec::from_iter(format.headings.iter().map(|one| Vec::from_iter(one.split('|').map(plain))));
            let has_them = |keys: &HashSet<String>| wanted.iter().all(|one| one.iter().any(|key| keys.contains(key)));
            places
                .extend(candidates.iter().find(|(_, keys)| has_them(keys)).map(|&(header, _)| Self { format, header }));
        }
        places
    }
}

/// Whether the row is like `[Results]` or `</Code_Summary>`.
fn marks_a_section(row: &Row) -> bool {
    let first = row.cell(0);
    let is_in_brackets =
        (first.starts_with('[') && first.ends_with(']')) || (first.starts_with('<') && first.ends_with('>'));
    is_in_brackets && row.filled() == 1
}

/// The table of a known format.
pub(super) struct Found<'a> {
    pub format: &'static Format,
    pub table: Table<'a>,
    /// The rows above the header.
    pub above: Vec<Row<'a>>,
}

impl<'a> Found<'a> {
    pub fn at(Place { format, header }: Place, grid: &'a Grid) -> Self {
        let mut rows = grid.rows();
        let mut rest = rows.split_off(header + 1);
        rest.truncate(rest.iter().position(marks_a_section).unwrap_or(rest.len()));

        let mut table = Table::under(rows[header], &rest);
        table.sample_annotations = perseus::sample_annotations(&rest, table.names.len());
        let above = rows[..header].to_vec();
        table
            .skipped
            .extend(above.iter().map(|row| row.skipped_as(RowRole::Header, "stands above this format's header")));

        let rules = format.skipped.iter().filter_map(|rows| Some((column_headed(rows.column, &table.names)?, rows)));
        let rules: Vec<(usize, &Rows)> = rules.collect();
        for row in rest {
            match rules.iter().find(|(column, rows)| rows.holds_for(row.cell(*column))) {
                Some((_, rows)) => table.skipped.push(row.skipped_as(RowRole::Counter, rows.reason)),
                None if row.cell(0).starts_with("#!{") => {
                    table.skipped.push(row.skipped_as(RowRole::Annotation, "a note of Perseus"))
                }
                None => table.body.push(row),
            }
        }
        Self { format, table, above }
    }
}
