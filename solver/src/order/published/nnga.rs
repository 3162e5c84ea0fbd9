//! A reconstruction of NNGA (Lee, Kim and Moon 2003): a steady-state GA with Lin-Kernighan
//! search on every child.

use rand::RngExt;

use crate::order::definition::{Definition, Family};
use crate::order::run::{Run, filled};
use crate::order::solver::bound::HeldKarp;
use crate::order::solver::lk::{CandidateGraph, Search, Tour, local_optima, shortest};
use crate::order::{Parameters, Random, Shape, solver};

pub(in crate::order) const METHOD: Definition = Definition {
    source: "reconstruction of Lee, Kim and Moon 2003",
    family: Family::Search,
    is_reconstruction: true,
    defaults,
    order: |problem, run| Ok(solver::with_bound(problem, run, search)),
};

/// The chance that a child loses an edge on which its parents agree.
const MUTATION: f64 = 0.02;

fn defaults(_items: usize) -> Parameters {
    Parameters { population: Some(20), generations: Some(300), ..solver::local_search_defaults() }
}

fn search(held_karp: &mut HeldKarp, run: &mut Run) -> Vec<u32> {
    let graph = &CandidateGraph::new(held_karp);
    let mut tours = local_optima(graph, filled(run.parameters.population), run);
    let mut search = Search::new(graph, filled(run.parameters.beam), filled(run.parameters.depth));

    while run.next_generation(shortest(&tours).true_length(graph)) {
        let parents = [tournament(&tours, &mut run.random), tournament(&tours, &mut run.random)];
        let [father, mother] = parents.map(|at| &tours[at]);
        let is_shared = |&(a, b): &(u32, u32)| father.has_edge(a, b) && mother.has_edge(a, b);

        let kept: Vec<_> = edges(father).filter(is_shared).filter(|_| !run.random.random_bool(MUTATION)).collect();
        let mut child = Tour::from_fragments(graph, &kept, &mut run.random, run.budget);

        let unsettled: Vec<u32> = edges(&child).filter(|edge| !is_shared(edge)).flat_map(|(a, b)| [a, b]).collect();
        search.improve(&mut child, unsettled, run.budget);

        if let Some(loser) = member_to_replace(&tours, parents, &child) {
            tours[loser] = child;
        }
    }
    shortest(&tours).route(graph)
}

/// Picks the shorter of two random members.
fn tournament(tours: &[Tour], random: &mut Random) -> usize {
    let (a, b) = (random.random_range(0..tours.len()), random.random_range(0..tours.len()));
    std::cmp::min_by_key(a, b, |&at| tours[at].length())
}

/// The member that the child replaces. It is the first that the child beats among the more similar parent, the other
/// parent and the worst member. This order keeps the population varied, and so does refusing a length that the
/// population has already.
fn member_to_replace(tours: &[Tour], parents: [usize; 2], child: &Tour) -> Option<usize> {
    if tours.iter().any(|tour| tour.length() == child.length()) {
        return None;
    }

    let mut rivals = parents.to_vec();
    rivals.sort_by_key(|&at| edges(child).filter(|&(a, b)| !tours[at].has_edge(a, b)).count());
    rivals.extend((0..tours.len()).max_by_key(|&at| tours[at].length()));
    rivals.into_iter().find(|&at| child.length() < tours[at].length())
}

fn edges(tour: &Tour) -> impl Iterator<Item = (u32, u32)> {
    Shape::Tour.edges(tour.order()).map(|(a, b)| (a as u32, b as u32))
}
