//! `--auto`: completing the plan from the data, wherever the user left a setting open.

mod arrangement;
mod choices;

use ndarray::ArrayView1;

pub(crate) use choices::AutoChoice;

use super::genes::{Genes, filters};
use super::plan::{Filters, LEAST_MEASURED, Plan, Purpose};
use super::record::{ExpressionCut, Pooling};
use super::samples::{cells, conditions};
use super::values::kind::Filter;
use super::values::normalise::{Libraries, given_or_counted_sizes};
use super::values::profile::varies_between_samples;
use super::{Log, Normalise, PrepareOptions, Record, Scale, TopBy};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::setting::Setting;
use crate::statistics::median;

/// As in edgeR's `filterByExpr`, a gene must reach the CPM of this many reads in a library of the median size.
const LEAST_READS: f64 = 10.0;
/// The conditions are not known here, so a gene must be expressed in one sample in this many, and in at least two.
const SAMPLES_FOR_EACH_EXPRESSED: usize = 20;
/// Counts keep the genes of a single sample if those are at least this share of all expressed genes.
const LEAST_SHARE_OF_MARKERS: f64 = 0.005;

/// Unless the user asked for `auto`, each method leaves the plan as it is.
pub(super) struct Auto<'a> {
    asked: &'a PrepareOptions,
    purpose: Purpose,
    choices: Vec<AutoChoice>,
}

impl<'a> Auto<'a> {
    pub fn of(asked: &'a PrepareOptions, purpose: Purpose) -> Self {
        Self { asked, purpose, choices: Vec::new() }
    }

    pub fn is_on(&self) -> bool {
        self.asked.auto
    }

    pub fn choices(self) -> Option<Vec<AutoChoice>> {
        self.is_on().then_some(self.choices)
    }

    pub fn takes_conditions_from_the_names(&mut self, matrix: &Matrix) -> bool {
        let is_open = !self.asked.conditions_from_names && !self.asked.is_chosen(Setting::CONDITIONS_FROM_NAMES);
        let takes_them =
            self.is_on() && is_open && !cells::may_be_cells(matrix) && conditions::are_only_in_the_names(matrix);
        self.choices.extend(takes_them.then_some(AutoChoice::ConditionsFromNames));
        takes_them
    }

    /// Chooses the normalisation and the filters, which depend on the values as they were read.
    pub fn with_filters(
        &mut self,
        mut plan: Plan,
        matrix: &Matrix,
        record: &Record,
        given_sizes: Option<&Libraries>,
        genes: &Genes,
        is_square: bool,
    ) -> Result<Plan> {
        if !self.is_on() || is_square || record.is_logged_by_pooling() {
            return Ok(plan);
        }
        // With `--log none`, the user may mean that the values are not what they look like.
        let trusts_the_kind = plan.values.log != Log::None || !plan.values.kind.is_auto();
        // A test on the sums of cells is one on bulk counts.
        let tests_sums = record.pooling == Some(Pooling::Sums) && plan.design.test().is_some();
        let takes_tmm = record.values.kind.treatment().takes_tmm || tests_sums;
        if trusts_the_kind && takes_tmm && plan.values.normalise.is_none() && given_sizes.is_none() {
            plan.values.normalise = Some(Normalise::Tmm);
            self.choices.push(AutoChoice::Normalise(Normalise::Tmm));
        }
        if plan.values.floor.is_none() && record.log.applied == Log::Log2p1 {
            plan.values.floor = level_of_the_noise(matrix);
            self.choices.extend(plan.values.floor.map(AutoChoice::Floor));
        }

        // Whoever lists genes wants to see them, but a test needs the filter.
        if genes.markers.is_some() || (plan.lists.has_any() && !plan.design.asks_anything()) {
            return Ok(plan);
        }
        let has_marked_rows = matrix.origin.known_format.is_some() && !matrix.origin.contaminants.is_empty();
        if has_marked_rows && !plan.filters.drops_contaminants && !self.asked.is_chosen(Setting::DROP_CONTAMINANTS) {
            plan.filters.drops_contaminants = true;
            self.choices.push(AutoChoice::DropContaminants);
        }
        if trusts_the_kind && plan.filters.expression_cut().is_none() {
            plan.filters = self.with_an_expression_cut(plan.filters, matrix, record, given_sizes)?;
        }
        // The variance of two or three values is often huge, so such genes would fill a `--top`.
        let drawn = plan.best.top.filter(|_| plan.design.test().is_none()).unwrap_or(cells::GENES_IN_A_FIGURE);
        if plan.filters.least_measured.is_none() && has_some_gappy_genes(matrix, drawn.min(cells::GENES_IN_A_FIGURE)) {
            plan.filters.least_measured = Some(LEAST_MEASURED);
            self.choices.push(AutoChoice::MinMeasured(LEAST_MEASURED));
        }
        Ok(plan)
    }

    fn with_an_expression_cut(
        &mut self,
        mut filters: Filters,
        matrix: &Matrix,
        record: &Record,
        given_sizes: Option<&Libraries>,
    ) -> Result<Filters> {
        let Some(mut cut) = usual_cut(matrix, record, given_sizes) else { return Ok(filters) };
        cut.least_samples = filters.least_samples.unwrap_or(cut.least_samples);
        let expression = filters::expression_of_genes(matrix, cut, given_sizes)?;
        let without_markers = expression.iter().filter(|gene| gene.passes).count();
        let with_markers = expression.iter().filter(|gene| gene.passes_as_a_marker).count();
        if with_markers == 0 {
            return Ok(filters);
        }

        (filters.least_value, filters.least_cpm) = (cut.least_value, cut.least_cpm);
        self.choices.extend(cut.least_value.map(AutoChoice::MinExpression));
        self.choices.extend(cut.least_cpm.map(AutoChoice::MinCpm));
        if filters.least_samples.is_none() {
            filters.least_samples = Some(cut.least_samples);
            self.choices.push(AutoChoice::MinSamples(cut.least_samples));
        }

        // Among replicates, a gene that is high in one sample alone is a rare artefact. In an atlas it is common.
        let markers = with_markers - without_markers;
        let is_an_atlas = markers as f64 >= LEAST_SHARE_OF_MARKERS * with_markers as f64;
        if markers > 0 && (cut.keeps_markers || is_an_atlas) && !self.asked.is_chosen(Setting::KEEP_MARKERS) {
            filters.keeps_markers = true;
            self.choices.push(AutoChoice::KeepMarkers);
        }
        Ok(filters)
    }

    /// Cells that are too many to hold need their number of genes before those genes are read.
    pub fn with_top_of_many_cells(&mut self, plan: Plan, matrix: &Matrix, record: &Record, genes_left: usize) -> Plan {
        let will_be_thinned = matrix.sparse.is_some() && !record.is_averaged();
        if will_be_thinned { self.with_top(plan, matrix, record, genes_left) } else { plan }
    }

    fn with_top(&mut self, mut plan: Plan, matrix: &Matrix, record: &Record, genes_left: usize) -> Plan {
        let top = cells::genes_in_a_figure(if record.are_cells { matrix.sample_names.len() } else { 1 });
        let is_open = plan.best.top.is_none() && !plan.lists.has_any() && plan.design.markers().is_none();
        if self.is_on() && is_open && genes_left > top {
            plan.best.top = Some(top);
            self.choices.push(AutoChoice::Top(top));
            if record.test.is_some() && !self.asked.is_chosen(Setting::TOP_BY) {
                plan.best.top_by = TopBy::PValue;
                self.choices.push(AutoChoice::TopByPValue);
            }
        }
        plan
    }

    /// Chooses the number of genes and their scaling, which depend on the columns and the genes that are left.
    pub fn with_top_and_scale(
        &mut self,
        plan: Plan,
        matrix: &Matrix,
        record: &Record,
        genes_left: usize,
        is_square: bool,
    ) -> Plan {
        if !self.is_on() || is_square {
            return plan;
        }
        let mut plan = self.with_top(plan, matrix, record, genes_left);

        // Changes from a control have a zero that means something, and replicates are correlated on their levels.
        let may_scale = record.relative.is_none() && self.purpose == Purpose::Ordering;
        let is_open = plan.measuring.scale == Scale::None && !self.asked.is_chosen(Setting::SCALE);
        let usual = record.values.kind.treatment().scale;
        if may_scale && is_open && usual != Scale::None {
            // The z-scores of two samples are the same for every gene, but for their sign.
            plan.measuring.scale = match matrix.sample_names.len() {
                _ if !varies_between_samples(matrix.values()) => Scale::None,
                2 => Scale::Centre,
                _ => usual,
            };
            self.choices.push(AutoChoice::Scale(plan.measuring.scale));
        }
        plan
    }

    pub fn label_by_symbols(&mut self, matrix: &mut Matrix, is_square: bool) {
        let recognised = matrix.origin.species.if_known().filter(|_| matrix.origin.is_species_recognised);
        self.choices.extend(recognised.map(AutoChoice::Species));
        if self.is_on() && !is_square && matrix.labels.is_none() {
            self.choices.extend(matrix.label_by_symbols().map(AutoChoice::LabelColumn));
        }
    }
}

/// The genes that have any value but zero. Rows that only pad a file must not sway a choice.
fn genes_with_values(matrix: &Matrix) -> impl Iterator<Item = ArrayView1<'_, f64>> {
    matrix.values.outer_iter().filter(|gene| gene.iter().any(|value| value.abs() > 0.0))
}

/// In background-subtracted intensities, the negative values show the size of the noise. The log would magnify that
/// noise, so lower values are raised to it.
fn level_of_the_noise(matrix: &Matrix) -> Option<f64> {
    const LEAST_SHARE_NEGATIVE: f64 = 0.01;

    let mut noise: Vec<f64> = matrix.values.iter().filter(|&&value| value < 0.0).map(|value| -value).collect();
    let values = genes_with_values(matrix).count() * matrix.sample_names.len();
    (noise.len() as f64 > LEAST_SHARE_NEGATIVE * values as f64).then(|| rounded(median(&mut noise)))
}

/// Whether the genes are more than will be `drawn`, and some but not most of them lack half their values.
fn has_some_gappy_genes(matrix: &Matrix, drawn: usize) -> bool {
    let is_gappy = |gene: &ArrayView1<f64>| {
        (gene.iter().filter(|value| !value.is_nan()).count() as f64) < LEAST_MEASURED * gene.len() as f64
    };
    let (genes, gappy) = (genes_with_values(matrix).count(), genes_with_values(matrix).filter(is_gappy).count());
    genes > drawn && gappy > 0 && 2 * gappy < genes
}

/// The expression filter that suits this kind of values, if any does.
fn usual_cut(matrix: &Matrix, record: &Record, given_sizes: Option<&Libraries>) -> Option<ExpressionCut> {
    /// In shallow libraries, such as single cells, ten reads are a high level.
    const HIGHEST_CPM: f64 = 1000.0;
    let mut sizes = given_or_counted_sizes(given_sizes, &matrix.values);
    sizes.retain(|&size| size > 0.0);

    let least_samples = if sizes.len() < 4 { 1 } else { (sizes.len() / SAMPLES_FOR_EACH_EXPRESSED).max(2) };
    let cut = ExpressionCut { least_value: None, least_cpm: None, least_samples, keeps_markers: false };
    match record.values.kind.treatment().filter {
        Filter::None => None,
        Filter::ByReads => {
            let least_cpm = rounded((LEAST_READS / median(&mut sizes) * 1e6).min(HIGHEST_CPM));
            Some(ExpressionCut { least_cpm: Some(least_cpm), ..cut })
        }
        // Below the pseudo-count, a value can hardly be told from zero. Normalised counts must reach one per million.
        Filter::ByAbundance => {
            let one_per_million = if record.values.unit.is_some() { 0.0 } else { median(&mut sizes) / 1e6 };
            let least = record.log.pseudo_count;
            let least = if one_per_million > 2.0 * least { one_per_million.round() } else { least };
            Some(ExpressionCut { least_value: Some(least), keeps_markers: true, ..cut })
        }
    }
}

/// Rounds to four digits, so that the printed flag gives the same result.
fn rounded(value: f64) -> f64 {
    format!("{value:.3e}").parse().unwrap_or(value)
}
