//! The box of a panel, measured along the cells and away from them, so that one panel serves any side.

use std::ops::Range;

use super::Track;
use crate::render::Style;
use crate::render::drawing::{Anchor, Drawing};
use crate::render::geometry::{Point, Rect, point};
use crate::render::pen::Pen;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::render) enum Side {
    Left,
    Top,
    Right,
    Bottom,
}

impl Side {
    pub fn is_beside_the_rows(self) -> bool {
        matches!(self, Self::Left | Self::Right)
    }

    /// The longest that a name on this side may be.
    pub fn room_for_a_name(self, pen: Pen, style: &Style) -> f64 {
        let (sizes, of_the_page) =
            if self.is_beside_the_rows() { (50.0, 0.48 * style.width.most) } else { (30.0, 0.4 * style.height.most) };
        style.room_of_names * (sizes * pen.size).min(of_the_page)
    }

    /// The side that takes this one's panels if the rows and the columns change places.
    pub fn turned(self) -> Self {
        match self {
            Self::Left => Self::Top,
            Self::Top => Self::Left,
            Self::Right => Self::Bottom,
            Self::Bottom => Self::Right,
        }
    }

    /// The flag that gives more room along this side.
    pub fn flag_for_length(self) -> &'static str {
        if self.is_beside_the_rows() { "`--height`" } else { "`--width`" }
    }

    /// The anchor for a text that runs away from the cells.
    pub fn outwards(self) -> Anchor {
        match self {
            Self::Left => Anchor::End,
            Self::Top => Anchor::Standing,
            Self::Right => Anchor::Start,
            Self::Bottom => Anchor::Hanging,
        }
    }
}

pub(in crate::render) struct Area<'a> {
    pub side: Side,
    pub rect: Rect,
    /// The rows or the columns that it lies along.
    pub track: &'a Track,
    pub style: &'a Style,
}

impl Area<'_> {
    /// `along` counts from the first row or column, and `depth` from the edge that faces the cells.
    pub fn at(&self, along: f64, depth: f64) -> Point {
        let rect = self.rect;
        match self.side {
            Side::Left => point(rect.right() - depth, rect.top + along),
            Side::Top => point(rect.left + along, rect.bottom() - depth),
            Side::Right => point(rect.left + depth, rect.top + along),
            Side::Bottom => point(rect.left + along, rect.top + depth),
        }
    }

    /// Draws the lines of a name so that they run away from the cells, with their middle at `along`.
    pub fn write_outwards(&self, drawing: &mut Drawing, lines: &[String], along: f64, depth: f64, pen: Pen) {
        for (at, line) in lines.iter().enumerate() {
            let from_the_middle = (at as f64 - (lines.len() - 1) as f64 / 2.0) * pen.pitch();
            drawing.text(line, self.at(along + from_the_middle, depth), pen, self.side.outwards());
        }
    }

    pub fn part(&self, along: Range<f64>, depth: Range<f64>) -> Rect {
        Rect::between(self.at(along.start, depth.start), self.at(along.end, depth.end))
    }
}
