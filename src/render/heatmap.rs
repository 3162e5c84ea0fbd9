//! A heatmap: its cells and panels in a frame, with the legends and the title around them.

mod beside;
mod cells;
mod fit;
mod side_by_side;
mod sides;

use ndarray::Array2;

pub(super) use side_by_side::draw_side_by_side;

use super::data::HeatmapData;
use super::drawing::Drawing;
use super::frame::{Frame, Grid, Remarks, Side};
use super::geometry::point;
use super::key::ColourKey;
use super::panels::{Heading, Legend, Legends};
use super::profile::Profiles;
use super::style::POINTS_PER_MM;
use super::{FigureOptions, Style};
use crate::error::{Error, Result};
use cells::Cells;
use sides::Surrounded;

/// The margin around all that is drawn, in points.
const MARGIN: f64 = 3.0;
const ROOM_OF_CRAMPED_NAMES: f64 = 0.5;
/// In a cell with a side of fewer points, the size of a dot cannot be read.
const LEAST_CELL_FOR_A_DOT: f64 = 2.5;

struct Heatmap<'a> {
    data: &'a HeatmapData<'a>,
    /// The values as they are drawn, with a row for each row of the figure.
    shown: Array2<f64>,
    profiles: Option<Profiles>,
    options: &'a FigureOptions,
    style: &'a Style,
    /// Whether this is the only heatmap. One of several side by side has no legend of its own.
    stands_alone: bool,
}

#[derive(Clone, Copy)]
enum LegendPlace {
    Beside,
    Below,
    Nowhere,
}

struct Layout<'a> {
    frame: Frame<'a>,
    legend: LegendPlace,
    /// How many kinds of names found no room.
    shortfalls: usize,
}

pub(super) fn draw_heatmap(
    data: &HeatmapData,
    options: &FigureOptions,
    style: &Style,
) -> Result<(Drawing, ColourKey, Remarks)> {
    let heatmap = Heatmap::new(data, options, style, true);
    let key = heatmap.key_of_all_values();
    let layout = heatmap.layout_or_error(&key);

    // Long names are cut only if they would crowd out the cells or other names.
    let shortfalls = layout.as_ref().map_or(usize::MAX, |layout| layout.shortfalls);
    let cramped = Style { room_of_names: ROOM_OF_CRAMPED_NAMES, ..style.clone() };
    let with_less = (shortfalls > 0).then(|| Heatmap::new(data, options, &cramped, true));
    let better = with_less.as_ref().and_then(|other| Some((other, other.best_layout(&key)?)));
    let (heatmap, layout) = match better.filter(|(_, other)| other.shortfalls < shortfalls) {
        Some(better) => better,
        None => (&heatmap, layout?),
    };
    if data.dots.is_some() && layout.frame.grid.shortest_side() < LEAST_CELL_FOR_A_DOT {
        let remedy = "Draw fewer genes with `--top` or `--markers`, or raise `--width` and `--height`.";
        return Err(Error::input("the cells are too small for `--dots`", remedy));
    }

    let (layout, key) = heatmap.with_key_of_averages(&layout).unwrap_or((layout, key));
    let (drawing, remarks) = heatmap.paint(&layout, &key);
    Ok((drawing, key, remarks))
}

/// The key that the heatmap would have.
pub(super) fn key_of(data: &HeatmapData, options: &FigureOptions, style: &Style) -> ColourKey {
    let heatmap = Heatmap::new(data, options, style, true);
    let key = heatmap.key_of_all_values();
    let of_averages = heatmap.best_layout(&key).and_then(|layout| heatmap.with_key_of_averages(&layout));
    of_averages.map_or(key, |(_, key)| key)
}

impl<'a> Heatmap<'a> {
    fn new(data: &'a HeatmapData, options: &'a FigureOptions, style: &'a Style, stands_alone: bool) -> Self {
        let shown = data.shown(&data.display);
        let profiles = (options.module_profiles && !data.modules.is_empty()).then(|| Profiles::new(data, shown.view()));
        let shown = if data.is_landscape { shown.t().as_standard_layout().into_owned() } else { shown };
        Self { data, shown, profiles, options, style, stands_alone }
    }

    /// The side for a panel that stands on the `upright` side when the genes are rows.
    fn side(&self, upright: Side) -> Side {
        if self.data.is_landscape { upright.turned() } else { upright }
    }

    /// In landscape the samples are best named on their left, unless bars, blocks or a tree stand there.
    fn side_of_sample_labels(&self) -> Side {
        let data = self.data;
        let is_taken = !data.bars.of_samples.is_empty() || !data.sample_blocks.is_empty() || data.sample_tree.is_some();
        if data.is_landscape && !is_taken { Side::Left } else { self.side(Side::Bottom) }
    }

    /// Takes something of the genes and something of the samples, and gives that of the rows and that of the columns.
    fn as_rows_and_columns<T>(&self, of_genes: T, of_samples: T) -> (T, T) {
        if self.data.is_landscape { (of_samples, of_genes) } else { (of_genes, of_samples) }
    }

    fn key_of_all_values(&self) -> ColourKey {
        self.data.display.key(self.shown.iter().copied(), self.options)
    }

    fn layout_or_error(&self, key: &ColourKey) -> Result<Layout<'_>> {
        self.best_layout(key).ok_or_else(|| {
            let [width, height] = [self.style.width.most, self.style.height.most].map(|side| side / POINTS_PER_MM);
            let cause = format!("the labels and legends leave no room for the cells in {width:.0} x {height:.0} mm");
            Error::input(
                cause,
                "Raise `--width` or `--height`, lower `--font-size`, or draw fewer bars with `--annotate`.",
            )
        })
    }

    /// Lays the figure out with a key for the averaged cells, which vary less. It gives None if no cells are averaged,
    /// or if that key does not fit.
    fn with_key_of_averages(&self, layout: &Layout) -> Option<(Layout<'_>, ColourKey)> {
        let grid = &layout.frame.grid;
        if grid.rows.bands().len() * grid.columns.bands().len() == self.shown.len() {
            return None;
        }

        let key = self.data.display.key(Cells::new(self.shown.view(), grid).values.into_iter(), self.options);
        let layout = self.lay_out(grid.clone(), &key, layout.legend);
        let fits = layout.frame.width() + 2.0 * MARGIN <= self.style.width.most + 1e-6
            && layout.frame.height() + 2.0 * MARGIN <= self.style.height.most + 1e-6;
        fits.then_some((layout, key))
    }

    fn lay_out(&self, grid: Grid, key: &ColourKey, legend: LegendPlace) -> Layout<'_> {
        let style = self.style;
        let Surrounded { mut frame, bars_to_explain, shortfalls } = self.surround(grid);

        let dots = self.data.dots.as_ref().map(|dots| (dots, frame.grid.shortest_side()));
        let legends = Legends {
            key_title: &self.data.display.title,
            key,
            beside: &self.data.beside,
            bars: bars_to_explain,
            dots,
        };
        match legend {
            LegendPlace::Beside => frame.enclose(Side::Right, Legend::beside(&legends, &frame, style)),
            LegendPlace::Below => {
                frame.enclose(Side::Bottom, Legend::below(&legends, &frame, self.room_for_lines(&frame), style));
            }
            LegendPlace::Nowhere => {}
        }

        if let Some(title) = &self.data.title {
            // Nature allows no text above 7 pt.
            let is_enlarged = self.options.preset.is_none() && self.stands_alone;
            let pen = style.pen().sized(style.text_size + if is_enlarged { 1.5 } else { 0.0 }).bold();
            let (before, length) = (frame.margins.left, frame.grid.columns.length());
            frame.enclose(Side::Top, Heading::flush_left(title, pen, before, length, self.room_for_lines(&frame)));
        }
        Layout { frame, legend, shortfalls }
    }

    /// The width for a title or a legend that runs across the figure, and that may widen a narrow one.
    fn room_for_lines(&self, frame: &Frame) -> f64 {
        let page = self.style.width.most - 2.0 * MARGIN;
        if self.style.width.exact { page } else { frame.width().max(0.45 * page).min(page) }
    }

    fn paint(&self, layout: &Layout, key: &ColourKey) -> (Drawing, Remarks) {
        let (frame, style) = (&layout.frame, self.style);
        let mut content = Drawing::default();
        let cells = Cells::new(self.shown.view(), &frame.grid);
        let mut remarks = cells.draw(&mut content, key, self.data, self.options, style);
        frame.draw_panels(&mut content);
        remarks.add(frame.remarks.clone());

        let width = if style.width.exact { style.width.most } else { frame.width() + 2.0 * MARGIN };
        let height = if style.height.exact { style.height.most } else { frame.height() + 2.0 * MARGIN };
        let first_cell = point((width - frame.width()) / 2.0 + frame.margins.left, MARGIN + frame.margins.top);

        remarks.places = Some(frame.places(first_cell));

        let mut drawing = Drawing::default();
        drawing.place(&content, first_cell, style);
        (drawing.width, drawing.height) = (width, height);
        (drawing, remarks)
    }
}
