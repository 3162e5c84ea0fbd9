//! Reads GEO DataSets in the SOFT format.

use indexmap::IndexMap;

use crate::error::{Error, Result};
use crate::ingest::table::{Grid, Layout, Row};
use crate::ingest::{Delimiter, InputOptions};
use crate::matrix::{Matrix, Quantity};
use crate::message::Messages;

const BEGIN: &str = "!dataset_table_begin";
const END: &str = "!dataset_table_end";
const SAMPLE_PREFIX: &str = "GSM";

/// Samples that share a level of one factor.
#[derive(Default)]
struct Subset<'a> {
    factor: &'a str,
    level: &'a str,
    samples: Vec<&'a str>,
}

pub(super) fn recognises(text: &str) -> bool {
    ["^DATABASE", "^DATASET", "^SERIES", "^PLATFORM", "^SAMPLE"]
        .iter()
        .any(|start| text.trim_start().starts_with(start))
}

pub(super) fn read(text: &str, options: &InputOptions, messages: &mut Messages) -> Result<Matrix> {
    if !text.lines().any(|line| line.starts_with("^DATASET")) {
        let cause = "this SOFT file describes a series, a platform or a sample, and is no GEO DataSet";
        return Err(Error::input(cause, "Download the series matrix file of the same series, or a GDS file."));
    }

    let grid = Grid::parse(text, Delimiter::Tab)?.with_missing_words(&options.missing_words);
    let rows = grid.rows();
    let marker = |name: &str| rows.iter().position(|row| row.cell(0) == name);
    let Some((begin, end)) = marker(BEGIN).zip(marker(END)).filter(|(begin, end)| begin + 1 < *end) else {
        let cause = format!("the GEO DataSet has no table that ends with {END}, so the download was cut short");
        return Err(Error::input(cause, "Download it again.").at_line(rows.last().map_or(1, |row| row.line)));
    };

    let (preamble, header, body) = (&rows[..begin], rows[begin + 1], &rows[begin + 2..end]);
    let mut layout =
        Layout::with_samples_in(|at| header.cell(at).starts_with(SAMPLE_PREFIX), "geo-dataset", header, body);
    add_titles(&mut layout, header, preamble);
    add_subsets(&mut layout, header, preamble);

    let mut matrix = layout.into_matrix(options, messages)?;
    matrix.origin.quantity = Some(Quantity::Intensities);
    Ok(matrix)
}

fn entries<'a>(preamble: &[Row<'a>]) -> impl Iterator<Item = (&'a str, &'a str)> {
    preamble.iter().filter_map(|row| row.cell(0).split_once(" = "))
}

/// Takes the samples' titles from lines such as `#GSM1 = Value for GSM1: liver 1; src: liver`.
fn add_titles(layout: &mut Layout, header: Row, preamble: &[Row]) {
    let mut titles: IndexMap<&str, &str> = IndexMap::new();
    for (key, text) in entries(preamble) {
        if let Some((sample, (_, title))) = key.strip_prefix('#').zip(text.split_once(": ")) {
            titles.insert(sample, title.split("; src:").next().unwrap_or(title));
        }
    }

    if titles.keys().any(|name| name.starts_with(SAMPLE_PREFIX)) {
        layout.annotate_samples("title", |at| titles.get(header.cell(at)).copied().unwrap_or("").to_owned());
    }
}

fn add_subsets(layout: &mut Layout, header: Row, preamble: &[Row]) {
    let mut subsets: Vec<Subset> = Vec::new();
    for (key, text) in entries(preamble) {
        match (key, subsets.last_mut()) {
            ("^SUBSET", _) => subsets.push(Subset::default()),
            ("!subset_type", Some(subset)) => subset.factor = text,
            ("!subset_description", Some(subset)) => subset.level = text,
            ("!subset_sample_id", Some(subset)) => subset.samples = text.split(',').map(str::trim).collect(),
            _ => {}
        }
    }

    let mut by_factor: IndexMap<&str, Vec<&Subset>> = IndexMap::new();
    for subset in &subsets {
        by_factor.entry(subset.factor).or_default().push(subset);
    }
    for (factor, subsets) in by_factor {
        layout.annotate_samples(factor, |at| {
            let own = subsets.iter().filter(|subset| subset.samples.contains(&header.cell(at)));
            own.map(|subset| subset.level).collect::<Vec<_>>().join("; ")
        });
    }
}
