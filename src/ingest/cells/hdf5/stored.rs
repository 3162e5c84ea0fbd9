//! A matrix in an HDF5 file, dense or compressed by rows or columns, which is read a block at a time.

use hdf5_pure::Dataset;

use super::node::{Node, damaged, numbers_in};
use crate::error::Result;
use crate::ingest::signatures::guarded;
use crate::matrix::{Entries, SparseValues};

const VALUES_AT_ONCE: usize = 1 << 19;

/// What each line of a compressed matrix is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lines {
    Cells,
    Genes,
}

pub(super) struct Stored {
    /// The numbers of genes and of cells.
    shape: (usize, usize),
    layout: Layout,
}

enum Layout {
    /// It has a row for each cell, and is read this many rows at a time.
    Dense { values: Dataset, rows_at_once: usize },
    /// `starts` has the first entry of each line, and then the number of entries.
    Compressed { lines: Lines, starts: Vec<usize>, places: Dataset, values: Dataset },
}

impl Stored {
    pub fn dense(values: &Dataset, shape @ (genes, cells): (usize, usize)) -> Result<Self> {
        let found = values.shape().map_err(damaged)?;
        if found != [cells as u64, genes as u64] {
            return Err(damaged(format!("a matrix of {found:?} does not fit its {cells} cells and {genes} genes")));
        }
        // Whole chunks are unpacked anyway, but one that holds very many rows must not be taken at once.
        let chunk =
            values.chunk_shape().map_err(damaged)?.and_then(|shape| shape.first().copied()).unwrap_or(1) as usize;
        let usual = (VALUES_AT_ONCE / genes.max(1)).max(1);
        let rows_at_once = usual.next_multiple_of(chunk.max(1)).min(16 * usual);
        Ok(Self { shape, layout: Layout::Dense { values: values.clone(), rows_at_once } })
    }

    pub fn compressed(group: &Node, lines: Lines, shape @ (genes, cells): (usize, usize)) -> Result<Self> {
        let list = |name: &str| group.find_values(name)?.map_or_else(|| group.get(name), Ok)?.dataset().cloned();
        let (places, values) = (list("indices")?, list("data")?);
        let starts = group.get("indptr")?.integers()?;

        let entries = starts.last().copied().unwrap_or(0);
        let holds_them =
            |list: &Dataset| list.shape().is_ok_and(|shape| shape.len() == 1 && shape[0] >= entries as u64);
        let has_all_lines = starts.len() == 1 + if lines == Lines::Cells { cells } else { genes };
        let could_fit = entries as u64 <= 2 * genes as u64 * cells as u64;
        if !(has_all_lines
            && starts[0] == 0
            && starts.is_sorted()
            && could_fit
            && holds_them(&places)
            && holds_them(&values))
        {
            return Err(damaged(format!(
                "the index of a sparse matrix does not fit its {cells} cells and {genes} genes"
            )));
        }
        let starts = starts.into_iter().map(|start| start as usize).collect();
        Ok(Self { shape, layout: Layout::Compressed { lines, starts, places, values } })
    }

    pub fn into_values(self) -> SparseValues {
        SparseValues::in_blocks(self.shape, self.blocks(), move |block| guarded(|| self.block(block)))
    }

    /// The first values that are not zero, which are enough to tell counts and scaled values from others.
    pub fn first_values(&self) -> Result<Vec<f64>> {
        if self.blocks() == 0 { Ok(Vec::new()) } else { Ok(self.block(0)?.values) }
    }

    fn blocks(&self) -> usize {
        match &self.layout {
            Layout::Dense { rows_at_once, .. } => self.shape.1.div_ceil(*rows_at_once),
            Layout::Compressed { starts, .. } => starts[starts.len() - 1].div_ceil(VALUES_AT_ONCE),
        }
    }

    fn block(&self, block: usize) -> Result<Entries> {
        match &self.layout {
            Layout::Dense { values, rows_at_once } => {
                let (first_cell, genes) = (block * rows_at_once, self.shape.0.max(1));
                let rows = numbers_in(values, first_cell, *rows_at_once)?;
                let mut entries = Entries::default();
                for (cell, row) in (first_cell..).zip(rows.chunks(genes)) {
                    for (gene, &value) in row.iter().enumerate().filter(|&(_, &value)| value != 0.0) {
                        entries.push(gene, cell, value);
                    }
                }
                Ok(entries)
            }
            Layout::Compressed { lines, starts, places, values } => {
                let first = block * VALUES_AT_ONCE;
                let end = starts[starts.len() - 1].min(first + VALUES_AT_ONCE);
                let values = numbers_in(values, first, end - first)?;
                // A negative place becomes one that no matrix has, and so gives an error later.
                let places = places.read_i32_rows(first as u64, (end - first) as u64).map_err(damaged)?;
                if places.len() != values.len() {
                    return Err(damaged("its index is of an unknown type"));
                }
                let places = Vec::from_iter(places.into_iter().map(i32::cast_unsigned));

                let mut owners = Vec::with_capacity(end - first);
                let mut line = starts.partition_point(|&start| start <= first) - 1;
                while first + owners.len() < end {
                    owners.resize(starts[line + 1].min(end) - first, line as u32);
                    line += 1;
                }
                let (genes, samples) = if *lines == Lines::Cells { (places, owners) } else { (owners, places) };
                Ok(Entries { genes, samples, values })
            }
        }
    }
}
