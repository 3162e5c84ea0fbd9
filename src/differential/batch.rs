//! Takes the differences between batches out of logged values, as limma's `removeBatchEffect` does.

use ndarray::Array2;
use rayon::prelude::*;

use super::design::refuse_confounding;
use super::factor::Factor;
use super::linear_model::Model;
use crate::error::{Error, Result};
use crate::statistics::mean;
use crate::words::excerpt;

#[derive(Clone, Debug)]
pub(crate) struct Batch {
    pub batches: Factor,
    /// The conditions whose differences are spared.
    spared: Option<Factor>,
    model: Model,
}

impl Batch {
    pub fn new(batches: Factor, spared: Option<Factor>) -> Result<Self> {
        if batches.levels.len() == batches.of_sample.len() {
            let cause = format!(
                "each sample has a {} of its own, so removing it would leave nothing",
                excerpt(&batches.title())
            );
            return Err(Error::input(cause, "Give `--remove-batch` an annotation that several samples share."));
        }
        let model =
            Model::new(batches.of_sample.clone(), Vec::new(), spared.iter().flat_map(Factor::indicators).collect());
        if let Some(spared) = &spared {
            refuse_confounding(&model, spared, &batches.title(), "`--remove-batch`")?;
        }
        Ok(Self { batches, spared, model })
    }

    /// Moves each batch to the mean of all the batches, gene by gene.
    pub fn remove_from(&self, values: &mut Array2<f64>) {
        let (samples, members) = (values.ncols(), self.batches.members());
        let equal = vec![1.0; samples];
        let genes = values.as_slice_mut().expect("the values lie row by row").par_chunks_mut(samples);
        genes.for_each(|gene| {
            let effects = self.model.fit(gene, &equal).effects;
            // Where missing cells hide a condition's effect, it cannot be spared.
            let effect_in = |sample: usize| {
                let level = self.spared.as_ref().and_then(|spared| spared.of_sample[sample].checked_sub(1));
                level.map(|level| effects[level].size).filter(|size| !size.is_nan()).unwrap_or(0.0)
            };
            let level_of = |samples: &Vec<usize>| mean(samples.iter().map(|&sample| gene[sample] - effect_in(sample)));
            let levels: Vec<f64> = members.iter().map(level_of).collect();

            let middle = mean(levels.iter().copied());
            for (value, &batch) in gene.iter_mut().zip(&self.batches.of_sample) {
                *value -= levels[batch] - middle;
            }
        });
    }
}
