//! Cleveland's (1979) robust locally weighted regression, with the settings that R gives it.

use crate::statistics::{mean, median};

/// The fit is repeated this often, each time with less weight on the points that lay far from it.
const ROBUST_ROUNDS: usize = 3;
/// A line is fitted only about once in this share of the range, and the points between are interpolated.
const STEP: f64 = 0.01;
/// A point that lies this many median residuals from the curve gets no weight.
const FARTHEST_RESIDUAL: f64 = 6.0;
/// Distances within this share of zero or of the limit count as zero or as the limit.
const MARGIN: f64 = 0.001;

/// Points joined by straight lines. Beyond its ends, the curve stays level.
pub(super) struct Curve {
    /// The places of the points, in ascending order.
    x: Vec<f64>,
    y: Vec<f64>,
    /// The range is cut into equal parts, and this has the number of points before each. It spares a search.
    points_before: Vec<u32>,
    parts_in_a_unit: f64,
}

impl Curve {
    fn through(x: Vec<f64>, y: Vec<f64>) -> Self {
        const PARTS: usize = 4096;
        let mut curve =
            Self { points_before: Vec::new(), parts_in_a_unit: PARTS as f64 / (x[x.len() - 1] - x[0]), x, y };
        let points_before = |part: usize| curve.x.partition_point(|&place| curve.part_of(place) < part) as u32;
        curve.points_before = (0..=PARTS).map(points_before).collect();
        curve
    }

    fn part_of(&self, x: f64) -> usize {
        ((x - self.x[0]) * self.parts_in_a_unit) as u32 as usize
    }

    /// The trend through these points, of which the share `span` shape it at each place. It needs at least two.
    pub fn lowess(mut points: Vec<(f64, f64)>, span: f64) -> Option<Self> {
        if points.len() < 2 {
            return None;
        }
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (x, y): (Vec<f64>, Vec<f64>) = points.into_iter().unzip();
        let neighbours = ((span * x.len() as f64 + 1e-7) as usize).clamp(2, x.len());
        let mut smoother = Smoother { robustness: vec![1.0; x.len()], x, y, neighbours };

        let mut curve = smoother.curve();
        for _ in 0..ROBUST_ROUNDS {
            if !smoother.weigh_by_residuals(&curve) {
                break;
            }
            curve = smoother.curve();
        }
        Some(curve)
    }

    #[inline]
    pub fn at(&self, x: f64) -> f64 {
        let mut passed = self.points_before[self.part_of(x).min(self.points_before.len() - 1)] as usize;
        while self.x.get(passed).is_some_and(|&place| place <= x) {
            passed += 1;
        }
        match passed {
            0 => self.y[0],
            after if after == self.x.len() => self.y[after - 1],
            after => {
                let share = (x - self.x[after - 1]) / (self.x[after] - self.x[after - 1]);
                self.y[after - 1] + share * (self.y[after] - self.y[after - 1])
            }
        }
    }

    pub fn stays_above_zero(&self) -> bool {
        self.y.iter().all(|&y| y > 0.0)
    }
}

struct Smoother {
    x: Vec<f64>,
    y: Vec<f64>,
    robustness: Vec<f64>,
    /// How many of the nearest points shape the curve at each place.
    neighbours: usize,
}

impl Smoother {
    fn range(&self) -> f64 {
        self.x[self.x.len() - 1] - self.x[0]
    }

    fn curve(&self) -> Curve {
        let x = &self.x;
        let (mut places, mut heights) = (Vec::new(), Vec::new());
        let (mut point, mut first_neighbour) = (0, 0);
        while point < x.len() {
            let is_nearer_on_the_right =
                |first: usize| x.get(first + self.neighbours).is_some_and(|next| next - x[point] < x[point] - x[first]);
            while is_nearer_on_the_right(first_neighbour) {
                first_neighbour += 1;
            }
            places.push(x[point]);
            heights.push(self.local_line_at(x[point], first_neighbour).unwrap_or(self.y[point]));

            let after_its_ties = x.partition_point(|&place| place <= x[point]);
            let last_within_a_step = x.partition_point(|&place| place <= x[point] + STEP * self.range()) - 1;
            point = after_its_ties.max(last_within_a_step);
        }
        Curve::through(places, heights)
    }

    /// The height at `place` of the line through its neighbours. It is None if none of them has any weight.
    fn local_line_at(&self, place: f64, first: usize) -> Option<f64> {
        let reach = f64::max(place - self.x[first], self.x[first + self.neighbours - 1] - place);
        let near = first..self.x.partition_point(|&x| x - place <= reach);
        let weight_of = |at: usize| self.robustness[at] * tapered((self.x[at] - place).abs(), reach, 3);
        let weights: Vec<f64> = near.clone().map(weight_of).collect();
        let total = Some(weights.iter().sum::<f64>()).filter(|&total| total > 0.0)?;
        let weighted_mean = |of: &dyn Fn(usize) -> f64| {
            near.clone().zip(&weights).map(|(at, weight)| weight * of(at)).sum::<f64>() / total
        };

        let (middle, height) = (weighted_mean(&|at| self.x[at]), weighted_mean(&|at| self.y[at]));
        let spread = weighted_mean(&|at| (self.x[at] - middle).powi(2));
        if spread.sqrt() <= MARGIN * self.range() {
            return Some(height);
        }
        let slope = weighted_mean(&|at| (self.x[at] - middle) * self.y[at]) / spread;
        Some(height + slope * (place - middle))
    }

    /// Returns false if the curve goes through most of the points already, so that no weights can be made.
    fn weigh_by_residuals(&mut self, curve: &Curve) -> bool {
        let residuals: Vec<f64> = self.x.iter().zip(&self.y).map(|(&x, y)| (y - curve.at(x)).abs()).collect();
        let limit = FARTHEST_RESIDUAL * median(&mut residuals.clone());
        if limit <= 1e-7 * mean(residuals.iter().copied()) {
            return false;
        }
        self.robustness = residuals.iter().map(|&residual| tapered(residual, limit, 2)).collect();
        true
    }
}

/// A weight that falls from 1 to 0 at the limit. The power 3 gives the tricube, and 2 the bisquare.
fn tapered(distance: f64, limit: f64, power: i32) -> f64 {
    if distance <= MARGIN * limit {
        1.0
    } else if distance <= (1.0 - MARGIN) * limit {
        (1.0 - (distance / limit).powi(power)).powi(power)
    } else {
        0.0
    }
}
