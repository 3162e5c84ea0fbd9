//! Which rows make the header.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::error::{Error, Result};
use crate::ingest::InputOptions;
use crate::ingest::table::dialects::{cluster, htseq, orange};
use crate::ingest::table::name::series_of;
use crate::ingest::table::shape::RowShape;
use crate::ingest::table::{Row, vocabulary};
use crate::matrix::is_missing_word;
use crate::words::count;

/// Fewer numbers than this rise by chance too often to be taken for time points.
const LEAST_RISING_NAMES: usize = 3;
/// Clinical tables put many rows of annotations above their genes.
const MOST_HEADER_ROWS: usize = 100;
/// Rows of numbers, such as ages, count as header if at most this many stand between two that surely do.
const MOST_ROWS_BRIDGED: usize = 3;
/// A first row is compared with this many of the genes.
const GENES_COMPARED: usize = 200;

/// The rows of the header, of which there may be none. `top` is the first row that spans the table.
pub(super) fn find(
    rows: &[Row],
    top: usize,
    shape: &RowShape,
    options: &InputOptions,
    warnings: &mut Vec<String>,
) -> Result<Range<usize>> {
    let has_header = match (options.header_rows, options.header) {
        (Some(0), Some(true)) | (Some(1..), Some(false)) => {
            return Err(Error::usage("--header and --header-rows contradict each other", "Give one of them."));
        }
        (Some(stated), _) => stated > 0,
        (None, Some(stated)) => stated,
        (None, None) => starts_with_a_header(rows, top, shape, warnings)?,
    };
    if !has_header {
        return Ok(top..top);
    }

    let above = rows[..top].iter().rev().take_while(|row| spans_columns(row, &rows[top], shape)).count();
    let guessed = top - above..top + 1 + rows_below(&rows[top], &rows[top + 1..], shape);
    match options.header_rows {
        None => Ok(guessed),
        // The user may have counted the titles too.
        Some(stated) if stated == guessed.end && guessed.len() > 1 => Ok(guessed),
        Some(stated) => {
            let start = top - above.min(stated - 1);
            if stated >= rows.len() - start {
                let cause =
                    format!("--header-rows is {stated}, but the table has {}", count(rows.len() - start, "row"));
                return Err(Error::input(cause, "Count the rows above the first gene."));
            }
            Ok(start..start + stated)
        }
    }
}

fn starts_with_a_header(rows: &[Row], top: usize, shape: &RowShape, warnings: &mut Vec<String>) -> Result<bool> {
    let (first, others) = (rows[top], &rows[top + 1..]);
    if !shape.holds_values(&first) || has_numbers_as_names(first, others, shape) {
        return Ok(true);
    }

    let last_title = rows[..top].iter().rfind(|row| !row.starts_like_a_comment());
    if let Some(title) = last_title.filter(|title| title.filled() > 1) {
        let named = count(title.filled(), "column");
        let cause = format!("the header names {named}, but the rows have {} cells", shape.width);
        let remedy = "Name every column; or, if this line is a title, give --header no.";
        return Err(Error::input(cause, remedy).at_line(title.line));
    }
    // HTSeq never writes a header.
    if !rows[top..].iter().any(htseq::is_counter) {
        warnings.push(format!(
            "line {} holds numbers, so it is read as a gene and the samples are numbered; \
             if it is the header, give --header yes",
            first.line
        ));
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
fn rows_below(first: &Row, below: &[Row], shape: &RowShape) -> usize {
    let near = &below[..below.len().min(MOST_HEADER_ROWS)];
    if let Some(rows) = cluster::rows_about_samples(near).or_else(|| orange::rows_about_columns(near)) {
        return rows;
    }

    let needs_completing = repeats_names(first, shape);
    let mut found = 0;
    for (at, row) in near.iter().enumerate() {
        let genes = &below[at + 1..];
        if htseq::is_counter(row) || !genes.iter().take(MOST_HEADER_ROWS).any(|gene| shape.holds_values(gene)) {
            break;
        }

        let is_next = at == found;
        let is_bridged = at - found <= MOST_ROWS_BRIDGED;
        if is_bridged && names_the_index(row, shape) && (is_next || needs_completing) {
            return at + 1;
        }
        if (is_next && describes_samples(row, genes, needs_completing, shape))
            || (is_bridged && found > 0 && holds_classes(row, genes, shape))
        {
            found = at + 1;
        } else if !is_bridged {
            break;
        }
    }
    found
}

/// pandas gives the name of the ids a row of its own under several header rows.
fn names_the_index(row: &Row, shape: &RowShape) -> bool {
    shape.numeric.iter().all(|&at| row.cell(at).is_empty()) && vocabulary::surely_names_ids(shape.label_of(row))
}

fn describes_samples(row: &Row, genes: &[Row], needs_completing: bool, shape: &RowShape) -> bool {
    let label = shape.label_of(row);
    let completes_the_names = needs_completing && (label.is_empty() || vocabulary::names_ids(label));
    let is_named_so = vocabulary::names_a_sample_property(label) || vocabulary::names_samples(label);
    completes_the_names || is_named_so || holds_classes(row, genes, shape) || holds_codes(row, genes, shape)
}

/// Whether the row holds words where genes have numbers. If its id continues the genes' series, it is a gene with
/// faulty cells instead.
fn holds_classes(row: &Row, genes: &[Row], shape: &RowShape) -> bool {
    let series = series_of(shape.label_of(row));
    let is_one_of_the_genes = |gene: &Row| series.contains('#') && series_of(shape.label_of(gene)) == series;
    shape.holds_words(row) && !row.starts_like_a_comment() && !genes.last().is_some_and(is_one_of_the_genes)
}

/// Whether the row holds a few whole numbers that each repeat, above genes that all have fractions.
fn holds_codes(row: &Row, genes: &[Row], shape: &RowShape) -> bool {
    const LEAST_GENES: usize = 5;

    let mut times: HashMap<&str, usize> = HashMap::new();
    for cell in shape.value_cells(row) {
        *times.entry(cell).or_default() += 1;
    }
    let are_codes = times.len() > 1 && times.iter().all(|(cell, &times)| times > 1 && cell.parse::<u32>().is_ok());

    let is_all_zero = |gene: &Row| shape.value_cells(gene).all(|cell| cell == "0");
    let mut compared = genes.iter().take(GENES_COMPARED);
    let series = series_of(shape.label_of(row));
    are_codes
        && genes.len() >= LEAST_GENES
        && !series.contains('#')
        && compared.all(|gene| has_a_fraction(gene, shape) || is_all_zero(gene))
}
