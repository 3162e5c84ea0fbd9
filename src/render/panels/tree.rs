//! A dendrogram, with its leaves towards the cells. Each block of a split has a tree of its own.

use geneorder_solver::order::Dendrogram;

use crate::matrix::Block;
use crate::render::Style;
use crate::render::drawing::{Drawing, Stroke};
use crate::render::frame::{Area, Panel, Remarks, Side, Size};

/// A merge dwarfs the others if the next highest has less than this share of its height.
const DWARFED: f64 = 0.35;
const MOST_SHORTENED: usize = 3;
/// The share of the panel that the other merges then get.
const ROOM_OF_THE_REST: f64 = 0.7;

pub(in crate::render) struct Tree<'a> {
    dendrogram: &'a Dendrogram,
    /// The leaf at each position.
    leaves: &'a [u32],
    /// The block of each leaf and then of each merge. A merge that joins blocks has none, and is not drawn.
    block_of: Vec<Option<usize>>,
    /// The heights of the merges that dwarf the rest, from the lowest up. Their branches are shortened.
    shortened: Vec<f64>,
    /// The greatest height that is drawn to scale.
    tallest: f64,
    size: Size,
}

/// Where a leaf or a merge is drawn.
#[derive(Clone, Copy, Default)]
struct Tip {
    along: f64,
    depth: f64,
}

impl<'a> Tree<'a> {
    pub fn new((dendrogram, leaves): (&'a Dendrogram, &'a [u32]), blocks: &[Block], side: Side, style: &Style) -> Self {
        let (page, sizes) = if side.is_beside_the_rows() { (style.width, 5.0) } else { (style.height, 4.5) };
        let thickness = (0.12 * page.most).min(sizes * style.text_size);
        let size = Size { thickness, gap: style.gap() / 2.0, ..Size::default() };

        let (mut block_of, mut heights) = (vec![None; leaves.len()], Vec::new());
        for (position, &leaf) in leaves.iter().enumerate() {
            block_of[leaf as usize] = Some(blocks.partition_point(|block| block.positions.end <= position));
        }
        for merge in &dendrogram.merges {
            let [a, b] = merge.children.map(|child| block_of[child]);
            let block = a.filter(|_| a == b);
            heights.extend(block.map(|_| merge.height));
            block_of.push(block);
        }

        heights.sort_by(f64::total_cmp);
        // At least two merges must be left, or there is nothing to make legible.
        let dwarfs_the_rest = |&at: &usize| at >= 2 && heights[at - 1] > 0.0 && heights[at - 1] < DWARFED * heights[at];
        let first = (heights.len().saturating_sub(MOST_SHORTENED)..heights.len()).find(dwarfs_the_rest);
        let shortened = heights.split_off(first.unwrap_or(heights.len()));
        let tallest = heights.last().copied().unwrap_or(0.0).max(f64::MIN_POSITIVE);
        Self { dendrogram, leaves, block_of, shortened, tallest, size }
    }

    fn share_of_the_panel(&self, height: f64) -> f64 {
        match self.shortened.iter().rposition(|&shortened| shortened <= height) {
            Some(rank) => ROOM_OF_THE_REST + (1.0 - ROOM_OF_THE_REST) * (rank + 1) as f64 / self.shortened.len() as f64,
            None if self.shortened.is_empty() => height / self.tallest,
            None => ROOM_OF_THE_REST * height / self.tallest,
        }
    }
}

impl Panel for Tree<'_> {
    fn name(&self) -> &'static str {
        "tree"
    }

    fn size(&self) -> Size {
        self.size
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        let mut tips = vec![Tip::default(); self.leaves.len()];
        for (position, &leaf) in self.leaves.iter().enumerate() {
            tips[leaf as usize] = Tip { along: area.track.middle_of(position), depth: 0.0 };
        }

        let (mut to_scale, mut shortened) = (Vec::new(), Vec::new());
        for merge in &self.dendrogram.merges {
            let [a, b] = merge.children.map(|child| tips[child]);
            let depth = self.size.thickness * self.share_of_the_panel(merge.height);
            if self.block_of[tips.len()].is_some() {
                let corners = [(a.along, a.depth), (a.along, depth), (b.along, depth), (b.along, b.depth)];
                let brackets = if merge.height > self.tallest { &mut shortened } else { &mut to_scale };
                brackets.push(corners.map(|(along, depth)| area.at(along, depth)));
            }
            tips.push(Tip { along: a.along.midpoint(b.along), depth });
        }
        drawing.lines(to_scale, Stroke::THIN);
        drawing.lines(shortened, Stroke::THIN.dashed());
    }

    fn remarks(&self) -> Remarks {
        let sentence = "Dashed branches of a tree are drawn shorter than they are.";
        Remarks::of_caption((!self.shortened.is_empty()).then(|| sentence.to_owned()))
    }
}
