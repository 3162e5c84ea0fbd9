//! Finds the groups that are enriched in a module.

use std::ops::Range;

use serde::Serialize;
use statrs::function::factorial::ln_binomial;

use crate::matrix::Groups;
use crate::statistics::benjamini_hochberg;

const FALSE_DISCOVERY_RATE: f64 = 0.05;

/// A group of which a module holds more genes than chance would give it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Enrichment {
    /// The group's name.
    pub group: String,
    /// How many of the group's genes are in the module.
    pub genes_in_module: usize,
    /// How many of the group's genes are among all the ordered genes.
    pub genes_in_group: usize,
    /// The P value of the hypergeometric test.
    pub p_value: f64,
    /// The P value after the Benjamini-Hochberg correction over all modules and groups.
    pub adjusted_p_value: f64,
}

struct Test {
    module: usize,
    group: usize,
    genes_in_module: usize,
    p_value: f64,
}

/// The enriched groups of each module, with the strongest first. Each pair of a module and a group counts as one test.
///
/// The background is the ordered genes that have a group. Otherwise a module of well-studied genes would be enriched in
/// every group.
pub(crate) fn enriched_groups(modules: &[Range<usize>], groups: &Groups) -> Vec<Vec<Enrichment>> {
    let sizes = groups.sizes();
    let mut tests = hypergeometric_tests(modules, groups, &sizes);
    tests.sort_by(|a, b| a.p_value.total_cmp(&b.p_value));

    let mut found = vec![Vec::new(); modules.len()];
    for (test, adjusted_p_value) in
        tests.iter().zip(benjamini_hochberg(&Vec::from_iter(tests.iter().map(|test| test.p_value))))
    {
        if adjusted_p_value < FALSE_DISCOVERY_RATE {
            found[test.module].push(Enrichment {
                group: groups.names[test.group].clone(),
                genes_in_module: test.genes_in_module,
                genes_in_group: sizes[test.group],
                p_value: test.p_value,
                adjusted_p_value,
            });
        }
    }
    found
}

fn hypergeometric_tests(modules: &[Range<usize>], groups: &Groups, sizes: &[usize]) -> Vec<Test> {
    let universe = groups.grouped_among(0..groups.of_gene.len()) as u64;
    let mut tests = Vec::new();
    for (module, span) in modules.iter().enumerate() {
        let draws = groups.grouped_among(span.clone()) as u64;
        let mut inside = vec![0; sizes.len()];
        for &group in groups.of_gene[span.clone()].iter().flatten() {
            inside[group as usize] += 1;
        }

        for group in (0..sizes.len()).filter(|&group| sizes[group] > 0) {
            let p_value = chance_of_at_least(inside[group] as u64, universe, sizes[group] as u64, draws);
            tests.push(Test { module, group, genes_in_module: inside[group], p_value });
        }
    }
    tests
}

/// The upper tail of the hypergeometric distribution. statrs computes every term afresh, which takes minutes for a
/// large GMT. Here each term follows from the one before, until the terms are too small to count.
fn chance_of_at_least(found: u64, universe: u64, in_group: u64, draws: u64) -> f64 {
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

    #[test]
    fn agrees_with_phyper_and_p_adjust_in_r() {
        let cells: Vec<String> =
            "aaaaaaaabcbbbbbbbacc--cccccab-".chars().map(|cell| cell.to_string().replace('-', "")).collect();
        let found = enriched_groups(&[0..10, 10..20, 20..30], &Groups::from_column("", &cells));
        assert_eq!(found.iter().map(Vec::len).collect::<Vec<_>>(), [1, 1, 1]);
        for (found, (group, p, adjusted)) in found.iter().flatten().zip([
            ("a", 7.457073819e-04, 6.711366437e-03),
            ("b", 3.647458567e-03, 1.641356355e-02),
            ("c", 1.139150704e-02, 3.417452113e-02),
        ]) {
            assert_eq!(found.group, group);
            assert!(
                (found.p_value / p - 1.0).abs() < 1e-7 && (found.adjusted_p_value / adjusted - 1.0).abs() < 1e-7,
                "{found:?}"
            );
        }
    }
}
