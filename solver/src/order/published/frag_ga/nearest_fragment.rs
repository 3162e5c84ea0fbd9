//! The nearest-fragment operator of Ray et al. 2005.

use rand::RngExt;

use crate::order::published::ga::DenseProblem;
use crate::order::{Random, Shape};

/// Cuts a route into `count` random fragments and joins them again, starting from a random one.
pub(super) fn rejoin(route: &[u32], count: usize, problem: &DenseProblem, random: &mut Random) -> Vec<u32> {
    // A closed tour has no ends of its own, so none of its cuts is fixed.
    let mut route = route.to_vec();
    if problem.shape == Shape::Tour {
        route.rotate_left(random.random_range(0..problem.len()));
    }
    let count = count.min(route.len());
    let mut cuts: Vec<usize> =
        rand::seq::index::sample(random, route.len() - 1, count - 1).iter().map(|cut| cut + 1).collect();
    cuts.extend([0, route.len()]);
    cuts.sort_unstable();
    let fragments = cuts.windows(2).map(|pair| &route[pair[0]..pair[1]]).collect();
    join(fragments, random.random_range(0..count), problem)
}

/// From the last item placed, goes to the nearest end of a free fragment.
fn join(mut fragments: Vec<&[u32]>, first: usize, problem: &DenseProblem) -> Vec<u32> {
    let mut ends: Vec<[u32; 2]> =
        fragments.iter().map(|fragment| [fragment[0], fragment[fragment.len() - 1]]).collect();
    let mut route = Vec::with_capacity(problem.len());
    let mut nearest = 2 * first;
    while !fragments.is_empty() {
        let (fragment, placed) = (fragments.swap_remove(nearest / 2), route.len());
        ends.swap_remove(nearest / 2);
        route.extend_from_slice(fragment);
        if nearest % 2 == 1 {
            route[placed..].reverse();
        }
        let costs = problem.costs.row(route[route.len() - 1] as usize);
        let mut least = f32::INFINITY;
        nearest = 0;
        for (at, &end) in ends.as_flattened().iter().enumerate() {
            if costs[end as usize] < least {
                (least, nearest) = (costs[end as usize], at);
            }
        }
    }
    route
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fragment_is_inverted_when_its_last_item_is_the_nearer() {
        let line = DenseProblem::of(8, Shape::Path, |a, b| a.abs_diff(b) as f64);
        assert_eq!(join(vec![&[5, 6, 7], &[0, 1], &[4, 3, 2]], 1, &line), [0, 1, 2, 3, 4, 5, 6, 7]);
    }
}
