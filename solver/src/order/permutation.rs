//! An order that is always a permutation.

use super::{Problem, Shape};

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Order(Vec<u32>);

impl Order {
    /// The same route can be written in several ways, and this picks one. A tour starts at item 0, and a symmetric
    /// route runs from its lower end to its higher one.
    pub(super) fn canonical(mut route: Vec<u32>, problem: Problem) -> Self {
        assert!(is_permutation(&route, problem.len()), "a method lost or repeated an item");

        let mut reversible = &mut route[..];
        if problem.shape == Shape::Tour {
            let start = reversible.iter().position(|&item| item == 0).unwrap_or(0);
            reversible.rotate_left(start);
            reversible = &mut reversible[1..];
        }
        if problem.costs.is_symmetric() && reversible.first() > reversible.last() {
            reversible.reverse();
        }
        Self(route)
    }

    /// Keeps the route as it is, because its direction has a meaning.
    pub(super) fn as_it_is(route: Vec<u32>) -> Self {
        assert!(is_permutation(&route, route.len()), "an item was lost or repeated");
        Self(route)
    }
}

pub(super) fn is_permutation(route: &[u32], size: usize) -> bool {
    let mut seen = vec![false; size];
    for &item in route.iter().filter(|&&item| (item as usize) < size) {
        seen[item as usize] = true;
    }
    route.len() == size && !seen.contains(&false)
}

impl std::ops::Deref for Order {
    type Target = [u32];

    fn deref(&self) -> &[u32] {
        &self.0
    }
}
