//! What was done to a matrix. Each step returns a note of what it did, and the key, the caption, `methods.txt` and the
//! summary are told from these notes. The options only say what was asked for.

mod renamed;
mod wording;

use geneorder_solver::distance::Distance;
use serde::{Deserialize, Serialize};

pub(crate) use wording::{two_digits, with_a_capital, without_a_capital};

use super::naming::{Renaming, RowNoun};
use super::{GenesIn, Judgement, Log, LogStep, Missing, Normalise, Scale, TopBy};
use crate::matrix::{Duplicates, LogBase, split_setting};

/// Under `--keep-markers`, a gene passes the expression filter with this multiple of the cut-off in a single sample.
pub(super) const MARKER_MULTIPLE: f64 = 10.0;

/// The steps in the order in which they run. A step that changed nothing leaves no note.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Record {
    /// The entries of `--samples`.
    pub sample_choice: Vec<String>,
    /// The places of the chosen samples among those that were read. It is empty if they kept the order of the file.
    pub places_as_chosen: Vec<usize>,
    /// The entries of `--levels`.
    pub chosen_levels: Vec<String>,
    /// The samples that a test, a batch or a control had no place for.
    pub samples_left_out: Vec<String>,
    pub values: Judgement,
    pub replaced: Option<Replaced>,
    /// Whether estimated counts were corrected for transcript lengths that differ between the samples.
    pub has_length_correction: bool,
    pub merged: Option<Duplicates>,
    /// Lower values were raised to this.
    pub floor: Option<f64>,
    pub normalisation: Option<Normalisation>,
    /// The annotation that gave the libraries' sizes.
    pub library_sizes: Option<String>,
    pub log: LogStep,
    /// How many values the log step had to floor or treat as missing.
    pub values_out_of_range: usize,
    pub reference_genes: Vec<String>,
    pub test: Option<TestCut>,
    /// The annotation whose differences were taken out of the values.
    pub removed_batch: Option<String>,
    pub relative: Option<Relative>,
    /// The annotations by which samples were averaged.
    pub averaged_by: Vec<String>,
    /// The annotations by which the samples were sorted.
    pub sorted_by: Vec<String>,
    /// The annotations along which samples were sorted into bins, if they were binned.
    pub binned_along: Option<Vec<String>>,
    pub are_cells: bool,
    /// How single cells were pooled, before any other step.
    pub pooling: Option<Pooling>,
    pub markers: Option<MarkerCut>,
    pub list: Option<ListCut>,
    pub expression_cut: Option<ExpressionCut>,
    /// The share of its values that a gene had to have.
    pub least_measured: Option<f64>,
    pub top: Option<Top>,
    pub measuring: Measuring,
    /// The annotations that the analysis used, and to which a later sample sheet gave other levels.
    pub relabelled: Vec<String>,
    #[serde(default)]
    pub left_out: LeftOut,
    #[serde(default)]
    pub renaming: Renaming,
    /// What the rows are, if they are no genes.
    #[serde(default)]
    pub rows: Option<RowNoun>,
}

/// What the user has left out on purpose.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct LeftOut {
    pub samples: Vec<String>,
    /// The samples that were analysed, and that a redraw does not show.
    pub hidden_samples: Vec<String>,
    /// The entries of `--drop-genes`.
    pub genes: Vec<String>,
    /// The entries of `--where`.
    pub demands: Vec<String>,
}

/// A cell that does not mean what it says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum StandIn {
    /// A Ct of 0 or 999.
    FailedWell,
    ZeroForMissing,
    BlankForZero,
    /// A fold change of -2 for a halving.
    SignedFold,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Replaced {
    pub stand_in: StandIn,
    pub cells: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Normalisation {
    pub basis: Basis,
    /// The factor of each chosen sample, before any averaging.
    pub factors: Vec<f64>,
}

/// Where the factors of a normalisation came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Basis {
    Computed(Normalise),
    GivenLibrarySizes,
    GivenSizeFactors,
}

/// The genes were taken from lists, which may have been tables of test results, or from gene sets.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct ListCut {
    pub lists: usize,
    /// How many of the lists are tables that were cut by their p-values.
    pub tables: usize,
    pub genes_in: GenesIn,
    /// The column of p-values by which the first table was cut, and the cut-off.
    pub p_value: Option<(String, f64)>,
    pub least_change: Option<f64>,
    /// The names of the gene sets that the genes had to be in.
    pub sets: Vec<String>,
}

/// The genes were tested on these very samples.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct TestCut {
    pub annotations: Vec<String>,
    /// The levels that were compared, starting with the control.
    pub levels: Vec<String>,
    pub adjustments: Vec<String>,
    pub uses_voom: bool,
    pub cut_off: f64,
    pub least_change: Option<f64>,
    /// In which of the contrasts a gene had to pass. If this is None, the test over all levels decided.
    pub contrasts: Option<GenesIn>,
    /// How many genes had values enough for a P value.
    pub tested: usize,
    pub passing: usize,
    /// The annotation between whose levels the changes were compared.
    #[serde(default)]
    pub interaction: Option<String>,
    /// The pairs of levels that were compared on request.
    #[serde(default)]
    pub named_contrasts: Vec<[String; 2]>,
    #[serde(default)]
    pub curve: Option<CurveKind>,
    /// How many genes did not pass, but are measured in one level and missing in all of another.
    #[serde(default)]
    pub absent: usize,
    #[serde(default)]
    pub keeps_absent: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum CurveKind {
    Trend,
    Rhythm { period: f64 },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Pooling {
    /// The counts were summed, and then normalised.
    Sums,
    /// Each cell had its log step, and then the mean was taken.
    Means,
}

/// The genes are the best markers of each level.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct MarkerCut {
    /// What the levels are of.
    pub of: String,
    /// The annotation of the genes that has each marker's level.
    pub annotation: String,
    pub top: usize,
    pub basis: MarkerBasis,
    pub genes: usize,
    /// How many of the genes are significant, by a loose cut-off.
    pub vouched_for: usize,
    /// The cut-offs that a marker had to pass, if any were set.
    #[serde(default)]
    pub cut_off: Option<f64>,
    #[serde(default)]
    pub least_change: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum MarkerBasis {
    Ranks,
    Tests { uses_voom: bool },
    Table,
}

/// The values are changes from a control.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Relative {
    /// The annotations of which the control is a level. There are none if the control is named by its samples.
    pub annotations: Vec<String>,
    pub control: String,
    /// The annotations that make the pairs or series.
    pub within: Vec<String>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct ExpressionCut {
    pub least_value: Option<f64>,
    pub least_cpm: Option<f64>,
    pub least_samples: usize,
    pub keeps_markers: bool,
}

/// The best `kept` genes were taken from a pool of `among`, which was larger.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Top {
    pub by: TopBy,
    pub kept: usize,
    pub among: usize,
}

/// How two genes are compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Measuring {
    pub missing: Missing,
    pub scale: Scale,
    pub distance: Distance,
}

impl Record {
    pub fn is_sorted_by(&self, annotation: &str) -> bool {
        self.sorted_by.iter().any(|name| name.trim().eq_ignore_ascii_case(annotation))
    }

    pub fn has_chosen_levels_of(&self, annotation: &str) -> bool {
        let is_of_it =
            |entry: &String| split_setting(entry).is_some_and(|(name, _)| name.eq_ignore_ascii_case(annotation));
        self.chosen_levels.iter().any(is_of_it)
    }

    pub fn has_only_some_samples(&self) -> bool {
        !self.sample_choice.is_empty() || !self.left_out.samples.is_empty()
    }

    /// The record of values to which nothing has been done yet.
    pub(super) fn new(values: Judgement) -> Self {
        Self {
            sample_choice: Vec::new(),
            places_as_chosen: Vec::new(),
            chosen_levels: Vec::new(),
            samples_left_out: Vec::new(),
            values,
            replaced: None,
            has_length_correction: false,
            merged: None,
            floor: None,
            normalisation: None,
            log: LogStep::NONE,
            values_out_of_range: 0,
            reference_genes: Vec::new(),
            test: None,
            removed_batch: None,
            relative: None,
            averaged_by: Vec::new(),
            sorted_by: Vec::new(),
            library_sizes: None,
            binned_along: None,
            are_cells: false,
            pooling: None,
            markers: None,
            list: None,
            expression_cut: None,
            least_measured: None,
            top: None,
            measuring: Measuring::default(),
            relabelled: Vec::new(),
            left_out: LeftOut::default(),
            renaming: Renaming::default(),
            rows: None,
        }
    }

    /// The annotations of the samples on which the choice of the genes or their values depend.
    pub fn annotations_used(&self) -> Vec<&String> {
        let of_the_test =
            self.test.iter().flat_map(|test| test.annotations.iter().chain(&test.adjustments).chain(&test.interaction));
        let of_the_control = self.relative.iter().flat_map(|control| control.annotations.iter().chain(&control.within));
        let of_the_markers = self.markers.iter().map(|markers| &markers.of);
        of_the_test.chain(of_the_control).chain(of_the_markers).chain(&self.removed_batch).collect()
    }

    /// The log2 fold change that a difference of 1 between the logged values stands for.
    pub(super) fn log2_of_a_step(&self) -> f64 {
        match self.log.applied {
            Log::Log10 => LogBase::Ten.number().log2(),
            Log::None => self.values.base.map_or(1.0, |base| base.number().log2()),
            _ => 1.0,
        }
    }

    pub(super) fn is_logged_by_pooling(&self) -> bool {
        self.pooling == Some(Pooling::Means)
    }

    /// Whether the genes still differ mostly in how much there is of them, which says nothing of their pattern.
    pub fn holds_levels(&self) -> bool {
        self.values.kind.holds_levels() && self.relative.is_none()
    }

    /// Whether each column stands for several samples.
    pub fn is_averaged(&self) -> bool {
        !self.averaged_by.is_empty() || self.binned_along.is_some()
    }

    /// The method by which the samples were normalised here.
    pub fn normalised_by(&self) -> Normalise {
        match self.normalisation.as_ref().map(|normalisation| normalisation.basis) {
            Some(Basis::Computed(method)) => method,
            _ => Normalise::None,
        }
    }
}
