//! The generational GA that the papers' methods share.

mod crossover;
mod population;
mod route;

pub(super) use crossover::children;
pub(super) use population::Population;
pub(super) use route::{exchange, invert, random_route};

use crate::distance::{Costs, DistanceMatrix, ensure_memory};
use crate::error::Result;
use crate::order::definition::Answer;
use crate::order::run::{Run, filled};
use crate::order::{Parameters, Problem, Shape};

/// The memory for each item of each member. It covers two generations, with room to spare.
const BYTES_PER_GENE: f64 = 16.0;

/// A problem with all its costs at hand.
pub(in crate::order) struct DenseProblem {
    pub costs: DistanceMatrix,
    pub shape: Shape,
}

impl DenseProblem {
    pub fn len(&self) -> usize {
        self.costs.len()
    }

    #[inline]
    pub fn cost(&self, from: u32, to: u32) -> f64 {
        self.costs.between(from as usize, to as usize)
    }

    /// The length of a stretch, with no edge back.
    pub fn stretch(&self, items: &[u32]) -> f64 {
        items.windows(2).map(|pair| self.cost(pair[0], pair[1])).sum()
    }

    pub fn length(&self, route: &[u32]) -> f64 {
        let closing = if self.shape == Shape::Tour { self.cost(route[route.len() - 1], route[0]) } else { 0.0 };
        self.stretch(route) + closing
    }
}

/// Measures every pair, then runs `search` on the result.
pub(super) fn with_all_costs(
    problem: Problem,
    run: &mut Run,
    search: fn(&DenseProblem, &mut Run) -> Vec<u32>,
) -> Result<Answer> {
    let population_bytes = BYTES_PER_GENE * filled(run.parameters.population) as f64 * problem.len() as f64;
    ensure_memory(DistanceMatrix::bytes(problem.len()) + population_bytes, problem.len())?;

    run.budget.progress("measuring distances", 0.0);
    let route = match DistanceMatrix::new(problem.costs, run.budget) {
        Some(costs) => search(&DenseProblem { costs, shape: problem.shape }, run),
        None => (0..problem.len() as u32).collect(),
    };
    Ok(route.into())
}

/// The settings of the crossovers, any of which `--crossover` can put into any GA.
pub(super) fn crossover_defaults(items: usize) -> Parameters {
    Parameters { substring: Some(an_eighth_of(items)), factors: Some(15), ..Parameters::default() }
}

/// An eighth of the items, rounded, and at least two. Ray et al. 2005 use it as the number of fragments and as the
/// substring's length.
pub(super) fn an_eighth_of(items: usize) -> usize {
    ((items + 4) / 8).max(2)
}

#[cfg(test)]
impl DenseProblem {
    pub fn of(size: usize, shape: Shape, cost: impl Fn(usize, usize) -> f64 + Sync) -> Self {
        let costs = crate::order::tests::Formula(size, cost);
        Self { costs: DistanceMatrix::new(&costs, &crate::control::Budget::unlimited()).unwrap(), shape }
    }
}
