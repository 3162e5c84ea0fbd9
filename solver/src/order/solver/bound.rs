//! The Held-Karp lower bound, and the candidate edges that follow from it.
//!
//! A route is a tree over all nodes but one, the anchor, plus two edges at the anchor. A path
//! gets an extra node as its anchor, at no cost from any item. Node penalties push the cheapest
//! such "1-tree" towards a route. They are sought on a sparse graph; a sweep over all pairs
//! then finds the edges that the graph lacks, and so certifies the bound.

mod ascent;
mod coarse;
mod forest;
mod schedule;
mod spanning;
mod sparse;

use crate::control::Budget;
use crate::distance::{Costs, Edge, Neighbours, Partner, Ranking, Reach, Subset};
use crate::order::{Candidates, Problem, Shape};
use ascent::Ascent;
use schedule::Stage;
use spanning::Tree;
use sparse::SparseGraph;

/// Every node keeps at least this many partners, and they set its scale in the ascent.
const LEAST_PARTNERS: usize = 8;
const MOST_PARTNERS: usize = 40;
/// Small problems get longer lists, up to this many entries in all.
const AFFORDABLE_EDGES: usize = 8000;
/// Under a time limit the bound may take this share of the time. The search itself must get the rest.
const SHARE_OF_TIME: f64 = 0.7;
/// How often in all a stage may be climbed again because the graph lacked too many edges.
const MOST_REPEATS: usize = 10;
/// The last sweep is repeated, a few times at most, while unseen edges cost the bound more than this share.
const TOLERATED_DOUBT: f64 = 2e-4;
const MOST_EXTRA_SWEEPS: usize = 6;

/// What the bound tells the search. Its vectors have an entry for each node but the anchor.
pub(in crate::order) struct Guide {
    /// The lower bound, which holds over all pairs. It is None if the budget ended first, or if no bound was sought.
    pub bound: Option<f64>,
    pub penalties: Vec<f64>,
    /// For each node, the edges that lengthen the 1-tree least. Their score is called the alpha-nearness.
    pub candidates: Neighbours,
    /// The cheapest tree under the penalties.
    pub tree: Vec<Edge>,
}

pub(in crate::order) struct HeldKarp<'a> {
    pub problem: Problem<'a>,
    pub guide: Guide,
    /// How many candidates each node has room for.
    pub partners: usize,
    /// The cost from each other node to the anchor.
    pub to_anchor: Vec<f64>,
    /// All nodes except the anchor.
    inner: Vec<u32>,
    copies: &'a [usize],
    /// The state of the ascent. It is None if no bound is sought.
    climber: Option<Climber>,
}

struct Climber {
    graph: SparseGraph,
    ascent: Ascent,
}

/// A sweep over all pairs, under the current penalties.
struct Sweep {
    guide: Guide,
    /// The share by which the bound fell once the edges that the graph lacked were added.
    surprise: f64,
    /// The share by which edges that are still unseen might lower the bound.
    doubt: f64,
}

impl<'a> HeldKarp<'a> {
    /// `copies` is how many identical items each one stands for, where that can shorten a route.
    /// `hints` are pairs that are likely to be near. With `Candidates::Nearest` no penalties are sought, and there is no
    /// bound.
    pub fn new(
        problem: Problem<'a>,
        copies: &'a [usize],
        mut hints: Vec<Edge>,
        candidates: Candidates,
        budget: &Budget,
    ) -> Self {
        let nodes = problem.len() - usize::from(problem.shape == Shape::Tour);
        let inner: Vec<u32> = (0..nodes as u32).collect();
        let costs = Subset { whole: problem.costs, items: &inner };
        let to_anchor = match problem.shape {
            Shape::Path => vec![0.0; nodes],
            Shape::Tour => (0..nodes).map(|node| problem.costs.between(node, nodes)).collect(),
        };

        budget.progress("finding neighbours", 0.0);
        let partners = (AFFORDABLE_EDGES / nodes).clamp(LEAST_PARTNERS, MOST_PARTNERS);
        hints.retain(|edge| (edge.b as usize) < nodes);
        // Later sweeps will see all pairs, and find what this one misses.
        let reach =
            if candidates == Candidates::Alpha && !hints.is_empty() { Reach::NearTheHints } else { Reach::AllPairs };
        let near = Neighbours::find(&costs, &Ranking::level(&vec![0.0; nodes]), partners, &hints, reach, budget);
        drop(hints);

        let budget = &budget.part(SHARE_OF_TIME);
        let seeks_bound = candidates == Candidates::Alpha && near.complete && !budget.is_spent();
        let climber = seeks_bound.then(|| Climber::new(&costs, &near, budget));
        let guide = Guide { bound: None, penalties: vec![0.0; nodes], candidates: near, tree: Vec::new() };

        let mut held_karp = Self { problem, guide, partners, to_anchor, inner, copies, climber };
        held_karp.climb(&schedule::first_ascent(nodes), budget);
        held_karp
    }

    /// Climbs on with more patience, now that a good `route` is known. Its edges keep the penalties from straying.
    pub fn climb_again(&mut self, route: &[u32], budget: &Budget) {
        let Some(climber) = &mut self.climber else { return };
        let inner_route: Vec<u32> = route.iter().copied().filter(|&node| (node as usize) < self.inner.len()).collect();
        climber.graph.add_route(self.problem.costs, &inner_route);
        self.climb(&schedule::further_ascent(self.inner.len()), &budget.part(SHARE_OF_TIME));
    }

    /// How far a route's length is above the bound, as a share of the usual length. Without a bound it is zero.
    pub fn gap_of(&self, length: f64) -> f64 {
        let known = self.guide.bound.zip(self.climber.as_ref());
        known.map_or(0.0, |(bound, climber)| (length - bound) / climber.graph.usual_length)
    }

    /// Whether the bound proves that no route is shorter than this length.
    pub fn proves(&self, length: f64) -> bool {
        const ROUNDING: f64 = 1e-9;
        self.guide.bound.is_some() && self.gap_of(length) <= ROUNDING
    }

    /// The lengths from which edges leave clumps: see [`Clumps`](super::clumps::Clumps).
    pub fn levels(&self) -> &[f64] {
        self.climber.as_ref().map_or(&[], |climber| &climber.ascent.clumps.levels)
    }

    fn climb(&mut self, stages: &[Stage], budget: &Budget) {
        let Some(mut climber) = self.climber.take() else { return };
        self.climb_stages(&mut climber, stages, budget);
        self.climber = Some(climber);
    }

    /// Climbs through the stages in turn. It gives None if the budget ends first.
    fn climb_stages(&mut self, climber: &mut Climber, stages: &[Stage], budget: &Budget) -> Option<()> {
        let mut repeats = 0;
        let mut doubt = 0.0;
        for (at, stage) in stages.iter().enumerate() {
            budget.progress("bounding", (at + 1) as f64 / (stages.len() + 1) as f64);
            loop {
                climber.ascent.climb(climber.graph.edges(), &self.to_anchor, self.copies, stage, budget);
                let sweep = self.sweep(climber, stage, budget)?;
                doubt = sweep.doubt;
                self.keep_if_better(sweep.guide);

                if sweep.surprise <= stage.tolerated_surprise || repeats == MOST_REPEATS {
                    break;
                }
                climber.graph.keep_all_edges();
                repeats += 1;
            }
        }

        for _ in 0..MOST_EXTRA_SWEEPS {
            if doubt <= TOLERATED_DOUBT {
                break;
            }
            let sweep = self.sweep(climber, stages.last()?, budget)?;
            doubt = sweep.doubt;
            self.keep_if_better(sweep.guide);
        }
        Some(())
    }

    fn keep_if_better(&mut self, guide: Guide) {
        if guide.bound >= self.guide.bound {
            self.guide = guide;
        }
    }

    /// Sweeps over the pairs under the current penalties. It gives None if the budget ends first.
    fn sweep(&self, climber: &mut Climber, stage: &Stage, budget: &Budget) -> Option<Sweep> {
        let Climber { graph, ascent } = climber;
        let costs = Subset { whole: self.problem.costs, items: &self.inner };
        let penalties = ascent.penalties();
        let sparse_tree = Tree::cheapest(graph.edges(), penalties);
        let believed = sparse_tree.bound(penalties, &self.to_anchor, self.copies);

        // Only the tree's own ranking proves a bound.
        let ranking = if stage.certifies { sparse_tree.ranking(penalties) } else { Ranking::level(penalties) };
        let ranking = ranking.jittered(ascent.step_lengths(stage.last_step));
        let candidates = Neighbours::find(&costs, &ranking, self.partners, graph.edges(), stage.reach, budget);
        if !candidates.complete {
            return None;
        }

        graph.renew(&costs, candidates.edges().chain(sparse_tree.edges), penalties, budget);
        let tree = Tree::cheapest(graph.edges(), penalties);
        let seen = tree.bound(penalties, &self.to_anchor, self.copies);
        let doubt = self.most_gain_of_unlisted(&candidates);
        let bound = stage.certifies.then(|| rounded_up(seen - doubt, &costs));

        Some(Sweep {
            guide: Guide { bound, penalties: penalties.to_vec(), candidates, tree: tree.edges },
            surprise: (believed - seen) / graph.usual_length,
            doubt: doubt / graph.usual_length,
        })
    }

    /// The most that unlisted edges could take off the tree. A list that holds only improving
    /// edges may have left out others, but none gains more than its last, and a tree has one
    /// edge for each node.
    fn most_gain_of_unlisted(&self, candidates: &Neighbours) -> f64 {
        let unseen = |list: &Vec<Partner>| list.get(self.partners - 1).map_or(0.0, |last| (-last.score).max(0.0));
        candidates.lists.iter().zip(self.copies).map(|(list, &copies)| unseen(list) * copies as f64).sum()
    }
}

impl Climber {
    fn new(costs: &dyn Costs, near: &Neighbours, budget: &Budget) -> Self {
        let scales = ascent::scales(near, LEAST_PARTNERS);
        let (mut graph, clumps) = SparseGraph::new(costs, near, &scales, budget);
        let ascent = Ascent::new(&scales, clumps);
        graph.join_clumps(costs, ascent.penalties(), budget);
        Self { graph, ascent }
    }
}

/// With whole costs, every route's length is whole.
fn rounded_up(bound: f64, costs: &dyn Costs) -> f64 {
    // The allowance keeps a rounding error from lifting the bound by one.
    let allowance = 1e-12 * bound.abs() + 1e-6;
    if costs.is_whole() { (bound - allowance).ceil() } else { bound }
}
