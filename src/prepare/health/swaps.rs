//! Samples that would fit another line of the sample sheet much better than their own.

use ndarray::Array2;

use super::conditions::Conditions;
use super::likeness::{Likeness, distance};
use crate::statistics::median;
use crate::words::{excerpt, level_in_words};

/// A sample's squared misfit must be this many times as large in its own place as in another, and as the noise.
const TIMES_AS_WELL: f64 = 3.0;
/// In that other place, it may fit up to this many times as badly as the usual sample fits its own.
const TIMES_THE_USUAL: f64 = 2.0;
/// Replicates fall into batches too, but those differ by less than this. It is in squared log2 units.
const LEAST_MISFIT: f64 = 0.15;
const MOST_OWN_WEIGHT: f64 = 0.3;
const ROUNDING: f64 = 1e-9;
const OF_A_RIVAL: &str =
    ". A swap of two other samples would look just the same, so the values cannot tell which pair it was";

/// What a linear model leaves unexplained, from which each sample's misfit in every place follows without a new fit.
struct Misfits<'a> {
    products: &'a Array2<f64>,
    /// The projection that turns values into their residuals, and its product with `products`.
    residual: Array2<f64>,
    residual_products: Array2<f64>,
    /// The mean square of each sample's residuals.
    squares: Vec<f64>,
}

impl<'a> Misfits<'a> {
    fn of(products: &'a Array2<f64>, basis: &Array2<f64>) -> Self {
        let residual = Array2::eye(products.nrows()) - basis.dot(&basis.t());
        let residual_products = products - basis.dot(&basis.t().dot(products));
        let squares =
            residual.outer_iter().zip(residual_products.outer_iter()).map(|(one, other)| one.dot(&other)).collect();
        Self { products, residual, residual_products, squares }
    }

    /// The misfit of `sample` if it stood in `place`, whether or not the sample of that place took its own in turn.
    /// It is NaN in a place that the model fits exactly, such as a level without replicates.
    fn in_the_place_of(&self, sample: usize, place: usize) -> f64 {
        let freedom = self.residual[[place, place]];
        let towards = self.residual_products[[place, sample]] - self.residual_products[[place, place]];
        let misfit = |weight: f64| {
            self.squares[place] + 2.0 * weight * towards + weight * weight * distance(self.products, sample, place)
        };
        let exchanged = misfit(freedom - self.residual[[place, sample]]);
        // A place that is mostly predicted from this very sample would fit it for no reason, unless the two are exchanged.
        let vouches_for_itself = -self.residual[[place, sample]] > MOST_OWN_WEIGHT * freedom;
        let least = if vouches_for_itself { exchanged } else { misfit(freedom).min(exchanged) };
        if freedom > 1e-6 { least.max(0.0) / freedom } else { f64::NAN }
    }

    /// How much smaller the sum of all squared residuals is once two samples have changed places.
    fn gain_of_exchanging(&self, one: usize, other: usize) -> f64 {
        let across = |matrix: &Array2<f64>| {
            matrix[[one, one]] + matrix[[other, other]] - matrix[[one, other]] - matrix[[other, one]]
        };
        2.0 * across(&self.residual_products) - across(&self.residual) * across(self.products)
    }
}

/// A sample that fits another place, and how much smaller the model's sum of squares would be if that were put right.
struct Misplaced {
    sample: usize,
    place: usize,
    gain: f64,
    is_an_exchange: bool,
}

/// The one sample, or the two exchanged ones, that explain most of what the model leaves.
///
/// A swap spoils the means by which all the others are judged, so those must be judged again without it.
pub(super) fn most_blatant(likeness: &Likeness, conditions: &Conditions) -> Vec<(usize, String)> {
    if conditions.is_a_bare_course || conditions.factors().next().is_none() {
        return Vec::new();
    }
    let ((span, factors), all) = (conditions.model(), 0..conditions.samples);
    let misfits = Misfits::of(&likeness.of_variable_genes, &span.basis());
    let own = Vec::from_iter(all.clone().map(|sample| misfits.in_the_place_of(sample, sample)));
    let usual = median(&mut Vec::from_iter(own.iter().copied().filter(|misfit| !misfit.is_nan())));
    let (total, freedom) = (misfits.squares.iter().sum::<f64>(), (conditions.samples - span.rank()) as f64);
    let differing = |sample: usize, place: usize| {
        factors.iter().filter(move |factor| factor.values[place] != factor.values[sample])
    };

    let mut candidates = Vec::new();
    for sample in all.clone().filter(|&sample| own[sample] > LEAST_MISFIT) {
        for place in
            all.clone().filter(|&place| differing(sample, place).any(|factor| !factor.values[place].is_empty()))
        {
            let (misfit, of_an_exchange) =
                (misfits.in_the_place_of(sample, place), misfits.gain_of_exchanging(sample, place));
            let is_an_exchange = of_an_exchange > own[sample];
            let gain = if is_an_exchange { of_an_exchange } else { own[sample] - misfit };
            let noise = usual.min((total - gain) / freedom);
            if own[sample] > TIMES_AS_WELL * misfit.max(noise) && misfit < TIMES_THE_USUAL * usual {
                candidates.push(Misplaced { sample, place, gain, is_an_exchange });
            }
        }
    }
    let most = candidates.iter().fold(f64::NEG_INFINITY, |most, one| one.gain.max(most));
    let is_as_good = |gain: f64| gain >= most - ROUNDING * most.abs();
    let Some(best) = candidates.iter().find(|one| is_as_good(one.gain)) else { return Vec::new() };

    // With two samples in each of two conditions, exchanging either pair gives the same groups, under opposite names.
    let others = || all.clone().filter(|&other| other != best.sample && other != best.place);
    let has_a_rival = best.is_an_exchange
        && others().any(|one| others().any(|other| is_as_good(misfits.gain_of_exchanging(one, other))));
    let doubt = if has_a_rival { OF_A_RIVAL } else { "" };

    let with_its_reason = |sample: usize, place: usize| {
        let levels_of = |one: usize| {
            let levels = differing(sample, place)
                .map(|factor| level_in_words(std::slice::from_ref(&factor.name), &factor.values[one]));
            excerpt(&Vec::from_iter(levels).join(" "))
        };
        let times = (own[sample] / misfits.in_the_place_of(sample, place).max(1e-4)).sqrt();
        (
            sample,
            format!(
                "looks like {} and not like {}: it fits there {times:.1} times as closely{doubt}",
                levels_of(place),
                levels_of(sample)
            ),
        )
    };
    let mut found = vec![with_its_reason(best.sample, best.place)];
    if best.is_an_exchange && misfits.in_the_place_of(best.place, best.sample) < own[best.place] {
        found.push(with_its_reason(best.place, best.sample));
    }
    found.sort();
    found
}

#[cfg(test)]
mod tests {
    use ndarray::Axis;

    use super::*;
    use crate::matrix::Annotation;
    use crate::prepare::health::conditions::Span;
    use crate::prepare::health::likeness::products_of;
    use crate::statistics::Chance;

    #[test]
    fn the_misfit_in_another_place_is_that_of_a_new_fit() {
        let values = Chance::new().normal_noise((30, 8));
        let factor = |levels: &str| Annotation::new("", levels.chars().map(String::from).collect());
        let basis = Span::of_the_mean(8).with_levels(&factor("aaaabbbb")).with_levels(&factor("wxyzwxyy")).basis();
        let (products, residual) = (products_of(&values), Array2::<f64>::eye(8) - basis.dot(&basis.t()));

        for (sample, place) in [(0, 4), (1, 6), (7, 2), (5, 5)] {
            let misfit_among = |columns: &[usize]| {
                let residuals = values.select(Axis(1), columns).dot(&residual.column(place));
                residuals.dot(&residuals) / 30.0 / residual[[place, place]]
            };
            let (mut moved, mut exchanged) = (Vec::from_iter(0..8), Vec::from_iter(0..8));
            moved[place] = sample;
            exchanged.swap(sample, place);
            // The samples 0 and 7 share a level with the place that they are tried in, and so help to predict it.
            let vouches_for_itself = sample == 0 || sample == 7;
            let naive =
                misfit_among(if vouches_for_itself { &exchanged } else { &moved }).min(misfit_among(&exchanged));
            assert!((Misfits::of(&products, &basis).in_the_place_of(sample, place) - naive).abs() < 1e-9);

            let squares_among = |columns: &[usize]| values.select(Axis(1), columns).dot(&residual).pow2().sum() / 30.0;
            let gain = squares_among(&Vec::from_iter(0..8)) - squares_among(&exchanged);
            assert!((Misfits::of(&products, &basis).gain_of_exchanging(sample, place) - gain).abs() < 1e-9);
        }
    }
}
