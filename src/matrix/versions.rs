//! Tells a mended table from that of another experiment, which may have the same name, genes and samples.

use std::collections::HashSet;

use super::{Matrix, NameIndex};

const GENES_COMPARED: usize = 500;

impl Matrix {
    /// Whether most of the values are still those of the `earlier` matrix. Genes and samples may have been added, taken
    /// out, moved or renamed.
    #[doc(hidden)]
    pub fn is_a_version_of(&self, earlier: &Self) -> bool {
        if self.sparse.is_some() || earlier.sparse.is_some() {
            // Two experiments share few of their cells' barcodes.
            return are_mostly_shared(self.sample_names.iter().collect(), earlier.sample_names.iter().collect());
        }

        let genes = NameIndex::new(&earlier.gene_ids, "gene");
        let has_the_same_rows = self.gene_ids.len() == earlier.gene_ids.len();
        let (mut compared, mut alike) = (0, 0);
        for row in (0..self.gene_ids.len()).step_by(self.gene_ids.len().div_ceil(GENES_COMPARED).max(1)) {
            let earlier_row = genes.places(&self.gene_ids[row]).first().copied().or(has_the_same_rows.then_some(row));
            let Some(earlier_row) = earlier_row else { continue };
            let (now, before) = (self.telling_values(row), earlier.telling_values(earlier_row));
            if !now.is_empty() && !before.is_empty() {
                compared += 1;
                alike += usize::from(are_mostly_shared(now, before));
            }
        }
        compared > 0 && 4 * alike >= 3 * compared
    }

    /// Zeros and gaps are alike in any two tables.
    fn telling_values(&self, row: usize) -> HashSet<u64> {
        self.values.row(row).iter().filter(|value| value.abs() > 0.0).map(|value| value.to_bits()).collect()
    }
}

fn are_mostly_shared<T: Eq + std::hash::Hash>(one: HashSet<T>, other: HashSet<T>) -> bool {
    3 * one.intersection(&other).count() >= 2 * one.len().min(other.len())
}
