//! The one path from an order to what a figure shows. `order`, `heatmap`, pipelines, Python, R and the app all take it.
//!
//! A view never chooses genes anew, runs a test, searches for the genes' order or changes the value of a sample.

mod changes;

use std::path::PathBuf;

use geneorder_solver::Control;
use geneorder_solver::order::{Parameters, SearchOptions};

pub(crate) use changes::Changes;

use crate::error::Result;
use crate::ordered::{Found, Modules, OrderedMatrix, SortKey};
use crate::prepare::Attempt;
use changes::Selection;

/// How an order is to be shown. Its colours, sizes and labels are in `FigureOptions`.
#[derive(Default)]
pub(crate) struct View {
    /// The annotations, columns and blocks that differ from those that the analysis was given.
    pub changes: Changes,
    /// A file whose order takes the place of the one that the genes have.
    pub order_file: Option<PathBuf>,
    pub sort_genes: Option<SortKey>,
    /// How the samples are ordered. Without a search, they follow the matrix.
    pub sample_search: Option<(SearchOptions, Parameters)>,
    /// What that search found for an earlier result, which saves it if the data are the same.
    pub found_for_samples: Option<Found>,
    /// The modules to cut. Without this, the order keeps those that it has.
    pub modules: Option<Modules>,
    /// Whether the figure shows something of each module, and so needs some.
    pub needs_modules: bool,
    /// Whether the order is turned from the way that it stands now.
    pub reverse: bool,
}

impl OrderedMatrix {
    /// Takes the steps of a view, always in this sequence.
    pub(crate) fn seen_in(mut self, view: &View) -> Attempt<Self> {
        // The steps must see the order as it was found, whichever way up it was drawn before.
        let stood_reversed = self.record.is_reversed;
        if stood_reversed {
            self.reverse();
        }

        let (shown, is_turned) = self.rearrange(&view.changes)?;
        let is_sorted_anew = self.order_genes_and_samples(view, &shown)?;
        if let Some(rows) = &shown.rows {
            self.show_genes(rows)?;
        }

        let cut_before =
            self.record.modules_asked.filter(|_| is_sorted_anew || (is_turned && view.order_file.is_none()));
        let needed = (view.needs_modules && self.modules.is_empty()).then_some(Modules::Auto);
        let to_cut = view.modules.or(cut_before).or(needed);
        if let Some(modules) = to_cut {
            self.cut_into_modules(modules);
        }

        let has_a_new_order = view.order_file.is_some() || view.sort_genes.is_some();
        if view.reverse != (stood_reversed && !has_a_new_order) {
            self.reverse();
        }
        // Modules count from the top, but a figure of some of them keeps the numbers that the whole figure has.
        if to_cut.is_some() || (view.reverse && self.shows_all_its_modules_whole()) {
            self.module_numbers.sort_unstable();
        }

        if let Some(columns) = shown.columns {
            self.show_samples(columns)?;
        }
        Ok(self)
    }

    /// Also returns whether the genes or their blocks were turned to follow the changes.
    fn rearrange(&mut self, changes: &Changes) -> Attempt<(Selection, bool)> {
        if changes.are_none() {
            return Ok((Selection::default(), false));
        }
        let mut prepared = self.prepared.clone();
        let selection = changes.make_in(&mut prepared)?;
        Ok((selection, self.take_rearranged(prepared)?))
    }

    /// Returns whether the genes were sorted anew, which leaves them without modules.
    fn order_genes_and_samples(&mut self, view: &View, shown: &Selection) -> Result<bool> {
        let sorted_before = self.record.sorted_by.clone().filter(|_| view.order_file.is_none());
        let to_sort_again = sorted_before.filter(|key| view.changes.could_move_genes_sorted_by(key, &self.prepared));
        let Some(key) = view.sort_genes.clone().or(to_sort_again) else {
            // The samples come first, so that a file of only some genes leaves their order as it is.
            self.order_the_samples(view)?;
            self.follow_any_file(view)?;
            return Ok(false);
        };

        self.follow_any_file(view)?;
        // Peaks that are asked for now are those among the columns that are shown.
        self.sort(key, shown.columns.as_deref().filter(|_| view.sort_genes.is_some()))?;
        self.order_the_samples(view)?;
        Ok(true)
    }

    fn follow_any_file(&mut self, view: &View) -> Result<()> {
        view.order_file.as_ref().map_or(Ok(()), |path| self.follow_the_file(path))
    }

    fn order_the_samples(&mut self, view: &View) -> Result<()> {
        let Some((search, parameters)) = &view.sample_search else {
            self.leave_samples_unordered();
            return Ok(());
        };
        // Ordering the samples is quick, so it is finished even after Ctrl-C.
        self.order_samples_with(search, parameters, view.found_for_samples.clone(), &Control::default())
    }
}
