//! All n x n costs in memory, for the methods that need them.

use rayon::prelude::*;

use super::Costs;
use crate::control::Budget;
use crate::error::{Error, Result};
use crate::memory::Shortage;

/// Fails if a method needs more memory for this many `items` than can be spared.
pub(crate) fn ensure_memory(bytes: f64, items: usize) -> Result<()> {
    match Shortage::of_spare_memory(bytes) {
        Some(shortage) => Err(Error::NotEnoughMemory { items, shortage }),
        None => Ok(()),
    }
}

/// The costs are held in single precision, which halves the memory and the cache misses. Lengths are summed in f64.
pub(crate) struct DistanceMatrix {
    size: usize,
    cells: Vec<f32>,
}

impl DistanceMatrix {
    pub fn bytes(items: usize) -> f64 {
        (items as f64).powi(2) * size_of::<f32>() as f64
    }

    /// Gives None if the budget ends first.
    pub fn new(costs: &dyn Costs, budget: &Budget) -> Option<Self> {
        let size = costs.len();
        let mut cells = vec![0.0; size * size];
        let fill = |(from, row): (usize, &mut [f32])| {
            for to in (0..size).filter(|&to| to != from) {
                row[to] = costs.between(from, to) as f32;
            }
            !budget.is_spent()
        };
        cells.par_chunks_mut(size).enumerate().all(fill).then_some(Self { size, cells })
    }

    pub fn row(&self, from: usize) -> &[f32] {
        &self.cells[from * self.size..][..self.size]
    }
}

impl Costs for DistanceMatrix {
    fn len(&self) -> usize {
        self.size
    }

    #[inline]
    fn between(&self, from: usize, to: usize) -> f64 {
        f64::from(self.cells[from * self.size + to])
    }
}
