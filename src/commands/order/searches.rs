//! What the searches of a job found. With this, its result can be made again without a search.

use geneorder_solver::order::Solution;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::error::{Error, Result};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Searches {
    pub genes: Option<Solution>,
    pub samples: Option<Solution>,
}

impl Searches {
    pub fn read(stored: &Value) -> Result<Self> {
        Self::deserialize(stored).map_err(|_| misfit())
    }
}

/// The stored solution, if there is one. It must be of this many items.
pub(super) fn fitting(stored: Option<Solution>, items: usize) -> Result<Option<Solution>> {
    match stored {
        Some(solution) if !solution.is_of(items) => Err(misfit()),
        stored => Ok(stored),
    }
}

fn misfit() -> Error {
    Error::input("the stored order does not fit this data, or this version of geneorder", "Order the genes again.")
}
