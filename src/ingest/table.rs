//! Reads a table as people save it. The work flows one way, and no file imports one from a later step:
//!
//! 1. The grid: `delimiter`, `grid`, `cell` and `tally` split the text into cells and count their kinds.
//! 2. The header: `shape`, `body` and `header` find the names and the genes among titles and comments.
//! 3. The roles: `ids`, `samples` and `roles` decide what each column is.
//! 4. The values: `values`, `totals`, `layout` and `long` parse the numbers and build the matrix.
//!
//! Every step may use the known words in `vocabulary` and `name`, and the known tools in `dialects`.

mod body;
mod cell;
mod column_roles;
mod delimiter;
pub(super) mod dialects;
mod grid;
mod header;
mod ids;
mod layout;
mod long;
mod name;
mod purpose;
mod refusals;
mod roles;
mod samples;
mod shape;
mod tally;
mod totals;
mod values;
pub(super) mod vocabulary;

pub(super) use cell::Notation;
pub(super) use delimiter::{Content, guess_delimiter};
pub(super) use grid::{Grid, Row};
pub(super) use layout::Layout;
pub(super) use name::ColumnName;
pub(super) use purpose::Purpose;

use super::InputOptions;
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use header::Table;
use long::LongTable;
use tally::Tally;

/// `format` is what the table is called unless a known tool wrote it.
pub(super) fn read(
    grid: Grid,
    format: &'static str,
    purpose: Purpose,
    options: &InputOptions,
    warnings: &mut Vec<String>,
) -> Result<Matrix> {
    let grid = grid.with_missing_words(&options.missing_words);
    let table = Table::find(&grid, options, warnings)?;
    let tallies = Tally::of_columns(&table.body, table.names.len());
    let at_the_header = |error: Error| error.at_line(table.first_line);

    if let Some(long) = LongTable::find(&table, &tallies, options).map_err(at_the_header)? {
        return long.into_matrix(format, options, warnings);
    }

    let roles = roles::assign(&table, &tallies, options, purpose, warnings).map_err(at_the_header)?;
    let mut matrix = Layout::of_table(&table, table.dialect.unwrap_or(format), roles.columns, tallies)
        .into_matrix_without_totals(options, warnings)?;

    matrix.origin.quantity =
        roles.quantity.or(table.dialect.and_then(dialects::quantity_of)).or(matrix.origin.quantity);
    matrix.origin.measures = roles.measures;
    dialects::max_quant::review(&mut matrix, warnings);
    Ok(matrix)
}
