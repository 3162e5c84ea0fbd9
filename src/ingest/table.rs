//! Reads a table as people save it. The work flows one way, and no file imports one from a later step:
//!
//! 1. The grid: `delimiter`, `grid`, `cell`, `line`, `tally` and `glance` split the text into cells and count their kinds.
//! 2. The header: `shape`, `properties`, `body` and `header` find the names and the genes among titles and comments.
//! 3. The roles: `orientation` decides which side the samples are on. Then `ids`, `samples` and `roles` decide what each
//!    column is, or `turned` does if the samples are in rows.
//! 4. The values: `values`, `totals`, `layout` and `long` parse the numbers and build the matrix, which
//!    `other_tables` refuses if it holds no measurements.
//! 5. The exports of known instruments and programs need no guess: `known` finds their columns from a description, and
//!    goes straight to the values. It is tried first.
//!
//! Every step may use the known words in `vocabulary`, `name` and `looks`, the side files' names in `side_names`, and the
//! known tools in `dialects`.

mod body;
mod cell;
mod column_roles;
mod delimiter;
pub(super) mod dialects;
mod glance;
mod grid;
mod header;
mod ids;
mod known;
mod layout;
mod line;
mod long;
mod looks;
mod name;
mod orientation;
mod other_tables;
mod properties;
mod purpose;
mod refusals;
mod roles;
mod samples;
mod shape;
mod side_names;
mod tally;
mod totals;
mod turned;
mod values;
pub(super) mod vocabulary;

pub(super) use cell::{Notation, with_decimal_points};
pub(super) use delimiter::{Content, guess_delimiter};
pub(super) use glance::Glance;
pub(super) use grid::{Grid, Row};
pub(super) use header::NO_HEADER;
pub(super) use known::KNOWN_FORMAT;
#[cfg(feature = "workbooks")]
pub(super) use known::has_known_headings;
pub(super) use layout::Layout;
pub(super) use name::ColumnName;
pub(super) use purpose::{Purpose, Request};
pub(super) use samples::COLUMNS_LEFT_OUT;
pub(super) use side_names::SideNames;

use crate::error::{Error, Result};
use crate::matrix::{Matrix, SamplesIn};
use crate::message::Messages;
use header::Table;
use long::LongTable;
use tally::Tally;

/// `format` is what the table is called unless a known tool wrote it.
pub(super) fn read(grid: Grid, format: &'static str, request: Request, messages: &mut Messages) -> Result<Matrix> {
    let mut grid = dialects::fluidigm::as_plain_wells(&grid.rows(), messages)?.unwrap_or(grid);
    let mut matrix = match known::read(&mut grid, format, request, messages) {
        Some(matrix) => matrix?,
        None => read_by_guessing(grid, format, request, messages)?,
    };
    dialects::proteins::review(&mut matrix);
    Ok(matrix)
}

fn read_by_guessing(grid: Grid, format: &'static str, request: Request, messages: &mut Messages) -> Result<Matrix> {
    let options = request.options;
    let grid = grid.with_missing_words(&options.missing_words);
    let mut table = Table::find(&grid, options, messages)?;
    let tallies = Tally::of_columns(&table.body, table.names.len());
    let first_line = table.first_line;
    let at_the_header = |error: Error| error.at_line(first_line);
    dialects::refuse_one_sample(&table.names, request).map_err(at_the_header)?;

    if let Some(long) = LongTable::find(&table, &tallies, options).map_err(at_the_header)? {
        messages.extend(table.warnings_for(SamplesIn::Columns));
        return long.into_matrix(format, options, messages);
    }

    other_tables::refuse_a_calculation(&table.names, request).map_err(at_the_header)?;
    let (samples_in, reason) = orientation::find(&table, &tallies, request, messages);
    messages.extend(table.warnings_for(samples_in));
    let roles = match samples_in {
        SamplesIn::Columns => roles::assign(&table, &tallies, request, messages),
        SamplesIn::Rows => turned::assign(&mut table, &tallies, request, messages),
    };
    let roles = roles.map_err(at_the_header)?;
    let mut matrix = Layout::of_table(&table, table.dialect.unwrap_or(format), roles.columns, tallies)
        .into_matrix_without_totals(options, messages)?;

    if samples_in == SamplesIn::Rows {
        matrix = matrix.transposed();
    }
    matrix.origin.quantity =
        roles.quantity.or(table.dialect.and_then(dialects::quantity_of)).or(matrix.origin.quantity);
    matrix.origin.measures = roles.measures;
    matrix.origin.reason_for_orientation = Some(reason);
    other_tables::refuse(&matrix, request).map_err(at_the_header)?;
    Ok(matrix)
}
