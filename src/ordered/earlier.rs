//! Carries an order over to another analysis of the same inputs.

use super::tree::trees_not_drawn;
use super::{OrderRecord, OrderedMatrix, Ordering, SortKey};
use crate::error::Result;
use crate::ingest::ListedOrder;
use crate::prepare::PreparedMatrix;
use crate::setting::Setting;

impl PreparedMatrix {
    /// The genes in the order, the modules and the blocks that they have in an `earlier` result. `changed` is the setting
    /// in which the two analyses differ.
    pub(crate) fn in_order_of(self, earlier: &OrderedMatrix, changed: Setting) -> Result<OrderedMatrix> {
        let holds = earlier.holds_for(&self);
        let listed = earlier.listed_for(&self);
        let mut ordered = self.into_order(listed)?;

        // The caption names the distance of the search in any case.
        let has_other_data = !holds && changed != Setting::DISTANCE;
        let is_by_block = ordered.gene_blocks().len() > 1;
        let carried_over = |genes: &Ordering| Ordering {
            is_by_block: genes.is_by_block && is_by_block,
            earlier_data: has_other_data.then(|| earlier.shape()),
            ..genes.clone()
        };
        ordered.record = OrderRecord {
            genes: earlier.record.genes.as_ref().map(carried_over),
            samples: None,
            // Other values have other peaks.
            sorted_by: earlier.record.sorted_by.clone().filter(|key| holds || *key != SortKey::Peak),
            ..earlier.record.clone()
        };

        if holds {
            ordered.gene_tree.clone_from(&earlier.gene_tree);
            ordered.mirror_if_symmetric();
        } else if earlier.gene_tree.is_some() {
            ordered.prepared.messages.push(trees_not_drawn(changed));
        }
        Ok(ordered)
    }
}

impl OrderedMatrix {
    /// Gives the samples the order that a search gave them in an `earlier` result, if one did.
    pub(crate) fn take_sample_order_of(&mut self, earlier: &Self, changed: Setting) {
        let Some(ordering) = &earlier.record.samples else { return };
        let names = Vec::from_iter(earlier.sample_names().into_iter().map(str::to_owned));
        self.keep_sample_order(&names, &earlier.sample_numbers(), ordering.clone());

        let Some(kept) = &mut self.record.samples else { return };
        if kept.fingerprint == ordering.fingerprint {
            (self.columns, self.sample_tree) = (earlier.columns.clone(), earlier.sample_tree.clone());
            return;
        }
        kept.earlier_data = (changed != Setting::DISTANCE).then(|| earlier.shape());
        if earlier.sample_tree.is_some() {
            self.prepared.messages.push(trees_not_drawn(changed));
        }
    }

    fn shape(&self) -> (usize, usize) {
        (self.rows.len(), self.columns.len())
    }

    /// This order as rows of the `other` matrix, without the genes that it lacks.
    fn listed_for(&self, other: &PreparedMatrix) -> ListedOrder {
        let (genes, module_of) = (other.matrix().gene_index(), self.module_of_each_row());
        let mut placer = genes.placer();
        let (mut rows, mut modules, mut blocks) = (Vec::new(), Vec::new(), Vec::new());
        for &row in &self.rows {
            if let Ok(place) = placer.place(&self.prepared.matrix().gene_ids[row], Some(row)) {
                rows.push(place);
                modules.extend(module_of.get(&row));
                blocks.extend(self.prepared.gene_split.as_ref().map(|split| split.title_of(row).to_owned()));
            }
        }
        ListedOrder {
            rows,
            modules: (!modules.is_empty()).then_some(modules),
            blocks: (!blocks.is_empty()).then_some(blocks),
        }
    }
}
