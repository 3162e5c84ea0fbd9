//! What the plan asks of the experiment's design: a test, the removal of a batch, or changes from a control.
//!
//! All three are checked against the samples' annotations before any value is touched.

pub(super) mod control;
pub(super) mod markers;
pub(super) mod significance;
pub(super) mod testing;

use ndarray::Array2;

use super::ValueKind::{Correlation, Distance};
use super::plan::{DesignPlan, SamplePlan};
use super::record::Relative;
use super::{Log, Record};
use crate::differential::{Batch, Choice, Design, Factor};
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::message::{Message, Messages};
use crate::words::{count, excerpt, listed, some_of};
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
        let mut needed = Choice::parse(plan.test().unwrap_or_default()).names;
        needed.extend(plan.adjust_for.iter().chain(&plan.batch).chain(&plan.within).map(String::as_str));
        needed.extend(plan.markers());
        needed.extend(samples.binned_along().unwrap_or_default().iter().map(String::as_str));

        let mut left_out = leave_out_unlabelled(matrix, &needed, messages)?;
        left_out.extend(Baseline::leave_out_uncontrolled(matrix, plan, messages)?);
        Ok(left_out)
    }

    pub fn of(matrix: &Matrix, plan: &DesignPlan, messages: &mut Messages) -> Result<Self> {
        let design = plan.test().map(|test| Design::new(matrix, &Choice::parse(test), &plan.adjust_for)).transpose()?;
        let spared = design.as_ref().map(|design| design.tested.clone());
        let batch = plan.batch.as_ref().map(|name| Batch::new(Factor::of(matrix, &[name])?, spared)).transpose()?;
        if let Some(batch) = &batch {
            messages.extend(cautions_about(&batch.batches, design.as_ref(), matrix));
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

fn cautions_about(batches: &Factor, design: Option<&Design>, matrix: &Matrix) -> Vec<Message> {
    let (title, members) = (batches.title(), batches.members());
    let mut messages = Vec::new();
    if design.is_some_and(|design| !design.adjustments.contains(&title)) {
        let text = format!(
            "`--remove-batch` changes only the values that are drawn; to allow for {0} in the test too, add `--adjust-for {0}`",
            excerpt(&title)
        );
        messages.push(Message::warning("batch-not-in-the-test", text).about([&title]));
    }

    let lone: Vec<&String> =
        members.iter().filter(|samples| samples.len() == 1).map(|samples| &matrix.sample_names[samples[0]]).collect();
    if !lone.is_empty() {
        let (samples, title) = (count(lone.len(), "sample"), excerpt(&title));
        let text = format!(
            "{samples} alone in a {title} ({}), so `--remove-batch` leaves nothing of their own values",
            some_of(&lone, 4)
        );
        messages.push(Message::warning("samples-alone-in-a-batch", text).about(&lone));
    }

    let mut erased = Vec::new();
    for annotation in matrix.sample_annotations.iter().filter(|annotation| annotation.name != title) {
        let is_alike = |samples: &[usize]| {
            samples.iter().all(|&sample| annotation.values[sample] == annotation.values[samples[0]])
        };
        let varies = !is_alike(&Vec::from_iter(0..batches.of_sample.len()));
        erased.extend((varies && members.iter().all(|samples| is_alike(samples))).then(|| excerpt(&annotation.name)));
    }
    if !erased.is_empty() {
        let (title, shown) = (excerpt(&title), listed(&erased));
        let text = format!("each {title} has a single {shown}, so `--remove-batch` takes those differences out too");
        messages.push(Message::warning("batch-takes-an-annotation", text).about(erased));
    }
    messages
}
