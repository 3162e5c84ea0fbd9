//! The columns of a view: averaged, sorted and chosen among those of a finished analysis.

use std::collections::{HashMap, HashSet};

use super::{Attempt, Obstacle};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::prepare::plan::NamesOfSamples;
use crate::prepare::samples::replicates::Grouping;
use crate::prepare::samples::{choice, levels, replicates};
use crate::prepare::{Extent, Log, PreparedMatrix};
use crate::setting::Setting;

/// Which columns a view shows, and in what order.
#[derive(Clone, Copy)]
pub(crate) struct Columns<'a> {
    /// The entries of `--samples`.
    pub samples: &'a [String],
    pub dropped: &'a [String],
    pub average_by: &'a [String],
    pub sort_by: &'a [String],
}

impl PreparedMatrix {
    /// Averages and sorts the columns. Returns those that are to be shown, unless all are.
    pub(crate) fn make_columns(&mut self, wanted: Columns) -> Attempt<Option<Vec<usize>>> {
        let all_samples = self.study.samples();
        let names = NamesOfSamples::of(all_samples.as_ref().unwrap_or(&self.matrix));
        let [samples, dropped, average_by, sort_by] =
            [wanted.samples, wanted.dropped, wanted.average_by, wanted.sort_by].map(|list| names.rejoined(list));
        let shows_all = samples.is_empty() && dropped.is_empty();
        let places = all_samples.as_ref().filter(|_| !shows_all).map(|all| self.places_shown(all, &samples, &dropped));

        if !average_by.is_empty() {
            // The counts of cells must be summed before their log step.
            if self.record.is_averaged() || (self.record.are_cells && self.record.log.applied == Log::LogCpm) {
                return Err(Obstacle::NeedsTheInputs(Setting::AVERAGE_BY));
            }
            self.average(&average_by, places.as_ref().and_then(|places| places.as_deref().ok()))?;
        }
        self.sort_columns(sort_by)?;
        if shows_all {
            return Ok(None);
        }

        let columns = match places {
            Some(Ok(places)) => self.columns_made_of(&places),
            // An average has a name that no sample has.
            Some(Err(error)) => Some(self.own_columns_shown(&samples, &dropped).map_err(|_| error)?),
            None => self.own_columns_shown(&samples, &dropped).ok(),
        };
        let setting = if samples.is_empty() { Setting::DROP_SAMPLES } else { Setting::SAMPLES };
        let mut columns = columns.ok_or(Obstacle::NeedsTheInputs(setting))?;
        if samples.is_empty() || !self.record.sorted_by.is_empty() || self.record.is_averaged() {
            columns.sort_unstable();
        }
        Ok(Some(columns))
    }

    /// The places of the samples that are to be shown, among `all` that were read.
    fn places_shown(&mut self, all: &Matrix, wanted: &[String], unwanted: &[String]) -> Result<Vec<usize>> {
        let (mut kept, dropped) = choice::kept_and_dropped(all, wanted, unwanted)?;
        let analysed = HashSet::<usize>::from_iter(self.places_of_columns().concat());
        // A sample that the analysis has dropped stays out, and one that it merely did not choose may be wanted now.
        let was_dropped = |place: usize| self.record.left_out.samples.contains(&all.sample_names[place]);
        kept.retain(|&place| analysed.contains(&place) || !(wanted.is_empty() || was_dropped(place)));
        let hidden = dropped.into_iter().filter(|place| analysed.contains(place));
        self.record.left_out.hidden_samples.extend(hidden.map(|place| all.sample_names[place].clone()));
        Ok(kept)
    }

    fn own_columns_shown(&mut self, wanted: &[String], unwanted: &[String]) -> Result<Vec<usize>> {
        let (kept, dropped) = choice::kept_and_dropped(&self.matrix, wanted, unwanted)?;
        let names = dropped.into_iter().map(|column| self.matrix.sample_names[column].clone());
        self.record.left_out.hidden_samples.extend(names);
        Ok(kept)
    }

    /// Columns that stand together by their levels follow a new order of those, even if nothing has sorted them.
    /// `split` is the one that the view asks for, if it asks for any.
    pub(crate) fn move_gathered_columns(&mut self, entries: &[String], split: Option<&str>) -> Result<()> {
        if self.record.is_averaged() || self.is_square {
            return Ok(());
        }
        let split = split.map(str::to_owned).or(self.sample_split.as_ref().and_then(|split| split.name.clone()));
        for entry in entries {
            let Ok(annotation) = self.matrix.find_sample_annotation(levels::parse(entry)?.0) else { continue };
            let columns = Vec::from_iter(0..annotation.values.len());
            let split = split.as_ref().and_then(|names| self.matrix.sample_split(names).ok()?);
            let blocks = split.map_or(vec![columns.clone()], |split| split.members_among(&columns));

            let texts_of = |block: &Vec<usize>| Vec::from_iter(block.iter().map(|&column| &annotation.values[column]));
            let runs_in = |block: &Vec<usize>| texts_of(block).chunk_by(|a, b| a == b).count();
            let is_gathered =
                |block: &Vec<usize>| runs_in(block) == HashSet::<&String>::from_iter(texts_of(block)).len();
            if blocks.iter().all(is_gathered) && blocks.iter().any(|block| runs_in(block) > 1) {
                let name = annotation.name.clone();
                replicates::sort_by(self.matrix_mut(), &[name])?;
            }
        }
        Ok(())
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

    /// For each column, the places of its samples among those that were read.
    pub(in crate::prepare) fn places_of_columns(&self) -> Vec<Vec<usize>> {
        match self.record.is_averaged() {
            true => self.matrix.members.clone(),
            false => self.matrix.sample_places.iter().map(|&place| vec![place]).collect(),
        }
    }
}
