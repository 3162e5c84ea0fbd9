//! Room for things that stand beside their rows, but need more than those have.

use std::ops::Range;

use crate::render::frame::Track;

/// Places as near as possible to the ascending `wished` ones, `pitch` apart and within `room`.
pub(super) fn spread(wished: &[f64], pitch: f64, room: Range<f64>) -> Vec<f64> {
    spread_unequal(wished, &vec![pitch; wished.len()], room)
}

/// The middles of items that have these `sizes`. They keep their order, so their leader lines cannot cross.
pub(super) fn spread_unequal(wished: &[f64], sizes: &[f64], room: Range<f64>) -> Vec<f64> {
    let (mut in_a_stack, mut total) = (Vec::new(), 0.0);
    for size in sizes {
        in_a_stack.push(total + size / 2.0);
        total += size;
    }

    // Once each item's place in the stack is subtracted, crowded items pool at their mean.
    let mut pools: Vec<Pool> = Vec::new();
    for (place, own) in wished.iter().zip(&in_a_stack) {
        let mut pool = Pool { sum: place - own, members: 1 };
        while let Some(above) = pools.pop_if(|above| above.mean() > pool.mean()) {
            pool = Pool { sum: pool.sum + above.sum, members: pool.members + above.members };
        }
        pools.push(pool);
    }

    let bases = pools.iter().flat_map(|pool| std::iter::repeat_n(pool.mean(), pool.members));
    bases.zip(in_a_stack).map(|(base, own)| base.min(room.end - total).max(room.start) + own).collect()
}

struct Pool {
    sum: f64,
    members: usize,
}

impl Pool {
    fn mean(&self) -> f64 {
        self.sum / self.members as f64
    }
}

/// An equal stretch for each module, as long as `wanted` if there is room.
pub(in crate::render) fn module_slots(modules: &[Range<usize>], rows: &Track, wanted: f64) -> Vec<Range<f64>> {
    const GAP: f64 = 3.0;
    let spans = modules.iter().map(|module| rows.span_of(module));
    let middles: Vec<f64> = spans.map(|span| span.start.midpoint(span.end)).collect();

    let pitch = ((rows.length() + GAP) / modules.len() as f64).min(wanted + GAP);
    let half = (pitch - GAP) / 2.0;
    let places = spread(&middles, pitch, -GAP / 2.0..rows.length() + GAP / 2.0);
    places.into_iter().map(|middle| middle - half..middle + half).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn crowded_marks_spread_around_their_genes_and_stay_inside() {
        assert_eq!(spread(&[0.0, 1.0, 49.0, 50.0, 51.0, 100.0], 10.0, 0.0..100.0), [5.0, 15.0, 40.0, 50.0, 60.0, 95.0]);
    }
}
