//! Blocks of distances between complete rows, in single precision. Each is lowered by its worst rounding error.

use std::ops::Range;

use multiversion::multiversion;
use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2, ArrayViewMut2, Axis, ShapeBuilder, s};

use super::{Distance, Profiles, Tiles};

/// The relative error that a single-precision sum of `terms` products cannot exceed.
pub(super) fn rounding(terms: usize) -> f32 {
    (terms + 8) as f32 * f32::EPSILON
}

/// The same rows, stored column by column. A matrix product takes half the time on these.
pub(crate) fn by_columns<T: Clone + Default>(rows: ArrayView2<T>) -> Array2<T> {
    const ROWS_AT_ONCE: usize = 64;
    let mut turned = Array2::default(rows.raw_dim().f());
    for (mut to, from) in
        turned.axis_chunks_iter_mut(Axis(0), ROWS_AT_ONCE).zip(rows.axis_chunks_iter(Axis(0), ROWS_AT_ONCE))
    {
        to.assign(&from);
    }
    turned
}

/// Writes the dot products of some rows of `left` with some rows of `right`.
pub(super) fn products(
    left: &Array2<f32>,
    rows: &Range<usize>,
    right: &Array2<f32>,
    columns: &Range<usize>,
    out: &mut [f32],
) {
    let mut out = ArrayViewMut2::from_shape((rows.len(), columns.len()), out).expect("a tile's buffer has its size");
    general_mat_mul(1.0, &left.slice(s![rows.clone(), ..]), &right.slice(s![columns.clone(), ..]).t(), 0.0, &mut out);
}

/// Tiles for costs that are cheap enough to compute exactly, one by one.
pub(super) struct ExactTiles<F>(pub F);

impl<F: Fn(usize, usize) -> f64 + Sync> Tiles for ExactTiles<F> {
    fn floors(&self, rows: Range<usize>, columns: Range<usize>, out: &mut [f32]) {
        for (row, out) in rows.zip(out.chunks_mut(columns.len())) {
            for (column, out) in columns.clone().zip(out) {
                *out = ((self.0)(row, column) as f32).next_down();
            }
        }
    }
}

/// Tiles for every distance that follows from dot products.
pub(super) struct ProductTiles {
    rows: Array2<f32>,
    /// Half of each row's squared length, lowered by its share of the rounding error.
    halves: Vec<f32>,
    scale: f32,
    distance: Distance,
}

impl ProductTiles {
    pub fn new(profiles: &Profiles, items: &[u32]) -> Self {
        let (rows, scale) = match profiles.distance {
            Distance::AbsPearson => (profiles.packed(items, &vec![0.0; profiles.width], 1.0), 1.0),
            _ => profiles.packed_centred(items),
        };
        let shrink = 0.5 * (1.0 - 2.0 * rounding(profiles.width));
        let halves = rows.outer_iter().map(|row| row.dot(&row) * shrink).collect();
        Self { rows: by_columns(rows.view()), halves, scale, distance: profiles.distance }
    }
}

impl Tiles for ProductTiles {
    fn floors(&self, rows: Range<usize>, columns: Range<usize>, out: &mut [f32]) {
        products(&self.rows, &rows, &self.rows, &columns, out);
        finish_products(out, &self.halves[rows], &self.halves[columns], self.scale, self.distance);
    }
}

#[inline(always)]
fn at_least_zero(value: f32) -> f32 {
    if value > 0.0 { value } else { 0.0 }
}

#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+fma", "x86_64+avx2+fma"))]
fn finish_products(out: &mut [f32], row_halves: &[f32], column_halves: &[f32], scale: f32, distance: Distance) {
    let root_scale = scale * std::f32::consts::SQRT_2;
    for (out, &x) in out.chunks_mut(column_halves.len()).zip(row_halves) {
        let cells = out.iter_mut().zip(column_halves);
        match distance {
            Distance::Euclidean => {
                for (dot, y) in cells {
                    *dot = at_least_zero(x + y - *dot).sqrt() * root_scale;
                }
            }
            Distance::AbsPearson => {
                for (dot, y) in cells {
                    *dot = x + y - dot.abs();
                }
            }
            _ => {
                for (dot, y) in cells {
                    *dot = (x + y - *dot) * scale * scale;
                }
            }
        }
    }
}

const PANEL: usize = 64;

/// Tiles that are computed from the differences themselves. They serve the Manhattan distance, and the Euclidean
/// distance of narrow rows. There they are as fast as dot products, and far tighter on near-equal rows.
pub(super) struct DifferenceTiles {
    rows: Array2<f32>,
    errors: Vec<f32>,
    scale: f32,
    squares: bool,
}

impl DifferenceTiles {
    pub fn new(profiles: &Profiles, items: &[u32]) -> Self {
        let (rows, scale) = profiles.packed_centred(items);
        let size = |row: ndarray::ArrayView1<f32>| row.iter().map(|value| at_least_zero(value.abs())).sum::<f32>();
        let errors = rows.outer_iter().map(|row| size(row) * rounding(profiles.width)).collect();
        Self { rows, errors, scale, squares: profiles.distance == Distance::Euclidean }
    }
}

impl Tiles for DifferenceTiles {
    fn floors(&self, rows: Range<usize>, columns: Range<usize>, out: &mut [f32]) {
        let width = self.rows.ncols();
        let values = self.rows.as_slice().expect("packed rows are contiguous");
        let mut panel = vec![[0.0; PANEL]; width];
        for first in columns.clone().step_by(PANEL) {
            let lanes = first..(first + PANEL).min(columns.end);
            for (lane, column) in lanes.clone().enumerate() {
                for (cells, &value) in panel.iter_mut().zip(&values[column * width..]) {
                    cells[lane] = value;
                }
            }
            let largest = |errors: &[f32]| errors.iter().copied().fold(0.0, f32::max);
            let error = largest(&self.errors[lanes.clone()]) + largest(&self.errors[rows.clone()]);
            let out = out[first - columns.start..].chunks_mut(columns.len());
            panel_floors(
                &values[rows.start * width..rows.end * width],
                &panel,
                self.squares,
                error,
                self.scale,
                lanes.len(),
                out,
            );
        }
    }
}

#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+fma", "x86_64+avx2+fma"))]
fn panel_floors(
    rows: &[f32],
    panel: &[[f32; PANEL]],
    squares: bool,
    error: f32,
    scale: f32,
    lanes: usize,
    out: std::slice::ChunksMut<f32>,
) {
    for (row, out) in rows.chunks(panel.len()).zip(out) {
        let sums = if squares {
            let mut sums = panel_sums(row, panel, |difference| difference * difference);
            for sum in &mut sums {
                *sum = sum.sqrt();
            }
            sums
        } else {
            panel_sums(row, panel, |difference| at_least_zero(difference.abs()))
        };
        for (out, sum) in out[..lanes].iter_mut().zip(&sums) {
            *out = (sum - error) * scale;
        }
    }
}

#[inline(always)]
fn panel_sums(row: &[f32], panel: &[[f32; PANEL]], term: impl Fn(f32) -> f32) -> [f32; PANEL] {
    let mut sums = [0.0; PANEL];
    for (x, cells) in row.iter().zip(panel) {
        for lane in 0..PANEL {
            sums[lane] += term(x - cells[lane]);
        }
    }
    sums
}
