//! Guessing what separates the cells.

use super::cell::CellKind;
use super::{Grid, Row};
use crate::ingest::Delimiter;

const LINES_SAMPLED: usize = 300;
const BYTES_SAMPLED: usize = 1 << 20;

/// What a table is expected to hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::ingest) enum Content {
    Numbers,
    /// At least two columns of text.
    Text,
    /// Perhaps just one column, whose cells may hold spaces.
    List,
}

/// How well a delimiter fits. The fields count in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    makes_a_table: bool,
    makes_a_table_of_numbers: bool,
    /// Descriptions hold commas, spaces and numbers, but no tabs.
    rarity_in_text: u8,
    numbers: usize,
    /// In "id;1,5" both marks yield one number, and the semicolon is meant.
    wins_ties: bool,
    rows_split: usize,
}

/// The delimiter that splits most lines; in a matrix, the one that yields most numbers.
pub(in crate::ingest) fn guess_delimiter(text: &str, content: Content) -> Delimiter {
    let lines = text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let mut sample = lines.take(LINES_SAMPLED).collect::<Vec<_>>().join("\n");
    sample.truncate(sample.floor_char_boundary(BYTES_SAMPLED));

    // If two delimiters fit equally well, the later one in this list wins.
    let choices = [Delimiter::Space, Delimiter::Pipe, Delimiter::Semicolon, Delimiter::Comma, Delimiter::Tab];
    let allowed = choices.into_iter().filter(|&delimiter| delimiter != Delimiter::Space || content != Content::List);
    allowed.max_by_key(|&delimiter| fit(&sample, delimiter, content)).unwrap_or(Delimiter::Tab)
}

fn fit(sample: &str, delimiter: Delimiter, content: Content) -> Fit {
    let grid = Grid::parse(sample, delimiter).unwrap_or_default();
    let rows = grid.rows();
    let rows_split = rows.iter().filter(|row| row.len() > 1).count();
    let splits_most = 2 * rows_split >= rows.len();

    let later_cells = rows.iter().flat_map(|row| row.cells().skip(1));
    let numbers = match content {
        Content::Numbers => later_cells.filter(|cell| CellKind::of(cell).is_number()).count(),
        Content::Text | Content::List => 0,
    };

    let has_a_decimal_comma = |row: &Row| row.cells().skip(1).any(|cell| CellKind::of(cell) == CellKind::Comma);
    let has_decimal_commas = rows_split == rows.len() && rows.iter().any(has_a_decimal_comma);

    Fit {
        makes_a_table: rows_split > 0 && (splits_most || numbers > 0),
        makes_a_table_of_numbers: numbers > 0 && splits_most,
        rarity_in_text: match delimiter {
            Delimiter::Tab => 2,
            Delimiter::Space => 0,
            _ => 1,
        },
        numbers,
        wins_ties: delimiter == Delimiter::Semicolon && (numbers > 0 || has_decimal_commas),
        rows_split,
    }
}
