//! The statistics of a comparison.

use geneorder_solver::order::gap_percent;
use serde::{Deserialize, Serialize};

use super::runs::{Measure, MethodRuns};
use crate::evaluate::rank_sum_p;
use crate::statistics::{Divisor, mean, variance};

/// How one method did over its runs.
///
/// The scores of groups are `None` without groups, and the seconds are for a given order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MethodResult {
    /// The method's name as it was given, with any settings of its own.
    pub method: String,
    /// Whether the method follows only the outline of its paper.
    pub reconstruction: bool,
    /// How many runs there were.
    pub runs: usize,
    /// The lowest F(n) of any run.
    pub path_length_best: f64,
    /// The mean F(n) of the runs.
    pub path_length_mean: f64,
    /// The standard deviation of F(n).
    pub path_length_sd: f64,
    /// By how many percent the lowest F(n) exceeds the lower bound.
    pub gap_percent_best: Option<f64>,
    /// By how many percent the mean F(n) exceeds the lower bound.
    pub gap_percent_mean: Option<f64>,
    /// By how many percent the mean F(n) exceeds the optimum, if that was given.
    pub excess_percent_mean: Option<f64>,
    /// The highest S(n) of any run.
    pub group_score_best: Option<usize>,
    /// The mean S(n) of the runs.
    pub group_score_mean: Option<f64>,
    /// The standard deviation of S(n).
    pub group_score_sd: Option<f64>,
    /// The highest group reach of any run.
    pub group_reach_best: Option<f64>,
    /// The mean group reach of the runs.
    pub group_reach_mean: Option<f64>,
    /// The standard deviation of the group reach.
    pub group_reach_sd: Option<f64>,
    /// The seconds that the fastest run took, on one thread.
    pub seconds_best: Option<f64>,
    /// The mean seconds of a run.
    pub seconds_mean: Option<f64>,
    /// The standard deviation of the seconds.
    pub seconds_sd: Option<f64>,
    /// The mean share of the variance that 20 bands of rows explain. A TSPLIB instance has none.
    pub band_variance_20_mean: Option<f64>,
    /// The mean share of the variance that 100 bands of rows explain. A TSPLIB instance has none.
    pub band_variance_100_mean: Option<f64>,
}

/// A two-sided Wilcoxon rank-sum test between the runs of two methods.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RankSumTest {
    /// The name of the first method.
    pub method: String,
    /// The name of the method that it is tested against.
    pub against: String,
    /// The score's key in reports, such as `path_length`.
    pub measure: &'static str,
    /// The P value, which is not adjusted for the number of tests.
    pub p_value: f64,
}

#[derive(Clone, Copy)]
struct Spread {
    least: f64,
    most: f64,
    mean: f64,
    deviation: f64,
}

impl Spread {
    fn of(values: &[f64]) -> Option<Self> {
        let least = values.iter().copied().reduce(f64::min)?;
        let most = values.iter().copied().reduce(f64::max)?;

        // If all runs are equal, rounding must not make their mean differ from them.
        let mean = mean(values.iter().copied()).clamp(least, most);
        let variance = if least == most { 0.0 } else { variance(values.iter().copied(), Divisor::Sample) };
        Some(Self { least, most, mean, deviation: variance.sqrt() })
    }
}

impl MethodResult {
    pub(super) fn new(method: &MethodRuns, bound: Option<f64>, optimum: Option<f64>) -> Self {
        let spread = |measure: Measure| Spread::of(&method.values(measure));
        let length = spread(Measure::PathLength).expect("a method has a run");
        let score = spread(Measure::GroupScore);
        let reach = spread(Measure::GroupReach);
        let seconds = spread(Measure::Seconds);

        Self {
            method: method.name.clone(),
            reconstruction: method.is_reconstruction,
            runs: method.runs.len(),
            path_length_best: length.least,
            path_length_mean: length.mean,
            path_length_sd: length.deviation,
            gap_percent_best: bound.and_then(|bound| gap_percent(length.least, bound)),
            gap_percent_mean: bound.and_then(|bound| gap_percent(length.mean, bound)),
            excess_percent_mean: optimum.and_then(|optimum| gap_percent(length.mean, optimum)),
            group_score_best: score.map(|score| score.most as usize),
            group_score_mean: score.map(|score| score.mean),
            group_score_sd: score.map(|score| score.deviation),
            group_reach_best: reach.map(|reach| reach.most),
            group_reach_mean: reach.map(|reach| reach.mean),
            group_reach_sd: reach.map(|reach| reach.deviation),
            seconds_best: seconds.map(|seconds| seconds.least),
            seconds_mean: seconds.map(|seconds| seconds.mean),
            seconds_sd: seconds.map(|seconds| seconds.deviation),
            band_variance_20_mean: spread(Measure::BandVariance20).map(|bands| bands.mean),
            band_variance_100_mean: spread(Measure::BandVariance100).map(|bands| bands.mean),
        }
    }
}

pub(super) fn rank_sum_tests(methods: &[MethodRuns]) -> Vec<RankSumTest> {
    let mut tests = Vec::new();
    for (at, first) in methods.iter().enumerate() {
        for second in &methods[at + 1..] {
            tests.extend(Measure::SCORES.into_iter().filter_map(|measure| rank_sum_test(first, second, measure)));
        }
    }
    tests
}

fn rank_sum_test(first: &MethodRuns, second: &MethodRuns, measure: Measure) -> Option<RankSumTest> {
    let (x, y) = (first.values(measure), second.values(measure));
    // Repeats of a method without randomness are one observation, however many there are.
    (first.is_random && second.is_random && x.len() > 1 && y.len() > 1).then(|| RankSumTest {
        method: first.name.clone(),
        against: second.name.clone(),
        measure: measure.key(),
        p_value: rank_sum_p(&x, &y),
    })
}

/// The methods with the best mean of a score, of which there are several in a tie. If the score was not measured, there
/// are none.
pub(super) fn winners(methods: &[MethodRuns], measure: Measure) -> Vec<&str> {
    const RELATIVE_ROUNDING: f64 = 1e-12;

    let sign = if measure == Measure::PathLength { -1.0 } else { 1.0 };
    let merits: Vec<f64> = methods.iter().map(|method| sign * mean(method.values(measure))).collect();
    let best = merits.iter().copied().fold(f64::NAN, f64::max);
    let winners = methods.iter().zip(merits).filter(|(_, merit)| best - merit <= RELATIVE_ROUNDING * best.abs());
    winners.map(|(method, _)| method.name.as_str()).collect()
}
