//! The axes of a chart. Their text is set here, since plotters can only guess at widths.

use std::ops::Range;

use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;

use crate::error::{Error, ErrorKind, Result};
use crate::render::Style;
use crate::render::drawing::{Anchor, Drawing, Stroke};
use crate::render::geometry::point;
use crate::render::numbers::{number, share_of, typeset};

/// plotters draws in whole units, so one point is this many of its units.
const FINENESS: f64 = 8.0;
const ROUND_TICKS: usize = 5;
const TICK_LENGTH: f64 = 2.0;
/// The gap between an axis and its labels.
const LABEL_GAP: f64 = 3.5;

pub(super) type Plot<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;
pub(super) type Plotted = std::result::Result<(), DrawingAreaErrorKind<std::io::Error>>;

/// Converts points to plotters' units.
pub(super) fn fine(points: f64) -> u32 {
    (points * FINENESS) as u32
}

pub(super) struct Tick {
    pub value: f64,
    pub label: String,
}

pub(super) struct Axis {
    /// The length of the axis, in points.
    pub length: f64,
    pub range: Range<f64>,
    pub title: String,
    pub ticks: Vec<Tick>,
}

impl Axis {
    /// An axis with its ticks at round numbers.
    pub fn new(length: f64, range: Range<f64>, title: &str) -> Self {
        let values = RangedCoordf64::from(range.clone()).key_points(ROUND_TICKS);
        let ticks = values.into_iter().map(|value| Tick { value, label: typeset(&number(value)) }).collect();
        Self { length, range, title: title.to_owned(), ticks }
    }

    fn offset_of(&self, value: f64) -> f64 {
        self.length * share_of(value, &self.range)
    }

    fn widest_label(&self, style: &Style) -> f64 {
        style.pen().widest(self.ticks.iter().map(|tick| &tick.label))
    }
}

pub(super) struct Axes {
    pub x: Axis,
    pub y: Axis,
}

impl Axes {
    pub fn draw(&self, style: &Style, content: impl FnOnce(&mut Plot) -> Plotted) -> Result<Drawing> {
        let left = self.y.widest_label(style) + style.text_size;
        let top = if self.y.title.is_empty() { 0.5 } else { 1.6 } * style.pen().line_height();
        let base = top + self.y.length;

        let transform = format!("translate({left:.2} {top:.2}) scale({})", 1.0 / FINENESS);
        let mut drawing = Drawing::default();
        drawing.elements =
            format!("<g transform=\"{transform}\" stroke-linejoin=\"round\">{}</g>\n", self.plot(content)?);

        drawing.lines([[point(left, top), point(left, base), point(left + self.x.length, base)]], Stroke::THIN);
        self.draw_x_ticks(&mut drawing, left, base, style);
        self.draw_y_ticks(&mut drawing, left, base, style);
        self.draw_titles(&mut drawing, left, base, style);

        let overhang = self.x.widest_label(style) / 2.0;
        drawing.width = (left + self.x.length + overhang).max(style.pen().width(&self.y.title));
        Ok(drawing)
    }

    /// Plots the content, and returns it as SVG elements.
    fn plot(&self, content: impl FnOnce(&mut Plot) -> Plotted) -> Result<String> {
        let mut svg = String::new();
        let area = SVGBackend::with_string(&mut svg, (fine(self.x.length), fine(self.y.length))).into_drawing_area();
        let plot = ChartBuilder::on(&area).build_cartesian_2d(self.x.range.clone(), self.y.range.clone());
        let plotted = plot.and_then(|mut plot| content(&mut plot)).and_then(|()| area.present());
        drop(area);

        plotted.map_err(|cause| {
            let cause = format!("the chart could not be drawn: {cause}");
            Error::new(ErrorKind::Output, cause, "Run again without the chart.")
        })?;
        Ok(svg.split_once('>').map_or("", |(_, rest)| rest).replace("</svg>", ""))
    }

    fn draw_x_ticks(&self, drawing: &mut Drawing, left: f64, base: f64, style: &Style) {
        let needed = (self.x.widest_label(style) + style.text_size) * self.x.ticks.len() as f64;
        let every = (needed / self.x.length).ceil().max(1.0) as usize;

        for tick in self.x.ticks.iter().step_by(every) {
            let x = left + self.x.offset_of(tick.value);
            drawing.lines([[point(x, base), point(x, base + TICK_LENGTH)]], Stroke::THIN);
            drawing.text(&tick.label, point(x, base + style.pen().line_height()), style.pen(), Anchor::Middle);
        }
    }

    fn draw_y_ticks(&self, drawing: &mut Drawing, left: f64, base: f64, style: &Style) {
        for tick in &self.y.ticks {
            let y = base - self.y.offset_of(tick.value);
            drawing.lines([[point(left - TICK_LENGTH, y), point(left, y)]], Stroke::THIN);
            drawing.text(&tick.label, point(left - LABEL_GAP, y), style.pen(), Anchor::End);
        }
    }

    /// Draws the titles of the axes, and sets the drawing's height.
    fn draw_titles(&self, drawing: &mut Drawing, left: f64, base: f64, style: &Style) {
        let (pen, line) = (style.pen(), style.pen().line_height());
        drawing.text(&self.x.title, point(left + self.x.length / 2.0, base + 2.2 * line), pen, Anchor::Middle);
        drawing.text(&self.y.title, point(0.0, 0.5 * line), pen, Anchor::Start);
        drawing.height = base + 2.9 * line;
    }
}
