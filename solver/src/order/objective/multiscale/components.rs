//! Leading eigenvectors and principal components, by subspace iteration.

use nalgebra::DMatrix;
use ndarray::{Array2, ArrayView2, Axis, s};
use rand::{RngExt, SeedableRng};

use super::spread;
use crate::order::Random;

/// The subspace has this many more vectors than are wanted, so that the last wanted ones converge too.
const SPARE_VECTORS: usize = 12;
const ROUNDS: usize = 3;
/// The directions are found on at most this many rows.
const MOST_ROWS: usize = 4000;
/// An eigenvalue below this share of the largest is only a rounding error.
const NEGLIGIBLE: f32 = 1e-6;

/// Eigenvectors with their eigenvalues, from the largest down. There is always at least one.
pub(super) struct Eigenpairs {
    /// Each column is one eigenvector.
    pub vectors: Array2<f32>,
    pub values: Vec<f32>,
}

/// Finds up to `count` eigenpairs of a symmetric matrix of this `size`. The matrix is known only through `multiply`.
pub(super) fn eigenpairs(size: usize, count: usize, multiply: impl Fn(&Array2<f32>) -> Array2<f32>) -> Eigenpairs {
    let mut basis = Array2::eye(size.min(count + SPARE_VECTORS));
    if size > basis.ncols() {
        // The start does not depend on the user's seed, so the objective does not either.
        let mut random = Random::seed_from_u64(0);
        basis = Array2::from_shape_simple_fn((size, basis.ncols()), || random.random_range(-1.0..1.0));
        for _ in 0..ROUNDS {
            basis = from_nalgebra(&to_nalgebra(&multiply(&basis)).qr().q());
        }
    }

    let small = to_nalgebra(&basis.t().dot(&multiply(&basis))).symmetric_eigen();
    let mut ranked: Vec<usize> = (0..basis.ncols()).collect();
    ranked.sort_by(|&a, &b| small.eigenvalues[b].total_cmp(&small.eigenvalues[a]));

    let value = |at: usize| small.eigenvalues[at].max(0.0) as f32;
    let kept = ranked.iter().take(count).take_while(|&&at| value(at) > NEGLIGIBLE * value(ranked[0])).count();
    ranked.truncate(kept.max(1));
    let rotation = from_nalgebra(&small.eigenvectors).select(Axis(1), &ranked);
    Eigenpairs { vectors: basis.dot(&rotation), values: ranked.into_iter().map(value).collect() }
}

fn to_nalgebra(matrix: &Array2<f32>) -> DMatrix<f64> {
    DMatrix::from_fn(matrix.nrows(), matrix.ncols(), |row, column| f64::from(matrix[[row, column]]))
}

fn from_nalgebra(matrix: &DMatrix<f64>) -> Array2<f32> {
    Array2::from_shape_fn(matrix.shape(), |place| matrix[place] as f32)
}

/// The directions in which the rows reach farthest from the origin, with their mean squares.
pub(super) fn leading_directions(rows: ArrayView2<f32>, count: usize) -> Eigenpairs {
    let sampled: Vec<usize> = spread(rows.nrows(), MOST_ROWS).into_iter().map(|row| row as usize).collect();
    let rows = rows.select(Axis(0), &sampled);
    eigenpairs(rows.ncols(), count, |basis| rows.t().dot(&rows.dot(basis)) / rows.nrows() as f32)
}

pub(super) struct Components {
    /// The scores on the components, with a row for each item.
    pub scores: Array2<f32>,
    pub variances: Vec<f32>,
    /// How many components there would be if none were cut off.
    pub rank: usize,
}

impl Components {
    pub fn leading(&self, count: usize) -> ArrayView2<'_, f32> {
        self.scores.slice(s![.., ..count.min(self.variances.len())])
    }
}

/// The principal components of rows that are centred already.
pub(super) fn principal(rows: ArrayView2<f32>, count: usize) -> Components {
    let directions = leading_directions(rows, count);
    let found = directions.values.len();
    let rank = if found < count { found } else { rows.ncols().min(rows.nrows()) };
    Components { scores: rows.dot(&directions.vectors), variances: directions.values, rank }
}

/// Gives each column a mean of zero, and the rows a mean square length of 1. If all rows are alike, they become zeros.
pub(super) fn centred_and_scaled(mut rows: Array2<f32>) -> Array2<f32> {
    const RELATIVE_ROUNDING: f32 = 1e-5;

    let before = root_mean_square(&rows);
    let mean = rows.map_axis(Axis(0), |column| {
        (column.iter().map(|&value| f64::from(value)).sum::<f64>() / column.len() as f64) as f32
    });
    rows -= &mean;

    let after = root_mean_square(&rows);
    rows * if after > RELATIVE_ROUNDING * before { after.recip() } else { 0.0 }
}

fn root_mean_square(rows: &Array2<f32>) -> f32 {
    (rows.iter().map(|&value| f64::from(value).powi(2)).sum::<f64>() / rows.nrows() as f64).sqrt() as f32
}

/// Gives each row the length that `length_of` names for it.
pub(super) fn set_lengths(rows: &mut Array2<f32>, length_of: impl Fn(usize) -> f32) {
    for (at, mut row) in rows.outer_iter_mut().enumerate() {
        let length = row.dot(&row).sqrt();
        if length > 0.0 {
            row *= length_of(at) / length;
        }
    }
}

/// The squared distance from each of the `rows` to each of the `others`.
pub(super) fn squared_distances(rows: ArrayView2<f32>, others: ArrayView2<f32>) -> Array2<f32> {
    let mut squares = vec![0.0; others.nrows()];
    for column in others.columns() {
        for (square, value) in squares.iter_mut().zip(column) {
            *square += value * value;
        }
    }
    let mut distances = Array2::zeros((rows.nrows(), others.nrows()));
    ndarray::linalg::general_mat_mul(-2.0, &rows, &others.t(), 0.0, &mut distances);

    for (row, mut cells) in rows.outer_iter().zip(distances.outer_iter_mut()) {
        let own = row.dot(&row);
        for (cell, square) in cells.as_slice_mut().expect("a new array is contiguous").iter_mut().zip(&squares) {
            // In a browser, `max` would be a call of a function for each cell.
            let distance = *cell + own + square;
            *cell = if distance > 0.0 { distance } else { 0.0 };
        }
    }
    distances
}
