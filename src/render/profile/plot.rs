//! Drawing a module's profile, and the axes that a column of them shares.

use std::ops::Range;

use super::design::Facet;
use super::{Profiles, Summary};
use crate::look::colours::{INK, Rgb, WHITE, mix};
use crate::render::Style;
use crate::render::drawing::{Anchor, Drawing, Stroke};
use crate::render::geometry::{Point, Rect, longest, point};
use crate::render::names::distinct_and_short;
use crate::render::numbers::{number, round_ticks, share_of, typeset};
use crate::render::pen::Pen;

const FACET_GAP: f64 = 3.0;
const TICK: f64 = 1.5;
/// The gap between an axis and its labels.
const LABEL_GAP: f64 = 2.5;
const BOX: Stroke = Stroke::new([0x80; 3], 0.35);
const ZERO: Stroke = Stroke::new([0xc8; 3], 0.35);
/// The longest name, as a multiple of the text size.
const LONGEST_NAME: f64 = 16.0;

impl Profiles {
    /// The width at which the facets read well.
    pub fn natural_width(&self, style: &Style) -> f64 {
        let facets = &self.design.facets;
        let sizes = match self.design.is_over_time {
            true => (6.5 * facets.len() as f64).max(11.0),
            false => (1.3 * facets.iter().map(|facet| facet.curves.len()).sum::<usize>() as f64).clamp(9.0, 19.0),
        };
        sizes * style.text_size
    }

    /// Each facet, and where it lies in a plot of this width.
    fn facets_across(&self, width: f64) -> Vec<(&Facet, Range<f64>)> {
        let facets = &self.design.facets;
        let weight = |facet: &Facet| if self.design.is_over_time { 1.0 } else { facet.places.end - facet.places.start };
        let unit = (width - FACET_GAP * (facets.len() as f64 - 1.0)) / facets.iter().map(weight).sum::<f64>();

        let mut left = 0.0;
        let mut placed = Vec::new();
        for facet in facets {
            placed.push((facet, left..left + unit * weight(facet)));
            left += unit * weight(facet) + FACET_GAP;
        }
        placed
    }

    fn height_in(&self, rect: Rect, value: f64) -> f64 {
        rect.bottom() - rect.height * share_of(value, &self.heights)
    }

    pub fn draw_module(&self, drawing: &mut Drawing, module: usize, plot: Rect) {
        for ((facet, across), curves) in self.facets_across(plot.width).into_iter().zip(&self.of_module[module]) {
            let rect = Rect { left: plot.left + across.start, width: across.end - across.start, ..plot };
            let locate = |summary: &Summary, deviations: f64| {
                let x = rect.left + rect.width * share_of(summary.place, &facet.places);
                point(x, self.height_in(rect, summary.mean + deviations * summary.deviation))
            };

            for (curve, course) in facet.curves.iter().zip(curves).filter(|_| self.design.has_bands()) {
                draw_band(drawing, course, curve.colour.unwrap_or(INK), locate);
            }
            if self.heights.contains(&0.0) {
                let y = self.height_in(rect, 0.0);
                drawing.lines([[point(rect.left, y), point(rect.right(), y)]], ZERO);
            }
            for (curve, summaries) in facet.curves.iter().zip(curves) {
                let colour = curve.colour.unwrap_or(INK);
                match &summaries[..] {
                    [only] => draw_point(drawing, only, colour, rect.width / facet.curves.len() as f64, locate),
                    course => {
                        let line: Vec<Point> = course.iter().map(|summary| locate(summary, 0.0)).collect();
                        drawing.lines([line], Stroke::new(colour, 0.75));
                    }
                }
            }
            drawing.outline(rect, BOX);
        }
    }

    /// The ticks whose labels stay within a plot of this height.
    fn height_ticks(&self, height: f64, pen: Pen) -> Vec<(f64, String)> {
        let per_point = (self.heights.end - self.heights.start) / height;
        let inset = 0.3 * pen.size * per_point;
        let within = self.heights.start + inset..self.heights.end - inset;

        let ticks_apart = |points: f64| round_ticks(&within, points * per_point);
        let roomy = ticks_apart(pen.line_height().max(height / 4.0));
        let ticks = if roomy.len() > 1 { roomy } else { ticks_apart(pen.pitch()) };
        ticks.into_iter().map(|value| (value, typeset(&number(value)))).collect()
    }

    pub fn height_axis_width(&self, height: f64, style: &Style) -> f64 {
        let pen = style.small_pen();
        LABEL_GAP + pen.widest(self.height_ticks(height, pen).into_iter().map(|(_, label)| label))
    }

    /// Draws the axis of heights at the left edge of the plot.
    pub fn draw_height_axis(&self, drawing: &mut Drawing, plot: Rect, style: &Style) {
        let pen = style.small_pen();
        for (value, label) in self.height_ticks(plot.height, pen) {
            let y = self.height_in(plot, value);
            drawing.lines([[point(plot.left - TICK, y), point(plot.left, y)]], BOX);
            drawing.text(&label, point(plot.left - LABEL_GAP, y), pen, Anchor::End);
        }
    }

    /// The titles that stand above a plot of this width. With one untitled facet, the drawing has no height.
    pub fn facet_titles(&self, width: f64, style: &Style) -> Drawing {
        let (pen, mut drawing) = (style.small_pen(), Drawing::default());
        for (facet, across) in self.facets_across(width).into_iter().filter(|(facet, _)| !facet.title.is_empty()) {
            let title = pen.shortened(&facet.title, across.end - across.start);
            if pen.fits(&title, across.end - across.start) {
                drawing.text(&title, point(across.start.midpoint(across.end), 0.5 * pen.size), pen, Anchor::Middle);
                drawing.height = pen.line_height();
            }
        }
        drawing
    }

    /// The axis with its title, which hangs below a plot of this width.
    pub fn foot(&self, width: f64, style: &Style) -> Drawing {
        let mut drawing = Drawing::default();
        if self.design.is_over_time {
            self.draw_times(&mut drawing, width, style.small_pen());
        } else {
            self.draw_condition_names(&mut drawing, width, style.small_pen());
        }

        let pen = style.pen();
        drawing.height += 0.2 * pen.size;
        for line in pen.wrapped_within(&self.design.axis_title, width, 2) {
            drawing.text(&line, point(width / 2.0, drawing.height + 0.6 * pen.size), pen, Anchor::Middle);
            drawing.height += pen.line_height();
        }
        drawing
    }

    fn draw_times(&self, drawing: &mut Drawing, width: f64, pen: Pen) {
        let mut taken = -FACET_GAP;
        for (facet, across) in self.facets_across(width) {
            let (places, length) = (&facet.places, across.end - across.start);
            let widest = pen.width(&number(places.end.round())) + 0.7 * pen.size;
            for time in round_ticks(places, widest.max(length / 6.0) * (places.end - places.start) / length) {
                let (x, label) = (across.start + length * share_of(time, places), typeset(&number(time)));
                let half = pen.width(&label) / 2.0;
                drawing.lines([[point(x, 0.0), point(x, TICK)]], BOX);
                if x - half >= taken && x + half <= width + FACET_GAP / 2.0 {
                    drawing.text(&label, point(x, LABEL_GAP + 0.4 * pen.size), pen, Anchor::Middle);
                    taken = x + half + 0.4 * pen.size;
                }
            }
        }
        drawing.height = LABEL_GAP + pen.size;
    }

    /// Draws the names of all conditions, or none if they do not all fit.
    fn draw_condition_names(&self, drawing: &mut Drawing, width: f64, pen: Pen) {
        let (mut places, mut names) = (Vec::new(), Vec::new());
        for (facet, across) in self.facets_across(width) {
            for curve in &facet.curves {
                places.push(
                    across.start + (across.end - across.start) * share_of(curve.conditions[0].place, &facet.places),
                );
                names.push(curve.name.as_str());
            }
        }
        let step = places.windows(2).map(|pair| pair[1] - pair[0]).fold(width, f64::min);
        if step < pen.pitch() {
            return;
        }

        let names = distinct_and_short(&names, LONGEST_NAME * pen.size, pen);
        let are_upright = pen.widest(&names) + 0.5 * pen.size <= step;
        for (&x, name) in places.iter().zip(&names) {
            drawing.lines([[point(x, 0.0), point(x, TICK)]], BOX);
            if are_upright {
                drawing.text(name, point(x, LABEL_GAP + 0.4 * pen.size), pen, Anchor::Middle);
            } else {
                drawing.text(name, point(x, LABEL_GAP), pen, Anchor::Hanging);
            }
        }
        drawing.height =
            LABEL_GAP + if are_upright { pen.size } else { longest(names.iter().map(|name| pen.width(name))) };
    }

    /// For a figure without the bars: the name and colour of each series.
    pub fn legend(&self, style: &Style) -> Vec<Drawing> {
        let curves = self.design.facets.iter().flat_map(|facet| &facet.curves).filter(|_| self.design.is_over_time);
        let named: indexmap::IndexSet<(&str, Rgb)> =
            curves.filter_map(|curve| Some((&curve.name[..], curve.colour?))).collect();

        let pen = style.pen();
        let mut entries = vec![Drawing::default(); named.len()];
        for (entry, (name, colour)) in entries.iter_mut().zip(named) {
            entry.add_swatch(&pen.shortened(name, LONGEST_NAME * pen.size), colour, pen);
        }
        entries
    }
}

fn draw_band(drawing: &mut Drawing, course: &[Summary], colour: Rgb, locate: impl Fn(&Summary, f64) -> Point) {
    let mut corners: Vec<Point> = course.iter().map(|summary| locate(summary, 1.0)).collect();
    corners.extend(course.iter().rev().map(|summary| locate(summary, -1.0)));
    if course.len() > 1 {
        drawing.wash(&corners, colour);
    }
}

fn draw_point(
    drawing: &mut Drawing,
    summary: &Summary,
    colour: Rgb,
    room: f64,
    locate: impl Fn(&Summary, f64) -> Point,
) {
    let radius = (0.3 * room).clamp(0.5, 1.4);
    let whisker = if radius < 1.0 { Stroke::new(mix(WHITE, colour, 0.3), 0.35) } else { Stroke::new(colour, 0.5) };
    drawing.lines([[locate(summary, -1.0), locate(summary, 1.0)]], whisker);
    drawing.dot(locate(summary, 0.0), radius, colour);
}
