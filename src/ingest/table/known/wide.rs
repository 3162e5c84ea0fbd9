//! Reads a known format that has a column, or a row, for each sample.

use super::description::{Measure, Samples};
use super::finding::Found;
use super::headings::{column_headed, columns_of_each, is_one_of, measure_called};
use crate::error::{Error, Result};
use crate::ingest::table::column_roles::Roles;
use crate::ingest::table::header::Table;
use crate::ingest::table::line::spread_over;
use crate::ingest::table::name::ColumnName;
use crate::ingest::table::roles::{STATED, mark_blank_columns, stated_roles};
use crate::ingest::table::tally::Tally;
use crate::ingest::table::vocabulary::{self, Meaning};
use crate::ingest::table::{Layout, Notation, Request, Row, ids};
use crate::matrix::{ColumnRole, Duplicates, Matrix, Quantity, RowRole, names_a_total};
use crate::message::Messages;

const BY_THE_FORMAT: &str = "as the format says";
/// Rows that a user has added to describe the samples would be among this many.
const FIRST_ROWS: usize = 5;
/// Whether a measure has any value is judged from this many rows.
const ROWS_SAMPLED: usize = 1000;

/// The columns of one measure.
struct Columns {
    label: &'static str,
    quantity: Quantity,
    columns: Vec<usize>,
}

/// Gives None if the table does not fit the description after all.
pub(super) fn read(
    found: &Found,
    container: &'static str,
    request: Request,
    messages: &mut Messages,
) -> Option<Result<Matrix>> {
    let (format, mut table) = (found.format, found.table.clone());
    if let Samples::InRows { tables_differ_in, .. } = format.samples {
        keep_the_first_table(&mut table, tables_differ_in);
    }
    let tallies = Tally::of_columns(&table.body, table.names.len());
    let mut measures = match format.samples {
        Samples::InColumns { measures, but } => with_values(measures, but, 2, &table),
        Samples::OneInEachFile { measures } => with_values(measures, &[], 1, &table),
        Samples::AllColumnsBut { annotations, quantity, named_in } => {
            take_names_from_above(&mut table, found, annotations, named_in);
            vec![Columns { label: "", quantity, columns: bare_columns(&table, &tallies, format.ids, annotations)? }]
        }
        Samples::InRows { annotations, quantity, .. } => {
            vec![Columns { label: "", quantity, columns: bare_columns(&table, &tallies, format.ids, annotations)? }]
        }
        Samples::Long { .. } | Samples::Refused { .. } => return None,
    };
    let chosen = measures.remove(choose(&measures, &table, request)?);

    let options = request.options;
    if matches!(format.samples, Samples::OneInEachFile { .. }) && request.may_be_refused() {
        let remedy = "Give the folder that holds every sample's file as the matrix; they are joined by gene id. \
                      To read this sample alone, choose with `--measure`.";
        return Some(Err(Error::input(format!("this is {}, and holds one sample", format.what), remedy)));
    }

    let roles = roles_of(&table, &tallies, format.ids, &chosen, &measures, request, messages)?;
    let layout = Layout::of_table(&table, container, roles.into_columns(&table.names), tallies);
    // Footnotes and stray words are mended or reported by the reader of all tables.
    let mut matrix = layout.into_matrix_without_totals(options, messages).ok()?;
    blank_failed_rows(&mut matrix, found);
    if matches!(format.samples, Samples::InRows { .. }) {
        matrix = matrix.transposed();
    }
    matrix.origin.quantity = Some(chosen.quantity);
    if !measures.is_empty() {
        matrix.origin.measures = [&chosen].into_iter().chain(&measures).map(|one| one.label.to_owned()).collect();
    }
    Some(Ok(matrix))
}

/// mothur writes one table for each cut-off, one under the other.
fn keep_the_first_table(table: &mut Table, told_by: &str) {
    let Some((column, first)) = column_headed(told_by, &table.names).zip(table.body.first().copied()) else { return };
    let later = table.body.extract_if(.., |row| row.cell(column) != first.cell(column));
    table.skipped.extend(later.map(|row| row.skipped_as(RowRole::Note, "belongs to a later table in this file")));
}

/// The measures that have at least this many columns, and some value other than zero.
fn with_values(measures: &[Measure], but: &[&str], least_columns: usize, table: &Table) -> Vec<Columns> {
    let rows = spread_over(&table.body, ROWS_SAMPLED);
    let is_a_value = |cell: &str| {
        [Notation::POINT, Notation::COMMA].iter().any(|one| one.value(cell).is_some_and(|value| value.abs() > 0.0))
    };
    let has_a_value = |&column: &usize| rows.iter().any(|row| is_a_value(row.value_cell(column)));

    let mut found = Vec::new();
    for (measure, columns) in measures.iter().zip(columns_of_each(measures, but, &table.names)) {
        if columns.len() >= least_columns && columns.iter().any(has_a_value) {
            found.push(Columns { label: measure.label(), quantity: measure.quantity, columns });
        }
    }
    found
}

fn take_names_from_above(table: &mut Table, found: &Found, annotations: &str, label: &str) {
    let Some(above) = found.above.iter().find(|row| is_one_of(row.cell(0), label)) else { return };
    table.names.resize(table.names.len().max(above.extent()), String::new());
    for (column, name) in table.names.iter_mut().enumerate() {
        if !is_one_of(name, annotations) && !is_one_of(name, found.format.ids) && !above.cell(column).is_empty() {
            above.cell(column).clone_into(name);
        }
    }
}

/// The columns of numbers that the format does not know. They are None unless they stand together and could all be samples.
fn bare_columns(table: &Table, tallies: &[Tally], ids: &str, annotations: &str) -> Option<Vec<usize>> {
    let is_open = |&at: &usize| {
        let name = &table.names[at];
        !name.is_empty() && !is_one_of(name, ids) && !is_one_of(name, annotations) && !tallies[at].is_textual()
    };
    let columns = Vec::from_iter((0..table.names.len()).filter(is_open));

    let was_added = |&&at: &&usize| {
        let name = ColumnName::new(&table.names[at]);
        let is_a_change =
            name.measure().is_some_and(|one| matches!(one.quantity, Some(Quantity::Ratios | Quantity::LogRatios)));
        name.sure_annotation().is_some()
            || name.surely_means(Meaning::Summary)
            || names_a_total(name.text)
            || is_a_change
    };
    let stand_together = columns.last()? - columns[0] + 1 == columns.len();
    (stand_together && columns.len() > 1 && !columns.iter().any(|at| was_added(&at))).then_some(columns)
}

/// The measure that the user names, by a flag or in the sample sheet, or else the first.
fn choose(measures: &[Columns], table: &Table, request: Request) -> Option<usize> {
    if let Some(wanted) = &request.options.measure {
        return measure_called(wanted, &Vec::from_iter(measures.iter().map(|one| one.label)));
    }
    let names = Vec::from_iter(table.names.iter().map(String::as_str));
    let mut is_stated = request.side_names.samples_among(&names);
    for (at, role) in stated_roles(&names, request.options).ok()? {
        is_stated[at] |= role == ColumnRole::Sample;
    }
    let stated = measures.iter().position(|one| one.columns.iter().all(|&at| is_stated[at]));
    stated.or((!measures.is_empty()).then_some(0))
}

fn roles_of(
    table: &Table,
    tallies: &[Tally],
    id_heading: &str,
    chosen: &Columns,
    others: &[Columns],
    request: Request,
    messages: &mut Messages,
) -> Option<Roles> {
    let options = request.options;
    let mut roles = Roles::undecided(table.names.len());
    mark_blank_columns(table, &mut roles);
    for &at in &chosen.columns {
        roles.set(at, ColumnRole::Sample, BY_THE_FORMAT);
    }
    for other in others {
        for &at in &other.columns {
            roles.set(at, ColumnRole::Annotation, format!("another measure, \"{}\"", other.label));
        }
    }
    for (at, role) in stated_roles(&table.names, options).ok()? {
        roles.set(at, role, STATED);
    }

    // Whoever merges rows has put the ids to merge by first.
    let is_open = |&at: &usize| roles.first_with(ColumnRole::Id).is_none() && roles.of(at).is_none();
    match column_headed(id_heading, &table.names).filter(is_open).filter(|_| options.duplicates == Duplicates::Keep) {
        Some(at) => roles.set(at, ColumnRole::Id, BY_THE_FORMAT),
        None => ids::find(table, tallies, options, &mut roles, messages),
    }
    for at in roles.all_with(None) {
        roles.set(at, ColumnRole::Annotation, BY_THE_FORMAT);
    }

    let ids = roles.first_with(ColumnRole::Id)?;
    let describes_the_samples = |row: &Row| vocabulary::names_a_sample_property(row.cell(ids));
    (!table.body.iter().take(FIRST_ROWS).any(describes_the_samples)).then_some(roles)
}

fn blank_failed_rows(matrix: &mut Matrix, found: &Found) {
    let Some(failed) = &found.format.failed else { return };
    let Some(flags) = matrix.gene_annotations.iter().find(|column| is_one_of(&column.name, failed.column)) else {
        return;
    };
    for (mut values, flag) in matrix.values.outer_iter_mut().zip(&flags.values) {
        if failed.holds_for(flag) {
            values.fill(f64::NAN);
        }
    }
}
