#![doc = include_str!("../README.md")]
#![expect(clippy::len_without_is_empty, reason = "a problem always has an item")]

mod error;
mod items;

// geneorder itself is built on these modules, and asks for this very version. They may change in any release.
#[doc(hidden)]
pub mod control;
#[doc(hidden)]
pub mod distance;
#[doc(hidden)]
pub mod instance;
#[doc(hidden)]
pub mod memory;
#[doc(hidden)]
pub mod order;
#[doc(hidden)]
pub mod statistics;

#[doc(inline)]
pub use control::Control;
#[doc(inline)]
pub use distance::Distance;
pub use error::{Error, Result};
pub use items::{Items, Route};
#[doc(inline)]
pub use order::{
    Candidates, Crossover, InversionRule, Linkage, Method, Mutation, Objective, Parameters, SearchOptions,
};
