//! The terms of the model for each kind of question, with and without what is tested, and the comparisons to report.

use std::ops::Range;

use indexmap::IndexSet;

use super::curve::Curve;
use super::factor::Factor;
use super::linear_model::{Comparison, Term};

#[derive(Clone, Debug, Default)]
pub(super) struct Hypothesis {
    /// The terms of the whole model, and those that are left if nothing differs. Both lack the adjustments.
    pub terms: Vec<Term>,
    pub null_terms: Vec<Term>,
    pub comparisons: Vec<Comparison>,
    /// The first comparisons get columns of their own. This has the name and the title of each.
    pub contrasts: Vec<(String, String)>,
    /// The comparisons that are all zero if nothing differs.
    pub tested: Range<usize>,
    /// The comparisons that are the coefficients of each curve, with the ending of its columns' names.
    pub curves: Vec<(String, Range<usize>)>,
}

fn difference(level: usize, from: usize) -> Comparison {
    vec![(0, level, 1.0), (0, from, -1.0)]
}

fn less(one: &Comparison, other: &Comparison) -> Comparison {
    one.iter().copied().chain(other.iter().map(|&(term, level, weight)| (term, level, -weight))).collect()
}

impl Hypothesis {
    /// Each level against the control, and then the `chosen` pairs of levels.
    pub fn of_levels(tested: &Factor, chosen: &[[usize; 2]]) -> Self {
        let mut hypothesis =
            Self { terms: vec![tested.as_a_term()], tested: 0..tested.levels.len() - 1, ..Self::default() };
        for (level, name) in tested.levels.iter().enumerate().skip(1) {
            hypothesis.comparisons.push(difference(level, 0));
            hypothesis.contrasts.push((name.clone(), tested.in_words(level)));
        }
        for &[level, from] in chosen {
            let name = format!("{}_vs_{}", tested.levels[level], tested.levels[from]);
            hypothesis.comparisons.push(difference(level, from));
            hypothesis.contrasts.push((name, format!("{} against {}", tested.in_words(level), tested.in_words(from))));
        }
        hypothesis
    }

    /// Each level against the control within each group, and whether those changes differ between the groups.
    pub fn of_an_interaction(tested: &Factor, groups: &Factor) -> Self {
        let pairs = || tested.of_sample.iter().copied().zip(groups.of_sample.iter().copied());
        let cells = IndexSet::<(usize, usize)>::from_iter(pairs());
        let of_cells = Term::Levels(pairs().filter_map(|pair| cells.get_index_of(&pair)).collect());
        let mut hypothesis =
            Self { terms: vec![of_cells], null_terms: vec![tested.as_a_term(), groups.as_a_term()], ..Self::default() };

        let mut differences = Vec::new();
        for (level, name) in tested.levels.iter().enumerate().skip(1) {
            let first = hypothesis.comparisons.len();
            for (group, own) in groups.levels.iter().enumerate() {
                if let Some((cell, control)) = cells.get_index_of(&(level, group)).zip(cells.get_index_of(&(0, group)))
                {
                    hypothesis.comparisons.push(difference(cell, control));
                    let title = format!("{} ({})", tested.in_words(level), groups.in_words(group));
                    hypothesis.contrasts.push((format!("{name}_in_{own}"), title));
                }
            }
            let changes = &hypothesis.comparisons[first..];
            differences.extend(changes.iter().skip(1).map(|change| less(change, &changes[0])));
        }
        hypothesis.test(differences);
        hypothesis
    }

    /// Whether the genes follow a curve at all, or with `groups`, whether the curve differs between those.
    pub fn of_a_curve(curve: &Curve, groups: Option<&Factor>) -> Self {
        let (mut hypothesis, width) = (Self::default(), curve.columns.len());
        let shared = curve.columns.iter().cloned().map(Term::Numbers);
        let coefficient = |term: usize| vec![(term, 0, 1.0)];
        let Some(groups) = groups else {
            hypothesis.terms.extend(shared);
            hypothesis.test((0..width).map(coefficient).collect());
            hypothesis.curves.push((String::new(), 0..width));
            return hypothesis;
        };

        for (group, name) in groups.levels.iter().enumerate() {
            let within = |(value, &own): (&f64, &usize)| if own == group { *value } else { 0.0 };
            let own = curve
                .columns
                .iter()
                .map(|column| Term::Numbers(column.iter().zip(&groups.of_sample).map(within).collect()));
            hypothesis.terms.extend(own);
            hypothesis.curves.push((format!("_in_{name}"), group * width..(group + 1) * width));
        }
        let all = hypothesis.terms.len();
        hypothesis.comparisons.extend((0..all).map(coefficient));
        hypothesis.test((width..all).map(|term| less(&coefficient(term), &coefficient(term % width))).collect());
        hypothesis.terms.push(groups.as_a_term());
        hypothesis.null_terms = shared.chain([groups.as_a_term()]).collect();
        hypothesis
    }

    fn test(&mut self, comparisons: Vec<Comparison>) {
        self.tested = self.comparisons.len()..self.comparisons.len() + comparisons.len();
        self.comparisons.extend(comparisons);
    }
}
