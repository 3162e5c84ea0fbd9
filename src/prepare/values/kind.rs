//! What the values are. This is decided once, and [`Treatment`] is the one table of all that follows from it.

mod base;
mod by_values;
mod clues;
mod judgement;
mod shape;
mod symmetry;
#[cfg(test)]
mod tests;
mod words;

use serde::{Deserialize, Serialize};

pub(in crate::prepare) use base::base_of_logs;
pub(in crate::prepare) use clues::Clues;
pub(crate) use judgement::Judgement;
pub(in crate::prepare) use judgement::SURELY_CELLS;
pub(in crate::prepare) use shape::Shape;
pub(in crate::prepare) use symmetry::kind_of_square;

use crate::prepare::{Log, Scale};

/// What the numbers in a matrix are. The kind sets the log step, the choices of `auto`, and the colour key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ValueKind {
    /// Tell from the format, the names and the values
    #[default]
    Auto,
    /// Read counts of whole samples
    Counts,
    /// Counts of single cells
    CellCounts,
    /// TPM, FPKM, normalised counts, or shares of a sample
    Abundance,
    /// Unlogged signals of an array or a mass spectrometer
    Intensity,
    /// Levels that are logged already
    Log,
    /// Unlogged fold changes, where 1 is no change
    Ratio,
    /// Logged fold changes, where 0 is no change
    LogRatio,
    /// qPCR cycles, where a low value is high expression
    Ct,
    /// Values from 0 to 1 or percentages, as of methylation
    Proportion,
    /// Scores that are shown as they are, such as z-scores or NES
    Score,
    /// Correlations, from -1 to 1
    Correlation,
    /// Distances
    Distance,
}

/// What is done with one kind of values, unless the user says otherwise. docs/preparing.md shows the same table.
#[derive(Clone, Copy)]
pub(crate) struct Treatment {
    pub log: Log,
    /// Whether `auto` normalises by TMM.
    pub takes_tmm: bool,
    /// How `auto` sets aside the genes that are barely seen.
    pub filter: Filter,
    /// How `auto` scales each gene.
    pub scale: Scale,
    pub key: KeyRange,
    /// The key's title for values that get no log step.
    pub title: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Filter {
    None,
    ByReads,
    ByAbundance,
}

/// Where the colour key has its middle and its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum KeyRange {
    /// Each gene has a level of its own, so a figure centres it. Zero is then the middle.
    AroundEachGenesMean,
    /// Zero means no change, and is the middle.
    AroundZero,
    /// Zero is the middle if any value is negative, and otherwise the low end.
    FromOrAroundZero,
    /// The key runs from 0 to 1, or to 100 for percentages.
    ZeroToOne,
    /// The key covers all values, and has zero in the middle if some are clearly negative.
    Correlations,
    /// The key covers the bulk of the values.
    Bulk,
}

impl ValueKind {
    #[rustfmt::skip]
    pub(crate) fn treatment(self) -> Treatment {
        use Filter::{ByAbundance, ByReads};
        use KeyRange::*;
        let (log, takes_tmm, filter, scale, key, title) = match self {
            Self::Counts      => (Log::LogCpm, true,  ByReads,      Scale::Z,      AroundEachGenesMean, "Counts"),
            Self::CellCounts  => (Log::LogCpm, false, ByReads,      Scale::Z,      AroundEachGenesMean, "Counts"),
            Self::Abundance   => (Log::Log2p1, false, ByAbundance,  Scale::Z,      AroundEachGenesMean, "Expression"),
            Self::Intensity   => (Log::Log2,   false, Filter::None, Scale::Z,      AroundEachGenesMean, "Expression"),
            Self::Log         => (Log::None,   false, Filter::None, Scale::Z,      AroundEachGenesMean, "Log expression"),
            Self::Ct          => (Log::None,   false, Filter::None, Scale::Centre, AroundEachGenesMean, "Ct"),
            Self::Ratio       => (Log::Log2,   false, Filter::None, Scale::None,   AroundZero,          "Ratio"),
            Self::LogRatio    => (Log::None,   false, Filter::None, Scale::None,   AroundZero,          "Log ratio"),
            Self::Proportion  => (Log::None,   false, Filter::None, Scale::None,   ZeroToOne,           "Proportion"),
            Self::Correlation => (Log::None,   false, Filter::None, Scale::None,   Correlations,        "Correlation, r"),
            Self::Distance    => (Log::None,   false, Filter::None, Scale::None,   Bulk,                "Distance"),
            Self::Score | Self::Auto => (Log::None, false, Filter::None, Scale::None, FromOrAroundZero, "Score"),
        };
        Treatment { log, takes_tmm, filter, scale, key, title }
    }

    /// The kind as it reads in a sentence.
    pub(crate) fn in_words(self) -> &'static str {
        match self {
            Self::Auto => "values",
            Self::Counts => "counts",
            Self::CellCounts => "counts of single cells",
            Self::Abundance => "normalised abundances",
            Self::Intensity => "unlogged intensities",
            Self::Log => "logged levels",
            Self::Ratio => "unlogged ratios",
            Self::LogRatio => "log ratios",
            Self::Ct => "Ct values",
            Self::Proportion => "proportions",
            Self::Score => "scores",
            Self::Correlation => "correlations",
            Self::Distance => "distances",
        }
    }

    pub(crate) fn is_auto(&self) -> bool {
        *self == Self::Auto
    }

    pub(crate) fn is_counts(self) -> bool {
        self.treatment().log == Log::LogCpm
    }

    /// Whether the values are on a linear scale, and so need a log step.
    pub(crate) fn is_unlogged(self) -> bool {
        self.treatment().log != Log::None
    }

    /// Whether the genes differ mostly in how much there is of them, which says nothing of their pattern.
    pub(crate) fn holds_levels(self) -> bool {
        self.treatment().key == KeyRange::AroundEachGenesMean
    }
}
