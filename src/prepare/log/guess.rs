//! Telling from the values which log step they need.

use ndarray::Array2;

use crate::matrix::Quantity;
use crate::prepare::Log;
use crate::statistics::{Interpolation, quantile};

/// A matrix with many values above this is unlogged, unless they all keep to the range of logged intensities.
const BEYOND_LOGS: f64 = 30.0;
/// Not even a stray logged value is this high.
const FAR_BEYOND_LOGS: f64 = 100.0;
/// Logged intensities reach about 40, and a qPCR runs for at most 50 cycles.
const HIGHEST_LOG: f64 = 50.0;
/// Logged intensities and Ct values seldom fall below this.
const LOW_ON_A_LOG_SCALE: f64 = 5.0;
const HIGH_LOGS: &str = "logged intensities or Ct values";
const GAP_ABOVE_ZERO: f64 = 100.0;
const HIGH_INTENSITY: f64 = 1e3;
/// No library is so deep that half of its genes have this many reads.
const BEYOND_COUNTS: f64 = 1e5;
/// A long tail puts the 99th percentile at this many times the median.
const LONG_TAIL: f64 = 5.0;
/// Background-subtracted intensities reach at least this many times as far above zero as below it.
const LOPSIDED: f64 = 3.0;
/// Sparse whole numbers that stay at or below this are codes or scores, not counts.
const LARGEST_CODE: f64 = 5.0;
const MEDIAN_OF_RATIOS: std::ops::Range<f64> = 0.7..1.4;
const MOST_ZEROS_IN_RATIOS: f64 = 0.005;
const LEAST_RATIOS_BELOW_ONE: f64 = 0.15;

#[derive(Clone, Copy)]
pub(super) struct Guess {
    pub step: Log,
    /// What the values were taken for.
    pub kind: &'static str,
    pub is_zero_missing: bool,
}

/// Guesses the log step. `named` is what the file's names suggest. Without any measured value there is no guess.
pub(super) fn guess(values: &Array2<f64>, named: Option<Quantity>) -> Option<Guess> {
    let values = Distribution::of(values)?;
    if let Some(guess) = with_missing_zeros(&values, named) {
        return Some(guess);
    }

    let (step, kind) = by_name(&values, named).unwrap_or_else(|| by_values(&values));
    Some(Guess { step, kind, is_zero_missing: false })
}

/// Mass spectrometry gives large intensities, and its software writes a zero where it found none.
fn with_missing_zeros(values: &Distribution, named: Option<Quantity>) -> Option<Guess> {
    if values.least < 0.0 || matches!(named, Some(Quantity::Counts | Quantity::Abundances)) {
        return None;
    }

    let Bulk { least, low, middle, .. } = values.above_zero;
    let has_zeros = values.zero_share > 0.0;
    let is_of_proteins = named == Some(Quantity::ProteinIntensities);
    // Counts that have zeros have ones and twos too.
    let has_a_gap = has_zeros && least >= GAP_ABOVE_ZERO && middle >= HIGH_INTENSITY;
    let is_beyond_counts = middle >= BEYOND_COUNTS && low >= HIGH_INTENSITY;
    if has_a_gap || is_beyond_counts || (is_of_proteins && middle >= HIGH_INTENSITY) {
        return Some(Guess { step: Log::Log2, kind: "unlogged intensities", is_zero_missing: true });
    }

    let is_logged = has_zeros && values.is_high_on_a_log_scale() && (is_of_proteins || least >= LOW_ON_A_LOG_SCALE);
    is_logged.then_some(Guess { step: Log::None, kind: HIGH_LOGS, is_zero_missing: true })
}

/// A name decides only where the values fit it, since people log a column and keep its name.
fn by_name(values: &Distribution, named: Option<Quantity>) -> Option<(Log, &'static str)> {
    let is_unlogged = values.least >= 0.0 && values.is_large() && !values.is_high_on_a_log_scale();
    let has_a_long_tail = values.least >= 0.0 && values.most > FAR_BEYOND_LOGS && is_unlogged;
    match named? {
        Quantity::Cycles if values.most <= HIGHEST_LOG => Some((Log::None, "Ct values")),
        Quantity::Logs | Quantity::LogRatios if values.most <= FAR_BEYOND_LOGS => Some((Log::None, "logged data")),
        Quantity::Counts if has_a_long_tail && values.whole_share < 1.0 => Some((Log::LogCpm, "estimated counts")),
        Quantity::Abundances if is_unlogged => Some((values.plain_log(), "normalised counts")),
        Quantity::Intensities if has_a_long_tail && values.least > 0.0 => {
            Some((values.plain_log(), "unlogged intensities"))
        }
        Quantity::Ratios if values.least > 0.0 && values.share_below_one > 0.0 => Some((Log::Log2, "unlogged ratios")),
        _ => None,
    }
}

fn by_values(values: &Distribution) -> (Log, &'static str) {
    if values.least < 0.0 && values.is_lopsided() {
        (Log::Log2p1, "unlogged intensities")
    } else if values.least < 0.0 {
        (Log::None, "log ratios or other logged data")
    } else if values.whole_share == 1.0 && (values.is_large() || values.is_sparse() || values.is_shallow()) {
        (Log::LogCpm, "counts")
    } else if values.is_around_one() {
        (Log::Log2, "unlogged ratios")
    } else if values.is_large() && values.is_high_on_a_log_scale() {
        (Log::None, HIGH_LOGS)
    } else if values.is_large() && values.is_mostly_whole() {
        (Log::LogCpm, "estimated counts")
    } else if values.is_large() {
        (values.plain_log(), "unlogged intensities")
    } else {
        (Log::None, "logged data")
    }
}

/// Where the values above zero lie. All fields are NaN if there are none.
#[derive(Clone, Copy)]
struct Bulk {
    least: f64,
    low: f64,
    middle: f64,
    high: f64,
}

struct Distribution {
    whole_share: f64,
    zero_share: f64,
    share_below_one: f64,
    least: f64,
    percentile_1: f64,
    percentile_10: f64,
    median: f64,
    percentile_90: f64,
    percentile_99: f64,
    most: f64,
    above_zero: Bulk,
}

impl Distribution {
    fn of(values: &Array2<f64>) -> Option<Self> {
        let mut measured: Vec<f64> = values.iter().copied().filter(|value| !value.is_nan()).collect();
        if measured.is_empty() {
            return None;
        }

        let share = |test: fn(f64) -> bool| {
            measured.iter().filter(|&&value| test(value)).count() as f64 / measured.len() as f64
        };
        let whole_share = share(|value| value.fract() == 0.0);
        let zero_share = share(|value| value == 0.0);
        let share_below_one = share(|value| value < 1.0);

        let mut at = |share: f64| quantile(&mut measured, share, Interpolation::Nearest);
        let [least, percentile_1, percentile_10, median, percentile_90, percentile_99, most] =
            [0.0, 0.01, 0.1, 0.5, 0.9, 0.99, 1.0].map(&mut at);

        measured.retain(|&value| value > 0.0);
        let mut at = |share: f64| quantile(&mut measured, share, Interpolation::Nearest);
        let above_zero = Bulk { least: at(0.0), low: at(0.02), middle: at(0.5), high: at(0.99) };
        Some(Self {
            whole_share,
            zero_share,
            share_below_one,
            least,
            percentile_1,
            percentile_10,
            median,
            percentile_90,
            percentile_99,
            most,
            above_zero,
        })
    }

    fn plain_log(&self) -> Log {
        if self.least < 1.0 { Log::Log2p1 } else { Log::Log2 }
    }

    /// Whether the values are fractions in a narrow band far above zero, as logged intensities and Ct values are.
    fn is_high_on_a_log_scale(&self) -> bool {
        const WIDEST_BAND: f64 = 2.5;
        const LEAST_MIDDLE: f64 = 12.0;
        let Bulk { low, middle, high, .. } = self.above_zero;
        let is_a_band = low >= LOW_ON_A_LOG_SCALE && high <= HIGHEST_LOG && high <= WIDEST_BAND * middle;
        is_a_band && middle >= LEAST_MIDDLE && !self.is_mostly_whole()
    }

    fn is_large(&self) -> bool {
        self.percentile_99 > BEYOND_LOGS || self.has_a_long_tail_past(FAR_BEYOND_LOGS)
    }

    fn has_a_long_tail_past(&self, value: f64) -> bool {
        self.most > value && self.percentile_99 > LONG_TAIL * self.median
    }

    fn is_lopsided(&self) -> bool {
        self.percentile_99 > FAR_BEYOND_LOGS && self.percentile_99 > -LOPSIDED * self.percentile_1
    }

    fn is_sparse(&self) -> bool {
        self.zero_share > 0.5 && self.most > LARGEST_CODE
    }

    /// Whether the values look like low counts, as of single cells. Those have a long tail, which rounded logs would
    /// not have.
    fn is_shallow(&self) -> bool {
        self.has_a_long_tail_past(BEYOND_LOGS)
    }

    /// Whether most of the nonzero values are whole numbers.
    fn is_mostly_whole(&self) -> bool {
        self.whole_share - self.zero_share > 0.5 * (1.0 - self.zero_share)
    }

    /// Unlogged ratios lie around 1, with the longer tail above it.
    fn is_around_one(&self) -> bool {
        self.zero_share < MOST_ZEROS_IN_RATIOS
            && MEDIAN_OF_RATIOS.contains(&self.median)
            && self.share_below_one > LEAST_RATIOS_BELOW_ONE
            && self.percentile_90 - self.median > self.median - self.percentile_10
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn tells_the_kinds_of_data_apart() {
        let mut random = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
        let bell =
            Array2::from_shape_simple_fn((300, 8), || (0..12).map(|_| random.random::<f64>()).sum::<f64>() - 6.0);
        type Shape = fn(f64) -> f64;
        let cases: [(Shape, Log); 16] = [
            (|z| z, Log::None),
            (|z| 8.0 + 2.0 * z, Log::None),
            (|z| (2.0 + 3.0 * z).max(0.0), Log::None),
            (|z| (0.7 * z).exp2(), Log::Log2),
            (|z| (9.0 + 2.0 * z).exp2(), Log::Log2),
            (|z| (7.0 + 2.0 * z).exp2() - 40.0, Log::Log2p1),
            (|z| ((2.0 + 3.0 * z).exp2() - 1.0).max(0.0), Log::Log2p1),
            (|z| (4.0 + 4.0 * z).exp2().floor(), Log::LogCpm),
            (|z| (0.3 + 1.8 * z).exp2().floor(), Log::LogCpm),
            (|z| (8.0 + 2.0 * z).round(), Log::None),
            (|z| 200.0 * z, Log::None),
            (|z| 28.0 + 4.0 * z, Log::None),
            (|z| if z < -1.0 { 0.0 } else { 26.0 + 3.0 * z }, Log::None),
            (|z| (2.5 + 1.2 * z).exp2(), Log::Log2p1),
            (|z| (23.0 + 3.0 * z).exp2().round(), Log::Log2),
            (|z| if z < -1.0 { 0.0 } else { (13.0 + 2.0 * z).exp2().round() }, Log::Log2),
        ];
        for (case, (shape, expected)) in cases.into_iter().enumerate() {
            assert_eq!(guess(&bell.mapv(shape), None).unwrap().step, expected, "case {case}");
        }
    }
}
