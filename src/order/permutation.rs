//! An order that is always a permutation.

use super::{Problem, Shape};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Order(Vec<u32>);

impl Order {
    /// Of the equal ways to write a route, picks the one that starts lowest: a tour starts
    /// at item 0, and a symmetric route runs towards its higher end.
    pub(super) fn canonical(mut route: Vec<u32>, problem: Problem) -> Self {
        let mut seen = vec![false; problem.len()];
        let is_permutation =
            route.len() == seen.len() && route.iter().all(|&item| !std::mem::replace(&mut seen[item as usize], true));
        assert!(is_permutation, "a method lost or repeated an item");
        let fixed = usize::from(problem.shape == Shape::Tour);
        let start = route.iter().position(|&item| item == 0).unwrap_or(0);
        route.rotate_left(start * fixed);
        let free = &mut route[fixed..];
        if problem.costs.is_symmetric() && free.first() > free.last() {
            free.reverse();
        }
        Self(route)
    }
}

impl std::ops::Deref for Order {
    type Target = [u32];

    fn deref(&self) -> &[u32] {
        &self.0
    }
}
