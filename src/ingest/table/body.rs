//! Which of the rows under the header are genes.

use super::Row;
use super::dialects::{cluster, htseq};
use super::shape::RowShape;
use crate::matrix::{RowRole, SkippedRow};
use crate::message::{Message, Messages};
use crate::words::{count, excerpt, some_of};

pub(super) fn genes_among<'a>(
    rows: &[Row<'a>],
    shape: &RowShape,
    skipped: &mut Vec<SkippedRow>,
    messages: &mut Messages,
) -> Vec<Row<'a>> {
    let (settings, rows) = rows.split_at(rows.iter().take_while(|row| cluster::is_sample_row(row)).count());
    skipped.extend(settings.iter().map(|row| row.skipped_as(RowRole::Header, "a setting of Cluster or TreeView")));
    let rows = without_footnotes(rows, skipped, messages);

    let mut genes = Vec::with_capacity(rows.len());
    let mut counters = Vec::new();
    for row in rows {
        if let Some(counter) = htseq::counter_in(row) {
            counters.push(counter);
            skipped
                .push(SkippedRow { text: counter.to_owned(), ..row.skipped_as(RowRole::Counter, "reads of no gene") });
        } else if is_a_comment(row, shape) {
            skipped.push(row.skipped_as(RowRole::Comment, "starts with #"));
        } else {
            genes.push(*row);
        }
    }

    if !counters.is_empty() {
        let rows = count(counters.len(), "row");
        let text = format!("skipped {rows} of reads that belong to no gene ({})", some_of(&counters, 2));
        messages.push(Message::note("counters-skipped", text).about(&counters));
    }
    if let Some(row) = genes.iter().find(|row| row.starts_like_a_comment()) {
        let text = format!("line {} starts with # but holds values, so it is read as a gene", row.line);
        messages.push(Message::warning("gene-like-a-comment", text).about([row.first_text()]));
    }
    genes
}

/// Whether the row is a comment. Starting with `#` is not enough, since an id may do so too.
fn is_a_comment(row: &Row, shape: &RowShape) -> bool {
    let is_an_id_alone = || row.len() == shape.width && row.filled() == 1 && !row.cell(0).contains(' ');
    row.starts_like_a_comment() && !shape.holds_values(row) && !is_an_id_alone()
}

/// A footnote is a sentence alone on its line, under a table whose ids are no sentences.
fn without_footnotes<'r, 'a>(
    rows: &'r [Row<'a>],
    skipped: &mut Vec<SkippedRow>,
    messages: &mut Messages,
) -> &'r [Row<'a>] {
    const LEAST_WORDS: usize = 3;
    let is_a_sentence =
        |text: &str| text.split(' ').filter(|word| word.contains(char::is_alphabetic)).count() >= LEAST_WORDS;
    let is_a_footnote =
        |row: &&Row| row.filled() == 1 && !row.starts_like_a_comment() && is_a_sentence(row.first_text());

    let (genes, footnotes) = rows.split_at(rows.len() - rows.iter().rev().take_while(is_a_footnote).count());
    let Some(first) = footnotes.first() else { return rows };
    if genes.is_empty() || genes.iter().any(|row| is_a_sentence(row.first_text())) {
        return rows;
    }

    let lines = count(footnotes.len(), "line");
    let text = format!("skipped {lines} of notes under the table, from \"{}\"", excerpt(first.first_text()));
    messages.push(Message::warning("footnotes-skipped", text).about(footnotes.iter().map(Row::first_text)));
    skipped.extend(footnotes.iter().map(|row| row.skipped_as(RowRole::Note, "a sentence alone under the table")));
    genes
}
