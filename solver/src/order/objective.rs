//! What an order should be good at.

mod coherent;
mod multiscale;

use serde::{Deserialize, Serialize};

pub(super) use coherent::CoherentCosts;
pub use multiscale::is_upside_down;
pub(super) use multiscale::{Multiscale, SWEEPS, multiscale_order};

use crate::error::{Error, Result};
use crate::statistics::evenly_spread;

/// What an order should be good at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(any(test, feature = "clap"), derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Objective {
    /// The shortest path: each gene beside its closest matches
    #[default]
    Path,
    /// Smooth between neighbours, and with large groups in one piece
    Coherent,
    /// Like genes near each other at every scale: the best for a figure
    Multiscale,
}

impl Objective {
    /// Fails if this objective needs more than the costs between items.
    #[doc(hidden)]
    pub fn check_without_profiles(self) -> Result<()> {
        if self == Self::Path { Ok(()) } else { Err(Error::NeedsProfiles(self)) }
    }
}

/// At most `most` items, evenly spread.
fn spread(size: usize, most: usize) -> Vec<u32> {
    evenly_spread(size, most).into_iter().map(|item| item as u32).collect()
}
