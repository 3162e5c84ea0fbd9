//! What every figure of a study must agree on. It is noted before any sample is left out or averaged.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::matrix::{Annotation, Matrix, short_sample_names};

/// The levels of an annotation with more than this cannot each have a colour.
pub(crate) const MOST_COLOURED_LEVELS: usize = 20;
/// The annotations of more samples than this, which are cells, would outweigh all else in a result.
const MOST_SAMPLES_KEPT: usize = 5000;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Study {
    /// The annotations that group the samples, each with one value for each of its levels.
    pub factors: Vec<Annotation>,
    short_names: BTreeMap<String, String>,
    /// The names and the annotations of all the samples that were read, unless they are very many.
    samples: Option<(Vec<String>, Vec<Annotation>)>,
}

impl Study {
    pub(in crate::prepare) fn of(matrix: &Matrix) -> Self {
        let mut factors = Vec::new();
        for annotation in &matrix.sample_annotations {
            let mut factor = annotation.select(&[]);
            factor.values.clone_from(&factor.levels);
            let names_each_sample = factor.levels.len() == matrix.sample_names.len() && factor.levels.len() > 2;
            if (2..=MOST_COLOURED_LEVELS).contains(&factor.levels.len()) && !names_each_sample {
                factors.push(factor);
            }
        }

        let short = short_sample_names(&matrix.sample_names).unwrap_or_default();
        let are_few = matrix.sample_names.len() <= MOST_SAMPLES_KEPT;
        let samples = are_few.then(|| (matrix.sample_names.clone(), matrix.sample_annotations.clone()));
        Self { factors, short_names: matrix.sample_names.iter().cloned().zip(short).collect(), samples }
    }

    /// All the samples that were read, in their places.
    pub fn samples(&self) -> Option<Matrix> {
        self.samples.clone().map(|(names, annotations)| Matrix::of_samples(names, annotations))
    }

    /// What a figure calls the sample. Any other name stays as it is.
    pub fn short_name<'a>(&'a self, sample: &'a str) -> &'a str {
        self.short_names.get(sample).map_or(sample, String::as_str)
    }
}
