//! Some of the columns' labels, where those are numbers in sequence and do not all fit.

use crate::render::Style;
use crate::render::drawing::{Anchor, Drawing, Stroke};
use crate::render::frame::{Area, Panel, Size, Track};
use crate::render::pen::Pen;

/// How far a label may reach past the cells, in points.
const OVERHANG: f64 = 2.0;

pub(in crate::render) struct Ticks<'a> {
    /// The labels that are shown, each with its place.
    labels: Vec<(f64, &'a str)>,
    pen: Pen<'a>,
    tick: f64,
}

impl<'a> Ticks<'a> {
    pub fn new(names: &[&'a str], columns: &Track, style: &'a Style) -> Self {
        let pen = style.small_pen();
        let space = 0.6 * pen.size;
        let every = ((pen.widest(names) + space) / columns.pitch()).ceil() as usize;

        let mut labels = Vec::new();
        let mut taken = -OVERHANG;
        for block in &columns.blocks {
            let mut item = block.items.start;
            while item < block.items.end {
                let (middle, half) = (columns.middle_of(item), pen.width(names[item]) / 2.0);
                let fits = middle - half >= taken && middle + half <= columns.length() + OVERHANG;
                if fits {
                    labels.push((middle, names[item]));
                    taken = middle + half + space;
                }
                item += if fits { every } else { 1 };
            }
        }
        Self { labels, pen, tick: 0.6 * style.gap() }
    }
}

impl Panel for Ticks<'_> {
    fn name(&self) -> &'static str {
        "labels"
    }

    fn size(&self) -> Size {
        Size { thickness: self.tick + 1.4 * self.pen.size, gap: 0.0, before: OVERHANG, after: OVERHANG }
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        drawing.lines(
            self.labels.iter().map(|&(along, _)| [area.at(along, 0.0), area.at(along, self.tick)]),
            Stroke::THIN,
        );
        for &(along, label) in &self.labels {
            drawing.text(label, area.at(along, self.tick + 0.7 * self.pen.size), self.pen, Anchor::Middle);
        }
    }
}
