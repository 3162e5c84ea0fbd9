//! What becomes of each gene.

use serde::{Deserialize, Serialize};

/// Whether a gene is ordered, or why not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Status {
    Ordered,
    Merged,
    NotListed,
    Dropped,
    /// It fails a test of `--where`.
    FilteredOut,
    Contaminant,
    Empty,
    Unexpressed,
    NotSignificant,
    /// It has too few values for a P value.
    Untested,
    /// One tested level has it, and another lacks it.
    Absent,
    NotAMarker,
    TooFewValues,
    HasMissing,
    Constant,
    NotInTop,
    NotInOrder,
}

impl Status {
    /// The status as `order.tsv` writes it.
    pub fn text(self) -> &'static str {
        match self {
            Self::Ordered => "ordered",
            Self::Merged => "merged-duplicate",
            Self::NotListed => "not-in-gene-list",
            Self::Dropped => "dropped",
            Self::FilteredOut => "filtered-out",
            Self::Contaminant => "contaminant",
            Self::Empty => "no-values",
            Self::Unexpressed => "unexpressed",
            Self::NotSignificant => "not-significant",
            Self::Untested => "untested",
            Self::Absent => "absent-in-a-level",
            Self::NotAMarker => "not-a-marker",
            Self::TooFewValues => "too-few-values",
            Self::HasMissing => "has-missing-values",
            Self::Constant => "constant",
            Self::NotInTop => "not-in-top",
            Self::NotInOrder => "not-in-order",
        }
    }

    /// Whether the user has passed the gene over, which keeps it from the figure but not from a test.
    pub fn is_only_unwanted(self) -> bool {
        matches!(self, Self::NotListed | Self::Dropped | Self::FilteredOut)
    }

    /// Whether a test, if there was one, had the gene before it. A gene outside a given list could never have been drawn.
    pub fn could_have_passed_a_test(self) -> bool {
        !matches!(
            self,
            Self::Merged
                | Self::NotListed
                | Self::Dropped
                | Self::FilteredOut
                | Self::Contaminant
                | Self::Empty
                | Self::Unexpressed
                | Self::Untested
                | Self::Absent
        )
    }

    /// A gene that is set aside already keeps its first reason.
    pub fn set_aside_if(&mut self, condition: bool, reason: Self) {
        if condition && *self == Self::Ordered {
            *self = reason;
        }
    }
}
