//! Runs the steps of preparing in their order, and has each one note in the record what it did.

use std::sync::Arc;

use super::cells::{self, Cells, Condensed, Survey};
use super::experiment::Experiment;
use super::lists::{self, Listed};
use super::markers::Markers;
use super::normalise::Libraries;
use super::structure::SingleSamples;
use super::testing::{self, Testable};
use super::{AutoChoices, PrepareOptions, PreparedMatrix, Record, Status, Study, ValuesAsRead};
use super::{conditions, control, genes, kind, levels, merge, reference, replicates, samples, wild_cells};
use crate::differential::{Choice, DifferentialTest};
use crate::error::{Error, Result};
use crate::ingest::MarkerTable;
use crate::matrix::{InputFile, Matrix};
use crate::message::{Message, Messages};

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
        let of_reading = options.messages.and(&self.messages);
        self.prepare_in_steps(options.clone()).map_err(|error| error.in_file_if_any(file.as_deref()).after(&of_reading))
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
}

/// The matrix on its way through the steps, with all that they hand on to each other.
struct Preparing {
    matrix: Matrix,
    options: PrepareOptions,
    record: Record,
    auto: Option<AutoChoices>,
    messages: Messages,
    statuses: Vec<Status>,
    /// Each gene's rank in the test or the list, from 0.
    ranks: Option<Vec<Option<usize>>>,
    places_in_list: Option<Vec<Option<usize>>>,
    markers: Option<Markers>,
    test: Option<DifferentialTest>,
    is_square: bool,
}

impl Matrix {
    fn prepare_in_steps(mut self, mut options: PrepareOptions) -> Result<PreparedMatrix> {
        if self.gene_ids.len().saturating_mul(self.sample_names.len()) <= cells::FEW_VALUES {
            self = self.into_dense()?;
        }

        let origin = &self.origin;
        let mut input_files =
            Vec::from_iter(origin.file.iter().chain(&origin.parts).chain(&origin.side_files).cloned());
        let square = kind::kind_of_square(&self.values);
        let mut auto = options.auto.then(AutoChoices::default);

        self.find_conditions(&mut options, auto.as_mut())?;
        let mut messages = options.messages.and(&self.messages);
        options.rejoin_names(&self);
        let study = Arc::new(Study::of(&self));
        samples::choose(&mut self, &options.samples)?;
        let mut list = lists::read(&self, &options, &mut input_files, &mut messages)?;
        warn_of_changed(&input_files, &options.recorded_inputs, &mut messages);
        self.listed_annotations = list.as_mut().map(|list| std::mem::take(&mut list.annotations)).unwrap_or_default();
        // The levels of a test's results exist only after the test, but those of the samples decide its control.
        let tests = !options.test.is_empty() || options.markers.is_some();
        let (of_samples, of_genes): (Vec<String>, Vec<String>) =
            options.levels.iter().cloned().partition(|entry| !tests || levels::is_of_samples(&self, entry));
        levels::choose_orders(&mut self, &of_samples)?;
        let left_out = Experiment::leave_out_strays(&mut self, &options, &mut messages)?;

        // The kind of values shows best before merging makes fractions of counts.
        let (mut record, survey) = self.survey_and_judge(&options, square, &mut messages)?;
        (record.sample_choice, record.samples_left_out) = (options.samples.clone(), left_out);
        let as_read = survey.as_ref().map_or_else(|| ValuesAsRead::of(&self), |survey| survey.as_read);

        let mut preparing = Preparing {
            is_square: square == Some(record.values.kind),
            statuses: vec![Status::Ordered; self.gene_ids.len()],
            matrix: self,
            ranks: None,
            places_in_list: None,
            markers: None,
            test: None,
            options,
            record,
            auto,
            messages,
        };
        preparing.take_list(list)?;
        let condensed = survey.map(|survey| preparing.condense_cells(&survey)).transpose()?.unwrap_or_default();
        let experiment = Experiment::of(&preparing.matrix, &preparing.options, &mut preparing.messages)?;
        experiment.check_scale(&preparing.record)?;

        // A test gives the genes new ranks.
        preparing.places_in_list.clone_from(&preparing.ranks);
        preparing.normalise_and_test(&experiment, condensed.libraries, condensed.is_logged)?;
        let single_samples = preparing.adjust_and_average(experiment)?;
        preparing.choose_genes(&of_genes)?;

        let Preparing {
            matrix,
            mut options,
            record,
            auto,
            messages,
            statuses,
            places_in_list,
            markers,
            test,
            is_square,
            ..
        } = preparing;
        options.values = record.values.kind;
        let mut prepared = PreparedMatrix {
            matrix: Arc::new(matrix),
            options,
            record,
            auto,
            test: test.map(Arc::new),
            markers: markers.map(Arc::new),
            thinned: condensed.thinned.map(Arc::new),
            single_samples: single_samples.map(Arc::new),
            is_square,
            as_read,
            study,
            places_in_list,
            statuses,
            gene_split: None,
            sample_split: None,
            input_files,
            messages,
        };
        prepared.find_splits()?;
        Ok(prepared)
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
}

impl Preparing {
    /// Sets aside the genes that the list lacks. A table of markers also gives each cluster its best genes, if the
    /// clusters are to be the figure's blocks.
    fn take_list(&mut self, list: Option<Listed>) -> Result<()> {
        let Some(Listed { ranks, note, markers, .. }) = list else { return Ok(()) };
        genes::choose_listed(&ranks, &mut self.statuses);
        (self.ranks, self.record.list) = (Some(ranks), Some(note));

        let Self { matrix, options, .. } = self;
        let is_split_by = |table: &MarkerTable| {
            options.split_genes.as_ref().is_some_and(|name| name.eq_ignore_ascii_case(&table.column))
        };
        let has_a_top_for_each =
            |table: &MarkerTable| options.markers.is_some() || (options.top.is_some() && is_split_by(table));
        if let Some(table) = markers.filter(has_a_top_for_each) {
            let found = self.markers.insert(Markers::of_a_table(&table, matrix));
            found.choose(matrix, options, &mut self.statuses, &mut self.record, &mut self.messages)?;
        }
        Ok(())
    }

    fn condense_cells(&mut self, survey: &Survey) -> Result<Condensed> {
        let Self { matrix, statuses, options, record, auto, messages, markers, .. } = self;
        let condensed =
            Cells { matrix, statuses, options, record, auto: auto.as_mut(), messages }.condense(survey, markers)?;
        if let Some((ranks, thinned)) = self.ranks.as_mut().zip(condensed.thinned.as_ref()) {
            *ranks = thinned.rows.iter().map(|&row| ranks[row]).collect();
        }
        Ok(condensed)
    }

    /// Filters the genes, normalises, takes the log, and tests. `of_all_genes` are the libraries of a matrix that has lost
    /// most of its genes.
    fn normalise_and_test(
        &mut self,
        experiment: &Experiment,
        of_all_genes: Option<Libraries>,
        is_logged: bool,
    ) -> Result<()> {
        let Self { matrix, options, record, auto, messages, statuses, .. } = self;
        let is_whole = !is_logged && of_all_genes.is_none();
        let given_sizes = if is_whole { matrix.find_library_sizes(options, record)? } else { of_all_genes };
        if let Some(auto) = auto.as_mut().filter(|_| is_whole && !self.is_square) {
            auto.choose_filters(options, matrix, record, given_sizes.as_ref());
        }

        // All genes are tested, whichever are listed. A gene's first reason to be set aside is that it was merged.
        let mut tested = vec![Status::Ordered; statuses.len()];
        record.merged = merge::merge_duplicates(matrix, &mut tested, messages);
        for (status, &merged) in statuses.iter_mut().zip(&tested).filter(|(_, merged)| **merged == Status::Merged) {
            *status = merged;
        }
        if is_whole {
            genes::drop_contaminants(matrix, options, &mut tested);
            messages.extend(genes::drop_contaminants(matrix, options, statuses));
        }
        let seeks_markers = options.markers.as_deref().filter(|_| self.markers.is_none());
        let testable = (experiment.design.is_some() || seeks_markers.is_some()).then(|| {
            genes::choose_expressed(matrix, options, given_sizes.as_ref(), &mut tested);
            Testable::of(matrix, &tested, options, record, messages)
        });
        record.expression_cut = genes::choose_expressed(matrix, options, given_sizes.as_ref(), statuses);

        let library_sizes =
            if is_logged { Vec::new() } else { matrix.normalise_and_log(options, given_sizes, record, messages)? };
        reference::subtract(matrix, &options.reference_genes, statuses, record)?;

        if let Some((genes, name)) = testable.as_ref().zip(seeks_markers) {
            let found = self.markers.insert(genes.markers(matrix, name, &library_sizes, options, record)?);
            found.choose(matrix, options, statuses, record, messages)?;
        } else if let Some((genes, design)) = testable.zip(experiment.design.as_ref()) {
            let test = self.test.insert(genes.test(matrix, design, &library_sizes, options, record));
            self.ranks = Some(testing::ranks(test, options.top_by, statuses.len()));
            testing::choose_significant(test, record.test.as_ref().expect("the test has noted its cut"), statuses);
        }
        Ok(())
    }

    /// Removes the batch, subtracts the control, averages the samples and sorts them. If that changes any value, it returns
    /// the values as they were.
    fn adjust_and_average(&mut self, experiment: Experiment) -> Result<Option<SingleSamples>> {
        let Self { matrix, options, record, .. } = self;
        record.removed_batch = experiment.batch.as_ref().map(|batch| batch.batches.title());
        record.relative = experiment.baseline.as_ref().map(|baseline| baseline.note.clone());
        record.averaged_by.clone_from(&options.average_by);
        record.library_sizes.clone_from(&options.library_sizes);
        record.sorted_by.clone_from(&options.sort_samples);
        record.binned_along = options.bin_samples.map(|_| options.sort_samples.clone());

        let grouping = if record.pooling.is_none() { options.grouping(matrix)? } else { None };
        let changes_values = record.removed_batch.is_some() || record.relative.is_some() || grouping.is_some();
        let before = changes_values.then(|| matrix.values.clone());
        experiment.adjust(&mut matrix.values);

        let mut conditions = Vec::new();
        if let Some((grouping, before)) = grouping.zip(before.as_ref()) {
            let (means, expressing) = (grouping.means(&matrix.values), grouping.expressing(before));
            conditions.clone_from(&grouping.members);
            grouping.replace_samples(matrix, means, expressing, &options.average_by)?;
        }
        if record.relative.is_some() {
            control::clear_rounding_errors(&mut matrix.values);
        }
        if options.bin_samples.is_none() {
            replicates::sort_by(matrix, &options.sort_samples)?;
        }
        Ok(before.map(|values| SingleSamples { values, experiment, conditions }))
    }

    /// Makes the choices that depend on the finished profiles. `levels_of_genes` are entries of `--levels`.
    fn choose_genes(&mut self, levels_of_genes: &[String]) -> Result<()> {
        let Self { matrix, options, record, auto, messages, statuses, .. } = self;
        if let Some(auto) = auto.as_mut().filter(|_| !self.is_square) {
            let genes_left = statuses.iter().filter(|&&status| status == Status::Ordered).count();
            auto.choose_view(options, matrix, record.values.kind, genes_left);
        }
        record.measuring = options.measuring();
        record.least_measured = genes::choose_by_profiles(matrix, options, statuses);
        if record.markers.is_none() && record.top.is_none() {
            record.top = genes::keep_the_top(matrix, self.ranks.as_deref(), options, statuses);
        }

        matrix.listed_annotations.splice(..0, self.test.iter().flat_map(|test| testing::annotations(test, statuses)));
        levels::choose_orders(matrix, levels_of_genes)?;
        genes::warn_of_unusable(matrix, statuses, messages);
        messages.extend(wild_cells::warning(matrix, statuses));
        Ok(())
    }
}

fn warn_of_changed(read: &[InputFile], recorded: &[InputFile], messages: &mut Messages) {
    for InputFile { path, sha256 } in read {
        if recorded.iter().any(|earlier| earlier.path == *path && earlier.sha256 != *sha256) {
            let text = format!("{path} has changed since the pipeline file was written, so the results may differ");
            messages.push(Message::warning("input-changed", text).about([path]));
        }
    }
}
