//! Measures how the values are spread, and names the patterns that tell their kinds apart.

use ndarray::{Array2, ArrayView1};

use crate::statistics::{
    Divisor, Interpolation, column_sums, correlation, mean, of_each_row, quantile, range_of, selected_rows, variance,
};

/// Quantiles and the genes' patterns are judged on about this many cells, in rows that are spread over the matrix.
const CELLS_JUDGED: usize = 40_000;
/// A wide matrix is still judged on at least this many rows.
const LEAST_ROWS_JUDGED: usize = 500;
/// A table with this many genes is a whole array or genome, whose values leave little doubt.
pub(super) const WHOLE_STUDY: usize = 1000;
/// A matrix with many values above this is unlogged, unless they all keep to the range of logged intensities.
pub(super) const BEYOND_LOGS: f64 = 30.0;
/// Not even a stray logged value is this high.
pub(super) const FAR_BEYOND_LOGS: f64 = 100.0;
/// Logged intensities reach about 40, and a qPCR runs for at most 50 cycles.
const HIGHEST_LOG: f64 = 50.0;
/// Logged intensities and Ct values seldom fall below this.
const LOW_ON_A_LOG_SCALE: f64 = 5.0;
const HIGH_INTENSITY: f64 = 1e3;
/// A long tail puts the 99th percentile at this many times the median.
const LONG_TAIL: f64 = 5.0;

/// Where the values above zero lie. All fields are NaN if there are none.
#[derive(Clone, Copy)]
pub(in crate::prepare) struct Bulk {
    pub least: f64,
    pub percentile_2: f64,
    pub percentile_10: f64,
    pub median: f64,
    pub percentile_99: f64,
}

/// How the measured values of a matrix are spread.
pub(in crate::prepare) struct Shape {
    pub genes: usize,
    pub least: f64,
    pub most: f64,
    pub whole_share: f64,
    pub zero_share: f64,
    pub negative_share: f64,
    pub missing_share: f64,
    pub percentile_1: f64,
    pub percentile_10: f64,
    pub median: f64,
    pub percentile_90: f64,
    pub percentile_99: f64,
    pub above_zero: Bulk,
    /// The sum of each sample that has a value other than zero.
    pub totals: Vec<f64>,
    /// The rows on which the patterns are judged.
    judged: Array2<f64>,
}

/// What one pass over a row, or over several, finds.
#[derive(Clone, Copy)]
struct Tally {
    least: f64,
    most: f64,
    least_above_zero: f64,
    measured: usize,
    whole: usize,
    zeros: usize,
    negative: usize,
}

impl Tally {
    /// Each question has a loop of its own, which the compiler can make work on several values at once.
    fn of(values: &[f64]) -> Self {
        /// Adding this to a smaller number leaves no digits for its fraction, and a larger one has none.
        const BEYOND_FRACTIONS: f64 = (1u64 << 52) as f64;
        let is_whole = |size: f64| (size + BEYOND_FRACTIONS - BEYOND_FRACTIONS == size) | (size >= BEYOND_FRACTIONS);
        let (least, most) = range_of(values);
        let lower_above_zero =
            |lowest: f64, &value: &f64| if (value > 0.0) & (value < lowest) { value } else { lowest };
        Self {
            least,
            most,
            least_above_zero: if least > 0.0 { least } else { values.iter().fold(f64::INFINITY, lower_above_zero) },
            measured: values.iter().filter(|value| !value.is_nan()).count(),
            whole: values.iter().filter(|value| is_whole(value.abs())).count(),
            zeros: if least > 0.0 { 0 } else { values.iter().filter(|&&value| value == 0.0).count() },
            negative: if least < 0.0 { values.iter().filter(|&&value| value < 0.0).count() } else { 0 },
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            least: self.least.min(other.least),
            most: self.most.max(other.most),
            least_above_zero: self.least_above_zero.min(other.least_above_zero),
            measured: self.measured + other.measured,
            whole: self.whole + other.whole,
            zeros: self.zeros + other.zeros,
            negative: self.negative + other.negative,
        }
    }
}

/// The rows that say something of the values. Genes that only pad a table must not change what it is taken for.
fn telling_rows(tallies: &[Tally]) -> Vec<usize> {
    /// A few rows of zeros are no padding, but the reference genes of delta Ct values.
    const MOST_REFERENCE_GENES: usize = 3;

    let rows_where = |test: fn(&Tally) -> bool| Vec::from_iter((0..tallies.len()).filter(|&row| test(&tallies[row])));
    let (measured, nonzero) = (rows_where(|row| row.measured > 0), rows_where(|row| row.measured > row.zeros));
    match nonzero.len() {
        0 => Vec::from_iter(0..tallies.len()),
        genes if measured.len() - genes <= MOST_REFERENCE_GENES => measured,
        _ => nonzero,
    }
}

impl Shape {
    pub fn of(values: &Array2<f64>) -> Self {
        let tallies = of_each_row(values, |_, gene| Tally::of(gene));
        let rows = telling_rows(&tallies);
        let all_cells = rows.len() * values.ncols();
        let Tally { least, most, least_above_zero, measured, whole, zeros, negative } =
            rows.iter().map(|&row| tallies[row]).fold(Tally::of(&[]), Tally::plus);
        let [least, most, least_above_zero] =
            [least, most, least_above_zero].map(|end| if end.is_finite() { end } else { f64::NAN });

        let mut totals = column_sums(values, |value| if value.is_nan() { 0.0 } else { value });
        totals.retain(|&total| total != 0.0);
        let share = |cells: usize| cells as f64 / measured as f64;

        let stride = (all_cells / CELLS_JUDGED).min(rows.len() / LEAST_ROWS_JUDGED).max(1);
        let judged = selected_rows(values, &Vec::from_iter(rows.iter().copied().step_by(stride)));
        let mut cells: Vec<f64> = judged.iter().copied().filter(|value| !value.is_nan()).collect();
        let [percentile_1, percentile_10, median, percentile_90, percentile_99] =
            [0.01, 0.1, 0.5, 0.9, 0.99].map(|share| quantile(&mut cells, share, Interpolation::Nearest));

        cells.retain(|&value| value > 0.0);
        let mut at = |share: f64| quantile(&mut cells, share, Interpolation::Nearest);
        let above_zero = Bulk {
            least: least_above_zero,
            percentile_2: at(0.02),
            percentile_10: at(0.1),
            median: at(0.5),
            percentile_99: at(0.99),
        };
        Self {
            genes: rows.len(),
            least,
            most,
            whole_share: share(whole),
            zero_share: share(zeros),
            negative_share: share(negative),
            missing_share: 1.0 - measured as f64 / all_cells as f64,
            percentile_1,
            percentile_10,
            median,
            percentile_90,
            percentile_99,
            above_zero,
            totals,
            judged,
        }
    }

    pub fn samples(&self) -> usize {
        self.judged.ncols()
    }

    pub fn is_whole(&self) -> bool {
        self.whole_share == 1.0
    }

    /// Whether most of the nonzero values are whole numbers.
    pub fn is_mostly_whole(&self) -> bool {
        self.whole_share - self.zero_share > 0.5 * (1.0 - self.zero_share)
    }

    pub fn lies_within(&self, low: f64, high: f64) -> bool {
        self.least >= low && self.most <= high
    }

    /// Whether the values are too large to be logs.
    pub fn is_large(&self) -> bool {
        (self.percentile_99 > BEYOND_LOGS || self.has_a_long_tail_past(FAR_BEYOND_LOGS)) && !self.is_a_high_band()
    }

    pub fn has_a_long_tail_past(&self, value: f64) -> bool {
        self.most > value && self.percentile_99 > LONG_TAIL * self.median
    }

    /// Whether the values look like low counts. Those are sparse or have a long tail, which rounded logs would not.
    pub fn is_shallow(&self) -> bool {
        /// Sparse whole numbers that stay at or below this are codes or scores.
        const LARGEST_CODE: f64 = 5.0;
        (self.zero_share > 0.5 && self.most > LARGEST_CODE) || self.has_a_long_tail_past(BEYOND_LOGS)
    }

    /// Whether the values are fractions in a narrow band far above zero, as logged intensities and Ct values are.
    pub fn is_a_high_band(&self) -> bool {
        const WIDEST_BAND: f64 = 2.5;
        const LEAST_MEDIAN: f64 = 12.0;
        let Bulk { percentile_2: low, median, percentile_99: high, .. } = self.above_zero;
        let is_a_band = low >= LOW_ON_A_LOG_SCALE && high <= HIGHEST_LOG && high <= WIDEST_BAND * median;
        is_a_band && median >= LEAST_MEDIAN && !self.is_mostly_whole()
    }

    /// Whether the values could be cycles of a qPCR. A failed well may hold a zero, or a code such as 999.
    pub fn could_be_cycles(&self) -> bool {
        const USUAL_MEDIAN: std::ops::RangeInclusive<f64> = 12.0..=40.0;
        const FEWEST_CYCLES: f64 = 3.0;
        let is_no_code = |value: &f64| *value > 0.0 && (*value <= HIGHEST_LOG || *value < self.most);
        let mut cycles: Vec<f64> = self.judged.iter().copied().filter(is_no_code).collect();
        let mut at = |share: f64| quantile(&mut cycles, share, Interpolation::Nearest);
        let has_cycles = at(0.02) >= FEWEST_CYCLES && USUAL_MEDIAN.contains(&at(0.5)) && at(1.0) <= HIGHEST_LOG;
        has_cycles && (self.least >= 0.0 || self.has_minus_one_as_a_code())
    }

    fn has_minus_one_as_a_code(&self) -> bool {
        self.least == -1.0 && !self.judged.iter().any(|&value| -1.0 < value && value < 0.0)
    }

    /// Whether the values are cycles with what only a qPCR has: a code for wells without a signal, or several wells at the
    /// number of the last cycle.
    pub fn are_plainly_cycles(&self) -> bool {
        const LAST_CYCLES: [f64; 3] = [40.0, 45.0, 50.0];
        const CODES: [f64; 3] = [99.0, 100.0, 999.0];
        let has_a_ceiling =
            LAST_CYCLES.contains(&self.most) && self.judged.iter().filter(|&&value| value == self.most).count() > 1;
        let has_a_code = self.has_minus_one_as_a_code() || CODES.contains(&self.most);
        self.genes < WHOLE_STUDY && !self.is_whole() && (has_a_ceiling || has_a_code) && self.could_be_cycles()
    }

    /// Whether a value is too high to be a number of cycles.
    pub fn is_beyond_cycles(value: f64) -> bool {
        value > HIGHEST_LOG
    }

    /// Background-subtracted intensities reach much farther above zero than below it.
    pub fn is_lopsided(&self) -> bool {
        const LOPSIDED: f64 = 3.0;
        self.percentile_99 > FAR_BEYOND_LOGS && self.percentile_99 > -LOPSIDED * self.percentile_1
    }

    /// Whether the values are a mass spectrometer's. They are huge, or there is nothing between them and their zeros.
    pub fn is_from_mass_spectrometry(&self, is_of_proteins: bool) -> bool {
        const GAP_ABOVE_ZERO: f64 = 100.0;
        /// No library is so deep that half of its genes have this many reads.
        const BEYOND_COUNTS: f64 = 1e5;
        let Bulk { least, percentile_2: low, median, .. } = self.above_zero;

        // Counts that have zeros have ones and twos too.
        let has_a_gap = self.zero_share > 0.0 && least >= GAP_ABOVE_ZERO;
        let is_beyond_counts = median >= BEYOND_COUNTS && low >= HIGH_INTENSITY;
        self.least >= 0.0 && median >= HIGH_INTENSITY && (has_a_gap || is_beyond_counts || is_of_proteins)
    }

    /// Whether the values are logged intensities with zeros far below them.
    pub fn has_zeros_under_a_band(&self, is_of_proteins: bool) -> bool {
        self.least == 0.0 && self.is_a_high_band() && (is_of_proteins || self.above_zero.least >= LOW_ON_A_LOG_SCALE)
    }

    /// The round number that every sample sums to, if there is one.
    pub fn common_total(&self) -> Option<f64> {
        /// Rounding each value, or leaving out the smallest, costs up to this share of the total.
        const SLACK: f64 = 0.02;
        const LEAST_GENES: usize = 4;
        let is_common = |round: &f64| self.totals.iter().all(|total| (total / round - 1.0).abs() <= SLACK);
        // Counts are often rarefied to 10,000 reads.
        let round_totals: &[f64] = if self.is_whole() { &[100.0, 1e6] } else { &[1.0, 100.0, 1e4, 1e6] };

        // The sums of a narrow band of values are alike too, and may lie near a round number by chance.
        let are_exact = |round: &f64| self.totals.iter().all(|total| (total / round - 1.0).abs() <= SLACK / 20.0);
        let is_skewed = self.most > LONG_TAIL * self.median;
        let can_tell = self.least >= 0.0 && self.totals.len() > 1 && self.genes >= LEAST_GENES;
        round_totals.iter().copied().find(|round| can_tell && is_common(round) && (is_skewed || are_exact(round)))
    }

    /// Unlogged ratios lie around 1, with the longer tail above it.
    pub fn is_around_one(&self) -> bool {
        const MEDIAN_OF_RATIOS: std::ops::Range<f64> = 0.7..1.4;
        const MOST_ZEROS: f64 = 0.005;
        self.zero_share < MOST_ZEROS
            && MEDIAN_OF_RATIOS.contains(&self.median)
            && self.percentile_10 < 1.0
            && self.percentile_90 - self.median > self.median - self.percentile_10
    }

    /// Whether about half of every sample's values lie below 1, as they do for the ratios of an array.
    pub fn has_each_sample_around_one(&self) -> bool {
        const ABOUT_HALF: std::ops::RangeInclusive<f64> = 0.15..=0.85;
        self.judged.columns().into_iter().all(|sample| ABOUT_HALF.contains(&share_of(sample, |value| value < 1.0)))
    }

    /// How many times farther the values reach below 1 than above it, on a log scale. Ratios reach about equally far,
    /// whereas logged levels crowd towards zero.
    pub fn lean_towards_zero(&self) -> f64 {
        -self.above_zero.percentile_2.ln() / self.percentile_99.ln()
    }

    /// Whether some sample lies near 1 in nearly every gene while others do not, as the control of fold changes does.
    pub fn has_a_control_at_one(&self) -> bool {
        const NEAR_ONE: std::ops::RangeInclusive<f64> = 0.5..=2.0;
        const LEAST_GENES: usize = 4;
        let is_a_control = |sample: ArrayView1<f64>| {
            let near = share_of(sample, |value| NEAR_ONE.contains(&value));
            near >= 0.95 && (mean(sample.iter().copied()) - 1.0).abs() <= 0.15
        };
        let changes = !NEAR_ONE.contains(&self.percentile_1) || !NEAR_ONE.contains(&self.percentile_99);
        self.genes >= LEAST_GENES && changes && self.judged.columns().into_iter().any(is_a_control)
    }

    /// Whether some sample is zero in every gene, as the control of log ratios is.
    pub fn has_a_control_at_zero(&self) -> bool {
        self.judged.columns().into_iter().any(|sample| share_of(sample, |value| value == 0.0) == 1.0)
    }

    /// Whether these could be fold changes in which -2 stands for a halving. Those skip the range from -1 to 1.
    pub fn could_be_signed_folds(&self) -> bool {
        self.least < 0.0 && !self.judged.iter().any(|value| value.abs() < 1.0)
    }

    /// Whether nearly every gene has a mean of 0 and a standard deviation of 1.
    pub fn holds_z_scores(&self) -> bool {
        const ROUNDING: f64 = 0.02;
        let is_standard = |gene: &ArrayView1<f64>| {
            let deviation_is_one = |divisor| (variance(gene.iter().copied(), divisor).sqrt() - 1.0).abs() < ROUNDING;
            mean(gene.iter().copied()).abs() < ROUNDING
                && (deviation_is_one(Divisor::Sample) || deviation_is_one(Divisor::Population))
        };
        self.least < 0.0 && 10 * self.judged.outer_iter().filter(is_standard).count() >= 9 * self.judged.nrows()
    }

    /// The share of the variance that lies between the genes' means. It is high for levels, and low for changes.
    pub fn share_between_genes(&self) -> f64 {
        share_between_rows(&self.judged)
    }

    /// The share between the genes' means after a log, for values that are not yet logged.
    pub fn share_between_logged_genes(&self) -> f64 {
        share_between_rows(&self.judged.mapv(|value| if value > 0.0 { value.ln() } else { f64::NAN }))
    }

    /// Whether one gene is zero in every sample while no other value is, as the reference gene of delta Ct is.
    pub fn has_a_gene_at_zero(&self) -> bool {
        let is_at_zero = |gene: ArrayView1<f64>| share_of(gene, |value| value == 0.0) == 1.0;
        self.zero_share * (self.genes as f64) < 1.5 && self.judged.outer_iter().any(is_at_zero)
    }

    /// By how many standard deviations the mean of all values lies from zero.
    pub fn offset_from_zero(&self) -> f64 {
        mean(self.judged.iter().copied()).abs() / variance(self.judged.iter().copied(), Divisor::Population).sqrt()
    }

    /// Whether many genes share the lowest value of each sample, as the logs of zero counts do.
    pub fn has_a_floor(&self) -> bool {
        const LEAST_SHARE_ON_THE_FLOOR: f64 = 0.03;
        const LEAST_GENES_ON_THE_FLOOR: f64 = 3.0;
        let share_at_the_least = |sample: ArrayView1<f64>| {
            let least = sample.iter().copied().fold(f64::NAN, f64::min);
            share_of(sample, |value| value == least)
        };
        let share = mean(self.judged.columns().into_iter().map(share_at_the_least));
        share >= LEAST_SHARE_ON_THE_FLOOR && share * self.judged.nrows() as f64 >= LEAST_GENES_ON_THE_FLOOR
    }

    /// Whether abundant genes vary in proportion to their level. Unlogged values do that, and logs do not.
    pub fn spreads_with_its_level(&self) -> bool {
        const LEAST_GENES: usize = 10;
        const LEAST_RANGE: f64 = 3.0;
        const LEAST_SLOPE: f64 = 0.65;
        const LEAST_CORRELATION: f64 = 0.6;

        let mut genes: Vec<(f64, f64)> = Vec::new();
        for gene in self.judged.outer_iter() {
            let (level, spread) = (mean(gene.iter().copied()), variance(gene.iter().copied(), Divisor::Sample).sqrt());
            if level > 0.0 && spread > 0.0 {
                genes.push((level.ln(), spread.ln()));
            }
        }
        if genes.len() < LEAST_GENES {
            return false;
        }

        // Near zero, log(x + 1) is almost x. So only the most abundant genes can tell the two apart.
        genes.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        genes.truncate((genes.len() / 4).max(2 * LEAST_GENES));
        let (levels, spreads): (Vec<f64>, Vec<f64>) = genes.into_iter().unzip();
        let deviation = |logs: &[f64]| variance(logs.iter().copied(), Divisor::Sample).sqrt();
        let agreement = correlation(&levels, &spreads).unwrap_or(0.0);
        let slope = agreement * deviation(&spreads) / deviation(&levels);
        levels[0] - levels[levels.len() - 1] >= LEAST_RANGE.ln()
            && agreement >= LEAST_CORRELATION
            && slope >= LEAST_SLOPE
    }
}

/// With m samples, even pure noise has a share of 1/m between its rows. That much is taken off.
fn share_between_rows(values: &Array2<f64>) -> f64 {
    let middle = mean(values.iter().copied());
    let between = mean(values.outer_iter().map(|gene| (mean(gene.iter().copied()) - middle).powi(2)));
    let (share, by_chance) =
        (between / variance(values.iter().copied(), Divisor::Population), 1.0 / values.ncols() as f64);
    (share - by_chance) / (1.0 - by_chance)
}

/// The share of a sample's measured values that pass the test. It is NaN if there are none.
fn share_of(sample: ArrayView1<f64>, test: impl Fn(f64) -> bool) -> f64 {
    mean(sample.iter().filter(|value| !value.is_nan()).map(|&value| f64::from(u8::from(test(value)))))
}
