//! Builds the matrix from rows whose columns have their roles. Every format ends here.

use ndarray::{Array2, Axis};

use super::cell::with_decimal_points;
use super::grid::first_rows;
use super::header::Table;
use super::roles::{STATED, stated_roles};
use super::tally::Tally;
use super::values::SampleCells;
use super::{Row, totals};
use crate::error::{Error, Result};
use crate::ingest::{Delimiter, InputOptions, limits};
use crate::matrix::{Annotation, Column, ColumnRole, Matrix, Quantity, RowRole, SkippedRow};
use crate::message::{Message, Messages};
use crate::words::{count, excerpt};

pub(in crate::ingest) struct Layout<'a> {
    format: &'static str,
    delimiter: Option<Delimiter>,
    columns: Vec<Column>,
    body: &'a [Row<'a>],
    tallies: Vec<Tally>,
    /// Each of these has a text for every column, and not only for the samples.
    sample_annotations: Vec<Annotation>,
    skipped: Vec<SkippedRow>,
}

impl<'a> Layout<'a> {
    pub(super) fn of_table(table: &'a Table, format: &'static str, columns: Vec<Column>, tallies: Vec<Tally>) -> Self {
        let (sample_annotations, skipped) = (table.sample_annotations.clone(), table.skipped.clone());
        Self { format, delimiter: table.delimiter, columns, body: &table.body, tallies, sample_annotations, skipped }
    }

    /// The layout of a format that has its ids in the first column, and says itself which columns are samples.
    pub fn with_samples_in(
        is_sample: impl Fn(usize) -> bool,
        format: &'static str,
        header: Row,
        body: &'a [Row<'a>],
    ) -> Self {
        let mut columns = Vec::new();
        for at in 0..header.extent() {
            let role = match at {
                0 => ColumnRole::Id,
                _ if is_sample(at) => ColumnRole::Sample,
                _ => ColumnRole::Annotation,
            };
            columns.push(Column { name: header.cell(at).to_owned(), role, reason: "as the format says".to_owned() });
        }

        let tallies = Tally::of_columns(body, columns.len());
        Self { format, delimiter: None, columns, body, tallies, sample_annotations: Vec::new(), skipped: Vec::new() }
    }

    /// Adds a row of texts about the samples; `text` gives the one in a column.
    pub fn annotate_samples(&mut self, name: &str, text: impl Fn(usize) -> String) {
        self.sample_annotations.push(Annotation::new(name, (0..self.columns.len()).map(text).collect()));
    }

    /// Notes a row that is no gene.
    pub fn skip(&mut self, row: SkippedRow) {
        self.skipped.push(row);
    }

    pub fn into_matrix(mut self, options: &InputOptions, messages: &mut Messages) -> Result<Matrix> {
        if let Some(flag) = options.flag_for_free_tables() {
            let cause = format!("{flag} is given, but a {} file says itself how it is laid out", self.format);
            return Err(Error::input(cause, format!("Leave out {flag}.")));
        }
        self.apply_stated_roles(options)?;
        let (values, is_from_a_qpcr) = self.values(options, messages)?;
        Ok(self.with_values(values, is_from_a_qpcr, messages))
    }

    /// Builds the matrix from a free table, to which people may have added a row of totals.
    pub(super) fn into_matrix_without_totals(
        mut self,
        options: &InputOptions,
        messages: &mut Messages,
    ) -> Result<Matrix> {
        let (mut values, is_from_a_qpcr) = self.values(options, messages)?;

        let ids = self.with_role(ColumnRole::Id).first().copied().unwrap_or(0);
        if let Some(at) = totals::row_of_totals(&values, |row| self.body[row].cell(ids)) {
            let row = self.body[at];
            let id = excerpt(row.cell(ids));
            let text = format!("skipped line {} ({id}), which is the sum of all the other rows", row.line);
            messages.push(Message::warning("total-skipped", text).about([row.cell(ids)]));
            self.skip(row.skipped_as(RowRole::Total, "the sum of all the other rows"));

            self.body = if at == 0 { &self.body[1..] } else { &self.body[..at] };
            values.remove_index(Axis(0), at);
            values = values.as_standard_layout().into_owned();
        }
        Ok(self.with_values(values, is_from_a_qpcr, messages))
    }

    fn values(&self, options: &InputOptions, messages: &mut Messages) -> Result<(Array2<f64>, bool)> {
        let samples = self.with_role(ColumnRole::Sample);
        self.check_shape(&samples)?;

        let cells = SampleCells { body: self.body, columns: &self.columns, samples: &samples };
        cells.check_widths()?;
        cells.parse(cells.notation(&self.tallies, self.delimiter, options.decimal)?, messages)
    }

    fn with_values(self, values: Array2<f64>, is_from_a_qpcr: bool, messages: &mut Messages) -> Matrix {
        let samples = self.with_role(ColumnRole::Sample);
        let sample_names = samples.iter().map(|&at| self.columns[at].name.clone()).collect();

        let mut matrix = Matrix::from_parts(values, self.gene_ids(messages), sample_names);
        matrix.origin.quantity = is_from_a_qpcr.then_some(Quantity::Cycles);
        // Among numbers with decimal points, "1,2" is a list.
        let has_decimal_commas = samples.iter().all(|&at| self.tallies[at].with_points() == 0);
        let as_numbers = |annotation: Annotation| match has_decimal_commas && self.delimiter != Some(Delimiter::Comma) {
            true => with_decimal_points(annotation, self.delimiter == Some(Delimiter::Semicolon)),
            false => annotation,
        };
        for at in self.with_role(ColumnRole::Annotation) {
            matrix.gene_annotations.push(as_numbers(Annotation::new(&self.columns[at].name, self.texts(at))));
        }
        matrix.sample_annotations =
            self.sample_annotations.iter().map(|all| as_numbers(all.select(&samples))).collect();
        matrix.origin.format = self.format.into();
        matrix.origin.table_rows = Some(self.body.iter().map(Row::number).collect());
        matrix.origin.first_rows = first_rows(self.body, self.columns.len());
        matrix.origin.columns = self.columns;
        matrix.origin.skipped_rows = self.skipped;
        matrix
    }

    fn apply_stated_roles(&mut self, options: &InputOptions) -> Result<()> {
        let names: Vec<&String> = self.columns.iter().map(|column| &column.name).collect();
        for (at, role) in stated_roles(&names, options)? {
            if role == ColumnRole::Id {
                for former in self.with_role(ColumnRole::Id) {
                    self.columns[former].role = ColumnRole::Annotation;
                }
            }
            self.columns[at].role = role;
            STATED.clone_into(&mut self.columns[at].reason);
        }
        Ok(())
    }

    fn with_role(&self, role: ColumnRole) -> Vec<usize> {
        (0..self.columns.len()).filter(|&at| self.columns[at].role == role).collect()
    }

    fn texts(&self, column: usize) -> Vec<String> {
        self.body.iter().map(|row| row.cell(column).to_owned()).collect()
    }

    fn check_shape(&self, samples: &[usize]) -> Result<()> {
        let Some(first_row) = self.body.first() else {
            return Err(Error::input("there is a header but no gene", "Give a table with one row for each gene."));
        };
        if samples.is_empty() {
            let remedy = "Give a table with gene ids in one column and a column of numbers for each sample. \
                          If it is one, name its `--delimiter` or its `--sample-columns`.";
            let refusal = Error::input("no column holds expression values", remedy).at_line(first_row.line);
            // Only in a table of several columns is it sure that the delimiter is right.
            return Err(if first_row.len() > 2 { refusal.of_another_kind_of_table() } else { refusal });
        }

        // The table may yet be transposed.
        limits::check_shape(self.body.len().max(samples.len()), self.body.len().min(samples.len()))
    }

    /// A row without an id is named by its number.
    fn gene_ids(&self, messages: &mut Messages) -> Vec<String> {
        let mut ids = match self.with_role(ColumnRole::Id).first() {
            Some(&column) => self.texts(column),
            None => vec![String::new(); self.body.len()],
        };

        let nameless: Vec<usize> = (0..ids.len()).filter(|&row| ids[row].is_empty()).collect();
        for &row in &nameless {
            ids[row] = format!("row_{}", row + 1);
        }
        if let Some(&first) = nameless.first() {
            let text = format!(
                "{} without an id, first on line {}, named {} and so on; `--id-column` names the column of ids",
                count(nameless.len(), "row"),
                self.body[first].line,
                ids[first]
            );
            messages.push(Message::warning("rows-without-an-id", text).about(nameless.iter().map(|&row| &ids[row])));
        }
        ids
    }
}
