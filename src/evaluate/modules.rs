//! Cutting an order into contiguous modules, so that the genes lie as close as possible to
//! their module's mean profile.

use std::ops::Range;

use geneorder_solver::order::Dendrogram;
use ndarray::{Array2, ArrayView1, Axis};

use super::patterns::Patterns;
use crate::ordered::{MOST_MODULES, Modules};
use crate::statistics::{Interpolation, quantile};

/// The exact search runs over at most about this many breaks; the chosen ones are then adjusted gene by gene.
const BREAKS_SEARCHED: usize = 600;
const MOST_BY_AUTO: usize = 30;
/// The search for patterns starts from this many stretches of the order.
const STRETCHES_FOR_PATTERNS: usize = 45;
/// Under `auto`, each further module must explain this share of the variance, and at least as much as
/// `WORTH_IN_GENES` average genes have.
const WORTH_A_MODULE: f64 = 0.015;
const WORTH_IN_GENES: usize = 3;
const LEAST_GENES: usize = 2;
/// This share of the rows is left as it is. The most extreme rows beyond it count as outliers.
const SHARE_LEFT_ALONE: f64 = 0.97;

/// `rows` are complete profiles, in order. A module must start at each of the `splits`.
pub(super) fn cut_into_modules(
    rows: Array2<f64>,
    splits: &[usize],
    modules: Modules,
    most_patterns: Option<usize>,
) -> Vec<Range<usize>> {
    let (genes, fewest) = (rows.nrows(), splits.len() + 1);
    let most = match modules {
        Modules::Auto => {
            (most_patterns.unwrap_or(MOST_BY_AUTO).min(MOST_BY_AUTO) + splits.len()).min(genes / WORTH_IN_GENES)
        }
        Modules::Count(count) => count.min(MOST_MODULES).min(genes / LEAST_GENES),
    };
    let fixed: Vec<usize> = [&[0], splits, &[genes]].concat();
    if most <= fewest {
        return between(&fixed);
    }

    // A module has at least one gene in 150, unless that would leave the search no room.
    let least_size = (genes / 150).max(WORTH_IN_GENES).min(genes / most / 2).max(LEAST_GENES);
    let mut places: Vec<usize> = (0..genes).step_by(genes.div_ceil(BREAKS_SEARCHED)).chain(fixed.clone()).collect();
    places.sort_unstable();
    places.dedup();
    let stretches = Stretches::new(rows.clone(), least_size, fixed);
    let finest = if modules == Modules::Auto { most.max(STRETCHES_FOR_PATTERNS) } else { most };
    let best = best_cuts(&stretches, &places, finest);

    let explained_by = |count: usize| best[count][places.len() - 1].value;
    let possible_up_to =
        |most: usize| (fewest..=most).rfind(|&count| explained_by(count).is_finite()).unwrap_or(fewest);
    let breaks_of = |count: usize| trace_back(&best[..=count], &places);
    let count = match modules {
        Modules::Auto => {
            let price = stretches.total_squares * WORTH_A_MODULE.max(WORTH_IN_GENES as f64 / genes as f64);
            let broad = best_of(fewest..most + 1, |count| explained_by(count) - price * count as f64).index;

            // A small module explains little of the variance, however clear it is. Loose genes may need modules too.
            let patterns = Patterns::among(rows, &between(&breaks_of(possible_up_to(finest))));
            let enough = possible_up_to(most.min(patterns.count() * 3 / 2 + 1)).max(broad);
            best_of(broad..enough + 1, |count| patterns.held_by(&between(&breaks_of(count))) as f64).index
        }
        Modules::Count(_) => possible_up_to(most),
    };

    let mut breaks = breaks_of(count);
    adjust_gene_by_gene(&mut breaks, &stretches);
    between(&breaks)
}

/// The `count` highest branches of a tree, as R's `cutree` gives them. `leaves` has the leaf at each position.
pub(super) fn branches(tree: &Dendrogram, leaves: &[u32], count: usize) -> Vec<Range<usize>> {
    let mut starts = vec![0; leaves.len()];
    for (position, &leaf) in leaves.iter().enumerate() {
        starts[leaf as usize] = position;
    }
    // Each merge closes the break at which the later of its two branches starts.
    let mut closed = Vec::new();
    for merge in &tree.merges {
        let [first, second] = merge.children.map(|child| starts[child]);
        starts.push(first.min(second));
        closed.push((merge.height, first.max(second)));
    }
    closed.sort_by(|a, b| a.0.total_cmp(&b.0));

    let highest = closed.into_iter().rev().take(count.saturating_sub(1)).map(|(_, start)| start);
    let mut breaks: Vec<usize> = highest.chain([0, leaves.len()]).collect();
    breaks.sort_unstable();
    between(&breaks)
}

fn between(breaks: &[usize]) -> Vec<Range<usize>> {
    breaks.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

/// The highest value among some choices, and the first choice that has it.
#[derive(Clone, Copy)]
struct Best {
    value: f64,
    index: usize,
}

impl Best {
    const NONE: Self = Self { value: f64::NEG_INFINITY, index: 0 };
}

fn best_of(choices: Range<usize>, value_of: impl Fn(usize) -> f64) -> Best {
    let mut best = Best::NONE;
    for index in choices {
        let value = value_of(index);
        if value > best.value {
            best = Best { value, index };
        }
    }
    best
}

/// The entry `[k][end]` holds the most variance that k modules explain up to that place, and where the last of them
/// starts.
fn best_cuts(stretches: &Stretches, places: &[usize], most: usize) -> Vec<Vec<Best>> {
    let ending_at = |end: usize| places[..end].iter().map(|&start| stretches.explained(start..places[end])).collect();
    let explained: Vec<Vec<f64>> = (0..places.len()).map(ending_at).collect();

    let mut best = vec![vec![Best::NONE; places.len()]];
    best[0][0].value = 0.0;
    for fewer in 0..most {
        let one_more = |end: usize| best_of(0..end, |start| explained[end][start] + best[fewer][start].value);
        best.push((0..places.len()).map(one_more).collect());
    }
    best
}

/// The first gene of each module, and then the number of genes.
fn trace_back(best: &[Vec<Best>], places: &[usize]) -> Vec<usize> {
    let mut end = places.len() - 1;
    let mut breaks = vec![places[end]];
    for cuts in best[1..].iter().rev() {
        end = cuts[end].index;
        breaks.push(places[end]);
    }
    breaks.reverse();
    breaks
}

fn adjust_gene_by_gene(breaks: &mut [usize], stretches: &Stretches) {
    for at in 1..breaks.len() - 1 {
        let (start, end) = (breaks[at - 1], breaks[at + 1]);
        let both_sides = |place: usize| stretches.explained(start..place) + stretches.explained(place..end);
        breaks[at] = best_of(start + 1..end, both_sides).index;
    }
}

/// Tells how much of the sum of squares the mean of any stretch of rows explains.
struct Stretches {
    /// The sums of the first 0, 1, 2, ... centred rows.
    sums: Array2<f64>,
    total_squares: f64,
    least_size: usize,
    /// The breaks that no module may cross, including the two ends of the order.
    fixed: Vec<usize>,
}

impl Stretches {
    fn new(mut rows: Array2<f64>, least_size: usize, fixed: Vec<usize>) -> Self {
        draw_in_outliers(&mut rows);
        rows -= &(rows.sum_axis(Axis(0)) / rows.nrows() as f64);
        let total_squares = rows.iter().map(|value| value * value).sum();

        let mut sums = Array2::zeros((rows.nrows() + 1, rows.ncols()));
        sums.slice_mut(ndarray::s![1.., ..]).assign(&rows);
        sums.accumulate_axis_inplace(Axis(0), |&before, sum| *sum += before);
        Self { sums, total_squares, least_size, fixed }
    }

    fn explained(&self, stretch: Range<usize>) -> f64 {
        let next = self.fixed.partition_point(|&place| place <= stretch.start);
        let block = self.fixed[next - 1]..self.fixed[next];
        if stretch.end > block.end || stretch.len() < self.least_size.min(block.len()) {
            return f64::NEG_INFINITY;
        }
        let ends = self.sums.row(stretch.end).into_iter().zip(self.sums.row(stretch.start));
        ends.map(|(end, start)| (end - start).powi(2)).sum::<f64>() / stretch.len() as f64
    }
}

/// Shortens the most extreme rows, so that no outlier earns a module.
fn draw_in_outliers(rows: &mut Array2<f64>) {
    let medians = rows.map_axis(Axis(0), |column| quantile(&mut column.to_vec(), 0.5, Interpolation::Lower));
    *rows -= &medians;

    let length = |row: ArrayView1<f64>| row.dot(&row).sqrt();
    let mut lengths: Vec<f64> = rows.outer_iter().map(length).collect();
    let longest = quantile(&mut lengths, SHARE_LEFT_ALONE, Interpolation::Lower);
    if longest > 0.0 {
        for mut row in rows.outer_iter_mut() {
            row /= (length(row.view()) / longest).max(1.0);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn planted(ends: &[usize]) -> Array2<f64> {
        let mut random = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
        Array2::from_shape_fn((ends[ends.len() - 1], 8), |(row, column)| {
            f64::from(u8::from(ends.partition_point(|&end| end <= row) == column)) * 3.0 + random.random::<f64>()
        })
    }

    #[test]
    fn finds_planted_breaks_to_the_gene() {
        for ends in [[10, 25, 33, 60], [701, 1203, 2999, 4000]] {
            let expected = [0..ends[0], ends[0]..ends[1], ends[1]..ends[2], ends[2]..ends[3]];
            assert_eq!(cut_into_modules(planted(&ends), &[], Modules::Auto, None), expected);
            assert_eq!(cut_into_modules(planted(&ends), &[], Modules::Count(4), None), expected);
        }
    }

    #[test]
    fn no_module_crosses_a_split_however_small_the_block() {
        let cut = |modules: Modules| cut_into_modules(planted(&[40, 100]), &[70, 71], modules, None);
        assert_eq!(cut(Modules::Auto), [0..40, 40..70, 70..71, 71..100]);
        assert_eq!(cut(Modules::Count(2)), [0..70, 70..71, 71..100]);
    }

    #[test]
    fn an_outlier_gets_no_module() {
        let mut rows = planted(&[50, 100]);
        rows.row_mut(0).fill(1000.0);
        assert_eq!(cut_into_modules(rows, &[], Modules::Auto, None), [0..50, 50..100]);
    }

    #[test]
    fn every_count_covers_the_order_with_two_genes_or_more_each() {
        for (genes, count) in [(2, 5), (5, 2), (9, 9), (400, 200), (601, 200), (1300, 200)] {
            let modules = cut_into_modules(Array2::zeros((genes, 2)), &[], Modules::Count(count), None);
            assert_eq!(modules.len(), count.min(genes / 2));
            assert!(modules.iter().all(|module| module.len() >= 2));
            assert_eq!(modules.into_iter().flatten().collect::<Vec<_>>(), (0..genes).collect::<Vec<_>>());
        }
    }
}
