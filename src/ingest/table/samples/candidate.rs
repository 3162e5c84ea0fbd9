//! A column of numbers, with the evidence on it.

use rayon::prelude::*;

use super::spread::Spread;
use crate::ingest::table::cell::CellKind;
use crate::ingest::table::header::Table;
use crate::ingest::table::name::{ColumnName, series_of};
use crate::ingest::table::tally::Tally;
use crate::ingest::table::vocabulary::{self, Meaning};
use crate::ingest::table::{Notation, Row};
use crate::words::plain;

/// The values are judged on rows spread over the table. These two limits set how many rows that is.
const CELLS_SAMPLED: usize = 200_000;
const ROWS_SAMPLED: std::ops::RangeInclusive<usize> = 50..=1000;

/// The columns of numbers that have to be judged.
pub(in crate::ingest::table) struct NumericColumns<'a> {
    pub table: &'a Table<'a>,
    pub tallies: &'a [Tally],
    pub columns: Vec<usize>,
    /// The columns that the user has named as samples.
    pub stated: Vec<usize>,
    pub notation: Notation,
}

pub(super) struct Candidate<'a> {
    pub name: ColumnName<'a>,
    pub series: String,
    pub spread: Spread,
    /// The most decimals that a value is written with.
    pub decimals: usize,
    /// Whether most cells only resemble numbers, as 2.7.7.7 does, or are words.
    pub is_mostly_unreadable: bool,
    pub is_stated: bool,
}

impl<'a> Candidate<'a> {
    pub fn all(numeric: &NumericColumns<'a>) -> Vec<Self> {
        let body = &numeric.table.body;
        let wanted = (CELLS_SAMPLED / numeric.columns.len().max(1)).clamp(*ROWS_SAMPLED.start(), *ROWS_SAMPLED.end());
        let rows: Vec<Row> = body.iter().step_by(body.len().div_ceil(wanted).max(1)).copied().collect();
        numeric.columns.par_iter().map(|&column| Self::of(column, &rows, numeric)).collect()
    }

    fn of(column: usize, rows: &[Row], numeric: &NumericColumns<'a>) -> Self {
        let cells = || rows.iter().map(|row| row.value_cell(column));
        let number = |cell: &str| numeric.notation.value(cell).filter(|value| value.is_finite()).unwrap_or(f64::NAN);
        let spread = Spread::of(cells().map(number).collect());

        let filled = cells().filter(|cell| CellKind::of(cell) != CellKind::Missing).count();
        let name = &numeric.table.names[column];
        Self {
            name: ColumnName::new(name),
            series: series_of(name),
            decimals: cells().map(decimals_of).max().unwrap_or(0),
            is_mostly_unreadable: numeric.tallies[column].filled() > 0 && 2 * spread.measured() < filled,
            is_stated: numeric.stated.binary_search(&column).is_ok(),
            spread,
        }
    }

    /// The reason why the column is no sample, if its name alone settles that.
    pub fn named_as_no_sample(&self, context: &Context) -> Option<String> {
        if vocabulary::surely_names_ids(self.name.text) {
            return Some("named as ids".to_owned());
        }

        let stands_alone = self.name.stem_without_hint().is_empty();
        let by_company = self.name.hinted_annotation().filter(|&hint| match hint {
            Meaning::Coordinate => stands_alone && context.has_chromosomes,
            _ => false,
        });
        self.name.sure_annotation().or(by_company).map(named_as)
    }

    pub fn is_named_as_a_length(&self) -> bool {
        self.name.sure_annotation() == Some(Meaning::GeneProperty) && plain(self.name.text).ends_with("length")
    }

    /// What the name hints at, unless the values or the other columns rule that out.
    pub fn suspicion(&self, context: &Context) -> Option<Meaning> {
        self.name.hinted_annotation().filter(|hint| match hint {
            Meaning::PValue | Meaning::AdjustedPValue => self.spread.is_from_zero_to_one() && !self.spread.is_void(),
            Meaning::TestStatistic => context.has_p_values && !self.is_lettered(),
            _ => true,
        })
    }

    /// Whether the name is like t1, B_rep2 or B_log2FC, in which the letter names a sample and not a statistic.
    fn is_lettered(&self) -> bool {
        let starts_with_a_letter = self.name.words().next().is_some_and(|word| word.len() == 1);
        starts_with_a_letter && (self.series.ends_with('#') || self.name.measure().is_some())
    }
}

/// What the table as a whole shows.
pub(super) struct Context {
    pub rows: usize,
    pub has_chromosomes: bool,
    pub has_p_values: bool,
}

impl Context {
    pub fn of(table: &Table, candidates: &[Candidate]) -> Self {
        let mut names = table.names.iter().map(|name| ColumnName::new(name));
        let is_a_bare_p = |one: &Candidate| {
            let is_hinted = matches!(one.name.hinted_annotation(), Some(Meaning::PValue | Meaning::AdjustedPValue));
            is_hinted && one.series == "?" && one.spread.is_from_zero_to_one() && !one.spread.is_flat()
        };
        Self {
            rows: table.body.len(),
            has_chromosomes: names.any(|name| name.surely_means(Meaning::Chromosome)),
            has_p_values: candidates.iter().any(|one| one.name.names_p_values() || is_a_bare_p(one)),
        }
    }
}

pub(super) fn named_as(meaning: Meaning) -> String {
    let what = match meaning {
        Meaning::PValue | Meaning::AdjustedPValue => "a p-value",
        Meaning::TestStatistic => "a test statistic",
        Meaning::Spread => "an error or a confidence limit",
        Meaning::Chromosome | Meaning::Coordinate => "a place on the genome",
        Meaning::Summary => "a summary of samples",
        _ => "a property of the gene",
    };
    format!("named as {what}")
}

fn decimals_of(cell: &str) -> usize {
    let fraction = cell.rsplit_once(['.', ',']).map_or("", |(_, fraction)| fraction);
    fraction.bytes().take_while(u8::is_ascii_digit).count()
}
