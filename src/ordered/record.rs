//! How an order came about. Together with the record of the prepared matrix, it is all that a caption may claim.

use geneorder_solver::order::{Linkage, Method, Parameters, SearchOptions, Solution};
use serde::{Deserialize, Serialize};

use super::{Correlated, Fingerprint, Modules, SortKey};
use crate::prepare::{Measuring, PreparedMatrix};
use crate::words::name_of;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct OrderRecord {
    /// How the genes and the samples came by their order. An order that was made elsewhere has no such note.
    pub genes: Option<Ordering>,
    pub samples: Option<Ordering>,
    /// What the genes were sorted by, in place of a search.
    pub sorted_by: Option<SortKey>,
    pub is_reversed: bool,
    /// How many modules the order had when it was cut. A figure of some of its genes may show fewer.
    pub modules_cut: usize,
    pub modules_asked: Option<Modules>,
    pub cutting: Option<Cutting>,
    /// How many genes were ordered, if a view shows only some of them.
    pub all_genes: Option<usize>,
    /// How many samples the genes were chosen and ordered on, if a view has averaged them since.
    pub single_samples: Option<usize>,
    /// What was correlated, and the matrix that the correlations were computed from.
    #[serde(skip)]
    pub correlated: Option<(Correlated, Box<PreparedMatrix>)>,
}

impl OrderRecord {
    /// Such as "sorted by logFC, in reverse". It is None unless the genes were sorted.
    pub fn sorting_in_words(&self) -> Option<String> {
        let direction = if self.is_reversed { ", in reverse" } else { "" };
        Some(format!("sorted {}{direction}", self.sorted_by.as_ref()?.in_words()))
    }
}

/// What came of asking for modules. Modules that were read from a file have no such note.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Cutting {
    ByVariance,
    ByBranches,
    /// The genes may be noise, so they got no modules.
    Declined,
}

/// One search for an order.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Ordering {
    pub search: SearchOptions,
    pub parameters: Parameters,
    /// The fingerprint of the data for which the order is kept. Only the order of a job has one.
    pub fingerprint: Option<Fingerprint>,
    /// How the search compared two items. A redraw may score the order in another way.
    pub measuring: Measuring,
    /// Whether each block of a split was ordered by itself.
    pub is_by_block: bool,
    pub was_stopped: bool,
    pub gap_percent: Option<f64>,
    /// The numbers of genes and samples that the search saw, if they or their values were not those that are drawn.
    pub earlier_data: Option<(usize, usize)>,
}

impl Ordering {
    /// What a tree method did.
    pub fn clustering_in_words(&self) -> String {
        let linkage = match self.parameters.linkage {
            None | Some(Linkage::Ward) => "Ward's".to_owned(),
            Some(other) => name_of(other),
        };
        let leaves = if self.search.method == Method::Olo { " and optimal leaf ordering" } else { "" };
        format!("hierarchical clustering with {linkage} linkage{leaves}")
    }

    pub(super) fn of(
        search: &SearchOptions,
        parameters: &Parameters,
        solution: &Solution,
        measuring: Measuring,
        blocks: usize,
    ) -> Self {
        Self {
            search: search.clone(),
            parameters: parameters.clone(),
            fingerprint: None,
            measuring,
            is_by_block: blocks > 1,
            was_stopped: solution.stopped.is_some(),
            gap_percent: solution.gap_percent(),
            earlier_data: None,
        }
    }
}
