//! Orders that need no search: `--sort-genes`.

use geneorder_solver::Control;
use geneorder_solver::order::{self, Method, Parameters, SearchOptions, Solution};
use serde::{Deserialize, Serialize};

use super::{OrderRecord, OrderedMatrix, Ordering, members_of_blocks};
use crate::differential::PHASE;
use crate::error::{Error, Result};
use crate::prepare::PreparedMatrix;
use crate::statistics::mean;

/// What the genes are sorted by.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum SortKey {
    List,
    Peak,
    Annotation(String),
    /// The time at which the rhythm that a test has fitted is highest.
    Phase,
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
            Self::Phase => "by the time at which their fitted rhythm peaks".to_owned(),
        }
    }

    /// The phases that a test for a rhythm found come before any groups or column of the same name.
    fn meant_for(self, prepared: &PreparedMatrix) -> Self {
        let has_phases = prepared.test_results().is_some_and(|test| test.phases().is_some());
        match self {
            Self::Annotation(name) if has_phases && name == PHASE => Self::Phase,
            Self::Annotation(name) => Self::Annotation(prepared.record.renaming.in_the_data(&name)),
            key => key,
        }
    }
}

fn no_search() -> SearchOptions {
    SearchOptions::default().with_method(Method::Input)
}

impl PreparedMatrix {
    pub(crate) fn sorted_by(&self, key: SortKey) -> Result<OrderedMatrix> {
        let key = key.meant_for(self);
        let solution = self.sorting(&key, self.gathered_columns())?;
        let mut ordered = self.ordered_by(solution, &no_search(), &Parameters::default());
        ordered.record.sorted_by = Some(key);
        Ok(ordered)
    }

    /// Sorts the chosen genes within their blocks, with their peaks among these `columns`. Genes that tie keep the
    /// matrix's order.
    fn sorting(&self, key: &SortKey, columns: Vec<usize>) -> Result<Solution> {
        let chosen = self.rows_to_order()?;
        let places = match key {
            SortKey::List => self.places_in_the_list(&chosen)?,
            SortKey::Peak => self.places_of_peaks(&chosen, &columns),
            SortKey::Phase => self.phases_of(&chosen).unwrap_or_else(|| vec![0.0; chosen.len()]),
            SortKey::Annotation(name) => self.places_by_annotation(name, &chosen)?,
        };
        let mut blocks = members_of_blocks(self.gene_split.as_ref(), &chosen);
        for block in &mut blocks {
            block.sort_by(|&a, &b| places[a].total_cmp(&places[b]));
        }

        let (values, distance) = (self.scaled_values(&chosen), self.record.measuring.distance);
        Ok(order::order_in_blocks(
            values,
            distance,
            &blocks,
            &no_search(),
            &Parameters::default(),
            &Control::default(),
        )?)
    }

    /// A gene that was not tested has no phase, and comes last.
    fn phases_of(&self, rows: &[usize]) -> Option<Vec<f64>> {
        let test = self.test_results()?;
        let phases = test.phases()?;
        Some(rows.iter().map(|row| test.rows.binary_search(row).map_or(f64::NAN, |gene| phases[gene]).abs()).collect())
    }

    fn places_in_the_list(&self, rows: &[usize]) -> Result<Vec<f64>> {
        let Some(places) = &self.places_in_list else {
            return Err(Error::usage("`--sort-genes list` is given without a list", "Give the list with `--genes`."));
        };
        Ok(rows.iter().map(|&row| places[row].map_or(f64::INFINITY, |place| place as f64)).collect())
    }

    /// The place of each gene's highest column, which leans towards the higher of its two neighbours.
    fn places_of_peaks(&self, rows: &[usize], columns: &[usize]) -> Vec<f64> {
        let mut places = Vec::new();
        for &row in rows {
            let gene = self.values_of(row).select(ndarray::Axis(0), columns);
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
    /// Sorts the same genes, which then have no tree and no modules. Their peaks are among the `shown` columns, or all.
    pub(crate) fn sort(&mut self, key: SortKey, shown: Option<&[usize]>) -> Result<()> {
        let key = key.meant_for(&self.prepared);
        let mut columns = shown.map_or_else(|| self.prepared.gathered_columns(), <[usize]>::to_vec);
        self.prepared.sample_split.iter().for_each(|split| split.gather(&mut columns));
        let solution = self.prepared.sorting(&key, columns)?;

        let (chosen, measuring) = (self.prepared.chosen_rows(), self.prepared.record.measuring);
        self.take_another_order(solution.order.iter().map(|&item| chosen[item as usize]).collect());
        let genes = Ordering::of(&no_search(), &Parameters::default(), &solution, measuring, self.gene_blocks().len());
        self.record = OrderRecord { genes: Some(genes), sorted_by: Some(key), samples: None, ..self.record.clone() };
        Ok(())
    }
}
