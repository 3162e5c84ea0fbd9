//! Finds the distinct patterns that genes follow, wherever those genes stand in the order. `--modules auto` makes enough
//! cuts to give each pattern a module.

use std::ops::Range;

use ndarray::{Array2, ArrayView1, Axis, s};

use super::fit::{correlation_beyond_chance, least_fit};
use crate::statistics::{Chance, as_shapes, evenly_spread};

const ROUNDS: usize = 5;
const FEWEST_FOLLOWERS: usize = 3;
/// Two patterns are one if chance would so rarely make them as alike as they are.
const CHANCE_OF_ONE_PATTERN: f64 = 0.001;
/// A pattern must be as strong as this many perfect followers, and as this share of all the genes.
const LEAST_STRENGTH: f64 = 3.0;
const LEAST_SHARE: f64 = 0.002;
/// A module holds a pattern if more than this share of the genes that are in either are in both.
const LEAST_OVERLAP: f64 = 0.5;

pub(super) struct Patterns {
    /// The pattern that each gene follows, if it follows any.
    of_gene: Vec<Option<usize>>,
    /// The number of followers of each pattern that is stronger than chance, and otherwise zero.
    followers: Vec<usize>,
}

impl Patterns {
    /// The search starts from the means of the `stretches` of the rows.
    pub fn among(rows: Array2<f64>, stretches: &[Range<usize>]) -> Self {
        let shapes = as_shapes(rows);
        let mut starts = Array2::zeros((stretches.len(), shapes.ncols()));
        for (mut start, stretch) in starts.outer_iter_mut().zip(stretches) {
            start.assign(&shapes.slice(s![stretch.clone(), ..]).sum_axis(Axis(0)));
        }
        let found = Following::settled(&shapes, starts);

        let noise = as_shapes(Chance::new().with_random_signs(shapes));
        let in_noise =
            Following::settled(&noise, noise.select(Axis(0), &evenly_spread(noise.nrows(), stretches.len())));
        let least =
            in_noise.strengths.into_iter().fold(LEAST_STRENGTH.max(LEAST_SHARE * noise.nrows() as f64), f64::max);

        let mut followers = vec![0; found.strengths.len()];
        for &pattern in found.of_gene.iter().flatten().filter(|&&pattern| found.strengths[pattern] > least) {
            followers[pattern] += 1;
        }
        Self { of_gene: found.of_gene, followers }
    }

    pub fn count(&self) -> usize {
        self.followers.iter().filter(|&&followers| followers > 0).count()
    }

    /// How many of the patterns have a module of their own.
    pub fn held_by(&self, modules: &[Range<usize>]) -> usize {
        let mut held = 0;
        for module in modules {
            let mut inside = vec![0; self.followers.len()];
            for &pattern in self.of_gene[module.clone()].iter().flatten() {
                inside[pattern] += 1;
            }
            let is_held = |&(inside, &followers): &(usize, &usize)| {
                followers > 0 && inside as f64 > LEAST_OVERLAP * (module.len() + followers - inside) as f64
            };
            held += inside.into_iter().zip(&self.followers).filter(is_held).count();
        }
        held
    }
}

/// Which genes follow which patterns.
struct Following {
    of_gene: Vec<Option<usize>>,
    /// A perfect follower adds 1 to its pattern's strength, and one that barely fits adds nothing.
    strengths: Vec<f64>,
}

impl Following {
    /// Each pattern in turn becomes the mean of its followers, and patterns that are alike are merged.
    fn settled(shapes: &Array2<f64>, starts: Array2<f64>) -> Self {
        let mut following = Self::of(shapes, &as_shapes(starts));
        for _ in 0..ROUNDS {
            following = Self::of(shapes, &merged(following.sums(shapes)));
        }
        following
    }

    fn of(shapes: &Array2<f64>, patterns: &Array2<f64>) -> Self {
        let least = least_fit(shapes.ncols());
        let mut following = Self { of_gene: Vec::new(), strengths: vec![0.0; patterns.nrows()] };
        for correlations in shapes.dot(&patterns.t()).outer_iter() {
            let best = highest(correlations).filter(|&(_, fit)| fit >= least);
            if let Some((pattern, fit)) = best {
                following.strengths[pattern] += (fit * fit - least * least) / (1.0 - least * least);
            }
            following.of_gene.push(best.map(|(pattern, _)| pattern));
        }
        following
    }

    /// The sum of the followers of each pattern that has enough of them.
    fn sums(&self, shapes: &Array2<f64>) -> Array2<f64> {
        let mut sums = Array2::zeros((self.strengths.len(), shapes.ncols()));
        let mut followers = vec![0; self.strengths.len()];
        for (shape, pattern) in shapes.outer_iter().zip(&self.of_gene) {
            if let Some(pattern) = *pattern {
                sums.row_mut(pattern).scaled_add(1.0, &shape);
                followers[pattern] += 1;
            }
        }
        sums.select(Axis(0), &Vec::from_iter((0..followers.len()).filter(|&at| followers[at] >= FEWEST_FOLLOWERS)))
    }
}

/// Merges the two most alike patterns until all are distinct, and gives their shapes.
fn merged(mut sums: Array2<f64>) -> Array2<f64> {
    let most_alike = correlation_beyond_chance(sums.ncols(), CHANCE_OF_ONE_PATTERN);
    loop {
        let shapes = as_shapes(sums.clone());
        let correlations = shapes.dot(&shapes.t());
        let pairs = correlations.indexed_iter().filter(|&((a, b), &correlation)| a < b && correlation >= most_alike);
        let Some(((kept, gone), _)) = pairs.max_by(|a, b| a.1.total_cmp(b.1)) else { return shapes };

        let absorbed = sums.row(gone).to_owned();
        sums.row_mut(kept).scaled_add(1.0, &absorbed);
        sums.remove_index(Axis(0), gone);
    }
}

fn highest(values: ArrayView1<f64>) -> Option<(usize, f64)> {
    values.iter().copied().enumerate().max_by(|a, b| a.1.total_cmp(&b.1))
}
