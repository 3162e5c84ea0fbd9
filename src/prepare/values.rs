//! The steps that bring the values to a log scale on which the samples can be compared.

use super::cells::{self, Survey};
use super::kind::{Clues, Shape};
use super::normalise::{self, Libraries};
use super::{Judgement, Log, LogStep, Normalise, PrepareOptions, Record, ValueKind, stand_ins};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::message::Messages;

impl Matrix {
    /// Judges the values. If the samples are single cells, it also gives their survey.
    pub(super) fn survey_and_judge(
        &mut self,
        options: &PrepareOptions,
        square: Option<ValueKind>,
        messages: &mut Messages,
    ) -> Result<(Record, Option<Survey>)> {
        if self.sparse.is_none() {
            let record = self.judge_values(options, square, messages)?;
            let survey = record.are_cells.then(|| Survey::of(self)).transpose()?;
            return Ok((record, survey));
        }

        let mut survey = Survey::of(self)?;
        let record = survey.some_cells.judge_values(options, None, messages)?;
        Ok((Record { are_cells: true, replaced: None, ..record }, Some(survey)))
    }

    /// Decides what the values are and which log step they get, and replaces the cells that stand in for something else.
    fn judge_values(
        &mut self,
        options: &PrepareOptions,
        square: Option<ValueKind>,
        messages: &mut Messages,
    ) -> Result<Record> {
        let mut shape = Shape::of(&self.values);
        let clues = Clues::of(self, &shape);
        let mut record = Record::new(Judgement::of(options, square, &shape, &clues, messages)?);
        let kind = record.values.kind;

        record.are_cells = square.is_none() && cells::are_cells(self, kind, &shape, &clues, options);

        let stand_in = stand_ins::find(kind, options.log, &shape, &clues)
            .filter(|_| self.origin.possible_cells.is_none() || !record.are_cells);
        record.replaced = stand_in.and_then(|stand_in| stand_ins::replace(stand_in, &mut self.values));
        if let Some(replaced) = record.replaced {
            messages.extend(stand_ins::warning(replaced, kind, &clues));
            shape = Shape::of(&self.values);
        }
        record.log = LogStep::choose(options.log, record.values, &shape);
        // Only a pseudo-count of 1 leaves the zeros of a sparse matrix as they are.
        if record.are_cells && (self.origin.possible_cells.is_some() || !options.test.is_empty()) {
            record.log.pseudo_count = 1.0;
        }
        Ok(record)
    }

    /// Corrects counts for their transcripts' lengths, and returns the library sizes if the user has given any.
    pub(super) fn find_library_sizes(
        &mut self,
        options: &PrepareOptions,
        record: &mut Record,
    ) -> Result<Option<Libraries>> {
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
    pub(super) fn normalise_and_log(
        &mut self,
        options: &PrepareOptions,
        given_sizes: Option<Libraries>,
        record: &mut Record,
        messages: &mut Messages,
    ) -> Result<Vec<f64>> {
        record.floor = options.floor.filter(|&floor| self.values.iter().any(|&value| value < floor));
        if let Some(floor) = record.floor {
            self.values.mapv_inplace(|value| if value < floor { floor } else { value });
        }

        // Reference genes make the samples comparable, whatever the table's own totals are.
        if options.reference_genes.is_empty() {
            messages.extend(normalise::cautions::warnings(self, record, options.normalise, given_sizes.as_ref()));
        }
        let libraries =
            given_sizes.unwrap_or_else(|| Libraries::of(self, options.normalise.unwrap_or_default(), messages));
        record.values_out_of_range = record.log.apply(self, &libraries, messages);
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
