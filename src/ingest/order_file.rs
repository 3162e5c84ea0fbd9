//! An order made earlier or elsewhere: an `order.tsv`, a CDT, or one gene id a line.

use std::collections::HashMap;

use super::grid::Content;
use super::join::Index;
use super::{Source, names, read_side_table};
use crate::error::{Error, Result};
use crate::words::excerpt;

pub(crate) struct ListedOrder {
    /// Rows of the matrix, from 0.
    pub genes: Vec<usize>,
    /// The module of each, if the file gives them.
    pub modules: Option<Vec<usize>>,
}

pub(crate) fn read_order(source: &Source, ids: &[String], warnings: &mut Vec<String>) -> Result<ListedOrder> {
    let failed = |error: Error| error.in_file(&source.name);
    let index = Index::new(ids, "gene");
    let grid = read_side_table(source, Content::List, warnings).map_err(failed)?;
    let table = index.key(grid.rows(), 1);
    let columns = table.column_names();
    let column = |name: &str| {
        columns.iter().position(|&found| found == name).filter(|_| columns.starts_with(&["position", "gene"]))
    };
    let (key, status) = (column("gene").unwrap_or(table.key), column("status"));
    let (row_column, module_column) = (column("row"), column("module"));
    let rows = table.body.iter().filter(|row| !names::is_cluster_row(row.cell(0)) || index.has(row.cell(key)));
    let rows: Vec<_> = rows.filter(|row| status.is_none_or(|at| row.cell(at) == "ordered")).collect();
    index.account(rows.iter().map(|row| row.cell(key)), &source.name, &mut Vec::new())?;
    if let Some(first) =
        table.header.map(|header| header.cell(key)).filter(|first| columns.len() == 1 && !names::is_id_header(first))
    {
        warnings.push(format!(
            "the first line of {} ({}) is no gene of the matrix, and is read as a header",
            source.name,
            excerpt(first)
        ));
    }

    let (mut genes, mut is_placed, mut met) = (Vec::new(), vec![false; ids.len()], HashMap::new());
    for row in &rows {
        let id = row.cell(key);
        let places = index.places(id);
        // The row tells genes with the same id apart; failing that, they are taken in turn.
        let stated = row_column
            .and_then(|at| row.cell(at).parse::<usize>().ok()?.checked_sub(1))
            .filter(|&gene| ids.get(gene).is_some_and(|found| found == id));
        let turn = met.entry(id).and_modify(|turn| *turn += 1).or_insert(0);
        let Some(gene) = stated.or(places.get(*turn).copied()).filter(|&gene| !is_placed[gene]) else {
            let cause = if places.is_empty() {
                format!("is not in the matrix{}", index.near_misses(&[id]))
            } else {
                "is listed more often than the matrix has it".to_owned()
            };
            return Err(failed(
                Error::input(
                    format!("the gene \"{}\" {cause}", excerpt(id)),
                    "Give the matrix that this order was made from.",
                )
                .at_line(row.line),
            ));
        };
        is_placed[gene] = true;
        genes.push(gene);
    }
    let modules = module_column.and_then(|at| rows.iter().map(|row| row.cell(at).parse().ok()).collect());
    Ok(ListedOrder { genes, modules })
}
