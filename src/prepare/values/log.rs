//! The log step.

use serde::{Deserialize, Serialize};

use super::kind::{Judgement, Shape};
use super::normalise::Libraries;
use crate::matrix::Matrix;
use crate::message::{Message, Messages};
use crate::prepare::{Log, ValueKind};
use crate::statistics::{change_each_row, of_each_row, range_of};
use crate::words::{count, excerpt, some_of};

/// A cell has a few thousand reads. Per million, one read would be hundreds, and adding 1 would not tame it.
const SIZE_OF_A_CELL: f64 = 1e4;
const MILLION: f64 = 1e6;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct LogStep {
    /// The step that is applied, which is never `Auto`.
    pub applied: Log,
    /// Whether the step follows from the kind of values, and was not stated.
    pub is_automatic: bool,
    /// What `log2p1` adds to each value.
    pub pseudo_count: f64,
    /// The library size that `log-cpm` scales each sample to.
    pub per: f64,
}

impl LogStep {
    pub const NONE: Self = Self::stated(Log::None);

    const fn stated(applied: Log) -> Self {
        Self { applied, is_automatic: false, pseudo_count: 1.0, per: MILLION }
    }

    /// A stated step is taken to the letter. Otherwise the kind sets it, and it is fitted to the scale of the values.
    pub(in crate::prepare) fn choose(stated: Log, values: &Judgement, shape: &Shape) -> Self {
        if stated != Log::Auto {
            return Self::stated(stated);
        }

        let applied = match values.kind {
            ValueKind::Intensity if shape.least < 1.0 => Log::Log2p1,
            kind => kind.treatment().log,
        };
        Self {
            applied,
            is_automatic: true,
            pseudo_count: if applied == Log::Log2p1 { pseudo_count(values, shape) } else { 1.0 },
            per: if values.kind == ValueKind::CellCounts { SIZE_OF_A_CELL } else { MILLION },
        }
    }

    /// The step as a formula, in which `noun` stands for a value.
    pub fn formula_of(&self, noun: &str) -> String {
        match self.applied {
            Log::Auto | Log::None => noun.to_owned(),
            Log::Log2 => format!("log2({noun})"),
            Log::Log2p1 => format!("log2({noun} + {})", self.pseudo_count),
            Log::Log10 => format!("log10({noun})"),
            Log::LogCpm => format!("log2({} + 1)", self.scaled_unit().0),
        }
    }

    /// The abbreviation of what `log-cpm` scales counts to, and its meaning.
    pub fn scaled_unit(&self) -> (&'static str, &'static str) {
        if self.per == MILLION { ("CPM", "counts per million") } else { ("CP10K", "counts per 10,000") }
    }

    /// The value of one count after `log-cpm`. An empty library keeps its zeros, since their logs would be zero too.
    pub(in crate::prepare) fn of_count(&self, count: f64, library_size: f64) -> f64 {
        self.before_the_log(count, library_size).log2()
    }

    fn before_the_log(&self, count: f64, library_size: f64) -> f64 {
        count / if library_size > 0.0 { library_size } else { 1.0 } * self.per + 1.0
    }

    /// One value of a cell with this library size, after a step that leaves zeros as they are.
    #[inline]
    pub(in crate::prepare) fn of_a_cell(&self, value: f64, library_size: f64) -> f64 {
        match self.applied {
            Log::LogCpm => self.of_count(value.max(0.0), library_size),
            Log::Log2p1 => (value.max(0.0) + 1.0).log2(),
            _ => value,
        }
    }

    /// Whether zero is in the range of this log.
    pub fn adds_one(&self) -> bool {
        matches!(self.applied, Log::Log2p1 | Log::LogCpm)
    }

    /// Returns how many values were outside the range of the log.
    pub(in crate::prepare) fn apply(
        &self,
        matrix: &mut Matrix,
        libraries: &Libraries,
        messages: &mut Messages,
    ) -> usize {
        if self.applied != Log::LogCpm {
            libraries.equalise(&mut matrix.values);
        }
        if self.applied == Log::None {
            return 0;
        }
        let out_of_range = self.bring_into_range(matrix, messages);

        match self.applied {
            Log::Auto | Log::None => {}
            Log::Log2 => change_each_value(matrix, f64::log2),
            Log::Log10 => change_each_value(matrix, f64::log10),
            Log::Log2p1 => change_each_value(matrix, |value| (value + self.pseudo_count).log2()),
            Log::LogCpm => {
                messages.extend(warning_of_empty_libraries(matrix));
                change_each_row(&mut matrix.values, |gene| {
                    // The divisions go faster in a loop of their own.
                    for (count, &library_size) in gene.iter_mut().zip(&libraries.sizes) {
                        *count = self.before_the_log(*count, library_size);
                    }
                    gene.iter_mut().for_each(|value| *value = value.log2());
                });
            }
        }
        out_of_range
    }

    /// Floors the values that the log cannot take, or makes them missing, and returns their number.
    fn bring_into_range(&self, matrix: &mut Matrix, messages: &mut Messages) -> usize {
        let (stand_in, treatment) = if self.adds_one() {
            (0.0, "below zero (negative) floored at zero")
        } else {
            (f64::NAN, "of zero or less treated as missing")
        };

        let mut changed = 0;
        let mut first = None;
        let is_outside = |value: f64| value < 0.0 || (value == 0.0 && !self.adds_one());
        let has_any = of_each_row(&matrix.values, |_, gene| is_outside(range_of(gene).0));
        for gene in (0..has_any.len()).filter(|&gene| has_any[gene]) {
            for (sample, value) in
                matrix.values.row_mut(gene).into_iter().enumerate().filter(|(_, value)| is_outside(**value))
            {
                *value = stand_in;
                changed += 1;
                first.get_or_insert((gene, sample));
            }
        }

        if let Some((gene, sample)) = first {
            let (gene, sample) = (excerpt(&matrix.gene_ids[gene]), excerpt(&matrix.sample_names[sample]));
            let (values, formula) = (count(changed, "value"), self.formula_of("x"));
            let text = format!("{values} {treatment} for {formula}, first at gene {gene}, sample {sample}");
            messages.push(Message::warning("values-outside-the-log", text));
        }
        changed
    }
}

fn change_each_value(matrix: &mut Matrix, change: impl Fn(f64) -> f64 + Send + Sync) {
    change_each_row(&mut matrix.values, |gene| gene.iter_mut().for_each(|value| *value = change(*value)));
}

/// Adding 1 suits TPM and normalised counts. It would flatten shares of a sample and other tiny values, and leave a gulf between zero and the
/// lowest of very large values. Those get the power of ten just below their own low values.
fn pseudo_count(values: &Judgement, shape: &Shape) -> f64 {
    /// Percentages sum to 100 at each of up to eight ranks of a taxonomy.
    const BEYOND_SHARES: f64 = 1000.0;
    /// A genome's TPM may have as low a median as this, but then reaches far higher.
    const TINY_MEDIAN: f64 = 0.3;
    const TINY_TOP: f64 = 10.0;
    let power_below = |value: f64| format!("1e{}", value.log10().floor()).parse().unwrap_or(1.0);

    let is_per_million = values.kind == ValueKind::Abundance && values.unit.is_some();
    let are_shares = shape.totals.iter().all(|&total| total <= BEYOND_SHARES);
    let are_tiny = shape.above_zero.median < TINY_MEDIAN && shape.above_zero.percentile_99 < TINY_TOP;
    if (is_per_million && !are_tiny) || shape.least < 0.0 {
        1.0
    } else if are_shares || are_tiny {
        f64::min(power_below(shape.above_zero.percentile_10), 1.0)
    } else if shape.least == 0.0 {
        f64::max(power_below(shape.above_zero.least), 1.0)
    } else {
        1.0
    }
}

fn warning_of_empty_libraries(matrix: &Matrix) -> Option<Message> {
    let mut empty = Vec::new();
    for (name, counts) in matrix.sample_names.iter().zip(matrix.values.columns()) {
        if !counts.iter().any(|&count| count > 0.0) && counts.iter().any(|&count| count == 0.0) {
            empty.push(name);
        }
    }

    let samples = count(empty.len(), "sample");
    (!empty.is_empty()).then(|| {
        let text = format!("{samples} with no counts ({}); `--samples` leaves samples out", some_of(&empty, 5));
        Message::warning("samples-without-counts", text).about(&empty)
    })
}
