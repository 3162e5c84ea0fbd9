//! Stands in for the reader of HDF5 files in a build without it.

use std::path::Path;

use super::layers::LayerWish;
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::system::HeldFiles;

pub(super) fn read(_: &Path, _: &HeldFiles, _: Option<&str>, _: LayerWish) -> Result<Matrix> {
    Err(Error::input(
        "this is an HDF5 file, and this build cannot read those",
        "Build geneorder with its feature hdf5.",
    ))
}
