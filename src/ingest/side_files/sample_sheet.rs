//! Annotations of the samples, from a table of their own.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::cells::read_grid;
use super::keyed_table::KeyedTable;
use crate::error::{Error, Result};
use crate::ingest::Source;
use crate::ingest::table::{ColumnName, Content, Grid, Row};
use crate::matrix::{Annotation, NameIndex, as_in_r};
use crate::message::{Message, Messages};
use crate::words::{count, excerpt, plain, some_of};

/// The extensions of the files that instruments and aligners write for each sample, and that tools name columns by.
const RAW_FILES: [&str; 11] =
    [".bam", ".sam", ".raw", ".mzml", ".mzxml", ".d", ".wiff", ".cel", ".fcs", ".rcc", ".txt"];
/// The words that head a column about a sample's files or lanes, in which its lines may differ.
const WORDS_FOR_LANES: [&str; 11] =
    ["fastq", "fq", "file", "filename", "bam", "md", "lane", "run", "flowcell", "barcode", "index"];

/// `files` are those that the samples were read from, if each had its own.
pub(in crate::ingest) fn read_sample_sheet(
    source: &Source,
    samples: &[String],
    files: &[String],
    messages: &mut Messages,
) -> Result<Vec<Annotation>> {
    let file = &source.name;
    let index = NameIndex::new(samples, "sample");
    let aliases = Aliases::new(&index, files);
    let is_ours = |name: &str| index.has(aliases.ours(name));

    let mut grid = read_grid(source, Content::Text, &index, messages)?;
    if has_samples_in_columns(&grid, is_ours) {
        grid = transposed(&grid)?;
    }
    let table =
        KeyedTable::find_by(grid.rows(), 2, |name| usize::from(is_ours(name)) + usize::from(index.has_as_typed(name)));

    let listed: Vec<&str> = table.keys().map(|name| aliases.ours(name)).collect();
    let respelled = table.keys().zip(listed.iter().copied()).filter(|(theirs, ours)| theirs != ours);
    let (by_r, otherwise): (Vec<_>, Vec<_>) = respelled.partition(|&(theirs, ours)| differ_only_by_r(theirs, ours));
    if let Some((theirs, ours)) = otherwise.first() {
        let example = format!("{} to {}", excerpt(theirs), excerpt(ours));
        let text = format!("matched the names in {file} despite their spelling, as {example}");
        messages
            .push(Message::warning("names-matched-loosely", text).about(otherwise.iter().map(|(theirs, _)| theirs)));
    }
    if !by_r.is_empty() {
        let names = count(by_r.len(), "name");
        let text = format!("matched {names} of {file} that R's make.names() changed (a-1 to a.1)");
        messages.push(Message::note("names-changed-by-r", text).about(by_r.iter().map(|(theirs, _)| theirs)));
    }

    let rows = rows_of_each_sample(&table, &listed, &index, file, messages)?;
    check_agreement(&table, &rows).map_err(|error| error.in_file(file))?;
    let on_several_lines =
        Vec::from_iter(samples.iter().zip(&rows).filter(|(_, rows)| rows.len() > 1).map(|(name, _)| name));
    if let Some(first) = on_several_lines.first() {
        let text = format!("joined the lines of {file} that describe one sample, such as {}", excerpt(first));
        messages.push(Message::note("lanes-joined", text).about(on_several_lines));
    }
    let absent: Vec<&String> =
        samples.iter().zip(&rows).filter(|(_, rows)| rows.is_empty()).map(|(name, _)| name).collect();
    if !absent.is_empty() {
        let samples = count(absent.len(), "sample");
        let text = format!("{samples} of the matrix not in {file} ({})", some_of(&absent, 3));
        messages.push(Message::warning("samples-not-in-the-sheet", text).about(&absent));
    }

    let annotation = |(at, name): (usize, String)| {
        let texts: Vec<String> = rows.iter().map(|rows| Vec::from_iter(texts_in(at, rows)).join(";")).collect();
        let mut annotation = Annotation::of_cells(name, texts.iter().map(String::as_str));
        annotation.keep_order_of(table.body.iter().map(|row| row.cell(at)));
        table.with_numbers(annotation)
    };
    Ok(table.other_columns().into_iter().map(annotation).collect())
}

/// Whether a row has more of our names than any column.
fn has_samples_in_columns(grid: &Grid, is_ours: impl Fn(&str) -> bool) -> bool {
    let mut in_column: HashMap<usize, usize> = HashMap::new();
    let mut most_in_a_row = 0;
    for row in grid.rows() {
        let columns: Vec<usize> = (0..row.len()).filter(|&at| is_ours(row.cell(at))).collect();
        // A sheet may give a sample's name in several columns.
        let distinct: std::collections::HashSet<&str> = columns.iter().map(|&at| row.cell(at)).collect();
        most_in_a_row = most_in_a_row.max(distinct.len());
        for at in columns {
            *in_column.entry(at).or_default() += 1;
        }
    }
    most_in_a_row > in_column.into_values().max().unwrap_or(0)
}

fn transposed(grid: &Grid) -> Result<Grid> {
    let mut rows = grid.rows();
    rows.retain(|row| row.len() > 1);
    let width = rows.iter().map(Row::len).max().unwrap_or(0);
    // R leaves out the cell above the rows' names.
    let lacks_its_corner = |at: usize| at == 0 && rows[0].len() + 1 == width;

    let mut turned = Grid::default();
    turned.delimiter = grid.delimiter;
    for column in 0..width {
        let cell = |at: usize| match lacks_its_corner(at) {
            true => column.checked_sub(1).map_or("", |column| rows[at].cell(column)),
            false => rows[at].cell(column),
        };
        turned.push_row((0..rows.len()).map(cell), rows[0].line)?;
    }
    Ok(turned)
}

/// The samples under the other names that a sheet may give them.
struct Aliases<'a> {
    index: &'a NameIndex<'a>,
    /// The samples by the names that R's `make.names` gives them. An alias that several samples share leads to none.
    by_r_name: HashMap<String, Option<&'a str>>,
    /// The samples by the names of their files without extensions, such as "wt1" for "/data/wt1.mzML".
    by_file_stem: HashMap<String, Option<&'a str>>,
    /// The samples by their names without the measure, such as "c1" for "LFQ intensity c1".
    by_stem: HashMap<String, Option<&'a str>>,
}

impl<'a> Aliases<'a> {
    fn new(index: &'a NameIndex, files: &[String]) -> Self {
        let add = |aliases: &mut HashMap<String, Option<&'a str>>, alias: String, sample: &'a str| {
            let owner = aliases.entry(alias).or_insert(Some(sample));
            *owner = owner.filter(|&owner| owner == sample);
        };

        let (mut by_r_name, mut by_file_stem, mut by_stem) = (HashMap::new(), HashMap::new(), HashMap::new());
        for (at, sample) in index.names.iter().enumerate() {
            for path in [sample].into_iter().chain(files.get(at)) {
                for alias in path.split(['/', '\\']).chain([path.as_str()]) {
                    add(&mut by_r_name, as_in_r(alias), sample);
                }
                for alias in without_extensions(path.rsplit(['/', '\\']).next().unwrap_or(path)) {
                    add(&mut by_file_stem, as_in_r(alias), sample);
                }
            }
            let name = ColumnName::new(sample);
            if name.measure().is_some() && !name.stem().is_empty() {
                add(&mut by_stem, name.stem(), sample);
            }
        }
        Self { index, by_r_name, by_file_stem, by_stem }
    }

    /// The one sample that `name` can mean, or else `name` itself.
    fn ours<'n>(&'n self, name: &'n str) -> &'n str {
        if name.is_empty() || self.index.has_as_typed(name) {
            return name;
        }
        let in_r = as_in_r(name);
        let found = self
            .by_r_name
            .get(&in_r)
            .or_else(|| self.by_file_stem.get(&in_r))
            .or_else(|| self.by_stem.get(&plain(name)));
        found.copied().flatten().unwrap_or(name)
    }
}

/// The name without its last extension, then without the last two, and so on. A number after a dot is no extension.
fn without_extensions(name: &str) -> impl Iterator<Item = &str> {
    fn shorter(name: &str) -> Option<&str> {
        let (stem, extension) = name.rsplit_once('.')?;
        (!stem.is_empty() && extension.starts_with(char::is_alphabetic)).then_some(stem)
    }
    let is_a_file = |name: &&str| RAW_FILES.iter().any(|ending| name.to_lowercase().contains(ending));
    std::iter::successors(Some(name).filter(is_a_file).and_then(shorter), |name| shorter(name))
}

/// Whether `make.names` turns one name into the other. That is not so for `CD4+` and `CD4-`, though both become `CD4.`.
fn differ_only_by_r(one: &str, other: &str) -> bool {
    as_in_r(one) == other || as_in_r(other) == one
}

/// `listed` holds our name for each row of the table.
fn rows_of_each_sample<'a>(
    table: &KeyedTable<'a>,
    listed: &[&str],
    index: &NameIndex,
    file: &str,
    messages: &mut Messages,
) -> Result<Vec<Vec<Row<'a>>>> {
    let join = index.join(listed.iter().copied(), file, messages)?;
    let mut rows = vec![Vec::new(); index.names.len()];
    for (&row, name) in table.body.iter().zip(listed) {
        for &sample in join.places(name) {
            rows[sample].push(row);
        }
    }
    Ok(rows)
}

/// The different texts that a sample's lines have in a column.
fn texts_in<'a>(column: usize, rows: &[Row<'a>]) -> IndexSet<&'a str> {
    rows.iter().map(|row| row.cell(column)).filter(|text| !text.is_empty()).collect()
}

/// A sample that was sequenced in several lanes has a line for each. Those lines may differ only in what they say of
/// their lane, and in texts that no other line has, such as a file's size.
fn check_agreement(table: &KeyedTable, rows_of_samples: &[Vec<Row>]) -> Result<()> {
    let columns = table.other_columns();
    let is_about_lanes =
        |name: &str| ColumnName::new(name).words().any(|word| WORDS_FOR_LANES.contains(&plain(word).as_str()));
    let lists_lanes = columns.iter().any(|(_, name)| is_about_lanes(name));

    for (at, name) in columns.iter().filter(|(_, name)| !is_about_lanes(name)) {
        let Some(rows) = rows_of_samples.iter().find(|rows| texts_in(*at, rows).len() > 1) else { continue };
        let never_repeats = table.body.len() > rows.len() && texts_in(*at, &table.body).len() == table.body.len();
        if !(lists_lanes && never_repeats) {
            let (sample, texts) = (excerpt(rows[0].cell(table.key)), some_of(texts_in(*at, rows), 2));
            let cause = format!(
                "the sample \"{sample}\" is described twice, and its lines differ in {} ({texts})",
                excerpt(name)
            );
            return Err(
                Error::input(cause, "Keep one line for each sample, or make its lines agree.").at_line(rows[1].line)
            );
        }
    }
    Ok(())
}
