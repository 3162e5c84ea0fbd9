//! The chain against a naive twin, and the whole search on planted patterns.

use ndarray::{Array2, Axis};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::chain::Chain;
use super::moves::Move;
use super::steps::Steps;
use super::windows::Window;
use super::{Multiscale, components};
use crate::control::{Budget, Control};
use crate::distance::{Distance, Profiles};
use crate::order::Random;

fn noise(rows: usize, columns: usize, random: &mut Random) -> Array2<f64> {
    Array2::from_shape_simple_fn((rows, columns), || random.random_range(-1.0..1.0))
}

/// Row `at` is in the group `at % groups`.
fn planted(rows: usize, groups: usize, seed: u64) -> Array2<f64> {
    let mut random = Random::seed_from_u64(seed);
    let centres = noise(groups, 16, &mut random);
    centres.select(Axis(0), &Vec::from_iter((0..rows).map(|at| at % groups))) + 0.3 * noise(rows, 16, &mut random)
}

fn order(rows: Array2<f64>, distance: Distance, sweeps: usize) -> Vec<u32> {
    let (profiles, budget) = (Profiles::new(rows, distance), Budget::unlimited());
    Multiscale::new(&profiles, &budget).unwrap().order(sweeps, 1, &budget)
}

fn changes_of_group(order: &[u32], groups: u32) -> usize {
    order.windows(2).filter(|pair| pair[0] % groups != pair[1] % groups).count()
}

/// Sums the likeness over all pairs of rows, giving each of an item's twins a row of its own.
fn naive_likeness(objective: &Multiscale, items: &[u32]) -> f64 {
    let copies = |&item: &u32| std::iter::repeat_n(item as usize, objective.sizes[item as usize] as usize);
    let rows: Vec<usize> = items.iter().flat_map(copies).collect();

    let mut likeness = 0.0;
    for scale in &objective.scales {
        let decay = (-1.0 / scale.span).exp();
        for (later, &second) in rows.iter().enumerate() {
            for (earlier, &first) in rows[..later].iter().enumerate() {
                let product = f64::from(scale.features.row(first).dot(&scale.features.row(second)));
                likeness += (1.0 - decay) * decay.powi((later - earlier - 1) as i32) * product;
            }
        }
    }
    likeness
}

fn naively_moved(order: &[u32], Move { cuts: [start, middle, end], reversed, swapped }: Move) -> Vec<u32> {
    let stretch = |items: &[u32], is_reversed: bool| {
        if is_reversed { items.iter().rev().copied().collect() } else { items.to_vec() }
    };
    let (first, second): (Vec<u32>, Vec<u32>) =
        (stretch(&order[start..middle], reversed[0]), stretch(&order[middle..end], reversed[1]));
    let (left, right) = if swapped { (second, first) } else { (first, second) };
    [&order[..start], &left, &right, &order[end..]].concat()
}

#[test]
fn each_moves_gain_is_the_change_of_the_naive_objective() {
    let mut random = Random::seed_from_u64(3);
    let mut rows = noise(40, 7, &mut random);
    for twin in [5, 6, 7, 20] {
        let original = rows.row(twin / 10).to_owned();
        rows.row_mut(twin).assign(&original);
    }
    let (profiles, budget) = (Profiles::new(rows, Distance::Euclidean), Budget::unlimited());
    let objective = Multiscale::new(&profiles, &budget).unwrap();
    let mut whole = Vec::from_iter(0..36);
    whole.shuffle(&mut random);

    for part in [0..36, 0..20, 9..27, 20..36] {
        let items = &whole[part.clone()];
        let window = Window { objective: &objective, order: &whole, window: part.clone() };
        let sizes: Vec<u32> = items.iter().map(|&item| objective.sizes[item as usize]).collect();
        let steps = Steps::between_rows(&profiles, items, 1.0, &budget).unwrap();
        let mut chain = Chain::new(&window.scales(), &sizes, &steps, window.surroundings());

        let naive_worth = |local: &[u32]| {
            let inside: Vec<u32> = local.iter().map(|&at| items[at as usize]).collect();
            let length: f32 = local.windows(2).map(|pair| steps.cost(Some(pair[0]), Some(pair[1]))).sum();
            naive_likeness(&objective, &[&whole[..part.start], &inside, &whole[part.end..]].concat())
                - f64::from(length)
        };
        for round in 0..24 {
            let (first_cut, last_cut) = chain.outer_cuts();
            let mut cuts = Vec::from_iter(first_cut..=last_cut);
            cuts.shuffle(&mut random);
            cuts[..3].sort_unstable();

            let moves = Move::all_at([cuts[0], cuts[1], cuts[2]]);
            let (worths, before) = (chain.worths(moves[0].cuts), naive_worth(chain.order()));
            for (one, worth) in moves.into_iter().zip(worths) {
                let expected = naive_worth(&naively_moved(chain.order(), one)) - before;
                assert!((f64::from(worth - worths[0]) - expected).abs() < 1e-3, "{one:?} in {part:?}");
            }

            let (expected, whole_before) = (naively_moved(chain.order(), moves[round % 8]), chain.worth());
            chain.make(moves[round % 8]);
            assert_eq!(chain.order(), expected);
            // A move mends the sums only near itself, which is close but not exact.
            let nearly = chain.worths(moves[0].cuts);
            chain.mend(0..items.len());
            assert!(nearly.iter().zip(chain.worths(moves[0].cuts)).all(|(nearly, exact)| (nearly - exact).abs() < 0.2));
            if items.len() == whole.len() {
                assert!((chain.worth() - whole_before - (naive_worth(chain.order()) - before)).abs() < 1e-3);
            }
        }
    }
}

#[test]
fn subspace_iteration_finds_the_leading_components() {
    let mut random = Random::seed_from_u64(1);
    let spreads =
        ndarray::Array1::from_shape_fn(90, |column| if column < 3 { 40.0 / 2f64.powi(column as i32) } else { 1.0 });
    let rows = (noise(500, 90, &mut random) * spreads).mapv(|value| value as f32);

    let found = components::leading_directions(rows.view(), 3);
    for column in 0..3 {
        assert!(found.vectors[[column, column]].abs() > 0.98);
        let mean_square = rows.column(column).dot(&rows.column(column)) / 500.0;
        assert!((found.values[column] / mean_square - 1.0).abs() < 0.02);
    }
}

#[test]
fn planted_groups_stay_whole_under_every_distance_and_with_gaps() {
    for &distance in <Distance as clap::ValueEnum>::value_variants() {
        for has_gaps in [false, true] {
            let mut rows = planted(180, 6, 2);
            for at in (0..180).step_by(3).filter(|_| has_gaps) {
                rows[[at, at % 16]] = f64::NAN;
            }
            assert_eq!(changes_of_group(&order(rows, distance, 20), 6), 5, "{distance:?}");
        }
    }
}

#[test]
fn mirror_images_share_a_band_where_they_count_as_alike() {
    let mut rows = planted(120, 4, 5);
    for (at, mut row) in rows.outer_iter_mut().enumerate() {
        row *= if at % 3 == 0 { -1.0 } else { 1.0 };
    }
    assert_eq!(changes_of_group(&order(rows, Distance::AbsPearson, 20), 4), 3);
}

#[test]
fn a_wild_cell_breaks_no_group() {
    let mut rows = planted(180, 6, 2);
    rows[[0, 3]] = 1e30;
    let mut others = order(rows, Distance::Euclidean, 20);
    others.retain(|&row| row != 0);
    assert_eq!(changes_of_group(&others, 6), 5);
}

#[test]
fn a_long_order_is_the_same_at_any_thread_count_and_has_no_seams() {
    let on_threads = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| order(planted(3300, 7, 4), Distance::Euclidean, 4))
    };
    let order = on_threads(1);
    assert_eq!(order, on_threads(3));
    assert_eq!(changes_of_group(&order, 7), 6);
}

#[test]
fn tiny_and_flat_matrices_get_an_order() {
    for rows in 1..=6 {
        for columns in 1..=2 {
            let varied = noise(rows, columns, &mut Random::seed_from_u64(1));
            for values in [varied, Array2::zeros((rows, columns))] {
                let mut found = order(values, Distance::Euclidean, 5);
                found.sort_unstable();
                assert_eq!(found, Vec::from_iter(0..rows as u32));
            }
        }
    }
}

#[test]
fn a_stop_after_the_set_up_leaves_the_clusters_in_order() {
    let (profiles, control) = (Profiles::new(planted(180, 6, 2), Distance::Euclidean), Control::default());
    let budget = Budget::new(&control, None);
    let objective = Multiscale::new(&profiles, &budget).unwrap();

    control.stop();
    assert_eq!(changes_of_group(&objective.order(usize::MAX, 1, &budget), 6), 5);
    assert!(Multiscale::new(&profiles, &budget).is_none());
}
