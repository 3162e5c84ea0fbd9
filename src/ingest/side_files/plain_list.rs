//! Lists that have several genes on a line, which must not be taken for tables that have one.

use std::collections::HashSet;

use super::keyed_table::KeyedTable;
use crate::ingest::table::Row;
use crate::matrix::NameIndex;
use crate::message::Message;
use crate::words::excerpt;

/// Whether every cell is meant as a gene: there is no header, and the further cells of the lines name further genes.
pub(super) fn has_several_genes_on_a_line(table: &KeyedTable, genes: &NameIndex) -> bool {
    if table.header.is_some() {
        return false;
    }
    let further_cells =
        Vec::from_iter(table.body.iter().flat_map(|&row| {
            row.cells().enumerate().filter(|&(at, _)| at != table.key).map(move |(_, cell)| (row, cell))
        }));
    // Numbers may be ranks or scores that happen to be Entrez ids too.
    !are_numbers(&further_cells) && mostly_name_other_genes(&further_cells, table, genes)
}

/// A warning if a column that is not read holds a list of its own, as "down" does beside "up".
pub(super) fn warning_of_unread_genes(table: &KeyedTable, genes: &NameIndex, file: &str) -> Option<Message> {
    let width = table.body.iter().map(Row::len).max().unwrap_or(0);
    let holds_a_list = |&column: &usize| {
        let cells = Vec::from_iter(table.body.iter().map(|&row| (row, row.cell(column))));
        !(table.header.is_some() && are_numbers(&cells)) && mostly_name_other_genes(&cells, table, genes)
    };
    let unread = (0..width).filter(|&column| column != table.key).find(holds_a_list)?;

    let names = table.column_names();
    let called = |column: usize| match names.get(column) {
        Some(name) if !name.is_empty() => format!("the column \"{}\"", excerpt(name)),
        _ => format!("column {}", column + 1),
    };
    let text = format!(
        "only {} of {file} is read, although {} names genes too; to draw them all, put them into one column",
        called(table.key),
        called(unread)
    );
    let genes = table.body.iter().map(|row| row.cell(unread)).filter(|gene| !gene.is_empty());
    Some(Message::warning("second-list-not-read", text).about(genes))
}

fn are_numbers(cells: &[(Row, &str)]) -> bool {
    cells.iter().all(|(_, cell)| cell.is_empty() || cell.parse::<f64>().is_ok())
}

/// A symbol beside its own id is no other gene. Each name counts once, since a group may be called after a gene.
fn mostly_name_other_genes(cells: &[(Row, &str)], table: &KeyedTable, genes: &NameIndex) -> bool {
    let (mut filled, mut others) = (0, HashSet::new());
    for (row, cell) in cells.iter().filter(|(_, cell)| !cell.is_empty()) {
        filled += 1;
        let (named, of_the_row) = (genes.places(cell), genes.places(row.cell(table.key)));
        if !named.is_empty() && !of_the_row.iter().any(|gene| named.contains(gene)) {
            others.insert(cell);
        }
    }
    !others.is_empty() && 2 * others.len() >= filled
}
