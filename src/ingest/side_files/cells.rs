//! The cells of a side file, which may be text, a workbook or a file of R.

use std::cmp::Reverse;

use crate::error::{Error, Result};
use crate::ingest::formats::{r, workbook};
use crate::ingest::table::{Content, Grid, Row, guess_delimiter};
use crate::ingest::{Delimiter, Source, signatures};
use crate::matrix::NameIndex;
use crate::message::Messages;

/// From a workbook, this takes the first sheet that has any of the matrix's `names`.
pub(super) fn read_grid(source: &Source, content: Content, names: &NameIndex, messages: &mut Messages) -> Result<Grid> {
    let grid = if signatures::is_a_workbook(&source.bytes) {
        workbook::side_table(&source.bytes, &source.name, &source.side_sheets, |grid| has_any_of(names, grid), messages)
    } else if signatures::is_of_r(&source.bytes) {
        table_of_r(source, names)
    } else {
        let text = source.text(messages)?;
        match content {
            Content::List if is_printed_by_a_program(&text) => one_name_on_each_line(&text, names),
            _ => Grid::parse(&text, delimiter_of(&text, content, names)),
        }
    };
    grid.map_err(|error| error.in_file(&source.name))
}

/// Of several objects, the one that `--side-sheets` names is taken, or else the smallest that has any of the `names`.
fn table_of_r(source: &Source, names: &NameIndex) -> Result<Grid> {
    let fitness = |(name, grid): &(String, Grid)| {
        let cells: usize = grid.rows().iter().map(Row::len).sum();
        (source.side_sheets.contains(name), has_any_of(names, grid), Reverse(cells))
    };
    let best = r::tables(&source.bytes)?.into_iter().max_by_key(fitness);
    best.map(|(_, grid)| grid)
        .ok_or_else(|| Error::input("this R file has no data frame", "Save the table as a data frame."))
}

/// Whether the text starts as a vector of R or a list of Python does.
fn is_printed_by_a_program(text: &str) -> bool {
    ["[1] \"", "c(\"", "c('", "[\"", "['"].iter().any(|start| text.trim_start().starts_with(start))
}

fn one_name_on_each_line(text: &str, names: &NameIndex) -> Result<Grid> {
    let mut grid = Grid::default();
    for (at, line) in text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()) {
        for name in names.names_in([line].into_iter()) {
            grid.push_row([name.as_str()], at + 1)?;
        }
    }
    Ok(grid)
}

/// A list of names such as P1;P2 or 2,3-bisphosphoglycerate is no table, however many of its lines could be cut.
fn delimiter_of(text: &str, content: Content, names: &NameIndex) -> Delimiter {
    let is_one_name = |line: &str| line.contains([',', ';', '|']) && names.has_as_typed(line.trim());
    if text.lines().any(is_one_name) { Delimiter::Tab } else { guess_delimiter(text, content) }
}

/// Reads a file that may be a plain list of genes, whose cells may hold spaces.
pub(super) fn read_list_or_table(source: &Source, genes: &NameIndex, messages: &mut Messages) -> Result<Grid> {
    let grid = read_grid(source, Content::List, genes, messages)?;
    if has_any_of(genes, &grid) {
        return Ok(grid);
    }
    // R's write.table separates with spaces.
    read_grid(source, Content::Text, genes, &mut Messages::default())
}

pub(super) fn has_any_of(names: &NameIndex, grid: &Grid) -> bool {
    grid.rows().iter().flat_map(|row| row.cells()).any(|cell| names.has(cell))
}
