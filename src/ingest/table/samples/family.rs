//! Columns that measure the same thing.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use super::candidate::{Candidate, Context};
use super::difference;
use super::spread::{LEAST_VALUES, Spread};
use crate::ingest::table::line::spread_over;
use crate::ingest::table::name::NamedMeasure;
use crate::ingest::table::vocabulary;
use crate::words::plain;

/// A column is compared with at most this many others, spread over them, which keeps wide tables fast.
const COLUMNS_COMPARED: usize = 12;
/// Beyond this many kinds of column, the rest are not sorted any further.
const MOST_KINDS: usize = 12;

/// The columns whose names give the same measure, or none. All numbers are places among the candidates.
pub(super) struct Family {
    pub label: String,
    pub measure: Option<NamedMeasure>,
    /// The largest set of the family's columns that have like values.
    pub core: Vec<usize>,
    /// The family's other columns, sorted into sets with like values.
    pub outsiders: Vec<Vec<usize>>,
}

impl Family {
    pub fn all(members: &[usize], candidates: &[Candidate], context: &Context) -> Vec<Self> {
        let mut by_measure: IndexMap<String, Vec<usize>> = IndexMap::new();
        for &member in members {
            by_measure.entry(candidates[member].name.measure_key()).or_default().push(member);
        }
        by_measure.into_values().map(|members| Self::of(members, candidates, context)).collect()
    }

    pub fn of(members: Vec<usize>, candidates: &[Candidate], context: &Context) -> Self {
        let mut kinds = sort_by_values(members, candidates, context);
        let likeliest = (0..kinds.len()).max_by_key(|&at| (likelihood(&kinds[at], candidates, context), Reverse(at)));
        let core = kinds.remove(likeliest.unwrap_or(0));

        let first = &candidates[core[0]];
        let measure = first.name.measure();
        let label = match measure {
            Some(_) => first.name.measure_label(),
            None if could_be_counts(&core, candidates) => "counts".to_owned(),
            None => "values".to_owned(),
        };
        Self { label, measure, core, outsiders: kinds }
    }

    pub fn members(&self) -> impl Iterator<Item = usize> {
        self.core.iter().chain(self.outsiders.iter().flatten()).copied()
    }

    /// How many columns count for the family. Under a named measure all do, and otherwise only those with like values.
    pub fn size(&self) -> usize {
        if self.measure.is_some() { self.members().count() } else { self.core.len() }
    }

    /// Whether the family holds expression, and not fold changes, means or the like.
    pub fn is_expression(&self) -> bool {
        self.measure.is_none_or(|measure| measure.rank >= vocabulary::LEAST_RANK_OF_EXPRESSION)
    }

    /// Whether the core's columns agree on which genes are high. Changes have no such pattern, and pass.
    pub fn agrees(&self, candidates: &[Candidate]) -> bool {
        let spreads: Vec<_> =
            some_spread_over(&self.core).into_iter().map(|column| &candidates[column].spread).collect();
        let agree = |pair: &[&Spread]| {
            pair[0].is_signed() || pair[0].measured() < LEAST_VALUES || difference::agree(pair[0], pair[1])
        };
        2 * spreads.windows(2).filter(|pair| agree(pair)).count() >= spreads.len() - 1
    }

    /// Whether it holds a sample of the same name as `other` does.
    pub fn shares_samples_with(&self, other: &Self, candidates: &[Candidate]) -> bool {
        let stems: HashSet<String> = other.members().map(|member| candidates[member].name.stem()).collect();
        self.members().any(|member| stems.contains(&candidates[member].name.stem()))
    }
}

/// Sorts the columns into kinds, by taking off the largest set of like columns again and again.
fn sort_by_values(mut rest: Vec<usize>, candidates: &[Candidate], context: &Context) -> Vec<Vec<usize>> {
    let is_like = |column: usize, pivot: usize| {
        column == pivot
            || difference::between(&candidates[column].spread, &candidates[pivot].spread, context.rows).is_none()
    };

    let mut kinds = Vec::new();
    while !rest.is_empty() {
        let varied: Vec<usize> = rest.iter().copied().filter(|&one| !candidates[one].spread.is_flat()).collect();
        let pivots = some_spread_over(&varied);
        let support = |pivot: usize| pivots.iter().filter(|&&other| is_like(other, pivot)).count();
        let pivot = pivots.iter().copied().max_by_key(|&pivot| (support(pivot), Reverse(pivot)));

        match pivot.filter(|_| kinds.len() < MOST_KINDS) {
            Some(pivot) => kinds.push(rest.extract_if(.., |&mut column| is_like(column, pivot)).collect()),
            None if kinds.is_empty() => kinds.push(std::mem::take(&mut rest)),
            None => kinds.extend(rest.drain(..).map(|column| vec![column])),
        }
    }
    kinds
}

pub(super) fn some_spread_over(columns: &[usize]) -> Vec<usize> {
    spread_over(columns, COLUMNS_COMPARED)
}

/// How likely a set of like columns is to be the samples. Of two measures, counts serve better.
fn likelihood(kind: &[usize], candidates: &[Candidate], context: &Context) -> (usize, bool) {
    let is_unsuspected = |&&column: &&usize| {
        let one = &candidates[column];
        one.suspicion(context).is_none() && !one.is_mostly_unreadable && !one.spread.is_flat()
    };
    let could_be_probabilities = kind.iter().all(|&column| candidates[column].spread.is_from_zero_to_one());
    let points_for_each = match (could_be_probabilities, is_a_series(kind, candidates)) {
        (true, _) => 2,
        (false, false) => 4,
        (false, true) => 6,
    };

    let unsuspected = kind.iter().filter(is_unsuspected).count();
    (points_for_each * unsuspected + kind.len() - unsuspected, could_be_counts(kind, candidates))
}

pub(super) fn could_be_counts(columns: &[usize], candidates: &[Candidate]) -> bool {
    columns.iter().map(|&column| &candidates[column].spread).all(|spread| spread.could_be_counts() || spread.is_void())
}

/// Whether most of the names differ from another only in their numbers.
pub(super) fn is_a_series(columns: &[usize], candidates: &[Candidate]) -> bool {
    let sizes = count_series(columns.iter().copied(), candidates);
    2 * sizes.values().filter(|&&size| size > 1).sum::<usize>() > columns.len()
}

/// How many of the columns each series of names has.
pub(super) fn count_series<'a>(
    columns: impl Iterator<Item = usize>,
    candidates: &'a [Candidate],
) -> HashMap<&'a str, usize> {
    let mut sizes = HashMap::new();
    for column in columns {
        *sizes.entry(candidates[column].series.as_str()).or_default() += 1;
    }
    sizes
}

/// The parts of a name between its punctuation.
pub(super) fn parts_of(name: &str) -> impl Iterator<Item = String> {
    name.split(|letter: char| !letter.is_alphanumeric()).filter(|part| !part.is_empty()).map(plain)
}
