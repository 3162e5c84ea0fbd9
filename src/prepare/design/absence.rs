//! The proteins that one level of a test has and another lacks. No P value can be had for that, yet they are often the finding.

use std::collections::BTreeMap;

use crate::differential::Design;
use crate::matrix::Matrix;
use crate::message::Message;
use crate::prepare::Status;
use crate::words::{count, listed, some_of};

/// A level has a gene if it was measured in at least this share of its samples, and in two or more.
const LEAST_SHARE_MEASURED: f64 = 0.66;

/// For each such row that did not pass the test, a title such as "only in B".
#[derive(Default)]
pub(in crate::prepare) struct Absent(BTreeMap<usize, String>);

impl Absent {
    pub fn among_the_failed(matrix: &Matrix, design: &Design, statuses: &[Status]) -> Self {
        let (mut found, levels) = (BTreeMap::new(), design.tested.members());
        let has_failed = |&row: &usize| matches!(statuses[row], Status::NotSignificant | Status::Untested);
        for row in (0..statuses.len()).filter(|_| !design.follows_a_curve()).filter(has_failed) {
            let gene = matrix.values.row(row);
            if !gene.fold(false, |has_a_gap, value| has_a_gap | value.is_nan()) {
                continue;
            }
            let measured_in = |samples: &Vec<usize>| samples.iter().filter(|&&sample| !gene[sample].is_nan()).count();
            if !levels.iter().any(|samples| samples.len() > 1 && measured_in(samples) == 0) {
                continue;
            }
            let has_it = |samples: &Vec<usize>| {
                measured_in(samples) as f64 >= (LEAST_SHARE_MEASURED * samples.len() as f64).max(2.0)
            };
            if levels.iter().any(has_it) {
                let having = (0..levels.len()).filter(|&level| measured_in(&levels[level]) > 0);
                found.insert(
                    row,
                    format!("only in {}", listed(&Vec::from_iter(having.map(|level| design.tested.in_words(level))))),
                );
            }
        }
        Self(found)
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = usize> {
        self.0.keys().copied()
    }

    pub fn title_of(&self, row: usize) -> Option<&str> {
        self.0.get(&row).map(String::as_str)
    }

    pub fn note(&self, matrix: &Matrix, are_kept: bool) -> Option<Message> {
        let names = Vec::from_iter(self.rows().map(|row| &matrix.labels_or_ids()[row]));
        let fate = if are_kept { "they are drawn all the same" } else { "`--keep-absent` draws them" };
        let text = format!(
            "{} measured in one level and missing in all of another ({}). No test can judge that, and a limit of detection \
             could cause it; {fate}",
            count(names.len(), "row"),
            some_of(&names, 6)
        );
        (!names.is_empty()).then(|| Message::note("absent-in-a-level", text).about(names))
    }
}
