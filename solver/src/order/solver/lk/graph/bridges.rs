//! Candidates between clumps.
//!
//! To put clumps in another order, an exchange must join the very nodes at which a tour enters and
//! leaves them, its ports. Those differ from tour to tour, so each tour gets bridges of its own.

use super::{CandidateGraph, Link};
use crate::control::Budget;
use crate::distance::Neighbours;

/// A port is a node at which a tour leaves a clump. Each port is joined to this many others of its level.
const PORT_PARTNERS: usize = 8;
/// How many other ways into the next clump each port is offered.
const OTHER_ENTRIES: usize = 3;
/// How many ports of each level may become an end of a path.
const POSSIBLE_ENDS: usize = 16;

/// Each node's two edges in a tour.
type TourLinks = [[Link; 2]];

impl CandidateGraph<'_> {
    /// The graph with added edges between this tour's clumps, and the tour's ports. It is None if there are no clumps.
    pub(in crate::order::solver::lk) fn bridged(&self, tour: &TourLinks, budget: &Budget) -> Option<(Self, Vec<u32>)> {
        let &lowest = self.levels.first()?;
        let mut bridges = Vec::new();
        for &level in &self.levels {
            self.join_ports(self.ports(tour, level), &mut bridges, budget);
        }

        let ports = self.ports(tour, lowest);
        for &port in &ports {
            for exit in tour[port as usize].iter().filter(|link| self.reaches(port, link, lowest)) {
                bridges.push((port, *exit));
                bridges.extend(self.other_entries(port, exit.node).into_iter().map(|link| (port, link)));
            }
        }
        Some((self.with(bridges), ports))
    }

    /// Whether an edge is at least as long as `level`, or is an end of the path.
    fn reaches(&self, node: u32, link: &Link, level: f64) -> bool {
        let plain_cost = link.cost - self.penalties[node as usize] - self.penalties[link.node as usize];
        self.path_anchor() == Some(link.node) || plain_cost as f64 >= level * self.scale
    }

    fn ports(&self, tour: &TourLinks, level: f64) -> Vec<u32> {
        let is_a_port = |&node: &u32| tour[node as usize].iter().any(|link| self.reaches(node, link, level));
        (0..self.problem.len() as u32).filter(is_a_port).collect()
    }

    fn join_ports(&self, mut ports: Vec<u32>, bridges: &mut Vec<(u32, Link)>, budget: &Budget) {
        for edge in Neighbours::edges_among(self.problem.costs, &ports, &self.bound_penalties, PORT_PARTNERS, budget) {
            bridges.push((edge.a, Link { node: edge.b, cost: self.penalised(edge) }));
        }

        if let Some(anchor) = self.path_anchor() {
            ports.sort_by(|&a, &b| self.bound_penalties[a as usize].total_cmp(&self.bound_penalties[b as usize]));
            for &port in ports.iter().take(POSSIBLE_ENDS) {
                bridges.push((port, Link { node: anchor, cost: self.measure(port, anchor) }));
            }
        }
    }

    /// The neighbours of `entry` that are nearest to `port`.
    fn other_entries(&self, port: u32, entry: u32) -> Vec<Link> {
        let neighbours = self.candidates(entry).iter().map(|link| link.node).filter(|&node| node != port);
        let mut links: Vec<Link> = neighbours.map(|node| Link { node, cost: self.measure(port, node) }).collect();
        links.sort_by_key(|link| link.cost);
        links.truncate(OTHER_ENTRIES);
        links
    }

    fn with(&self, bridges: Vec<(u32, Link)>) -> Self {
        let mut lists: Vec<Vec<Link>> = (0..self.nodes() as u32).map(|node| self.candidates(node).to_vec()).collect();
        for (node, link) in bridges {
            lists[node as usize].push(link);
            lists[link.node as usize].push(Link { node, cost: link.cost });
        }

        let mut graph = Self { links: Vec::new(), starts: vec![0], ..self.clone() };
        for mut list in lists {
            list.sort_by_key(|link| (link.cost, link.node));
            list.dedup_by_key(|link| link.node);
            graph.push_candidates(&list);
        }
        graph
    }
}
