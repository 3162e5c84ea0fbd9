//! Refusing work that needs more memory than this process may take.

use geneorder_solver::memory::Shortage;

use crate::error::{Error, Result};

/// Refuses `work` that would pass a limit on this process.
pub(crate) fn ensure(bytes: usize, work: &str, remedy: &str) -> Result<()> {
    match Shortage::under_limits(bytes as f64) {
        Some(shortage) => Err(Error::short_of_memory(work, shortage, remedy)),
        None => Ok(()),
    }
}
