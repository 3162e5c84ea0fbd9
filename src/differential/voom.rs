//! Voom (Law et al. 2014). Low counts are noisier on the log scale, so each value is weighted by the precision that is
//! usual for a count of its size.

use ndarray::Array2;

use super::design::Design;
use super::fitting::GeneFit;
use super::lowess::Curve;
use crate::statistics::{Remembered, mean, of_each_row};

/// The trend at each point is fitted to this share of the genes.
const SPAN: f64 = 0.5;
const MILLION: f64 = 1e6;

pub(super) fn weighted_fits(counts: &Array2<f64>, library_sizes: &[f64], design: &Design) -> Vec<GeneFit> {
    const MOST_COUNTS_REMEMBERED: usize = 1 << 15;
    // Adding this to a sample's log2 CPM gives its log2 count.
    let log_depths: Vec<f64> = library_sizes.iter().map(|size| ((size + 1.0) / MILLION).log2()).collect();
    let log_count = Remembered::new(
        |count: f64| (count.clamp(0.0, f64::MAX) + 0.5).log2(),
        MOST_COUNTS_REMEMBERED.min(counts.len() / 8),
    );

    // Each gene's logs and their first fit are found twice, which takes less time than holding them all.
    let equal = vec![1.0; counts.ncols()];
    let first_fit_of = |gene: &[f64]| {
        let logs = Vec::from_iter(gene.iter().zip(&log_depths).map(|(&count, depth)| log_count.of(count) - depth));
        (design.model.fit(&logs, &equal), logs)
    };

    let usual_depth = mean(log_depths.iter().copied());
    let points = of_each_row(counts, |_, gene| {
        let (fit, logs) = first_fit_of(gene);
        let shows_its_spread = fit.residual_freedom > 0 && gene.iter().any(|&count| count > 0.0);
        shows_its_spread.then(|| (mean(logs) + usual_depth, fit.variance().sqrt().sqrt()))
    });
    // The trend gives the root of the standard deviation. Where it reaches zero, no weight can be taken from it.
    let trend = Curve::lowess(points.into_iter().flatten().collect(), SPAN).filter(Curve::stays_above_zero);

    of_each_row(counts, |_, gene| {
        let (first_fit, logs) = first_fit_of(gene);
        let fitted_count = |sample: usize| logs[sample] - first_fit.residuals[sample] + log_depths[sample];
        let weight_of = |sample: usize| trend.as_ref().map_or(1.0, |trend| trend.at(fitted_count(sample)).powi(-4));
        design.fit(&logs, &Vec::from_iter((0..logs.len()).map(weight_of)))
    })
}
