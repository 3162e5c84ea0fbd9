//! The methods, their sources and their defaults.

use serde::{Deserialize, Serialize};

use super::{Candidates, Crossover, Linkage, Mutation, Parameters};

/// An ordering method.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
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
    /// The same GA on one array in route order
    SingleChromosome,
    /// NNGA (reconstruction): a steady-state GA with Lin-Kernighan search
    Nnga,
    /// FCGA (reconstruction): family competition, edge assembly, neighbour-join mutation
    Fcga,
    /// Hierarchical clustering with exact optimal leaf ordering
    Olo,
    /// Hierarchical clustering, leaves in merge order
    Hclust,
    /// From a random start, always to the nearest unplaced item
    NearestNeighbour,
    /// The order of the file
    Input,
}

impl Method {
    pub(crate) fn source(self) -> &'static str {
        match self {
            Self::FragLk => "geneorder, after Ray et al. 2005, Lin and Kernighan 1973, and Nagata and Kobayashi 1997",
            Self::FragGa => "Ray, Bandyopadhyay and Pal 2005",
            Self::SwapGatsp => "Ray, Bandyopadhyay and Pal 2004",
            Self::OxSim => "the baseline of Ray, Bandyopadhyay and Pal 2004 and 2005",
            Self::Oabx => "Ho and Chen",
            Self::CostCrossover => "Akter, Nahar, Hossain and Andersson",
            Self::DoubleChromosome => "Matayoshi",
            Self::SingleChromosome => "the baseline of Matayoshi",
            Self::Nnga => "reconstruction of Lee, Kim and Moon 2003",
            Self::Fcga => "reconstruction of Tsai, Yang and Kao 2002",
            Self::Olo => "Bar-Joseph, Gifford and Jaakkola 2001",
            Self::Hclust => "standard agglomerative clustering",
            Self::NearestNeighbour => "the standard heuristic",
            Self::Input => "the input file",
        }
    }

    pub(crate) fn is_reconstruction(self) -> bool {
        matches!(self, Self::Nnga | Self::Fcga)
    }

    pub(crate) fn builds_a_tree(self) -> bool {
        matches!(self, Self::Olo | Self::Hclust)
    }

    pub(crate) fn is_random(self) -> bool {
        !self.builds_a_tree() && self != Self::Input
    }

    /// The parameters that the method reads, at their values for a problem of `items`.
    pub(crate) fn defaults(self, items: usize) -> Parameters {
        let none = Parameters::default();
        let genetic = |crossover, population, generations, crossover_rate, mutation_rate| Parameters {
            crossover: Some(crossover),
            population: Some(population),
            generations: Some(generations),
            crossover_rate: Some(crossover_rate),
            mutation_rate: Some(mutation_rate),
            substring: Some(((items + 4) / 8).max(2)),
            factors: Some(15),
            ..Parameters::default()
        };
        let local =
            Parameters { candidates: Some(Candidates::Alpha), depth: Some(30), beam: Some(8), ..Parameters::default() };
        let population_of_2004 = match items {
            ..=29 => 10,
            30..=51 => 24,
            52..=99 => 30,
            _ => 40,
        };
        match self {
            // One descent is within a few hundredths of a percent, so only small problems pay for many.
            Self::FragLk => Parameters {
                population: Some((32_000 / items).clamp(2, 16) / 2 * 2),
                brood: Some(30),
                generations: Some(10_000),
                ..local
            },
            Self::Nnga => Parameters { population: Some(20), generations: Some(300), ..local },
            Self::Fcga => Parameters {
                population: Some(60),
                generations: Some(200),
                brood: Some(20),
                candidates: local.candidates,
                ..none
            },
            Self::FragGa => Parameters {
                fragment_rate: Some(if items > 100 { 0.4 } else { 0.5 }),
                fragments: Some(((items + 4) / 8).max(2)),
                ..genetic(Crossover::Moc, if items < 100 { 10 } else { 20 }, 10_000, 0.85, 0.015)
            },
            Self::SwapGatsp => Parameters {
                least_mutation_rate: Some(0.003),
                // (n + 32) / 20 to the nearest, which gives the values that the paper lists.
                inversions: Some((items + 42) / 20),
                substring: Some(0),
                ..genetic(Crossover::Moc, population_of_2004, 5000, 0.85, 0.06)
            },
            Self::OxSim => genetic(Crossover::Ox, population_of_2004, 25_000, 0.85, 0.015),
            Self::Oabx => Parameters {
                selection_rate: Some(0.3),
                ..genetic(Crossover::Oabx, 10, if items <= 105 { 10_000 } else { 30_000 }, 0.7, 0.3)
            },
            Self::CostCrossover => genetic(Crossover::Cost, 30, 10, 0.8, 0.1),
            Self::DoubleChromosome | Self::SingleChromosome => {
                // The paper stops by the clock. A generation's work grows as n^3, so this takes seconds.
                let generations = (1e9 / (items as f64).powi(3)).clamp(1.0, 1000.0) as usize;
                Parameters {
                    mutation: Some(Mutation::Insertion),
                    mutation_length: Some(0.1),
                    ..genetic(Crossover::Sxx, ((items + 5) / 10 * 10).clamp(50, 1000), generations, 0.5, 0.1)
                }
            }
            Self::Olo | Self::Hclust => Parameters { linkage: Some(Linkage::Ward), ..none },
            Self::NearestNeighbour | Self::Input => none,
        }
    }
}
