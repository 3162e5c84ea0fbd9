//! SWAP_GATSP: Ray et al. 2004, section 2.

mod knowledge;

use rand::RngExt;

use super::ga::{self, DenseProblem, Population};
use crate::order::definition::{Definition, Family};
use crate::order::run::{Run, filled};
use crate::order::{Crossover, InversionRule, Parameters};

pub(in crate::order) const METHOD: Definition = Definition {
    source: "Ray, Bandyopadhyay and Pal 2004",
    family: Family::Search,
    is_reconstruction: false,
    defaults,
    order: |problem, run| ga::with_all_costs(problem, run, search),
};

fn defaults(items: usize) -> Parameters {
    Parameters {
        crossover: Some(Crossover::Moc),
        population: Some(population_size(items)),
        generations: Some(5000),
        crossover_rate: Some(0.85),
        mutation_rate: Some(0.06),
        least_mutation_rate: Some(0.003),
        // This is (n + 32) / 20 rounded, which gives the values that the paper lists.
        inversions: Some((items + 42) / 20),
        inversion_rule: Some(InversionRule::Always),
        substring: Some(0),
        ..ga::crossover_defaults(items)
    }
}

/// The size of the population in the paper's experiments.
pub(super) fn population_size(items: usize) -> usize {
    match items {
        ..=29 => 10,
        30..=51 => 24,
        52..=99 => 30,
        _ => 40,
    }
}

fn search(problem: &DenseProblem, run: &mut Run) -> Vec<u32> {
    let parameters = run.parameters;
    let rule = filled(parameters.inversion_rule);
    let most_mutation = filled(parameters.mutation_rate);
    let least_mutation = filled(parameters.least_mutation_rate);

    let mut population = Population::random(problem, run);
    while run.next_generation(population.best_length()) {
        let height = knowledge::schedule(run.share_done());
        let pairs = (height * filled(parameters.inversions) as f64).round() as usize;
        let mutation_rate = (least_mutation + height * (most_mutation - least_mutation)).clamp(0.0, 1.0);

        population
            .alter(1.0, &mut run.random, |route, _| knowledge::invert_between_long_edges(route, pairs, rule, problem));
        population.select_by_roulette(&mut run.random);
        population.cross(run);
        population.alter(1.0, &mut run.random, |route, random| {
            let at = random.random_range(1..route.len() - 1);
            knowledge::swap_in_nearest(route, at, problem);
        });
        population.alter(mutation_rate, &mut run.random, ga::invert);
        population.keep_elite();
    }
    population.into_best()
}
