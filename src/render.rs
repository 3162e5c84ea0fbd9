//! From an order to figures.

mod bars;
mod caption;
mod charts;
mod comparison;
mod data;
mod display;
mod drawing;
mod encode;
mod figure;
mod font;
mod frame;
mod geometry;
mod heatmap;
mod html;
mod key;
mod names;
mod numbers;
mod panels;
mod pen;
mod profile;
mod style;
#[cfg(test)]
mod tests;
mod time;

pub use figure::{Figure, WebPage};

use crate::error::{Error, Result};
use crate::look::{Colours, DisplayScale, FigureFormat, FigureOptions, Preset};
use crate::order::{Objective, SearchOptions, Solution};
use crate::ordered::OrderedMatrix;
use crate::words::name_of;
use charts::{Progress, Series, TimeAxis};
use data::HeatmapData;
use drawing::Drawing;
use style::Style;

impl OrderedMatrix {
    /// The heatmap, with the splits, groups, annotations, modules and trees that this order has.
    pub fn draw(&self, options: &FigureOptions) -> Result<Figure> {
        let style = options.style_for(self.rows.len())?;
        let data = HeatmapData::new(self, options)?;
        let (drawing, key, remarks) = heatmap::draw_heatmap(&data, options, &style)?;

        let caption = caption::caption(self, &data, &key, &remarks.caption);
        Ok(Figure::new(drawing, style, caption, [data.warnings, remarks.warnings].concat()))
    }

    /// The same heatmap as a page to explore in a browser.
    pub fn draw_web_page(&self, options: &FigureOptions) -> Result<WebPage> {
        let style = options.style()?;
        let data = HeatmapData::new(self, options)?;
        Ok(WebPage { html: html::web_page(self, &data, options, &style), warnings: data.warnings })
    }

    /// The mean profile of each module.
    pub fn draw_modules(&self, options: &FigureOptions) -> Result<Figure> {
        if self.modules.is_empty() {
            return Err(Error::usage("the order has no modules to draw", "Cut it into modules first."));
        }

        let style = options.style()?;
        let (chart, caption) = charts::module_chart(&HeatmapData::new(self, options)?, &style);
        Ok(Figure::new(chart, style, caption, Vec::new()))
    }
}

/// The best length by generation. None for a method that takes no steps.
pub(crate) fn draw_convergence(
    solution: &Solution,
    search: &SearchOptions,
    options: &FigureOptions,
) -> Result<Option<Figure>> {
    if solution.history.is_empty() {
        return Ok(None);
    }

    let mut name = name_of(search.method);
    if search.objective != Objective::Path {
        name += &format!(", under the {} costs", name_of(search.objective));
    }
    let points = solution
        .history
        .iter()
        .map(|milestone| Progress { time: milestone.generation as f64, length: milestone.length })
        .collect();

    let style = options.style()?;
    let (chart, caption) =
        charts::convergence_chart(&[Series { name, points }], solution.lower_bound, TimeAxis::Generations, &style)?;
    Ok(Some(Figure::new(chart, style, caption, Vec::new())))
}
