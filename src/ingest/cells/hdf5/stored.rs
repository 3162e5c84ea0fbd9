//! A matrix in an HDF5 file, dense or compressed by rows or columns, which is read a block at a time.

use std::cell::RefCell;
use std::ops::Range;

use hdf5_pure::Dataset;

use super::lists::{Bytes, List, Room, Stretch};
use super::node::{Node, damaged, numbers_in};
use crate::error::Result;
use crate::ingest::signatures::guarded;
use crate::matrix::{ALL_GENES, Entries, SparseValues};

/// So few values stay in the cache of a core.
const VALUES_AT_ONCE: usize = 1 << 16;

thread_local! {
    static ROOM: RefCell<Room> = RefCell::default();
}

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
    Compressed { lines: Lines, starts: Vec<usize>, places: Box<List>, values: Box<List> },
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
        let rows_at_once = usual.next_multiple_of(chunk.max(1)).min(128 * usual);
        Ok(Self { shape, layout: Layout::Dense { values: values.clone(), rows_at_once } })
    }

    pub fn compressed(
        group: &Node,
        file: &Bytes,
        lines: Lines,
        shape @ (genes, cells): (usize, usize),
    ) -> Result<Self> {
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
        let (places, values) = (Box::new(List::of(&places, file)?), Box::new(List::of(&values, file)?));
        Ok(Self { shape, layout: Layout::Compressed { lines, starts, places, values } })
    }

    pub fn into_values(self) -> SparseValues {
        SparseValues::in_blocks(self.shape, self.blocks(), move |block, wanted, entries| {
            guarded(|| self.read(block, wanted, entries))
        })
    }

    /// The first values that are not zero, which are enough to tell counts and scaled values from others.
    pub fn first_values(&self) -> Result<Vec<f64>> {
        const BLOCKS_JUDGED: usize = 8;
        let (mut values, mut entries) = (Vec::new(), Entries::default());
        for block in 0..self.blocks().min(BLOCKS_JUDGED) {
            entries.clear();
            self.read(block, &ALL_GENES, &mut entries)?;
            values.append(&mut entries.values);
        }
        Ok(values)
    }

    fn blocks(&self) -> usize {
        match &self.layout {
            Layout::Dense { rows_at_once, .. } => self.shape.1.div_ceil(*rows_at_once),
            Layout::Compressed { starts, .. } => starts[starts.len() - 1].div_ceil(VALUES_AT_ONCE),
        }
    }

    fn read(&self, block: usize, wanted: &Range<u32>, entries: &mut Entries) -> Result<()> {
        match &self.layout {
            Layout::Dense { values, rows_at_once } => {
                let (first_cell, genes) = (block * rows_at_once, self.shape.0.max(1));
                let rows = numbers_in(values, first_cell, *rows_at_once)?;
                for (cell, row) in (first_cell..).zip(rows.chunks(genes)) {
                    let of_the_wanted = row.iter().enumerate().take(wanted.end as usize).skip(wanted.start as usize);
                    for (gene, &value) in of_the_wanted.filter(|&(_, &value)| value != 0.0) {
                        entries.push(gene, cell, value);
                    }
                }
            }
            Layout::Compressed { lines, starts, places, values } => {
                let first = block * VALUES_AT_ONCE;
                let end = starts[starts.len() - 1].min(first + VALUES_AT_ONCE);
                let line_of = |entry: usize| starts.partition_point(|&start| start <= entry) - 1;
                let own_lines = line_of(first)..=line_of(end - 1);
                if *lines == Lines::Genes
                    && (*own_lines.end() < wanted.start as usize || *own_lines.start() >= wanted.end as usize)
                {
                    return Ok(());
                }

                let wanted = if *lines == Lines::Cells { wanted } else { &ALL_GENES };
                ROOM.with_borrow_mut(|room| -> Result<()> {
                    let stretch = Stretch::of(places, values, first..end, room)?;
                    for line in own_lines {
                        stretch.add_to(
                            entries,
                            line as u32,
                            starts[line].max(first) - first..starts[line + 1].min(end) - first,
                            wanted,
                        );
                    }
                    Ok(())
                })?;
                if *lines == Lines::Genes {
                    std::mem::swap(&mut entries.genes, &mut entries.samples);
                }
            }
        }
        Ok(())
    }
}
