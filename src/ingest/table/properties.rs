//! Tells the samples' properties, such as age, sex or visit, from the genes. They are rows in a table that has its
//! samples in columns, and columns in one that has them in rows.

use std::collections::HashMap;

use super::cell::CellKind;
use super::line::Line;
use super::looks::{is_a_known_feature, is_an_accession, is_like_an_id};
use super::name::{ColumnName, series_of};
use super::vocabulary;
use crate::matrix::names_a_total;
use crate::message::Message;
use crate::words::{count, some_of};

/// Properties stand within this many lines of the first or the last gene.
pub(super) const LINES_SEARCHED: usize = 100;
/// A line is judged on this many of the samples.
pub(super) const SAMPLES_COMPARED: usize = 200;
/// Lines of numbers are properties whatever their names, if at most this many stand between two sure properties.
const MOST_LINES_BRIDGED: usize = 3;
/// Fewer genes than this do not show what genes are like.
pub(super) const LEAST_GENES: usize = 5;

/// What the table's genes are like. A property stands out by being otherwise.
pub(super) struct Genes {
    have_fractions: bool,
    look_like_ids: bool,
    are_accessions: bool,
    are_single_words: bool,
    /// The last gene's name without its numbers, if it has numbers.
    series: Option<String>,
    /// How often each name stands among the lines. The name of a property does not repeat.
    times: HashMap<String, usize>,
}

impl Genes {
    /// `lines` are spread over the whole table, so the few properties among them stand at the ends.
    pub fn among(lines: &[Line]) -> Self {
        let is_numeric = |line: &&Line| Cells::of(line).words == 0 && !has_a_word_of_properties(line.name);
        let numeric: Vec<&Line> = lines.iter().filter(is_numeric).collect();
        let inner = &numeric[numeric.len() / 4..numeric.len() - numeric.len() / 8];
        let are_enough = numeric.len() >= LEAST_GENES;
        let most = |test: fn(&str) -> bool| {
            are_enough && 3 * inner.iter().filter(|line| test(line.name)).count() > 2 * inner.len()
        };
        let has_a_fraction = |line: &&Line| !Cells::of(line).are_whole();

        let mut times = HashMap::new();
        for line in lines {
            *times.entry(line.name.to_owned()).or_default() += 1;
        }
        Self {
            have_fractions: are_enough && inner.iter().all(has_a_fraction),
            look_like_ids: most(is_like_an_id),
            are_accessions: most(is_an_accession),
            are_single_words: most(|name| !name.contains([' ', '_', '.'])),
            series: inner.last().map(|line| series_of(line.name)).filter(|series| series.contains('#')),
            times,
        }
    }

    /// How many of the lines, counted from the first, are properties.
    pub fn count_properties(&self, lines: &[Line]) -> usize {
        let mut found = 0;
        for (at, line) in lines.iter().enumerate() {
            let gap = &lines[found..at];
            let is_sure = if gap.is_empty() { self.is_a_property(line) } else { self.is_plainly_a_property(line) };
            let is_bridged = || {
                gap.iter().all(|line| has_a_word_of_properties(line.name))
                    || (found > 0 && gap.len() <= MOST_LINES_BRIDGED)
                    || self.are_unlike(gap)
            };
            if is_sure && is_bridged() {
                found = at + 1;
            }
        }
        found
    }

    /// Whether the genes' names are codes, and most of these lines' names are words.
    fn are_unlike(&self, lines: &[Line]) -> bool {
        let could_be_a_gene = |line: &&Line| is_like_an_id(line.name) || is_a_known_feature(line.name);
        self.look_like_ids && 3 * lines.iter().filter(could_be_a_gene).count() < lines.len()
    }

    /// Whether a line that borders on the header or on another property is a property.
    fn is_a_property(&self, line: &Line) -> bool {
        const ENOUGH_WHOLE_NUMBERS: usize = 6;

        let cells = Cells::of(line);
        let holds_codes = cells.are_codes() && !series_of(line.name).contains('#');
        let holds_whole_numbers = self.look_like_ids
            && !is_like_an_id(line.name)
            && cells.are_whole()
            && cells.numbers - cells.zeros >= ENOUGH_WHOLE_NUMBERS;
        let stands_out = self.have_fractions && (holds_codes || holds_whole_numbers) && !is_a_known_feature(line.name);
        stands_out || self.is_plainly_a_property(line)
    }

    /// Whether a line is a property wherever it stands.
    pub fn is_plainly_a_property(&self, line: &Line) -> bool {
        self.holds_classes(line) || self.is_named_and_shown_so(line)
    }

    /// Whether the line holds words where genes have numbers. If its name continues the genes' series, it is a gene with
    /// faulty cells instead.
    pub fn holds_classes(&self, line: &Line) -> bool {
        let cells = Cells::of(line);
        cells.words > cells.numbers.max(1) && self.series != Some(series_of(line.name))
    }

    /// A word that a gene could have in its name, as the fly's gene `run` does, never counts alone.
    pub fn is_named_and_shown_so(&self, line: &Line) -> bool {
        if !has_a_word_of_properties(line.name) || self.times.get(line.name).is_some_and(|&times| times > 1) {
            return false;
        }
        let cells = Cells::of(line);
        let differs_in_values = cells.words > 0 || cells.are_few() || (cells.are_whole() && self.have_fractions);
        let is_a_phrase = ColumnName::new(line.name).words().count() > 1 && !is_like_an_id(line.name);
        let differs_in_name = (self.are_accessions && !is_an_accession(line.name))
            || (self.look_like_ids && is_a_phrase)
            || (self.are_single_words && line.name.contains(' '));
        is_named_as_a_property(line.name) || differs_in_values || differs_in_name
    }
}

fn is_named_as_a_property(name: &str) -> bool {
    let is_such_a_name = vocabulary::names_a_sample_property(name) || vocabulary::names_samples(name);
    is_such_a_name && !vocabulary::could_name_a_gene(name)
}

pub(super) fn has_a_word_of_properties(name: &str) -> bool {
    let parts = ColumnName::new(name);
    let is_such_a_word = |word: &str| vocabulary::is_a_word_of_properties(word);
    // The worm's gene age-1 and the fly's gene Rep2 are no properties.
    let is_numbered = name.ends_with(|letter: char| letter.is_ascii_digit());
    is_named_as_a_property(name) || is_such_a_word(name) || (!is_numbered && parts.words().any(is_such_a_word))
}

/// A warning about the outermost genes, if their names suggest that they are properties after all.
pub(super) fn warning_of_doubtful_genes(outermost: &[&str], remedy: &str) -> Option<Message> {
    /// The names of gene sets and proteins are longer, and have all kinds of words.
    const MOST_WORDS: usize = 3;

    let could_be_a_property = |name: &&&str| {
        has_a_word_of_properties(name) && !names_a_total(name) && ColumnName::new(name).words().count() <= MOST_WORDS
    };
    let doubtful: Vec<&&str> = outermost.iter().filter(could_be_a_property).collect();
    let names = count(doubtful.len(), "name");
    (!doubtful.is_empty()).then(|| {
        let shown = some_of(&doubtful, 4);
        let text =
            format!("in doubt, kept {names} among the genes that could also describe the samples ({shown}); {remedy}");
        Message::warning("doubtful-genes", text).about(doubtful)
    })
}

/// What kinds of cells a line has.
#[derive(Default)]
struct Cells<'a> {
    words: usize,
    numbers: usize,
    zeros: usize,
    /// How often each whole number stands in the line.
    whole: HashMap<&'a str, usize>,
}

impl<'a> Cells<'a> {
    fn of(line: &Line<'a>) -> Self {
        let mut cells = Self::default();
        for &cell in &line.cells {
            let kind = CellKind::of(cell);
            cells.words += usize::from(kind == CellKind::Text);
            cells.numbers += usize::from(kind.is_number());
            cells.zeros += usize::from(cell == "0");
            if cell.parse::<u64>().is_ok() {
                *cells.whole.entry(cell).or_default() += 1;
            }
        }
        cells
    }

    /// A line of nothing but zeros does not count, since it fits among fractions too.
    fn are_whole(&self) -> bool {
        self.whole.values().sum::<usize>() == self.numbers && self.zeros < self.numbers
    }

    /// Whether the line holds a few whole numbers that each repeat.
    fn are_codes(&self) -> bool {
        self.are_whole() && self.whole.len() > 1 && self.whole.values().all(|&times| times > 1)
    }

    /// Whether the line holds few different whole numbers, or numbers the samples. A gene that is hardly expressed has
    /// few different counts too, but they are mostly zeros.
    fn are_few(&self) -> bool {
        let is_a_numbering = (1..=self.numbers).all(|number| self.whole.contains_key(number.to_string().as_str()));
        self.are_whole() && 2 * self.zeros <= self.numbers && (2 * self.whole.len() <= self.numbers || is_a_numbering)
    }
}
