//! A problem as the local search sees it: a closed tour, whole-number costs, candidate edges.

mod bridges;
mod candidates;

use rand::RngExt;

use crate::control::Budget;
use crate::distance::Edge;
use crate::order::solver::bound::HeldKarp;
use crate::order::solver::fragments;
use crate::order::{Problem, Random, Shape};

/// A good tour is about this long in whole units. That is as fine as f64, and leaves room for the sums along a chain.
const UNITS: f64 = (1u64 << 50) as f64;
/// No edge costs more than this. A good tour has no edge that long.
const DEAREST: f64 = 16.0 * UNITS;

/// The far end of an edge, and its penalised cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::order) struct Link {
    pub node: u32,
    pub cost: i64,
}

#[derive(Clone)]
pub(in crate::order) struct CandidateGraph<'a> {
    problem: Problem<'a>,
    /// How many whole units make one unit of the problem.
    scale: f64,
    penalties: Vec<i64>,
    links: Vec<Link>,
    starts: Vec<usize>,
    /// For each node, about the least that an edge costs there if it is not a candidate.
    horizons: Vec<i64>,
    /// The typical alpha-nearness of each node's candidates.
    slacks: Vec<f64>,
    /// The lengths from which edges leave clumps.
    levels: Vec<f64>,
    /// The penalties of the bound, in the problem's own units. Only these tell which clumps should be neighbours.
    bound_penalties: Vec<f64>,
}

impl<'a> CandidateGraph<'a> {
    pub fn new(held_karp: &HeldKarp<'a>) -> Self {
        let guide = &held_karp.guide;
        let (anchor_partners, anchor_penalty) = candidates::of_anchor(held_karp);
        let lists = || guide.candidates.lists.iter().chain([&anchor_partners]);
        let bound_penalties = [&guide.penalties[..], &[anchor_penalty]].concat();

        let longest_listed = lists().map(|list| list.iter().map(|partner| partner.cost.abs()).fold(0.0, f64::max));
        let scale = scale_for(longest_listed.sum::<f64>() + guide.tree.iter().map(|edge| edge.cost.abs()).sum::<f64>());
        let mut graph = Self {
            problem: held_karp.problem,
            scale,
            penalties: bound_penalties
                .iter()
                .map(|penalty| (penalty * scale).clamp(-DEAREST, DEAREST) as i64)
                .collect(),
            links: Vec::new(),
            starts: vec![0],
            horizons: Vec::new(),
            slacks: lists().map(|list| candidates::slack(list) * scale).collect(),
            levels: held_karp.levels().to_vec(),
            bound_penalties,
        };

        let own = candidates::own_share(held_karp.partners);
        let mut lists = graph.choose_candidates(guide, &anchor_partners, own);
        graph.level(&mut lists);
        for list in lists {
            graph.horizons.push(list.iter().take(own).next_back().map_or(i64::MIN / 4, |link| link.cost));
            graph.push_candidates(&list);
        }
        graph
    }

    /// Adds the candidates of the next node, which must come with the cheapest first.
    fn push_candidates(&mut self, list: &[Link]) {
        self.links.extend_from_slice(list);
        self.starts.push(self.links.len());
    }

    /// The number of nodes: the items, and for a path the anchor that closes it.
    pub fn nodes(&self) -> usize {
        self.penalties.len()
    }

    #[inline]
    pub(super) fn has_clumps(&self) -> bool {
        !self.levels.is_empty()
    }

    /// The candidate edges of a node, with the cheapest first.
    #[inline]
    pub fn candidates(&self, node: u32) -> &[Link] {
        &self.links[self.starts[node as usize]..self.starts[node as usize + 1]]
    }

    fn penalised(&self, edge: Edge) -> i64 {
        let penalties = self.penalties[edge.a as usize] + self.penalties[edge.b as usize];
        (edge.cost * self.scale).clamp(-DEAREST, DEAREST) as i64 + penalties
    }

    fn measure(&self, a: u32, b: u32) -> i64 {
        let (low, high) = (a.min(b) as usize, a.max(b) as usize);
        let cost = if high == self.problem.len() { 0.0 } else { self.problem.costs.between(low, high) };
        self.penalised(Edge { a, b, cost })
    }

    #[inline]
    fn listed(&self, a: u32, b: u32) -> Option<i64> {
        self.candidates(a).iter().find(|link| link.node == b).map(|link| link.cost)
    }

    pub fn cost(&self, a: u32, b: u32) -> i64 {
        self.listed(a, b).unwrap_or_else(|| self.measure(a, b))
    }

    /// The cost of an edge if it is below `limit`. Measuring is slow, so an edge that is
    /// no candidate is taken to lie beyond the horizon of both its ends.
    #[inline]
    pub fn cost_below(&self, a: u32, b: u32, limit: i64) -> Option<i64> {
        let mut cheap_enough = self.candidates(a).iter().take_while(|link| link.cost < limit);
        if let Some(link) = cheap_enough.find(|link| link.node == b) {
            return Some(link.cost);
        }
        let could_be_below = limit > self.horizons[a as usize].max(self.horizons[b as usize]);
        could_be_below.then(|| self.measure(a, b)).filter(|&cost| cost < limit)
    }

    /// All nodes as a cycle of nearest fragments, grown from the `kept` edges and then from the candidates
    /// in a slightly shuffled order.
    pub(super) fn fragment_cycle(&self, kept: &[(u32, u32)], random: &mut Random, budget: &Budget) -> Vec<u32> {
        let items = self.problem.len() as u32;
        let mut shuffled: Vec<(u32, Link)> = Vec::new();
        for node in 0..items {
            for link in self.candidates(node).iter().filter(|link| link.node < node) {
                let slack = self.slacks[node as usize].min(self.slacks[link.node as usize]);
                shuffled.push((node, Link { cost: link.cost + (slack * random.random::<f64>()) as i64, ..*link }));
            }
        }
        shuffled.sort_unstable_by_key(|(_, link)| link.cost);

        let kept = kept.iter().copied().filter(|&(a, b)| a.max(b) < items);
        let preferred = kept.chain(shuffled.iter().map(|&(node, link)| (node, link.node)));
        let penalties: Vec<f64> = if self.has_clumps() {
            self.bound_penalties.clone()
        } else {
            self.penalties.iter().map(|&penalty| penalty as f64 / self.scale).collect()
        };
        self.closed(fragments::assemble(self.problem.costs, &penalties, preferred, budget))
    }

    /// A route of the problem's shape as a cycle of all nodes.
    pub(super) fn closed(&self, mut route: Vec<u32>) -> Vec<u32> {
        route.extend(self.path_anchor());
        route
    }

    /// The node that closes a path into a tour.
    pub(super) fn path_anchor(&self) -> Option<u32> {
        (self.problem.shape == Shape::Path).then_some(self.problem.len() as u32)
    }

    /// A tour's penalised length, in the problem's own units.
    pub(super) fn true_length(&self, penalised: i128) -> f64 {
        let penalties: i128 = self.penalties.iter().map(|&penalty| i128::from(penalty)).sum();
        (penalised - 2 * penalties) as f64 / self.scale
    }
}

/// The scale is a power of two, so that whole costs stay exact.
fn scale_for(length: f64) -> f64 {
    const LARGEST_EXPONENT: f64 = 1000.0;
    if length > 0.0 { (UNITS / length).log2().floor().min(LARGEST_EXPONENT).exp2() } else { UNITS }
}
