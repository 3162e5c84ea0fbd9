//! The trimmed mean of M-values (Robinson and Oshlack 2010), with edgeR's defaults.

use ndarray::{Array2, ArrayView1};
use rayon::prelude::*;

use super::geometric_mean;
use crate::statistics::{interpolated_quantile, mean, median, ranks};

/// The shares of the genes that are cut from each end, by their log ratio and by their abundance.
const RATIO_TRIM: f64 = 0.3;
const ABUNDANCE_TRIM: f64 = 0.05;
const LEAST_LOG_RATIO: f64 = 1e-6;

/// `counts` has a row for each sample. The factors multiply to 1.
pub(super) fn factors(counts: &Array2<f64>) -> Vec<f64> {
    let reference = counts.row(reference_sample(counts));
    let factors: Vec<f64> =
        (0..counts.nrows()).into_par_iter().map(|sample| factor(counts.row(sample), reference)).collect();
    let usual = geometric_mean(factors.iter().copied());
    factors.into_iter().map(|factor| factor / usual).collect()
}

/// The reference is the sample whose upper quartile is most typical. If the samples are sparse, it is the one that
/// covers most genes well.
fn reference_sample(counts: &Array2<f64>) -> usize {
    let quartiles: Vec<f64> =
        counts.outer_iter().map(|sample| interpolated_quantile(&mut sample.to_vec(), 0.75) / sample.sum()).collect();
    let typical = mean(quartiles.iter().copied());
    let are_sparse = median(&mut quartiles.clone()) == 0.0;

    let unfitness = |sample: usize| {
        if are_sparse {
            -counts.row(sample).iter().map(|count| count.sqrt()).sum::<f64>()
        } else {
            (quartiles[sample] - typical).abs()
        }
    };
    let unfitnesses: Vec<f64> = (0..counts.nrows()).map(unfitness).collect();
    (0..counts.nrows()).min_by(|&a, &b| unfitnesses[a].total_cmp(&unfitnesses[b])).unwrap_or(0)
}

fn factor(sample: ArrayView1<f64>, reference: ArrayView1<f64>) -> f64 {
    let (total, reference_total) = (sample.sum(), reference.sum());
    let (mut ratios, mut abundances, mut variances) = (Vec::new(), Vec::new(), Vec::new());
    for (&count, &other) in sample.iter().zip(reference).filter(|&(&count, &other)| count > 0.0 && other > 0.0) {
        let (share, other_share) = (count / total, other / reference_total);
        ratios.push((share / other_share).log2());
        abundances.push((share.log2() + other_share.log2()) / 2.0);
        variances.push((total - count) / total / count + (reference_total - other) / reference_total / other);
    }
    if ratios.iter().all(|ratio| ratio.abs() < LEAST_LOG_RATIO) {
        return 1.0;
    }

    let (by_ratio, by_abundance) = (untrimmed(&ratios, RATIO_TRIM), untrimmed(&abundances, ABUNDANCE_TRIM));
    // The sums are taken in a sorted order, so that not even their last digits depend on the order of the file's rows.
    let mut kept: Vec<usize> = (0..ratios.len()).filter(|&gene| by_ratio[gene] && by_abundance[gene]).collect();
    kept.sort_unstable_by_key(|&gene| (ratios[gene].to_bits(), variances[gene].to_bits()));
    let (mut weighted, mut weights) = (0.0, 0.0);
    for gene in kept {
        weighted += ratios[gene] / variances[gene];
        weights += 1.0 / variances[gene];
    }

    let log_factor = weighted / weights;
    if log_factor.is_nan() { 1.0 } else { log_factor.exp2() }
}

fn untrimmed(values: &[f64], share: f64) -> Vec<bool> {
    let lowest = (values.len() as f64 * share).floor() + 1.0;
    let kept = lowest..=values.len() as f64 + 1.0 - lowest;
    ranks(values).iter().map(|rank| kept.contains(rank)).collect()
}
