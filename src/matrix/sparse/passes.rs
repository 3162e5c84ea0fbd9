//! The passes over all the values that are not zero, whether the matrix is sparse or not.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use geneorder_solver::distance::LARGEST_VALUE;
use rayon::prelude::*;

use super::{ALL_GENES, Entries, ReadBlock, SparseValues, Store};
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::statistics::range_of;
use crate::words::count;

/// A pass is cut into no more parts than leave this many blocks to each.
const BLOCKS_IN_A_PART: usize = 32;
const DENSE_VALUES_AT_ONCE: usize = 1 << 16;

impl Matrix {
    /// Calls `visit` with the row, the column and the value of each cell that is not zero, always in the same order.
    pub(crate) fn for_each_nonzero(&self, visit: impl FnMut(usize, usize, f64) + Send) -> Result<()> {
        self.for_each_nonzero_up_to(LARGEST_VALUE, visit)
    }

    /// A value beyond `largest` is an error.
    pub(super) fn for_each_nonzero_up_to(
        &self,
        largest: f64,
        mut visit: impl FnMut(usize, usize, f64) + Send,
    ) -> Result<()> {
        self.in_sequence(0..self.gene_ids.len(), largest, &mut |entries| {
            for ((&row, &column), &value) in entries.genes.iter().zip(&entries.samples).zip(&entries.values) {
                visit(row as usize, column as usize, value);
            }
        })
    }

    /// Passes over these rows in up to `most_parts` parts, side by side, and returns what each part has gathered. The parts
    /// do not depend on the number of threads, so neither does a sum over them.
    pub(crate) fn gather_nonzero<T: Send>(
        &self,
        rows: Range<usize>,
        most_parts: usize,
        start: impl Fn() -> T + Sync,
        visit: impl Fn(&mut T, &Entries) + Sync,
    ) -> Result<Vec<T>> {
        let (sparse, blocks, read) = match &self.sparse {
            Some(sparse @ SparseValues { store: Store::Blocks(blocks, read), .. })
                if most_parts.min(blocks / BLOCKS_IN_A_PART) > 1 =>
            {
                (sparse, *blocks, read)
            }
            _ => {
                let mut gathered = start();
                self.in_sequence(rows, LARGEST_VALUE, &mut |entries| visit(&mut gathered, entries))?;
                return Ok(vec![gathered]);
            }
        };

        let (pass, parts, done) = (
            Pass::over(self, sparse, rows, LARGEST_VALUE),
            most_parts.min(blocks / BLOCKS_IN_A_PART),
            AtomicUsize::new(0),
        );
        let of_a_part = |part: usize| {
            let (mut gathered, mut entries) = (start(), Entries::default());
            for block in part * blocks / parts..(part + 1) * blocks / parts {
                pass.read(&**read, block, &mut entries)?;
                visit(&mut gathered, &entries);
                self.origin.progress.go_on_to(done.fetch_add(1, Ordering::Relaxed) as f64 / blocks as f64);
            }
            Ok(gathered)
        };
        let outcomes: Vec<Result<T>> = (0..parts).into_par_iter().with_max_len(1).map(of_a_part).collect();
        outcomes.into_iter().collect::<Result<_>>().map_err(|error| self.origin.blame(error))
    }

    fn in_sequence(&self, rows: Range<usize>, largest: f64, visit: &mut (dyn FnMut(&Entries) + Send)) -> Result<()> {
        let Some(sparse) = &self.sparse else {
            self.dense_in_sequence(rows, visit);
            return Ok(());
        };
        let (pass, progress) = (Pass::over(self, sparse, rows, largest), &self.origin.progress);
        let outcome = match &sparse.store {
            Store::Blocks(blocks, read) => pass.reading_ahead(*blocks, &**read, |entries, share| {
                visit(entries);
                progress.go_on_to(share);
            }),
            Store::Stream(stream) => stream(&mut |mut entries, share| {
                pass.place(&mut entries)?;
                visit(&entries);
                progress.go_on_to(share);
                Ok(())
            }),
        };
        outcome.map_err(|error| self.origin.blame(error))
    }

    fn dense_in_sequence(&self, rows: Range<usize>, visit: &mut dyn FnMut(&Entries)) {
        let mut entries = Entries::default();
        for row in rows {
            for (column, &value) in self.values.row(row).iter().enumerate().filter(|&(_, &value)| value != 0.0) {
                entries.push(row, column, value);
            }
            if entries.values.len() >= DENSE_VALUES_AT_ONCE {
                visit(&entries);
                entries.clear();
            }
        }
        visit(&entries);
    }
}

/// Turns the entries of the source into those of the matrix, which may have lost genes and samples since.
struct Pass<'a> {
    sparse: &'a SparseValues,
    column_of: Vec<Option<u32>>,
    rows: Range<usize>,
    /// The genes of the source among which those rows lie.
    genes: Range<u32>,
    /// Whether each gene and each sample still has its place in the source.
    is_as_stored: bool,
    largest: f64,
}

impl<'a> Pass<'a> {
    fn over(matrix: &Matrix, sparse: &'a SparseValues, rows: Range<usize>, largest: f64) -> Self {
        let mut column_of = vec![None; sparse.samples];
        for (column, &place) in (0u32..).zip(&matrix.sample_places) {
            column_of[place] = Some(column);
        }
        let is_wanted = |row: &Option<u32>| row.is_some_and(|row| rows.contains(&(row as usize)));
        let genes = match sparse.row_of.iter().position(is_wanted).zip(sparse.row_of.iter().rposition(is_wanted)) {
            _ if rows.len() == matrix.gene_ids.len() => ALL_GENES,
            Some((first, last)) => first as u32..last as u32 + 1,
            None => 0..0,
        };
        let are_in_place = |places: &[Option<u32>]| places.iter().copied().eq((0..places.len() as u32).map(Some));
        Self {
            is_as_stored: are_in_place(&sparse.row_of) && are_in_place(&column_of),
            sparse,
            column_of,
            rows,
            genes,
            largest,
        }
    }

    fn read(&self, read: &ReadBlock, block: usize, entries: &mut Entries) -> Result<()> {
        entries.clear();
        read(block, &self.genes, entries)?;
        self.place(entries)
    }

    /// The next blocks are read in parallel while the last ones are visited.
    fn reading_ahead(
        &self,
        blocks: usize,
        read: &ReadBlock,
        mut visit: impl FnMut(&Entries, f64) + Send,
    ) -> Result<()> {
        // The same few lists serve for all blocks, since fresh memory costs more than filling it.
        let at_once = rayon::current_num_threads().min(8);
        let [mut ready, mut next] = [(); 2].map(|()| Vec::from_iter((0..at_once).map(|_| Entries::default())));
        for start in (0..blocks + at_once).step_by(at_once) {
            let read_next = || {
                next.iter_mut().for_each(Entries::clear);
                let outcomes: Vec<_> = next
                    .par_iter_mut()
                    .zip(start.min(blocks)..blocks)
                    .map(|(entries, block)| self.read(read, block, entries))
                    .collect();
                outcomes.into_iter().collect::<Result<()>>()
            };
            let visit_the_ready =
                || ready.iter().for_each(|entries| visit(entries, start as f64 / blocks.max(1) as f64));
            rayon::join(visit_the_ready, read_next).1?;
            std::mem::swap(&mut ready, &mut next);
        }
        Ok(())
    }

    /// Nearly every block is right as it stands, which is much quicker to see than to place each entry.
    fn needs_no_change(&self, entries: &Entries) -> bool {
        let lie_in = |places: &[u32], Range { start, end }: Range<usize>| {
            places
                .iter()
                .fold(true, |so_far, &place| so_far & (place.wrapping_sub(start as u32) < (end - start) as u32))
        };
        let has_plain_values = || {
            let (least, most) = range_of(&entries.values);
            -self.largest <= least && most <= self.largest && (least > 0.0 || !entries.values.contains(&0.0))
        };
        self.is_as_stored
            && lie_in(&entries.genes, self.rows.clone())
            && lie_in(&entries.samples, 0..self.column_of.len())
            && has_plain_values()
    }

    fn place(&self, entries: &mut Entries) -> Result<()> {
        if self.needs_no_change(entries) {
            return Ok(());
        }
        let mut kept = 0;
        for at in 0..entries.values.len() {
            let value = entries.values[at];
            match (self.sparse.row_of.get(entries.genes[at] as usize), self.column_of.get(entries.samples[at] as usize))
            {
                (None, _) | (_, None) => return Err(self.misplaced()),
                _ if value.abs() > self.largest => return Err(too_large(value)),
                (Some(&Some(row)), Some(&Some(column))) if value != 0.0 && self.rows.contains(&(row as usize)) => {
                    (entries.genes[kept], entries.samples[kept], entries.values[kept]) = (row, column, value);
                    kept += 1;
                }
                _ => {}
            }
        }
        entries.genes.truncate(kept);
        entries.samples.truncate(kept);
        entries.values.truncate(kept);
        Ok(())
    }

    #[cold]
    fn misplaced(&self) -> Error {
        let (genes, cells) = (count(self.sparse.row_of.len(), "gene"), count(self.sparse.samples, "cell"));
        Error::input(
            format!("a value lies outside the {genes} and {cells}"),
            "The matrix is damaged: save or fetch it again.",
        )
    }
}

#[cold]
fn too_large(value: f64) -> Error {
    Error::input(format!("the value {value:e} is beyond 1e30"), "Make it NaN if it stands for a missing value.")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each of 200 cells is a block of its own, and has the value `gene * cell` in each of six genes.
    fn matrix() -> Matrix {
        let read = |cell: usize, wanted: &Range<u32>, entries: &mut Entries| {
            entries
                .add_a_cell(cell as u32, &[0, 1, 2, 3, 4, 5], &[0, 1, 2, 3, 4, 5], wanted, |gene| (gene * cell) as f64);
            Ok(())
        };
        Matrix::of_sparse(
            SparseValues::in_blocks((6, 200), 200, read),
            vec![String::new(); 6],
            vec![String::new(); 200],
        )
        .unwrap()
    }

    #[test]
    fn the_parts_of_a_pass_have_the_entries_of_a_dense_matrix() {
        let mut chosen = matrix();
        chosen.select_genes(&[4, 1, 2, 5]);
        chosen.select_samples(&Vec::from_iter((50..150).rev()));
        for sparse in [matrix(), chosen] {
            let entries_of = |matrix: &Matrix, parts: usize| {
                let keep = |all: &mut Vec<_>, entries: &Entries| {
                    all.extend(
                        (0..entries.values.len())
                            .map(|at| (entries.genes[at], entries.samples[at], entries.values[at] as u32)),
                    )
                };
                let mut all = matrix.gather_nonzero(1..3, parts, Vec::new, keep).unwrap().concat();
                all.sort_unstable();
                all
            };
            let expected = entries_of(&sparse.clone().into_dense().unwrap(), 1);
            assert!(expected.len() >= 200 && entries_of(&sparse, 1) == expected && entries_of(&sparse, 5) == expected);
        }
    }
}
