//! Columns that are the sum or the mean of others.

use super::candidate::Candidate;
use super::family::is_a_series;
use super::verdict::Verdict;
use crate::words::excerpt;

/// The longest run of replicates that is tried, besides all the other samples.
const MOST_REPLICATES: usize = 12;
/// In a wider table only this many columns at each end are tested.
const OUTER_COLUMNS: usize = 40;
/// The formula must fit this many rows in which a mere copy of one column would not fit.
const LEAST_TELLING_ROWS: usize = 4;
/// Spreadsheets write about this many digits.
const RELATIVE_ROUNDING: f64 = 1e-6;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Formula {
    Sum,
    Mean,
}

pub(super) fn leave_out(candidates: &[Candidate], verdicts: &mut [Verdict]) {
    let mut samples: Vec<usize> = (0..verdicts.len()).filter(|&at| verdicts[at].is_sample()).collect();
    let is_outer = |at: usize| at < OUTER_COLUMNS || at + OUTER_COLUMNS >= samples.len();
    let tested: Vec<usize> = (0..samples.len()).filter(|&at| is_outer(at)).map(|at| samples[at]).collect();

    // The columns are tested from left to right. A mean of all samples fits only once the groups' means before it are
    // left out.
    for column in tested {
        let others: Vec<usize> = samples.iter().copied().filter(|&other| other != column).collect();
        if let Some(reason) = derivation_of(column, &others, candidates) {
            verdicts[column] = Verdict::LeftOut(reason);
            samples = others;
        }
    }
}

fn derivation_of(column: usize, others: &[usize], candidates: &[Candidate]) -> Option<String> {
    let candidate = &candidates[column];
    // Among s1, s2 and s3, the third is a sample even if it is the sum of the two.
    let has_siblings = others.iter().any(|&other| candidates[other].series == candidate.series);
    let is_numbered_like_them = candidate.series.ends_with('#') && is_a_series(others, candidates);
    if has_siblings || is_numbered_like_them || candidate.is_stated || candidate.spread.is_flat() {
        return None;
    }

    let replicates = (2..=MOST_REPLICATES).flat_map(|length| others.windows(length));
    let up_to_a_few_summaries = (0..=MOST_REPLICATES).filter_map(|left| others.get(..others.len().checked_sub(left)?));
    for run in up_to_a_few_summaries.chain(replicates).filter(|run| run.len() > 1) {
        for (formula, word) in [(Formula::Sum, "sum"), (Formula::Mean, "mean")] {
            if fits(candidate, formula, run, candidates) {
                let name = |at: usize| excerpt(candidates[run[at]].name.text);
                return Some(format!("the {word} of {} to {}", name(0), name(run.len() - 1)));
            }
        }
    }
    None
}

fn fits(column: &Candidate, formula: Formula, run: &[usize], candidates: &[Candidate]) -> bool {
    let rounding = |one: &Candidate| if one.decimals == 0 { 0.0 } else { 0.5 * 0.1_f64.powi(one.decimals as i32) };
    let of_the_terms: f64 = run.iter().map(|&term| rounding(&candidates[term])).sum();
    let tolerance = match formula {
        Formula::Sum => rounding(column) + of_the_terms,
        Formula::Mean if column.decimals == 0 => 0.5,
        Formula::Mean => rounding(column) + of_the_terms / run.len() as f64,
    };

    let mut telling_rows = 0;
    for (row, &value) in column.spread.values.iter().enumerate() {
        let terms = || run.iter().map(|&term| candidates[term].spread.values[row]).filter(|term| !term.is_nan());
        if value.is_nan() || terms().next().is_none() {
            continue;
        }

        let sum: f64 = terms().sum();
        let expected = if formula == Formula::Sum { sum } else { sum / terms().count() as f64 };
        let tolerance = tolerance + RELATIVE_ROUNDING * terms().map(f64::abs).sum::<f64>();
        if (value - expected).abs() > tolerance {
            return false;
        }
        telling_rows += usize::from(terms().filter(|term| (term - value).abs() > 2.0 * tolerance).count() > 1);
    }
    telling_rows >= LEAST_TELLING_ROWS
}
