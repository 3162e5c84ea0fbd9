//! `--relative-to` and `--within`: each gene's change from a control, a time zero or a pair's first sample.

use ndarray::Array2;

use crate::differential::{Choice, Factor};
use crate::error::{Error, Result};
use crate::matrix::{Matrix, find_named, short_sample_names};
use crate::message::{Message, Messages};
use crate::prepare::plan::DesignPlan;
use crate::prepare::record::Relative;
use crate::statistics::mean;
use crate::words::{count, excerpt, listed, some_of};

#[derive(Clone, Debug)]
pub(in crate::prepare) struct Baseline {
    pub note: Relative,
    is_a_control: Vec<bool>,
    /// The samples of each pair or series. Without `--within`, all samples form one.
    series: Vec<Vec<usize>>,
}

impl Baseline {
    pub fn of(matrix: &Matrix, plan: &DesignPlan) -> Result<Option<Self>> {
        if plan.control.is_empty() {
            return Ok(None);
        }
        let within = Factor::of(matrix, &plan.within)?;
        let (annotations, control, is_a_control) = match named_samples(matrix, &plan.control) {
            Some(samples) => {
                let names: Vec<String> = samples.iter().map(|&sample| matrix.sample_names[sample].clone()).collect();
                (
                    Vec::new(),
                    listed(&names),
                    (0..matrix.sample_names.len()).map(|sample| samples.contains(&sample)).collect(),
                )
            }
            None => by_annotations(matrix, &Choice::parse(&plan.control))?,
        };
        Ok(Some(Self {
            series: within.members(),
            note: Relative { annotations, control, within: within.names },
            is_a_control,
        }))
    }

    /// Leaves out the pairs or series that lack their control, and returns the names of their samples.
    pub fn leave_out_uncontrolled(
        matrix: &mut Matrix,
        plan: &DesignPlan,
        messages: &mut Messages,
    ) -> Result<Vec<String>> {
        let Some(baseline) = Self::of(matrix, plan)? else { return Ok(Vec::new()) };
        let (control, within) = (excerpt(&baseline.note.control), excerpt(&listed(&baseline.note.within)));
        let mut is_kept = vec![false; baseline.is_a_control.len()];
        for &sample in
            baseline.series.iter().filter(|samples| samples.iter().any(|&one| baseline.is_a_control[one])).flatten()
        {
            is_kept[sample] = true;
        }

        if !within.is_empty() && is_kept == baseline.is_a_control {
            let cause = format!("no {within} has both \"{control}\" and another sample to compare with it");
            return Err(Error::input(cause, "Give `--within` the annotation that pairs the samples, or leave it out."));
        }
        let left_out = matrix.keep_samples(|sample| is_kept[sample]);
        if !left_out.is_empty() {
            let samples = count(left_out.len(), "sample");
            let text = format!(
                "left out {samples} whose {within} has no \"{control}\" to compare with ({})",
                some_of(&left_out, 12)
            );
            messages.push(Message::warning("samples-without-a-control", text).about(&left_out));
        }
        Ok(left_out)
    }

    /// Where a gene was not measured in the control, its changes are missing.
    pub fn subtract_from(&self, values: &mut Array2<f64>) {
        for samples in &self.series {
            let controls: Vec<usize> = samples.iter().copied().filter(|&sample| self.is_a_control[sample]).collect();
            for mut gene in values.outer_iter_mut() {
                let level = mean(controls.iter().map(|&control| gene[control]));
                for &sample in samples {
                    gene[sample] -= level;
                }
            }
        }
    }
}

/// The mean of the controls' own changes is zero, but for a rounding error that a table would print in full.
pub(in crate::prepare) fn clear_rounding_errors(changes: &mut Array2<f64>) {
    const RELATIVE_ROUNDING: f64 = 1e-12;
    for mut gene in changes.outer_iter_mut() {
        let largest = gene.fold(0.0, |largest: f64, change| largest.max(change.abs()));
        gene.mapv_inplace(|change| if change.abs() < RELATIVE_ROUNDING * largest { 0.0 } else { change });
    }
}

/// The samples that the entries name, unless they name annotations.
fn named_samples(matrix: &Matrix, entries: &[String]) -> Option<Vec<usize>> {
    let short_names = short_sample_names(&matrix.sample_names);
    let sample = |entry: &String| {
        let as_in_figures = || find_named(short_names.as_ref()?, entry, "sample").ok();
        find_named(&matrix.sample_names, entry, "sample")
            .ok()
            .or_else(as_in_figures)
            .filter(|_| matrix.sample_classes(entry).is_err())
    };
    entries.iter().map(sample).collect()
}

/// The annotations' names, the control's level, and for each sample whether it has that level.
fn by_annotations(matrix: &Matrix, choice: &Choice) -> Result<(Vec<String>, String, Vec<bool>)> {
    // A sample without a level is no control, but its change from the control can still be shown.
    let all: Vec<_> = choice.names.iter().map(|name| matrix.sample_classes(name)).collect::<Result<_>>()?;
    let labelled: Vec<usize> = (0..matrix.sample_names.len())
        .filter(|&sample| all.iter().all(|classes| !classes.of_gene[sample].is_empty()))
        .collect();
    let mut outline = Matrix::of_samples(matrix.sample_names.clone(), matrix.sample_annotations.clone());
    outline.select_samples(&labelled);

    let factor = Factor::with_control(&outline, choice)?;
    let mut is_a_control = vec![false; matrix.sample_names.len()];
    for (&sample, &level) in labelled.iter().zip(&factor.of_sample) {
        is_a_control[sample] = level == 0;
    }
    Ok((factor.names, factor.levels[0].clone(), is_a_control))
}
