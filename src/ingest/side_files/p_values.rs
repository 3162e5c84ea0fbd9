//! The p-values in a table of results.

use indexmap::IndexMap;

use super::cut::{Cut, inapplicable};
use super::keyed_table::KeyedTable;
use crate::error::{Error, Result};
use crate::ingest::table::{ColumnName, Notation, Row};
use crate::matrix::find_named;
use crate::message::{Message, Messages};
use crate::words::{excerpt, some_of};

const COLUMNS_SHOWN: usize = 12;

/// The column that the cut-off applies to. If the table has none, all its genes are kept.
pub(super) fn column_to_cut(
    table: &KeyedTable,
    cut: Cut,
    file: &str,
    messages: &mut Messages,
) -> Result<Option<usize>> {
    let texts = table.column_names();
    if let Some(wanted) = cut.column {
        return find_named(&texts, wanted, "column").map(Some);
    }

    let names: Vec<ColumnName> = texts.iter().map(|text| ColumnName::new(text)).collect();
    let others = || (0..names.len()).filter(|&at| at != table.key);
    let is_adjusted = |&at: &usize| names[at].names_adjusted_p_values() && !holds_words(table, at);
    let shown = |columns: &[usize]| some_of(columns.iter().map(|&at| texts[at]), COLUMNS_SHOWN);

    let adjusted: Vec<usize> = others().filter(is_adjusted).collect();
    // In our own test.tsv, the test over all levels is followed by each comparison.
    if let Some(&overall) = adjusted.iter().find(|&&at| texts[at] == "adjusted_p") {
        return Ok(Some(overall));
    }
    if let Some((&first, rest)) = adjusted.split_first() {
        if rest.iter().any(|&at| names[at].contrast() != names[first].contrast()) {
            let cause = format!("the table has adjusted p-values for several contrasts: {}", shown(&adjusted));
            return Err(Error::input(
                cause,
                "Name the column of one with `--p-column`, or take them all with `--genes-in any` or all.",
            ));
        }
        if !rest.is_empty() {
            let text = format!("cut {file} by {}; `--p-column` chooses {}", excerpt(texts[first]), shown(rest));
            messages.push(Message::warning("several-p-columns", text).about([texts[first]]));
        }
        return Ok(Some(first));
    }

    let possible: Vec<usize> =
        others().filter(|&at| names[at].names_p_values() || could_be_p_values(table, at)).collect();
    if possible.is_empty() {
        if let Some(flag) = cut.flag_for_p_values() {
            return Err(inapplicable(flag, "the file has no column of p-values"));
        }
    } else if cut.below.is_some() {
        let cause = "`--padj` cannot be applied: no column is named as adjusted p-values";
        return Err(Error::input(cause, format!("Name the column to cut with `--p-column`: {}.", shown(&possible))));
    } else {
        let advice = format!("`--p-column` names a column to cut, such as {}", shown(&possible[..1]));
        let text = format!(
            "{file} has no adjusted p-values (padj, FDR or adj.P.Val), so none of its genes is cut by one; {advice}"
        );
        messages.push(Message::warning("no-adjusted-p", text).about([file]));
    }
    Ok(None)
}

/// The first column of adjusted p-values of each contrast.
pub(super) fn column_of_each_contrast<'a>(table: &KeyedTable<'a>) -> Vec<&'a str> {
    let mut of_contrast = IndexMap::new();
    for (at, text) in table.column_names().into_iter().enumerate() {
        let name = ColumnName::new(text);
        if name.names_adjusted_p_values() && !holds_words(table, at) {
            of_contrast.entry(name.contrast()).or_insert(text);
        }
    }
    of_contrast.into_values().collect()
}

/// The unadjusted p-values of the same contrast as the column that is cut, or the table's only ones.
pub(super) fn raw_column(table: &KeyedTable, cut: Option<usize>) -> Option<usize> {
    let names: Vec<ColumnName> = table.column_names().into_iter().map(ColumnName::new).collect();
    let is_of_the_contrast = |at: usize| cut.is_none_or(|cut| names[at].contrast() == names[cut].contrast());
    let is_raw =
        |&at: &usize| names[at].names_p_values() && !names[at].names_adjusted_p_values() && is_of_the_contrast(at);
    match (0..names.len()).filter(is_raw).collect::<Vec<_>>()[..] {
        [only] => Some(only),
        _ => None,
    }
}

pub(super) fn number_in(cell: &str) -> Option<f64> {
    // Some tools write "<0.001".
    let cell = cell.trim_start_matches(['<', ' ']);
    Notation::POINT.value(cell).or_else(|| Notation::COMMA.value(cell))
}

/// Whether the column holds no number. A column of TRUE and FALSE may well be named "FDR < 0.05".
fn holds_words(table: &KeyedTable, column: usize) -> bool {
    table.body.iter().all(|row| number_in(row.cell(column)).is_none())
}

fn could_be_p_values(table: &KeyedTable, column: usize) -> bool {
    let numbers = || table.body.iter().map(|row| number_in(row.cell(column)));
    let fits = |number: Option<f64>| number.is_some_and(|p| p.is_nan() || (0.0..=1.0).contains(&p));
    numbers().all(fits) && numbers().flatten().any(|p| p > 0.0 && p < 1.0)
}

/// The p-value in a cell, or NaN if it is missing.
pub(super) fn in_cell(row: &Row, column: usize) -> Result<f64> {
    p_value_in(row.cell(column)).map_err(|error| error.at_line(row.line))
}

/// The p-value in a text, or NaN if it is missing.
pub(crate) fn p_value_in(cell: &str) -> Result<f64> {
    let (fault, remedy) = match number_in(cell) {
        Some(p) if cell.starts_with('<') => return Ok(p.next_down()),
        Some(p) if p.is_nan() || (0.0..=1.0).contains(&p) => return Ok(p),
        Some(_) => ("is not from 0 to 1", "Name a column of p-values that are not logged with `--p-column`."),
        None => ("is not a number", "Correct it, or write NA."),
    };
    Err(Error::input(format!("the p-value \"{}\" {fault}", excerpt(cell)), remedy))
}
