//! Of many gene sets, a bar shows only those that gather somewhere in the order. The others would be confetti.

use std::ops::Range;

use indexmap::IndexSet;

use super::MOST_COLOURS;
use crate::evaluate::enriched_groups;
use crate::matrix::Groups;
use crate::prepare::MOST_COLOURED_LEVELS;

const MOST_SETS: usize = 6;
/// An order without modules is cut into this many equal stretches, as far as each gets enough genes.
const STRETCHES: usize = 10;
const LEAST_STRETCH: usize = 20;

/// Whether the groups of these genes are too many, or overlap too much, to be read in one bar.
pub(super) fn are_too_many(groups: &Groups) -> bool {
    let shown = groups.sizes().into_iter().filter(|&size| size > 0).count();
    let overlap = groups.of_gene.iter().any(|own| own.len() > 1);
    shown > if overlap { MOST_COLOURS } else { MOST_COLOURED_LEVELS }
}

/// The sets that are most enriched in a module or a stretch, from the top of the order down. Each place first gives its
/// best set. It is None if no set is enriched.
pub(super) fn enriched_only(groups: &Groups, modules: &[Range<usize>]) -> Option<Groups> {
    let genes = groups.of_gene.len();
    let count = STRETCHES.min(genes / LEAST_STRETCH).max(2);
    let stretches = Vec::from_iter((0..count).map(|at| at * genes / count..(at + 1) * genes / count));
    let enriched = enriched_groups(if modules.len() > 1 { modules } else { &stretches }, groups);

    let mut candidates = Vec::new();
    for (place, sets) in enriched.iter().enumerate() {
        candidates.extend(sets.iter().enumerate().map(|(rank, set)| (rank, place, set)));
    }
    candidates.sort_by(|a, b| a.0.cmp(&b.0).then(a.2.p_value.total_cmp(&b.2.p_value)));
    let mut seen = IndexSet::new();
    candidates.retain(|(_, _, set)| seen.insert(&set.group));
    candidates.truncate(MOST_SETS);
    candidates.sort_by_key(|&(rank, place, _)| (place, rank));

    let names = Vec::from_iter(candidates.iter().map(|(_, _, set)| set.group.clone()));
    groups.only(&names).ok().filter(|_| !names.is_empty())
}
