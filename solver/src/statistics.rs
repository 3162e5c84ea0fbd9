//! The summaries that distances and objectives need of a list of numbers, in which NaN marks a missing value.

/// The mean of the measured values; NaN if there is none.
pub fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut sum = 0.0;
    let mut count = 0.0;
    for value in values.into_iter().filter(|value| !value.is_nan()) {
        sum += value;
        count += 1.0;
    }
    sum / count
}

/// Pearson's correlation over the places where both are measured. It is None if either is constant there.
pub fn correlation(a: &[f64], b: &[f64]) -> Option<f64> {
    let pairs = || a.iter().zip(b).filter(|(a, b)| !a.is_nan() && !b.is_nan());
    let (mean_a, mean_b) = (mean(pairs().map(|(&a, _)| a)), mean(pairs().map(|(_, &b)| b)));

    let (mut products, mut squares_a, mut squares_b) = (0.0, 0.0, 0.0);
    for (a, b) in pairs() {
        products += (a - mean_a) * (b - mean_b);
        squares_a += (a - mean_a).powi(2);
        squares_b += (b - mean_b).powi(2);
    }
    (squares_a > 0.0 && squares_b > 0.0).then(|| products / (squares_a.sqrt() * squares_b.sqrt()))
}

/// Which value a quantile takes when it falls between two.
#[derive(Clone, Copy)]
pub enum Interpolation {
    Lower,
    Nearest,
}

/// The value below which `share` of `values` lie; NaN if there is none. It reorders `values`, which must be measured.
///
/// ndarray-stats has quantiles too, but they take quadratic time on ties, and counts are mostly ties.
pub fn quantile(values: &mut [f64], share: f64, interpolation: Interpolation) -> f64 {
    let Some(last) = values.len().checked_sub(1) else { return f64::NAN };
    let position = share * last as f64;
    let index = match interpolation {
        Interpolation::Lower => position.floor(),
        Interpolation::Nearest => position.round(),
    };
    *values.select_nth_unstable_by(index as usize, f64::total_cmp).1
}

/// The positions of the measured values, smallest value first.
pub fn ascending(values: &[f64]) -> Vec<u32> {
    let mut positions: Vec<u32> = (0..values.len() as u32).filter(|&at| !values[at as usize].is_nan()).collect();
    positions.sort_by(|&a, &b| values[a as usize].total_cmp(&values[b as usize]));
    positions
}

/// Ranks from 1, with ties sharing their mean rank.
pub fn ranks(values: &[f64]) -> Vec<f64> {
    let sorted = ascending(values);
    let mut ranks = vec![f64::NAN; values.len()];
    let mut below = 0;
    for tie in sorted.chunk_by(|&a, &b| values[a as usize] == values[b as usize]) {
        for &at in tie {
            ranks[at as usize] = below as f64 + (tie.len() + 1) as f64 / 2.0;
        }
        below += tie.len();
    }
    ranks
}

/// At most `most` of the numbers below `size`, evenly spread.
pub fn evenly_spread(size: usize, most: usize) -> Vec<usize> {
    (0..most.min(size)).map(|at| at * size / most.min(size)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quantile_between_two_values_takes_the_one_asked_for() {
        let mut values = [40.0, 10.0, 30.0, 20.0];
        assert_eq!(quantile(&mut values, 0.6, Interpolation::Lower), 20.0);
        assert_eq!(quantile(&mut values, 0.6, Interpolation::Nearest), 30.0);
        assert_eq!(quantile(&mut values, 1.0, Interpolation::Lower), 40.0);
        assert!(quantile(&mut [], 0.5, Interpolation::Nearest).is_nan());
    }
}
