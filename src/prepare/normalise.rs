//! Making the samples comparable.

mod median_of_ratios;
mod tmm;

use ndarray::{Array2, ArrayView1};

use super::{Log, LogStep, Normalise};
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::statistics::{mean, median};
use crate::words::{excerpt, name_of};

/// Plain CPM misleads once TMM would set two samples this many times apart.
const MISLEADING_RATIO: f64 = 1.5;
/// The warning needs this many genes, since TMM assumes that most are unchanged. More samples than the next limit are
/// likely cells, which are too sparse for TMM.
const LEAST_GENES_TO_WARN: usize = 100;
const MOST_SAMPLES_TO_WARN: usize = 500;

/// What the counts of each sample are measured against.
pub(super) struct Libraries {
    /// The sum of each sample's counts, corrected for composition. It is zero for an empty library.
    pub sizes: Vec<f64>,
    /// The factors as edgeR or DESeq2 gives them. Without a correction there are none.
    pub factors: Option<Vec<f64>>,
}

impl Libraries {
    pub fn of(matrix: &Matrix, method: Normalise, warnings: &mut Vec<String>) -> Self {
        let totals = library_sizes(&matrix.values);
        match method {
            Normalise::None | Normalise::Median => Self { sizes: totals, factors: None },
            Normalise::Tmm => {
                let factors = of_filled_libraries(&matrix.values, &totals, tmm::factors);
                Self {
                    sizes: totals.iter().zip(&factors).map(|(total, factor)| total * factor).collect(),
                    factors: Some(factors),
                }
            }
            Normalise::MedianOfRatios => {
                let factors =
                    of_filled_libraries(&matrix.values, &totals, |counts| median_of_ratios::factors(counts, warnings));
                // The factors have no unit, so they are given the libraries' usual size.
                let usual = geometric_mean(totals.iter().zip(&factors).map(|(total, factor)| total / factor));
                let size = |(&total, factor): (&f64, &f64)| if total > 0.0 { usual * factor } else { 0.0 };
                Self { sizes: totals.iter().zip(&factors).map(size).collect(), factors: Some(factors) }
            }
        }
    }

    /// Scales the counts of each sample to the libraries' usual size. This is needed before any log step but log-CPM.
    pub fn equalise(&self, counts: &mut Array2<f64>) {
        let usual = geometric_mean(self.sizes.iter().copied());
        for (mut sample, &size) in counts.columns_mut().into_iter().zip(&self.sizes).filter(|&(_, &size)| size > 0.0) {
            sample *= usual / size;
        }
    }
}

/// The sum of each sample's counts. A negative count is taken as zero, as the log step will take it.
pub(super) fn library_sizes(counts: &Array2<f64>) -> Vec<f64> {
    let mut sizes = vec![0.0; counts.ncols()];
    for gene in counts.outer_iter() {
        for (size, count) in sizes.iter_mut().zip(gene) {
            *size += count.max(0.0);
        }
    }
    sizes
}

/// The geometric mean of the values above zero.
fn geometric_mean(values: impl Iterator<Item = f64>) -> f64 {
    mean(values.filter(|&value| value > 0.0).map(f64::ln)).exp()
}

/// Calls `factors` on the libraries that have any counts, with a row for each. An empty library gets a factor of 1.
fn of_filled_libraries(
    counts: &Array2<f64>,
    totals: &[f64],
    factors: impl FnOnce(&Array2<f64>) -> Vec<f64>,
) -> Vec<f64> {
    let filled: Vec<usize> = (0..totals.len()).filter(|&sample| totals[sample] > 0.0).collect();
    let expressed: Vec<usize> =
        (0..counts.nrows()).filter(|&gene| counts.row(gene).iter().any(|&count| count > 0.0)).collect();
    let count = |(sample, gene): (usize, usize)| counts[[expressed[gene], filled[sample]]].max(0.0);

    let mut all = vec![1.0; totals.len()];
    if filled.len() > 1 {
        for (&sample, factor) in
            filled.iter().zip(factors(&Array2::from_shape_fn((filled.len(), expressed.len()), count)))
        {
            all[sample] = factor;
        }
    }
    all
}

/// The methods for counts give nonsense on logged values.
pub(super) fn check(method: Normalise, matrix: &Matrix) -> Result<()> {
    if !method.is_for_counts() || !LogStep::finds_logged(matrix) {
        return Ok(());
    }
    let cause = format!("--normalise {} needs counts, and these values look logged already", name_of(method));
    Err(Error::input(cause, "Give the raw counts, or use --normalise median."))
}

/// Gives all samples the same median, after the log step. Returns the factors, by which the unlogged values differed.
pub(super) fn equalise_medians(matrix: &mut Matrix, log: LogStep) -> Result<Vec<f64>> {
    let is_linear = log.applied == Log::None && !LogStep::finds_logged(matrix);
    let median_of =
        |sample: ArrayView1<f64>| median(&mut Vec::from_iter(sample.iter().copied().filter(|value| !value.is_nan())));
    let medians: Vec<f64> = matrix.values.columns().into_iter().map(median_of).collect();

    if let Some(sample) = medians.iter().position(|&median| is_linear && median <= 0.0) {
        let cause = format!("the median of the sample {} is not above zero", excerpt(&matrix.sample_names[sample]));
        return Err(Error::input(cause, "Take the log first with --log, or leave out --normalise median."));
    }

    let usual = if is_linear { geometric_mean(medians.iter().copied()) } else { mean(medians.iter().copied()) };
    let base: f64 = if log.applied == Log::Log10 { 10.0 } else { 2.0 };
    let mut factors = Vec::new();
    for (mut sample, median) in matrix.values.columns_mut().into_iter().zip(medians) {
        let median = if median.is_nan() { usual } else { median };
        if is_linear {
            sample *= usual / median;
            factors.push(median / usual);
        } else {
            sample -= median - usual;
            factors.push(base.powf(median - usual));
        }
    }
    Ok(factors)
}

/// Warns if the libraries differ in composition, when their counts are about to be scaled by their totals alone.
pub(super) fn warning_of_composition(matrix: &Matrix) -> Option<String> {
    let (genes, samples) = matrix.values.dim();
    if genes < LEAST_GENES_TO_WARN || samples > MOST_SAMPLES_TO_WARN {
        return None;
    }

    let factors = Libraries::of(matrix, Normalise::Tmm, &mut Vec::new()).factors?;
    let by_factor = |&a: &usize, &b: &usize| factors[a].total_cmp(&factors[b]);
    let (lowest, highest) = ((0..samples).min_by(by_factor)?, (0..samples).max_by(by_factor)?);
    let ratio = factors[highest] / factors[lowest];
    (ratio > MISLEADING_RATIO).then(|| {
        format!(
            "the libraries differ in composition: under plain CPM, an unchanged gene looks {ratio:.1} times lower \
             in {} than in {}; --normalise tmm corrects that",
            excerpt(&matrix.sample_names[lowest]),
            excerpt(&matrix.sample_names[highest])
        )
    })
}
