//! The data that every stage takes: values, ids, annotations and groups.

mod annotation;
mod classes;
mod commas;
mod controls;
mod duplicates;
mod go_ids;
mod groups;
mod known;
mod landmark_terms;
mod level_order;
mod merging;
mod name_index;
mod names;
mod origin;
mod pattern;
mod progress;
mod quoted;
mod review;
mod set_names;
mod short_names;
mod sparse;
mod spellings;
mod split;
mod symbols;
mod taxa;
mod terms;
mod times;
mod versions;

use geneorder_solver::distance::LARGEST_VALUE;
use ndarray::{Array2, ArrayView2, Axis};

pub(crate) use annotation::{Annotation, find_annotation, is_missing_word, number_repeated_names};
pub(crate) use classes::{NO_SPLIT, find_level, split_setting};
pub(crate) use commas::rejoined;
pub(crate) use controls::{likely_control, unremarkable_level};
pub use duplicates::Duplicates;
pub(crate) use go_ids::go_ids_in;
pub(crate) use groups::{Groups, find_sets, split_groups};
pub(crate) use landmark_terms::{TermSource, Terms};
pub(crate) use level_order::sort_by_their_numbers;
pub(crate) use name_index::{Join, NameIndex};
pub(crate) use names::{choices_for, find_named, natural_key, none_named, repeated_names, warning_of_like_levels};
pub use origin::SamplesIn;
pub(crate) use origin::{Column, ColumnRole, InputFile, LogBase, Origin, Quantity, RowRole, STORED_SIZE, SkippedRow};
pub(crate) use pattern::Pattern;
pub(crate) use progress::Progress;
pub(crate) use review::names_a_total;
pub(crate) use set_names::readable_names;
pub(crate) use short_names::{short_sample_names, without_shared_words};
pub(crate) use sparse::{ALL_GENES, Entries, MOST_DENSE_VALUES, Packed, SparseValues};
pub(crate) use spellings::as_in_r;
pub(crate) use split::{Block, Split};

pub(crate) use symbols::symbol_column;
pub(crate) use terms::GO_TERM;
pub(crate) use times::{SampleTimes, are_in_sequence};

use crate::error::{Error, Result};
use crate::message::{Level, Message, Messages};
use crate::words::{count, excerpt};

/// Expression values of genes in samples, with what is known of both.
///
/// Make one with [`Matrix::new`] or [`Matrix::read`], and go on with [`Matrix::prepare`].
#[derive(Clone, Debug)]
pub struct Matrix {
    /// The values, with a row for each gene. NaN marks a missing cell.
    pub(crate) values: Array2<f64>,
    /// Where the values are read from, if they are not held in memory. `values` then has no rows.
    pub(crate) sparse: Option<SparseValues>,
    /// If each column stands for several samples, the share of them in which each gene is above zero.
    pub(crate) expressing: Option<Array2<f64>>,
    /// The effective length of each gene in each sample, if the values are counts that were estimated with those.
    pub(crate) effective_lengths: Option<Array2<f64>>,
    pub(crate) gene_ids: Vec<String>,
    pub(crate) sample_names: Vec<String>,
    /// The place of each sample among those that were read, from 0. Unlike a name, it cannot repeat.
    pub(crate) sample_places: Vec<usize>,
    /// If each column stands for several samples, the places of those.
    pub(crate) members: Vec<Vec<usize>>,
    pub(crate) gene_annotations: Vec<Annotation>,
    /// The columns of the table that chose the genes, which only figures use.
    pub(crate) listed_annotations: Vec<Annotation>,
    pub(crate) sample_annotations: Vec<Annotation>,
    /// What figures call the genes, if not by their ids.
    pub(crate) labels: Option<Vec<String>>,
    pub(crate) groups: Option<Groups>,
    pub(crate) duplicates: Duplicates,
    pub(crate) origin: Origin,
    pub(crate) messages: Messages,
}

impl Matrix {
    /// Makes a matrix with a row for each gene and a column for each sample. NaN marks a missing cell.
    ///
    /// # Errors
    ///
    /// Fails if there is no cell, if the number of ids or names does not fit the values, or if a value is beyond 1e30.
    /// An infinite value becomes missing, with a warning.
    ///
    /// # Examples
    ///
    /// ```
    /// use geneorder::{Matrix, ndarray::array};
    ///
    /// let matrix = Matrix::new(array![[0.1, 2.0], [1.5, f64::NAN]], ["CLN2", "CLB2"], ["early", "late"])?
    ///     .with_sample_annotation("minutes", ["10", "70"])?
    ///     .with_groups("phase", [("CLN2", "G1"), ("CLB2", "M")])?;
    /// assert_eq!(matrix.gene_ids(), ["CLN2", "CLB2"]);
    /// # Ok::<(), geneorder::Error>(())
    /// ```
    pub fn new(
        values: Array2<f64>,
        gene_ids: impl IntoIterator<Item = impl Into<String>>,
        sample_names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        if values.is_empty() {
            return Err(Error::input("the matrix has no cell", "Give at least one gene and one sample."));
        }
        let gene_ids = one_for_each(gene_ids, "gene id", values.nrows(), "row")?;
        let sample_names = one_for_each(sample_names, "sample name", values.ncols(), "column")?;
        let values = if values.is_standard_layout() { values } else { values.as_standard_layout().into_owned() };

        let mut matrix = Self::from_parts(values, gene_ids, sample_names);
        matrix.check_values()?;
        matrix.review();
        Ok(matrix)
    }

    /// Makes a matrix without any check, for a reader that has made its own.
    pub(crate) fn from_parts(values: Array2<f64>, gene_ids: Vec<String>, sample_names: Vec<String>) -> Self {
        Self {
            values,
            sparse: None,
            expressing: None,
            effective_lengths: None,
            gene_ids,
            sample_places: Vec::from_iter(0..sample_names.len()),
            sample_names,
            members: Vec::new(),
            gene_annotations: Vec::new(),
            listed_annotations: Vec::new(),
            sample_annotations: Vec::new(),
            labels: None,
            groups: None,
            duplicates: Duplicates::default(),
            origin: Origin::in_memory(),
            messages: Messages::default(),
        }
    }

    /// Adds a text for each gene, such as its symbol. An empty text is a missing one.
    ///
    /// # Errors
    ///
    /// Fails unless there is exactly one text for each gene.
    pub fn with_gene_annotation(
        mut self,
        name: &str,
        texts: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        let values = one_for_each(texts, "text", self.gene_ids.len(), "gene").map_err(|error| error.about(name))?;
        Annotation::new(name, values).replace_or_add_to(&mut self.gene_annotations);
        Ok(self)
    }

    /// Adds a text for each sample, such as its treatment, which a figure can show as a bar.
    ///
    /// # Errors
    ///
    /// Fails unless there is exactly one text for each sample.
    pub fn with_sample_annotation(
        mut self,
        name: &str,
        texts: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        let values =
            one_for_each(texts, "text", self.sample_names.len(), "sample").map_err(|error| error.about(name))?;
        Annotation::new(name, values).replace_or_add_to(&mut self.sample_annotations);
        Ok(self)
    }

    /// Gives the levels of a sample annotation their order, and their colours if any are given, as an h5ad file does.
    ///
    /// # Errors
    ///
    /// Fails if the samples have no annotation of this name.
    pub fn with_categories(
        mut self,
        annotation: &str,
        levels: &[impl AsRef<str>],
        colours: &[impl AsRef<str>],
    ) -> Result<Self> {
        let mut found = find_annotation(&self.sample_annotations, annotation, "sample annotation")?.clone();
        found.set_categories(levels.iter().map(|level| level.as_ref().to_owned()).collect());
        found.colours =
            found.levels.iter().cloned().zip(colours.iter().map(|colour| colour.as_ref().to_owned())).collect();
        found.replace_or_add_to(&mut self.sample_annotations);
        Ok(self)
    }

    /// Labels the genes with one of their annotations. A gene that lacks it keeps its id.
    ///
    /// # Errors
    ///
    /// Fails if the genes have no annotation of this name.
    pub fn with_label_column(mut self, annotation: &str) -> Result<Self> {
        self.label_by_column(annotation)?;
        Ok(self)
    }

    pub(crate) fn label_by_column(&mut self, annotation: &str) -> Result<()> {
        let texts = self.gene_annotation(annotation)?.to_vec();
        self.label_by(&texts);
        Ok(())
    }

    /// Labels the genes by the annotation that holds their symbols, if there is one, and returns its name.
    pub(crate) fn label_by_symbols(&mut self) -> Option<String> {
        let column = symbol_column(self)?.clone();
        self.label_by(&column.values);
        Some(column.name)
    }

    pub(crate) fn label_by(&mut self, texts: &[String]) {
        let label = |(text, id): (&String, &String)| {
            if is_missing_word(text) || text == "-" { id.clone() } else { text.clone() }
        };
        self.labels = Some(texts.iter().zip(&self.gene_ids).map(label).collect());
    }

    /// Keeps these samples, in this order.
    pub(crate) fn select_samples(&mut self, samples: &[usize]) {
        self.values = self.values.select(Axis(1), samples).as_standard_layout().into_owned();
        self.effective_lengths = self.effective_lengths.take().map(|lengths| lengths.select(Axis(1), samples));
        self.expressing = self.expressing.take().map(|shares| shares.select(Axis(1), samples));
        self.sample_names = samples.iter().map(|&sample| self.sample_names[sample].clone()).collect();
        self.sample_places = samples.iter().map(|&sample| self.sample_places[sample]).collect();
        self.members = samples.iter().filter_map(|&sample| self.members.get(sample).cloned()).collect();
        for annotation in &mut self.sample_annotations {
            *annotation = annotation.select(samples);
        }
    }

    /// A matrix of these samples with no genes, on which samples can be chosen or a sheet be joined.
    pub(crate) fn of_samples(names: Vec<String>, annotations: Vec<Annotation>) -> Self {
        Self { sample_annotations: annotations, ..Self::from_parts(Array2::zeros((0, names.len())), Vec::new(), names) }
    }

    /// Keeps these genes of a sparse matrix, in this order.
    pub(crate) fn select_genes(&mut self, rows: &[usize]) {
        let select = |texts: &[String]| rows.iter().map(|&row| texts[row].clone()).collect();
        self.sparse.as_mut().expect("the matrix is sparse").select_genes(rows, self.gene_ids.len());
        self.gene_ids = select(&self.gene_ids);
        self.labels = self.labels.as_deref().map(select);
        self.groups = self.groups.as_ref().map(|groups| groups.select(rows));
        for annotation in self.gene_annotations.iter_mut().chain(&mut self.listed_annotations) {
            *annotation = annotation.select(rows);
        }
    }

    /// Keeps the samples for which this holds, and returns the names of the others.
    pub(crate) fn keep_samples(&mut self, is_kept: impl Fn(usize) -> bool) -> Vec<String> {
        let (kept, others): (Vec<usize>, Vec<usize>) =
            (0..self.sample_names.len()).partition(|&sample| is_kept(sample));
        let names = others.iter().map(|&sample| self.sample_names[sample].clone()).collect();
        if !others.is_empty() {
            self.select_samples(&kept);
        }
        names
    }

    /// Takes the known groups from one of the genes' annotations, with `;` between several.
    ///
    /// # Errors
    ///
    /// Fails if the genes have no annotation of this name.
    pub fn with_group_column(mut self, annotation: &str) -> Result<Self> {
        self.group_by_column(annotation)?;
        Ok(self)
    }

    pub(crate) fn group_by_column(&mut self, annotation: &str) -> Result<()> {
        self.groups = Some(Groups::from_column(annotation, self.gene_annotation(annotation)?));
        Ok(())
    }

    /// Takes the known groups from pairs of a gene's id or label and a group. A gene may be in several.
    ///
    /// Groups serve to score and to mark an order. No ordering method sees them.
    ///
    /// # Errors
    ///
    /// Fails if none of the genes is in the matrix. If only some are missing, that is a warning.
    pub fn with_groups(
        mut self,
        title: &str,
        memberships: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Self> {
        const SOURCE: &str = "the list of groups";
        let owned: Vec<_> = memberships.into_iter().collect();
        let memberships: Vec<(&str, &str)> =
            owned.iter().map(|(gene, group)| (gene.as_ref(), group.as_ref())).collect();

        let mut messages = Messages::default();
        let index = self.gene_index();
        let join = index.join(memberships.iter().map(|&(gene, _)| gene), SOURCE, &mut messages)?;
        let groups = Groups::joined(title, index.names.len(), &join, memberships.iter().copied());
        messages.extend(groups.message_of_ungrouped(Level::Warning, &self.gene_ids, SOURCE));

        self.groups = Some(groups);
        self.messages.extend(messages);
        Ok(self)
    }

    /// Says that the values are logs to this base, so that a test can give its fold changes in log2. The bases 2, e and 10
    /// are known, and any other is passed over.
    #[must_use]
    pub fn with_log_base(mut self, base: f64) -> Self {
        self.origin.log_base = LogBase::of(base);
        self
    }

    /// Sets what [`Matrix::prepare`] does with rows that have the same id.
    #[must_use]
    pub fn with_duplicates(mut self, duplicates: Duplicates) -> Self {
        self.duplicates = duplicates;
        self
    }

    /// The values, with a row for each gene and a column for each sample. NaN marks a missing cell.
    ///
    /// A [sparse](Self::sparse) matrix has no rows here until it is [made dense](Self::into_dense).
    pub fn values(&self) -> ArrayView2<'_, f64> {
        self.values.view()
    }

    /// The id of each row's gene. Ids may repeat.
    pub fn gene_ids(&self) -> &[String] {
        &self.gene_ids
    }

    /// The name of each column's sample.
    pub fn sample_names(&self) -> &[String] {
        &self.sample_names
    }

    /// The text of each gene in the annotation that has this name, or in the file's column that has this number.
    ///
    /// # Errors
    ///
    /// Fails if there is no such annotation. The error lists those that there are.
    pub fn gene_annotation(&self, name: &str) -> Result<&[String]> {
        let name = self.origin.column_numbered(name).map_or(name, |column| &column.name);
        if self.origin.is_id_column(name) {
            return Ok(&self.gene_ids);
        }
        let found = find_annotation(&self.gene_annotations, name, "annotation column");
        Ok(&found.map_err(|error| self.origin.blame(error))?.values)
    }

    /// The text of each sample in the annotation that has this name.
    ///
    /// # Errors
    ///
    /// Fails if there is no such annotation. The error lists those that there are.
    pub fn sample_annotation(&self, name: &str) -> Result<&[String]> {
        Ok(&self.find_sample_annotation(name)?.values)
    }

    /// Each annotation of the genes: its name, and a text for each row.
    pub fn gene_annotations(&self) -> impl Iterator<Item = (&str, &[String])> {
        self.gene_annotations.iter().map(|annotation| (annotation.name.as_str(), annotation.values.as_slice()))
    }

    /// Each annotation of the samples: its name, and a text for each column.
    pub fn sample_annotations(&self) -> impl Iterator<Item = (&str, &[String])> {
        self.sample_annotations.iter().map(|annotation| (annotation.name.as_str(), annotation.values.as_slice()))
    }

    /// For each gene, the row of its table that it was read from. The table's top row, usually the header, is row 0.
    ///
    /// Titles, totals and empty rows are no genes, so these numbers can have gaps. A gene of a long table has its
    /// first row here. This is `None` unless the genes were rows of one table.
    pub fn table_rows(&self) -> Option<&[usize]> {
        self.origin.table_rows.as_deref()
    }

    /// The warnings about the input, such as repeated sample names or ids that look like dates.
    pub fn warnings(&self) -> &[String] {
        self.messages.warnings()
    }

    /// The warnings about the input, and the notes on how it was read.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    pub(crate) fn labels_or_ids(&self) -> &[String] {
        self.labels.as_ref().unwrap_or(&self.gene_ids)
    }

    /// Swaps genes and samples, for a file with samples in rows. The matrix must not have labels or groups yet.
    pub(crate) fn transposed(self) -> Self {
        let of_samples =
            |column: &Annotation| Annotation::of_cells(&column.name, column.values.iter().map(String::as_str));
        Self {
            values: self.values.t().as_standard_layout().into_owned(),
            sample_places: Vec::from_iter(0..self.gene_ids.len()),
            gene_ids: self.sample_names,
            sample_names: self.gene_ids,
            gene_annotations: self.sample_annotations,
            sample_annotations: self.gene_annotations.iter().map(of_samples).collect(),
            origin: Origin { table_rows: None, contaminants: Vec::new(), samples_in: SamplesIn::Rows, ..self.origin },
            ..self
        }
    }

    /// Refuses a value that is too large, and makes infinite ones missing.
    fn check_values(&mut self) -> Result<()> {
        let place = |(gene, sample): (usize, usize)| {
            format!("gene {}, sample {}", excerpt(&self.gene_ids[gene]), excerpt(&self.sample_names[sample]))
        };

        let mut infinite = 0;
        let mut first_infinite = None;
        for (cell, value) in self.values.indexed_iter_mut() {
            if value.is_infinite() {
                *value = f64::NAN;
                infinite += 1;
                first_infinite.get_or_insert(cell);
            } else if value.abs() > LARGEST_VALUE {
                let cause = format!("the value {value:e} at {} is beyond 1e30", place(cell));
                return Err(Error::input(cause, "Make it NaN if it stands for a missing value."));
            }
        }

        if let Some(first) = first_infinite {
            let values = count(infinite, "infinite value");
            let text = format!("{values} (Inf) treated as missing, first at {}", place(first));
            self.messages.push(Message::warning("infinite-values", text));
        }
        Ok(())
    }
}

fn one_for_each(
    texts: impl IntoIterator<Item = impl Into<String>>,
    text_noun: &str,
    items: usize,
    item_noun: &str,
) -> Result<Vec<String>> {
    let texts: Vec<String> = texts.into_iter().map(Into::into).collect();
    if texts.len() != items {
        let cause = format!("got {} for {}", count(texts.len(), text_noun), count(items, item_noun));
        return Err(Error::input(cause, format!("Give one for each {item_noun}, in the matrix's order.")));
    }
    Ok(texts)
}
