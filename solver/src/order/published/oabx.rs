//! The GA of Ho and Chen, section 3.3.

use super::ga::{self, DenseProblem, Population};
use crate::order::definition::{Definition, Family};
use crate::order::run::{Run, filled};
use crate::order::{Crossover, Parameters};

pub(in crate::order) const METHOD: Definition = Definition {
    source: "Ho and Chen",
    family: Family::Search,
    is_reconstruction: false,
    defaults,
    order: |problem, run| ga::with_all_costs(problem, run, search),
};

fn defaults(items: usize) -> Parameters {
    Parameters {
        crossover: Some(Crossover::Oabx),
        population: Some(10),
        generations: Some(if items <= 105 { 10_000 } else { 30_000 }),
        crossover_rate: Some(0.7),
        mutation_rate: Some(0.3),
        selection_rate: Some(0.3),
        ..ga::crossover_defaults(items)
    }
}

fn search(problem: &DenseProblem, run: &mut Run) -> Vec<u32> {
    let mut population = Population::random(problem, run);
    while run.next_generation(population.best_length()) {
        population.select_by_truncation(filled(run.parameters.selection_rate), &mut run.random);
        population.cross(run);
        population.alter(filled(run.parameters.mutation_rate), &mut run.random, ga::invert);
        population.keep_elite();
    }
    population.into_best()
}
