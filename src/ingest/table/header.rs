//! Finds the header and the genes among titles and comments.

mod extent;
mod names;

use super::dialects::{self, cuffdiff, feature_counts, perseus, star};
use super::shape::RowShape;
use super::{Grid, Row, body};
use crate::error::Result;
use crate::ingest::{Delimiter, InputOptions};
use crate::matrix::{Annotation, RowRole, SkippedRow};
use crate::words::{count, excerpt};
use names::Headings;

/// The rows of genes, and the names above them.
pub(super) struct Table<'a> {
    /// The name of each column. Without a header, all names are empty.
    pub names: Vec<String>,
    pub has_header: bool,
    /// The annotations that further header rows give. Each has a text for every column.
    pub sample_annotations: Vec<Annotation>,
    pub body: Vec<Row<'a>>,
    pub skipped: Vec<SkippedRow>,
    pub first_line: usize,
    pub delimiter: Option<Delimiter>,
    /// The known tool that wrote the table.
    pub dialect: Option<&'static str>,
}

impl<'a> Table<'a> {
    pub fn find(grid: &'a Grid, options: &InputOptions, warnings: &mut Vec<String>) -> Result<Self> {
        let rows = grid.rows();
        let shape = RowShape::usual_among(&rows)?;
        let top = shape.top_of(&rows);
        feature_counts::refuse_summary(&rows[top..])?;
        cuffdiff::refuse_tests(&rows[top], options)?;

        let extent = extent::find(&rows, top, &shape, options, warnings)?;
        let (header, rest) = (&rows[extent.clone()], &rows[extent.end..]);
        let mut skipped = skip_titles(&rows[..extent.start], warnings);
        let body = body::genes_among(rest, &shape, &mut skipped, warnings);

        let mut headings = Headings::of(header, &body, &shape, &mut skipped);
        if options.header_rows.is_none() {
            warnings.extend(headings.warning.take());
        }
        let is_star = star::name_the_strands(rest, &mut headings.names);
        headings.sample_annotations.extend(perseus::sample_annotations(rest, headings.names.len()));
        skipped.sort_by_key(|row| row.line);

        Ok(Self {
            names: headings.names,
            has_header: !header.is_empty(),
            sample_annotations: headings.sample_annotations,
            body,
            skipped,
            first_line: rows[top].line,
            delimiter: grid.delimiter,
            dialect: if is_star { Some("star") } else { dialects::recognise(rows[top], &rows[top + 1..]) },
        })
    }
}

fn skip_titles(rows: &[Row], warnings: &mut Vec<String>) -> Vec<SkippedRow> {
    let titles: Vec<&Row> = rows.iter().filter(|row| !row.starts_like_a_comment()).collect();
    if let Some(title) = titles.first() {
        let lines = count(titles.len(), "title line");
        warnings.push(format!("skipped {lines} above the table, from \"{}\"", excerpt(title.first_text())));
    }

    let skip = |row: &Row| match row.starts_like_a_comment() {
        true => row.skipped_as(RowRole::Comment, "starts with #"),
        false => row.skipped_as(RowRole::Title, "above the table, and does not span its columns"),
    };
    rows.iter().map(skip).collect()
}
