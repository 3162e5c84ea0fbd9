//! The knowledge-based operators of Ray et al. 2004.

use crate::order::InversionRule;
use crate::order::published::ga::DenseProblem;

/// Falls from 1 to 0, rises again and falls again, each over a third of the run.
pub(super) fn schedule(share_done: f64) -> f64 {
    ((3.0 * share_done) % 2.0 - 1.0).abs()
}

/// KBMI: pairs up the edges, longest first, and inverts the stretch between the two of a pair,
/// unless it overlaps an earlier stretch. Stops after `pairs` inversions.
pub(super) fn invert_between_long_edges(route: &mut [u32], pairs: usize, rule: InversionRule, problem: &DenseProblem) {
    if pairs == 0 {
        return;
    }
    let mut edges: Vec<(f64, usize)> =
        problem.shape.edges(route).map(|(a, b)| problem.cost(a as u32, b as u32)).zip(0..).collect();
    edges.sort_unstable_by(|x, y| y.0.total_cmp(&x.0));
    let mut inverted: Vec<(usize, usize)> = Vec::new();
    for &[(_, a), (_, b)] in edges.as_chunks().0 {
        let (first, last) = (a.min(b) + 1, a.max(b));
        let is_free = inverted.iter().all(|&(start, end)| last < start || end < first);
        if is_free && (rule == InversionRule::Always || shortens(route, first, last, problem)) {
            route[first..=last].reverse();
            inverted.push((first, last));
            if inverted.len() == pairs {
                return;
            }
        }
    }
}

/// Whether inverting from `first` to `last` makes the two edges at its ends shorter.
fn shortens(route: &[u32], first: usize, last: usize, problem: &DenseProblem) -> bool {
    let (before, after) = (route[first - 1], route[(last + 1) % route.len()]);
    let ends = |head: u32, tail: u32| problem.cost(before, head) + problem.cost(tail, after);
    ends(route[last], route[first]) < ends(route[first], route[last])
}

/// KBNS: swaps in, at position `at`, the item nearest to both neighbours of that position.
pub(super) fn swap_in_nearest(route: &mut [u32], at: usize, problem: &DenseProblem) {
    let (before, after) = (route[at - 1], route[at + 1]);
    let others = route.iter().enumerate().filter(|&(_, &item)| item != before && item != after);
    let detours = others.map(|(from, &item)| (problem.cost(before, item) + problem.cost(after, item), from));
    if let Some((_, from)) = detours.reduce(|best, detour| if detour.0 < best.0 { detour } else { best }) {
        route.swap(at, from);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::{Method, Shape};

    #[test]
    fn kbmi_gives_the_papers_children() {
        let longest_first = [(1, 2), (5, 6), (3, 4), (4, 5), (9, 1), (2, 3), (8, 9), (6, 7), (7, 8)];
        let problem = DenseProblem::of(10, Shape::Tour, |a, b| {
            longest_first.iter().position(|&edge| edge == (a, b)).map_or(0.0, |rank| 20.0 - rank as f64)
        });
        for (pairs, child) in [(1, [1, 5, 4, 3, 2, 6, 7, 8, 9]), (2, [1, 5, 4, 3, 2, 6, 8, 7, 9])] {
            let mut route = [1, 2, 3, 4, 5, 6, 7, 8, 9];
            invert_between_long_edges(&mut route, pairs, InversionRule::Always, &problem);
            assert_eq!(route, child);
        }
    }

    #[test]
    fn the_closer_reading_makes_only_inversions_that_shorten() {
        let line = DenseProblem::of(23, Shape::Path, |a, b| a.abs_diff(b) as f64);
        let inverted = |mut route: [u32; 5], rule| {
            invert_between_long_edges(&mut route, 1, rule, &line);
            route
        };
        assert_eq!(inverted([0, 10, 11, 21, 22], InversionRule::Always), [0, 11, 10, 21, 22]);
        assert_eq!(inverted([0, 10, 11, 21, 22], InversionRule::IfShorter), [0, 10, 11, 21, 22]);
        assert_eq!(inverted([0, 11, 10, 21, 22], InversionRule::IfShorter), [0, 10, 11, 21, 22]);
    }

    #[test]
    fn the_number_of_pairs_is_the_papers() {
        let pairs = [24, 29, 48, 70, 100].map(|cities| Method::SwapGatsp.defaults(cities).inversions.unwrap());
        assert_eq!(pairs, [3, 3, 4, 5, 7]);
    }

    #[test]
    fn the_schedule_falls_rises_and_falls() {
        assert_eq!([0.0, 1.0, 1.5, 2.0, 3.0].map(|thirds| schedule(thirds / 3.0)), [1.0, 0.0, 0.5, 1.0, 0.0]);
    }

    #[test]
    fn kbns_brings_in_the_item_between_the_neighbours() {
        let line = DenseProblem::of(6, Shape::Path, |a, b| a.abs_diff(b) as f64);
        let mut route = [0, 5, 2, 3, 4, 1];
        swap_in_nearest(&mut route, 1, &line);
        assert_eq!(route, [0, 1, 2, 3, 4, 5]);
    }
}
