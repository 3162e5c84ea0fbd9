//! Reads GEO series matrix files.

use crate::error::{Error, Result};
use crate::ingest::table::{Grid, Layout, Row};
use crate::ingest::{Delimiter, InputOptions};
use crate::matrix::{Matrix, Quantity};
use crate::message::Messages;

const BEGIN: &str = "!series_matrix_table_begin";
const END: &str = "!series_matrix_table_end";
const WITHOUT_A_KEY: &str = "characteristics";
/// Free text with a colon in it would otherwise make a key for each sample.
const MOST_CHARACTERISTICS: usize = 200;

pub(super) fn recognises(text: &str) -> bool {
    ["!Series_", "!Sample_", BEGIN].iter().any(|start| text.trim_start().starts_with(start))
}

pub(super) fn read(text: &str, options: &InputOptions, messages: &mut Messages) -> Result<Matrix> {
    let grid =
        Grid::parse(text, options.delimiter.unwrap_or(Delimiter::Tab))?.with_missing_words(&options.missing_words);
    let rows = grid.rows();

    let marker = |name: &str| rows.iter().position(|row| row.cell(0) == name);
    let Some((begin, end)) = marker(BEGIN).zip(marker(END)).filter(|(begin, end)| begin < end) else {
        let cause = format!("the GEO series matrix has no {END} line, so the download was cut short");
        return Err(Error::input(cause, "Download it again.").at_line(rows.last().map_or(1, |row| row.line)));
    };
    let Some((header, body)) = rows[begin + 1..end].split_first().filter(|(_, body)| !body.is_empty()) else {
        let cause = "this GEO series matrix describes its samples but has no expression table";
        let remedy =
            "GEO keeps RNA-seq counts in the series' supplementary files: download the count table from there.";
        return Err(Error::input(cause, remedy).at_line(rows[begin].line));
    };

    let mut layout = Layout::with_samples_in(|at| at > 0, "geo-series-matrix", *header, body);
    annotate_samples(&mut layout, &rows[..begin]);

    let mut matrix = layout.into_matrix(options, messages)?;
    let is_sequenced = lines_of("!Sample_library_strategy", &rows[..begin]).len()
        + lines_of("!Sample_tag_count", &rows[..begin]).len()
        > 0;
    matrix.origin.quantity = (!is_sequenced).then_some(Quantity::Intensities);
    Ok(matrix)
}

fn lines_of<'a>(key: &str, preamble: &[Row<'a>]) -> Vec<Row<'a>> {
    preamble.iter().copied().filter(|row| row.cell(0).starts_with(key)).collect()
}

fn annotate_samples(layout: &mut Layout, preamble: &[Row]) {
    if let Some(titles) = lines_of("!Sample_title", preamble).first() {
        layout.annotate_samples("title", |at| titles.cell(at).to_owned());
    }

    let mut names_taken = Vec::new();
    for channel in ["ch1", "ch2"] {
        let lines = lines_of(&format!("!Sample_characteristics_{channel}"), preamble);
        for key in keys_in(&lines) {
            let name = if names_taken.contains(&key) { format!("{key} ({channel})") } else { key.to_owned() };
            layout.annotate_samples(&name, |at| values_of(key, at, &lines));
            names_taken.push(key);
        }
    }
}

fn keys_in<'a>(lines: &[Row<'a>]) -> Vec<&'a str> {
    let mut keys: Vec<&str> = Vec::new();
    for (key, _) in lines.iter().flat_map(|row| row.cells().skip(1).filter_map(key_and_value)) {
        if !keys.contains(&key) && keys.len() < MOST_CHARACTERISTICS {
            keys.push(key);
        }
    }
    keys
}

/// If a sample lacks a characteristic, GEO moves its later ones up a line. So each cell is read by the key inside it.
fn values_of(key: &str, sample: usize, lines: &[Row]) -> String {
    let entries = lines.iter().filter_map(|row| key_and_value(row.cell(sample)));
    entries.filter(|&(found, _)| found == key).map(|(_, value)| value).collect::<Vec<_>>().join("; ")
}

fn key_and_value(cell: &str) -> Option<(&str, &str)> {
    let (key, value) = cell.split_once(':').unwrap_or((WITHOUT_A_KEY, cell));
    (!cell.is_empty()).then(|| (key.trim(), value.trim()))
}
