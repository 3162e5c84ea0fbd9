//! GEO series matrix files.

use super::grid::{Grid, Row};
use super::layout::Layout;
use super::{Delimiter, InputOptions, Matrix};
use crate::error::{Error, Result};

const BEGIN: &str = "!series_matrix_table_begin";
const END: &str = "!series_matrix_table_end";

pub(super) fn looks_like(text: &str) -> bool {
    ["!Series_", "!Sample_", BEGIN].iter().any(|start| text.trim_start().starts_with(start))
}

pub(super) fn read(text: &str, options: &InputOptions, warnings: &mut Vec<String>) -> Result<Matrix> {
    let grid = Grid::parse(text, options.delimiter.unwrap_or(Delimiter::Tab))?;
    let rows = grid.rows();
    let marker = |name: &str| rows.iter().position(|row| row.cell(0) == name);
    let Some((begin, end)) = marker(BEGIN).zip(marker(END)).filter(|(begin, end)| begin < end) else {
        let cause = format!("the GEO series matrix has no {END} line, so the download was cut short");
        return Err(Error::input(cause, "Download it again.").at_line(rows.last().map_or(1, |row| row.line)));
    };
    let Some((header, body)) = rows[begin + 1..end].split_first().filter(|(_, body)| !body.is_empty()) else {
        let remedy =
            "GEO keeps RNA-seq counts in the series' supplementary files: download the count table from there.";
        return Err(Error::input("this GEO series matrix describes its samples but has no expression table", remedy)
            .at_line(rows[begin].line));
    };
    let mut layout = Layout::fixed("geo-series-matrix", *header, 1, body);
    let lines = |key: &'static str| rows[..begin].iter().filter(move |row| row.cell(0).starts_with(key));
    if let Some(titles) = lines("!Sample_title").next() {
        layout.annotate_samples("title", |at| titles.cell(at).to_owned());
    }
    let characteristics: Vec<&Row> = lines("!Sample_characteristics_ch1").collect();
    let mut keys: Vec<&str> = Vec::new();
    for (key, _) in characteristics.iter().flat_map(|row| row.cells().skip(1).filter_map(key_and_value)) {
        if !keys.contains(&key) && keys.len() < MOST_CHARACTERISTICS {
            keys.push(key);
        }
    }
    // A sample that lacks a key has its later ones slid up, so each cell is read by its own key.
    for key in keys {
        let value = |at: usize| {
            characteristics.iter().filter_map(|row| key_and_value(row.cell(at))).find(|entry| entry.0 == key)
        };
        layout.annotate_samples(key, |at| value(at).map_or("", |entry| entry.1).to_owned());
    }
    layout.into_matrix(options, warnings)
}

/// Free text with a colon in it would otherwise make a key for each sample.
const MOST_CHARACTERISTICS: usize = 200;

fn key_and_value(cell: &str) -> Option<(&str, &str)> {
    cell.split_once(':').map(|(key, value)| (key.trim(), value.trim()))
}
