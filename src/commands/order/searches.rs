//! What the searches of a job found. With this, its result can be made again without a search.

use geneorder_solver::order::Solution;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::OrderJob;
use crate::error::{Error, Result};
use crate::ordered::{Fingerprint, Found};
use crate::prepare::PreparedMatrix;
use crate::setting::Setting;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Searches {
    pub genes: Option<Solution>,
    pub samples: Option<Solution>,
    /// Release 0.1 stored none, so its searches are checked only by their numbers of genes and samples.
    #[serde(default)]
    pub fingerprint: Option<Fingerprint>,
    #[serde(default)]
    pub fingerprint_of_samples: Option<Fingerprint>,
}

impl Searches {
    pub fn read(stored: &Value) -> Result<Self> {
        Self::deserialize(stored).map_err(|_| misfit())
    }

    pub fn is_of_release_0_1(&self) -> bool {
        self.fingerprint.is_none()
    }

    /// `auto` has learned to set these since release 0.1, and must not do so for a result of that release.
    pub fn settings_that_auto_left_alone(&self, job: &OrderJob) -> Vec<Setting> {
        if !self.is_of_release_0_1() {
            return Vec::new();
        }
        let mut settings = vec![Setting::SPLIT_SAMPLES, Setting::SORT_SAMPLES, Setting::TOP_BY];
        // It ordered the samples only if it found no conditions in their names.
        settings.extend(
            (self.samples.is_some() && job.sample_search().is_none()).then_some(Setting::CONDITIONS_FROM_NAMES),
        );
        settings
    }

    /// What was found for the genes and for the samples. The `job` that found it has now `prepared` its matrix again, and
    /// that has this `fingerprint`.
    pub fn restored_for(
        self,
        job: &OrderJob,
        prepared: &PreparedMatrix,
        fingerprint: &Fingerprint,
    ) -> Result<(Option<Found>, Option<Found>)> {
        let fits = |solution: &Option<Solution>, items| solution.as_ref().is_none_or(|solution| solution.is_of(items));
        if self.fingerprint.is_some_and(|stored| stored != *fingerprint) {
            return Err(Error::input("the data of this result has changed since its genes were ordered", REMEDY));
        }
        if !fits(&self.genes, prepared.chosen_rows().len())
            || !fits(&self.samples, prepared.matrix().sample_names.len())
        {
            return Err(misfit());
        }

        let for_genes = self.genes.map(|solution| Found { fingerprint: fingerprint.clone(), solution });
        let for_samples = self.samples.zip(job.sample_search()).map(|(solution, (search, parameters))| Found {
            fingerprint: self
                .fingerprint_of_samples
                .unwrap_or_else(|| prepared.fingerprint_of_samples(&search, &parameters)),
            solution,
        });
        Ok((for_genes, for_samples))
    }
}

const REMEDY: &str = "Order the genes again.";

fn misfit() -> Error {
    Error::input("the stored order does not fit this data, or this version of geneorder", REMEDY)
}
