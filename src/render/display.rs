//! The values as a figure shows them, and what its key calls them. Both follow from the record of what they are.

use ndarray::{Array2, ArrayViewMut1};

use super::key::{COVERED, ColourKey, Limits};
use super::{Colours, DisplayScale, FigureOptions};
use crate::prepare::record::without_a_capital;
use crate::prepare::{KeyRange, Log, PreparedMatrix, Scale, ValueKind, rescale};

/// Without a correlation below this, a key from -1 would waste half its colours.
const CLEARLY_OPPOSED: f64 = -0.25;

pub(super) struct ValueDisplay {
    /// It is never `Auto`.
    pub scale: DisplayScale,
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
            DisplayScale::Auto if !extent.varies_between_samples => DisplayScale::None,
            DisplayScale::Auto if record.measuring.scale == Scale::None && record.holds_levels() => {
                DisplayScale::Centre
            }
            DisplayScale::Auto => as_displayed(record.measuring.scale),
            chosen => chosen,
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
        let scaling = as_for_ordering(scale).map_or(", from 0 to 1 per gene", Scale::after_a_unit);
        let title = unit + &record.speaking_of_its_rows(scaling);

        let keeps_its_capital =
            options.unit.is_some() || title.split(' ').next().is_some_and(|word| word.ends_with("'s"));
        let limits = match scale {
            DisplayScale::None => limits_of(prepared, are_percentages),
            DisplayScale::Range => Limits::Fixed([0.0, 1.0]),
            _ => Limits::AroundZero(COVERED),
        };
        Self { scale, title, keeps_its_capital, limits }
    }

    /// The key's title as it reads inside a sentence, without a capital that only starts it.
    pub fn in_a_sentence(&self) -> String {
        if self.keeps_its_capital { self.title.clone() } else { without_a_capital(&self.title) }
    }

    pub fn key(&self, shown: impl Iterator<Item = f64>, options: &FigureOptions) -> ColourKey {
        // The dots of the highest genes should stand out from the paper, as the yellow end of viridis does not.
        if options.dots && options.colours == Colours::Auto && self.scale == DisplayScale::Range {
            let colours = "reds".parse().expect("it is a map");
            return ColourKey::of_cells(shown, self.limits, &FigureOptions { colours, ..options.clone() });
        }
        ColourKey::of_cells(shown, self.limits, options)
    }

    pub fn scaled(&self, mut values: Array2<f64>) -> Array2<f64> {
        for row in values.outer_iter_mut() {
            match as_for_ordering(self.scale) {
                Some(scale) => rescale(row, scale),
                None => stretch_from_0_to_1(row),
            }
        }
        values
    }
}

pub(super) fn as_displayed(scale: Scale) -> DisplayScale {
    match scale {
        Scale::None => DisplayScale::None,
        Scale::Centre => DisplayScale::Centre,
        Scale::Z => DisplayScale::Z,
    }
}

/// Genes are never ordered on their range.
fn as_for_ordering(shown: DisplayScale) -> Option<Scale> {
    [Scale::None, Scale::Centre, Scale::Z].into_iter().find(|&scale| as_displayed(scale) == shown)
}

/// A constant gene becomes zeros, as in scanpy.
fn stretch_from_0_to_1(mut gene: ArrayViewMut1<f64>) {
    let (least, most) = (gene.fold(f64::NAN, |a, &b| a.min(b)), gene.fold(f64::NAN, |a, &b| a.max(b)));
    let range = if most > least { most - least } else { f64::INFINITY };
    gene.mapv_inplace(|value| (value - least) / range);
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
