//! A further panel of cells on the same genes, with its title and its labels in the corners.

use ndarray::Array2;

use super::Heatmap;
use super::cells::{Cells, room_for_numbers};
use crate::matrix::Block;
use crate::prepare::PanelKind;
use crate::render::beside::Beside;
use crate::render::drawing::Drawing;
use crate::render::frame::{Area, Frame, Grid, Panel, Remarks, Side, Size, Track};
use crate::render::geometry::point;
use crate::render::panels::{BlockTitles, Labels};
use crate::render::stars::{MOST_STARS, explanation};

/// All the panels together take at most this share of the page.
const SHARE_OF_THE_PAGE: f64 = 0.3;

pub(super) struct CellsBeside<'a> {
    heatmap: &'a Heatmap<'a>,
    panel: &'a Beside,
    /// Its own cells, with its title and labels around them.
    frame: Frame<'a>,
    has_stars: bool,
}

impl<'a> CellsBeside<'a> {
    /// It is None if the page has no room for one pixel of it.
    pub fn new(heatmap: &'a Heatmap<'a>, panel: &'a Beside, main: &Grid) -> Option<Self> {
        let (style, side) = (heatmap.style, heatmap.side(Side::Right));
        let (genes, columns) = (main.along(side).clone(), panel.labels.len());
        let for_stars = room_for_numbers([MOST_STARS], style.pen()) + 1.0;
        let has_stars = panel.stars.is_some() && style.pen_for_pitch(genes.pitch()).is_some();

        let usual = if panel.kind == PanelKind::Lists { 1.3 } else { 1.7 } * style.text_size;
        let pitch = if has_stars && side.is_beside_the_rows() { usual.max(for_stars) } else { usual };
        let all_columns: usize = heatmap.data.beside.iter().map(|other| other.labels.len()).sum();
        let page = if side.is_beside_the_rows() { style.width.most } else { style.height.most };
        let room = columns as f64 * pitch.min(SHARE_OF_THE_PAGE * page / all_columns as f64);
        let track = Track::new(&panel.blocks, room + (panel.blocks.len() - 1) as f64 * style.gap(), true, style)?;

        let (rows, across) = heatmap.as_rows_and_columns(genes, track.clone());
        let smallest_stars = room_for_numbers([MOST_STARS], style.pen().sized(style.least_text_size));
        let has_stars = has_stars && style.pen_for_pitch(rows.pitch()).is_some() && across.pitch() >= smallest_stars;
        let mut frame = Frame::new(Grid { rows, columns: across }, style);
        let (above, below) = (heatmap.side(Side::Top), heatmap.side_of_sample_labels());
        let labels = Vec::from_iter(panel.labels.iter().map(String::as_str));
        if let Some(labels) = Labels::new(&labels, false, &track, below, style).filter(|_| !panel.has_only_its_title())
        {
            frame.stack(below, labels);
        }
        let title = [Block { title: panel.title.clone(), positions: 0..columns, parts: None }];
        if let Some(title) = BlockTitles::new(&title, &track, above, style.pen().bold(), style) {
            frame.stack(above, title);
        }
        Some(Self { heatmap, panel, frame, has_stars })
    }

    fn as_drawn<T: Clone>(&self, cells: &Array2<T>) -> Array2<T> {
        if self.heatmap.data.is_landscape { cells.t().to_owned() } else { cells.clone() }
    }
}

impl Panel for CellsBeside<'_> {
    fn name(&self) -> &'static str {
        "beside"
    }

    fn size(&self) -> Size {
        let (grid, margins, gap) = (&self.frame.grid, self.frame.margins, 1.5 * self.heatmap.style.gap());
        match self.heatmap.data.is_landscape {
            true => Size { thickness: grid.rows.length(), gap, before: margins.left, after: margins.right },
            false => Size { thickness: grid.columns.length(), gap, before: margins.top, after: margins.bottom },
        }
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        let values = self.as_drawn(&self.panel.values);
        let stars = self.panel.stars.as_ref().filter(|_| self.has_stars).map(|stars| self.as_drawn(stars));
        let mut own = Drawing::default();
        Cells::new(values.view(), &self.frame.grid).draw_beside(
            &mut own,
            &self.panel.key,
            stars.as_ref(),
            self.heatmap.options,
            area.style,
        );
        self.frame.draw_panels(&mut own);
        drawing.place(&own, point(area.rect.left, area.rect.top), area.style);
    }

    fn remarks(&self) -> Remarks {
        let mut remarks = Remarks::of_caption(Some(self.panel.caption()));
        remarks.add(self.frame.remarks.clone());
        remarks.caption.extend(self.has_stars.then(|| explanation("a fold change with an adjusted P")));
        remarks
    }
}
