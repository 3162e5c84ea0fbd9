//! `--beside`: further values of the same genes. They are found once the genes are chosen, and have no say in anything.

mod columns;
mod files;
mod panel;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::PreparedMatrix;
use crate::error::{Error, Result};
use crate::matrix::rejoined;
use crate::words::{count, excerpt};

pub(crate) use panel::{PanelKind, SidePanel};

const MOST_COLUMNS: usize = 200;
const ENDINGS_OF_FILES: [&str; 23] = [
    "csv", "tsv", "txt", "tab", "gz", "zip", "bz2", "zst", "xlsx", "xls", "ods", "gct", "gmt", "grp", "h5", "h5ad",
    "parquet", "feather", "adat", "rds", "rda", "rdata", "biom",
];

/// Whether an entry of `--beside` looks like a file. A column may have a point or a slash in its name too.
pub(crate) fn names_a_file(entry: &Path) -> bool {
    let ending = entry.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let starts_as_a_path = entry.has_root() || entry.starts_with(".") || entry.starts_with("..");
    starts_as_a_path || ENDINGS_OF_FILES.contains(&ending.as_str()) || entry.to_string_lossy().ends_with('/')
}

impl PreparedMatrix {
    /// `mean_levels` has each gene's mean from before any control was subtracted, if one was.
    pub(crate) fn find_side_panels(&mut self, entries: &[PathBuf], mean_levels: Option<&[f64]>) -> Result<()> {
        let mut panels: Vec<SidePanel> = Vec::new();
        let is_only_none = matches!(entries, [only] if only == Path::new("none"));
        for entry in entries.iter().filter(|_| !is_only_none) {
            let first = panels.len();
            for part in self.parts_of(entry) {
                let is_a_column = self.matrix.gene_classes(&part.to_string_lossy()).is_ok();
                let is_a_file = !is_a_column && (names_a_file(&part) || self.matrix.origin.held_files.exists(&part));
                let panel = if is_a_file {
                    self.panel_of_a_file(&part)?
                } else {
                    self.panel_of_a_column(&part.to_string_lossy(), mean_levels)?
                };
                // The columns of one entry share a panel, and so do the lists or the results of several files.
                let may_join = is_a_file || panels.len() > first;
                match panels.last_mut().filter(|last| may_join && last.goes_with(&panel)) {
                    Some(last) => last.columns.extend(panel.columns),
                    None => panels.push(panel),
                }
            }
        }
        if let Some(wide) = panels.iter().find(|panel| panel.columns.len() > MOST_COLUMNS) {
            let cause = format!("{} has {}", excerpt(&wide.title), count(wide.columns.len(), "column"));
            return Err(Error::input(
                cause,
                format!("A panel of `--beside` takes up to {MOST_COLUMNS}. Average them first."),
            ));
        }
        self.side_panels = Arc::new(panels);
        Ok(())
    }

    fn parts_of(&self, entry: &Path) -> Vec<PathBuf> {
        let text = entry.to_string_lossy();
        if self.matrix.origin.held_files.exists(entry) || !text.contains(',') && names_a_file(entry) {
            return vec![entry.to_owned()];
        }
        let text = self.record.renaming.in_the_data(&text);
        let names = rejoined(&Vec::from_iter(text.split(',')), |name| self.matrix.gene_classes(name).is_ok());
        names.iter().flat_map(|name| self.columns_called(name.trim())).map(PathBuf::from).collect()
    }

    /// A test of several levels has a column of fold changes for each, and `log2fc` stands for them all.
    fn columns_called<'a>(&'a self, name: &'a str) -> Vec<&'a str> {
        let mut changes = self.matrix.gene_class_names();
        changes.retain(|column| column.starts_with("log2fc_"));
        let means_them_all = name == "log2fc" && self.test.is_some() && changes.len() > 1;
        if means_them_all { changes } else { vec![name] }
    }
}
