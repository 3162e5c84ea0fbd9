//! Telling the user what was left out, and what was kept in doubt.

use indexmap::{IndexMap, IndexSet};

use super::candidate::Candidate;
use super::choice::{Choice, EVERY_MEASURE, NOT_WANTED};
use super::membership::EMPTY_AND_UNLIKE;
use super::verdict::Verdict;
use crate::message::{Level, Message};
use crate::words::{count, excerpt, some_of};

pub(in crate::ingest) const COLUMNS_LEFT_OUT: &str = "columns-left-out";
const NAMES_SHOWN: usize = 4;
const REASONS_SHOWN: usize = 6;

/// The names of some columns, by the reason for the verdict on them.
type ByReason<'a> = IndexMap<&'a str, Vec<&'a str>>;

/// `noun` is "column" or "row". `has_chosen` is whether the measure was our choice.
pub(super) fn of_verdicts(candidates: &[Candidate], choice: &Choice, noun: &str, has_chosen: bool) -> Vec<Message> {
    let [mut left_out_by_name, mut left_out_by_values, mut doubtful] = [(); 3].map(|()| ByReason::new());
    let (mut samples, measure) = (Vec::new(), measure_of_all_samples(candidates, choice));
    for (candidate, verdict) in candidates.iter().zip(&choice.verdicts) {
        let name = if candidate.name.text.is_empty() { "an unnamed column" } else { candidate.name.text };
        let holds_anything = candidate.spread.measured() > 0 || candidate.is_mostly_unreadable;
        match verdict {
            // Most count tables have a column of lengths, and the summary names it already.
            Verdict::LeftOut(_) if candidate.is_named_as_a_length() => {}
            Verdict::LeftOut(reason) if (holds_anything || reason == EMPTY_AND_UNLIKE) && reason != NOT_WANTED => {
                // Beside columns that all say "LFQ intensity", even an everyday word such as "Score" leaves no doubt.
                let lacks_their_measure =
                    measure.as_ref().is_some_and(|measure| *measure != candidate.name.measure_key());
                let is_sure = candidate.is_surely_named_as_no_sample()
                    || (lacks_their_measure && candidate.name.hinted_annotation().is_some());
                let left_out = if is_sure { &mut left_out_by_name } else { &mut left_out_by_values };
                left_out.entry(reason).or_default().push(name);
            }
            Verdict::Doubtful(reason) => doubtful.entry(reason).or_default().push(name),
            _ => {}
        }
        samples.extend(verdict.is_sample().then_some(name));
    }

    let mut remarks = Vec::new();
    if let Some((taken, others)) = choice.measures.split_first().filter(|_| has_chosen) {
        let text = format!(
            "the table has several measures, and \"{}\" is read ({}); `--measure` chooses {} or {EVERY_MEASURE}",
            excerpt(taken),
            some_of(samples, NAMES_SHOWN),
            some_of(others.iter().map(|label| format!("\"{label}\"")), 12)
        );
        remarks.push(Message::warning("several-measures", text).about(&choice.measures));
    }
    for (level, left_out) in [(Level::Note, left_out_by_name), (Level::Warning, left_out_by_values)] {
        if !left_out.is_empty() {
            let (columns, which) = listed(&left_out, noun);
            let text = format!("left out {columns}: {which}; `--sample-columns` makes a sample of any");
            remarks.push(Message::new(level, COLUMNS_LEFT_OUT, text).about(left_out.values().flatten()));
        }
    }
    if !doubtful.is_empty() {
        let (columns, which) = listed(&doubtful, noun);
        let text =
            format!("in doubt, kept {columns} among the samples: {which}; `--annotation-columns` leaves any out");
        remarks.push(Message::warning("doubtful-samples", text).about(doubtful.values().flatten()));
    }
    remarks
}

/// The measure that the name of every sample states, if there is one.
fn measure_of_all_samples(candidates: &[Candidate], choice: &Choice) -> Option<String> {
    let samples = candidates.iter().zip(&choice.verdicts).filter(|(_, verdict)| verdict.is_sample());
    let mut measures = IndexSet::<String>::from_iter(samples.map(|(sample, _)| sample.name.measure_key()));
    measures.pop().filter(|measure| measures.is_empty() && !measure.is_empty())
}

/// How many columns there are, and their names by reason.
fn listed(by_reason: &ByReason, noun: &str) -> (String, String) {
    let shown = by_reason.iter().take(REASONS_SHOWN);
    let mut parts: Vec<String> = shown
        .map(|(reason, names)| format!("{} ({reason})", some_of(IndexSet::<_>::from_iter(names), NAMES_SHOWN)))
        .collect();
    if by_reason.len() > REASONS_SHOWN {
        parts.push("and others, which inspect lists".to_owned());
    }
    (count(by_reason.values().map(Vec::len).sum(), noun), parts.join(", "))
}
