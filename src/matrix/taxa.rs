//! Tells a table of microbes from one of genes. It is as short as a list of hits and as sparse as single cells, but is neither.

use super::{ColumnRole, Matrix};
use crate::words::plain;

/// The rows are headed by one of these words, or numbered after it.
const WORDS: [&str; 10] = ["otu", "otus", "otuid", "zotu", "asv", "asvid", "denovo", "taxa", "taxon", "taxonomy"];
/// A lineage starts with its kingdom or its domain.
const FIRST_RANKS: [&str; 2] = ["k__", "d__"];

impl Matrix {
    pub(crate) fn holds_taxa(&self) -> bool {
        let names_them = |name: &str| {
            WORDS.contains(&plain(name).trim_end_matches(|letter: char| letter.is_ascii_digit()))
                || FIRST_RANKS.iter().any(|rank| name.starts_with(rank))
        };
        let heading =
            self.origin.columns.iter().find(|column| column.role == ColumnRole::Id).map(|column| column.name.as_str());
        let first_ids = || self.gene_ids.iter().take(2);
        self.origin.rows_are.into_iter().chain(heading).any(names_them)
            || (first_ids().len() > 0 && first_ids().all(|id| names_them(id)))
    }
}
