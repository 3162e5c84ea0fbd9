//! Values that are mostly zeros and too many to hold whole, such as the counts of single cells. They stay where they are,
//! and each step that needs them reads them through once.

mod packed;
mod passes;

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use ndarray::Array2;

use super::Matrix;
use crate::error::{Error, Result};
use crate::system::memory;
use crate::words::count;
pub(crate) use packed::Packed;

/// The most values that any matrix holds in memory.
pub(crate) const MOST_DENSE_VALUES: usize = 250_000_000;
const SAMPLES_AT_ONCE: usize = 256;

/// Some of the values that are not zero, each with its place.
#[derive(Default)]
pub(crate) struct Entries {
    pub genes: Vec<u32>,
    pub samples: Vec<u32>,
    pub values: Vec<f64>,
}

impl Entries {
    /// A place beyond 32 bits is kept as one that no matrix has, and so gives an error later.
    pub fn push(&mut self, gene: usize, sample: usize, value: f64) {
        self.genes.push(u32::try_from(gene).unwrap_or(u32::MAX));
        self.samples.push(u32::try_from(sample).unwrap_or(u32::MAX));
        self.values.push(value);
    }

    /// Adds one cell's values, each as `number` converts it. If their `genes` are sorted, as they usually are, only the
    /// `wanted` ones are taken.
    pub fn add_a_cell<T>(
        &mut self,
        sample: u32,
        genes: &[u32],
        values: &[T],
        wanted: &Range<u32>,
        number: impl Fn(&T) -> f64,
    ) {
        let are_sorted = || {
            genes
                .iter()
                .zip(genes.get(1..).unwrap_or_default())
                .fold(true, |so_far, (one, next)| so_far & (one <= next))
        };
        let below = |bound: u32| genes.partition_point(|&gene| gene < bound);
        let taken =
            if *wanted != ALL_GENES && are_sorted() { below(wanted.start)..below(wanted.end) } else { 0..genes.len() };
        self.genes.extend_from_slice(&genes[taken.clone()]);
        self.values.extend(values[taken].iter().map(number));
        self.samples.resize(self.genes.len(), sample);
    }

    /// Each run of entries that belong to one sample: that sample, their genes and their values.
    pub fn by_sample(&self) -> impl Iterator<Item = (usize, &[u32], &[f64])> {
        let mut end = 0;
        self.samples.chunk_by(|a, b| a == b).map(move |run| {
            end += run.len();
            (run[0] as usize, &self.genes[end - run.len()..end], &self.values[end - run.len()..end])
        })
    }

    pub fn clear(&mut self) {
        self.genes.clear();
        self.samples.clear();
        self.values.clear();
    }
}

/// Adds a block's entries to an empty list. It may leave out those of the genes outside the range.
type ReadBlock = dyn Fn(usize, &Range<u32>, &mut Entries) -> Result<()> + Send + Sync;
/// Hands each block to a visitor, with the share of all blocks that has come so far.
type Stream = dyn Fn(&mut dyn FnMut(Entries, f64) -> Result<()>) -> Result<()> + Send + Sync;

pub(crate) const ALL_GENES: Range<u32> = 0..u32::MAX;

#[derive(Clone)]
enum Store {
    /// This many blocks, which can be read in any order.
    Blocks(usize, Arc<ReadBlock>),
    Stream(Arc<Stream>),
}

#[derive(Clone)]
pub(crate) struct SparseValues {
    store: Store,
    /// The matrix's row for each gene of the source. A gene that was left out has none.
    row_of: Vec<Option<u32>>,
    samples: usize,
}

impl SparseValues {
    fn new((genes, samples): (usize, usize), store: Store) -> Self {
        Self { store, row_of: (0..genes as u32).map(Some).collect(), samples }
    }

    /// Checks that there are as many genes and cells in the `shape` of the values as there are `names` for them.
    pub fn check_shape(shape: (usize, usize), names: (usize, usize)) -> Result<()> {
        let (genes, samples) = (count(names.0, "gene"), count(names.1, "cell"));
        if names != shape {
            let cause =
                format!("the values are {} x {}, but there are names for {genes} and {samples}", shape.0, shape.1);
            return Err(Error::input(cause, "The parts do not belong together: save or fetch them again."));
        }
        if names.0 == 0 || names.1 == 0 {
            return Err(Error::input(format!("the matrix has {genes} and {samples}"), "Give at least one of each."));
        }
        Ok(())
    }

    pub fn in_blocks(
        shape: (usize, usize),
        blocks: usize,
        read: impl Fn(usize, &Range<u32>, &mut Entries) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::new(shape, Store::Blocks(blocks, Arc::new(read)))
    }

    pub fn streamed(
        shape: (usize, usize),
        stream: impl Fn(&mut dyn FnMut(Entries, f64) -> Result<()>) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::new(shape, Store::Stream(Arc::new(stream)))
    }

    /// The values stay in memory, in these blocks.
    pub fn held(shape: (usize, usize), blocks: Vec<Packed>) -> Self {
        Self::in_blocks(shape, blocks.len(), move |block, genes, entries| {
            blocks[block].unpack(genes, entries);
            Ok(())
        })
    }

    pub(super) fn select_genes(&mut self, rows: &[usize], of: usize) {
        let mut new_row = vec![None; of];
        for (new, &old) in (0..).zip(rows) {
            new_row[old] = Some(new);
        }
        for row in &mut self.row_of {
            *row = row.and_then(|old| new_row[old as usize]);
        }
    }
}

impl fmt::Debug for SparseValues {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "SparseValues({} x {})", self.row_of.len(), self.samples)
    }
}

impl Matrix {
    /// Makes a matrix whose values are mostly zeros, and are read piece by piece whenever they are needed.
    ///
    /// `values_of` is given a range of samples. It returns their values that are not zero, each as the gene's row, the
    /// sample's column and the value. Rows and columns count from 0, and NaN marks a missing value.
    ///
    /// # Errors
    ///
    /// Fails if there is no gene or no sample. An error from `values_of` ends the step that called it.
    ///
    /// # Examples
    ///
    /// ```
    /// use geneorder::{Matrix, PrepareOptions, ValueKind, ndarray::array};
    ///
    /// let entries = [(0, 0, 2.0), (0, 1, 4.0), (1, 1, 1.0), (1, 2, 3.0)];
    /// let values_of = move |cells: std::ops::Range<usize>| Ok(entries.into_iter().filter(|one| cells.contains(&one.1)).collect());
    /// let matrix = Matrix::sparse(["CD3E", "CD19"], ["a", "b", "c"], values_of)?.with_sample_annotation("type", ["T", "T", "B"])?;
    ///
    /// let mut options = PrepareOptions::default();
    /// options.values = ValueKind::Log;
    /// options.average_by = vec!["type".to_owned()];
    /// assert_eq!(matrix.prepare(&options)?.matrix().values(), array![[3.0, 0.0], [0.5, 3.0]]);
    /// # Ok::<(), geneorder::Error>(())
    /// ```
    pub fn sparse(
        gene_ids: impl IntoIterator<Item = impl Into<String>>,
        sample_names: impl IntoIterator<Item = impl Into<String>>,
        values_of: impl Fn(Range<usize>) -> std::result::Result<Vec<(usize, usize, f64)>, String> + Send + Sync + 'static,
    ) -> Result<Self> {
        let gene_ids: Vec<String> = gene_ids.into_iter().map(Into::into).collect();
        let sample_names: Vec<String> = sample_names.into_iter().map(Into::into).collect();
        let shape @ (_, samples) = (gene_ids.len(), sample_names.len());
        let read = move |block: usize, _: &Range<u32>, entries: &mut Entries| {
            let found = values_of(block * SAMPLES_AT_ONCE..samples.min((block + 1) * SAMPLES_AT_ONCE));
            for (gene, sample, value) in
                found.map_err(|cause| Error::input(cause, "Check the matrix that was given."))?
            {
                entries.push(gene, sample, value);
            }
            Ok(())
        };
        Self::of_sparse(SparseValues::in_blocks(shape, samples.div_ceil(SAMPLES_AT_ONCE), read), gene_ids, sample_names)
    }

    pub(crate) fn of_sparse(values: SparseValues, gene_ids: Vec<String>, sample_names: Vec<String>) -> Result<Self> {
        SparseValues::check_shape((values.row_of.len(), values.samples), (gene_ids.len(), sample_names.len()))?;
        let mut matrix = Self::from_parts(Array2::zeros((0, sample_names.len())), gene_ids, sample_names);
        matrix.sparse = Some(values);
        matrix.origin.possible_cells = Some(matrix.sample_names.len());
        Ok(matrix)
    }

    /// Holds all the values in memory, so that [`values`](Self::values) has them. Only a sparse matrix needs this.
    ///
    /// # Errors
    ///
    /// Fails if the values cannot be read, or if they are too many.
    pub fn into_dense(mut self) -> Result<Self> {
        self.hold_in_memory()?;
        Ok(self)
    }

    /// A matrix that is too large stays as it is.
    pub(crate) fn hold_in_memory(&mut self) -> Result<()> {
        if self.sparse.is_none() {
            return Ok(());
        }
        let shape @ (genes, samples) = (self.gene_ids.len(), self.sample_names.len());
        let what = format!("{} in each of {}", count(genes, "gene"), count(samples, "cell"));
        let remedy =
            "Choose fewer genes with `--top` or `--markers`, or pool the cells with `--average-by` or `--bin-samples`.";
        if genes.saturating_mul(samples) > MOST_DENSE_VALUES {
            return Err(Error::input(format!("{what} are too many to hold"), remedy));
        }
        memory::ensure(genes * samples * size_of::<f64>(), &format!("holding {what}"), remedy)?;

        let mut values = Array2::zeros(shape);
        self.for_each_nonzero_up_to(f64::INFINITY, |gene, column, value| values[[gene, column]] += value)?;
        (self.values, self.sparse) = (values, None);
        self.check_values().map_err(|error| self.origin.blame(error))
    }

    pub(crate) fn could_be_held_in_memory(&self) -> bool {
        let values = self.gene_ids.len().saturating_mul(self.sample_names.len());
        values <= MOST_DENSE_VALUES && memory::ensure(values * size_of::<f64>(), "", "").is_ok()
    }

    /// The sparse values with their names alone, to read them again after this matrix has been pooled.
    pub(crate) fn bare_values(&self) -> Self {
        let bare = Self::from_parts(self.values.clone(), self.gene_ids.clone(), self.sample_names.clone());
        Self { sparse: self.sparse.clone(), sample_places: self.sample_places.clone(), ..bare }
    }

    /// The values of these genes, in one pass.
    pub(crate) fn values_of(&self, rows: &[usize]) -> Result<Array2<f64>> {
        let mut place_of = vec![None; self.gene_ids.len()];
        for (place, &row) in rows.iter().enumerate() {
            place_of[row] = Some(place);
        }
        let mut values = Array2::zeros((rows.len(), self.sample_names.len()));
        self.for_each_nonzero(|gene, column, value| {
            if let Some(place) = place_of[gene] {
                values[[place, column]] += value;
            }
        })?;
        Ok(values)
    }
}
