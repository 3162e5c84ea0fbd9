//! The trimmed mean of M-values (Robinson and Oshlack 2010), with edgeR's defaults.

use std::ops::RangeInclusive;

use ndarray::{Array2, ArrayView1};
use rayon::prelude::*;

use super::geometric_mean;
use crate::statistics::{Remembered, interpolated_quantile, mean, median, of_each_row};

/// The shares of the genes that are cut from each end, by their log ratio and by their abundance.
const RATIO_TRIM: f64 = 0.3;
const ABUNDANCE_TRIM: f64 = 0.05;
const LEAST_LOG_RATIO: f64 = 1e-6;

/// `counts` has a row for each sample. The factors multiply to 1.
pub(super) fn factors(counts: &Array2<f64>) -> Vec<f64> {
    let reference = Reference::of(counts.row(reference_sample(counts)));
    let factors: Vec<f64> =
        (0..counts.nrows()).into_par_iter().map(|sample| reference.factor_of(counts.row(sample))).collect();
    let usual = geometric_mean(factors.iter().copied());
    factors.into_iter().map(|factor| factor / usual).collect()
}

/// The reference is the sample whose upper quartile is most typical. If the samples are sparse, it is the one that
/// covers most genes well.
fn reference_sample(counts: &Array2<f64>) -> usize {
    let quartiles =
        of_each_row(counts, |at, sample| interpolated_quantile(&mut sample.to_vec(), 0.75) / counts.row(at).sum());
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

/// What each sample is compared with.
struct Reference {
    shares: Vec<f64>,
    log_shares: Vec<f64>,
    /// Its part of the variance of each gene's log ratio.
    variances: Vec<f64>,
}

impl Reference {
    fn of(counts: ArrayView1<f64>) -> Self {
        let total = counts.sum();
        let shares = Vec::from_iter(counts.iter().map(|count| count / total));
        let variances = counts.iter().map(|count| (total - count) / total / count).collect();
        Self { log_shares: shares.iter().map(|share| share.log2()).collect(), shares, variances }
    }

    fn factor_of(&self, sample: ArrayView1<f64>) -> f64 {
        let total = sample.sum();
        let genes = Vec::from_iter((0..sample.len()).filter(|&gene| sample[gene] > 0.0 && self.shares[gene] > 0.0));
        let ratios = Vec::from_iter(genes.iter().map(|&gene| (sample[gene] / total / self.shares[gene]).log2()));
        if ratios.iter().all(|ratio| ratio.abs() < LEAST_LOG_RATIO) {
            return 1.0;
        }
        let log_share = Remembered::new(|count| (count / total).log2(), sample.len() / 8);
        let abundances =
            Vec::from_iter(genes.iter().map(|&gene| (log_share.of(sample[gene]) + self.log_shares[gene]) / 2.0));

        let (by_ratio, by_abundance) = (untrimmed(&ratios, RATIO_TRIM), untrimmed(&abundances, ABUNDANCE_TRIM));
        let mut kept = Vec::new();
        for (at, &gene) in genes
            .iter()
            .enumerate()
            .filter(|&(at, _)| by_ratio.contains(&ratios[at]) && by_abundance.contains(&abundances[at]))
        {
            let variance = (total - sample[gene]) / total / sample[gene] + self.variances[gene];
            kept.push(u128::from(ratios[at].to_bits()) << 64 | u128::from(variance.to_bits()));
        }
        // The sums are taken in a sorted order, so that not even their last digits depend on the order of the file's rows.
        kept.sort_unstable();
        let (mut weighted, mut weights) = (0.0, 0.0);
        for (ratio, variance) in
            kept.into_iter().map(|both| (f64::from_bits((both >> 64) as u64), f64::from_bits(both as u64)))
        {
            weighted += ratio / variance;
            weights += 1.0 / variance;
        }

        let log_factor = weighted / weights;
        if log_factor.is_nan() { 1.0 } else { log_factor.exp2() }
    }
}

/// The values whose ranks are left once this share is cut from each end. Equal values share their mean rank, so they stay or
/// go together. Only the two values at the cuts need to be found, which is much quicker than ranking them all.
fn untrimmed(values: &[f64], share: f64) -> RangeInclusive<f64> {
    let cut = (values.len() as f64 * share) as usize;
    let mut keys = Vec::from_iter(values.iter().map(|&value| sortable(value + 0.0)));
    let (_, &mut lowest, above) = keys.select_nth_unstable(cut);
    let highest = (values.len() - 2 * cut).checked_sub(2).map_or(lowest, |place| *above.select_nth_unstable(place).1);

    let stays = |key: i64| {
        let (below, up_to) =
            (keys.iter().filter(|&&other| other < key).count(), keys.iter().filter(|&&other| other <= key).count());
        (2 * (cut + 1)..=2 * (values.len() - cut)).contains(&(below + 1 + up_to))
    };
    let value_of = |key: i64| f64::from_bits(sortable(f64::from_bits(key.cast_unsigned())).cast_unsigned());
    let start = if stays(lowest) { value_of(lowest) } else { value_of(lowest).next_up() };
    start..=if stays(highest) { value_of(highest) } else { value_of(highest).next_down() }
}

/// A whole number that sorts as the value does. The same steps turn its bits back.
fn sortable(value: f64) -> i64 {
    let bits = value.to_bits().cast_signed();
    bits ^ ((bits >> 63).cast_unsigned() >> 1).cast_signed()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::statistics::ranks;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]
        #[test]
        fn trimming_keeps_what_ranking_every_value_would(values in prop::collection::vec(-4..5i32, 1..40)) {
            let values = Vec::from_iter(values.into_iter().map(f64::from));
            let lowest = (values.len() as f64 * RATIO_TRIM).floor() + 1.0;
            let (kept, kept_ranks) = (untrimmed(&values, RATIO_TRIM), lowest..=values.len() as f64 + 1.0 - lowest);
            for (value, rank) in values.iter().zip(ranks(&values)) {
                prop_assert_eq!(kept.contains(value), kept_ranks.contains(&rank));
            }
        }
    }
}
