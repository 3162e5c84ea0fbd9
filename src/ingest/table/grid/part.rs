//! Some rows of a grid, which follow each other.

use crate::error::Result;
use crate::ingest::limits;

/// A byte-order mark, a space of no width, and the end-of-file mark of DOS.
const INVISIBLE: [char; 3] = ['\u{feff}', '\u{200b}', '\u{1a}'];

#[derive(Default)]
pub(super) struct Part {
    /// The cells, each with one byte after it, so that a run of plain cells can be copied with its delimiters.
    pub text: String,
    /// Where each cell ends in `text`.
    pub ends: Vec<u32>,
    pub rows: Vec<RowEnd>,
}

pub(super) struct RowEnd {
    pub line: usize,
    pub number: u32,
    /// How many cells this row and those before it have.
    pub cells: u32,
}

impl Part {
    pub fn push_cell(&mut self, cell: &str) {
        self.text.push_str(cell.trim_matches(|letter: char| letter.is_whitespace() || INVISIBLE.contains(&letter)));
        self.end_cell();
    }

    fn end_cell(&mut self) {
        self.ends.push(self.text.len() as u32);
        self.text.push('\t');
    }

    /// Adds cells that have neither quotes nor padding, with this delimiter between them.
    pub fn push_plain_cells(&mut self, cells: &str, delimiter: u8) {
        const BYTES_AT_ONCE: usize = 255;
        let mut place = self.text.len() as u32;
        let mut found = [0; BYTES_AT_ONCE + 1];
        for bytes in cells.as_bytes().chunks(BYTES_AT_ONCE) {
            // Every place is written down, and kept only if it has a delimiter. That needs no branch.
            let mut ends = 0u8;
            for &byte in bytes {
                found[usize::from(ends)] = place;
                ends = ends.wrapping_add(u8::from(byte == delimiter));
                place = place.wrapping_add(1);
            }
            self.ends.extend_from_slice(&found[..usize::from(ends)]);
        }
        self.text.push_str(cells);
        self.end_cell();
    }

    pub fn cells_in_the_open_row(&self) -> usize {
        self.ends.len() - self.rows.last().map_or(0, |row| row.cells as usize)
    }

    /// Ends the row, which is dropped if it holds nothing.
    pub fn end_row(&mut self, line: usize, number: usize) -> Result<()> {
        let width = self.cells_in_the_open_row();
        let first_cell = self.ends.len() - width;
        let start = first_cell.checked_sub(1).map_or(0, |before| self.ends[before] as usize + 1);
        if self.text.len() == start + width {
            self.ends.truncate(first_cell);
            self.text.truncate(start);
        } else {
            self.rows.push(RowEnd { line, number: number as u32, cells: self.ends.len() as u32 });
        }
        check_size(self.rows.len(), width, self.ends.len(), self.text.len()).map_err(|error| error.at_line(line))
    }

    pub fn check_size_of_all(parts: &[Self]) -> Result<()> {
        let sum = |size: fn(&Self) -> usize| parts.iter().map(size).sum();
        check_size(sum(|part| part.rows.len()), 0, sum(|part| part.ends.len()), 0)
    }
}

fn check_size(rows: usize, width: usize, cells: usize, bytes: usize) -> Result<()> {
    if rows.max(width) > limits::ROWS || cells > limits::CELLS {
        limits::check_shape(rows, cells.div_ceil(rows.max(1)))?;
    }
    if bytes > limits::UNPACKED_BYTES { Err(limits::too_large()) } else { Ok(()) }
}
