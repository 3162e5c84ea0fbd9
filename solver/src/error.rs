//! Why items cannot be ordered as asked.

use std::fmt::Display;
use std::ops::RangeInclusive;

use crate::memory::Shortage;
use crate::order::Objective;

/// The result of anything in this crate that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why items cannot be ordered as asked.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An option or a parameter has a value that it may not have.
    #[error("{name} is {value}; give {allowed}")]
    OutOfRange {
        /// The name of the field, with hyphens for its underscores.
        name: &'static str,
        /// The value that was given.
        value: String,
        /// The values that it may have, in words.
        allowed: String,
    },
    /// The row of values at this index cannot be compared with the others.
    #[error(
        "the row at index {0} cannot be ordered; give rows of equal length, each with a measured value and none \
         beyond 1e30"
    )]
    UnusableRow(usize),
    /// The row of costs at this index is not part of a square table of numbers.
    #[error("the costs at index {0} cannot be used; give a square table of numbers, with none beyond 1e12")]
    UnusableCosts(usize),
    /// The objective needs rows of values and an open path.
    #[error("Objective::{0:?} needs rows of values and an open path; use Objective::Path")]
    NeedsProfiles(Objective),
    /// The method clusters, and the costs depend on the direction.
    #[error("clustering needs symmetric costs, and these are asymmetric; use Method::FragLk")]
    NeedsSymmetricCosts,
    /// The method holds the costs of all pairs, and these do not fit.
    #[error("for {items} items, this method {shortage}; Method::FragLk needs no n x n matrix")]
    NotEnoughMemory {
        /// How many items were to be ordered.
        items: usize,
        /// How much memory that needs, and how much there is.
        shortage: Shortage,
    },
}

impl Error {
    /// Fails if the value is set and out of range.
    #[doc(hidden)]
    pub fn unless_within<T: PartialOrd + Display>(
        name: &'static str,
        value: Option<T>,
        range: RangeInclusive<T>,
    ) -> Result<()> {
        let Some(value) = value.filter(|value| !range.contains(value)) else { return Ok(()) };
        let allowed = format!("a value from {} to {}", range.start(), range.end());
        Err(Self::OutOfRange { name, value: value.to_string(), allowed })
    }
}
