//! What a single cell holds.

use super::Decimal;

const MISSING_WORDS: [&str; 9] = ["", "NA", "N/A", "#N/A", "NaN", "null", "None", "#VALUE!", "#DIV/0!"];

pub(crate) fn is_missing(cell: &str) -> bool {
    MISSING_WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// What a cell looks like, before the file's decimal mark is known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Missing,
    /// A number without either mark.
    Whole,
    Point,
    Comma,
    /// Like 1.234, where the point could group thousands.
    PointOrThousands,
    /// Like 1,234.
    CommaOrThousands,
    /// Digits with other marks, like 1 234 or 12%.
    AlmostNumber,
    Text,
}

impl Kind {
    pub const COUNT: usize = 8;

    pub fn of(cell: &str) -> Self {
        if Notation::POINT.number(cell).is_some_and(|number| !number.is_nan()) {
            match cell.split_once('.') {
                None => Self::Whole,
                Some(parts) if could_be_thousands(parts) => Self::PointOrThousands,
                Some(_) => Self::Point,
            }
        } else if is_missing(cell) {
            Self::Missing
        } else if let Some(parts) = cell.split_once(',').filter(|_| Notation::COMMA.number(cell).is_some()) {
            if could_be_thousands(parts) { Self::CommaOrThousands } else { Self::Comma }
        } else if cell.contains(|letter: char| letter.is_ascii_digit())
            && cell
                .chars()
                .all(|letter| letter.is_numeric() || letter.is_whitespace() || ".,'%$<>+()-".contains(letter))
            && !cell.trim_start_matches('-').contains('-')
        {
            Self::AlmostNumber
        } else {
            Self::Text
        }
    }

    pub fn is_number(self) -> bool {
        !matches!(self, Self::Missing | Self::Text)
    }
}

fn could_be_thousands((before, after): (&str, &str)) -> bool {
    let before = before.trim_start_matches('-');
    (1..=3).contains(&before.len()) && !before.starts_with('0') && after.len() == 3
}

/// How a file writes its numbers.
#[derive(Clone, Copy)]
pub(super) struct Notation {
    pub decimal: Decimal,
    /// Whether the other mark may group thousands. This is never guessed.
    pub grouped: bool,
}

impl Notation {
    pub const POINT: Self = Self { decimal: Decimal::Point, grouped: false };
    pub const COMMA: Self = Self { decimal: Decimal::Comma, grouped: false };

    /// NaN for a missing cell, and None for text.
    pub fn value(self, cell: &str) -> Option<f64> {
        self.number(cell).or_else(|| is_missing(cell).then_some(f64::NAN))
    }

    fn number(self, cell: &str) -> Option<f64> {
        let (mark, grouper) = if self.decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
        if mark == '.'
            && let Ok(number) = fast_float2::parse(cell)
        {
            return Some(number);
        }
        if !cell.ends_with(|letter: char| letter.is_ascii_digit() || matches!(letter, 'f' | 'F' | 'y')) {
            return None;
        }
        let cell = cell.replace('\u{2212}', "-");
        let (whole, fraction) = cell.split_once(mark).unwrap_or((&cell, ""));
        let mut groups = whole.split(grouper);
        let is_well_grouped = self.grouped
            && groups.next().is_some_and(|first| could_be_thousands((first, "000")))
            && groups.all(|group| group.len() == 3);
        if fraction.contains(grouper) || (whole.contains(grouper) && !is_well_grouped) {
            return None;
        }
        fast_float2::parse(cell.replace(grouper, "").replace(mark, ".")).ok()
    }
}
