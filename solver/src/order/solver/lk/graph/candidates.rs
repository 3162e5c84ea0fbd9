//! Choosing each node's candidates from what the bound found.

use rayon::prelude::*;

use super::{CandidateGraph, Link};
use crate::distance::{Edge, Partner};
use crate::order::solver::bound::{Guide, HeldKarp};
use crate::statistics::mean;

const LEAST_OWN: usize = 5;

/// How many of its listed partners a node takes. As many again may come from other nodes' lists.
pub(super) fn own_share(partners: usize) -> usize {
    partners.div_ceil(3).max(LEAST_OWN)
}

pub(super) fn slack(list: &[Partner]) -> f64 {
    mean(list.iter().map(|partner| partner.score.abs())).max(0.0)
}

/// The anchor's best partners, and the penalty that puts the second of them at zero.
pub(super) fn of_anchor(held_karp: &HeldKarp) -> (Vec<Partner>, f64) {
    let HeldKarp { to_anchor, guide, .. } = held_karp;
    let reach = |node: u32| to_anchor[node as usize] + guide.penalties[node as usize];
    let mut nodes: Vec<u32> = (0..to_anchor.len() as u32).collect();
    nodes.sort_by(|&a, &b| reach(a).total_cmp(&reach(b)));

    let second = reach(nodes[1]);
    let partner =
        |&item: &u32| Partner { item, cost: to_anchor[item as usize], score: (reach(item) - second).max(0.0) };
    (nodes.iter().take(2 * held_karp.partners).map(partner).collect(), -second)
}

impl CandidateGraph<'_> {
    pub(super) fn choose_candidates(&self, guide: &Guide, anchor_partners: &[Partner], own: usize) -> Vec<Vec<Link>> {
        let mut scored: Vec<Vec<(f64, Link)>> = vec![Vec::new(); self.nodes()];
        let mut offer = |edge: Edge, score: f64| {
            let cost = self.penalised(edge);
            scored[edge.a as usize].push((score, Link { node: edge.b, cost }));
            scored[edge.b as usize].push((score, Link { node: edge.a, cost }));
        };

        let lists = guide.candidates.lists.iter().map(|list| &list[..own.min(list.len())]).chain([anchor_partners]);
        for (list, node) in lists.zip(0..) {
            for partner in list {
                offer(Edge::new(node, partner.item, partner.cost), partner.score);
            }
        }
        // Among many ties, an edge that every route needs could otherwise be left out.
        for &edge in &guide.tree {
            offer(edge, f64::NEG_INFINITY);
        }

        scored.into_par_iter().map(|list| best_of(list, 2 * own)).collect()
    }

    /// Adds penalties that put zero between each node's second and third cheapest edge, and sorts the lists.
    /// They change no tour's rank, but make chains that end at different nodes comparable.
    pub(super) fn level(&mut self, lists: &mut [Vec<Link>]) {
        let shifts: Vec<i64> = lists.iter().map(|list| -middle_cost(list) / 2).collect();

        for (node, list) in lists.iter_mut().enumerate() {
            self.penalties[node] += shifts[node];
            for link in list.iter_mut() {
                link.cost += shifts[node] + shifts[link.node as usize];
            }
            list.sort_by_key(|link| link.cost);
        }
    }
}

fn best_of(mut scored: Vec<(f64, Link)>, count: usize) -> Vec<Link> {
    scored.sort_by(|(x_score, x), (y_score, y)| x.node.cmp(&y.node).then(x_score.total_cmp(y_score)));
    scored.dedup_by_key(|(_, link)| link.node);
    scored.sort_by(|(x_score, x), (y_score, y)| x_score.total_cmp(y_score).then(x.cost.cmp(&y.cost)));
    scored.iter().take(count).map(|&(_, link)| link).collect()
}

/// The cost halfway between the second and the third cheapest link, or zero if there are fewer than three.
fn middle_cost(list: &[Link]) -> i64 {
    let mut costs: Vec<i64> = list.iter().map(|link| link.cost).collect();
    costs.sort_unstable();
    match costs[..] {
        [_, second, third, ..] => (second + third) / 2,
        _ => 0,
    }
}
