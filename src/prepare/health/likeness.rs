//! How alike the samples are, on the genes that are measured well.

use ndarray::{Array2, Axis};

use crate::matrix::Matrix;
use crate::prepare::{Log, Record, Status, ValueKind};
use crate::statistics::{evenly_spread, mean, median, of_each_row, selected_rows};

/// Fewer genes say too little about a whole sample.
const FEWEST_GENES: usize = 100;
const SAMPLES_CHECKED: std::ops::RangeInclusive<usize> = 4..=2000;
const MOST_GENES: usize = 8000;
/// Many samples get fewer genes, so that their table has about this many values.
const MOST_VALUES: usize = 500_000;
const VARIABLE_GENES: usize = 500;
const LEAST_SHARE_MEASURED: f64 = 0.8;

/// The mean products of the samples' differences from each gene's mean.
pub(super) struct Likeness {
    pub of_all_genes: Array2<f64>,
    /// The differences between conditions show best in the genes that vary most.
    pub of_variable_genes: Array2<f64>,
}

/// The mean squared difference between two samples.
pub(super) fn distance(products: &Array2<f64>, one: usize, other: usize) -> f64 {
    products[[one, one]] + products[[other, other]] - 2.0 * products[[one, other]]
}

/// The logged values of these samples in the upper half of the genes, since faint genes show mostly the depth.
pub(super) fn well_measured(matrix: &Matrix, samples: &[usize], statuses: &[Status], record: &Record) -> Array2<f64> {
    let is_usable = |&row: &usize| !matches!(statuses[row], Status::Merged | Status::Empty | Status::Contaminant);
    let judged = Vec::from_iter(evenly_spread(samples.len(), 100).into_iter().map(|at| samples[at]));
    let level_of = |row: usize, gene: &[f64]| {
        let measured = || judged.iter().map(|&sample| gene[sample]).filter(|value| !value.is_nan());
        let is_measured = || measured().count() as f64 >= LEAST_SHARE_MEASURED * judged.len() as f64;
        (is_usable(&row) && is_measured() && measured().any(|value| value != 0.0)).then(|| (row, mean(measured())))
    };
    let mut levels = Vec::from_iter(of_each_row(&matrix.values, level_of).into_iter().flatten());
    if record.holds_levels() && levels.len() >= 2 * FEWEST_GENES {
        levels.sort_by(|a, b| b.1.total_cmp(&a.1));
        levels.truncate((levels.len() / 2).min(MOST_GENES));
    }
    let taken = evenly_spread(levels.len(), (MOST_VALUES / samples.len().max(1)).clamp(VARIABLE_GENES, MOST_GENES));
    Array2::from_shape_fn((taken.len(), samples.len()), |(gene, at)| {
        matrix.values[[levels[taken[gene]].0, samples[at]]]
    })
}

/// Takes out each gene's mean, and any shift of a whole sample. A missing value becomes zero.
pub(super) fn as_differences(mut values: Array2<f64>) -> Array2<f64> {
    for mut gene in values.outer_iter_mut() {
        gene -= mean(gene.iter().copied());
    }
    for mut sample in values.columns_mut() {
        let shift = median(&mut Vec::from_iter(sample.iter().copied().filter(|value| !value.is_nan())));
        sample.mapv_inplace(|value| if value.is_nan() { 0.0 } else { value - shift });
    }
    for mut gene in values.outer_iter_mut() {
        gene -= mean(gene.iter().copied());
    }
    values
}

pub(super) fn products_of(differences: &Array2<f64>) -> Array2<f64> {
    let (upper, lower) = differences.view().split_at(Axis(0), differences.nrows() / 2);
    let (of_the_upper, of_the_lower) = rayon::join(|| upper.t().dot(&upper), || lower.t().dot(&lower));
    (of_the_upper + of_the_lower) / differences.nrows() as f64
}

impl Likeness {
    /// It is None if the samples or the genes are too few, or the values are no logs.
    pub fn of(matrix: &Matrix, samples: &[usize], statuses: &[Status], record: &Record) -> Option<Self> {
        let are_logs = record.log.applied != Log::None
            || matches!(record.values.kind, ValueKind::Log | ValueKind::LogRatio | ValueKind::Ct);
        if !are_logs || !SAMPLES_CHECKED.contains(&samples.len()) {
            return None;
        }
        let differences = as_differences(well_measured(matrix, samples, statuses, record)) * record.log2_of_a_step();
        let squares = Vec::from_iter(differences.outer_iter().map(|gene| gene.dot(&gene)));
        if squares.len() < FEWEST_GENES || squares.iter().sum::<f64>() <= 1e-12 {
            return None;
        }

        let mut variable = Vec::from_iter(0..squares.len());
        variable.sort_by(|&a, &b| squares[b].total_cmp(&squares[a]));
        variable.truncate(VARIABLE_GENES);
        let of_all_genes = products_of(&differences);
        let are_all = variable.len() == squares.len();
        let of_variable_genes =
            if are_all { of_all_genes.clone() } else { products_of(&selected_rows(&differences, &variable)) };
        Some(Self { of_all_genes, of_variable_genes })
    }

    /// The likeness of `some` of the `samples` that it was measured on.
    pub fn of_only(&self, some: &[usize], samples: &[usize]) -> Self {
        let places = Vec::from_iter(some.iter().filter_map(|sample| samples.binary_search(sample).ok()));
        let within = |products: &Array2<f64>| {
            Array2::from_shape_fn((places.len(), places.len()), |(one, other)| products[[places[one], places[other]]])
        };
        Self { of_all_genes: within(&self.of_all_genes), of_variable_genes: within(&self.of_variable_genes) }
    }
}
