//! Puts together the names in the options that a list has cut at their commas.

use std::cell::OnceCell;
use std::collections::HashSet;

use crate::matrix::{Matrix, rejoined};

/// The names that an option about the samples may give.
pub(in crate::prepare) struct NamesOfSamples<'a> {
    matrix: &'a Matrix,
    /// The samples' names and all their levels. Cells have millions, so they are gathered only if a list needs them.
    texts: OnceCell<HashSet<&'a str>>,
}

impl<'a> NamesOfSamples<'a> {
    pub fn of(matrix: &'a Matrix) -> Self {
        Self { matrix, texts: OnceCell::new() }
    }

    pub fn rejoined(&self, entries: &[String]) -> Vec<String> {
        if entries.len() < 2 {
            return entries.to_vec();
        }
        let is_an_annotation = |text: &str| self.matrix.sample_annotations().any(|(name, _)| name == text);
        rejoined(entries, |entry| match entry.split_once('=') {
            Some((name, level)) if is_an_annotation(name.trim()) => self.texts().contains(level.trim()),
            _ => is_an_annotation(entry) || self.texts().contains(entry),
        })
    }

    fn texts(&self) -> &HashSet<&'a str> {
        self.texts.get_or_init(|| {
            let levels = self.matrix.sample_annotations().flat_map(|(_, values)| values);
            self.matrix.sample_names.iter().chain(levels).map(String::as_str).collect()
        })
    }
}
