//! The score by which a sweep ranks each item's partners.

use super::Edge;

/// The score of a pair is its cost plus both items' penalties, minus the highest ridge between them.
pub(crate) struct Ranking<'a> {
    pub(super) penalties: &'a [f64],
    pub(super) ridges: Option<Ridges>,
    /// The most that chance may add to each item's scores. It is empty if nothing is added.
    jitter: Vec<f64>,
}

/// The items stand in a line-up, and a ridge is a height between two neighbours in it.
pub(super) struct Ridges {
    line_up: Vec<u32>,
    /// Each item's place in the line-up.
    positions: Vec<u32>,
    /// `highest[level][at]` is the highest of the 2^level ridges that follow position `at`.
    highest: Vec<Vec<f64>>,
}

impl<'a> Ranking<'a> {
    pub fn new(line_up: Vec<u32>, penalties: &'a [f64], ridges: Vec<f64>) -> Self {
        Self { ridges: Some(Ridges::new(line_up, ridges)), ..Self::level(penalties) }
    }

    /// A ranking by penalised cost alone, without ridges.
    pub fn level(penalties: &'a [f64]) -> Self {
        Self { penalties, ridges: None, jitter: Vec::new() }
    }

    /// Raises each pair's score by a fixed random share of the smaller of its items' `amounts`.
    ///
    /// Where many pairs nearly tie, all items would otherwise list the same few partners.
    pub fn jittered(self, amounts: Vec<f64>) -> Self {
        Self { jitter: amounts, ..self }
    }

    #[inline]
    pub fn score_of(&self, edge: &Edge) -> f64 {
        let (a, b) = (edge.a as usize, edge.b as usize);
        let ridge = self.ridges.as_ref().map_or(0.0, |ridges| ridges.between(a, b));
        let score = edge.cost + (self.penalties[a] + self.penalties[b]) - ridge;

        // A pair that is below its ridge keeps its true score, on which the bound relies.
        let is_below_its_ridge = score < 0.0 && self.ridges.is_some();
        if self.jitter.is_empty() || is_below_its_ridge {
            return score;
        }
        score + edge.random_share() * self.jitter[a].min(self.jitter[b])
    }
}

impl Ridges {
    fn new(line_up: Vec<u32>, heights: Vec<f64>) -> Self {
        let mut positions = vec![0; line_up.len()];
        for (at, &item) in (0..).zip(&line_up) {
            positions[item as usize] = at;
        }

        let mut highest = vec![heights];
        let mut reach = 1;
        while let Some(last) = highest.last().filter(|last| last.len() > reach) {
            highest.push(last.iter().zip(&last[reach..]).map(|(a, b)| a.max(*b)).collect());
            reach *= 2;
        }
        Self { line_up, positions, highest }
    }

    /// The highest ridge between two different items.
    #[inline]
    pub fn between(&self, one: usize, other: usize) -> f64 {
        let (one, other) = (self.positions[one] as usize, self.positions[other] as usize);
        let (low, high) = (one.min(other), one.max(other));
        let level = (high - low).ilog2() as usize;
        self.highest[level][low].max(self.highest[level][high - (1 << level)])
    }

    /// The highest ridge between `pivot` and each item. No ridge between two items is higher than both of theirs.
    pub fn seen_from(&self, pivot: usize, rounded_up: impl Fn(f64) -> f32) -> Vec<f32> {
        let (start, heights) = (self.positions[pivot] as usize, &self.highest[0]);
        let mut seen = vec![f32::NEG_INFINITY; self.line_up.len()];
        let mut walk = |steps: &mut dyn Iterator<Item = (&u32, &f64)>| {
            let mut highest = f64::NEG_INFINITY;
            for (&item, &height) in steps {
                highest = highest.max(height);
                seen[item as usize] = rounded_up(highest);
            }
        };
        walk(&mut self.line_up[start + 1..].iter().zip(&heights[start..]));
        walk(&mut self.line_up[..start].iter().zip(&heights[..start]).rev());
        seen
    }
}
