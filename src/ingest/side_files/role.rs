//! Tells what a file is to a matrix, for a program whose user hands over several files without a word.

use std::collections::HashSet;
use std::path::Path;

use serde::Serialize;

use super::cells::{has_any_of, read_list_or_table};
use super::groups::{has_repeating_texts, is_named_gmt, reads_as_gmt};
use super::keyed_table::KeyedTable;
use super::plain_list::has_several_genes_on_a_line;
use super::sample_sheet::read_sample_sheet;
use super::{genome_features, go_annotations};
use crate::error::{Error, Result};
use crate::ingest::table::{self, Content, Glance, Grid, Purpose, Request, SideNames, guess_delimiter, vocabulary};
use crate::ingest::{InputOptions, Source, signatures};
use crate::matrix::{Matrix, NameIndex};
use crate::message::Messages;
use crate::words::{count, excerpt, some_of, with_commas};

/// What a file is to a matrix, and so which option should name it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FileRole {
    /// The matrix was read from this file, or from this one among others.
    Matrix,
    /// A table that describes the samples.
    SampleSheet,
    /// A list of genes, or the results of a test.
    Genes,
    /// A GMT, or a table with a group for each gene.
    Groups,
    /// A table of the genes' symbols or other annotations.
    GeneTable,
}

impl Matrix {
    /// What the file at `path` is to this matrix, with the reason in words. It goes by the names that the two share.
    ///
    /// The file may be among those [in memory](crate::InMemory) that the matrix was read with.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, if it names none of the genes and samples, or if it is another matrix.
    ///
    /// # Examples
    ///
    /// ```
    /// use geneorder::{FileRole, InputOptions, Matrix};
    ///
    /// let matrix = Matrix::read(&InputOptions::new("datasets/cell-cycle.csv"))?;
    /// assert_eq!(matrix.role_of("datasets/samples.csv")?.0, FileRole::SampleSheet);
    /// assert_eq!(matrix.role_of("datasets/phases.csv")?.0, FileRole::Groups);
    /// # Ok::<(), geneorder::Error>(())
    /// ```
    pub fn role_of(&self, path: impl AsRef<Path>) -> Result<(FileRole, String)> {
        let path = path.as_ref();
        if self.origin.file.iter().chain(&self.origin.parts).any(|file| Path::new(&file.path) == path) {
            return Ok((FileRole::Matrix, "the values were read from it".to_owned()));
        }
        let source = Source::open_beside(path, &self.origin)?;
        if is_named_gmt(&source) {
            return Ok((FileRole::Groups, "its name ends in .gmt".to_owned()));
        }
        if let Some((role, format)) = role_by_format(&source) {
            return Ok((role, format!("it is {format}")));
        }
        self.role_by_content(&source).map_err(|error| error.in_file(&source.name))
    }

    fn role_by_content(&self, source: &Source) -> Result<(FileRole, String)> {
        let (genes, samples) = (self.gene_index(), NameIndex::new(&self.sample_names, "sample"));
        let grid = read_list_or_table(source, &genes, &mut Messages::default())?;
        let rows = grid.rows();
        let glance = Glance::at(&rows);
        let names_samples_on_top =
            rows.first().is_some_and(|row| row.cells().filter(|cell| samples.has(cell)).count() > 1);
        if glance.holds_values() && names_samples_on_top {
            return Err(another_matrix());
        }

        // A sheet's ages or doses can pass for a few of the genes' numbers, and a table of genes may list many more
        // than the matrix has. So a file with few of our genes is tried as a sheet first.
        let table = KeyedTable::find(rows, 1, &genes);
        let known: HashSet<&str> = table.keys().filter(|key| genes.has(key)).collect();
        let heading = table.header.map_or("", |header| header.cell(table.key));
        if vocabulary::names_samples(heading) && 2 * known.len() > self.gene_ids.len() {
            let reason =
                format!("its column \"{}\" names the table's rows, which must be the samples", excerpt(heading));
            return Ok((FileRole::SampleSheet, reason));
        }
        let is_surely_of_genes = 2 * known.len() > table.body.len() && known.len() > self.sample_names.len();
        if let Some(reason) = (!is_surely_of_genes).then(|| self.reason_for_a_sheet(source, &grid, &samples)).flatten()
        {
            return Ok((FileRole::SampleSheet, reason));
        }
        let names_any_gene = has_any_of(&genes, &grid);
        if !names_any_gene && starts_with_samples(&grid) {
            let cause = format!(
                "it looks like a sample sheet, but its names do not match: it has {}, and the table {}",
                some_of(grid.rows().iter().skip(1).map(|row| row.cell(0)), 2),
                some_of(&self.sample_names, 2)
            );
            return Err(Error::input(cause, "Give the samples the same names in both."));
        }
        if !names_any_gene {
            let cause = format!(
                "it names none of the table's genes ({}), and few or none of its samples ({})",
                some_of(&self.gene_ids, 2),
                some_of(&self.sample_names, 2)
            );
            return Err(Error::input(cause, "Use the same kind of name in both."));
        }
        if glance.is_mostly_numbers && glance.p_values.is_none() && has_no_measurements(source) {
            return Ok(gene_table(&table, known.len()));
        }
        self.role_of_a_file_of_genes(&grid, &glance, &table, &genes, known.len())
    }

    /// It is None unless the file describes half of the samples.
    fn reason_for_a_sheet(&self, source: &Source, grid: &Grid, samples: &NameIndex) -> Option<String> {
        let all = self.sample_names.len();
        let read = read_sample_sheet(source, &self.sample_names, &self.origin.sample_files, &mut Messages::default());
        let described = match read {
            Ok(columns) => (0..all).filter(|&at| columns.iter().any(|column| !column.values[at].is_empty())).count(),
            // A faulty sheet is still the sheet, and its fault is reported when it is used.
            Err(_) => {
                let cells = grid.rows().into_iter().flat_map(|row| row.cells());
                cells.filter(|cell| samples.has(cell)).collect::<HashSet<_>>().len()
            }
        };
        (2 * described >= all)
            .then(|| format!("it describes {} of the {}", with_commas(described), count(all, "sample")))
    }

    /// `known` is the number of our genes that the table's column of ids holds.
    fn role_of_a_file_of_genes(
        &self,
        grid: &Grid,
        glance: &Glance,
        table: &KeyedTable,
        genes: &NameIndex,
        known: usize,
    ) -> Result<(FileRole, String)> {
        let rows = grid.rows();
        let columns = table.other_columns();
        if rows.len() == 1 || glance.widest == 1 {
            return Ok((FileRole::Genes, "it is a plain list of genes".to_owned()));
        }
        if let Some(name) = glance.p_values {
            return Ok((
                FileRole::Genes,
                format!("it has the P values of a test, in the column \"{}\"", excerpt(name)),
            ));
        }
        if glance.is_mostly_numbers && !glance.is_ragged {
            let is_a_selection = columns.len() == 1 && 2 * known < self.gene_ids.len();
            let list = (FileRole::Genes, format!("it lists {}, each with a number", count(known, "gene")));
            return is_a_selection.then_some(list).ok_or_else(another_matrix);
        }
        // The lines of a GMT start with the name of a set.
        let starts_with_genes = 2 * rows.iter().filter(|row| genes.has(row.cell(0))).count() > rows.len();
        if starts_with_genes && has_several_genes_on_a_line(table, genes) {
            return Ok((FileRole::Genes, "it is a list with several genes on a line".to_owned()));
        }
        if reads_as_gmt(&rows, genes) {
            return Ok((FileRole::Groups, "each of its lines lists a set of genes, as in a GMT".to_owned()));
        }

        Ok(match &columns[..] {
            [(only, name)] if has_repeating_texts(table, *only) => {
                (FileRole::Groups, format!("it puts {} into groups ({})", count(known, "gene"), excerpt(name)))
            }
            _ => gene_table(table, known),
        })
    }
}

fn gene_table(table: &KeyedTable, known: usize) -> (FileRole, String) {
    let names = some_of(table.other_columns().into_iter().map(|(_, name)| name), 3);
    (FileRole::GeneTable, format!("it describes {} ({names})", count(known, "gene")))
}

fn starts_with_samples(grid: &Grid) -> bool {
    grid.rows().first().is_some_and(|header| vocabulary::names_samples(header.cell(0)))
}

/// Whether the first lines of a text would be refused as a matrix, because their numbers only describe genes or samples.
pub(in crate::ingest) fn has_no_measurements(source: &Source) -> bool {
    const LINES_READ: usize = 200;
    if signatures::is_binary(&source.bytes) {
        return false;
    }
    let start = Vec::from_iter(source.head().lines().take(LINES_READ)).join("\n");
    let Ok(grid) = Grid::parse(&start, guess_delimiter(&start, Content::Numbers)) else { return false };
    let request =
        Request { purpose: Purpose::Whole, options: &InputOptions::default(), side_names: &SideNames::default() };
    table::read(grid, "text", request, &mut Messages::default()).is_err_and(|error| error.is_of_another_kind_of_table())
}

/// The role and the name of a format in which genomes are annotated.
pub(in crate::ingest) fn role_by_format(source: &Source) -> Option<(FileRole, &'static str)> {
    let of_terms = go_annotations::Format::of(source).map(|format| (FileRole::Groups, format.in_words()));
    of_terms.or_else(|| genome_features::Dialect::of(source).map(|_| (FileRole::GeneTable, "a GTF or a GFF3")))
}

fn another_matrix() -> Error {
    Error::input(
        "it is another table of values",
        "One figure orders one table, and `--beside` draws another next to it.",
    )
}

/// Whether the file has only names, and nothing beside them.
pub(crate) fn is_a_plain_list(source: &Source, genes: &NameIndex) -> bool {
    read_list_or_table(source, genes, &mut Messages::default()).is_ok_and(|grid| {
        let rows = grid.rows();
        rows.len() == 1 || Glance::at(&rows).widest == 1
    })
}
