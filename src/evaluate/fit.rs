//! How well each gene fits its module. Every gene stands somewhere in the order, so a module also holds loose genes.

use ndarray::{Axis, s};
use statrs::distribution::{ContinuousCDF, StudentsT};

use crate::ordered::OrderedMatrix;
use crate::statistics::correlation;

/// A gene is in its module's core if an unrelated gene would so rarely fit as well.
const CHANCE_OF_FITTING: f64 = 0.01;
/// With many samples, even a slight correlation is significant, and with few samples, hardly any is.
const LEAST_CORRELATION: f64 = 0.4;
const MOST_CORRELATION: f64 = 0.8;

#[derive(Clone, Copy)]
pub(crate) struct Fit {
    /// The gene's correlation with its module's mean. There is none if either is constant.
    pub correlation: Option<f64>,
    pub is_in_core: bool,
}

/// The correlation that a gene needs with its module's mean, over this many columns.
pub(crate) fn least_fit(columns: usize) -> f64 {
    correlation_beyond_chance(columns, CHANCE_OF_FITTING)
}

/// The correlation that unrelated profiles exceed with this `chance`, kept within sensible limits.
pub(super) fn correlation_beyond_chance(columns: usize, chance: f64) -> f64 {
    let freedom = columns as f64 - 2.0;
    let Ok(distribution) = StudentsT::new(0.0, 1.0, freedom) else { return MOST_CORRELATION };
    let t = distribution.inverse_cdf(1.0 - chance);
    (t / (t * t + freedom).sqrt()).clamp(LEAST_CORRELATION, MOST_CORRELATION)
}

impl OrderedMatrix {
    /// The fit of each gene, in order. It is empty if the order is not cut.
    pub(crate) fn fits(&self) -> Vec<Fit> {
        if self.modules.is_empty() {
            return Vec::new();
        }
        let points = self.prepared.profiles(&self.rows).as_points();
        let least = least_fit(points.ncols());

        let mut fits = Vec::new();
        for module in &self.modules {
            let genes = points.slice(s![module.clone(), ..]);
            let middle = genes.sum_axis(Axis(0)) / module.len() as f64;
            for gene in genes.outer_iter() {
                let correlation = correlation(&gene.to_vec(), &middle.to_vec()).map(|fit| fit.clamp(-1.0, 1.0));
                // Unscaled genes may share a level and no shape, as genes that are up in every contrast do.
                let residuals = &gene - &middle;
                let lies_near = residuals.dot(&residuals) <= (1.0 - least * least) * gene.dot(&gene);
                fits.push(Fit { correlation, is_in_core: lies_near || correlation.is_some_and(|fit| fit >= least) });
            }
        }
        fits
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_fit_is_the_critical_value_of_a_correlation() {
        // In R, qt(0.99, 10) is 2.763769.
        assert!((least_fit(12) - 2.763769 / (2.763769f64.powi(2) + 10.0).sqrt()).abs() < 1e-6);
        assert_eq!([1, 2, 3, 500].map(least_fit), [0.8, 0.8, 0.8, 0.4]);
    }
}
