//! The best length so far, as a step line for each search.

use std::ops::Range;

use plotters::prelude::*;

use super::axes::{Axes, Axis, Tick, fine};
use super::{Series, pen, series_colour, with_margin};
use crate::error::Result;
use crate::look::colours::{INK, Rgb};
use crate::render::drawing::Stroke;
use crate::render::geometry::point;
use crate::render::numbers::{number, range_of};
use crate::render::{Drawing, Style};

const WIDTH: f64 = 220.0;
const HEIGHT: f64 = 140.0;
const EARLIEST_SECONDS: f64 = 1e-3;
/// A shorter axis would have ticks between the generations.
const FEWEST_GENERATIONS: f64 = 6.0;
/// The chart reaches up to at least this many times the best length, if any search started so high.
const LEAST_HEADROOM: f64 = 1.5;

#[derive(Clone, Copy)]
pub(in crate::render) struct Progress {
    pub time: f64,
    pub length: f64,
}

#[derive(Clone, Copy)]
pub(in crate::render) enum TimeAxis {
    Generations,
    /// Seconds, on a log scale.
    Seconds,
}

impl TimeAxis {
    fn place_of(self, time: f64) -> f64 {
        match self {
            Self::Generations => time,
            Self::Seconds => time.max(EARLIEST_SECONDS).log10(),
        }
    }

    fn axis(self, searches: &[Series<Progress>]) -> Axis {
        let places = searches.iter().flat_map(|search| &search.points).map(|point| self.place_of(point.time));
        if let Self::Generations = self {
            return Axis::new(WIDTH, range_of(places.chain([0.0, FEWEST_GENERATIONS])), "Generation");
        }

        let range = range_of(places);
        let range = range.start.floor()..range.end.ceil();
        let decade = |power: i32| Tick { value: f64::from(power), label: number(10f64.powi(power)) };
        let ticks = (range.start as i32..=range.end as i32).map(decade).collect();
        Axis { ticks, ..Axis::new(WIDTH, range, "Seconds") }
    }
}

/// Gives the chart and its caption. No length can be below the `bound`.
pub(in crate::render) fn convergence_chart(
    searches: &[Series<Progress>],
    bound: Option<f64>,
    time: TimeAxis,
    style: &Style,
) -> Result<(Drawing, String)> {
    let lengths = Axis::new(HEIGHT, length_range(searches, bound), "Shortest length so far");
    let axes = Axes { x: time.axis(searches), y: lengths };
    let Range { start: left, end: right } = axes.x.range;

    let plot = axes.draw(style, |plot| {
        if let Some(bound) = bound {
            let dashes = BLACK.stroke_width(fine(0.5));
            plot.draw_series(DashedLineSeries::new([(left, bound), (right, bound)], fine(2.0), fine(1.5), dashes))?;
        }
        for (index, search) in searches.iter().enumerate() {
            let line = step_line(&search.points, time, axes.y.range.end);
            let Some(&(finish, length)) = line.last() else { continue };
            // Each line runs on to the right edge, so that a fast method can be compared with the slow ones.
            let onwards = [(finish, length), (right, length)];
            plot.draw_series(LineSeries::new(onwards, pen(index).mix(0.6).stroke_width(fine(0.5))))?;
            plot.draw_series(LineSeries::new(line, pen(index).stroke_width(fine(0.9))))?;
            plot.draw_series([Circle::new((finish, length), fine(1.6), pen(index).filled())])?;
        }
        Ok(())
    })?;

    let chart = Drawing::flow(&[plot, legend(searches, bound.is_some(), style)], f64::INFINITY, style.text_size, style);
    let mut caption = "The shortest length that each search had found so far; a dot marks its end.".to_owned();
    if bound.is_some() {
        caption += " No order is shorter than the dashed line, the Held-Karp bound.";
    }
    Ok((with_margin(&chart, style), caption))
}

fn legend(searches: &[Series<Progress>], has_a_bound: bool, style: &Style) -> Drawing {
    const GREY: Rgb = [0x70; 3];
    let mut legend = Drawing::default();
    let mut add_line = |name: &str, stroke: Stroke| {
        legend.add_legend_entry(name, style.pen(), |drawing, square| {
            let y = square.middle().y;
            drawing.lines([[point(square.left, y), point(square.right(), y)]], stroke);
        });
    };

    for (index, search) in searches.iter().enumerate() {
        add_line(&search.name, Stroke::new(series_colour(index), 1.2));
    }
    if has_a_bound {
        add_line("lower bound", Stroke::new(INK, 0.5).dashed());
    }
    legend
        .add_legend_entry("end of the search", style.pen(), |drawing, square| drawing.dot(square.middle(), 1.6, GREY));
    legend
}

/// A random start is many times longer than the end, and would flatten all else, so it is cut off.
fn length_range(searches: &[Series<Progress>], bound: Option<f64>) -> Range<f64> {
    let lengths = || searches.iter().flat_map(|search| &search.points).map(|point| point.length);
    let ends = searches.iter().filter_map(|search| search.points.last()).map(|point| point.length);
    let best_end = lengths().fold(f64::INFINITY, f64::min);
    let worst_end = ends.fold(best_end, f64::max);

    let room_enough = (worst_end + (worst_end - best_end)).max(LEAST_HEADROOM * best_end);
    let ceiling = range_of(lengths()).end.min(room_enough);
    range_of([best_end, ceiling].into_iter().chain(bound).filter(|length| length.is_finite()))
}

/// The corners of the line, from where it comes down through the ceiling.
fn step_line(points: &[Progress], time: TimeAxis, ceiling: f64) -> Vec<(f64, f64)> {
    let mut corners = Vec::new();
    for (at, point) in points.iter().enumerate() {
        let length = point.length.min(ceiling);
        corners.push((time.place_of(point.time), length));
        if let Some(next) = points.get(at + 1) {
            corners.push((time.place_of(next.time), length));
        }
    }

    let on_the_ceiling = corners.partition_point(|&(_, length)| length >= ceiling);
    corners.split_off(on_the_ceiling.saturating_sub(1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ticks_of_a_short_search_are_whole_generations() {
        for last in 0..10 {
            let points = (0..=last).map(|generation| Progress { time: f64::from(generation), length: 1.0 }).collect();
            let ticks = TimeAxis::Generations.axis(&[Series { name: String::new(), points }]).ticks;
            assert!(ticks.len() > 1 && ticks.iter().all(|tick| tick.label.parse::<u32>().is_ok()), "{last}");
        }
    }
}
