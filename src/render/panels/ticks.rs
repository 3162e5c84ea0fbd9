//! Some of the columns' labels, where those are numbers in sequence and do not all fit.

use crate::render::Style;
use crate::render::drawing::{Anchor, Drawing, Stroke};
use crate::render::frame::{Area, Meaning, Panel, Side, Size, Track};
use crate::render::geometry::{Rect, longest};
use crate::render::pen::Pen;

/// How far a label may reach past the cells, in points.
const OVERHANG: f64 = 2.0;

pub(in crate::render) struct Ticks<'a> {
    /// The labels that are shown, each with its place.
    labels: Vec<(f64, &'a str)>,
    pen: Pen<'a>,
    tick: f64,
    side: Side,
}

impl<'a> Ticks<'a> {
    pub fn new(names: &[&'a str], columns: &Track, side: Side, style: &'a Style) -> Self {
        let pen = style.small_pen();
        let space = 0.6 * pen.size;
        let length_of = |name: &str| if side.is_beside_the_rows() { pen.pitch() } else { pen.width(name) };
        let every = ((longest(names.iter().map(|name| length_of(name))) + space) / columns.pitch()).ceil() as usize;

        let mut labels = Vec::new();
        let mut taken = -OVERHANG;
        for block in &columns.blocks {
            let mut item = block.items.start;
            while item < block.items.end {
                let (middle, half) = (columns.middle_of(item), length_of(names[item]) / 2.0);
                let fits = middle - half >= taken && middle + half <= columns.length() + OVERHANG;
                if fits {
                    labels.push((middle, names[item]));
                    taken = middle + half + space;
                }
                item += if fits { every } else { 1 };
            }
        }
        Self { labels, pen, tick: 0.6 * style.gap(), side }
    }
}

impl Panel for Ticks<'_> {
    fn name(&self) -> &'static str {
        "labels"
    }

    fn targets(&self, area: &Area) -> Vec<(Rect, Meaning)> {
        vec![(area.rect, Meaning::ItemAlongside)]
    }

    fn size(&self) -> Size {
        let widest = self.pen.widest(self.labels.iter().map(|(_, label)| label));
        let of_the_labels =
            if self.side.is_beside_the_rows() { 0.3 * self.pen.size + widest } else { 1.4 * self.pen.size };
        Size { thickness: self.tick + of_the_labels, gap: 0.0, before: OVERHANG, after: OVERHANG }
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        drawing.lines(
            self.labels.iter().map(|&(along, _)| [area.at(along, 0.0), area.at(along, self.tick)]),
            Stroke::THIN,
        );
        let (depth, anchor) =
            if self.side.is_beside_the_rows() { (0.3, self.side.outwards()) } else { (0.7, Anchor::Middle) };
        for &(along, label) in &self.labels {
            drawing.text(label, area.at(along, self.tick + depth * self.pen.size), self.pen, anchor);
        }
    }
}
