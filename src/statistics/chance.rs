//! Noise that is as like the data as noise can be, to show what chance alone would give.

use ndarray::{Array2, ArrayViewMut1};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::mean;

/// It always starts from the same seed, so the same data get the same verdict.
pub(crate) struct Chance(Xoshiro256PlusPlus);

impl Chance {
    pub fn new() -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(0))
    }

    /// Moves each value to the other side of its row's mean, or leaves it, at random.
    ///
    /// A noisy sample stays noisy, which it would not if the values were shuffled.
    pub fn with_random_signs(&mut self, mut rows: Array2<f64>) -> Array2<f64> {
        for mut row in rows.outer_iter_mut() {
            let middle = mean(row.iter().copied());
            for value in &mut row {
                let sign = if self.0.random() { 1.0 } else { -1.0 };
                *value = middle + sign * (*value - middle);
            }
        }
        rows
    }

    /// Independent values from the standard normal distribution, by the method of Box and Muller.
    pub fn normal_noise(&mut self, shape: (usize, usize)) -> Array2<f64> {
        Array2::from_shape_simple_fn(shape, || {
            let (radius, turn): (f64, f64) = self.0.random();
            (-2.0 * (1.0 - radius).ln()).sqrt() * (std::f64::consts::TAU * turn).cos()
        })
    }
}

/// Centres the rows and gives them a length of 1, so that the product of two is their correlation.
///
/// A missing value becomes zero, and so does all of a constant row.
pub(crate) fn as_shapes(mut rows: Array2<f64>) -> Array2<f64> {
    rows.outer_iter_mut().for_each(make_a_shape);
    rows
}

fn make_a_shape(mut row: ArrayViewMut1<f64>) {
    const RELATIVE_ROUNDING: f64 = 1e-12;
    let middle = mean(row.iter().copied());
    row.mapv_inplace(|value| if value.is_nan() { 0.0 } else { value - middle });
    let length = row.dot(&row).sqrt();
    row *= if length > RELATIVE_ROUNDING * middle.abs() { length.recip() } else { 0.0 };
}
