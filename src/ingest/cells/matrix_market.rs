//! Cell Ranger's folder: a sparse matrix in Matrix Market's format, with a file of its genes and one of its barcodes.

mod entries;

use std::path::{Path, PathBuf};

use super::checksums::record_of;
use super::ten_x::{self, Features};
use crate::error::{Error, Result};
use crate::ingest::packing::without_extension;
use crate::ingest::{InputOptions, Source};
use crate::matrix::{InputFile, Matrix};
use crate::message::Messages;
use crate::system::HeldFiles;
use crate::system::disk::sha256;
use crate::words::some_of;

const MATRIX: &str = "matrix.mtx";
/// Cell Ranger's folder of results holds its matrices this deep.
const DEEPEST: usize = 3;

pub(crate) struct Triplet {
    matrix: PathBuf,
    features: PathBuf,
    barcodes: PathBuf,
}

impl Triplet {
    /// The path is the matrix itself, or a folder that has one. The names may share a prefix, as they do in GEO.
    pub(in crate::ingest) fn find(path: &Path, files: &HeldFiles) -> Result<Option<Self>> {
        let mut matrices = Vec::from_iter(prefix_of(path).filter(|_| files.is_file(path)).map(|_| path.to_owned()));
        if files.is_folder(path) {
            let is_near = |inside: &Path| inside.components().count() <= path.components().count() + DEEPEST;
            // A fault in the folder is reported by the reader of ordinary folders.
            let _ = files.visit_files(path, is_near, |file| {
                matrices.extend(prefix_of(file).map(|_| file.to_owned()));
                Ok(())
            });
        }
        // The raw matrix beside the filtered one has every droplet, most of them empty.
        let is_filtered =
            |file: &PathBuf| file.strip_prefix(path).is_ok_and(|end| end.to_string_lossy().contains("filtered"));
        if matrices.iter().any(is_filtered) {
            matrices.retain(is_filtered);
        }
        matrices.sort();

        match &matrices[..] {
            [] => Ok(None),
            [matrix] => Ok(Some(Self {
                features: beside(matrix, ["features.tsv", "genes.tsv"], files)?,
                barcodes: beside(matrix, ["barcodes.tsv"], files)?,
                matrix: matrix.clone(),
            })),
            several => {
                let names = some_of(several.iter().map(|file| file.strip_prefix(path).unwrap_or(file).display()), 3);
                let cause = format!("the folder has several matrices of cells ({names})");
                Err(Error::input(cause, "Name one of them, or join them first, as in an h5ad file.")
                    .in_file(path.display()))
            }
        }
    }

    pub(in crate::ingest) fn paths(&self) -> [&Path; 3] {
        [&self.matrix, &self.features, &self.barcodes]
    }

    pub(super) fn read(self, options: &InputOptions) -> Result<Matrix> {
        let (files, mut messages) = (options.in_memory.files.clone(), Messages::default());
        let mut columns_of = |path: &Path| -> Result<[Vec<String>; 3]> {
            let source = Source::open_matrix(path, options)?;
            let text = source.text(&mut messages)?;
            let column = |at: usize| {
                text.lines().filter(|line| !line.is_empty()).filter_map(move |line| line.split('\t').nth(at))
            };
            Ok([0, 1, 2].map(|at| column(at).map(str::to_owned).collect()))
        };
        let ([ids, symbols, types], [barcodes, ..]) = (columns_of(&self.features)?, columns_of(&self.barcodes)?);
        let records = || self.paths().iter().map(|path| record_of(path, &files)).collect::<Result<Vec<InputFile>>>();
        let (values, parts) =
            rayon::join(|| entries::values_in(&self.matrix, &files, (ids.len(), barcodes.len())), records);
        let (values, parts) = (values?, parts?);
        let mut matrix = ten_x::matrix_of(values, Features { ids, symbols, types }, barcodes)?;

        let sha256 = sha256(String::from_iter(parts.iter().map(|part| part.sha256.as_str())).as_bytes());
        let is_a_folder = options.in_memory.files.is_folder(&options.matrix);
        let whole = InputFile { path: options.matrix.display().to_string(), sha256 };
        matrix.origin.file = Some(if is_a_folder { whole } else { parts[0].clone() });
        matrix.origin.parts.extend(parts.into_iter().skip(usize::from(!is_a_folder)));
        (matrix.origin.format, matrix.messages) = ("10x".into(), messages);
        Ok(matrix)
    }
}

/// What stands before `matrix.mtx` in the file's name. It is None if the name is another.
fn prefix_of(file: &Path) -> Option<&str> {
    without_extension(file.file_name()?.to_str()?).strip_suffix(MATRIX).filter(|prefix| !prefix.starts_with('.'))
}

fn beside<const N: usize>(matrix: &Path, names: [&str; N], files: &HeldFiles) -> Result<PathBuf> {
    let prefix = prefix_of(matrix).unwrap_or_default();
    let spellings = names
        .iter()
        .flat_map(|name| ["", ".gz"].map(|ending| matrix.with_file_name(format!("{prefix}{name}{ending}"))));
    spellings.into_iter().find(|path| files.is_file(path)).ok_or_else(|| {
        let cause = format!("there is no {prefix}{} beside this matrix", names[0]);
        Error::input(cause, "Put the files of its genes and its barcodes in the same folder.").in_file(matrix.display())
    })
}
