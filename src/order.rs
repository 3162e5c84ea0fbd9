//! From distances to an order. Nothing here knows of genes, groups or files.

mod asymmetric;
mod bound;
mod chromosome;
mod coherent;
mod fcga;
mod frag_lk;
mod fragments;
mod ga;
mod leaf_order;
mod lk;
mod method;
mod nearest_neighbour;
mod nnga;
mod parameters;
mod permutation;
mod problem;
mod reduction;
mod run;
mod sets;
#[cfg(test)]
mod tests;
mod tree;

use rand::SeedableRng;

pub(crate) use coherent::Coherent;
pub use method::Method;
pub use parameters::{Candidates, Crossover, Linkage, Mutation, Parameters};
pub(crate) use permutation::Order;
pub(crate) use problem::{Problem, Shape};
pub(crate) use run::Milestone;
pub(crate) use tree::Dendrogram;

use crate::control::Budget;
use crate::error::{Error, Result};
use run::Run;

/// The one generator whose stream is the same on every platform.
type Random = rand::rngs::Xoshiro256PlusPlus;

/// Up to this size there is nothing to search.
const TRIVIAL: usize = 3;

/// A method's answer.
pub(crate) struct Solution {
    pub order: Order,
    pub length: f64,
    pub lower_bound: Option<f64>,
    pub tree: Option<Dendrogram>,
    /// Each improvement of an iterative method.
    pub history: Vec<Milestone>,
    /// The method's parameters, with its defaults filled in.
    pub parameters: Parameters,
    /// Whether the time limit or a stop request ended the search.
    pub cut_short: bool,
    pub seconds: f64,
}

impl Solution {
    /// By how much the order may be longer than the shortest possible.
    pub fn gap_percent(&self) -> Option<f64> {
        self.lower_bound.and_then(|bound| gap_percent(self.length, bound))
    }
}

/// None where a reference of zero leaves the gap without a meaning.
pub(crate) fn gap_percent(length: f64, reference: f64) -> Option<f64> {
    match length - reference {
        excess if excess.abs() <= 1e-12 => Some(0.0),
        excess => (reference > 0.0).then(|| 100.0 * excess / reference),
    }
}

/// What a method returns, before it is checked and measured.
#[derive(Default)]
struct Answer {
    route: Vec<u32>,
    lower_bound: Option<f64>,
    tree: Option<Dendrogram>,
}

impl From<Vec<u32>> for Answer {
    fn from(route: Vec<u32>) -> Self {
        Self { route, ..Self::default() }
    }
}

/// Orders the items of a problem, of which there must be at least one.
pub(crate) fn solve(
    problem: Problem,
    method: Method,
    given: &Parameters,
    seed: u64,
    budget: &Budget,
) -> Result<Solution> {
    if method.builds_a_tree() && !problem.costs.is_symmetric() {
        return Err(Error::input(
            "olo and hclust need symmetric costs, and these are asymmetric",
            "Use --method frag-lk or cost-crossover.",
        ));
    }
    let mut parameters = given.or_defaults(&method.defaults(problem.len()));
    if budget.is_timed() && given.generations.is_none() {
        parameters.generations = None;
    }
    let mut run = Run::new(&parameters, Random::seed_from_u64(seed), budget);
    let answer = match method {
        Method::Input => (0..problem.len() as u32).collect::<Vec<_>>().into(),
        Method::Olo | Method::Hclust => tree::order(problem, method == Method::Olo, &run)?,
        _ if problem.len() <= TRIVIAL => exhaustive(problem),
        Method::FragLk => reduction::solve(problem, &mut run, frag_lk::search),
        Method::Nnga => reduction::solve(problem, &mut run, nnga::search),
        Method::Fcga => reduction::solve(problem, &mut run, fcga::search),
        Method::NearestNeighbour => nearest_neighbour::from_random_start(problem.costs, &mut run.random, budget).into(),
        Method::FragGa => ga::with_table(problem, &mut run, ga::frag_ga)?,
        Method::SwapGatsp => ga::with_table(problem, &mut run, ga::swap_gatsp)?,
        Method::OxSim => ga::with_table(problem, &mut run, ga::ox_sim)?,
        Method::Oabx => ga::with_table(problem, &mut run, ga::oabx)?,
        Method::CostCrossover => ga::with_table(problem, &mut run, ga::cost_crossover)?,
        Method::DoubleChromosome => ga::with_table(problem, &mut run, chromosome::evolve::<chromosome::Double>)?,
        Method::SingleChromosome => ga::with_table(problem, &mut run, chromosome::evolve::<chromosome::Single>)?,
    };
    let order = Order::canonical(answer.route, problem);
    let length = problem.length(&order);
    Ok(Solution {
        order,
        length,
        // Only rounding can put the bound above a route.
        lower_bound: answer
            .lower_bound
            .map(|bound| if (bound - length).abs() <= 1e-9 * length.abs().max(1e-3) { length } else { bound }),
        tree: answer.tree,
        history: run.history,
        cut_short: method != Method::Input && budget.is_spent(),
        seconds: budget.seconds(),
        parameters,
    })
}

/// The shortest route through at most three items.
fn exhaustive(problem: Problem) -> Answer {
    let size = problem.len() as u32;
    let routes = (0..size)
        .flat_map(|first| [1, size - 1].map(|step| (0..size).map(|at| (first + at * step) % size).collect::<Vec<_>>()));
    let route = routes.min_by(|a, b| problem.length(a).total_cmp(&problem.length(b))).unwrap_or_default();
    Answer { lower_bound: Some(problem.length(&route)), route, tree: None }
}
