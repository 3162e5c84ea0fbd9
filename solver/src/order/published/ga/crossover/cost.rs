//! The crossover of Akter et al.

use std::collections::VecDeque;

use crate::order::published::ga::DenseProblem;

pub(super) fn children(parents: [&[u32]; 2], problem: &DenseProblem) -> [Vec<u32>; 2] {
    let size = parents[0].len();
    // The paper gives its cuts for 7 items, and they are scaled here.
    let (start, end) = (2 * size / 7, 5 * size / 7);
    // The edge that leaves the middle part counts too, since otherwise the paper's example does not come out.
    let [first, second] = parents.map(|parent| problem.stretch(&parent[start..=end]));
    let middle = &parents[usize::from(second < first)][start..end];
    [0, 1].map(|own| {
        let mut is_placed = vec![false; size];
        let mut place = |item: &&u32| !std::mem::replace(&mut is_placed[**item as usize], true);
        let parts = parents[own][..start].iter().chain(middle).chain(&parents[1 - own][end..]);
        let mut child: VecDeque<u32> = parts.filter(&mut place).copied().collect();
        for &item in parents[own].iter().filter(place) {
            if problem.cost(item, child[0]) < problem.cost(child[child.len() - 1], item) {
                child.push_front(item);
            } else {
                child.push_back(item);
            }
        }
        child.into()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::Shape;

    #[test]
    fn gives_the_papers_offspring_and_costs() {
        let costs = [
            [100, 75, 99, 9, 35, 63, 8],
            [51, 100, 86, 46, 88, 29, 20],
            [50, 5, 100, 16, 28, 35, 28],
            [20, 45, 11, 100, 59, 53, 49],
            [86, 63, 33, 65, 100, 76, 72],
            [36, 53, 89, 31, 21, 100, 52],
            [58, 31, 43, 67, 52, 60, 100],
        ];
        let problem = DenseProblem::of(7, Shape::Path, |a, b| f64::from(costs[a][b]));
        let routes = [[4, 3, 5, 7, 6, 1, 2], [4, 5, 6, 1, 3, 7, 2], [5, 4, 3, 6, 1, 7, 2], [4, 5, 6, 1, 3, 2, 7]];
        let routes = routes.map(|route| route.map(|node| node - 1));
        assert_eq!(children([&routes[0], &routes[1]], &problem), routes[2..]);
        assert_eq!(routes.map(|route| problem.length(&route)), [282.0, 329.0, 186.0, 295.0]);
    }
}
