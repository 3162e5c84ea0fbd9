//! Makes an ordinary matrix of cells that are too many to hold. They are averaged as they are read, or only the genes
//! that the figure will show are kept. Either way, the result is that of the steps on the whole matrix.

use ndarray::{Array2, Axis};
use serde::{Deserialize, Serialize};

use super::pooling::Pooled;
use super::{Cells, FEW_VALUES, genes_in_a_figure};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::message::{Message, Messages};
use crate::prepare::design::Experiment;
use crate::prepare::genes::Genes;
use crate::prepare::genes::structure::{Logged, SingleSamples};
use crate::prepare::plan::Plan;
use crate::prepare::record::{Pooling, Top};
use crate::prepare::samples::columns;
use crate::prepare::samples::replicates::Grouping;
use crate::prepare::{LogStep, Status, TopBy};
use crate::statistics::{Divisor, evenly_spread, variance};
use crate::words::count;

/// A batch and a control are taken out of about this many values at a time.
const VALUES_IN_A_SLAB: usize = 32_000_000;
/// The check for noise holds its genes whole, so it looks at no more than about this many cells.
const MOST_CELLS_CHECKED: usize = 20_000;

/// What is left to know of a matrix's genes after most were dropped.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Thinned {
    /// The input's row for each gene that is left.
    pub rows: Vec<usize>,
    /// The input's row, the id and the status of each of the others.
    pub dropped: Vec<(usize, String, Status)>,
}

#[derive(Default)]
pub(in crate::prepare) struct Shrunk {
    /// Whether the cells have had their log step, their batch and control, and their averaging.
    pub is_averaged: bool,
    pub single_cells: Option<SingleSamples>,
    pub thinned: Option<Thinned>,
    pub top: Option<Top>,
}

/// The cells where they are stored, with their log step.
#[derive(Debug)]
pub(in crate::prepare) struct CellValues {
    matrix: Matrix,
    log: LogStep,
    totals: Vec<f64>,
}

impl CellValues {
    pub fn len(&self) -> usize {
        self.totals.len()
    }

    /// These genes after the log step.
    pub fn logged(&self, rows: &[usize]) -> Result<Array2<f64>> {
        let mut values = self.matrix.values_of(rows)?;
        for mut gene in values.outer_iter_mut() {
            for (value, &total) in gene.iter_mut().zip(&self.totals).filter(|(value, _)| value.abs() > 0.0) {
                *value = self.log.of_a_cell(*value, total);
            }
        }
        Ok(values)
    }

    /// What the check for noise needs of these cells, which are those of the `matrix`.
    fn for_the_check(
        mut self,
        matrix: &Matrix,
        grouping: &Grouping,
        plan: &Plan,
        experiment: &Experiment,
    ) -> SingleSamples {
        let (mut conditions, mut experiment) = (grouping.members.clone(), experiment.clone());
        if self.len() > MOST_CELLS_CHECKED {
            let (kept, in_conditions) = some_of_each(&conditions, MOST_CELLS_CHECKED);
            let mut some = self.matrix.clone();
            some.sample_annotations.clone_from(&matrix.sample_annotations);
            some.select_samples(&kept);
            // If these cells lack a control that the whole has, all the cells are judged.
            if let Ok(among_them) = Experiment::of(&some, &plan.design, &mut Messages::default()) {
                self =
                    Self { matrix: some, log: self.log, totals: kept.iter().map(|&cell| self.totals[cell]).collect() };
                (conditions, experiment) = (in_conditions, among_them);
            }
        }
        SingleSamples { annotations: Vec::new(), values: Logged::Unread(Box::new(self)), experiment, conditions }
    }

    fn slabs<'a>(&self, rows: &'a [usize]) -> impl Iterator<Item = &'a [usize]> + use<'a> {
        rows.chunks(VALUES_IN_A_SLAB.div_ceil(self.len()))
    }

    /// The variance of each of these genes once the batch and the control are taken out. The others get zero.
    fn variances(&self, rows: &[usize], experiment: &Experiment) -> Result<Vec<f64>> {
        if !experiment.changes_values() {
            return self.variances_in_one_pass();
        }
        let mut variances = vec![0.0; self.matrix.gene_ids.len()];
        for slab in self.slabs(rows) {
            let mut values = self.logged(slab)?;
            experiment.adjust(&mut values);
            for (&row, gene) in slab.iter().zip(values.outer_iter()) {
                variances[row] = variance(gene.iter().copied(), Divisor::Sample);
            }
        }
        Ok(variances)
    }

    fn variances_in_one_pass(&self) -> Result<Vec<f64>> {
        let genes = self.matrix.gene_ids.len();
        let (mut sums, mut squares, mut measured) =
            (vec![0.0; genes], vec![0.0; genes], vec![self.len() as f64; genes]);
        self.matrix.for_each_nonzero(|gene, cell, value| {
            if value.is_nan() {
                measured[gene] -= 1.0;
            } else {
                let logged = self.log.of_a_cell(value, self.totals[cell]);
                sums[gene] += logged;
                squares[gene] += logged * logged;
            }
        })?;
        let variance = |gene: usize| (squares[gene] - sums[gene].powi(2) / measured[gene]) / (measured[gene] - 1.0);
        Ok((0..genes).map(|gene| variance(gene).max(0.0)).collect())
    }

    /// The groups' means of these genes once the batch and the control are taken out. The other genes are missing.
    fn adjusted_means(&self, rows: &[usize], grouping: &Grouping, experiment: &Experiment) -> Result<Array2<f64>> {
        let mut means = Array2::from_elem((self.matrix.gene_ids.len(), grouping.members.len()), f64::NAN);
        for slab in self.slabs(rows) {
            let mut values = self.logged(slab)?;
            experiment.adjust(&mut values);
            for (&row, gene) in slab.iter().zip(grouping.means(&values).axis_iter(Axis(0))) {
                means.row_mut(row).assign(&gene);
            }
        }
        Ok(means)
    }
}

/// The same share of each group's cells, about `most` in all. Returns them, and each group as places among them.
fn some_of_each(groups: &[Vec<usize>], most: usize) -> (Vec<usize>, Vec<Vec<usize>>) {
    let one_in = groups.iter().map(Vec::len).sum::<usize>() as f64 / most as f64;
    let (mut kept, mut places) = (Vec::new(), Vec::new());
    for cells in groups {
        let (before, wanted) = (kept.len(), (cells.len() as f64 / one_in).ceil() as usize);
        kept.extend(evenly_spread(cells.len(), wanted).into_iter().map(|at| cells[at]));
        places.push(Vec::from_iter(before..kept.len()));
    }
    (kept, places)
}

impl Cells {
    pub fn shrink(
        &self,
        matrix: &mut Matrix,
        plan: &Plan,
        experiment: &Experiment,
        genes: &mut Genes,
        messages: &mut Messages,
    ) -> Result<Shrunk> {
        let cells = CellValues { matrix: matrix.bare_values(), log: self.log, totals: self.survey.totals.clone() };
        let Some(grouping) = columns::grouping(matrix, &plan.samples)? else {
            let top = keep_the_most_variable(&cells, plan, experiment, genes, messages)?;
            return Ok(Shrunk { top, thinned: Some(thin_out(matrix, genes)?), ..Shrunk::default() });
        };

        let Pooled { mut values, expressing } = self.pooled(matrix, &grouping, Pooling::Means)?;
        if experiment.changes_values() {
            // Reference genes are needed even if they are not drawn.
            let needs_all = !plan.values.reference_genes.is_empty();
            let rows = if needs_all { Vec::from_iter(0..matrix.gene_ids.len()) } else { genes.rows_left() };
            values = cells.adjusted_means(&rows, &grouping, experiment)?;
        }
        let single_cells = genes.markers.is_none().then(|| cells.for_the_check(matrix, &grouping, plan, experiment));
        grouping.replace_samples(matrix, values, expressing, plan.samples.averaged_by())?;
        Ok(Shrunk { is_averaged: true, single_cells, ..Shrunk::default() })
    }
}

fn keep_the_most_variable(
    cells: &CellValues,
    plan: &Plan,
    experiment: &Experiment,
    genes: &mut Genes,
    messages: &mut Messages,
) -> Result<Option<Top>> {
    if genes.markers.is_some() || plan.best.top_by != TopBy::Variance {
        return Ok(None);
    }
    let (candidates, usual) = (genes.rows_left(), genes_in_a_figure(cells.len()));
    let are_too_many = candidates.len() > usual && candidates.len() * cells.len() > FEW_VALUES;
    let mut top = plan.best.top;
    if top.is_none() && !plan.lists.has_any() && are_too_many {
        top = Some(usual);
        let text = format!(
            "kept only the {usual} most variable genes, since {} are too many to hold with all their genes; \
             choose with `--top`, `--genes` or `--markers`, or pool the cells with `--average-by`",
            count(cells.len(), "cell")
        );
        messages.push(Message::warning("too-many-values-to-hold", text));
    }

    let Some(top) = top.filter(|&top| top < candidates.len()) else { return Ok(None) };
    let variances = cells.variances(&candidates, experiment)?;
    Ok(genes.keep_the_best(top, TopBy::Variance, |gene| variances[gene]))
}

/// Drops the genes that are set aside, and reads the others into memory.
fn thin_out(matrix: &mut Matrix, genes: &mut Genes) -> Result<Thinned> {
    let rows = genes.rows_left();
    let set_aside = genes.statuses.iter().enumerate().filter(|&(_, &status)| status != Status::Ordered);
    let dropped = set_aside.map(|(row, &status)| (row, matrix.gene_ids[row].clone(), status)).collect();

    matrix.select_genes(&rows);
    matrix.hold_in_memory()?;
    genes.statuses = vec![Status::Ordered; rows.len()];
    if let Some(places) = &mut genes.places_in_list {
        *places = rows.iter().map(|&row| places[row]).collect();
    }
    Ok(Thinned { rows, dropped })
}
