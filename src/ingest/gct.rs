//! GCT 1.2 and 1.3.

use super::grid::{self, Content, Grid};
use super::layout::Layout;
use super::{InputOptions, Matrix};
use crate::error::{Error, Result};

pub(super) fn looks_like(text: &str) -> bool {
    let first = text.trim_start().split(['\n', '\t', ',', ';']).next().unwrap_or("");
    ["#1.2", "#1.3"].contains(&first.trim().trim_matches('"'))
}

pub(super) fn read(text: &str, options: &InputOptions, warnings: &mut Vec<String>) -> Result<Matrix> {
    let grid = Grid::parse(text, options.delimiter.unwrap_or_else(|| grid::guess_delimiter(text, Content::Numbers)))?;
    let rows = grid.rows();
    let [version, size_line, header, rest @ ..] = &rows[..] else {
        return Err(Error::input("the GCT file ends before its header", "Fetch or export it again."));
    };
    let wrong_size = |cause: String| {
        Error::input(cause, "Correct the size line, or fetch the file again if it was cut short.")
            .at_line(size_line.line)
    };
    let sizes: Option<Vec<u32>> =
        size_line.cells().flat_map(str::split_whitespace).map(|size| size.parse().ok()).collect();
    let (format, sizes) = match (version.cell(0), sizes.as_deref()) {
        ("#1.2", Some(&[genes, samples])) => ("gct-1.2", [genes, samples, 1, 0]),
        ("#1.3", Some(&[genes, samples, gene_fields, sample_fields])) => {
            ("gct-1.3", [genes, samples, gene_fields, sample_fields])
        }
        _ => return Err(wrong_size("the size line must hold two numbers in GCT 1.2, and four in GCT 1.3".to_owned())),
    };
    let [genes, samples, gene_fields, sample_fields] = sizes.map(|size| size as usize);
    let (metadata, body) = rest.split_at(sample_fields.min(rest.len()));
    let found = (body.len(), header.extent().saturating_sub(1 + gene_fields));
    if found != (genes, samples) {
        return Err(wrong_size(format!(
            "the size line gives {genes} genes and {samples} samples, but the table has {} and {}",
            found.0, found.1
        )));
    }
    let mut layout = Layout::fixed(format, *header, 1 + gene_fields, body);
    for row in metadata {
        // In metadata, and only there, -666 marks a missing entry.
        layout.annotate_samples(row.cell(0), |at| {
            Some(row.cell(at)).filter(|&cell| cell != "-666").unwrap_or("").to_owned()
        });
    }
    layout.into_matrix(options, warnings)
}
