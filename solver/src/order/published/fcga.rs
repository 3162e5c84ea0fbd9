//! A reconstruction of FCGA (Tsai, Yang and Kao 2002): each member fathers a family by edge
//! assembly, the best child gets neighbour-join mutation, and it replaces the father.

use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::order::definition::{Definition, Family};
use crate::order::run::{Run, filled};
use crate::order::solver::bound::HeldKarp;
use crate::order::solver::lk::{CandidateGraph, Eax, Tour, shortest, side_by_side};
use crate::order::{Candidates, Parameters, Random, solver};

pub(in crate::order) const METHOD: Definition = Definition {
    source: "reconstruction of Tsai, Yang and Kao 2002",
    family: Family::Search,
    is_reconstruction: true,
    defaults,
    order: |problem, run| Ok(solver::with_bound(problem, run, search)),
};

/// Neighbour-join trials for each child.
const TRIALS: usize = 100;

fn defaults(_items: usize) -> Parameters {
    Parameters {
        population: Some(60),
        generations: Some(200),
        brood: Some(20),
        candidates: Some(Candidates::Alpha),
        ..Parameters::default()
    }
}

fn search(held_karp: &mut HeldKarp, run: &mut Run) -> Vec<u32> {
    let graph = &CandidateGraph::new(held_karp);
    let (budget, brood) = (run.budget, filled(run.parameters.brood));
    let starts = side_by_side(filled(run.parameters.population), &mut run.random, |at, random| {
        (at == 0 || !budget.is_spent()).then(|| Tour::from_fragments(graph, &[], random, budget))
    });
    let mut tours: Vec<Tour> = starts.into_iter().flatten().collect();

    while run.next_generation(shortest(&tours).true_length(graph)) {
        tours = side_by_side(tours.len(), &mut run.random, |at, random| {
            let (father, mother) = (&tours[at], &tours[random.random_range(0..tours.len())]);
            if budget.is_spent() {
                return father.clone();
            }

            let mut child = Eax::new(graph).best_child(father, mother, brood, random).unwrap_or_else(|| father.clone());
            for _ in 0..TRIALS {
                neighbour_join(graph, &mut child, mother, random);
            }
            child
        });
    }
    shortest(&tours).route(graph)
}

/// Makes a random node adjacent to a near node, or to its neighbour in `other`. This is done by an inversion or by
/// moving that node, and only if it shortens the tour.
fn neighbour_join(graph: &CandidateGraph, tour: &mut Tour, other: &Tour, random: &mut Random) {
    let node = random.random_range(0..graph.nodes() as u32);
    let near = match graph.candidates(node).choose(random) {
        Some(link) if random.random() => link.node,
        _ => other.neighbours(node)[usize::from(random.random::<bool>())],
    };
    if tour.has_edge(node, near) {
        return;
    }

    let [left, right] = tour.neighbours(near);
    let mut moves: Vec<(i64, Vec<u32>)> = Vec::new();
    for beside in tour.neighbours(node) {
        let chains = [
            vec![beside, node, near, left],
            vec![beside, node, near, right],
            vec![beside, node, near, left, right, near],
        ];
        for chain in chains {
            if let Some(gain) = gain(graph, &chain).filter(|&gain| gain > 0) {
                moves.push((gain, chain));
            }
        }
    }

    moves.sort_by_key(|(gain, _)| -gain);
    for (_, chain) in moves {
        if tour.try_exchange(graph, &chain) {
            return;
        }
    }
}

/// The gain of an exchange, or None if it would join a node to itself.
fn gain(graph: &CandidateGraph, chain: &[u32]) -> Option<i64> {
    let signed = |at: usize| {
        let (a, b) = (chain[at], chain[(at + 1) % chain.len()]);
        (a != b).then(|| if at.is_multiple_of(2) { graph.cost(a, b) } else { -graph.cost(a, b) })
    };
    (0..chain.len()).map(signed).sum()
}
