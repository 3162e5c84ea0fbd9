//! Averaging a sparse matrix of many cells, without ever making it dense.

use ndarray::Array2;

use super::kind::{Clues, Shape};
use super::normalise::cautions::of_a_short_table;
use super::{Judgement, Log, LogStep, PrepareOptions, Record, ValueKind, levels, replicates};
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::words::{count, name_of};

/// The log step is judged on about this many samples, spread over the matrix.
const SAMPLES_FOR_THE_GUESS: usize = 200;

/// The samples' nonzero values, each with the row of its gene.
type ValuesOfSample<'a> = dyn Fn(usize) -> Vec<(usize, f64)> + 'a;

/// A matrix that is mostly zeros and too large to hold whole, such as the counts of single cells.
///
/// It is read one sample at a time, and [`average`](Self::average) turns it into a small [`Matrix`].
///
/// ```
/// use geneorder::{Log, PrepareOptions, SparseMatrix};
///
/// // The nonzero values of each cell, with the row of their gene.
/// let cells = [vec![(0, 3.0)], vec![(0, 15.0), (1, 1.0)], vec![(1, 7.0)]];
/// let sparse = SparseMatrix::new(["CD3E", "CD19"], cells.len(), |cell| cells[cell].clone())
///     .with_sample_annotation("type", ["T", "T", "B"])?;
///
/// let mut options = PrepareOptions::default();
/// options.average_by = vec!["type".to_owned()];
/// options.log = Log::Log2p1;
/// let means = sparse.average(&options)?;
/// assert_eq!(means.matrix.sample_names(), ["T", "B"]);
/// assert_eq!(means.matrix.values(), geneorder::ndarray::array![[3.0, 0.0], [0.5, 3.0]]);
/// # Ok::<(), geneorder::Error>(())
/// ```
pub struct SparseMatrix<'a> {
    /// The genes and the samples with their annotations, but no values.
    outline: Matrix,
    values_of: Box<ValuesOfSample<'a>>,
}

/// The means of a [`SparseMatrix`]. They are logged already, so prepare them with [`Log::None`] and their `values`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SparseMeans {
    /// A column for each condition, with the annotations that all its samples share.
    pub matrix: Matrix,
    /// What the values are, as a title for the colour key.
    pub unit: &'static str,
    /// The kind of the means.
    pub values: ValueKind,
}

impl<'a> SparseMatrix<'a> {
    /// `values_of` gives the nonzero values of the sample with that number, each with the row of its gene.
    /// Both count from 0. A sample lists each gene at most once, and NaN marks a missing value.
    pub fn new(
        gene_ids: impl IntoIterator<Item = impl Into<String>>,
        samples: usize,
        values_of: impl Fn(usize) -> Vec<(usize, f64)> + 'a,
    ) -> Self {
        let gene_ids = gene_ids.into_iter().map(Into::into).collect();
        let outline = Matrix::from_parts(Array2::zeros((0, 0)), gene_ids, vec![String::new(); samples]);
        Self { outline, values_of: Box::new(values_of) }
    }

    /// Adds a text for each sample, such as its cell type, by which the samples can be averaged.
    ///
    /// # Errors
    ///
    /// Fails unless there is exactly one text for each sample.
    pub fn with_sample_annotation(
        self,
        name: &str,
        texts: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        Ok(Self { outline: self.outline.with_sample_annotation(name, texts)?, ..self })
    }

    /// Takes the log of each sample, and then the mean of each condition.
    ///
    /// It follows the options `values`, `log`, `average_by` and `levels`. Give the other options to [`Matrix::prepare`].
    ///
    /// # Errors
    ///
    /// Fails if `average_by` names no annotation, or if a sample lists a row that the matrix lacks. It also refuses the
    /// options that need every sample's own values, such as `normalise`, and the log steps that cannot take a zero.
    pub fn average(&self, options: &PrepareOptions) -> Result<SparseMeans> {
        check_options(options)?;
        let mut warnings = Vec::new();
        let Record { values: judgement, log, .. } = self.judge_values(options, &mut warnings)?;
        let unit = unit_after(log)?;
        if log.applied == Log::LogCpm {
            warnings.extend(of_a_short_table((self.outline.gene_ids.len(), self.outline.sample_names.len())));
        }

        let mut outline = self.outline.clone();
        levels::choose_orders(&mut outline, &levels_of_samples(options, &self.outline))?;
        replicates::average_with(&mut outline, &options.average_by, |_, conditions| self.means(conditions, log))?;

        let mut matrix = Matrix::new(outline.values, outline.gene_ids, outline.sample_names)?;
        matrix.sample_annotations = outline.sample_annotations;
        matrix.warnings.extend(warnings);
        matrix.warnings.push(format!(
            "the sparse matrix got the log step {} and was averaged beforehand, which the report does not tell",
            name_of(log.applied)
        ));
        let values = if log.applied == Log::None { judgement.kind } else { ValueKind::Log };
        Ok(SparseMeans { matrix, unit, values })
    }

    fn checked_values_of(&self, sample: usize) -> Result<Vec<(usize, f64)>> {
        let (values, genes) = ((self.values_of)(sample), self.outline.gene_ids.len());
        if let Some((row, _)) = values.iter().find(|&&(row, _)| row >= genes) {
            let cause = format!("sample {sample} has a value in row {row}, but there are {}", count(genes, "gene"));
            return Err(Error::input(cause, "Count the rows from 0, and give an id for each."));
        }
        Ok(values)
    }

    /// The record of a few of the samples, from which the kind of values and the log step are taken.
    fn judge_values(&self, options: &PrepareOptions, warnings: &mut Vec<String>) -> Result<Record> {
        let samples = self.outline.sample_names.len();
        let judged = Vec::from_iter((0..samples).step_by((samples / SAMPLES_FOR_THE_GUESS).max(1)));
        let mut dense = Array2::zeros((self.outline.gene_ids.len(), judged.len()));
        for (column, &sample) in judged.iter().enumerate() {
            for (row, value) in self.checked_values_of(sample)? {
                dense[[row, column]] = value;
            }
        }

        let shape = Shape::of(&dense);
        let mut record = Record::new(Judgement::of(options, None, &shape, &Clues::default(), warnings)?);
        // Only a pseudo-count of 1 leaves the zeros as they are.
        record.log = LogStep { pseudo_count: 1.0, ..LogStep::choose(options.log, record.values, &shape) };
        Ok(record)
    }

    /// Each gene's mean over the measured values of each condition.
    fn means(&self, conditions: &[Vec<usize>], log: LogStep) -> Result<Array2<f64>> {
        let genes = self.outline.gene_ids.len();
        let mut means = Array2::zeros((genes, conditions.len()));
        for (column, samples) in conditions.iter().enumerate() {
            let mut sums = vec![0.0; genes];
            let mut measured = vec![samples.len() as f64; genes];
            for &sample in samples {
                for (row, value) in logged(self.checked_values_of(sample)?, log) {
                    if value.is_nan() {
                        measured[row] -= 1.0;
                    } else {
                        sums[row] += value;
                    }
                }
            }
            for row in 0..genes {
                means[[row, column]] = sums[row] / measured[row];
            }
        }
        Ok(means)
    }
}

fn check_options(options: &PrepareOptions) -> Result<()> {
    if options.average_by.is_empty() {
        return Err(Error::usage("a sparse matrix can only be averaged", "Name an annotation with --average-by."));
    }
    let needing_each_sample = [
        ("normalise", options.normalise.is_some()),
        ("library-sizes", options.library_sizes.is_some()),
        ("samples", !options.samples.is_empty()),
        ("floor", options.floor.is_some()),
        ("min-cpm", options.min_cpm.is_some()),
        ("min-expression", options.min_expression.is_some()),
    ];
    match needing_each_sample.into_iter().find(|&(_, is_given)| is_given) {
        Some((flag, _)) => Err(Error::usage(
            format!("--{flag} cannot be applied to so large a sparse matrix"),
            "Apply it to the matrix first.",
        )),
        None => Ok(()),
    }
}

/// The entries of `levels` that concern the samples. Those for the genes apply only after averaging.
fn levels_of_samples(options: &PrepareOptions, outline: &Matrix) -> Vec<String> {
    let is_of_samples =
        |entry: &&String| levels::parse(entry).is_ok_and(|(name, _)| outline.annotation_named(name).is_ok());
    options.levels.iter().filter(is_of_samples).cloned().collect()
}

/// Only the log steps that leave a zero as it is can work on the nonzero values alone.
fn unit_after(log: LogStep) -> Result<&'static str> {
    match log.applied {
        Log::None => Ok("Expression"),
        Log::Log2p1 => Ok("log2(value + 1)"),
        Log::LogCpm if log.scaled_unit().0 == "CPM" => Ok("log2(CPM + 1)"),
        Log::LogCpm => Ok("log2(CP10K + 1)"),
        _ => Err(Error::usage(
            format!("the log step {} would make each zero missing", name_of(log.applied)),
            "Set --log to log-cpm, log2p1 or none.",
        )),
    }
}

/// Negative values count as zero, as they do in a dense matrix.
fn logged(mut values: Vec<(usize, f64)>, log: LogStep) -> Vec<(usize, f64)> {
    if log.applied == Log::None {
        return values;
    }
    let library_size: f64 = values.iter().map(|(_, value)| value.max(0.0)).sum();
    for (_, value) in values.iter_mut().filter(|(_, value)| !value.is_nan()) {
        let count = value.max(0.0);
        *value = if log.applied == Log::LogCpm { log.of_count(count, library_size) } else { (count + 1.0).log2() };
    }
    values
}
