//! A prepared matrix with its genes in an order. This is where the methods, which know only
//! distances, meet the genes.

mod correlation;
mod given;
mod record;
mod samples;
mod sorting;

use std::ops::Range;

use geneorder_solver::Control;
use geneorder_solver::distance::Costs;
use geneorder_solver::order::{self, Dendrogram, Method, Parameters, SearchOptions, Solution};
use ndarray::{Array2, Axis};

pub use correlation::Correlated;
pub(crate) use record::{Cutting, OrderRecord, Ordering};
pub(crate) use sorting::SortKey;

use crate::error::Result;
use crate::matrix::{Block, Groups, Split};
use crate::message::Message;
use crate::prepare::{Doubt, PreparedMatrix, Structure};
use crate::search::messages_of_search;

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
    pub(crate) record: OrderRecord,
    /// How far the ordered genes are from noise.
    pub(crate) structure: Structure,
    /// The leaves of this tree are the chosen rows, counted from 0.
    gene_tree: Option<Tree>,
    sample_tree: Option<Tree>,
}

#[derive(Clone, Debug)]
struct Tree {
    dendrogram: Dendrogram,
    /// The leaf at each position.
    leaves: Vec<u32>,
}

impl Tree {
    fn of(solution: &Solution) -> Option<Self> {
        Some(Self { dendrogram: solution.tree.clone()?, leaves: solution.order.to_vec() })
    }

    /// The search that builds the tree of a tree method, without ordering its leaves.
    fn clustering(search: &SearchOptions) -> SearchOptions {
        let mut clustering = search.with_method(Method::Hclust);
        clustering.time_limit = None;
        clustering
    }

    fn parts(&self) -> (&Dendrogram, &[u32]) {
        (&self.dendrogram, &self.leaves)
    }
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

    /// The genes in the order that this search has found.
    pub(crate) fn ordered_by(
        &self,
        solution: Solution,
        search: &SearchOptions,
        parameters: &Parameters,
    ) -> OrderedMatrix {
        let messages = messages_of_search(&solution, search, parameters);
        let route = solution.order.clone();
        let blocks = members_of_blocks(self.gene_split.as_ref(), &self.chosen_rows()).len();
        let ordering = Ordering::of(search, &solution, self.record.measuring, blocks);

        let mut ordered = OrderedMatrix::along_route(self.clone(), &route, Some(solution));
        ordered.prepared.messages.extend(messages);
        ordered.record.genes = Some(ordering);
        ordered
    }

    fn search_genes(&self, search: &SearchOptions, parameters: &Parameters, control: &Control) -> Result<Solution> {
        let chosen = self.rows_to_order()?;
        let mut blocks = members_of_blocks(self.gene_split.as_ref(), &chosen);
        let mut values = self.scaled_values(&chosen);
        if search.anneals() {
            // Identical profiles then come in the order of their ids, and the way up goes by the columns as they are drawn.
            for block in &mut blocks {
                block.sort_by_key(|&item| &self.matrix().gene_ids[chosen[item]]);
            }
            if self.sample_split.is_some() {
                values = values.select(Axis(1), &self.gathered_columns());
            }
        }
        order::order_in_blocks(values, self.record.measuring.distance, &blocks, search, parameters, control)
            .map_err(|error| self.matrix().origin.blame(error.into()))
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

fn steps_along(prepared: &PreparedMatrix, rows: &[usize]) -> Vec<f64> {
    let profiles = prepared.profiles(rows);
    (1..rows.len()).map(|at| profiles.between(at - 1, at)).collect()
}

/// Without a split, all items form one block.
fn members_of_blocks(split: Option<&Split>, items: &[usize]) -> Vec<Vec<usize>> {
    split.map_or_else(|| vec![Vec::from_iter(0..items.len())], |split| split.members_among(items))
}

impl OrderedMatrix {
    /// `rows` holds each chosen row once, and those of a block together.
    fn new(mut prepared: PreparedMatrix, rows: Vec<usize>) -> Self {
        let samples = prepared.matrix().sample_names.len();
        let mut columns = if prepared.stays_symmetric() { rows.clone() } else { Vec::from_iter(0..samples) };
        if let Some(split) = &prepared.sample_split {
            split.gather(&mut columns);
        }

        let groups = prepared.matrix().groups.as_ref().map(|groups| groups.select(&rows));
        let is_split_by_groups = prepared.is_split_by_groups();
        if is_split_by_groups {
            prepared.messages.push(Message::warning("split-by-groups", SPLIT_BY_GROUPS));
        }

        let structure = prepared.structure_of(&rows);
        prepared.messages.extend(structure.doubt.map(Doubt::warning));

        Self {
            structure,
            steps: steps_along(&prepared, &rows),
            modules: Vec::new(),
            module_numbers: Vec::new(),
            solution: None,
            record: OrderRecord::default(),
            gene_tree: None,
            sample_tree: None,
            groups,
            is_split_by_groups,
            rows,
            columns,
            prepared,
        }
    }

    /// Whether a search on the `other` matrix would get the same genes as this order did: the same values, in the same
    /// blocks and under the same distance.
    pub(crate) fn has_the_genes_of(&self, other: &PreparedMatrix) -> bool {
        let as_searched = |prepared: &PreparedMatrix| {
            let chosen = prepared.chosen_rows();
            let ids = Vec::from_iter(chosen.iter().map(|&row| prepared.matrix().gene_ids[row].clone()));
            // Missing cells are equal only as bits.
            let values = prepared.scaled_values(&chosen).mapv(f64::to_bits);
            (ids, members_of_blocks(prepared.gene_split.as_ref(), &chosen), prepared.record.measuring.distance, values)
        };
        as_searched(&self.prepared) == as_searched(other)
    }

    pub(crate) fn has_the_sample_blocks_of(&self, other: &PreparedMatrix) -> bool {
        self.prepared.columns_of_blocks() == other.columns_of_blocks()
    }

    /// The route's items are the chosen rows, and `solution` is the search that found it.
    pub(crate) fn along_route(prepared: PreparedMatrix, route: &[u32], solution: Option<Solution>) -> Self {
        let chosen = prepared.chosen_rows();
        let rows = route.iter().map(|&item| chosen[item as usize]).collect();
        let gene_tree = solution.as_ref().and_then(Tree::of);
        let sample_tree = gene_tree.clone().filter(|_| prepared.stays_symmetric());
        Self { solution, gene_tree, sample_tree, ..Self::new(prepared, rows) }
    }

    /// Builds the genes' tree again, for a stored order that a tree method found under these settings.
    pub(crate) fn rebuild_gene_tree(&mut self, search: &SearchOptions, parameters: &Parameters) -> Result<()> {
        let chosen = self.prepared.chosen_rows();
        let leaves = self.rows.iter().map(|row| chosen.partition_point(|other| other < row) as u32).collect();
        let clustered = self.prepared.search_genes(&Tree::clustering(search), parameters, &Control::default())?;
        self.gene_tree = clustered.tree.map(|dendrogram| Tree { dendrogram, leaves });
        if self.prepared.stays_symmetric() {
            self.sample_tree.clone_from(&self.gene_tree);
        }
        Ok(())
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
        let values = &self.prepared.matrix().values;
        let shape = (self.rows.len(), self.columns.len());
        Array2::from_shape_fn(shape, |(gene, sample)| values[[self.rows[gene], self.columns[sample]]])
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

    /// The genes' tree, with the leaf at each position.
    pub(crate) fn tree(&self) -> Option<(&Dendrogram, &[u32])> {
        self.gene_tree.as_ref().map(Tree::parts)
    }

    /// The samples' tree, with the leaf at each position.
    pub(crate) fn sample_tree(&self) -> Option<(&Dendrogram, &[u32])> {
        self.sample_tree.as_ref().map(Tree::parts)
    }
}
