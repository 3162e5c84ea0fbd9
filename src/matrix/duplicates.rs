//! Rows that share an id.

use serde::{Deserialize, Serialize};

/// What becomes of rows with the same id.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Duplicates {
    /// Order each row on its own
    #[default]
    Keep,
    /// Merge them into their mean, before the log step
    Mean,
    /// Merge them into their sum, before the log step
    Sum,
}
