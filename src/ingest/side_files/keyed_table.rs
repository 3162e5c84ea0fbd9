//! A table in which one column holds the matrix's names.

use std::collections::HashSet;

use crate::ingest::Delimiter;
use crate::ingest::table::{Row, vocabulary, with_decimal_points};
use crate::matrix::{Annotation, NameIndex};

pub(super) struct KeyedTable<'a> {
    /// The column of names.
    pub key: usize,
    pub header: Option<Row<'a>>,
    pub body: Vec<Row<'a>>,
}

impl<'a> KeyedTable<'a> {
    /// Finds the column with most of our names, and the header above it.
    /// A row with fewer than `least_cells` is a title.
    pub fn find(rows: Vec<Row<'a>>, least_cells: usize, ours: &NameIndex) -> Self {
        Self::find_by(rows, least_cells, |name| ours.points_for(name))
    }

    /// Finds the column and the header as `find` does. `points` scores a text: 0 if it is none of our names, and
    /// highest for an exact match.
    pub fn find_by(mut rows: Vec<Row<'a>>, least_cells: usize, points: impl Fn(&str) -> usize) -> Self {
        let key = key_column(&rows, &points);
        let is_ours = |name: &str| points(name) > 0;
        // NCBI and QIIME start their headers with the sign of a comment.
        let is_a_header = |row: &Row| row.filled() > 1 && vocabulary::names_ids(row.cell(key));
        let has_a_plain_header = rows.iter().any(|row| is_a_header(row) && !row.starts_like_a_comment());
        rows.retain(|row| {
            is_ours(row.cell(key)) || !row.starts_like_a_comment() || (is_a_header(row) && !has_a_plain_header)
        });

        let first_of_ours = rows.iter().position(|row| is_ours(row.cell(key))).unwrap_or(rows.len());
        let header = header_among(&rows[..first_of_ours], key, least_cells);
        let body = rows.split_off(header.map_or(0, |header| header + 1));
        Self { key, header: rows.pop(), body }
    }

    pub fn keys(&self) -> impl Iterator<Item = &'a str> {
        self.body.iter().map(|row| row.cell(self.key))
    }

    /// The header's names, lined up with the body even where R left the first one out.
    pub fn column_names(&self) -> Vec<&'a str> {
        let width = self.body.iter().map(Row::len).min().unwrap_or(0);
        let mut names: Vec<&str> = self.header.map_or_else(|| vec![""; width], |header| header.cells().collect());
        if names.len() + 1 == width && self.body.iter().any(|row| row.extent() == width) {
            names.insert(0, "");
        }
        names
    }

    /// The columns besides the key, each with a name.
    pub fn other_columns(&self) -> Vec<(usize, String)> {
        let others = self.column_names().into_iter().enumerate().filter(|&(at, _)| at != self.key);
        others
            .map(|(at, name)| (at, if name.is_empty() { format!("column {}", at + 1) } else { name.to_owned() }))
            .collect()
    }

    /// Lets an annotation from this table be read as numbers, if it has them with decimal commas.
    pub fn with_numbers(&self, annotation: Annotation) -> Annotation {
        let delimiter = self.body.first().and_then(Row::delimiter);
        // In a file whose cells are separated by commas, "1,2" in quotes is a list.
        match delimiter {
            Some(Delimiter::Comma) => annotation,
            _ => with_decimal_points(annotation, delimiter == Some(Delimiter::Semicolon)),
        }
    }

    /// The first line of a plain list, if it is neither one of our names nor a usual header.
    pub fn doubtful_header(&self) -> Option<&'a str> {
        let first = self.header?.cell(self.key);
        (self.column_names().len() == 1 && !vocabulary::names_ids(first)).then_some(first)
    }
}

/// The column with the most of our names. In a tie, a column headed like ids wins, and then the first. Each name counts
/// once, since a column of groups may repeat a word that is also a gene's name.
fn key_column(rows: &[Row], points: impl Fn(&str) -> usize) -> usize {
    let mut sums = vec![0; rows.iter().map(Row::len).max().unwrap_or(1)];
    let mut seen = HashSet::new();
    for row in rows {
        for (at, cell) in row.cells().enumerate() {
            let points = points(cell);
            if points > 0 && seen.insert((at, cell)) {
                sums[at] += points;
            }
        }
    }

    let is_named = |at: usize| rows.first().is_some_and(|row| vocabulary::names_ids(row.cell(at)));
    (0..sums.len()).rev().max_by_key(|&at| (sums[at], is_named(at))).unwrap_or(0)
}

/// `rows` are those above the first of our names.
fn header_among(rows: &[Row], key: usize, least_cells: usize) -> Option<usize> {
    if let Some(named) = rows.iter().position(|row| vocabulary::names_ids(row.cell(key))) {
        return Some(named);
    }

    let fullest = rows.iter().map(Row::filled).max().unwrap_or(0).max(least_cells);
    let is_full = |row: &Row| row.filled() + usize::from(row.cell(0).is_empty()) >= fullest;
    // R's header for one column of values is a single word.
    rows.iter().position(is_full).or((rows.len() == 1).then_some(0))
}
