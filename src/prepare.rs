//! Turns a matrix as it was read into the profiles that are ordered. The steps are: choose the samples, decide what
//! the values are, normalise, take the log, average, choose the genes, fill the gaps, and scale.

mod auto;
mod genes;
mod kind;
mod levels;
mod log;
mod merge;
mod normalise;
mod options;
mod profile;
pub(crate) mod record;
mod reference;
mod replicates;
mod samples;
mod sparse;
mod splits;
mod stand_ins;
mod status;
mod wild_cells;

use std::collections::BTreeMap;
use std::sync::Arc;

use ndarray::Array2;

pub(crate) use auto::{AutoChoices, LEAST_MEASURED, symbol_column};
pub use kind::ValueKind;
use kind::{Clues, Shape};
pub(crate) use kind::{Judgement, KeyRange};
pub(crate) use log::LogStep;
use normalise::Libraries;
pub use options::{Log, Missing, Normalise, PrepareOptions, Scale, TopBy};
pub(crate) use profile::{rescale, varies_between_samples};
pub(crate) use record::{Measuring, Record};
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
    /// The options, with the kind of values and the choices of `auto` filled in.
    pub(crate) options: PrepareOptions,
    /// What was done to the values, which is what every description of them is told from.
    pub(crate) record: Record,
    pub(crate) auto: Option<AutoChoices>,
    /// Whether the matrix holds correlations or distances between its own rows, and not profiles.
    pub(crate) is_square: bool,
    pub(crate) as_read: ValuesAsRead,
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
        let square = kind::kind_of_square(&self.values);
        let mut auto = options.auto.then(AutoChoices::default);

        samples::choose(&mut self, &options.samples)?;
        let mut list = genes::listed(&self, &options, &mut input_files, &mut warnings)?;
        warn_of_changed(&input_files, &options.recorded_inputs, &mut warnings);
        self.listed_annotations = list.as_mut().map(|list| std::mem::take(&mut list.annotations)).unwrap_or_default();
        levels::choose_orders(&mut self, &options.levels)?;

        // The kind of values shows best before merging makes fractions of counts.
        let mut record = self.judge_values(&options, square, &mut warnings)?;
        record.sample_choice.clone_from(&options.samples);
        let as_read = ValuesAsRead::of(&self);
        let is_square = square == Some(record.values.kind);
        let given_sizes = self.find_library_sizes(&options, &mut record)?;
        if let Some(auto) = auto.as_mut().filter(|_| !is_square) {
            auto.choose_filters(&mut options, &self, &record, given_sizes.as_ref());
        }

        let mut statuses = vec![Status::Ordered; self.gene_ids.len()];
        record.merged = merge::merge_duplicates(&mut self, &mut statuses, &mut warnings);
        record.list = genes::choose_listed(list.as_ref(), &options, &mut statuses);
        record.expression_cut = genes::choose_expressed(&self, &options, given_sizes.as_ref(), &mut statuses);

        self.normalise_and_log(&options, given_sizes, &mut record, &mut warnings)?;
        reference::subtract(&mut self, &options.reference_genes, &statuses, &mut record)?;
        replicates::average_by(&mut self, &options.average_by)?;
        record.averaged_by.clone_from(&options.average_by);
        replicates::sort_by(&mut self, &options.sort_samples)?;

        if let Some(auto) = auto.as_mut().filter(|_| !is_square) {
            let genes_left = statuses.iter().filter(|&&status| status == Status::Ordered).count();
            auto.choose_view(&mut options, &mut self, record.values.kind, genes_left);
        }
        record.measuring = Measuring { missing: options.missing, scale: options.scale, distance: options.distance };
        record.least_measured = genes::choose_by_profiles(&self, &options, &mut statuses);
        record.top = genes::keep_the_top(&self, list.as_ref(), &options, &mut statuses);
        genes::warn_of_unusable(&self, &statuses, &mut warnings);
        warnings.extend(wild_cells::warning(&self, &statuses));

        options.values = record.values.kind;
        let mut prepared = PreparedMatrix {
            matrix: Arc::new(self),
            options,
            record,
            auto,
            is_square,
            as_read,
            statuses,
            gene_split: None,
            sample_split: None,
            input_files,
            warnings,
        };
        prepared.find_splits()?;
        Ok(prepared)
    }

    /// Decides what the values are and which log step they get, and replaces the cells that stand in for something else.
    fn judge_values(
        &mut self,
        options: &PrepareOptions,
        square: Option<ValueKind>,
        warnings: &mut Vec<String>,
    ) -> Result<Record> {
        let mut shape = Shape::of(&self.values);
        let clues = Clues::of(self, &shape);
        let mut record = Record::new(Judgement::of(options, square, &shape, &clues, warnings)?);
        let kind = record.values.kind;

        let stand_in = stand_ins::find(kind, options.log, &shape, &clues);
        record.replaced = stand_in.and_then(|stand_in| stand_ins::replace(stand_in, &mut self.values));
        if let Some(replaced) = record.replaced {
            warnings.extend(stand_ins::warning(replaced, kind, &clues));
            shape = Shape::of(&self.values);
        }
        record.log = LogStep::choose(options.log, record.values, &shape);
        Ok(record)
    }

    /// Corrects counts for their transcripts' lengths, and returns the library sizes if the user has given any.
    fn find_library_sizes(&mut self, options: &PrepareOptions, record: &mut Record) -> Result<Option<Libraries>> {
        let takes_cpm = record.log.is_automatic && record.log.applied == Log::LogCpm;
        if let Some(lengths) = self.effective_lengths.take().filter(|_| takes_cpm) {
            record.has_length_correction = normalise::lengths::correct(&mut self.values, &lengths);
        }

        let given = options.library_sizes.as_deref().map(|name| Libraries::given(self, name)).transpose()?;
        if takes_cpm && given.as_ref().is_some_and(Libraries::are_only_factors) {
            record.log.applied = Log::Log2p1;
        }
        Ok(given)
    }

    fn normalise_and_log(
        &mut self,
        options: &PrepareOptions,
        given_sizes: Option<Libraries>,
        record: &mut Record,
        warnings: &mut Vec<String>,
    ) -> Result<()> {
        record.floor = options.floor.filter(|&floor| self.values.iter().any(|&value| value < floor));
        if let Some(floor) = record.floor {
            self.values.mapv_inplace(|value| if value < floor { floor } else { value });
        }

        // Reference genes make the samples comparable, whatever the table's own totals are.
        if options.reference_genes.is_empty() {
            warnings.extend(normalise::cautions::warnings(self, record, options.normalise, given_sizes.as_ref()));
        }
        let libraries =
            given_sizes.unwrap_or_else(|| Libraries::of(self, options.normalise.unwrap_or_default(), warnings));
        record.values_out_of_range = record.log.apply(self, &libraries, warnings);
        record.normalisation = libraries.normalisation;

        // Each further cycle means half as much, so the negative of a Ct is a log2 level.
        if record.values.kind == ValueKind::Ct {
            self.values.mapv_inplace(|cycles| 0.0 - cycles);
        }
        if options.normalise == Some(Normalise::Median) {
            record.normalisation = Some(normalise::equalise_medians(self, record)?);
        }
        Ok(())
    }
}

impl PreparedMatrix {
    /// Wraps a table of correlations that was computed here under this `distance`, and that needs no preparing.
    pub(crate) fn of_correlations(square: Matrix, distance: Distance) -> Self {
        let unit = if distance == Distance::Spearman { "Spearman's r" } else { "Pearson's r" };
        let mut record = Record::new(Judgement { unit: Some(unit), ..Judgement::stated(ValueKind::Correlation) });
        record.measuring.distance = distance;
        Self {
            options: PrepareOptions { distance, ..PrepareOptions::default() },
            record,
            auto: None,
            is_square: true,
            as_read: ValuesAsRead::of(&square),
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
        self.record.normalisation.as_ref().map(|normalisation| &normalisation.factors[..])
    }

    /// Every gene in the chosen samples, after the log step. Ct values are negated, and missing cells are still missing.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The log step that was applied, which is never [`Log::Auto`].
    pub fn log(&self) -> Log {
        self.record.log.applied
    }

    /// What the values were taken for, which is never [`ValueKind::Auto`].
    pub fn value_kind(&self) -> ValueKind {
        self.record.values.kind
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
        self.is_square && has_all_samples && self.statuses.iter().all(|&status| status == Status::Ordered)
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
