//! Scores an order, cuts it into modules, and tests them for enriched groups.

mod bands;
mod enrichment;
mod group_scores;
mod modules;
mod rank_sum;

use serde::Serialize;

pub(crate) use bands::{Bands, CentredRows};
pub use enrichment::Enrichment;
pub(crate) use group_scores::{chance_score, group_reach, group_score};
pub use modules::Modules;
pub(crate) use rank_sum::rank_sum_p;

use crate::ordered::OrderedMatrix;
use crate::words::count;

/// How good an order is. The scores of groups are `None` if the matrix has no groups, or the genes
/// are split by them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Scores {
    /// F(n): the sum of the distances between neighbours.
    pub path_length: f64,
    /// The share of the variance that the means of 20 equal bands of rows explain, from 0 to 1.
    pub band_variance_20: f64,
    /// The share of the variance that the means of 100 equal bands of rows explain, from 0 to 1.
    pub band_variance_100: f64,
    /// S(n): the number of neighbouring pairs that share a group.
    pub group_score: Option<usize>,
    /// The mean share of the pairs up to 40 positions apart that share a group.
    pub group_reach: Option<f64>,
    /// The mean S(n) of random orders.
    pub group_score_by_chance: Option<f64>,
    /// The modules from top to bottom. It is empty if the order is not cut.
    pub modules: Vec<Module>,
}

/// A block of neighbouring genes in an order. Its number and its positions count from 1.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Module {
    /// The module's number.
    pub module: usize,
    /// The position of the module's first gene.
    pub first_position: usize,
    /// The position of the module's last gene.
    pub last_position: usize,
    /// How many genes the module has.
    pub genes: usize,
    /// The groups that are enriched in the module at a false discovery rate of 5%, with the strongest first.
    pub enriched_groups: Vec<Enrichment>,
}

impl OrderedMatrix {
    /// Cuts the order at its natural breaks, and where it is split. Scores and figures then show the modules.
    ///
    /// ```
    /// use geneorder::{Matrix, Modules, PrepareOptions, ndarray::array};
    ///
    /// let values = array![[-2.0, 2.0], [-2.1, 2.0], [-1.9, 2.0], [2.0, -2.0], [2.1, -2.0]];
    /// let prepared = Matrix::new(values, ["a", "b", "c", "d", "e"], ["x", "y"])?.prepare(&PrepareOptions::default())?;
    /// let mut ordered = prepared.in_order_of_rows(&[0, 1, 2, 3, 4])?;
    ///
    /// ordered.cut_into_modules(Modules::Count(2));
    /// assert_eq!(ordered.score().modules[1].first_position, 4);
    /// # Ok::<(), geneorder::Error>(())
    /// ```
    pub fn cut_into_modules(&mut self, modules: Modules) {
        let splits: Vec<usize> = self.gene_blocks().iter().skip(1).map(|block| block.positions.start).collect();
        self.modules = modules::cut_into_modules(self.prepared.profiles(&self.rows).as_points(), &splits, modules);

        self.module_numbers = (1..=self.modules.len()).collect();
        self.record.modules_cut = self.modules.len();

        let made = count(self.modules.len(), "module");
        match modules {
            Modules::Count(asked) if asked > self.modules.len() => {
                self.prepared.warnings.push(format!("made only {made}, since each needs two genes"));
            }
            Modules::Count(asked) if asked < self.modules.len() => {
                self.prepared.warnings.push(format!("made {made}, since each block of the split needs one"));
            }
            _ => {}
        }
    }

    /// Measures the order, and checks how well it keeps the known groups together.
    pub fn score(&self) -> Scores {
        let memberships = self.independent_groups().map(|groups| &groups.of_gene[..]);
        let in_order = Vec::from_iter(0..self.rows.len() as u32);
        let bands = CentredRows::new(self.prepared.profiles(&self.rows).as_points()).bands_along(&in_order);
        Scores {
            band_variance_20: bands.of_20,
            band_variance_100: bands.of_100,
            path_length: self.steps.iter().fold(0.0, |sum, step| sum + step),
            group_score: memberships.map(group_score),
            group_reach: memberships.map(group_reach),
            group_score_by_chance: memberships.map(chance_score),
            modules: self.described_modules(),
        }
    }

    pub(crate) fn described_modules(&self) -> Vec<Module> {
        let enriched = match self.independent_groups() {
            Some(groups) => enrichment::enriched_groups(&self.modules, groups),
            None => vec![Vec::new(); self.modules.len()],
        };

        let mut modules = Vec::new();
        for (span, enriched_groups) in self.modules.iter().zip(enriched) {
            modules.push(Module {
                module: self.module_numbers[modules.len()],
                first_position: span.start + 1,
                last_position: span.end,
                genes: span.len(),
                enriched_groups,
            });
        }
        modules
    }
}
