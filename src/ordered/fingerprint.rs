//! Whether an order that was found earlier still holds. This is decided here and nowhere else.

use geneorder_solver::order::{Parameters, SearchOptions, Solution};
use ndarray::Array2;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::{OrderedMatrix, members_of_blocks};
use crate::prepare::PreparedMatrix;
use crate::system::disk::sha256;

/// The last digits of a logarithm differ between machines, so only this many binary digits of the values count.
const BINARY_DIGITS: i32 = 24;

/// A checksum of all that a search sees: the genes, their values, the blocks, the distance and the search's options.
/// Two searches with one fingerprint find the same order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Fingerprint(String);

/// What a search found earlier.
#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub fingerprint: Fingerprint,
    pub solution: Solution,
}

impl Found {
    /// The solution, if a search with this fingerprint would find it again.
    pub fn if_it_holds_for(self, fingerprint: &Fingerprint) -> Option<Solution> {
        (self.fingerprint == *fingerprint).then_some(self.solution)
    }
}

impl OrderedMatrix {
    /// The fingerprint of the search for the genes' order, if a job ran it.
    pub(crate) fn fingerprint(&self) -> Option<&Fingerprint> {
        self.record.genes.as_ref()?.fingerprint.as_ref()
    }

    /// Whether the search that found this order would see the same genes and values in the `other` matrix.
    pub(crate) fn holds_for(&self, other: &PreparedMatrix) -> bool {
        self.record.genes.as_ref().is_some_and(|genes| {
            self.fingerprint() == Some(&other.fingerprint_of_genes(&genes.search, &genes.parameters))
        })
    }
}

impl PreparedMatrix {
    pub(crate) fn fingerprint_of_genes(&self, search: &SearchOptions, parameters: &Parameters) -> Fingerprint {
        let blocks = members_of_blocks(self.gene_split.as_ref(), &self.chosen_rows());
        self.fingerprint(self.values_to_search(), json!({ "genes": blocks }), search, parameters)
    }

    pub(crate) fn fingerprint_of_samples(&self, search: &SearchOptions, parameters: &Parameters) -> Fingerprint {
        self.fingerprint(
            self.scaled_values(&self.chosen_rows()),
            json!({ "samples": self.columns_of_blocks() }),
            search,
            parameters,
        )
    }

    fn fingerprint(
        &self,
        values: Array2<f64>,
        blocks: Value,
        search: &SearchOptions,
        parameters: &Parameters,
    ) -> Fingerprint {
        let chosen = self.chosen_rows();
        let ids = Vec::from_iter(chosen.iter().map(|&row| &self.matrix().gene_ids[row]));

        let largest = values.fold(f64::MIN_POSITIVE, |largest, value| value.abs().max(largest));
        let magnitude = largest.log2().ceil() as i32;

        let SearchOptions { method, objective, seed, time_limit, .. } = search;
        let of_the_search = json!([method, objective, seed, time_limit, parameters.fields()]);
        let of_the_data = json!([ids, blocks, self.record.measuring.distance, magnitude]);
        let mut bytes = format!("{of_the_search}{of_the_data}").into_bytes();

        let step = 2f64.powi(magnitude - BINARY_DIGITS);
        for value in values {
            let steps = if value.is_nan() { i32::MIN } else { (value / step).round() as i32 };
            bytes.extend(steps.to_le_bytes());
        }
        Fingerprint(sha256(&bytes))
    }
}
