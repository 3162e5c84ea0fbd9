//! The costs behind the coherent objective: a path that is short under them is smooth between
//! neighbours and keeps large groups in one piece.
//!
//! Three terms are added, each on the scale of a typical pair: the distance itself; the distance
//! between traits (a profile and its shape) averaged over their neighbours; and the height at
//! which Ward trees of the traits join the two.
//! Neighbourhoods and trees are built on a fixed number of landmarks, so they cover the same
//! share of the items at any size, and their cost is linear.

use std::ops::Range;

use ndarray::{Array2, Axis};
use rayon::prelude::*;

use super::spread;
use crate::control::Budget;
use crate::distance::{CostTable, Costs, Distance, Profiles, Tiles};
use crate::order::{Dendrogram, Linkage};
use crate::statistics::mean;

const MOST_LANDMARKS: usize = 1000;
const SMOOTHING_ROUNDS: usize = 3;
const SMOOTHED_WEIGHT: f64 = 2.0;
/// Each tree is built on the traits plus this share of their smoothed form. One tree's splits are partly luck, and the
/// mean of several trees softens the splits on which they disagree.
const TREE_SMOOTHINGS: [f64; 3] = [0.5, 1.0, 2.0];
/// What it costs to cross the root of every tree.
const ROOT_HEIGHT: f64 = 3.0;
const ITEMS_WEIGHED: usize = 300;
/// This factor keeps a sum in single precision from exceeding the true cost.
const BELOW_ROUNDING: f64 = 1.0 - 1e-6;

pub(crate) struct CoherentCosts<'a> {
    plain: &'a Profiles,
    smoothed: Profiles,
    plain_weight: f64,
    smoothed_weight: f64,
    landmark_of: Vec<u32>,
    /// The joining height of each pair of landmarks.
    heights: Array2<f32>,
}

impl<'a> CoherentCosts<'a> {
    /// Gives None if the budget ends first.
    pub fn new(plain: &'a Profiles, budget: &Budget) -> Option<Self> {
        let mirrors = plain.distance == Distance::AbsPearson;
        let measured = |points: Array2<f64>| {
            Profiles::new(points, if mirrors { Distance::AbsPearson } else { Distance::Euclidean })
        };
        let landmarks = spread(plain.len(), MOST_LANDMARKS);
        let traits = measured(traits(plain, budget)?);
        let (rough, smooth) = (traits.as_points(), smooth(&traits, &landmarks, mirrors, budget)?);

        let rows: Vec<usize> = landmarks.iter().map(|&item| item as usize).collect();
        let tree = |&share: &f64| {
            joining_heights(&measured(rough.select(Axis(0), &rows) + share * smooth.select(Axis(0), &rows)), budget)
        };
        let trees: Vec<_> = TREE_SMOOTHINGS.par_iter().map(tree).collect::<Option<_>>()?;
        let heights = trees.iter().fold(Array2::zeros((rows.len(), rows.len())), |sum, tree| sum + tree)
            * (ROOT_HEIGHT / trees.len() as f64) as f32;
        let landmark_of = nearest_landmarks(&measured(rough + &smooth), &landmarks, 1, budget)?;

        let smoothed = measured(smooth);
        Some(Self {
            plain,
            plain_weight: weight(plain),
            smoothed_weight: SMOOTHED_WEIGHT * weight(&smoothed),
            smoothed,
            landmark_of,
            heights,
        })
    }

    /// The cost of a pair with these two distances.
    fn total(&self, from: usize, to: usize, plain: f64, smoothed: f64) -> f64 {
        let height = self.heights[[self.landmark_of[from] as usize, self.landmark_of[to] as usize]];
        self.plain_weight * plain + self.smoothed_weight * smoothed + f64::from(height)
    }

    fn terms(&self) -> impl Iterator<Item = (&Profiles, f64)> {
        [(self.plain, self.plain_weight), (&self.smoothed, self.smoothed_weight)].into_iter()
    }
}

/// The traits of each gene: its profile and its shape, with equal weight. Genes of one group often differ in the size
/// of their response. Under a correlation the profiles are shapes already.
fn traits(plain: &Profiles, budget: &Budget) -> Option<Array2<f64>> {
    let unless_spent = |points: Array2<f64>| (!budget.is_spent()).then_some(points);
    let weighted =
        |points: Array2<f64>| unless_spent(weight(&Profiles::new(points.clone(), Distance::Euclidean)) * points);

    let points = unless_spent(plain.as_points())?;
    if plain.distance.is_angular() {
        return Some(points);
    }
    let shapes = unless_spent(Profiles::new(points.clone(), Distance::Pearson).as_points())?;
    unless_spent(ndarray::concatenate![Axis(1), weighted(points)?, weighted(shapes)?])
}

/// Replaces each point by the mean of its nearest landmarks, several times over.
fn smooth(costs: &Profiles, landmarks: &[u32], mirrors: bool, budget: &Budget) -> Option<Array2<f64>> {
    let count = landmarks.len().isqrt();
    let (near, mut points) = (nearest_landmarks(costs, landmarks, count, budget)?, costs.as_points());
    for _ in 0..SMOOTHING_ROUNDS {
        let mut next = Array2::zeros(points.dim());
        let rows = next.as_slice_mut().expect("the points are contiguous").par_chunks_mut(points.ncols());
        rows.zip(near.par_chunks(count)).enumerate().try_for_each(|(item, (row, near))| {
            let mut row = ndarray::ArrayViewMut1::from(row);
            for other in near.iter().map(|&landmark| points.row(landmarks[landmark as usize] as usize)) {
                let sign = if mirrors { other.dot(&points.row(item)).signum() } else { 1.0 };
                row.scaled_add(sign / count as f64, &other);
            }
            (!budget.is_spent()).then_some(())
        })?;
        points = next;
    }
    Some(points)
}

/// For each item in turn, its `count` nearest landmarks. The tiles' estimates are close enough.
fn nearest_landmarks(costs: &Profiles, landmarks: &[u32], count: usize, budget: &Budget) -> Option<Vec<u32>> {
    const ROWS: usize = 128;
    let items: Vec<u32> = landmarks.iter().copied().chain(0..costs.len() as u32).collect();
    let (tiles, columns) = (costs.tiles(&items), landmarks.len());
    let mut nearest = vec![0; costs.len() * count];
    nearest.par_chunks_mut(ROWS * count).enumerate().try_for_each(|(chunk, nearest)| {
        let (first, rows) = (columns + ROWS * chunk, nearest.len() / count);
        let mut floors = vec![0.0; rows * columns];
        tiles.floors(first..first + rows, 0..columns, &mut floors);
        for (nearest, floors) in nearest.chunks_mut(count).zip(floors.chunks(columns)) {
            // The bits of a float that is not negative sort as the float does.
            let mut ranked: Vec<u64> = floors
                .iter()
                .zip(0..)
                .map(|(floor, at)| (u64::from(floor.max(0.0).abs().to_bits()) << 32) | at)
                .collect();
            ranked.select_nth_unstable(count - 1);
            for (nearest, key) in nearest.iter_mut().zip(ranked) {
                *nearest = key as u32;
            }
        }
        (!budget.is_spent()).then_some(())
    })?;
    Some(nearest)
}

/// The weight of a term: one over its root mean square distance, or zero if all items agree in it.
fn weight(costs: &Profiles) -> f64 {
    const RELATIVE_ROUNDING: f64 = 1e-12;
    let items = spread(costs.len(), ITEMS_WEIGHED);
    let squares_from = |&a: &u32| Vec::from_iter(items.iter().map(|&b| costs.between(a as usize, b as usize).powi(2)));
    let squares: Vec<f64> = items.par_iter().flat_map_iter(squares_from).collect();

    let typical = mean(squares).sqrt();
    let largest =
        items.iter().flat_map(|&item| costs.row(item as usize)).fold(0.0, |most, value| value.abs().max(most));
    if typical > RELATIVE_ROUNDING * largest { typical.recip() } else { 0.0 }
}

/// The height at which a Ward tree joins each pair, as a share of its root's.
fn joining_heights(costs: &Profiles, budget: &Budget) -> Option<Array2<f32>> {
    let table = CostTable::of_all_if_worthwhile(costs, budget);
    if budget.is_spent() {
        return None;
    }

    let tree = Dendrogram::new(CostTable::or(&table, costs), Linkage::Ward);
    let (tallest, mut heights) = (tree.tallest(), Array2::zeros((costs.len(), costs.len())));
    let mut members: Vec<Vec<usize>> = (0..costs.len()).map(|leaf| vec![leaf]).collect();
    for merge in &tree.merges {
        let [left, right] = merge.children.map(|child| std::mem::take(&mut members[child]));
        for (&a, &b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
            heights[[a, b]] = (merge.height / tallest) as f32;
            heights[[b, a]] = heights[[a, b]];
        }
        members.push([left, right].concat());
    }
    Some(heights)
}

impl Costs for CoherentCosts<'_> {
    fn len(&self) -> usize {
        self.plain.len()
    }

    fn between(&self, from: usize, to: usize) -> f64 {
        self.total(from, to, self.plain.between(from, to), self.smoothed.between(from, to))
    }

    fn width(&self) -> usize {
        self.plain.width()
    }

    fn table(&self, items: &[u32], budget: &Budget) -> Option<CostTable> {
        let (plain, smoothed) = (self.plain.table(items, budget)?, self.smoothed.table(items, budget)?);
        let total = |a: usize, b: usize| {
            self.total(items[a] as usize, items[b] as usize, plain.between(a, b), smoothed.between(a, b))
        };
        CostTable::measured(&Vec::from_iter(0..items.len() as u32), budget, total)
    }

    fn projection(&self, item: usize) -> f64 {
        self.terms().map(|(term, weight)| weight * term.projection(item)).sum()
    }

    fn twins(&self) -> Vec<Vec<u32>> {
        self.plain.twins()
    }

    fn tiles<'a>(&'a self, items: &[u32]) -> Box<dyn Tiles + 'a> {
        Box::new(SummedTiles {
            terms: self.terms().map(|(term, weight)| (term.tiles(items), (weight * BELOW_ROUNDING) as f32)).collect(),
            landmarks: items.iter().map(|&item| self.landmark_of[item as usize]).collect(),
            heights: &self.heights,
        })
    }
}

struct SummedTiles<'a> {
    terms: Vec<(Box<dyn Tiles + 'a>, f32)>,
    landmarks: Vec<u32>,
    heights: &'a Array2<f32>,
}

impl Tiles for SummedTiles<'_> {
    fn floors(&self, rows: Range<usize>, columns: Range<usize>, out: &mut [f32]) {
        for (&row, out) in self.landmarks[rows.clone()].iter().zip(out.chunks_mut(columns.len())) {
            let heights = self.heights.row(row as usize).to_slice().expect("the heights are contiguous");
            for (out, &column) in out.iter_mut().zip(&self.landmarks[columns.clone()]) {
                *out = heights[column as usize] * BELOW_ROUNDING as f32;
            }
        }
        let mut part = vec![0.0; out.len()];
        for (tiles, weight) in &self.terms {
            tiles.floors(rows.clone(), columns.clone(), &mut part);
            for (out, part) in out.iter_mut().zip(&part) {
                *out += weight * part;
            }
        }
    }
}
