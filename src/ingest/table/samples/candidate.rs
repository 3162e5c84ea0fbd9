//! A column of numbers, with the evidence on it.

use rayon::prelude::*;

use super::spread::Spread;
use crate::ingest::table::Notation;
use crate::ingest::table::cell::CellKind;
use crate::ingest::table::line::Line;
use crate::ingest::table::name::{ColumnName, series_of};
use crate::ingest::table::vocabulary::{self, Meaning};
use crate::words::plain;

/// On how many genes, spread over the table, the values of this many columns are judged.
pub(in crate::ingest::table) fn genes_compared(columns: usize) -> usize {
    const CELLS_SAMPLED: usize = 200_000;
    (CELLS_SAMPLED / columns.max(1)).clamp(50, 1000)
}

/// The columns or rows of numbers that have to be judged.
pub(in crate::ingest::table) struct Lines<'a> {
    /// Whether messages call each a column or a row.
    pub noun: &'static str,
    pub lines: Vec<Line<'a>>,
    /// For each line, whether the user has named it as a sample.
    pub is_stated: Vec<bool>,
    /// The number of genes in the whole table.
    pub genes: usize,
    pub has_chromosomes: bool,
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
    /// Whether a flag or the sample sheet names the column as a sample.
    pub is_stated: bool,
    pub is_named_as_ids: bool,
    /// What a word in the name suggested, if that word was disregarded without proof.
    pub doubt: Option<String>,
}

impl<'a> Candidate<'a> {
    pub fn all(lines: &Lines<'a>) -> Vec<Self> {
        let with_statements = lines.lines.par_iter().zip(&lines.is_stated);
        with_statements.map(|(line, &is_stated)| Self::of(line, is_stated, lines.notation)).collect()
    }

    fn of(line: &Line<'a>, is_stated: bool, notation: Notation) -> Self {
        let cells = || line.cells.iter().copied();
        let number = |cell: &str| notation.value(cell).filter(|value| value.is_finite()).unwrap_or(f64::NAN);
        let spread = Spread::of(cells().map(number).collect());

        let filled = cells().filter(|cell| CellKind::of(cell) != CellKind::Missing).count();
        let name = line.name;
        Self {
            name: ColumnName::new(name),
            series: series_of(name),
            decimals: cells().map(decimals_of).max().unwrap_or(0),
            is_mostly_unreadable: 2 * spread.measured() < filled,
            is_stated,
            is_named_as_ids: vocabulary::surely_names_ids(name),
            doubt: None,
            spread,
        }
    }

    /// Whether the name leaves no doubt, as that of a column of P values or ids does.
    pub fn is_surely_named_as_no_sample(&self) -> bool {
        self.is_named_as_ids || self.name.sure_annotation().is_some()
    }

    /// The reason why the column is no sample, if its name alone settles that.
    pub fn named_as_no_sample(&self, context: &Context) -> Option<String> {
        if self.is_stated {
            return None;
        }
        if self.is_named_as_ids {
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
            _ if self.is_stated => false,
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
    /// A table of so many genes is no list of markers, so each of its samples has both high and low values.
    pub fn has_many_genes(&self) -> bool {
        const MANY_GENES: usize = 2000;
        self.rows >= MANY_GENES
    }

    pub fn of(lines: &Lines, candidates: &[Candidate]) -> Self {
        let holds_p_values = |one: &Candidate| {
            let is_named_by_a_tool = one.name.measure_words_of_tools().is_none();
            one.name.names_p_values()
                && (is_named_by_a_tool || one.spread.is_from_zero_to_one() || one.spread.measured() == 0)
        };
        let is_a_bare_p = |one: &Candidate| {
            let is_hinted = matches!(one.name.hinted_annotation(), Some(Meaning::PValue | Meaning::AdjustedPValue));
            is_hinted && one.series == "?" && one.spread.is_from_zero_to_one() && !one.spread.is_flat()
        };
        Self {
            rows: lines.genes,
            has_chromosomes: lines.has_chromosomes,
            has_p_values: candidates.iter().any(|one| !one.is_stated && (holds_p_values(one) || is_a_bare_p(one))),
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
        Meaning::Measure { .. } | Meaning::Normalised | Meaning::Logged | Meaning::Variant => "a measure",
        _ => "a property of the gene",
    };
    format!("named as {what}")
}

fn decimals_of(cell: &str) -> usize {
    let fraction = cell.rsplit_once(['.', ',']).map_or("", |(_, fraction)| fraction);
    fraction.bytes().take_while(u8::is_ascii_digit).count()
}
