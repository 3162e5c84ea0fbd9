//! Orders from hierarchical clustering.

mod dendrogram;
mod leaf_order;
mod neighbours;

pub use dendrogram::{Dendrogram, Merge};
pub use neighbours::tree_of_neighbours;

use super::definition::{Answer, Definition, Family};
use super::run::{Run, filled};
use super::{Linkage, Parameters, Problem};
use crate::control::Budget;
use crate::distance::{CostTable, Costs, DistanceMatrix, ensure_memory};
use crate::error::Result;

pub(super) const OLO: Definition = Definition {
    source: "Bar-Joseph, Gifford and Jaakkola 2001",
    family: Family::Tree,
    is_reconstruction: false,
    defaults,
    order: in_optimal_order,
};

pub(super) const HCLUST: Definition = Definition {
    source: "standard agglomerative clustering",
    family: Family::Tree,
    is_reconstruction: false,
    defaults,
    order: in_merge_order,
};

/// Leaf ordering needs the memory of this many n x n matrices: the costs, the shortest orders between leaves, and the
/// blocks in work.
const MATRICES_FOR_LEAF_ORDERING: f64 = 2.5;

fn defaults(_items: usize) -> Parameters {
    Parameters { linkage: Some(Linkage::Ward), ..Parameters::default() }
}

fn in_merge_order(problem: Problem, run: &mut Run) -> Result<Answer> {
    ensure_memory(DistanceMatrix::bytes(problem.len()), problem.len())?;
    let table = table_for_tree(problem);
    let tree = cluster(CostTable::or(&table, problem.costs), run);
    Ok(Answer { route: tree.merge_order(), lower_bound: None, tree: Some(tree) })
}

fn in_optimal_order(problem: Problem, run: &mut Run) -> Result<Answer> {
    ensure_memory(MATRICES_FOR_LEAF_ORDERING * DistanceMatrix::bytes(problem.len()), problem.len())?;
    let table = table_for_tree(problem);
    let costs = CostTable::or(&table, problem.costs);

    let tree = cluster(costs, run);
    let route = leaf_order::optimal(&tree, costs, run.budget).unwrap_or_else(|| tree.merge_order());
    Ok(Answer { route, lower_bound: None, tree: Some(tree) })
}

/// The budget does not limit this step, since there is no order without the tree and no faster way to it.
fn table_for_tree(problem: Problem) -> Option<CostTable> {
    CostTable::of_all_if_worthwhile(problem.costs, &Budget::unlimited())
}

fn cluster(costs: &dyn Costs, run: &Run) -> Dendrogram {
    run.budget.progress("clustering", 0.0);
    Dendrogram::new(costs, filled(run.parameters.linkage))
}
