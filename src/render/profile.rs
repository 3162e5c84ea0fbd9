//! The mean profile of each module, for the heatmap's panel and for the chart.

mod design;
mod plot;

use std::ops::Range;

use ndarray::{ArrayView2, s};

pub(super) use design::Design;

use super::data::HeatmapData;
use super::numbers::range_of;
use crate::render::DisplayScale;
use crate::statistics::{Divisor, mean, variance};
use design::Condition;

/// A module's genes under one condition.
#[derive(Clone, Copy)]
struct Summary {
    place: f64,
    mean: f64,
    deviation: f64,
}

/// A module's summaries by facet and curve. The conditions in which no gene is measured are left out.
type Profile = Vec<Vec<Vec<Summary>>>;

pub(super) struct Profiles {
    design: Design,
    of_module: Vec<Profile>,
    /// The range of heights, which all modules share.
    heights: Range<f64>,
    /// What the heights are.
    pub title: String,
}

impl Profiles {
    /// `shown` holds the values as the heatmap shows them.
    pub fn new(data: &HeatmapData, shown: ArrayView2<f64>) -> Self {
        let design = Design::of(data);
        let of_module: Vec<Profile> =
            data.modules.iter().map(|module| profile(&design, shown.slice(s![module.clone(), ..]))).collect();

        let summaries = of_module.iter().flatten().flatten().flatten();
        let heights = range_of(summaries.flat_map(|one| [one.mean - one.deviation, one.mean + one.deviation]));
        let title = match data.display.scale {
            DisplayScale::Z => "Mean z-score".to_owned(),
            _ => format!("Mean {}", data.display.in_a_sentence()),
        };
        Self { design, of_module, heights, title }
    }

    pub fn caption(&self) -> &'static str {
        match (self.design.is_over_time, self.design.has_bands()) {
            (true, true) if !self.design.has_one_curve_to_a_facet() => {
                "Lines show each module's mean over time, one for each series in the colours of the bar, \
                 within a band of one standard deviation across its genes."
            }
            (true, true) => {
                "Lines show each module's mean over time, within a band of one standard deviation across its genes."
            }
            (true, false) => "Lines show each module's mean over time, one for each series, in the colours of the bar.",
            (false, _) => {
                "Points show each module's mean in each condition, with one standard deviation across its genes."
            }
        }
    }
}

fn profile(design: &Design, genes: ArrayView2<f64>) -> Profile {
    let mut facets = Vec::new();
    for facet in &design.facets {
        let summaries = |conditions: &[Condition]| conditions.iter().filter_map(|one| summary(one, genes)).collect();
        facets.push(facet.curves.iter().map(|curve| summaries(&curve.conditions)).collect());
    }
    facets
}

/// Replicates are averaged first, so the deviation is that between genes.
fn summary(condition: &Condition, genes: ArrayView2<f64>) -> Option<Summary> {
    let levels: Vec<f64> =
        genes.outer_iter().map(|gene| mean(condition.samples.iter().map(|&sample| gene[sample]))).collect();
    let middle = Some(mean(levels.iter().copied())).filter(|middle| !middle.is_nan())?;
    let deviation = variance(levels.iter().copied(), Divisor::Population).sqrt();
    Some(Summary { place: condition.place, mean: middle, deviation })
}
