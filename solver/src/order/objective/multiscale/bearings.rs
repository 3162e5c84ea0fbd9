//! What makes the same data give the same picture: where the search starts, and which way up its result stands.

use ndarray::{Array1, Array2, ArrayView1};
use rand::{RngExt, SeedableRng};

use crate::distance::{Costs, Profiles};
use crate::order::Random;
use crate::statistics::{ascending, correlation};

/// The rows in an order that depends only on their values. Identical rows keep the order that they have.
///
/// They are sorted along an arbitrary direction, so rows at equal steps through this order are a fair sample of all.
pub(super) fn by_content(profiles: &Profiles) -> Vec<u32> {
    let mut random = Random::seed_from_u64(0);
    let direction: Vec<f64> = profiles.row(0).iter().map(|_| random.random_range(-1.0..1.0)).collect();
    let place_of = |row: usize| -> f64 {
        profiles.row(row).iter().zip(&direction).map(|(value, step)| value * step).filter(|part| !part.is_nan()).sum()
    };
    let places: Vec<f64> = (0..profiles.len()).map(place_of).collect();

    let bits = |row: u32| profiles.row(row as usize).iter().map(|value| value.to_bits());
    let mut rows = Vec::from_iter(0..profiles.len() as u32);
    rows.sort_by(|&a, &b| places[a as usize].total_cmp(&places[b as usize]).then_with(|| bits(a).cmp(bits(b))));
    rows
}

/// If all the points lie on one line, as two centred samples do, their order along it is the best at every scale.
pub(super) fn along_one_line(points: &Array2<f64>) -> Option<Vec<u32>> {
    const RELATIVE_ROUNDING: f64 = 1e-6;
    let origin = points.outer_iter().min_by(|a, b| length(*a).total_cmp(&length(*b)))?;
    let farthest = points.outer_iter().map(|point| &point - &origin).max_by(|a, b| a.dot(a).total_cmp(&b.dot(b)))?;
    let direction = &farthest / length(farthest.view()).max(f64::MIN_POSITIVE);

    let mut places = Vec::new();
    for point in points.outer_iter() {
        let offset = &point - &origin;
        let place = offset.dot(&direction);
        let allowance = RELATIVE_ROUNDING * (place.abs() + RELATIVE_ROUNDING * length(point));
        if length((offset - place * &direction).view()) > allowance {
            return None;
        }
        places.push(place);
    }
    Some(ascending(&places))
}

/// Whether the rows that are high in the first columns come last. With one column, it asks that of the high rows.
pub fn is_upside_down(route: &[u32], profiles: &Profiles) -> bool {
    let middle = (route.len() as f64 - 1.0) / 2.0;
    let mut slope = 0.0;
    for (position, &row) in route.iter().enumerate() {
        slope += (position as f64 - middle) * lateness(profiles.row(row as usize));
    }
    slope < 0.0
}

/// How much a profile rises from its first columns to its last. Only its shape counts, so a wild cell has no extra say.
fn lateness(profile: &[f64]) -> f64 {
    if let [only] = profile {
        return -only;
    }
    let columns = Array1::range(0.0, profile.len() as f64, 1.0).to_vec();
    correlation(profile, &columns).unwrap_or(0.0)
}

fn length(point: ArrayView1<f64>) -> f64 {
    point.dot(&point).sqrt()
}
