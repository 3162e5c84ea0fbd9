//! The score by which a sweep ranks each item's partners.

use super::{Costs, Edge};

/// The score of a pair is its cost plus both items' penalties, minus the highest ridge between them. The items stand in
/// a line-up, and a ridge is a height between two neighbours in it.
pub(crate) struct Ranking<'a> {
    pub(super) line_up: Vec<u32>,
    /// Each item's place in the line-up.
    pub(super) positions: Vec<usize>,
    pub(super) penalties: &'a [f64],
    /// `ridges[level][at]` is the highest of the 2^level ridges that follow position `at`.
    pub(super) ridges: Vec<Vec<f64>>,
    /// The projections of the line-up, in ascending order. Only a ranking without ridges has them.
    pub(super) projections: Vec<f64>,
    /// The most that chance may add to each item's scores. It is empty if nothing is added.
    jitter: Vec<f64>,
}

impl<'a> Ranking<'a> {
    pub fn new(line_up: Vec<u32>, penalties: &'a [f64], ridges: Vec<f64>) -> Self {
        let mut positions = vec![0; line_up.len()];
        for (at, &item) in line_up.iter().enumerate() {
            positions[item as usize] = at;
        }

        let mut levels = vec![ridges];
        let mut reach = 1;
        while let Some(last) = levels.last().filter(|last| last.len() > reach) {
            levels.push(last.iter().zip(&last[reach..]).map(|(a, b)| a.max(*b)).collect());
            reach *= 2;
        }
        Self { line_up, positions, penalties, ridges: levels, projections: Vec::new(), jitter: Vec::new() }
    }

    /// A ranking by penalised cost alone, without ridges. The items are lined up by their projections, so whole tiles
    /// can be ruled out.
    pub fn level(costs: &dyn Costs, penalties: &'a [f64]) -> Self {
        let by_item: Vec<f64> = (0..costs.len()).map(|item| costs.projection(item)).collect();
        let mut line_up: Vec<u32> = (0..costs.len() as u32).collect();
        line_up.sort_by(|&a, &b| by_item[a as usize].total_cmp(&by_item[b as usize]));

        let projections = line_up.iter().map(|&item| by_item[item as usize]).collect();
        Self { projections, ..Self::new(line_up, penalties, vec![0.0; penalties.len()]) }
    }

    /// Raises each pair's score by a fixed random share of the smaller of its items' `amounts`.
    ///
    /// Where many pairs nearly tie, all items would otherwise list the same few partners.
    pub fn jittered(self, amounts: Vec<f64>) -> Self {
        Self { jitter: amounts, ..self }
    }

    pub fn score_of(&self, edge: &Edge) -> f64 {
        let (a, b) = (edge.a as usize, edge.b as usize);
        let ridge = self.ridge(self.positions[a].min(self.positions[b]), self.positions[a].max(self.positions[b]));
        let score = edge.cost + (self.penalties[a] + self.penalties[b]) - ridge;

        // A pair that is below its ridge keeps its true score, on which the bound relies.
        let is_below_its_ridge = score < 0.0 && self.projections.is_empty();
        if self.jitter.is_empty() || is_below_its_ridge {
            return score;
        }
        score + edge.random_share() * self.jitter[a].min(self.jitter[b])
    }

    /// The highest ridge between two positions of the line-up.
    pub(super) fn ridge(&self, low: usize, high: usize) -> f64 {
        let level = (high - low).ilog2() as usize;
        self.ridges[level][low].max(self.ridges[level][high - (1 << level)])
    }
}
