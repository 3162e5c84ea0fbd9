//! Known gene groups, from a table or a GMT.

use std::collections::HashSet;
use std::ops::Range;

use super::cells::read_grid;
use super::keyed_table::KeyedTable;
use crate::error::{Error, Result};
use crate::ingest::table::{Content, Grid, Row};
use crate::ingest::{Delimiter, Source, packing, signatures};
use crate::matrix::{Groups, NameIndex, find_named, find_sets, split_groups};
use crate::message::{Level, Message, Messages};
use crate::words::{count, excerpt};

/// In a GMT the genes follow the set's name and description.
const GMT_FIRST_GENE: usize = 2;

/// `column` is the one that holds the groups, if the user has named it.
pub(in crate::ingest) fn read_groups(
    source: &Source,
    column: Option<&str>,
    genes: &NameIndex,
    messages: &mut Messages,
) -> Result<Groups> {
    let in_source = |error: Error| error.in_file(&source.name);
    let is_named_gmt = is_named_gmt(source);
    let grid = if is_named_gmt {
        Grid::parse(&source.text(messages)?, Delimiter::Tab).map_err(in_source)?
    } else {
        read_grid(source, Content::Text, genes, messages)?
    };

    let rows = grid.rows();
    let is_a_gmt = is_named_gmt || reads_as_gmt(&rows, genes);
    let groups = if is_a_gmt {
        from_gmt(&rows, genes, &source.name, messages)?
    } else {
        from_table(rows, column, genes, &source.name, messages).map_err(in_source)?
    };

    // No collection of gene sets has every gene, but a table of groups may be meant to.
    let level = if is_a_gmt { Level::Note } else { Level::Warning };
    messages.extend(groups.message_of_ungrouped(level, genes.names, &source.name));
    Ok(groups)
}

pub(super) fn is_named_gmt(source: &Source) -> bool {
    packing::without_extension(&source.name).to_lowercase().ends_with(".gmt")
}

/// Reads a file that was given as a list of genes, if it is a GMT. It gives the `wanted` sets, or all if none is wanted.
pub(crate) fn read_gene_sets(
    source: &Source,
    genes: &NameIndex,
    wanted: &[String],
    messages: &mut Messages,
) -> Result<Option<Groups>> {
    const LINES_SAMPLED: usize = 20;

    if signatures::has_named_tables(&source.bytes) {
        return Ok(None);
    }
    let text = source.text(&mut Messages::default())?;
    // A table of results may name one gene in several columns, but only a GMT has several genes after a line's name.
    let lists_several_genes = |line: &&str| {
        let cells: Vec<&str> = line.split('\t').collect();
        let found: HashSet<usize> = cells
            .iter()
            .skip(GMT_FIRST_GENE)
            .filter(|cell| cell.contains(char::is_alphabetic))
            .filter_map(|cell| genes.places(cell).first().copied())
            .collect();
        found.len() > 2 && !genes.has(cells[0])
    };
    let sampled: Vec<&str> = text.lines().take(LINES_SAMPLED).collect();
    if !is_named_gmt(source) && 2 * sampled.iter().copied().filter(lists_several_genes).count() <= sampled.len() {
        return Ok(None);
    }

    let in_source = |error: Error| error.in_file(&source.name);
    let grid = Grid::parse(&source.text(messages)?, Delimiter::Tab).map_err(in_source)?;
    let mut rows = grid.rows();
    if !wanted.is_empty() {
        let names: Vec<&str> = rows.iter().map(|row| row.cell(0)).collect();
        rows = find_sets(&names, wanted).map_err(in_source)?.into_iter().map(|at| rows[at]).collect();
    }
    from_gmt(&rows, genes, &source.name, messages).map(Some)
}

/// In a GMT the ids stand in several columns, from the third on.
pub(super) fn reads_as_gmt(rows: &[Row], genes: &NameIndex) -> bool {
    let ids_in = |columns: Range<usize>| {
        let cells = rows.iter().flat_map(|row| row.cells().take(columns.end).skip(columns.start));
        cells.filter(|cell| genes.has(cell)).count()
    };
    let from_the_fourth = ids_in(3..usize::MAX);
    (ids_in(2..3) > 0 && from_the_fourth > ids_in(0..2)) || from_the_fourth > ids_in(0..4)
}

fn from_gmt(rows: &[Row], genes: &NameIndex, file: &str, messages: &mut Messages) -> Result<Groups> {
    let memberships = || rows.iter().flat_map(|row| row.cells().skip(GMT_FIRST_GENE).map(|gene| (gene, row.cell(0))));
    // A collection of gene sets covers the genome, and no table has all its genes.
    let join = genes.join_at(Level::Note, memberships().map(|(gene, _)| gene), file, messages)?;
    Ok(Groups::joined("gene set", genes.names.len(), &join, memberships()))
}

fn from_table(
    rows: Vec<Row>,
    column: Option<&str>,
    genes: &NameIndex,
    file: &str,
    messages: &mut Messages,
) -> Result<Groups> {
    let table = KeyedTable::find(rows, 2, genes);
    let join = genes.join(table.keys(), file, messages)?;

    let names = table.column_names();
    let column = match column {
        Some(wanted) => find_named(&names, wanted, "column")?,
        None => guess_column(&table, &names, file, messages)?,
    };

    if let Some(row) = table.body.iter().find(|row| row.extent() > names.len() && genes.has(row.cell(table.key))) {
        let cause = format!("the row has {}, but the table has {} columns", count(row.extent(), "cell"), names.len());
        let remedy = "Put a gene's groups in one cell, in quotes, with ; between them.";
        return Err(Error::input(cause, remedy).at_line(row.line));
    }

    let memberships =
        table.body.iter().flat_map(|row| split_groups(row.cell(column)).map(|group| (row.cell(table.key), group)));
    Ok(Groups::joined(names[column], genes.names.len(), &join, memberships))
}

pub(super) fn has_repeating_texts(table: &KeyedTable, column: usize) -> bool {
    let texts: HashSet<&str> = table.body.iter().map(|row| row.cell(column)).collect();
    2 * texts.len() <= table.body.len() + 1
}

/// Takes the column nearest to the ids whose texts repeat. A column of symbols would make a group of each gene.
fn guess_column(table: &KeyedTable, names: &[&str], file: &str, messages: &mut Messages) -> Result<usize> {
    let texts = |at: usize| table.body.iter().map(move |row| row.cell(at));
    let after_then_before = (table.key + 1..names.len()).chain((0..table.key).rev());
    let used: Vec<usize> = after_then_before.filter(|&at| texts(at).any(|text| !text.is_empty())).collect();

    let Some(&chosen) = used.iter().find(|&&at| has_repeating_texts(table, at)).or(used.first()) else {
        let remedy = "Give each line an id and its group, with a comma or tab between them.";
        return Err(Error::input("the file has gene ids but no column of groups", remedy));
    };

    if used.iter().filter(|&&at| at > table.key).count() > 1 {
        let column = format!("column {} ({})", chosen + 1, excerpt(names[chosen]));
        let text = format!("took the groups from {column} of {file}; `--group-column` chooses another");
        messages.push(Message::warning("several-group-columns", text).about([names[chosen]]));
    }
    Ok(chosen)
}
