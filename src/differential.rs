//! Tests which genes differ between conditions, and takes batches out of the values.
//!
//! Each gene gets a linear model, and its variance is moderated towards those of the other genes (Smyth 2004). Counts are
//! first weighted by voom (Law et al. 2014). This stage sees only values and annotations; `prepare` decides when it runs.

mod adjustment;
mod batch;
mod curve;
mod design;
mod factor;
mod fitting;
mod hypothesis;
mod linear_model;
mod lowess;
mod moderation;
#[cfg(test)]
mod tests;
mod voom;
mod wilcoxon;

use std::ops::Range;

use ndarray::{Array2, ArrayView2};
use rayon::prelude::*;

pub(crate) use batch::Batch;
pub(crate) use curve::PHASE;
pub(crate) use design::{Asked, Design};
pub(crate) use factor::{Choice, Factor};
pub(crate) use wilcoxon::{RankSum, rank_sums};

use crate::statistics::benjamini_hochberg;
use fitting::GeneFit;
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
    /// The P values of the test over all levels, or of the interaction, the trend or the rhythm.
    pub p_values: Vec<f64>,
    /// Those P values, adjusted by the method of Benjamini and Hochberg.
    pub adjusted_p: Vec<f64>,
    /// The comparison of each other level with the control, followed by those that were asked for by name. Under an
    /// interaction, each is made within each group. A trend or a rhythm has none.
    pub contrasts: Vec<Contrast>,
    /// The further columns of `test.tsv`: the `log2fc` of a trend, or the `phase` and the `amplitude` of a rhythm.
    pub measures: Vec<(String, Vec<f64>)>,
    /// How many of the last contrasts were asked for by name, and so decide which genes pass.
    pub(crate) named_contrasts: usize,
    /// The size of what was tested, if that is no contrast: a difference between changes, or a curve's change.
    pub(crate) changes: Vec<f64>,
}

/// The comparison of one level with the control.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contrast {
    /// The level that is compared, or a name such as `B_vs_A` or `treated_in_mutant`.
    pub level: String,
    /// What a sentence calls it.
    pub(crate) title: String,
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
            Measurements::Counts { counts, library_sizes } => voom::weighted_fits(&counts, library_sizes, design),
            Measurements::Log2(values) => unweighted_fits(values.view(), design),
        };
        let prior = Prior::of(fits.iter().map(|fit| &fit.whole));

        let mut contrasts = Vec::new();
        for (at, (level, title)) in design.hypothesis.contrasts.iter().cloned().enumerate() {
            let p_values: Vec<f64> =
                fits.par_iter().map(|fit| prior.p_value_of(fit.whole.effects[at], &fit.whole)).collect();
            let log2_fold_changes = fits.iter().map(|fit| fit.whole.effects[at].size).collect();
            contrasts.push(Contrast {
                level,
                title,
                log2_fold_changes,
                adjusted_p: benjamini_hochberg(&p_values),
                p_values,
            });
        }

        let p_values: Vec<f64> = match &contrasts[..] {
            [only] => only.p_values.clone(),
            _ => fits.par_iter().map(|fit| prior.p_value_of_squares(fit.squares, fit.freedom, &fit.whole)).collect(),
        };
        Self {
            rows,
            gene_ids,
            control: design.tested.levels[0].clone(),
            adjusted_p: benjamini_hochberg(&p_values),
            p_values,
            contrasts,
            measures: measures_of_curves(&fits, design),
            named_contrasts: design.chosen.len(),
            changes: sizes_of_the_tested(&fits, design),
        }
    }

    /// The contrasts that were asked for by name, or else all.
    pub(crate) fn deciding_contrasts(&self) -> &[Contrast] {
        let first = if self.named_contrasts > 0 { self.contrasts.len() - self.named_contrasts } else { 0 };
        &self.contrasts[first..]
    }

    /// The log2 fold change that lies farthest from zero, for the gene at this place.
    pub(crate) fn largest_change(&self, gene: usize) -> f64 {
        let of_contrasts =
            || farthest_from_zero(self.deciding_contrasts().iter().map(|one| one.log2_fold_changes[gene]));
        self.changes.get(gene).copied().unwrap_or_else(of_contrasts)
    }

    /// The P value and the adjusted P value by which the gene at this place is judged.
    pub(crate) fn evidence(&self, gene: usize) -> (f64, f64) {
        let of_contrasts = self.deciding_contrasts().iter().map(|one| (one.p_values[gene], one.adjusted_p[gene]));
        match self.named_contrasts {
            0 => (self.p_values[gene], self.adjusted_p[gene]),
            _ => of_contrasts.fold((f64::NAN, f64::NAN), |least, own| (least.0.min(own.0), least.1.min(own.1))),
        }
    }

    /// The place of the gene with the lowest P value, if any gene has one.
    pub(crate) fn best_gene(&self) -> Option<usize> {
        let tested = (0..self.rows.len()).filter(|&gene| !self.evidence(gene).0.is_nan());
        tested.min_by(|&a, &b| self.evidence(a).0.total_cmp(&self.evidence(b).0))
    }

    pub(crate) fn phases(&self) -> Option<&[f64]> {
        self.measures.iter().find(|(name, _)| name == PHASE).map(|(_, phases)| &phases[..])
    }

    /// The columns of `test.tsv` that follow the adjusted P values.
    pub(crate) fn further_columns(&self) -> impl Iterator<Item = (String, &[f64])> {
        let measures = self.measures.iter().map(|(name, values)| (name.clone(), &values[..]));
        self.contrasts.iter().flat_map(Contrast::columns).chain(measures)
    }
}

fn farthest_from_zero(changes: impl Iterator<Item = f64>) -> f64 {
    changes.filter(|change| !change.is_nan()).max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(f64::NAN)
}

fn sizes_in(fit: &GeneFit, comparisons: &Range<usize>) -> Vec<f64> {
    fit.whole.effects[comparisons.clone()].iter().map(|effect| effect.size).collect()
}

fn measures_of_curves(fits: &[GeneFit], design: &Design) -> Vec<(String, Vec<f64>)> {
    let Some(curve) = &design.curve else { return Vec::new() };
    let mut columns = Vec::new();
    for (ending, coefficients) in &design.hypothesis.curves {
        let of_genes = Vec::from_iter(fits.iter().map(|fit| curve.measures(&sizes_in(fit, coefficients))));
        for (at, name) in curve.names_of_measures().iter().enumerate() {
            columns.push((format!("{name}{ending}"), of_genes.iter().map(|measures| measures[at]).collect()));
        }
    }
    columns
}

fn sizes_of_the_tested(fits: &[GeneFit], design: &Design) -> Vec<f64> {
    let tested = fits.iter().map(|fit| sizes_in(fit, &design.hypothesis.tested));
    match &design.curve {
        Some(curve) => tested
            .map(|sizes| farthest_from_zero(sizes.chunks(curve.columns.len()).map(|own| curve.change(own))))
            .collect(),
        None if design.groups.is_some() => tested.map(|sizes| farthest_from_zero(sizes.into_iter())).collect(),
        None => Vec::new(),
    }
}

fn unweighted_fits(values: ArrayView2<f64>, design: &Design) -> Vec<GeneFit> {
    let equal = vec![1.0; values.ncols()];
    (0..values.nrows()).into_par_iter().map(|gene| design.fit(&values.row(gene).to_vec(), &equal)).collect()
}
