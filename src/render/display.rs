//! The values as a figure shows them, and what its key calls them.

use ndarray::{Array2, ArrayView2};

use super::key::ColourKey;
use super::{DisplayScale, FigureOptions};
use crate::distance::Distance;
use crate::prepare::{
    Log, LogStep, PreparedMatrix, Relation, Scale, abundance_dominates, rescale, varies_between_samples,
};

/// The share of the cells that the colour key covers.
const COVERED: f64 = 0.98;
/// Without a correlation below this, a key from -1 would waste half its colours.
const CLEARLY_OPPOSED: f64 = -0.25;

pub(super) struct ValueDisplay {
    pub scale: Scale,
    /// The key's title.
    pub title: String,
    around_zero: bool,
    are_correlations: bool,
}

impl ValueDisplay {
    /// `values` is the whole matrix after the log step, and `ordered_by` the scaling used for ordering.
    pub fn new(values: ArrayView2<f64>, log: LogStep, ordered_by: Scale, options: &FigureOptions) -> Self {
        let are_levels = abundance_dominates(values);
        let scale = match options.display_scale {
            DisplayScale::Auto if !varies_between_samples(values) => Scale::None,
            DisplayScale::Auto if ordered_by == Scale::None && are_levels => Scale::Centre,
            DisplayScale::Auto => ordered_by,
            DisplayScale::None => Scale::None,
            DisplayScale::Centre => Scale::Centre,
            DisplayScale::Z => Scale::Z,
        };

        let unit = options.unit.as_deref().unwrap_or(match (log.applied, are_levels) {
            (Log::LogCpm, _) => "log2(CPM\u{a0}+\u{a0}1)",
            (Log::Log2p1, _) => "log2(value\u{a0}+\u{a0}1)",
            (Log::Log2, true) => "log2 expression",
            (Log::Log2, false) => "log2 ratio",
            (Log::Log10, true) => "log10 expression",
            (Log::Log10, false) => "log10 ratio",
            (_, true) if log.guess.is_some() => "Log expression",
            (_, false) if log.guess.is_some() => "Log ratio",
            _ => "Expression",
        });
        let title = match scale {
            Scale::None => unit.to_owned(),
            Scale::Centre => format!("{unit}, centred per gene"),
            Scale::Z => format!("{unit}, z-score per gene"),
        };
        Self { scale, title, around_zero: scale != Scale::None || !are_levels, are_correlations: false }
    }

    /// Correlations and distances are shown as they are.
    pub fn of_relation(relation: Relation, prepared: &PreparedMatrix, options: &FigureOptions) -> Self {
        // A table that was computed here has no guess of its log step, and its distance says which correlation it
        // holds.
        let unit = match (relation, prepared.log.guess, prepared.options.distance) {
            (Relation::Correlations, None, Distance::Pearson) => "Pearson's r",
            (Relation::Correlations, None, Distance::Spearman) => "Spearman's r",
            (Relation::Correlations, ..) => "Correlation, r",
            (Relation::Distances, ..) => "Distance",
        };
        let around_zero =
            relation == Relation::Correlations && prepared.matrix().values.iter().any(|&value| value < CLEARLY_OPPOSED);
        Self {
            scale: Scale::None,
            title: options.unit.as_deref().unwrap_or(unit).to_owned(),
            around_zero,
            are_correlations: relation == Relation::Correlations,
        }
    }

    /// The key's title as it reads inside a sentence, without a capital that only starts it.
    pub fn in_a_sentence(&self) -> String {
        let is_a_plain_word =
            ["Log ", "Expression", "Correlation", "Distance"].iter().any(|word| self.title.starts_with(word));
        if is_a_plain_word { self.title[..1].to_lowercase() + &self.title[1..] } else { self.title.clone() }
    }

    pub fn key(&self, shown: impl Iterator<Item = f64>, options: &FigureOptions) -> ColourKey {
        // The strongest correlations are what the reader looks for, so their key is not cut short.
        let covered = if self.are_correlations { 1.0 } else { COVERED };
        ColourKey::of_cells(shown, self.around_zero, covered, options)
    }

    pub fn shown(&self, values: &Array2<f64>) -> Array2<f64> {
        let mut shown = values.clone();
        for row in shown.outer_iter_mut() {
            rescale(row, self.scale);
        }
        shown
    }
}
