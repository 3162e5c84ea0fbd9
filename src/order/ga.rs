//! The generational GA that the papers' methods share.

mod cost_crossover;
mod crossover;
mod knowledge;
mod methods;
mod nearest_fragment;
mod orthogonal;
mod population;

pub(super) use crossover::children;
pub(super) use methods::{cost_crossover, frag_ga, oabx, ox_sim, swap_gatsp};
pub(super) use population::random_route;

use super::run::{Run, set};
use super::{Answer, Problem, Shape};
use crate::distance::{Costs, Table, ensure_memory};
use crate::error::Result;

/// A problem with all its costs at hand.
pub(super) struct Arena {
    pub table: Table,
    pub shape: Shape,
}

impl Arena {
    pub fn len(&self) -> usize {
        self.table.len()
    }

    #[inline]
    pub fn cost(&self, from: u32, to: u32) -> f64 {
        self.table.between(from as usize, to as usize)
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

pub(super) fn with_table(problem: Problem, run: &mut Run, method: fn(&Arena, &mut Run) -> Vec<u32>) -> Result<Answer> {
    let population_bytes = 16.0 * set(run.parameters.population) as f64 * problem.len() as f64;
    ensure_memory(Table::bytes(problem.len()) + population_bytes, problem.len())?;
    run.budget.progress("measuring distances", 0.0);
    Ok(match Table::new(problem.costs, run.budget) {
        Some(table) => method(&Arena { table, shape: problem.shape }, run),
        None => (0..problem.len() as u32).collect(),
    }
    .into())
}

#[cfg(test)]
impl Arena {
    pub fn of(size: usize, shape: Shape, cost: impl Fn(usize, usize) -> f64 + Sync) -> Self {
        let costs = super::tests::Formula(size, cost);
        Self { table: Table::new(&costs, &crate::control::Budget::unlimited()).unwrap(), shape }
    }
}
