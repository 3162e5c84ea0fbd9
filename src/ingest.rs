//! Reads matrices with their groups and annotations, lists of genes, and TSPLIB instances.

mod cells;
mod encoding;
mod finding;
mod folder;
mod formats;
mod in_memory;
mod limits;
mod options;
mod packing;
mod side_files;
mod side_sources;
mod signatures;
mod source;
mod table;
#[cfg(test)]
mod tests;

use std::collections::HashSet;
use std::path::Path;

use geneorder_solver::instance::Instance;

pub(crate) use cells::{LayerWish, record_of};
pub use cells::{choose_layer, choose_named_layer};
pub(crate) use encoding::line_of;
pub use in_memory::InMemory;
pub use options::{Decimal, Delimiter, InputOptions};
pub(crate) use side_files::{
    Cut, Evidence, GeneList, ListedOrder, MarkerTable, USUAL_CUT_OFF, adjusted_p_of, base_of_fold_changes,
    is_a_plain_list, is_below, p_value_in, p_value_of_each_sample, read_gene_lists, read_gene_sets, read_order,
};
pub use side_files::{EditedSheet, FileRole};
pub(crate) use side_sources::WantedGenes;
pub(crate) use source::Source;

use crate::error::{Error, Result};
use crate::facts::Species;
use crate::matrix::{
    Annotation, Duplicates, Matrix, NameIndex, Origin, SamplesIn, number_repeated_names, warning_of_like_levels,
};
use crate::message::Messages;
use crate::system::HeldFiles;
use crate::system::disk::{checksum_of_file, is_a_stream};
use cells::{CellFiles, Triplet};
use formats::tsplib;
use side_sources::SideSources;
use table::{Purpose, Request};

impl Matrix {
    /// Reads a matrix, or a folder with a file for each sample, and joins the side files to it.
    ///
    /// The values of single cells stay [sparse](Matrix::sparse), so their file must stay where it is.
    ///
    /// The format is recognised by the content. The files may be on the disk or [in memory](InMemory).
    ///
    /// # Errors
    ///
    /// Fails if a file cannot be opened, is damaged, or holds no expression matrix, or if no name in a side file
    /// matches the matrix. The error names the file and, where it can, the line.
    ///
    /// # Examples
    ///
    /// ```
    /// use geneorder::{InputOptions, Matrix};
    ///
    /// let mut input = InputOptions::new("datasets/cdc15.csv");
    /// input.groups = Some("datasets/phases.csv".into());
    /// assert_eq!(Matrix::read(&input)?.values().dim(), (800, 24));
    /// # Ok::<(), geneorder::Error>(())
    /// ```
    pub fn read(options: &InputOptions) -> Result<Self> {
        let mut matrix = read_with_side_files(open_matrix(options)?, options, WantedGenes::default())?;
        if let Some(path) = matrix.origin.lacks_its_checksum.take() {
            matrix.origin.file = Some(record_of(&path, &options.in_memory.files)?);
        }
        Ok(matrix)
    }
}

/// Where a matrix is read from.
pub(crate) enum MatrixSource {
    File(Source),
    /// The folder that the options name.
    Folder,
    Cells(CellFiles),
    Memory(Box<Matrix>),
}

pub(crate) fn open_matrix(options: &InputOptions) -> Result<MatrixSource> {
    if options.matrix.as_os_str().is_empty() && options.in_memory.matrix.is_none() {
        return Err(Error::usage("no matrix is named", "Set input.matrix to the path of the expression matrix."));
    }
    options.stated_encoding()?;
    if options.transpose && options.samples_in == Some(SamplesIn::Columns) {
        return Err(Error::usage(
            "`--transpose` and `--samples-in columns` contradict each other",
            "Give one of them.",
        ));
    }
    if let Some(matrix) = &options.in_memory.matrix {
        if options.describes_a_file() || options.layer.is_some() {
            let cause = "an option tells how to read a table, but the matrix is in memory already";
            return Err(Error::usage(cause, "Leave it out, or give the table itself."));
        }
        return Ok(MatrixSource::Memory(Box::new(Matrix::clone(matrix))));
    }
    let files = &options.in_memory.files;
    if let Some(cells) = CellFiles::find(&options.matrix, files)? {
        return Ok(MatrixSource::Cells(cells));
    }

    let source =
        (!files.is_folder(&options.matrix)).then(|| Source::open_matrix(&options.matrix, options)).transpose()?;
    match source {
        Some(source) if signatures::is_hdf5(&source.bytes) => {
            let (mut held, file) = (HeldFiles::default(), source.record());
            held.add(options.matrix.clone(), source.bytes);
            Ok(MatrixSource::Cells(CellFiles::UnpackedHdf5(held, file)))
        }
        Some(source) if signatures::is_of_r(&source.bytes) => Ok(MatrixSource::File(source)),
        _ if options.layer.is_some() => Err(cells::no_layers().in_file(options.matrix.display())),
        Some(source) => Ok(MatrixSource::File(source)),
        None => Ok(MatrixSource::Folder),
    }
}

pub(crate) fn read_with_side_files(
    source: MatrixSource,
    options: &InputOptions,
    wanted: WantedGenes,
) -> Result<Matrix> {
    let mut beside = Origin::in_memory();
    take_settings_for_side_files(&mut beside, options)?;
    let mut sides = SideSources::open(options, &beside)?;
    let mut matrix = match source {
        MatrixSource::File(source) => {
            let side_names = &sides.names(&source, wanted, &beside);
            let mut matrix =
                read_matrix(&source, Request { purpose: Purpose::Whole, options, side_names }, wanted.layer)?;
            if let Some(tab) = matrix.origin.tab_of_samples.take() {
                matrix.messages.extend(sides.take_the_tab_of_samples(source, &tab));
            }
            matrix
        }
        MatrixSource::Folder => read_folder(options)?,
        MatrixSource::Cells(files) => {
            files.read(options, wanted.layer).map_err(|error| error.in_file(options.matrix.display()))?
        }
        MatrixSource::Memory(mut matrix) => {
            matrix.keep_only_genes();
            *matrix
        }
    };
    take_settings_for_side_files(&mut matrix.origin, options)?;
    let is_undecided = wanted.seeks_the_species && matrix.origin.species == Species::Auto;
    let options =
        &InputOptions { species: options.species.or(is_undecided.then_some(Species::Auto)), ..options.clone() };
    join_side_files(&mut matrix, &sides, options).map_err(|error| error.after(&matrix.messages))?;

    // A matrix from memory keeps its own rule for repeated ids, unless the options give another.
    let is_stated = options.duplicates != Duplicates::default();
    Ok(if is_stated { matrix.with_duplicates(options.duplicates) } else { matrix })
}

/// Joins other side files to a matrix that was read earlier. Each takes the place of the one that the matrix had.
pub(crate) fn join_anew(matrix: &mut Matrix, options: &InputOptions) -> Result<()> {
    take_settings_for_side_files(&mut matrix.origin, options)?;
    let sides = SideSources::open(options, &matrix.origin)?;
    if sides.sample_sheet.is_some() {
        let earlier = std::mem::take(&mut matrix.origin.of_the_sample_sheet);
        matrix.sample_annotations.retain(|annotation| !earlier.contains(&annotation.name));
    }
    if matrix.origin.has_built_in_labels && (options.species.is_some() || options.label_column.is_some()) {
        (matrix.labels, matrix.origin.has_built_in_labels) = (None, false);
    }
    if sides.gene_table.is_some() {
        matrix.gene_annotations.drain(..matrix.origin.columns_of_the_gene_table);
    }
    join_side_files(matrix, &sides, options)
}

fn join_side_files(matrix: &mut Matrix, sides: &SideSources, options: &InputOptions) -> Result<()> {
    if let Some(source) = &sides.sample_sheet {
        add_sample_sheet(matrix, source)?;
    }
    if let Some(source) = &sides.gene_table {
        add_gene_table(matrix, source)?;
    }
    if let Some(column) = options.merge_by.as_ref().filter(|_| matrix.origin.merged_by.is_none()) {
        matrix.take_ids_from(column)?;
    }
    if let Some(column) = &options.label_column {
        matrix.label_by_column(column)?;
    }
    if let Some(species) = options.species {
        matrix.take_species(species)?;
    }
    if options.groups.is_some() || options.group_column.is_some() {
        matrix.origin.has_groups_of_go = false;
    }
    match (&sides.groups, options.group_column.as_deref()) {
        (None, _) if options.has_built_in_groups() => matrix.group_by_built_in_terms()?,
        (Some(source), column) => add_groups(matrix, source, column)?,
        (None, Some(column)) => matrix.group_by_column(column)?,
        (None, None) => {}
    }
    matrix.name_groups_of_go();
    matrix.sample_annotations.iter_mut().for_each(Annotation::unify_accents);
    warn_of_like_levels(matrix);
    Ok(())
}

/// Notes how the files beside the matrix are to be opened.
pub(crate) fn take_settings_for_side_files(origin: &mut Origin, options: &InputOptions) -> Result<()> {
    origin.encoding = options.stated_encoding()?;
    origin.held_files = options.in_memory.files.clone();
    origin.side_sheets.clone_from(&options.side_sheets);
    Ok(())
}

fn read_matrix(source: &Source, request: Request, wish: LayerWish) -> Result<Matrix> {
    let in_source = |error: Error| error.in_file(&source.name);
    if let Some((role, format)) = side_files::role_by_format(source) {
        let flag = if role == FileRole::Groups { "`--groups`" } else { "`--gene-table`" };
        let remedy = format!("Give it as {flag}, beside the table of values.");
        return Err(in_source(Error::input(
            format!("this is {format}, which describes genes but has no values"),
            remedy,
        )));
    }
    let mut messages = Messages::default();
    let read = match signatures::is_of_r(&source.bytes) {
        true => formats::r::read(&source.bytes, request, wish == LayerWish::Counts, &mut messages),
        false => formats::read(source, request, &mut messages),
    };
    let mut matrix = read.map_err(in_source)?;
    matrix.origin.file = Some(source.record());
    if matrix.sparse.is_some() {
        return Ok(Matrix { messages, ..matrix });
    }

    // A format with a fixed layout, such as GCT, is read as it stands and turned afterwards.
    if request.options.has_samples_in_rows() && matrix.origin.samples_in == SamplesIn::Columns {
        matrix = matrix.transposed();
    }
    limits::check_shape(matrix.gene_ids.len(), matrix.sample_names.len()).map_err(in_source)?;
    Ok(reviewed(matrix, messages))
}

fn read_folder(options: &InputOptions) -> Result<Matrix> {
    let mut messages = Messages::default();
    let read = folder::read(&options.matrix, options, &mut messages);
    Ok(reviewed(read.map_err(|error| error.in_file(options.matrix.display()))?, messages))
}

fn reviewed(mut matrix: Matrix, messages: Messages) -> Matrix {
    matrix.messages = messages;
    number_repeated_names(&mut matrix.sample_annotations);
    matrix.review();
    matrix
}

/// The sheet's annotations come before those that the matrix's own file had, and replace those of the same name.
fn add_sample_sheet(matrix: &mut Matrix, source: &Source) -> Result<()> {
    let (samples, files) = (&matrix.sample_names, &matrix.origin.sample_files);
    let mut annotations = side_files::read_sample_sheet(source, samples, files, &mut matrix.messages)?;
    if signatures::is_of_r(&source.bytes) {
        formats::r::order_the_levels(&source.bytes, &mut annotations)?;
    }
    number_repeated_names(&mut annotations);
    let names: HashSet<&String> = annotations.iter().map(|annotation| &annotation.name).collect();
    matrix.sample_annotations.retain(|own| !names.contains(&own.name));
    matrix.origin.of_the_sample_sheet = annotations.iter().map(|annotation| annotation.name.clone()).collect();
    matrix.sample_annotations.splice(..0, annotations);
    matrix.origin.side_files.push(source.record());
    Ok(())
}

/// The gene table's annotations come before those that the matrix's own file had.
fn add_gene_table(matrix: &mut Matrix, source: &Source) -> Result<()> {
    let genes = NameIndex::new(&matrix.gene_ids, "gene");
    let annotations = side_files::read_gene_table(source, &genes, &mut matrix.messages)?;
    matrix.origin.columns_of_the_gene_table = annotations.len();
    matrix.gene_annotations.splice(..0, annotations);
    matrix.origin.side_files.push(source.record());
    Ok(())
}

fn warn_of_like_levels(matrix: &mut Matrix) {
    for annotation in &matrix.sample_annotations {
        matrix.messages.extend(warning_of_like_levels(&annotation.name, annotation.values.iter()));
    }
    // Two of the Gene Ontology's names that look alike are no slip of the user's.
    if let Some(groups) =
        matrix.groups.as_ref().filter(|_| !matrix.origin.has_groups_of_go && !matrix.has_built_in_groups())
    {
        matrix.messages.extend(warning_of_like_levels(&groups.title, groups.names.iter()));
    }
}

/// The checksum of a file, or of a folder's files. It is None if they cannot be read.
pub(crate) fn checksum(path: &Path) -> Option<String> {
    if is_a_stream(path) {
        return None;
    }
    if let Ok(Some(triplet)) = Triplet::find(path, &HeldFiles::default()) {
        return triplet.paths().into_iter().map(checksum_of_file).collect();
    }
    if !HeldFiles::default().is_folder(path) {
        return checksum_of_file(path);
    }
    // A result folder holds no sample, and its reports change with every run.
    let reports = ["report.json", "report.order.json"].map(|name| checksum_of_file(&path.join(name)));
    Some(folder::fingerprint(path)? + &String::from_iter(reports.into_iter().flatten()))
}

fn add_groups(matrix: &mut Matrix, source: &Source, column: Option<&str>) -> Result<()> {
    let mut messages = Messages::default();
    let groups = match side_files::read_go_annotations(source, column, matrix, &mut messages)? {
        Some(groups) => groups,
        None => side_files::read_groups(source, column, &matrix.gene_index(), &mut messages)?,
    };

    matrix.groups = Some(groups);
    matrix.messages.extend(messages);
    matrix.origin.side_files.push(source.record());
    Ok(())
}

pub(crate) fn is_instance(source: &Source) -> bool {
    const HEAD_BYTES: usize = 4096;
    let head = &source.bytes[..source.bytes.len().min(HEAD_BYTES)];
    tsplib::recognises(&String::from_utf8_lossy(head))
}

pub(crate) fn read_instance(source: &Source, messages: &mut Messages) -> Result<Instance> {
    tsplib::parse_instance(&source.text(messages)?).map_err(|error| error.in_file(&source.name))
}

/// The cities of a `.tour` file, from 0.
pub(crate) fn read_tour(source: &Source, cities: usize, messages: &mut Messages) -> Result<Vec<u32>> {
    tsplib::parse_tour(&source.text(messages)?, cities).map_err(|error| error.in_file(&source.name))
}
