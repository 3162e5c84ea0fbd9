//! An annotation of numbers as a bar for each item, with its scale and its title in the corner.

use super::bar::TitlePlace;
use crate::look::colours::{MISSING, Rgb};
use crate::render::Style;
use crate::render::drawing::{Anchor, Drawing, Stroke};
use crate::render::frame::{Area, Panel, Side, Size};
use crate::render::numbers::{number, round_step_below, typeset};
use crate::statistics::mean;

const COLOUR: Rgb = [0x55, 0x63, 0x70];
/// The room for the lengths, as a multiple of the text size.
const THICKNESS: f64 = 3.4;
const TICK: f64 = 1.5;
/// Bars stand apart if each has this many points.
const LEAST_PITCH_FOR_GAPS: f64 = 2.0;

pub(in crate::render) struct BarPlot<'a> {
    title: &'a str,
    values: &'a [f64],
    /// The ends of the scale, which always holds zero.
    ends: [f64; 2],
    title_place: TitlePlace,
    style: &'a Style,
}

impl<'a> BarPlot<'a> {
    pub fn new(title: &'a str, values: &'a [f64], title_place: TitlePlace, style: &'a Style) -> Self {
        let (least, most) = values.iter().fold((0.0, 0.0), |(least, most), &value| (value.min(least), value.max(most)));
        let most = if least == most { 1.0 } else { most };
        let step = round_step_below((most - least) / 4.0);
        Self { title, values, ends: [(least / step).floor() * step, (most / step).ceil() * step], title_place, style }
    }

    fn labels(&self) -> [String; 2] {
        self.ends.map(|end| typeset(&number(end)))
    }

    /// How far from the bars the title starts.
    fn room_for_the_scale(&self) -> f64 {
        2.0 * TICK + self.style.small_pen().widest(self.labels()) + self.style.gap()
    }
}

impl Panel for BarPlot<'_> {
    fn name(&self) -> &'static str {
        "plot"
    }

    fn size(&self) -> Size {
        let reach = self.room_for_the_scale() + self.style.pen().width(self.title);
        let reach = |place: TitlePlace| if place == self.title_place { reach } else { 0.0 };
        let thickness = self.style.snap(THICKNESS * self.style.text_size);
        Size { thickness, gap: self.style.gap(), before: reach(TitlePlace::Before), after: reach(TitlePlace::After) }
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        // The labels at the ends of the scale must not reach into the neighbouring panels.
        let ([low, high], small) = (self.ends, self.style.small_pen());
        let (thickness, rim) = (self.size().thickness, 0.3 * small.size);
        let depth_of = |value: f64| rim + (value - low) / (high - low) * (thickness - 2.0 * rim);
        for band in area.track.bands() {
            let (along, value) = (area.track.extent_of(&band), mean(self.values[band.items].iter().copied()));
            let gap =
                if along.end - along.start >= LEAST_PITCH_FOR_GAPS { 0.1 * (along.end - along.start) } else { 0.0 };
            let (depths, colour) = match value.is_nan() {
                true => (depth_of(0.0) - rim..depth_of(0.0), MISSING),
                false => (depth_of(0.0)..depth_of(value), COLOUR),
            };
            drawing.fill(area.part(along.start + gap..along.end - gap, depths), colour);
        }

        let (edge, away, anchor) = match (self.title_place, area.side) {
            (TitlePlace::Nowhere, _) => return,
            (TitlePlace::Before, Side::Top | Side::Bottom) => (0.0, -1.0, Anchor::End),
            (TitlePlace::Before, Side::Left | Side::Right) => (0.0, -1.0, Anchor::Standing),
            (TitlePlace::After, Side::Top | Side::Bottom) => (area.track.length(), 1.0, Anchor::Start),
            (TitlePlace::After, Side::Left | Side::Right) => (area.track.length(), 1.0, Anchor::Hanging),
        };
        let at = |distance: f64, depth: f64| area.at(edge + away * distance, depth);
        let [near, far] = self.ends.map(depth_of);
        drawing.lines(
            [[at(1.5 * TICK, near), at(0.5 * TICK, near), at(0.5 * TICK, far), at(1.5 * TICK, far)]],
            Stroke::THIN,
        );
        for (label, depth) in self.labels().iter().zip([near, far]) {
            drawing.text(label, at(2.0 * TICK, depth), small, anchor);
        }
        drawing.text(self.title, at(self.room_for_the_scale(), thickness / 2.0), self.style.pen(), anchor);
    }
}
