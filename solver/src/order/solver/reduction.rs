//! Brings any problem into the form that the searches on candidate edges need:
//! symmetric, with identical items as one.

use super::asymmetric::DoubledCosts;
use super::bound::HeldKarp;
use super::dwarfed;
use super::locality::Locality;
use super::{TRIVIAL, exhaustive};
use crate::distance::{CostTable, Costs, Edge, Subset};
use crate::order::definition::Answer;
use crate::order::run::{Run, filled};
use crate::order::{Problem, Shape};

/// A search gets the bound with its candidates, and returns a route.
type Searcher = fn(&mut HeldKarp, &mut Run) -> Vec<u32>;

pub(in crate::order) fn with_bound(problem: Problem, run: &mut Run, search: Searcher) -> Answer {
    if problem.costs.is_symmetric() {
        solve_symmetric(problem, run, search)
    } else {
        solve_doubled(problem, run, search)
    }
}

fn solve_doubled(problem: Problem, run: &mut Run, search: Searcher) -> Answer {
    let doubled = DoubledCosts::new(problem.costs);
    let answer = solve_symmetric(Problem { costs: &doubled, ..problem }, run, search);

    for milestone in &mut run.history {
        milestone.length += doubled.offset();
    }
    let lower_bound = answer.lower_bound.map(|bound| bound + doubled.offset());
    Answer { route: doubled.directed(&answer.route), lower_bound, tree: None }
}

fn solve_symmetric(problem: Problem, run: &mut Run, search: Searcher) -> Answer {
    let mut twins = problem.costs.twins();
    let firsts = |twins: &[Vec<u32>]| Vec::from_iter(twins.iter().map(|group| group[0]));
    let locality = Locality::of(&Subset { whole: problem.costs, items: &firsts(&twins) }, run.budget);
    twins = locality.order.iter().map(|&item| std::mem::take(&mut twins[item as usize])).collect();

    let items = firsts(&twins);
    let subset = Subset { whole: problem.costs, items: &items };
    let table = CostTable::if_worthwhile(problem.costs, &items, run.budget);
    let distinct = Problem { costs: CostTable::or(&table, &subset), ..problem };
    // Without the triangle inequality, a copy may serve as a stepping stone somewhere else.
    let copies: Vec<usize> =
        twins.iter().map(|group| if problem.costs.is_metric() { 1 } else { group.len() }).collect();

    let mut answer = solve_distinct(distinct, &copies, locality.hints(distinct.costs), run, search);
    if problem.shape == Shape::Path {
        reorder_dwarfed_stretches(&subset, &mut answer.route, run, search);
    }
    answer.route = answer.route.iter().flat_map(|&item| &twins[item as usize]).copied().collect();
    answer
}

/// Gives a search of its own to each stretch that was too short for the first search to see into.
fn reorder_dwarfed_stretches(costs: &dyn Costs, route: &mut [u32], run: &mut Run, search: Searcher) {
    let whole = Problem { costs, shape: Shape::Path };
    for stretch in dwarfed::stretches(costs, route) {
        let items = &route[stretch.clone()];
        let mut own_run = Run::new(run.parameters, run.random.clone(), run.budget);
        let answer = solve_symmetric(Problem { costs: &Subset { whole: costs, items }, ..whole }, &mut own_run, search);

        let reordered: Vec<u32> = answer.route.iter().map(|&at| items[at as usize]).collect();
        if whole.length(&reordered) < whole.length(items) {
            route[stretch].copy_from_slice(&reordered);
        }
    }
}

fn solve_distinct(problem: Problem, copies: &[usize], hints: Vec<Edge>, run: &mut Run, search: Searcher) -> Answer {
    if problem.len() <= TRIVIAL {
        let answer = exhaustive(problem);
        let is_proven = problem.len() < TRIVIAL || copies.iter().all(|&copies| copies == 1);
        return Answer { lower_bound: answer.lower_bound.filter(|_| is_proven), ..answer };
    }

    let mut held_karp = HeldKarp::new(problem, copies, hints, filled(run.parameters.candidates), run.budget);
    let route = search(&mut held_karp, run);
    Answer { route, lower_bound: held_karp.guide.bound, tree: None }
}
