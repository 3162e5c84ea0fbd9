//! An asymmetric tour problem as a symmetric one of twice the size (Jonker and Volgenant 1983).

use crate::distance::Costs;

/// Item `i` is entered at node `i` and left at node `n + i`. The edge between the two pays a
/// bonus greater than any good tour's length, so no search gives it up.
pub(super) struct DoubledCosts<'a> {
    costs: &'a dyn Costs,
    bonus: f64,
}

impl<'a> DoubledCosts<'a> {
    pub fn new(costs: &'a dyn Costs) -> Self {
        let dearest_from = |from: usize| (0..costs.len()).map(|to| costs.between(from, to).abs()).fold(0.0, f64::max);
        let longest_tour: f64 = (0..costs.len()).map(dearest_from).sum();
        // Beside a margin of 1, tiny costs would be lost in rounding.
        let margin = longest_tour.min(1.0);
        Self { costs, bonus: margin + longest_tour }
    }

    /// What must be added to a length here to give the length of the directed tour.
    pub fn offset(&self) -> f64 {
        self.bonus * self.costs.len() as f64
    }

    pub fn directed(&self, route: &[u32]) -> Vec<u32> {
        let size = self.costs.len() as u32;
        let mut items: Vec<u32> = route.iter().copied().filter(|&node| node < size).collect();
        let forward_steps = route.windows(2).filter(|pair| pair[1] == pair[0] + size).count();
        if 2 * forward_steps < items.len() {
            items.reverse();
        }
        items
    }
}

impl Costs for DoubledCosts<'_> {
    fn len(&self) -> usize {
        2 * self.costs.len()
    }

    fn between(&self, from: usize, to: usize) -> f64 {
        let size = self.costs.len();
        match (from.min(to), from.max(to)) {
            (entry, exit) if exit == entry + size => -self.bonus,
            (entry, exit) if entry < size && exit >= size => self.costs.between(exit - size, entry),
            _ => self.bonus,
        }
    }

    fn is_whole(&self) -> bool {
        self.costs.is_whole()
    }
}
