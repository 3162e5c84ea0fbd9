//! Measures how much of the variance is left when an order is blurred into bands of rows, as it is to the eye.

use ndarray::{Array1, Array2, Axis};
use ndarray_stats::QuantileExt;

use crate::statistics::{Chance, as_shapes, evenly_spread, mean};

const ROWS_OF_NOISE: usize = 4000;
const ROUNDS_OF_K_MEANS: usize = 3;

/// The share of the variance that the means of equal, contiguous bands of rows explain, from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bands {
    pub of_20: f64,
    pub of_100: f64,
}

impl Bands {
    /// About what a good order would reach if the rows were noise with the same means and spreads.
    ///
    /// Ordering that noise would double the time of a run. Its k-means clusters explain about as much as its bands would.
    pub fn by_chance(rows: &Array2<f64>) -> Self {
        let rows = rows.select(Axis(0), &evenly_spread(rows.nrows(), ROWS_OF_NOISE));
        let mut noise = as_shapes(Chance::new().with_random_signs(rows.clone()));
        for (mut shape, row) in noise.outer_iter_mut().zip(rows.outer_iter()) {
            let middle = mean(row.iter().copied());
            let length = row.iter().map(|value| (value - middle).powi(2)).sum::<f64>().sqrt();
            shape.mapv_inplace(|value| middle + length * value);
        }
        let noise = CentredRows::new(noise);
        Self { of_20: noise.explained_by_clusters(20), of_100: noise.explained_by_clusters(100) }
    }
}

/// The rows, with the mean of all rows subtracted.
pub(crate) struct CentredRows {
    rows: Array2<f64>,
    sum_of_squares: f64,
}

impl CentredRows {
    pub fn new(mut rows: Array2<f64>) -> Self {
        // Subtracting one of the rows first leaves exact zeros if all rows are alike.
        rows -= &rows.row(0).to_owned();
        rows -= &(rows.sum_axis(Axis(0)) / rows.nrows() as f64);
        Self { sum_of_squares: rows.iter().map(|value| value * value).sum(), rows }
    }

    pub fn bands_along(&self, route: &[u32]) -> Bands {
        Bands { of_20: self.explained_by(20, route), of_100: self.explained_by(100, route) }
    }

    /// The share of the variance that this many clusters explain, after a few rounds of k-means.
    fn explained_by_clusters(&self, clusters: usize) -> f64 {
        if self.sum_of_squares == 0.0 {
            return 1.0;
        }
        let mut means = self.rows.select(Axis(0), &evenly_spread(self.rows.nrows(), clusters));
        let mut explained = 0.0;
        for _ in 0..ROUNDS_OF_K_MEANS {
            let half_squares = means.map_axis(Axis(1), |mean| mean.dot(&mean) / 2.0);
            let nearness = self.rows.dot(&means.t()) - half_squares;

            let mut sizes = Array1::<f64>::zeros(means.nrows());
            means.fill(0.0);
            for (row, nearness) in self.rows.outer_iter().zip(nearness.outer_iter()) {
                let nearest = nearness.argmax().unwrap_or(0);
                means.row_mut(nearest).scaled_add(1.0, &row);
                sizes[nearest] += 1.0;
            }
            means /= &sizes.mapv(|size| size.max(1.0)).insert_axis(Axis(1));
            explained = means.map_axis(Axis(1), |mean| mean.dot(&mean)).dot(&sizes);
        }
        (explained / self.sum_of_squares).min(1.0)
    }

    /// The share of the variance that this many bands explain, which is 1 if there is no variance. If the rows do not
    /// divide evenly, the first bands have one more.
    fn explained_by(&self, bands: usize, route: &[u32]) -> f64 {
        if self.sum_of_squares == 0.0 {
            return 1.0;
        }

        let (least_rows, longer_bands) = (route.len() / bands, route.len() % bands);
        let (longer, shorter) = route.split_at(longer_bands * (least_rows + 1));
        let mut explained = 0.0;
        for band in longer.chunks(least_rows + 1).chain(shorter.chunks(least_rows.max(1))) {
            let mut sum = Array1::zeros(self.rows.ncols());
            for &row in band {
                sum += &self.rows.row(row as usize);
            }
            explained += sum.dot(&sum) / band.len() as f64;
        }
        (explained / self.sum_of_squares).min(1.0)
    }
}

#[cfg(test)]
mod tests {
    use ndarray::array;

    use super::*;

    #[test]
    fn bands_explain_what_their_means_do() {
        // About the mean of 4, the squares sum to 9 + 1 + 0 + 1 + 25 = 36.
        let rows = CentredRows::new(array![[1.0], [3.0], [4.0], [3.0], [9.0]]);
        let by_two = (3.0 * (8.0f64 / 3.0 - 4.0).powi(2) + 2.0 * (6.0f64 - 4.0).powi(2)) / 36.0;
        assert!((rows.explained_by(2, &[0, 1, 2, 3, 4]) - by_two).abs() < 1e-12);
        assert!((rows.explained_by(20, &[4, 1, 2, 3, 0]) - 1.0).abs() < 1e-12);
        assert_eq!(CentredRows::new(array![[0.1], [0.1], [0.1]]).explained_by(2, &[0, 1, 2]), 1.0);
    }
}
