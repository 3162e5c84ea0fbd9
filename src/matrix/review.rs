//! Warns of things in a matrix that were read as they stand, but may be mistakes.

use std::collections::HashSet;

use super::{Matrix, repeated_names};
use crate::message::Message;
use crate::words::{count, plain, some_of};

const TOTAL_WORDS: [&str; 4] = ["total", "totals", "sum", "grandtotal"];
const MONTHS: [&str; 13] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Sept", "Oct", "Nov", "Dec"];
const NAMES_SHOWN: usize = 5;

impl Matrix {
    pub(crate) fn review(&mut self) {
        let findings =
            [repeated_samples(self), dates_as_ids(self), total_row(self), empty_samples(self), identical_samples(self)];
        self.messages.extend(findings.into_iter().flatten());
    }
}

fn warning(code: &str, found: Vec<&String>, noun: &str, what: &str, advice: &str) -> Option<Message> {
    if found.is_empty() {
        return None;
    }
    let text = format!("{} {what} ({}); {advice}", count(found.len(), noun), some_of(&found, NAMES_SHOWN));
    Some(Message::warning(code, text).about(found))
}

fn repeated_samples(matrix: &Matrix) -> Option<Message> {
    warning(
        "repeated-sample-names",
        repeated_names(&matrix.sample_names),
        "sample",
        "with a repeated name",
        "all are kept",
    )
}

fn dates_as_ids(matrix: &Matrix) -> Option<Message> {
    let dates = matrix.gene_ids.iter().filter(|id| is_date(id)).collect();
    let advice = "a spreadsheet may have changed gene names such as MARCH1 or SEPT2, and they are kept as they stand";
    warning("dates-as-ids", dates, "id", "in the form of a date", advice)
}

pub(crate) fn names_a_total(id: &str) -> bool {
    TOTAL_WORDS.contains(&plain(id).as_str())
}

fn total_row(matrix: &Matrix) -> Option<Message> {
    let last = matrix.gene_ids.last().filter(|id| names_a_total(id))?;
    warning(
        "row-named-as-a-total",
        vec![last],
        "row",
        "named like a total",
        "it is read as a gene, so remove it if it is none",
    )
}

fn empty_samples(matrix: &Matrix) -> Option<Message> {
    let mut empty = Vec::new();
    for (name, values) in matrix.sample_names.iter().zip(matrix.values.columns()) {
        if values.iter().all(|value| value.is_nan()) {
            empty.push(name);
        }
    }
    warning("empty-samples", empty, "sample", "without any value", "`--samples` leaves samples out")
}

/// Two measurements never agree in every gene, so such a sample was pasted or copied twice.
fn identical_samples(matrix: &Matrix) -> Option<Message> {
    /// Samples may agree by chance if they have fewer different values than this.
    const LEAST_VALUES: usize = 5;

    // Each gene splits the sets of samples that have agreed so far. In most tables, none is left after a few genes.
    let mut agreeing = vec![Vec::from_iter(0..matrix.sample_names.len())];
    for gene in matrix.values.rows() {
        let mut still_agreeing = Vec::new();
        for mut samples in agreeing {
            samples.sort_by(|&a, &b| gene[a].total_cmp(&gene[b]));
            let alike = samples.chunk_by(|&a, &b| gene[a].total_cmp(&gene[b]).is_eq());
            still_agreeing.extend(alike.filter(|samples| samples.len() > 1).map(<[usize]>::to_vec));
        }
        agreeing = still_agreeing;
        if agreeing.is_empty() {
            return None;
        }
    }

    let different_values = |sample: usize| {
        HashSet::<u64>::from_iter(matrix.values.column(sample).iter().map(|value| value.to_bits())).len()
    };
    agreeing.retain(|samples| different_values(samples[0]) >= LEAST_VALUES);
    agreeing.sort();
    let names = |samples: &Vec<usize>| {
        some_of(samples.iter().map(|&sample| &matrix.sample_names[sample]), NAMES_SHOWN).replace(", ", " = ")
    };
    let sets = Vec::from_iter(agreeing.iter().take(NAMES_SHOWN).map(names));
    let number = count(agreeing.iter().map(Vec::len).sum(), "sample");
    (!sets.is_empty()).then(|| {
        let text = format!(
            "{number} have the very same values as another ({}); if they are copies, `--drop-samples` leaves them out",
            sets.join(", ")
        );
        Message::warning("identical-samples", text)
            .about(agreeing.iter().flatten().map(|&sample| &matrix.sample_names[sample]))
    })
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
