//! The charts of the page that checks the samples. Each is as wide as one of the page's two columns.

use std::ops::Range;

use ndarray::Array2;

use crate::look::colours::{INK, Rgb, WHITE};
use crate::prepare::Explained;
use crate::render::drawing::{Anchor, Drawing, Stroke};
use crate::render::geometry::{Point, Rect, point};
use crate::render::key::{ColourKey, Limits};
use crate::render::names::distinct_and_short;
use crate::render::numbers::{number, range_of, round_ticks, share_of, typeset};
use crate::render::panels::Legends;
use crate::render::pen::Pen;
use crate::render::{FigureOptions, Style};

const ALARM: Rgb = [0xc0, 0x10, 0x20];
const BAR: Rgb = [0x55, 0x63, 0x70];
const TICK: f64 = 2.0;
const MOST_FINDINGS: usize = 10;

pub(super) struct Sample<'a> {
    /// Its column in the matrix.
    pub place: usize,
    pub name: &'a str,
    pub colour: Rgb,
    pub is_suspect: bool,
}

pub(super) struct Charts<'a> {
    pub width: f64,
    pub style: &'a Style,
}

/// The box of a chart's marks, and the numbers that it spans from bottom to top.
struct Plot {
    area: Rect,
    range: Range<f64>,
}

impl Plot {
    fn y(&self, value: f64) -> f64 {
        self.area.bottom() - self.area.height * share_of(value, &self.range)
    }

    /// Where one of so many items lies from left to right.
    fn slot(&self, item: usize, items: usize) -> Range<f64> {
        let pitch = self.area.width / items as f64;
        self.area.left + pitch * (item as f64 + 0.12)..self.area.left + pitch * (item as f64 + 0.88)
    }
}

impl Charts<'_> {
    fn pen_of(&self, sample: &Sample, size: f64) -> Pen<'_> {
        let pen = self.style.pen().sized(size);
        if sample.is_suspect { Pen { colour: ALARM, ..pen.bold() } } else { pen }
    }

    pub fn lettered(&self, chart: &Drawing, letter: char) -> Drawing {
        let (mut whole, pen) = (Drawing::default(), self.style.pen().bold());
        whole.text(&letter.to_string(), point(0.0, 0.5 * pen.size), pen, Anchor::Start);
        whole.place(chart, point(0.0, 1.3 * pen.size), self.style);
        whole.width = whole.width.max(self.width);
        whole
    }

    fn ticks(&self, range: &Range<f64>) -> Vec<(f64, String)> {
        round_ticks(range, (range.end - range.start) / 6.0)
            .into_iter()
            .map(|tick| (tick, typeset(&number(tick))))
            .collect()
    }

    /// Draws the two axes of a chart that is `width` wide, and the numbers and the title of the upright one.
    fn axes(&self, drawing: &mut Drawing, range: Range<f64>, title: &str, width: f64) -> Plot {
        let (pen, small, ticks) = (self.style.pen(), self.style.small_pen(), self.ticks(&range));
        let left = 1.6 * pen.size + small.widest(ticks.iter().map(|(_, label)| label)) + 2.0 * TICK;
        let plot =
            Plot { area: Rect { left, top: 0.5 * pen.size, width: width - left, height: 0.55 * self.width }, range };
        let area = plot.area;
        drawing.lines(
            [[point(left, area.top), point(left, area.bottom()), point(area.right(), area.bottom())]],
            Stroke::THIN,
        );
        for (tick, label) in &ticks {
            drawing.lines([[point(left - TICK, plot.y(*tick)), point(left, plot.y(*tick))]], Stroke::THIN);
            drawing.text(label, point(left - 1.5 * TICK, plot.y(*tick)), small, Anchor::End);
        }
        drawing.text(
            &pen.shortened(title, area.height),
            point(0.5 * pen.size, area.middle().y),
            pen,
            Anchor::TurnedMiddle,
        );
        (drawing.width, drawing.height) = (width, area.bottom());
        plot
    }

    /// Names the samples under the `area`: all if they fit, and otherwise the suspects that do.
    fn name_below(&self, drawing: &mut Drawing, samples: &[Sample], area: Rect) {
        let pitch = area.width / samples.len() as f64;
        let fitting = self.style.pen_for_pitch(pitch).map(|pen| pen.size.min(self.style.small_pen().size));
        let pen = self.style.pen().sized(fitting.unwrap_or(self.style.least_text_size));
        let names =
            distinct_and_short(&Vec::from_iter(samples.iter().map(|sample| sample.name)), 0.3 * self.width, pen);

        let mut free_from = f64::MIN;
        for (at, sample) in samples.iter().enumerate().filter(|(_, sample)| fitting.is_some() || sample.is_suspect) {
            let (x, own) = ((area.left + pitch * (at as f64 + 0.5)).max(free_from), self.pen_of(sample, pen.size));
            if x <= area.right() + pen.size {
                drawing.text(&names[at], point(x, area.bottom() + TICK), own, Anchor::Hanging);
                drawing.height = drawing.height.max(area.bottom() + TICK + own.width(&names[at]));
                free_from = if fitting.is_some() { f64::MIN } else { x + pen.pitch() };
            }
        }
    }

    pub fn depths(&self, samples: &[Sample], reads: &[f64]) -> Drawing {
        let most = reads.iter().copied().fold(1.0, f64::max);
        let (unit, title) = if most >= 1e6 { (1e6, "Reads, in millions") } else { (1.0, "Reads") };
        let mut drawing = Drawing::default();
        let plot = self.axes(&mut drawing, 0.0..1.05 * most / unit, title, self.width);
        for (at, sample) in samples.iter().enumerate() {
            let slot = plot.slot(at, samples.len());
            drawing.fill(
                Rect::between(point(slot.start, plot.y(0.0)), point(slot.end, plot.y(reads[sample.place] / unit))),
                sample.colour,
            );
        }
        self.name_below(&mut drawing, samples, plot.area);
        drawing
    }

    pub fn distributions(&self, samples: &[Sample], percentiles: &[[f64; 5]], unit: &str) -> Drawing {
        let mut drawing = Drawing::default();
        let plot = self.axes(&mut drawing, range_of(percentiles.iter().flatten().copied()), unit, self.width);
        for (at, sample) in samples.iter().enumerate().filter(|(_, sample)| !percentiles[sample.place][0].is_nan()) {
            let (slot, [lowest, low, middle, high, highest]) =
                (plot.slot(at, samples.len()), percentiles[sample.place].map(|value| plot.y(value)));
            let x = slot.start.midpoint(slot.end);
            drawing.lines([[point(x, lowest), point(x, highest)]], Stroke::new(sample.colour, 0.5));
            drawing.fill(Rect::between(point(slot.start, low), point(slot.end, high)), sample.colour);
            drawing.lines([[point(slot.start, middle), point(slot.end, middle)]], Stroke::THIN);
        }
        self.name_below(&mut drawing, samples, plot.area);
        drawing
    }

    pub fn components(
        &self,
        samples: &[Sample],
        components: &[(Vec<f64>, f64); 2],
        legend: Option<Drawing>,
    ) -> Drawing {
        let [across, up] = [0, 1].map(|at| range_of(components[at].0.iter().copied()));
        let title = |at: usize| format!("Component {} ({:.0}% of the variance)", at + 1, 100.0 * components[at].1);
        let (pen, small, mut drawing) = (self.style.pen(), self.style.small_pen(), Drawing::default());
        let room = self.width - legend.as_ref().map_or(0.0, |legend| (legend.width + pen.size).min(0.45 * self.width));
        let plot = self.axes(&mut drawing, up, &title(1), room);

        let (area, x_of) = (plot.area, |value: f64| plot.area.left + plot.area.width * share_of(value, &across));
        for (tick, label) in self.ticks(&across) {
            drawing.lines([[point(x_of(tick), area.bottom()), point(x_of(tick), area.bottom() + TICK)]], Stroke::THIN);
            drawing.text(&label, point(x_of(tick), area.bottom() + TICK + 0.7 * small.size), small, Anchor::Middle);
        }
        drawing.text(&title(0), point(area.middle().x, area.bottom() + 2.4 * pen.size), pen, Anchor::Middle);
        drawing.height += 3.1 * pen.size;

        let place_of =
            |sample: &Sample| point(x_of(components[0].0[sample.place]), plot.y(components[1].0[sample.place]));
        let radius = if samples.len() > 60 { 1.6 } else { 2.6 };
        for sample in samples {
            drawing.dot(
                place_of(sample),
                radius + if sample.is_suspect { 1.0 } else { 0.3 },
                if sample.is_suspect { ALARM } else { WHITE },
            );
            drawing.dot(place_of(sample), radius, sample.colour);
        }
        let suspects = samples.iter().filter(|sample| sample.is_suspect).take(MOST_FINDINGS);
        self.name_beside(&mut drawing, suspects.map(|sample| (sample, place_of(sample))).collect(), area, radius + 2.5);
        legend.iter().for_each(|legend| drawing.place(legend, point(room + pen.size, 0.0), self.style));
        drawing
    }

    /// Each name stands on the side of its dot that has more room, and below any name that it would cover.
    fn name_beside(&self, drawing: &mut Drawing, mut dots: Vec<(&Sample, Point)>, area: Rect, gap: f64) {
        dots.sort_by(|a, b| a.1.y.total_cmp(&b.1.y));
        let mut taken: Vec<(Range<f64>, f64)> = Vec::new();
        for (sample, dot) in dots {
            let pen = self.pen_of(sample, self.style.small_pen().size);
            let name = pen.shortened(sample.name, 0.45 * area.width);
            let start = if dot.x < area.middle().x { dot.x + gap } else { dot.x - gap - pen.width(&name) };
            let span = start..start + pen.width(&name);
            let above = taken.iter().filter(|(other, _)| other.start < span.end && span.start < other.end);
            let y = above.map(|(_, y)| y + pen.pitch()).fold(dot.y, f64::max);
            drawing.text(&name, point(start, y), pen, Anchor::Start);
            taken.push((span, y));
        }
    }

    pub fn correlations(&self, samples: &[Sample], correlations: &Array2<f64>) -> Drawing {
        let (style, mut drawing) = (self.style, Drawing::default());
        let between_two = correlations.indexed_iter().filter(|((one, other), _)| one != other).map(|(_, &value)| value);
        let key = ColourKey::of_cells(between_two, Limits::Covering(1.0), &FigureOptions::default());

        let (strip, pixels) = (style.snap(0.7 * style.text_size), style.pixels(0.55 * self.width).max(1));
        let side = pixels as f64 * style.pixel();
        let area =
            Rect { left: style.snap(1.4 * strip), top: style.snap(0.5 * style.text_size), width: side, height: side };
        let sample_at = |pixel: usize| pixel * samples.len() / pixels;
        let colours = Vec::from_iter(
            (0..pixels * pixels).map(|at| key.colour(correlations[[sample_at(at / pixels), sample_at(at % pixels)]])),
        );
        drawing.image(area, &colours, pixels);
        drawing.outline(area, Stroke::THIN);
        for (at, sample) in samples.iter().enumerate() {
            let pitch = side / samples.len() as f64;
            drawing.fill(
                Rect { left: 0.0, top: area.top + pitch * at as f64, width: strip, height: pitch },
                sample.colour,
            );
        }
        drawing.height = area.bottom();
        self.name_below(&mut drawing, samples, area);
        drawing.place(
            &Legends::of_one_key("Pearson's r", &key, style),
            point(area.right() + 1.5 * style.text_size, 0.0),
            style,
        );
        drawing
    }

    pub fn shares<'n>(&self, shares: &'n [Explained], name_of: impl Fn(&'n str) -> &'n str) -> Drawing {
        let (pen, small, mut drawing) = (self.style.pen(), self.style.small_pen(), Drawing::default());
        let shares = &shares[..shares.len().min(MOST_FINDINGS)];
        let names = Vec::from_iter(shares.iter().map(|one| pen.shortened(name_of(&one.annotation), 0.35 * self.width)));
        let (left, pitch) = (pen.widest(&names) + pen.size, 1.7 * pen.size);
        let x_of = |share: f64| left + share * (self.width - left - 2.0 * pen.size);
        for (at, (one, name)) in shares.iter().zip(&names).enumerate() {
            let y = pitch * (at as f64 + 0.5);
            drawing.text(name, point(left - 0.5 * pen.size, y), pen, Anchor::End);
            drawing.fill(Rect::between(point(left, y - 0.3 * pitch), point(x_of(one.share), y + 0.3 * pitch)), BAR);
            drawing.lines(
                [[point(x_of(one.by_chance), y - 0.44 * pitch), point(x_of(one.by_chance), y + 0.44 * pitch)]],
                Stroke::new(INK, 0.9),
            );
        }

        let base = pitch * shares.len() as f64 + TICK;
        drawing.lines([[point(left, 0.0), point(left, base), point(x_of(1.0), base)]], Stroke::THIN);
        for share in [0.0, 0.25, 0.5, 0.75, 1.0] {
            drawing.lines([[point(x_of(share), base), point(x_of(share), base + TICK)]], Stroke::THIN);
            drawing.text(
                &format!("{:.0}%", 100.0 * share),
                point(x_of(share), base + TICK + 0.7 * small.size),
                small,
                Anchor::Middle,
            );
        }
        drawing.text(
            "Variance explained (line: by chance)",
            point(x_of(0.5), base + 2.4 * pen.size),
            pen,
            Anchor::Middle,
        );
        drawing.height = base + 3.1 * pen.size;
        drawing
    }

    pub fn findings(&self, findings: &[String]) -> Drawing {
        let (pen, mut drawing) = (self.style.pen(), Drawing::default());
        let further = (findings.len() > MOST_FINDINGS)
            .then(|| format!("The report names {} more.", findings.len() - MOST_FINDINGS));
        for finding in findings.iter().take(MOST_FINDINGS).chain(&further) {
            drawing.add_lines(&pen.wrapped(finding, self.width), pen);
            drawing.height += 0.4 * pen.size;
        }
        drawing
    }
}
