//! Builds a route from fragments, always joining the two whose ends are nearest.

use super::sets::DisjointSets;
use crate::control::Budget;
use crate::distance::{Costs, Neighbours, Partner, Subset};

const NONE: u32 = u32::MAX;
const ENDS_TRIED: usize = 6;

/// Takes the `preferred` edges in turn where they fit, then joins the fragments that are left.
pub(super) fn assemble(
    costs: &dyn Costs,
    penalties: &[f64],
    preferred: impl Iterator<Item = (u32, u32)>,
    budget: &Budget,
) -> Vec<u32> {
    let size = costs.len();
    let mut fragments = Fragments { links: vec![[NONE; 2]; size], sets: DisjointSets::new(size), count: size };
    for (a, b) in preferred {
        fragments.join(a, b);
    }

    while fragments.count > 1 && !budget.is_spent() {
        let ends: Vec<u32> = (0..size as u32).filter(|&item| fragments.is_end(item)).collect();
        let penalties: Vec<f64> = ends.iter().map(|&end| penalties[end as usize]).collect();
        let among_ends = Subset { whole: costs, items: &ends };
        let near = Neighbours::nearest_under(&among_ends, &penalties, ENDS_TRIED, budget);

        let mut offers: Vec<(u32, Partner)> = Vec::new();
        for (list, &end) in near.lists.iter().zip(&ends) {
            offers.extend(list.iter().map(|&partner| (end, partner)));
        }
        offers.sort_by(|(_, a), (_, b)| a.score.total_cmp(&b.score));
        for (end, partner) in offers {
            fragments.join(end, ends[partner.item as usize]);
        }
    }
    fragments.route()
}

struct Fragments {
    links: Vec<[u32; 2]>,
    sets: DisjointSets,
    count: usize,
}

impl Fragments {
    fn is_end(&self, item: u32) -> bool {
        self.links[item as usize][1] == NONE
    }

    fn join(&mut self, a: u32, b: u32) {
        if self.is_end(a) && self.is_end(b) && self.sets.join(a, b) {
            for (item, other) in [(a, b), (b, a)] {
                let links = &mut self.links[item as usize];
                links[usize::from(links[0] != NONE)] = other;
            }
            self.count -= 1;
        }
    }

    /// The fragments one after another; there are several only if the budget ended.
    fn route(&self) -> Vec<u32> {
        let mut placed = vec![false; self.links.len()];
        let mut route = Vec::with_capacity(self.links.len());
        for end in (0..self.links.len() as u32).filter(|&item| self.is_end(item)) {
            let mut next = Some(end).filter(|&end| !placed[end as usize]);
            while let Some(item) = next {
                placed[item as usize] = true;
                route.push(item);
                next = self.links[item as usize].into_iter().find(|&link| link != NONE && !placed[link as usize]);
            }
        }
        route
    }
}
