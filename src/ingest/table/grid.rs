//! A table of text cells, each row with its line in the file.
//!
//! The csv crate would let one stray quote swallow the rows after it without a word, and gene
//! descriptions are full of stray quotes. Here a quote counts only if it closes at a cell's end.

use crate::error::Result;
use crate::ingest::{Delimiter, limits};
use crate::matrix::{RowRole, SkippedRow};
use crate::words::excerpt;

/// A byte-order mark, a space of no width, and the end-of-file mark of DOS.
const INVISIBLE: [char; 3] = ['\u{feff}', '\u{200b}', '\u{1a}'];

#[derive(Default)]
pub(in crate::ingest) struct Grid {
    text: String,
    /// Where each cell ends in `text`.
    ends: Vec<u32>,
    rows: Vec<RowEnd>,
    pub delimiter: Option<Delimiter>,
    /// The further words that the user or the format calls missing values.
    missing_words: Vec<String>,
}

struct RowEnd {
    line: usize,
    number: u32,
    /// How many cells this row and those before it have.
    cells: u32,
}

#[derive(Clone, Copy)]
pub(in crate::ingest) struct Row<'a> {
    pub line: usize,
    number: u32,
    grid: &'a Grid,
    start: u32,
    ends: &'a [u32],
}

impl<'a> Row<'a> {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Counts all rows from 0, the empty ones too. Unlike `line`, it does not count a line break inside a cell.
    pub fn number(&self) -> usize {
        self.number as usize
    }

    /// The text of a cell. It is empty beyond the row's end.
    pub fn cell(&self, column: usize) -> &'a str {
        let Some(&end) = self.ends.get(column) else { return "" };
        let start = column.checked_sub(1).map_or(self.start, |before| self.ends[before]);
        &self.grid.text[start as usize..end as usize]
    }

    /// The text of a cell that should hold a value. It is empty if the user has named that text as missing.
    pub fn value_cell(&self, column: usize) -> &'a str {
        let cell = self.cell(column);
        let is_the_same_number = |word: &str| word.parse::<f64>().is_ok_and(|number| cell.parse() == Ok(number));
        let is_missing = |word: &String| word.eq_ignore_ascii_case(cell) || is_the_same_number(word);
        if self.grid.missing_words.iter().any(is_missing) { "" } else { cell }
    }

    /// What separates the cells in the row's file. A workbook has nothing of the kind.
    pub fn delimiter(&self) -> Option<Delimiter> {
        self.grid.delimiter
    }

    pub fn first_text(&self) -> &'a str {
        self.cells().find(|cell| !cell.is_empty()).unwrap_or("")
    }

    pub fn skipped_as(&self, role: RowRole, reason: &'static str) -> SkippedRow {
        const MOST_LETTERS: usize = 1000;
        let whole_text = self.cells().flat_map(|cell| cell.chars().chain([' '])).take(MOST_LETTERS).collect();
        SkippedRow { line: self.line, text: excerpt(self.first_text()), whole_text, role, reason }
    }

    pub fn cells(self) -> impl DoubleEndedIterator<Item = &'a str> + ExactSizeIterator {
        (0..self.len()).map(move |column| self.cell(column))
    }

    /// The number of cells up to the last that holds anything.
    pub fn extent(&self) -> usize {
        self.cells().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn filled(&self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }

    pub fn starts_like_a_comment(&self) -> bool {
        self.cell(0).starts_with('#')
    }
}

/// The start of a table's body, to show to the user.
pub(super) fn first_rows(body: &[Row], columns: usize) -> Vec<Vec<String>> {
    const ROWS_SHOWN: usize = 5;
    body.iter().take(ROWS_SHOWN).map(|row| (0..columns).map(|at| excerpt(row.cell(at))).collect()).collect()
}

impl Grid {
    pub fn parse(text: &str, delimiter: Delimiter) -> Result<Self> {
        // Each cell takes memory for the position of its end, and later for its value.
        let count_of = |byte: u8| memchr::memchr_iter(byte, text.as_bytes()).count();
        let cells = (count_of(delimiter.byte()) + count_of(b'\n')).min(text.len() / 2);
        limits::check_memory(text.len() + cells * (size_of::<u32>() + size_of::<f64>()), "this table")?;

        let grid = Self { delimiter: Some(delimiter), ..Self::default() };
        let mut parser = Parser { grid, delimiter, rest: text, line: 1, rows_read: 0, last_width: usize::MAX };
        while !parser.rest.is_empty() {
            parser.read_row()?;
        }
        Ok(parser.grid)
    }

    pub fn with_missing_words(mut self, words: &[String]) -> Self {
        self.set_missing_words(words.iter().map(String::as_str));
        self
    }

    pub fn set_missing_words<'w>(&mut self, words: impl Iterator<Item = &'w str>) {
        self.missing_words = words.map(|word| word.trim().to_owned()).collect();
    }

    pub fn push_row<'c>(&mut self, cells: impl IntoIterator<Item = &'c str>, line: usize) -> Result<()> {
        for cell in cells {
            self.push_cell(cell);
        }
        self.end_row(line, line - 1)
    }

    fn push_cell(&mut self, cell: &str) {
        self.text.push_str(cell.trim_matches(|letter: char| letter.is_whitespace() || INVISIBLE.contains(&letter)));
        self.ends.push(self.text.len() as u32);
    }

    /// Ends the row, which is dropped if it holds nothing.
    fn end_row(&mut self, line: usize, number: usize) -> Result<()> {
        self.rows.push(RowEnd { line, number: number as u32, cells: self.ends.len() as u32 });
        let row = self.row(self.rows.len() - 1);
        let width = row.len();
        if row.ends.last().is_none_or(|&end| end == row.start) {
            self.rows.pop();
            self.ends.truncate(self.ends.len() - width);
        }

        if self.rows.len().max(width) > limits::ROWS || self.ends.len() > limits::CELLS {
            let mean_width = self.ends.len().div_ceil(self.rows.len().max(1));
            limits::check_shape(self.rows.len(), mean_width).map_err(|error| error.at_line(line))?;
        }
        if self.text.len() > limits::UNPACKED_BYTES { Err(limits::too_large()) } else { Ok(()) }
    }

    fn row(&self, index: usize) -> Row<'_> {
        let first_cell = index.checked_sub(1).map_or(0, |before| self.rows[before].cells as usize);
        let start = first_cell.checked_sub(1).map_or(0, |before| self.ends[before]);
        let RowEnd { line, number, cells } = self.rows[index];
        Row { line, number, grid: self, start, ends: &self.ends[first_cell..cells as usize] }
    }

    pub fn rows(&self) -> Vec<Row<'_>> {
        (0..self.rows.len()).map(|index| self.row(index)).collect()
    }
}

struct Parser<'a> {
    grid: Grid,
    delimiter: Delimiter,
    rest: &'a str,
    line: usize,
    rows_read: usize,
    /// The number of cells in the last row that had several.
    last_width: usize,
}

impl<'a> Parser<'a> {
    fn read_row(&mut self) -> Result<()> {
        let first_line = self.line;
        let mut width = 1;
        while self.read_cell() {
            width += 1;
        }

        if width > 1 {
            self.last_width = width;
        }
        self.line += 1;
        self.rows_read += 1;
        self.grid.end_row(first_line, self.rows_read - 1)
    }

    /// Returns whether the row has a further cell.
    fn read_cell(&mut self) -> bool {
        self.rest = self.without_padding(self.rest);
        let quoted = quoted(self.rest).filter(|&(inside, after)| self.is_a_whole_cell(inside, after));
        if let Some((inside, after)) = quoted {
            self.grid.push_cell(&inside.replace("\"\"", "\""));
            self.line += inside.matches('\n').count();
            self.rest = after;
        }

        let end = self.rest.bytes().position(|byte| self.ends_a_cell(byte)).unwrap_or(self.rest.len());
        let is_trailing_space = end == 0 && self.delimiter == Delimiter::Space;
        if quoted.is_none() && !is_trailing_space {
            self.grid.push_cell(&self.rest[..end]);
        }

        let row_goes_on = self.rest.as_bytes().get(end).is_some_and(|&byte| byte != b'\n');
        self.rest = self.rest.get(end + 1..).unwrap_or("");
        row_goes_on
    }

    fn without_padding(&self, text: &'a str) -> &'a str {
        text.trim_start_matches(|letter: char| letter == ' ' || (letter == '\t' && self.delimiter != Delimiter::Tab))
    }

    fn ends_a_cell(&self, byte: u8) -> bool {
        byte == self.delimiter.byte() || byte == b'\n' || (byte == b'\t' && self.delimiter == Delimiter::Space)
    }

    /// Whether quotes around `inside` close at the end of a cell, and without swallowing a row.
    fn is_a_whole_cell(&self, inside: &str, after: &'a str) -> bool {
        let next = if self.delimiter == Delimiter::Space { after } else { self.without_padding(after) };
        let cells_inside = || inside.bytes().filter(|&byte| byte == self.delimiter.byte()).count() + 1;
        let swallows_a_row = inside.contains('\n') && cells_inside() >= self.last_width;
        next.bytes().next().is_none_or(|byte| self.ends_a_cell(byte)) && !swallows_a_row
    }
}

/// The text between an opening quote and its closing one, and what follows.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix('"')?;
    let mut at = 0;
    loop {
        at += inside[at..].find('"')?;
        if !inside[at + 1..].starts_with('"') {
            return Some((&inside[..at], &inside[at + 1..]));
        }
        at += 2;
    }
}
