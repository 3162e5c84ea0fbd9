//! Orders that need no search: `--sort-genes` and `--reverse`.

use geneorder_solver::Control;
use geneorder_solver::order::{self, Method, Parameters, SearchOptions};
use ndarray::Axis;

use super::{OrderedMatrix, members_of_blocks, steps_along};
use crate::error::{Error, Result};
use crate::prepare::PreparedMatrix;
use crate::statistics::mean;

/// What the genes are sorted by.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum SortKey {
    List,
    Peak,
    Annotation(String),
}

impl SortKey {
    pub fn of(text: &str) -> Self {
        match text.trim() {
            text if text.eq_ignore_ascii_case("list") => Self::List,
            text if text.eq_ignore_ascii_case("peak") => Self::Peak,
            name => Self::Annotation(name.to_owned()),
        }
    }

    pub fn check(&self, are_samples_ordered: bool) -> Result<()> {
        if *self == Self::Peak && are_samples_ordered {
            let cause = "`--sort-genes peak` follows the samples' order, and `--order-samples` or `--sample-tree` would change it";
            return Err(Error::usage(cause, "Set their order with `--sort-samples` or `--samples`."));
        }
        Ok(())
    }

    /// The words that follow "sorted" in a sentence.
    pub fn in_words(&self) -> String {
        match self {
            Self::List => "as in the given list".to_owned(),
            Self::Peak => "by the column in which they are highest".to_owned(),
            Self::Annotation(name) => format!("by {name}"),
        }
    }
}

impl PreparedMatrix {
    /// Sorts the chosen genes within their blocks. Genes that tie keep the matrix's order.
    pub(crate) fn sorted_by(&self, key: SortKey) -> Result<OrderedMatrix> {
        let chosen = self.rows_to_order()?;
        let places = match &key {
            SortKey::List => self.places_in_the_list(&chosen)?,
            SortKey::Peak => self.places_of_peaks(&chosen),
            SortKey::Annotation(name) => self.places_by_annotation(name, &chosen)?,
        };
        let mut blocks = members_of_blocks(self.gene_split.as_ref(), &chosen);
        for block in &mut blocks {
            block.sort_by(|&a, &b| places[a].total_cmp(&places[b]));
        }

        let search = SearchOptions::default().with_method(Method::Input);
        let (values, distance) = (self.scaled_values(&chosen), self.record.measuring.distance);
        let solution =
            order::order_in_blocks(values, distance, &blocks, &search, &Parameters::default(), &Control::default())?;
        let mut ordered = self.ordered_by(solution, &search, &Parameters::default());
        ordered.record.sorted_by = Some(key);
        Ok(ordered)
    }

    fn places_in_the_list(&self, rows: &[usize]) -> Result<Vec<f64>> {
        let Some(places) = &self.places_in_list else {
            return Err(Error::usage("`--sort-genes list` is given without a list", "Give the list with `--genes`."));
        };
        Ok(rows.iter().map(|&row| places[row].map_or(f64::INFINITY, |place| place as f64)).collect())
    }

    /// The place of each gene's highest column, which leans towards the higher of its two neighbours.
    fn places_of_peaks(&self, rows: &[usize]) -> Vec<f64> {
        let values = self.matrix().values.select(Axis(0), rows).select(Axis(1), &self.gathered_columns());
        let mut places = Vec::new();
        for gene in values.outer_iter() {
            let measured = (0..gene.len()).rev().filter(|&column| !gene[column].is_nan());
            let peak = measured.max_by(|&a, &b| gene[a].total_cmp(&gene[b])).unwrap_or(0);
            let middle = mean(gene.iter().copied());
            let drop_to =
                |column: usize| gene[peak] - gene.get(column).copied().filter(|one| !one.is_nan()).unwrap_or(middle);
            let (before, after) = (drop_to(peak.wrapping_sub(1)), drop_to(peak + 1));
            let lean = if before + after > 0.0 { 0.49 * (before - after) / (before + after) } else { 0.0 };
            places.push(peak as f64 + lean);
        }
        places
    }

    /// Numbers rise, classes follow their legend, and names go by the alphabet. Genes without a value come last.
    fn places_by_annotation(&self, name: &str, rows: &[usize]) -> Result<Vec<f64>> {
        let classes = self.matrix().gene_classes(name).map_err(|error| error.advising("Or give list or peak."))?;
        let are_names =
            classes.numbers().is_none() && 2 * classes.names.len() > classes.grouped_among(0..classes.of_gene.len());
        let ranks = if are_names { Vec::from_iter(0..classes.names.len()) } else { classes.legend_ranks() };
        let first_rank = |row: usize| classes.of_gene[row].iter().map(|&class| ranks[class as usize]).min();
        Ok(rows.iter().map(|&row| first_rank(row).map_or(f64::INFINITY, |rank| rank as f64)).collect())
    }
}

impl OrderedMatrix {
    /// The same genes, sorted by the key and no longer in modules.
    pub(crate) fn sorted_anew(&self, key: SortKey) -> Result<Self> {
        let mut sorted = self.prepared.sorted_by(key)?;
        // The genes are the same, so their warnings have all been given.
        sorted.prepared.messages.clone_from(&self.prepared.messages);
        Ok(sorted)
    }

    /// Turns the order upside down, with its tree and its modules. The blocks of a split keep their places.
    pub(crate) fn reverse(&mut self) {
        let mut blocks = Vec::from_iter(self.gene_blocks().into_iter().map(|block| block.positions));
        blocks.extend(blocks.is_empty().then_some(0..self.rows.len()));
        let from = Vec::from_iter(blocks.into_iter().flat_map(Iterator::rev));

        self.rows = from.iter().map(|&position| self.rows[position]).collect();
        self.groups = self.groups.as_ref().map(|groups| groups.select(&from));
        self.steps = steps_along(&self.prepared, &self.rows);
        if let Some(tree) = &mut self.gene_tree {
            tree.leaves = from.iter().map(|&position| tree.leaves[position]).collect();
        }
        if self.prepared.stays_symmetric() {
            self.columns.clone_from(&self.rows);
            self.sample_tree.clone_from(&self.gene_tree);
        }

        let turned = self.modules.iter().map(|module| from[module.end - 1]..from[module.start] + 1);
        let mut modules = Vec::from_iter(turned.zip(self.module_numbers.iter().copied()));
        modules.sort_by_key(|(positions, _)| positions.start);
        (self.modules, self.module_numbers) = modules.into_iter().unzip();
        self.record.is_reversed ^= true;
    }
}
