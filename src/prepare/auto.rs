//! `--auto`: choosing from the data each setting that the user did not give.

use ndarray::ArrayView1;

use super::genes::expressed_genes;
use super::kind::Filter;
use super::normalise::{Libraries, given_or_counted_sizes};
use super::profile::varies_between_samples;
use super::record::{ExpressionCut, Pooling};
use super::{Log, LogStep, Normalise, PrepareOptions, Record, Scale, ValueKind, conditions};
use crate::matrix::{Matrix, symbol_column};
use crate::message::flag;
use crate::setting::Setting;
use crate::statistics::median;
use crate::words::name_of;

/// A printed page has about this many rows of pixels.
pub(super) const GENES_IN_A_FIGURE: usize = 2000;
/// As in edgeR's `filterByExpr`, a gene must reach the CPM of this many reads in a library of the median size.
const LEAST_READS: f64 = 10.0;
/// The conditions are not known here, so a gene must be expressed in one sample in this many, and in at least two.
const SAMPLES_FOR_EACH_EXPRESSED: usize = 20;
/// Counts keep the genes of a single sample if those are at least this share of all expressed genes.
const LEAST_SHARE_OF_MARKERS: f64 = 0.005;
/// A gene must have this share of its values, since otherwise its variance says little.
pub(crate) const LEAST_MEASURED: f64 = 0.5;

/// The settings that `auto` chose.
#[derive(Clone, Debug, Default)]
pub(crate) struct AutoChoices {
    /// The choices as the flags that would give them.
    pub flags: Vec<String>,
    pub label_column: Option<String>,
}

impl AutoChoices {
    pub(super) fn note(&mut self, setting: &str, value: impl std::fmt::Display) {
        self.flags.push(flag(setting, value));
    }

    pub(super) fn choose_conditions(&mut self, options: &mut PrepareOptions, matrix: &Matrix) {
        let is_open = !options.conditions_from_names && !options.is_chosen(Setting::CONDITIONS_FROM_NAMES);
        if is_open && matrix.sparse.is_none() && conditions::are_only_in_the_names(matrix) {
            options.conditions_from_names = true;
            self.flags.push(format!("`--{}`", Setting::CONDITIONS_FROM_NAMES));
        }
    }

    /// Chooses the normalisation and the filters, which depend on the values as they were read.
    pub(super) fn choose_filters(
        &mut self,
        options: &mut PrepareOptions,
        matrix: &Matrix,
        record: &Record,
        given_sizes: Option<&Libraries>,
    ) {
        // With `--log none`, the user may mean that the values are not what they look like.
        let trusts_the_kind = options.log != Log::None || !options.values.is_auto();
        let treatment = record.values.kind.treatment();
        // A test on the sums of cells is one on bulk counts.
        let takes_tmm = treatment.takes_tmm || (record.pooling == Some(Pooling::Sums) && !options.test.is_empty());
        if trusts_the_kind && takes_tmm && options.normalise.is_none() && given_sizes.is_none() {
            options.normalise = Some(Normalise::Tmm);
            self.note("normalise", name_of(Normalise::Tmm));
        }
        self.floor_the_noise(options, matrix, record.log);

        // Whoever lists genes wants to see them, but a test needs the filter.
        if record.markers.is_some() || (options.has_a_list() && options.test.is_empty() && options.markers.is_none()) {
            return;
        }
        if trusts_the_kind && options.min_expression.is_none() && options.min_cpm.is_none() {
            self.filter_expression(options, matrix, record, given_sizes);
        }
        if matrix.gene_ids.len() > GENES_IN_A_FIGURE {
            self.filter_gappy(options, matrix);
        }
    }

    /// In background-subtracted intensities, the negative values show the size of the noise. The log would magnify that
    /// noise, so lower values are raised to it.
    fn floor_the_noise(&mut self, options: &mut PrepareOptions, matrix: &Matrix, log: LogStep) {
        const LEAST_SHARE_NEGATIVE: f64 = 0.01;

        let mut noise: Vec<f64> = matrix.values.iter().filter(|&&value| value < 0.0).map(|value| -value).collect();
        let has_noise = noise.len() as f64 > LEAST_SHARE_NEGATIVE * matrix.values.len() as f64;
        if log.applied != Log::Log2p1 || !has_noise || options.floor.is_some() {
            return;
        }

        let level = rounded(median(&mut noise));
        options.floor = Some(level);
        self.note("floor", level);
    }

    fn filter_gappy(&mut self, options: &mut PrepareOptions, matrix: &Matrix) {
        let is_gappy = |gene: &ArrayView1<f64>| {
            let measured = gene.iter().filter(|value| !value.is_nan()).count();
            measured > 0 && (measured as f64) < LEAST_MEASURED * gene.len() as f64
        };
        let gappy = matrix.values.outer_iter().filter(is_gappy).count();
        if options.min_measured.is_none() && gappy > 0 && 2 * gappy < matrix.gene_ids.len() {
            options.min_measured = Some(LEAST_MEASURED);
            self.note("min-measured", LEAST_MEASURED);
        }
    }

    fn filter_expression(
        &mut self,
        options: &mut PrepareOptions,
        matrix: &Matrix,
        record: &Record,
        given_sizes: Option<&Libraries>,
    ) {
        let Some(mut cut) = usual_cut(matrix, record, given_sizes) else { return };
        cut.least_samples = options.min_samples.unwrap_or(cut.least_samples);
        let kept_under = |keeps_markers: bool| {
            let passing = expressed_genes(matrix, ExpressionCut { keeps_markers, ..cut }, given_sizes);
            passing.into_iter().filter(|&passes| passes).count()
        };
        let (without_markers, with_markers) = (kept_under(false), kept_under(true));
        if with_markers == 0 {
            return;
        }

        (options.min_expression, options.min_cpm) = (cut.least_value, cut.least_cpm);
        cut.least_value.inspect(|least| self.note("min-expression", least));
        cut.least_cpm.inspect(|least| self.note("min-cpm", least));
        if options.min_samples.is_none() {
            options.min_samples = Some(cut.least_samples);
            self.note("min-samples", cut.least_samples);
        }

        // Among replicates, a gene that is high in one sample alone is a rare artefact. In an atlas it is common.
        let markers = with_markers - without_markers;
        let is_an_atlas = markers as f64 >= LEAST_SHARE_OF_MARKERS * with_markers as f64;
        if markers > 0 && (cut.keeps_markers || is_an_atlas) && !options.is_chosen(Setting::KEEP_MARKERS) {
            options.keep_markers = true;
            self.flags.push(format!("`--{}`", Setting::KEEP_MARKERS));
        }
    }

    /// Chooses the number of genes, the scaling and the labels, which depend on the columns and the genes that are
    /// left.
    pub(super) fn choose_view(
        &mut self,
        options: &mut PrepareOptions,
        matrix: &mut Matrix,
        kind: ValueKind,
        genes_left: usize,
    ) {
        if options.top.is_none() && !options.has_a_list() && options.markers.is_none() && genes_left > GENES_IN_A_FIGURE
        {
            options.top = Some(GENES_IN_A_FIGURE);
            self.note("top", GENES_IN_A_FIGURE);
        }

        // Changes from a control have a zero that means something, which scaling would move.
        let scale = if options.relative_to.is_empty() { kind.treatment().scale } else { Scale::None };
        if scale != Scale::None && options.scale == Scale::None && !options.is_chosen(Setting::SCALE) {
            // The z-scores of two samples are the same for every gene, but for their sign.
            options.scale = match matrix.sample_names.len() {
                _ if !varies_between_samples(matrix.values()) => Scale::None,
                2 => Scale::Centre,
                _ => scale,
            };
            self.note("scale", name_of(options.scale));
        }

        if let Some(column) = symbol_column(matrix).filter(|_| matrix.labels.is_none()).cloned() {
            matrix.label_by(&column.values);
            self.note("label-column", &column.name);
            self.label_column = Some(column.name);
        }
    }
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
