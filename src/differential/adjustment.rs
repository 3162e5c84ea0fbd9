//! One entry of `--adjust-for`: groups such as patients or batches, or a measurement such as age.

use super::factor::Factor;
use super::linear_model::Term;
use crate::error::Result;
use crate::matrix::Matrix;
use crate::words::plain;

/// Whole numbers under a name with one of these words are the labels of groups, however many there are.
const WORDS_FOR_GROUPS: [&str; 15] = [
    "batch",
    "pair",
    "patient",
    "subject",
    "donor",
    "mouse",
    "animal",
    "individual",
    "litter",
    "plate",
    "lane",
    "block",
    "rep",
    "experiment",
    "site",
];
/// Whole numbers under these names are measurements, however few there are.
const NAMES_OF_MEASUREMENTS: [&str; 5] = ["age", "rin", "bmi", "pmi", "weight"];
/// Under any other name, more different whole numbers than this are measurements, unless all are equally common.
const MOST_NUMBERED_GROUPS: usize = 6;

#[derive(Clone, Debug)]
pub(crate) struct Adjustment {
    pub factor: Factor,
    /// The number of each level, if they are measurements.
    numbers: Option<Vec<f64>>,
}

impl Adjustment {
    pub(super) fn of(matrix: &Matrix, name: &str) -> Result<Self> {
        let factor = Factor::of(matrix, &[name])?;
        let numbers: Option<Vec<f64>> =
            factor.levels.iter().map(|level| level.parse().ok().filter(|number: &f64| number.is_finite())).collect();
        Ok(Self { numbers: numbers.filter(|numbers| !are_labels(numbers, &factor)), factor })
    }

    pub fn is_of_groups(&self) -> bool {
        self.numbers.is_none()
    }

    pub fn in_words(&self) -> String {
        if self.is_of_groups() { self.factor.title() } else { format!("{} as a number", self.factor.title()) }
    }

    pub(super) fn as_a_term(&self) -> Term {
        match &self.numbers {
            Some(numbers) => Term::Numbers(self.factor.of_sample.iter().map(|&level| numbers[level]).collect()),
            None => self.factor.as_a_term(),
        }
    }
}

fn are_labels(numbers: &[f64], factor: &Factor) -> bool {
    let (name, members) = (plain(&factor.title()), factor.members());
    let are_balanced = members.iter().all(|samples| samples.len() == members[0].len() && samples.len() > 1);
    let are_few = numbers.len() <= MOST_NUMBERED_GROUPS && numbers.len() < factor.of_sample.len();
    let could_be_labels =
        numbers.iter().all(|number| number.fract() == 0.0) && !NAMES_OF_MEASUREMENTS.contains(&name.as_str());
    could_be_labels && (are_balanced || are_few || WORDS_FOR_GROUPS.iter().any(|word| name.contains(word)))
}
