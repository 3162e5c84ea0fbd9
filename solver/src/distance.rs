//! Measures the distances between profiles, and finds each one's nearest neighbours.

mod dense;
mod edge;
mod gapped;
mod instance;
mod kernels;
mod neighbours;
mod profiles;
mod ranking;
mod shared_ranks;
mod sweep;
mod table;
#[cfg(test)]
mod tests;
mod tiles;

use std::ops::Range;

use serde::{Deserialize, Serialize};

pub(crate) use dense::{DistanceMatrix, ensure_memory};
pub(crate) use edge::{Edge, distinct_edges};
pub(crate) use neighbours::{Neighbours, Partner};
pub use profiles::Profiles;
pub(crate) use ranking::Ranking;
pub(crate) use sweep::Reach;
pub(crate) use table::CostTable;
pub(crate) use tiles::by_columns;

use crate::control::Budget;

/// Values up to this size have sums of squares that stay finite.
pub const LARGEST_VALUE: f64 = 1e30;

/// How unlike two genes are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(any(test, feature = "clap"), derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Distance {
    /// Straight-line distance
    #[default]
    Euclidean,
    /// 1 - r: the shape of a profile, whatever its size
    Pearson,
    /// 1 - |r|: mirror images count as alike
    AbsPearson,
    /// 1 - rank correlation
    Spearman,
    /// 1 - cosine of the angle
    Cosine,
    /// Sum of absolute differences
    Manhattan,
}

impl Distance {
    /// The distance as a paper would name it.
    #[doc(hidden)]
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Euclidean => "Euclidean distance",
            Self::Pearson => "Pearson distance (1 - r)",
            Self::AbsPearson => "absolute Pearson distance (1 - |r|)",
            Self::Spearman => "Spearman distance (1 - rho)",
            Self::Cosine => "cosine distance",
            Self::Manhattan => "Manhattan distance",
        }
    }

    #[doc(hidden)]
    pub fn is_correlation(self) -> bool {
        matches!(self, Self::Pearson | Self::AbsPearson | Self::Spearman)
    }

    /// Whether only the direction of a profile counts, not its length.
    #[doc(hidden)]
    pub fn is_angular(self) -> bool {
        self.is_correlation() || self == Self::Cosine
    }
}

/// The cost of placing one item after another.
pub trait Costs: Sync {
    fn len(&self) -> usize;

    fn between(&self, from: usize, to: usize) -> f64;

    fn is_symmetric(&self) -> bool {
        true
    }

    /// Whether every cost is a whole number, so that a bound may be rounded up.
    fn is_whole(&self) -> bool {
        false
    }

    /// A cost up to this size may really be zero, and differ from it only by rounding.
    fn rounding(&self) -> f64 {
        0.0
    }

    /// Whether the triangle inequality is known to hold.
    fn is_metric(&self) -> bool {
        false
    }

    /// A number for each item, such that the cost between two items is at least the difference of their numbers.
    fn projection(&self, _item: usize) -> f64 {
        0.0
    }

    /// The items in groups of twins. Twins are at distance zero, and can take each other's place.
    fn twins(&self) -> Vec<Vec<u32>> {
        (0..self.len() as u32).map(|item| vec![item]).collect()
    }

    /// How many numbers go into one cost.
    fn width(&self) -> usize {
        1
    }

    /// A table of all symmetric costs among `items`, addressed by position. It is None if the budget ends first.
    fn table(&self, items: &[u32], budget: &Budget) -> Option<CostTable> {
        CostTable::measured(items, budget, |from, to| self.between(from, to))
    }

    /// Prepares fast estimates among `items`, which tiles then address by position.
    fn tiles<'a>(&'a self, items: &[u32]) -> Box<dyn Tiles + 'a> {
        let items = items.to_vec();
        Box::new(tiles::ExactTiles(move |a: usize, b: usize| self.between(items[a] as usize, items[b] as usize)))
    }
}

/// Gives blocks of estimates that never exceed the true cost. A pair that they rule out is therefore truly too far
/// apart.
pub trait Tiles: Sync {
    /// Fills `out` with the estimates between these rows and columns, row by row.
    fn floors(&self, rows: Range<usize>, columns: Range<usize>, out: &mut [f32]);
}

/// Some items of a larger problem, numbered again from 0.
pub(crate) struct Subset<'a> {
    pub whole: &'a dyn Costs,
    pub items: &'a [u32],
}

impl Costs for Subset<'_> {
    fn len(&self) -> usize {
        self.items.len()
    }

    fn between(&self, from: usize, to: usize) -> f64 {
        self.whole.between(self.items[from] as usize, self.items[to] as usize)
    }

    fn is_whole(&self) -> bool {
        self.whole.is_whole()
    }

    fn rounding(&self) -> f64 {
        self.whole.rounding()
    }

    fn projection(&self, item: usize) -> f64 {
        self.whole.projection(self.items[item] as usize)
    }

    fn tiles<'a>(&'a self, items: &[u32]) -> Box<dyn Tiles + 'a> {
        let items: Vec<u32> = items.iter().map(|&item| self.items[item as usize]).collect();
        self.whole.tiles(&items)
    }
}
