//! The list of methods.

use serde::{Deserialize, Serialize};

use super::definition::{Definition, Family};
use super::{Parameters, published, solver, tree};

/// An ordering method.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(any(test, feature = "clap"), derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Nearest fragments, Lin-Kernighan search and edge assembly, with a lower bound
    #[default]
    FragLk,
    /// FRAG_GA: nearest-fragment operator and modified order crossover
    FragGa,
    /// SWAP_GATSP: knowledge-based inversion and neighbourhood swapping
    SwapGatsp,
    /// The standard GA of order crossover and simple inversion
    OxSim,
    /// A simple GA with orthogonal array-based crossover
    Oabx,
    /// A GA whose crossover keeps the cheaper middle part
    CostCrossover,
    /// A GA with insertion search on successor and predecessor arrays
    DoubleChromosome,
    /// The GA of double-chromosome, on one array in route order
    SingleChromosome,
    /// NNGA (reconstruction): a steady-state GA with Lin-Kernighan search
    Nnga,
    /// FCGA (reconstruction): family competition, edge assembly, neighbour-join mutation
    Fcga,
    /// Hierarchical clustering with exact optimal leaf ordering
    Olo,
    /// Hierarchical clustering, leaves in merge order
    Hclust,
    /// Start at a random item, and always go to the nearest one that is not yet placed
    NearestNeighbour,
    /// The order of the file
    Input,
}

impl Method {
    pub(super) fn definition(self) -> Definition {
        match self {
            Self::FragLk => solver::frag_lk::METHOD,
            Self::FragGa => published::frag_ga::METHOD,
            Self::SwapGatsp => published::swap_gatsp::METHOD,
            Self::OxSim => published::ox_sim::METHOD,
            Self::Oabx => published::oabx::METHOD,
            Self::CostCrossover => published::cost_crossover::METHOD,
            Self::DoubleChromosome => published::chromosome::DOUBLE,
            Self::SingleChromosome => published::chromosome::SINGLE,
            Self::Nnga => published::nnga::METHOD,
            Self::Fcga => published::fcga::METHOD,
            Self::Olo => tree::OLO,
            Self::Hclust => tree::HCLUST,
            Self::NearestNeighbour => published::nearest_neighbour::METHOD,
            Self::Input => published::input_order::METHOD,
        }
    }

    /// The paper that describes the method.
    pub fn source(self) -> &'static str {
        self.definition().source
    }

    /// Whether the method follows only the outline of its paper, because the paper leaves out details.
    pub fn is_reconstruction(self) -> bool {
        self.definition().is_reconstruction
    }

    #[doc(hidden)]
    pub fn builds_a_tree(self) -> bool {
        self.definition().family == Family::Tree
    }

    #[doc(hidden)]
    pub fn is_random(self) -> bool {
        self.definition().family == Family::Search
    }

    /// The parameters that the method reads, with their defaults for this many genes or cities. The others are `None`.
    pub fn defaults(self, items: usize) -> Parameters {
        (self.definition().defaults)(items)
    }
}
