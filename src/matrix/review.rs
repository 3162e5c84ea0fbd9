//! Warns of things in a matrix that were read as they stand, but may be mistakes.

use super::{Matrix, repeated_names};
use crate::words::{count, plain, some_of};

const TOTAL_WORDS: [&str; 4] = ["total", "totals", "sum", "grandtotal"];
const MONTHS: [&str; 13] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Sept", "Oct", "Nov", "Dec"];
const NAMES_SHOWN: usize = 5;

impl Matrix {
    pub(crate) fn review(&mut self) {
        let findings = [repeated_samples(self), dates_as_ids(self), total_row(self), empty_samples(self)];
        self.warnings.extend(findings.into_iter().flatten());
    }
}

fn warning(found: Vec<&String>, noun: &str, what: &str, advice: &str) -> Option<String> {
    if found.is_empty() {
        return None;
    }
    Some(format!("{} {what} ({}); {advice}", count(found.len(), noun), some_of(found, NAMES_SHOWN)))
}

fn repeated_samples(matrix: &Matrix) -> Option<String> {
    warning(repeated_names(&matrix.sample_names), "sample", "with a repeated name", "all are kept")
}

fn dates_as_ids(matrix: &Matrix) -> Option<String> {
    let dates = matrix.gene_ids.iter().filter(|id| is_date(id)).collect();
    let advice = "a spreadsheet may have changed gene names such as MARCH1 or SEPT2, and they are kept as they stand";
    warning(dates, "id", "in the form of a date", advice)
}

pub(crate) fn names_a_total(id: &str) -> bool {
    TOTAL_WORDS.contains(&plain(id).as_str())
}

fn total_row(matrix: &Matrix) -> Option<String> {
    let last = matrix.gene_ids.last().filter(|id| names_a_total(id))?;
    warning(vec![last], "row", "named like a total", "it is read as a gene, so remove it if it is none")
}

fn empty_samples(matrix: &Matrix) -> Option<String> {
    let mut empty = Vec::new();
    for (name, values) in matrix.sample_names.iter().zip(matrix.values.columns()) {
        if values.iter().all(|value| value.is_nan()) {
            empty.push(name);
        }
    }
    warning(empty, "sample", "without any value", "--samples leaves samples out")
}

/// Whether the id looks like "1-Mar", "Sep-02", "2024-03-01" or "3/1/2024".
fn is_date(id: &str) -> bool {
    let is_digits =
        |part: &str, lengths: &[usize]| lengths.contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_month = |part: &str| MONTHS.iter().any(|month| month.eq_ignore_ascii_case(part));

    match id.split(['-', '/']).collect::<Vec<_>>()[..] {
        [a, b] => (is_month(a) && is_digits(b, &[1, 2])) || (is_digits(a, &[1, 2]) && is_month(b)),
        [a, b, c] => is_digits(a, &[1, 2, 4]) && (is_month(b) || is_digits(b, &[1, 2])) && is_digits(c, &[2, 4]),
        _ => false,
    }
}
