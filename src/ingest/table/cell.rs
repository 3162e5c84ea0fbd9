//! What a single cell holds.

use crate::ingest::Decimal;
use crate::matrix::{Annotation, is_missing_word};

const MINUS_SIGN: char = '\u{2212}';
/// What spreadsheets, pandas, cmapPy, Perseus and Weka write for a value that they lack, besides the usual words.
const NO_VALUE: [&str; 12] =
    ["?", "#NUM!", "#REF!", "#NAME?", "#NULL!", "#NA", "#N/A!", "#N/A N/A", "-nan", "<NA>", "n. def.", "NA_real_"];
/// What instruments write for a signal that was too weak.
const NO_SIGNAL: &str = "Filtered";
/// What a qPCR machine writes for a well that never crossed the threshold.
const NO_CYCLE: [&str; 3] = ["Undetermined", "No Ct", "No Cq"];

pub(super) fn says_no_signal(cell: &str) -> bool {
    NO_SIGNAL.eq_ignore_ascii_case(cell) || says_no_cycle(cell)
}

pub(super) fn says_no_cycle(cell: &str) -> bool {
    NO_CYCLE.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

fn is_missing_value(cell: &str) -> bool {
    is_missing_word(cell) || says_no_signal(cell) || NO_VALUE.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// What a cell looks like, before the file's decimal mark is known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CellKind {
    Missing,
    /// A number with neither a point nor a comma.
    Whole,
    Point,
    Comma,
    /// A number like 1.234, in which the point could group thousands.
    PointOrThousands,
    /// A number like 1,234, in which the comma could group thousands.
    CommaOrThousands,
    /// Digits with other marks, like 1 234 or 12%.
    AlmostNumber,
    Text,
}

impl CellKind {
    pub const COUNT: usize = 8;

    pub fn of(cell: &str) -> Self {
        if Notation::POINT.number(cell).is_some_and(|number| !number.is_nan()) {
            return match cell.bytes().position(|byte| byte == b'.') {
                None => Self::Whole,
                Some(point) if could_be_thousands(&cell[..point], &cell[point + 1..]) => Self::PointOrThousands,
                Some(_) => Self::Point,
            };
        }
        if is_missing_value(cell) {
            return Self::Missing;
        }
        if let Some((before, after)) = cell.split_once(',')
            && Notation::COMMA.number(cell).is_some()
        {
            return if could_be_thousands(before, after) { Self::CommaOrThousands } else { Self::Comma };
        }
        if is_almost_a_number(cell) { Self::AlmostNumber } else { Self::Text }
    }

    pub fn is_number(self) -> bool {
        !matches!(self, Self::Missing | Self::Text)
    }
}

/// An annotation of numbers with decimal commas is rewritten with points, so that it sorts and is coloured by size.
///
/// If every comma could group thousands, as in 1,250, only a table with semicolons shows that it is a decimal mark.
pub(in crate::ingest) fn with_decimal_points(mut annotation: Annotation, has_semicolons: bool) -> Annotation {
    let mut has_a_decimal_comma = false;
    for text in &annotation.values {
        match CellKind::of(text) {
            CellKind::Comma => has_a_decimal_comma = true,
            CellKind::CommaOrThousands => has_a_decimal_comma |= has_semicolons,
            CellKind::Missing | CellKind::Whole => {}
            _ => return annotation,
        }
    }
    if has_a_decimal_comma {
        for text in annotation.values.iter_mut().chain(&mut annotation.levels) {
            *text = text.replace(',', ".");
        }
    }
    annotation
}

fn is_almost_a_number(cell: &str) -> bool {
    let fits_a_number = |letter: char| letter.is_numeric() || letter.is_whitespace() || ".,'%$<>+()-".contains(letter);
    let has_a_digit = cell.contains(|letter: char| letter.is_ascii_digit());
    // Dates and ranges have a dash inside.
    has_a_digit && cell.chars().all(fits_a_number) && !cell.trim_start_matches('-').contains('-')
}

fn could_be_thousands(before_the_mark: &str, after_it: &str) -> bool {
    after_it.len() == 3 && could_lead_thousands(before_the_mark)
}

fn could_lead_thousands(group: &str) -> bool {
    let digits = group.trim_start_matches('-');
    (1..=3).contains(&digits.len()) && !digits.starts_with('0')
}

fn is_grouped_in_thousands(whole: &str, grouper: char) -> bool {
    let mut groups = whole.split(grouper);
    groups.next().is_some_and(could_lead_thousands) && groups.all(|group| group.len() == 3)
}

/// How a file writes its numbers.
#[derive(Clone, Copy)]
pub(in crate::ingest) struct Notation {
    pub decimal: Decimal,
    /// Whether the other mark may group thousands. This is never guessed.
    pub allows_grouping: bool,
}

impl Notation {
    pub const POINT: Self = Self { decimal: Decimal::Point, allows_grouping: false };
    pub const COMMA: Self = Self { decimal: Decimal::Comma, allows_grouping: false };

    /// The number in a cell. A missing cell gives NaN, and text gives None.
    pub fn value(self, cell: &str) -> Option<f64> {
        self.number(cell).or_else(|| is_missing_value(cell).then_some(f64::NAN))
    }

    fn number(self, cell: &str) -> Option<f64> {
        if self.decimal == Decimal::Point
            && let Ok(number) = fast_float2::parse(cell)
        {
            return Some(number);
        }
        // This rules out most words quickly. The three letters are the last ones of Inf, INF and Infinity.
        if !cell.ends_with(|letter: char| letter.is_ascii_digit() || matches!(letter, 'f' | 'F' | 'y')) {
            return None;
        }

        let (mark, grouper) = if self.decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
        let cell = cell.replace(MINUS_SIGN, "-");
        let (whole, fraction) = cell.split_once(mark).unwrap_or((&cell, ""));
        let is_well_grouped = self.allows_grouping && is_grouped_in_thousands(whole, grouper);
        if fraction.contains(grouper) || (whole.contains(grouper) && !is_well_grouped) {
            return None;
        }
        fast_float2::parse(cell.replace(grouper, "").replace(mark, ".")).ok()
    }
}
