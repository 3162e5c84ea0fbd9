//! Checks the samples before anything is made of them. It names the suspects, and never drops or relabels one.

mod conditions;
mod depth;
mod likeness;
mod loudness;
mod outliers;
mod portrait;
mod sex;
mod swaps;
mod variance;

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

pub(super) use conditions::groups_the_samples;
pub(super) use depth::Depths;
pub(crate) use portrait::Portrait;
pub(crate) use variance::Explained;

use super::plan::DesignPlan;
use super::{Record, Status};
use crate::matrix::Matrix;
use crate::message::{Message, Messages, flag};
use crate::words::{count, excerpt, some_of};
use conditions::Conditions;
use likeness::Likeness;

/// More suspects of one kind than this share a warning.
const MOST_TOLD_APART: usize = 3;
const MOST_SWAPS: usize = 10;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct SampleCheck {
    pub suspects: Vec<Suspect>,
    pub variance: Vec<Explained>,
    /// The reads of each sample, if the values are counts.
    pub reads: Option<Vec<f64>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Suspect {
    pub sample: String,
    pub kind: Suspicion,
    /// The words that follow the sample's name.
    pub reason: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Suspicion {
    Failed,
    Outlier,
    Mislabelled,
    OtherSex,
}

impl SampleCheck {
    /// The matrix has had its log step, and `depths` are from before that.
    pub(super) fn of(
        matrix: &Matrix,
        depths: Depths,
        statuses: &[Status],
        record: &Record,
        design: &DesignPlan,
        messages: &mut Messages,
    ) -> Self {
        let all = Vec::from_iter(0..matrix.sample_names.len());
        let mut check = Self { reads: depths.reads(), ..Self::default() };
        let failed = depths.failed(&Conditions::of(matrix, &all, design));
        let sound = check.suspect(Suspicion::Failed, failed, &all, matrix);

        if let Some(likeness) = Likeness::of(matrix, &sound, statuses, record) {
            let conditions = Conditions::of(matrix, &sound, design);
            check.variance = variance::shares(&conditions, &likeness);
            messages.extend(variance::advice_to_adjust(&conditions, &likeness, design));

            let mut usual = check.suspect(Suspicion::Outlier, outliers::among(&likeness, &conditions), &sound, matrix);
            for _ in 0..MOST_SWAPS {
                let misfits =
                    swaps::most_blatant(&likeness.of_only(&usual, &sound), &Conditions::of(matrix, &usual, design));
                if misfits.is_empty() {
                    break;
                }
                usual = check.suspect(Suspicion::Mislabelled, misfits, &usual, matrix);
            }
        }
        check.suspect(Suspicion::OtherSex, sex::contradicted(matrix, &sound, record), &sound, matrix);
        messages.extend(check.warnings());
        check
    }

    /// Each suspect once, whatever the number of findings against it.
    pub fn suspected_samples(&self) -> IndexSet<&str> {
        self.suspects.iter().map(|suspect| suspect.sample.as_str()).collect()
    }

    /// `found` has places among the `samples`, each with its reason. Returns the other samples.
    fn suspect(
        &mut self,
        kind: Suspicion,
        found: Vec<(usize, String)>,
        samples: &[usize],
        matrix: &Matrix,
    ) -> Vec<usize> {
        let others = (0..samples.len()).filter(|&at| found.iter().all(|(suspect, _)| *suspect != at));
        let others = others.map(|at| samples[at]).collect();
        for (at, reason) in found {
            self.suspects.push(Suspect { sample: matrix.sample_names[samples[at]].clone(), kind, reason });
        }
        others
    }

    fn warnings(&self) -> Vec<Message> {
        let mut warnings = Vec::new();
        for alike in self.suspects.chunk_by(|a, b| a.kind == b.kind) {
            let together = if alike.len() > MOST_TOLD_APART { alike.len() } else { 1 };
            for suspects in alike.chunks(together) {
                let (first, names) = (&suspects[0], Vec::from_iter(suspects.iter().map(|one| one.sample.as_str())));
                let others = match &names[1..] {
                    [] => String::new(),
                    others => format!(
                        ". The like holds for {} ({})",
                        count(others.len(), "further sample"),
                        some_of(others, 8)
                    ),
                };
                let (code, advice) = match first.kind {
                    Suspicion::Failed => ("failed-sample", ""),
                    Suspicion::Outlier => ("outlying-sample", ""),
                    Suspicion::Mislabelled => ("mislabelled-sample", "Check the sample sheet and the tubes. "),
                    Suspicion::OtherSex => ("sample-of-another-sex", "Check the sample sheet and the tubes. "),
                };
                let (dropping, them) =
                    (flag("drop-samples", names.join(",")), if names.len() == 1 { "it" } else { "them" });
                let text = format!(
                    "the sample {} {}{others}. {advice}{dropping} leaves {them} out",
                    excerpt(&first.sample),
                    first.reason
                );
                warnings.push(Message::warning(code, text).about(names));
            }
        }
        warnings
    }
}
