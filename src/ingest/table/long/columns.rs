//! Which columns of a long table hold the gene, the sample and the value.

use std::cmp::Reverse;

use super::levels::Levels;
use crate::error::{Error, Result};
use crate::ingest::InputOptions;
use crate::ingest::table::header::Table;
use crate::ingest::table::looks::{Look, look_of};
use crate::ingest::table::name::{ColumnName, series_of};
use crate::ingest::table::tally::Tally;
use crate::ingest::table::vocabulary;
use crate::matrix::{Duplicates, find_named};
use crate::words::{excerpt, plain};

/// A table with more columns of numbers than this is not searched for the long form.
const MOST_NUMERIC_COLUMNS: usize = 30;
const FEW_NUMERIC_COLUMNS: usize = 8;
const MOST_COLUMNS: usize = 80;
/// The rows must fill at least one in this many of the cells of genes by samples.
const SPARSEST: usize = 2;
const WORDS_FOR_VALUES: [&str; 7] = ["value", "values", "expression", "expr", "exprs", "level", "expressionvalue"];
/// A qPCR's other columns are all computed from these.
const WORDS_FOR_CYCLES: [&str; 3] = ["ct", "cq", "cp"];

/// The columns that turn a long table into a matrix.
pub(super) struct LongColumns {
    pub gene: usize,
    /// Together, these columns name the sample.
    pub sample: Vec<usize>,
    pub value: usize,
    /// Whether any of the columns was chosen without the user's saying so.
    pub is_guessed: bool,
}

pub(super) fn as_stated(
    table: &Table,
    tallies: &[Tally],
    gene: &str,
    sample: &[String],
    value: &str,
    options: &InputOptions,
) -> Result<LongColumns> {
    let find = |wanted: &str| find_named(&table.names, wanted, "column");
    let sample: Vec<usize> = sample.iter().map(|wanted| find(wanted)).collect::<Result<_>>()?;
    let mut long = LongColumns { gene: find(gene)?, sample, value: find(value)?, is_guessed: false };
    if long.gene == long.value || long.sample.contains(&long.gene) || long.sample.contains(&long.value) {
        return Err(Error::usage("`--long` names a column twice", "Give it as GENE,SAMPLE,VALUE."));
    }

    // The user may well have forgotten to name a column of replicates, so it is added here.
    if options.duplicates == Duplicates::Keep {
        let others = (0..table.names.len()).filter(|&at| at != long.gene && at != long.value);
        let labels: Vec<usize> = others.filter(|&at| could_label_samples(at, table, tallies)).collect();
        if let Some(completed) = completed(long.gene, &long.sample, &labels, table) {
            long.is_guessed = completed != long.sample;
            long.sample = completed;
        }
    }
    Ok(long)
}

/// A plate may have one sample's name under several conditions, which a further column then gives. Such wells must not be
/// averaged. That column splits most sets of like wells, and leaves each part with nearly all the genes.
pub(super) fn add_what_tells_wells_apart(long: &mut LongColumns, table: &Table) {
    const LEAST_SHARE_FILLED: f64 = 0.8;
    let body = &table.body;
    let genes = Levels::of(&[long.gene], body).len();
    let names_a_well =
        |at: usize| ["well", "pos", "row", "col"].iter().any(|word| plain(&table.names[at]).starts_with(word));

    for column in (0..table.names.len()).filter(|&at| at != long.value && !names_a_well(at)) {
        let samples = Levels::of(&long.sample, body);
        let cells = samples.split_by(long.gene, body);
        let (more_samples, more_cells) = (samples.split_by(column, body).len(), cells.split_by(column, body).len());
        let share_filled = |cells: usize, samples: usize| cells as f64 / (genes * samples) as f64;
        let stays_filled =
            share_filled(more_cells, more_samples) >= LEAST_SHARE_FILLED * share_filled(cells.len(), samples.len());
        if 2 * more_cells >= 3 * cells.len() && stays_filled && genes > 1 {
            long.sample.push(column);
        }
    }
}

pub(super) fn guess(table: &Table, tallies: &[Tally], options: &InputOptions) -> Result<Option<LongColumns>> {
    let width = table.names.len();
    let numeric = tallies.iter().filter(|tally| tally.is_numeric()).count();
    if !(3..=MOST_COLUMNS).contains(&width) || numeric > MOST_NUMERIC_COLUMNS || table.body.len() < 4 {
        return Ok(None);
    }
    // Hashing every column of a wide table would be a waste.
    if numeric > FEW_NUMERIC_COLUMNS && !table.names.iter().any(|name| vocabulary::names_samples(name)) {
        return Ok(None);
    }
    let Some((gene, genes)) = gene_column(table, tallies, options)? else { return Ok(None) };

    let varies_within_genes = |&at: &usize| at != gene && !genes.determine(at, &table.body);
    let (mut labels, numbers): (Vec<usize>, Vec<usize>) = (0..width)
        .filter(varies_within_genes)
        .partition(|&at| could_label_samples(at, table, tallies) || crosses(at, &genes, table));
    labels.sort_by_key(|&at| !vocabulary::names_samples(&table.names[at]));

    // Some reports repeat a protein's value for each of its peptides or fragments.
    let plain = plainly_long(gene, &labels, &numbers, table, options);
    if let Some(long) = plain.as_ref().ok().and_then(Option::as_ref) {
        let cells = Levels::of(&[gene, long.sample[0]], &table.body);
        if cells.len() < table.body.len() && cells.determine(long.value, &table.body) {
            return plain;
        }
    }

    let suffices = |&label: &usize| completed(gene, &[label], &[], table);
    let Some(sample) = labels.iter().find_map(suffices).or_else(|| completed(gene, &[], &labels, table)) else {
        return plain?.map(|long| accept_only_replicate_wells(long, table, options)).transpose();
    };

    let samples = Levels::of(&sample, &table.body);
    let is_a_value = |&at: &usize| {
        let is_annotation = ColumnName::new(&table.names[at]).sure_annotation().is_some();
        let is_row_numbers = vocabulary::names_row_numbers(&table.names[at]) && at == 0 && table.has_header;
        tallies[at].is_numeric() && !is_annotation && !is_row_numbers && !samples.determine(at, &table.body)
    };
    let values: Vec<usize> = numbers.into_iter().filter(is_a_value).collect();
    let value = value_column(&values, table, options)?;
    Ok(value.map(|value| LongColumns { gene, sample, value, is_guessed: true }))
}

/// Finds the column of genes among those whose texts repeat. It prefers one that is headed or looks like genes, and then
/// the one with the most different texts.
fn gene_column(table: &Table, tallies: &[Tally], options: &InputOptions) -> Result<Option<(usize, Levels)>> {
    let stated = options.id_column.as_ref().map(|wanted| find_named(&table.names, wanted, "column")).transpose()?;
    let names_samples = |at: usize| vocabulary::names_samples(&table.names[at]);
    let names_genes = |at: usize| vocabulary::names_ids(&table.names[at]) && !names_samples(at);
    let rows = table.body.len();

    let mut repeating = Vec::new();
    let mut has_a_name_for_each_row = false;
    for at in (0..table.names.len()).filter(|&at| tallies[at].is_textual() || names_genes(at) || names_samples(at)) {
        let levels = Levels::of(&[at], &table.body);
        has_a_name_for_each_row |= levels.len() == rows;
        if levels.len() > 1 && 3 * levels.len() <= 2 * rows {
            repeating.push((at, levels));
        }
    }

    // A plate's wells name its rows too, but its columns of samples and targets leave no doubt.
    let has_both =
        repeating.iter().any(|&(at, _)| names_genes(at)) && repeating.iter().any(|&(at, _)| names_samples(at));
    if has_a_name_for_each_row && !has_both {
        return Ok(None);
    }

    let is_about_samples = |at: usize| names_samples(at) || vocabulary::names_a_sample_property(&table.names[at]);
    repeating.retain(|&(at, _)| stated.map_or(!is_about_samples(at), |stated| at == stated));
    let fitness = |(at, levels): &(usize, Levels)| {
        let name = &table.names[*at];
        // R's pivot_longer() calls the column of the former headings "name".
        let is_headed_so = (vocabulary::names_features(name), names_genes(*at) && name != "name");
        let texts: Vec<&str> = levels.first_rows.iter().map(|&row| table.body[row].cell(*at)).collect();
        (is_headed_so, look_of(&texts) > Look::Samples, levels.len(), Reverse(*at))
    };
    Ok(repeating.into_iter().max_by_key(fitness))
}

/// Whether the column holds words, or numbers under a name such as "replicate".
fn could_label_samples(column: usize, table: &Table, tallies: &[Tally]) -> bool {
    let name = &table.names[column];
    tallies[column].is_textual() || vocabulary::names_samples(name) || vocabulary::names_a_sample_property(name)
}

/// Whether every gene has the same few numbers in this column, each once, as it has for the times of a series.
fn crosses(column: usize, genes: &Levels, table: &Table) -> bool {
    let rows = table.body.len();
    genes.len() * Levels::of(&[column], &table.body).len() == rows && genes.split_by(column, &table.body).len() == rows
}

/// Adds as many `labels` to `sample` as it takes to give each gene one row for each sample. It gives None if they are
/// not enough.
fn completed(gene: usize, sample: &[usize], labels: &[usize], table: &Table) -> Option<Vec<usize>> {
    let body = &table.body;
    let genes = Levels::of(&[gene], body).len();
    let is_dense = |columns: &[usize]| {
        let samples = Levels::of(columns, body).len();
        samples < body.len() && genes.saturating_mul(samples) <= SPARSEST * body.len()
    };

    let mut sample = sample.to_vec();
    let mut cells = Levels::of(&[&[gene], &sample[..]].concat(), body);
    for &label in labels {
        let split = cells.split_by(label, body);
        if split.len() > cells.len() && is_dense(&[&sample[..], &[label]].concat()) {
            sample.push(label);
            cells = split;
        }
    }
    (cells.len() == body.len() && is_dense(&sample)).then_some(sample)
}

/// The column of values. There is none if the columns are several samples, since the table is then wide after all.
fn value_column(values: &[usize], table: &Table, options: &InputOptions) -> Result<Option<usize>> {
    let name = |at: usize| ColumnName::new(&table.names[at]);
    let is_a_series = |&at: &usize| {
        let is_sibling = |&other: &usize| other != at && series_of(name(other).text) == series_of(name(at).text);
        values.iter().any(is_sibling)
    };
    if values.is_empty() || values.iter().any(is_a_series) {
        return Ok(None);
    }

    if let Some(wanted) = &options.measure {
        let names: Vec<&str> = values.iter().map(|&at| name(at).text).collect();
        let by_words = || values.iter().position(|&at| name(at).contains(wanted));
        return Ok(Some(values[find_named(&names, wanted, "measure").or_else(|error| by_words().ok_or(error))?]));
    }
    if let [only] = values {
        return Ok(Some(*only));
    }

    let rank = |at: usize| match name(at).measure() {
        _ if names_cycles(name(at).text) => Some(u8::MAX),
        Some(measure) if name(at).stem().is_empty() => Some(measure.rank),
        _ => WORDS_FOR_VALUES.contains(&plain(name(at).text).as_str()).then_some(vocabulary::RANK_OF_PLAIN_VALUES),
    };
    Ok(values.iter().copied().filter(|&at| rank(at).is_some()).max_by_key(|&at| (rank(at), Reverse(at))))
}

pub(super) fn names_cycles(name: &str) -> bool {
    WORDS_FOR_CYCLES.contains(&plain(name).as_str())
}

/// The columns of a table that has one headed as samples and one as values, however often a gene stands in a sample.
fn plainly_long(
    gene: usize,
    labels: &[usize],
    numbers: &[usize],
    table: &Table,
    options: &InputOptions,
) -> Result<Option<LongColumns>> {
    let sample = labels.first().filter(|&&at| vocabulary::names_samples(&table.names[at]));
    let Some(&sample) = sample else { return Ok(None) };
    Ok(value_column(numbers, table, options)?.map(|value| LongColumns {
        gene,
        sample: vec![sample],
        value,
        is_guessed: true,
    }))
}

/// Several values for a gene in one sample are usual in a qPCR. In any other table, the user must say how to merge them.
fn accept_only_replicate_wells(long: LongColumns, table: &Table, options: &InputOptions) -> Result<LongColumns> {
    if names_cycles(&table.names[long.value]) || options.duplicates != Duplicates::Keep {
        return Ok(long);
    }
    let columns = [long.gene, long.sample[0], long.value].map(|at| excerpt(&table.names[at])).join(",");
    let cause = "the table has its samples in a column, but not one row for each gene and sample";
    let remedy = format!(
        "Give `--long` \"{columns}\", with `--duplicates mean` or sum if a gene has several values in a sample."
    );
    Err(Error::input(cause, remedy))
}
