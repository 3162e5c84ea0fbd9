//! Scores an order, cuts it into modules, tests them for enriched groups, and finds its landmarks.

mod bands;
mod enrichment;
mod fit;
mod group_scores;
mod hypergeometric;
mod landmarks;
mod modules;
mod patterns;
mod rank_sum;
mod scan;

use std::ops::Range;

use serde::Serialize;

pub(crate) use bands::{Bands, CentredRows};
pub use enrichment::Enrichment;
pub(crate) use enrichment::enriched_groups;
pub(crate) use fit::{Fit, least_fit};
pub(crate) use group_scores::{chance_score, group_reach, group_score};
pub(crate) use landmarks::{Distinct, Landmark, Landmarks};
pub(crate) use rank_sum::rank_sum_p;

use crate::message::Message;
use crate::ordered::{Cutting, MOST_MODULES, Modules, OrderedMatrix};
use crate::prepare::Doubt;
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
    /// About the share that 20 bands would explain in a good order of noise.
    pub band_variance_20_by_chance: f64,
    /// About the share that 100 bands would explain in a good order of noise.
    pub band_variance_100_by_chance: f64,
    /// The mean squared correlation between the genes, over that of noise. It needs three samples or more.
    pub structure: Option<f64>,
    /// Whether the picture may be mostly noise. A warning then says why.
    pub mostly_noise: bool,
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
    /// How many of its genes are in some group. Only such genes count for the enrichment.
    #[serde(skip)]
    pub genes_with_a_group: usize,
    /// The groups that are enriched in the module at a false discovery rate of 5%, with the strongest first.
    pub enriched_groups: Vec<Enrichment>,
}

impl Module {
    /// The enriched groups that may name the whole module.
    pub(crate) fn names(&self) -> Vec<Enrichment> {
        self.enriched_groups.iter().filter(|group| group.is_spread).cloned().collect()
    }
}

impl OrderedMatrix {
    /// Cuts the order at its natural breaks, and where it is split. Scores and figures then show the modules.
    ///
    /// If a tree method made the order, the modules are the tree's branches. [`Modules::Auto`] makes no modules of genes
    /// that may be mostly noise, and warns of that.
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
        let (cutting, spans) = self.spans_of(modules);
        self.modules = spans;
        self.module_numbers = (1..=self.modules.len()).collect();
        self.record.modules_cut = self.modules.len();
        (self.record.modules_asked, self.record.cutting) = (Some(modules), Some(cutting));
        let of_earlier_modules =
            ["no-modules-in-noise", "only-one-group", "fewer-modules", "more-modules", "modules-torn-apart"];
        self.prepared.messages.forget(&of_earlier_modules);

        if cutting == Cutting::Declined {
            let warning = "made no modules, since these genes may be mostly noise; a number, as in `--modules 4`, cuts them anyway";
            return self.prepared.messages.push(Message::warning("no-modules-in-noise", warning));
        }
        if self.independent_groups().is_some_and(|groups| groups.sizes().iter().filter(|&&size| size > 0).count() == 1)
        {
            let warning = "no module can be enriched, since all the genes that have a group have the same one; give the other genes a group too";
            self.prepared.messages.push(Message::warning("only-one-group", warning));
        }

        let made = count(self.modules.len(), "module");
        let least = if cutting == Cutting::ByBranches { "a gene" } else { "two genes" };
        match modules {
            Modules::Count(asked) if asked > self.modules.len() => {
                let text = format!("made only {made}, since each needs {least}");
                self.prepared.messages.push(Message::warning("fewer-modules", text));
            }
            Modules::Count(asked) if asked < self.modules.len() => {
                let text = format!("made {made}, since each block of the split needs one");
                self.prepared.messages.push(Message::warning("more-modules", text));
            }
            _ => {}
        }
    }

    /// The patients of a cohort have patterns of their own, even if its blocks do not differ.
    fn has_no_patterns(&self) -> bool {
        const SAMPLES_OF_A_COHORT: usize = 20;
        self.structure
            .doubt
            .is_some_and(|doubt| !matches!(doubt, Doubt::LikeBlocks) || self.columns.len() < SAMPLES_OF_A_COHORT)
    }

    fn spans_of(&self, modules: Modules) -> (Cutting, Vec<Range<usize>>) {
        let splits: Vec<usize> = self.gene_blocks().iter().skip(1).map(|block| block.positions.start).collect();
        let by_variance = || {
            modules::cut_into_modules(
                self.prepared.profiles(&self.rows).as_points(),
                &splits,
                modules,
                self.prepared.most_patterns(),
            )
        };
        let branches = |tree, leaves, count: usize| {
            (Cutting::ByBranches, modules::branches(tree, leaves, count.min(MOST_MODULES).max(splits.len() + 1)))
        };
        match (modules, self.tree()) {
            (Modules::Auto, _) if self.has_no_patterns() => (Cutting::Declined, Vec::new()),
            (Modules::Auto, Some((tree, leaves))) => branches(tree, leaves, by_variance().len()),
            (Modules::Count(count), Some((tree, leaves))) => branches(tree, leaves, count),
            (_, None) => (Cutting::ByVariance, by_variance()),
        }
    }

    /// Measures the order, and checks how well it keeps the known groups together.
    pub fn score(&self) -> Scores {
        let memberships = self.independent_groups().map(|groups| &groups.of_gene[..]);
        let in_order = Vec::from_iter(0..self.rows.len() as u32);
        let points = self.prepared.profiles(&self.rows).as_points();
        let by_chance = Bands::by_chance(&points);
        let bands = CentredRows::new(points).bands_along(&in_order);
        Scores {
            band_variance_20_by_chance: by_chance.of_20,
            band_variance_100_by_chance: by_chance.of_100,
            structure: self.structure.likeness,
            mostly_noise: self.structure.doubt.is_some(),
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
                genes_with_a_group: self.groups.as_ref().map_or(0, |groups| groups.grouped_among(span.clone())),
                enriched_groups,
            });
        }
        modules
    }
}
