//! What Cell Ranger's files and folders have in common.

use indexmap::IndexSet;

use crate::error::Result;
use crate::matrix::{Annotation, Matrix, Quantity, SparseValues};
use crate::message::Message;
use crate::words::{count, some_of};

const GENES: &str = "Gene Expression";

/// The ids of the rows. Their symbols and their types are empty if the files have none.
pub(super) struct Features {
    pub ids: Vec<String>,
    pub symbols: Vec<String>,
    pub types: Vec<String>,
}

pub(super) fn matrix_of(values: SparseValues, features: Features, barcodes: Vec<String>) -> Result<Matrix> {
    let Features { ids, symbols, types } = features;
    let mut matrix = Matrix::of_sparse(values, ids, barcodes)?;
    if symbols.len() == matrix.gene_ids.len() && symbols != matrix.gene_ids {
        matrix.gene_annotations.push(Annotation::new("symbol", symbols));
    }

    if types.len() == matrix.gene_ids.len() {
        matrix.keep_the_genes_among(&types);
    }
    // The values are judged all the same, since other programs write these formats too.
    matrix.origin.quantity = Some(Quantity::Counts);
    Ok(matrix)
}

impl Matrix {
    /// Leaves out the antibodies and guides of a sparse matrix, if its annotation `feature_types` names any.
    pub(in crate::ingest) fn keep_only_genes(&mut self) {
        let types = self
            .gene_annotations
            .iter()
            .find(|column| column.name == "feature_types")
            .filter(|_| self.sparse.is_some());
        if let Some(types) = types.map(|column| column.values.clone()) {
            self.keep_the_genes_among(&types);
        }
    }

    /// The large counts of other features would pass for a cell's depth.
    fn keep_the_genes_among(&mut self, types: &[String]) {
        let genes = Vec::from_iter((0..types.len()).filter(|&row| types[row] == GENES));
        if (1..types.len()).contains(&genes.len()) {
            let others = some_of(IndexSet::<&String>::from_iter(types.iter().filter(|&kind| kind != GENES)), 4);
            let features = count(types.len() - genes.len(), "feature");
            let left_out = (0..types.len()).filter(|&row| types[row] != GENES).map(|row| &self.gene_ids[row]);
            let text = format!("left out {features} of other types than {GENES} ({others})");
            self.messages.push(Message::note("other-features", text).about(left_out));
            self.select_genes(&genes);
        }
    }
}
