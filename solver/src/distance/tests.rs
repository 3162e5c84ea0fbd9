//! The kernels and the sweep against naive twins.

use clap::ValueEnum;
use ndarray::Array2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::control::Budget;

/// Rows on very different levels, with ties, near copies and a share of gaps.
fn awkward_rows(size: usize, width: usize, gaps: f64, seed: u64) -> Array2<f64> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut rows =
        Array2::from_shape_fn((size, width), |(row, _)| f64::from(random.random_range(0..40)) + (row % 7 * 300) as f64);
    for (row, column) in (0..size).flat_map(|row| (2..width).map(move |column| (row, column))) {
        if row % 10 == 9 {
            rows[[row, column]] = rows[[row - 7, column]] + random.random_range(0.0..1e-4);
        }
        if random.random_bool(gaps) {
            rows[[row, column]] = f64::NAN;
        }
    }
    rows
}

fn textbook(distance: Distance, x: &[f64], y: &[f64]) -> f64 {
    let width = x.len() as f64;
    let (x, y): (Vec<f64>, Vec<f64>) = x.iter().zip(y).filter(|(x, y)| !x.is_nan() && !y.is_nan()).unzip();
    let dot = |x: &[f64], y: &[f64]| x.iter().zip(y).map(|(x, y)| x * y).sum::<f64>();
    let cosine = |x: &[f64], y: &[f64]| dot(x, y) / (dot(x, x) * dot(y, y)).sqrt();
    let centred = |x: &[f64]| x.iter().map(|value| value - x.iter().sum::<f64>() / x.len() as f64).collect::<Vec<_>>();
    let rank = |x: &[f64], of: f64| {
        x.iter()
            .map(|&other| {
                if other < of {
                    1.0
                } else if other == of {
                    0.5
                } else {
                    0.0
                }
            })
            .sum::<f64>()
    };
    let ranked = |x: &[f64]| x.iter().map(|&value| rank(x, value)).collect::<Vec<_>>();
    let differences = x.iter().zip(&y).map(|(x, y)| (x - y).abs());
    match distance {
        Distance::Euclidean => (differences.map(|d| d * d).sum::<f64>() * width / x.len() as f64).sqrt(),
        Distance::Manhattan => differences.sum::<f64>() * width / x.len() as f64,
        Distance::Cosine => 1.0 - cosine(&x, &y),
        Distance::Pearson => 1.0 - cosine(&centred(&x), &centred(&y)),
        Distance::AbsPearson => 1.0 - cosine(&centred(&x), &centred(&y)).abs(),
        Distance::Spearman => 1.0 - cosine(&centred(&ranked(&x)), &centred(&ranked(&y))),
    }
}

fn cases() -> impl Iterator<Item = (Distance, usize, f64)> {
    Distance::value_variants()
        .iter()
        .flat_map(|&distance| [(distance, 13, 0.0), (distance, 37, 0.0), (distance, 24, 0.15)])
}

#[test]
fn distances_follow_their_definitions() {
    for (distance, width, gaps) in cases() {
        let rows = awkward_rows(30, width, gaps, 1);
        let profiles = Profiles::new(rows.clone(), distance);
        for (a, b) in (0..30).flat_map(|a| (0..30).map(move |b| (a, b))) {
            let expected = textbook(distance, &rows.row(a).to_vec(), &rows.row(b).to_vec());
            assert!((profiles.between(a, b) - expected).abs() < 1e-9, "{distance:?}, rows {a} and {b}");
        }
    }
}

#[test]
fn shared_ranks_are_right_however_many_columns_are_left_out() {
    for gaps in [0.02, 0.5] {
        let rows = awkward_rows(20, 300, gaps, 5);
        let profiles = Profiles::new(rows.clone(), Distance::Spearman);
        for (a, b) in (0..20).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let expected = textbook(Distance::Spearman, &rows.row(a).to_vec(), &rows.row(b).to_vec());
            assert!((profiles.between(a, b) - expected).abs() < 1e-12, "rows {a} and {b} with gaps {gaps}");
        }
    }
}

#[test]
fn ruling_out_whole_tiles_loses_no_partner() {
    const SIZE: usize = 1500;
    let mut random = Xoshiro256PlusPlus::seed_from_u64(6);
    // The rows rise in level, so that far blocks lie far apart along the projection.
    let rows = Array2::from_shape_fn((SIZE, 3), |(row, _)| row as f64 / 100.0 + random.random_range(0.0..1.0));
    let profiles = Profiles::new(rows, Distance::Euclidean);
    for spread in [0.1, 3.0] {
        let mut draw = || Vec::from_iter((0..SIZE).map(|_| random.random_range(-spread..spread)));
        let (penalties, ridges) = (draw(), draw());
        let line_up = Vec::from_iter((0..SIZE as u32).map(|at| at * 7 % SIZE as u32));
        for ranking in [Ranking::level(&penalties), Ranking::new(line_up, &penalties, ridges[1..].to_vec())] {
            let found = Neighbours::find(&profiles, &ranking, 3, &[], Reach::AllPairs, &Budget::unlimited());
            for a in (0..SIZE).step_by(7) {
                let score = |b: usize| ranking.score_of(&Edge::new(a as u32, b as u32, profiles.between(a, b)));
                let mut scores = Vec::from_iter((0..SIZE).filter(|&b| b != a).map(score));
                scores.sort_by(f64::total_cmp);
                assert_eq!(Vec::from_iter(found.lists[a].iter().map(|partner| partner.score)), scores[..3], "row {a}");
            }
        }
    }
}

#[test]
fn tiles_never_exceed_the_distance_and_are_close_to_it() {
    for (distance, width, gaps) in cases().chain(Distance::value_variants().iter().map(|&distance| (distance, 6, 0.6)))
    {
        let profiles = Profiles::new(awkward_rows(150, width, gaps, 2), distance);
        let mut floors = vec![0.0; 70 * 130];
        profiles.tiles(&(0..150).collect::<Vec<_>>()).floors(5..75, 20..150, &mut floors);
        let (mut floor_sum, mut true_sum) = (0.0, 0.0);
        for (at, &floor) in floors.iter().enumerate() {
            let exact = profiles.between(5 + at / 130, 20 + at % 130);
            assert!(f64::from(floor) <= exact + 1e-12, "{distance:?} with gaps {gaps}: {floor} > {exact}");
            (floor_sum, true_sum) = (floor_sum + f64::from(floor), true_sum + exact);
        }
        assert!(gaps > 0.0 || floor_sum > 0.99 * true_sum, "{distance:?}: {floor_sum} of {true_sum}");
    }
}

#[test]
fn a_table_holds_each_pair_as_measured_even_for_near_copies() {
    let items: Vec<u32> = (0..200).rev().filter(|item| item % 4 != 0).collect();
    for (distance, width, gaps) in cases() {
        let profiles = Profiles::new(awkward_rows(200, width, gaps, 4), distance);
        let table = profiles.table(&items, &Budget::unlimited()).unwrap();
        for (a, b) in (0..items.len()).flat_map(|a| (0..items.len()).map(move |b| (a, b))).filter(|(a, b)| a != b) {
            let measured = profiles.between(items[a] as usize, items[b] as usize);
            assert!((table.between(a, b) - measured).abs() <= 1e-11 * measured, "{distance:?}, rows {a} and {b}");
        }
    }
}

#[test]
fn the_sweep_finds_what_sorting_all_pairs_finds() {
    const SIZE: usize = 800;
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    for (case, (distance, width, gaps)) in cases().enumerate() {
        let profiles = Profiles::new(awkward_rows(SIZE, width, gaps, 3), distance);
        let mut draw = || (0..SIZE).map(|_| random.random_range(-0.1..0.1)).collect::<Vec<f64>>();
        let (penalties, ridges) = (draw(), draw());
        let is_level = case % 2 == 0;
        let ranking = if is_level {
            Ranking::level(&penalties)
        } else {
            Ranking::new((0..SIZE as u32).collect(), &penalties, ridges.clone())
        };
        let found = Neighbours::find(&profiles, &ranking, 4, &[], Reach::AllPairs, &Budget::unlimited());
        for a in (0..SIZE).step_by(17) {
            let ridge = |b: usize| {
                if is_level { 0.0 } else { ridges[a.min(b)..a.max(b)].iter().copied().fold(f64::MIN, f64::max) }
            };
            let mut scores: Vec<f64> = (0..SIZE)
                .filter(|&b| b != a)
                .map(|b| profiles.between(a, b) + (penalties[a] + penalties[b]) - ridge(b))
                .collect();
            scores.sort_by(f64::total_cmp);
            assert_eq!(
                found.lists[a].iter().map(|partner| partner.score).collect::<Vec<_>>(),
                scores[..4],
                "{distance:?}, row {a}"
            );
        }
    }
}

#[test]
fn rows_that_share_no_column_still_have_a_distance() {
    let rows = ndarray::array![[1.0, 3.0, f64::NAN, f64::NAN], [f64::NAN, f64::NAN, 4.0, 6.0]];
    assert_eq!(Profiles::new(rows.clone(), Distance::Manhattan).between(0, 1), 4.0 + 2.0 + 2.0 + 4.0);
    assert_eq!(Profiles::new(rows, Distance::Pearson).between(0, 1), 1.0);
}
