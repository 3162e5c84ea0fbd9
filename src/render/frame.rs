//! The layout of a heatmap: cells in blocks, and panels stacked on their four sides.
//!
//! A panel says how much room it needs, and then draws in the box that it is given. It shares the
//! blocks of the cells through their [`Track`]. All is measured from the cells' top left corner.

mod area;
mod track;

pub(super) use area::{Area, Side};
pub(super) use track::{Band, Track};

use super::Style;
use super::drawing::Drawing;
use super::geometry::{Point, Rect, point};
use crate::message::Messages;

/// The room that a panel needs.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    /// The distance from the panel's inner edge to its outer one.
    pub thickness: f64,
    /// The gap between the panel and whatever lies further in.
    pub gap: f64,
    /// How far it reaches into the corners, before the first row or column and after the last.
    pub before: f64,
    pub after: f64,
}

/// What a reader means who points at a part of a panel.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    /// The row or the column that lies level with the pointer.
    ItemAlongside,
    /// The row or the column at this position.
    Item(usize),
    /// The landmark at this place among all.
    Landmark(usize),
}

/// What a panel has to tell, besides what it draws.
#[derive(Clone, Default)]
pub(super) struct Remarks {
    /// Sentences for the reader of the figure.
    pub caption: Vec<String>,
    /// Warnings for whoever makes the figure.
    pub messages: Messages,
    /// The landmarks that found room, by their places among all.
    pub landmarks: Vec<usize>,
    /// Only the remarks of a whole heatmap have these.
    pub places: Option<Places>,
}

impl Remarks {
    pub fn of_caption(sentence: Option<String>) -> Self {
        Self { caption: Vec::from_iter(sentence), ..Self::default() }
    }

    pub fn add(&mut self, more: Self) {
        for sentence in more.caption {
            if !self.caption.contains(&sentence) {
                self.caption.push(sentence);
            }
        }
        self.messages.extend(more.messages);
        self.landmarks.extend(more.landmarks);
    }
}

pub(super) trait Panel {
    /// What its group is called in an SVG.
    fn name(&self) -> &'static str;

    /// A panel without thickness takes no room, and is not drawn.
    fn size(&self) -> Size;

    fn draw(&self, drawing: &mut Drawing, area: &Area);

    fn remarks(&self) -> Remarks {
        Remarks::default()
    }

    /// The parts of its area that stand for something.
    fn targets(&self, _: &Area) -> Vec<(Rect, Meaning)> {
        Vec::new()
    }
}

/// Where the rows and the columns lie.
#[derive(Clone)]
pub(super) struct Grid {
    pub rows: Track,
    pub columns: Track,
}

impl Grid {
    /// The shortest side that any cell has.
    pub fn shortest_side(&self) -> f64 {
        self.rows.pitch().min(self.columns.pitch())
    }

    pub fn along(&self, side: Side) -> &Track {
        if side.is_beside_the_rows() { &self.rows } else { &self.columns }
    }
}

/// What lies where in a finished heatmap.
#[derive(Clone)]
pub(super) struct Places {
    pub first_cell: Point,
    pub grid: Grid,
    pub targets: Vec<(Side, Rect, Meaning)>,
}

/// How far something reaches beyond the cells on each side.
#[derive(Clone, Copy, Default)]
pub(super) struct Margins {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Margins {
    fn on(&mut self, side: Side) -> &mut f64 {
        match side {
            Side::Left => &mut self.left,
            Side::Top => &mut self.top,
            Side::Right => &mut self.right,
            Side::Bottom => &mut self.bottom,
        }
    }

    fn widen(&mut self, side: Side, reach: f64) {
        let margin = self.on(side);
        *margin = margin.max(reach);
    }
}

struct Placed<'a> {
    panel: Box<dyn Panel + 'a>,
    side: Side,
    rect: Rect,
}

pub(super) struct Frame<'a> {
    pub grid: Grid,
    style: &'a Style,
    placed: Vec<Placed<'a>>,
    /// How far the stacks of panels reach.
    stacks: Margins,
    /// How far all that is drawn reaches, including the corners.
    pub margins: Margins,
    pub remarks: Remarks,
}

impl<'a> Frame<'a> {
    pub fn new(grid: Grid, style: &'a Style) -> Self {
        let (stacks, margins) = Default::default();
        Self { grid, style, placed: Vec::new(), stacks, margins, remarks: Remarks::default() }
    }

    /// Adds a panel on the outside of those that this side has.
    pub fn stack(&mut self, side: Side, panel: impl Panel + 'a) {
        self.remarks.add(panel.remarks());
        let size = panel.size();
        if size.thickness <= 0.0 {
            return;
        }

        let inner = self.style.snap(*self.stacks.on(side) + size.gap);
        let outer = inner + size.thickness;
        *self.stacks.on(side) = outer;
        self.margins.widen(side, outer);

        let (before, after) =
            if side.is_beside_the_rows() { (Side::Top, Side::Bottom) } else { (Side::Left, Side::Right) };
        self.margins.widen(before, size.before);
        self.margins.widen(after, size.after);

        let (width, height) = (self.grid.columns.length(), self.grid.rows.length());
        let rect = match side {
            Side::Left => Rect::between(point(-inner, 0.0), point(-outer, height)),
            Side::Top => Rect::between(point(0.0, -inner), point(width, -outer)),
            Side::Right => Rect::between(point(width + inner, 0.0), point(width + outer, height)),
            Side::Bottom => Rect::between(point(0.0, height + inner), point(width, height + outer)),
        };
        self.placed.push(Placed { panel: Box::new(panel), side, rect });
    }

    /// Adds a panel beyond what stands in the corners too, so that it may run along the whole side.
    pub fn enclose(&mut self, side: Side, panel: impl Panel + 'a) {
        *self.stacks.on(side) = *self.margins.on(side);
        self.stack(side, panel);
    }

    pub fn width(&self) -> f64 {
        self.margins.left + self.grid.columns.length() + self.margins.right
    }

    pub fn height(&self) -> f64 {
        self.margins.top + self.grid.rows.length() + self.margins.bottom
    }

    pub fn draw_panels(&self, drawing: &mut Drawing) {
        for placed in &self.placed {
            drawing.group(placed.panel.name(), |drawing| placed.panel.draw(drawing, &self.area_of(placed)));
        }
    }

    /// Where all lies on a page that has the top left corner of the cells at `first_cell`.
    pub fn places(&self, first_cell: Point) -> Places {
        let mut targets = Vec::new();
        for placed in &self.placed {
            let own = placed.panel.targets(&self.area_of(placed));
            targets.extend(own.into_iter().map(|(rect, meaning)| (placed.side, rect, meaning)));
        }
        Places { first_cell, grid: self.grid.clone(), targets }
    }

    fn area_of(&self, &Placed { side, rect, .. }: &Placed) -> Area<'_> {
        Area { side, rect, track: self.grid.along(side), style: self.style }
    }
}
