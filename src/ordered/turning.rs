//! Which way up an order stands. Turning it, or one of its blocks, leaves every gene its neighbours.

use geneorder_solver::distance::Profiles;
use geneorder_solver::order::{self, Method};
use ndarray::Axis;

use super::OrderedMatrix;

impl OrderedMatrix {
    /// Turns the order upside down, with its tree and its modules. The blocks of a split keep their places.
    pub(crate) fn reverse(&mut self) {
        let mut blocks = self.positions_of_blocks();
        blocks.iter_mut().for_each(|block| block.reverse());
        self.move_genes(&blocks.concat());
        self.record.is_reversed ^= true;
    }

    /// The multiscale objective has on top the genes that are high in the first columns, as these are drawn, or those
    /// that lead in a time course. Returns
    /// whether the order had to be turned for that.
    pub(super) fn turn_to_the_columns(&mut self) -> bool {
        let has_a_way_up = self.record.genes.as_ref().is_some_and(|genes| genes.search.anneals());
        let [route] = &mut self.positions_of_blocks()[..] else { return false };
        let has_late_genes_on_top = || {
            let values = self.prepared.scaled_values(&self.rows).select(Axis(1), &self.prepared.gathered_columns());
            order::is_upside_down(route, &Profiles::new(values, self.prepared.record.measuring.distance))
        };
        let is_upside_down =
            has_a_way_up && self.runs_forward_in_time().map_or_else(has_late_genes_on_top, |forward| !forward);
        if is_upside_down {
            route.reverse();
            self.move_genes(route);
        }
        is_upside_down
    }

    /// Turns blocks that have changed places so that their ends meet, as a search does.
    pub(super) fn turn_blocks_to_meet(&mut self) {
        let Some(genes) = self.record.genes.as_ref().filter(|genes| genes.search.method != Method::Input) else {
            return;
        };
        let mut blocks = self.positions_of_blocks();
        order::turn_blocks_to_meet(&mut blocks, &self.prepared.profiles(&self.rows), genes.search.objective);
        self.move_genes(&blocks.concat());
    }

    /// Without a split, all genes form one block.
    fn positions_of_blocks(&self) -> Vec<Vec<u32>> {
        let mut blocks = Vec::from_iter(self.gene_blocks().into_iter().map(|block| block.positions));
        blocks.extend(blocks.is_empty().then_some(0..self.rows.len()));
        blocks.into_iter().map(|block| Vec::from_iter(block.start as u32..block.end as u32)).collect()
    }

    /// `from` has the position that each gene had before.
    fn move_genes(&mut self, from: &[u32]) {
        let modules = self.module_of_each_row();
        self.rows = from.iter().map(|&position| self.rows[position as usize]).collect();
        if let Some(tree) = &mut self.gene_tree {
            tree.leaves = from.iter().map(|&position| tree.leaves[position as usize]).collect();
        }
        self.take_modules(&modules);
        self.follow_the_rows();
    }
}
