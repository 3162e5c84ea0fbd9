//! Finds an order from distances. Nothing here knows of genes, groups or files.

mod blocks;
mod definition;
mod method;
mod objective;
mod options;
mod parameters;
mod permutation;
mod problem;
mod published;
mod run;
mod solution;
mod solver;
#[cfg(test)]
mod tests;
mod tree;

use rand::SeedableRng;

pub use blocks::{order_in_blocks, turn_blocks_to_meet};
pub use method::Method;
pub use objective::Objective;
pub use objective::is_upside_down;
pub use options::SearchOptions;
pub use parameters::{Candidates, Crossover, InversionRule, Linkage, Mutation, Parameters};
pub use permutation::Order;
pub use problem::{Problem, Shape};
pub use run::Milestone;
pub use solution::{Solution, StopReason, gap_percent};
pub use tree::{Dendrogram, tree_of_neighbours};

use crate::control::{Budget, Control};
use crate::distance::{Costs, Profiles};
use crate::error::{Error, Result};
use definition::Family;
use objective::{CoherentCosts, Multiscale};
use run::Run;

/// This generator gives the same numbers on every platform, so a seed gives the same order everywhere.
type Random = rand::rngs::Xoshiro256PlusPlus;

/// Orders profiles along an open path.
///
/// The length is the plain one under any objective, and a bound is given only where it bounds that.
pub fn order_profiles(
    profiles: &Profiles,
    search: &SearchOptions,
    parameters: &Parameters,
    control: &Control,
) -> Result<Solution> {
    if let Some((magnified, factor)) = profiles.magnified() {
        let solution = order_as_they_are(&magnified, search, parameters, control)?;
        return Ok(solution.divided_by(factor, search.objective));
    }
    order_as_they_are(profiles, search, parameters, control)
}

fn order_as_they_are(
    profiles: &Profiles,
    search: &SearchOptions,
    parameters: &Parameters,
    control: &Control,
) -> Result<Solution> {
    let plain = Problem { costs: profiles, shape: Shape::Path };
    let budget = Budget::new(control, search.time_limit);

    // If preparing the objective used up all the time, the plain costs still give a quick order.
    let solve_under = |costs: Option<&dyn Costs>| {
        let problem = costs.map_or(plain, |costs| Problem { costs, ..plain });
        let solution = solve(problem, search.method, parameters, search.seed, &budget)?;
        Ok(Solution { length: plain.length(&solution.order), lower_bound: None, ..solution })
    };

    match search.objective {
        Objective::Path => solve(plain, search.method, parameters, search.seed, &budget),
        Objective::Coherent => solve_under(CoherentCosts::new(profiles, &budget).as_ref().map(|costs| costs as _)),
        Objective::Multiscale if search.anneals() => match anneal(profiles, parameters, search.seed, &budget) {
            Some(solution) => Ok(solution),
            None => solve_under(None),
        },
        Objective::Multiscale => {
            let features = Multiscale::new(profiles, &budget).map(|objective| objective.as_profiles());
            solve_under(features.as_ref().map(|costs| costs as _))
        }
    }
}

/// The multiscale objective is no sum over neighbours, so it has a search of its own. It gives None if the budget ends
/// before that has begun.
fn anneal(profiles: &Profiles, given: &Parameters, seed: u64, budget: &Budget) -> Option<Solution> {
    let sweeps = given.generations.unwrap_or(objective::SWEEPS);
    let order = Order::as_it_is(objective::multiscale_order(profiles, sweeps, seed, budget)?);
    Some(Solution {
        length: Problem { costs: profiles, shape: Shape::Path }.length(&order),
        order,
        lower_bound: None,
        tree: None,
        history: Vec::new(),
        stopped: StopReason::of(budget),
        seconds: budget.seconds(),
        parameters: Parameters { generations: Some(sweeps), ..Parameters::default() },
    })
}

/// Orders items that have costs but no profiles, such as the cities of a TSPLIB instance.
pub fn order_problem(
    problem: Problem,
    search: &SearchOptions,
    parameters: &Parameters,
    control: &Control,
) -> Result<Solution> {
    search.objective.check_without_profiles()?;
    solve(problem, search.method, parameters, search.seed, &Budget::new(control, search.time_limit))
}

/// Orders the items of a problem, of which there must be at least one.
fn solve(problem: Problem, method: Method, given: &Parameters, seed: u64, budget: &Budget) -> Result<Solution> {
    let definition = method.definition();
    if definition.family == Family::Tree && !problem.costs.is_symmetric() {
        return Err(Error::NeedsSymmetricCosts);
    }

    let mut parameters = given.or_defaults(&method.defaults(problem.len()));
    if budget.is_timed() && given.generations.is_none() {
        parameters.generations = None;
    }

    let mut run = Run::new(&parameters, Random::seed_from_u64(seed), budget);
    let answer = if definition.family == Family::Search && problem.len() <= solver::TRIVIAL {
        solver::exhaustive(problem)
    } else {
        (definition.order)(problem, &mut run)?
    };

    let order = Order::canonical(answer.route, problem);
    let length = problem.length(&order);
    Ok(Solution {
        order,
        length,
        lower_bound: answer.lower_bound.map(|bound| without_rounding(bound, length, problem)),
        tree: answer.tree,
        history: run.history,
        stopped: StopReason::of(budget).filter(|_| definition.family != Family::Fixed),
        seconds: budget.seconds(),
        parameters,
    })
}

/// A bound that differs from a route's length by rounding alone is that length.
fn without_rounding(bound: f64, length: f64, problem: Problem) -> f64 {
    // The allowance must be this tight, or one huge edge would hide a gap in all the others.
    const RELATIVE_ROUNDING: f64 = 1e-12;
    let rounding = RELATIVE_ROUNDING * length.abs() + problem.costs.rounding() * problem.len() as f64;
    if (bound - length).abs() <= rounding { length } else { bound }
}
