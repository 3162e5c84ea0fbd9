//! Landmarks: the stretches of an order that a term names.

mod changes;
mod choice;

use std::ops::Range;

use rayon::prelude::*;

use super::scan::{LEAST_GENES, Scan};
use crate::error::Result;
use crate::facts::Term;
use crate::matrix::{TermSource, Terms};
use crate::ordered::OrderedMatrix;
use crate::prepare::PreparedMatrix;

/// The chance of any landmark at all in an order that has nothing to do with the terms, at most.
const ERROR_RATE: f64 = 0.05;

#[derive(Clone, Debug)]
pub(crate) struct Landmark {
    pub term: String,
    pub of_go: Option<&'static Term>,
    pub positions: Range<usize>,
    /// The positions of the term's genes in the stretch.
    pub genes: Vec<usize>,
    /// How many genes of the term the whole figure has.
    pub in_figure: usize,
    pub adjusted_p: f64,
    /// What a test says of the stretch, such as "Up in treated", if the term was found against all the tested genes.
    pub change: Option<String>,
}

/// A landmark as a figure would name it.
#[derive(Clone, Debug)]
pub(crate) struct Distinct {
    /// Its place among all the landmarks.
    pub landmark: usize,
    pub name: String,
    /// The positions of two or three genes that stand for it.
    pub examples: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Landmarks {
    /// They run from the top of the order down.
    pub all: Vec<Landmark>,
    /// Those that do not say the same as a better one, with the most telling first.
    pub distinct: Vec<Distinct>,
}

impl PreparedMatrix {
    pub(crate) fn source_of_landmarks(&self) -> Result<TermSource<'_>> {
        self.matrix().source_of_landmarks(!self.is_split_by_groups())
    }
}

impl OrderedMatrix {
    /// It is an error if the genes have no terms.
    pub(crate) fn landmarks(&self) -> Result<Landmarks> {
        let source = self.prepared.source_of_landmarks()?;
        let terms = self.prepared.matrix().terms_of_rows(source, &self.rows);
        let changes = changes::changed_stretches(self);

        // The two kinds of landmarks share the error rate.
        let kinds = if changes.is_empty() { 1 } else { 2 };
        let mut all = self.gatherings_of(&terms, kinds);
        all.extend(changes::landmarks_of(self, &changes, source, &terms, kinds));

        // The genes of a block that is a term were put there because of that term.
        let blocks = self.gene_blocks();
        all.retain(|landmark| blocks.iter().all(|block| block.title != landmark.term));
        all.sort_by(|a, b| a.positions.start.cmp(&b.positions.start).then(a.adjusted_p.total_cmp(&b.adjusted_p)));
        Ok(Landmarks { distinct: choice::distinct(&all, self), all })
    }

    /// Whether any terms are tested against all the genes of a test.
    pub(crate) fn has_changed_stretches(&self) -> bool {
        !changes::changed_stretches(self).is_empty()
    }

    /// Only the genes that have some term count as rows. Otherwise every term would gather among the well-studied genes.
    fn gatherings_of(&self, terms: &Terms, kinds: usize) -> Vec<Landmark> {
        let annotated = Vec::from_iter((0..self.rows.len()).filter(|&position| !terms.of_row[position].is_empty()));
        let mut genes_of = vec![Vec::new(); terms.names.len()];
        for (&position, row) in annotated.iter().zip(0..) {
            for &term in &terms.of_row[position] {
                genes_of[term as usize].push(row);
            }
        }
        let row_at = |position: usize| annotated.partition_point(|&other| other < position) as u32;
        let breaks = Vec::from_iter(self.gene_blocks().iter().skip(1).map(|block| row_at(block.positions.start)));

        let tested = Vec::from_iter((0..genes_of.len()).filter(|&term| genes_of[term].len() >= LEAST_GENES));
        let (scan, tests) = (Scan::of_rows(annotated.len()), (kinds * tested.len()) as f64);
        let landmarks_of = |&term: &usize| {
            let mut landmarks = Vec::new();
            for gathering in scan.gatherings(&genes_of[term], &breaks, ERROR_RATE / tests) {
                let genes = Vec::from_iter(genes_of[term][gathering.genes].iter().map(|&row| annotated[row as usize]));
                landmarks.push(Landmark {
                    term: terms.names[term].to_owned(),
                    of_go: terms.of_go[term],
                    positions: genes[0]..genes[genes.len() - 1] + 1,
                    genes,
                    in_figure: genes_of[term].len(),
                    adjusted_p: gathering.p_value * tests,
                    change: None,
                });
            }
            landmarks
        };
        tested.par_iter().flat_map_iter(landmarks_of).collect()
    }
}
