//! The GA of Akter et al., section 3.

use super::ga::{self, DenseProblem, Population};
use crate::order::definition::{Definition, Family};
use crate::order::run::{Run, filled};
use crate::order::{Crossover, Parameters};

pub(in crate::order) const METHOD: Definition = Definition {
    source: "Akter, Nahar, Hossain and Andersson",
    family: Family::Search,
    is_reconstruction: false,
    defaults,
    order: |problem, run| ga::with_all_costs(problem, run, search),
};

fn defaults(items: usize) -> Parameters {
    Parameters {
        crossover: Some(Crossover::Cost),
        population: Some(30),
        generations: Some(10),
        crossover_rate: Some(0.8),
        mutation_rate: Some(0.1),
        ..ga::crossover_defaults(items)
    }
}

fn search(problem: &DenseProblem, run: &mut Run) -> Vec<u32> {
    let mut population = Population::random(problem, run);
    while run.next_generation(population.best_length()) {
        population.select_by_roulette(&mut run.random);
        population.cross(run);
        population.alter(filled(run.parameters.mutation_rate), &mut run.random, ga::exchange);
        population.keep_elite();
    }
    population.into_best()
}
