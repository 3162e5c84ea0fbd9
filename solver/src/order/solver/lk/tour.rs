//! A closed tour, and exchanges of its edges.

use super::graph::{CandidateGraph, Link};
use super::pieces::Pieces;
use crate::control::Budget;
use crate::order::Random;

#[derive(Clone)]
pub(in crate::order) struct Tour {
    order: Vec<u32>,
    positions: Vec<u32>,
    /// Each node's two edges, in no order.
    links: Vec<[Link; 2]>,
    /// The length is an i128, since a route that a time limit left unfinished may hold any number of the dearest edges.
    length: i128,
}

impl Tour {
    /// Joins the `kept` edges, and then always the nearest fragments.
    pub fn from_fragments(graph: &CandidateGraph, kept: &[(u32, u32)], random: &mut Random, budget: &Budget) -> Self {
        Self::new(graph, graph.fragment_cycle(kept, random, budget))
    }

    /// Makes the tour from a route of the problem's shape.
    pub fn along(graph: &CandidateGraph, route: Vec<u32>) -> Self {
        Self::new(graph, graph.closed(route))
    }

    fn new(graph: &CandidateGraph, order: Vec<u32>) -> Self {
        let size = order.len();
        let mut links = vec![[Link { node: 0, cost: 0 }; 2]; size];
        for (at, &node) in order.iter().enumerate() {
            let next = order[(at + 1) % size];
            let cost = graph.cost(node, next);
            links[node as usize][1] = Link { node: next, cost };
            links[next as usize][0] = Link { node, cost };
        }
        Self::from_links(links)
    }

    /// `links` must form one cycle.
    pub(super) fn from_links(links: Vec<[Link; 2]>) -> Self {
        let (mut order, mut positions) = (Vec::with_capacity(links.len()), vec![0; links.len()]);
        let (mut previous, mut node, mut length) = (links[0][0].node, 0, 0);
        for at in 0..links.len() {
            order.push(node);
            positions[node as usize] = at as u32;
            let next = onward(&links, previous, node);
            (previous, node, length) = (node, next.node, length + i128::from(next.cost));
        }
        debug_assert!(node == 0 && order[1..].iter().all(|&node| node != 0), "the links form one cycle");
        Self { order, positions, links, length }
    }

    pub fn order(&self) -> &[u32] {
        &self.order
    }

    /// The tour's length with the penalties, in the graph's whole units.
    pub fn length(&self) -> i128 {
        self.length
    }

    /// The tour's length in the problem's own units.
    pub fn true_length(&self, graph: &CandidateGraph) -> f64 {
        graph.true_length(self.length)
    }

    /// The tour as a route of the problem's shape.
    pub fn route(&self, graph: &CandidateGraph) -> Vec<u32> {
        let mut route = self.order.clone();
        if let Some(anchor) = graph.path_anchor() {
            route.rotate_left(self.position(anchor));
            route.remove(0);
        }
        route
    }

    pub(super) fn positions(&self) -> &[u32] {
        &self.positions
    }

    #[inline]
    pub fn position(&self, node: u32) -> usize {
        self.positions[node as usize] as usize
    }

    #[inline]
    pub(super) fn links(&self) -> &[[Link; 2]] {
        &self.links
    }

    #[inline]
    pub fn neighbours(&self, node: u32) -> [u32; 2] {
        self.links[node as usize].map(|link| link.node)
    }

    #[inline]
    pub fn successor(&self, node: u32) -> u32 {
        self.order.get(self.position(node) + 1).copied().unwrap_or(self.order[0])
    }

    #[inline]
    pub fn has_edge(&self, a: u32, b: u32) -> bool {
        self.neighbours(a).contains(&b)
    }

    /// Makes an exchange if it leaves one cycle.
    pub fn try_exchange(&mut self, graph: &CandidateGraph, chain: &[u32]) -> bool {
        let mut pieces = Pieces::default();
        let is_one_cycle = pieces.cut(&self.positions, chain) == 1;
        if is_one_cycle {
            self.exchange(graph, chain, &pieces);
        }
        is_one_cycle
    }

    /// Makes an exchange, which `pieces` has just shown to leave one cycle.
    pub(super) fn exchange(&mut self, graph: &CandidateGraph, chain: &[u32], pieces: &Pieces) {
        self.length -= i128::from(relink(&mut self.links, graph, chain));

        let size = self.order.len();
        let longest = (0..pieces.walk.len()).max_by_key(|&step| pieces.size(pieces.walk[step].0)).unwrap_or(0);
        // The longest piece stays where it is; the walk is read in the direction that suits it.
        let (kept, backwards) = pieces.walk[longest];
        let count = pieces.walk.len();
        let mut moved = Vec::with_capacity(size - pieces.size(kept));
        for step in 1..count {
            let (piece, reversed) =
                pieces.walk[if backwards { longest + count - step } else { longest + step } % count];
            let (start, from) = (pieces.start(piece), moved.len());
            let before_wrap = pieces.size(piece).min(size - start);
            moved.extend_from_slice(&self.order[start..start + before_wrap]);
            moved.extend_from_slice(&self.order[..pieces.size(piece) - before_wrap]);
            if reversed != backwards {
                moved[from..].reverse();
            }
        }

        let start = (pieces.start(kept) + pieces.size(kept)) % size;
        let (before_wrap, after_wrap) = moved.split_at(moved.len().min(size - start));
        for (start, nodes) in [(start, before_wrap), (0, after_wrap)] {
            self.order[start..start + nodes.len()].copy_from_slice(nodes);
            for (&node, at) in nodes.iter().zip(start as u32..) {
                self.positions[node as usize] = at;
            }
        }
    }
}

/// The edge that leaves `node` when it is entered from `previous`.
#[inline]
fn onward(links: &[[Link; 2]], previous: u32, node: u32) -> Link {
    let pair = links[node as usize];
    pair[usize::from(pair[0].node == previous)]
}

/// Applies an exchange to the links alone, and returns its gain.
pub(super) fn relink(links: &mut [[Link; 2]], graph: &CandidateGraph, chain: &[u32]) -> i64 {
    const OPEN: u32 = u32::MAX;
    let mut replace = |node: u32, old: u32, new: Link| {
        let pair = &mut links[node as usize];
        std::mem::replace(&mut pair[usize::from(pair[0].node != old)], new).cost
    };
    let mut gain = 0;
    for pair in chain.chunks(2) {
        replace(pair[0], pair[1], Link { node: OPEN, cost: 0 });
        gain += replace(pair[1], pair[0], Link { node: OPEN, cost: 0 });
    }
    for at in (1..chain.len()).step_by(2) {
        let (a, b) = (chain[at], chain[(at + 1) % chain.len()]);
        let cost = graph.cost(a, b);
        replace(a, OPEN, Link { node: b, cost });
        replace(b, OPEN, Link { node: a, cost });
        gain -= cost;
    }
    gain
}
