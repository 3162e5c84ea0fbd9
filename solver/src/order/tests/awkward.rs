//! Seeded data of the shapes that defeat a search on near neighbours.

use ndarray::{Axis, concatenate};
use rand::seq::SliceRandom;

use super::*;

fn uniform(size: usize, width: usize, random: &mut Random) -> Array2<f64> {
    Array2::from_shape_simple_fn((size, width), || random.random_range(-1.0..1.0))
}

/// Replaces each row by as many near copies as `copies` says.
fn clumps(centres: &Array2<f64>, copies: impl Fn(usize) -> usize, spread: f64, random: &mut Random) -> Array2<f64> {
    let mut owners: Vec<usize> = (0..centres.nrows()).flat_map(|centre| vec![centre; copies(centre)]).collect();
    owners.shuffle(random);
    centres.select(Axis(0), &owners) + spread * uniform(owners.len(), centres.ncols(), random)
}

fn with_wild_cells(mut values: Array2<f64>, cells: &[f64], random: &mut Random) -> Array2<f64> {
    let (size, width) = values.dim();
    for &cell in cells {
        values[[random.random_range(0..size), random.random_range(0..width)]] = cell;
    }
    values
}

fn family(seed: u64) -> Vec<(&'static str, Array2<f64>)> {
    let random = &mut Random::seed_from_u64(seed);
    let middle_clumps = clumps(&uniform(6, 6, random), |_| 5, 0.03, random);
    let few_clumps = clumps(&uniform(10, 6, random), |_| 10, 1e-3, random);
    vec![
        ("even clumps", clumps(&uniform(24, 8, random), |_| 10, 1e-3, random)),
        ("uneven clumps", clumps(&uniform(30, 5, random), |centre| 1 + 70 / (centre + 1), 0.01, random)),
        ("nested clumps", clumps(&middle_clumps, |_| 8, 1e-4, random)),
        ("clumps beside a cloud", concatenate![Axis(0), 5.0 * few_clumps, uniform(120, 6, random)]),
        ("outliers", with_wild_cells(uniform(200, 8, random), &[1e3, -1e5, 1e9, 999.0], random)),
        ("heavy ties", rows(240, 6, 3, seed)),
        ("binary rows", uniform(200, 16, random).mapv(|value| f64::from(value > 0.6))),
        ("one sample", uniform(150, 1, random)),
        ("two samples", uniform(150, 2, random)),
        ("three samples", uniform(150, 3, random)),
        ("wide clumps", clumps(&uniform(15, 60, random), |_| 10, 1e-3, random)),
        ("a tiny scale", 1e-60 * uniform(150, 6, random)),
        ("a huge scale", 1e29 * uniform(150, 6, random)),
        ("a far offset", 1e9 + uniform(150, 6, random)),
    ]
}

fn ordered(profiles: &Profiles, method: Method) -> Solution {
    let search = SearchOptions { method, ..SearchOptions::default() };
    order_profiles(profiles, &search, &Parameters::default(), &Control::default()).unwrap()
}

#[test]
fn the_default_is_never_longer_than_leaf_ordering_and_its_bound_is_close() {
    let (mut cases, mut loose) = (0, Vec::new());
    for (&distance, seed) in Distance::value_variants().iter().zip(0..) {
        for (shape, values) in family(seed) {
            let profiles = Profiles::new(values, distance);
            let (ours, leaves) = (ordered(&profiles, Method::FragLk), ordered(&profiles, Method::Olo));
            let bound = ours.lower_bound.unwrap_or(0.0);
            let case = format!("{shape}, {distance:?}: {}, bound {bound}, olo {}", ours.length, leaves.length);

            let rounding = 1e-9 * leaves.length + profiles.rounding() * profiles.len() as f64;
            assert!(bound <= ours.length && ours.length <= leaves.length + rounding, "{case}");
            cases += 1;
            if ours.length > 1.02 * bound {
                loose.push(case);
            }
        }
    }
    // Among a few dozen distinct rows, even the best possible penalties may leave a gap.
    assert!(loose.len() * 20 <= cases, "{loose:#?}");
}

#[test]
fn a_wild_cell_of_any_size_leaves_the_rest_of_the_path_as_short() {
    let tame = uniform(300, 8, &mut Random::seed_from_u64(1));
    let profiles = Profiles::new(tame.clone(), Distance::Euclidean);
    let without = ordered(&profiles, Method::FragLk).length;

    for cell in [1e3, 1e6, 1e9, 1e11, 1e13, 1e17, 1e30] {
        let mut values = tame.clone();
        values[[7, 2]] = cell;
        let mut route = ordered(&Profiles::new(values, Distance::Euclidean), Method::FragLk).order.to_vec();
        route.retain(|&item| item != 7);

        let rest = Problem { costs: &profiles, shape: Shape::Path }.length(&route);
        assert!(rest <= 1.003 * without, "beside {cell:e} the rest is {rest}, and not {without}");
    }
}

#[test]
fn the_unit_of_the_values_changes_no_length() {
    let values = uniform(60, 5, &mut Random::seed_from_u64(2));
    for &method in Method::value_variants() {
        for &objective in Objective::value_variants() {
            let length_in = |unit: f64| {
                let profiles = Profiles::new(unit * &values, Distance::Euclidean);
                let search = SearchOptions { method, objective, ..SearchOptions::default() };
                order_profiles(&profiles, &search, &brief(), &Control::default()).unwrap().length / unit
            };
            let plain = length_in(1.0);
            for exponent in [-400, -50, -15, 90] {
                let scaled = length_in(2f64.powi(exponent));
                assert!(
                    (scaled / plain - 1.0).abs() < 0.01,
                    "{method:?}, {objective:?}, 2^{exponent}: {scaled}, {plain}"
                );
            }
        }
    }
}

#[test]
fn a_gap_is_a_gap_on_any_scale() {
    assert_eq!(gap_percent(3e-20, 2e-20).map(f64::round), Some(50.0));
    assert_eq!(gap_percent(1e20 + 1e5, 1e20), Some(0.0));
}

#[test]
fn the_searches_on_candidate_edges_all_leave_clumps() {
    let (_, values) = family(9).swap_remove(0);
    let profiles = Profiles::new(values, Distance::Euclidean);
    let shortest = ordered(&profiles, Method::FragLk).length;
    for method in [Method::Nnga, Method::Fcga] {
        assert!(ordered(&profiles, method).length <= 1.01 * shortest, "{method:?}");
    }
}
