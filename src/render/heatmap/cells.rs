//! Draws the cells with their borders and numbers. A few cells are shapes, and many are an image.

use ndarray::{Array2, ArrayView2, s};

use crate::look::colours::{Rgb, WHITE, readable_on};
use crate::message::Message;
use crate::render::data::HeatmapData;
use crate::render::dots::Dots;
use crate::render::drawing::{Anchor, Drawing, Stroke};
use crate::render::frame::{Band, Grid, Remarks, Track};
use crate::render::geometry::{Rect, point};
use crate::render::key::ColourKey;
use crate::render::numbers::typeset;
use crate::render::pen::Pen;
use crate::render::{FigureOptions, Style};
use crate::statistics::mean;

/// More shapes make drawing programs and PDF viewers crawl.
const MOST_VECTOR_CELLS: usize = 10_500;
/// Each shape reaches this many points under the next, since otherwise viewers would show seams between them.
const UNDERLAP: f64 = 0.75;
const BORDER: Stroke = Stroke::new(WHITE, 0.5);
/// On cells smaller than this many points, the borders would hide the colours.
const LEAST_BORDERED_CELL: f64 = 2.5;

pub(super) struct Cells<'a> {
    grid: &'a Grid,
    rows: Vec<Band>,
    columns: Vec<Band>,
    /// For each band of rows and of columns, the mean of its cells.
    pub values: Array2<f64>,
}

impl<'a> Cells<'a> {
    pub fn new(shown: ArrayView2<f64>, grid: &'a Grid) -> Self {
        let (rows, columns) = (grid.rows.bands(), grid.columns.bands());
        let values = Array2::from_shape_fn((rows.len(), columns.len()), |(row, column)| {
            let (genes, samples) = (&rows[row].items, &columns[column].items);
            mean(genes.clone().flat_map(|gene| samples.clone().map(move |sample| shown[[gene, sample]])))
        });
        Self { grid, rows, columns, values }
    }

    pub fn draw(
        &self,
        drawing: &mut Drawing,
        key: &ColourKey,
        data: &HeatmapData,
        options: &FigureOptions,
        style: &Style,
    ) -> Remarks {
        let (mut remarks, stars) = (Remarks::default(), data.stars.as_ref());
        let dots = data.dots.as_ref().filter(|dots| dots.shares.dim() == self.values.dim());
        let samples = if data.shows_cells { "cells" } else { "samples" };
        let (in_rows, in_columns) = if data.is_landscape { (samples, "genes") } else { ("genes", samples) };
        remarks.caption.extend(note_of_averaging(&self.grid.rows, self.rows.len(), "row", in_rows));
        remarks.caption.extend(note_of_averaging(&self.grid.columns, self.columns.len(), "column", in_columns));

        drawing.group("cells", |drawing| {
            if let Some(dots) = dots {
                return self.draw_dots(drawing, dots, key);
            }
            self.draw_colours(drawing, key);
        });
        if options.cell_borders && !self.draw_borders(drawing) {
            remarks.messages.push(too_small("`--cell-borders`"));
        }
        self.draw_outlines(drawing);
        // Stars cannot stand in cells that average several genes.
        let drawable = stars.filter(|stars| stars.of_cell.dim() == self.values.dim());
        let has_texts = (options.cell_values || drawable.is_some())
            && self.draw_texts(drawing, key, drawable.map(|stars| &stars.of_cell), options.cell_values, style);
        if options.cell_values && !has_texts {
            remarks.messages.push(too_small("`--cell-values`"));
        }
        match drawable.filter(|_| has_texts) {
            Some(stars) => remarks.caption.push(stars.caption.clone()),
            None => remarks.messages.extend(stars.map(|_| too_small("`--stars`"))),
        }
        remarks
    }

    /// Draws the cells of a further panel.
    pub fn draw_beside(
        &self,
        drawing: &mut Drawing,
        key: &ColourKey,
        stars: Option<&Array2<&str>>,
        options: &FigureOptions,
        style: &Style,
    ) {
        self.draw_colours(drawing, key);
        if options.cell_borders {
            self.draw_borders(drawing);
        }
        self.draw_outlines(drawing);
        if stars.is_some_and(|stars| stars.dim() == self.values.dim()) {
            self.draw_texts(drawing, key, stars, false, style);
        }
    }

    fn draw_colours(&self, drawing: &mut Drawing, key: &ColourKey) {
        for (rows, columns) in self.blocks() {
            if self.values.len() <= MOST_VECTOR_CELLS {
                self.draw_shapes(drawing, rows, columns, key);
            } else {
                self.draw_image(drawing, rows, columns, key);
            }
        }
    }

    fn draw_outlines(&self, drawing: &mut Drawing) {
        for (rows, columns) in self.blocks() {
            drawing.outline(self.rect_of(rows, columns), Stroke::THIN);
        }
    }

    fn blocks(&self) -> impl Iterator<Item = (&Band, &Band)> {
        self.grid
            .rows
            .blocks
            .iter()
            .flat_map(|rows| self.grid.columns.blocks.iter().map(move |columns| (rows, columns)))
    }

    fn rect_of(&self, rows: &Band, columns: &Band) -> Rect {
        let (down, across) = (self.grid.rows.extent_of(rows), self.grid.columns.extent_of(columns));
        Rect::between(point(across.start, down.start), point(across.end, down.end))
    }

    /// The bands of a block, and their values.
    fn within(&self, rows: &Band, columns: &Band) -> (&[Band], &[Band], ArrayView2<'_, f64>) {
        let find = |bands: &[Band], block: &Band| {
            let before = |item: usize| bands.partition_point(|band| band.items.start < item);
            before(block.items.start)..before(block.items.end)
        };
        let (down, across) = (find(&self.rows, rows), find(&self.columns, columns));
        (&self.rows[down.clone()], &self.columns[across.clone()], self.values.slice(s![down, across]))
    }

    fn draw_shapes(&self, drawing: &mut Drawing, rows: &Band, columns: &Band, key: &ColourKey) {
        let block = self.rect_of(rows, columns);
        let (rows, columns, values) = self.within(rows, columns);
        for ((row, column), &value) in values.indexed_iter() {
            let cell = self.rect_of(&rows[row], &columns[column]);
            let far_corner =
                point((cell.right() + UNDERLAP).min(block.right()), (cell.bottom() + UNDERLAP).min(block.bottom()));
            drawing.fill(Rect::between(point(cell.left, cell.top), far_corner), key.colour(value));
        }
    }

    fn draw_dots(&self, drawing: &mut Drawing, dots: &Dots, key: &ColourKey) {
        for ((row, column), &share) in dots.shares.indexed_iter() {
            let middle = point(self.grid.columns.middle_of(column), self.grid.rows.middle_of(row));
            Dots::draw(drawing, middle, self.grid.shortest_side(), share, key.colour(self.values[[row, column]]));
        }
    }

    fn draw_image(&self, drawing: &mut Drawing, rows: &Band, columns: &Band, key: &ColourKey) {
        let (block, width) = (self.rect_of(rows, columns), columns.pixels.len());
        let (rows, columns, values) = self.within(rows, columns);

        let mut pixels: Vec<Rgb> = Vec::new();
        for (row, values) in rows.iter().zip(values.outer_iter()) {
            let start = pixels.len();
            for (column, &value) in columns.iter().zip(values) {
                pixels.resize(pixels.len() + column.pixels.len(), key.colour(value));
            }
            for _ in 1..row.pixels.len() {
                pixels.extend_from_within(start..start + width);
            }
        }
        drawing.image(block, &pixels, width);
    }

    /// Draws the borders, or returns false if the cells are too small for them.
    fn draw_borders(&self, drawing: &mut Drawing) -> bool {
        if self.grid.shortest_side() < LEAST_BORDERED_CELL {
            return false;
        }

        let mut lines = Vec::new();
        for (rows, columns) in self.blocks() {
            let block = self.rect_of(rows, columns);
            let (rows, columns, _) = self.within(rows, columns);
            for y in rows[1..].iter().map(|row| self.grid.rows.extent_of(row).start) {
                lines.push([point(block.left, y), point(block.right(), y)]);
            }
            for x in columns[1..].iter().map(|column| self.grid.columns.extent_of(column).start) {
                lines.push([point(x, block.top), point(x, block.bottom())]);
            }
        }
        drawing.group("borders", |drawing| drawing.lines(lines, BORDER));
        true
    }

    /// Prints each cell's value, its stars or both. Returns false if the cells are too small for that.
    fn draw_texts(
        &self,
        drawing: &mut Drawing,
        key: &ColourKey,
        stars: Option<&Array2<&str>>,
        shows_values: bool,
        style: &Style,
    ) -> bool {
        /// An asterisk stands this share of the font's size above the middle of its line.
        const RISE_OF_A_STAR: f64 = 0.16;

        let Some(pen) = style.pen_for_pitch(self.grid.rows.pitch()) else { return false };
        let text_of = |cell: (usize, usize)| {
            let number = if shows_values { cell_text(self.values[cell], key) } else { String::new() };
            number + stars.map_or("", |stars| stars[cell])
        };
        let texts = Array2::from_shape_fn(self.values.dim(), text_of);
        let share_of_the_room = room_for_numbers(&texts, pen) / self.grid.columns.pitch();
        let largest = if shows_values { style.small_pen().size } else { pen.size };
        let pen = pen.sized(pen.size.min(largest).min(pen.size / share_of_the_room));
        if pen.size < style.least_text_size {
            return false;
        }

        let (name, drop) = if shows_values { ("numbers", 0.0) } else { ("stars", RISE_OF_A_STAR * pen.size) };
        drawing.group(name, |drawing| {
            for ((row, column), text) in texts.indexed_iter().filter(|(_, text)| !text.is_empty()) {
                let colour = readable_on(key.colour(self.values[[row, column]]));
                let middle = self.rect_of(&self.rows[row], &self.columns[column]).middle();
                drawing.text(text, point(middle.x, middle.y + drop), Pen { colour, ..pen }, Anchor::Middle);
            }
        });
        true
    }
}

/// A cell's value, with enough decimals to tell 50 to 500 steps of the key apart. A missing value has no text.
pub(super) fn cell_text(value: f64, key: &ColourKey) -> String {
    let decimals = (2.7 - (key.high - key.low).log10()).floor().clamp(0.0, 8.0) as usize;
    let text = format!("{value:.decimals$}");
    let is_zero = text.trim_matches(['-', '0', '.']).is_empty();
    if value.is_nan() { String::new() } else { typeset(if is_zero { text.trim_start_matches('-') } else { &text }) }
}

/// The width of a cell that holds any of these.
pub(super) fn room_for_numbers(texts: impl IntoIterator<Item = impl AsRef<str>>, pen: Pen) -> f64 {
    pen.widest(texts) + 0.4 * pen.size
}

fn too_small(flag: &str) -> Message {
    let text =
        format!("the cells are too small for {flag}; draw fewer genes or samples, or raise `--width` and `--height`");
    Message::warning("cells-too-small", text)
}

fn note_of_averaging(track: &Track, bands: usize, line: &str, items: &str) -> Option<String> {
    let merged = track.items() as f64 / bands as f64;
    let decimals = usize::from(merged < 3.0);
    (merged > 1.0).then(|| format!("Each {line} of pixels averages about {merged:.decimals$} neighbouring {items}."))
}
