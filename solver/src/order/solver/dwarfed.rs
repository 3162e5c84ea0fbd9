//! Stretches of a path whose length is lost in the rounding of its longest edges, as beside a cell of 1e30.

use std::ops::Range;

use crate::distance::Costs;

/// An edge dwarfs the shorter ones if it is this many times their sum.
const DWARFING: f64 = 1e8;
/// A stretch is worth a search of its own if it holds at least one item in this many.
const SMALLEST_PART: usize = 10;

/// The large stretches between dwarfing edges, as positions in the route.
pub(super) fn stretches(costs: &dyn Costs, route: &[u32]) -> Vec<Range<usize>> {
    let steps: Vec<f64> = route.windows(2).map(|pair| costs.between(pair[0] as usize, pair[1] as usize)).collect();
    let Some(long) = shortest_dwarfing(&steps, costs.rounding()) else { return Vec::new() };

    let mut stretches = Vec::new();
    let mut start = 0;
    for short_steps in steps.split(|&step| step >= long) {
        let items = short_steps.len() + 1;
        if items * SMALLEST_PART >= route.len() {
            stretches.push(start..start + items);
        }
        start += items;
    }
    stretches
}

/// The shortest step that dwarfs all shorter ones together. If several steps do so, it is the longest of them.
fn shortest_dwarfing(steps: &[f64], rounding: f64) -> Option<f64> {
    let mut ascending = steps.to_vec();
    ascending.sort_by(f64::total_cmp);

    let (mut sum, mut dwarfing) = (0.0, None);
    for step in ascending {
        if sum > rounding * steps.len() as f64 && step > DWARFING * sum {
            dwarfing = Some(step);
        }
        sum += step;
    }
    dwarfing
}
