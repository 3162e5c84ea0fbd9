//! Turns a matrix as it was read into the profiles that are ordered. The steps are: choose the samples, normalise, take
//! the log, average, choose the genes, fill the gaps, and scale.

mod abundance;
mod auto;
mod genes;
mod levels;
mod log;
mod merge;
mod normalise;
mod options;
mod profile;
mod relation;
mod replicates;
mod samples;
mod sparse;
mod splits;
mod status;
mod wild_cells;

use std::collections::BTreeMap;
use std::sync::Arc;

use ndarray::Array2;

pub(crate) use abundance::abundance_dominates;
pub(crate) use auto::{AutoChoices, LEAST_MEASURED, symbol_column};
pub(crate) use log::LogStep;
use normalise::Libraries;
pub use options::{Log, Missing, Normalise, PrepareOptions, Scale, TopBy};
pub(crate) use profile::{rescale, varies_between_samples};
pub(crate) use relation::Relation;
pub use sparse::{SparseMatrix, SparseMeans};
pub(crate) use status::Status;

use crate::distance::{Distance, Profiles};
use crate::error::{Error, Result};
use crate::matrix::{InputFile, Matrix, Split};

/// A matrix after the log step, with the genes that are to be ordered and the way to compare them.
///
/// Its clones, and the orders made from it, share its values.
#[derive(Clone, Debug)]
pub struct PreparedMatrix {
    matrix: Arc<Matrix>,
    /// The options, with the choices of `auto` filled in.
    pub(crate) options: PrepareOptions,
    pub(crate) auto: Option<AutoChoices>,
    /// This is set if the matrix holds correlations or distances between its own rows, and not profiles.
    pub(crate) relation: Option<Relation>,
    /// The size factor of each chosen sample, before any averaging.
    pub(crate) size_factors: Option<Vec<f64>>,
    /// The column of p-values by which the table of genes was cut, and the cut-off.
    pub(crate) p_value_cut: Option<(String, f64)>,
    pub(crate) as_read: ValuesAsRead,
    pub(crate) log: LogStep,
    /// How many values the log step had to floor or treat as missing.
    pub(crate) values_out_of_range: usize,
    pub(crate) statuses: Vec<Status>,
    pub(crate) gene_split: Option<Split>,
    pub(crate) sample_split: Option<Split>,
    /// Every file that has been read so far.
    pub(crate) input_files: Vec<InputFile>,
    pub(crate) warnings: Vec<String>,
}

/// The chosen samples before any change, so that a report can be checked against the file.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ValuesAsRead {
    pub samples: usize,
    pub missing_cells: usize,
    pub sum: f64,
}

impl ValuesAsRead {
    fn of(matrix: &Matrix) -> Self {
        let mut totals = Self { samples: matrix.sample_names.len(), ..Self::default() };
        for value in &matrix.values {
            if value.is_nan() {
                totals.missing_cells += 1;
            } else {
                totals.sum += value;
            }
        }
        totals
    }
}

fn warn_of_changed(read: &[InputFile], recorded: &[InputFile], warnings: &mut Vec<String>) {
    for InputFile { path, sha256 } in read {
        if recorded.iter().any(|earlier| earlier.path == *path && earlier.sha256 != *sha256) {
            warnings.push(format!("{path} has changed since the pipeline file was written, so the results may differ"));
        }
    }
}

impl Matrix {
    /// Chooses and normalises the samples, takes the log, and chooses the genes. The options' filling, scaling and
    /// distance then hold for every order of the result.
    ///
    /// # Errors
    ///
    /// Fails if an option is out of range, if it names a sample, annotation or level that the matrix lacks, if the file
    /// of genes cannot be used, or if a normalisation for counts meets logged values.
    ///
    /// # Examples
    ///
    /// ```
    /// use geneorder::{Log, Matrix, PrepareOptions, ndarray::array};
    ///
    /// let matrix = Matrix::new(array![[7.0, 7.0], [0.0, 63.0]], ["flat", "induced"], ["before", "after"])?;
    /// let mut options = PrepareOptions::default();
    /// options.log = Log::Log2p1;
    /// options.top = Some(1);
    ///
    /// let prepared = matrix.prepare(&options)?;
    /// assert_eq!(prepared.matrix().values(), array![[3.0, 3.0], [0.0, 6.0]]);
    /// assert_eq!(prepared.chosen_rows(), [1]);
    /// # Ok::<(), geneorder::Error>(())
    /// ```
    pub fn prepare(self, options: &PrepareOptions) -> Result<PreparedMatrix> {
        options.check()?;
        let file = self.origin.file.as_ref().map(|file| file.path.clone());
        self.prepare_in_steps(options.clone()).map_err(|error| error.in_file_if_any(file.as_deref()))
    }

    fn prepare_in_steps(mut self, mut options: PrepareOptions) -> Result<PreparedMatrix> {
        let mut warnings = [&options.warnings[..], &self.warnings].concat();
        let mut input_files = Vec::from_iter(self.origin.file.iter().chain(&self.origin.side_files).cloned());
        let relation = Relation::held_by(&self.values);
        let mut auto = options.auto.then(AutoChoices::default);

        samples::choose(&mut self, &options.samples)?;
        let mut list = genes::listed(&self, &options, &mut input_files, &mut warnings)?;
        warn_of_changed(&input_files, &options.recorded_inputs, &mut warnings);
        self.listed_annotations = list.as_mut().map(|list| std::mem::take(&mut list.annotations)).unwrap_or_default();
        levels::choose_orders(&mut self, &options.levels)?;
        normalise::check(options.normalise.unwrap_or_default(), &self)?;
        // The kind of data shows best before merging makes fractions of counts.
        let log = LogStep::choose(&options, relation, &mut self, &mut warnings);
        let as_read = ValuesAsRead::of(&self);
        if let Some(auto) = auto.as_mut().filter(|_| relation.is_none()) {
            auto.choose_filters(&mut options, &self, log);
        }

        let mut statuses = vec![Status::Ordered; self.gene_ids.len()];
        merge::merge_duplicates(&mut self, &mut statuses, &mut warnings);
        genes::choose_by_values_as_read(&self, list.as_ref(), &options, &mut statuses);
        if let Some(floor) = options.floor {
            self.values.mapv_inplace(|value| if value < floor { floor } else { value });
        }
        let (values_out_of_range, size_factors) = self.normalise_and_log(options.normalise, log, &mut warnings)?;

        replicates::average_by(&mut self, &options.average_by)?;
        replicates::sort_by(&mut self, &options.sort_samples)?;

        if let Some(auto) = auto.as_mut().filter(|_| relation.is_none()) {
            let genes_left = statuses.iter().filter(|&&status| status == Status::Ordered).count();
            auto.choose_view(&mut options, &mut self, genes_left);
        }
        genes::choose_by_profiles(&self, &options, &mut statuses);
        genes::keep_the_top(&self, list.as_ref(), &options, &mut statuses);
        genes::warn_of_unusable(&self, &statuses, &mut warnings);
        warnings.extend(wild_cells::warning(&self, &statuses));

        let mut prepared = PreparedMatrix {
            matrix: Arc::new(self),
            options,
            auto,
            relation,
            size_factors,
            p_value_cut: list.and_then(|list| list.cut),
            as_read,
            log,
            values_out_of_range,
            statuses,
            gene_split: None,
            sample_split: None,
            input_files,
            warnings,
        };
        prepared.find_splits()?;
        Ok(prepared)
    }

    /// Returns how many values were outside the range of the log, and the size factors.
    fn normalise_and_log(
        &mut self,
        method: Option<Normalise>,
        log: LogStep,
        warnings: &mut Vec<String>,
    ) -> Result<(usize, Option<Vec<f64>>)> {
        if log.applied == Log::LogCpm && method.is_none() {
            warnings.extend(normalise::warning_of_composition(self));
        }

        let libraries = Libraries::of(self, method.unwrap_or_default(), warnings);
        let out_of_range = log.apply(self, &libraries, warnings);
        if method == Some(Normalise::Median) {
            return Ok((out_of_range, Some(normalise::equalise_medians(self, log)?)));
        }
        Ok((out_of_range, libraries.factors))
    }
}

impl PreparedMatrix {
    /// Wraps a square table that was computed here under this `distance`, and that needs no preparing.
    pub(crate) fn of_relation(square: Matrix, relation: Relation, distance: Distance) -> Self {
        Self {
            options: PrepareOptions { distance, ..PrepareOptions::default() },
            auto: None,
            relation: Some(relation),
            size_factors: None,
            p_value_cut: None,
            as_read: ValuesAsRead::of(&square),
            log: LogStep { applied: Log::None, guess: None },
            values_out_of_range: 0,
            statuses: vec![Status::Ordered; square.gene_ids.len()],
            gene_split: None,
            sample_split: None,
            input_files: Vec::new(),
            warnings: Vec::new(),
            matrix: Arc::new(square),
        }
    }

    /// The size factor of each chosen sample, as edgeR or DESeq2 would give it. Without normalisation there are none.
    pub fn size_factors(&self) -> Option<&[f64]> {
        self.size_factors.as_deref()
    }

    /// Every gene in the chosen samples, after the log step. Missing cells are still missing.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The log step that was applied, which is never [`Log::Auto`].
    pub fn log(&self) -> Log {
        self.log.applied
    }

    /// The rows of the genes that are to be ordered, in ascending order. The other genes are set aside.
    pub fn chosen_rows(&self) -> Vec<usize> {
        (0..self.statuses.len()).filter(|&gene| self.statuses[gene] == Status::Ordered).collect()
    }

    /// All warnings so far, from reading and from preparing the matrix.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Whether its columns are its rows, and so must take their order.
    pub(crate) fn stays_symmetric(&self) -> bool {
        let PrepareOptions { samples, sort_samples, average_by, .. } = &self.options;
        let has_all_samples = samples.is_empty() && sort_samples.is_empty() && average_by.is_empty();
        self.relation.is_some() && has_all_samples && self.statuses.iter().all(|&status| status == Status::Ordered)
    }

    /// The chosen rows. It is an error if there are none.
    pub(crate) fn rows_to_order(&self) -> Result<Vec<usize>> {
        let rows = self.chosen_rows();
        if rows.is_empty() {
            let cause = format!("no gene is left to order ({})", self.set_aside_text());
            let remedy = "Loosen the filters; or, for constant genes or a single sample, use --distance euclidean.";
            return Err(self.matrix.origin.blame(Error::input(cause, remedy)));
        }
        Ok(rows)
    }

    /// These rows, filled and scaled.
    pub(crate) fn scaled_values(&self, rows: &[usize]) -> Array2<f64> {
        let mut values = Array2::zeros((rows.len(), self.matrix.values.ncols()));
        for (mut row, &gene) in values.outer_iter_mut().zip(rows) {
            row.assign(&self.matrix.values.row(gene));
            profile::fill_and_scale(row, &self.options);
        }
        values
    }

    /// These rows, filled and scaled, in the form in which distances are measured.
    pub(crate) fn profiles(&self, rows: &[usize]) -> Profiles {
        Profiles::new(self.scaled_values(rows), self.options.distance)
    }

    /// How many genes are set aside for each reason.
    pub(crate) fn set_aside(&self) -> BTreeMap<&'static str, usize> {
        let mut counts = BTreeMap::new();
        for status in self.statuses.iter().filter(|&&status| status != Status::Ordered) {
            *counts.entry(status.text()).or_default() += 1;
        }
        counts
    }

    pub(crate) fn set_aside_text(&self) -> String {
        self.set_aside().iter().map(|(reason, genes)| format!("{genes} {reason}")).collect::<Vec<_>>().join(", ")
    }
}
