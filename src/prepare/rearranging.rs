//! What a view may change in a prepared matrix: its annotations, its levels, its columns and its blocks.
//!
//! Nothing here chooses a gene anew, runs a test or changes the value of a sample.

mod annotations;
mod columns;
mod listed_genes;

use std::path::PathBuf;
use std::sync::Arc;

pub(crate) use columns::Columns;

use crate::error::{Error, Result};
use crate::ingest;
use crate::ingest::InputOptions;
use crate::matrix::Matrix;
use crate::prepare::PreparedMatrix;
use crate::prepare::naming::RowNoun;
use crate::prepare::plan::split_for_markers;
use crate::prepare::record::MarkerCut;
use crate::prepare::samples::levels;
use crate::setting::Setting;

/// Why a view could not be made.
pub(crate) enum Obstacle {
    Fault(Error),
    /// The stored values cannot give what this setting asks for, so it changes the analysis.
    NeedsTheInputs(Setting),
}

/// The outcome of a change that the stored values may be too few for.
pub(crate) type Attempt<T> = std::result::Result<T, Obstacle>;

impl From<Error> for Obstacle {
    fn from(error: Error) -> Self {
        Self::Fault(error)
    }
}

impl From<Obstacle> for Error {
    fn from(obstacle: Obstacle) -> Self {
        match obstacle {
            Obstacle::Fault(error) => error,
            Obstacle::NeedsTheInputs(setting) => {
                Self::usage(format!("`--{setting}` changes the analysis"), "Give it to `geneorder order`.")
            }
        }
    }
}

impl PreparedMatrix {
    fn matrix_mut(&mut self) -> &mut Matrix {
        Arc::make_mut(&mut self.matrix)
    }

    /// `entries` are those of `--rename`. They are checked by [`settle_names`](Self::settle_names), once the columns are made.
    pub(crate) fn take_names(&mut self, entries: &[String], rows: Option<&str>) -> Result<()> {
        self.record.rows = rows.map(RowNoun::of).or(self.record.rows.take());
        self.record.renaming.add(entries, &self.matrix)
    }

    pub(crate) fn replace_side_panels(&mut self, entries: &[PathBuf], files: &InputOptions) -> Result<()> {
        ingest::take_settings_for_side_files(&mut self.matrix_mut().origin, files)?;
        self.messages.forget(&["genes-not-beside", "several-rows-beside"]);
        self.find_side_panels(entries, None)
    }

    pub(crate) fn settle_names(&mut self) -> Result<()> {
        self.record.renaming.settle(&self.matrix, &self.study, &self.side_panels)
    }

    /// `entries` are those of `--levels`.
    pub(crate) fn order_levels(&mut self, entries: &[String]) -> Result<()> {
        let earlier = self.record.chosen_levels.clone();
        for entry in earlier {
            // Other side files may lack what an earlier entry names.
            let _ = levels::choose_orders(self.matrix_mut(), &[entry]);
        }
        levels::choose_orders(self.matrix_mut(), entries)?;
        self.record.chosen_levels.extend_from_slice(entries);
        self.let_markers_follow_their_levels(entries);
        Ok(())
    }

    /// The blocks of markers come in the order of the levels that they mark, unless their own order was chosen.
    fn let_markers_follow_their_levels(&mut self, entries: &[String]) {
        let Some(MarkerCut { of, annotation, .. }) = self.record.markers.clone() else { return };
        let follows =
            levels::are_chosen_for(&of, entries) && !levels::are_chosen_for(&annotation, &self.record.chosen_levels);
        if let Some(classes) = self.matrix.sample_classes(&of).ok().filter(|_| follows) {
            let levels = Vec::from_iter(classes.legend_order.iter().map(|&class| classes.names[class].clone()));
            self.matrix_mut().lead_levels_with(&annotation, &levels);
        }
    }

    /// Finds the blocks again. A side that is not named keeps its split, as long as its annotation is still there.
    pub(crate) fn split_anew(&mut self, of_genes: Option<&str>, of_samples: Option<&str>) -> Result<()> {
        let (earlier_of_genes, earlier_of_samples) = (self.gene_split.take(), self.sample_split.take());
        let name_of_genes = earlier_of_genes.as_ref().and_then(|split| split.name.as_deref());
        let mut name_of_samples = earlier_of_samples.and_then(|split| split.name);
        if self.record.markers.as_ref().is_some_and(|markers| Some(&markers.of) == name_of_samples.as_ref()) {
            name_of_samples = split_for_markers(name_of_samples.as_deref(), &self.record.averaged_by);
        }

        let lost_of_genes = name_of_genes.filter(|name| self.matrix.gene_split(name).is_err());
        let lost_of_samples = name_of_samples.as_deref().filter(|name| self.matrix.sample_split(name).is_err());
        let is_symmetric = self.stays_symmetric();
        for (lost, setting, is_replaced) in [
            (lost_of_genes, Setting::SPLIT_GENES, of_genes.is_some()),
            (lost_of_samples, Setting::SPLIT_SAMPLES, of_samples.is_some()),
        ] {
            if let Some(name) = lost.filter(|_| !is_replaced && !is_symmetric) {
                self.note_a_lost_annotation(name, setting);
            }
        }

        let is_replaced = is_symmetric && of_genes.or(of_samples).is_some();
        let of_genes = of_genes.or(name_of_genes.filter(|_| lost_of_genes.is_none() && !is_replaced));
        let of_samples =
            of_samples.or(name_of_samples.as_deref().filter(|_| lost_of_samples.is_none() && !is_replaced));
        self.find_splits(of_genes, of_samples)?;
        // The blocks of an order's own file have no annotation to be found from.
        self.gene_split = self.gene_split.take().or(earlier_of_genes.filter(|split| split.name.is_none()));
        Ok(())
    }
}
