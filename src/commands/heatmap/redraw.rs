//! Shows a finished result as a redraw asks for it. That is a view of the result, unless a flag changes the analysis.

use std::path::PathBuf;

use geneorder_solver::order::Objective;

use super::HeatmapJob;
use super::overlay::changed_settings;
use crate::commands::OrderJob;
use crate::error::Result;
use crate::ingest::InputOptions;
use crate::look::FigureOptions;
use crate::matrix::{NO_SPLIT, rejoined, split_setting};
use crate::message::{Level, Message};
use crate::ordered::{OrderedMatrix, SortKey};
use crate::prepare::{AutoChoice, Obstacle, PrepareOptions, PreparedMatrix};
use crate::setting::Setting;
use crate::view::{Changes, View};
use crate::words::name_of;

pub(super) struct Redraw<'a> {
    asked: &'a HeatmapJob,
    /// The job that made the result, with the options of the redraw laid over it.
    pub job: OrderJob,
    /// The settings of reading and preparing that differ from those of the result.
    changed: Vec<Setting>,
    /// A file whose order takes the place of the stored one.
    pub order_file: Option<PathBuf>,
    /// Whether the blocks that `auto` chose for the samples give way to another arrangement.
    drops_the_split: bool,
}

impl<'a> Redraw<'a> {
    pub fn new(asked: &'a HeatmapJob, stored: &OrderJob) -> Result<Self> {
        let job = asked.laid_over(stored)?;
        job.figure.check()?;
        job.prepare.check()?;
        Ok(Self {
            asked,
            changed: changed_settings(&job, stored),
            job,
            order_file: asked.order.clone(),
            drops_the_split: false,
        })
    }

    /// `analyse` reads and prepares the inputs of a job. It is called only if the analysis has to change.
    pub fn show(
        &mut self,
        stored: &OrderedMatrix,
        analyse: impl FnOnce(&OrderJob) -> Result<PreparedMatrix>,
    ) -> Result<OrderedMatrix> {
        self.drop_choices_that_no_longer_suit(stored.prepared.auto.as_deref().unwrap_or_default());
        let view = self.asked.view_over(&self.job)?;

        let (cause, view) = match self.change_of_the_analysis() {
            Some(setting) => (setting, view),
            None => {
                let view = View { changes: self.changes(), order_file: self.order_file.clone(), ..view };
                match stored.clone().seen_in(&view) {
                    Ok(shown) => return Ok(self.with_the_figure_fitted_to(shown, stored)),
                    Err(Obstacle::Fault(error)) => return Err(error.after(&stored.prepared.messages)),
                    Err(Obstacle::NeedsTheInputs(setting)) => {
                        (setting, View { changes: Changes::default(), order_file: None, ..view })
                    }
                }
            }
        };
        let shown = self.in_the_stored_order(analyse(&self.job)?, stored, cause)?.seen_in(&view)?;
        Ok(self.with_the_figure_fitted_to(shown, stored))
    }

    /// A stored wish for landmarks lapses if the genes have lost their terms, or if the redraw names the modules.
    fn with_the_figure_fitted_to(&mut self, shown: OrderedMatrix, stored: &OrderedMatrix) -> OrderedMatrix {
        let given = &self.asked.figure;
        if self.job.figure.landmarks && !given.landmarks {
            let gives_way = given.module_terms.is_some() && stored.prepared.has_from_auto(&AutoChoice::Landmarks);
            self.job.figure.landmarks = !gives_way && shown.prepared.source_of_landmarks().is_ok();
        }
        self.with_lost_annotations_noted(shown, stored)
    }

    /// Of several such settings, the distance comes last, since it alone leaves the values as they are.
    fn change_of_the_analysis(&self) -> Option<Setting> {
        let has_lists = self.asked.prepare.lists_genes();
        let is_of_the_view =
            |setting: &Setting| Changes::SETTINGS.contains(setting) && (has_lists || *setting != Setting::GENES_IN);
        let of_the_analysis = self.changed.iter().copied().filter(|setting| !is_of_the_view(setting));
        of_the_analysis.min_by_key(|&setting| setting == Setting::DISTANCE)
    }

    /// An order of the samples that the redraw sets replaces the stored search for one. So does a sorting of the genes
    /// replace what `auto` chose for a search.
    fn drop_choices_that_no_longer_suit(&mut self, by_auto: &[AutoChoice]) {
        let key = self.asked.sort_genes.as_deref().map(SortKey::of);
        let is_arranged = key == Some(SortKey::Peak) || self.changed.contains(&Setting::AVERAGE_BY);
        let is_sorted = self.changed.contains(&Setting::SORT_SAMPLES);
        if is_sorted || (is_arranged && by_auto.contains(&AutoChoice::OrderSamples)) {
            (self.job.output.order_samples, self.job.output.sample_tree) =
                (self.asked.order_samples, self.asked.sample_tree);
        }
        if let Some(AutoChoice::SplitSamples(names)) =
            by_auto.iter().find(|one| matches!(one, AutoChoice::SplitSamples(_)))
        {
            let averaged = &self.asked.prepare.average_by;
            let is_averaged_by = |name: &str| averaged.iter().any(|other| other.trim().eq_ignore_ascii_case(name));
            let keeps_blocks = averaged.is_empty()
                || (names.split(',').all(is_averaged_by) && averaged.len() > names.split(',').count());
            let is_rearranged = is_sorted || self.asked.order_samples || self.asked.sample_tree || !keeps_blocks;
            if is_rearranged && self.asked.prepare.split_samples.is_none() {
                self.drops_the_split = true;
                self.job.prepare.split_samples = None;
            }
        }
        if key.is_some() && by_auto.contains(&AutoChoice::Objective(self.job.search.objective)) {
            self.job.search.objective = Objective::Path;
        }
    }

    /// A side file counts even if it has the stored path, since its content may be new.
    fn changes(&self) -> Changes {
        let (given, input) = (&self.asked.input, &self.job.input);
        let if_changed =
            |setting, list: &Vec<String>| if self.changed.contains(&setting) { list.clone() } else { Vec::new() };
        // Labels and groups may be columns of the gene table, and the column of groups may be one of the stored file.
        let has_groups = given.groups.is_some() || given.group_column.is_some();
        let groups_follow_the_table = given.gene_table.is_some() && input.groups.is_none();
        let files = InputOptions {
            sample_sheet: given.sample_sheet.clone(),
            gene_table: given.gene_table.clone(),
            species: input.species.filter(|_| given.species.is_some() || given.gene_table.is_some()),
            label_column: input
                .label_column
                .clone()
                .filter(|_| given.label_column.is_some() || given.gene_table.is_some()),
            groups: input.groups.clone().filter(|_| has_groups),
            group_column: input.group_column.clone().filter(|_| has_groups || groups_follow_the_table),
            ..input.clone()
        };

        let prepare = &self.asked.prepare;
        let asked = PrepareOptions {
            samples: if_changed(Setting::SAMPLES, &prepare.samples),
            average_by: if_changed(Setting::AVERAGE_BY, &prepare.average_by),
            sort_samples: if_changed(Setting::SORT_SAMPLES, &prepare.sort_samples),
            split_samples: prepare.split_samples.clone().or(self.drops_the_split.then(|| NO_SPLIT.to_owned())),
            ..prepare.clone()
        };
        Changes { files, asked }
    }

    /// Orders the genes of a new analysis as the result has them, and tells the user that the analysis has changed.
    fn in_the_stored_order(
        &self,
        prepared: PreparedMatrix,
        stored: &OrderedMatrix,
        cause: Setting,
    ) -> Result<OrderedMatrix> {
        let level = if stored.holds_for(&prepared) { Level::Note } else { Level::Warning };
        let mut ordered = match &self.order_file {
            Some(path) => prepared.in_order_of_file(path)?,
            None => prepared.in_order_of(stored, cause)?,
        };
        if self.job.prepare.split_samples.is_none() || !self.changed.contains(&Setting::SPLIT_SAMPLES) {
            ordered.take_sample_order_of(stored, cause);
        }

        let mut text = format!("`--{cause}` changes the analysis, so the inputs were read and analysed again");
        if self.order_file.is_none() && self.asked.sort_genes.is_none() {
            text += ", but the genes keep their stored order";
            if self.changed.contains(&Setting::DISTANCE) {
                text += &format!(
                    ", which was made under `--distance {}`",
                    name_of(stored.prepared.record.measuring.distance)
                );
            }
            text += "; to order them anew, run `geneorder order` again";
        }
        ordered.prepared.messages.push(Message::new(level, "analysis-changed", text));
        Ok(ordered)
    }

    /// Passes over each stored option of the figure that names an annotation which the result had, and now lacks.
    fn with_lost_annotations_noted(&mut self, mut shown: OrderedMatrix, stored: &OrderedMatrix) -> OrderedMatrix {
        let has = |ordered: &OrderedMatrix, name: &str| {
            let matrix = ordered.prepared.matrix();
            matrix.sample_annotation(name).is_ok() || matrix.gene_classes(name).is_ok()
        };
        let mut lost = Vec::new();
        let mut is_kept = |name: &str, setting: Setting| {
            let is_lost = has(stored, name) && !has(&shown, name);
            lost.extend(is_lost.then(|| (name.to_owned(), setting)));
            !is_lost
        };

        let (figure, given) = (&mut self.job.figure, &self.asked.figure);
        for (stored_name, given, setting) in [
            (&mut figure.sample_labels, &given.sample_labels, Setting::SAMPLE_LABELS),
            (&mut figure.time_column, &given.time_column, Setting::TIME_COLUMN),
        ] {
            stored_name.take_if(|name| given.is_none() && !is_kept(name, setting));
        }
        for (names, given, setting) in [
            (&mut figure.annotate, &given.annotate, Setting::ANNOTATE),
            (&mut figure.annotate_genes, &given.annotate_genes, Setting::ANNOTATE_GENES),
        ] {
            if given.is_empty() {
                *names = rejoined(names, |name| has(stored, name));
                names.retain(|entry| is_kept(FigureOptions::annotation_in(entry), setting));
            }
        }
        figure.annotation_colours.retain(|entry| {
            given.annotation_colours.contains(entry)
                || split_setting(entry).is_none_or(|(name, _)| is_kept(name, Setting::ANNOTATION_COLOURS))
        });

        for (name, setting) in lost {
            shown.prepared.note_a_lost_annotation(&name, setting);
        }
        shown.prepared.messages.extend(self.asked.prepare.provenance.messages.clone());
        shown
    }
}
