//! Subgradient ascent of the node penalties on a sparse graph.

use rayon::prelude::*;

use super::forest::Forest;
use super::schedule::Stage;
use super::spanning::{Tree, penalised};
use crate::control::Budget;
use crate::distance::{Edge, Neighbours, Partner};
use crate::order::solver::clumps::Clumps;
use crate::statistics::{Interpolation, mean, quantile};

/// How much of its last direction a step keeps.
const MOMENTUM: f64 = 0.7;
/// Keeps a hub from being thrown far off by one step.
const STEEPEST: i32 = 3;
/// A hub makes up its held-back steps later, up to this much. Otherwise its leaves would sink by more than it rises,
/// and among many ties the whole group would drift off.
const MOST_OWED: i32 = 12;
/// Each edge's cost is blurred by up to this many steps' length. Without that, ties make the tree a few
/// stars, whose hubs change with every step.
const BLUR: f64 = 3.0;
/// The ascent climbs for this many steps on a shortlist: the edges that so few steps could bring into the tree.
const STEPS_PER_SHORTLIST: usize = 16;
const SHORTLIST_REACH: f64 = 6.0;
const EDGES_FOR_A_THREAD: usize = 32_768;

/// The mean distance from each node to its nearest `partners`.
pub(super) fn scales(near: &Neighbours, partners: usize) -> Vec<f64> {
    let scale = |list: &Vec<Partner>| mean(list.iter().take(partners).map(|partner| partner.cost.max(0.0))).max(0.0);
    near.lists.iter().map(scale).collect()
}

/// How the penalty of one node, or of one clump, is moving.
#[derive(Clone, Copy)]
struct Stride {
    /// Dense and sparse regions need different steps.
    scale: f64,
    momentum: f64,
    owed: i32,
}

impl Stride {
    fn new(scale: f64) -> Self {
        Self { scale, momentum: 0.0, owed: 0 }
    }

    /// `excess` is how many more edges the tree has here than a route would.
    #[inline]
    fn next_step(&mut self, excess: i32, size: f64) -> f64 {
        let pull = (excess + self.owed).clamp(-STEEPEST, STEEPEST);
        self.owed = (excess + self.owed - pull).clamp(-MOST_OWED, MOST_OWED);
        self.momentum = MOMENTUM * self.momentum + (1.0 - MOMENTUM) * f64::from(pull);
        size * self.scale * self.momentum
    }
}

pub(super) struct Ascent {
    pub clumps: Clumps,
    penalties: Vec<f64>,
    node_strides: Vec<Stride>,
    /// The strides of whole clumps. A node's own steps are on the scale inside its clump, and would never carry the
    /// clump across the gap around it.
    clump_strides: Vec<Stride>,
}

impl Ascent {
    pub fn new(scales: &[f64], clumps: Clumps) -> Self {
        // A node whose neighbours all tie at zero has no scale of its own.
        let mut known: Vec<f64> = scales.iter().copied().filter(|&scale| scale > 0.0).collect();
        let typical = quantile(&mut known, 0.5, Interpolation::Lower).max(0.0);
        let moats: Vec<f64> = clumps.nested.iter().map(|clump| clump.moat()).collect();

        // Starting at half of each scale takes the hubs out of the first tree.
        let mut ascent = Self {
            clumps,
            penalties: scales.iter().map(|scale| -0.5 * scale).collect(),
            node_strides: scales.iter().map(|&scale| Stride::new(if scale > 0.0 { scale } else { typical })).collect(),
            clump_strides: moats.iter().map(|&moat| Stride::new(moat)).collect(),
        };
        ascent.clumps.add_to_members(moats.iter().map(|moat| -0.5 * moat).collect(), &mut ascent.penalties);
        ascent
    }

    pub fn penalties(&self) -> &[f64] {
        &self.penalties
    }

    /// How far a step of this size moves each node, and so how well its penalty is known.
    pub fn step_lengths(&self, size: f64) -> Vec<f64> {
        self.node_strides.iter().map(|stride| size * stride.scale).collect()
    }

    pub fn climb(&mut self, graph: &[Edge], to_anchor: &[f64], copies: &[usize], stage: &Stage, budget: &Budget) {
        let has_copies = |edge: &&Edge| copies[edge.a as usize] > 1 || copies[edge.b as usize] > 1;
        let edges_at_copies: Vec<Edge> = graph.iter().filter(has_copies).copied().collect();
        let mut forest = Forest::default();
        let mut excesses = vec![0; self.penalties.len()];
        let (mut shortlist, mut blurs) = (Vec::new(), Vec::new());

        let mut has_met_a_route = false;
        for step in (0..stage.steps).take_while(|_| !budget.is_spent()) {
            let size = stage.step_size(step);
            if step % STEPS_PER_SHORTLIST == 0 {
                shortlist = self.shortlist(graph, SHORTLIST_REACH * size);
                blurs = shortlist.iter().map(|edge| self.blur_of(edge)).collect();
            }

            let blur = if has_met_a_route { 0.0 } else { BLUR * size * stage.blur_left(step) };
            excesses.fill(-2);
            let costs =
                shortlist.iter().zip(&blurs).map(|(edge, share)| penalised(edge, &self.penalties) + blur * share);
            forest.count_degrees(&shortlist, costs, &mut excesses);
            for node in self.anchored(to_anchor) {
                excesses[node] += 1;
            }

            // A tree that is a route proves it shortest, but only under the true costs.
            if excesses.iter().all(|&excess| excess == 0) {
                if has_met_a_route {
                    return;
                }
                has_met_a_route = true;
            }

            for ((penalty, stride), &excess) in self.penalties.iter_mut().zip(&mut self.node_strides).zip(&excesses) {
                *penalty += stride.next_step(excess, size);
            }
            self.step_clumps(&excesses, size);
            self.keep_copies_together(&edges_at_copies, copies);
        }
    }

    /// The edges that could enter the tree if their ends moved by `size` times their scales.
    fn shortlist(&self, graph: &[Edge], size: f64) -> Vec<Edge> {
        let mut scales: Vec<f64> = self.node_strides.iter().map(|stride| stride.scale).collect();
        self.clumps.add_to_members(self.clump_strides.iter().map(|stride| stride.scale).collect(), &mut scales);

        let ranking = Tree::cheapest(graph, &self.penalties).ranking(&self.penalties);
        let is_near =
            |edge: &&Edge| ranking.score_of(edge) <= size * (scales[edge.a as usize] + scales[edge.b as usize]);
        graph.par_iter().with_min_len(EDGES_FOR_A_THREAD).filter(is_near).copied().collect()
    }

    fn blur_of(&self, edge: &Edge) -> f64 {
        edge.random_share() * self.node_strides[edge.a as usize].scale.min(self.node_strides[edge.b as usize].scale)
    }

    /// The two nodes that are joined to the anchor.
    fn anchored(&self, to_anchor: &[f64]) -> [usize; 2] {
        let (mut nodes, mut least, mut second_least) = ([0, 0], f64::INFINITY, f64::INFINITY);
        for (node, (cost, penalty)) in to_anchor.iter().zip(&self.penalties).enumerate() {
            let cost = cost + penalty;
            if cost < least {
                (nodes, least, second_least) = ([node, nodes[0]], cost, least);
            } else if cost < second_least {
                (nodes[1], second_least) = (node, cost);
            }
        }
        nodes
    }

    fn step_clumps(&mut self, node_excesses: &[i32], size: f64) {
        if self.clump_strides.is_empty() {
            return;
        }

        let mut excesses = vec![0; self.clump_strides.len()];
        for (clump, excess) in self.clumps.of_item.iter().zip(node_excesses) {
            if let Some(clump) = clump {
                excesses[*clump as usize] += excess;
            }
        }

        let mut shifts = Vec::with_capacity(excesses.len());
        for (at, clump) in self.clumps.nested.iter().enumerate() {
            if let Some(parent) = clump.parent {
                excesses[parent as usize] += excesses[at];
            }
            shifts.push(self.clump_strides[at].next_step(excesses[at], size));
        }
        self.clumps.add_to_members(shifts, &mut self.penalties);
    }

    /// Keeps the copies of a node together in the tree. If they would rather hang on a neighbour than on each other,
    /// the bound would lose the difference once for every copy, so the two penalties are drawn closer.
    fn keep_copies_together(&mut self, edges: &[Edge], copies: &[usize]) {
        for edge in edges {
            for (own, other) in [(edge.a as usize, edge.b as usize), (edge.b as usize, edge.a as usize)] {
                let lure = self.penalties[own] - (edge.cost + self.penalties[other]);
                if copies[own] > 1 && lure > 0.0 {
                    self.penalties[own] -= lure / 2.0;
                    self.penalties[other] += lure / 2.0;
                }
            }
        }
    }
}
