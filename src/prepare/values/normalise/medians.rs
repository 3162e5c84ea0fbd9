//! Gives all samples the same median, after the log step.

use ndarray::{Array2, ArrayView1};

use super::{factors_between, geometric_mean, is_linear};
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::prepare::record::{Basis, Normalisation};
use crate::prepare::{Normalise, Record};
use crate::statistics::{mean, median};
use crate::words::excerpt;

/// The median of fewer shared rows than this is mostly chance.
const FEWEST_SHARED: usize = 50;

/// A sample that detects fewer proteins lacks the faint ones, so the median of all that it has would be too high. The
/// medians are therefore taken over the rows that every sample has.
pub(in crate::prepare) fn equalise(matrix: &mut Matrix, record: &Record) -> Result<Normalisation> {
    let is_linear = is_linear(record);
    let medians = medians_of_shared_rows(&matrix.values)
        .unwrap_or_else(|| medians_beside_each_rows_level(&matrix.values, is_linear));
    if let Some(sample) = medians.iter().position(|&median| is_linear && median <= 0.0) {
        let cause = format!("the median of the sample {} is not above zero", excerpt(&matrix.sample_names[sample]));
        return Err(Error::input(cause, "Take the log first with `--log`, or leave out `--normalise median`."));
    }

    let usual = if is_linear { geometric_mean(medians.iter().copied()) } else { mean(medians.iter().copied()) };
    for (mut sample, &median) in matrix.values.columns_mut().into_iter().zip(&medians).filter(|(_, one)| !one.is_nan())
    {
        if is_linear { sample *= usual / median } else { sample -= median - usual }
    }
    Ok(Normalisation { basis: Basis::Computed(Normalise::Median), factors: factors_between(&medians, record) })
}

fn median_of_the_measured(values: impl Iterator<Item = f64>) -> f64 {
    median(&mut Vec::from_iter(values.filter(|value| !value.is_nan())))
}

/// It is None if too few rows are shared. A sample without any value has no say in that.
fn medians_of_shared_rows(values: &Array2<f64>) -> Option<Vec<f64>> {
    let has_any = |line: ArrayView1<f64>| line.iter().any(|value| !value.is_nan());
    let is_measured = Vec::from_iter(values.columns().into_iter().map(has_any));
    let is_shared =
        |&row: &usize| values.row(row).iter().zip(&is_measured).all(|(value, &counts)| !counts || !value.is_nan());
    let shared = Vec::from_iter((0..values.nrows()).filter(is_shared));

    let are_enough =
        shared.len() >= FEWEST_SHARED || shared.len() == values.outer_iter().filter(|&row| has_any(row)).count();
    let median_of = |sample: ArrayView1<f64>| median_of_the_measured(shared.iter().map(|&row| sample[row]));
    are_enough.then(|| values.columns().into_iter().map(median_of).collect())
}

/// In a large cohort hardly any protein is in every sample. Each value is then first set against its own row's mean.
fn medians_beside_each_rows_level(values: &Array2<f64>, is_linear: bool) -> Vec<f64> {
    let levels = Vec::from_iter(values.outer_iter().map(|row| mean(row.iter().copied())));
    let against = |(value, level): (&f64, &f64)| if is_linear { value / level } else { value - level };
    values.columns().into_iter().map(|sample| median_of_the_measured(sample.iter().zip(&levels).map(against))).collect()
}
