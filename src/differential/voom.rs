//! Voom (Law et al. 2014). Low counts are noisier on the log scale, so each value is weighted by the precision that is
//! usual for a count of its size.

use ndarray::{Array2, ArrayView2};
use rayon::prelude::*;

use super::design::Design;
use super::fitting::GeneFit;
use super::lowess::Curve;
use crate::statistics::mean;

/// The trend at each point is fitted to this share of the genes.
const SPAN: f64 = 0.5;
const MILLION: f64 = 1e6;

pub(super) fn weighted_fits(counts: ArrayView2<f64>, library_sizes: &[f64], design: &Design) -> Vec<GeneFit> {
    // Adding this to a sample's log2 CPM gives its log2 count.
    let log_depths: Vec<f64> = library_sizes.iter().map(|size| ((size + 1.0) / MILLION).log2()).collect();
    let log_cpm =
        |((_, sample), &count): ((usize, usize), &f64)| (count.clamp(0.0, f64::MAX) + 0.5).log2() - log_depths[sample];
    let logs = Array2::from_shape_vec(counts.dim(), counts.indexed_iter().map(log_cpm).collect())
        .expect("each count has a log");

    let equal = vec![1.0; logs.ncols()];
    let unweighted = |gene: usize| design.model.fit(&logs.row(gene).to_vec(), &equal);
    let first_fits: Vec<_> = (0..logs.nrows()).into_par_iter().map(unweighted).collect();
    let usual_depth = mean(log_depths.iter().copied());
    let mut points = Vec::new();
    for (gene, fit) in first_fits.iter().enumerate() {
        if fit.residual_freedom > 0 && counts.row(gene).iter().any(|&count| count > 0.0) {
            points.push((mean(logs.row(gene).iter().copied()) + usual_depth, fit.variance().sqrt().sqrt()));
        }
    }
    // The trend gives the root of the standard deviation. Where it reaches zero, no weight can be taken from it.
    let trend = Curve::lowess(points, SPAN).filter(Curve::stays_above_zero);

    let refit = |gene: usize| {
        let values = logs.row(gene).to_vec();
        let log_count = |sample: usize| values[sample] - first_fits[gene].residuals[sample] + log_depths[sample];
        let weight_of = |sample: usize| trend.as_ref().map_or(1.0, |trend| trend.at(log_count(sample)).powi(-4));
        design.fit(&values, &Vec::from_iter((0..values.len()).map(weight_of)))
    };
    (0..logs.nrows()).into_par_iter().map(refit).collect()
}
