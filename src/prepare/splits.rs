//! Finds the blocks for `--split-genes` and `--split-samples`.

use super::PreparedMatrix;
use crate::error::{Error, Result};
use crate::matrix::{Groups, Split};
use crate::words::{count, excerpt};

/// More blocks cannot be titled on a page, and usually mean that the annotation is a name or a measurement.
const MOST_BLOCKS: usize = 100;

impl PreparedMatrix {
    pub(super) fn find_splits(&mut self) -> Result<()> {
        if let Some(name) = &self.options.split_genes {
            let (classes, rows) = (self.matrix().gene_classes(name)?, self.chosen_rows());
            self.gene_split = Some(checked(&classes, &rows, "--split-genes")?);
            self.warnings.extend(warning_of_several(&classes, &rows));
        }
        if let Some(name) = &self.options.split_samples {
            let classes = self.matrix().sample_classes(name)?;
            let columns = Vec::from_iter(0..classes.of_gene.len());
            self.sample_split = Some(checked(&classes, &columns, "--split-samples")?);
        }

        if self.stays_symmetric() {
            self.split_both_axes(self.gene_split.clone().or(self.sample_split.clone()));
        }
        Ok(())
    }

    /// Whether the genes' split gives away their groups, so that scoring an order against those would prove nothing.
    pub(crate) fn is_split_by_groups(&self) -> bool {
        let split_and_groups = self.gene_split.as_ref().zip(self.matrix().groups.as_ref());
        split_and_groups.is_some_and(|(split, groups)| {
            let rows = self.chosen_rows();
            split.follows(&groups.select(&rows), &rows)
        })
    }

    /// Gives rows and columns the same split, in a square table whose columns are its rows.
    pub(crate) fn split_both_axes(&mut self, split: Option<Split>) {
        self.gene_split.clone_from(&split);
        self.sample_split = split;
    }
}

fn checked(classes: &Groups, items: &[usize], flag: &str) -> Result<Split> {
    let split = Split::by(classes);
    let blocks = split.members_among(items).len();
    if blocks > MOST_BLOCKS {
        let cause = format!("{flag} {} would make {}", excerpt(&classes.title), count(blocks, "block"));
        return Err(Error::input(cause, format!("Split by an annotation with at most {MOST_BLOCKS} levels.")));
    }
    Ok(split)
}

fn warning_of_several(classes: &Groups, rows: &[usize]) -> Option<String> {
    let genes = rows.iter().filter(|&&row| classes.of_gene[row].len() > 1).count();
    (genes > 0).then(|| {
        let (genes, name) = (count(genes, "gene"), excerpt(&classes.title));
        format!("{genes} with more than one {name} went to the block of the first; --levels says which is first")
    })
}
