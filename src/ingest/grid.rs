//! A table of text cells, each row with its line in the file.
//!
//! The csv crate would let one stray quote swallow the rows after it without a word, and gene
//! descriptions are full of stray quotes. Here a quote counts only if it closes at a cell's end.

use super::cell::Kind;
use super::{Delimiter, limits};
use crate::error::Result;

#[derive(Default)]
pub(super) struct Grid {
    text: String,
    /// Where each cell ends in `text`.
    ends: Vec<u32>,
    /// Each row's line, and where its cells end in `ends`.
    rows: Vec<(usize, usize)>,
    pub delimiter: Option<Delimiter>,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub line: usize,
    text: &'a str,
    start: u32,
    ends: &'a [u32],
}

impl<'a> Row<'a> {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Empty beyond the row's end.
    pub fn cell(&self, column: usize) -> &'a str {
        let Some(&end) = self.ends.get(column) else { return "" };
        let start = column.checked_sub(1).map_or(self.start, |before| self.ends[before]);
        &self.text[start as usize..end as usize]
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

impl Grid {
    pub fn parse(text: &str, delimiter: Delimiter) -> Result<Self> {
        let mut grid = Self { delimiter: Some(delimiter), ..Self::default() };
        let separator = delimiter.byte();
        let is_padding = |letter: char| letter == ' ' || (letter == '\t' && delimiter != Delimiter::Tab);
        let ends_cell =
            |byte: u8| byte == separator || byte == b'\n' || (byte == b'\t' && delimiter == Delimiter::Space);
        let (mut rest, mut line, mut last_width) = (text, 1, usize::MAX);
        while !rest.is_empty() {
            let (first_line, mut width) = (line, 0);
            loop {
                rest = rest.trim_start_matches(is_padding);
                let closed = quoted(rest).filter(|(inside, after)| {
                    let next = if delimiter == Delimiter::Space { after } else { after.trim_start_matches(is_padding) };
                    let swallows_a_row = inside.contains('\n')
                        && inside.bytes().filter(|&byte| byte == separator).count() + 1 >= last_width;
                    next.bytes().next().is_none_or(ends_cell) && !swallows_a_row
                });
                if let Some((inside, after)) = closed {
                    grid.push_cell(&inside.replace("\"\"", "\""));
                    line += inside.matches('\n').count();
                    rest = after;
                }
                let end = rest.bytes().position(ends_cell).unwrap_or(rest.len());
                if closed.is_none() && (end > 0 || delimiter != Delimiter::Space) {
                    grid.push_cell(&rest[..end]);
                }
                width += 1;
                let ends_row = rest.as_bytes().get(end).is_none_or(|&byte| byte == b'\n');
                rest = rest.get(end + 1..).unwrap_or("");
                if ends_row {
                    break;
                }
            }
            last_width = if width > 1 { width } else { last_width };
            grid.end_row(first_line)?;
            line += 1;
        }
        Ok(grid)
    }

    pub fn push_cell(&mut self, cell: &str) {
        self.text.push_str(cell.trim_matches(|letter: char| {
            letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}' | '\u{1a}')
        }));
        self.ends.push(self.text.len() as u32);
    }

    /// Ends the row, which is dropped if it holds nothing.
    pub fn end_row(&mut self, line: usize) -> Result<()> {
        self.rows.push((line, self.ends.len()));
        let row = self.row(self.rows.len() - 1);
        let (width, is_empty) = (row.len(), row.ends.last().is_none_or(|&end| end == row.start));
        if is_empty {
            self.rows.pop();
            self.ends.truncate(self.ends.len() - width);
        }
        if self.rows.len().max(width) > limits::ROWS || self.ends.len() > limits::CELLS {
            limits::check_shape(self.rows.len(), self.ends.len().div_ceil(self.rows.len().max(1)))
                .map_err(|error| error.at_line(line))?;
        }
        if self.text.len() > limits::UNPACKED_BYTES { Err(limits::too_large()) } else { Ok(()) }
    }

    fn row(&self, index: usize) -> Row<'_> {
        let first = index.checked_sub(1).map_or(0, |before| self.rows[before].1);
        let start = first.checked_sub(1).map_or(0, |before| self.ends[before]);
        Row { line: self.rows[index].0, text: &self.text, start, ends: &self.ends[first..self.rows[index].1] }
    }

    pub fn rows(&self) -> Vec<Row<'_>> {
        (0..self.rows.len()).map(|index| self.row(index)).collect()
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

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Numbers,
    /// At least two columns of text.
    Text,
    /// Perhaps just one column, whose cells may hold spaces.
    List,
}

/// The delimiter that splits most lines; in a matrix, the one that yields most numbers.
pub(super) fn guess_delimiter(text: &str, content: Content) -> Delimiter {
    let lines: Vec<&str> =
        text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#')).take(300).collect();
    let mut sample = lines.join("\n");
    sample.truncate(sample.floor_char_boundary(1 << 20));
    let merit = |delimiter: Delimiter| {
        let grid = Grid::parse(&sample, delimiter).unwrap_or_default();
        let rows = grid.rows();
        let split = rows.iter().filter(|row| row.len() > 1).count();
        let is_number = |cell: &&str| content == Content::Numbers && Kind::of(cell).is_number();
        let numbers = rows.iter().flat_map(|row| row.cells().skip(1)).filter(is_number).count();
        let is_table = split > 0 && (2 * split >= rows.len() || numbers > 0);
        // Descriptions hold commas, spaces and numbers, but no tabs.
        let trust = match delimiter {
            Delimiter::Tab => 2,
            Delimiter::Space => 0,
            _ => 1,
        };
        // In "id;1,5" both marks yield one number, and the semicolon is meant.
        let wins_ties = numbers > 0 && delimiter == Delimiter::Semicolon;
        (is_table, numbers > 0 && 2 * split >= rows.len(), trust, numbers, wins_ties, split)
    };
    let spaces = (content != Content::List).then_some(Delimiter::Space);
    let choices = spaces.into_iter().chain([Delimiter::Pipe, Delimiter::Semicolon, Delimiter::Comma, Delimiter::Tab]);
    choices.max_by_key(|&delimiter| merit(delimiter)).unwrap_or(Delimiter::Tab)
}
