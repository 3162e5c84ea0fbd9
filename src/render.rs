//! From an order to figures.

mod charts;
mod colours;
mod display;
mod drawing;
mod encode;
mod font;
mod heatmap;
mod html;
mod names;
mod options;
mod picture;
#[cfg(test)]
mod tests;
mod tracks;

pub(crate) use charts::{Series, convergence_chart, module_chart, score_chart};
pub(crate) use display::Display;
pub(crate) use drawing::Drawing;
pub(crate) use encode::Format;
pub(crate) use heatmap::{draw_heatmap, draw_heatmaps};
pub(crate) use html::web_page;
pub(crate) use options::Style;
pub use options::{Colours, DisplayScale, FigureOptions, Preset};
pub(crate) use picture::Picture;
pub(crate) use tracks::{Track, sample_tracks};
