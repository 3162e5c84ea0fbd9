//! Making the samples comparable.

pub(in crate::prepare) mod cautions;
pub(in crate::prepare) mod lengths;
mod median_of_ratios;
pub(in crate::prepare) mod medians;
pub(in crate::prepare) mod quantiles;
mod tmm;

use ndarray::Array2;
use rayon::prelude::*;

use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::message::Messages;
use crate::prepare::record::{Basis, Normalisation};
use crate::prepare::{Log, Normalise, Record};
use crate::statistics::{change_each_row, column_sums, mean};
use crate::words::excerpt;

/// What the counts of each sample are measured against.
pub(in crate::prepare) struct Libraries {
    /// The sum of each sample's counts, corrected for composition. It is zero for an empty library.
    pub sizes: Vec<f64>,
    /// The factors as edgeR or DESeq2 gives them. Without a correction there are none.
    pub normalisation: Option<Normalisation>,
}

impl Libraries {
    pub fn of(matrix: &Matrix, method: Normalise, messages: &mut Messages) -> Self {
        let (totals, basis) = (library_sizes(&matrix.values), Basis::Computed(method));
        match method {
            Normalise::None | Normalise::Median | Normalise::Quantile => Self { sizes: totals, normalisation: None },
            Normalise::Tmm => {
                let factors = of_filled_libraries(&matrix.values, &totals, tmm::factors);
                let sizes = totals.iter().zip(&factors).map(|(total, factor)| total * factor).collect();
                Self { sizes, normalisation: Some(Normalisation { basis, factors }) }
            }
            Normalise::MedianOfRatios => {
                let factors =
                    of_filled_libraries(&matrix.values, &totals, |counts| median_of_ratios::factors(counts, messages));
                Self::with_size_factors(&totals, Normalisation { basis, factors })
            }
        }
    }

    /// Size factors have no unit, so they are given the libraries' usual size.
    fn with_size_factors(totals: &[f64], normalisation: Normalisation) -> Self {
        let pairs = || totals.iter().zip(&normalisation.factors);
        let usual = geometric_mean(pairs().map(|(total, factor)| total / factor));
        let sizes = pairs().map(|(&total, factor)| if total > 0.0 { usual * factor } else { 0.0 }).collect();
        Self { sizes, normalisation: Some(normalisation) }
    }

    /// Takes the sizes from a sample annotation. Numbers around 1 are size factors, as DESeq2 stores them.
    pub fn given(matrix: &Matrix, annotation: &str) -> Result<Self> {
        const BEYOND_FACTORS: f64 = 20.0;
        let mut sizes = Vec::new();
        for (text, sample) in matrix.sample_annotation(annotation)?.iter().zip(&matrix.sample_names) {
            let Some(size) = text.parse().ok().filter(|size: &f64| size.is_finite() && *size > 0.0) else {
                let cause = format!("the library size of the sample {} is \"{}\"", excerpt(sample), excerpt(text));
                return Err(Error::input(cause, "Give a number above zero for each sample."));
            };
            sizes.push(size);
        }

        let usual = geometric_mean(sizes.iter().copied());
        if usual < BEYOND_FACTORS {
            let normalisation = Normalisation { basis: Basis::GivenSizeFactors, factors: sizes };
            return Ok(Self::with_size_factors(&library_sizes(&matrix.values), normalisation));
        }
        let factors = sizes.iter().map(|size| size / usual).collect();
        Ok(Self { sizes, normalisation: Some(Normalisation { basis: Basis::GivenLibrarySizes, factors }) })
    }

    /// Whether only the ratios of the sizes are known, so that counts cannot be put per million.
    pub fn are_only_factors(&self) -> bool {
        self.normalisation.as_ref().is_some_and(|given| given.basis == Basis::GivenSizeFactors)
    }

    /// Scales the counts of each sample to the libraries' usual size. This is needed before any log step but log-CPM.
    pub fn equalise(&self, counts: &mut Array2<f64>) {
        let Some(normalisation) = &self.normalisation else { return };
        let usual = geometric_mean(self.sizes.iter().copied());
        let scale_of = |(&size, factor): (&f64, &f64)| match size > 0.0 {
            true if self.are_only_factors() => 1.0 / factor,
            true => usual / size,
            false => 1.0,
        };
        let scales = Vec::from_iter(self.sizes.iter().zip(&normalisation.factors).map(scale_of));
        change_each_row(counts, |gene| gene.iter_mut().zip(&scales).for_each(|(count, scale)| *count *= scale));
    }
}

/// The sum of each sample's counts. A negative count is taken as zero, as the log step will take it.
pub(in crate::prepare) fn library_sizes(counts: &Array2<f64>) -> Vec<f64> {
    column_sums(counts, |count| if count > 0.0 { count } else { 0.0 })
}

/// The libraries' sizes as the user gave them, or else the samples' own sums.
pub(in crate::prepare) fn given_or_counted_sizes(given: Option<&Libraries>, counts: &Array2<f64>) -> Vec<f64> {
    given.map_or_else(|| library_sizes(counts), |given| given.sizes.clone())
}

/// The geometric mean of the values above zero.
fn geometric_mean(values: impl Iterator<Item = f64>) -> f64 {
    mean(values.filter(|&value| value > 0.0).map(f64::ln)).exp()
}

/// The counts with a row for each sample. A few samples are gathered together, since their counts lie side by side.
fn by_sample(counts: &Array2<f64>, genes: &[usize], samples: &[usize]) -> Array2<f64> {
    const SAMPLES_AT_ONCE: usize = 16;
    let mut turned = Array2::zeros((samples.len(), genes.len()));
    let strips =
        turned.as_slice_mut().expect("a new array is contiguous").par_chunks_mut(SAMPLES_AT_ONCE * genes.len());
    strips.zip(samples.par_chunks(SAMPLES_AT_ONCE)).for_each(|(strip, samples)| {
        for (place, &gene) in genes.iter().enumerate() {
            let gene = counts.row(gene);
            for (row, &sample) in samples.iter().enumerate() {
                strip[row * genes.len() + place] = gene[sample].max(0.0);
            }
        }
    });
    turned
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

    let mut all = vec![1.0; totals.len()];
    if filled.len() > 1 {
        for (&sample, factor) in filled.iter().zip(factors(&by_sample(counts, &expressed, &filled))) {
            all[sample] = factor;
        }
    }
    all
}

/// The factors by which the unlogged values of the samples differed, if these are their levels after the log step.
fn factors_between(levels: &[f64], record: &Record) -> Vec<f64> {
    let is_linear = is_linear(record);
    let usual = if is_linear { geometric_mean(levels.iter().copied()) } else { mean(levels.iter().copied()) };
    let factor_of = |&level: &f64| match level {
        _ if level.is_nan() => 1.0,
        _ if is_linear => level / usual,
        _ => (record.log2_of_a_step() * (level - usual)).exp2(),
    };
    levels.iter().map(factor_of).collect()
}

fn is_linear(record: &Record) -> bool {
    record.log.applied == Log::None && record.values.kind.is_unlogged()
}
