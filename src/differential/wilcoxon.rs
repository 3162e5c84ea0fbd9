//! Wilcoxon's rank-sum test of each level's cells against all others, corrected for ties.
//!
//! Most values are zeros, which share one rank, so only the others are sorted. They are gathered for some of the genes at
//! a time, in a few passes over the matrix.

use std::ops::Range;

use rayon::prelude::*;
use statrs::function::erf::erfc;

use super::Factor;
use crate::error::Result;
use crate::matrix::Matrix;

/// One pass gathers at least this many values, and a larger matrix takes about this many passes.
const LEAST_VALUES_AT_ONCE: usize = 16_000_000;
const MOST_PASSES: usize = 6;
const SIGN_BIT: u32 = 1 << 31;

/// How one gene stands in one level, against the rest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RankSum {
    /// The z-score of the sum of ranks. It is positive if the gene is higher in the level.
    pub score: f64,
    pub mean_inside: f64,
    pub mean_outside: f64,
}

impl RankSum {
    pub fn p_value(self) -> f64 {
        erfc(self.score.abs() / std::f64::consts::SQRT_2)
    }
}

/// The result for each gene and level. `scaled` gives a value as it is ranked, from its column and itself, and must leave
/// zero as it is. `nonzero` counts each gene's values that are not zero. A missing value counts as zero.
pub(crate) fn rank_sums(
    matrix: &Matrix,
    levels: &Factor,
    nonzero: &[usize],
    scaled: impl Fn(usize, f64) -> f64 + Sync,
) -> Result<Vec<Vec<RankSum>>> {
    let sizes = Vec::from_iter(levels.members().iter().map(|cells| cells.len() as f64));
    let at_once = LEAST_VALUES_AT_ONCE.max(nonzero.iter().sum::<usize>() / MOST_PASSES);

    let mut results = Vec::new();
    for genes in passes(nonzero, at_once) {
        let mut gathered = Vec::from_iter(nonzero[genes.clone()].iter().map(|&values| Vec::with_capacity(values)));
        matrix.for_each_nonzero(|gene, cell, value| {
            if genes.contains(&gene) && !value.is_nan() {
                gathered[gene - genes.start].push(Observation::new(scaled(cell, value), levels.of_sample[cell]));
            }
        })?;
        results.par_extend(gathered.into_par_iter().map(|observations| of_one_gene(observations, &sizes)));
    }
    Ok(results)
}

/// Each pass ends with the gene that brings it to `at_once` values.
fn passes(nonzero: &[usize], at_once: usize) -> Vec<Range<usize>> {
    let (mut passes, mut start, mut held) = (Vec::new(), 0, 0);
    for (gene, values) in nonzero.iter().enumerate() {
        held += values;
        if held > at_once || gene + 1 == nonzero.len() {
            passes.push(start..gene + 1);
            (start, held) = (gene + 1, 0);
        }
    }
    passes
}

/// A value in single precision and its cell's level, packed so that they sort by the value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Observation(u64);

impl Observation {
    fn new(value: f64, level: usize) -> Self {
        let bits = (value as f32).to_bits();
        let key = if bits & SIGN_BIT == 0 { bits | SIGN_BIT } else { !bits };
        Self(u64::from(key) << 32 | level as u64)
    }

    fn value(self) -> f64 {
        let key = (self.0 >> 32) as u32;
        f64::from(f32::from_bits(if key & SIGN_BIT == 0 { !key } else { key ^ SIGN_BIT }))
    }

    fn level(self) -> usize {
        self.0 as u32 as usize
    }
}

fn of_one_gene(mut observations: Vec<Observation>, sizes: &[f64]) -> Vec<RankSum> {
    observations.retain(|one| one.value() != 0.0);
    observations.sort_unstable();
    let cells: f64 = sizes.iter().sum();
    let zeros = (cells - observations.len() as f64).max(0.0);
    let negatives = observations.partition_point(|one| one.value() < 0.0) as f64;

    // Every cell starts with the rank of the zeros, and the others are then moved to their own.
    let rank_of_zero = negatives + (zeros + 1.0) / 2.0;
    let mut rank_sums = Vec::from_iter(sizes.iter().map(|size| size * rank_of_zero));
    let (mut sums, mut ties, mut below) = (vec![0.0; sizes.len()], zeros.powi(3) - zeros, 0.0);
    for tied in observations.chunk_by(|a, b| a.0 >> 32 == b.0 >> 32) {
        let (value, size) = (tied[0].value(), tied.len() as f64);
        let rank = below + (size + 1.0) / 2.0 + if value > 0.0 { zeros } else { 0.0 };
        for one in tied {
            rank_sums[one.level()] += rank - rank_of_zero;
            sums[one.level()] += value;
        }
        ties += size.powi(3) - size;
        below += size;
    }

    let (untied, total) = (1.0 - ties / (cells.powi(3) - cells), sums.iter().sum::<f64>());
    let of_level = |(level, &inside): (usize, &f64)| {
        let spread = (untied * inside * (cells - inside) * (cells + 1.0) / 12.0).sqrt();
        RankSum {
            score: if spread > 0.0 { (rank_sums[level] - inside * (cells + 1.0) / 2.0) / spread } else { 0.0 },
            mean_inside: sums[level] / inside,
            mean_outside: (total - sums[level]) / (cells - inside),
        }
    };
    sizes.iter().enumerate().map(of_level).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::statistics::{Divisor, mean, ranks, variance};

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::with_cases(64) })]
        #[test]
        fn the_score_is_that_of_ranking_every_cell(values in prop::collection::vec(prop_oneof![Just(0), -2..4], 30)) {
            let values = Vec::from_iter(values.into_iter().map(f64::from));
            let observations = (0..30).map(|cell| Observation::new(values[cell], usize::from(cell >= 8)));
            let found = of_one_gene(observations.collect(), &[8.0, 22.0])[0];

            // This is the spread of a sum of 8 ranks that are drawn from the 30 without replacement.
            let ranks = ranks(&values);
            let spread = (variance(ranks.iter().copied(), Divisor::Sample) * 8.0 * 22.0 / 30.0).sqrt();
            prop_assert!((found.score * spread - (ranks[..8].iter().sum::<f64>() - 8.0 * 15.5)).abs() < 1e-9);
            prop_assert!((found.mean_outside - mean(values[8..].iter().copied())).abs() < 1e-12);
        }
    }

    #[test]
    fn the_passes_cover_each_gene_once() {
        assert_eq!(passes(&[3, 0, 4, 9, 1, 0], 5), [0..3, 3..4, 4..6]);
    }
}
