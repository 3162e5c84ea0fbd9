//! Samples that are unlike all the others, although they should have replicates.

use super::conditions::Conditions;
use super::likeness::{Likeness, distance};
use crate::statistics::mean;

/// An outlier's squared distance to its nearest sample is this many times the usual one.
const TIMES_AS_FAR: f64 = 3.5;
/// Among very close replicates, a sample may stand out and still do no harm. This is in squared log2 units.
const HARMLESS_DISTANCE: f64 = 0.1;
/// Without known conditions, only a small study of samples as close as replicates can have an outlier. An atlas has none.
const MOST_UNLABELLED: usize = 24;
const DISTANCE_OF_REPLICATES: f64 = 0.15;

pub(super) fn among(likeness: &Likeness, conditions: &Conditions) -> Vec<(usize, String)> {
    let (products, all) = (&likeness.of_all_genes, 0..conditions.samples);
    let others = |sample: usize| all.clone().filter(move |&other| other != sample);
    let to_the_nearest =
        |sample: usize| others(sample).map(|other| distance(products, sample, other)).fold(f64::INFINITY, f64::min);
    let nearest = Vec::from_iter(all.clone().map(to_the_nearest));
    let factors = Vec::from_iter(conditions.factors());
    if conditions.is_a_bare_course {
        return Vec::new();
    }

    let mut found = Vec::new();
    let usual = lower_median(nearest.clone());
    for sample in all.clone().filter(|&sample| nearest[sample] > HARMLESS_DISTANCE.max(TIMES_AS_FAR * usual)) {
        let replicates = conditions.replicates_of(sample, &factors);
        let from_the_rest = |one: usize| mean(others(one).map(|other| distance(products, one, other)));
        let stands_out = match replicates[..] {
            [] if factors.is_empty() && conditions.samples <= MOST_UNLABELLED && usual < DISTANCE_OF_REPLICATES => {
                others(sample).all(|other| nearest[sample] > TIMES_AS_FAR * nearest[other])
            }
            [] => false,
            // Of two that differ, the one that is also unlike the other conditions is at fault.
            [only] => nearest[only] <= TIMES_AS_FAR * usual || from_the_rest(sample) > from_the_rest(only),
            // Tumours vary more than the healthy tissue beside them.
            _ => {
                nearest[sample] > TIMES_AS_FAR * lower_median(replicates.iter().map(|&other| nearest[other]).collect())
            }
        };
        if stands_out {
            let times = if usual > 1e-12 {
                format!("{:.1} times", (nearest[sample] / usual).sqrt())
            } else {
                "many times".to_owned()
            };
            found.push((
                sample,
                format!("is an outlier: it lies {times} as far from its nearest sample as the others do"),
            ));
        }
    }
    found
}

fn lower_median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2]
}
