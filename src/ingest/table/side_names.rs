//! The names that the side files give to samples and genes. They show what a table's rows and columns are.

use std::collections::HashSet;

use super::Grid;
use crate::words::plain;

/// A sheet that has its samples in columns names them within this many rows.
const ROWS_SEARCHED: usize = 5;

#[derive(Clone, Default)]
pub(in crate::ingest) struct SideNames {
    /// The sample sheet's columns and its first rows. Only the table shows which of them names the samples.
    sheet_lists: Vec<Vec<String>>,
    genes: HashSet<String>,
}

impl SideNames {
    pub fn add_sample_sheet(&mut self, sheet: &Grid) {
        let rows = sheet.rows();
        let mut columns: Vec<Vec<String>> = Vec::new();
        for row in &rows {
            columns.resize(columns.len().max(row.len()), Vec::new());
            for (column, cell) in columns.iter_mut().zip(row.cells()) {
                column.push(key_of(cell));
            }
        }
        self.sheet_lists.extend(columns);
        self.sheet_lists.extend(rows.iter().take(ROWS_SEARCHED).map(|row| row.cells().map(key_of).collect()));
    }

    #[cfg(feature = "workbooks")]
    pub fn has_a_sample_sheet(&self) -> bool {
        !self.sheet_lists.is_empty()
    }

    pub fn add_genes<'n>(&mut self, texts: impl Iterator<Item = &'n str>) {
        self.genes.extend(texts.map(key_of));
    }

    /// For each name, whether the sample sheet lists it as a sample.
    pub fn samples_among(&self, names: &[&str]) -> Vec<bool> {
        if self.sheet_lists.is_empty() {
            return vec![false; names.len()];
        }

        let keys: Vec<String> = names.iter().map(|name| key_of(name)).collect();
        let ours: HashSet<&String> = keys.iter().filter(|key| !key.is_empty()).collect();
        let mut best: HashSet<&String> = HashSet::new();
        for list in &self.sheet_lists {
            let shared: HashSet<&String> = list.iter().filter(|key| ours.contains(key)).collect();
            let covers_the_list = 2 * shared.len() > list.len();
            let covers_the_names = 2 * shared.len() > ours.len();
            // Small numbers stand in many sheets and tables, so they match by chance.
            let is_convincing = match shared.iter().all(|key| is_a_number(key)) {
                true => covers_the_list && covers_the_names,
                false => covers_the_list || covers_the_names,
            };
            if is_convincing && shared.len() > best.len().max(1) {
                best = shared;
            }
        }
        keys.iter().map(|key| best.contains(key)).collect()
    }

    /// How many of the names stand in a list of genes, a gene table or a file of groups.
    pub fn genes_among<'n>(&self, names: impl Iterator<Item = &'n str>) -> usize {
        const LEAST_DIGITS_OF_AN_ID: usize = 3;

        if self.genes.is_empty() {
            return 0;
        }
        let is_telling = |key: &String| !is_a_number(key) || key.len() >= LEAST_DIGITS_OF_AN_ID;
        let listed: HashSet<String> =
            names.map(key_of).filter(|key| is_telling(key) && self.genes.contains(key)).collect();
        listed.len()
    }
}

fn is_a_number(key: &str) -> bool {
    key.bytes().all(|byte| byte.is_ascii_digit())
}

/// A spelling that stays the same when R's `make.names()` changes the name.
fn key_of(name: &str) -> String {
    let is_numeric_after = |rest: &&str| rest.starts_with(|letter: char| letter.is_ascii_digit());
    plain(name.strip_prefix('X').filter(is_numeric_after).unwrap_or(name))
}
