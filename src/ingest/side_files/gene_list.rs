//! Lists of names, and the result tables of tests for differential expression.

use super::cells::read_list_or_table;
use super::cut::{Cut, Evidence, USUAL_CUT_OFF, is_below};
use super::fold_changes::FoldChanges;
use super::keyed_table::KeyedTable;
use super::marker_table::{MarkerColumns, MarkerTable};
use super::{gene_table, p_values, plain_list};
use crate::error::{Error, Result};
use crate::ingest::Source;
use crate::ingest::table::{ColumnName, Row};
use crate::matrix::{Annotation, NameIndex};
use crate::message::{Message, Messages};

/// What R calls a plain vector that it writes.
const R_VECTOR_HEADER: &str = "x";

/// The genes that a list or a table lets pass.
#[derive(Default)]
pub(crate) struct GeneList {
    /// The name of the contrast, if the table has several.
    pub name: String,
    /// Each gene's rank from 0, by the evidence that was asked for. A gene that does not pass has none.
    pub ranks: Vec<Option<usize>>,
    /// The column of p-values that was cut, and the cut-off.
    pub cut: Option<(String, f64)>,
    /// The table's other columns, as annotations of the genes.
    pub annotations: Vec<Annotation>,
    /// Whether any column of the table was used to cut or to rank the genes.
    pub has_statistics: bool,
    /// The log2 fold change of each gene, if the table has one such column for this contrast.
    pub log_fold_changes: Option<Vec<f64>>,
    /// The markers of each cluster, if the table has a column of clusters.
    pub markers: Option<MarkerTable>,
    /// Why no gene passes, if none does. That is an error unless other lists make up for it.
    pub lack_of_genes: Option<Error>,
}

impl GeneList {
    /// The `names` come best first.
    pub fn of(names: &[String], genes: &NameIndex, source: &str, messages: &mut Messages) -> Result<Self> {
        let join = genes.join(names.iter().map(String::as_str), source, messages)?;
        let mut ranks = vec![None; genes.names.len()];
        for (rank, name) in names.iter().enumerate() {
            for &gene in join.places(name) {
                ranks[gene].get_or_insert(rank);
            }
        }
        Ok(Self { ranks, ..Self::default() })
    }
}

/// Gives one list, or one for each contrast of a table if the cut asks for that.
pub(crate) fn read_gene_lists(
    source: &Source,
    genes: &NameIndex,
    cut: Cut,
    messages: &mut Messages,
) -> Result<Vec<GeneList>> {
    let in_source = |error: Error| error.in_file(&source.name);
    let grid = read_list_or_table(source, genes, messages)?;

    let rows = grid.rows();
    let table = KeyedTable::find(rows.clone(), 1, genes);
    if rows.len() == 1 || plain_list::has_several_genes_on_a_line(&table, genes) {
        if !cut.is_one_of_several {
            cut.refuse_if_asked("the file is a plain list").map_err(in_source)?;
        }
        let lines = if rows.len() == 1 { &rows } else { &table.body };
        let names = genes.names_in(lines.iter().flat_map(|line| line.cells()));
        return Ok(vec![GeneList::of(&names, genes, &source.name, messages)?]);
    }

    let join = genes.join(table.keys(), &source.name, &mut Messages::default());
    let rows_of_genes = join.map(|join| gene_table::rows_of_each(&table, &join, genes)).unwrap_or_default();
    let read = |cut: Cut, messages: &mut Messages| {
        list_of(&table, &rows_of_genes, genes, cut, &source.name, messages).map_err(in_source)
    };

    let contrasts = p_values::column_of_each_contrast(&table);
    let mut lists = Vec::new();
    if cut.takes_each_contrast && cut.column.is_none() && contrasts.len() > 1 {
        for column in contrasts {
            let list = read(Cut { column: Some(column), ..cut }, messages)?;
            lists.push(GeneList { name: ColumnName::new(column).contrast(), ..list });
        }
    } else {
        let is_plain = cut.is_one_of_several && table.column_names().len() == 1;
        lists.push(read(if is_plain { Cut::default() } else { cut }, messages)?);
    }
    // A gene that marks several clusters is described by the row in which it is most up.
    let mut rows_of_genes = rows_of_genes.clone();
    if let ([list], Ok(columns)) = (&mut lists[..], Columns::find(&table, cut, &source.name, &mut Messages::default()))
        && let Some(of_markers) = MarkerColumns::find(&table, FoldChanges::find(&table, cut, columns.cut).ok())
    {
        let passing = passing(&table, &columns, cut).map_err(in_source)?;
        of_markers.keep_best_rows(&mut rows_of_genes, &passing);
        list.markers = Some(of_markers.markers(&table, &passing, genes));
        list.log_fold_changes = changes_of(&table, &rows_of_genes, cut, &columns);
    }
    if !lists[0].has_statistics {
        messages.extend(plain_list::warning_of_unread_genes(&table, genes, &source.name));
    }
    lists[0].annotations = gene_table::annotations(&table, &rows_of_genes);
    Ok(lists)
}

/// `rows_of_genes` has the table's rows for each gene of the matrix.
fn list_of(
    table: &KeyedTable,
    rows_of_genes: &[Vec<Row>],
    genes: &NameIndex,
    cut: Cut,
    file: &str,
    messages: &mut Messages,
) -> Result<GeneList> {
    let columns = Columns::find(table, cut, file, messages)?;
    // A first line that matches no gene of the matrix may still be meant as a gene, and not as a header.
    let mut listed = Vec::from_iter(table.doubtful_header().filter(|&first| first != R_VECTOR_HEADER));
    listed.extend(passing(table, &columns, cut)?.iter().map(|row| row.cell(table.key)));

    // In a table, the other cells of a row are about the very name that it has.
    let is_plain = table.column_names().len() == 1;
    let listed =
        if is_plain { genes.names_in(listed.into_iter()) } else { listed.into_iter().map(str::to_owned).collect() };

    let lack_of_genes = lack_of_genes(&columns, cut).filter(|_| listed.is_empty()).map(|error| error.in_file(file));
    let list = match lack_of_genes {
        Some(_) => {
            let text = format!("no gene of {file} passes the cut");
            messages.push(Message::warning("no-gene-passes-the-cut", text).about([file]));
            GeneList { ranks: vec![None; genes.names.len()], lack_of_genes, ..GeneList::default() }
        }
        None => GeneList::of(&listed, genes, file, messages)?,
    };

    Ok(GeneList {
        cut: columns.cut.map(|at| (table.column_names()[at].to_owned(), cut.below.unwrap_or(USUAL_CUT_OFF))),
        has_statistics: columns.cut.or(columns.raw_p_values).is_some() || columns.fold_changes.is_some(),
        log_fold_changes: changes_of(table, rows_of_genes, cut, &columns),
        ..list
    })
}

/// The log2 fold change in each gene's first row.
fn changes_of(table: &KeyedTable, rows_of_genes: &[Vec<Row>], cut: Cut, columns: &Columns) -> Option<Vec<f64>> {
    let column = FoldChanges::find(table, cut, columns.cut).ok().filter(|_| !rows_of_genes.is_empty())?;
    Some(
        rows_of_genes
            .iter()
            .map(|rows| rows.first().and_then(|row| column.log2_in(row).ok()).unwrap_or(f64::NAN))
            .collect(),
    )
}

/// The columns of the table that the options need.
struct Columns {
    cut: Option<usize>,
    /// Adjusted p-values tie often, and these break the ties.
    raw_p_values: Option<usize>,
    fold_changes: Option<FoldChanges>,
}

impl Columns {
    fn find(table: &KeyedTable, cut: Cut, file: &str, messages: &mut Messages) -> Result<Self> {
        let to_cut = p_values::column_to_cut(table, cut, file, messages)?;
        let mut raw_p_values = None;
        if cut.ranking == Some(Evidence::PValue) {
            raw_p_values = p_values::raw_column(table, to_cut);
            if raw_p_values.or(to_cut).is_none() {
                let cause = "`--top-by p-value` cannot be applied: no one column is named as p-values";
                return Err(Error::input(cause, "Name the column with `--p-column`."));
            }
        }

        let fold_changes = cut.flag_for_fold_changes().map(|_| FoldChanges::find(table, cut, to_cut)).transpose()?;
        Ok(Self { cut: to_cut, raw_p_values, fold_changes })
    }

    /// The numbers by which the row's gene is ranked, where lower is better. A gene that does not pass has none.
    fn standing_of(&self, row: &Row, cut: Cut) -> Result<Option<[f64; 2]>> {
        let p_value_in = |column: Option<usize>| column.map(|at| p_values::in_cell(row, at)).transpose();
        let (p_value, raw) = (p_value_in(self.cut)?, p_value_in(self.raw_p_values)?);
        let change = self.fold_changes.map(|column| column.log2_in(row).map(f64::abs)).transpose()?;

        let is_significant = p_value.is_none_or(|p_value| is_below(p_value, cut.below.unwrap_or(USUAL_CUT_OFF)));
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

/// The rows that pass, with the best first.
fn passing<'a>(table: &KeyedTable<'a>, columns: &Columns, cut: Cut) -> Result<Vec<Row<'a>>> {
    let mut genes = Vec::new();
    for row in &table.body {
        genes.extend(columns.standing_of(row, cut)?.map(|standing| (standing, *row)));
    }
    genes.sort_by(|(a, _), (b, _)| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));

    Ok(genes.into_iter().map(|(_, row)| row).collect())
}

/// The error for a table in which no gene passes. A table that is not cut has none.
fn lack_of_genes(columns: &Columns, cut: Cut) -> Option<Error> {
    if let Some(least) = cut.least_change {
        let cause = format!("no gene passes the cut with a log2 fold change of {least} or more");
        return Some(Error::input(cause, "Lower `--min-fold-change`, or raise `--padj`."));
    }
    let cause = format!("no gene has an adjusted p-value below {}", cut.below.unwrap_or(USUAL_CUT_OFF));
    columns.cut.map(|_| Error::input(cause, "Raise the cut-off with `--padj`."))
}
