//! Everything that a heatmap shows, already in order.

use std::ops::Range;

use ndarray::Array2;

use super::{Display, Track};
use crate::order::Dendrogram;

pub(crate) struct Picture<'a> {
    /// After the log step.
    pub values: Array2<f64>,
    pub display: Display,
    pub ids: Vec<&'a str>,
    pub labels: Vec<&'a str>,
    pub samples: Vec<&'a str>,
    pub gene_track: Option<Track>,
    pub sample_tracks: Vec<Track>,
    /// Empty if the order is not cut.
    pub modules: &'a [Range<usize>],
    /// With the leaf at each position.
    pub tree: Option<(&'a Dendrogram, &'a [u32])>,
    /// Positions, ascending.
    pub marks: Vec<usize>,
    pub title: Option<String>,
}
