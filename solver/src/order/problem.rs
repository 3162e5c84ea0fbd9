//! What is to be ordered.

use crate::distance::Costs;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// No edge leads back to the start.
    Path,
    Tour,
}

impl Shape {
    /// The edges of a route of this shape, in order.
    pub fn edges(self, route: &[u32]) -> impl Iterator<Item = (usize, usize)> {
        let closing = route.last().zip(route.first()).filter(|_| self == Self::Tour && route.len() > 1);
        route.iter().zip(route.iter().skip(1)).chain(closing).map(|(&from, &to)| (from as usize, to as usize))
    }
}

#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub costs: &'a dyn Costs,
    pub shape: Shape,
}

impl Problem<'_> {
    pub fn len(&self) -> usize {
        self.costs.len()
    }

    pub fn length(&self, route: &[u32]) -> f64 {
        self.shape.edges(route).fold(0.0, |sum, (from, to)| sum + self.costs.between(from, to))
    }
}
