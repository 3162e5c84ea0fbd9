//! The median of ratios (Anders and Huber 2010), as DESeq2 computes it.

use ndarray::{Array2, ArrayView1};

use super::geometric_mean;
use crate::message::{Message, Messages};
use crate::statistics::median;

/// `counts` has a row for each sample, and no gene without any count.
pub(super) fn factors(counts: &Array2<f64>, messages: &mut Messages) -> Vec<f64> {
    let log_means = |log: fn(f64) -> f64| {
        let log_mean = |gene: ArrayView1<f64>| gene.iter().map(|&count| log(count)).sum::<f64>() / gene.len() as f64;
        counts.columns().into_iter().map(log_mean).collect::<Vec<f64>>()
    };

    let reference = log_means(f64::ln);
    if reference.iter().any(|log_mean| log_mean.is_finite()) {
        return against(&reference, counts);
    }

    let text = "every gene has a zero in some sample, so the size factors are those of DESeq2's poscounts";
    messages.push(Message::warning("size-factors-of-positive-counts", text));
    let factors = against(&log_means(|count| if count > 0.0 { count.ln() } else { 0.0 }), counts);
    let usual = geometric_mean(factors.iter().copied());
    factors.into_iter().map(|factor| factor / usual).collect()
}

/// `reference` holds the log of each gene's geometric mean.
fn against(reference: &[f64], counts: &Array2<f64>) -> Vec<f64> {
    let factor = |sample: ArrayView1<f64>| {
        let log_ratios = sample.iter().zip(reference).map(|(count, log_mean)| count.ln() - log_mean);
        median(&mut log_ratios.filter(|ratio| ratio.is_finite()).collect::<Vec<_>>()).exp()
    };
    counts.outer_iter().map(factor).collect()
}
