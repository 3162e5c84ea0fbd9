//! Pooling groups of cells. Counts are summed, and normalised afterwards: the mean of their logs would show how deep a
//! group's cells are, and not what they express.

use ndarray::{Array1, Array2};

use super::Cells;
use super::survey::PARTS;
use crate::error::Result;
use crate::matrix::{Entries, Matrix};
use crate::message::{Message, Messages};
use crate::prepare::plan::{Plan, SamplePlan};
use crate::prepare::record::Pooling;
use crate::prepare::samples::replicates::Grouping;
use crate::prepare::samples::{columns, units};
use crate::statistics::range_of;
use crate::system::memory;
use crate::words::{count, some_of};

/// The mean of fewer cells than this is mostly chance.
const FEW_CELLS: usize = 10;
/// The parts of the pass together hold no more totals than this, unless one alone needs more.
const MOST_TOTALS: usize = 4_000_000;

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

/// One gene in one group of cells.
#[derive(Clone, Copy, Default)]
struct Total {
    sum: f64,
    /// How many cells have a value other than zero, and how many have a missing one.
    cells: u32,
    missing: u32,
}

/// What one part of the pass has found. A cell's values come together, so the totals go group by group.
struct Part {
    totals: Vec<Total>,
    has_negatives: bool,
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

        let (log, genes) = (self.log, shape.1);
        let add = |part: &mut Part, entries: &Entries| {
            for (cell, own_genes, values) in entries.by_sample() {
                let totals = &mut part.totals[column_of[cell] * genes..][..genes];
                for (&gene, &value) in own_genes.iter().zip(values) {
                    let total = &mut totals[gene as usize];
                    if value.is_nan() {
                        total.missing += 1;
                    } else {
                        total.sum += if are_summed { value.max(0.0) } else { log.of_a_cell(value, f64::NAN) };
                        total.cells += 1;
                    }
                }
            }
            part.has_negatives |= range_of(&entries.values).0 < 0.0;
        };
        matrix.origin.progress.start("pooling the cells");
        let nothing = || Part { totals: vec![Total::default(); shape.0 * genes], has_negatives: false };
        let parts = matrix.gather_nonzero(0..genes, (MOST_TOTALS / (shape.0 * genes)).min(PARTS), nothing, add)?;

        let over_the_parts = |term: fn(&Total) -> f64| {
            Array2::from_shape_fn(shape, |(group, gene)| {
                parts.iter().fold(0.0, |sum, part| sum + term(&part.totals[group * genes + gene]))
            })
        };
        let sizes = Array1::from_iter(grouping.members.iter().map(|cells| cells.len() as f64));
        let measured = -over_the_parts(|total| f64::from(total.missing)) + sizes.view().insert_axis(ndarray::Axis(1));
        let (sums, expressing) = (over_the_parts(|total| total.sum), over_the_parts(|total| f64::from(total.cells)));
        let has_negatives = parts.iter().any(|part| part.has_negatives);
        drop(parts);

        // A sum stands for all of a group's cells, so the missing ones are taken to be like the others.
        let values =
            if are_summed { sums * (&sizes.insert_axis(ndarray::Axis(1)) / &measured) } else { sums / &measured };
        let by_gene = |by_group: Array2<f64>| by_group.t().as_standard_layout().into_owned();
        let expressing = (!has_negatives).then(|| by_gene(expressing / &measured));
        Ok(Pooled { values: by_gene(values), expressing })
    }
}
