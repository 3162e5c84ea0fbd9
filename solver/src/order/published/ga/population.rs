//! A population of routes, and the steps that the papers' generations are made of.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::{DenseProblem, children, random_route};
use crate::order::Random;
use crate::order::run::{Run, filled};

#[derive(Clone)]
struct Member {
    route: Vec<u32>,
    length: f64,
}

pub(in crate::order) struct Population<'a> {
    problem: &'a DenseProblem,
    members: Vec<Member>,
    /// The best route ever seen.
    elite: Member,
}

impl<'a> Population<'a> {
    /// `start` makes each first member.
    pub fn new(problem: &'a DenseProblem, run: &mut Run, start: impl Fn(&mut Random) -> Vec<u32>) -> Self {
        let mut members = Vec::new();
        for _ in 0..filled(run.parameters.population) {
            let route = start(&mut run.random);
            members.push(Member { length: problem.length(&route), route });
        }

        let mut population = Self { problem, elite: members[0].clone(), members };
        for at in 0..population.members.len() {
            population.update_elite(at);
        }
        population
    }

    pub fn random(problem: &'a DenseProblem, run: &mut Run) -> Self {
        Self::new(problem, run, |random| random_route(problem.len(), random))
    }

    pub fn best_length(&self) -> f64 {
        self.elite.length
    }

    pub fn into_best(self) -> Vec<u32> {
        self.elite.route
    }

    fn update_elite(&mut self, at: usize) {
        if self.members[at].length < self.elite.length {
            self.elite = self.members[at].clone();
        }
    }

    fn replace(&mut self, at: usize, route: Vec<u32>) {
        self.members[at] = Member { length: self.problem.length(&route), route };
        self.update_elite(at);
    }

    /// Applies `operator` to each member with the given chance.
    pub fn alter(&mut self, chance: f64, random: &mut Random, operator: impl Fn(&mut [u32], &mut Random)) {
        for at in 0..self.members.len() {
            if random.random_bool(chance) {
                let mut route = std::mem::take(&mut self.members[at].route);
                operator(&mut route, random);
                self.replace(at, route);
            }
        }
    }

    /// Applies `operator` to each member with the given chance, and keeps the result only if it is shorter.
    pub fn improve(&mut self, chance: f64, random: &mut Random, operator: impl Fn(&[u32], &mut Random) -> Vec<u32>) {
        for at in 0..self.members.len() {
            if random.random_bool(chance) {
                let route = operator(&self.members[at].route, random);
                if self.problem.length(&route) < self.members[at].length {
                    self.replace(at, route);
                }
            }
        }
    }

    fn sort(&mut self) {
        self.members.sort_by(|a, b| a.length.total_cmp(&b.length));
    }

    fn resample(&mut self, random: &mut Random, weight: impl Fn(usize, f64) -> f64) {
        let weighted: Vec<(&Member, f64)> =
            self.members.iter().enumerate().map(|(at, member)| (member, weight(at, member.length))).collect();
        let draw = |_| weighted.choose_weighted(random, |entry| entry.1).map_or(&self.elite, |entry| entry.0).clone();
        self.members = (0..weighted.len()).map(draw).collect();
    }

    /// Linear normalised selection: the chance falls in equal steps from the best to the worst.
    pub fn select_by_rank(&mut self, random: &mut Random) {
        self.sort();
        let size = self.members.len();
        self.resample(random, |rank, _| (size - rank) as f64);
    }

    /// Roulette selection: the chance is inversely proportional to the length.
    pub fn select_by_roulette(&mut self, random: &mut Random) {
        self.resample(random, |_, length| 1.0 / length.max(1e-100));
    }

    /// Truncation selection: copies of the best `share` replace the worst.
    pub fn select_by_truncation(&mut self, share: f64, random: &mut Random) {
        self.sort();
        let size = self.members.len();
        let replaced = ((share * size as f64).round() as usize).min(size - 1);
        self.members.truncate(size - replaced);
        for rank in 0..replaced {
            self.members.push(self.members[rank].clone());
        }
        self.members.shuffle(random);
    }

    /// Replaces each pair by its two children, with the crossover rate as the chance.
    pub fn cross(&mut self, run: &mut Run) {
        for second in (1..self.members.len()).step_by(2) {
            if run.random.random_bool(filled(run.parameters.crossover_rate)) {
                let parents = [second - 1, second];
                let routes = children(
                    parents.map(|at| &self.members[at].route[..]),
                    self.problem,
                    run.parameters,
                    &mut run.random,
                );
                for (at, route) in parents.into_iter().zip(routes) {
                    self.replace(at, route);
                }
            }
        }
    }

    /// Elitism: if the best route has been lost, it replaces the worst.
    pub fn keep_elite(&mut self) {
        if self.members.iter().all(|member| member.length > self.elite.length)
            && let Some(worst) = self.members.iter_mut().max_by(|a, b| a.length.total_cmp(&b.length))
        {
            worst.clone_from(&self.elite);
        }
    }
}
