//! What the plan asks of the experiment's design: a test, the removal of a batch, or changes from a control.
//!
//! All three are checked against the samples' annotations before any value is touched.

pub(super) mod absence;
mod cautions;
pub(super) mod control;
pub(super) mod markers;
pub(super) mod significance;
pub(super) mod testing;

use ndarray::{Array2, ArrayView1};

use super::ValueKind::{Correlation, Distance};
use super::plan::{DesignPlan, SamplePlan};
use super::record::Relative;
use super::{Log, Record};
use crate::differential::{Batch, Design, Factor};
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::message::{Message, Messages};
use crate::words::{count, excerpt, some_of};
use control::Baseline;

#[derive(Clone, Debug)]
pub(super) struct Experiment {
    pub design: Option<Design>,
    pub batch: Option<Batch>,
    pub baseline: Option<Baseline>,
}

impl Experiment {
    /// Leaves out the samples that the design has no place for, and returns their names.
    pub fn leave_out_strays(
        matrix: &mut Matrix,
        plan: &DesignPlan,
        samples: &SamplePlan,
        messages: &mut Messages,
    ) -> Result<Vec<String>> {
        let mut needed = plan.tested_annotations();
        needed.extend(plan.adjust_for.iter().chain(&plan.batch).chain(&plan.within).map(String::as_str));
        needed.extend(plan.markers());
        needed.extend(samples.binned_along().unwrap_or_default().iter().map(String::as_str));

        let mut left_out = leave_out_unlabelled(matrix, &needed, messages)?;
        if plan.asks_anything() {
            left_out.extend(leave_out_empty(matrix, messages));
        }
        left_out.extend(Baseline::leave_out_uncontrolled(matrix, plan, messages)?);
        Ok(left_out)
    }

    pub fn of(matrix: &Matrix, plan: &DesignPlan, messages: &mut Messages) -> Result<Self> {
        // An odd cell may be the very reason why the design is refused.
        let used =
            plan.tested_annotations().into_iter().chain(plan.adjust_for.iter().chain(&plan.batch).map(String::as_str));
        messages.extend(used.filter_map(|name| cautions::of_an_odd_cell(matrix, name)));

        let design = plan.test().map(|test| Design::new(matrix, test, &plan.adjust_for)).transpose()?;
        if let Some((asked, design)) = plan.test().zip(design.as_ref()) {
            messages.extend(cautions::of_the_control(asked, design, matrix));
            messages.extend(cautions::of_the_period(design, matrix));
        }
        let batch =
            plan.batch.as_ref().map(|name| Batch::new(Factor::of(matrix, &[name])?, design.as_ref())).transpose()?;
        if let Some(batch) = &batch {
            messages.extend(cautions::of_a_batch(&batch.batches, design.as_ref(), matrix));
        }
        Ok(Self { design, batch, baseline: Baseline::of(matrix, plan)? })
    }

    /// The record's notes of the batch and of the control.
    pub fn notes(&self) -> (Option<String>, Option<Relative>) {
        let batch = self.batch.as_ref().map(|batch| batch.batches.title());
        (batch, self.baseline.as_ref().map(|baseline| baseline.note.clone()))
    }

    pub fn changes_values(&self) -> bool {
        self.batch.is_some() || self.baseline.is_some()
    }

    /// Removes the batch, and then subtracts the control.
    pub fn adjust(&self, values: &mut Array2<f64>) {
        if let Some(batch) = &self.batch {
            batch.remove_from(values);
        }
        if let Some(baseline) = &self.baseline {
            baseline.subtract_from(values);
        }
    }

    /// Fails unless differences between the values mean the same at every level, as they do for logs.
    pub fn check_scale(&self, record: &Record) -> Result<()> {
        let flags = [
            (self.design.is_some(), "`--test`"),
            (self.batch.is_some(), "`--remove-batch`"),
            (self.baseline.is_some(), "`--relative-to`"),
        ];
        let Some((_, flag)) = flags.into_iter().find(|&(is_given, _)| is_given) else { return Ok(()) };
        let kind = record.values.kind;
        if matches!(kind, Correlation | Distance) || (kind.is_unlogged() && record.log.applied == Log::None) {
            let cause =
                format!("{flag} needs logged values or counts that it may log, and these are {}", kind.in_words());
            return Err(Error::input(cause, "Leave out `--log none`, or say what the values are with `--values`."));
        }
        Ok(())
    }
}

/// Leaves out the samples that lack a level of one of these annotations, and returns their names.
fn leave_out_unlabelled(matrix: &mut Matrix, annotations: &[&str], messages: &mut Messages) -> Result<Vec<String>> {
    let mut left_out = Vec::new();
    for &name in annotations {
        let classes = matrix.sample_classes(name).map_err(|error| match matrix.sample_annotations.is_empty() {
            true => error.advising("Give the samples' conditions in a `--sample-sheet`."),
            false => error,
        })?;
        let title = excerpt(&classes.title);
        if classes.names.is_empty() {
            return Err(Error::input(format!("no sample has a {title}"), "Fill in that column of the sample sheet."));
        }

        let unlabelled = matrix.keep_samples(|sample| !classes.of_gene[sample].is_empty());
        if !unlabelled.is_empty() {
            let text = format!(
                "left out {} with no {title} ({})",
                count(unlabelled.len(), "sample"),
                some_of(&unlabelled, 12)
            );
            messages.push(Message::warning("samples-without-a-level", text).about(&unlabelled));
        }
        left_out.extend(unlabelled);
    }
    Ok(left_out)
}

/// A library without reads would make every gene differ. Values with a sign, or small ones, may well be zero throughout.
fn leave_out_empty(matrix: &mut Matrix, messages: &mut Messages) -> Vec<String> {
    const LEAST_ROWS: usize = 10;
    const BEYOND_LOGS_AND_CODES: f64 = 30.0;
    let is_blank = |sample: ArrayView1<f64>| !sample.iter().any(|value| value.abs() > 0.0);
    let blank = Vec::from_iter(matrix.values.columns().into_iter().map(is_blank));
    let are_levels = || {
        !matrix.values.iter().any(|&value| value < 0.0)
            && matrix.values.iter().any(|&value| value > BEYOND_LOGS_AND_CODES)
    };
    if matrix.values.nrows() < LEAST_ROWS
        || matrix.origin.possible_cells.is_some()
        || !blank.contains(&true)
        || !are_levels()
    {
        return Vec::new();
    }

    let empty = matrix.keep_samples(|sample| !blank[sample]);
    let text = format!("left out {} with no value above zero ({})", count(empty.len(), "sample"), some_of(&empty, 12));
    messages.push(Message::warning("empty-samples-not-tested", text).about(&empty));
    empty
}
