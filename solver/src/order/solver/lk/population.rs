//! Populations of tours, worked on in parallel with the same result at any thread count.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

use super::{CandidateGraph, Search, Tour};
use crate::order::Random;
use crate::order::run::{Run, filled};

/// This many tours are searched from every node. The others then need a search only where they differ from these.
const PIONEERS: usize = 2;
const RUNS_OF_STARTS: usize = 128;

/// Runs `count` tasks, each with a generator of its own.
pub(in crate::order) fn side_by_side<T: Send>(
    count: usize,
    random: &mut Random,
    task: impl Fn(usize, &mut Random) -> T + Sync,
) -> Vec<T> {
    let seeds: Vec<u64> = (0..count).map(|_| random.random()).collect();
    seeds.into_par_iter().enumerate().map(|(at, seed)| task(at, &mut Random::seed_from_u64(seed))).collect()
}

/// Fragment tours after Lin-Kernighan search: `count` of them, or at least one if the budget ends.
pub(in crate::order) fn local_optima(graph: &CandidateGraph, count: usize, run: &mut Run) -> Vec<Tour> {
    let (parameters, budget) = (run.parameters, run.budget);
    let descend = |settled: &[Tour], random: &mut Random| {
        let mut tour = Tour::from_fragments(graph, &[], random, budget);
        // Near items have near numbers, so starts in short runs find their surroundings in the cache.
        let nodes = Vec::from_iter(0..graph.nodes() as u32);
        let mut runs = Vec::from_iter(nodes.chunks(nodes.len().div_ceil(RUNS_OF_STARTS)));
        runs.shuffle(random);
        let starts = runs.concat();
        let search = Search::new(graph, filled(parameters.beam), filled(parameters.depth));
        search.passing_over(settled).improve(&mut tour, starts, budget);
        tour
    };

    budget.progress("ordering", 0.0);
    let mut tours = side_by_side(count.min(PIONEERS), &mut run.random, |_, random| descend(&[], random));
    let followers = side_by_side(count - tours.len(), &mut run.random, |_, random| {
        (!budget.is_spent()).then(|| descend(&tours, random))
    });
    tours.extend(followers.into_iter().flatten());
    tours
}

pub(in crate::order) fn shortest(tours: &[Tour]) -> &Tour {
    tours.iter().min_by_key(|tour| tour.length()).expect("a population is never empty")
}
