//! Lists of names, and the result tables of tests for differential expression.

use super::cells::{has_any_of, read_grid};
use super::cut::{Cut, Evidence};
use super::fold_changes::FoldChanges;
use super::keyed_table::KeyedTable;
use super::{gene_table, p_values};
use crate::error::{Error, Result};
use crate::ingest::Source;
use crate::ingest::table::{Content, Row};
use crate::matrix::{Annotation, NameIndex};

/// What R calls a plain vector that it writes.
const R_VECTOR_HEADER: &str = "x";
const USUAL_CUT_OFF: f64 = 0.05;

/// The genes that a list or a table lets pass.
pub(crate) struct GeneList {
    /// Each gene's rank from 0, by the evidence that was asked for. A gene that does not pass has none.
    pub ranks: Vec<Option<usize>>,
    /// The column of p-values that was cut, and the cut-off.
    pub cut: Option<(String, f64)>,
    /// The table's other columns, as annotations of the genes.
    pub annotations: Vec<Annotation>,
}

impl GeneList {
    /// The `names` come best first.
    pub fn of(names: &[&str], genes: &NameIndex, source: &str, warnings: &mut Vec<String>) -> Result<Self> {
        let join = genes.join(names.iter().copied(), source, warnings)?;
        let mut ranks = vec![None; genes.names.len()];
        for (rank, name) in names.iter().enumerate() {
            for &gene in join.places(name) {
                ranks[gene].get_or_insert(rank);
            }
        }
        Ok(Self { ranks, cut: None, annotations: Vec::new() })
    }
}

pub(crate) fn read_gene_list(
    source: &Source,
    genes: &NameIndex,
    cut: Cut,
    warnings: &mut Vec<String>,
) -> Result<GeneList> {
    let in_source = |error: Error| error.in_file(&source.name);
    let mut grid = read_grid(source, Content::List, genes, warnings)?;
    if !has_any_of(genes, &grid) {
        // R's write.table separates with spaces.
        grid = read_grid(source, Content::Text, genes, &mut Vec::new())?;
    }

    let rows = grid.rows();
    if let [only_line] = rows[..] {
        cut.refuse_if_asked("the file is a plain list").map_err(in_source)?;
        return GeneList::of(&only_line.cells().collect::<Vec<_>>(), genes, &source.name, warnings);
    }

    let table = KeyedTable::find(rows, 1, genes);
    let columns = Columns::find(&table, cut, &source.name, warnings).map_err(in_source)?;
    // A first line that matches no gene of the matrix may still be meant as a gene, and not as a header.
    let mut listed = Vec::from_iter(table.doubtful_header().filter(|&first| first != R_VECTOR_HEADER));
    listed.extend(passing(&table, &columns, cut).map_err(in_source)?);

    let applied = columns.cut.map(|at| (table.column_names()[at].to_owned(), cut.below.unwrap_or(USUAL_CUT_OFF)));
    let list = GeneList::of(&listed, genes, &source.name, warnings)?;

    let join = genes.join(table.keys(), &source.name, &mut Vec::new());
    let annotations = join.map(|join| gene_table::annotations(&table, &gene_table::rows_of_each(&table, &join, genes)));
    Ok(GeneList { cut: applied, annotations: annotations.unwrap_or_default(), ..list })
}

/// The columns of the table that the options need.
struct Columns {
    cut: Option<usize>,
    /// Adjusted p-values tie often, and these break the ties.
    raw_p_values: Option<usize>,
    fold_changes: Option<FoldChanges>,
}

impl Columns {
    fn find(table: &KeyedTable, cut: Cut, file: &str, warnings: &mut Vec<String>) -> Result<Self> {
        let to_cut = p_values::column_to_cut(table, cut, file, warnings)?;
        let mut raw_p_values = None;
        if cut.ranking == Some(Evidence::PValue) {
            raw_p_values = p_values::raw_column(table, to_cut);
            if raw_p_values.or(to_cut).is_none() {
                let cause = "--top-by p-value cannot be applied: no one column is named as p-values";
                return Err(Error::input(cause, "Name the column with --p-column."));
            }
        }

        let fold_changes = cut.flag_for_fold_changes().map(|_| FoldChanges::find(table, cut, to_cut)).transpose()?;
        Ok(Self { cut: to_cut, raw_p_values, fold_changes })
    }

    /// The numbers by which the row's gene is ranked, where lower is better. A gene that does not pass has none.
    fn standing_of(&self, row: &Row, cut: Cut) -> Result<Option<[f64; 2]>> {
        let p_value_in = |column: Option<usize>| column.map(|at| p_values::in_cell(row, at)).transpose();
        let (p_value, raw) = (p_value_in(self.cut)?, p_value_in(self.raw_p_values)?);
        let change = self.fold_changes.map(|column| column.size_in(row)).transpose()?;

        let is_significant = p_value.is_none_or(|p_value| p_value < cut.below.unwrap_or(USUAL_CUT_OFF));
        let is_large = change.zip(cut.least_change).is_none_or(|(change, least)| change >= least);
        let standing = match cut.ranking {
            None => [None; 2],
            Some(Evidence::PValue) => [p_value, raw],
            Some(Evidence::FoldChange) => [change.map(|change| -change), p_value],
        };
        let last_if_missing = |value: Option<f64>| value.filter(|value| !value.is_nan()).unwrap_or(f64::INFINITY);
        Ok((is_significant && is_large).then(|| standing.map(last_if_missing)))
    }
}

/// The ids of the genes that pass, with the best first.
fn passing<'a>(table: &KeyedTable<'a>, columns: &Columns, cut: Cut) -> Result<Vec<&'a str>> {
    let mut genes = Vec::new();
    for row in &table.body {
        genes.extend(columns.standing_of(row, cut)?.map(|standing| (standing, row.cell(table.key))));
    }
    genes.sort_by(|(a, _), (b, _)| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));

    match (genes.is_empty(), cut.least_change, columns.cut) {
        (true, Some(least), _) => {
            let cause = format!("no gene passes the cut with a log2 fold change of {least} or more");
            Err(Error::input(cause, "Lower --min-fold-change, or raise --padj."))
        }
        (true, None, Some(_)) => {
            let cause = format!("no gene has an adjusted p-value below {}", cut.below.unwrap_or(USUAL_CUT_OFF));
            Err(Error::input(cause, "Raise the cut-off with --padj."))
        }
        _ => Ok(genes.into_iter().map(|(_, id)| id).collect()),
    }
}
