//! An order, with what is known of it and of the search that found it.

use serde::{Deserialize, Serialize};

use super::permutation::is_permutation;
use super::tree::Merge;
use super::{Dendrogram, Milestone, Objective, Order, Parameters};
use crate::control::Budget;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Solution {
    pub order: Order,
    pub length: f64,
    pub lower_bound: Option<f64>,
    pub tree: Option<Dendrogram>,
    /// Each improvement of an iterative method.
    pub history: Vec<Milestone>,
    /// The method's parameters, with its defaults filled in.
    pub parameters: Parameters,
    pub stopped: Option<StopReason>,
    pub seconds: f64,
}

/// Why a search ended before its own rule told it to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum StopReason {
    Interrupt,
    TimeLimit,
}

impl StopReason {
    pub(super) fn of(budget: &Budget) -> Option<Self> {
        if budget.control.is_stopped() {
            return Some(Self::Interrupt);
        }
        budget.is_spent().then_some(Self::TimeLimit)
    }
}

impl Solution {
    /// Whether it is an order of this many items, with a sound tree if it has one. A stored solution need not be.
    pub fn is_of(&self, items: usize) -> bool {
        let is_sound = |tree: &Dendrogram| {
            let children = tree.merges.iter().flat_map(|merge| merge.children).map(|child| child as u32);
            let joins_earlier_nodes =
                |(at, merge): (usize, &Merge)| merge.children.iter().all(|&child| child < items + at);
            is_permutation(&Vec::from_iter(children), 2 * items.saturating_sub(1))
                && tree.merges.iter().enumerate().all(joins_earlier_nodes)
        };
        is_permutation(&self.order, items) && self.tree.as_ref().is_none_or(is_sound)
    }

    /// By how much the order may be longer than the shortest possible.
    pub fn gap_percent(&self) -> Option<f64> {
        self.lower_bound.and_then(|bound| gap_percent(self.length, bound))
    }

    /// Scales the lengths back, for profiles that were magnified by this factor. Only the costs of the path objective
    /// have a unit.
    pub(super) fn divided_by(mut self, factor: f64, objective: Objective) -> Self {
        self.length /= factor;
        self.lower_bound = self.lower_bound.map(|bound| bound / factor);
        if objective != Objective::Path {
            return self;
        }

        for milestone in &mut self.history {
            milestone.length /= factor;
        }
        for merge in self.tree.iter_mut().flat_map(|tree| &mut tree.merges) {
            merge.height /= factor;
        }
        self
    }
}

/// By how many percent the length exceeds the reference. It is None if a reference of zero makes that meaningless.
pub fn gap_percent(length: f64, reference: f64) -> Option<f64> {
    const RELATIVE_ROUNDING: f64 = 1e-12;
    let excess = length - reference;
    if excess.abs() <= RELATIVE_ROUNDING * length.abs() {
        return Some(0.0);
    }
    (reference > 0.0).then(|| 100.0 * excess / reference)
}
