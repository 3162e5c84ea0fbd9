//! Everything that a heatmap shows, already in order.

mod marks;
mod renaming;
mod repeats;

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use geneorder_solver::order::Dendrogram;
use ndarray::{Array2, Axis};

use super::FigureOptions;
use super::bars::{self, AnnotationBar, BarLevels, Bars};
use super::beside::{Beside, panels_of};
use super::display::ValueDisplay;
use super::dots::Dots;
use super::stars::Stars;
use crate::error::{Error, Result};
use crate::evaluate::{Enrichment, Landmarks, Module};
use crate::matrix::{Block, SampleTimes, Split};
use crate::message::{Message, Messages};
use crate::ordered::{Cutting, OrderedMatrix, SortKey};
use crate::prepare::{PreparedMatrix, Study};
use repeats::Repeats;

pub(super) struct HeatmapData<'a> {
    /// The values after the log step.
    pub values: Array2<f64>,
    /// The matrix's row at each position.
    pub rows: Vec<usize>,
    /// If a gene stands in several blocks, the position in the order of each row.
    pub repeats: Option<Vec<usize>>,
    /// The same order with all its columns, if only some are shown.
    pub whole: Option<&'a OrderedMatrix>,
    pub display: ValueDisplay,
    pub ids: Vec<&'a str>,
    pub labels: Vec<&'a str>,
    pub samples: Vec<Cow<'a, str>>,
    /// The annotation that those names are of, if they are not the samples' own.
    pub axis_of_samples: Option<String>,
    pub study: &'a Study,
    /// Whether the genes are drawn as columns.
    pub is_landscape: bool,
    /// The matrix's column at each position.
    pub columns: &'a [usize],
    pub times: Option<SampleTimes>,
    pub bars: Bars,
    /// The blocks of the genes and of the samples. There are none on a side that is not split.
    pub gene_blocks: Vec<Block>,
    pub sample_blocks: Vec<Block>,
    pub sample_split: Option<String>,
    /// The positions of each module. There are none if the order is not cut.
    pub modules: &'a [Range<usize>],
    pub module_numbers: &'a [usize],
    /// The enriched groups that name each module, if they are asked for.
    pub terms: Option<Vec<Vec<Enrichment>>>,
    /// The trees of the genes and of the samples, each with the leaf at each position.
    pub tree: Option<(&'a Dendrogram, &'a [u32])>,
    pub sample_tree: Option<(&'a Dendrogram, &'a [u32])>,
    /// Whether the columns are the rows, as in a table of correlations.
    pub is_square: bool,
    /// The positions of the marked genes, in ascending order.
    pub marks: Vec<usize>,
    pub marked_samples: Vec<usize>,
    /// The levels of each bar under the data's own names, which `--rename` leaves alone here.
    pub levels_of_bars: Vec<BarLevels>,
    pub landmarks: Option<Landmarks>,
    pub beside: Vec<Beside>,
    pub stars: Option<Stars>,
    pub dots: Option<Dots>,
    /// Whether the columns are single cells, which are too many to name.
    pub shows_cells: bool,
    /// Whether the columns' names are the places of bins.
    pub shows_bins: bool,
    pub title: Option<String>,
    pub messages: Messages,
}

impl PreparedMatrix {
    /// Finds anything that the figure would lack, before any long search.
    pub(crate) fn check_figure(&self, options: &FigureOptions) -> Result<()> {
        let options = &self.completed(options);
        let (matrix, rows) = (self.matrix(), self.chosen_rows());
        options.style_for(rows.len())?;
        options.sample_labels.iter().try_for_each(|name| matrix.sample_annotation(name).map(drop))?;
        SampleTimes::find(matrix, options.time_column.as_deref())?;
        Bars::new(self, &rows, &Vec::from_iter(0..matrix.sample_names.len()), &[], options)?;
        if options.stars {
            self.significance()?;
        }
        if options.dots {
            Dots::new(self, &[], &[])?;
        }
        if options.landmarks {
            self.source_of_landmarks()?;
        }
        self.check_terms(options)
    }

    /// The options in the data's own names. The times over which a curve was tested label the samples, unless others do.
    fn completed(&self, options: &FigureOptions) -> FigureOptions {
        let mut options = options.in_the_names_of_the_data(&self.record.renaming);
        let mut times = self.record.test.iter().filter(|test| test.curve.is_some()).flat_map(|test| &test.annotations);
        let times = times.find(|name| self.matrix().sample_annotation(name).is_ok()).cloned();
        options.sample_labels = options.sample_labels.or(times);
        options
    }

    fn check_terms(&self, options: &FigureOptions) -> Result<()> {
        match (options.module_terms, &self.matrix().groups) {
            (Some(_), None) => {
                Err(Error::usage("`--module-terms` names groups, and none are given", "Give them with `--groups`."))
            }
            (Some(_), Some(_)) if self.is_split_by_groups() => Err(Error::usage(
                "the genes are split by their groups, so `--module-terms` would only name the blocks again",
                "Leave out `--module-terms` or `--split-genes`.",
            )),
            _ => Ok(()),
        }
    }
}

impl<'a> HeatmapData<'a> {
    /// The values as this display shows them. A gene is scaled over all its columns, even if only some are shown.
    pub fn shown(&self, display: &ValueDisplay) -> Array2<f64> {
        let Some(whole) = self.whole else { return display.scaled(self.values.clone()) };
        let position_of: HashMap<usize, usize> = whole.columns.iter().copied().zip(0..).collect();
        let positions = Vec::from_iter(self.columns.iter().map(|column| position_of[column]));
        display
            .scaled(with_repeats(whole.values(), self.repeats.as_deref()))
            .select(Axis(1), &positions)
            .as_standard_layout()
            .into_owned()
    }

    /// Whether each block of the genes is one module, so that its title names that module too.
    pub fn has_a_module_in_each_block(&self) -> bool {
        !self.modules.is_empty() && self.modules.iter().eq(self.gene_blocks.iter().map(|block| &block.positions))
    }

    /// The search for landmarks takes time, and only the heatmap and its page need it.
    pub fn with_landmarks(ordered: &'a OrderedMatrix, options: &FigureOptions) -> Result<Self> {
        let mut data = Self::new(ordered, options)?;
        data.landmarks = options.landmarks.then(|| ordered.landmarks()).transpose()?;
        data.rename_landmarks(ordered);
        if data.landmarks.as_ref().is_some_and(|landmarks| landmarks.all.is_empty()) {
            let text =
                "no term gathers in any stretch of this order more than chance allows, so there are no landmarks";
            data.messages.push(Message::note("no-landmarks", text));
        }
        Ok(data)
    }

    pub fn new(ordered: &'a OrderedMatrix, options: &FigureOptions) -> Result<Self> {
        let OrderedMatrix { prepared, columns, .. } = ordered;
        let (matrix, options) = (prepared.matrix(), &prepared.completed(options));
        if options.needs_modules() && ordered.modules.is_empty() && ordered.record.cutting != Some(Cutting::Declined) {
            let cause = "`--module-profiles` and `--module-terms` need an order that is cut into modules";
            return Err(Error::usage(cause, "Cut it into modules first, or leave them out."));
        }
        prepared.check_terms(options)?;

        let (repeats, warning_of_repeats) = repeats::of(ordered, options);
        let positions = repeats.as_ref().map(|repeats| repeats.positions.clone());
        let rows =
            &positions.as_ref().map_or(ordered.rows.clone(), |all| all.iter().map(|&at| ordered.rows[at]).collect());
        let ids = select(&matrix.gene_ids, rows);
        let is_square = prepared.stays_symmetric();
        let sample_labels = match &options.sample_labels {
            Some(annotation) => matrix.sample_annotation(annotation)?,
            None if is_square => matrix.labels_or_ids(),
            None => &matrix.sample_names,
        };
        let mut labels = select(if is_square { sample_labels } else { matrix.labels_or_ids() }, rows);

        let mut bars = Bars::new(prepared, rows, columns, &ordered.modules, options)?;
        if bars::asks_for_loose_genes(options, matrix) {
            if ordered.modules.is_empty() && ordered.record.cutting != Some(Cutting::Declined) {
                let cause = "a gene is loose if it fits its module badly, and this order has no modules";
                return Err(Error::usage(cause, "Add `--modules auto`, or leave `loose` out of `--annotate-genes`."));
            }
            bars.of_genes.extend(bars::of_loose_genes(&ordered.fits()));
        }
        if let Some(Repeats { classes, .. }) = &repeats {
            let of_the_split = bars
                .of_genes
                .iter_mut()
                .filter(|bar| (&bar.classes.title, &bar.classes.names) == (&classes.title, &classes.names));
            of_the_split.for_each(|bar| bar.classes = classes.clone());
        }
        if ordered.record.sorted_by == Some(SortKey::Phase) {
            let are_open = bars.of_genes.iter_mut().filter(|bar| !prepared.record.has_chosen_levels_of(bar.title()));
            are_open.for_each(AnnotationBar::list_levels_as_they_stand);
        }
        let mut messages = Messages::from_iter(warning_of_repeats);
        let (marked_samples, wanted_genes) = marks::of_samples(prepared, columns, &options.mark);
        let marks = marks::of_genes(ordered, rows, &wanted_genes, &mut messages);
        marks::name_by_symbols(&mut labels, &marks, &wanted_genes, matrix);
        let mut stars = options.stars.then(|| Stars::new(prepared, rows, columns, &mut messages)).transpose()?;
        let mut dots = options.dots.then(|| Dots::new(prepared, rows, columns)).transpose()?;
        let is_landscape = options.landscape && !is_square;
        if is_landscape {
            stars.iter_mut().for_each(|stars| stars.of_cell.swap_axes(0, 1));
            dots.iter_mut().for_each(|dots| dots.shares.swap_axes(0, 1));
        }
        messages.extend(bars.messages.clone());

        let terms = || ordered.described_modules().iter().map(Module::names).collect();
        let binned_along = prepared.record.binned_along.iter().flatten().next();
        let mut data = Self {
            values: with_repeats(ordered.values(), positions.as_deref()),
            rows: rows.clone(),
            repeats: positions,
            whole: ordered.whole.as_deref(),
            display: ValueDisplay::new(prepared, options),
            samples: select(sample_labels, columns).into_iter().map(Cow::from).collect(),
            axis_of_samples: options.sample_labels.as_ref().or(binned_along).cloned(),
            times: SampleTimes::find(matrix, options.time_column.as_deref())?,
            gene_blocks: repeats.map_or_else(|| ordered.gene_blocks(), |repeats| repeats.blocks),
            sample_blocks: ordered.sample_blocks(),
            sample_split: prepared.sample_split.as_ref().and_then(Split::in_words),
            modules: &ordered.modules,
            module_numbers: &ordered.module_numbers,
            terms: options.module_terms.filter(|_| !ordered.modules.is_empty()).map(|_| terms()),
            tree: ordered.tree(),
            sample_tree: ordered.sample_tree(),
            title: options.title.clone(),
            study: &prepared.study,
            is_landscape,
            dots,
            shows_cells: prepared.record.are_cells && !prepared.record.is_averaged(),
            shows_bins: binned_along.is_some() && options.sample_labels.is_none(),
            ids,
            labels,
            columns,
            levels_of_bars: bars.levels(),
            bars,
            is_square,
            marks,
            marked_samples,
            landmarks: None,
            beside: panels_of(ordered, rows),
            stars,
            messages,
        };
        data.rename(ordered, options.sample_labels.as_deref());
        Ok(data)
    }

    pub fn sample_names(&self) -> Vec<&str> {
        self.samples.iter().map(Cow::as_ref).collect()
    }
}

fn with_repeats(values: Array2<f64>, positions: Option<&[usize]>) -> Array2<f64> {
    match positions {
        Some(positions) => values.select(Axis(0), positions),
        None => values,
    }
}

fn select<'a>(names: &'a [String], places: &[usize]) -> Vec<&'a str> {
    places.iter().map(|&at| names[at].as_str()).collect()
}
