//! The steps that single cells take before the others: finding their markers, and then pooling the cells or keeping only
//! the genes that will be drawn. What comes out is an ordinary matrix.

mod pooling;
mod survey;
mod thinning;

pub(super) use survey::Survey;
pub(crate) use thinning::Thinned;

use super::kind::{Clues, Shape};
use super::markers::Markers;
use super::normalise::Libraries;
use super::{AutoChoices, Log, PrepareOptions, Record, Status, ValueKind};
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::message::Messages;
use crate::words::name_of;

/// A sparse matrix of up to this many values is simply held in memory.
pub(super) const FEW_VALUES: usize = 4_000_000;
const FEWEST_CELLS: usize = 50;
/// An h5ad file with this many samples holds cells, even if its values are scaled and so have no zeros.
const SURELY_CELLS: usize = 500;

/// Whether the samples are single cells.
pub(super) fn are_cells(
    matrix: &Matrix,
    kind: ValueKind,
    shape: &Shape,
    clues: &Clues,
    options: &PrepareOptions,
) -> bool {
    let samples = matrix.origin.possible_cells.unwrap_or(shape.samples());
    let are_sparse = |zeros: f64| samples >= FEWEST_CELLS && shape.zero_share > zeros;
    match kind {
        ValueKind::CellCounts => true,
        ValueKind::Counts => false,
        _ if clues.has_cell_barcodes => true,
        _ if matrix.origin.possible_cells.is_some() => are_sparse(0.3) || samples >= SURELY_CELLS,
        // A table of taxa looks the same. Ranks suit that too, but it must not be denied a test.
        kind => kind == ValueKind::Log && options.markers.is_some() && are_sparse(0.5),
    }
}

/// What the steps for cells leave to the later ones.
#[derive(Default)]
pub(super) struct Condensed {
    /// Whether the values have had their log step.
    pub is_logged: bool,
    /// The totals of all genes, if only some genes are left.
    pub libraries: Option<Libraries>,
    pub thinned: Option<Thinned>,
}

/// The matrix, with all that the steps for cells read and change.
pub(super) struct Cells<'a> {
    pub matrix: &'a mut Matrix,
    pub statuses: &'a mut Vec<Status>,
    pub options: &'a mut PrepareOptions,
    pub record: &'a mut Record,
    pub auto: Option<&'a mut AutoChoices>,
    pub messages: &'a mut Messages,
}

impl Cells<'_> {
    /// `markers` are found here, unless a table has given them.
    pub fn condense(mut self, survey: &Survey, markers: &mut Option<Markers>) -> Result<Condensed> {
        let is_sparse = self.matrix.sparse.is_some();
        let grouping = self.options.grouping(self.matrix)?;
        self.check(grouping.is_some())?;

        if let Some(name) = self.options.markers.as_deref().filter(|_| markers.is_none()) {
            let mut found = Markers::by_ranks(self.matrix, name, &survey.nonzero, &survey.totals, self.record.log)?;
            found.choose(self.matrix, self.options, self.statuses, self.record, self.messages)?;
            *markers = Some(found);
        }

        // The markers may have put the levels in another order, which the columns must know.
        let Some(grouping) = grouping.map(|_| self.options.grouping(self.matrix)).transpose()?.flatten() else {
            return if is_sparse { self.thin_out(survey) } else { Ok(Condensed::default()) };
        };
        self.messages.extend(pooling::warning_of_few_cells(&grouping, self.options));
        let are_summed = self.record.log.applied == Log::LogCpm;
        if !are_summed && !is_sparse && self.options.test.is_empty() {
            return Ok(Condensed::default());
        }
        self.pool(grouping, are_summed)
    }

    fn check(&self, is_grouped: bool) -> Result<()> {
        let options = &self.options;
        if !options.test.is_empty() && options.average_by.is_empty() {
            let cause = "`--test` would take each cell for a replicate, but the cells of one donor are none";
            let remedy = "Add `--average-by` with the donor, or find markers with `--markers`. \
                          If the samples are counts but no cells, give `--values counts`.";
            return Err(Error::input(cause, remedy));
        }
        if options.markers.is_some() && !options.adjust_for.is_empty() {
            let remedy = "Leave it out, or use `--test` with `--average-by` and the donor.";
            return Err(Error::usage(
                "the markers of single cells are found by ranks, which `--adjust-for` cannot change",
                remedy,
            ));
        }

        // Sums and a dense matrix take all the later steps as any matrix does.
        let are_summed = is_grouped && self.record.log.applied == Log::LogCpm;
        if are_summed || (self.matrix.sparse.is_none() && options.test.is_empty()) {
            return Ok(());
        }
        if matches!(self.record.log.applied, Log::Log2 | Log::Log10) || self.record.values.kind == ValueKind::Ct {
            let cause = format!("these cells have zeros, which do not suit {}", name_of(self.record.log.applied));
            return Err(Error::usage(cause, "Set `--log` to log-cpm, log2p1 or none."));
        }
        let needing_every_value = [
            ("normalise", options.normalise.is_some()),
            ("library-sizes", options.library_sizes.is_some()),
            ("floor", options.floor.is_some()),
            ("reference-genes", !is_grouped && !options.reference_genes.is_empty()),
            ("min-cpm", is_grouped && options.min_cpm.is_some()),
        ];
        match needing_every_value.into_iter().find(|&(_, is_given)| is_given) {
            Some((flag, _)) => Err(Error::usage(
                format!("`--{flag}` cannot be applied to each of these cells"),
                "Leave it out, or give their counts with `--average-by`, and it applies to the sums.",
            )),
            None => Ok(()),
        }
    }
}
