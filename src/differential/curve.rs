//! The shapes that a gene may follow over time: a smooth trend, or a rhythm.

use std::f64::consts::TAU;

use super::linear_model::dot;
use crate::statistics::interpolated_quantile;

pub(crate) const PHASE: &str = "phase";
const CUBIC: usize = 4;

#[derive(Clone, Debug)]
pub(super) struct Curve {
    /// Each column has a number for each sample.
    pub columns: Vec<Vec<f64>>,
    /// A trend has none.
    pub period: Option<f64>,
    /// The sample with the earliest time.
    first: usize,
}

impl Curve {
    pub fn over(times: &[f64], period: Option<f64>) -> Self {
        let wave = |shape: fn(f64) -> f64, period: f64| times.iter().map(|time| shape(TAU * time / period)).collect();
        let columns =
            period.map_or_else(|| natural_spline(times), |period| vec![wave(f64::cos, period), wave(f64::sin, period)]);
        Self { columns, period, first: (0..times.len()).min_by(|&a, &b| times[a].total_cmp(&times[b])).unwrap_or(0) }
    }

    /// What `test.tsv` calls the [`measures`](Self::measures).
    pub fn names_of_measures(&self) -> &'static [&'static str] {
        if self.period.is_some() { &[PHASE, "amplitude"] } else { &["log2fc"] }
    }

    /// For a rhythm, the time of its peak and half its height. For a trend, its largest change.
    pub fn measures(&self, coefficients: &[f64]) -> Vec<f64> {
        match self.period {
            Some(period) => {
                let turns = (coefficients[1].atan2(coefficients[0]) / TAU).rem_euclid(1.0);
                vec![turns * period, self.change(coefficients) / 2.0]
            }
            None => vec![self.change(coefficients)],
        }
    }

    /// The height of a rhythm from trough to peak, or the farthest that a trend moves from its start.
    pub fn change(&self, coefficients: &[f64]) -> f64 {
        if self.period.is_some() {
            return 2.0 * coefficients[0].hypot(coefficients[1]);
        }
        let at = |sample: usize| -> f64 {
            self.columns.iter().zip(coefficients).map(|(column, size)| column[sample] * size).sum()
        };
        let start = at(self.first);
        let changes = (0..self.columns[0].len()).map(|sample| at(sample) - start);
        changes.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(f64::NAN)
    }
}

/// The three columns of R's `ns(times, 3)`. Other columns would give the same curve, but limma's F depends on them.
fn natural_spline(times: &[f64]) -> Vec<Vec<f64>> {
    let [start, early, late, end] =
        [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(|share| interpolated_quantile(&mut times.to_vec(), share));
    let knots = [&[start; CUBIC][..], &[early, late], &[end; CUBIC]].concat();
    // The first B-spline is left out, since the model has a mean.
    let splines_at = |time: f64, derivative: usize| {
        Vec::from_iter(
            (1..knots.len() - CUBIC).map(|spline| b_spline(&knots[spline..=spline + CUBIC], end, time, derivative)),
        )
    };

    // Two reflections turn the curvatures at the ends into the first two coordinates, which are then dropped.
    let first = Reflection::that_gathers(&splines_at(start, 2));
    let second = Reflection::that_gathers(&first.of(splines_at(end, 2))[1..]);
    let rows = Vec::from_iter(times.iter().map(|&time| second.of(first.of(splines_at(time, 0))[1..].to_vec())));
    (1..rows[0].len()).map(|column| rows.iter().map(|row| row[column]).collect()).collect()
}

/// The B-spline over these knots, or a derivative of it, by the recursion of Cox and de Boor. `end` is the last time.
fn b_spline(knots: &[f64], end: f64, time: f64, derivative: usize) -> f64 {
    let degree = knots.len() - 2;
    if degree == 0 {
        let is_inside = knots[0] <= time && (time < knots[1] || (knots[1] == end && knots[0] < end));
        return f64::from(is_inside);
    }
    let lower = |knots: &[f64]| {
        let width = knots[degree] - knots[0];
        if width > 0.0 { b_spline(knots, end, time, derivative.saturating_sub(1)) / width } else { 0.0 }
    };
    let (left, right) = (lower(&knots[..=degree]), lower(&knots[1..]));
    if derivative > 0 {
        degree as f64 * (left - right)
    } else {
        (time - knots[0]) * left + (knots[degree + 1] - time) * right
    }
}

/// Householder's reflection, as the normal of its mirror.
struct Reflection(Vec<f64>);

impl Reflection {
    /// The reflection that leaves this vector nothing but its first coordinate.
    fn that_gathers(vector: &[f64]) -> Self {
        let mut normal = vector.to_vec();
        normal[0] += dot(vector, vector).sqrt() * if vector[0] < 0.0 { -1.0 } else { 1.0 };
        Self(normal)
    }

    fn of(&self, vector: Vec<f64>) -> Vec<f64> {
        let share = 2.0 * dot(&self.0, &vector) / dot(&self.0, &self.0).max(f64::MIN_POSITIVE);
        vector.iter().zip(&self.0).map(|(value, normal)| value - share * normal).collect()
    }
}
