//! The rows of a matrix under one distance.

use foldhash::{HashMap, HashMapExt};
use ndarray::Array2;

use super::gapped::{self, GappedTiles};
use super::kernels::{absolute_differences, normalise, squared_differences};
use super::shared_ranks::RankedRow;
use super::tiles::{DifferenceTiles, ProductTiles};
use super::{CostTable, Costs, Distance, Tiles};
use crate::control::Budget;
use crate::statistics::{Interpolation, mean, quantile, ranks};

/// Up to this many columns, differences are faster than a matrix product.
const NARROW: usize = 20;
/// Rows are flipped to match the trend of the rows before them. This is the weight that the earlier trend keeps.
const TREND_MEMORY: f64 = 0.8;

/// Rows ready for measuring: ranked and normalised where the distance asks for it.
/// Rows with missing cells are compared on the columns that both have.
#[derive(Clone)]
pub struct Profiles {
    values: Vec<f64>,
    pub(super) width: usize,
    pub distance: Distance,
    has_gaps: bool,
    /// Each row's length before it was normalised.
    pub(super) lengths: Vec<f64>,
    /// Each row's plain ranks. They are kept only for Spearman's distance between rows with gaps.
    pub(super) ranked: Vec<RankedRow>,
}

impl Profiles {
    pub fn new(rows: Array2<f64>, distance: Distance) -> Self {
        let width = rows.ncols();
        let mut values = row_by_row(rows);
        let has_gaps = values.iter().any(|value| value.is_nan());

        let (mut lengths, mut ranked) = (Vec::new(), Vec::new());
        for row in values.chunks_mut(width) {
            if distance == Distance::Spearman {
                row.copy_from_slice(&ranks(row));
                ranked.extend(has_gaps.then(|| RankedRow::new(row)));
            }
            if distance.is_angular() {
                lengths.push(normalise(row, distance.is_correlation()));
            }
        }
        Self { values, width, distance, has_gaps, lengths, ranked }
    }

    pub fn row(&self, item: usize) -> &[f64] {
        &self.values[item * self.width..][..self.width]
    }

    /// These items, in this order.
    pub fn select(&self, items: &[u32]) -> Self {
        let items = || items.iter().map(|&item| item as usize);
        Self {
            values: items().flat_map(|item| self.row(item)).copied().collect(),
            lengths: items().filter_map(|item| self.lengths.get(item)).copied().collect(),
            ranked: items().filter_map(|item| self.ranked.get(item)).cloned().collect(),
            ..*self
        }
    }

    /// If the values are too small for single precision, this gives them magnified to about 1, with the factor. The
    /// factor is a power of two, so no digit changes.
    pub fn magnified(&self) -> Option<(Self, f64)> {
        const TINY: f64 = 1e-6;
        if self.distance.is_angular() || self.values.iter().any(|value| value.abs() > TINY) {
            return None;
        }

        let largest = self.values.iter().fold(f64::MIN_POSITIVE, |most, value| value.abs().max(most));
        let factor = (-largest.log2().floor()).exp2();
        let values = self.values.iter().map(|value| value * factor).collect();
        Some((Self { values, ..self.clone() }, factor))
    }

    /// The rows as complete points that can be averaged under this distance. A missing cell holds its row's mean. If
    /// mirror images count as alike, each row is flipped to match the rows before it.
    pub fn as_points(&self) -> Array2<f64> {
        let mut points = Array2::from_shape_fn((self.len(), self.width), |(item, column)| self.row(item)[column]);
        let mut trend = ndarray::Array1::zeros(self.width);
        for mut point in points.outer_iter_mut() {
            let fill = mean(point.iter().copied());
            point.mapv_inplace(|value| if value.is_nan() { fill } else { value });
            if self.distance == Distance::AbsPearson {
                point *= point.dot(&trend).signum();
                trend = TREND_MEMORY * trend + &point;
            }
        }
        points
    }

    /// The given rows in single precision, as `(value - shift) / divisor`.
    pub(super) fn packed(&self, items: &[u32], shifts: &[f64], divisor: f64) -> Array2<f32> {
        let factor = divisor.recip();
        let mut values = Vec::with_capacity(items.len() * self.width);
        for &item in items {
            let row = self.row(item as usize).iter().zip(shifts);
            values.extend(row.map(|(value, shift)| ((value - shift) * factor) as f32));
        }
        Array2::from_shape_vec((items.len(), self.width), values).expect("each row has the full width")
    }

    /// A point in the middle of the given rows. Subtracting it changes no distance, and keeps dot products from losing
    /// digits.
    ///
    /// It is the median of a sample, since one wild cell would drag a mean away from all the other rows.
    pub(super) fn centre(&self, items: &[u32]) -> Vec<f64> {
        const ROWS_SAMPLED: usize = 31;
        let sample: Vec<&[f64]> =
            items.iter().step_by(items.len().div_ceil(ROWS_SAMPLED)).map(|&item| self.row(item as usize)).collect();
        let median = |column: usize| {
            let mut measured: Vec<f64> = sample.iter().map(|row| row[column]).filter(|value| !value.is_nan()).collect();
            if measured.is_empty() { 0.0 } else { quantile(&mut measured, 0.5, Interpolation::Lower) }
        };
        (0..self.width).map(median).collect()
    }

    /// The point to subtract before dot products. If mirror images count as alike, it must be the origin.
    pub(super) fn centre_for_products(&self, items: &[u32]) -> Vec<f64> {
        if self.distance == Distance::AbsPearson { vec![0.0; self.width] } else { self.centre(items) }
    }

    /// The given rows, centred by column and scaled into [-1, 1], with the scale.
    /// Neither changes which rows are near, and single precision needs both.
    pub(super) fn packed_centred(&self, items: &[u32]) -> (Array2<f32>, f32) {
        let largest_in = |&item: &u32| self.row(item as usize).iter().fold(0.0, |most, value| value.abs().max(most));
        let scale = (2.0 * items.iter().map(largest_in).fold(0.0, f64::max)).max(f64::from(f32::MIN_POSITIVE));
        (self.packed(items, &self.centre(items), scale), scale as f32)
    }
}

impl Costs for Profiles {
    fn len(&self) -> usize {
        self.values.len() / self.width
    }

    fn between(&self, from: usize, to: usize) -> f64 {
        if self.has_gaps {
            return gapped::between(self, from.min(to), from.max(to));
        }
        let (x, y) = (self.row(from), self.row(to));
        match self.distance {
            Distance::Euclidean => squared_differences(x, y).sqrt(),
            Distance::Manhattan => absolute_differences(x, y),
            // For unit rows 1 - r is half the squared distance, which stays exact near r = 1.
            Distance::Pearson | Distance::Spearman | Distance::Cosine => squared_differences(x, y) / 2.0,
            Distance::AbsPearson => {
                let signed = squared_differences(x, y) / 2.0;
                signed.min(2.0 - signed).max(0.0)
            }
        }
    }

    /// An angular distance is computed from numbers near 1, so its rounding error does not shrink with its size.
    fn rounding(&self) -> f64 {
        if self.distance.is_angular() { 4.0 * f64::EPSILON } else { 0.0 }
    }

    fn is_metric(&self) -> bool {
        !self.has_gaps && !self.distance.is_angular()
    }

    /// Counts and intensities differ mostly in abundance, so this rules out most of their pairs.
    fn projection(&self, item: usize) -> f64 {
        let sum = self.row(item).iter().sum::<f64>();
        match self.distance {
            Distance::Euclidean if !self.has_gaps => sum / (self.width as f64).sqrt(),
            Distance::Manhattan if !self.has_gaps => sum,
            _ => 0.0,
        }
    }

    fn twins(&self) -> Vec<Vec<u32>> {
        let mut groups: Vec<Vec<u32>> = Vec::new();
        let mut seen = HashMap::with_capacity(self.len());
        for item in 0..self.len() {
            let group = *seen.entry(Bits(self.row(item))).or_insert(groups.len());
            groups.resize_with(groups.len().max(group + 1), Vec::new);
            groups[group].push(item as u32);
        }
        groups
    }

    fn width(&self) -> usize {
        self.width
    }

    fn table(&self, items: &[u32], budget: &Budget) -> Option<CostTable> {
        if self.has_gaps || self.distance == Distance::Manhattan {
            return CostTable::measured(items, budget, |from, to| self.between(from, to));
        }
        CostTable::from_products(self, items, budget)
    }

    fn tiles<'a>(&'a self, items: &[u32]) -> Box<dyn Tiles + 'a> {
        match (self.has_gaps, self.distance) {
            (true, _) => Box::new(GappedTiles::new(self, items)),
            (false, Distance::Manhattan) => Box::new(DifferenceTiles::new(self, items)),
            (false, Distance::Euclidean) if self.width <= NARROW => Box::new(DifferenceTiles::new(self, items)),
            (false, _) => Box::new(ProductTiles::new(self, items)),
        }
    }
}

/// The values row by row. They are not copied if the array is already laid out in that way.
fn row_by_row(rows: Array2<f64>) -> Vec<f64> {
    if !rows.is_standard_layout() {
        return rows.iter().copied().collect();
    }
    let cells = rows.len();
    let (mut values, offset) = rows.into_raw_vec_and_offset();
    values.drain(..offset.unwrap_or(0));
    values.truncate(cells);
    values
}

/// A row as a hash key, under which missing cells equal each other.
struct Bits<'a>(&'a [f64]);

impl Bits<'_> {
    fn words(&self) -> impl Iterator<Item = u64> {
        self.0.iter().map(|&value| if value.is_nan() { u64::MAX } else { (value + 0.0).to_bits() })
    }
}

impl PartialEq for Bits<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.words().eq(other.words())
    }
}

impl Eq for Bits<'_> {}

impl std::hash::Hash for Bits<'_> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        for word in self.words() {
            state.write_u64(word);
        }
    }
}
