//! The trees that a tree method gives the genes and the samples.

use geneorder_solver::Control;
use geneorder_solver::order::{Dendrogram, Method, SearchOptions, Solution};
use serde::{Deserialize, Serialize};

use super::OrderedMatrix;
use crate::error::Result;
use crate::message::Message;
use crate::setting::Setting;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Tree {
    pub dendrogram: Dendrogram,
    /// The leaf at each position.
    pub leaves: Vec<u32>,
}

impl Tree {
    pub fn of(solution: &Solution) -> Option<Self> {
        Some(Self { dendrogram: solution.tree.clone()?, leaves: solution.order.to_vec() })
    }

    fn parts(&self) -> (&Dendrogram, &[u32]) {
        (&self.dendrogram, &self.leaves)
    }
}

/// The search that builds the tree of a tree method, without ordering its leaves.
fn clustering(search: &SearchOptions) -> SearchOptions {
    let mut clustering = search.with_method(Method::Hclust);
    clustering.time_limit = None;
    clustering
}

/// The warning for trees that do not hold under this setting.
pub(super) fn trees_not_drawn(setting: Setting) -> Message {
    Message::warning(
        "trees-not-drawn",
        format!("the result's trees are not drawn, since they do not hold under `--{setting}`"),
    )
}

impl OrderedMatrix {
    /// The genes' tree, with the leaf at each position.
    pub(crate) fn tree(&self) -> Option<(&Dendrogram, &[u32])> {
        self.gene_tree.as_ref().map(Tree::parts)
    }

    /// The samples' tree, with the leaf at each position.
    pub(crate) fn sample_tree(&self) -> Option<(&Dendrogram, &[u32])> {
        self.sample_tree.as_ref().map(Tree::parts)
    }

    /// Builds the genes' tree again, if a tree method found their order.
    pub(crate) fn rebuild_gene_tree(&mut self) -> Result<()> {
        let Some(genes) = self.record.genes.as_ref().filter(|genes| genes.search.method.builds_a_tree()) else {
            return Ok(());
        };
        let chosen = self.prepared.chosen_rows();
        let leaves = self.rows.iter().map(|row| chosen.partition_point(|other| other < row) as u32).collect();
        let clustered =
            self.prepared.search_genes(&clustering(&genes.search), &genes.parameters, &Control::default())?;
        self.gene_tree = clustered.tree.map(|dendrogram| Tree { dendrogram, leaves });
        self.mirror_if_symmetric();
        Ok(())
    }

    /// Builds the samples' tree again, if a tree method found their order.
    pub(crate) fn rebuild_sample_tree(&mut self) -> Result<()> {
        let Some(samples) = self.record.samples.as_ref().filter(|samples| samples.search.method.builds_a_tree()) else {
            return Ok(());
        };
        let clustered =
            self.search_all_samples(&clustering(&samples.search), &samples.parameters, &Control::default())?;
        let leaves = self.columns.iter().map(|&column| column as u32).collect();
        self.sample_tree = clustered.tree.map(|dendrogram| Tree { dendrogram, leaves });
        Ok(())
    }

    /// Warns that the tree is lost through this `setting`, if there was a tree.
    pub(super) fn drop_gene_tree(&mut self, setting: Setting) {
        if self.gene_tree.take().is_some() {
            self.prepared.messages.push(trees_not_drawn(setting));
        }
    }
}
