//! Round numbers for keys and axes, and their texts.

use std::ops::Range;

/// The shortest text for a number, without the noise of rounding.
pub(super) fn number(value: f64) -> String {
    let clean: f64 = format!("{value:.9e}").parse().unwrap_or(value) + 0.0;
    if clean == 0.0 || (1e-4..1e7).contains(&clean.abs()) { clean.to_string() } else { format!("{clean:e}") }
}

/// Replaces the hyphen of a negative number by a minus sign.
pub(super) fn typeset(number: &str) -> String {
    number.replace('-', "−")
}

/// The greatest of 1, 2 and 5 times a power of ten that is at most `rough`.
pub(super) fn round_step_below(rough: f64) -> f64 {
    let power = 10f64.powf(rough.log10().floor());
    power * [5.0, 2.0].into_iter().find(|factor| factor * power <= rough).unwrap_or(1.0)
}

/// The round numbers in a range that lie as close together as they can, but at least `least_step` apart.
pub(super) fn round_ticks(range: &Range<f64>, least_step: f64) -> Vec<f64> {
    let power = 10f64.powf(least_step.log10().floor());
    let step = power * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= least_step).unwrap_or(10.0);
    let multiples = (range.start / step).ceil() as i64..=(range.end / step).floor() as i64;
    multiples.map(|multiple| multiple as f64 * step).collect()
}

/// A range that is a little wider than the values, and never empty.
pub(super) fn range_of(values: impl IntoIterator<Item = f64>) -> Range<f64> {
    let (mut least, mut most) = (f64::INFINITY, f64::NEG_INFINITY);
    for value in values {
        least = least.min(value);
        most = most.max(value);
    }

    let pad = (0.05 * (most - least)).max(1e-4 * most.abs());
    if pad > 0.0 && pad.is_finite() { least - pad..most + pad } else { -1.0..1.0 }
}

/// How far along a range a value lies, from 0 to 1.
pub(super) fn share_of(value: f64, range: &Range<f64>) -> f64 {
    (value - range.start) / (range.end - range.start)
}
