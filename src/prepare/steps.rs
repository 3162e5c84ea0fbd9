//! Runs the steps of preparing in their order. Each returns a note of what it did, which goes into the record.

use std::sync::Arc;

use super::auto::Auto;
use super::design::Experiment;
use super::genes::{Genes, lists};
use super::health::{Depths, SampleCheck};
use super::naming::{Renaming, RowNoun};
use super::plan::{Plan, Purpose};
use super::record::{LeftOut, ListCut};
use super::samples::cells::{self, Cells};
use super::samples::{choice, columns, conditions, levels, units};
use super::values::{self, Judged, kind, merge, reference};
use super::{Extent, PrepareOptions, PreparedMatrix, Record, Status, Study};
use crate::differential::DifferentialTest;
use crate::error::{Error, Result};
use crate::facts::Species;
use crate::ingest::record_of;
use crate::matrix::{InputFile, Matrix, Progress};
use crate::message::{Message, Messages};
use crate::statistics::mean;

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
        self.prepare_for(Purpose::Ordering, options)
    }

    pub(crate) fn prepare_for(self, purpose: Purpose, options: &PrepareOptions) -> Result<PreparedMatrix> {
        options.check()?;
        let file = self.origin.file.as_ref().map(|file| file.path.clone());
        let mut messages = options.provenance.messages.and(&self.messages);
        let prepared = prepare_in_steps(self, options, purpose, &mut messages);
        prepared.map_err(|error| error.in_file_if_any(file.as_deref()).after(&messages))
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

fn prepare_in_steps(
    mut matrix: Matrix,
    asked: &PrepareOptions,
    purpose: Purpose,
    messages: &mut Messages,
) -> Result<PreparedMatrix> {
    let progress = matrix.origin.progress.clone();
    let mut renaming = Renaming::default();
    renaming.add(&asked.rename, &matrix)?;
    let asked = &asked.in_the_names_of_the_data(&renaming);
    let mut auto = Auto::of(asked, purpose);
    if auto.is_on() && matrix.origin.species == Species::Auto {
        // A job has done this while it read the side files.
        matrix.take_species(Species::Auto)?;
        messages.extend(matrix.messages.clone());
    }
    cells::hold_in_memory_if_small(&mut matrix)?;
    let square = kind::kind_of_square(&matrix.values);
    if auto.takes_conditions_from_the_names(&matrix) || conditions::are_asked_for(asked, &matrix) {
        messages.extend(conditions::add_from_names(&mut matrix)?);
    }
    let plan = Plan::of(asked, purpose, &matrix);
    let (study, rows) =
        (Study::of(&matrix), asked.rows.as_deref().map(RowNoun::of).or_else(|| RowNoun::told_by(&matrix)));

    // Take the listed genes, and the chosen samples.
    let list = lists::read(&matrix, &plan.lists, plan.best, &plan.design.question, messages)?;
    let files_of_genes = Vec::from_iter(list.iter().flat_map(|list| list.files.clone()));
    matrix.origin.terms_of = matrix.origin.terms_of.or(list.as_ref().and_then(|list| list.terms_of));
    let mut genes = Genes::listed(list, &plan, &mut matrix);
    let demands_of_the_test = genes.leave_out(&matrix, &plan, messages)?;
    let dropped = choice::choose(&mut matrix, &plan.samples.choice, &plan.samples.dropped)?;
    let levels_of_results = levels::choose_orders_before_a_test(&mut matrix, &plan.levels, &plan.design)?;
    let left_out = Experiment::leave_out_strays(&mut matrix, &plan.design, &plan.samples, messages)?;
    let plan = auto.with_the_control_first(plan, &mut matrix)?;

    // Decide what the values are. That shows best before merging makes fractions of counts.
    progress.start("looking at the values");
    let mut judged = beside_the_checksum(&mut matrix, |matrix| values::judge(matrix, &plan, square, messages))?;
    let input_files = [matrix.origin.files(), files_of_genes].concat();
    messages.extend(warnings_of_changed(&input_files, &asked.provenance.recorded_inputs));
    let mut record = record_at_the_start(&plan, &judged, left_out, genes.list.clone());
    record.left_out.samples = dropped;
    record.merged = merge::merge_by_annotation(&mut matrix, &judged.values, &mut genes.statuses);
    if record.merged.is_some() && judged.survey.is_some() {
        judged.survey = Some(cells::Survey::of(&matrix)?);
    }
    if !matrix.sample_places.is_sorted() {
        record.places_as_chosen.clone_from(&matrix.sample_places);
    }
    let is_square = square == Some(record.values.kind);

    // Single cells give their markers, and are then pooled if their groups are to stand for samples.
    let cells = judged.survey.map(|survey| Cells::new(survey, &record));
    if let Some(cells) = &cells {
        cells.check_and_hold(&mut matrix, &plan, record.values.kind)?;
        cells.set_aside_undetected(&matrix, &plan, auto.is_on(), &mut genes);
        (record.expression_cut, record.markers) = cells.choose_markers(&mut matrix, &plan, &mut genes, messages)?;
        record.pooling = cells.pool(&mut matrix, &plan, messages)?;
    }
    let many_cells = cells.filter(|_| matrix.sparse.is_some());
    let experiment = Experiment::of(&matrix, &plan.design, messages)?;
    experiment.check_scale(&record)?;
    messages.extend(units::warning_of_repeated_donors(&matrix, &plan).filter(|_| record.pooling.is_none()));

    // Set aside the genes that are barely seen, judging by the values as they were read.
    progress.start("choosing the genes");
    let sizes = values::find_library_sizes(&mut matrix, &plan.values, record.log)?;
    (record.log, record.has_length_correction) = (sizes.log, sizes.has_length_correction);
    let libraries = sizes.given.or(many_cells.as_ref().map(Cells::libraries));
    let plan = auto.with_filters(plan, &matrix, &record, libraries.as_ref(), &genes, is_square)?;
    let (merged, merged_rows) = merge::merge_duplicates(&mut matrix, messages);
    record.merged = record.merged.or(merged);
    let testable = genes.testable(&matrix, &plan, &record, &merged_rows, libraries.as_ref(), messages)?;
    let cut = genes.filter(&matrix, plan.filters, &record, &merged_rows, libraries.as_ref(), messages)?;
    record.expression_cut = cut;
    record.markers = record.markers.or(genes.choose_markers_of_a_table(&mut matrix, &plan, messages)?);

    // Cells that are too many to hold are averaged as they are read, or lose the genes that will not be drawn.
    let plan = auto.with_top_of_many_cells(plan, &matrix, &record, genes.left());
    let shrunk = many_cells.map(|cells| cells.shrink(&mut matrix, &plan, &experiment, &mut genes, messages));
    let shrunk = shrunk.transpose()?.unwrap_or_default();

    // Make the samples comparable, and ask the question of each gene.
    progress.start("normalising");
    let depths = (!record.are_cells && !is_square).then(|| Depths::of(&matrix, &record));
    let mut library_sizes = Vec::new();
    if !shrunk.is_averaged && !record.is_logged_by_pooling() {
        let logged = values::normalise_and_log(&mut matrix, &plan.values, &record, libraries, messages)?;
        (record.floor, record.normalisation) = (logged.floor, logged.normalisation);
        (record.values_out_of_range, library_sizes) = (logged.values_out_of_range, logged.library_sizes);
    }
    record.reference_genes = reference::subtract(&mut matrix, &plan.values.reference_genes, &genes.statuses, &record)?;
    progress.start("checking the samples");
    let sample_check =
        depths.map(|depths| SampleCheck::of(&matrix, depths, &genes.statuses, &record, &plan.design, messages));
    if let Some(testable) = testable {
        progress.start("testing");
        let tested = testable.measured_in(&matrix, &library_sizes, &record);
        (record.test, record.markers) = genes.ask(tested, &mut matrix, &plan, &experiment, messages)?;
        genes.leave_out_by_the_test(&mut matrix, &demands_of_the_test)?;
    }

    // Make the columns: remove the batch, subtract the control, average and sort.
    progress.start("making the columns");
    (record.removed_batch, record.relative) = experiment.notes();
    let needs_levels = record.relative.is_some() && !asked.beside.is_empty() && !shrunk.is_averaged;
    let mean_levels =
        needs_levels.then(|| Vec::from_iter(matrix.values.outer_iter().map(|gene| mean(gene.iter().copied()))));
    let single_samples = match shrunk.is_averaged {
        true => shrunk.single_cells,
        false => columns::adjust_and_average(&mut matrix, &plan.samples, &experiment, &record)?,
    };
    let plan = auto.with_the_design_drawn(plan, &matrix, experiment.design.as_ref(), &genes)?;
    record.sorted_by.clone_from(&plan.samples.sort_by);
    columns::finish(&mut matrix, &plan.samples, &record)?;

    // Choose among the finished profiles.
    let plan = auto.with_top_and_scale(plan, &matrix, &record, genes.left(), is_square);
    auto.label_by_symbols(&mut matrix, is_square);
    record.measuring = plan.measuring;
    record.least_measured = genes.choose_by_profiles(&matrix, plan.filters, plan.measuring);
    record.top = shrunk.top.or_else(|| genes.keep_the_top(&matrix, plan.best));
    genes.annotate_with_the_test(&mut matrix);
    levels::choose_orders(&mut matrix, &levels_of_results)?;
    // A search engine lists the proteins that it has identified but could not measure.
    let expected: &[&str] = if matrix.origin.known_format.is_some() { &["genes-without-values"] } else { &[] };
    messages.extend(genes.warnings_of_unusable(&matrix).into_iter().map(|message| message.made_a_note_if(expected)));
    messages.extend(genes.warning_of_a_harsh_filter().filter(|_| !record.are_cells && !matrix.holds_taxa()));
    (record.renaming, record.rows) = (renaming, rows);
    matrix.origin.progress = Progress::default();

    let mut prepared = PreparedMatrix {
        extent: Extent::of(&matrix),
        matrix: Arc::new(matrix),
        rows_of_values: None,
        record,
        auto: auto.choices(),
        test: genes.test.map(Arc::new),
        markers: genes.markers.map(Arc::new),
        thinned: shrunk.thinned.map(Arc::new),
        single_samples: single_samples.map(Arc::new),
        is_square,
        as_read: judged.as_read,
        study: Arc::new(study),
        places_in_list: genes.places_in_list,
        statuses: genes.statuses,
        gene_split: None,
        sample_split: None,
        side_panels: Arc::default(),
        sample_check: sample_check.map(Arc::new),
        input_files,
        messages: messages.clone(),
    };
    prepared.find_splits(plan.split_genes.as_deref(), plan.samples.split.as_deref())?;
    if prepared.statuses.contains(&Status::Ordered) {
        prepared.find_side_panels(&asked.beside, mean_levels.as_deref())?;
        prepared.settle_names()?;
        prepared.messages.extend(prepared.warning_of_one_loud_sample().filter(|_| purpose == Purpose::Ordering));
    }
    Ok(prepared)
}

/// A checksum can use only one core, so the others make the first pass over the file's cells meanwhile.
fn beside_the_checksum<T: Send>(matrix: &mut Matrix, step: impl FnOnce(&mut Matrix) -> Result<T> + Send) -> Result<T> {
    let Some(path) = matrix.origin.lacks_its_checksum.take() else { return step(matrix) };
    let files = matrix.origin.held_files.clone();
    let (found, file) = rayon::join(|| step(matrix), || record_of(&path, &files));
    matrix.origin.file = Some(file?);
    found
}

/// The record once the samples are chosen and the values are judged, with what the plan says of the columns.
fn record_at_the_start(plan: &Plan, judged: &Judged, samples_left_out: Vec<String>, list: Option<ListCut>) -> Record {
    Record {
        sample_choice: plan.samples.choice.clone(),
        chosen_levels: plan.levels.clone(),
        samples_left_out,
        replaced: judged.replaced,
        log: judged.log,
        are_cells: judged.are_cells,
        library_sizes: plan.values.library_sizes.clone(),
        averaged_by: plan.samples.averaged_by().to_vec(),
        binned_along: plan.samples.binned_along().map(<[String]>::to_vec),
        list,
        left_out: LeftOut { genes: plan.dropped_genes.clone(), demands: plan.demands.clone(), ..LeftOut::default() },
        ..Record::new(judged.values.clone())
    }
}

fn warnings_of_changed(read: &[InputFile], recorded: &[InputFile]) -> Vec<Message> {
    let mut warnings = Vec::new();
    for InputFile { path, sha256 } in read {
        if recorded.iter().any(|earlier| earlier.path == *path && earlier.sha256 != *sha256) {
            let text = format!("{path} has changed since the pipeline file was written, so the results may differ");
            warnings.push(Message::warning("input-changed", text).about([path]));
        }
    }
    warnings
}
