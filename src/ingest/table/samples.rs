//! Which columns of numbers are the samples. In a table that has its samples in rows, its rows are the columns here.
//!
//! The user's flags count most, and then a sample sheet that names the column. Next come the column's values and the
//! names of its siblings. An everyday word in its name counts last, and never alone.
//!
//! Samples are a family of columns with like values. Names sort the columns into measures, and the values of each
//! measure's columns then show which of them belong together.

mod candidate;
mod choice;
mod coincidence;
mod derived;
mod difference;
mod family;
mod membership;
mod ranking;
mod remarks;
mod spread;
mod verdict;

pub(super) use candidate::{Lines, genes_compared};
pub(in crate::ingest) use remarks::COLUMNS_LEFT_OUT;
pub(super) use verdict::Verdict;

use super::{Purpose, Request};
use crate::error::Result;
use crate::matrix::Quantity;
use crate::message::Messages;
use candidate::{Candidate, Context};
use choice::Choice;

pub(super) struct Judgement {
    /// The verdict on each column that was judged.
    pub verdicts: Vec<Verdict>,
    /// What the names say that the samples hold.
    pub quantity: Option<Quantity>,
    /// The measures that `--measure` can choose, starting with the one that was read. It is empty if there is no
    /// choice.
    pub measures: Vec<String>,
}

pub(super) fn judge(lines: &Lines, request: Request, messages: &mut Messages) -> Result<Judgement> {
    let wanted_measure = request.options.measure.as_deref();
    let mut candidates = Candidate::all(lines);
    if wanted_measure.is_none() {
        let names: Vec<&str> = lines.lines.iter().map(|line| line.name).collect();
        for (candidate, is_in_the_sheet) in candidates.iter_mut().zip(request.side_names.samples_among(&names)) {
            candidate.is_stated |= is_in_the_sheet;
        }
    }

    let by_all_words = Context::of(lines, &candidates);
    coincidence::disregard(&mut candidates, &by_all_words, request.purpose);
    let context = Context::of(lines, &candidates);
    let mut choice = Choice::make(&candidates, &context, wanted_measure, request.purpose)?;
    for (verdict, candidate) in choice.verdicts.iter_mut().zip(&candidates) {
        if candidate.is_stated {
            *verdict = Verdict::Sample;
        } else if let Some(doubt) = candidate.doubt.clone().filter(|_| *verdict == Verdict::Sample) {
            *verdict = Verdict::Doubtful(doubt);
        }
    }

    let has_chosen = wanted_measure.is_none() && request.purpose == Purpose::Whole;
    messages.extend(remarks::of_verdicts(&candidates, &choice, lines.noun, has_chosen));
    Ok(Judgement { verdicts: choice.verdicts, quantity: choice.quantity, measures: choice.measures })
}
