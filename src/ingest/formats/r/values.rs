//! Turns R's dense and sparse matrices into ours.

use std::rc::Rc;

use indexmap::IndexSet;
use ndarray::Array2;

use super::object::{Numbers, Object};
use super::stream::damaged;
use crate::error::{Error, Result};
use crate::ingest::limits;
use crate::matrix::{Entries, Matrix, Packed, SparseValues};

const ENTRIES_IN_A_BLOCK: usize = 1 << 17;
const MOST_CELLS: usize = 10_000_000;

/// A matrix with a row for each gene.
#[derive(Clone)]
pub(super) struct Values<'a> {
    matrix: Object<'a>,
    pub shape: (usize, usize),
    /// The names of the genes and of the samples, if the matrix has them elsewhere than in itself.
    pub genes: Option<Rc<[String]>>,
    pub samples: Option<Rc<[String]>>,
}

impl<'a> Values<'a> {
    pub fn of(object: Object<'a>) -> Option<Self> {
        // Bioconductor may wrap a matrix so that its operations are delayed.
        let matrix = object.slot("seed").unwrap_or(object);
        let values = Self { matrix, shape: matrix.shape()?, genes: None, samples: None };
        let is_general = matrix.slot("uplo").is_none();
        (values.numbers().is_some() && is_general && values.size() > 0).then_some(values)
    }

    pub fn size(&self) -> usize {
        self.shape.0.saturating_mul(self.shape.1)
    }

    fn numbers(&self) -> Option<Numbers<'a>> {
        self.matrix.numbers().or_else(|| self.matrix.slot("x")?.numbers())
    }

    fn is_sparse(&self) -> bool {
        self.matrix.slot("i").or_else(|| self.matrix.slot("j")).is_some()
    }

    fn gene_ids(&self) -> Vec<String> {
        self.names_along(0, self.genes.as_deref(), "")
    }

    fn sample_names(&self) -> Vec<String> {
        self.names_along(1, self.samples.as_deref(), "V")
    }

    /// The `given` names if they fit, or else the matrix's own, or else numbers after `prefix`.
    fn names_along(&self, axis: usize, given: Option<&[String]>, prefix: &str) -> Vec<String> {
        let size = [self.shape.0, self.shape.1][axis];
        let numbered = || (1..=size).map(|number| format!("{prefix}{number}")).collect();
        let fitting = given.filter(|names| names.len() == size).map(<[String]>::to_vec);
        fitting.or_else(|| self.matrix.names_along(axis)).unwrap_or_else(numbered)
    }

    pub fn dense(&self) -> Result<Array2<f64>> {
        let numbers = self.numbers().filter(|numbers| numbers.length == self.size());
        let numbers = numbers.ok_or_else(|| damaged("a matrix has another number of values than of cells"))?;
        limits::check_cells(self.size())?;
        limits::check_memory(self.size() * size_of::<f64>(), "holding this matrix")?;
        Ok(Array2::from_shape_fn(self.shape, |(gene, sample)| numbers.at(sample * self.shape.0 + gene)))
    }

    /// Calls `visit` with the row, the column and the value of each cell that is not zero.
    fn for_each_entry(&self, mut visit: impl FnMut(usize, usize, f64)) -> Result<()> {
        let misfit = || damaged("the index of a sparse matrix does not fit its values");
        let values = self.numbers().ok_or_else(misfit)?;
        let slot = |name: &str| self.matrix.slot(name)?.numbers();
        let mut visit = |row: f64, column: f64, value: f64| {
            let is_inside = (0.0..self.shape.0 as f64).contains(&row) && (0.0..self.shape.1 as f64).contains(&column);
            if is_inside && value != 0.0 {
                visit(row as usize, column as usize, value);
            }
            if is_inside { Ok(()) } else { Err(misfit()) }
        };

        let index = |name: &str| slot(name).filter(|places| places.length == values.length);
        match (index("i"), index("j"), slot("p")) {
            (Some(rows), Some(columns), None) => {
                (0..values.length).try_for_each(|at| visit(rows.at(at), columns.at(at), values.at(at)))
            }
            (Some(rows), None, Some(starts)) => {
                along_lines(starts, values.length, |line, at| visit(rows.at(at), line, values.at(at)))
            }
            (None, Some(columns), Some(starts)) => {
                along_lines(starts, values.length, |line, at| visit(line, columns.at(at), values.at(at)))
            }
            _ if self.is_sparse() || values.length != self.size() => Err(misfit()),
            _ => (0..values.length)
                .try_for_each(|at| visit((at % self.shape.0) as f64, (at / self.shape.0) as f64, values.at(at))),
        }
    }
}

/// Calls `visit` with the line and the place of each entry of a matrix that is compressed by rows or columns.
fn along_lines(starts: Numbers, entries: usize, mut visit: impl FnMut(f64, usize) -> Result<()>) -> Result<()> {
    if !starts.all().is_sorted() || starts.all().next() != Some(0.0) || starts.all().last() != Some(entries as f64) {
        return Err(damaged("the index of a sparse matrix does not fit its values"));
    }
    for line in 1..starts.length {
        for at in starts.at(line - 1) as usize..starts.at(line) as usize {
            visit((line - 1) as f64, at)?;
        }
    }
    Ok(())
}

/// Several `pieces` hold different cells, as the split layers of Seurat do.
pub(super) fn matrix_of(pieces: &[Values], are_cells: bool) -> Result<Matrix> {
    let (genes, samples) = pieces.iter().fold((0, 0), |(genes, samples): (usize, usize), piece| {
        (genes.max(piece.shape.0), samples.saturating_add(piece.shape.1))
    });
    if genes > limits::GENES || samples > MOST_CELLS {
        return Err(limits::beyond("2 million genes and 10 million cells"));
    }
    limits::check_memory((genes + samples) * 2 * size_of::<String>(), "naming this matrix")?;
    match pieces {
        [] => Err(Error::input("the object has no values", "Save it again with its values.")),
        [only] if !only.is_sparse() && !are_cells => {
            limits::check_shape(genes.max(samples), genes.min(samples))?;
            Matrix::new(only.dense()?, only.gene_ids(), only.sample_names())
        }
        _ => sparse_matrix_of(pieces),
    }
}

fn sparse_matrix_of(pieces: &[Values]) -> Result<Matrix> {
    let stored: usize = pieces.iter().filter_map(Values::numbers).map(|numbers| numbers.length).sum();
    limits::check_memory(stored.saturating_mul(size_of::<u32>() + size_of::<f64>()), "holding this matrix")?;

    let (mut ids, mut names, mut blocks, mut open) = (IndexSet::new(), Vec::new(), Vec::new(), Entries::default());
    for piece in pieces {
        // One piece may repeat an id, which must then stay a row of its own.
        let own =
            piece.gene_ids().into_iter().enumerate().map(|(row, id)| (id, if pieces.len() == 1 { row } else { 0 }));
        let rows = Vec::from_iter(own.map(|id| ids.insert_full(id).0));
        piece.for_each_entry(|row, column, value| {
            open.push(rows[row], names.len() + column, value);
            if open.values.len() == ENTRIES_IN_A_BLOCK {
                blocks.push(Packed::of(&open));
                open.clear();
            }
        })?;
        names.extend(piece.sample_names());
    }
    blocks.push(Packed::of(&open));
    let values = SparseValues::held((ids.len(), names.len()), blocks);
    Matrix::of_sparse(values, ids.into_iter().map(|(id, _)| id).collect(), names)
}
