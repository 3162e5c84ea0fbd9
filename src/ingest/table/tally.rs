//! How many cells of each kind a column has.

use rayon::prelude::*;

use super::Row;
use super::cell::{CellKind, Notation};
use crate::ingest::{Decimal, Delimiter};

const CELLS_PER_TASK: usize = 1 << 17;
/// This is generous, so that stray words in a sample give an error and never turn it into an annotation.
const MOST_WORDS_PER_NUMBER: usize = 3;

#[derive(Clone, Copy, Default)]
pub(in crate::ingest) struct Tally([usize; CellKind::COUNT]);

impl Tally {
    pub(super) fn of_columns(rows: &[Row], width: usize) -> Vec<Self> {
        let empty = || vec![Self::default(); width];
        let count = |rows: &[Row]| {
            let mut tallies = empty();
            for row in rows {
                for (at, tally) in tallies.iter_mut().enumerate().take(row.len()) {
                    let kind = row
                        .short_whole_number(at)
                        .map_or_else(|| CellKind::of(row.value_cell(at)), |_| CellKind::Whole);
                    tally.0[kind as usize] += 1;
                }
            }
            tallies
        };
        let add = |a: Vec<Self>, b: Vec<Self>| a.into_iter().zip(b).map(|(a, b)| a.plus(b)).collect();

        rows.par_chunks((CELLS_PER_TASK / width.max(1)).max(32)).map(count).reduce(empty, add)
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self(std::array::from_fn(|kind| self.0[kind] + other.0[kind]))
    }

    pub(super) fn of(&self, kind: CellKind) -> usize {
        self.0[kind as usize]
    }

    pub(super) fn words(&self) -> usize {
        self.of(CellKind::Text)
    }

    /// The number of cells that are not missing.
    pub(super) fn filled(&self) -> usize {
        self.0.iter().sum::<usize>() - self.of(CellKind::Missing)
    }

    pub(super) fn numbers(&self) -> usize {
        self.filled() - self.words()
    }

    pub(super) fn with_points(&self) -> usize {
        self.of(CellKind::Point) + self.of(CellKind::PointOrThousands)
    }

    pub(super) fn with_commas(&self) -> usize {
        self.of(CellKind::Comma) + self.of(CellKind::CommaOrThousands)
    }

    pub(super) fn is_numeric(&self) -> bool {
        self.numbers() > 0 && MOST_WORDS_PER_NUMBER * self.numbers() >= self.words()
    }

    pub(super) fn is_textual(&self) -> bool {
        self.words() > self.numbers()
    }

    /// A notation for a first look at the values, before it is known which of the tallied columns are samples.
    pub(super) fn likeliest_notation(&self, delimiter: Option<Delimiter>, stated: Option<Decimal>) -> Notation {
        let is_continental = delimiter == Some(Delimiter::Semicolon) && self.with_commas() > self.with_points();
        let has_decimal_commas = is_continental || self.of(CellKind::Comma) > self.of(CellKind::Point);
        let decimal = stated.unwrap_or(if has_decimal_commas { Decimal::Comma } else { Decimal::Point });
        Notation { decimal, allows_grouping: true }
    }
}
