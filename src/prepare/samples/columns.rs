//! Makes the columns of the figure from the samples.

use super::bins;
use super::replicates::{self, Grouping};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::prepare::Record;
use crate::prepare::design::{Experiment, control};
use crate::prepare::genes::structure::{Logged, SingleSamples};
use crate::prepare::plan::{Columns, SamplePlan};

/// The columns that are to take the samples' place, if any are.
pub(in crate::prepare) fn grouping(matrix: &Matrix, plan: &SamplePlan) -> Result<Option<Grouping>> {
    match &plan.columns {
        Columns::OneForEachSample => Ok(None),
        Columns::AveragedBy(names) => Grouping::by(matrix, names).map(Some),
        Columns::Bins(bins) => bins::grouping(matrix, *bins, plan).map(Some),
    }
}

/// Removes the batch, subtracts the control and averages the samples. If that changes any value, it returns the values as
/// they were, for the check for noise.
pub(in crate::prepare) fn adjust_and_average(
    matrix: &mut Matrix,
    plan: &SamplePlan,
    experiment: &Experiment,
    record: &Record,
) -> Result<Option<SingleSamples>> {
    let grouping = if record.pooling.is_none() { grouping(matrix, plan)? } else { None };
    if grouping.is_none() && !experiment.changes_values() {
        return Ok(None);
    }

    let before = matrix.values.clone();
    let annotations = if record.are_cells { Vec::new() } else { matrix.sample_annotations.clone() };
    experiment.adjust(&mut matrix.values);
    let mut conditions = Vec::new();
    if let Some(grouping) = grouping {
        let (means, expressing) = (grouping.means(&matrix.values), grouping.expressing(&before));
        conditions.clone_from(&grouping.members);
        grouping.replace_samples(matrix, means, expressing, plan.averaged_by())?;
    }
    // The markers of cells are vouched for by their ranks, whatever the number of cells.
    let is_needed = conditions.is_empty() || !record.are_cells || record.markers.is_none();
    Ok(is_needed.then(|| SingleSamples {
        values: Logged::Held(before),
        experiment: experiment.clone(),
        conditions,
        annotations,
    }))
}

/// Clears what rounding has left of the control's own changes, and sorts the columns. Bins are in order already.
pub(in crate::prepare) fn finish(matrix: &mut Matrix, plan: &SamplePlan, record: &Record) -> Result<()> {
    if record.relative.is_some() {
        control::clear_rounding_errors(&mut matrix.values);
    }
    if plan.binned_along().is_none() { replicates::sort_by(matrix, &plan.sort_by) } else { Ok(()) }
}
