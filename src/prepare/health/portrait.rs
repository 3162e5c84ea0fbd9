//! What the page of `geneorder check` shows of the samples.

use ndarray::{Array1, Array2};

use super::likeness::{as_differences, products_of, well_measured};
use crate::error::{Error, Result};
use crate::prepare::PreparedMatrix;
use crate::statistics::{Chance, as_shapes, interpolated_quantile};
use crate::words::count;

const SAMPLES_SHOWN: std::ops::RangeInclusive<usize> = 3..=2000;
const FEWEST_GENES: usize = 3;

pub(crate) struct Portrait {
    pub genes: usize,
    /// The 5th, 25th, 50th, 75th and 95th percentile of each sample's values.
    pub distributions: Vec<[f64; 5]>,
    /// Each sample's place on the first two principal components, and the share of the variance that each has.
    pub components: [(Vec<f64>, f64); 2],
    pub correlations: Array2<f64>,
}

impl PreparedMatrix {
    pub(crate) fn portrait(&self) -> Result<Portrait> {
        let samples = Vec::from_iter(0..self.matrix.sample_names.len());
        let values = well_measured(&self.matrix, &samples, &self.statuses, &self.record);
        if !SAMPLES_SHOWN.contains(&samples.len()) || values.nrows() < FEWEST_GENES {
            let (samples, genes) = (count(samples.len(), "sample"), count(values.nrows(), "gene"));
            let cause = format!("there are {samples}, and {genes} that most of them have");
            let remedy = format!(
                "The check takes 3 to 2,000 samples and at least {FEWEST_GENES} genes. `--samples` chooses some."
            );
            return Err(self.matrix.origin.blame(Error::input(cause, remedy)));
        }

        let distribution_of = |sample: &usize| {
            let mut measured =
                Vec::from_iter(self.matrix.values.column(*sample).iter().copied().filter(|value| !value.is_nan()));
            [0.05, 0.25, 0.5, 0.75, 0.95]
                .map(|share| if measured.is_empty() { f64::NAN } else { interpolated_quantile(&mut measured, share) })
        };
        let shapes = as_shapes(values.t().to_owned());
        let mut correlations = shapes.dot(&shapes.t());
        // An empty sample correlates with nothing.
        correlations.mapv_inplace(|correlation| if correlation == 0.0 { f64::NAN } else { correlation });

        let genes = values.nrows();
        let mut products = products_of(&as_differences(values)) * genes as f64;
        let total = products.diag().sum().max(f64::MIN_POSITIVE);
        let components =
            [(); 2].map(|()| take_the_strongest(&mut products)).map(|(places, squares)| (places, squares / total));
        Ok(Portrait { genes, distributions: samples.iter().map(distribution_of).collect(), components, correlations })
    }
}

/// Takes the first principal component out of the `products`, by the power method. Returns each sample's place on it, and
/// its sum of squares.
fn take_the_strongest(products: &mut Array2<f64>) -> (Vec<f64>, f64) {
    const ROUNDS: usize = 300;
    let mut direction: Array1<f64> = Chance::new().normal_noise((1, products.nrows())).row(0).to_owned();
    let mut squares = 0.0;
    for _ in 0..ROUNDS {
        direction = products.dot(&direction);
        squares = direction.dot(&direction).sqrt();
        direction /= squares.max(f64::MIN_POSITIVE);
    }
    // A component has no sign of its own, so the first sample is put on the left.
    direction *= if direction[0] > 0.0 { -1.0 } else { 1.0 };
    products
        .indexed_iter_mut()
        .for_each(|((one, other), product)| *product -= squares * direction[one] * direction[other]);
    ((direction * squares.sqrt()).to_vec(), squares)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_components_are_those_of_a_full_decomposition() {
        let mut products = products_of(&Chance::new().normal_noise((12, 6)));
        let mut expected = nalgebra::DMatrix::from_iterator(6, 6, products.iter().copied())
            .symmetric_eigenvalues()
            .data
            .as_vec()
            .clone();
        expected.sort_by(|a, b| b.total_cmp(a));
        for eigenvalue in &expected[..2] {
            assert!((take_the_strongest(&mut products).1 - eigenvalue).abs() < 1e-6);
        }
    }
}
