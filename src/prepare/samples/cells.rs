//! The steps that only single cells take: finding their markers by ranks, and pooling them.
//!
//! Cells give the same result however they are stored. If they are too many to hold, `shrinking.rs` does in a few passes
//! what the later steps would do to them, and leaves an ordinary matrix.

mod pooling;
mod shrinking;
mod survey;

pub(in crate::prepare) use shrinking::CellValues;
pub(crate) use shrinking::Thinned;
pub(in crate::prepare) use survey::{CELLS_JUDGED, Survey};

use crate::error::{Error, Result};
use crate::matrix::{Duplicates, LogBase, Matrix};
use crate::message::{Message, Messages};
use crate::prepare::design::markers::Markers;
use crate::prepare::genes::{Genes, filters};
use crate::prepare::plan::Plan;
use crate::prepare::record::{ExpressionCut, MarkerCut};
use crate::prepare::samples::units::{FEWEST_CELLS, Nature};
use crate::prepare::values::kind::{Clues, SURELY_CELLS, Shape};
use crate::prepare::values::normalise::Libraries;
use crate::prepare::{Log, LogStep, Record, Status, ValueKind};
use crate::words::name_of;

/// A sparse matrix of up to this many values is simply held in memory.
const FEW_VALUES: usize = 4_000_000;
/// A printed page has about this many rows of pixels.
pub(in crate::prepare) const GENES_IN_A_FIGURE: usize = 2000;

pub(in crate::prepare) fn hold_in_memory_if_small(matrix: &mut Matrix) -> Result<()> {
    let values = matrix.gene_ids.len().saturating_mul(matrix.sample_names.len());
    if values <= FEW_VALUES || !may_be_cells(matrix) { matrix.hold_in_memory() } else { Ok(()) }
}

/// Whether the samples are many, and came in a format for single cells.
pub(in crate::prepare) fn may_be_cells(matrix: &Matrix) -> bool {
    matrix.origin.possible_cells.is_some_and(|samples| samples >= FEWEST_CELLS)
}

/// How many genes a figure of this many cells shows, unless the user chooses.
pub(in crate::prepare) fn genes_in_a_figure(cells: usize) -> usize {
    const USUAL_VALUES: usize = 10_000_000;
    const FEWEST_GENES: usize = 20;
    (USUAL_VALUES / cells).clamp(FEWEST_GENES, GENES_IN_A_FIGURE)
}

/// Whether the samples are single cells. This is decided here alone, from the values and the annotations together.
pub(in crate::prepare) fn are_cells(
    matrix: &Matrix,
    kind: ValueKind,
    shape: &Shape,
    clues: &Clues,
    plan: &Plan,
    messages: &mut Messages,
) -> bool {
    let samples = matrix.origin.possible_cells.unwrap_or(shape.samples());
    let are_sparse = |zeros: f64| samples >= FEWEST_CELLS && shape.zero_share > zeros;
    let comes_as_cells = matrix.origin.possible_cells.is_some();
    let is_tested_unpooled = plan.design.test().is_some() && plan.samples.averaged_by().is_empty();
    match (kind, clues.nature) {
        (ValueKind::CellCounts, _) => true,
        (ValueKind::Counts, _) => false,
        _ if clues.has_cell_barcodes => true,
        (_, Nature::Samples) => false,
        (_, Nature::Cells) if comes_as_cells || (plan.design.test().is_some() && are_sparse(0.2)) => true,
        _ if comes_as_cells && (are_sparse(0.5) || samples >= SURELY_CELLS) => true,
        _ if comes_as_cells && are_sparse(0.3) && is_tested_unpooled => {
            let text = "these samples have many zeros, and may be single cells. If so, they are no replicates, and the test \
                        needs `--average-by` with their donors";
            messages.push(Message::warning("perhaps-cells", text));
            false
        }
        _ if comes_as_cells => are_sparse(0.3),
        // A table of taxa looks the same. Ranks suit that too, but it must not be denied a test.
        (kind, _) => kind == ValueKind::Log && plan.design.markers().is_some() && are_sparse(0.5),
    }
}

pub(in crate::prepare) struct Cells {
    survey: Survey,
    log: LogStep,
    /// The base of values that came logged, if it is known.
    base: Option<LogBase>,
}

impl Cells {
    pub fn new(survey: Survey, record: &Record) -> Self {
        Self { survey, log: record.log, base: record.values.base }
    }

    /// The totals of all genes, which stay the cells' sizes when most genes are dropped.
    pub fn libraries(&self) -> Libraries {
        Libraries { sizes: self.survey.totals.clone(), normalisation: None }
    }

    /// Counts are summed, since the mean of their logs would show how deep a group's cells are.
    fn are_summed(&self, plan: &Plan) -> bool {
        plan.samples.groups_the_samples() && self.log.applied == Log::LogCpm
    }

    /// Refuses what cannot be asked of cells, and holds them in memory if a step needs all their values at once.
    pub fn check_and_hold(&self, matrix: &mut Matrix, plan: &Plan, kind: ValueKind) -> Result<()> {
        check_the_question(plan)?;
        if self.are_summed(plan) {
            return Ok(());
        }

        // A test is on the means of the cells' logs, and no step comes between those two.
        let (is_tested, fits) =
            (plan.design.test().is_some(), matrix.sparse.is_none() || matrix.could_be_held_in_memory());
        let has_awkward_values = self.survey.as_read.missing_cells > 0 || matrix.duplicates != Duplicates::Keep;
        match self.need_of_every_value(plan, kind) {
            Some(refusal) if is_tested || !fits => Err(refusal),
            Some(_) => matrix.hold_in_memory(),
            None if has_awkward_values && fits && !is_tested => matrix.hold_in_memory(),
            None => Ok(()),
        }
    }

    /// The refusal of the first step that would change the cells' zeros, if the plan has such a step.
    fn need_of_every_value(&self, plan: &Plan, kind: ValueKind) -> Option<Error> {
        if matches!(self.log.applied, Log::Log2 | Log::Log10) || kind == ValueKind::Ct {
            let cause = format!("these cells have zeros, which do not suit {}", name_of(self.log.applied));
            return Some(Error::usage(cause, "Set `--log` to log-cpm, log2p1 or none."));
        }
        let steps = [
            ("normalise", plan.values.normalise.is_some()),
            ("library-sizes", plan.values.library_sizes.is_some()),
            ("floor", plan.values.floor.is_some()),
            ("reference-genes", !plan.samples.groups_the_samples() && !plan.values.reference_genes.is_empty()),
            ("min-cpm", plan.design.test().is_some() && plan.filters.least_cpm.is_some()),
        ];
        let (setting, _) = steps.into_iter().find(|&(_, is_planned)| is_planned)?;
        let remedy = "Leave it out, or give their counts with `--average-by`, and it applies to the sums.";
        Some(Error::usage(format!("`--{setting}` cannot be applied to each of these cells"), remedy))
    }

    /// A gene that no cell has is never among the most variable, and is not worth holding.
    pub fn set_aside_undetected(&self, matrix: &Matrix, plan: &Plan, is_auto: bool, genes: &mut Genes) {
        let will_be_thinned = matrix.sparse.is_some() && !plan.samples.groups_the_samples();
        let are_named_otherwise = plan.lists.has_any() || plan.design.markers().is_some();
        let detected = self.survey.nonzero.iter().filter(|&&values| values > 0).count();
        let could_be_drawn = plan.best.top.map_or(will_be_thinned, |top| top > detected);
        if (is_auto || could_be_drawn) && !are_named_otherwise {
            for (status, &values) in genes.statuses.iter_mut().zip(&self.survey.nonzero) {
                status.set_aside_if(values == 0, Status::Unexpressed);
            }
        }
    }

    /// Finds the markers among the genes that pass the expression filter, unless a table has given them.
    pub fn choose_markers(
        &self,
        matrix: &mut Matrix,
        plan: &Plan,
        genes: &mut Genes,
        messages: &mut Messages,
    ) -> Result<(Option<ExpressionCut>, Option<MarkerCut>)> {
        let Some(name) = plan.design.markers().filter(|_| genes.markers.is_none()) else { return Ok((None, None)) };
        let cut = plan.filters.expression_cut();
        filters::choose_expressed(matrix, cut, Some(&self.libraries()), &mut genes.statuses)?;

        let found = Markers::by_ranks(matrix, name, &self.survey.nonzero, &self.survey.totals, self.log, self.base)?;
        Ok((cut, Some(genes.markers.insert(found).choose(matrix, plan, &mut genes.statuses, messages)?)))
    }
}

fn check_the_question(plan: &Plan) -> Result<()> {
    if plan.design.test().is_some() && plan.samples.averaged_by().is_empty() {
        let cause = "`--test` would take each cell for a replicate, but the cells of one donor are none";
        let remedy = "Add `--average-by` with the donor, or find markers with `--markers`. \
                      If the samples are counts but no cells, give `--values counts`.";
        return Err(Error::input(cause, remedy));
    }
    if plan.design.markers().is_some() && !plan.design.adjust_for.is_empty() {
        let cause = "the markers of single cells are found by ranks, which `--adjust-for` cannot change";
        return Err(Error::usage(cause, "Leave it out, or use `--test` with `--average-by` and the donor."));
    }
    Ok(())
}
