//! The state that every search carries: parameters, randomness, the stop rule and its history.

use super::{Parameters, Random};
use crate::control::Budget;

/// The best length at some point of a search.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Milestone {
    pub generation: usize,
    pub seconds: f64,
    pub length: f64,
}

pub(super) struct Run<'a> {
    pub parameters: &'a Parameters,
    pub random: Random,
    pub budget: &'a Budget,
    pub history: Vec<Milestone>,
    generation: usize,
}

impl<'a> Run<'a> {
    pub fn new(parameters: &'a Parameters, random: Random, budget: &'a Budget) -> Self {
        Self { parameters, random, budget, history: Vec::new(), generation: 0 }
    }

    /// Notes the best length so far, and starts another generation if the budget allows one.
    pub fn next_generation(&mut self, best: f64) -> bool {
        let goes_on = self.parameters.generations.is_none_or(|last| self.generation < last) && !self.budget.is_spent();
        if !goes_on || self.history.last().is_none_or(|last| best < last.length) {
            self.history.push(Milestone { generation: self.generation, seconds: self.budget.seconds(), length: best });
        }
        self.generation += usize::from(goes_on);
        self.budget.progress("ordering", self.share_done());
        goes_on
    }

    /// How much of the search is done, from 0 to 1. It goes by the generations, or else by the clock.
    pub fn share_done(&self) -> f64 {
        let by_count = self.parameters.generations.map(|last| self.generation as f64 / last.max(1) as f64);
        by_count.or(self.budget.share_used()).unwrap_or(0.9).min(1.0)
    }
}

/// A parameter that the method's defaults always fill.
pub(super) fn filled<T>(parameter: Option<T>) -> T {
    parameter.expect("the method has a default for each parameter that it reads")
}
