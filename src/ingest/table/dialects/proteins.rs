//! Tells a table of proteins by its ids, and finds the rows that a search engine has marked as none of the sample's.

use crate::matrix::{ColumnRole, Matrix, Quantity};
use crate::words::plain;

const FLAGS: [&str; 3] = ["+", "True", "TRUE"];
/// One of those flags in these columns marks a row that is no protein of the sample.
const FLAG_COLUMNS: [&str; 4] = ["reverse", "potentialcontaminant", "contaminant", "onlyidentifiedbysite"];
const FLAG_PREFIXES: [&str; 6] = ["REV__", "CON__", "rev_", "contam_", "Cont_", "cRAP-"];
const WORDS_FOR_PROTEINS: [&str; 3] = ["protein", "peptide", "uniprot"];

pub(in crate::ingest::table) fn review(matrix: &mut Matrix) {
    let ids = matrix.origin.columns.iter().find(|column| column.role == ColumnRole::Id);
    let names_proteins = matrix.origin.rows_are == Some("protein")
        || ids.is_some_and(|ids| WORDS_FOR_PROTEINS.iter().any(|word| plain(&ids.name).contains(word)));
    if names_proteins && matches!(matrix.origin.quantity, None | Some(Quantity::Intensities)) {
        matrix.origin.quantity = Some(Quantity::ProteinIntensities);
    }

    let is_a_flag = |name: &str| FLAG_COLUMNS.contains(&plain(name.strip_prefix("C: ").unwrap_or(name)).as_str());
    let flags = Vec::from_iter(matrix.gene_annotations.iter().filter(|one| is_a_flag(&one.name)));
    let is_flagged = |&row: &usize| {
        let has_a_prefix = FLAG_PREFIXES.iter().any(|prefix| matrix.gene_ids[row].starts_with(prefix));
        (has_a_prefix && names_proteins) || flags.iter().any(|flag| FLAGS.contains(&flag.values[row].as_str()))
    };
    let flagged = Vec::from_iter((0..matrix.gene_ids.len()).filter(is_flagged));
    matrix.origin.contaminants.extend(flagged);
}
