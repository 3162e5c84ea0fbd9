//! The values as a figure shows them, and what its key calls them. Both follow from the record of what they are.

use ndarray::Array2;

use super::key::{COVERED, ColourKey, Limits};
use super::{DisplayScale, FigureOptions};
use crate::prepare::record::without_a_capital;
use crate::prepare::{KeyRange, Log, PreparedMatrix, Scale, ValueKind, rescale};

/// Without a correlation below this, a key from -1 would waste half its colours.
const CLEARLY_OPPOSED: f64 = -0.25;

pub(super) struct ValueDisplay {
    pub scale: Scale,
    /// The key's title.
    pub title: String,
    /// Whether the title starts with a name or with the user's own words, which keep their capital in a sentence.
    keeps_its_capital: bool,
    limits: Limits,
}

impl ValueDisplay {
    pub fn new(prepared: &PreparedMatrix, options: &FigureOptions) -> Self {
        let (record, extent) = (&prepared.record.renamed(), prepared.extent);
        let scale = match options.display_scale {
            DisplayScale::Auto if !extent.varies_between_samples => Scale::None,
            DisplayScale::Auto if record.measuring.scale == Scale::None && record.holds_levels() => Scale::Centre,
            DisplayScale::Auto => record.measuring.scale,
            DisplayScale::None => Scale::None,
            DisplayScale::Centre => Scale::Centre,
            DisplayScale::Z => Scale::Z,
        };

        let are_percentages = record.values.kind == ValueKind::Proportion && extent.most > 1.0;
        let unit = match &options.unit {
            Some(unit) => unit.clone(),
            None if are_percentages && record.log.applied == Log::None && record.relative.is_none() => {
                "Percent".to_owned()
            }
            // A formula is never broken across lines.
            None => record.unit().replace(" + ", "\u{a0}+\u{a0}"),
        };
        let title = match scale {
            Scale::None => unit,
            Scale::Centre => unit + &record.speaking_of_its_rows(", centred per gene"),
            Scale::Z => unit + &record.speaking_of_its_rows(", z-score per gene"),
        };

        let keeps_its_capital =
            options.unit.is_some() || title.split(' ').next().is_some_and(|word| word.ends_with("'s"));
        let limits =
            if scale == Scale::None { limits_of(prepared, are_percentages) } else { Limits::AroundZero(COVERED) };
        Self { scale, title, keeps_its_capital, limits }
    }

    /// The key's title as it reads inside a sentence, without a capital that only starts it.
    pub fn in_a_sentence(&self) -> String {
        if self.keeps_its_capital { self.title.clone() } else { without_a_capital(&self.title) }
    }

    pub fn key(&self, shown: impl Iterator<Item = f64>, options: &FigureOptions) -> ColourKey {
        ColourKey::of_cells(shown, self.limits, options)
    }

    pub fn scaled(&self, mut values: Array2<f64>) -> Array2<f64> {
        for row in values.outer_iter_mut() {
            rescale(row, self.scale);
        }
        values
    }
}

/// The limits for values that are shown unscaled.
fn limits_of(prepared: &PreparedMatrix, are_percentages: bool) -> Limits {
    let record = &prepared.record;
    let goes_below = |limit: f64| prepared.extent.least < limit;
    let is_logged_here = record.log.applied != Log::None;
    match record.values.kind.treatment().key {
        _ if record.relative.is_some() => Limits::AroundZero(COVERED),
        // An unlogged ratio has no change at 1 and no symmetry around it, so it gets a plain ramp.
        KeyRange::AroundZero if record.values.kind.is_unlogged() && (!is_logged_here || record.log.adds_one()) => {
            Limits::Covering(COVERED)
        }
        KeyRange::AroundZero => Limits::AroundZero(COVERED),
        _ if is_logged_here => Limits::Covering(COVERED),
        KeyRange::FromOrAroundZero if goes_below(0.0) => Limits::AroundZero(COVERED),
        KeyRange::FromOrAroundZero => Limits::FromZero(COVERED),
        KeyRange::ZeroToOne => Limits::Fixed([0.0, if are_percentages { 100.0 } else { 1.0 }]),
        // The strongest correlations are what the reader looks for, so their key is not cut short.
        KeyRange::Correlations if goes_below(CLEARLY_OPPOSED) => Limits::AroundZero(1.0),
        KeyRange::Correlations => Limits::Covering(1.0),
        KeyRange::AroundEachGenesMean | KeyRange::Bulk => Limits::Covering(COVERED),
    }
}
