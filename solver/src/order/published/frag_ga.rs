//! FRAG_GA: Ray et al. 2005, Fig. 1.

mod nearest_fragment;

use super::ga::{self, DenseProblem, Population};
use super::nearest_neighbour;
use crate::order::definition::{Definition, Family};
use crate::order::run::{Run, filled};
use crate::order::{Crossover, Parameters, Random};

pub(in crate::order) const METHOD: Definition = Definition {
    source: "Ray, Bandyopadhyay and Pal 2005",
    family: Family::Search,
    is_reconstruction: false,
    defaults,
    order: |problem, run| ga::with_all_costs(problem, run, search),
};

fn defaults(items: usize) -> Parameters {
    Parameters {
        crossover: Some(Crossover::Moc),
        population: Some(if items < 100 { 10 } else { 20 }),
        generations: Some(10_000),
        crossover_rate: Some(0.85),
        mutation_rate: Some(0.015),
        fragment_rate: Some(if items > 100 { 0.4 } else { 0.5 }),
        fragments: Some(ga::an_eighth_of(items)),
        ..ga::crossover_defaults(items)
    }
}

fn search(problem: &DenseProblem, run: &mut Run) -> Vec<u32> {
    let (parameters, budget) = (run.parameters, run.budget);
    let start = |random: &mut Random| nearest_neighbour::from_random_start(&problem.costs, random, budget);
    let rejoin = |route: &[u32], random: &mut Random| {
        nearest_fragment::rejoin(route, filled(parameters.fragments), problem, random)
    };

    let mut population = Population::new(problem, run, start);
    while run.next_generation(population.best_length()) {
        population.improve(filled(parameters.fragment_rate), &mut run.random, rejoin);
        population.select_by_rank(&mut run.random);
        population.cross(run);
        population.alter(filled(parameters.mutation_rate), &mut run.random, ga::invert);
        population.keep_elite();
    }
    population.into_best()
}
