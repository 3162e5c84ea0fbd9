//! Order crossover with simple inversion: the baseline of both papers by Ray et al.

use super::ga::{self, DenseProblem, Population};
use super::swap_gatsp;
use crate::order::definition::{Definition, Family};
use crate::order::run::{Run, filled};
use crate::order::{Crossover, Parameters};

pub(in crate::order) const METHOD: Definition = Definition {
    source: "the baseline of Ray, Bandyopadhyay and Pal 2004 and 2005",
    family: Family::Search,
    is_reconstruction: false,
    defaults,
    order: |problem, run| ga::with_all_costs(problem, run, search),
};

fn defaults(items: usize) -> Parameters {
    Parameters {
        crossover: Some(Crossover::Ox),
        population: Some(swap_gatsp::population_size(items)),
        generations: Some(25_000),
        crossover_rate: Some(0.85),
        mutation_rate: Some(0.015),
        ..ga::crossover_defaults(items)
    }
}

fn search(problem: &DenseProblem, run: &mut Run) -> Vec<u32> {
    let mut population = Population::random(problem, run);
    while run.next_generation(population.best_length()) {
        population.select_by_rank(&mut run.random);
        population.cross(run);
        population.alter(filled(run.parameters.mutation_rate), &mut run.random, ga::invert);
        population.keep_elite();
    }
    population.into_best()
}
