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
/// The palette's colours in the order that lines take them. Its yellow is too pale for a thin line.
const LINE_COLOURS: [usize; 7] = [5, 6, 2, 4, 0, 1, 7];

/// A named line, or a named set of dots.
pub(super) struct Series<T> {
    pub name: String,
    pub points: Vec<T>,
}

fn series_colour(index: usize) -> Rgb {
    category(LINE_COLOURS.get(index).copied().unwrap_or(index + 1))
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
