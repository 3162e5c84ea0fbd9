//! Lin-Kernighan search, as a beam over chains of alternately removed and added edges.
//!
//! A chain may be unclosable for one step, which adds the Or-opt moves to the 2-opt chains.
//! The tour is only touched once a chain is known to pay.

use std::collections::VecDeque;

use super::graph::{CandidateGraph, Link};
use super::pieces::Pieces;
use super::tour::Tour;
use crate::control::Budget;

/// One added and one removed edge at the end of a chain.
#[derive(Clone, Copy)]
struct Step {
    parent: u32,
    /// The removed edge runs from `joint` to the chain's loose `end`.
    joint: u32,
    end: u32,
    gain: i64,
    closable: bool,
    /// How many steps in a row, up to this one, have been idle.
    idle: u8,
}

impl Step {
    /// The step that follows this one. Whether it can be closed is not yet known.
    #[inline]
    fn followed_by(&self, added: &Link, removed: &Link, own_index: usize) -> Self {
        let is_idle = added.cost.abs().max(removed.cost.abs()) < self.gain / IDLE_RATIO;
        Self {
            parent: own_index as u32,
            joint: added.node,
            end: removed.node,
            gain: self.gain - added.cost + removed.cost,
            closable: false,
            idle: if is_idle { self.idle.saturating_add(1) } else { 0 },
        }
    }
}

/// A chain that closes with a gain.
#[derive(Clone, Copy)]
struct Find {
    gain: i64,
    last: Step,
}

const ROOT: u32 = u32::MAX;
/// On its first levels the search keeps even a chain whose end another has reached with more gain.
const UNPRUNED_LEVELS: usize = 2;
/// How many levels the search goes on for a better exchange once it has one.
const LEVELS_AFTER_A_FIND: usize = 3;
/// A step is idle if the chain's gain is this many times its edges' costs. A chain that has
/// removed the edge out of a clump would otherwise wander about inside it to the full depth.
const IDLE_RATIO: i64 = 8;
const MOST_IDLE_STEPS: u8 = 2;
const SEARCHES_PER_LOOK_AT_THE_CLOCK: u64 = 64;

pub(in crate::order) struct Search<'a> {
    graph: &'a CandidateGraph<'a>,

    width: usize,
    depth: usize,
    /// Tours that have been searched already.
    settled: &'a [Tour],
    steps: Vec<Step>,
    offers: Vec<Step>,
    /// The best gain with which each node has been a loose end, and in which search.
    reached: Vec<(u64, i64)>,
    searches: u64,
    chain: Vec<u32>,
    pieces: Pieces,
}

impl<'a> Search<'a> {
    /// `width` chains are kept on each of at most `depth` levels.
    pub fn new(graph: &'a CandidateGraph<'a>, width: usize, depth: usize) -> Self {
        Self {
            graph,
            width,
            depth,
            settled: &[],
            steps: Vec::new(),
            offers: Vec::new(),
            reached: vec![(0, 0); graph.nodes()],
            searches: 0,
            chain: Vec::new(),
            pieces: Pieces::default(),
        }
    }

    /// No chain starts with an edge that all of the `settled` tours have.
    pub fn passing_over(self, settled: &'a [Tour]) -> Self {
        Self { settled, ..self }
    }

    /// Searches from each of `starts`, and then between the clumps.
    pub fn improve(&mut self, tour: &mut Tour, starts: impl IntoIterator<Item = u32>, budget: &Budget) {
        self.descend(tour, starts, budget);

        if let Some((bridged, ports)) = self.graph.bridged(tour.links(), budget) {
            Search::new(&bridged, self.width, self.depth).descend(tour, ports, budget);
        }
    }

    /// Searches from each of `starts`, and again from the nodes of every exchange made.
    fn descend(&mut self, tour: &mut Tour, starts: impl IntoIterator<Item = u32>, budget: &Budget) {
        let mut queue = Queue { nodes: VecDeque::new(), is_waiting: vec![false; self.graph.nodes()] };
        queue.extend(starts);

        while let Some(node) = queue.pop() {
            if self.searches.is_multiple_of(SEARCHES_PER_LOOK_AT_THE_CLOCK) && budget.is_spent() {
                return;
            }
            if let Some(gain) = self.find_exchange(tour, node) {
                let before = tour.length();
                tour.exchange(self.graph, &self.chain, &self.pieces);
                debug_assert_eq!(tour.length(), before - i128::from(gain));
                queue.extend(self.chain.iter().copied());
            }
        }
    }

    /// Leaves the exchange in `chain` and `pieces`, and returns its gain.
    fn find_exchange(&mut self, tour: &Tour, start: u32) -> Option<i64> {
        self.searches += 1;
        self.steps.clear();
        for link in tour.links()[start as usize] {
            let is_settled =
                !self.settled.is_empty() && self.settled.iter().all(|other| other.has_edge(start, link.node));
            if !is_settled {
                self.steps.push(Step {
                    parent: ROOT,
                    joint: start,
                    end: link.node,
                    gain: link.cost,
                    closable: true,
                    idle: 0,
                });
            }
        }

        let mut beam = 0..self.steps.len();
        let mut best: Option<Find> = None;
        let mut levels_with_a_find = 0;
        for level in 0..self.depth {
            self.offers.clear();
            for parent in beam {
                self.extend(tour, start, parent, level >= UNPRUNED_LEVELS, &mut best);
            }
            if self.offers.len() > self.width {
                self.offers.select_nth_unstable_by_key(self.width, |step| -step.gain);
                self.offers.truncate(self.width);
            }

            levels_with_a_find += usize::from(best.is_some());
            if self.offers.is_empty() || levels_with_a_find > LEVELS_AFTER_A_FIND {
                break;
            }
            beam = self.steps.len()..self.steps.len() + self.offers.len();
            self.steps.extend_from_slice(&self.offers);
        }

        let Find { gain, last } = best?;
        let cycles = self.cut(tour, last);
        debug_assert_eq!(cycles, 1);
        Some(gain)
    }

    /// Offers each step that could follow the one at `parent`.
    fn extend(&mut self, tour: &Tour, start: u32, parent: usize, prunes: bool, best: &mut Option<Find>) {
        let from = self.steps[parent];
        let to_beat = |best: &Option<Find>| best.map_or(0, |find| find.gain);
        // Most chains have no step worth working this out for.
        let mut cycles_so_far = None;

        for added in self.graph.candidates(from.end) {
            if from.gain - added.cost <= to_beat(best) {
                break;
            }
            if tour.has_edge(added.node, from.end) {
                continue;
            }

            for removed in &tour.links()[added.node as usize] {
                let mut step = from.followed_by(added, removed, parent);
                let (search, reached) = self.reached[step.end as usize];
                let is_best_here = search != self.searches || step.gain > reached;
                if (prunes && !is_best_here) || (self.graph.has_clumps() && step.idle > MOST_IDLE_STEPS) {
                    continue;
                }

                let cycles_so_far = *cycles_so_far.get_or_insert_with(|| self.cut(tour, from));
                step.closable = self.cycles_after(tour, &step, cycles_so_far) == 1;
                if (!step.closable && !from.closable) || self.has_removed(step.joint, step.end) {
                    continue;
                }

                self.offers.push(step);
                if step.closable {
                    if is_best_here {
                        self.reached[step.end as usize] = (self.searches, step.gain);
                    }
                    *best = self.closed(tour, start, step, to_beat(best)).or(*best);
                }
            }
        }
    }

    /// How many cycles closing the chain in `pieces` would leave, once `step` is added to it.
    #[inline]
    fn cycles_after(&self, tour: &Tour, step: &Step, cycles: usize) -> usize {
        match self.pieces.faces_the_end(tour.position(step.joint)) {
            None => cycles - 1,
            Some(faces) if faces == (tour.successor(step.joint) == step.end) => cycles,
            Some(_) => cycles + 1,
        }
    }

    #[inline]
    fn has_removed(&self, a: u32, b: u32) -> bool {
        let (removed, _) = self.chain.as_chunks();
        removed.iter().fold(false, |found, &[x, y]| found | ((x == a) & (y == b)) | ((x == b) & (y == a)))
    }

    /// The chain that ends with `last`, if closing it gains more than `to_beat`.
    #[inline]
    fn closed(&self, tour: &Tour, start: u32, last: Step, to_beat: i64) -> Option<Find> {
        if last.end == start {
            return None;
        }
        let cost = self.graph.cost_below(start, last.end, last.gain - to_beat)?;
        (!tour.has_edge(start, last.end)).then_some(Find { gain: last.gain - cost, last })
    }

    /// Writes out the chain that ends with `last`; returns how many cycles closing it would leave.
    fn cut(&mut self, tour: &Tour, last: Step) -> usize {
        self.chain.clear();
        for step in std::iter::successors(Some(last), |step| self.steps.get(step.parent as usize).copied()) {
            self.chain.extend([step.end, step.joint]);
        }
        self.pieces.cut(tour.positions(), &self.chain)
    }
}

/// The nodes to search from, each at most once.
struct Queue {
    nodes: VecDeque<u32>,
    is_waiting: Vec<bool>,
}

impl Queue {
    fn extend(&mut self, nodes: impl IntoIterator<Item = u32>) {
        for node in nodes {
            if !self.is_waiting[node as usize] {
                self.is_waiting[node as usize] = true;
                self.nodes.push_back(node);
            }
        }
    }

    fn pop(&mut self) -> Option<u32> {
        let node = self.nodes.pop_front()?;
        self.is_waiting[node as usize] = false;
        Some(node)
    }
}
