//! Runs the steps of preparing in their order, and has each one note in the record what it did.

use std::sync::Arc;

use super::experiment::Experiment;
use super::kind::{self, Clues, Shape};
use super::normalise::{self, Libraries};
use super::structure::SingleSamples;
use super::testing::{self, Testable};
use super::{AutoChoices, Judgement, Log, LogStep, Normalise, PrepareOptions, PreparedMatrix, Record, Status};
use super::{ValueKind, ValuesAsRead, conditions, genes, levels, lists, merge, reference, replicates, samples};
use super::{control, stand_ins, wild_cells};
use crate::differential::{Choice, DifferentialTest};
use crate::error::{Error, Result};
use crate::matrix::{InputFile, Matrix};

impl Matrix {
    /// Chooses and normalises the samples, takes the log, and chooses the genes. The options' filling, scaling and
    /// distance then hold for every order of the result.
    ///
    /// # Errors
    ///
    /// Fails if an option is out of range, if it names a sample, annotation or level that the matrix lacks, if the file
    /// of genes cannot be used, if a normalisation for counts meets logged values, or if a test's design has no
    /// replicates or is confounded.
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

    /// Tests which genes differ between the levels of the annotation that [`PrepareOptions::test`] names.
    ///
    /// The other options choose, normalise and filter the values as for [`prepare`](Self::prepare), which runs the same
    /// test and then keeps the genes that pass.
    ///
    /// # Errors
    ///
    /// Fails as `prepare` does, or if the options name no test.
    ///
    /// # Examples
    ///
    /// ```
    /// use geneorder::{Matrix, PrepareOptions, ndarray::array};
    ///
    /// let values = array![[0.1, -0.1, 3.0, 3.2], [-0.2, 0.2, 0.1, -0.1]];
    /// let matrix = Matrix::new(values, ["induced", "flat"], ["a", "b", "c", "d"])?
    ///     .with_sample_annotation("treatment", ["mock", "mock", "heat", "heat"])?;
    /// let mut options = PrepareOptions::default();
    /// options.test = vec!["treatment=mock".into()];
    ///
    /// let test = matrix.test(&options)?;
    /// assert!((test.contrasts[0].log2_fold_changes[0] - 3.1).abs() < 1e-9);
    /// assert!(test.adjusted_p[0] < 0.05 && test.adjusted_p[1] > 0.5);
    /// # Ok::<(), geneorder::Error>(())
    /// ```
    pub fn test(self, options: &PrepareOptions) -> Result<DifferentialTest> {
        let test = self.prepare(options)?.test.map(Arc::unwrap_or_clone);
        test.ok_or_else(|| Error::usage("the options name no test", "Set `test` to an annotation of the samples."))
    }

    fn prepare_in_steps(mut self, mut options: PrepareOptions) -> Result<PreparedMatrix> {
        let mut warnings = [&options.warnings[..], &self.warnings].concat();
        let mut input_files = Vec::from_iter(self.origin.file.iter().chain(&self.origin.side_files).cloned());
        let square = kind::kind_of_square(&self.values);
        let mut auto = options.auto.then(AutoChoices::default);

        self.find_conditions(&mut options, auto.as_mut())?;
        samples::choose(&mut self, &options.samples)?;
        let mut list = lists::read(&self, &options, &mut input_files, &mut warnings)?;
        warn_of_changed(&input_files, &options.recorded_inputs, &mut warnings);
        self.listed_annotations = list.as_mut().map(|list| std::mem::take(&mut list.annotations)).unwrap_or_default();
        // The levels of a test's results exist only after the test, but those of the samples decide its control.
        let (of_samples, of_genes): (Vec<String>, Vec<String>) = options
            .levels
            .iter()
            .cloned()
            .partition(|entry| options.test.is_empty() || levels::is_of_samples(&self, entry));
        levels::choose_orders(&mut self, &of_samples)?;
        let experiment = Experiment::of(&mut self, &options, &mut warnings)?;

        // The kind of values shows best before merging makes fractions of counts.
        let mut record = self.judge_values(&options, square, &mut warnings)?;
        experiment.check_scale(&record)?;
        record.sample_choice.clone_from(&options.samples);
        record.samples_left_out.clone_from(&experiment.left_out);
        let as_read = ValuesAsRead::of(&self);
        let is_square = square == Some(record.values.kind);
        let given_sizes = self.find_library_sizes(&options, &mut record)?;
        if let Some(auto) = auto.as_mut().filter(|_| !is_square) {
            auto.choose_filters(&mut options, &self, &record, given_sizes.as_ref());
        }

        let mut statuses = vec![Status::Ordered; self.gene_ids.len()];
        record.merged = merge::merge_duplicates(&mut self, &mut statuses, &mut warnings);
        let testable = experiment.design.as_ref().map(|design| {
            let mut expressed = statuses.clone();
            genes::choose_expressed(&self, &options, given_sizes.as_ref(), &mut expressed);
            (design, Testable::of(&self, &expressed, &options, &record, &mut warnings))
        });
        if let Some(list) = &list {
            genes::choose_listed(&list.ranks, &mut statuses);
            record.list = Some(list.note.clone());
        }
        record.expression_cut = genes::choose_expressed(&self, &options, given_sizes.as_ref(), &mut statuses);

        let library_sizes = self.normalise_and_log(&options, given_sizes, &mut record, &mut warnings)?;
        reference::subtract(&mut self, &options.reference_genes, &statuses, &mut record)?;
        let test = testable.map(|(design, genes)| genes.test(&self, design, &library_sizes, &options, &mut record));
        if let Some((test, cut)) = test.as_ref().zip(record.test.as_ref()) {
            testing::choose_significant(test, cut, &mut statuses);
        }
        let single_samples = self.adjust_and_average(experiment, &options, &mut record)?;
        replicates::sort_by(&mut self, &options.sort_samples)?;

        if let Some(auto) = auto.as_mut().filter(|_| !is_square) {
            let genes_left = statuses.iter().filter(|&&status| status == Status::Ordered).count();
            auto.choose_view(&mut options, &mut self, record.values.kind, genes_left);
        }
        record.measuring = options.measuring();
        record.least_measured = genes::choose_by_profiles(&self, &options, &mut statuses);
        let by_the_test = test.as_ref().map(|test| testing::ranks(test, options.top_by, statuses.len()));
        let ranks = by_the_test.or(list.map(|list| list.ranks));
        record.top = genes::keep_the_top(&self, ranks.as_deref(), &options, &mut statuses);
        self.listed_annotations.splice(..0, test.iter().flat_map(|test| testing::annotations(test, &statuses)));
        levels::choose_orders(&mut self, &of_genes)?;
        genes::warn_of_unusable(&self, &statuses, &mut warnings);
        warnings.extend(wild_cells::warning(&self, &statuses));

        options.values = record.values.kind;
        let mut prepared = PreparedMatrix {
            matrix: Arc::new(self),
            options,
            record,
            auto,
            test: test.map(Arc::new),
            single_samples: single_samples.map(Arc::new),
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

    /// Removes the batch, subtracts the control and averages the replicates. If any of that is asked for, it returns the
    /// values as they were.
    fn adjust_and_average(
        &mut self,
        experiment: Experiment,
        options: &PrepareOptions,
        record: &mut Record,
    ) -> Result<Option<SingleSamples>> {
        record.removed_batch = experiment.batch.as_ref().map(|batch| batch.batches.title());
        record.relative = experiment.baseline.as_ref().map(|baseline| baseline.note.clone());
        record.averaged_by.clone_from(&options.average_by);
        if record.removed_batch.is_none() && record.relative.is_none() && record.averaged_by.is_empty() {
            return Ok(None);
        }

        let values = self.values.clone();
        experiment.adjust(&mut self.values);
        let conditions = replicates::average_by(self, &options.average_by)?;
        if record.relative.is_some() {
            control::clear_rounding_errors(&mut self.values);
        }
        Ok(Some(SingleSamples { values, experiment, conditions }))
    }

    /// Takes the samples' conditions from their names if that is asked for, or if a test of them has no other source.
    fn find_conditions(&mut self, options: &mut PrepareOptions, auto: Option<&mut AutoChoices>) -> Result<()> {
        if let Some(auto) = auto {
            auto.choose_conditions(options, self);
        }
        let tests_them =
            Choice::parse(&options.test).names == [conditions::CONDITION] && self.sample_annotations.is_empty();
        if options.conditions_from_names || tests_them { conditions::add_from_names(self) } else { Ok(()) }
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

    /// Returns the size that each sample's library was taken to have.
    fn normalise_and_log(
        &mut self,
        options: &PrepareOptions,
        given_sizes: Option<Libraries>,
        record: &mut Record,
        warnings: &mut Vec<String>,
    ) -> Result<Vec<f64>> {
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
        Ok(libraries.sizes)
    }
}

fn warn_of_changed(read: &[InputFile], recorded: &[InputFile], warnings: &mut Vec<String>) {
    for InputFile { path, sha256 } in read {
        if recorded.iter().any(|earlier| earlier.path == *path && earlier.sha256 != *sha256) {
            warnings.push(format!("{path} has changed since the pipeline file was written, so the results may differ"));
        }
    }
}
