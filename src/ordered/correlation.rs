//! The correlations among samples or genes, as an ordered matrix of their own.

use geneorder_solver::Control;
use geneorder_solver::distance::{Costs, Distance, Profiles};
use geneorder_solver::order::{self, Method, Parameters, SearchOptions};
use ndarray::Array2;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{OrderedMatrix, Ordering, members_of_blocks};
use crate::error::{Error, Result};
use crate::matrix::{Annotation, Matrix, Split};
use crate::prepare::{PreparedMatrix, rescale};
use crate::statistics::{Divisor, correlation, variance};
use crate::words::{count, excerpt};

/// A table of this many items takes 200 MB, and no page has as many pixels.
const MOST_ITEMS: usize = 5000;

/// Whether the samples or the genes are correlated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Correlated {
    /// Each sample with every other, over the chosen genes
    #[default]
    Samples,
    /// Each chosen gene with every other, over the samples
    Genes,
}

impl PreparedMatrix {
    /// Correlates the samples or the chosen genes with each other, and orders the table so that it can be drawn.
    ///
    /// This is Spearman's correlation if that is the distance, and otherwise Pearson's. Each pair is compared on the
    /// values that both have. Both axes follow one Ward tree on 1 - r, with its leaves in their best order.
    ///
    /// ```
    /// use geneorder::{Control, Correlated, Matrix, PrepareOptions, ndarray::array};
    ///
    /// let values = array![[-1.0, -2.0], [0.0, 0.0], [1.5, 3.0]];
    /// let prepared = Matrix::new(values, ["a", "b", "c"], ["one", "two"])?.prepare(&PrepareOptions::default())?;
    /// let correlations = prepared.correlate(Correlated::Samples, &Control::default())?;
    /// assert!(correlations.values()[[0, 1]] > 0.999);
    /// # Ok::<(), geneorder::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if there are fewer than 2 or more than 5,000 items, if they have fewer than 3 values, or if one of them is
    /// constant. It also fails if the axis that is not correlated is split.
    pub fn correlate(&self, of: Correlated, control: &Control) -> Result<OrderedMatrix> {
        let rows = self.rows_to_order()?;
        let mut values = self.matrix().values.select(ndarray::Axis(0), &rows);
        for gene in values.outer_iter_mut() {
            rescale(gene, self.record.measuring.scale);
        }

        let (values, names) = match of {
            Correlated::Samples => (values.reversed_axes(), self.matrix().sample_names.clone()),
            Correlated::Genes => (values, rows.iter().map(|&row| self.matrix().gene_ids[row].clone()).collect()),
        };
        check(&values, &names, of).map_err(|error| self.matrix().origin.blame(error))?;

        let distance =
            if self.record.measuring.distance == Distance::Spearman { Distance::Spearman } else { Distance::Pearson };
        let split = self.split_of(of, &rows)?;
        let blocks = members_of_blocks(split.as_ref(), &Vec::from_iter(0..names.len()));
        let search = SearchOptions::default().with_method(Method::Olo);
        let solution =
            order::order_in_blocks(values.clone(), distance, &blocks, &search, &Parameters::default(), control)?;

        let mut square = Matrix::from_parts(correlations(&Profiles::new(values, distance)), names.clone(), names);
        self.hand_down_annotations(&mut square, of, &rows);
        let mut prepared = PreparedMatrix::of_correlations(square, distance);
        let ordering =
            Ordering::of(&search, &Parameters::default(), &solution, prepared.record.measuring, blocks.len());
        prepared.split_both_axes(split);
        prepared.study = self.study.clone();
        (prepared.record.renaming, prepared.record.rows) = (self.record.renaming.clone(), self.record.rows.clone());

        let mut ordered = OrderedMatrix::along_route(prepared, &solution.order.clone(), Some(solution));
        ordered.record.genes = Some(ordering);
        ordered.record.correlated = Some((of, Box::new(self.clone())));
        Ok(ordered)
    }

    fn split_of(&self, of: Correlated, rows: &[usize]) -> Result<Option<Split>> {
        match (of, &self.gene_split, &self.sample_split) {
            (Correlated::Samples, None, split) => Ok(split.clone()),
            (Correlated::Genes, split, None) => Ok(split.as_ref().map(|split| split.select(rows))),
            _ => Err(Error::usage(
                "only what is correlated can be split",
                "Give `--split-samples` with `--of samples`, and `--split-genes` with `--of genes`.",
            )),
        }
    }

    fn hand_down_annotations(&self, square: &mut Matrix, of: Correlated, rows: &[usize]) {
        let matrix = self.matrix();
        match of {
            Correlated::Samples => square.sample_annotations.clone_from(&matrix.sample_annotations),
            Correlated::Genes => {
                square.labels =
                    matrix.labels.as_ref().map(|labels| rows.iter().map(|&row| labels[row].clone()).collect());
                let of_the_rows = |all: &[Annotation]| all.iter().map(|annotation| annotation.select(rows)).collect();
                square.gene_annotations = of_the_rows(&matrix.gene_annotations);
                square.listed_annotations = of_the_rows(&matrix.listed_annotations);
                square.groups = matrix.groups.as_ref().map(|groups| groups.select(rows));
            }
        }
    }
}

fn check(values: &Array2<f64>, names: &[String], of: Correlated) -> Result<()> {
    let (noun, other, flag) = match of {
        Correlated::Samples => ("sample", "gene", "`--samples`"),
        Correlated::Genes => ("gene", "sample", "`--top` or `--genes`"),
    };
    if names.len() > MOST_ITEMS {
        let cause = format!("{} are too many to correlate; {MOST_ITEMS} is the limit", count(names.len(), noun));
        return Err(Error::input(cause, format!("Choose fewer with {flag}.")));
    }
    if names.len() < 2 || values.ncols() < 3 {
        let cause = format!("there are {} and {}", count(names.len(), noun), count(values.ncols(), other));
        return Err(Error::input(cause, format!("Correlations need at least two {noun}s and three {other}s.")));
    }

    match values.outer_iter().position(|item| variance(item.iter().copied(), Divisor::Sample) == 0.0) {
        Some(at) => {
            let cause = format!("the {noun} {} is constant or empty, so it has no correlation", excerpt(&names[at]));
            Err(Error::input(cause, format!("Leave it out with {flag}.")))
        }
        None => Ok(()),
    }
}

fn correlations(profiles: &Profiles) -> Array2<f64> {
    let size = profiles.len();
    let mut table = Array2::eye(size);
    let rows = table.as_slice_mut().expect("a new array is contiguous").par_chunks_mut(size);
    rows.enumerate().for_each(|(from, row)| {
        for (to, cell) in row.iter_mut().enumerate().filter(|&(to, _)| to != from) {
            // For ordering, a pair whose shared values show no correlation counts as uncorrelated, but that is no finding.
            let distance = profiles.between(from, to);
            let is_unknown = distance == 1.0 && correlation(profiles.row(from), profiles.row(to)).is_none();
            *cell = if is_unknown { f64::NAN } else { (1.0 - distance).clamp(-1.0, 1.0) };
        }
    });
    table
}
