//! The cut-offs and the ranking that the user asks for in a table of test results.

use crate::error::{Error, Result};

pub(crate) const USUAL_CUT_OFF: f64 = 0.05;

/// Whether a P value passes. A cut-off of 1 lets a P value of 1 pass too, since it is meant to keep every gene.
pub(crate) fn is_below(p_value: f64, cut_off: f64) -> bool {
    p_value < cut_off || (p_value == 1.0 && cut_off == 1.0)
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Cut<'a> {
    pub below: Option<f64>,
    pub column: Option<&'a str>,
    pub least_change: Option<f64>,
    pub fold_column: Option<&'a str>,
    pub ranking: Option<Evidence>,
    /// Whether a table with several contrasts gives a list for each.
    pub takes_each_contrast: bool,
    /// Whether other lists are given too, which may have the statistics that a plain list lacks.
    pub is_one_of_several: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Evidence {
    PValue,
    FoldChange,
}

impl Cut<'_> {
    /// The first flag that asks for p-values.
    pub(super) fn flag_for_p_values(self) -> Option<&'static str> {
        let flags = [
            ("`--padj`", self.below.is_some()),
            ("`--p-column`", self.column.is_some()),
            ("`--top-by p-value`", self.ranking == Some(Evidence::PValue)),
        ];
        flags.into_iter().find(|&(_, is_given)| is_given).map(|(flag, _)| flag)
    }

    pub(super) fn flag_for_fold_changes(self) -> Option<&'static str> {
        let flags = [
            ("`--min-fold-change`", self.least_change.is_some()),
            ("`--fold-column`", self.fold_column.is_some()),
            ("`--top-by fold-change`", self.ranking == Some(Evidence::FoldChange)),
        ];
        flags.into_iter().find(|&(_, is_given)| is_given).map(|(flag, _)| flag)
    }

    /// Fails if any flag asks for statistics, which this list lacks. `lack` says why it has none.
    pub fn refuse_if_asked(self, lack: &str) -> Result<()> {
        self.flag_for_p_values().or(self.flag_for_fold_changes()).map_or(Ok(()), |flag| Err(inapplicable(flag, lack)))
    }
}

pub(super) fn inapplicable(flag: &str, lack: &str) -> Error {
    let remedy =
        format!("Leave out {flag}, or give `--test`, or give as `--genes` a table with p-values and fold changes.");
    Error::input(format!("{flag} cannot be applied: {lack}"), remedy)
}
