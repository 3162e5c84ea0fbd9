//! The cells of a side file, which may be text or a workbook.

use crate::error::Result;
use crate::ingest::formats::workbook;
use crate::ingest::table::{Content, Grid, guess_delimiter};
use crate::ingest::{Source, signatures};
use crate::matrix::NameIndex;

/// From a workbook, this takes the first sheet that has any of the matrix's `names`.
pub(super) fn read_grid(
    source: &Source,
    content: Content,
    names: &NameIndex,
    warnings: &mut Vec<String>,
) -> Result<Grid> {
    let grid = if signatures::is_a_workbook(&source.bytes) {
        workbook::side_table(&source.bytes, &source.name, &source.side_sheets, |grid| has_any_of(names, grid), warnings)
    } else {
        let text = source.text(warnings)?;
        Grid::parse(&text, guess_delimiter(&text, content))
    };
    grid.map_err(|error| error.in_file(&source.name))
}

/// Reads a file that may be a plain list of genes, whose cells may hold spaces.
pub(super) fn read_list_or_table(source: &Source, genes: &NameIndex, warnings: &mut Vec<String>) -> Result<Grid> {
    let grid = read_grid(source, Content::List, genes, warnings)?;
    if has_any_of(genes, &grid) {
        return Ok(grid);
    }
    // R's write.table separates with spaces.
    read_grid(source, Content::Text, genes, &mut Vec::new())
}

pub(super) fn has_any_of(names: &NameIndex, grid: &Grid) -> bool {
    grid.rows().iter().flat_map(|row| row.cells()).any(|cell| names.has(cell))
}
