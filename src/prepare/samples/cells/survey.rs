//! What one pass over all the cells can tell.

use ndarray::Array2;

use crate::error::Result;
use crate::matrix::{Entries, Matrix};
use crate::prepare::ValuesAsRead;
use crate::statistics::evenly_spread;

/// The kind of values is judged on this many cells, spread over all of them.
pub(in crate::prepare) const CELLS_JUDGED: usize = 100;
/// A pass over the cells has up to this many parts, each with sums of its own.
pub(super) const PARTS: usize = 8;

pub(in crate::prepare) struct Survey {
    /// The sum of each cell's values above zero.
    pub totals: Vec<f64>,
    /// How many of each gene's values are not zero.
    pub nonzero: Vec<usize>,
    pub as_read: ValuesAsRead,
    /// Some of the cells, as a dense matrix.
    pub some_cells: Matrix,
}

/// What one part of the pass has found.
#[derive(Default)]
struct Found {
    totals: Vec<f64>,
    nonzero: Vec<u32>,
    sum: f64,
    missing: usize,
    /// The gene, the place among the judged cells, and the value.
    of_the_judged: Vec<(u32, u8, f64)>,
}

impl Found {
    fn add(&mut self, entries: &Entries, place_of: &[Option<u8>]) {
        for (cell, genes, values) in entries.by_sample() {
            let (mut total, mut sum, nonzero) = (self.totals[cell], self.sum, &mut self.nonzero[..]);
            for (&gene, &value) in genes.iter().zip(values) {
                nonzero[gene as usize] += 1;
                total += if value > 0.0 { value } else { 0.0 };
                sum += if value.is_nan() { 0.0 } else { value };
            }
            (self.totals[cell], self.sum) = (total, sum);
            if let Some(place) = place_of[cell] {
                self.of_the_judged.extend(genes.iter().zip(values).map(|(&gene, &value)| (gene, place, value)));
            }
        }
        self.missing += entries.values.iter().filter(|value| value.is_nan()).count();
    }
}

impl Survey {
    pub fn of(matrix: &Matrix) -> Result<Self> {
        let (genes, cells) = (matrix.gene_ids.len(), matrix.sample_names.len());
        let judged = evenly_spread(cells, CELLS_JUDGED);
        let mut place_of = vec![None; cells];
        for (place, &cell) in (0u8..).zip(&judged) {
            place_of[cell] = Some(place);
        }

        let nothing = || Found { totals: vec![0.0; cells], nonzero: vec![0; genes], ..Found::default() };
        let parts = matrix.gather_nonzero(0..genes, PARTS, nothing, |found, entries| found.add(entries, &place_of))?;

        let (mut totals, mut nonzero) = (vec![0.0; cells], vec![0; genes]);
        let mut as_read = ValuesAsRead { samples: cells, ..ValuesAsRead::default() };
        let mut values = Array2::zeros((genes, judged.len()));
        for part in parts {
            totals.iter_mut().zip(part.totals).for_each(|(total, own)| *total += own);
            nonzero.iter_mut().zip(part.nonzero).for_each(|(all, own)| *all += own as usize);
            (as_read.sum, as_read.missing_cells) = (as_read.sum + part.sum, as_read.missing_cells + part.missing);
            part.of_the_judged
                .into_iter()
                .for_each(|(gene, place, value)| values[[gene as usize, usize::from(place)]] += value);
        }

        let names = judged.iter().map(|&cell| matrix.sample_names[cell].clone()).collect();
        let some_cells =
            Matrix { origin: matrix.origin.clone(), ..Matrix::from_parts(values, matrix.gene_ids.clone(), names) };
        Ok(Self { totals, nonzero, as_read, some_cells })
    }
}
