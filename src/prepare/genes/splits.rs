//! Finds the blocks for `--split-genes` and `--split-samples`.

use crate::error::{Error, Result};
use crate::matrix::{Groups, Split};
use crate::prepare::PreparedMatrix;
use crate::prepare::samples::levels;
use crate::words::{count, excerpt};

/// More blocks cannot be titled on a page, and usually mean that the annotation is a name or a measurement.
const MOST_BLOCKS: usize = 100;

impl PreparedMatrix {
    /// Markers are split by the levels that they mark, unless `of_genes` names another annotation.
    pub(in crate::prepare) fn find_splits(&mut self, of_genes: Option<&str>, of_samples: Option<&str>) -> Result<()> {
        let of_genes = of_genes.or(self.record.markers.as_ref().map(|cut| cut.annotation.as_str()));
        if let Some(split) = of_genes.map(|names| self.matrix().gene_split(names)).transpose()?.flatten() {
            self.gene_split = Some(checked(split, &self.chosen_rows(), "split-genes")?);
        }
        if let Some(split) = of_samples.map(|names| self.matrix().sample_split(names)).transpose()?.flatten() {
            self.sample_split =
                Some(checked(split, &Vec::from_iter(0..self.matrix.sample_names.len()), "split-samples")?);
        }

        self.put_blocks_on_the_diagonal();
        if self.stays_symmetric() {
            self.split_both_axes(self.gene_split.clone().or(self.sample_split.clone()));
        }
        Ok(())
    }

    /// If the blocks of the genes are named after the columns or their blocks, they come in the same order.
    fn put_blocks_on_the_diagonal(&mut self) {
        let (rows, names) = (self.chosen_rows(), &self.matrix.sample_names);
        let Some(split) = &mut self.gene_split else { return };
        if split.name.as_ref().is_some_and(|name| levels::are_chosen_for(name, &self.record.chosen_levels)) {
            return;
        }

        let columns = Vec::from_iter(0..names.len());
        let titles: Vec<&str> = match &self.sample_split {
            Some(blocks) => blocks.members_among(&columns).iter().map(|block| blocks.title_of(block[0])).collect(),
            None => names.iter().map(String::as_str).collect(),
        };
        let blocks = split.members_among(&rows);
        let shared = blocks.iter().filter(|block| titles.contains(&split.title_of(rows[block[0]]))).count();
        if 2 * shared > blocks.len() {
            split.follow(titles);
        }
    }

    /// An annotation that splits the genes, if it has several levels for any of these `rows`.
    pub(crate) fn classes_in_several_blocks(&self, rows: &[usize]) -> Option<Groups> {
        let mut all =
            self.gene_split.as_ref()?.annotations().into_iter().filter_map(|name| self.matrix.gene_classes(name).ok());
        all.find(|classes| rows.iter().any(|&row| classes.of_gene[row].len() > 1))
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

fn checked(split: Split, items: &[usize], setting: &str) -> Result<Split> {
    let blocks = split.members_among(items).len();
    if blocks > MOST_BLOCKS {
        let cause = format!(
            "`--{setting}` {} would make {}",
            excerpt(split.name.as_deref().unwrap_or_default()),
            count(blocks, "block")
        );
        return Err(Error::input(cause, format!("Split by an annotation with at most {MOST_BLOCKS} levels.")));
    }
    Ok(split)
}
