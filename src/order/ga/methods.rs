//! The papers' methods, each as its sequence of shared steps.

use rand::RngExt;

use super::population::evolve;
use super::{Arena, knowledge, nearest_fragment, random_route};
use crate::order::run::{Run, set};
use crate::order::{Random, nearest_neighbour};

/// Ray et al. 2005, Fig. 1.
pub(in crate::order) fn frag_ga(arena: &Arena, run: &mut Run) -> Vec<u32> {
    let (parameters, budget) = (run.parameters, run.budget);
    let start = |random: &mut Random| nearest_neighbour::from_random_start(&arena.table, random, budget);
    evolve(arena, run, start, |population, run| {
        let rejoin = |route: &[u32], random: &mut Random| {
            nearest_fragment::rejoin(route, set(parameters.fragments), arena, random)
        };
        population.improve(set(parameters.fragment_rate), &mut run.random, rejoin);
        population.select_by_rank(&mut run.random);
        population.cross(run);
        population.alter(set(parameters.mutation_rate), &mut run.random, |route, random| invert(route, random));
        population.keep_elite();
    })
}

/// Ray et al. 2004, section 2.
pub(in crate::order) fn swap_gatsp(arena: &Arena, run: &mut Run) -> Vec<u32> {
    let parameters = run.parameters;
    let (most, least) = (set(parameters.mutation_rate), set(parameters.least_mutation_rate));
    evolve(
        arena,
        run,
        |random| random_route(arena.len(), random),
        |population, run| {
            let height = knowledge::schedule(run.share_done());
            let pairs = (height * set(parameters.inversions) as f64).round() as usize;
            population
                .alter(1.0, &mut run.random, |route, _| knowledge::invert_between_long_edges(route, pairs, arena));
            population.select_by_roulette(&mut run.random);
            population.cross(run);
            population.alter(1.0, &mut run.random, |route, random| {
                let at = random.random_range(1..route.len() - 1);
                knowledge::swap_in_nearest(route, at, arena);
            });
            population.alter((least + height * (most - least)).clamp(0.0, 1.0), &mut run.random, |route, random| {
                invert(route, random)
            });
            population.keep_elite();
        },
    )
}

/// The baseline of both papers by Ray et al.
pub(in crate::order) fn ox_sim(arena: &Arena, run: &mut Run) -> Vec<u32> {
    evolve(
        arena,
        run,
        |random| random_route(arena.len(), random),
        |population, run| {
            population.select_by_rank(&mut run.random);
            population.cross(run);
            population.alter(set(run.parameters.mutation_rate), &mut run.random, |route, random| invert(route, random));
            population.keep_elite();
        },
    )
}

/// Ho and Chen, section 3.3.
pub(in crate::order) fn oabx(arena: &Arena, run: &mut Run) -> Vec<u32> {
    evolve(
        arena,
        run,
        |random| random_route(arena.len(), random),
        |population, run| {
            population.select_by_truncation(set(run.parameters.selection_rate), &mut run.random);
            population.cross(run);
            population.alter(set(run.parameters.mutation_rate), &mut run.random, |route, random| invert(route, random));
            population.keep_elite();
        },
    )
}

/// Akter et al., section 3.
pub(in crate::order) fn cost_crossover(arena: &Arena, run: &mut Run) -> Vec<u32> {
    evolve(
        arena,
        run,
        |random| random_route(arena.len(), random),
        |population, run| {
            population.select_by_roulette(&mut run.random);
            population.cross(run);
            population.alter(set(run.parameters.mutation_rate), &mut run.random, |route, random| {
                route.swap(random.random_range(0..arena.len()), random.random_range(0..arena.len()));
            });
            population.keep_elite();
        },
    )
}

/// Simple inversion mutation.
fn invert(route: &mut [u32], random: &mut Random) {
    let stretch = super::crossover::random_stretch(route.len(), random);
    route[stretch].reverse();
}
