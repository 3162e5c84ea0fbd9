//! Cell Ranger's folder: a sparse matrix in Matrix Market's format, with a file of its genes and one of its barcodes.

use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use super::checksums::record_of;
use super::faults::unreadable;
use super::ten_x::{self, Features};
use crate::error::{Error, Result};
use crate::ingest::packing::without_extension;
use crate::ingest::{InputOptions, Source};
use crate::matrix::{Entries, InputFile, Matrix, SparseValues, Visit};
use crate::message::Messages;
use crate::system::HeldFiles;
use crate::system::disk::sha256;
use crate::words::{count, excerpt, some_of};

const MATRIX: &str = "matrix.mtx";
const ENTRIES_AT_ONCE: usize = 1 << 16;
const LONGEST_LINE: u64 = 1 << 16;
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
        let parts: Vec<InputFile> = self.paths().iter().map(|path| record_of(path, &files)).collect::<Result<_>>()?;

        let path = self.matrix;
        let shape = Lines::open(&path, &files)
            .and_then(|mut lines| lines.sizes())
            .map_err(|error| error.in_file(path.display()))?
            .0;
        let scan = move |visit: &mut Visit| scan(&path, &files, visit).map_err(|error| error.in_file(path.display()));
        let mut matrix = ten_x::matrix_of(SparseValues::new(shape, scan), Features { ids, symbols, types }, barcodes)?;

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

fn scan(path: &Path, files: &HeldFiles, visit: &mut Visit) -> Result<()> {
    let mut lines = Lines::open(path, files)?;
    let ((genes, cells), announced) = lines.sizes()?;
    let (mut entries, mut found) = (Entries::default(), 0);
    while let Some([gene, cell, value]) = lines.next_numbers()? {
        let is_within = |place: f64, size: usize| place.fract() == 0.0 && (1.0..=size as f64).contains(&place);
        if !is_within(gene, genes) || !is_within(cell, cells) {
            return Err(lines.fault(&format!(
                "lies outside the {} and {}",
                count(genes, "gene"),
                count(cells, "cell")
            )));
        }
        entries.push(gene as usize - 1, cell as usize - 1, value);
        found += 1;
        if entries.values.len() == ENTRIES_AT_ONCE {
            visit(&std::mem::take(&mut entries))?;
        }
    }
    if found != announced {
        let cause = format!("the file announces {}, and has {found}", count(announced, "value"));
        return Err(Error::input(cause, "It is damaged or cut short: fetch it again."));
    }
    visit(&entries)
}

struct Lines<'a> {
    reader: Box<dyn BufRead + 'a>,
    line: Vec<u8>,
    number: usize,
}

impl<'a> Lines<'a> {
    fn open(path: &Path, files: &'a HeldFiles) -> Result<Self> {
        let mut stored = BufReader::new(files.open(path).map_err(|cause| unreadable(&cause))?.content);
        let is_packed = stored.fill_buf().map_err(|cause| unreadable(&cause))?.starts_with(&[0x1f, 0x8b]);
        let reader: Box<dyn BufRead> = match is_packed {
            true => Box::new(BufReader::with_capacity(1 << 16, flate2::bufread::MultiGzDecoder::new(stored))),
            false => Box::new(stored),
        };
        Ok(Self { reader, line: Vec::new(), number: 0 })
    }

    fn advance(&mut self) -> Result<bool> {
        self.line.clear();
        self.number += 1;
        let read = self.reader.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut self.line);
        Ok(read.map_err(|cause| unreadable(&cause))? > 0)
    }

    /// Reads the head of the file, which gives the numbers of genes and cells, and that of the values.
    fn sizes(&mut self) -> Result<((usize, usize), usize)> {
        self.advance()?;
        let banner = String::from_utf8_lossy(&self.line).to_lowercase();
        let words = Vec::from_iter(banner.split_whitespace());
        if !matches!(words[..], ["%%matrixmarket", "matrix", "coordinate", "integer" | "real", "general"]) {
            let cause =
                format!("this is no general sparse matrix of numbers: it starts with \"{}\"", excerpt(banner.trim()));
            return Err(Error::input(cause, "Save it as Cell Ranger does, plain or with gzip.").at_line(1));
        }
        let is_a_size = |size: &f64| size.fract() == 0.0 && (0.0..1e15).contains(size);
        match self.next_numbers()? {
            Some(sizes @ [genes, cells, values])
                if sizes.iter().all(is_a_size) && genes <= crate::ingest::limits::GENES as f64 =>
            {
                Ok(((genes as usize, cells as usize), values as usize))
            }
            _ => Err(self.fault("does not give the numbers of genes, cells and values")),
        }
    }

    /// The three numbers of the next line that is neither empty nor a comment.
    fn next_numbers(&mut self) -> Result<Option<[f64; 3]>> {
        while self.advance()? {
            let mut words = self.line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
            let [first, second, third, more] = [(); 4].map(|()| words.next());
            if first.is_none_or(|word| word[0] == b'%') {
                continue;
            }
            return match ([first, second, third].map(|word| fast_float2::parse(word?).ok()), more) {
                ([Some(gene), Some(cell), Some(value)], None) => Ok(Some([gene, cell, value])),
                _ => Err(self.fault("is not three numbers")),
            };
        }
        Ok(None)
    }

    fn fault(&self, what: &str) -> Error {
        let cause = format!("the line \"{}\" {what}", excerpt(String::from_utf8_lossy(&self.line).trim()));
        Error::input(cause, "The file is damaged: save or fetch it again.").at_line(self.number)
    }
}
