//! The files of single cells: AnnData's h5ad, and Cell Ranger's .h5 files and folders. Their values stay sparse, and on
//! the disk.

mod checksums;
mod faults;
#[cfg_attr(not(feature = "hdf5"), path = "cells/absent.rs")]
mod hdf5;
mod layers;
mod matrix_market;
mod ten_x;

use std::io::Read;
use std::path::Path;

use super::{InputOptions, signatures};
use crate::error::{Error, Result};
use crate::matrix::{InputFile, Matrix};
use crate::system::HeldFiles;
use crate::system::disk::{is_a_stream, name_of_input};

pub(crate) use checksums::record_of;
pub(super) use faults::no_layers;
pub(crate) use layers::LayerWish;
pub use layers::{choose_layer, choose_named_layer};
pub(super) use matrix_market::Triplet;

pub(crate) enum CellFiles {
    Hdf5,
    /// An HDF5 file that came packed or through a pipe, and so is held in memory.
    UnpackedHdf5(HeldFiles, InputFile),
    Triplet(Triplet),
}

impl CellFiles {
    /// Gives None if the path is something else, or cannot be opened.
    pub(super) fn find(path: &Path, files: &HeldFiles) -> Result<Option<Self>> {
        if is_a_stream(path) {
            return Ok(None);
        }
        let mut head = [0; 8];
        let has_a_head =
            files.is_file(path) && files.open(path).is_ok_and(|mut file| file.content.read_exact(&mut head).is_ok());
        if has_a_head && signatures::is_hdf5(&head) {
            return Ok(Some(Self::Hdf5));
        }
        Ok(Triplet::find(path, files)?.map(Self::Triplet))
    }

    pub(super) fn read(self, options: &InputOptions, wish: LayerWish) -> Result<Matrix> {
        if options.describes_a_file() {
            let cause = "an option tells how to read a table, but this format has a fixed layout";
            return Err(Error::usage(cause, "Leave it out. `--layer` chooses the values, and `--samples` the cells."));
        }
        let (path, held) = (&options.matrix, &options.in_memory.files);
        let (mut matrix, file) = match self {
            Self::Hdf5 => {
                let mut matrix = hdf5::read(path, held, options.layer.as_deref(), wish)?;
                matrix.origin.lacks_its_checksum = Some(path.clone());
                (matrix, InputFile { path: name_of_input(path), sha256: String::new() })
            }
            Self::UnpackedHdf5(held, file) => (hdf5::read(path, &held, options.layer.as_deref(), wish)?, file),
            Self::Triplet(_) if options.layer.is_some() => return Err(no_layers()),
            Self::Triplet(triplet) => return triplet.read(options),
        };
        matrix.origin.file = Some(file);
        Ok(matrix)
    }
}
