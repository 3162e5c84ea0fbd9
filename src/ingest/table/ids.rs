//! Which column holds the gene ids.

use std::collections::HashSet;

use super::column_roles::Roles;
use super::dialects::cluster;
use super::header::Table;
use super::name::{ColumnName, series_of};
use super::shape::{are_row_numbers, whole_numbers};
use super::tally::Tally;
use super::vocabulary::{self, Meaning};
use crate::ingest::InputOptions;
use crate::matrix::{ColumnRole, Duplicates};
use crate::message::{Message, Messages};
use crate::words::excerpt;

/// Whether a column tells the rows apart is judged from this many of them.
const ROWS_SAMPLED: usize = 5000;
/// In fewer rows, repeats say nothing about a column.
const LEAST_ROWS: usize = 4;

struct Search<'a> {
    table: &'a Table<'a>,
    tallies: &'a [Tally],
    /// The columns that could be the ids, after the first of them.
    later: &'a [usize],
}

/// The ids are in the first column, unless that is a tree key, row numbers, a sample, or a few repeated words.
pub(super) fn find(
    table: &Table,
    tallies: &[Tally],
    options: &InputOptions,
    roles: &mut Roles,
    messages: &mut Messages,
) {
    let is_open = |at: usize| roles.of(at).is_none_or(|role| role == ColumnRole::Id);
    let open: Vec<usize> = (0..table.names.len()).filter(|&at| is_open(at)).collect();
    let stated = roles.first_with(ColumnRole::Id);
    let Some((&first, later)) = open.split_first().filter(|&(&first, _)| stated != Some(first)) else { return };
    let mut search = Search { table, tallies, later };

    let mut first = first;
    if let Some((&next, rest)) = later.split_first() {
        if (search.could_be_ids(next) || stated == Some(next)) && holds_row_numbers(table, first, next) {
            roles.set(first, ColumnRole::RowNumber, "numbers the rows");
            (first, search.later) = (next, rest);
        } else if table.names[first] == cluster::TREE_KEY {
            (first, search.later) = (next, rest);
        }
    }
    if stated.is_some() {
        return;
    }

    let follows_samples = roles.first_with(ColumnRole::Sample).is_some_and(|sample| sample < first);
    let is_a_chromosome = ColumnName::new(&table.names[first]).surely_means(Meaning::Chromosome);
    let found = if first < table.columns_about_genes {
        Some((first, "the first column under the header's step"))
    } else if (follows_samples && !search.could_be_ids(first)) || is_a_chromosome || search.measures(first) {
        search.most_telling().map(|ids| (ids, "the first text that tells the rows apart"))
    } else if let Some(ids) = search.better_than(first, options) {
        let text = format!(
            "the ids are taken from {}, since {} does not tell the rows apart; `--id-column` chooses another",
            search.place(ids),
            search.place(first)
        );
        messages.push(Message::warning("ids-from-a-later-column", text).about([&table.names[ids]]));
        Some((ids, "the first text that tells the rows apart"))
    } else {
        messages.extend(search.warning_of_numbers(first));
        Some((first, "the first column that could name the rows"))
    };

    if let Some((ids, reason)) = found {
        roles.set(ids, ColumnRole::Id, reason);
    }
}

impl Search<'_> {
    fn could_be_ids(&self, column: usize) -> bool {
        self.tallies[column].is_textual() || vocabulary::names_ids(&self.table.names[column])
    }

    /// Whether a column holds measurements, which are never the ids.
    fn measures(&self, column: usize) -> bool {
        let (name, tally) = (&self.table.names[column], &self.tallies[column]);
        let is_rs_row_names = self.table.has_header && name.is_empty();
        if tally.is_textual() || tally.numbers() == 0 || is_rs_row_names || vocabulary::surely_names_ids(name) {
            return false;
        }
        if 2 * (tally.with_points() + tally.with_commas()) > tally.filled() {
            return true;
        }

        let series = series_of(name);
        let has_siblings = self.later.iter().any(|&other| series_of(&self.table.names[other]) == series);
        let ids_come_last = self.later.first().is_some_and(|&next| self.tallies[next].is_numeric())
            && self.most_telling().is_some_and(|ids| vocabulary::surely_names_ids(&self.table.names[ids]));
        !name.is_empty() && !vocabulary::names_ids(name) && (has_siblings || ids_come_last)
    }

    /// The share of the rows that a column gives a text of their own.
    fn distinctness(&self, column: usize) -> f64 {
        let rows = &self.table.body[..self.table.body.len().min(ROWS_SAMPLED)];
        let texts: HashSet<&str> = rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).collect();
        texts.len() as f64 / rows.len().max(1) as f64
    }

    /// Of the later columns that tell the rows apart about as well as any, the first that is named like ids.
    fn most_telling(&self) -> Option<usize> {
        const NEARLY: f64 = 0.9;

        let could_serve =
            |&&at: &&usize| self.tallies[at].is_textual() || vocabulary::surely_names_ids(&self.table.names[at]);
        let shares: Vec<(usize, f64)> =
            self.later.iter().filter(could_serve).map(|&at| (at, self.distinctness(at))).collect();
        let best = shares.iter().map(|&(_, share)| share).fold(0.0, f64::max);
        let telling = || shares.iter().filter(|&&(_, share)| share > 0.5 && share >= NEARLY * best).map(|&(at, _)| at);
        telling().find(|&at| vocabulary::names_ids(&self.table.names[at])).or_else(|| telling().next())
    }

    /// A better column for the ids, if `first` holds only a few repeated words. Gene ids may repeat too, if they are
    /// meant to be merged.
    fn better_than(&self, first: usize, options: &InputOptions) -> Option<usize> {
        const FEW: f64 = 0.5;
        const FEW_AMONG_GENES: f64 = 0.2;
        const REPEATING: f64 = 0.8;

        let is_named = vocabulary::surely_names_ids(&self.table.names[first]);
        let share = self.distinctness(first);
        if self.table.body.len() < LEAST_ROWS
            || share > REPEATING
            || (is_named && options.duplicates != Duplicates::Keep)
        {
            return None;
        }

        let other = self.most_telling().filter(|&other| self.distinctness(other) > share)?;
        let most_share = match (is_named, vocabulary::names_ids(&self.table.names[other])) {
            (true, true) => FEW,
            (true, false) => FEW_AMONG_GENES,
            (false, true) => REPEATING,
            (false, false) => FEW,
        };
        (share <= most_share).then_some(other)
    }

    fn warning_of_numbers(&self, ids: usize) -> Option<Message> {
        let name = &self.table.names[ids];
        let is_in_doubt = !name.is_empty() && !self.tallies[ids].is_textual() && !vocabulary::surely_names_ids(name);
        (is_in_doubt && !self.table.body.is_empty()).then(|| {
            let advice = format!("if they are a sample, give `--sample-columns {}`", ids + 1);
            let text = format!("the numbers in the first column ({}) are read as gene ids; {advice}", excerpt(name));
            Message::warning("numbers-as-ids", text).about([name])
        })
    }

    fn place(&self, column: usize) -> String {
        format!("column {} ({})", column + 1, excerpt(&self.table.names[column]))
    }
}

fn holds_row_numbers(table: &Table, column: usize, next: usize) -> bool {
    let name = &table.names[column];
    let is_named_so = vocabulary::names_row_numbers(name) && vocabulary::names_ids(&table.names[next]);
    let fits = are_row_numbers(column, &table.body) || (is_named_so && whole_numbers(column, &table.body).is_some());
    fits && (!vocabulary::names_ids(name) || vocabulary::names_row_numbers(name))
}
