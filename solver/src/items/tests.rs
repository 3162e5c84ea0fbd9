//! What another program gets, against trying every order.

use clap::ValueEnum;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::{Method, Objective};

type Table = Vec<Vec<f64>>;

fn random_table(rows: usize, columns: usize, seed: u64, cell: impl Fn(f64) -> f64) -> Table {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    (0..rows).map(|_| (0..columns).map(|_| cell(random.random())).collect()).collect()
}

fn euclidean_costs(rows: &Table) -> Table {
    let between = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt();
    rows.iter().map(|a| rows.iter().map(|b| between(a, b)).collect()).collect()
}

fn mirrored(costs: &Table) -> Table {
    (0..costs.len()).map(|a| (0..costs.len()).map(|b| costs[a.min(b)][a.max(b)]).collect()).collect()
}

fn length_of(order: &[usize], costs: &Table, shape: Shape) -> f64 {
    let open: f64 = order.windows(2).map(|pair| costs[pair[0]][pair[1]]).sum();
    let is_closed = shape == Shape::Tour && order.len() > 1;
    if is_closed { open + costs[order[order.len() - 1]][order[0]] } else { open }
}

/// The length of the shortest route that begins with the first `placed` items of `order`.
fn shortest(order: &mut [usize], placed: usize, costs: &Table, shape: Shape) -> f64 {
    if placed == order.len() {
        return length_of(order, costs, shape);
    }
    let mut least = f64::INFINITY;
    for next in placed..order.len() {
        order.swap(placed, next);
        least = least.min(shortest(order, placed + 1, costs, shape));
        order.swap(placed, next);
    }
    least
}

fn search_with(method: Method) -> SearchOptions {
    SearchOptions { method, ..SearchOptions::default() }
}

fn default_route(items: &Items, shape: Shape) -> Route {
    items.route(shape, &SearchOptions::default(), &Parameters::default(), &Control::default()).unwrap()
}

/// Every kind of items that can be given, each with its costs.
fn kinds_of_items(size: usize, seed: u64) -> Vec<(&'static str, Items, Table)> {
    let mut kinds = Vec::new();
    for (kind, rows) in [
        ("rows", random_table(size, 3, seed, |share| share)),
        ("rows with twins", random_table(size, 2, seed, |share| (2.0 * share).floor())),
        ("tiny rows", random_table(size, 3, seed, |share| 1e-40 * share)),
        ("huge rows", random_table(size, 3, seed, |share| 1e30 * share)),
    ] {
        kinds.push((kind, Items::from_rows(&rows, Distance::Euclidean).unwrap(), euclidean_costs(&rows)));
    }
    for (kind, costs) in [
        ("costs", random_table(size, size, seed, |share| share)),
        ("whole costs with ties", random_table(size, size, seed, |share| (3.0 * share).floor())),
        ("costs of either sign", random_table(size, size, seed, |share| share - 0.7)),
        ("tiny costs", random_table(size, size, seed, |share| 1e-50 * share)),
        ("huge costs", random_table(size, size, seed, |share| 1e12 * share)),
    ] {
        kinds.push((kind, Items::from_costs(&mirrored(&costs)).unwrap(), mirrored(&costs)));
        kinds.push((kind, Items::from_costs(&costs).unwrap(), costs));
    }
    kinds
}

#[test]
fn routes_have_their_true_lengths_and_bounds_and_are_nearly_always_the_shortest() {
    const SEEDS: u64 = 32;
    let mut missed = indexmap::IndexMap::<_, u64>::new();
    for seed in 0..SEEDS {
        let size = 1 + seed as usize % 8;
        for (at, (kind, items, costs)) in kinds_of_items(size, seed).into_iter().enumerate() {
            for shape in [Shape::Path, Shape::Tour] {
                let context = format!("{kind} ({at}), {shape:?}");
                let route = default_route(&items, shape);
                let optimum = shortest(&mut Vec::from_iter(0..size), 0, &costs, shape);
                let rounding = 1e-9 * costs.iter().flatten().fold(0.0, |most, cost| cost.abs().max(most));

                assert!((0..size).all(|item| route.order.contains(&item)) && route.order.len() == size, "{context}");
                assert!((route.length - length_of(&route.order, &costs, shape)).abs() <= rounding, "{context}");
                assert!(route.lower_bound.is_none_or(|bound| bound <= optimum + rounding), "{context}, seed {seed}");
                assert!(!route.was_stopped && (shape == Shape::Path || route.order[0] == 0), "{context}");
                *missed.entry(context).or_default() += u64::from(route.length > optimum + rounding);
            }
        }
    }
    assert!(missed.values().all(|&misses| misses <= SEEDS / 10), "{missed:#?}");
}

#[test]
fn every_method_orders_every_kind_of_items_or_says_why_not() {
    let brief = Parameters { generations: Some(3), population: Some(4), ..Parameters::default() };
    for (kind, items, costs) in kinds_of_items(20, 1) {
        for &method in Method::value_variants() {
            for shape in [Shape::Path, Shape::Tour] {
                match items.route(shape, &search_with(method), &brief, &Control::default()) {
                    Ok(route) => assert_eq!(route.order.len(), 20, "{kind}, {method:?}"),
                    Err(Error::NeedsSymmetricCosts) => assert!(method.builds_a_tree() && costs != mirrored(&costs)),
                    Err(other) => panic!("{kind}, {method:?}: {other}"),
                }
            }
        }
    }
}

#[test]
fn no_items_give_an_empty_route() {
    let nothing: [[f64; 0]; 0] = [];
    for items in [Items::from_rows(&nothing, Distance::Pearson), Items::from_costs(&nothing)] {
        assert_eq!(default_route(&items.unwrap(), Shape::Tour), Route::default());
    }
}

#[test]
fn unusable_rows_and_costs_are_refused_by_their_index() {
    for second in [&[1.0][..], &[f64::NAN, f64::NAN], &[f64::INFINITY, 0.0], &[2e30, 0.0]] {
        let rows = [&[0.0, 1.0][..], second];
        assert!(matches!(Items::from_rows(&rows, Distance::Euclidean), Err(Error::UnusableRow(1))), "{second:?}");
        assert!(matches!(Items::from_costs(&rows), Err(Error::UnusableCosts(1))), "{second:?}");
    }

    let with_an_empty_diagonal = Items::from_costs(&[[f64::NAN, 2.0], [3.0, f64::INFINITY]]).unwrap();
    assert_eq!(default_route(&with_an_empty_diagonal, Shape::Tour).length, 5.0);
}

#[test]
fn options_that_do_not_suit_are_refused() {
    let (parameters, control) = (Parameters::default(), Control::default());
    let rows = random_table(9, 9, 1, |share| share);
    let (profiles, costs) = (Items::from_rows(&rows, Distance::Pearson).unwrap(), Items::from_costs(&rows).unwrap());

    let multiscale = SearchOptions { objective: Objective::Multiscale, ..SearchOptions::default() };
    assert!(profiles.path(&multiscale, &parameters, &control).is_ok());
    assert!(matches!(profiles.tour(&multiscale, &parameters, &control), Err(Error::NeedsProfiles(_))));
    assert!(matches!(costs.path(&multiscale, &parameters, &control), Err(Error::NeedsProfiles(_))));

    let no_population = Parameters { population: Some(0), ..parameters };
    let refusal = costs.tour(&search_with(Method::FragGa), &no_population, &control).unwrap_err();
    assert_eq!(refusal.to_string(), "population is 0; give a value from 1 to 100000");
}

#[test]
fn a_stopped_search_says_so() {
    let control = Control::default();
    control.stop();
    let items = Items::from_rows(&random_table(50, 2, 1, |share| share), Distance::Euclidean).unwrap();
    let route = items.tour(&SearchOptions::default(), &Parameters::default(), &control).unwrap();
    assert_eq!((route.order.len(), route.was_stopped, route.lower_bound), (50, true, None));
}
