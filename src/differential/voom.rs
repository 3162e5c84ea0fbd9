//! Voom (Law et al. 2014). Low counts are noisier on the log scale, so each value is weighted by the precision that is
//! usual for a count of its size.

use ndarray::{Array2, ArrayView2};
use rayon::prelude::*;

use super::design::Design;
use super::linear_model::Fit;
use super::lowess::Curve;
use super::unweighted_fits;
use crate::statistics::mean;

/// The trend at each point is fitted to this share of the genes.
const SPAN: f64 = 0.5;
const MILLION: f64 = 1e6;

pub(super) fn weighted_fits(counts: ArrayView2<f64>, library_sizes: &[f64], design: &Design) -> Vec<Fit> {
    // Adding this to a sample's log2 CPM gives its log2 count.
    let log_depths: Vec<f64> = library_sizes.iter().map(|size| ((size + 1.0) / MILLION).log2()).collect();
    let log_cpm =
        |((_, sample), &count): ((usize, usize), &f64)| (count.clamp(0.0, f64::MAX) + 0.5).log2() - log_depths[sample];
    let logs = Array2::from_shape_vec(counts.dim(), counts.indexed_iter().map(log_cpm).collect())
        .expect("each count has a log");

    let first_fits = unweighted_fits(logs.view(), design);
    let usual_depth = mean(log_depths.iter().copied());
    let mut points = Vec::new();
    for (gene, fit) in first_fits.iter().enumerate() {
        if fit.residual_freedom > 0 && counts.row(gene).iter().any(|&count| count > 0.0) {
            points.push((mean(logs.row(gene).iter().copied()) + usual_depth, fit.variance().sqrt().sqrt()));
        }
    }
    // The trend gives the root of the standard deviation. Where it reaches zero, no weight can be taken from it.
    let Some(trend) = Curve::lowess(points, SPAN).filter(Curve::stays_above_zero) else { return first_fits };

    let refit = |(gene, first): (usize, Fit)| {
        let values = logs.row(gene).to_vec();
        let weight_of =
            |sample: usize| trend.at(values[sample] - first.residuals[sample] + log_depths[sample]).powi(-4);
        design.model.fit(&values, &Vec::from_iter((0..values.len()).map(weight_of)))
    };
    first_fits.into_par_iter().enumerate().map(refit).collect()
}
