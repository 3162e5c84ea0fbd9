//! Tests which genes differ between conditions, and takes batches out of the values.
//!
//! Each gene gets a linear model, and its variance is moderated towards those of the other genes (Smyth 2004). Counts are
//! first weighted by voom (Law et al. 2014). This stage sees only values and annotations; `prepare` decides when it runs.

mod batch;
mod design;
mod factor;
mod linear_model;
mod lowess;
mod moderation;
#[cfg(test)]
mod tests;
mod voom;
mod wilcoxon;

use ndarray::{Array2, ArrayView2};
use rayon::prelude::*;

pub(crate) use batch::Batch;
pub(crate) use design::Design;
pub(crate) use factor::{Choice, Factor};
pub(crate) use wilcoxon::{RankSum, rank_sums};

use crate::statistics::benjamini_hochberg;
use linear_model::Fit;
use moderation::Prior;

/// The results of a test between the levels of an annotation. [`Matrix::test`](crate::Matrix::test) makes it.
///
/// Every list has an entry for each tested gene, in the order of the matrix. It is NaN where a gene has too few values.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DifferentialTest {
    /// The tested genes as rows of the matrix, counted from 0.
    pub rows: Vec<usize>,
    /// The ids of the tested genes.
    pub gene_ids: Vec<String>,
    /// The level that the fold changes refer to.
    pub control: String,
    /// The P values of the test over all levels.
    pub p_values: Vec<f64>,
    /// Those P values, adjusted by the method of Benjamini and Hochberg.
    pub adjusted_p: Vec<f64>,
    /// The comparison of each other level with the control.
    pub contrasts: Vec<Contrast>,
}

/// The comparison of one level with the control.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contrast {
    /// The level that is compared.
    pub level: String,
    /// The log2 fold change of each gene, which is positive if the gene is higher than in the control.
    pub log2_fold_changes: Vec<f64>,
    /// The P values of the moderated t test.
    pub p_values: Vec<f64>,
    /// Those P values, adjusted by the method of Benjamini and Hochberg.
    pub adjusted_p: Vec<f64>,
}

impl Contrast {
    /// The lists under the names that `test.tsv` and the figures' bars give them.
    pub(crate) fn columns(&self) -> [(String, &[f64]); 3] {
        let lists =
            [("log2fc", &self.log2_fold_changes), ("p_value", &self.p_values), ("adjusted_p", &self.adjusted_p)];
        lists.map(|(name, values)| (format!("{name}_{}", self.level), &values[..]))
    }
}

/// The values of the genes that are tested, with a row for each.
#[derive(Clone)]
pub(crate) enum Measurements<'a> {
    Counts { counts: Array2<f64>, library_sizes: &'a [f64] },
    Log2(Array2<f64>),
}

impl DifferentialTest {
    /// `rows` and `gene_ids` say which genes the measurements are of.
    pub(crate) fn of(measurements: Measurements, design: &Design, rows: Vec<usize>, gene_ids: Vec<String>) -> Self {
        let fits = match measurements {
            Measurements::Counts { counts, library_sizes } => voom::weighted_fits(counts.view(), library_sizes, design),
            Measurements::Log2(values) => unweighted_fits(values.view(), design),
        };
        let prior = Prior::of(&fits);

        let mut contrasts = Vec::new();
        for (at, level) in design.tested.levels[1..].iter().enumerate() {
            let p_values: Vec<f64> = fits.par_iter().map(|fit| prior.p_value_of_contrast(fit, at)).collect();
            contrasts.push(Contrast {
                level: level.clone(),
                log2_fold_changes: fits.iter().map(|fit| fit.effects[at].size).collect(),
                adjusted_p: benjamini_hochberg(&p_values),
                p_values,
            });
        }

        let p_values = match &contrasts[..] {
            [only] => only.p_values.clone(),
            _ => fits.par_iter().map(|fit| prior.p_value_over_all_levels(fit)).collect(),
        };
        let control = design.tested.levels[0].clone();
        Self { rows, gene_ids, control, adjusted_p: benjamini_hochberg(&p_values), p_values, contrasts }
    }

    /// The log2 fold change that lies farthest from zero among the contrasts, for the gene at this place.
    pub(crate) fn largest_change(&self, gene: usize) -> f64 {
        let changes =
            self.contrasts.iter().map(|contrast| contrast.log2_fold_changes[gene]).filter(|change| !change.is_nan());
        changes.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(f64::NAN)
    }

    /// The place of the gene with the lowest P value, if any gene has one.
    pub(crate) fn best_gene(&self) -> Option<usize> {
        let tested = (0..self.rows.len()).filter(|&gene| !self.p_values[gene].is_nan());
        tested.min_by(|&a, &b| self.p_values[a].total_cmp(&self.p_values[b]))
    }
}

fn unweighted_fits(values: ArrayView2<f64>, design: &Design) -> Vec<Fit> {
    let equal = vec![1.0; values.ncols()];
    (0..values.nrows()).into_par_iter().map(|gene| design.model.fit(&values.row(gene).to_vec(), &equal)).collect()
}
