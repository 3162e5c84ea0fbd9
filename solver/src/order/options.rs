//! The choice of a method.

use serde::{Deserialize, Serialize};

use super::{Method, Objective, Parameters};
use crate::error::{Error, Result};

/// The ordering method, its objective, its seed and its time limit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::Args))]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[cfg_attr(feature = "clap", command(next_help_heading = "Ordering", about = None, long_about = None))]
#[non_exhaustive]
pub struct SearchOptions {
    /// The ordering method
    #[cfg_attr(feature = "clap", arg(long, value_enum, default_value_t))]
    pub method: Method,
    /// What the order should be good at
    #[cfg_attr(feature = "clap", arg(long, value_enum, default_value_t))]
    pub objective: Objective,
    /// The same seed gives the same order
    #[cfg_attr(feature = "clap", arg(long, value_name = "N", default_value_t = Self::default().seed))]
    pub seed: u64,
    /// Search for this long, then keep the best order so far
    #[cfg_attr(feature = "clap", arg(long, value_name = "SECONDS"))]
    pub time_limit: Option<f64>,
}

impl Default for SearchOptions {
    fn default() -> Self {
        Self { method: Method::default(), objective: Objective::default(), seed: 1, time_limit: None }
    }
}

impl SearchOptions {
    #[doc(hidden)]
    pub fn with_method(&self, method: Method) -> Self {
        Self { method, ..*self }
    }

    #[doc(hidden)]
    pub fn with_objective(&self, objective: Objective) -> Self {
        Self { objective, ..*self }
    }

    #[doc(hidden)]
    pub fn with_seed(&self, seed: u64) -> Self {
        Self { seed, ..*self }
    }

    /// Whether the multiscale objective's own search runs, and not the method's.
    #[doc(hidden)]
    pub fn anneals(&self) -> bool {
        self.objective == Objective::Multiscale && self.method == Method::FragLk
    }

    #[doc(hidden)]
    pub fn check(&self, parameters: &Parameters) -> Result<()> {
        // The seed is stored in pipeline.toml, and TOML holds no larger whole number.
        Error::unless_within("seed", Some(self.seed), 0..=i64::MAX as u64)?;
        Error::unless_within("time-limit", self.time_limit, 0.0..=1e8)?;
        parameters.check()
    }
}
