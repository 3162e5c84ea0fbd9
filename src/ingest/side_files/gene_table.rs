//! Annotations of the genes, from a table of their own.

use super::cells::read_grid;
use super::genome_features;
use super::keyed_table::KeyedTable;
use crate::error::{Error, Result};
use crate::ingest::Source;
use crate::ingest::table::{Content, Row};
use crate::matrix::{Annotation, Join, NameIndex, is_missing_word, split_groups};
use crate::message::{Level, Message, Messages};
use crate::words::{count, some_of};

/// No database knows every gene of a count table, so from this size on a few gaps are no cause for a warning.
const GENES_OF_A_GENOME: usize = 5000;
const USUAL_PERCENT_ABSENT: usize = 20;

pub(in crate::ingest) fn read_gene_table(
    source: &Source,
    genes: &NameIndex,
    messages: &mut Messages,
) -> Result<Vec<Annotation>> {
    let grid = match genome_features::Dialect::of(source) {
        Some(dialect) => genome_features::read_as_a_table(source, dialect, genes, messages)?,
        None => read_grid(source, Content::Text, genes, messages)?,
    };
    let table = KeyedTable::find(grid.rows(), 2, genes);

    // Such a table usually covers the genome, so its genes that the matrix lacks need no warning.
    let join = genes.join(table.keys(), &source.name, &mut Messages::default())?;
    let matched = table.keys().filter(|key| !join.places(key).is_empty());
    messages.extend(genes.remarks_on_spellings(matched, &source.name));

    let rows_of = rows_of_each(&table, &join, genes);
    let absent: Vec<&String> =
        genes.names.iter().zip(&rows_of).filter(|(_, rows)| rows.is_empty()).map(|(id, _)| id).collect();
    if !absent.is_empty() {
        let level = if is_a_usual_gap(absent.len(), genes.names.len()) { Level::Note } else { Level::Warning };
        let (genes, file) = (count(absent.len(), "gene"), &source.name);
        let text = format!("{genes} of the matrix not in {file} ({})", some_of(&absent, 3));
        messages.push(Message::new(level, "genes-not-in-the-gene-table", text).about(&absent));
    }

    let annotations = annotations(&table, &rows_of);
    if annotations.is_empty() {
        let remedy = "Give each line an id and what is known of the gene, with a comma or tab between them.";
        return Err(Error::input("the file has gene ids but no other column", remedy).in_file(&source.name));
    }
    Ok(annotations)
}

fn is_a_usual_gap(absent: usize, genes: usize) -> bool {
    genes >= GENES_OF_A_GENOME && 100 * absent <= USUAL_PERCENT_ABSENT * genes
}

pub(super) fn rows_of_each<'a>(table: &KeyedTable<'a>, join: &Join, genes: &NameIndex) -> Vec<Vec<Row<'a>>> {
    let mut rows_of = vec![Vec::new(); genes.names.len()];
    for &row in &table.body {
        for &gene in join.places(row.cell(table.key)) {
            rows_of[gene].push(row);
        }
    }
    rows_of
}

/// Makes an annotation of each column besides the ids.
pub(super) fn annotations(table: &KeyedTable, rows_of: &[Vec<Row>]) -> Vec<Annotation> {
    let mut annotations = Vec::new();
    for (at, name) in table.other_columns() {
        let mut annotation = Annotation::new(name, rows_of.iter().map(|rows| texts_in(at, rows)).collect());
        annotation.keep_order_of(table.body.iter().flat_map(|row| split_groups(row.cell(at))));
        annotations.push(table.with_numbers(annotation));
    }
    annotations
}

/// Joins a gene's different texts with semicolons. BioMart gives a gene one row for each of its terms or transcripts.
fn texts_in(column: usize, rows: &[Row]) -> String {
    let texts = rows.iter().map(|row| row.cell(column)).filter(|text| !is_missing_word(text));
    Vec::from_iter(texts.collect::<indexmap::IndexSet<_>>()).join(";")
}
