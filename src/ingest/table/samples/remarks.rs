//! Telling the user what was left out, and what was kept in doubt.

use indexmap::{IndexMap, IndexSet};

use super::candidate::Candidate;
use super::choice::{Choice, EVERY_MEASURE, NOT_WANTED};
use super::family::is_a_series;
use super::membership::EMPTY_AND_UNLIKE;
use super::verdict::Verdict;
use crate::ingest::table::header::Table;
use crate::ingest::table::vocabulary;
use crate::words::{count, excerpt, some_of};

const NAMES_SHOWN: usize = 4;
const REASONS_SHOWN: usize = 6;

/// `has_chosen` is whether the measure was our choice.
pub(super) fn of_verdicts(candidates: &[Candidate], choice: &Choice, has_chosen: bool) -> Vec<String> {
    let mut left_out: IndexMap<&str, Vec<&str>> = IndexMap::new();
    let mut doubtful: IndexMap<&str, Vec<&str>> = IndexMap::new();
    let mut samples = Vec::new();
    for (candidate, verdict) in candidates.iter().zip(&choice.verdicts) {
        let name = if candidate.name.text.is_empty() { "an unnamed column" } else { candidate.name.text };
        let holds_anything = candidate.spread.measured() > 0 || candidate.is_mostly_unreadable;
        match verdict {
            // Most count tables have a column of lengths, and the summary names it already.
            Verdict::LeftOut(_) if candidate.is_named_as_a_length() => {}
            Verdict::LeftOut(reason) if (holds_anything || reason == EMPTY_AND_UNLIKE) && reason != NOT_WANTED => {
                left_out.entry(reason).or_default().push(name);
            }
            Verdict::Doubtful(reason) => doubtful.entry(reason).or_default().push(name),
            _ => {}
        }
        samples.extend(verdict.is_sample().then_some(name));
    }

    let mut remarks = Vec::new();
    if let Some((taken, others)) = choice.measures.split_first().filter(|_| has_chosen) {
        remarks.push(format!(
            "the table has several measures, and \"{}\" is read ({}); --measure chooses {} or {EVERY_MEASURE}",
            excerpt(taken),
            some_of(samples, NAMES_SHOWN),
            some_of(others.iter().map(|label| format!("\"{label}\"")), 12)
        ));
    }
    if !left_out.is_empty() {
        let (columns, which) = listed(&left_out);
        remarks.push(format!("left out {columns}: {which}; --sample-columns makes a sample of any"));
    }
    if !doubtful.is_empty() {
        let (columns, which) = listed(&doubtful);
        remarks
            .push(format!("in doubt, kept {columns} among the samples: {which}; --annotation-columns leaves any out"));
    }
    remarks
}

/// How many columns there are, and their names by reason.
fn listed(by_reason: &IndexMap<&str, Vec<&str>>) -> (String, String) {
    let shown = by_reason.iter().take(REASONS_SHOWN);
    let mut parts: Vec<String> = shown
        .map(|(reason, names)| format!("{} ({reason})", some_of(IndexSet::<_>::from_iter(names), NAMES_SHOWN)))
        .collect();
    if by_reason.len() > REASONS_SHOWN {
        parts.push("and others, which inspect lists".to_owned());
    }
    (count(by_reason.values().map(Vec::len).sum(), "column"), parts.join(", "))
}

/// A warning if the columns seem to be genes.
pub(super) fn of_orientation(candidates: &[Candidate], choice: &Choice, table: &Table) -> Option<String> {
    /// Few studies have this many samples and so many times fewer genes.
    const MANY_COLUMNS: usize = 200;
    const TIMES_AS_WIDE: usize = 10;

    let samples: Vec<usize> = (0..candidates.len()).filter(|&at| choice.verdicts[at].is_sample()).collect();
    let is_a_gene_id = |&at: &usize| {
        let series = &candidates[at].series;
        (series.starts_with("ens") && series.ends_with('#')) || series.ends_with("#at")
    };
    let rows_are_named_samples = table.names.first().is_some_and(|name| vocabulary::names_samples(name));

    let sign = if choice.is_motley {
        "the columns hold values of many kinds, as genes do and samples do not"
    } else if samples.len() > 1 && samples.iter().all(is_a_gene_id) {
        "the columns are named like genes"
    } else if samples.len() > MANY_COLUMNS.max(TIMES_AS_WIDE * table.body.len()) {
        "there are far more columns than rows"
    } else if rows_are_named_samples && candidates.len() > 2 && !is_a_series(&samples, candidates) {
        "the first column is headed as if it named samples"
    } else {
        return None;
    };
    Some(format!("{sign}; if the rows are the samples, give --transpose"))
}
