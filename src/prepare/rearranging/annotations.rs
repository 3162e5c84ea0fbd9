//! Other side files for a finished analysis.

use std::sync::Arc;

use super::{Attempt, Obstacle};
use crate::error::Result;
use crate::ingest;
use crate::ingest::InputOptions;
use crate::matrix::{Annotation, Matrix};
use crate::message::Message;
use crate::prepare::samples::{bins, replicates};
use crate::prepare::{PreparedMatrix, Study};
use crate::setting::Setting;
use crate::words::{excerpt, listed};

impl PreparedMatrix {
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
        let only_the_sheet = InputOptions {
            gene_table: None,
            species: None,
            groups: None,
            group_column: None,
            label_column: None,
            ..files.clone()
        };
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

    /// Tells that a stored `setting` is passed over, since the annotation that it names is gone.
    pub(crate) fn note_a_lost_annotation(&mut self, name: &str, setting: Setting) {
        let was_averaged = self.matrix.origin.averaged_away.iter().any(|lost| lost.eq_ignore_ascii_case(name));
        let cause = if was_averaged { "averaging has dropped" } else { "the new side files lack" };
        let text =
            format!("{cause} the annotation \"{}\", so the result's `--{setting}` no longer names it", excerpt(name));
        self.messages.push(Message::note("annotation-lost", text).about([name]));
    }
}
