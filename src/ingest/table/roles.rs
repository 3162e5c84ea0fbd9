//! Giving each column of a table its role, with the reason.

use std::collections::HashMap;

use super::column_roles::Roles;
use super::dialects;
use super::header::Table;
use super::line::{Line, spread_over};
use super::name::ColumnName;
use super::samples::{self, Judgement, Lines, Verdict};
use super::tally::Tally;
use super::vocabulary::{self, Meaning};
use super::{Request, ids};
use crate::error::Result;
use crate::ingest::InputOptions;
use crate::matrix::{Column, ColumnRole, Quantity, find_named};
use crate::message::{Message, Messages};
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
    request: Request,
    messages: &mut Messages,
) -> Result<Assignment> {
    let options = request.options;
    let mut roles = Roles::undecided(table.names.len());
    mark_blank_columns(table, &mut roles);
    for (at, role) in stated_roles(&table.names, options)? {
        roles.set(at, role, STATED);
    }
    ids::find(table, tallies, options, &mut roles, messages);
    mark_columns_of_the_tool(table, &mut roles);

    let numeric = numeric_columns(table, tallies, &roles);
    let judgement = judge_columns(table, tallies, &numeric, &roles, request, messages)?;
    for (at, verdict) in numeric.into_iter().zip(judgement.verdicts) {
        if roles.of(at).is_none() {
            let (role, reason) = role_by(verdict);
            roles.set(at, role, reason);
        }
    }
    settle_the_rest(table, tallies, &mut roles, messages);

    let mut columns = roles.into_columns(&table.names);
    name_unnamed_columns(&mut columns, "sample", table.has_header, messages);
    Ok(Assignment { columns, quantity: judgement.quantity, measures: judgement.measures })
}

/// The roles that the options give to columns.
pub(super) fn stated_roles<S: AsRef<str>>(names: &[S], options: &InputOptions) -> Result<Vec<(usize, ColumnRole)>> {
    let lists = [
        (&options.sample_columns[..], ColumnRole::Sample),
        (&options.annotation_columns, ColumnRole::Annotation),
        (options.id_column.as_slice(), ColumnRole::Id),
    ];

    let mut places: HashMap<&str, Vec<usize>> = HashMap::new();
    for (at, name) in names.iter().enumerate() {
        places.entry(name.as_ref()).or_default().push(at);
    }

    let mut roles = Vec::new();
    for (list, role) in lists {
        for wanted in list {
            match places.get(wanted.as_str()).filter(|_| role != ColumnRole::Id) {
                // A name that repeats, such as that of each sample's p-value, stands for all its columns.
                Some(namesakes) => roles.extend(namesakes.iter().map(|&at| (at, role))),
                None => roles.push((find_named(names, wanted, "column")?, role)),
            }
        }
    }
    Ok(roles)
}

pub(super) fn mark_blank_columns(table: &Table, roles: &mut Roles) {
    for (at, name) in table.names.iter().enumerate() {
        if name.is_empty() && table.body.iter().all(|row| row.cell(at).is_empty()) {
            roles.set(at, ColumnRole::Empty, "no name and no cell");
        }
    }
}

fn mark_columns_of_the_tool(table: &Table, roles: &mut Roles) {
    for at in dialects::annotation_columns(&table.names).into_iter().chain(0..table.columns_about_genes) {
        if roles.of(at).is_none() {
            roles.set(at, ColumnRole::Annotation, "a column that this format always has");
        }
    }
}

/// The columns of numbers, the named empty ones beside them, and those that the user calls samples.
pub(super) fn numeric_columns(table: &Table, tallies: &[Tally], roles: &Roles) -> Vec<usize> {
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

    (0..is_numeric.len()).filter(|&at| is_numeric[at]).collect()
}

fn judge_columns(
    table: &Table,
    tallies: &[Tally],
    numeric: &[usize],
    roles: &Roles,
    request: Request,
    messages: &mut Messages,
) -> Result<Judgement> {
    // The columns of such a table are genes, so their names and values prove nothing.
    if table.mirrors_its_rows(numeric) {
        return Ok(Judgement { verdicts: vec![Verdict::Sample; numeric.len()], quantity: None, measures: Vec::new() });
    }

    let rows = spread_over(&table.body, samples::genes_compared(numeric.len()));
    let all = numeric.iter().fold(Tally::default(), |sum, &at| sum.plus(tallies[at]));
    let lines = Lines {
        noun: "column",
        lines: numeric.iter().map(|&at| Line::of_column(&table.names[at], at, &rows)).collect(),
        is_stated: numeric.iter().map(|&at| roles.of(at) == Some(ColumnRole::Sample)).collect(),
        genes: table.body.len(),
        has_chromosomes: table.names.iter().any(|name| ColumnName::new(name).surely_means(Meaning::Chromosome)),
        notation: all.likeliest_notation(table.delimiter, request.options.decimal),
    };
    samples::judge(&lines, request, messages)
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
pub(super) fn settle_the_rest(table: &Table, tallies: &[Tally], roles: &mut Roles, messages: &mut Messages) {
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
                let text = format!(
                    "column {number} ({}) holds mostly text and is read as an annotation; if it is a sample, \
                     give `--sample-columns {number}`, and its words as `--missing-words`",
                    excerpt(name),
                    number = at + 1
                );
                messages.push(Message::warning("text-among-the-samples", text).about([name]));
            }
        }
    }
}

/// `noun` is what the columns of values are.
pub(super) fn name_unnamed_columns(columns: &mut [Column], noun: &str, has_header: bool, messages: &mut Messages) {
    let samples = columns.iter_mut().enumerate().filter(|(_, column)| column.role == ColumnRole::Sample);
    for ((at, column), number) in samples.zip(1..) {
        if column.name.is_empty() {
            column.name = format!("{noun}_{number}");
            if has_header {
                let text = format!("column {} has values but no name, and is read as {}", at + 1, column.name);
                messages.push(Message::warning("column-without-a-name", text).about([&column.name]));
            }
        }
    }
}
