//! Puts together the names in the options that a list has cut at their commas.

use std::collections::HashSet;

use super::PrepareOptions;
use crate::matrix::{Matrix, rejoined};

impl PrepareOptions {
    pub(super) fn rejoin_names(&mut self, matrix: &Matrix) {
        let of_samples = [
            &mut self.test,
            &mut self.adjust_for,
            &mut self.relative_to,
            &mut self.within,
            &mut self.samples,
            &mut self.sort_samples,
            &mut self.average_by,
        ];
        let may_be_cut = Vec::from_iter(of_samples.into_iter().filter(|entries| entries.len() > 1));
        if may_be_cut.is_empty() {
            return;
        }

        let (annotations, texts) = (annotations_of_samples(matrix), names_and_levels_of_samples(matrix));
        let is_known = |entry: &str| match entry.split_once('=') {
            Some((name, level)) if annotations.contains(name.trim()) => texts.contains(level.trim()),
            _ => annotations.contains(entry) || texts.contains(entry),
        };
        for entries in may_be_cut {
            *entries = rejoined(entries, is_known);
        }
    }
}

fn annotations_of_samples(matrix: &Matrix) -> HashSet<&str> {
    matrix.sample_annotations().map(|(name, _)| name).collect()
}

fn names_and_levels_of_samples(matrix: &Matrix) -> HashSet<&str> {
    let levels = matrix.sample_annotations().flat_map(|(_, values)| values);
    matrix.sample_names.iter().chain(levels).map(String::as_str).collect()
}
