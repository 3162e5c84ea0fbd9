//! The chance that genes drawn at random hold so many of a group.

use statrs::function::factorial::ln_binomial;

/// The upper tail of the hypergeometric distribution. statrs computes every term afresh, which takes minutes for a
/// large GMT. Here each term follows from the one before, until the terms are too small to count.
pub(super) fn chance_of_at_least(found: u64, universe: u64, in_group: u64, draws: u64) -> f64 {
    let (fewest, most) = ((in_group + draws).saturating_sub(universe), in_group.min(draws));
    if found <= fewest {
        return 1.0;
    }

    let others = universe - in_group;
    let chance_of = |count: u64| {
        (ln_binomial(in_group, count) + ln_binomial(others, draws - count) - ln_binomial(universe, draws)).exp()
    };
    let next_over_this = |count: u64| {
        ((in_group - count) * (draws - count)) as f64 / ((count + 1) * (others + count + 1 - draws)) as f64
    };

    if found * universe > in_group * draws {
        falling_sum(chance_of(found), (found..most).map(next_over_this))
    } else {
        1.0 - falling_sum(chance_of(found - 1), (fewest..found - 1).rev().map(|count| 1.0 / next_over_this(count)))
    }
}

/// The sum of a series that starts with `first`, and in which each term is the one before times the next ratio.
fn falling_sum(first: f64, ratios: impl Iterator<Item = f64>) -> f64 {
    let (mut term, mut sum) = (first, first);
    for ratio in ratios {
        term *= ratio;
        sum += term;
        if term <= f64::EPSILON * sum {
            break;
        }
    }
    sum
}

#[cfg(test)]
mod tests {
    use statrs::distribution::{DiscreteCDF, Hypergeometric};

    use super::*;

    #[test]
    fn the_tail_equals_the_sum_of_all_its_terms() {
        for (universe, in_group, draws) in [(1, 1, 1), (30, 25, 20), (800, 300, 219), (20_000, 150, 9000), (3000, 2, 5)]
        {
            let naive = Hypergeometric::new(universe, in_group, draws).unwrap();
            for found in 1..=in_group.min(draws) {
                let ratio = chance_of_at_least(found, universe, in_group, draws) / naive.sf(found - 1);
                assert!((ratio - 1.0).abs() < 1e-8, "{found} of {in_group} in {draws} of {universe}");
            }
        }
    }
}
