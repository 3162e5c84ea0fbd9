//! From files to an expression matrix, groups, lists and TSPLIB instances.

mod cell;
mod columnar;
mod columns;
mod gct;
mod gene_list;
mod geo;
mod grid;
mod groups;
mod join;
mod layout;
mod limits;
mod matrix;
mod names;
mod options;
mod order_file;
mod sample_sheet;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod tsplib;
mod workbook;

pub(crate) use cell::is_missing;
pub(crate) use gene_list::read_gene_list;
pub(crate) use groups::Groups;
pub(crate) use matrix::{Annotation, Matrix, find_named};
pub use options::{Decimal, Delimiter, Duplicates, InputOptions};
pub(crate) use order_file::{ListedOrder, read_order};
pub(crate) use sample_sheet::read_sample_sheet;
pub(crate) use source::{Source, sha256};
pub(crate) use tsplib::{Geometry, Instance, Weights, looks_like_tsplib, parse_instance, parse_tour};

use crate::error::{Error, Result};
use grid::{Content, Grid};

/// Reads a matrix in any format, which is recognised by the file's content.
pub(crate) fn read_matrix(source: &Source, options: &InputOptions, warnings: &mut Vec<String>) -> Result<Matrix> {
    let read = |warnings: &mut Vec<String>| {
        let mut matrix = recognise(source, options, warnings)?;
        if options.transpose {
            matrix = matrix.transposed();
        }
        limits::check_shape(matrix.ids.len(), matrix.samples.len())?;
        matrix.review(options, warnings);
        Ok(matrix)
    };
    read(warnings).map_err(|error: Error| error.in_file(&source.name))
}

fn recognise(source: &Source, options: &InputOptions, warnings: &mut Vec<String>) -> Result<Matrix> {
    if workbook::looks_like(&source.bytes) {
        return workbook::read_matrix(&source.bytes, options, warnings);
    }
    if options.sheet.is_some() {
        return Err(Error::input("--sheet is given, but this is not an xlsx workbook", "Leave out --sheet."));
    }
    if let Some(format) = columnar::format_of(&source.bytes) {
        return table::read(&columnar::grid(&source.bytes, format)?, format, options, warnings);
    }
    let text = source.text(warnings)?;
    if geo::looks_like(&text) {
        geo::read(&text, options, warnings)
    } else if gct::looks_like(&text) {
        gct::read(&text, options, warnings)
    } else if looks_like_tsplib(&text) {
        Err(Error::input("this is a TSPLIB instance, not an expression matrix", "Use `geneorder tsp` for it."))
    } else {
        let delimiter = options.delimiter.unwrap_or_else(|| grid::guess_delimiter(&text, Content::Numbers));
        table::read(&Grid::parse(&text, delimiter)?, delimiter.format(), options, warnings)
    }
}

/// Any table other than the matrix.
fn read_side_table(source: &Source, content: Content, warnings: &mut Vec<String>) -> Result<Grid> {
    if workbook::looks_like(&source.bytes) {
        return workbook::first_grid(&source.bytes);
    }
    let text = source.text(warnings)?;
    Grid::parse(&text, grid::guess_delimiter(&text, content))
}
