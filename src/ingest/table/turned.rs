//! The roles of the columns and rows in a table that has its samples in rows.
//!
//! The rows are judged as any other table's columns are, and the columns as any other table's rows.

use std::collections::HashSet;

use super::column_roles::Roles;
use super::header::Table;
use super::line::{Line, spread_over};
use super::properties::{self, Genes, LINES_SEARCHED, SAMPLES_COMPARED};
use super::roles::{self, Assignment, STATED};
use super::samples::{self, Lines};
use super::tally::Tally;
use super::{Request, Row, vocabulary};
use crate::error::Result;
use crate::ingest::InputOptions;
use crate::matrix::{Annotation, ColumnRole, RowRole, SkippedRow, find_named, names_a_total, none_named};
use crate::message::{Message, Messages};
use crate::words::{count, some_of};

/// Gives each column its role, and takes the rows that are no samples out of the table's body.
///
/// The roles are those of the table as it stands: a column of the role `Sample` becomes a gene once it is turned.
pub(super) fn assign(
    table: &mut Table,
    tallies: &[Tally],
    request: Request,
    messages: &mut Messages,
) -> Result<Assignment> {
    let (of_columns, of_rows) = split_stated_names(table, request.options);
    let mut roles = Roles::undecided(table.names.len());
    roles::mark_blank_columns(table, &mut roles);
    for (at, role) in roles::stated_roles(&table.names, &of_columns)? {
        roles.set(at, role, STATED);
    }
    if roles.first_with(ColumnRole::Id).is_none()
        && let Some((column, reason)) = column_of_names(table, tallies, &roles, request)
    {
        roles.set(column, ColumnRole::Id, reason);
    }

    mark_properties(table, tallies, &mut roles, messages);
    for at in roles::numeric_columns(table, tallies, &roles) {
        if roles.of(at).is_none() {
            roles.set(at, ColumnRole::Sample, "numbers, and nothing sets them apart");
        }
    }
    roles::settle_the_rest(table, tallies, &mut roles, messages);

    let (names, genes) = (roles.first_with(ColumnRole::Id), roles.all_with(Some(ColumnRole::Sample)));
    let mut assignment = Assignment { columns: roles.into_columns(&table.names), quantity: None, measures: Vec::new() };
    roles::name_unnamed_columns(&mut assignment.columns, "gene", table.has_header, messages);
    if let Some(names) = names.filter(|_| !genes.is_empty()) {
        let request = Request { options: &of_rows, ..request };
        judge_rows(table, tallies, (names, &genes), request, &mut assignment, messages)?;
    }
    Ok(assignment)
}

/// `--sample-columns` and `--annotation-columns` may name rows here. This gives the options for the columns and those
/// for the rows.
fn split_stated_names(table: &Table, options: &InputOptions) -> (InputOptions, InputOptions) {
    let exact: HashSet<&String> = table.names.iter().collect();
    let names_a_column = |wanted: &String| exact.contains(wanted) || find_named(&table.names, wanted, "column").is_ok();
    let (mut of_columns, mut of_rows) = (options.clone(), options.clone());
    (of_columns.sample_columns, of_rows.sample_columns) =
        options.sample_columns.iter().cloned().partition(names_a_column);
    (of_columns.annotation_columns, of_rows.annotation_columns) =
        options.annotation_columns.iter().cloned().partition(names_a_column);
    (of_columns, of_rows)
}

/// The column that names the samples, with the reason.
fn column_of_names(table: &Table, tallies: &[Tally], roles: &Roles, request: Request) -> Option<(usize, &'static str)> {
    let open = roles.all_with(None);
    let first = *open.first()?;
    let texts = |at: usize| Vec::from_iter(table.body.iter().map(|row| row.cell(at)));
    let is_headed_so = |at: usize| {
        let name = &table.names[at];
        vocabulary::names_samples(name)
            || vocabulary::surely_names_ids(name)
            || (at == first && (vocabulary::names_row_numbers(name) || vocabulary::names_a_sample_property(name)))
    };
    let could_name = |&at: &usize| tallies[at].is_textual() || (is_headed_so(at) && tallies[at].filled() > 0);
    let possible: Vec<usize> = open.iter().copied().filter(could_name).take(LINES_SEARCHED).collect();

    let in_the_sheet =
        |at: usize| request.side_names.samples_among(&texts(at)).into_iter().filter(|&is_one| is_one).count();
    if let Some(at) =
        possible.iter().copied().rev().max_by_key(|&at| in_the_sheet(at)).filter(|&at| in_the_sheet(at) > 0)
    {
        return Some((at, "the sample sheet has these names"));
    }

    let tells_rows_apart = |&at: &usize| 10 * HashSet::<&str>::from_iter(texts(at)).len() >= 9 * table.body.len();
    let telling: Vec<usize> = possible.iter().copied().filter(tells_rows_apart).collect();
    let fitness = |&at: &usize| {
        let is_text = tallies[at].is_textual();
        (
            at == first && is_text,
            vocabulary::names_samples(&table.names[at]),
            is_text && at < first + LINES_SEARCHED,
            at == first,
        )
    };
    match telling.into_iter().rev().max_by_key(fitness) {
        Some(at) => Some((at, "tells the rows apart")),
        None => possible.contains(&first).then_some((first, "the first column that could name the rows")),
    }
}

fn mark_properties(table: &Table, tallies: &[Tally], roles: &mut Roles, messages: &mut Messages) {
    let rows = spread_over(&table.body, SAMPLES_COMPARED);
    let line = |&at: &usize| Line::of_column(&table.names[at], at, &rows);
    let open = roles.all_with(None);
    let genes = Genes::among(&Vec::from_iter(spread_over(&open, LINES_SEARCHED).iter().map(line)));

    let leading = genes.count_properties(&Vec::from_iter(open.iter().take(LINES_SEARCHED).map(line)));
    let rest = &open[leading..];
    let trailing = genes.count_properties(&Vec::from_iter(rest.iter().rev().take(LINES_SEARCHED).map(line)));
    let inner = &rest[..rest.len() - trailing];

    let is_named_so = |at: &usize| {
        let name = &table.names[*at];
        names_a_total(name) || (properties::has_a_word_of_properties(name) && genes.is_named_and_shown_so(&line(at)))
    };
    let (named, inner): (Vec<usize>, Vec<usize>) = inner.iter().copied().partition(is_named_so);
    let mut found = [&open[..leading], &named, &rest[rest.len() - trailing..]].concat();
    for &at in &found {
        roles.set(at, ColumnRole::Annotation, "describes the samples");
    }

    // Only a column of numbers could have been taken for a gene, so the others need no warning.
    found.retain(|&at| tallies[at].is_numeric());
    if !found.is_empty() {
        let (columns, names) = (count(found.len(), "column"), some_of(found.iter().map(|&at| &table.names[at]), 6));
        let text = format!(
            "read {columns} of numbers as annotations of the samples ({names}); `--sample-columns` makes a gene of any"
        );
        messages.push(Message::warning("numbers-as-annotations", text).about(found.iter().map(|&at| &table.names[at])));
    }
    let outermost = [inner.first(), inner.last().filter(|_| inner.len() > 1)];
    let outermost = Vec::from_iter(outermost.into_iter().flatten().map(|&at| table.names[at].as_str()));
    messages.extend(properties::warning_of_doubtful_genes(&outermost, "`--annotation-columns` leaves any out"));
}

/// A row that is no sample, such as one of detection limits, becomes an annotation of the genes.
fn judge_rows<'a>(
    table: &mut Table<'a>,
    tallies: &[Tally],
    (names, genes): (usize, &[usize]),
    request: Request,
    assignment: &mut Assignment,
    messages: &mut Messages,
) -> Result<()> {
    let options = request.options;
    // A row of detection limits may have its label in any column.
    let name_of = |row: &Row<'a>| if row.cell(names).is_empty() { row.first_text() } else { row.cell(names) };
    let row_names: Vec<&str> = table.body.iter().map(name_of).collect();
    let is_no_row = |wanted: &&String| !row_names.contains(&wanted.as_str());
    if let Some(unknown) = options.sample_columns.iter().chain(&options.annotation_columns).find(is_no_row) {
        return Err(none_named(&table.names, unknown, "column or row"));
    }
    let is_among = |list: &[String], name: &str| list.iter().any(|wanted| wanted == name);

    let compared = spread_over(genes, samples::genes_compared(table.body.len()));
    let all = genes.iter().fold(Tally::default(), |sum, &at| sum.plus(tallies[at]));
    let lines = Lines {
        noun: "row",
        lines: table.body.iter().map(|row| Line::of_row(name_of(row), row, &compared)).collect(),
        is_stated: row_names.iter().map(|name| is_among(&options.sample_columns, name)).collect(),
        genes: genes.len(),
        has_chromosomes: false,
        notation: all.likeliest_notation(table.delimiter, options.decimal),
    };
    let judgement = samples::judge(&lines, request, messages)?;
    (assignment.quantity, assignment.measures) = (judgement.quantity, judgement.measures);

    for (row, verdict) in std::mem::take(&mut table.body).into_iter().zip(judgement.verdicts) {
        let name = name_of(&row);
        if verdict.is_sample() && !is_among(&options.annotation_columns, name) {
            table.body.push(row);
        } else {
            table.sample_annotations.push(Annotation::of_cells(name, (0..table.names.len()).map(|at| row.cell(at))));
            let skipped = row.skipped_as(RowRole::Annotation, "no sample, so it describes the genes");
            table.skipped.push(SkippedRow { text: name.to_owned(), ..skipped });
        }
    }
    Ok(())
}
