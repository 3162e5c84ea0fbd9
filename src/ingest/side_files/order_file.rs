//! An order made earlier or elsewhere: an `order.tsv`, a CDT, or one gene id a line.

use super::cells::read_grid;
use super::keyed_table::KeyedTable;
use crate::error::Result;
use crate::ingest::Source;
use crate::ingest::table::dialects::cluster;
use crate::ingest::table::{Content, Row};
use crate::matrix::NameIndex;
use crate::message::{Message, Messages};
use crate::words::excerpt;

#[derive(Default)]
pub(crate) struct ListedOrder {
    /// The rows of the matrix in order, counted from 0.
    pub rows: Vec<usize>,
    /// The module of each gene, if the file gives modules.
    pub modules: Option<Vec<usize>>,
    /// The title of each gene's block, if the file gives a split.
    pub blocks: Option<Vec<String>>,
}

/// The columns of an order file. Only geneorder's own `order.tsv` has any besides `gene`.
struct OrderColumns {
    gene: usize,
    status: Option<usize>,
    row: Option<usize>,
    module: Option<usize>,
    split: Option<usize>,
}

impl OrderColumns {
    fn of(table: &KeyedTable) -> Self {
        let names = table.column_names();
        if !names.starts_with(&["position", "gene"]) {
            return Self { gene: table.key, status: None, row: None, module: None, split: None };
        }
        let find = |wanted: &str| names.iter().position(|&name| name == wanted);
        Self { gene: 1, status: find("status"), row: find("row"), module: find("module"), split: find("split") }
    }

    fn lists_a_gene(&self, line: &Row, genes: &NameIndex) -> bool {
        let describes_samples = cluster::is_sample_row(line) && !genes.has(line.cell(self.gene));
        !describes_samples && self.status.is_none_or(|at| line.cell(at) == "ordered")
    }
}

pub(crate) fn read_order(source: &Source, genes: &NameIndex, messages: &mut Messages) -> Result<ListedOrder> {
    let grid = read_grid(source, Content::List, genes, messages)?;
    let table = KeyedTable::find(grid.rows(), 1, genes);
    let columns = OrderColumns::of(&table);
    let lines: Vec<&Row> = table.body.iter().filter(|line| columns.lists_a_gene(line, genes)).collect();

    // An unknown gene is an error below, so it needs no warning here.
    let listed = || lines.iter().map(|line| line.cell(columns.gene));
    genes.join(listed(), &source.name, &mut Messages::default())?;
    messages.extend(genes.remarks_on_spellings(listed(), &source.name));
    if let Some(first) = table.doubtful_header() {
        let line = format!("the first line of {} ({})", source.name, excerpt(first));
        let text = format!("{line} is no gene of the matrix, and is read as a header");
        messages.push(Message::warning("first-line-as-a-header", text).about([first]));
    }

    let mut placer = genes.placer();
    let mut rows = Vec::new();
    for line in &lines {
        let stated_row = columns.row.and_then(|at| line.cell(at).parse::<usize>().ok()?.checked_sub(1));
        let row = placer.place(line.cell(columns.gene), stated_row);
        rows.push(row.map_err(|error| error.at_line(line.line).in_file(&source.name))?);
    }

    let modules = columns.module.and_then(|at| lines.iter().map(|line| line.cell(at).parse().ok()).collect());
    let blocks = columns.split.map(|at| lines.iter().map(|line| line.cell(at).to_owned()).collect());
    Ok(ListedOrder { rows, modules, blocks })
}
