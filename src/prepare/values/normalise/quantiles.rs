//! Gives all samples the same distribution after the log step, as limma's `normalizeQuantiles` does.

use ndarray::ArrayView1;

use super::factors_between;
use crate::matrix::Matrix;
use crate::message::{Message, Messages};
use crate::prepare::record::{Basis, Normalisation};
use crate::prepare::{Normalise, Record};
use crate::statistics::mean;
use crate::words::{excerpt, with_commas};

/// A sample that has less than this share of the fullest sample's values has lost its faint ones.
const LEAST_SHARE_DETECTED: f64 = 0.97;

pub(in crate::prepare) fn equalise(matrix: &mut Matrix, record: &Record, messages: &mut Messages) -> Normalisation {
    let sorted = Vec::from_iter(matrix.values.columns().into_iter().map(sorted_values));
    messages.extend(warning_of_unequal_detection(&sorted, matrix));

    let rows = matrix.values.nrows();
    let measured = || sorted.iter().filter(|values| !values.is_empty());
    let usual = Vec::from_iter(
        (0..rows).map(|rank| mean(measured().map(|values| at_share(values, share_of(rank as f64, rows))))),
    );

    for (mut sample, own) in matrix.values.columns_mut().into_iter().zip(&sorted) {
        for value in sample.iter_mut().filter(|value| !value.is_nan()) {
            let (below, up_to) =
                (own.partition_point(|other| other < value), own.partition_point(|other| other <= value));
            *value = at_share(&usual, share_of((below + up_to - 1) as f64 / 2.0, own.len()));
        }
    }
    let levels = Vec::from_iter(sorted.iter().map(|values| mean(values.iter().copied())));
    Normalisation { basis: Basis::Computed(Normalise::Quantile), factors: factors_between(&levels, record) }
}

fn sorted_values(sample: ArrayView1<f64>) -> Vec<f64> {
    let mut values = Vec::from_iter(sample.iter().copied().filter(|value| !value.is_nan()));
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// How far this rank from 0 lies through so many values.
fn share_of(rank: f64, values: usize) -> f64 {
    if values > 1 { rank / (values - 1) as f64 } else { 0.5 }
}

fn at_share(sorted: &[f64], share: f64) -> f64 {
    let place = share * (sorted.len() - 1) as f64;
    let (low, high) = (sorted[place.floor() as usize], sorted[(place.ceil() as usize).min(sorted.len() - 1)]);
    low + (high - low) * place.fract()
}

fn warning_of_unequal_detection(sorted: &[Vec<f64>], matrix: &Matrix) -> Option<Message> {
    let measured = || (0..sorted.len()).filter(|&sample| !sorted[sample].is_empty());
    let (poorest, fullest) =
        measured().min_by_key(|&at| sorted[at].len()).zip(measured().max_by_key(|&at| sorted[at].len()))?;
    let [few, many] = [poorest, fullest].map(|sample| sorted[sample].len());
    let names = [poorest, fullest].map(|sample| &matrix.sample_names[sample]);
    (LEAST_SHARE_DETECTED * many as f64 > few as f64).then(|| {
        let text = format!(
            "{} has {} values and {} has {}. If the missing ones are the faint ones, `--normalise quantile` pulls the others \
             down, and makes differences where there are none; `--normalise median` does not",
            excerpt(names[0]),
            with_commas(few),
            excerpt(names[1]),
            with_commas(many)
        );
        Message::warning("quantiles-of-unequal-samples", text).about(names)
    })
}
