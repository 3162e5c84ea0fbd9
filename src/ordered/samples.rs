//! The order of the samples.

use std::collections::HashMap;

use geneorder_solver::Control;
use geneorder_solver::distance::{Distance, Profiles};
use geneorder_solver::order::{self, Parameters, SearchOptions, Solution};
use indexmap::IndexSet;
use ndarray::Axis;

use super::{Found, OrderedMatrix, Ordering, Tree, members_of_blocks};
use crate::error::Result;
use crate::matrix::NameIndex;
use crate::search::messages_of_search;

impl OrderedMatrix {
    /// Orders the samples too, by the same distance, on the genes' filled and scaled values.
    ///
    /// A tree method also gives them a tree, which figures show. Samples that are split stay in their blocks.
    ///
    /// # Errors
    ///
    /// Fails if a search option is out of range, or if the method needs more memory than there is.
    pub fn order_samples(&mut self, search: &SearchOptions, control: &Control) -> Result<()> {
        self.order_samples_with(search, &Parameters::default(), None, control)
    }

    /// There is no search if the samples have this order already, or if what was found `earlier` still holds.
    pub(crate) fn order_samples_with(
        &mut self,
        search: &SearchOptions,
        parameters: &Parameters,
        earlier: Option<Found>,
        control: &Control,
    ) -> Result<()> {
        search.check(parameters)?;
        if self.prepared.stays_symmetric() {
            return Ok(());
        }
        let fingerprint = self.prepared.fingerprint_of_samples(search, parameters);
        if self.record.samples.as_ref().is_some_and(|kept| kept.fingerprint.as_ref() == Some(&fingerprint)) {
            return Ok(());
        }

        let solution = match earlier.and_then(|earlier| earlier.if_it_holds_for(&fingerprint)) {
            Some(solution) => solution,
            None => self.search_all_samples(search, parameters, control)?,
        };
        self.columns = solution.order.iter().map(|&sample| sample as usize).collect();
        self.sample_tree = Tree::of(&solution);
        self.turn_samples_to_the_genes();

        let ordering =
            Ordering::of(search, parameters, &solution, self.prepared.record.measuring, self.sample_blocks().len());
        // A search that was stopped would find a better order if it ran again.
        let fingerprint = Some(fingerprint).filter(|_| solution.stopped.is_none());
        self.record.samples = Some(Ordering { fingerprint, ..ordering });
        for warning in messages_of_search(&solution, search, parameters) {
            self.prepared.messages.push(warning.introduced_by("for the samples, "));
        }
        self.solution_for_samples = Some(solution);
        Ok(())
    }

    /// Puts the samples in the order of the matrix, with those of each block together.
    pub(crate) fn leave_samples_unordered(&mut self) {
        self.columns = self.prepared.gathered_columns();
        (self.sample_tree, self.record.samples, self.solution_for_samples) = (None, None, None);
        self.mirror_if_symmetric();
    }

    /// The multiscale objective puts the genes that are high in the first columns on top, and a new order of the
    /// samples should keep that so.
    fn turn_samples_to_the_genes(&mut self) {
        let has_a_way_up = self.record.genes.as_ref().is_some_and(|genes| genes.search.anneals());
        if !has_a_way_up || self.prepared.sample_split.is_some() {
            return;
        }
        let profiles = Profiles::new(self.values(), Distance::Euclidean);
        if order::is_upside_down(&Vec::from_iter(0..self.rows.len() as u32), &profiles) {
            self.reverse_samples();
        }
    }

    pub(super) fn reverse_samples(&mut self) {
        self.columns.reverse();
        self.sample_tree.iter_mut().for_each(|tree| tree.leaves.reverse());
    }

    pub(super) fn search_all_samples(
        &self,
        search: &SearchOptions,
        parameters: &Parameters,
        control: &Control,
    ) -> Result<Solution> {
        self.search_samples(&Vec::from_iter(0..self.prepared.matrix().sample_names.len()), search, parameters, control)
    }

    /// The items of the solution are places in the list of `columns`.
    pub(super) fn search_samples(
        &self,
        columns: &[usize],
        search: &SearchOptions,
        parameters: &Parameters,
        control: &Control,
    ) -> Result<Solution> {
        let values = self.prepared.scaled_values(&self.rows).reversed_axes().select(Axis(0), columns);
        let blocks = members_of_blocks(self.prepared.sample_split.as_ref(), columns);
        Ok(order::order_in_blocks(
            values,
            self.prepared.record.measuring.distance,
            &blocks,
            search,
            parameters,
            control,
        )?)
    }

    /// The place of each column's sample among those that were read, from 1.
    pub(crate) fn sample_numbers(&self) -> Vec<usize> {
        self.columns.iter().map(|&column| self.prepared.matrix().sample_places[column] + 1).collect()
    }

    /// The [`sample_numbers`](Self::sample_numbers) of the order that this search finds.
    pub(crate) fn sample_numbers_by(&self, search: &SearchOptions, parameters: &Parameters) -> Result<Vec<usize>> {
        let solution = self.search_all_samples(search, parameters, &Control::default())?;
        Ok(solution.order.iter().map(|&column| self.prepared.matrix().sample_places[column as usize] + 1).collect())
    }

    /// Puts the samples of each block in the order of these names, which that `ordering` found. Those that are not named
    /// come last.
    ///
    /// `numbers` are the [`sample_numbers`](Self::sample_numbers) of the same samples, and tell those of one name apart.
    /// They are not used if the table is now read in another way.
    pub(crate) fn keep_sample_order(&mut self, names: &[String], numbers: &[usize], ordering: Ordering) {
        if self.prepared.stays_symmetric() {
            return;
        }
        let matrix = self.prepared.matrix();
        let column_of: HashMap<usize, usize> = matrix.sample_places.iter().map(|place| place + 1).zip(0..).collect();
        let numbered = || names.iter().zip(numbers).filter_map(|(name, number)| Some((name, *column_of.get(number)?)));
        let do_numbers_hold =
            numbers.len() == names.len() && numbered().all(|(name, column)| matrix.sample_names[column] == *name);

        let named: IndexSet<usize> = if do_numbers_hold {
            numbered().map(|(_, column)| column).collect()
        } else {
            let index = NameIndex::new(&matrix.sample_names, "sample");
            let mut placer = index.placer();
            names.iter().filter_map(|name| placer.place(name, None).ok()).collect()
        };
        self.columns.sort_by_key(|column| named.get_index_of(column).unwrap_or(usize::MAX));
        if let Some(split) = &self.prepared.sample_split {
            split.gather(&mut self.columns);
        }

        let fingerprint = Some(self.prepared.fingerprint_of_samples(&ordering.search, &ordering.parameters));
        self.record.samples = Some(Ordering { fingerprint, is_by_block: self.sample_blocks().len() > 1, ..ordering });
    }
}
