//! Running a method on profiles.

use ndarray::Array2;
use serde::{Deserialize, Serialize};

use crate::control::{Budget, Control};
use crate::distance::{Distance, Profiles};
use crate::error::{Error, Result};
use crate::order::{Coherent, Method, Parameters, Problem, Shape, Solution, solve};
use crate::words::name_of;

/// What an order should be good at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Objective {
    /// The shortest path: each gene beside its closest matches
    #[default]
    Path,
    /// Smooth between neighbours, and with large groups in one piece
    Coherent,
}

/// The method, and what it strives for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, clap::Args)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[command(next_help_heading = "Ordering", about = None, long_about = None)]
#[non_exhaustive]
pub struct SearchOptions {
    /// The ordering method
    #[arg(long, value_enum, default_value_t)]
    pub method: Method,
    /// What the order should be good at
    #[arg(long, value_enum, default_value_t)]
    pub objective: Objective,
    /// The same seed gives the same order
    #[arg(long, value_name = "N", default_value_t = Self::default().seed)]
    pub seed: u64,
    /// Search for this long, then keep the best order so far
    #[arg(long, value_name = "SECONDS")]
    pub time_limit: Option<f64>,
}

impl Default for SearchOptions {
    fn default() -> Self {
        Self { method: Method::default(), objective: Objective::default(), seed: 1, time_limit: None }
    }
}

impl SearchOptions {
    pub(super) fn check(&self, parameters: &Parameters) -> Result<()> {
        // TOML, which repeats a run, holds no larger whole number.
        Error::unless_within("seed", Some(self.seed), 0..=i64::MAX as u64)?;
        Error::unless_within("time-limit", self.time_limit, 0.0..=1e8)?;
        parameters.check()
    }

    /// The length is the plain one under either objective, and a bound is given only where it bounds that.
    pub(super) fn order_profiles(
        &self,
        profiles: &Profiles,
        parameters: &Parameters,
        control: &Control,
    ) -> Result<Solution> {
        let plain = Problem { costs: profiles, shape: Shape::Path };
        if self.objective == Objective::Path {
            return self.order_problem(plain, parameters, control);
        }
        let budget = Budget::new(control, self.time_limit);
        let costs = Coherent::new(profiles);
        let solution = solve(Problem { costs: &costs, ..plain }, self.method, parameters, self.seed, &budget)?;
        Ok(Solution { length: plain.length(&solution.order), lower_bound: None, ..solution })
    }

    pub(super) fn order_problem(
        &self,
        problem: Problem,
        parameters: &Parameters,
        control: &Control,
    ) -> Result<Solution> {
        solve(problem, self.method, parameters, self.seed, &Budget::new(control, self.time_limit))
    }

    /// Why the search ended early, for the report; it also warns of that, and of parameters without effect.
    pub(super) fn review(
        &self,
        solution: &Solution,
        given: &Parameters,
        control: &Control,
        warnings: &mut Vec<String>,
    ) -> Option<&'static str> {
        let used = solution.parameters.fields();
        for unused in given.fields().keys().filter(|name| !used.contains_key(*name)) {
            warnings.push(format!("--{unused} has no effect on {}", name_of(self.method)));
        }
        let (reason, cause) = if control.is_stopped() {
            ("interrupt", "was interrupted")
        } else {
            ("time-limit", "reached its time limit")
        };
        warnings.extend(solution.cut_short.then(|| format!("the search {cause}; this is the best order so far")));
        solution.cut_short.then_some(reason)
    }
}

pub(super) fn refuse_a_tsplib_objective(objective: Objective) -> Result<()> {
    match objective {
        Objective::Path => Ok(()),
        Objective::Coherent => {
            Err(Error::usage("--objective coherent needs expression profiles", "Leave it out for a TSPLIB instance."))
        }
    }
}

/// Orders rows that are already in memory, and returns their indices in that order.
///
/// The rows are used as they are, with no log step or scaling. NaN marks a missing cell; two rows
/// are then compared on the columns that both have.
///
/// ```
/// use geneorder::{Distance, SearchOptions};
///
/// let rows = [[0.0, 0.1], [5.0, 5.2], [1.0, 0.9], [4.0, 4.1]];
/// let order = geneorder::order_rows(&rows, Distance::Euclidean, &SearchOptions::default())?;
/// assert_eq!(order, [0, 2, 3, 1]);
/// # Ok::<(), geneorder::Error>(())
/// ```
pub fn order_rows(rows: &[impl AsRef<[f64]>], distance: Distance, search: &SearchOptions) -> Result<Vec<usize>> {
    let parameters = Parameters::default();
    search.check(&parameters)?;
    let Some(width) = rows.first().map(|row| row.as_ref().len()) else { return Ok(Vec::new()) };
    let is_unusable = |row: &[f64]| {
        row.len() != width || row.iter().all(|value| value.is_nan()) || row.iter().any(|value| value.abs() > 1e30)
    };
    if let Some(at) = rows.iter().position(|row| is_unusable(row.as_ref())) {
        return Err(Error::input(
            format!("the row at index {at} cannot be ordered"),
            "Give rows of equal length, each with a measured value and none beyond 1e30.",
        ));
    }
    let values = Array2::from_shape_fn((rows.len(), width), |(row, column)| rows[row].as_ref()[column]);
    let solution = search.order_profiles(&Profiles::new(values, distance), &parameters, &Control::default())?;
    Ok(solution.order.iter().map(|&row| row as usize).collect())
}
