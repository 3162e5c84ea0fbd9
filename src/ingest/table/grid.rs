//! A table of text cells, each row with its line in the file.

mod parser;
mod part;

use std::ops::Range;

use rayon::prelude::*;

use crate::error::Result;
use crate::ingest::{Delimiter, limits};
use crate::matrix::{RowRole, SkippedRow};
use crate::words::excerpt;
use parser::Parser;
use part::Part;

/// A long text is parsed in pieces of about this size, side by side.
const BYTES_IN_A_PIECE: usize = 1 << 21;

#[derive(Default)]
pub(in crate::ingest) struct Grid {
    parts: Vec<Part>,
    pub delimiter: Option<Delimiter>,
    /// The further words that the user or the format calls missing values.
    missing_words: Vec<String>,
}

#[derive(Clone, Copy)]
pub(in crate::ingest) struct Row<'a> {
    pub line: usize,
    number: u32,
    grid: &'a Grid,
    /// The text of the row's part, in which one byte follows each cell.
    text: &'a str,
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
    #[inline]
    pub fn cell(&self, column: usize) -> &'a str {
        self.place_of(column).map_or("", |place| &self.text[place])
    }

    /// Where a cell lies in `text`.
    #[inline]
    fn place_of(&self, column: usize) -> Option<Range<usize>> {
        let end = *self.ends.get(column)?;
        let start = column.checked_sub(1).map_or(self.start, |before| self.ends[before] + 1);
        Some(start as usize..end as usize)
    }

    /// The number in a cell of up to eight digits and nothing else, as nearly all counts are. Any other cell gives None.
    ///
    /// The eight bytes are tested and converted at once, since a loop over digits would often guess its end wrongly.
    #[inline]
    pub fn short_whole_number(&self, column: usize) -> Option<u32> {
        const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
        let Range { start, end } = self.place_of(column)?;
        let bytes = self.text.as_bytes().get(start..)?.first_chunk()?;
        if !(1..=8).contains(&(end - start)) || !self.grid.missing_words.is_empty() {
            return None;
        }

        let digits = (u64::from_le_bytes(*bytes) ^ (u64::from(b'0') * EACH_BYTE)) << (8 * (8 - (end - start)));
        let are_below_ten = (digits.wrapping_add(0x76 * EACH_BYTE) | digits) & (0x80 * EACH_BYTE) == 0;
        let pairs = (digits.wrapping_mul(10).wrapping_add(digits >> 8)) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs.wrapping_mul(100).wrapping_add(pairs >> 16)) & 0x0000_ffff_0000_ffff;
        are_below_ten.then_some(fours as u32 * 10_000 + (fours >> 32) as u32)
    }

    /// The text of a cell that should hold a value. It is empty if the user has named that text as missing.
    #[inline]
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
        Self::parse_in_pieces(text, delimiter, BYTES_IN_A_PIECE)
    }

    fn parse_in_pieces(text: &str, delimiter: Delimiter, bytes_in_a_piece: usize) -> Result<Self> {
        let count_of =
            |byte: u8, piece: &Range<usize>| memchr::memchr_iter(byte, text[piece.clone()].as_bytes()).count();
        let pieces = whole_lines_in(text, bytes_in_a_piece);
        let marks: Vec<[usize; 2]> =
            pieces.par_iter().map(|piece| [b'\n', delimiter.byte()].map(|byte| count_of(byte, piece))).collect();

        // Each cell takes memory for the position of its end, and later for its value.
        let cells_in = |at: usize| (marks[at][0] + marks[at][1]).min(pieces[at].len() / 2) + 1;
        let cells: usize = (0..pieces.len()).map(cells_in).sum();
        limits::check_memory(text.len() + cells * (size_of::<u32>() + size_of::<f64>()), "this table")?;

        let mut first_lines = vec![1];
        for [line_ends, _] in &marks {
            first_lines.push(first_lines[first_lines.len() - 1] + line_ends);
        }
        let parse_one = |at: usize| {
            Parser::new(&text[pieces[at].start..], delimiter, first_lines[at]).parse(pieces[at].len(), cells_in(at))
        };
        let mut parsed: Vec<Result<(Part, bool)>> = (0..pieces.len()).into_par_iter().map(parse_one).collect();

        // Where quotes span lines, a piece may have started within a cell.
        if pieces.len() > 1
            && parsed.iter().any(|one| one.as_ref().is_ok_and(|&(_, has_quotes_over_lines)| has_quotes_over_lines))
        {
            parsed.clear();
            parsed.push(Parser::new(text, delimiter, 1).parse(text.len(), cells));
        }
        let parts = parsed.into_iter().map(|one| Ok(one?.0)).collect::<Result<Vec<Part>>>()?;
        Part::check_size_of_all(&parts)?;
        Ok(Self { parts, delimiter: Some(delimiter), missing_words: Vec::new() })
    }

    pub fn with_missing_words(mut self, words: &[String]) -> Self {
        self.set_missing_words(words.iter().map(String::as_str));
        self
    }

    pub fn set_missing_words<'w>(&mut self, words: impl Iterator<Item = &'w str>) {
        self.missing_words = words.map(|word| word.trim().to_owned()).collect();
    }

    pub fn push_row<'c>(&mut self, cells: impl IntoIterator<Item = &'c str>, line: usize) -> Result<()> {
        self.parts.resize_with(self.parts.len().max(1), Part::default);
        let part = self.parts.last_mut().expect("there is a part");
        for cell in cells {
            part.push_cell(cell);
        }
        part.end_row(line, line - 1)
    }

    pub fn rows(&self) -> Vec<Row<'_>> {
        let mut rows = Vec::new();
        for part in &self.parts {
            let (mut first_cell, mut start) = (0, 0);
            for end in &part.rows {
                let ends = &part.ends[first_cell..end.cells as usize];
                rows.push(Row { line: end.line, number: end.number, grid: self, text: &part.text, start, ends });
                (first_cell, start) = (end.cells as usize, ends[ends.len() - 1] + 1);
            }
        }
        rows
    }
}

/// Cuts the text after the first line end beyond each multiple of `bytes`.
fn whole_lines_in(text: &str, bytes: usize) -> Vec<Range<usize>> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let beyond = text.len().min(start.saturating_add(bytes));
        let end = memchr::memchr(b'\n', &text.as_bytes()[beyond..]).map_or(text.len(), |at| beyond + at + 1);
        pieces.push(start..end);
        start = end;
    }
    pieces
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn content(grid: &Grid) -> Vec<(usize, usize, Vec<&str>)> {
        grid.rows().into_iter().map(|row| (row.line, row.number(), row.cells().collect())).collect()
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]
        #[test]
        fn the_pieces_of_a_text_give_the_rows_of_the_whole(text in "[0-9a,,,\n\" é]{0,120}", bytes in 1..30usize) {
            let parse = |bytes| Grid::parse_in_pieces(&text, Delimiter::Comma, bytes).unwrap();
            let (whole, pieces) = (parse(usize::MAX), parse(bytes));
            prop_assert_eq!(content(&pieces), content(&whole));
        }

        #[test]
        fn cells_without_quotes_are_those_between_the_commas(lines in prop::collection::vec("[1-9][0-9,,./:é ]{0,90}", 1..5)) {
            let grid = Grid::parse(&lines.join("\n"), Delimiter::Comma).unwrap();
            prop_assert_eq!(grid.rows().len(), lines.len());
            for (row, line) in grid.rows().iter().zip(&lines) {
                prop_assert_eq!(Vec::from_iter(row.cells()), Vec::from_iter(line.split(',').map(str::trim)));
                for column in 0..row.len() {
                    prop_assert!(row.short_whole_number(column).is_none_or(|number| row.cell(column).parse() == Ok(number)));
                }
            }
        }
    }

    #[test]
    fn whole_numbers_of_every_short_length_take_the_quick_way() {
        let grid = Grid::parse("0,19,00345,99999999,123456789,,1.5,-2,the last cells", Delimiter::Comma).unwrap();
        let numbers = Vec::from_iter((0..8).map(|column| grid.rows()[0].short_whole_number(column)));
        assert_eq!(numbers, [Some(0), Some(19), Some(345), Some(99_999_999), None, None, None, None]);
    }
}
