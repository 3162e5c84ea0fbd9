//! Splits text into cells.
//!
//! The csv crate would let one stray quote swallow the rows after it without a word, and gene
//! descriptions are full of stray quotes. Here a quote counts only if it closes at a cell's end.

use super::part::Part;
use crate::error::Result;
use crate::ingest::Delimiter;

pub(super) struct Parser<'a> {
    part: Part,
    delimiter: Delimiter,
    rest: &'a str,
    line: usize,
    rows_read: usize,
    /// The number of cells in the last row that had several.
    last_width: usize,
    /// Whether any quotes have held a line break, whether or not they turned out to enclose a cell.
    has_quotes_over_lines: bool,
}

impl<'a> Parser<'a> {
    /// `text` starts at the line `first_line`, and no line before that has a line break in quotes.
    pub fn new(text: &'a str, delimiter: Delimiter, first_line: usize) -> Self {
        let (line, rows_read) = (first_line, first_line - 1);
        Self {
            part: Part::default(),
            delimiter,
            rest: text,
            line,
            rows_read,
            last_width: usize::MAX,
            has_quotes_over_lines: false,
        }
    }

    /// Reads the rows that start within this many bytes, which have about this many cells. Also returns whether quotes
    /// have spanned lines.
    pub fn parse(mut self, bytes: usize, cells: usize) -> Result<(Part, bool)> {
        self.part.text.reserve(bytes + 1);
        self.part.ends.reserve(cells);
        let left_to_others = self.rest.len() - bytes;
        while self.rest.len() > left_to_others {
            self.read_row()?;
        }
        Ok((self.part, self.has_quotes_over_lines))
    }

    fn read_row(&mut self) -> Result<()> {
        let first_line = self.line;
        let (after_the_line, plain_rest) = self.measure_the_line();
        loop {
            if (after_the_line..=plain_rest).contains(&self.rest.len()) && self.delimiter != Delimiter::Space {
                let (cells, rest) = self.rest.split_at(self.rest.len() - after_the_line);
                self.part.push_plain_cells(cells, self.delimiter.byte());
                self.rest = rest.get(1..).unwrap_or("");
                break;
            }
            if !self.read_cell() {
                break;
            }
        }

        let width = self.part.cells_in_the_open_row();
        if width > 1 {
            self.last_width = width;
        }
        self.line += 1;
        self.rows_read += 1;
        self.part.end_row(first_line, self.rows_read - 1)
    }

    /// How much of the text is left at this line's end, and how much where nothing but plain cells follows in the line.
    fn measure_the_line(&self) -> (usize, usize) {
        const BYTES_AT_ONCE: usize = 32;
        let (bytes, delimiter) = (self.rest.as_bytes(), self.delimiter.byte());
        let line = &bytes[..memchr::memchr(b'\n', bytes).unwrap_or(bytes.len())];
        let needs_care = |&byte: &u8| (byte != delimiter) & ((byte <= b' ') | (byte == b'"') | (byte >= 0x7f));
        let is_plain = |run: &&[u8]| !run.iter().fold(false, |found, byte| found | needs_care(byte));

        let before_plain_runs =
            line.len().saturating_sub(BYTES_AT_ONCE * line.rchunks(BYTES_AT_ONCE).take_while(is_plain).count());
        let first_plain = line[..before_plain_runs].iter().rposition(needs_care).map_or(0, |last| last + 1);
        (bytes.len() - line.len(), bytes.len() - first_plain)
    }

    /// Returns whether the row has a further cell.
    fn read_cell(&mut self) -> bool {
        self.rest = self.without_padding(self.rest);
        let quoted = quoted(self.rest);
        self.has_quotes_over_lines |= quoted.is_some_and(|(inside, _)| inside.contains('\n'));
        let quoted = quoted.filter(|&(inside, after)| self.is_a_whole_cell(inside, after));
        if let Some((inside, after)) = quoted {
            self.part.push_cell(&inside.replace("\"\"", "\""));
            self.line += inside.matches('\n').count();
            self.rest = after;
        }

        let end = self.rest.bytes().position(|byte| self.ends_a_cell(byte)).unwrap_or(self.rest.len());
        let is_trailing_space = end == 0 && self.delimiter == Delimiter::Space;
        if quoted.is_none() && !is_trailing_space {
            self.part.push_cell(&self.rest[..end]);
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
