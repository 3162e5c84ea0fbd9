//! Which columns of numbers are the samples.
//!
//! Samples are a family of columns with like values. Names sort the columns into measures, and the values of each
//! measure's columns then show which of them belong together.

mod candidate;
mod choice;
mod derived;
mod difference;
mod family;
mod membership;
mod ranking;
mod remarks;
mod spread;
mod verdict;

pub(super) use candidate::NumericColumns;
pub(super) use verdict::Verdict;

use super::header::Table;
use super::{Purpose, Row};
use crate::error::Result;
use crate::ingest::InputOptions;
use crate::matrix::Quantity;
use crate::words::plain;
use candidate::Candidate;
use choice::Choice;

pub(super) struct Judgement {
    /// The verdict on each column that was judged.
    pub verdicts: Vec<(usize, Verdict)>,
    /// What the names say that the samples hold.
    pub quantity: Option<Quantity>,
    /// The measures that `--measure` can choose, starting with the one that was read. It is empty if there is no
    /// choice.
    pub measures: Vec<String>,
}

pub(super) fn judge(
    numeric: &NumericColumns,
    options: &InputOptions,
    purpose: Purpose,
    warnings: &mut Vec<String>,
) -> Result<Judgement> {
    let candidates = Candidate::all(numeric);
    let context = candidate::Context::of(numeric.table, &candidates);

    let is_judged = !options.transpose && !mirrors_the_rows(numeric);
    let mut choice = if is_judged {
        Choice::make(&candidates, &context, options.measure.as_deref(), purpose)?
    } else {
        Choice::by_whole_names(&candidates)
    };
    for (verdict, candidate) in choice.verdicts.iter_mut().zip(&candidates) {
        if candidate.is_stated {
            *verdict = Verdict::Sample;
        }
    }

    if is_judged {
        warnings.extend(remarks::of_orientation(&candidates, &choice, numeric.table));
    }
    warnings.extend(remarks::of_verdicts(&candidates, &choice, options.measure.is_none() && purpose == Purpose::Whole));
    let verdicts = numeric.columns.iter().copied().zip(choice.verdicts).collect();
    Ok(Judgement { verdicts, quantity: choice.quantity, measures: choice.measures })
}

/// Whether the columns are named as the rows are, as in a table of correlations. R may have put an X before a name.
fn mirrors_the_rows(numeric: &NumericColumns) -> bool {
    let Table { names, body, .. } = numeric.table;
    let is_the_same = |(&column, row): (&usize, &Row)| plain(&names[column]).ends_with(&plain(row.first_text()));
    numeric.columns.len() == body.len() && body.len() > 2 && numeric.columns.iter().zip(body).all(is_the_same)
}
