//! A figure of the cells themselves needs their values in memory, so only the genes that it may show are read.

use ndarray::Array2;

use super::{Cells, Condensed, Survey};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::message::Message;
use crate::prepare::auto::GENES_IN_A_FIGURE;
use crate::prepare::normalise::Libraries;
use crate::prepare::record::Top;
use crate::prepare::{Status, TopBy};
use crate::words::count;

/// Unless the user chooses the genes, as many are taken as give about this many values.
const USUAL_VALUES: usize = 10_000_000;
const FEWEST_GENES: usize = 20;

/// What is left to know of a matrix's genes after most were dropped.
#[derive(Clone, Debug)]
pub(crate) struct Thinned {
    /// The input's row for each gene that is left.
    pub rows: Vec<usize>,
    /// The input's row, the id and the status of each of the others.
    pub dropped: Vec<(usize, String, Status)>,
}

impl Cells<'_> {
    pub(super) fn thin_out(&mut self, survey: &Survey) -> Result<Condensed> {
        if self.record.markers.is_none() && self.options.top_by == TopBy::Variance {
            self.keep_the_most_variable(survey)?;
        }
        let (rows, others): (Vec<usize>, Vec<usize>) =
            (0..self.statuses.len()).partition(|&row| self.statuses[row] == Status::Ordered);
        let dropped =
            others.into_iter().map(|row| (row, self.matrix.gene_ids[row].clone(), self.statuses[row])).collect();

        self.matrix.select_genes(&rows);
        let empty = Matrix::from_parts(Array2::zeros((0, 0)), Vec::new(), Vec::new());
        *self.matrix = std::mem::replace(self.matrix, empty).into_dense()?;
        *self.statuses = vec![Status::Ordered; rows.len()];

        let libraries = Libraries { sizes: survey.totals.clone(), normalisation: None };
        Ok(Condensed { is_logged: false, libraries: Some(libraries), thinned: Some(Thinned { rows, dropped }) })
    }

    fn keep_the_most_variable(&mut self, survey: &Survey) -> Result<()> {
        let mut candidates =
            Vec::from_iter((0..self.statuses.len()).filter(|&row| self.statuses[row] == Status::Ordered));
        let cells = survey.totals.len();
        let usual = (USUAL_VALUES / cells).clamp(FEWEST_GENES, GENES_IN_A_FIGURE);
        if self.options.top.is_none() && !self.options.has_a_list() && candidates.len() > usual {
            self.options.top = Some(usual);
            match &mut self.auto {
                Some(auto) => auto.note("top", usual),
                None => self.messages.push(Message::warning("too-many-values-to-hold", format!(
                    "kept only the {usual} most variable genes, since {} are too many to hold with all their genes; \
                     choose with `--top`, `--genes` or `--markers`, or pool the cells with `--average-by`",
                    count(cells, "cell")
                ))),
            }
        }
        let Some(top) = self.options.top.filter(|&top| top < candidates.len()) else { return Ok(()) };

        let (mut sums, mut squares) = (vec![0.0; self.statuses.len()], vec![0.0; self.statuses.len()]);
        let (mut measured, log) = (vec![cells as f64; self.statuses.len()], self.record.log);
        self.matrix.for_each_nonzero(|gene, cell, value| {
            if value.is_nan() {
                measured[gene] -= 1.0;
            } else {
                let logged = log.of_a_cell(value, survey.totals[cell]);
                sums[gene] += logged;
                squares[gene] += logged * logged;
            }
        })?;
        let variance =
            |gene: usize| ((squares[gene] - sums[gene].powi(2) / measured[gene]) / (measured[gene] - 1.0)).max(0.0);
        candidates.sort_by(|&a, &b| variance(b).total_cmp(&variance(a)));

        for &gene in &candidates[top..] {
            self.statuses[gene] = Status::NotInTop;
        }
        self.record.top = Some(Top { by: TopBy::Variance, kept: top, among: candidates.len() });
        Ok(())
    }
}
