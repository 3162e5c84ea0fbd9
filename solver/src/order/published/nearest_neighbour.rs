//! The nearest-neighbour heuristic.

use rand::RngExt;

use crate::control::Budget;
use crate::distance::Costs;
use crate::order::definition::{Definition, Family};
use crate::order::{Parameters, Random};

pub(in crate::order) const METHOD: Definition = Definition {
    source: "the standard heuristic",
    family: Family::Search,
    is_reconstruction: false,
    defaults: |_| Parameters::default(),
    order: |problem, run| Ok(from_random_start(problem.costs, &mut run.random, run.budget).into()),
};

/// If the budget ends, the unplaced items follow as they are.
pub(super) fn from_random_start<C: Costs + ?Sized>(costs: &C, random: &mut Random, budget: &Budget) -> Vec<u32> {
    let mut route: Vec<u32> = (0..costs.len() as u32).collect();
    route.swap(0, random.random_range(0..costs.len()));
    for placed in (1..route.len()).take_while(|_| !budget.is_spent()) {
        let last = route[placed - 1] as usize;
        let steps = route.iter().enumerate().skip(placed).map(|(at, &item)| (costs.between(last, item as usize), at));
        let nearest = steps.reduce(|best, step| if step.0 < best.0 { step } else { best });
        route.swap(placed, nearest.map_or(placed, |(_, at)| at));
    }
    route
}
