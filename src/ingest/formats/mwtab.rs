//! Finds the table in a study's file from the Metabolomics Workbench.

use crate::error::{Error, Result};

const BLOCKS: [&str; 3] = ["MS_METABOLITE_DATA", "NMR_METABOLITE_DATA", "NMR_BINNED_DATA"];

/// The text with every line outside the table emptied, so that the lines keep their numbers. It is None for other files.
pub(super) fn table_in(text: &str) -> Result<Option<String>> {
    let marks = |line: &str, mark: &str| {
        BLOCKS.iter().any(|block| line.strip_prefix(block).is_some_and(|rest| rest.starts_with(mark)))
    };
    if !text.starts_with("#METABOLOMICS WORKBENCH") && !marks(text, "_START") {
        return Ok(None);
    }

    let lines: Vec<&str> = text.lines().collect();
    let start = lines.iter().position(|line| marks(line, "_START"));
    let end = lines.iter().position(|line| marks(line, "_END"));
    match start.zip(end).filter(|(start, end)| start < end) {
        Some((start, end)) => Ok(Some("\n".repeat(start + 1) + &lines[start + 1..end].join("\n"))),
        None => Err(Error::input(
            "this file from the Metabolomics Workbench has no whole table of values",
            "Fetch it again if it was cut short, or give the study's results file.",
        )),
    }
}
