//! Ordering items within given blocks, and turning the blocks so that they meet smoothly.

use web_time::Instant;

use ndarray::{Array2, Axis};

use super::{
    Dendrogram, Method, Objective, Order, Parameters, Problem, SearchOptions, Shape, Solution, order_profiles,
};
use crate::control::Control;
use crate::distance::{Costs, Distance, Profiles};
use crate::error::Result;

/// Under an objective that looks beyond neighbours, this many items stand for the end of a block.
const ITEMS_OF_AN_END: usize = 10;

/// Orders the rows of `values`, which `blocks` lists once each. The blocks keep their sequence.
pub fn order_in_blocks(
    values: Array2<f64>,
    distance: Distance,
    blocks: &[Vec<usize>],
    search: &SearchOptions,
    parameters: &Parameters,
    control: &Control,
) -> Result<Solution> {
    if blocks.len() == 1 && blocks[0].is_sorted() {
        return order_profiles(&Profiles::new(values, distance), search, parameters, control);
    }

    let started = Instant::now();
    let mut parts = Vec::new();
    for block in blocks {
        let time_limit = search.time_limit.map(|limit| limit * block.len() as f64 / values.nrows() as f64);
        let profiles = Profiles::new(values.select(Axis(0), block), distance);
        parts.push(order_profiles(&profiles, &SearchOptions { time_limit, ..search.clone() }, parameters, control)?);
    }

    let mut routes: Vec<Vec<u32>> = Vec::new();
    for (block, part) in blocks.iter().zip(&parts) {
        routes.push(part.order.iter().map(|&member| block[member as usize] as u32).collect());
    }
    let profiles = Profiles::new(values, distance);
    if search.method != Method::Input && routes.len() > 1 {
        turn_blocks_to_meet(&mut routes, &profiles, search.objective);
    }

    let order = Order::as_it_is(routes.concat());
    let trees: Option<Vec<&Dendrogram>> = parts.iter().map(|part| part.tree.as_ref()).collect();
    let largest = parts.iter().max_by_key(|part| part.order.len()).expect("there is a block");
    Ok(Solution {
        length: Problem { costs: &profiles, shape: Shape::Path }.length(&order),
        order,
        // The blocks' bounds say nothing of orders that ignore the blocks.
        lower_bound: None,
        tree: trees.map(|trees| Dendrogram::joined(&trees, blocks)),
        history: Vec::new(),
        parameters: largest.parameters.clone(),
        stopped: parts.iter().rev().find_map(|part| part.stopped),
        seconds: started.elapsed().as_secs_f64(),
    })
}

/// Reverses some of the blocks' routes, so that the end of each lies close to the start of the next.
pub fn turn_blocks_to_meet(routes: &mut [Vec<u32>], profiles: &Profiles, objective: Objective) {
    turn_to_meet(routes, profiles, if objective == Objective::Path { 1 } else { ITEMS_OF_AN_END });
}

/// The cheapest way to turn the routes so far, for one direction of the last route.
#[derive(Clone, Default)]
struct Laying {
    cost: f64,
    is_turned: Vec<bool>,
}

/// Reverses some of the routes, so that the sum of the costs across their joints is as low as possible.
fn turn_to_meet(routes: &mut [Vec<u32>], costs: &dyn Costs, depth: usize) {
    let mut layings = [false, true].map(|turned| Laying { cost: 0.0, is_turned: vec![turned] });
    for (at, pair) in routes.windows(2).enumerate() {
        layings = [false, true].map(|turned| {
            let head = end_of(&pair[1], turned, depth);
            let continued = layings.clone().map(|mut laying| {
                laying.cost += mean_cost(end_of(&pair[0], !laying.is_turned[at], depth), head, costs);
                laying.is_turned.push(turned);
                laying
            });
            cheaper(continued)
        });
    }

    for (route, is_turned) in routes.iter_mut().zip(cheaper(layings).is_turned) {
        if is_turned {
            route.reverse();
        }
    }
}

fn cheaper([first, second]: [Laying; 2]) -> Laying {
    if second.cost < first.cost { second } else { first }
}

fn end_of(route: &[u32], is_the_last: bool, depth: usize) -> &[u32] {
    let depth = depth.min(route.len().div_ceil(4));
    if is_the_last { &route[route.len() - depth..] } else { &route[..depth] }
}

fn mean_cost(from: &[u32], to: &[u32], costs: &dyn Costs) -> f64 {
    let mut sum = 0.0;
    for &a in from {
        sum += to.iter().map(|&b| costs.between(a as usize, b as usize)).sum::<f64>();
    }
    sum / (from.len() * to.len()) as f64
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::with_cases(64) })]
        #[test]
        fn no_other_way_to_turn_the_blocks_is_shorter(cells in prop::collection::vec(-9.0..9.0f64, 24), size in 1..7usize) {
            let profiles = Profiles::new(Array2::from_shape_vec((12, 2), cells).unwrap(), Distance::Euclidean);
            let length = |routes: &[Vec<u32>]| Problem { costs: &profiles, shape: Shape::Path }.length(&routes.concat());
            let mut routes: Vec<Vec<u32>> = Vec::from_iter(0..12).chunks(size + 1).map(<[u32]>::to_vec).collect();
            turn_to_meet(&mut routes, &profiles, 1);

            for turns in 0..1 << routes.len() {
                let mut other = routes.clone();
                for at in (0..routes.len()).filter(|at| turns >> at & 1 == 1) {
                    other[at].reverse();
                }
                prop_assert!(length(&routes) <= length(&other) + 1e-9);
            }
        }
    }
}
