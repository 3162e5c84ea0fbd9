//! Matayoshi's GA, on either chromosome structure.

mod structures;

use rand::RngExt;
use rand::seq::SliceRandom;

pub(super) use structures::{Double, Single};

use super::ga::{Arena, children, random_route};
use super::run::{Run, set};
use super::{Mutation, Shape};

/// A closed tour. A path is closed by one more node, at no cost from any item.
pub(super) trait Chromosome: Clone {
    fn from_cycle(cycle: Vec<u32>) -> Self;
    /// The nodes in order, from `first`.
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

fn nodes(arena: &Arena) -> u32 {
    (arena.len() + usize::from(arena.shape == Shape::Path)) as u32
}

fn encode<C: Chromosome>(mut route: Vec<u32>, arena: &Arena) -> C {
    route.extend(arena.len() as u32..nodes(arena));
    C::from_cycle(route)
}

fn decode(chromosome: &impl Chromosome, arena: &Arena) -> Vec<u32> {
    let mut route = chromosome.cycle(nodes(arena) - 1);
    route.retain(|&node| (node as usize) < arena.len());
    route
}

fn measured<C: Chromosome>(chromosome: C, arena: &Arena) -> Member<C> {
    Member { length: arena.length(&decode(&chromosome, arena)), chromosome }
}

pub(super) fn evolve<C: Chromosome>(arena: &Arena, run: &mut Run) -> Vec<u32> {
    let parameters = run.parameters;
    let size = set(parameters.population);
    let mut members: Vec<Member<C>> =
        (0..size).map(|_| measured(encode(random_route(arena.len(), &mut run.random), arena), arena)).collect();
    let elite_of =
        |members: &[Member<C>]| (0..size).min_by(|&a, &b| members[a].length.total_cmp(&members[b].length)).unwrap_or(0);
    let share_of = |rate: Option<f64>, whole: usize| (set(rate) * whole as f64).ceil() as usize;
    while run.next_generation(members[elite_of(&members)].length) {
        let budget = run.budget;
        for _ in (0..share_of(parameters.crossover_rate, size).div_ceil(2)).take_while(|_| !budget.is_spent()) {
            let pair = [(); 2].map(|()| run.random.random_range(0..size));
            let [father, mother] = pair.map(|at| decode(&members[at].chromosome, arena));
            for route in children([&father, &mother], arena, parameters, &mut run.random) {
                let child = improved(encode(route, arena), arena, run);
                let worse = pair[usize::from(members[pair[1]].length > members[pair[0]].length)];
                if child.length < members[worse].length {
                    members[worse] = child;
                }
            }
        }
        for _ in (0..share_of(parameters.mutation_rate, size)).take_while(|_| !budget.is_spent()) {
            let at = run.random.random_range(0..size);
            let mut chromosome = members[at].chromosome.clone();
            for _ in 0..share_of(parameters.mutation_length, arena.len()) {
                let [a, b] = [(); 2].map(|()| run.random.random_range(0..nodes(arena)));
                match set(parameters.mutation) {
                    Mutation::Insertion => chromosome.insert(a, b),
                    Mutation::Exchange => chromosome.exchange(a, b),
                }
            }
            // A mutant stays whatever its length, but never at the elite's expense.
            let mutant = improved(chromosome, arena, run);
            if at != elite_of(&members) || mutant.length < members[at].length {
                members[at] = mutant;
            }
        }
    }
    decode(&members[elite_of(&members)].chromosome, arena)
}

/// First-improvement insertion search, in random order, until no insertion gains.
fn improved<C: Chromosome>(mut chromosome: C, arena: &Arena, run: &mut Run) -> Member<C> {
    let cost = |from: u32, to: u32| if from.max(to) as usize == arena.len() { 0.0 } else { arena.cost(from, to) };
    let mut shuffled: Vec<u32> = (0..nodes(arena)).collect();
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
    measured(chromosome, arena)
}
