//! Telling the user what was left out, and what was kept in doubt.

use indexmap::{IndexMap, IndexSet};

use super::candidate::Candidate;
use super::choice::{Choice, EVERY_MEASURE, NOT_WANTED};
use super::membership::EMPTY_AND_UNLIKE;
use super::verdict::Verdict;
use crate::words::{count, excerpt, some_of};

const NAMES_SHOWN: usize = 4;
const REASONS_SHOWN: usize = 6;

/// `noun` is "column" or "row". `has_chosen` is whether the measure was our choice.
pub(super) fn of_verdicts(candidates: &[Candidate], choice: &Choice, noun: &str, has_chosen: bool) -> Vec<String> {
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
        let (columns, which) = listed(&left_out, noun);
        remarks.push(format!("left out {columns}: {which}; --sample-columns makes a sample of any"));
    }
    if !doubtful.is_empty() {
        let (columns, which) = listed(&doubtful, noun);
        remarks
            .push(format!("in doubt, kept {columns} among the samples: {which}; --annotation-columns leaves any out"));
    }
    remarks
}

/// How many columns there are, and their names by reason.
fn listed(by_reason: &IndexMap<&str, Vec<&str>>, noun: &str) -> (String, String) {
    let shown = by_reason.iter().take(REASONS_SHOWN);
    let mut parts: Vec<String> = shown
        .map(|(reason, names)| format!("{} ({reason})", some_of(IndexSet::<_>::from_iter(names), NAMES_SHOWN)))
        .collect();
    if by_reason.len() > REASONS_SHOWN {
        parts.push("and others, which inspect lists".to_owned());
    }
    (count(by_reason.values().map(Vec::len).sum(), noun), parts.join(", "))
}
