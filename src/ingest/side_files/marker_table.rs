//! A table of markers from Seurat or scanpy, which has a row for each cluster and gene.

use indexmap::IndexMap;

use super::fold_changes::FoldChanges;
use super::keyed_table::KeyedTable;
use crate::ingest::table::Row;
use crate::matrix::NameIndex;
use crate::words::plain;

const CLUSTER_COLUMNS: [&str; 4] = ["cluster", "group", "celltype", "ident"];

pub(crate) struct MarkerTable {
    /// The name of the column of clusters.
    pub column: String,
    /// For each cluster, the genes that are up in it, with their log2 fold changes and the best first.
    pub genes_of: IndexMap<String, Vec<(usize, f64)>>,
}

/// The column of clusters, and that of the fold changes.
#[derive(Clone, Copy)]
pub(super) struct MarkerColumns {
    cluster: usize,
    changes: FoldChanges,
}

impl MarkerColumns {
    pub fn find(table: &KeyedTable, changes: Option<FoldChanges>) -> Option<Self> {
        let is_of_clusters = |(_, name): &(usize, String)| CLUSTER_COLUMNS.contains(&plain(name).as_str());
        Some(Self { cluster: table.other_columns().into_iter().find(is_of_clusters)?.0, changes: changes? })
    }

    fn change_in(self, row: &Row) -> f64 {
        self.changes.log2_in(row).ok().filter(|change| !change.is_nan()).unwrap_or(f64::MIN)
    }

    /// Of each gene's rows, this keeps the one where the gene is most up. Those that pass the cut come first.
    pub fn keep_best_rows(self, rows_of_genes: &mut [Vec<Row>], passing: &[Row]) {
        let passing: std::collections::HashSet<usize> = passing.iter().map(|row| row.line).collect();
        for rows in rows_of_genes {
            rows.sort_by(|a, b| {
                passing
                    .contains(&b.line)
                    .cmp(&passing.contains(&a.line))
                    .then(self.change_in(b).total_cmp(&self.change_in(a)))
            });
            rows.truncate(1);
        }
    }

    /// The `passing` rows come best first.
    pub fn markers(self, table: &KeyedTable, passing: &[Row], genes: &NameIndex) -> MarkerTable {
        let mut genes_of: IndexMap<String, Vec<(usize, f64)>> =
            table.body.iter().map(|row| (row.cell(self.cluster).to_owned(), Vec::new())).collect();
        for row in passing.iter().filter(|row| self.change_in(row) > 0.0) {
            let found = genes.places(row.cell(table.key)).iter().map(|&gene| (gene, self.change_in(row)));
            genes_of[row.cell(self.cluster)].extend(found);
        }
        MarkerTable { column: table.column_names()[self.cluster].to_owned(), genes_of }
    }
}
