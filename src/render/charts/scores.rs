//! A panel for each measure, with a row for each method, a dot for each run and a bar at the mean.

use plotters::prelude::*;

use super::axes::{Axes, Axis, Tick, fine};
use super::{Series, pen, with_margin};
use crate::error::Result;
use crate::look::colours::{INK, MISSING};
use crate::render::drawing::Stroke;
use crate::render::geometry::point;
use crate::render::numbers::range_of;
use crate::render::{Drawing, Style};
use crate::statistics::mean;

const PANEL_WIDTH: f64 = 135.0;
/// The height of a method's row, in lines of text.
const ROW_HEIGHT: f64 = 1.6;

pub(in crate::render) fn score_chart(measures: &[(&str, Vec<Series<f64>>)], style: &Style) -> Result<Drawing> {
    let mut panels = Vec::new();
    for (title, methods) in measures {
        let names_the_methods = panels.is_empty();
        panels.push(panel(title, methods, names_the_methods, style)?);
    }

    let mut chart = Drawing::flow(&panels, f64::INFINITY, 0.0, style);
    chart.place(&legend(style), point(chart.width + style.text_size, 0.5 * style.text_size), style);
    Ok(with_margin(&chart, style))
}

fn legend(style: &Style) -> Drawing {
    let mut legend = Drawing::default();
    legend.add_legend_entry("one run", style.pen(), |drawing, square| drawing.dot(square.middle(), 2.0, MISSING));
    legend.add_legend_entry("mean", style.pen(), |drawing, square| {
        let x = square.middle().x;
        drawing.lines([[point(x, square.top), point(x, square.bottom())]], Stroke::new(INK, 0.6));
    });
    legend
}

/// The rows run downwards from zero.
fn panel(title: &str, methods: &[Series<f64>], names_the_methods: bool, style: &Style) -> Result<Drawing> {
    let mut ticks = Vec::new();
    for (row, method) in methods.iter().enumerate() {
        let label = if names_the_methods { method.name.clone() } else { String::new() };
        ticks.push(Tick { value: -(row as f64), label });
    }

    let rows = methods.len() as f64;
    let x = Axis::new(PANEL_WIDTH, range_of(methods.iter().flat_map(|method| method.points.iter().copied())), title);
    let y = Axis { ticks, ..Axis::new(ROW_HEIGHT * style.pen().line_height() * rows, 0.4 - rows..0.6, "") };

    Axes { x, y }.draw(style, |plot| {
        for (row, method) in methods.iter().enumerate() {
            let y = -(row as f64);
            let dot = |&value: &f64| Circle::new((value, y), fine(2.0), pen(row).mix(0.55).filled());
            plot.draw_series(method.points.iter().map(dot))?;

            let middle = mean(method.points.iter().copied());
            plot.draw_series(LineSeries::new([(middle, y - 0.35), (middle, y + 0.35)], BLACK.stroke_width(fine(0.6))))?;
        }
        Ok(())
    })
}
