//! What was done to a matrix. Each step notes here what it did, and the key, the caption, `methods.txt` and the summary
//! are told from these notes. The options only say what was asked for.

mod wording;

pub(crate) use wording::without_a_capital;

use super::{Judgement, LogStep, Missing, Normalise, Scale, TopBy};
use crate::distance::Distance;
use crate::matrix::Duplicates;

/// The steps in the order in which they run. A step that changed nothing leaves no note.
#[derive(Clone, Debug)]
pub(crate) struct Record {
    /// The entries of `--samples`.
    pub sample_choice: Vec<String>,
    pub values: Judgement,
    pub replaced: Option<Replaced>,
    /// Whether estimated counts were corrected for transcript lengths that differ between the samples.
    pub has_length_correction: bool,
    pub merged: Option<Duplicates>,
    /// Lower values were raised to this.
    pub floor: Option<f64>,
    pub normalisation: Option<Normalisation>,
    pub log: LogStep,
    /// How many values the log step had to floor or treat as missing.
    pub values_out_of_range: usize,
    pub reference_genes: Vec<String>,
    /// The annotations by which samples were averaged.
    pub averaged_by: Vec<String>,
    pub list: Option<ListCut>,
    pub expression_cut: Option<ExpressionCut>,
    /// The share of its values that a gene had to have.
    pub least_measured: Option<f64>,
    pub top: Option<Top>,
    pub measuring: Measuring,
}

/// A cell that does not mean what it says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StandIn {
    /// A Ct of 0 or 999.
    FailedWell,
    ZeroForMissing,
    BlankForZero,
    /// A fold change of -2 for a halving.
    SignedFold,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Replaced {
    pub stand_in: StandIn,
    pub cells: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Normalisation {
    pub basis: Basis,
    /// The factor of each chosen sample, before any averaging.
    pub factors: Vec<f64>,
}

/// Where the factors of a normalisation came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Basis {
    Computed(Normalise),
    GivenLibrarySizes,
    GivenSizeFactors,
}

/// The genes were taken from a list, which may have been a table of test results.
#[derive(Clone, Debug)]
pub(crate) struct ListCut {
    /// The column of p-values by which the table was cut, and the cut-off.
    pub p_value: Option<(String, f64)>,
    pub least_change: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct ExpressionCut {
    pub least_value: Option<f64>,
    pub least_cpm: Option<f64>,
    pub least_samples: usize,
    pub keeps_markers: bool,
}

/// The best `kept` genes were taken from a pool of `among`, which was larger.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Top {
    pub by: TopBy,
    pub kept: usize,
    pub among: usize,
}

/// How two genes are compared.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Measuring {
    pub missing: Missing,
    pub scale: Scale,
    pub distance: Distance,
}

impl Record {
    /// The record of values to which nothing has been done yet.
    pub(super) fn new(values: Judgement) -> Self {
        Self {
            sample_choice: Vec::new(),
            values,
            replaced: None,
            has_length_correction: false,
            merged: None,
            floor: None,
            normalisation: None,
            log: LogStep::NONE,
            values_out_of_range: 0,
            reference_genes: Vec::new(),
            averaged_by: Vec::new(),
            list: None,
            expression_cut: None,
            least_measured: None,
            top: None,
            measuring: Measuring::default(),
        }
    }

    /// The method by which the samples were normalised here.
    pub fn normalised_by(&self) -> Normalise {
        match self.normalisation.as_ref().map(|normalisation| normalisation.basis) {
            Some(Basis::Computed(method)) => method,
            _ => Normalise::None,
        }
    }
}
