//! Parquet and Arrow IPC, which need the cargo feature `polars`.

#[cfg(feature = "polars")]
mod frame;

use crate::error::Result;
use crate::ingest::table::{self, Grid, Request};
use crate::matrix::Matrix;
use crate::message::Messages;

pub(super) fn read(bytes: &[u8], format: &'static str, request: Request, messages: &mut Messages) -> Result<Matrix> {
    let (grid, starts_with_the_ids) = as_grid(bytes, format)?;
    let mut options = request.options.clone();
    if starts_with_the_ids && options.long.is_empty() {
        options.id_column.get_or_insert_with(|| "1".to_owned());
    }
    table::read(grid, format, Request { options: &options, ..request }, messages)
}

#[cfg(feature = "polars")]
fn as_grid(bytes: &[u8], format: &str) -> Result<(Grid, bool)> {
    crate::ingest::signatures::guarded(|| frame::as_grid(bytes, format))
}

#[cfg(not(feature = "polars"))]
fn as_grid(_bytes: &[u8], format: &str) -> Result<(Grid, bool)> {
    let remedy =
        "Install geneorder again with `--features polars` added to `cargo install`, or save the matrix as CSV.";
    Err(crate::error::Error::input(format!("this build cannot read {format} files"), remedy))
}
