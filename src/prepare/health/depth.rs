//! Libraries and channels that hold next to nothing.

use super::conditions::Conditions;
use crate::matrix::Matrix;
use crate::prepare::Record;
use crate::prepare::values::normalise::library_sizes;
use crate::statistics::{column_sums, median};
use crate::words::with_commas;

/// A sample has failed if it holds less than this share of what the median sample holds.
const LEAST_SHARE: f64 = 0.1;
/// A library of this many reads is usable, however deep the others are.
const ENOUGH_READS: f64 = 1e6;
const ENOUGH_READS_OF_MICROBES: f64 = 1e4;
/// Or it has failed if it has a value for less than this share of the rows that the median sample has.
const LEAST_SHARE_DETECTED: f64 = 0.3;
/// A few genes may well rise or fall together.
const FEWEST_GENES: usize = 20;

/// What each sample holds, before the log step.
pub(in crate::prepare) struct Depths {
    are_reads: bool,
    are_of_microbes: bool,
    /// It is empty unless the values are amounts.
    totals: Vec<f64>,
    detected: Vec<f64>,
}

impl Depths {
    pub fn of(matrix: &Matrix, record: &Record) -> Self {
        let kind = record.values.kind;
        let are_amounts = kind.is_unlogged() && kind.holds_levels();
        let totals = if are_amounts { library_sizes(&matrix.values) } else { Vec::new() };
        let floor = if are_amounts { 0.0 } else { f64::NEG_INFINITY };
        let detected = column_sums(&matrix.values, |value| if value > floor { 1.0 } else { 0.0 });
        Self { are_reads: kind.is_counts(), are_of_microbes: matrix.holds_taxa(), totals, detected }
    }

    pub(super) fn reads(&self) -> Option<Vec<f64>> {
        self.are_reads.then(|| self.totals.clone())
    }

    pub(super) fn failed(&self, conditions: &Conditions) -> Vec<(usize, String)> {
        let usual_of = |all: &[f64]| median(&mut Vec::from_iter(all.iter().copied().filter(|&one| one > 0.0)));
        let (usual_total, usual_detected) = (usual_of(&self.totals), usual_of(&self.detected));
        if self.detected.len() < 3 || usual_detected.is_nan() || usual_detected < FEWEST_GENES as f64 {
            return Vec::new();
        }
        let enough_reads = if self.are_of_microbes { ENOUGH_READS_OF_MICROBES } else { ENOUGH_READS };
        let whole = |number: f64| with_commas(number.round() as usize);
        let reason_for = |sample: usize| match (self.totals.get(sample), self.detected[sample]) {
            (_, 0.0) => Some("is empty".to_owned()),
            (Some(&reads), _) if self.are_reads && reads < (LEAST_SHARE * usual_total).min(enough_reads) => {
                Some(format!("has only {} reads, where the usual sample has {}", whole(reads), whole(usual_total)))
            }
            (Some(&total), _) if !self.are_reads && total < LEAST_SHARE * usual_total => {
                Some(format!("has only 1/{} of the usual sample's signal", whole(usual_total / total)))
            }
            // Some habitats have far fewer taxa than others.
            (_, detected) if !self.are_of_microbes && detected < LEAST_SHARE_DETECTED * usual_detected => {
                Some(format!(
                    "has a value in only {} rows, where the usual sample has {}",
                    whole(detected),
                    whole(usual_detected)
                ))
            }
            _ => None,
        };
        let reasons = Vec::from_iter((0..self.detected.len()).map(reason_for));

        // All the controls of a pull-down hold little, and that is as it should be. Few reads are a fault in any case.
        let factors = Vec::from_iter(conditions.factors());
        let is_as_its_replicates = |sample: usize| {
            let replicates = conditions.replicates_of(sample, &factors);
            let may_be_meant = !self.are_reads && self.detected[sample] > 0.0 && !replicates.is_empty();
            may_be_meant && replicates.iter().all(|&other| reasons[other].is_some())
        };
        (0..reasons.len())
            .filter_map(|sample| Some((sample, reasons[sample].clone().filter(|_| !is_as_its_replicates(sample))?)))
            .collect()
    }
}
