//! Line and dot charts.

mod axes;
mod convergence;
mod modules;
mod scores;

use plotters::style::RGBColor;

pub(super) use convergence::{Progress, TimeAxis, convergence_chart};
pub(super) use modules::module_chart;
pub(super) use scores::score_chart;

use super::geometry::point;
use super::{Drawing, Style};
use crate::look::colours::{Rgb, category};

/// The margin around a chart, in points.
const MARGIN: f64 = 4.0;
/// The palette's colours in the order that lines take them. The darker ones suit a thin line best.
const LINE_COLOURS: [usize; 7] = [4, 5, 2, 3, 0, 1, 6];

/// A named line, or a named set of dots.
pub(super) struct Series<T> {
    pub name: String,
    pub points: Vec<T>,
}

fn series_colour(index: usize) -> Rgb {
    category(LINE_COLOURS.get(index).copied().unwrap_or(index))
}

fn pen(index: usize) -> RGBColor {
    let [red, green, blue] = series_colour(index);
    RGBColor(red, green, blue)
}

fn with_margin(content: &Drawing, style: &Style) -> Drawing {
    let mut drawing = Drawing::default();
    drawing.place(content, point(MARGIN, MARGIN), style);
    drawing.width += MARGIN;
    drawing.height += MARGIN;
    drawing
}
