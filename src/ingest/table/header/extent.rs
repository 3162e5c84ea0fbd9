//! Which rows make the header.

use std::collections::HashSet;
use std::ops::Range;

use crate::error::{Error, Result};
use crate::ingest::InputOptions;
use crate::ingest::table::dialects::{cluster, htseq, orange};
use crate::ingest::table::properties::{Genes, LINES_SEARCHED};
use crate::ingest::table::shape::RowShape;
use crate::ingest::table::{Row, vocabulary};
use crate::matrix::is_missing_word;
use crate::message::{Message, Messages};
use crate::words::count;

pub(in crate::ingest) const NO_HEADER: &str = "no-header";
/// Fewer numbers than this rise by chance too often to be taken for time points.
const LEAST_RISING_NAMES: usize = 3;
/// pandas' row for the name of the ids may follow this many rows of numbers, such as times.
const MOST_ROWS_BEFORE_THE_INDEX: usize = 3;

/// The rows of the header, of which there may be none. `top` is the first row that spans the table.
pub(super) fn find(
    rows: &[Row],
    top: usize,
    shape: &RowShape,
    genes: &Genes,
    options: &InputOptions,
    messages: &mut Messages,
) -> Result<Range<usize>> {
    let has_header = match (options.header_rows, options.header) {
        (Some(0), Some(true)) | (Some(1..), Some(false)) => {
            return Err(Error::usage("`--header` and `--header-rows` contradict each other", "Give one of them."));
        }
        (Some(stated), _) => stated > 0,
        (None, Some(stated)) => stated,
        (None, None) => starts_with_a_header(rows, top, shape, messages)?,
    };
    if !has_header {
        return Ok(top..top);
    }

    let above = rows[..top].iter().rev().take_while(|row| spans_columns(row, &rows[top], shape)).count();
    let guessed = top - above..top + 1 + rows_below(&rows[top], &rows[top + 1..], shape, genes);
    match options.header_rows {
        None => Ok(guessed),
        // The user may have counted the titles too.
        Some(stated) if stated == guessed.end && guessed.len() > 1 => Ok(guessed),
        Some(stated) => {
            let start = top - above.min(stated - 1);
            if stated >= rows.len() - start {
                let cause =
                    format!("`--header-rows` is {stated}, but the table has {}", count(rows.len() - start, "row"));
                return Err(Error::input(cause, "Count the rows above the first gene."));
            }
            Ok(start..start + stated)
        }
    }
}

fn starts_with_a_header(rows: &[Row], top: usize, shape: &RowShape, messages: &mut Messages) -> Result<bool> {
    let (first, others) = (rows[top], &rows[top + 1..]);
    if !shape.holds_values(&first) || has_numbers_as_names(first, others, shape) {
        return Ok(true);
    }

    let last_title = rows[..top].iter().rfind(|row| !row.starts_like_a_comment());
    if let Some(title) = last_title.filter(|title| title.filled() > 1) {
        let named = count(title.filled(), "column");
        let cause = format!("the header names {named}, but the rows have {} cells", shape.width);
        let remedy = "Name every column; or, if this line is a title, give `--header no`.";
        return Err(Error::input(cause, remedy).at_line(title.line));
    }
    // HTSeq never writes a header.
    if !rows[top..].iter().any(htseq::is_counter) {
        let text = format!(
            "line {} holds numbers, so it is read as a gene and the samples are numbered; \
             if it is the header, give `--header yes`",
            first.line
        );
        messages.push(Message::warning(NO_HEADER, text));
    }
    Ok(false)
}

/// Whether a first row of numbers names the samples, as time points or accession numbers do.
fn has_numbers_as_names(first: Row, others: &[Row], shape: &RowShape) -> bool {
    let label = first.cell(0);
    let is_labelled_so = vocabulary::names_ids(label) || vocabulary::names_a_sample_property(label);
    if label.is_empty() || is_labelled_so || shape.is_one_short(&first) {
        return true;
    }

    let numbers: Vec<Option<u64>> = shape.value_cells(&first).map(|cell| cell.parse().ok()).collect();
    let rises = numbers.len() >= LEAST_RISING_NAMES && numbers[0].is_some() && numbers.is_sorted_by(|a, b| a < b);
    if !rises || others.is_empty() {
        return false;
    }

    let id_has_a_digit = |row: &Row| row.cell(0).contains(|letter: char| letter.is_ascii_digit());
    (!id_has_a_digit(&first) && others.iter().all(id_has_a_digit))
        || others.iter().all(|row| has_a_fraction(row, shape))
}

fn has_a_fraction(row: &Row, shape: &RowShape) -> bool {
    shape.value_cells(row).any(|cell| cell.contains(['.', ',']) || is_missing_word(cell))
}

/// Whether a row above the `names` holds headings that each span several columns, as merged cells do.
fn spans_columns(row: &Row, names: &Row, shape: &RowShape) -> bool {
    let headed: Vec<usize> = shape.numeric.iter().copied().filter(|&at| !row.cell(at).is_empty()).collect();
    let each_spans_several = headed.windows(2).all(|pair| pair[1] > pair[0] + 1);
    let could_span = !row.starts_like_a_comment() && headed.len() > 1;
    could_span && (repeats_names(names, shape) || (each_spans_several && row.len() >= shape.width))
}

/// Whether a row fails to tell the columns of numbers apart.
fn repeats_names(row: &Row, shape: &RowShape) -> bool {
    shape.numeric.iter().map(|&at| row.cell(at)).collect::<HashSet<_>>().len() < shape.numeric.len()
}

/// How many of the rows `below` the first still belong to the header.
fn rows_below(first: &Row, below: &[Row], shape: &RowShape, genes: &Genes) -> usize {
    let near = &below[..below.len().min(LINES_SEARCHED)];
    if let Some(rows) = cluster::rows_about_samples(near).or_else(|| orange::rows_about_columns(near)) {
        return rows;
    }

    let last_gene = below.iter().take(2 * LINES_SEARCHED).rposition(|row| shape.holds_values(row)).unwrap_or(0);
    let above_a_gene = near.iter().take(last_gene).take_while(|row| !htseq::is_counter(row)).count();
    let near = &near[..above_a_gene];
    let lines = shape.lines_of(near);
    let needs_completing = repeats_names(first, shape);
    let completes_the_names = |row: &Row| {
        let label = shape.label_of(row);
        needs_completing && (label.is_empty() || vocabulary::names_ids(label))
    };

    let mut found = 0;
    loop {
        found += genes.count_properties(&lines[found..]);
        let reach = if needs_completing { 1 + MOST_ROWS_BEFORE_THE_INDEX } else { 1 };
        if let Some(index) = near[found..].iter().take(reach).position(|row| names_the_index(row, shape)) {
            return found + index + 1;
        }
        if !near.get(found).is_some_and(completes_the_names) {
            return found;
        }
        found += 1;
    }
}

/// pandas gives the name of the ids a row of its own under several header rows.
fn names_the_index(row: &Row, shape: &RowShape) -> bool {
    shape.numeric.iter().all(|&at| row.cell(at).is_empty()) && vocabulary::surely_names_ids(shape.label_of(row))
}
