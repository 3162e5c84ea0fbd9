//! Wilcoxon's rank-sum test of each level's cells against all others, corrected for ties.
//!
//! Most values are zeros, which share one rank, so only the others are sorted. They are gathered for some of the genes at
//! a time, in a few passes over the matrix.

mod sorting;

use std::hint::select_unpredictable;
use std::ops::Range;
use std::sync::Mutex;

use rayon::prelude::*;
use statrs::function::erf::erfc;

use super::Factor;
use crate::error::Result;
use crate::matrix::{Entries, Matrix};
use sorting::Keyed;

/// One pass gathers at least this many values, and a larger matrix takes about this many passes.
const LEAST_VALUES_AT_ONCE: usize = 8_000_000;
const MOST_PASSES: usize = 3;
const VALUES_IN_A_BUCKET: usize = 100_000;
const MOST_BUCKETS: usize = 500;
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
/// zero as it is. `nonzero` counts each gene's values that are not zero, with the missing ones, which rank as zero.
pub(crate) fn rank_sums(
    matrix: &Matrix,
    levels: &Factor,
    nonzero: &[usize],
    scaled: impl Fn(usize, f64) -> f64 + Sync,
) -> Result<Vec<Vec<RankSum>>> {
    let sizes = Vec::from_iter(levels.members().iter().map(|cells| cells.len() as f64));
    let at_once = LEAST_VALUES_AT_ONCE.max(nonzero.iter().sum::<usize>() / MOST_PASSES);

    let level_of =
        Vec::from_iter(levels.of_sample.iter().map(|&level| u8::try_from(level).expect("markers have few levels")));

    let passes = runs_of(nonzero, 0..nonzero.len(), at_once, usize::MAX);
    let values_in = |genes: &Range<usize>| nonzero[genes.clone()].iter().sum::<usize>();
    let mut room = vec![0; passes.iter().map(values_in).max().unwrap_or(0) * size_of::<Observation>()];
    let mut results = Vec::new();
    for (pass, genes) in passes.iter().enumerate() {
        matrix.origin.progress.start_part("ranking the cells", pass, passes.len());
        let buckets = Buckets::within(room.as_chunks_mut().0, nonzero, genes.clone());
        let stage = |staged: &mut Vec<Vec<Observation>>, entries: &Entries| {
            let mut of_a_cell = Vec::new();
            for (cell, own_genes, values) in entries.by_sample() {
                let (level, first_gene, of_gene) = (level_of[cell], genes.start, &buckets.of_gene[..]);
                of_a_cell.clear();
                of_a_cell.extend(own_genes.iter().zip(values).map(|(&gene, &value)| {
                    let (bucket, place) = of_gene[gene as usize - first_gene];
                    (bucket, observation(if value.is_nan() { 0.0 } else { scaled(cell, value) }, level, place))
                }));
                sorting::into_lists(&of_a_cell, staged);
            }
            buckets.take_all(staged);
        };
        // The values are sorted anyway, so the order in which the threads bring them does not matter.
        matrix.gather_nonzero(
            genes.clone(),
            8 * rayon::current_num_threads(),
            || vec![Vec::new(); buckets.all.len()],
            stage,
        )?;

        let of_a_bucket = |lists: &mut _, bucket: Mutex<Bucket>| {
            bucket.into_inner().expect("no thread has failed").rank_sums(&sizes, lists)
        };
        let of_buckets: Vec<_> =
            buckets.all.into_par_iter().with_max_len(16).map_init(Default::default, of_a_bucket).collect();
        results.extend(of_buckets.into_iter().flatten());
    }
    Ok(results)
}

/// Cuts the `genes` into runs. Each ends with the gene that takes it beyond `most_values`, or brings it to `most_genes`.
fn runs_of(nonzero: &[usize], genes: Range<usize>, most_values: usize, most_genes: usize) -> Vec<Range<usize>> {
    let (mut runs, mut start, mut held) = (Vec::new(), genes.start, 0);
    for gene in genes.clone() {
        held += nonzero[gene];
        if held > most_values || gene + 1 - start == most_genes || gene + 1 == genes.end {
            runs.push(start..gene + 1);
            (start, held) = (gene + 1, 0);
        }
    }
    runs
}

/// Four bytes that sort as the value does in single precision, the cell's level, and the gene's place in its bucket.
type Observation = [u8; 6];

fn observation(value: f64, level: u8, place: u8) -> Observation {
    let bits = (value as f32 + 0.0).to_bits();
    let [a, b, c, d] = if bits & SIGN_BIT == 0 { bits | SIGN_BIT } else { !bits }.to_le_bytes();
    [a, b, c, d, level, place]
}

fn value_of(key: u32) -> f64 {
    f64::from(f32::from_bits(if key & SIGN_BIT == 0 { !key } else { key ^ SIGN_BIT }))
}

/// Writing to a list for each of thousands of genes would miss the cache with every value. So neighbouring genes share a
/// bucket, which is small enough to be taken apart within the cache.
struct Buckets<'a> {
    all: Vec<Mutex<Bucket<'a>>>,
    /// The bucket of each gene of the pass, and its place there.
    of_gene: Vec<(u32, u8)>,
}

struct Bucket<'a> {
    genes: usize,
    room: &'a mut [Observation],
    filled: usize,
}

impl<'a> Buckets<'a> {
    fn within(mut room: &'a mut [Observation], nonzero: &[usize], genes: Range<usize>) -> Self {
        let (mut all, mut of_gene) = (Vec::new(), Vec::new());
        let runs = runs_of(nonzero, genes, VALUES_IN_A_BUCKET.max(room.len() / MOST_BUCKETS), usize::from(u8::MAX));
        for (bucket, genes) in (0..).zip(runs) {
            let own = room.split_off_mut(..nonzero[genes.clone()].iter().sum()).expect("there is room for the pass");
            of_gene.extend((0..genes.len() as u8).map(|place| (bucket, place)));
            all.push(Mutex::new(Bucket { genes: genes.len(), room: own, filled: 0 }));
        }
        Self { all, of_gene }
    }

    fn take_all(&self, staged: &mut [Vec<Observation>]) {
        for (bucket, staged) in self.all.iter().zip(staged).filter(|(_, staged)| !staged.is_empty()) {
            let Bucket { room, filled, .. } = &mut *bucket.lock().expect("no thread has failed");
            // Only a file that has changed since its values were counted can have too many.
            let fitting = staged.len().min(room.len() - *filled);
            room[*filled..][..fitting].copy_from_slice(&staged[..fitting]);
            *filled += fitting;
            staged.clear();
        }
    }
}

impl Bucket<'_> {
    /// The two lists are room to work in.
    fn rank_sums(&self, sizes: &[f64], [list, spare]: &mut [Vec<Keyed>; 2]) -> Vec<Vec<RankSum>> {
        list.resize(list.len().max(self.filled), Keyed::default());
        let keyed =
            |[a, b, c, d, level, _]: Observation| Keyed { key: u32::from_le_bytes([a, b, c, d]), level: level.into() };
        let ends = sorting::by_digit(&self.room[..self.filled], list, |[.., place]| place, keyed);

        let of_gene = |place: usize| {
            let own = &mut list[place.checked_sub(1).map_or(0, |before| ends[before])..ends[place]];
            sorting::by_key(own, spare);
            of_one_gene(own, sizes)
        };
        (0..self.genes).map(of_gene).collect()
    }
}

fn of_one_gene(sorted: &[Keyed], sizes: &[f64]) -> Vec<RankSum> {
    const KEY_OF_ZERO: u32 = SIGN_BIT;
    let negatives = &sorted[..sorted.partition_point(|one| one.key < KEY_OF_ZERO)];
    let positives = &sorted[sorted.partition_point(|one| one.key <= KEY_OF_ZERO)..];
    let cells: f64 = sizes.iter().sum();
    let zeros = (cells - (negatives.len() + positives.len()) as f64).max(0.0);

    // Every cell starts with the rank of the zeros, and the others are then moved to their own.
    let rank_of_zero = negatives.len() as f64 + (zeros + 1.0) / 2.0;
    let mut totals = Vec::from_iter(sizes.iter().map(|size| Totals { ranks: size * rank_of_zero, values: 0.0 }));
    let ties_below = add_the_ranks(negatives, -rank_of_zero, &mut totals);
    let ties_above = add_the_ranks(positives, negatives.len() as f64 + zeros - rank_of_zero, &mut totals);
    let ties = zeros.powi(3) - zeros + ties_below + ties_above;
    let (rank_sums, sums): (Vec<f64>, Vec<f64>) = totals.iter().map(|level| (level.ranks, level.values)).unzip();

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

/// The sums over the cells of one level.
struct Totals {
    ranks: f64,
    values: f64,
}

/// Adds each observation's rank among these `sorted` ones, plus `offset`. Returns their part of the correction for ties.
///
/// Tied values share the mean of their first and their last rank. One pass in each direction finds those without a branch,
/// which would often be guessed wrongly.
fn add_the_ranks(sorted: &[Keyed], offset: f64, totals: &mut [Totals]) -> f64 {
    let (mut first, mut last_key, mut ties) = (0, None, 0.0);
    for (at, &Keyed { key, level }) in (0u32..).zip(sorted) {
        first = select_unpredictable(last_key == Some(key), first, at);
        last_key = Some(key);
        let total = &mut totals[level as usize];
        total.ranks += f64::from(first) / 2.0 + 1.0 + offset;
        total.values += value_of(key);
        // Summed over a run of t ties, this gives the cube of t less t.
        let tied_before = f64::from(at - first);
        ties += 3.0 * tied_before * (tied_before + 1.0);
    }

    let (mut last, mut next_key) = (0, None);
    for (at, &Keyed { key, level }) in (0..sorted.len() as u32).zip(sorted).rev() {
        last = select_unpredictable(next_key == Some(key), last, at);
        next_key = Some(key);
        totals[level as usize].ranks += f64::from(last) / 2.0;
    }
    ties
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
            let turning = ndarray::Array2::from_shape_fn((300, 30), |(gene, cell)| values[(cell + gene) % 30]);
            let types = (0..30).map(|cell| if cell < 8 { "a" } else { "b" });
            let matrix = Matrix::new(turning, [""; 300], [""; 30]).unwrap().with_sample_annotation("type", types).unwrap();
            let (levels, nonzero) = (Factor::of(&matrix, &["type"]).unwrap(), values.iter().filter(|&&one| one != 0.0).count());
            // The gene 270 has the values as they are, and lies in the second bucket.
            let found = rank_sums(&matrix, &levels, &[nonzero; 300], |_, value| value).unwrap()[270][0];

            // This is the spread of a sum of 8 ranks that are drawn from the 30 without replacement.
            let ranks = ranks(&values);
            let spread = (variance(ranks.iter().copied(), Divisor::Sample) * 8.0 * 22.0 / 30.0).sqrt();
            prop_assert!((found.score * spread - (ranks[..8].iter().sum::<f64>() - 8.0 * 15.5)).abs() < 1e-9);
            prop_assert!((found.mean_outside - mean(values[8..].iter().copied())).abs() < 1e-12);
        }
    }

    #[test]
    fn the_runs_cover_each_gene_once() {
        assert_eq!(runs_of(&[3, 0, 4, 9, 1, 0], 0..6, 5, 9), [0..3, 3..4, 4..6]);
    }
}
