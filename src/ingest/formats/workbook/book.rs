//! What the readers of each workbook format have in common.

use super::sheet::Cells;
use crate::error::{Error, Result};

/// A sheet of cells, as opposed to one that holds a chart.
#[derive(Clone)]
pub(super) struct Sheet {
    pub name: String,
    pub is_hidden: bool,
}

pub(super) trait Workbook {
    fn sheets(&self) -> Vec<Sheet>;
    fn cells(&mut self, sheet: &str) -> Result<Cells>;
}

pub(super) fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::input(
        format!("this is not a whole workbook, or it is locked ({cause})"),
        "Save it again as xlsx or CSV, without a password.",
    )
}
