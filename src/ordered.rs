//! A prepared matrix with its genes in an order. This is where the methods, which know only
//! distances, meet the genes.

mod correlation;
mod earlier;
mod fingerprint;
mod frozen;
mod given;
mod module_count;
mod rearranging;
mod record;
mod samples;
mod sorting;
mod time_course;
mod tree;
mod turning;

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use geneorder_solver::Control;
use geneorder_solver::distance::Costs;
use geneorder_solver::order::{self, Dendrogram, Parameters, SearchOptions, Solution};
use ndarray::{Array2, Axis};

pub use correlation::Correlated;
pub(crate) use fingerprint::{Fingerprint, Found};
pub(crate) use module_count::MOST_MODULES;
pub use module_count::Modules;
pub(crate) use record::{Cutting, OrderRecord, Ordering};
pub(crate) use sorting::SortKey;

use crate::error::Result;
use crate::matrix::{Block, Groups, Split};
use crate::message::Message;
use crate::prepare::{Doubt, PreparedMatrix, Structure};
use crate::search::messages_of_search;
use tree::Tree;

const SPLIT_BY_GROUPS: &str = "the genes are split by their groups, so S(n), reach and enrichment would say nothing of the order and are left out";

/// The chosen genes of a matrix in an order, ready to be scored and drawn. [`PreparedMatrix::order`] makes it.
#[derive(Clone, Debug)]
pub struct OrderedMatrix {
    pub(crate) prepared: PreparedMatrix,
    pub(crate) rows: Vec<usize>,
    pub(crate) columns: Vec<usize>,
    /// The distance from each gene to the next.
    pub(crate) steps: Vec<f64>,
    /// The groups of the genes in order.
    pub(crate) groups: Option<Groups>,
    /// Whether the genes are split by their groups, so that scoring the order against those would prove nothing.
    pub(crate) is_split_by_groups: bool,
    /// The positions of each module. There are none if the order is not cut.
    pub(crate) modules: Vec<Range<usize>>,
    /// The number of each module. A figure of some of a result's genes keeps the result's numbers.
    pub(crate) module_numbers: Vec<usize>,
    /// The search that found the order. A given order has none.
    pub(crate) solution: Option<Solution>,
    /// The search that found the samples' order, if it ran for this result.
    pub(crate) solution_for_samples: Option<Solution>,
    /// The same order with all its columns, if this one shows only some of them.
    pub(crate) whole: Option<Arc<OrderedMatrix>>,
    pub(crate) record: OrderRecord,
    /// How far the ordered genes are from noise.
    pub(crate) structure: Structure,
    /// The leaves of this tree are the chosen rows, counted from 0.
    gene_tree: Option<Tree>,
    sample_tree: Option<Tree>,
}

impl PreparedMatrix {
    /// Orders the chosen genes. Their groups have no say in it, unless the genes are split by them.
    ///
    /// If `control` is stopped or the time limit is reached, the result is the best order so far,
    /// with a warning.
    ///
    /// ```
    /// use geneorder::{Control, Matrix, Method, Parameters, PrepareOptions, SearchOptions, ndarray::array};
    ///
    /// let values = array![[-3.0, 0.0], [3.0, 0.0], [-1.0, 0.0], [1.0, 0.0]];
    /// let prepared = Matrix::new(values, ["a", "b", "c", "d"], ["x", "y"])?.prepare(&PrepareOptions::default())?;
    /// let mut search = SearchOptions::default();
    /// search.method = Method::FragGa;
    ///
    /// let ordered = prepared.order(&search, &Parameters::default(), &Control::default())?;
    /// assert_eq!(ordered.gene_ids(), ["a", "c", "d", "b"]);
    /// # Ok::<(), geneorder::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a parameter is out of range, if no gene is left to order, or if the method needs more memory than there
    /// is.
    pub fn order(&self, search: &SearchOptions, parameters: &Parameters, control: &Control) -> Result<OrderedMatrix> {
        search.check(parameters)?;
        Ok(self.ordered_by(self.search_genes(search, parameters, control)?, search, parameters))
    }

    /// The genes in the order that this search has found, turned the way up that suits the columns.
    pub(crate) fn ordered_by(
        &self,
        solution: Solution,
        search: &SearchOptions,
        parameters: &Parameters,
    ) -> OrderedMatrix {
        let mut ordered = self.just_as_found(solution, search, parameters);
        if self.gathered_columns() != self.unsorted_columns() || ordered.runs_forward_in_time().is_some() {
            ordered.turn_to_the_columns();
        }
        ordered
    }

    pub(crate) fn just_as_found(
        &self,
        solution: Solution,
        search: &SearchOptions,
        parameters: &Parameters,
    ) -> OrderedMatrix {
        let messages = messages_of_search(&solution, search, parameters);
        let route = solution.order.clone();
        let blocks = members_of_blocks(self.gene_split.as_ref(), &self.chosen_rows()).len();
        let ordering = Ordering::of(search, parameters, &solution, self.record.measuring, blocks);

        let mut ordered = OrderedMatrix::along_route(self.clone(), &route, Some(solution));
        ordered.prepared.messages.extend(messages);
        ordered.record.genes = Some(ordering);
        ordered
    }

    fn search_genes(&self, search: &SearchOptions, parameters: &Parameters, control: &Control) -> Result<Solution> {
        let chosen = self.rows_to_order()?;
        let mut blocks = members_of_blocks(self.gene_split.as_ref(), &chosen);
        let values = self.values_to_search();
        if search.anneals() {
            // Identical profiles then come in the order of their ids.
            for block in &mut blocks {
                block.sort_by_key(|&item| &self.matrix().gene_ids[chosen[item]]);
            }
        }
        order::order_in_blocks(values, self.record.measuring.distance, &blocks, search, parameters, control)
            .map_err(|error| self.matrix().origin.blame(error.into()))
    }

    /// The chosen genes as a search sees them. It must find the same order however a view sorts the samples.
    fn values_to_search(&self) -> Array2<f64> {
        let (values, columns) = (self.scaled_values(&self.chosen_rows()), self.unsorted_columns());
        if columns.is_sorted() { values } else { values.select(Axis(1), &columns).as_standard_layout().into_owned() }
    }

    /// The columns in the order that they had before any sorting. Bins are made by their sorting, and so keep it.
    fn unsorted_columns(&self) -> Vec<usize> {
        let places = &self.matrix().sample_places;
        let rank_of: HashMap<&usize, usize> = self.record.places_as_chosen.iter().zip(0..).collect();
        let mut columns = Vec::from_iter(0..places.len());
        if self.record.binned_along.is_none() {
            columns.sort_by_key(|&column| *rank_of.get(&places[column]).unwrap_or(&places[column]));
        }
        columns
    }

    /// The columns, with those of each block together.
    fn gathered_columns(&self) -> Vec<usize> {
        self.columns_of_blocks().concat()
    }

    fn columns_of_blocks(&self) -> Vec<Vec<usize>> {
        let columns = Vec::from_iter(0..self.matrix().sample_names.len());
        members_of_blocks(self.sample_split.as_ref(), &columns)
    }
}

/// Without a split, all items form one block.
fn members_of_blocks(split: Option<&Split>, items: &[usize]) -> Vec<Vec<usize>> {
    split.map_or_else(|| vec![Vec::from_iter(0..items.len())], |split| split.members_among(items))
}

impl OrderedMatrix {
    /// `rows` holds each chosen row once, and those of a block together.
    fn new(prepared: PreparedMatrix, rows: Vec<usize>) -> Self {
        let structure = prepared.structure_of(&rows);
        Self::with_structure(prepared, rows, structure)
    }

    fn with_structure(prepared: PreparedMatrix, rows: Vec<usize>, structure: Structure) -> Self {
        let mut ordered = Self {
            columns: prepared.gathered_columns(),
            steps: Vec::new(),
            groups: None,
            is_split_by_groups: false,
            modules: Vec::new(),
            module_numbers: Vec::new(),
            solution: None,
            solution_for_samples: None,
            whole: None,
            record: OrderRecord::default(),
            gene_tree: None,
            sample_tree: None,
            structure,
            rows,
            prepared,
        };
        ordered.follow_the_rows();
        ordered.prepared.messages.extend(structure.doubt.map(Doubt::warning));
        ordered
    }

    /// Works out all that follows from the rows, after they or their annotations have changed.
    fn follow_the_rows(&mut self) {
        let profiles = self.prepared.profiles(&self.rows);
        self.steps = (1..self.rows.len()).map(|at| profiles.between(at - 1, at)).collect();
        self.groups = self.prepared.matrix().groups.as_ref().map(|groups| groups.select(&self.rows));
        self.is_split_by_groups = self.prepared.is_split_by_groups();
        match self.is_split_by_groups {
            true => self.prepared.messages.push(Message::warning("split-by-groups", SPLIT_BY_GROUPS)),
            false => self.prepared.messages.forget(&["split-by-groups"]),
        }
        self.mirror_if_symmetric();
    }

    /// In a table whose columns are its rows, the columns take the rows' order and their tree.
    fn mirror_if_symmetric(&mut self) {
        if self.prepared.stays_symmetric() {
            self.columns.clone_from(&self.rows);
            self.sample_tree.clone_from(&self.gene_tree);
        }
    }

    /// The route's items are the chosen rows, and `solution` is the search that found it.
    pub(crate) fn along_route(prepared: PreparedMatrix, route: &[u32], solution: Option<Solution>) -> Self {
        let chosen = prepared.chosen_rows();
        let rows = route.iter().map(|&item| chosen[item as usize]).collect();
        let gene_tree = solution.as_ref().and_then(Tree::of);
        let sample_tree = gene_tree.clone().filter(|_| prepared.stays_symmetric());
        Self { solution, gene_tree, sample_tree, ..Self::new(prepared, rows) }
    }

    /// The ordered genes as rows of the matrix, counted from 0.
    pub fn rows(&self) -> &[usize] {
        &self.rows
    }

    /// The samples as columns of the prepared matrix, counted from 0.
    pub fn columns(&self) -> &[usize] {
        &self.columns
    }

    /// The ids of the genes, in order.
    pub fn gene_ids(&self) -> Vec<&str> {
        self.rows.iter().map(|&row| self.prepared.matrix().gene_ids[row].as_str()).collect()
    }

    /// What a figure calls the genes, in order. A gene without a label goes by its id.
    pub fn gene_labels(&self) -> Vec<&str> {
        let labels = self.prepared.matrix().labels_or_ids();
        self.rows.iter().map(|&row| labels[row].as_str()).collect()
    }

    /// The matrix that was ordered, which also has the genes that were set aside.
    pub fn prepared(&self) -> &PreparedMatrix {
        &self.prepared
    }

    /// A dendrogram whose leaves keep this order, as the two children and the height of each merge.
    ///
    /// With n genes, the nodes below n are positions in the order, and node n + i is merge i, as in SciPy. The top
    /// branches are the modules or the blocks, if there are any.
    pub fn merges(&self) -> Vec<([usize; 2], f64)> {
        self.tree_of_neighbours().merges.iter().map(|merge| (merge.children, merge.height)).collect()
    }

    /// The names of the samples, in order.
    pub fn sample_names(&self) -> Vec<&str> {
        self.columns.iter().map(|&column| self.prepared.matrix().sample_names[column].as_str()).collect()
    }

    /// The values in this order, after the log step. Missing cells are still missing.
    pub fn values(&self) -> Array2<f64> {
        let mut values = Array2::zeros((self.rows.len(), self.columns.len()));
        for (mut ordered, &row) in values.outer_iter_mut().zip(&self.rows) {
            let gene = self.prepared.values_of(row);
            for (cell, &column) in ordered.iter_mut().zip(&self.columns) {
                *cell = gene[column];
            }
        }
        values
    }

    /// A length that no order of these genes can beat, if the method proves such a bound.
    pub fn lower_bound(&self) -> Option<f64> {
        self.solution.as_ref()?.lower_bound
    }

    /// All warnings so far, from reading the matrix to ordering it.
    pub fn warnings(&self) -> &[String] {
        self.prepared.warnings()
    }

    /// Those warnings, and the notes.
    pub fn messages(&self) -> &[Message] {
        self.prepared.messages()
    }

    /// This order with its records under the names that the user has chosen. It serves only to tell of them in words.
    pub(crate) fn as_it_is_told(&self) -> Cow<'_, Self> {
        let names = &self.prepared.record.renaming;
        if names.is_empty() {
            return Cow::Borrowed(self);
        }
        let mut told = self.clone();
        told.prepared.record = self.prepared.record.renamed();
        for split in told.prepared.gene_split.iter_mut().chain(&mut told.prepared.sample_split) {
            split.rename_annotations(|name| names.name(name).to_owned());
        }
        if let Some(SortKey::Annotation(name)) = &mut told.record.sorted_by {
            *name = names.name(name).to_owned();
        }
        if let Some((_, source)) = &mut told.record.correlated {
            source.record = source.record.renamed();
        }
        Cow::Owned(told)
    }

    /// The blocks of the genes. There are none if the genes are not split.
    pub(crate) fn gene_blocks(&self) -> Vec<Block> {
        self.prepared.gene_split.as_ref().map(|split| split.blocks_along(&self.rows)).unwrap_or_default()
    }

    /// The blocks of the samples. There are none if the samples are not split.
    pub(crate) fn sample_blocks(&self) -> Vec<Block> {
        self.prepared.sample_split.as_ref().map(|split| split.blocks_along(&self.columns)).unwrap_or_default()
    }

    /// The groups, unless the genes are split by them. Only then can the order be scored against them.
    pub(crate) fn independent_groups(&self) -> Option<&Groups> {
        self.groups.as_ref().filter(|_| !self.is_split_by_groups)
    }

    /// A tree for any order, whose leaves are the positions. Its top branches are the modules, or the blocks.
    pub(crate) fn tree_of_neighbours(&self) -> Dendrogram {
        let starts = self.modules.iter().cloned().chain(self.gene_blocks().into_iter().map(|block| block.positions));
        let mut breaks: Vec<usize> = starts.map(|positions| positions.start).collect();
        breaks.sort_unstable();
        order::tree_of_neighbours(self.prepared.profiles(&self.rows).as_points(), &breaks)
    }
}
