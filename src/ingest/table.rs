//! A table as people save it: finds the header and the genes among titles, comments and counters.
//! PCL, CDT, featureCounts and HTSeq files are such tables, with rows and columns known by name.

use std::collections::BTreeMap;

use super::cell::{Kind, is_missing};
use super::grid::{Grid, Row};
use super::layout::{Layout, Tally};
use super::{InputOptions, Matrix, columns, names};
use crate::error::{Error, Result};
use crate::words::{count, excerpt};

pub(super) fn read(
    grid: &Grid,
    format: &'static str,
    options: &InputOptions,
    warnings: &mut Vec<String>,
) -> Result<Matrix> {
    let mut rows = grid.rows();
    let width = usual_width(&rows)
        .ok_or_else(|| Error::input("the file holds no table", "Give a table with one row for each gene."))?;
    let numeric = numeric_columns(&rows, width);
    let holds_values = |row: &Row| {
        let cells = || numeric.iter().map(|&at| Kind::of(row.cell(at)));
        numeric.last().is_some_and(|&last| row.len() > last)
            && cells().all(|kind| kind != Kind::Text)
            && cells().any(Kind::is_number)
    };
    let spans_table = |row: &Row| {
        2 * numeric.iter().filter(|&&at| !row.cell(at).is_empty() || row.len() + 1 == width).count() > numeric.len()
    };
    let is_top = |row: &Row| {
        !row.starts_like_a_comment()
            && (row.filled() > 1 || width <= 2 && row.len() > 1)
            && (spans_table(row) || holds_values(row))
    };
    let mut top = rows
        .iter()
        .position(is_top)
        .unwrap_or_else(|| rows.iter().position(|row| !row.starts_like_a_comment()).unwrap_or(0));
    // The header itself may be written as a comment, or as R writes it for a single sample.
    if let Some(above) = top.checked_sub(1).map(|above| rows[above]) {
        let is_whole = above.starts_like_a_comment() && above.filled() + 1 >= width && above.len() == width;
        top -= usize::from(
            (is_whole || (width == 2 && above.len() == 1 && !above.starts_like_a_comment()))
                && holds_values(&rows[top])
                && !names::is_id_header(rows[top].cell(0)),
        );
    }
    let titles: Vec<Row> = rows.drain(..top).filter(|row| !row.starts_like_a_comment()).collect();
    let first = rows[0];
    if first.cell(0) == "Status" && rows.get(1).is_some_and(|row| row.cell(0) == "Assigned") {
        return Err(Error::input(
            "this is the summary of a featureCounts run, not its counts",
            "Give the file of the same name without .summary.",
        ));
    }
    let has_counters = rows.iter().any(|row| names::is_counter(row.cell(0)));
    let has_header = options.header.unwrap_or_else(|| !holds_values(&first) || reads_as_header(&rows, &numeric, width));
    if !has_header && options.header.is_none() {
        if let Some(title) = titles.last().filter(|title| title.filled() > 1) {
            let cause =
                format!("the header names {}, but the rows have {width} cells", count(title.filled(), "column"));
            return Err(Error::input(cause, "Name every column; or, if this line is a title, give --header no.")
                .at_line(title.line));
        }
        if !has_counters {
            warnings.push(format!("line {} holds numbers, so it is read as a gene and the samples are numbered; if it is the header, give --header yes", first.line));
        }
    }
    if let Some(title) = titles.first() {
        warnings.push(format!(
            "skipped {} above the table, from \"{}\"",
            count(titles.len(), "title line"),
            excerpt(title.cell(0))
        ));
    }

    let mut body = rows.split_off(usize::from(has_header));
    let cluster_rows = body.iter().take_while(|row| names::is_cluster_row(row.cell(0))).count();
    body.drain(..cluster_rows);
    body.retain(|row| {
        !names::is_counter(row.cell(0))
            && (!row.starts_like_a_comment()
                || holds_values(row)
                || row.len() == width && row.filled() == 1 && !row.cell(0).contains(' '))
    });
    if let Some(row) = body.iter().find(|row| row.starts_like_a_comment()) {
        warnings.push(format!("line {} starts with # but holds values, so it is read as a gene", row.line));
    }
    let header = has_header.then(|| header_names(first, &body, width));
    let width = header.as_ref().map_or(width, Vec::len);
    let tallies = Tally::of_columns(&body, width);
    let columns = columns::assign(header.as_deref(), &body, &tallies, options, warnings)
        .map_err(|error| error.at_line(first.line))?;
    let format = match first.cells().take(6).collect::<Vec<_>>()[..] {
        ["GID", ..] => "cdt",
        ["Geneid", "Chr", "Start", "End", "Strand", "Length"] => "featurecounts",
        _ if cluster_rows > 0 || first.cells().any(|name| name == "GWEIGHT") => "pcl",
        _ if has_counters => "htseq",
        _ => format,
    };
    Layout { format, delimiter: grid.delimiter, columns, body: &body, tallies, sample_annotations: Vec::new() }
        .into_matrix(options, warnings)
}

/// The most common length of the rows that hold numbers. Of equally common ones, the earliest.
fn usual_width(rows: &[Row]) -> Option<usize> {
    let mut widths = BTreeMap::new();
    for (at, row) in rows.iter().enumerate().filter(|(_, row)| !row.starts_like_a_comment()) {
        let entry = widths.entry(row.len()).or_insert((0, 0, usize::MAX - at));
        entry.0 += usize::from(row.cells().skip(1).any(|cell| Kind::of(cell).is_number()));
        entry.1 += usize::from(entry.0 == 0);
    }
    let rank = |(_, (numeric, others, earliness)): &(usize, (usize, usize, usize))| {
        (*numeric, if *numeric == 0 { *others } else { 0 }, *earliness)
    };
    widths.into_iter().max_by_key(rank).map(|(width, _)| width)
}

/// The columns after the first that hold numbers, judged from rows all over the table.
fn numeric_columns(rows: &[Row], width: usize) -> Vec<usize> {
    let spread: Vec<Row> = rows.iter().rev().step_by(rows.len().div_ceil(500)).copied().collect();
    let tallies = Tally::of_columns(&spread, width);
    let first = tallies.iter().position(|tally| tally.numbers() + tally.get(Kind::Text) > 0).unwrap_or(0);
    (first + 1..width).filter(|&at| tallies[at].is_numeric()).collect()
}

/// Whether a first row of numbers names the samples, as time points or accession numbers do.
fn reads_as_header(rows: &[Row], numeric: &[usize], width: usize) -> bool {
    let first = rows[0];
    let has_digit = |row: &Row| row.cell(0).contains(|letter: char| letter.is_ascii_digit());
    let values: Vec<Option<u64>> = numeric.iter().map(|&at| first.cell(at).parse().ok()).collect();
    let counts_up = values.len() >= 3 && values[0].is_some() && values.is_sorted_by(|a, b| a < b);
    let others_are_fractions = || {
        rows[1..]
            .iter()
            .all(|row| numeric.iter().any(|&at| row.cell(at).contains(['.', ',']) || is_missing(row.cell(at))))
    };
    let is_odd_one_out =
        || rows.len() > 1 && ((!has_digit(&first) && rows[1..].iter().all(has_digit)) || others_are_fractions());
    first.cell(0).is_empty()
        || names::is_id_header(first.cell(0))
        || first.len() + 1 == width
        || (counts_up && is_odd_one_out())
}

fn header_names(header: Row, body: &[Row], width: usize) -> Vec<String> {
    let mut names: Vec<String> = header.cells().map(str::to_owned).collect();
    // R's write.table gives the ids no name. A delimiter at the end of each row is not that.
    let last_holds_values = body.iter().any(|row| !row.cell(width - 1).is_empty());
    let ids_are_named = || {
        names::is_id_header(header.cell(0))
            && body.iter().all(|row| Kind::of(row.cell(1)) != Kind::Text)
            && body.iter().any(|row| Kind::of(row.cell(0)) == Kind::Text)
    };
    if header.len() + 1 == width && last_holds_values && !ids_are_named() {
        names.insert(0, String::new());
    }
    names
}
