//! The colour key, which turns values into colours.

use super::numbers::{number, round_step_below, typeset};
use super::{Colours, FigureOptions};
use crate::look::colours::{MISSING, Rgb};
use crate::statistics::{Interpolation, quantile};

/// The share of the cells that the key usually covers.
pub(super) const COVERED: f64 = 0.98;
const STEPS: usize = 255;
/// The limits are rounded to a step that fits into their range at least this many times.
const LEAST_ROUND_STEPS: f64 = 6.0;

/// Where the key ends, unless the options say.
#[derive(Clone, Copy)]
pub(super) enum Limits {
    /// The ends are equally far from zero, and cover this share of the cells.
    AroundZero(f64),
    /// The ends cover this share of the cells.
    Covering(f64),
    /// The key starts at zero, and covers this share of the cells.
    FromZero(f64),
    Fixed([f64; 2]),
}

#[derive(Clone)]
pub(super) struct ColourKey {
    pub low: f64,
    middle: f64,
    pub high: f64,
    pub has_values_below: bool,
    pub has_values_above: bool,
    pub has_missing: bool,
    pub map: Vec<Rgb>,
}

impl ColourKey {
    /// The key of the cells. The options' limits and colours overrule the `usual` ones.
    pub fn of_cells(values: impl Iterator<Item = f64>, usual: Limits, options: &FigureOptions) -> Self {
        let colours = match (options.colours, usual) {
            (Colours::Auto, Limits::AroundZero(_)) => Colours::BlueRed,
            (Colours::Auto, _) if options.midpoint.is_some() => Colours::BlueRed,
            (Colours::Auto, _) => Colours::Viridis,
            (chosen, _) => chosen,
        };

        let values: Vec<f64> = values.collect();
        if let Some(middle) = options.midpoint {
            let from_the_middle = Vec::from_iter(values.iter().map(|value| value - middle));
            let around = || robust_limits(&from_the_middle, true, COVERED).map(|reach| middle + reach);
            let [low, high] = options.limit_pair().unwrap_or_else(around);
            return Self { middle, ..Self::new(&values, low, high, false, |share| colours.at(share)) };
        }

        let [low, high] = options.limit_pair().unwrap_or_else(|| match usual {
            Limits::AroundZero(covered) => robust_limits(&values, true, covered),
            Limits::Covering(covered) => robust_limits(&values, false, covered),
            Limits::FromZero(covered) => [0.0, robust_limits(&values, true, covered)[1]],
            Limits::Fixed(limits) => limits,
        });
        Self::new(&values, low, high, colours.diverges(), |share| colours.at(share))
    }

    /// The key of a bar. If the values have both signs, it is symmetric around zero, and a few extreme ones do not make
    /// the rest pale.
    pub fn of_annotation(values: &[f64], colours: Colours) -> Self {
        const COVERED_AROUND_ZERO: f64 = 0.95;
        let around_zero = colours.diverges() && has_both_signs(values);
        let [low, high] = robust_limits(values, around_zero, if around_zero { COVERED_AROUND_ZERO } else { 1.0 });
        Self::new(values, low, high, colours.diverges(), |share| colours.at(share))
    }

    pub fn new(values: &[f64], low: f64, high: f64, diverges: bool, colour_at: impl Fn(f64) -> Rgb) -> Self {
        // A limit that is a multiple of 0.1 may miss its number by a rounding error.
        let slack = 1e-9 * (high - low);
        Self {
            low,
            middle: if diverges && low < 0.0 && high > 0.0 { 0.0 } else { (low + high) / 2.0 },
            high,
            has_values_below: values.iter().any(|&value| value < low - slack),
            has_values_above: values.iter().any(|&value| value > high + slack),
            has_missing: values.iter().any(|value| value.is_nan()),
            map: (0..STEPS).map(|step| colour_at(step as f64 / (STEPS - 1) as f64)).collect(),
        }
    }

    pub fn colour(&self, value: f64) -> Rgb {
        let Self { low, middle, high, .. } = *self;
        let side = (value - middle) / if value < middle { middle - low } else { high - middle };
        if value.is_nan() {
            MISSING
        } else {
            self.map[((side.clamp(-1.0, 1.0) + 1.0) * (STEPS / 2) as f64 + 0.5) as usize]
        }
    }

    /// The values at the low end, the middle and the high end of the map.
    pub fn stops(&self) -> [f64; 3] {
        [self.low, self.middle, self.high]
    }

    /// The three stops as text, with saturation marked.
    pub fn labels(&self) -> [String; 3] {
        let [low, middle, high] = self.stops().map(|stop| typeset(&number(stop)));
        [
            if self.has_values_below { format!("≤\u{a0}{low}") } else { low },
            middle,
            if self.has_values_above { format!("≥\u{a0}{high}") } else { high },
        ]
    }
}

pub(super) fn has_both_signs(values: &[f64]) -> bool {
    values.iter().any(|&value| value < 0.0) && values.iter().any(|&value| value > 0.0)
}

/// Round limits from the quantiles. If those coincide, the extremes are taken. If all values are equal, the limits lie
/// 1 on either side.
fn robust_limits(values: &[f64], around_zero: bool, covered: f64) -> [f64; 2] {
    let measured = values.iter().filter(|value| !value.is_nan());
    let mut values: Vec<f64> = measured.map(|&value| if around_zero { value.abs() } else { value }).collect();
    if values.is_empty() {
        return [-1.0, 1.0];
    }

    for share in [covered, 1.0] {
        let [low, high] = covering(&mut values, share, around_zero);
        let are_apart = high - low > 1e-9 * high.abs() + 1e-30;
        if are_apart {
            return rounded_limits(low, high, covered == 1.0);
        }
    }
    let [low, high] = covering(&mut values, 1.0, around_zero);
    rounded_limits(low - 1.0, high + 1.0, false)
}

/// The limits that hold `share` of the values, which around zero are given without their sign.
fn covering(values: &mut [f64], share: f64, around_zero: bool) -> [f64; 2] {
    if around_zero {
        let reach = quantile(values, share, Interpolation::Nearest);
        return [-reach, reach];
    }
    [0.5 - share / 2.0, 0.5 + share / 2.0].map(|share| quantile(values, share, Interpolation::Nearest))
}

fn rounded_limits(low: f64, high: f64, outwards: bool) -> [f64; 2] {
    let step = round_step_below((high - low) / if outwards { LEAST_ROUND_STEPS / 2.0 } else { LEAST_ROUND_STEPS });
    let steps = if outwards {
        [(low / step + 1e-9).floor(), (high / step - 1e-9).ceil()]
    } else {
        [low, high].map(|limit| (limit / step).round())
    };
    steps.map(|steps| steps * step)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn key(values: &[f64], around_zero: bool) -> ColourKey {
        let limits = if around_zero { Limits::AroundZero(0.98) } else { Limits::Covering(0.98) };
        ColourKey::of_cells(values.iter().copied(), limits, &FigureOptions::default())
    }

    #[test]
    fn an_outlier_does_not_stretch_the_key() {
        let values: Vec<f64> = (-100..=200).map(|step| f64::from(step) / 100.0).chain([1e6]).collect();
        assert_eq!(key(&values, true).labels(), ["−2", "0", "≥\u{a0}2"]);
    }

    #[test]
    fn coinciding_quantiles_fall_back() {
        assert_eq!(key(&[[0.0; 200].as_slice(), &[3.0]].concat(), true).stops(), [-3.0, 0.0, 3.0]);
        assert_eq!(key(&[5.0; 9], false).labels(), ["4", "5", "6"]);
        assert_eq!(key(&[f64::NAN], true).colour(f64::NAN), MISSING);
    }

    #[test]
    fn the_key_of_a_bar_has_round_ends() {
        assert_eq!(ColourKey::of_annotation(&[5.0, 58.0, f64::NAN], Colours::Viridis).labels(), ["0", "30", "60"]);
        assert_eq!(ColourKey::of_annotation(&[-7.3, 9.9], Colours::BlueRed).labels(), ["−10", "0", "10"]);
    }
}
