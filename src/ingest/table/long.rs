//! Long tables, with a row for each gene and sample.

mod columns;
mod levels;

use ndarray::Array2;

use super::header::Table;
use super::name::ColumnName;
use super::tally::Tally;
use super::values::SampleCells;
use crate::error::{Error, Result};
use crate::ingest::{InputOptions, limits};
use crate::matrix::{Annotation, Column, ColumnRole, Duplicates, Matrix};
use crate::message::{Message, Messages};
use crate::words::{count, excerpt, some_of};
use columns::LongColumns;
use levels::Levels;

/// With this word, `--long` says that the table has one row for each gene, whatever it looks like.
const NOT_LONG: &str = "none";

pub(super) struct LongTable<'a> {
    table: &'a Table<'a>,
    tallies: &'a [Tally],
    chosen: LongColumns,
    /// Whether the rows are the wells of a qPCR, of which several may measure the same.
    has_wells: bool,
}

impl<'a> LongTable<'a> {
    pub fn find(table: &'a Table, tallies: &'a [Tally], options: &InputOptions) -> Result<Option<Self>> {
        let has_stated_roles = !options.sample_columns.is_empty() || options.has_samples_in_rows();
        let chosen = match &options.long[..] {
            [only] if only == NOT_LONG => Ok(None),
            [] if has_stated_roles => Ok(None),
            [] => columns::guess(table, tallies, options),
            [gene, sample @ .., value] if !sample.is_empty() => {
                columns::as_stated(table, tallies, gene, sample, value, options).map(Some)
            }
            _ => Err(Error::usage("`--long` needs three columns", "Give it as GENE,SAMPLE,VALUE, by name or number.")),
        };
        let has_wells = |chosen: &LongColumns| columns::names_cycles(&table.names[chosen.value]);
        Ok(chosen?.map(|chosen| Self { table, tallies, has_wells: has_wells(&chosen), chosen }))
    }

    /// The table of a format that says itself which of its columns hold the gene, the sample and the value.
    pub fn of_known(
        table: &'a Table,
        tallies: &'a [Tally],
        gene: usize,
        sample: usize,
        value: usize,
        has_wells: bool,
    ) -> Self {
        let mut chosen = LongColumns { gene, sample: vec![sample], value, is_guessed: false };
        if has_wells {
            columns::add_what_tells_wells_apart(&mut chosen, table);
        }
        Self { table, tallies, chosen, has_wells }
    }

    pub fn into_matrix(self, format: &'static str, options: &InputOptions, messages: &mut Messages) -> Result<Matrix> {
        let body = &self.table.body;
        let (genes, samples) = (Levels::of(&[self.chosen.gene], body), Levels::of(&self.chosen.sample, body));
        limits::check_shape(genes.len(), samples.len())?;
        let columns = self.columns(&genes, &samples);

        let cells = SampleCells { body, columns: &columns, samples: &[self.chosen.value] };
        cells.check_widths()?;
        let (values, _) =
            cells.parse(cells.notation(self.tallies, self.table.delimiter, options.decimal)?, messages)?;
        let has_replicate_wells = options.duplicates == Duplicates::Keep
            && self.has_wells
            && Levels::of(&[&[self.chosen.gene], &self.chosen.sample[..]].concat(), body).len() < body.len();
        if has_replicate_wells {
            let text = "the wells that measure one target in one sample are averaged, as technical replicates; \
                 to keep them apart, add the column that numbers them to `--long`";
            messages.push(Message::warning("wells-averaged", text));
        }
        let duplicates = if has_replicate_wells { Duplicates::Mean } else { options.duplicates };
        let values = self.pivot(values.iter().copied(), &genes, &samples, duplicates)?;

        let mut matrix = Matrix::from_parts(
            values,
            self.names(&genes, &[self.chosen.gene]),
            self.names(&samples, &self.chosen.sample),
        );
        for (at, column) in columns.iter().enumerate() {
            let names_samples_alone = self.chosen.sample == [at];
            if column.role == ColumnRole::Annotation && genes.determine(at, body) {
                matrix.gene_annotations.push(self.annotation(at, &genes));
            } else if column.role != ColumnRole::Id
                && at != self.chosen.value
                && !names_samples_alone
                && samples.determine(at, body)
            {
                matrix.sample_annotations.push(self.annotation(at, &samples));
            }
        }

        if self.chosen.is_guessed {
            messages.push(self.note_of_the_pivot());
        }
        messages.extend(warning_of_absent_rows(&genes, &samples, &matrix.gene_ids));
        matrix.origin.format = format.into();
        matrix.origin.table_rows = Some(genes.first_rows.iter().map(|&row| body[row].number()).collect());
        matrix.origin.quantity =
            ColumnName::new(&self.table.names[self.chosen.value]).measure().and_then(|one| one.quantity);
        matrix.origin.skipped_rows.clone_from(&self.table.skipped);
        matrix.origin.first_rows = super::grid::first_rows(body, columns.len());
        matrix.origin.columns = columns;
        Ok(matrix)
    }

    fn columns(&self, genes: &Levels, samples: &Levels) -> Vec<Column> {
        let body = &self.table.body;
        let role = |at: usize| match at {
            _ if at == self.chosen.gene => (ColumnRole::Id, "each gene has several rows"),
            _ if at == self.chosen.value => (ColumnRole::Values, "one for each gene and sample"),
            _ if self.chosen.sample.contains(&at) => (ColumnRole::SampleName, "tells a gene's rows apart"),
            _ if genes.determine(at, body) => (ColumnRole::Annotation, "the same in all the rows of a gene"),
            _ if samples.determine(at, body) => (ColumnRole::Annotation, "the same in all the rows of a sample"),
            _ => (ColumnRole::Annotation, "differs by gene and sample, and is not used"),
        };

        let column = |(at, name): (usize, &String)| {
            let (role, reason) = role(at);
            Column { name: name.clone(), role, reason: reason.to_owned() }
        };
        self.table.names.iter().enumerate().map(column).collect()
    }

    /// A pair that the table lacks is a missing cell.
    fn pivot(
        &self,
        values: impl Iterator<Item = f64>,
        genes: &Levels,
        samples: &Levels,
        duplicates: Duplicates,
    ) -> Result<Array2<f64>> {
        let mut matrix = Array2::from_elem((genes.len(), samples.len()), f64::NAN);
        let mut has_a_row = Array2::from_elem(matrix.dim(), false);
        let mut terms: Array2<u32> = Array2::zeros(matrix.dim());

        for (row, value) in values.enumerate() {
            let cell = (genes.of_row[row], samples.of_row[row]);
            if has_a_row[cell] && duplicates == Duplicates::Keep {
                // A report with a row for each peptide repeats the protein's value in all of them.
                if value.is_nan() || matrix[cell] == value {
                    continue;
                } else if terms[cell] > 0 {
                    return Err(self.second_value(row));
                }
            }
            has_a_row[cell] = true;
            if !value.is_nan() {
                matrix[cell] = if terms[cell] == 0 { value } else { matrix[cell] + value };
                terms[cell] += 1;
            }
        }

        if duplicates == Duplicates::Mean {
            matrix.zip_mut_with(&terms, |sum, &terms| *sum /= f64::from(terms));
        }
        Ok(matrix)
    }

    fn second_value(&self, row: usize) -> Error {
        let (gene, sample) = (self.name(row, &[self.chosen.gene]), self.name(row, &self.chosen.sample));
        let cause =
            format!("the gene \"{}\" has a second value in the sample \"{}\"", excerpt(&gene), excerpt(&sample));
        let remedy = "Merge such values with `--duplicates mean` or sum; or name each column that tells the samples \
                      apart, as in `--long GENE,SAMPLE,REPLICATE,VALUE`.";
        Error::input(cause, remedy).at_line(self.table.body[row].line)
    }

    fn name(&self, row: usize, columns: &[usize]) -> String {
        columns.iter().map(|&at| self.table.body[row].cell(at)).collect::<Vec<_>>().join(" ")
    }

    fn names(&self, levels: &Levels, columns: &[usize]) -> Vec<String> {
        levels.first_rows.iter().map(|&row| self.name(row, columns)).collect()
    }

    fn annotation(&self, column: usize, levels: &Levels) -> Annotation {
        let cells = levels.first_rows.iter().map(|&row| self.table.body[row].cell(column));
        Annotation::of_cells(self.table.names[column].clone(), cells)
    }

    fn note_of_the_pivot(&self) -> Message {
        let name = |&at: &usize| match self.table.names[at].as_str() {
            "" => (at + 1).to_string(),
            name => name.to_owned(),
        };
        let columns = [self.chosen.gene]
            .iter()
            .chain(&self.chosen.sample)
            .chain([&self.chosen.value])
            .map(name)
            .collect::<Vec<_>>();
        let text = format!(
            "the table has a row for each gene and sample, and is read as by `--long {}`; \
             `--long {NOT_LONG}` reads it as it stands",
            some_of(&columns, columns.len()).replace(", ", ",")
        );
        Message::note("long-table", text).about(columns)
    }
}

/// Warns of genes that lack a row for some sample, which is how a misspelt id shows.
fn warning_of_absent_rows(genes: &Levels, samples: &Levels, ids: &[String]) -> Option<Message> {
    let mut rows_of_gene = vec![0; genes.len()];
    for &gene in &genes.of_row {
        rows_of_gene[gene] += 1;
    }

    let lacking: Vec<&String> =
        ids.iter().zip(rows_of_gene).filter(|&(_, rows)| rows < samples.len()).map(|(id, _)| id).collect();
    let genes = count(lacking.len(), "gene");
    (!lacking.is_empty()).then(|| {
        let text = format!("{genes} without a row for each sample ({}); those cells are missing", some_of(&lacking, 3));
        Message::warning("genes-without-all-rows", text).about(&lacking)
    })
}
