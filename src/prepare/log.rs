//! The log step.

mod guess;

use ndarray::Array2;

use super::normalise::Libraries;
use super::{Log, Normalise, PrepareOptions, Relation};
use crate::matrix::Matrix;
use crate::words::{count, excerpt, name_of, some_of};

#[derive(Clone, Copy, Debug)]
pub(crate) struct LogStep {
    /// The step that is applied, which is never `Auto`.
    pub applied: Log,
    /// What the values were taken for, if the step was chosen from them.
    pub guess: Option<&'static str>,
}

impl LogStep {
    /// If the values turn out to be a mass spectrometer's, their zeros become missing.
    pub(super) fn choose(
        options: &PrepareOptions,
        relation: Option<Relation>,
        matrix: &mut Matrix,
        warnings: &mut Vec<String>,
    ) -> Self {
        if options.log != Log::Auto {
            return Self { applied: options.log, guess: None };
        }
        if let Some(relation) = relation {
            return Self { applied: Log::None, guess: Some(relation.text()) };
        }
        if options.normalise.is_some_and(Normalise::is_for_counts) {
            return Self { applied: Log::LogCpm, guess: Some("counts") };
        }
        let Some(guess) = guess::guess(&matrix.values, matrix.origin.quantity) else {
            return Self { applied: Log::None, guess: None };
        };

        if guess.is_zero_missing {
            warnings.extend(make_zeros_missing(&mut matrix.values, guess.step));
        }
        Self { applied: guess.step, guess: Some(guess.kind) }
    }

    /// Whether the values look logged already. Whole numbers from zero up never do, since they could be counts however
    /// small they are.
    pub(super) fn finds_logged(matrix: &Matrix) -> bool {
        let could_be_counts =
            matrix.values.iter().all(|value| value.is_nan() || (*value >= 0.0 && value.fract() == 0.0));
        !could_be_counts
            && guess::guess(&matrix.values, matrix.origin.quantity).is_some_and(|guess| guess.step == Log::None)
    }

    /// Says what was done, why, and which flag changes it.
    pub fn explanation(&self) -> String {
        let done = if self.applied == Log::None {
            "none".to_owned()
        } else {
            format!("{}, that is {}", name_of(self.applied), self.formula())
        };
        match self.guess {
            Some(guess) => format!("{done}; the values look like {guess} (override with --log)"),
            None => done,
        }
    }

    pub fn formula(&self) -> &'static str {
        match self.applied {
            Log::Auto | Log::None => "x",
            Log::Log2 => "log2(x)",
            Log::Log2p1 => "log2(x + 1)",
            Log::Log10 => "log10(x)",
            Log::LogCpm => "log2(CPM + 1)",
        }
    }

    /// Whether zero is in the range of this log.
    pub fn adds_one(&self) -> bool {
        matches!(self.applied, Log::Log2p1 | Log::LogCpm)
    }

    /// Returns how many values were outside the range of the log.
    pub(super) fn apply(&self, matrix: &mut Matrix, libraries: &Libraries, warnings: &mut Vec<String>) -> usize {
        if libraries.factors.is_some() && self.applied != Log::LogCpm {
            libraries.equalise(&mut matrix.values);
        }
        if self.applied == Log::None {
            return 0;
        }
        let out_of_range = self.bring_into_range(matrix, warnings);

        match self.applied {
            Log::Auto | Log::None => {}
            Log::Log2 => matrix.values.mapv_inplace(f64::log2),
            Log::Log10 => matrix.values.mapv_inplace(f64::log10),
            Log::Log2p1 => matrix.values.mapv_inplace(|value| (value + 1.0).log2()),
            Log::LogCpm => {
                warnings.extend(warning_of_empty_libraries(matrix));
                for (mut sample, &library_size) in matrix.values.columns_mut().into_iter().zip(&libraries.sizes) {
                    sample.mapv_inplace(|count| log_counts_per_million(count, library_size));
                }
            }
        }
        out_of_range
    }

    /// Floors the values that the log cannot take, or makes them missing, and returns their number.
    fn bring_into_range(&self, matrix: &mut Matrix, warnings: &mut Vec<String>) -> usize {
        let (stand_in, treatment) = if self.adds_one() {
            (0.0, "below zero (negative) floored at zero")
        } else {
            (f64::NAN, "of zero or less treated as missing")
        };

        let mut changed = 0;
        let mut first = None;
        for (cell, value) in matrix.values.indexed_iter_mut() {
            if *value < 0.0 || (*value == 0.0 && !self.adds_one()) {
                *value = stand_in;
                changed += 1;
                first.get_or_insert(cell);
            }
        }

        if let Some((gene, sample)) = first {
            let (gene, sample) = (excerpt(&matrix.gene_ids[gene]), excerpt(&matrix.sample_names[sample]));
            let (values, formula) = (count(changed, "value"), self.formula());
            warnings.push(format!("{values} {treatment} for {formula}, first at gene {gene}, sample {sample}"));
        }
        changed
    }
}

/// Makes each zero missing, and returns a warning if there was any.
fn make_zeros_missing(values: &mut Array2<f64>, step: Log) -> Option<String> {
    let mut zeros = 0;
    for value in values.iter_mut().filter(|value| **value == 0.0) {
        *value = f64::NAN;
        zeros += 1;
    }

    let keeping = if step == Log::None { "none" } else { "log2p1" };
    let reason = "in proteomics a zero means that nothing was measured";
    (zeros > 0)
        .then(|| format!("{} treated as missing, since {reason}; --log {keeping} keeps them", count(zeros, "zero")))
}

fn warning_of_empty_libraries(matrix: &Matrix) -> Option<String> {
    let mut empty = Vec::new();
    for (name, counts) in matrix.sample_names.iter().zip(matrix.values.columns()) {
        if counts.iter().any(|&count| count == 0.0) && !counts.iter().any(|&count| count > 0.0) {
            empty.push(name);
        }
    }

    let samples = count(empty.len(), "sample");
    (!empty.is_empty())
        .then(|| format!("{samples} with no counts ({}); --samples leaves samples out", some_of(&empty, 5)))
}

/// An empty library keeps its zeros, since their logs would be zero too.
pub(super) fn log_counts_per_million(count: f64, library_size: f64) -> f64 {
    if library_size > 0.0 { (count / library_size * 1e6 + 1.0).log2() } else { count }
}

/// The log step that these values seem to need, when nothing else is known about them.
pub(super) fn guess_step(values: &Array2<f64>) -> Log {
    guess::guess(values, None).map_or(Log::None, |guess| guess.step)
}
