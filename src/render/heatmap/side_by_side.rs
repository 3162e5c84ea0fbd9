//! Several orders of the same genes, in rows of equal heatmaps above one legend.

use super::{Heatmap, MARGIN, ROOM_OF_CRAMPED_NAMES};
use crate::error::Result;
use crate::render::data::HeatmapData;
use crate::render::drawing::Drawing;
use crate::render::frame::Remarks;
use crate::render::geometry::{longest, point};
use crate::render::key::ColourKey;
use crate::render::panels::Legends;
use crate::render::style::Extent;
use crate::render::{FigureOptions, Style};

const MOST_ACROSS: usize = 4;
/// One row of heatmaps takes at most this share of the page's height.
const SHARE_OF_THE_HEIGHT: f64 = 0.7;
/// A heatmap with a tree is this much wider than one without, so that the cells of both come out alike.
const WIDTH_WITH_A_TREE: f64 = 1.15;

/// Draws the heatmaps, of which there must be at least one.
pub(in crate::render) fn draw_side_by_side(
    orders: &[HeatmapData],
    options: &FigureOptions,
    style: &Style,
) -> Result<(Drawing, ColourKey, Remarks)> {
    let across = orders.len().div_ceil(orders.len().div_ceil(MOST_ACROSS));
    let weight = |data: &HeatmapData| if data.tree.is_some() { WIDTH_WITH_A_TREE } else { 1.0 };
    let widest_row = longest(orders.chunks(across).map(|row| row.iter().map(weight).sum()));
    let style_of = |data: &HeatmapData| Style {
        width: Extent { most: style.width.most * weight(data) / widest_row, exact: true },
        height: Extent { most: SHARE_OF_THE_HEIGHT * style.height.most, exact: false },
        room_of_names: ROOM_OF_CRAMPED_NAMES,
        ..style.clone()
    };
    // They must share one key, so it cannot follow their averaged rows.
    let key = Heatmap::new(&orders[0], options, style, false).key_of_all_values();

    let (mut parts, mut remarks) = (Vec::new(), Remarks::default());
    for data in orders {
        let part_style = style_of(data);
        let heatmap = Heatmap::new(data, options, &part_style, false);
        let (part, own_remarks) = heatmap.paint(&heatmap.layout_or_error(&key)?, &key);
        parts.push(part);
        remarks.caption = own_remarks.caption;
    }

    let bars = orders[0].bars.of_genes.iter().chain(&orders[0].bars.of_samples).collect();
    let legends =
        Legends { key_title: &orders[0].display.title, key: &key, beside: &orders[0].beside, bars, dots: None };
    let mut drawing = Drawing::flow(&parts, style.width.most + 1e-6, 0.0, style);
    let corner = point(MARGIN, drawing.height + MARGIN);
    drawing.place(&legends.in_rows(style.width.most - 2.0 * MARGIN, style), corner, style);
    drawing.height += MARGIN;
    Ok((drawing, key, remarks))
}
