//! The titles of the blocks of a split, or the numbers of the modules.

use std::ops::Range;

use super::slots::spread;
use crate::matrix::{Block, readable_names};
use crate::render::Style;
use crate::render::drawing::{Anchor, Drawing, Stroke};
use crate::render::frame::{Area, Panel, Side, Size, Track};
use crate::render::names::{distinct_and_short, on_lines};
use crate::render::pen::Pen;

const MOST_LINES: usize = 2;
/// A title that runs away from the cells is wrapped at this multiple of the text size, if its block has room for the lines.
const LINE_LENGTH: f64 = 11.0;
const MOST_LINES_OUTWARDS: usize = 4;
/// The length of the leader line of a title that had to leave its block, in points.
const LEADER: f64 = 6.0;
const RULE_GAP: f64 = 1.0;

struct Title {
    lines: Vec<String>,
    /// The middle of the title's block, and the middle of the title itself.
    block: f64,
    place: f64,
}

pub(in crate::render) struct BlockTitles<'a> {
    titles: Vec<Title>,
    pen: Pen<'a>,
    /// Whether they run along their blocks, and not away from them.
    run_along: bool,
    leader: f64,
    gap: f64,
    /// The extent of each block, and whether a line runs along it.
    spans: Vec<Range<f64>>,
    is_ruled: bool,
}

impl<'a> BlockTitles<'a> {
    /// Gives None unless all titles fit.
    pub fn new(blocks: &[Block], track: &Track, side: Side, pen: Pen<'a>, style: &'a Style) -> Option<Self> {
        let sizes = [pen.size, style.small_pen().size, style.least_text_size].into_iter();
        let mut along = sizes.filter_map(|size| Self::along(blocks, track, pen.sized(size), style));
        match side.is_beside_the_rows() {
            true => Self::outwards(blocks, track, side, pen, style),
            false => along.next().or_else(|| Self::outwards(blocks, track, side, pen, style)),
        }
    }

    fn along(blocks: &[Block], track: &Track, pen: Pen<'a>, style: &Style) -> Option<Self> {
        let mut titles = Vec::new();
        let names = readable_names(&Vec::from_iter(blocks.iter().map(|block| &block.title)));
        for (block, name) in blocks.iter().zip(names) {
            let span = track.span_of(&block.positions);
            let room = span.end - span.start;
            let lines = pen.wrapped(&name, room);
            if lines.len() > MOST_LINES || name.split(' ').any(|word| !pen.fits(word, room)) {
                return None;
            }
            let middle = span.start.midpoint(span.end);
            titles.push(Title { lines, block: middle, place: middle });
        }
        let spans = blocks.iter().map(|block| track.span_of(&block.positions)).collect();
        Some(Self { titles, pen, run_along: true, leader: 0.0, gap: style.gap() / 2.0, spans, is_ruled: false })
    }

    /// The outer blocks of a nested split, and runs of replicates, need a line to show how far they reach.
    pub fn ruled(self) -> Self {
        Self { is_ruled: true, gap: self.gap + RULE_GAP, ..self }
    }

    fn outwards(blocks: &[Block], track: &Track, side: Side, pen: Pen<'a>, style: &Style) -> Option<Self> {
        let pen = pen.sized(style.pen_for_pitch(track.length() / blocks.len() as f64)?.size);
        let names: Vec<&str> = blocks.iter().map(|block| block.title.as_str()).collect();
        let spans: Vec<_> = blocks.iter().map(|block| track.span_of(&block.positions)).collect();
        let room = side.room_for_a_name(pen, style);
        let cut = || distinct_and_short(&names, room, pen).into_iter().map(|text| vec![text]).collect();
        let texts: Vec<Vec<String>> = wrapped_within_blocks(&names, &spans, room, pen).unwrap_or_else(cut);

        let middles: Vec<f64> = spans.iter().map(|span| span.start.midpoint(span.end)).collect();
        let places = spread(&middles, pen.pitch(), 0.0..track.length());
        let have_strayed = places.iter().zip(&spans).any(|(place, span)| !span.contains(place));

        let titles = texts.into_iter().zip(middles).zip(places);
        let titles = titles.map(|((lines, block), place)| Title { lines, block, place }).collect();
        let leader = if have_strayed { LEADER } else { 0.0 };
        Some(Self { titles, pen, run_along: false, leader, gap: style.gap(), spans, is_ruled: false })
    }
}

/// The titles in the shortest lines at which each stays beside its own block.
fn wrapped_within_blocks(names: &[&str], spans: &[Range<f64>], room: f64, pen: Pen) -> Option<Vec<Vec<String>>> {
    let stays_within =
        |(lines, span): (&Vec<String>, &Range<f64>)| lines.len() as f64 * pen.pitch() <= span.end - span.start;
    let lengths = [1.0, 1.3, 1.7, 2.2, 3.0].map(|times| (times * LINE_LENGTH * pen.size).min(room));
    let mut wrappings = lengths.into_iter().filter_map(|length| on_lines(names, length, MOST_LINES_OUTWARDS, pen));
    wrappings.find(|titles| titles.iter().zip(spans).all(stays_within))
}

impl Panel for BlockTitles<'_> {
    fn name(&self) -> &'static str {
        "titles"
    }

    fn size(&self) -> Size {
        let lines = self.titles.iter().map(|title| &title.lines);
        let thickness = match self.run_along {
            true => lines.map(Vec::len).max().unwrap_or(0) as f64 * self.pen.line_height(),
            false => self.leader + self.pen.widest(lines.flatten()),
        };
        Size { thickness, gap: self.gap, ..Size::default() }
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        for title in &self.titles {
            if !self.run_along {
                area.write_outwards(drawing, &title.lines, title.place, self.leader, self.pen);
                continue;
            }
            for (at, line) in title.lines.iter().enumerate() {
                let from_the_cells = if area.side == Side::Bottom { at } else { title.lines.len() - 1 - at };
                let depth = (from_the_cells as f64 + 0.55) * self.pen.line_height();
                drawing.text(line, area.at(title.place, depth), self.pen, Anchor::Middle);
            }
        }

        // The lines of blocks that touch would otherwise run together.
        let touch = self.spans.windows(2).any(|pair| pair[1].start - pair[0].end < 1e-6);
        let inset = if touch { (0.2 * area.track.pitch()).min(1.5) } else { 0.0 };
        let depth = if self.run_along { -RULE_GAP } else { -2.0 * RULE_GAP };
        let rule = |span: &Range<f64>| [span.start + inset, span.end - inset].map(|along| area.at(along, depth));
        drawing.lines(self.spans.iter().filter(|_| self.is_ruled).map(rule), Stroke::THIN);
        let leader = |title: &Title| [area.at(title.block, -1.5), area.at(title.place, self.leader - 1.5)];
        drawing.lines(self.titles.iter().filter(|_| self.leader > 0.0).map(leader), Stroke::THIN);
    }
}
