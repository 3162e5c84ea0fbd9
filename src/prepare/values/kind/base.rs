//! Finds the base of values that came logged. scanpy and Seurat take natural logs, and most other programs base 2.

use ndarray::ArrayView1;

use super::{Clues, ValueKind};
use crate::matrix::{LogBase, Matrix};
use crate::prepare::samples::cells::CELLS_JUDGED;
use crate::statistics::{Divisor, evenly_spread, mean, variance};

const SAMPLES_JUDGED: usize = 24;
const FEWEST_SAMPLES: usize = 4;

/// The values themselves are believed before the file, whose note may be of another layer.
pub(in crate::prepare) fn base_of_logs(kind: ValueKind, matrix: &Matrix, clues: &Clues) -> Option<LogBase> {
    if !matches!(kind, ValueKind::Log | ValueKind::LogRatio) {
        return None;
    }
    // Of cells that are too many to hold only the surveyed ones are at hand, so the same ones are taken of any matrix.
    let surveyed = evenly_spread(matrix.values.ncols(), CELLS_JUDGED);
    let judged = evenly_spread(surveyed.len(), SAMPLES_JUDGED);
    let samples = Vec::from_iter(judged.into_iter().map(|at| matrix.values.column(surveyed[at])));
    let could_be_of_counts = |sample: &ArrayView1<f64>| !sample.iter().any(|&value| value < 0.0);
    let can_tell = samples.len() >= FEWEST_SAMPLES && samples.iter().all(could_be_of_counts);
    let of_the_values = can_tell.then(|| by_single_reads(&samples).or_else(|| by_equal_sums(&samples))).flatten();
    of_the_values.or(matrix.origin.log_base).or(clues.named_base())
}

/// The value before log(x + 1).
fn unlogged(value: f64, base: LogBase) -> f64 {
    (value * base.number().ln()).exp_m1()
}

/// However a sample was scaled, its two lowest values are usually of one read and of two. That holds for some of the
/// genes as well as for all.
fn by_single_reads(samples: &[ArrayView1<f64>]) -> Option<LogBase> {
    const ROUNDING: f64 = 0.01;
    let lowest_above =
        |sample: &ArrayView1<f64>, floor: f64| sample.iter().copied().filter(|&one| one > floor).reduce(f64::min);
    let lowest_two = Vec::from_iter(samples.iter().filter_map(|sample| {
        let lowest = lowest_above(sample, 0.0)?;
        Some((lowest, lowest_above(sample, lowest)?))
    }));
    let votes = LogBase::ALL.map(|base| {
        lowest_two
            .iter()
            .filter(|&&(one, two)| (unlogged(two, base) / unlogged(one, base) - 2.0).abs() < ROUNDING)
            .count()
    });
    let all: usize = votes.iter().sum();
    LogBase::ALL
        .into_iter()
        .zip(votes)
        .find(|&(_, own)| 2 * own >= samples.len().max(2 * FEWEST_SAMPLES) && 4 * own > 3 * all)
        .map(|(base, _)| base)
}

/// Samples that were scaled to the same total show it again under the right base alone.
fn by_equal_sums(samples: &[ArrayView1<f64>]) -> Option<LogBase> {
    const ROUNDING: f64 = 0.003;
    const TIMES_AS_UNEQUAL: f64 = 5.0;
    let spreads = LogBase::ALL.map(|base| {
        let sum_of =
            |sample: &ArrayView1<f64>| sample.iter().filter(|&&one| one > 0.0).map(|&one| unlogged(one, base)).sum();
        let sums: Vec<f64> = samples.iter().map(sum_of).collect();
        variance(sums.iter().copied(), Divisor::Sample).sqrt() / mean(sums)
    });
    let stands_out =
        |own: f64| spreads.iter().filter(|&&other| other > ROUNDING.max(TIMES_AS_UNEQUAL * own)).count() == 2;
    LogBase::ALL.into_iter().zip(spreads).find(|&(_, own)| own < ROUNDING && stands_out(own)).map(|(base, _)| base)
}
