//! The few edges on which the ascent climbs.

use rayon::prelude::*;

use super::coarse::CoarseGraph;
use super::spanning::Tree;
use crate::control::Budget;
use crate::distance::{Costs, Edge, Neighbours, distinct_edges};
use crate::order::Shape;
use crate::order::solver::clumps::{Clumps, usual_length};
use crate::order::solver::fragments;

pub(super) struct SparseGraph {
    edges: Vec<Edge>,
    /// The edges of whole routes, which always stay in the graph. Without a route, the penalties would grow for ever.
    backbone: Vec<Edge>,
    coarse: CoarseGraph,
    /// Whether edges stay in the graph even if a sweep no longer lists them.
    keeps_all: bool,
    /// The length of a route, not counting the excess of its few longest edges.
    pub usual_length: f64,
}

impl SparseGraph {
    /// The graph of nearest neighbours, and the clumps that show in it.
    pub fn new(costs: &dyn Costs, near: &Neighbours, scales: &[f64], budget: &Budget) -> (Self, Clumps) {
        let nearest = distinct_edges(near.edges().collect());
        let backbone = greedy_path(costs, &nearest, scales, budget);
        let mut graph = Self {
            edges: distinct_edges([nearest, backbone.clone()].concat()),
            usual_length: usual_length(&backbone),
            backbone,
            coarse: CoarseGraph::default(),
            keeps_all: false,
        };

        let mut clumps = graph.find_clumps(near, scales);
        if !clumps.levels.is_empty() {
            // So far only the backbone has joined the clumps, which overstates the gaps.
            graph.join_clumps(costs, &vec![0.0; costs.len()], budget);
            clumps = graph.find_clumps(near, scales);
        }
        (graph, clumps)
    }

    fn find_clumps(&mut self, near: &Neighbours, scales: &[f64]) -> Clumps {
        let tree = Tree::cheapest(&self.edges, &vec![0.0; scales.len()]).edges;
        let clumps = Clumps::find(&tree, scales);
        self.coarse = CoarseGraph::new(near, &tree, &clumps.levels);
        clumps
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub fn join_clumps(&mut self, costs: &dyn Costs, penalties: &[f64], budget: &Budget) {
        let between_clumps = self.coarse.edges(costs, penalties, budget);
        if !between_clumps.is_empty() {
            self.add(between_clumps);
        }
    }

    /// Takes the edges that a sweep `found`, in place of the earlier ones.
    pub fn renew(&mut self, costs: &dyn Costs, found: impl Iterator<Item = Edge>, penalties: &[f64], budget: &Budget) {
        if !self.keeps_all {
            self.edges.clone_from(&self.backbone);
        }
        self.add(found.chain(self.coarse.edges(costs, penalties, budget)));
    }

    /// Keeps every edge from now on. This helps if the penalties swing, because each sweep drops the edges that held
    /// them.
    pub fn keep_all_edges(&mut self) {
        self.keeps_all = true;
    }

    pub fn add_route(&mut self, costs: &dyn Costs, route: &[u32]) {
        let edges = edges_along(costs, route);
        self.backbone.extend(&edges);
        self.add(edges);
    }

    fn add(&mut self, edges: impl IntoIterator<Item = Edge>) {
        self.edges.extend(edges);
        self.edges = distinct_edges(std::mem::take(&mut self.edges));
    }
}

fn greedy_path(costs: &dyn Costs, graph: &[Edge], scales: &[f64], budget: &Budget) -> Vec<Edge> {
    let mut by_cost = graph.to_vec();
    by_cost.par_sort_by(|x, y| x.cost.total_cmp(&y.cost));

    let penalties: Vec<f64> = scales.iter().map(|scale| -0.5 * scale).collect();
    let route = fragments::assemble(costs, &penalties, by_cost.iter().map(|edge| (edge.a, edge.b)), budget);
    edges_along(costs, &route)
}

fn edges_along(costs: &dyn Costs, route: &[u32]) -> Vec<Edge> {
    Shape::Path.edges(route).map(|(a, b)| Edge::new(a as u32, b as u32, costs.between(a, b))).collect()
}
