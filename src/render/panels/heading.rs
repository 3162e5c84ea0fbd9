//! Lines of text along the cells: the figure's title, or that of an axis.

use crate::render::drawing::{Anchor, Drawing};
use crate::render::frame::{Area, Panel, Size};
use crate::render::geometry::point;
use crate::render::pen::Pen;

const MOST_LINES: usize = 6;

pub(in crate::render) struct Heading<'a> {
    lines: Vec<String>,
    pen: Pen<'a>,
    /// Where the lines are anchored, from the first column.
    along: f64,
    anchor: Anchor,
    size: Size,
}

impl<'a> Heading<'a> {
    /// A heading that starts `before` the first column. The columns together are `length` long.
    pub fn flush_left(text: &str, pen: Pen<'a>, before: f64, length: f64, room: f64) -> Self {
        let lines = pen.wrapped_within(text, room, MOST_LINES);
        let after = pen.widest(&lines) - before - length;
        let size = Size { thickness: lines.len() as f64 * pen.line_height(), gap: 0.4 * pen.size, before, after };
        Self { lines, pen, along: -before, anchor: Anchor::Start, size }
    }

    pub fn centred(text: &str, pen: Pen<'a>, length: f64) -> Self {
        let lines = Vec::from_iter(Some(pen.shortened(text, length)).filter(|line| pen.fits(line, length)));
        let size = Size { thickness: lines.len() as f64 * pen.line_height(), gap: 2.0, ..Size::default() };
        Self { lines, pen, along: length / 2.0, anchor: Anchor::Middle, size }
    }
}

impl Panel for Heading<'_> {
    fn name(&self) -> &'static str {
        "heading"
    }

    fn size(&self) -> Size {
        self.size
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        for (at, line) in self.lines.iter().enumerate() {
            let depth = (at as f64 + 0.5) * self.pen.line_height();
            if area.side.is_beside_the_rows() {
                drawing.text(line, area.at(self.along, depth), self.pen, Anchor::TurnedMiddle);
            } else {
                drawing.text(line, point(area.rect.left + self.along, area.rect.top + depth), self.pen, self.anchor);
            }
        }
    }
}
