//! Pooling groups of cells. Counts are summed, and normalised afterwards: the mean of their logs would show how deep a
//! group's cells are, and not what they express.

use ndarray::{Array1, Array2};

use super::Cells;
use crate::error::Result;
use crate::matrix::Matrix;
use crate::message::{Message, Messages};
use crate::prepare::plan::{Plan, SamplePlan};
use crate::prepare::record::Pooling;
use crate::prepare::samples::replicates::Grouping;
use crate::prepare::samples::{columns, units};
use crate::system::memory;
use crate::words::{count, some_of};

/// The mean of fewer cells than this is mostly chance.
const FEW_CELLS: usize = 10;

fn warning_of_few_cells(grouping: &Grouping, plan: &SamplePlan) -> Option<Message> {
    let groups = grouping.names.iter().zip(&grouping.members).filter(|(_, cells)| cells.len() < FEW_CELLS);
    let few = Vec::from_iter(groups.clone().map(|(name, cells)| format!("{name}: {}", cells.len())));
    let remedy = if plan.binned_along().is_some() { "make fewer bins" } else { "`--drop-samples` leaves them out" };
    (!few.is_empty()).then(|| {
        let text = format!(
            "{} with fewer than {FEW_CELLS} cells, whose values are unsure ({}); {remedy}",
            count(few.len(), "column"),
            some_of(&few, 6)
        );
        Message::warning("columns-of-few-cells", text).about(groups.map(|(name, _)| name))
    })
}

/// A value for each gene in each group of cells.
pub(super) struct Pooled {
    pub values: Array2<f64>,
    /// The share of the group's cells that have the gene, unless some values are below zero.
    pub expressing: Option<Array2<f64>>,
}

impl Cells {
    /// Pools the cells before all later steps, if they are counts or if their groups are to be tested.
    pub fn pool(&self, matrix: &mut Matrix, plan: &Plan, messages: &mut Messages) -> Result<Option<Pooling>> {
        let Some(grouping) = columns::grouping(matrix, &plan.samples)? else { return Ok(None) };
        messages.extend(warning_of_few_cells(&grouping, &plan.samples));
        let pooling = match (self.are_summed(plan), plan.design.test()) {
            (true, _) => Pooling::Sums,
            (false, Some(_)) => Pooling::Means,
            (false, None) => return Ok(None),
        };

        match plan.samples.binned_along() {
            Some(_) => units::check_bins(matrix, &grouping, plan)?,
            None => messages.extend(units::check_pooled(matrix, &grouping, plan)?),
        }
        let Pooled { values, expressing } = self.pooled(matrix, &grouping, pooling)?;
        grouping.replace_samples(matrix, values, expressing, plan.samples.averaged_by())?;
        Ok(Some(pooling))
    }

    /// Unless the cells are summed, each gets its log step here.
    pub(super) fn pooled(&self, matrix: &Matrix, grouping: &Grouping, pooling: Pooling) -> Result<Pooled> {
        let are_summed = pooling == Pooling::Sums;
        let shape = (grouping.members.len(), matrix.gene_ids.len());
        let work = format!("pooling the cells into {}", count(shape.0, "column"));
        memory::ensure(
            shape.0.saturating_mul(shape.1 * 5 * size_of::<f64>()),
            &work,
            "Average by an annotation with fewer levels.",
        )?;

        let mut column_of = vec![0; matrix.sample_names.len()];
        for (column, cells) in grouping.members.iter().enumerate() {
            cells.iter().for_each(|&cell| column_of[cell] = column);
        }

        // A cell's values come together, so each group has a row here.
        let sizes = Array1::from_iter(grouping.members.iter().map(|cells| cells.len() as f64));
        let mut measured = Array2::from_shape_fn(shape, |(column, _)| sizes[column]);
        let (mut sums, mut expressing) = (Array2::<f64>::zeros(shape), Array2::<f64>::zeros(shape));
        let (log, mut has_negatives) = (self.log, false);
        matrix.for_each_nonzero(|gene, cell, value| {
            let place = [column_of[cell], gene];
            if value.is_nan() {
                measured[place] -= 1.0;
            } else {
                sums[place] += if are_summed { value.max(0.0) } else { log.of_a_cell(value, f64::NAN) };
                expressing[place] += 1.0;
                has_negatives |= value < 0.0;
            }
        })?;

        // A sum stands for all of a group's cells, so the missing ones are taken to be like the others.
        let values =
            if are_summed { sums * (&sizes.insert_axis(ndarray::Axis(1)) / &measured) } else { sums / &measured };
        let by_gene = |by_group: Array2<f64>| by_group.t().as_standard_layout().into_owned();
        let expressing = (!has_negatives).then(|| by_gene(expressing / &measured));
        Ok(Pooled { values: by_gene(values), expressing })
    }
}
