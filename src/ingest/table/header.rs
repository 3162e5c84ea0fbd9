//! Finds the header and the genes among titles and comments.

mod extent;
mod names;
mod stepped;
mod strays;

use super::dialects::{self, cuffdiff, feature_counts, perseus, star};
use super::line::spread_over;
use super::properties::{Genes, LINES_SEARCHED, warning_of_doubtful_genes};
use super::shape::RowShape;
use super::{Grid, Row, body};
use crate::error::Result;
use crate::ingest::{Delimiter, InputOptions};
use crate::matrix::{Annotation, RowRole, SamplesIn, SkippedRow};
use crate::message::{Message, Messages};
use crate::words::{count, excerpt, plain, some_of};
pub(in crate::ingest) use extent::NO_HEADER;
use names::Headings;

/// The rows of genes, and the names above them.
#[derive(Clone)]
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
    /// The header shows that this many columns, from the first, describe the genes.
    pub columns_about_genes: usize,
    guessed: Guessed<'a>,
}

/// What was guessed about the rows. How the user is told depends on whether they turn out to be genes or samples.
#[derive(Clone, Default)]
struct Guessed<'a> {
    /// The first and the last line of a header of several rows, and the number of its rows.
    header: Option<(usize, usize, usize)>,
    annotations_in_the_header: Vec<String>,
    /// The labels of the annotations that stand apart from the header.
    strays: Vec<&'a str>,
    /// The labels of the first and the last row of the body.
    outermost: Vec<&'a str>,
}

impl<'a> Table<'a> {
    /// A table with this header, lined up with the rows `below` it. Its body is still empty.
    pub fn under(header: Row<'a>, below: &[Row]) -> Self {
        let names = RowShape::usual_among(below)
            .map_or_else(|_| header.cells().collect(), |shape| names::lined_up(header, below, &shape));
        Self {
            names: names.into_iter().map(str::to_owned).collect(),
            has_header: true,
            sample_annotations: Vec::new(),
            body: Vec::new(),
            skipped: Vec::new(),
            first_line: header.line,
            delimiter: header.delimiter(),
            dialect: None,
            columns_about_genes: 0,
            guessed: Guessed::default(),
        }
    }

    pub fn find(grid: &'a Grid, options: &InputOptions, messages: &mut Messages) -> Result<Self> {
        let rows = grid.rows();
        let mut shape = RowShape::usual_among(&rows)?;
        let top = shape.top_of(&rows);
        feature_counts::refuse_summary(&rows[top..])?;
        cuffdiff::refuse_tests(&rows[top], options)?;

        let step = stepped::last_row(&rows, top, shape.width).filter(|_| options.header != Some(false));
        let columns_about_genes = step.map_or(0, |step| rows[step].extent());
        shape.numeric.retain(|&column| column >= columns_about_genes);

        let genes = Genes::among(&shape.lines_of(&spread_over(&rows[top + 1..], LINES_SEARCHED)));
        let extent = match step.filter(|_| options.header_rows.is_none()) {
            Some(step) => top..step + 1,
            None => extent::find(&rows, top, &shape, &genes, options, messages)?,
        };
        let (header, rest) = (&rows[extent.clone()], &rows[extent.end..]);
        let mut skipped = skip_titles(&rows[..extent.start], messages);
        let mut body = body::genes_among(rest, &shape, &mut skipped, messages);

        let mut headings = Headings::of(header, &body, &shape, &mut skipped);
        let mut guessed = Guessed::default();
        if let Some(step) = step {
            headings
                .names
                .splice(..columns_about_genes, rows[step].cells().take(columns_about_genes).map(str::to_owned));
        } else if options.header_rows.is_none() {
            guessed.header =
                headings.has_several_rows.then(|| (header[0].line, header[header.len() - 1].line, header.len()));
            guessed.annotations_in_the_header =
                headings.sample_annotations.iter().map(|one| one.name.clone()).collect();
            for row in strays::take_out(&mut body, &genes, &shape) {
                let cells = (0..headings.names.len()).map(|column| row.cell(column));
                headings.sample_annotations.push(Annotation::of_cells(shape.label_of(&row), cells));
                skipped.push(
                    row.skipped_as(RowRole::Annotation, "stands apart from the header, but annotates the columns"),
                );
                guessed.strays.push(shape.label_of(&row));
            }
            let ends = body.first().into_iter().chain(body.last().filter(|_| body.len() > 1));
            guessed.outermost = ends.map(|row| shape.label_of(row)).collect();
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
            columns_about_genes,
            guessed,
        })
    }

    /// Tells the user which rows were taken for annotations of the columns.
    pub fn warnings_for(&self, samples_in: SamplesIn) -> Messages {
        let Guessed { header, annotations_in_the_header, strays, outermost } = &self.guessed;
        let columns = if samples_in == SamplesIn::Columns { "samples" } else { "genes" };
        let mut messages = Messages::default();
        if let Some((first, last, rows)) = header {
            let mut text = format!("lines {first} to {last} are read as a header of {}", count(*rows, "row"));
            if !annotations_in_the_header.is_empty() {
                text += &format!(" that annotates the {columns} ({})", some_of(annotations_in_the_header, 5));
            }
            text += "; `--header-rows` sets another number";
            messages.push(Message::warning("header-of-several-rows", text).about(annotations_in_the_header));
        }
        if !strays.is_empty() {
            let (rows, names) = (count(strays.len(), "row"), some_of(strays, 5));
            let text = format!(
                "read {rows} outside the header as annotations of the {columns} ({names}); \
                 with `--header-rows`, only the header annotates them"
            );
            messages.push(Message::warning("rows-as-annotations", text).about(strays));
        }
        if samples_in == SamplesIn::Columns {
            messages.extend(warning_of_doubtful_genes(outermost, "`--header-rows` makes the first rows annotations"));
        }
        messages
    }

    /// Whether these columns are named as the rows are, as in a table of correlations. R may have put an X before a name.
    pub fn mirrors_its_rows(&self, columns: &[usize]) -> bool {
        let is_the_same =
            |(&column, row): (&usize, &Row)| plain(&self.names[column]).ends_with(&plain(row.first_text()));
        columns.len() == self.body.len() && columns.len() > 2 && columns.iter().zip(&self.body).all(is_the_same)
    }
}

fn skip_titles(rows: &[Row], messages: &mut Messages) -> Vec<SkippedRow> {
    let titles: Vec<&Row> = rows.iter().filter(|row| !row.starts_like_a_comment()).collect();
    if let Some(title) = titles.first() {
        let lines = count(titles.len(), "title line");
        let text = format!("skipped {lines} above the table, from \"{}\"", excerpt(title.first_text()));
        messages.push(Message::warning("titles-skipped", text).about(titles.iter().map(|title| title.first_text())));
    }

    let skip = |row: &Row| match row.starts_like_a_comment() {
        true => row.skipped_as(RowRole::Comment, "starts with #"),
        false => row.skipped_as(RowRole::Title, "above the table, and does not span its columns"),
    };
    rows.iter().map(skip).collect()
}
