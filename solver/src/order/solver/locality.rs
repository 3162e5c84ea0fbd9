//! Numbering the items so that near ones get near numbers.
//!
//! Whole tiles of a sweep then hold no neighbours, and the search finds what it needs in the processor's cache.

use rayon::prelude::*;

use crate::control::Budget;
use crate::distance::{CostTable, Costs, Edge, Subset};
use crate::order::{Dendrogram, Linkage};
use crate::statistics::evenly_spread;

/// A smaller problem fits the cache as it is.
const FEWEST_ITEMS: usize = 2048;
const ITEMS_FOR_A_LANDMARK: usize = 64;
const MOST_LANDMARKS: usize = 2048;
const ROWS_AT_ONCE: usize = 128;

/// The items in a new order, with pairs that are likely to be near. The pairs name places in that order.
pub(super) struct Locality {
    pub order: Vec<u32>,
    pairs: Vec<(u32, u32)>,
}

impl Locality {
    /// Each item joins its nearest landmark, and the landmarks stand in the order of their tree.
    pub fn of(costs: &dyn Costs, budget: &Budget) -> Self {
        let as_they_are = || Self { order: Vec::from_iter(0..costs.len() as u32), pairs: Vec::new() };
        if costs.len() < FEWEST_ITEMS {
            return as_they_are();
        }
        let Some(nearest) = landmarks(costs, budget).and_then(|landmarks| two_nearest(costs, &landmarks, budget))
        else {
            return as_they_are();
        };

        let mut order = as_they_are().order;
        order.par_sort_by_key(|&item| nearest[item as usize]);
        let mut members = vec![Vec::new(); MOST_LANDMARKS];
        for (place, &item) in (0..).zip(&order) {
            members[nearest[item as usize][0] as usize].push(place);
        }

        // An item's neighbours are mostly among the members of its two landmarks.
        let mut pairs = Vec::new();
        for (place, &item) in (0..).zip(&order) {
            for members in nearest[item as usize].map(|landmark| &members[landmark as usize]) {
                let any = members.get(item as usize % members.len().max(1));
                pairs.extend(any.filter(|&&other| other != place).map(|&other| (place, other)));
            }
        }
        Self { order, pairs }
    }

    /// The likely pairs with their costs. `costs` numbers the items in the new order.
    pub fn hints(&self, costs: &dyn Costs) -> Vec<Edge> {
        self.pairs.par_iter().map(|&(a, b)| Edge::new(a, b, costs.between(a as usize, b as usize))).collect()
    }
}

fn landmarks(costs: &dyn Costs, budget: &Budget) -> Option<Vec<u32>> {
    let count = MOST_LANDMARKS.min(costs.len() / ITEMS_FOR_A_LANDMARK);
    let items = Vec::from_iter(evenly_spread(costs.len(), count).into_iter().map(|item| item as u32));
    let among = Subset { whole: costs, items: &items };
    // Costs may be negative, and Ward's method would square them.
    let table =
        CostTable::measured(&Vec::from_iter(0..items.len() as u32), budget, |a, b| among.between(a, b).max(0.0))?;
    Some(Dendrogram::new(&table, Linkage::Ward).merge_order().into_iter().map(|at| items[at as usize]).collect())
}

/// The places in `landmarks` of each item's nearest two. It gives None if the budget ends first.
fn two_nearest(costs: &dyn Costs, landmarks: &[u32], budget: &Budget) -> Option<Vec<[u32; 2]>> {
    let (items, count) = (costs.len(), landmarks.len());
    let tiles = costs.tiles(&Vec::from_iter((0..items as u32).chain(landmarks.iter().copied())));

    let in_band = |band: usize| {
        let rows = band * ROWS_AT_ONCE..items.min((band + 1) * ROWS_AT_ONCE);
        let mut floors = vec![0.0; rows.len() * count];
        tiles.floors(rows, items..items + count, &mut floors);
        Vec::from_iter(floors.chunks(count).map(two_least))
    };
    let bands =
        (0..items.div_ceil(ROWS_AT_ONCE)).into_par_iter().map(|band| (!budget.is_spent()).then(|| in_band(band)));
    Some(bands.collect::<Option<Vec<_>>>()?.concat())
}

fn two_least(values: &[f32]) -> [u32; 2] {
    let (mut places, mut least, mut second_least) = ([0, 0], f32::INFINITY, f32::INFINITY);
    for (at, &value) in (0..).zip(values) {
        if value < second_least {
            if value < least {
                (places, least, second_least) = ([at, places[0]], value, least);
            } else {
                (places[1], second_least) = (at, value);
            }
        }
    }
    places
}
