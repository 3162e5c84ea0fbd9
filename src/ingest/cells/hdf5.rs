//! Opens an HDF5 file, and tells AnnData's layout from Cell Ranger's.

mod anndata;
mod frames;
mod node;
mod stored;

use std::path::Path;

use hdf5_pure::{File, ReadSeekSource};

use super::faults::{no_layers, unreadable};
use super::layers::LayerWish;
use super::ten_x::{self, Features};
use crate::error::{Error, Result};
use crate::ingest::signatures::guarded;
use crate::matrix::{Matrix, find_named};
use crate::system::HeldFiles;
use crate::words::some_of;
use node::{Node, damaged};
use stored::{Lines, Stored};

pub(super) fn read(path: &Path, files: &HeldFiles, layer: Option<&str>, wish: LayerWish) -> Result<Matrix> {
    let content = files.open_to_seek(path).map_err(|cause| unreadable(&cause))?;
    guarded(|| {
        let file = File::from_source(ReadSeekSource::new(content).map_err(damaged)?).map_err(damaged)?;
        let root = Node::Group(file.root());
        let names = root.names()?;
        if ["obs", "var"].iter().all(|part| names.iter().any(|name| name == part)) {
            return anndata::read(&root, layer, wish);
        }

        let has_barcodes = |name: &&String| root.find(name).is_some_and(|genome| genome.find("barcodes").is_some());
        match (&Vec::from_iter(names.iter().filter(has_barcodes).map(String::as_str))[..], layer) {
            ([], _) => {
                let cause = format!(
                    "this HDF5 file is neither an h5ad nor a matrix from Cell Ranger: it holds {}",
                    some_of(&names, 6)
                );
                Err(Error::input(cause, "Save it as an h5ad file, or export its matrix as a table."))
            }
            ([_], Some(_)) => Err(no_layers()),
            ([only], None) => of_cell_ranger(&root.get(only)?),
            (genomes, Some(wanted)) => of_cell_ranger(&root.get(genomes[find_named(genomes, wanted, "genome")?])?),
            (genomes, None) => Err(Error::input(
                format!("the file has several genomes ({})", some_of(genomes, 6)),
                "Choose one with `--layer`.",
            )),
        }
    })
}

/// Since version 3, the genes are described in a group of their own.
fn of_cell_ranger(group: &Node) -> Result<Matrix> {
    let texts = |path: &str| group.get(path)?.texts();
    let features = match group.find("features") {
        Some(_) => Features {
            ids: texts("features/id")?,
            symbols: texts("features/name")?,
            types: texts("features/feature_type")?,
        },
        None => Features { ids: texts("genes")?, symbols: texts("gene_names")?, types: Vec::new() },
    };
    let barcodes = texts("barcodes")?;
    let stored = Stored::compressed(group, Lines::Cells, (features.ids.len(), barcodes.len()))?;

    let mut matrix = ten_x::matrix_of(stored.into_values(), features, barcodes)?;
    matrix.origin.format = "10x h5".into();
    Ok(matrix)
}
