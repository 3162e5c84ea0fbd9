//! A plot of each module's mean profile, in rows that share their axes.

use super::with_margin;
use crate::render::Style;
use crate::render::data::HeatmapData;
use crate::render::drawing::{Anchor, Drawing};
use crate::render::geometry::{Rect, point};
use crate::render::profile::Profiles;
use crate::words::count;

const MOST_ACROSS: usize = 3;
/// The height of a plot, as a multiple of the text size.
const PLOT_HEIGHT: f64 = 7.5;
const LEAST_WIDTH: f64 = 16.0;
const BETWEEN_PLOTS: f64 = 1.2;

/// Gives the chart and its caption.
pub(in crate::render) fn module_chart(data: &HeatmapData, style: &Style) -> (Drawing, String) {
    let profiles = Profiles::new(data, data.shown(&data.display).view());
    let size = style.text_size;
    let width = profiles.natural_width(style).max(LEAST_WIDTH * size);
    let pitch = width + profiles.height_axis_width(PLOT_HEIGHT * size, style) + BETWEEN_PLOTS * size;
    let across = (((style.width.most - 4.0 * size) / pitch) as usize).clamp(1, MOST_ACROSS);

    let mut plots = Vec::new();
    for (module, genes) in data.modules.iter().enumerate() {
        let title = format!("Module {} ({})", data.module_numbers[module], count(genes.len(), "gene"));
        let is_lowest_in_its_column = module + across >= data.modules.len();
        plots.push(plot(&profiles, module, &title, width, is_lowest_in_its_column, style));
    }

    let row_height = plot_bottom(&profiles, width, style) + BETWEEN_PLOTS * size;
    let mut grid = Drawing::default();
    for (at, plot) in plots.iter().enumerate() {
        grid.place(plot, point((at % across) as f64 * pitch, (at / across) as f64 * row_height), style);
    }
    let legend = Drawing::flow(&profiles.legend(style), grid.width, size, style);
    grid.place(&legend, point(0.0, grid.height), style);

    let caption =
        format!("The mean profile of each of {}. {}", count(data.modules.len(), "module"), profiles.caption());
    (with_margin(&with_axis_title(&grid, &profiles.title, style), style), caption)
}

fn plot_bottom(profiles: &Profiles, width: f64, style: &Style) -> f64 {
    style.pen().line_height() + profiles.facet_titles(width, style).height + PLOT_HEIGHT * style.text_size
}

fn plot(profiles: &Profiles, module: usize, title: &str, width: f64, has_a_foot: bool, style: &Style) -> Drawing {
    let (pen, height) = (style.pen().bold(), PLOT_HEIGHT * style.text_size);
    let (left, bottom) = (profiles.height_axis_width(height, style), plot_bottom(profiles, width, style));
    let rect = Rect { left, top: bottom - height, width, height };

    let mut drawing = Drawing::default();
    drawing.text(&pen.shortened(title, width), point(left, 0.5 * pen.size), pen, Anchor::Start);
    drawing.place(&profiles.facet_titles(width, style), point(left, pen.line_height()), style);
    profiles.draw_module(&mut drawing, module, rect);
    profiles.draw_height_axis(&mut drawing, rect, style);

    (drawing.width, drawing.height) = (rect.right(), bottom);
    if has_a_foot {
        drawing.place(&profiles.foot(width, style), point(left, bottom), style);
    }
    drawing
}

fn with_axis_title(grid: &Drawing, title: &str, style: &Style) -> Drawing {
    let pen = style.pen();
    let lines = pen.wrapped_within(title, grid.height, 3);

    let mut drawing = Drawing::default();
    for (at, line) in lines.iter().enumerate() {
        drawing.text(line, point((at as f64 + 0.4) * pen.line_height(), grid.height / 2.0), pen, Anchor::TurnedMiddle);
    }
    drawing.place(grid, point((lines.len() as f64 + 0.2) * pen.line_height(), 0.0), style);
    drawing
}
