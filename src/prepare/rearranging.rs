//! What a view may change in a prepared matrix: its annotations, its levels, its columns and its blocks.
//!
//! Nothing here chooses a gene anew, runs a test or changes the value of a sample.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::genes::lists;
use super::plan::{BestGenes, ListPlan, NamesOfSamples, Question, split_for_markers};
use super::record::MarkerCut;
use super::samples::replicates::{self, Grouping};
use super::samples::{bins, choice, levels};
use super::{Extent, Log, PrepareOptions, PreparedMatrix, Status, Study, TopBy};
use crate::error::{Error, Result};
use crate::ingest::{self, InputOptions};
use crate::matrix::{Annotation, Matrix};
use crate::message::Message;
use crate::setting::Setting;
use crate::words::{count, excerpt, listed, some_of};

/// Why a view could not be made.
pub(crate) enum Obstacle {
    Fault(Error),
    /// The stored values cannot give what this setting asks for, so it changes the analysis.
    NeedsTheInputs(Setting),
}

/// The outcome of a change that the stored values may be too few for.
pub(crate) type Attempt<T> = std::result::Result<T, Obstacle>;

impl From<Error> for Obstacle {
    fn from(error: Error) -> Self {
        Self::Fault(error)
    }
}

impl From<Obstacle> for Error {
    fn from(obstacle: Obstacle) -> Self {
        match obstacle {
            Obstacle::Fault(error) => error,
            Obstacle::NeedsTheInputs(setting) => {
                Self::usage(format!("`--{setting}` changes the analysis"), "Give it to `geneorder order`.")
            }
        }
    }
}

/// Which columns a view shows, and in what order.
#[derive(Clone, Copy)]
pub(crate) struct Columns<'a> {
    /// The entries of `--samples`.
    pub samples: &'a [String],
    pub average_by: &'a [String],
    pub sort_by: &'a [String],
}

impl PreparedMatrix {
    fn matrix_mut(&mut self) -> &mut Matrix {
        Arc::make_mut(&mut self.matrix)
    }

    /// For each column, the places of its samples among those that were read.
    fn places_of_columns(&self) -> Vec<Vec<usize>> {
        match self.record.is_averaged() {
            true => self.matrix.members.clone(),
            false => self.matrix.sample_places.iter().map(|&place| vec![place]).collect(),
        }
    }

    /// Joins another gene table, other groups or another column of labels.
    pub(crate) fn relabel_genes(&mut self, files: &InputOptions) -> Result<()> {
        let labels_by_symbols = self.auto.is_some() && !self.is_square;
        let matrix = self.matrix_mut();
        let files_before = matrix.origin.side_files.len();
        ingest::join_anew(matrix, &InputOptions { sample_sheet: None, ..files.clone() })?;
        if labels_by_symbols && matrix.labels.is_none() {
            matrix.label_by_symbols();
        }
        self.input_files.extend_from_slice(&self.matrix.origin.side_files[files_before..]);
        self.messages.extend(self.matrix.messages.clone());
        Ok(())
    }

    /// Joins another sample sheet. It must not change which samples were averaged together.
    pub(crate) fn relabel_samples(&mut self, files: &InputOptions) -> Attempt<()> {
        let matrix = self.matrix();
        let (mut samples, groups) = match self.study.samples() {
            Some(samples) => (samples, self.places_of_columns()),
            None if self.record.is_averaged() => return Err(Obstacle::NeedsTheInputs(Setting::SAMPLE_SHEET)),
            None => (
                Matrix::of_samples(matrix.sample_names.clone(), matrix.sample_annotations.clone()),
                (0..matrix.sample_names.len()).map(|column| vec![column]).collect(),
            ),
        };
        samples.origin = matrix.origin.clone();
        let before = samples.sample_annotations.clone();
        let only_the_sheet =
            InputOptions { gene_table: None, groups: None, group_column: None, label_column: None, ..files.clone() };
        ingest::join_anew(&mut samples, &only_the_sheet)?;

        let has_changed = |name: &&String| {
            let levels_in = |all: &[Annotation]| {
                let annotation = all.iter().find(|annotation| annotation.name.eq_ignore_ascii_case(name.trim()))?;
                Some(Vec::from_iter(groups.iter().flatten().map(|&sample| annotation.values[sample].clone())))
            };
            levels_in(&samples.sample_annotations).is_some_and(|now| Some(now) != levels_in(&before))
        };
        let made_the_columns =
            Vec::from_iter(self.record.averaged_by.iter().chain(self.record.binned_along.iter().flatten()));
        if made_the_columns.iter().any(has_changed) {
            return Err(Obstacle::NeedsTheInputs(Setting::SAMPLE_SHEET));
        }
        let relabelled = Vec::from_iter(self.record.annotations_used().into_iter().filter(has_changed).cloned());

        // The columns and the genes still go by these annotations, even if the new sheet lacks them.
        let needed =
            [made_the_columns, self.record.annotations_used(), self.record.sorted_by.iter().collect()].concat();
        for annotation in before {
            let is_needed = needed.iter().any(|name| name.trim().eq_ignore_ascii_case(&annotation.name));
            if is_needed && samples.sample_annotation(&annotation.name).is_err() {
                samples.sample_annotations.push(annotation);
            }
        }
        self.take_annotations_of(&samples, &groups);
        self.note_the_relabelling(relabelled);
        Ok(())
    }

    /// `groups` has the samples of each column.
    fn take_annotations_of(&mut self, samples: &Matrix, groups: &[Vec<usize>]) {
        let (mut annotations, mut lost) = (Vec::new(), Vec::new());
        for annotation in &samples.sample_annotations {
            match replicates::shared_within(annotation, groups) {
                _ if self.record.binned_along.is_some() => annotations.push(bins::summed_up(annotation, groups)),
                Some(shared) => annotations.push(shared),
                None => lost.push(annotation.name.clone()),
            }
        }
        // The analysis may have put the levels in an order, as it does for markers.
        for annotation in annotations.iter_mut().filter(|annotation| annotation.leading.is_empty()) {
            if let Ok(earlier) = self.matrix.find_sample_annotation(&annotation.name) {
                annotation.leading.clone_from(&earlier.leading);
            }
        }

        self.input_files.extend(samples.origin.side_files.last().cloned());
        self.messages.extend(samples.messages.clone());
        self.study = Arc::new(Study::of(samples));
        let matrix = self.matrix_mut();
        (matrix.sample_annotations, matrix.origin.averaged_away) = (annotations, lost);
    }

    fn note_the_relabelling(&mut self, annotations: Vec<String>) {
        if !annotations.is_empty() {
            let text = format!(
                "the new sample sheet gives other levels of {} than the analysis had, so the figure has the stored genes \
                 and values under the new bars; to analyse the new levels, run `geneorder order` again",
                excerpt(&listed(&annotations))
            );
            self.messages.push(Message::warning("other-levels-than-analysed", text).about(&annotations));
        }
        self.record.relabelled = annotations;
    }

    /// The rows of the chosen genes that these lists name. The columns of a table among them become annotations.
    pub(crate) fn rows_listed_in(&mut self, asked: &PrepareOptions, files: &InputOptions) -> Attempt<Vec<usize>> {
        if self.matrix.groups.is_none() && !asked.gene_set.is_empty() && asked.gene_files().next().is_none() {
            return Err(Obstacle::NeedsTheInputs(Setting::GENE_SET));
        }
        // This gives the matrix the settings with which it opens files.
        let no_files = InputOptions {
            sample_sheet: None,
            gene_table: None,
            groups: None,
            group_column: None,
            label_column: None,
            ..files.clone()
        };
        ingest::join_anew(self.matrix_mut(), &no_files)?;

        let usual_cut = BestGenes {
            adjusted_p: None,
            least_change: None,
            genes_in: asked.genes_in,
            top: None,
            top_by: TopBy::Variance,
        };
        let plan = ListPlan { p_column: None, fold_column: None, ..ListPlan::of(asked) };
        let list = lists::read(&self.matrix, &plan, usual_cut, &Question::Nothing, &mut self.messages)?;
        let Some(list) = list else { return Ok(self.chosen_rows()) };

        let all_listed = (0..self.statuses.len()).filter(|&row| list.ranks[row].is_some());
        let (rows, set_aside): (Vec<usize>, Vec<usize>) =
            all_listed.partition(|&row| self.statuses[row] == Status::Ordered);
        let ids = Vec::from_iter(set_aside.iter().map(|&row| &self.matrix.labels_or_ids()[row]));
        let remedy = "To draw them too, give the list to `geneorder order`.";
        if rows.is_empty() {
            return Err(Error::input(
                format!("none of the listed genes is in the result ({})", some_of(ids, 3)),
                remedy,
            )
            .into());
        }
        if !ids.is_empty() {
            let genes = count(ids.len(), "listed gene");
            let text = format!("left out {genes} that the analysis had set aside ({}). {remedy}", some_of(&ids, 3));
            self.messages.push(Message::warning("listed-genes-not-in-the-result", text).about(ids));
        }

        self.input_files.extend(list.files);
        self.places_in_list = Some(list.ranks);
        // The results of the analysis's own test come first, and so keep their names.
        let are_first = self.test.is_none();
        let annotations = &mut self.matrix_mut().listed_annotations;
        let at = if are_first { 0 } else { annotations.len() };
        annotations.splice(at..at, list.annotations);
        Ok(rows)
    }

    /// `entries` are those of `--levels`.
    pub(crate) fn order_levels(&mut self, entries: &[String]) -> Result<()> {
        let earlier = self.record.chosen_levels.clone();
        for entry in earlier {
            // Other side files may lack what an earlier entry names.
            let _ = levels::choose_orders(self.matrix_mut(), &[entry]);
        }
        levels::choose_orders(self.matrix_mut(), entries)?;
        self.record.chosen_levels.extend_from_slice(entries);
        self.let_markers_follow_their_levels(entries);
        Ok(())
    }

    /// The blocks of markers come in the order of the levels that they mark, unless their own order was chosen.
    fn let_markers_follow_their_levels(&mut self, entries: &[String]) {
        let Some(MarkerCut { of, annotation, .. }) = self.record.markers.clone() else { return };
        let follows =
            levels::are_chosen_for(&of, entries) && !levels::are_chosen_for(&annotation, &self.record.chosen_levels);
        if let Some(classes) = self.matrix.sample_classes(&of).ok().filter(|_| follows) {
            let levels = Vec::from_iter(classes.legend_order.iter().map(|&class| classes.names[class].clone()));
            self.matrix_mut().lead_levels_with(&annotation, &levels);
        }
    }

    /// Averages and sorts the columns. Returns those that are to be shown, unless all are.
    pub(crate) fn make_columns(&mut self, wanted: Columns) -> Attempt<Option<Vec<usize>>> {
        let all_samples = self.study.samples();
        let names = NamesOfSamples::of(all_samples.as_ref().unwrap_or(&self.matrix));
        let [samples, average_by, sort_by] =
            [wanted.samples, wanted.average_by, wanted.sort_by].map(|list| names.rejoined(list));
        let places = all_samples.as_ref().filter(|_| !samples.is_empty()).map(|all| choice::named_by(all, &samples));

        if !average_by.is_empty() {
            // The counts of cells must be summed before their log step.
            if self.record.is_averaged() || (self.record.are_cells && self.record.log.applied == Log::LogCpm) {
                return Err(Obstacle::NeedsTheInputs(Setting::AVERAGE_BY));
            }
            self.average(&average_by, places.as_ref().and_then(|places| places.as_deref().ok()))?;
        }
        self.sort_columns(sort_by)?;
        if samples.is_empty() {
            return Ok(None);
        }

        let columns = match places {
            Some(Ok(places)) => self.columns_made_of(&places),
            // An average has a name that no sample has.
            Some(Err(error)) => Some(choice::named_by(&self.matrix, &samples).map_err(|_| error)?),
            None => choice::named_by(&self.matrix, &samples).ok(),
        };
        let Some(mut columns) = columns else { return Err(Obstacle::NeedsTheInputs(Setting::SAMPLES)) };
        if !self.record.sorted_by.is_empty() || self.record.is_averaged() {
            columns.sort_unstable();
        }
        Ok(Some(columns))
    }

    /// If the `shown` places are only a part of some group, the other samples are left out of the averages.
    fn average(&mut self, names: &[String], shown: Option<&[usize]>) -> Result<()> {
        let mut grouping = Grouping::by(&self.matrix, names)?;
        if let Some(shown) = shown.map(HashSet::<&usize>::from_iter) {
            let is_shown = Vec::from_iter(self.matrix.sample_places.iter().map(|place| shown.contains(place)));
            let is_whole = |group: &Vec<usize>| group.iter().all(|&sample| is_shown[sample] == is_shown[group[0]]);
            if !grouping.members.iter().all(is_whole) {
                self.matrix_mut().keep_samples(|sample| is_shown[sample]);
                grouping = Grouping::by(&self.matrix, names)?;
            }
        }

        let (means, expressing) = (grouping.means(&self.matrix.values), grouping.expressing(&self.matrix.values));
        // Values that have lost a batch or a control no longer tell which samples express a gene.
        let is_as_read =
            self.record.removed_batch.is_none() && self.record.relative.is_none() && self.extent.least >= 0.0;
        grouping.replace_samples(self.matrix_mut(), means, expressing.filter(|_| is_as_read), names)?;
        self.extent.varies_between_samples = Extent::of(&self.matrix).varies_between_samples;
        self.record.averaged_by = names.to_vec();
        self.single_samples = None;
        Ok(())
    }

    /// Without `names`, the columns follow any new order of the levels that they were averaged or sorted by.
    fn sort_columns(&mut self, names: Vec<String>) -> Result<()> {
        let averaged_by = self.record.averaged_by.clone();
        replicates::follow_chosen_levels(self.matrix_mut(), &averaged_by)?;
        if !names.is_empty() {
            self.record.sorted_by = names;
        } else if self.record.binned_along.is_some() {
            return Ok(());
        } else {
            self.record.sorted_by.retain(|name| self.matrix.sample_classes(name).is_ok());
        }
        let sorted_by = self.record.sorted_by.clone();
        replicates::sort_by(self.matrix_mut(), &sorted_by)
    }

    /// The columns that these samples make. It is None if one is not in the result, or if an average has others too.
    fn columns_made_of(&self, places: &[usize]) -> Option<Vec<usize>> {
        let (groups, mut column_of) = (self.places_of_columns(), HashMap::new());
        for (column, group) in groups.iter().enumerate() {
            column_of.extend(group.iter().map(|&place| (place, column)));
        }

        let in_the_result = Vec::from_iter(places.iter().filter_map(|place| column_of.get(place).copied()));
        // The analysis would leave out again those that its design had no place for.
        let lacks_some = in_the_result.len() < places.len() && !self.record.sample_choice.is_empty();
        let columns = Vec::from_iter(indexmap::IndexSet::<usize>::from_iter(in_the_result.iter().copied()));
        let are_whole = columns.iter().map(|&column| groups[column].len()).sum::<usize>() == in_the_result.len();
        (are_whole && !lacks_some && !columns.is_empty()).then_some(columns)
    }

    /// Finds the blocks again. A side that is not named keeps its split, as long as its annotation is still there.
    pub(crate) fn split_anew(&mut self, of_genes: Option<&str>, of_samples: Option<&str>) -> Result<()> {
        let (earlier_of_genes, earlier_of_samples) = (self.gene_split.take(), self.sample_split.take());
        let name_of_genes = earlier_of_genes.as_ref().and_then(|split| split.name.as_deref());
        let mut name_of_samples = earlier_of_samples.and_then(|split| split.name);
        if self.record.markers.as_ref().is_some_and(|markers| Some(&markers.of) == name_of_samples.as_ref()) {
            name_of_samples = split_for_markers(name_of_samples.as_deref(), &self.record.averaged_by);
        }

        let lost_of_genes = name_of_genes.filter(|name| self.matrix.gene_classes(name).is_err());
        let lost_of_samples = name_of_samples.as_deref().filter(|name| self.matrix.sample_classes(name).is_err());
        let is_symmetric = self.stays_symmetric();
        for (lost, setting, is_replaced) in [
            (lost_of_genes, Setting::SPLIT_GENES, of_genes.is_some()),
            (lost_of_samples, Setting::SPLIT_SAMPLES, of_samples.is_some()),
        ] {
            if let Some(name) = lost.filter(|_| !is_replaced && !is_symmetric) {
                self.note_a_lost_annotation(name, setting);
            }
        }

        self.messages.forget(&["genes-in-several-blocks"]);
        let is_replaced = is_symmetric && of_genes.or(of_samples).is_some();
        let of_genes = of_genes.or(name_of_genes.filter(|_| lost_of_genes.is_none() && !is_replaced));
        let of_samples =
            of_samples.or(name_of_samples.as_deref().filter(|_| lost_of_samples.is_none() && !is_replaced));
        self.find_splits(of_genes, of_samples)?;
        // The blocks of an order's own file have no annotation to be found from.
        self.gene_split = self.gene_split.take().or(earlier_of_genes.filter(|split| split.name.is_none()));
        Ok(())
    }

    /// Tells that a stored `setting` is passed over, since the annotation that it names is gone.
    pub(crate) fn note_a_lost_annotation(&mut self, name: &str, setting: Setting) {
        let was_averaged = self.matrix.origin.averaged_away.iter().any(|lost| lost.eq_ignore_ascii_case(name));
        let cause = if was_averaged { "averaging has dropped" } else { "the new side files lack" };
        let text =
            format!("{cause} the annotation \"{}\", so the result's `--{setting}` no longer names it", excerpt(name));
        self.messages.push(Message::note("annotation-lost", text).about([name]));
    }
}
