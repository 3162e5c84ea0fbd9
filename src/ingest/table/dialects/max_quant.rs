//! Reviews the tables of MaxQuant, and other tables of proteins.

use crate::matrix::{ColumnRole, Matrix, Quantity};
use crate::words::plain;

/// A plus in these columns marks a row that is no protein of the sample.
const FLAG_COLUMNS: [&str; 4] = ["reverse", "potentialcontaminant", "contaminant", "onlyidentifiedbysite"];
const FLAG_PREFIXES: [&str; 4] = ["REV__", "CON__", "rev_", "contam_"];
const WORDS_FOR_PROTEINS: [&str; 3] = ["protein", "peptide", "uniprot"];

pub(in crate::ingest::table) fn review(matrix: &mut Matrix) {
    let ids = matrix.origin.columns.iter().find(|column| column.role == ColumnRole::Id);
    let names_proteins = ids.is_some_and(|ids| WORDS_FOR_PROTEINS.iter().any(|word| plain(&ids.name).contains(word)));
    if names_proteins && matches!(matrix.origin.quantity, None | Some(Quantity::Intensities)) {
        matrix.origin.quantity = Some(Quantity::ProteinIntensities);
    }

    let flags: Vec<_> =
        matrix.gene_annotations.iter().filter(|one| FLAG_COLUMNS.contains(&plain(&one.name).as_str())).collect();
    let is_flagged = |&row: &usize| {
        let has_a_prefix = FLAG_PREFIXES.iter().any(|prefix| matrix.gene_ids[row].starts_with(prefix));
        (has_a_prefix && names_proteins) || flags.iter().any(|flag| flag.values[row] == "+")
    };
    matrix.origin.contaminants = (0..matrix.gene_ids.len()).filter(is_flagged).collect();
}
