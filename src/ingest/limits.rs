//! The sizes beyond which a file is refused.

use crate::error::{Error, Result};
use crate::system::memory;
use crate::words::count;

pub(super) const GENES: usize = 2_000_000;
pub(super) const SAMPLES: usize = 100_000;
pub(super) const CELLS: usize = crate::matrix::MOST_DENSE_VALUES;
pub(super) const LINE_BYTES: usize = 16 << 20;
pub(super) const UNPACKED_BYTES: usize = 2 << 30;
/// This is above the limit on genes, since a long table has a row for each gene and sample.
pub(super) const ROWS: usize = 10_000_000;

pub(super) fn beyond(limit: &str) -> Error {
    Error::input(
        format!("the file is beyond the limit of {limit}"),
        "Check that it is an expression matrix, or split it.",
    )
}

pub(super) fn too_large() -> Error {
    beyond(&format!("{} GiB unpacked", UNPACKED_BYTES >> 30))
}

pub(super) fn check_shape(genes: usize, samples: usize) -> Result<()> {
    let sizes = [(genes, GENES, "gene"), (samples, SAMPLES, "sample"), (genes.saturating_mul(samples), CELLS, "cell")];
    for (size, limit, noun) in sizes {
        if size > limit {
            return Err(beyond(&count(limit, noun)));
        }
    }
    Ok(())
}

pub(super) fn check_cells(cells: usize) -> Result<()> {
    if cells > CELLS { Err(beyond(&count(CELLS, "cell"))) } else { Ok(()) }
}

pub(super) fn check_memory(bytes: usize, work: &str) -> Result<()> {
    memory::ensure(bytes, work, "Check that the file is an expression matrix, or split it.")
}
