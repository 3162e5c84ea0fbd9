//! Reads GCT 1.2 and 1.3.

use crate::error::{Error, Result};
use crate::ingest::InputOptions;
use crate::ingest::table::{Content, Grid, Layout, Row, guess_delimiter};
use crate::matrix::{Matrix, RowRole};
use crate::message::Messages;

/// In metadata, and only there, these mark a missing entry.
const MISSING_METADATA: [&str; 5] = ["-666", "-666.0", "na", "NA", "nan"];

/// The format and the sizes that the first two lines give.
struct Dimensions {
    format: &'static str,
    genes: usize,
    samples: usize,
    gene_fields: usize,
    sample_fields: usize,
}

pub(super) fn recognises(text: &str) -> bool {
    let first_cell = text.trim_start().split(['\n', '\t', ',', ';']).next().unwrap_or("");
    ["#1.2", "#1.3"].contains(&first_cell.trim().trim_matches('"'))
}

pub(super) fn read(text: &str, options: &InputOptions, messages: &mut Messages) -> Result<Matrix> {
    let delimiter = options.delimiter.unwrap_or_else(|| guess_delimiter(text, Content::Numbers));
    let grid = Grid::parse(text, delimiter)?.with_missing_words(&options.missing_words);
    let rows = grid.rows();
    let [version, size_line, header, rest @ ..] = &rows[..] else {
        return Err(Error::input("the GCT file ends before its header", "Fetch or export it again."));
    };

    let promised = dimensions(version, size_line)?;
    let (metadata, body) = rest.split_at(promised.sample_fields.min(rest.len()));
    let first_sample = 1 + promised.gene_fields;
    let (genes, samples) = (body.len(), header.extent().saturating_sub(first_sample));
    if (genes, samples) != (promised.genes, promised.samples) {
        let given = format!("{} genes and {} samples", promised.genes, promised.samples);
        let cause = format!("the size line gives {given}, but the table has {genes} and {samples}");
        return Err(wrong_size(cause, size_line));
    }

    let mut layout = Layout::with_samples_in(|at| at >= first_sample, promised.format, *header, body);
    for row in metadata {
        layout.annotate_samples(row.cell(0), |at| row.cell(at).to_owned());
        layout.skip(row.skipped_as(RowRole::Annotation, "sample metadata, by the size line"));
    }

    let mut matrix = layout.into_matrix(options, messages)?;
    let annotations = matrix.gene_annotations.iter_mut().chain(&mut matrix.sample_annotations);
    for text in annotations.flat_map(|annotation| &mut annotation.values) {
        if MISSING_METADATA.contains(&text.as_str()) {
            text.clear();
        }
    }
    Ok(matrix)
}

fn dimensions(version: &Row, size_line: &Row) -> Result<Dimensions> {
    let words = size_line.cells().flat_map(str::split_whitespace);
    let sizes: Option<Vec<usize>> = words.map(|word| Some(word.parse::<u32>().ok()? as usize)).collect();

    match (version.cell(0), sizes.as_deref()) {
        ("#1.2", Some(&[genes, samples])) => {
            Ok(Dimensions { format: "gct-1.2", genes, samples, gene_fields: 1, sample_fields: 0 })
        }
        ("#1.3", Some(&[genes, samples, gene_fields, sample_fields])) => {
            Ok(Dimensions { format: "gct-1.3", genes, samples, gene_fields, sample_fields })
        }
        _ => Err(wrong_size("the size line must hold two numbers in GCT 1.2, and four in GCT 1.3", size_line)),
    }
}

fn wrong_size(cause: impl std::fmt::Display, size_line: &Row) -> Error {
    Error::input(cause, "Correct the size line, or fetch the file again if it was cut short.").at_line(size_line.line)
}
