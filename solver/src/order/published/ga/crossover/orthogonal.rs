//! The orthogonal array-based crossover of Ho and Chen.

use std::ops::Range;

use crate::order::Shape;
use crate::order::published::ga::DenseProblem;
use crate::order::published::ga::route::membership;

pub(super) fn children(parents: [&[u32]; 2], factors: usize, problem: &DenseProblem) -> [Vec<u32>; 2] {
    let size = parents[0].len();
    // This is the largest orthogonal array in which each factor still has an item.
    let factors = factors.min((1 << (size + 1).ilog2()) - 1);
    let paths =
        parents.map(|parent| (0..factors).map(|factor| &parent[span(factor, factors, size)]).collect::<Vec<_>>());
    let within = paths.each_ref().map(|paths| paths.iter().map(|path| problem.stretch(path)).collect::<Vec<_>>());
    let length_of = |experiment: usize| {
        let path = |factor: usize| paths[level(experiment, factor, factors)][factor];
        let joints = (0..factors - usize::from(problem.shape == Shape::Path))
            .map(|factor| problem.cost(path(factor)[path(factor).len() - 1], path((factor + 1) % factors)[0]));
        (0..factors).map(|factor| within[level(experiment, factor, factors)][factor]).chain(joints).sum()
    };
    from_effects(parents, &main_effects(&(0..=factors).map(length_of).collect::<Vec<f64>>()))
}

fn span(factor: usize, factors: usize, size: usize) -> Range<usize> {
    factor * size / factors..(factor + 1) * size / factors
}

/// The entry of the orthogonal array with `factors` columns: which parent gives this sub-path.
fn level(experiment: usize, factor: usize, factors: usize) -> usize {
    let row = experiment.reverse_bits() >> factors.leading_zeros();
    (row & (factor + 1)).count_ones() as usize % 2
}

/// For each parent and factor, the sum of 1 / length^2 over the experiments that use it.
fn main_effects(lengths: &[f64]) -> [Vec<f64>; 2] {
    let factors = lengths.len() - 1;
    let mut effects = [vec![0.0; factors], vec![0.0; factors]];
    for (experiment, length) in lengths.iter().enumerate() {
        let merit = 1.0 / (length * length).max(1e-100);
        for factor in 0..factors {
            effects[level(experiment, factor, factors)][factor] += merit;
        }
    }
    effects
}

/// Each child keeps the better half of its parent's sub-paths, and gets the rest in the other's order.
fn from_effects(parents: [&[u32]; 2], effects: &[Vec<f64>; 2]) -> [Vec<u32>; 2] {
    let (size, factors) = (parents[0].len(), effects[0].len());
    [0, 1].map(|own| {
        let mut ranked: Vec<usize> = (0..factors).collect();
        ranked.sort_by(|&a, &b| effects[own][b].total_cmp(&effects[own][a]));
        let open = &mut ranked[factors.div_ceil(2)..];
        open.sort_unstable();
        let places = || open.iter().flat_map(|&factor| span(factor, factors, size));
        let is_needed = membership(places().map(|at| &parents[own][at]), size);
        let mut child = parents[own].to_vec();
        for (at, &item) in places().zip(parents[1 - own].iter().filter(|&&item| is_needed[item as usize])) {
            child[at] = item;
        }
        child
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_the_papers_effects_and_children() {
        let effects = main_effects(&[2702.0, 2568.0, 2748.0, 2953.0, 2498.0, 2868.0, 2953.0, 2501.0]);
        let printed = [
            [53.571, 57.044, 56.316, 54.433, 55.083, 57.178, 48.790],
            [55.638, 52.165, 52.893, 54.776, 54.126, 52.031, 60.419],
        ];
        for (effect, printed) in effects.concat().iter().zip(printed.concat()) {
            assert!((effect * 1e8 - printed).abs() < 0.002, "{effect} against {printed}");
        }
        let p1 = [2, 11, 12, 5, 1, 15, 10, 13, 8, 3, 19, 20, 0, 16, 9, 25, 18, 23, 17, 4, 7, 6, 22, 24, 26, 14, 27, 21];
        let p2 = [8, 17, 26, 19, 13, 6, 21, 20, 23, 18, 10, 25, 0, 27, 2, 14, 15, 5, 11, 7, 22, 1, 24, 4, 16, 12, 9, 3];
        let c1 = [26, 21, 25, 0, 1, 15, 10, 13, 8, 3, 19, 20, 27, 2, 14, 5, 18, 23, 17, 4, 7, 6, 22, 24, 11, 16, 12, 9];
        let c2 = [8, 17, 26, 19, 1, 10, 13, 20, 25, 18, 23, 4, 0, 27, 2, 14, 15, 5, 11, 7, 6, 22, 24, 21, 16, 12, 9, 3];
        assert_eq!(from_effects([&p1, &p2], &effects), [c1, c2]);
    }

    #[test]
    fn every_array_is_orthogonal() {
        for factors in [3, 7, 15, 31] {
            for (a, b) in (0..factors).flat_map(|a| (0..a).map(move |b| (a, b))) {
                let mut pairs = [0; 4];
                for row in 0..=factors {
                    pairs[2 * level(row, a, factors) + level(row, b, factors)] += 1;
                }
                assert_eq!(pairs, [(factors + 1) / 4; 4]);
            }
        }
    }
}
