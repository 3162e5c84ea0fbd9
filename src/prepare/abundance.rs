//! Telling expression levels from ratios, after the log step.

use ndarray::ArrayView2;

use super::PreparedMatrix;
use crate::statistics::{Divisor, mean, variance};

/// Logged levels are seldom negative, whereas about half of all log ratios are.
const MOST_NEGATIVE_LEVELS: f64 = 0.05;
/// Among levels, at least this share of the variance lies between the genes' means.
const LEAST_SHARE_BETWEEN_GENES: f64 = 0.7;
const LEAST_DEVIATIONS_ABOVE_ZERO: f64 = 0.5;

impl PreparedMatrix {
    /// Whether its genes differ mostly in their level, as counts and intensities do.
    pub(crate) fn holds_levels(&self) -> bool {
        self.relation.is_none() && abundance_dominates(self.matrix().values())
    }
}

/// Whether the genes differ mostly in their level, and do not vary around zero as ratios do.
pub(crate) fn abundance_dominates(values: ArrayView2<f64>) -> bool {
    let middle = mean(values.iter().copied());
    let total = variance(values.iter().copied(), Divisor::Population);
    let between_genes = mean(values.outer_iter().map(|row| (mean(row.iter().copied()) - middle).powi(2)));
    let negative =
        mean(values.iter().map(|value| if value.is_nan() { f64::NAN } else { f64::from(u8::from(*value < 0.0)) }));

    let are_genes_apart = between_genes > LEAST_SHARE_BETWEEN_GENES * total;
    let is_above_zero = middle > LEAST_DEVIATIONS_ABOVE_ZERO * total.sqrt();
    negative < MOST_NEGATIVE_LEVELS || (are_genes_apart && is_above_zero)
}
