//! Finds the groups that are enriched in a module.

use std::ops::Range;

use serde::Serialize;

use super::hypergeometric::chance_of_at_least;
use super::scan::Scan;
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
    /// Whether its genes spread over the module. If they crowd into one part of it, the group does not name the module.
    pub is_spread: bool,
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
                is_spread: is_spread(test.group as u32, &modules[test.module], groups, sizes[test.group]),
            });
        }
    }
    found
}

/// A group is not spread if more than half of its genes in the module gather in a part of it, and the rest of the module
/// has no more of them than chance would give it.
fn is_spread(group: u32, module: &Range<usize>, groups: &Groups, in_figure: usize) -> bool {
    let rows = Vec::from_iter(groups.of_gene[module.clone()].iter().filter(|own| !own.is_empty()));
    let genes = Vec::from_iter((0..rows.len() as u32).filter(|&row| rows[row as usize].binary_search(&group).is_ok()));
    let gatherings = Scan::of_rows(rows.len()).gatherings(&genes, &[], FALSE_DISCOVERY_RATE);
    let Some(most) = gatherings.iter().map(|one| &one.genes).find(|gathered| 2 * gathered.len() > genes.len()) else {
        return true;
    };

    let taken = (genes[most.end - 1] - genes[most.start] + 1) as usize;
    let universe = groups.grouped_among(0..groups.of_gene.len());
    let [found, universe, in_group, draws] =
        [genes.len() - most.len(), universe - taken, in_figure - most.len(), rows.len() - taken]
            .map(|count| count as u64);
    chance_of_at_least(found, universe, in_group, draws) < FALSE_DISCOVERY_RATE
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

#[cfg(test)]
mod tests {
    use super::*;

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
