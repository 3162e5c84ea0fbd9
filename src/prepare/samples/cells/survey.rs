//! What one pass over all the cells can tell.

use ndarray::Array2;

use crate::error::Result;
use crate::matrix::Matrix;
use crate::prepare::ValuesAsRead;
use crate::statistics::evenly_spread;

/// The kind of values is judged on this many cells, spread over all of them.
pub(in crate::prepare) const CELLS_JUDGED: usize = 100;

pub(in crate::prepare) struct Survey {
    /// The sum of each cell's values above zero.
    pub totals: Vec<f64>,
    /// How many of each gene's values are not zero.
    pub nonzero: Vec<usize>,
    pub as_read: ValuesAsRead,
    /// Some of the cells, as a dense matrix.
    pub some_cells: Matrix,
}

impl Survey {
    pub fn of(matrix: &Matrix) -> Result<Self> {
        let (genes, cells) = (matrix.gene_ids.len(), matrix.sample_names.len());
        let judged = evenly_spread(cells, CELLS_JUDGED);
        let mut place_of = vec![None; cells];
        for (place, &cell) in (0u8..).zip(&judged) {
            place_of[cell] = Some(place);
        }

        let (mut totals, mut nonzero) = (vec![0.0; cells], vec![0; genes]);
        let mut as_read = ValuesAsRead { samples: cells, ..ValuesAsRead::default() };
        let mut values = Array2::zeros((genes, judged.len()));
        matrix.for_each_nonzero(|gene, cell, value| {
            nonzero[gene] += 1;
            totals[cell] += value.max(0.0);
            if value.is_nan() {
                as_read.missing_cells += 1;
            } else {
                as_read.sum += value;
            }
            if let Some(place) = place_of[cell] {
                values[[gene, usize::from(place)]] += value;
            }
        })?;

        let names = judged.iter().map(|&cell| matrix.sample_names[cell].clone()).collect();
        let some_cells =
            Matrix { origin: matrix.origin.clone(), ..Matrix::from_parts(values, matrix.gene_ids.clone(), names) };
        Ok(Self { totals, nonzero, as_read, some_cells })
    }
}
