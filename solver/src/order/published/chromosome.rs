//! Matayoshi's GA, on either chromosome structure.

mod structures;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::ga::{self, DenseProblem, children, random_route};
use crate::order::definition::{Definition, Family};
use crate::order::run::{Run, filled};
use crate::order::{Crossover, Mutation, Parameters, Shape};
use structures::{Double, Single};

pub(in crate::order) const DOUBLE: Definition = Definition {
    source: "Matayoshi",
    family: Family::Search,
    is_reconstruction: false,
    defaults,
    order: |problem, run| ga::with_all_costs(problem, run, search::<Double>),
};

pub(in crate::order) const SINGLE: Definition = Definition {
    source: "the baseline of Matayoshi",
    family: Family::Search,
    is_reconstruction: false,
    defaults,
    order: |problem, run| ga::with_all_costs(problem, run, search::<Single>),
};

/// The paper stops by the clock, but our default is this much work, which takes seconds. The work of one generation
/// grows as n^3.
const WORK: f64 = 1e9;

fn defaults(items: usize) -> Parameters {
    let nearest_ten = (items + 5) / 10 * 10;
    Parameters {
        crossover: Some(Crossover::Sxx),
        population: Some(nearest_ten.clamp(50, 1000)),
        generations: Some((WORK / (items as f64).powi(3)).clamp(1.0, 1000.0) as usize),
        crossover_rate: Some(0.5),
        mutation_rate: Some(0.1),
        mutation: Some(Mutation::Insertion),
        mutation_length: Some(0.1),
        ..ga::crossover_defaults(items)
    }
}

/// A closed tour. A path is closed by one more node, at no cost from any item.
pub(super) trait Chromosome: Clone {
    fn from_cycle(cycle: Vec<u32>) -> Self;
    /// The nodes in order, starting at `first`.
    fn cycle(&self, first: u32) -> Vec<u32>;
    fn next(&self, node: u32) -> u32;
    fn previous(&self, node: u32) -> u32;
    /// Moves `node` to follow `target`.
    fn insert(&mut self, node: u32, target: u32);
    fn exchange(&mut self, a: u32, b: u32);
}

struct Member<C> {
    chromosome: C,
    length: f64,
}

fn nodes(problem: &DenseProblem) -> u32 {
    (problem.len() + usize::from(problem.shape == Shape::Path)) as u32
}

fn encode<C: Chromosome>(mut route: Vec<u32>, problem: &DenseProblem) -> C {
    route.extend(problem.len() as u32..nodes(problem));
    C::from_cycle(route)
}

fn decode(chromosome: &impl Chromosome, problem: &DenseProblem) -> Vec<u32> {
    let mut route = chromosome.cycle(nodes(problem) - 1);
    route.retain(|&node| (node as usize) < problem.len());
    route
}

fn measured<C: Chromosome>(chromosome: C, problem: &DenseProblem) -> Member<C> {
    Member { length: problem.length(&decode(&chromosome, problem)), chromosome }
}

fn search<C: Chromosome>(problem: &DenseProblem, run: &mut Run) -> Vec<u32> {
    let (parameters, budget) = (run.parameters, run.budget);
    let size = filled(parameters.population);
    let matings = share_of(parameters.crossover_rate, size).div_ceil(2);
    let mutations = share_of(parameters.mutation_rate, size);

    let mut members: Vec<Member<C>> = Vec::new();
    for _ in 0..size {
        let route = random_route(problem.len(), &mut run.random);
        members.push(measured(encode(route, problem), problem));
    }

    while run.next_generation(members[elite_of(&members)].length) {
        for _ in (0..matings).take_while(|_| !budget.is_spent()) {
            mate(&mut members, problem, run);
        }
        for _ in (0..mutations).take_while(|_| !budget.is_spent()) {
            mutate(&mut members, problem, run);
        }
    }
    decode(&members[elite_of(&members)].chromosome, problem)
}

fn share_of(rate: Option<f64>, whole: usize) -> usize {
    (filled(rate) * whole as f64).ceil() as usize
}

fn elite_of<C>(members: &[Member<C>]) -> usize {
    (0..members.len()).min_by(|&a, &b| members[a].length.total_cmp(&members[b].length)).unwrap_or(0)
}

/// Each child of a random pair replaces the worse parent, if it is shorter.
fn mate<C: Chromosome>(members: &mut [Member<C>], problem: &DenseProblem, run: &mut Run) {
    let pair = [(); 2].map(|()| run.random.random_range(0..members.len()));
    let [father, mother] = pair.map(|at| decode(&members[at].chromosome, problem));

    for route in children([&father, &mother], problem, run.parameters, &mut run.random) {
        let child = improved(encode(route, problem), problem, run);
        let worse = if members[pair[1]].length > members[pair[0]].length { pair[1] } else { pair[0] };
        if child.length < members[worse].length {
            members[worse] = child;
        }
    }
}

/// Mutates a random member. The mutant stays whatever its length, but it never replaces the best member.
fn mutate<C: Chromosome>(members: &mut [Member<C>], problem: &DenseProblem, run: &mut Run) {
    let at = run.random.random_range(0..members.len());
    let mut chromosome = members[at].chromosome.clone();
    for _ in 0..share_of(run.parameters.mutation_length, problem.len()) {
        let [a, b] = [(); 2].map(|()| run.random.random_range(0..nodes(problem)));
        match filled(run.parameters.mutation) {
            Mutation::Insertion => chromosome.insert(a, b),
            Mutation::Exchange => chromosome.exchange(a, b),
        }
    }

    let mutant = improved(chromosome, problem, run);
    if at != elite_of(members) || mutant.length < members[at].length {
        members[at] = mutant;
    }
}

/// First-improvement insertion search, in random order, until no insertion gains.
fn improved<C: Chromosome>(mut chromosome: C, problem: &DenseProblem, run: &mut Run) -> Member<C> {
    let cost = |from: u32, to: u32| if from.max(to) as usize == problem.len() { 0.0 } else { problem.cost(from, to) };
    let mut shuffled: Vec<u32> = (0..nodes(problem)).collect();
    let mut has_moved = true;
    while std::mem::take(&mut has_moved) && !run.budget.is_spent() {
        shuffled.shuffle(&mut run.random);
        for (at, &node) in shuffled.iter().enumerate() {
            let (before, after) = (chromosome.previous(node), chromosome.next(node));
            let held = cost(before, node) + cost(node, after);
            let gains = |&&target: &&u32| {
                let next = chromosome.next(target);
                let (removed, added) =
                    (held + cost(target, next), cost(before, after) + cost(target, node) + cost(node, next));
                target != node && target != before && added < removed - 1e-12 * removed.abs()
            };
            if let Some(&target) = shuffled[at..].iter().chain(&shuffled[..at]).find(gains) {
                chromosome.insert(node, target);
                has_moved = true;
            }
        }
    }
    measured(chromosome, problem)
}
