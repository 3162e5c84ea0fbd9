//! Fits one gene under a design, and measures how much of it the tested terms explain.

use nalgebra::DVector;

use super::design::Design;
use super::linear_model::Fit;

pub(super) struct GeneFit {
    pub whole: Fit,
    /// The sum of squares that is tested, and its degrees of freedom.
    pub squares: f64,
    pub freedom: usize,
}

impl Design {
    pub(super) fn fit(&self, values: &[f64], weights: &[f64]) -> GeneFit {
        let whole = Fit { residuals: Vec::new(), ..self.model.fit(values, weights) };
        let tested = &whole.effects[self.hypothesis.tested.clone()];
        let scaled =
            DVector::from_iterator(tested.len(), tested.iter().map(|one| one.size / one.relative_variance.sqrt()));

        let (squares, freedom) = match &self.inverse_correlations {
            Some(inverse) if !scaled.iter().any(|one| one.is_nan()) => (scaled.dot(&(inverse * &scaled)), tested.len()),
            None if tested.len() == 1 && self.groups.is_none() => (scaled[0] * scaled[0], 1),
            _ => {
                let null = self.null_model.fit(values, weights);
                let squares = (null.residual_squares - whole.residual_squares).max(0.0);
                (squares, null.residual_freedom.saturating_sub(whole.residual_freedom))
            }
        };
        GeneFit { whole, squares, freedom }
    }
}
