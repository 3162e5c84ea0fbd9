//! Takes the differences between batches out of logged values, as limma's `removeBatchEffect` does.

use ndarray::Array2;
use rayon::prelude::*;

use super::design::{Design, confounded};
use super::factor::Factor;
use super::linear_model::Model;
use crate::error::{Error, Result};
use crate::statistics::mean;
use crate::words::excerpt;

#[derive(Clone, Debug)]
pub(crate) struct Batch {
    pub batches: Factor,
    /// Its terms are those that are spared, and then the batches.
    model: Model,
}

impl Batch {
    pub fn new(batches: Factor, spared: Option<&Design>) -> Result<Self> {
        let samples = batches.of_sample.len();
        if batches.levels.len() == samples {
            let cause = format!(
                "each sample has a {} of its own, so removing it would leave nothing",
                excerpt(&batches.title())
            );
            return Err(Error::input(cause, "Give `--remove-batch` an annotation that several samples share."));
        }

        let mut terms = spared.map(|design| design.hypothesis.terms.clone()).unwrap_or_default();
        terms.push(batches.as_a_term());
        if let Some(design) = spared {
            let tested = design.hypothesis.comparisons[design.hypothesis.tested.clone()].to_vec();
            let effects = Model::new(samples, &terms, tested).fit_without_values().effects;
            if let Some(lost) = effects.iter().position(|effect| effect.size.is_nan()) {
                let level = (design.groups.is_none() && !design.follows_a_curve()).then_some(lost + 1);
                return Err(confounded(&design.tested, level, &batches.title(), "`--remove-batch`"));
            }
        }
        Ok(Self { model: Model::new(samples, &terms, Vec::new()), batches })
    }

    /// Moves each batch to the mean of all the batches, gene by gene.
    pub fn remove_from(&self, values: &mut Array2<f64>) {
        let samples = values.ncols();
        let genes = values.as_slice_mut().expect("the values lie row by row").par_chunks_mut(samples);
        genes.for_each(|gene| {
            let levels = self.model.coefficients_of_the_last_term(gene, &self.batches.of_sample);
            let middle = mean(levels.iter().copied());
            for (value, &batch) in gene.iter_mut().zip(&self.batches.of_sample) {
                *value -= levels[batch] - middle;
            }
        });
    }
}
