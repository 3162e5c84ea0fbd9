//! TSPLIB's distance functions, with its own rounding.

use super::Costs;
use crate::ingest::{Geometry, Instance, Weights};

impl Costs for Instance {
    fn len(&self) -> usize {
        self.size
    }

    fn between(&self, from: usize, to: usize) -> f64 {
        match &self.weights {
            _ if from == to => 0.0,
            Weights::Matrix(cells) => cells[from * self.size + to],
            Weights::Points(geometry, points) => rounded(*geometry, points[from], points[to]),
        }
    }

    fn is_symmetric(&self) -> bool {
        self.symmetric
    }

    fn is_whole(&self) -> bool {
        self.whole
    }
}

fn rounded(geometry: Geometry, a: [f64; 2], b: [f64; 2]) -> f64 {
    let squared = (a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2);
    // A cast is much faster than `floor` on plain x86-64.
    let truncated = |value: f64| value as i64 as f64;
    match geometry {
        Geometry::Euclidean => truncated(squared.sqrt() + 0.5),
        Geometry::Ceiling => squared.sqrt().ceil(),
        Geometry::Att => (squared / 10.0).sqrt().ceil(),
        Geometry::Geographic => {
            const EARTH_RADIUS: f64 = 6378.388;
            #[expect(clippy::approx_constant, reason = "TSPLIB's optima depend on this short pi")]
            const PI: f64 = 3.141592;
            let radians = |value: f64| PI * (value.trunc() + 5.0 * value.fract() / 3.0) / 180.0;
            let (a, b) = (a.map(radians), b.map(radians));
            let (q1, q2, q3) = ((a[1] - b[1]).cos(), (a[0] - b[0]).cos(), (a[0] + b[0]).cos());
            truncated(EARTH_RADIUS * (0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3)).clamp(-1.0, 1.0).acos() + 1.0)
        }
    }
}
