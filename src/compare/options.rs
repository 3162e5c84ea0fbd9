//! What is compared, and how.

use geneorder_solver::order::{Objective, Parameters, SearchOptions};

use super::method_spec::MethodSpec;
use crate::error::{Error, Result};

/// The settings of [`PreparedMatrix::compare`](crate::PreparedMatrix::compare).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CompareOptions {
    /// The methods' names. A method can take settings of its own, as in `oabx:crossover=ox`.
    pub methods: Vec<String>,
    /// Orders made elsewhere, to compare too. Each has a name, and lists rows of the matrix counted from 0.
    pub orders: Vec<(String, Vec<usize>)>,
    /// How many times each method is run.
    pub runs: usize,
    /// The first run's seed; the others count up from it.
    pub seed: u64,
    /// What the orders should be good at.
    pub objective: Objective,
    /// The seconds that each run may take, in place of each method's own number of generations.
    pub time_limit: Option<f64>,
    /// The known shortest length, to report each method's excess over it.
    pub optimum: Option<f64>,
    /// Parameters for every method that reads them.
    pub parameters: Parameters,
}

impl Default for CompareOptions {
    fn default() -> Self {
        let SearchOptions { seed, objective, time_limit, .. } = SearchOptions::default();
        Self {
            methods: ["frag-lk", "frag-ga", "nnga", "fcga", "olo"].map(str::to_owned).to_vec(),
            orders: Vec::new(),
            runs: 5,
            seed,
            objective,
            time_limit,
            optimum: None,
            parameters: Parameters::default(),
        }
    }
}

impl CompareOptions {
    /// Finds a fault in the options before any long work.
    pub(crate) fn check(&self) -> Result<()> {
        self.method_specs().map(drop)
    }

    pub(super) fn method_specs(&self) -> Result<Vec<MethodSpec>> {
        Error::unless_within("runs", Some(self.runs), 1..=10_000)?;
        let mut shared = SearchOptions::default().with_objective(self.objective).with_seed(self.seed);
        shared.time_limit = self.time_limit;
        self.methods.iter().map(|text| MethodSpec::parse(text.trim(), &shared, &self.parameters)).collect()
    }
}
