//! The distances between cities, rounded as TSPLIB95 defines them.

use super::Costs;
use crate::instance::{Geometry, Instance, Point, Weights};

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
        self.is_symmetric
    }

    fn is_whole(&self) -> bool {
        self.is_whole
    }
}

fn rounded(geometry: Geometry, a: Point, b: Point) -> f64 {
    let squared = (a.x - b.x).powi(2) + (a.y - b.y).powi(2);
    match geometry {
        Geometry::Euclidean => truncated(squared.sqrt() + 0.5),
        Geometry::Ceiling => squared.sqrt().ceil(),
        Geometry::Att => (squared / 10.0).sqrt().ceil(),
        Geometry::Geographic => truncated(great_circle(a, b) + 1.0),
    }
}

/// A cast is much faster than `floor` on plain x86-64.
fn truncated(value: f64) -> f64 {
    value as i64 as f64
}

/// The distance in kilometres between two points, which are given in degrees and minutes.
fn great_circle(a: Point, b: Point) -> f64 {
    const EARTH_RADIUS: f64 = 6378.388;
    #[expect(clippy::approx_constant, reason = "TSPLIB's optima depend on this short pi")]
    const PI: f64 = 3.141592;
    let radians = |value: f64| PI * (value.trunc() + 5.0 * value.fract() / 3.0) / 180.0;

    let across = (radians(a.y) - radians(b.y)).cos();
    let apart = (radians(a.x) - radians(b.x)).cos();
    let together = (radians(a.x) + radians(b.x)).cos();
    EARTH_RADIUS * (0.5 * ((1.0 + across) * apart - (1.0 - across) * together)).clamp(-1.0, 1.0).acos()
}
