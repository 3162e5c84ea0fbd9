//! Whether a table has its samples in columns or in rows.
//!
//! A flag decides if there is one, and next the side files. Otherwise each clue adds points to one side, and the table is
//! turned only if the clues for rows clearly outweigh the others.

mod levels;

use std::cmp::Reverse;
use std::collections::HashSet;

use super::header::Table;
use super::line::spread_over;
use super::looks::{Look, look_of};
use super::name::ColumnName;
use super::side_names::SideNames;
use super::tally::Tally;
use super::vocabulary::{self, Meaning};
use super::{Purpose, Request};
use crate::matrix::SamplesIn;
use crate::message::{Message, Messages};
use crate::words::{excerpt, listed, some_of};

/// Only a side file or the ids of a database are worth this much alone.
const POINTS_TO_TURN: i32 = 5;
const POINTS_TO_WARN: i32 = 2;
/// The rows' names are looked for in this many columns.
const NAMING_COLUMNS: usize = 12;
/// Of a wide table, only this many columns are searched for the words of tools.
const COLUMNS_SAMPLED: usize = 200;

const USUAL: &str = "that is usual, and little speaks against it";

/// One piece of evidence. Points above zero speak for samples in rows, and points below for samples in columns.
struct Clue {
    points: i32,
    /// What was seen. It is empty for a clue that is not worth telling.
    finding: String,
}

/// The `finding` is what was seen if the points speak for rows.
fn clue(points: i32, finding: impl Into<String>) -> Clue {
    Clue { points, finding: if points > 0 { finding.into() } else { String::new() } }
}

impl Clue {
    /// Adds what was seen if the points speak for columns.
    fn or_else(self, finding: impl Into<String>) -> Self {
        if self.points < 0 { Self { finding: finding.into(), ..self } } else { self }
    }
}

/// The two sides of a table.
struct Sides<'a> {
    table: &'a Table<'a>,
    /// The columns of numbers, apart from the first column.
    numeric: Vec<usize>,
    column_names: Vec<&'a str>,
    /// The columns that could name the rows: the first one, and those of text.
    naming: Vec<usize>,
}

/// The side that has the samples, and the reason.
pub(super) fn find(table: &Table, tallies: &[Tally], request: Request, messages: &mut Messages) -> (SamplesIn, String) {
    if let Some(stated) = request.options.stated_orientation() {
        return (stated, "that is what was asked for".to_owned());
    }
    let sides = Sides::of(table, tallies);
    let has_two_sides = sides.numeric.len() > 1 && table.body.len() > 1 && !table.mirrors_its_rows(&sides.numeric);
    if request.purpose == Purpose::OneOfMany || table.dialect.is_some() || !has_two_sides {
        return (SamplesIn::Columns, USUAL.to_owned());
    }

    let mut clues =
        sides.by_side_files(request.side_names).map_or_else(|| sides.clues(tallies, request), |one| vec![one]);
    let points: i32 = clues.iter().map(|clue| clue.points).sum();
    clues.sort_by_key(|clue| Reverse(clue.points));
    let against_rows = clues.iter().rfind(|clue| clue.points < 0 && !clue.finding.is_empty());
    let for_columns = against_rows.map_or(USUAL, |clue| &clue.finding).to_owned();
    let findings: Vec<String> =
        clues.into_iter().filter(|clue| clue.points > 0).take(3).map(|clue| clue.finding).collect();
    let findings = listed(&findings);

    if points >= POINTS_TO_TURN {
        let text = format!(
            "the rows are read as the samples and the columns as the genes, since {findings}; \
             `--samples-in columns` reads the table as it stands"
        );
        messages.push(Message::warning("samples-in-rows", text));
        return (SamplesIn::Rows, findings);
    }
    if points >= POINTS_TO_WARN {
        let text = format!(
            "the columns are read as the samples, although {findings}; \
             if the rows are the samples, give `--samples-in rows`, and otherwise `--samples-in columns`"
        );
        messages.push(Message::warning("samples-may-be-in-rows", text));
        return (SamplesIn::Columns, format!("that is usual, although {findings}"));
    }
    (SamplesIn::Columns, for_columns)
}

impl<'a> Sides<'a> {
    fn of(table: &'a Table, tallies: &[Tally]) -> Self {
        let used = || (0..tallies.len()).filter(|&at| tallies[at].filled() > 0);
        let numeric: Vec<usize> = used().skip(1).filter(|&at| tallies[at].is_numeric()).collect();
        let could_name = |&at: &usize| tallies[at].is_textual() || vocabulary::names_ids(&table.names[at]);
        let naming = used().take(1).chain(used().skip(1).filter(could_name)).take(NAMING_COLUMNS).collect();
        Self { table, column_names: numeric.iter().map(|&at| table.names[at].as_str()).collect(), numeric, naming }
    }

    fn texts(&self, column: usize) -> Vec<&'a str> {
        self.table.body.iter().map(|row| row.cell(column)).collect()
    }

    /// The one clue that decides, if a side file names either side.
    fn by_side_files(&self, names: &SideNames) -> Option<Clue> {
        let samples_among = |texts: &[&str]| names.samples_among(texts).into_iter().filter(|&is_one| is_one).count();
        let in_columns = samples_among(&self.column_names);
        if 2 * in_columns > self.numeric.len() {
            return Some(clue(-POINTS_TO_TURN, "").or_else("the sample sheet names the columns"));
        }
        let in_rows = self.naming.iter().map(|&at| samples_among(&self.texts(at))).max().unwrap_or(0);
        if in_rows != in_columns {
            let points = if in_rows > in_columns { POINTS_TO_TURN } else { -POINTS_TO_TURN };
            return Some(clue(points, "the sample sheet names the rows").or_else("the sample sheet names the columns"));
        }

        // A table of test results shares words such as "logFC" with many a matrix.
        let could_be_a_gene = |name: &&str| !is_named_by_a_tool(name);
        let in_columns = names.genes_among(self.column_names.iter().copied().filter(could_be_a_gene));
        if in_columns < 2 {
            return None;
        }
        let in_rows = self.naming.iter().map(|&at| names.genes_among(self.texts(at).into_iter())).max().unwrap_or(0);
        (in_rows == 0).then(|| clue(POINTS_TO_TURN, "the genes that you gave name the columns"))
    }

    fn clues(&self, tallies: &[Tally], request: Request) -> Vec<Clue> {
        let mut plain_columns = spread_over(&self.numeric, COLUMNS_SAMPLED);
        plain_columns.retain(|&at| {
            let name = &self.table.names[at];
            !is_named_by_a_tool(name) && !vocabulary::names_a_sample_property(name)
        });
        let all = self.numeric.iter().fold(Tally::default(), |sum, &at| sum.plus(tallies[at]));
        let notation = all.likeliest_notation(self.table.delimiter, request.options.decimal);
        let levels = levels::points_for_rows(&self.table.body, &plain_columns, notation);

        // The names of one side say more if those of the other side agree.
        let (mut of_columns, of_rows) = (self.by_names_of_columns(), self.by_names_of_rows());
        if of_columns.points.signum() == of_rows.points.signum() {
            of_columns.points += of_rows.points.signum();
        }

        vec![
            of_columns,
            of_rows,
            self.by_repeated_names(),
            self.by_heading_of_rows(),
            self.by_properties(),
            self.by_words_of_tools(),
            self.by_header_rows(),
            self.by_shape(),
            clue(levels, "the columns differ in level far more than the rows do"),
        ]
    }

    fn by_names_of_columns(&self) -> Clue {
        let look = look_of(&self.column_names);
        let examples = some_of(&self.column_names, 2);
        clue(points_for_genes(look), format!("the columns are named like genes ({examples})"))
            .or_else(format!("the columns are named like samples ({examples})"))
    }

    /// Any of several columns may name the rows, so the most telling one counts.
    fn by_names_of_rows(&self) -> Clue {
        const ROWS_SAMPLED: usize = 60;

        let rows = spread_over(&self.table.body, ROWS_SAMPLED);
        let mut clearest = clue(0, "");
        for (place, &column) in self.naming.iter().enumerate() {
            let mut names: Vec<&str> = rows.iter().map(|row| row.cell(column)).collect();
            let examples = some_of(names.iter().take(2), 2);
            names.sort_unstable();
            names.dedup();
            let tells_rows_apart = place == 0 || 2 * names.len() > rows.len();
            let points = if tells_rows_apart { -points_for_genes(look_of(&names)) } else { 0 };
            if points.abs() > clearest.points.abs() {
                clearest = clue(points, format!("the rows are named like samples ({examples})"))
                    .or_else(format!("the rows are named like genes ({examples})"));
            }
        }
        clearest
    }

    /// Samples are often named by their class alone, but few genes share a name.
    fn by_repeated_names(&self) -> Clue {
        const ROWS_SAMPLED: usize = 300;

        let rows = &self.table.body[..self.table.body.len().min(ROWS_SAMPLED)];
        let repeat =
            |&at: &usize| 2 * HashSet::<&str>::from_iter(rows.iter().map(|row| row.cell(at))).len() <= rows.len();
        let is_headed_as_genes = self.naming.iter().any(|&at| vocabulary::names_features(&self.table.names[at]));
        clue(if self.naming.iter().all(repeat) && !is_headed_as_genes { 2 } else { 0 }, "the rows' names repeat")
    }

    /// The table's first cell is a weak clue, since it often says what the columns are.
    fn by_heading_of_rows(&self) -> Clue {
        for &column in &self.naming {
            let heading = &self.table.names[column];
            if vocabulary::names_features(heading) {
                return clue(-2, "").or_else(format!("the rows' names are headed \"{}\"", excerpt(heading)));
            }
            if vocabulary::names_samples(heading) {
                let is_the_corner = column == self.naming[0];
                return clue(
                    if is_the_corner { 2 } else { 4 },
                    format!("the rows' names are headed \"{}\"", excerpt(heading)),
                );
            }
        }
        clue(0, "")
    }

    fn by_properties(&self) -> Clue {
        let names = || {
            self.table
                .names
                .iter()
                .filter(|name| vocabulary::names_a_sample_property(name) && !is_named_by_a_tool(name))
        };
        let points_of = |name: &String| if vocabulary::could_describe_genes(name) { 1 } else { 2 };
        let points = names().map(points_of).sum::<i32>().min(4);
        clue(points, format!("some columns describe samples ({})", some_of(names(), 3)))
    }

    fn by_words_of_tools(&self) -> Clue {
        let names = Vec::from_iter(self.table.names.iter().map(String::as_str));
        let names = spread_over(&names, COLUMNS_SAMPLED);
        let of_tools = names.iter().filter(|name| is_named_by_a_tool(name)).count();
        // Among many genes, a few are named as measures are, such as TPM1 and CPM.
        let points = match (of_tools > 1 && 10 * of_tools > names.len(), 30 * of_tools > names.len()) {
            (true, _) => -3,
            (false, true) => -1,
            (false, false) => 0,
        };
        clue(points, "")
    }

    fn by_header_rows(&self) -> Clue {
        let labels = || self.table.sample_annotations.iter().map(|annotation| annotation.name.as_str());
        if labels().any(|label| vocabulary::names_a_sample_property(label) && !vocabulary::could_describe_genes(label))
        {
            return clue(-3, "");
        }
        match labels().find(|label| vocabulary::names_features(label)) {
            Some(label) => clue(2, format!("the header has a row \"{}\"", excerpt(label))),
            None => clue(-i32::from(labels().any(vocabulary::names_a_sample_property)), ""),
        }
    }

    /// Most studies have more genes than samples.
    fn by_shape(&self) -> Clue {
        let points_for = |many: usize, few: usize| match many {
            1000.. if many >= 5 * few => 3,
            100.. if many >= 3 * few => 2,
            20.. if many > few => 1,
            _ => 0,
        };
        let (columns, rows) = (self.numeric.len(), self.table.body.len());
        // Panels of a few proteins are measured in thousands of people or cells, so a tall table says less.
        let points = points_for(columns, rows) - if points_for(rows, columns) > 2 { 2 } else { 0 };
        clue(points, "there are more columns than rows").or_else("there are far more rows than columns")
    }
}

fn points_for_genes(look: Look) -> i32 {
    match look {
        Look::Accessions => 5,
        Look::KnownGenes => 3,
        Look::Substances => 2,
        Look::Symbols => 1,
        Look::Nothing => 0,
        Look::Numbered => -1,
        Look::Samples => -3,
    }
}

/// Whether the name is that of a statistic, a property of genes, or a sample's measure.
fn is_named_by_a_tool(name: &str) -> bool {
    let name = ColumnName::new(name);
    let is_a_measure = name.measure().is_some_and(|measure| measure.quantity.is_some());
    name.sure_annotation().is_some() || name.surely_means(Meaning::Summary) || (is_a_measure && !is_a_feature(&name))
}

/// A gene's column may name its measure too, as "IL6 (NPX)" does.
fn is_a_feature(name: &ColumnName) -> bool {
    super::looks::is_a_known_feature(&name.stem())
}
