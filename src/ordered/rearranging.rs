//! How an order follows a view that has other blocks, or shows only some of the genes or samples.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use geneorder_solver::Control;

use super::{OrderedMatrix, Tree, members_of_blocks};
use crate::error::Result;
use crate::message::Message;
use crate::prepare::{Doubt, PreparedMatrix, Status};
use crate::setting::Setting;

const TURNED: &str = "the order is turned upside down, so that the genes that are high in the first columns stay on top; `--reverse` turns it back";

fn places_as_drawn(prepared: &PreparedMatrix) -> Vec<usize> {
    prepared.gathered_columns().into_iter().map(|column| prepared.matrix().sample_places[column]).collect()
}

fn blocks_of_genes(prepared: &PreparedMatrix) -> Vec<Vec<usize>> {
    members_of_blocks(prepared.gene_split.as_ref(), &prepared.chosen_rows())
}

impl OrderedMatrix {
    /// Takes the same genes with other annotations, blocks or columns. They keep their neighbours within each block, and
    /// stand the way up that a search would have given them. Returns whether that has moved any of them.
    pub(crate) fn take_rearranged(&mut self, rearranged: PreparedMatrix) -> Result<bool> {
        let earlier = std::mem::replace(&mut self.prepared, rearranged);
        if self.prepared.record.is_averaged() && !earlier.record.is_averaged() {
            self.record.single_samples = Some(earlier.matrix().sample_names.len());
        }
        self.structure = self.prepared.structure_in_a_view(&earlier, self.structure, &self.rows);
        self.tell_of_any_doubt();
        let has_the_searched_values = self.record.single_samples.is_none();

        let (before, now) = (blocks_of_genes(&earlier), blocks_of_genes(&self.prepared));
        let has_the_same_blocks = HashSet::<&Vec<usize>>::from_iter(&before) == HashSet::from_iter(&now);
        let has_moved = if !has_the_same_blocks || (before != now && !has_the_searched_values) {
            self.gather_blocks();
            self.drop_gene_tree(if has_the_same_blocks { Setting::AVERAGE_BY } else { Setting::SPLIT_GENES });
            self.record.genes.iter_mut().for_each(|genes| genes.is_by_block &= has_the_same_blocks);
            false
        } else if before != now {
            self.gene_tree = None;
            self.gather_blocks();
            self.turn_blocks_to_meet();
            self.rebuild_gene_tree()?;
            true
        } else {
            let has_other_columns = places_as_drawn(&earlier) != places_as_drawn(&self.prepared);
            let is_turned = has_the_searched_values && has_other_columns && self.turn_to_the_columns();
            self.prepared.messages.extend(is_turned.then(|| Message::note("order-turned", TURNED)));
            is_turned
        };
        self.follow_the_rows();
        Ok(has_moved)
    }

    fn tell_of_any_doubt(&mut self) {
        let warning = self.structure.doubt.map(Doubt::warning);
        if warning.as_ref().is_none_or(|warning| !self.prepared.messages.contains(warning)) {
            self.prepared.messages.forget(&["mostly-noise"]);
            self.prepared.messages.extend(warning);
        }
    }

    fn gather_blocks(&mut self) {
        let modules = self.module_of_each_row();
        if let Some(split) = &self.prepared.gene_split {
            split.gather(&mut self.rows);
        }
        self.take_modules(&modules);
    }

    pub(super) fn module_of_each_row(&self) -> HashMap<usize, usize> {
        let mut module_of = HashMap::new();
        for (positions, &number) in self.modules.iter().zip(&self.module_numbers) {
            module_of.extend(self.rows[positions.clone()].iter().map(|&row| (row, number)));
        }
        module_of
    }

    /// Keeps only the genes in these rows. They keep their order, and their modules keep their numbers.
    pub(crate) fn show_genes(&mut self, listed: &[usize]) -> Result<()> {
        let listed = HashSet::<&usize>::from_iter(listed);
        let (shown, hidden): (Vec<usize>, Vec<usize>) = self.rows.iter().partition(|row| listed.contains(row));
        if hidden.is_empty() {
            return Ok(());
        }
        for row in hidden {
            self.prepared.statuses[row] = Status::NotListed;
        }
        self.prepared.rows_to_order()?;

        let modules = self.module_of_each_row();
        self.record.all_genes.get_or_insert(self.rows.len());
        self.rows = shown;
        self.take_modules(&modules);
        self.drop_gene_tree(Setting::GENES);
        self.follow_the_rows();
        Ok(())
    }

    pub(crate) fn shows_all_its_modules_whole(&self) -> bool {
        let lacks_genes = self.record.all_genes.is_some() || self.prepared.statuses.contains(&Status::NotInOrder);
        !lacks_genes && self.modules.len() == self.record.modules_cut
    }

    /// Shows only these columns, in this order unless a search has ordered the samples. The matrix keeps all its
    /// columns, so that each gene is scaled and coloured as it is in the whole figure.
    pub(crate) fn show_samples(&mut self, mut shown: Vec<usize>) -> Result<()> {
        if shown.len() < self.columns.len() {
            self.whole = Some(Arc::new(self.clone()));
        }
        if let Some(split) = &self.prepared.sample_split {
            split.gather(&mut shown);
        }

        let Some(ordering) = &self.record.samples else {
            self.columns = shown;
            return Ok(());
        };
        if self.sample_tree.is_some() && self.whole.is_some() {
            // The tree of all the samples has branches that would lead nowhere.
            let solution = self.search_samples(&shown, &ordering.search, &ordering.parameters, &Control::default())?;
            let among_all =
                std::mem::replace(&mut self.columns, solution.order.iter().map(|&item| shown[item as usize]).collect());
            self.sample_tree = Tree::of(&solution);

            let position_of = |column: Option<&usize>| among_all.iter().position(|other| Some(other) == column);
            if self.prepared.sample_split.is_none()
                && position_of(self.columns.first()) > position_of(self.columns.last())
            {
                self.reverse_samples();
            }
        } else {
            let shown = HashSet::<usize>::from_iter(shown);
            self.columns.retain(|column| shown.contains(column));
        }
        Ok(())
    }

    /// How many of the samples that were read are behind the columns that are shown.
    pub(crate) fn samples_shown(&self) -> usize {
        let is_as_analysed = self.whole.is_none() && self.record.single_samples.is_none();
        match self.prepared.record.is_averaged() {
            true if is_as_analysed => self.prepared.as_read.samples,
            true => self.columns.iter().map(|&column| self.prepared.matrix().members[column].len()).sum(),
            false => self.columns.len(),
        }
    }
}
