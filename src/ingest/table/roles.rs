//! Giving each column of a table its role, with the reason.

use super::column_roles::Roles;
use super::dialects;
use super::header::Table;
use super::name::ColumnName;
use super::samples::{self, NumericColumns, Verdict};
use super::tally::Tally;
use super::{Purpose, ids, vocabulary};
use crate::error::Result;
use crate::ingest::InputOptions;
use crate::matrix::{Column, ColumnRole, Quantity, find_named};
use crate::words::excerpt;

pub(super) const STATED: &str = "as the flags say";
/// In fewer rows, a column of words among the samples is more likely a sample with faults.
const LEAST_ROWS_OF_WORDS: usize = 3;

pub(super) struct Assignment {
    pub columns: Vec<Column>,
    pub quantity: Option<Quantity>,
    pub measures: Vec<String>,
}

pub(super) fn assign(
    table: &Table,
    tallies: &[Tally],
    options: &InputOptions,
    purpose: Purpose,
    warnings: &mut Vec<String>,
) -> Result<Assignment> {
    let mut roles = Roles::undecided(table.names.len());
    mark_blank_columns(table, &mut roles);
    for (at, role) in stated_roles(&table.names, options)? {
        roles.set(at, role, STATED);
    }
    ids::find(table, tallies, options, &mut roles, warnings);
    mark_columns_of_the_tool(table, &mut roles);

    let judgement = samples::judge(&numeric_columns(table, tallies, &roles, options), options, purpose, warnings)?;
    for (at, verdict) in judgement.verdicts {
        if roles.of(at).is_none() {
            let (role, reason) = role_by(verdict);
            roles.set(at, role, reason);
        }
    }
    settle_the_rest(table, tallies, &mut roles, warnings);

    let settled = table.names.iter().zip(roles.settled());
    let mut columns: Vec<Column> =
        settled.map(|(name, (role, reason))| Column { name: name.clone(), role, reason }).collect();
    name_unnamed_samples(&mut columns, table.has_header, warnings);
    Ok(Assignment { columns, quantity: judgement.quantity, measures: judgement.measures })
}

/// The roles that the options give to columns.
pub(super) fn stated_roles<S: AsRef<str>>(names: &[S], options: &InputOptions) -> Result<Vec<(usize, ColumnRole)>> {
    let lists = [
        (&options.sample_columns[..], ColumnRole::Sample),
        (&options.annotation_columns, ColumnRole::Annotation),
        (options.id_column.as_slice(), ColumnRole::Id),
    ];

    let mut roles = Vec::new();
    for (list, role) in lists {
        for wanted in list {
            let first = find_named(names, wanted, "column")?;
            // A name that repeats, such as that of each sample's p-value, stands for all its columns.
            let namesakes =
                (first + 1..names.len()).filter(|&at| names[at].as_ref() == wanted && role != ColumnRole::Id);
            roles.extend([first].into_iter().chain(namesakes).map(|at| (at, role)));
        }
    }
    Ok(roles)
}

fn mark_blank_columns(table: &Table, roles: &mut Roles) {
    for (at, name) in table.names.iter().enumerate() {
        if name.is_empty() && table.body.iter().all(|row| row.cell(at).is_empty()) {
            roles.set(at, ColumnRole::Empty, "no name and no cell");
        }
    }
}

fn mark_columns_of_the_tool(table: &Table, roles: &mut Roles) {
    for at in dialects::annotation_columns(&table.names) {
        if roles.of(at).is_none() {
            roles.set(at, ColumnRole::Annotation, "a column that this format always has");
        }
    }
}

/// The columns of numbers, the named empty ones beside them, and those that the user calls samples.
fn numeric_columns<'a>(
    table: &'a Table,
    tallies: &'a [Tally],
    roles: &Roles,
    options: &InputOptions,
) -> NumericColumns<'a> {
    let stated = roles.all_with(Some(ColumnRole::Sample));
    let is_stray =
        |at: usize| table.has_header && table.names[at].is_empty() && 2 * tallies[at].filled() <= table.body.len();
    let is_empty = |at: usize| !table.names[at].is_empty() && tallies[at].filled() == 0;

    let open = roles.all_with(None);
    let mut is_numeric: Vec<bool> = vec![false; table.names.len()];
    for at in open.iter().copied().filter(|&at| tallies[at].is_numeric() && !is_stray(at)).chain(stated.iter().copied())
    {
        is_numeric[at] = true;
    }
    for &at in open.iter().chain(open.iter().rev()) {
        let has_a_numeric_neighbour = (at > 0 && is_numeric[at - 1]) || is_numeric.get(at + 1) == Some(&true);
        is_numeric[at] |= is_empty(at) && has_a_numeric_neighbour;
    }

    let columns: Vec<usize> = (0..is_numeric.len()).filter(|&at| is_numeric[at]).collect();
    let all = columns.iter().fold(Tally::default(), |sum, &at| sum.plus(tallies[at]));
    NumericColumns {
        table,
        tallies,
        columns,
        stated,
        notation: all.likeliest_notation(table.delimiter, options.decimal),
    }
}

fn role_by(verdict: Verdict) -> (ColumnRole, String) {
    match verdict {
        Verdict::Sample => (ColumnRole::Sample, "numbers, and nothing sets them apart".to_owned()),
        Verdict::Doubtful(doubt) => (ColumnRole::Sample, format!("in doubt: {doubt}")),
        Verdict::OtherMeasure(label) => (ColumnRole::Annotation, format!("another measure, \"{}\"", excerpt(&label))),
        Verdict::LeftOut(reason) => (ColumnRole::Annotation, reason),
    }
}

/// The remaining columns are text, and become annotations. But between the samples, a column with any number is a
/// sample with faulty cells.
fn settle_the_rest(table: &Table, tallies: &[Tally], roles: &mut Roles, warnings: &mut Vec<String>) {
    let samples = roles.all_with(Some(ColumnRole::Sample));
    let are_contiguous = samples.windows(2).filter(|pair| pair[1] > pair[0] + 1).count() <= samples.len() / 4 + 1;
    let is_among_samples = |at: usize| are_contiguous && samples.first() < Some(&at) && Some(&at) < samples.last();

    for at in roles.all_with(None) {
        let name = &table.names[at];
        let has_numbers = tallies[at].numbers() > 0;
        let is_explained = vocabulary::names_ids(name) || ColumnName::new(name).sure_annotation().is_some();
        let is_faulty = !is_explained && (has_numbers || table.body.len() < LEAST_ROWS_OF_WORDS);

        if is_among_samples(at) && is_faulty {
            roles.set(at, ColumnRole::Sample, "stands among the samples");
        } else if has_numbers && name.is_empty() && table.has_header {
            roles.set(at, ColumnRole::Empty, "stray cells under no name");
        } else {
            roles.set(at, ColumnRole::Annotation, if tallies[at].filled() == 0 { "no value" } else { "text" });
            let could_be_a_sample = has_numbers || (is_among_samples(at) && tallies[at].filled() > 0);
            if could_be_a_sample && !is_explained && !name.is_empty() {
                warnings.push(format!(
                    "column {number} ({}) holds mostly text and is read as an annotation; if it is a sample, \
                     give --sample-columns {number}, and its words as --missing-words",
                    excerpt(name),
                    number = at + 1
                ));
            }
        }
    }
}

fn name_unnamed_samples(columns: &mut [Column], has_header: bool, warnings: &mut Vec<String>) {
    let samples = columns.iter_mut().enumerate().filter(|(_, column)| column.role == ColumnRole::Sample);
    for ((at, column), number) in samples.zip(1..) {
        if column.name.is_empty() {
            column.name = format!("sample_{number}");
            if has_header {
                warnings.push(format!("column {} has values but no name, and is read as {}", at + 1, column.name));
            }
        }
    }
}
