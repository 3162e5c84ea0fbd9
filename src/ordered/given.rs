//! Orders that were made earlier or elsewhere.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use super::{OrderRecord, OrderedMatrix};
use crate::error::{Error, Result};
use crate::ingest::{self, ListedOrder, Source};
use crate::matrix::Split;
use crate::message::{Message, Messages};
use crate::prepare::{PreparedMatrix, Status};
use crate::setting::Setting;
use crate::words::{count, some_of};

impl PreparedMatrix {
    /// The genes in a given order of the matrix's rows, counted from 0.
    ///
    /// A gene that is set aside is passed over, and a chosen gene that the order lacks is set aside with a warning.
    ///
    /// ```
    /// use geneorder::{Matrix, PrepareOptions, ndarray::array};
    ///
    /// let values = array![[-3.0, 0.0], [3.0, 0.0], [-1.0, 0.0]];
    /// let prepared = Matrix::new(values, ["a", "b", "c"], ["x", "y"])?.prepare(&PrepareOptions::default())?;
    /// assert_eq!(prepared.in_order_of_rows(&[2, 0, 1])?.score().path_length, 2.0 + 6.0);
    /// # Ok::<(), geneorder::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a row is listed twice or is not in the matrix, or if no gene is left.
    pub fn in_order_of_rows(&self, rows: &[usize]) -> Result<OrderedMatrix> {
        self.clone().into_order(ListedOrder { rows: rows.to_vec(), ..ListedOrder::default() })
    }

    /// The genes in a given order of their ids or labels. Genes that share a name are taken in turn.
    ///
    /// Genes that are set aside or left out are treated as in [`in_order_of_rows`](Self::in_order_of_rows).
    ///
    /// # Errors
    ///
    /// Fails if a name is not in the matrix, if it is listed more often than the matrix has it, or if no gene is left.
    pub fn in_order_of_ids(&self, ids: &[impl AsRef<str>]) -> Result<OrderedMatrix> {
        let genes = self.matrix().gene_index();
        let remarks = genes.remarks_on_spellings(ids.iter().map(AsRef::as_ref), "the order");
        let mut placer = genes.placer();
        let rows: Vec<usize> = ids.iter().map(|id| placer.place(id.as_ref(), None)).collect::<Result<_>>()?;

        let mut prepared = self.clone();
        prepared.messages.extend(remarks);
        prepared.into_order(ListedOrder { rows, ..ListedOrder::default() })
    }

    /// The genes in the order of a file: an `order.tsv` with its modules, a CDT, or one id on each line.
    ///
    /// The path is looked up first among the [files in memory](crate::InMemory) that the matrix was read with.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, or as [`in_order_of_ids`](Self::in_order_of_ids) does.
    pub fn in_order_of_file(&self, path: impl AsRef<Path>) -> Result<OrderedMatrix> {
        let mut prepared = self.clone();
        let listed = prepared.read_order(path.as_ref())?;
        prepared.into_order(listed)
    }

    /// Reads an order, and keeps a record of its file.
    pub(crate) fn read_order(&mut self, path: &Path) -> Result<ListedOrder> {
        let source = Source::open_beside(path, &self.matrix().origin)?;
        let mut messages = Messages::default();
        let listed = ingest::read_order(&source, &self.matrix().gene_index(), &mut messages)?;

        self.input_files.push(source.record());
        self.messages.extend(messages);
        Ok(listed)
    }

    /// The chosen rows that an order lacks. It is an error if the order repeats a row, or has one that is not there.
    pub(crate) fn rows_lacking_from(&self, order: &[usize]) -> Result<Vec<usize>> {
        let genes = self.statuses.len();
        let mut is_listed = vec![false; genes];
        for &row in order {
            let fault = match is_listed.get(row) {
                None => format!("the order has the row {row}, but the matrix has {}", count(genes, "row")),
                Some(true) => format!("the order has the row {row} twice"),
                Some(false) => {
                    is_listed[row] = true;
                    continue;
                }
            };
            return Err(Error::input(fault, "List each row at most once, counting from 0."));
        }
        Ok(self.chosen_rows().into_iter().filter(|&row| !is_listed[row]).collect())
    }

    /// The first few ids of these rows.
    pub(crate) fn some_ids(&self, rows: &[usize]) -> String {
        some_of(rows.iter().map(|&row| &self.matrix().gene_ids[row]), 3)
    }

    pub(super) fn into_order(mut self, listed: ListedOrder) -> Result<OrderedMatrix> {
        let rows = self.rows_as_listed(&listed)?;
        let mut ordered = OrderedMatrix::new(self, rows);
        ordered.take_listed_modules(listed);
        Ok(ordered)
    }

    /// The chosen rows in the listed order. Those that it lacks are set aside, and its blocks are taken over.
    fn rows_as_listed(&mut self, listed: &ListedOrder) -> Result<Vec<usize>> {
        let lacking = self.rows_lacking_from(&listed.rows)?;
        if !lacking.is_empty() {
            let (genes, matrix) = (count(lacking.len(), "gene"), self.matrix());
            let text = format!("set aside {genes} that the order does not list ({})", self.some_ids(&lacking));
            let warning = Message::warning("genes-not-in-the-order", text)
                .about(lacking.iter().map(|&row| &matrix.gene_ids[row]));
            self.messages.push(warning);
        }
        for row in lacking {
            self.statuses[row] = Status::NotInOrder;
        }
        self.rows_to_order()?;

        // The blocks stay as the order has them, unless the user sets their levels.
        if let Some((split, titles)) = self.gene_split.as_mut().zip(listed.blocks.as_ref())
            && !self.is_square
            && self.record.chosen_levels.is_empty()
        {
            split.follow(titles.iter().map(String::as_str));
        }
        if let Some(titles) = listed.blocks.clone().filter(|_| self.gene_split.is_none()) {
            let split = Split::as_listed(self.statuses.len(), &listed.rows, titles);
            self.sample_split = self.sample_split.clone().or(Some(split.clone()).filter(|_| self.stays_symmetric()));
            self.gene_split = Some(split);
        }
        let mut rows = listed.rows.clone();
        rows.retain(|&row| self.statuses[row] == Status::Ordered);
        if let Some(split) = &self.gene_split {
            split.gather(&mut rows);
        }

        Ok(rows)
    }
}

impl OrderedMatrix {
    /// Puts the genes in the order of a file, with its modules. The samples keep their order.
    pub(crate) fn follow_the_file(&mut self, path: &Path) -> Result<()> {
        let listed = self.prepared.read_order(path)?;
        let rows = self.prepared.rows_as_listed(&listed)?;
        self.drop_gene_tree(Setting::ORDER);
        self.take_another_order(rows);
        self.take_listed_modules(listed);
        Ok(())
    }

    /// Forgets how the genes came by the order that they had, and its tree and modules.
    pub(super) fn take_another_order(&mut self, rows: Vec<usize>) {
        (self.rows, self.solution, self.gene_tree) = (rows, None, None);
        (self.modules, self.module_numbers) = (Vec::new(), Vec::new());
        self.record =
            OrderRecord { genes: None, sorted_by: None, modules_cut: 0, cutting: None, ..self.record.clone() };
        self.follow_the_rows();
    }

    fn take_listed_modules(&mut self, listed: ListedOrder) {
        if let Some(modules) = listed.modules {
            self.record.modules_cut = modules.iter().collect::<HashSet<_>>().len();
            self.take_modules(&listed.rows.into_iter().zip(modules).collect());
        }
    }

    /// Takes the modules that are given for each row, unless a new split has torn them apart.
    pub(super) fn take_modules(&mut self, module_of: &HashMap<usize, usize>) {
        (self.modules, self.module_numbers) = (Vec::new(), Vec::new());
        if module_of.is_empty() {
            return;
        }
        let split = self.prepared.gene_split.as_ref();
        let is_one_block = |a: usize, b: usize| split.is_none_or(|split| split.title_of(a) == split.title_of(b));

        let mut start = 0;
        for module in self.rows.chunk_by(|&a, &b| module_of[&a] == module_of[&b] && is_one_block(a, b)) {
            self.modules.push(start..start + module.len());
            start += module.len();
            self.module_numbers.push(module_of[&module[0]]);
        }

        if split.is_some() && self.module_numbers.iter().collect::<HashSet<_>>().len() < self.modules.len() {
            self.modules.clear();
            self.module_numbers.clear();
            let warning =
                "the order's modules are left out, since the split cuts across them; `--modules` cuts new ones";
            self.prepared.messages.push(Message::warning("modules-torn-apart", warning));
        }
    }
}
