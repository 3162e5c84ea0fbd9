//! Opens an HDF5 file, and tells the layouts of AnnData, Cell Ranger and BIOM apart.

mod anndata;
mod frames;
mod lists;
mod node;
mod stored;

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use hdf5_pure::File;
use indexmap::IndexSet;

use super::faults::{no_layers, unreadable};
use super::layers::LayerWish;
use super::ten_x::{self, Features};
use crate::error::{Error, Result};
use crate::ingest::formats::biom;
use crate::ingest::signatures::guarded;
use crate::matrix::{Annotation, Matrix, find_named};
use crate::system::HeldFiles;
use crate::words::some_of;
use lists::Bytes;
use node::{Node, damaged};
use stored::{Lines, Stored};

pub(super) fn read(path: &Path, files: &HeldFiles, layer: Option<&str>, wish: LayerWish) -> Result<Matrix> {
    let bytes = &Bytes(Arc::new(files.open_to_seek(path).map_err(|cause| unreadable(&cause))?));
    guarded(|| {
        let file = File::from_source(bytes.clone()).map_err(damaged)?;
        let root = Node::Group(file.root());
        let names = root.names()?;
        if ["obs", "var"].iter().all(|part| names.iter().any(|name| name == part)) {
            return anndata::read(&root, bytes, layer, wish);
        }

        if ["observation", "sample"].iter().all(|part| names.iter().any(|name| name == part)) {
            return if layer.is_some() { Err(no_layers()) } else { of_biom(&root, bytes) };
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
            ([only], genome) if root.find(&format!("{only}/features")).is_some() => {
                of_cell_ranger(&root.get(only)?, bytes, genome)
            }
            ([only], None) => of_cell_ranger(&root.get(only)?, bytes, None),
            (genomes, Some(wanted)) => {
                of_cell_ranger(&root.get(genomes[find_named(genomes, wanted, "genome")?])?, bytes, None)
            }
            (genomes, None) => Err(Error::input(
                format!("the file has several genomes ({})", some_of(genomes, 6)),
                "Choose one with `--layer`.",
            )),
        }
    })
}

/// A table of taxa in the second version of the BIOM format.
fn of_biom(root: &Node, bytes: &Bytes) -> Result<Matrix> {
    let (ids, samples) = (root.get("observation/ids")?.texts()?, root.get("sample/ids")?.texts()?);
    let stored = Stored::compressed(&root.get("observation/matrix")?, bytes, Lines::Genes, (ids.len(), samples.len()))?;
    let mut matrix = Matrix::of_sparse(stored.into_values(), ids, samples)?.into_dense()?;

    let texts_in = |path: &str, items: usize| {
        root.find(path)?.texts().ok().filter(|texts| !texts.is_empty() && texts.len() % items == 0)
    };
    if let Some(ranks) = texts_in("observation/metadata/taxonomy", matrix.gene_ids.len()) {
        let lineages = ranks.chunks(ranks.len() / matrix.gene_ids.len()).map(biom::lineage);
        matrix.gene_annotations.push(Annotation::new("taxonomy", lineages.collect()));
    }
    for name in root.find("sample/metadata").map_or(Ok(Vec::new()), |group| group.names())? {
        let texts =
            texts_in(&format!("sample/metadata/{name}"), 1).filter(|texts| texts.len() == matrix.sample_names.len());
        matrix
            .sample_annotations
            .extend(texts.map(|texts| Annotation::of_cells(name, texts.iter().map(String::as_str))));
    }
    Ok(biom::described(matrix))
}

/// Since version 3, the genes are described in a group of their own, and those of all genomes are in one matrix.
fn of_cell_ranger(group: &Node, bytes: &Bytes, genome: Option<&str>) -> Result<Matrix> {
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
    let stored = Stored::compressed(group, bytes, Lines::Cells, (features.ids.len(), barcodes.len()))?;

    let mut wanted_ids = None;
    if let Some(wanted) = genome {
        let of_each = texts("features/genome").map_err(|_| no_layers())?;
        let genomes =
            Vec::from_iter(IndexSet::<&String>::from_iter(of_each.iter().filter(|genome| !genome.is_empty())));
        let chosen = genomes[find_named(&genomes, wanted, "genome")?];
        wanted_ids = Some(HashSet::<String>::from_iter(
            features.ids.iter().zip(&of_each).filter(|&(_, own)| own == chosen).map(|(id, _)| id.clone()),
        ));
    }

    let mut matrix = ten_x::matrix_of(stored.into_values(), features, barcodes)?;
    if let Some(ids) = wanted_ids {
        matrix.select_genes(&Vec::from_iter(
            (0..matrix.gene_ids.len()).filter(|&row| ids.contains(&matrix.gene_ids[row])),
        ));
    }
    matrix.origin.format = "10x h5".into();
    Ok(matrix)
}
