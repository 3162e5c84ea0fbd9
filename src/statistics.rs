//! Summaries of a list of numbers, in which NaN marks a missing value.

mod chance;
mod rows;

pub(crate) use chance::{Chance, as_shapes};
pub(crate) use geneorder_solver::statistics::{
    Interpolation, ascending, correlation, evenly_spread, mean, quantile, ranks,
};
pub(crate) use rows::{change_each_row, column_sums, of_each_row, range_of, selected_rows};

/// What a variance divides by.
#[derive(Clone, Copy)]
pub(crate) enum Divisor {
    /// The number of values minus one, as in R.
    Sample,
    /// The number of values.
    Population,
}

/// The variance of the measured values; zero if there are fewer than two.
pub(crate) fn variance(values: impl Iterator<Item = f64> + Clone, divisor: Divisor) -> f64 {
    let middle = mean(values.clone());

    let mut squares = 0.0;
    let mut count: usize = 0;
    for value in values.filter(|value| !value.is_nan()) {
        squares += (value - middle).powi(2);
        count += 1;
    }

    let degrees_of_freedom = match divisor {
        Divisor::Sample => count.saturating_sub(1),
        Divisor::Population => count,
    };
    squares / degrees_of_freedom.max(1) as f64
}

/// The quantile with linear interpolation between two values, as R's `quantile` gives it.
pub(crate) fn interpolated_quantile(values: &mut [f64], share: f64) -> f64 {
    let lower = quantile(values, share, Interpolation::Lower);
    let position = share * values.len().saturating_sub(1) as f64;
    let upper = values.iter().skip(position as usize + 1).copied().reduce(f64::min).unwrap_or(lower);
    lower + position.fract() * (upper - lower)
}

pub(crate) fn median(values: &mut [f64]) -> f64 {
    interpolated_quantile(values, 0.5)
}

/// The P values adjusted for the false discovery rate. A missing one stays missing, and does not count as a test.
pub(crate) fn benjamini_hochberg(p_values: &[f64]) -> Vec<f64> {
    let sorted = ascending(p_values);
    let mut adjusted = vec![f64::NAN; p_values.len()];
    let mut least: f64 = 1.0;
    for (rank, &at) in sorted.iter().enumerate().rev() {
        least = least.min(p_values[at as usize] * sorted.len() as f64 / (rank + 1) as f64);
        adjusted[at as usize] = least;
    }
    adjusted
}

/// A costly function of counts, whose results for the small whole numbers are looked up.
pub(crate) struct Remembered<F> {
    function: F,
    results: Vec<f64>,
}

impl<F: Fn(f64) -> f64> Remembered<F> {
    pub fn new(function: F, counts_below: usize) -> Self {
        Self { results: (0..counts_below).map(|count| function(count as f64)).collect(), function }
    }

    #[inline]
    pub fn of(&self, count: f64) -> f64 {
        let whole = count as u32;
        match self.results.get(whole as usize) {
            Some(&result) if f64::from(whole) == count => result,
            _ => (self.function)(count),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn variance_skips_missing_values() {
        let values = [1.0, f64::NAN, 3.0, 8.0];
        assert_eq!(variance(values.into_iter(), Divisor::Sample), (9.0 + 1.0 + 16.0) / 2.0);
        assert_eq!(variance(values.into_iter(), Divisor::Population), (9.0 + 1.0 + 16.0) / 3.0);
        assert_eq!(variance([5.0].into_iter(), Divisor::Sample), 0.0);
    }
}
