//! A table of every cost at full precision. It pays when rows are so wide that measuring a pair again is the main
//! expense.

use std::ops::Range;

use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayViewMut2, Axis, s};
use rayon::prelude::*;

use super::{Costs, Distance, Profiles, Tiles, by_columns};
use crate::control::Budget;

/// One task fills this many rows. The results do not depend on how many threads share the tasks.
const BAND: usize = 128;
/// A table of this many items takes 32 MB. It is always built if the rows have at least `LEAST_WIDTH` columns.
const ALWAYS_AFFORDED: usize = 2048;
const LEAST_WIDTH: usize = 48;
/// A larger table may take this many times the memory of the rows themselves, up to 512 MB.
const MOST_ITEMS_PER_COLUMN: usize = 4;
const MOST_ITEMS: usize = 8192;
/// Products lose their digits on rows whose squared distance is below this share of their squared lengths.
const CANCELLATION: f64 = 1e-3;

pub struct CostTable {
    cells: Array2<f64>,
}

impl CostTable {
    /// The table of `items`, if it saves more than it costs and the budget allows it.
    pub fn if_worthwhile(costs: &dyn Costs, items: &[u32], budget: &Budget) -> Option<Self> {
        let afforded = (MOST_ITEMS_PER_COLUMN * costs.width()).clamp(ALWAYS_AFFORDED, MOST_ITEMS);
        if costs.width() < LEAST_WIDTH || items.len() > afforded {
            return None;
        }
        budget.progress("measuring distances", 0.0);
        costs.table(items, budget)
    }

    /// The table of all items, if it is worthwhile.
    pub fn of_all_if_worthwhile(costs: &dyn Costs, budget: &Budget) -> Option<Self> {
        Self::if_worthwhile(costs, &Vec::from_iter(0..costs.len() as u32), budget)
    }

    /// Builds the table by measuring each pair once. It gives None if the budget ends first.
    pub fn measured(items: &[u32], budget: &Budget, cost: impl Fn(usize, usize) -> f64 + Sync) -> Option<Self> {
        /// This many rows stay in the cache while the others pass by.
        const ROWS_AT_ONCE: usize = 16;
        Self::from_bands(items.len(), budget, |rows, mut band| {
            for first in rows.clone().step_by(ROWS_AT_ONCE).take_while(|_| !budget.is_spent()) {
                for to in first + 1..items.len() {
                    for from in first..(first + ROWS_AT_ONCE).min(rows.end).min(to) {
                        band[[from - rows.start, to - rows.start]] = cost(items[from] as usize, items[to] as usize);
                    }
                }
            }
        })
    }

    /// Builds the table from a matrix product. This needs complete rows, and any distance but Manhattan's.
    pub(super) fn from_products(profiles: &Profiles, items: &[u32], budget: &Budget) -> Option<Self> {
        let centre = profiles.centre_for_products(items);
        let mut points = Array2::zeros((items.len(), profiles.width));
        let rows = points.as_slice_mut().expect("a new array is contiguous").par_chunks_mut(profiles.width);
        rows.zip(items).for_each(|(point, &item)| {
            for ((cell, value), middle) in point.iter_mut().zip(profiles.row(item as usize)).zip(&centre) {
                *cell = value - middle;
            }
        });
        let squares: Vec<f64> = points.outer_iter().map(|point| point.dot(&point)).collect();
        let points = by_columns(points.view());

        Self::from_bands(items.len(), budget, |rows, mut band| {
            let later = points.slice(s![rows.start.., ..]);
            general_mat_mul(1.0, &points.slice(s![rows.clone(), ..]), &later.t(), 0.0, &mut band);

            for (from, mut cells) in rows.clone().zip(band.outer_iter_mut()) {
                for (to, cell) in (rows.start..).zip(&mut cells).skip(from + 1 - rows.start) {
                    let measure = || profiles.between(items[from] as usize, items[to] as usize);
                    *cell = from_product(*cell, squares[from] + squares[to], profiles.distance).unwrap_or_else(measure);
                }
            }
        })
    }

    /// Builds the table band by band. `fill` is given a band's first row and its cells, and must set those right of the
    /// diagonal.
    fn from_bands(
        size: usize,
        budget: &Budget,
        fill: impl Fn(Range<usize>, ArrayViewMut2<f64>) + Sync,
    ) -> Option<Self> {
        let mut cells = Array2::zeros((size, size));
        let bands = cells.axis_chunks_iter_mut(Axis(0), BAND).zip((0..size).step_by(BAND));
        bands.par_bridge().for_each(|(band, first)| {
            if !budget.is_spent() {
                fill(first..first + band.nrows(), band.slice_move(s![.., first..]));
            }
        });
        if budget.is_spent() {
            return None;
        }

        mirror(&mut cells);
        Some(Self { cells })
    }

    /// The table if there is one, and otherwise the costs themselves.
    pub fn or<'a>(table: &'a Option<Self>, costs: &'a dyn Costs) -> &'a dyn Costs {
        table.as_ref().map_or(costs, |table| table)
    }

    pub fn row(&self, item: usize) -> &[f64] {
        let size = self.len();
        &self.cells.as_slice().expect("the table is contiguous")[item * size..][..size]
    }
}

/// The distance between two rows, from their dot product and the sum of their squared lengths. It is None if that would
/// lose too many digits.
fn from_product(product: f64, squares: f64, distance: Distance) -> Option<f64> {
    let product = if distance == Distance::AbsPearson { product.abs() } else { product };
    let squared = squares - 2.0 * product;
    (squared > CANCELLATION * squares)
        .then(|| if distance == Distance::Euclidean { squared.sqrt() } else { squared / 2.0 })
}

/// Copies the cells right of the diagonal to its left, in blocks that fit the cache, and clears the diagonal.
fn mirror(cells: &mut Array2<f64>) {
    const BLOCK: usize = 32;
    let size = cells.nrows();
    for first_row in (0..size).step_by(BLOCK) {
        for first_column in (0..=first_row).step_by(BLOCK) {
            for row in first_row..(first_row + BLOCK).min(size) {
                for column in first_column..(first_column + BLOCK).min(row) {
                    cells[[row, column]] = cells[[column, row]];
                }
            }
        }
    }
    cells.diag_mut().fill(0.0);
}

impl Costs for CostTable {
    fn len(&self) -> usize {
        self.cells.nrows()
    }

    #[inline]
    fn between(&self, from: usize, to: usize) -> f64 {
        self.cells[[from, to]]
    }

    fn tiles<'a>(&'a self, items: &[u32]) -> Box<dyn Tiles + 'a> {
        Box::new(TableTiles { table: self, items: items.to_vec() })
    }
}

struct TableTiles<'a> {
    table: &'a CostTable,
    items: Vec<u32>,
}

impl Tiles for TableTiles<'_> {
    fn floors(&self, rows: Range<usize>, columns: Range<usize>, out: &mut [f32]) {
        const BELOW_ROUNDING: f64 = 1.0 - f32::EPSILON as f64;
        for (&item, out) in self.items[rows].iter().zip(out.chunks_mut(columns.len())) {
            let costs = self.table.row(item as usize);
            for (out, &other) in out.iter_mut().zip(&self.items[columns.clone()]) {
                *out = (costs[other as usize] * BELOW_ROUNDING) as f32 - f32::MIN_POSITIVE;
            }
        }
    }
}
