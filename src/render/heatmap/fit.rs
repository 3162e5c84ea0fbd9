//! Finding the size of the cells at which they and their panels fit the page.

use std::ops::Range;

use super::cells::{cell_text, room_for_numbers};
use super::{Heatmap, Layout, LegendPlace, MARGIN};
use crate::matrix::Block;
use crate::render::frame::{Grid, Side, Track};
use crate::render::key::ColourKey;
use crate::render::names::on_lines;
use crate::render::panels::Labels;
use crate::render::stars::MOST_STARS;

/// The cells are fitted to the room that their panels leave in up to this many rounds.
const ROUNDS: usize = 8;
/// After this many rounds the cells can only shrink, so that two layouts cannot alternate.
const ROUNDS_OF_GROWING: usize = 2;
/// Cells that are pressed into less than this share of the page are not worth drawing.
const LEAST_SHARE: f64 = 0.15;
/// Legends below the cells take height, so they go there only if the cells gain this much in area.
const WORTH_A_LEGEND_BELOW: f64 = 1.15;

/// The room for the cells, with their gaps.
#[derive(Clone, Copy)]
struct Room {
    width: f64,
    height: f64,
}

impl Room {
    fn within(self, other: Self) -> Self {
        Self { width: self.width.min(other.width), height: self.height.min(other.height) }
    }

    fn holds(self, other: Self, slack: f64) -> bool {
        other.width <= self.width + slack && other.height <= self.height + slack
    }
}

impl Heatmap<'_> {
    /// Gives None if the panels leave no room for the cells.
    pub(super) fn best_layout(&self, key: &ColourKey) -> Option<Layout<'_>> {
        if !self.stands_alone {
            return self.fit(key, LegendPlace::Nowhere);
        }

        let area = |layout: &Layout| layout.frame.grid.rows.length() * layout.frame.grid.columns.length();
        match (self.fit(key, LegendPlace::Beside), self.fit(key, LegendPlace::Below)) {
            (Some(beside), Some(below)) if below.shortfalls != beside.shortfalls => {
                Some(if below.shortfalls < beside.shortfalls { below } else { beside })
            }
            (Some(beside), Some(below)) if area(&below) > WORTH_A_LEGEND_BELOW * area(&beside) => Some(below),
            (beside, below) => beside.or(below),
        }
    }

    fn fit(&self, key: &ColourKey, legend: LegendPlace) -> Option<Layout<'_>> {
        let page = Room { width: self.style.width.most, height: self.style.height.most };
        let wished = self.squared(self.wished_room(key).within(page));
        let least = Room { width: LEAST_SHARE * page.width, height: LEAST_SHARE * page.height }.within(wished);

        let (mut room, mut fitted) = (wished, None);
        for round in 0..ROUNDS {
            let Some(grid) = self.grid_in(room) else { break };
            let used = Room { width: grid.columns.length(), height: grid.rows.length() };
            let layout = self.lay_out(grid, key, legend);
            let free = Room {
                width: page.width - 2.0 * MARGIN - (layout.frame.width() - used.width),
                height: page.height - 2.0 * MARGIN - (layout.frame.height() - used.height),
            };

            let allowed = self.squared(free.within(wished));
            if free.holds(used, 1e-9) && room.holds(self.squared(least), 1e-9) {
                fitted = Some(layout);
                if room.holds(allowed, 1.0) || round >= ROUNDS_OF_GROWING {
                    break;
                }
            }
            room = if round < ROUNDS_OF_GROWING { allowed } else { allowed.within(room) };
        }
        fitted
    }

    /// Few rows or columns get cells of a pleasant size, not a stretched page.
    fn wished_room(&self, key: &ColourKey) -> Room {
        let (style, (genes, samples)) = (self.style, self.data.values.dim());
        let gaps = |blocks: usize| blocks.saturating_sub(1) as f64 * style.gap();

        let for_numbers = match self.options.cell_values && self.shown.len() <= 100_000 {
            true => room_for_numbers(self.shown.iter().map(|&value| cell_text(value, key)), style.pen()) + 2.0,
            false => 0.0,
        };
        let for_stars = if self.data.stars.is_some() { room_for_numbers([MOST_STARS], style.pen()) + 2.0 } else { 0.0 };
        let of_a_gene = if genes > 30 && self.data.dots.is_none() { 1.3 } else { 1.7 } * style.text_size;
        let has_stars_beside = self.data.is_landscape && self.data.beside.iter().any(|panel| panel.stars.is_some());
        let for_stars_beside = if has_stars_beside { room_for_numbers([MOST_STARS], style.pen()) } else { 0.0 };
        let of_a_gene = of_a_gene.max(self.pitch_for_long_labels());
        let (of_a_row, of_a_column) = self.as_rows_and_columns(of_a_gene, 1.7 * style.text_size);
        let (rows, columns) = self.as_rows_and_columns(genes, samples);

        let narrowest = if rows > 70 { 26.0 } else { 8.0 } * style.text_size;
        let width = (of_a_column.max(for_numbers + for_stars).max(for_stars_beside) * columns as f64).max(narrowest);
        let lowest = if self.data.is_landscape && genes > 70 { 16.0 * style.text_size } else { 0.0 };
        let for_modules = if self.describes_modules() { self.slot_height() + 3.5 } else { 0.0 };
        let height = (of_a_row * rows as f64).max(for_modules * self.data.modules.len() as f64).max(lowest);

        let (row_blocks, column_blocks) = self.as_rows_and_columns(self.gene_spans(), self.sample_spans());
        let room = Room {
            width: if style.width.exact { style.width.most } else { width + gaps(column_blocks.len()) },
            height: if style.height.exact { style.height.most } else { height + gaps(row_blocks.len()) },
        };
        if self.data.is_square {
            // If only the height is given, it decides. Otherwise the width does.
            let side = if style.height.exact && !style.width.exact { room.height } else { room.width };
            return Room { width: side, height: side };
        }
        room
    }

    /// The pitch of genes whose labels need two lines, or else zero.
    fn pitch_for_long_labels(&self) -> f64 {
        const MOST_LABELLED: usize = 100;
        let (labels, pen) = (&self.data.labels, self.style.pen());
        let room = self.side(Side::Right).room_for_a_name(pen, self.style);
        let are_drawn = labels.len() <= MOST_LABELLED
            && (self.data.marks.is_empty() || self.options.gene_labels)
            && !self.options.no_gene_labels;
        let need_two_lines = are_drawn && on_lines(labels, room, 1, pen).is_none();
        if need_two_lines { 1.02 * Labels::TWO_LINES * pen.pitch() } else { 0.0 }
    }

    fn squared(&self, room: Room) -> Room {
        if self.data.is_square { room.within(Room { width: room.height, height: room.width }) } else { room }
    }

    fn gene_spans(&self) -> Vec<Range<usize>> {
        match self.data.modules {
            [] => spans_or_all(&self.data.gene_blocks, self.data.values.nrows()),
            modules => modules.to_vec(),
        }
    }

    fn sample_spans(&self) -> Vec<Range<usize>> {
        if self.data.is_square {
            self.gene_spans()
        } else {
            spans_or_all(&self.data.sample_blocks, self.data.values.ncols())
        }
    }

    fn grid_in(&self, room: Room) -> Option<Grid> {
        let style = self.style;
        let (row_blocks, column_blocks) = self.as_rows_and_columns(self.gene_spans(), self.sample_spans());
        let rows = Track::new(&row_blocks, room.height, !style.height.exact, style)?;
        let columns = match self.data.is_square {
            true => rows.clone(),
            false => Track::new(&column_blocks, room.width, !style.width.exact, style)?,
        };
        Some(Grid { rows, columns })
    }
}

fn spans_or_all(blocks: &[Block], items: usize) -> Vec<Range<usize>> {
    let spans = blocks.iter().map(|block| block.positions.clone());
    spans.chain(blocks.is_empty().then_some(0..items)).collect()
}
