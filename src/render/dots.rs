//! A dot plot: the area of each dot is the share of the cells that express the gene.

use ndarray::{Array2, Axis};

use super::drawing::Drawing;
use super::geometry::{Point, point};
use super::pen::Pen;
use crate::error::{Error, Result};
use crate::look::colours::Rgb;
use crate::prepare::PreparedMatrix;
use crate::render::drawing::Anchor;

/// The largest dot takes this share of a cell's side.
const FULLNESS: f64 = 0.92;
/// A rim keeps a pale dot visible.
const RIM: f64 = 0.25;
const RIM_COLOUR: Rgb = [0x50; 3];
const KEY_COLOUR: Rgb = [0x99; 3];
const SHARES_IN_THE_KEY: [f64; 4] = [0.25, 0.5, 0.75, 1.0];

pub(super) struct Dots {
    /// The share of each cell, in the order of the figure.
    pub shares: Array2<f64>,
    /// What a share is of, such as "cells".
    noun: &'static str,
}

impl Dots {
    pub fn new(prepared: &PreparedMatrix, rows: &[usize], columns: &[usize]) -> Result<Self> {
        let Some(shares) = prepared.shares_expressing(rows) else {
            return Err(match prepared.record.is_averaged() {
                true => Error::input(
                    "`--dots` shows which cells are above zero, and these values are scaled or centred",
                    "Give counts or logged values. In an h5ad file, `--auto` or `--layer` finds them.",
                ),
                false => Error::usage(
                    "`--dots` needs a group of cells in each column",
                    "Add `--average-by` with the cell type.",
                ),
            });
        };
        Ok(Self { shares: shares.select(Axis(1), columns), noun: prepared.record.sample_noun() })
    }

    pub fn caption(&self) -> String {
        format!("The area of a dot is the share of the {}s that express the gene.", self.noun)
    }

    /// Draws the dot for this `share`, in a cell whose shorter `side` is this long.
    pub fn draw(drawing: &mut Drawing, middle: Point, side: f64, share: f64, colour: Rgb) {
        let radius = FULLNESS * side / 2.0 * share.sqrt();
        if radius > 0.0 {
            drawing.dot(middle, radius, RIM_COLOUR);
            drawing.dot(middle, (radius - RIM).max(radius / 2.0), colour);
        }
    }

    pub fn key_title(&self) -> String {
        format!("Share of {}s", self.noun)
    }

    /// Adds the sizes at the foot of a legend.
    pub fn add_key(block: &mut Drawing, side: f64, lies_flat: bool, pen: Pen) {
        let (pitch, to_the_label) = (side.max(pen.line_height()), side + 0.3 * pen.size);
        let mut corner = point(0.0, block.height);
        for share in SHARES_IN_THE_KEY {
            let (y, label) = (corner.y + pitch / 2.0, format!("{:.0}%", 100.0 * share));
            Self::draw(block, point(corner.x + side / 2.0, y), side, share, KEY_COLOUR);
            block.text(&label, point(corner.x + to_the_label, y), pen, Anchor::Start);

            let far_corner = point(corner.x + to_the_label + pen.width(&label), corner.y + pitch);
            (block.width, block.height) = (block.width.max(far_corner.x), far_corner.y);
            corner = if lies_flat { point(far_corner.x + 0.5 * pen.size, corner.y) } else { point(0.0, far_corner.y) };
        }
    }
}
