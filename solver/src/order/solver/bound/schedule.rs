//! How long and how boldly the ascent climbs.

use crate::distance::Reach;

/// A run of steps that shrink from one size to another, as shares of a node's own scale, and then a sweep.
pub(super) struct Stage {
    pub steps: usize,
    pub first_step: f64,
    pub last_step: f64,
    /// The stage is climbed again if the sweep lowers the bound by more than this share.
    pub tolerated_surprise: f64,
    /// Which pairs its sweep looks at.
    pub reach: Reach,
    /// Whether its sweep proves a bound, for which it must reach all pairs.
    pub certifies: bool,
}

impl Stage {
    pub fn step_size(&self, step: usize) -> f64 {
        self.first_step * (self.last_step / self.first_step).powf(step as f64 / self.steps as f64)
    }

    /// The share of the blur that is left, which falls from 1 to 0. Penalties that prove a bound must in the end fit
    /// the true costs.
    pub fn blur_left(&self, step: usize) -> f64 {
        if self.certifies { 1.0 - step as f64 / self.steps as f64 } else { 1.0 }
    }
}

/// At this size the effort is 1. Smaller problems get more steps, which cost them next to nothing.
const USUAL_NODES: f64 = 8000.0;
const PATIENCE_OF_A_FURTHER_ASCENT: f64 = 3.0;
/// Among fewer nodes, a sweep over all pairs costs no more than any other.
const FEW_NODES: usize = 4096;

fn effort(nodes: usize) -> f64 {
    (USUAL_NODES / nodes as f64).sqrt().clamp(0.6, 20.0)
}

pub(super) fn first_ascent(nodes: usize) -> [Stage; 3] {
    // The first penalties are so rough that a look at all pairs would be wasted on them.
    let [first, second, third] = stages(effort(nodes));
    let reach = if nodes < FEW_NODES { Reach::AllPairs } else { Reach::PartnersOfPartners };
    [Stage { reach, ..first }, second, third]
}

pub(super) fn further_ascent(nodes: usize) -> [Stage; 3] {
    stages(PATIENCE_OF_A_FURTHER_ASCENT * effort(nodes))
}

fn stages(effort: f64) -> [Stage; 3] {
    let steps = |at_usual_effort: f64| (at_usual_effort * effort) as usize;
    [
        Stage {
            steps: steps(20.0),
            first_step: 0.05,
            last_step: 0.03,
            tolerated_surprise: 0.06,
            reach: Reach::AllPairs,
            certifies: false,
        },
        Stage {
            steps: steps(50.0),
            first_step: 0.03,
            last_step: 0.008,
            tolerated_surprise: 0.01,
            reach: Reach::AllPairs,
            certifies: false,
        },
        Stage {
            steps: steps(100.0),
            first_step: 0.008,
            last_step: 0.0003,
            tolerated_surprise: 0.002,
            reach: Reach::AllPairs,
            certifies: true,
        },
    ]
}
