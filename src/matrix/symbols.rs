//! The genes' symbols, by which lists, groups and marks may name them as well as by their ids.

use std::collections::HashSet;

use super::known::KnownRows;
use super::{Annotation, Matrix, NameIndex, is_missing_word};
use crate::words::plain;

/// Names of columns that may hold symbols, the likeliest first.
const SYMBOL_COLUMNS: [&str; 9] =
    ["symbol", "genename", "shortname", "gene", "assay", "target", "identifier", "name", "description"];
const LONGEST_SYMBOL: usize = 15;

impl Matrix {
    /// Finds the genes by their ids, and also by their labels and their symbols, whichever of them the figure shows.
    /// The built-in names of their species come last.
    pub(crate) fn gene_index(&self) -> NameIndex<'_> {
        let symbols =
            symbol_column(self).map(|column| &column.values).filter(|&symbols| Some(symbols) != self.labels.as_ref());
        self.labels
            .iter()
            .chain(symbols)
            .fold(NameIndex::new(&self.gene_ids, "gene"), |index, names| index.with_aliases(names))
            .with_known_names(KnownRows::of(self))
    }
}

/// The annotation that holds the genes' symbols, if any does.
pub(crate) fn symbol_column(matrix: &Matrix) -> Option<&Annotation> {
    let named =
        |word: &'static str| matrix.gene_annotations.iter().filter(move |column| plain(&column.name).contains(word));
    // Beside ids that are only numbers, a column such as "Other Gene ID" may hold the symbols.
    let is_a_number = |id: &String| id.bytes().all(|byte| byte.is_ascii_digit());
    let could_hold_symbols =
        |column: &Annotation| matrix.gene_ids.iter().all(is_a_number) && !are_numbered(&column.values);
    let is_no_id = |column: &&Annotation| {
        (!plain(&column.name).trim_end_matches('s').ends_with("id") || could_hold_symbols(column))
            && column.values != matrix.gene_ids
    };
    SYMBOL_COLUMNS.into_iter().flat_map(named).filter(is_no_id).find(|column| holds_symbols(column))
}

/// Whether most of the texts hold a long number, as the ids of a database do.
fn are_numbered(texts: &[String]) -> bool {
    const LONG_NUMBER: usize = 5;
    let is_numbered = |text: &&String| text.bytes().filter(u8::is_ascii_digit).count() >= LONG_NUMBER;
    2 * texts.iter().filter(is_numbered).count() > texts.len()
}

/// Whether the texts look like gene symbols: short words with letters, which many genes have and few share.
fn holds_symbols(column: &Annotation) -> bool {
    let texts = &column.values;
    // Outside the model organisms few genes have a symbol, and a column that says what it holds is believed.
    let genes_for_each_symbol = if plain(&column.name).ends_with("symbol") { 20 } else { 3 };
    let filled: Vec<&String> = texts.iter().filter(|text| !is_missing_word(text) && *text != "-").collect();
    let is_a_symbol =
        |text: &&&String| text.len() <= LONGEST_SYMBOL && !text.contains(' ') && text.contains(char::is_alphabetic);
    let symbols = filled.iter().filter(is_a_symbol).count();
    let distinct = filled.iter().collect::<HashSet<_>>().len();
    genes_for_each_symbol * filled.len() > texts.len() && 5 * symbols >= 4 * filled.len() && 3 * distinct > filled.len()
}
