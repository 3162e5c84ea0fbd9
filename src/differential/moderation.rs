//! Moderated t and F tests (Smyth 2004). A few replicates estimate a gene's variance poorly, so it is pulled towards what
//! is usual among all genes.

use statrs::function::beta::checked_beta_reg;
use statrs::function::gamma::{checked_gamma_ur, digamma};

use super::linear_model::{Effect, Fit};
use crate::statistics::{Divisor, mean, median, variance};

/// A variance of zero has no log, so it is raised to this share of the median, as limma does.
const LEAST_SHARE_OF_THE_MEDIAN: f64 = 1e-5;
/// Beyond this many degrees of freedom, the F distribution is taken to be its limit.
const COUNTLESS: f64 = 1e6;

/// How the genes' true variances are spread: as if each had been estimated once before, with this result.
pub(super) struct Prior {
    variance: f64,
    /// This is infinite if the genes differ no more than their estimates would by chance.
    freedom: f64,
    /// The residual degrees of freedom of all genes together. No test can have more.
    pooled_freedom: f64,
}

impl Prior {
    /// Matches the mean and the variance of the logged variances (section 6.2 of the paper).
    pub fn of<'a>(fits: impl Iterator<Item = &'a Fit>) -> Self {
        let replicated: Vec<&Fit> = fits.filter(|fit| fit.residual_freedom > 0).collect();
        let pooled_freedom = replicated.iter().map(|fit| fit.residual_freedom as f64).sum();
        let mut variances: Vec<f64> = replicated.iter().map(|fit| fit.variance()).collect();
        if variances.len() < 2 {
            return Self { variance: 0.0, freedom: 0.0, pooled_freedom };
        }

        let usual = Some(median(&mut variances.clone())).filter(|&median| median > 0.0).unwrap_or(1.0);
        for variance in &mut variances {
            *variance = variance.max(LEAST_SHARE_OF_THE_MEDIAN * usual);
        }
        let halves = || replicated.iter().map(|fit| fit.residual_freedom as f64 / 2.0);
        let logs: Vec<f64> =
            variances.iter().zip(halves()).map(|(variance, half)| variance.ln() - digamma(half) + half.ln()).collect();

        let beyond_chance = variance(logs.iter().copied(), Divisor::Sample) - mean(halves().map(trigamma));
        if beyond_chance <= 0.0 {
            return Self { variance: mean(variances), freedom: f64::INFINITY, pooled_freedom };
        }
        let half = inverse_trigamma(beyond_chance);
        Self { variance: (mean(logs) + digamma(half) - half.ln()).exp(), freedom: 2.0 * half, pooled_freedom }
    }

    fn moderated_variance(&self, fit: &Fit) -> f64 {
        if self.freedom.is_infinite() {
            return self.variance;
        }
        let own_squares = if fit.residual_freedom == 0 { 0.0 } else { fit.residual_squares };
        (self.freedom * self.variance + own_squares) / (self.freedom + fit.residual_freedom as f64)
    }

    /// The two-sided P value of one comparison.
    pub fn p_value_of(&self, effect: Effect, fit: &Fit) -> f64 {
        self.p_value_of_squares(effect.size * effect.size / effect.relative_variance, 1, fit)
    }

    /// The P value of a sum of squares that is explained with these degrees of freedom.
    pub fn p_value_of_squares(&self, squares: f64, freedom: usize, fit: &Fit) -> f64 {
        let of_the_noise = self.freedom + fit.residual_freedom as f64;
        // As in limma, only a t test is held to the pooled degrees of freedom.
        let of_the_noise = if freedom == 1 { of_the_noise.min(self.pooled_freedom) } else { of_the_noise };
        let f = if freedom == 0 { f64::NAN } else { squares / freedom as f64 / self.moderated_variance(fit) };
        upper_tail_of_f(f, freedom as f64, of_the_noise)
    }
}

/// The chance of this F or a larger one. It is NaN if F is.
fn upper_tail_of_f(f: f64, numerator: f64, denominator: f64) -> f64 {
    match f {
        _ if f.is_nan() || denominator == 0.0 => f64::NAN,
        0.0 => 1.0,
        f64::INFINITY => 0.0,
        _ if denominator > COUNTLESS => checked_gamma_ur(numerator / 2.0, numerator * f / 2.0).unwrap_or(f64::NAN),
        _ => checked_beta_reg(denominator / 2.0, numerator / 2.0, denominator / (denominator + numerator * f))
            .unwrap_or(f64::NAN),
    }
}

/// The second derivative of the log of the gamma function, which statrs lacks.
fn trigamma(mut x: f64) -> f64 {
    /// From here on, the asymptotic series is exact to 13 digits.
    const LARGE: f64 = 12.0;

    let mut sum = 0.0;
    while x < LARGE {
        sum += 1.0 / (x * x);
        x += 1.0;
    }
    let bernoulli_numbers = [1.0 / 6.0, -1.0 / 30.0, 1.0 / 42.0, -1.0 / 30.0, 5.0 / 66.0];
    let series: f64 = bernoulli_numbers.iter().zip(1..).map(|(number, term)| number / x.powi(2 * term + 1)).sum();
    sum + 1.0 / x + 0.5 / (x * x) + series
}

/// Trigamma only falls, so halving the range finds where it has this value.
fn inverse_trigamma(value: f64) -> f64 {
    let (mut low, mut high): (f64, f64) = (1e-9, 1e18);
    for _ in 0..100 {
        let middle = (low * high).sqrt();
        if trigamma(middle) > value { low = middle } else { high = middle }
    }
    high
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    #[test]
    fn trigamma_has_its_known_values_and_its_inverse_undoes_it() {
        assert!((trigamma(1.0) - PI * PI / 6.0).abs() < 1e-12 && (trigamma(0.5) - PI * PI / 2.0).abs() < 1e-12);
        for x in [0.01, 2.5, 4e5] {
            assert!((inverse_trigamma(trigamma(x)) / x - 1.0).abs() < 1e-10);
        }
    }

    #[test]
    fn the_tail_of_f_is_exact_far_out_and_with_many_degrees_of_freedom() {
        // With two degrees of freedom in the numerator, the tail is (1 + 2F/d) to the power of -d/2.
        for (f, denominator) in [(0.9, 4.0), (3000.0, 11.5), (1.1, 9e5), (200.0, 5e4)] {
            let exact_log = -denominator / 2.0 * f64::ln_1p(2.0 * f / denominator);
            assert!((upper_tail_of_f(f, 2.0, denominator).ln() - exact_log).abs() < 1e-6, "{f} {denominator}");
        }
    }
}
