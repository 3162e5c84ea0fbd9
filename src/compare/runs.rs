//! The runs of each method.

use geneorder_solver::order::{Objective, Solution};

use super::method_spec::MethodSpec;
use crate::evaluate::Bands;

/// One order with its scores.
#[derive(Clone, Debug)]
pub(crate) struct ScoredRun {
    /// The order, as items of the problem. For genes, these are positions among the chosen rows.
    pub route: Vec<u32>,
    pub length: f64,
    pub group_score: Option<usize>,
    pub group_reach: Option<f64>,
    /// The variance that bands of rows explain. Cities have none.
    pub bands: Option<Bands>,
    /// A given order has neither a seed nor a solution.
    pub seed: Option<u64>,
    pub solution: Option<Solution>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    PathLength,
    GroupScore,
    GroupReach,
    BandVariance20,
    BandVariance100,
    Seconds,
}

impl Measure {
    /// The measures of an order's quality, which are all but the time.
    pub const SCORES: [Self; 5] =
        [Self::PathLength, Self::GroupScore, Self::GroupReach, Self::BandVariance20, Self::BandVariance100];

    /// The measure's key in reports.
    pub fn key(self) -> &'static str {
        match self {
            Self::PathLength => "path_length",
            Self::GroupScore => "group_score",
            Self::GroupReach => "group_reach",
            Self::BandVariance20 => "band_variance_20",
            Self::BandVariance100 => "band_variance_100",
            Self::Seconds => "seconds",
        }
    }

    pub fn of(self, run: &ScoredRun) -> Option<f64> {
        match self {
            Self::PathLength => Some(run.length),
            Self::GroupScore => run.group_score.map(|score| score as f64),
            Self::GroupReach => run.group_reach,
            Self::BandVariance20 => run.bands.map(|bands| bands.of_20),
            Self::BandVariance100 => run.bands.map(|bands| bands.of_100),
            Self::Seconds => run.solution.as_ref().map(|solution| solution.seconds),
        }
    }
}

/// A method's runs, or a given order as one run.
#[derive(Clone, Debug)]
pub(crate) struct MethodRuns {
    pub name: String,
    pub is_reconstruction: bool,
    /// Whether the lengths in a run's history are plain F(n).
    pub seeks_the_path: bool,
    /// Whether its runs can differ at all.
    pub is_random: bool,
    pub runs: Vec<ScoredRun>,
}

impl MethodRuns {
    pub(super) fn new(spec: &MethodSpec, runs: Vec<ScoredRun>) -> Self {
        Self {
            name: spec.name.clone(),
            is_reconstruction: spec.search.method.is_reconstruction(),
            seeks_the_path: spec.search.objective == Objective::Path,
            is_random: spec.search.method.is_random(),
            runs,
        }
    }

    pub(super) fn of_given_order(name: &str, run: ScoredRun) -> Self {
        Self {
            name: name.to_owned(),
            is_reconstruction: false,
            seeks_the_path: false,
            is_random: false,
            runs: vec![run],
        }
    }

    pub fn label(&self) -> String {
        labelled(&self.name, self.is_reconstruction)
    }

    pub fn values(&self, measure: Measure) -> Vec<f64> {
        self.runs.iter().filter_map(|run| measure.of(run)).collect()
    }

    /// The run with the shortest path; the groups have no say in it.
    pub fn shortest(&self) -> &ScoredRun {
        self.runs.iter().min_by(|a, b| a.length.total_cmp(&b.length)).expect("a method has a run")
    }
}

/// A method's name in tables and figures.
pub(crate) fn labelled(name: &str, is_reconstruction: bool) -> String {
    if is_reconstruction { format!("{name} (reconstruction)") } else { name.to_owned() }
}
