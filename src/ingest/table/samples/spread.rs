//! How a column's values are spread.

use crate::statistics::{correlation, ranks};

/// Fewer values than this show nothing about their column.
pub(super) const LEAST_VALUES: usize = 5;

#[derive(Default)]
pub(super) struct Spread {
    /// The values in the rows that were looked at. NaN stands for a cell without a number.
    pub values: Vec<f64>,
    ranks: Vec<f64>,
    /// The measured values, ascending.
    sorted: Vec<f64>,
    pub distinct: usize,
    pub zeros: usize,
    pub negatives: usize,
    pub fractions: usize,
    /// The upper quartile of the absolute values that are not zero.
    pub typical_size: f64,
}

impl Spread {
    pub fn of(values: Vec<f64>) -> Self {
        let mut sorted: Vec<f64> = values.iter().copied().filter(|value| !value.is_nan()).collect();
        sorted.sort_unstable_by(f64::total_cmp);
        let mut sizes: Vec<f64> = sorted.iter().map(|value| value.abs()).filter(|&size| size > 0.0).collect();
        sizes.sort_unstable_by(f64::total_cmp);

        Self {
            ranks: ranks(&values),
            distinct: sorted.chunk_by(|a, b| a == b).count(),
            zeros: sorted.len() - sizes.len(),
            negatives: sorted.partition_point(|&value| value < 0.0),
            fractions: sorted.iter().filter(|value| value.fract() != 0.0).count(),
            typical_size: sizes.get(sizes.len() * 3 / 4).copied().unwrap_or(0.0),
            values,
            sorted,
        }
    }

    pub fn measured(&self) -> usize {
        self.sorted.len()
    }

    /// The quantile of the measured values, or NaN if there are none.
    pub fn quantile(&self, share: f64) -> f64 {
        let at = (share * self.measured().saturating_sub(1) as f64).round();
        self.sorted.get(at as usize).copied().unwrap_or(f64::NAN)
    }

    pub fn share(&self, values: usize) -> f64 {
        values as f64 / self.measured().max(1) as f64
    }

    pub fn is_flat(&self) -> bool {
        self.distinct <= 1
    }

    /// Whether the column is empty or holds nothing but zeros.
    pub fn is_void(&self) -> bool {
        self.zeros == self.measured()
    }

    pub fn is_sparse(&self) -> bool {
        2 * self.zeros > self.measured()
    }

    pub fn is_whole(&self) -> bool {
        self.fractions == 0 && !self.is_flat()
    }

    pub fn could_be_counts(&self) -> bool {
        self.is_whole() && self.negatives == 0
    }

    /// Whether most of the nonzero values have a fraction.
    pub fn is_mostly_fractions(&self) -> bool {
        2 * self.fractions > self.measured() - self.zeros
    }

    pub fn is_signed(&self) -> bool {
        const LEAST_SHARE: f64 = 0.1;
        self.share(self.negatives) >= LEAST_SHARE
    }

    pub fn is_from_zero_to_one(&self) -> bool {
        self.negatives == 0 && self.quantile(1.0) <= 1.0
    }

    /// Whether the values could be row numbers: whole, all different, and without a gap.
    pub fn is_a_numbering(&self, rows: usize) -> bool {
        let span = self.quantile(1.0) - self.quantile(0.0);
        let is_dense = span < rows as f64 && self.quantile(0.0) >= 0.0 && self.quantile(1.0) <= rows as f64;
        self.is_whole() && self.distinct == self.measured() && is_dense
    }

    /// Whether the values fill the range from 0 to 1 and stop there, as probabilities do and weak expression does not.
    pub fn fills_zero_to_one(&self) -> bool {
        const ENOUGH_VALUES: usize = 30;
        self.is_from_zero_to_one()
            && self.measured() >= ENOUGH_VALUES
            && self.quantile(1.0) > 0.75
            && self.quantile(0.9) > 0.4
    }

    /// Whether the column is the other one rescaled, which keeps its ranks but for rounding.
    pub fn has_the_ranks_of(&self, other: &Self) -> bool {
        const SAME_RANKS: f64 = 0.9995;
        self.measured() >= LEAST_VALUES && self.correlation(other) >= SAME_RANKS
    }

    /// Spearman's correlation, or zero if that is not defined.
    pub fn correlation(&self, other: &Self) -> f64 {
        correlation(&self.ranks, &other.ranks).unwrap_or(0.0)
    }
}
