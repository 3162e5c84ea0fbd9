//! Where the genes or the samples lie along their axis, in blocks of whole pixels.

use std::ops::Range;

use crate::render::Style;

/// With fewer pixels for each block, the gaps would outweigh the cells.
const LEAST_PIXELS_OF_A_BLOCK: usize = 4;

/// Neighbouring items, and the pixels that they share.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::render) struct Band {
    pub items: Range<usize>,
    pub pixels: Range<usize>,
}

impl Band {
    /// Splits the band into as many even parts as possible, such that each has an item and at least `least_pixels`.
    pub fn parts(&self, least_pixels: usize) -> Vec<Self> {
        let count = self.items.len().min(self.pixels.len() / least_pixels).max(1);
        let share = |whole: &Range<usize>, part: usize| {
            whole.start + part * whole.len() / count..whole.start + (part + 1) * whole.len() / count
        };
        (0..count).map(|part| Self { items: share(&self.items, part), pixels: share(&self.pixels, part) }).collect()
    }
}

#[derive(Clone)]
pub(in crate::render) struct Track {
    pub blocks: Vec<Band>,
    /// The size of a pixel, in points.
    pixel: f64,
}

impl Track {
    /// The track is `room` long, or a little shorter if it `may_shrink` to give all items the same pixels. It is None
    /// if there is no room for one pixel.
    pub fn new(blocks: &[Range<usize>], room: f64, may_shrink: bool, style: &Style) -> Option<Self> {
        let (pixels, items) = (Some(style.pixels(room)).filter(|&pixels| pixels > 0)?, blocks.last()?.end);
        let whole = 0..items;
        let has_room = pixels >= LEAST_PIXELS_OF_A_BLOCK * blocks.len();
        let blocks = if has_room { blocks } else { std::slice::from_ref(&whole) };

        let gap = style.pixels(style.gap()).min(pixels / (8 * blocks.len())).max(1);
        let free = pixels - (blocks.len() - 1) * gap;
        let even = free / items * items;
        let free = if may_shrink && 10 * even >= 9 * free { even } else { free };

        // Where items outnumber the pixels, each block first gets one, so that none vanishes.
        let own = usize::from(free < items);
        let edge = |item: usize, block: usize| item * (free - own * blocks.len()) / items + block * (gap + own);
        let placed = |(at, block): (usize, &Range<usize>)| Band {
            items: block.clone(),
            pixels: edge(block.start, at)..edge(block.end, at) + own,
        };
        Some(Self { blocks: blocks.iter().enumerate().map(placed).collect(), pixel: style.pixel() })
    }

    /// Widens the blocks that are narrower than `least` points at the cost of the others, and says whether there were any.
    pub fn widen_small_blocks(&mut self, least: f64) -> bool {
        let widths = Vec::from_iter(self.blocks.iter().map(|block| block.pixels.len()));
        let total: usize = widths.iter().sum();
        // The small blocks must not take more than half of the room.
        let least = ((least / self.pixel) as usize).min(total / (2 * widths.len()));
        let spare: usize = widths.iter().map(|width| width.saturating_sub(least)).sum();
        if widths.iter().all(|&width| width >= least) {
            return false;
        }

        let (gap, to_share) = (self.blocks[1].pixels.start - self.blocks[0].pixels.end, total - least * widths.len());
        let mut spare_before = 0;
        for (at, (block, width)) in self.blocks.iter_mut().zip(widths).enumerate() {
            let start = at * (least + gap) + spare_before * to_share / spare;
            spare_before += width.saturating_sub(least);
            block.pixels = start..at * (least + gap) + least + spare_before * to_share / spare;
        }
        true
    }

    pub fn items(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.items.end)
    }

    pub fn pixels(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.pixels.end)
    }

    pub fn length(&self) -> f64 {
        self.pixels() as f64 * self.pixel
    }

    /// A band for each item, or for each pixel if there are fewer pixels than items.
    pub fn bands(&self) -> Vec<Band> {
        self.blocks.iter().flat_map(|block| block.parts(1)).collect()
    }

    /// Where the band lies along the axis, in points.
    pub fn extent_of(&self, band: &Band) -> Range<f64> {
        band.pixels.start as f64 * self.pixel..band.pixels.end as f64 * self.pixel
    }

    /// The place that lies a `share` of the way through an item.
    fn place_in(&self, item: usize, share: f64) -> f64 {
        let Band { items, pixels } = &self.blocks[self.blocks.partition_point(|block| block.items.end <= item)];
        let within = ((item - items.start) as f64 + share) * pixels.len() as f64 / items.len() as f64;
        (pixels.start as f64 + within) * self.pixel
    }

    pub fn middle_of(&self, item: usize) -> f64 {
        self.place_in(item, 0.5)
    }

    pub fn span_of(&self, items: &Range<usize>) -> Range<f64> {
        self.place_in(items.start, 0.0)..self.place_in(items.end - 1, 1.0)
    }

    /// The least room that any item has.
    pub fn pitch(&self) -> f64 {
        let pitches = self.blocks.iter().map(|block| block.pixels.len() as f64 / block.items.len() as f64);
        pitches.fold(f64::INFINITY, f64::min) * self.pixel
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::FigureOptions;

    #[test]
    fn every_item_is_in_exactly_one_band_and_no_bands_overlap() {
        let style = FigureOptions { dpi: Some(72), ..FigureOptions::default() }.style().unwrap();
        for (items, pixels) in [(3, 50), (7, 7), (10, 33), (1000, 999), (1000, 1003), (1000, 37), (1000, 1)] {
            for blocks in [Vec::from_iter(Some(0..items)), vec![0..1, 1..items - 1, items - 1..items]] {
                let track = Track::new(&blocks, pixels as f64, false, &style).unwrap();
                let bands = track.bands();
                assert_eq!(track.pixels(), pixels);
                assert_eq!(Vec::from_iter(bands.iter().flat_map(|band| band.items.clone())), Vec::from_iter(0..items));
                assert!(bands.iter().all(|band| !band.pixels.is_empty()));
                assert!(bands.windows(2).all(|pair| pair[0].pixels.end <= pair[1].pixels.start));
            }
        }
    }
}
