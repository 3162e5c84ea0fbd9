//! The settings of the methods.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

/// How two parent orders make children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(any(test, feature = "clap"), derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Crossover {
    /// Order crossover
    Ox,
    /// Modified order crossover
    Moc,
    /// Enhanced edge recombination
    Eer,
    /// Union crossover 2
    Ux2,
    /// Sequential constructive crossover
    Scx,
    /// Subtour exchange crossover
    Sxx,
    /// Orthogonal array-based crossover
    Oabx,
    /// The cost comparison of Akter et al.
    Cost,
}

/// The mutation of the chromosome methods.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(any(test, feature = "clap"), derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Mutation {
    /// Move an item elsewhere (the paper's I&I)
    Insertion,
    /// Swap two items (the paper's E&I)
    Exchange,
}

/// Which of its inversions swap-gatsp makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(any(test, feature = "clap"), derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum InversionRule {
    /// Every one, as the paper describes it
    Always,
    /// Those that shorten the order, which comes nearer to the paper's results
    IfShorter,
}

/// How the tree methods measure the distance between clusters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(any(test, feature = "clap"), derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Linkage {
    /// Least added variance (R's ward.D2)
    Ward,
    /// Mean distance
    Average,
    /// Greatest distance
    Complete,
    /// Least distance
    Single,
}

/// Which edges the local search tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(any(test, feature = "clap"), derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Candidates {
    /// Those that the lower bound favours
    Alpha,
    /// Plain nearest neighbours; there is then no lower bound
    Nearest,
}

/// The parameters of the ordering methods. One left at `None` takes the method's default,
/// which `geneorder methods` lists.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::Args))]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[cfg_attr(feature = "clap", command(next_help_heading = "Method parameters (`geneorder methods` lists the defaults)"))]
#[cfg_attr(feature = "clap", command(about = None, long_about = None))]
#[non_exhaustive]
pub struct Parameters {
    /// Generations to run
    #[cfg_attr(feature = "clap", arg(long, value_name = "N"))]
    pub generations: Option<usize>,
    /// Orders in the population
    #[cfg_attr(feature = "clap", arg(long, value_name = "N"))]
    pub population: Option<usize>,
    /// Crossover operator of the papers' methods
    #[cfg_attr(feature = "clap", arg(long))]
    pub crossover: Option<Crossover>,
    /// Chance that a pair is crossed
    #[cfg_attr(feature = "clap", arg(long, value_name = "P"))]
    pub crossover_rate: Option<f64>,
    /// Chance that an order is mutated
    #[cfg_attr(feature = "clap", arg(long, value_name = "P"))]
    pub mutation_rate: Option<f64>,
    /// The low point of swap-gatsp's cycling mutation rate
    #[cfg_attr(feature = "clap", arg(long, value_name = "P"))]
    pub least_mutation_rate: Option<f64>,
    /// Mutation of the chromosome methods
    #[cfg_attr(feature = "clap", arg(long))]
    pub mutation: Option<Mutation>,
    /// Share of the items that one such mutation touches
    #[cfg_attr(feature = "clap", arg(long, value_name = "P"))]
    pub mutation_length: Option<f64>,
    /// Share of the population that oabx's selection replaces
    #[cfg_attr(feature = "clap", arg(long, value_name = "P"))]
    pub selection_rate: Option<f64>,
    /// Chance that an order gets the nearest-fragment operator
    #[cfg_attr(feature = "clap", arg(long, value_name = "P"))]
    pub fragment_rate: Option<f64>,
    /// Fragments that it cuts an order into
    #[cfg_attr(feature = "clap", arg(long, value_name = "N"))]
    pub fragments: Option<usize>,
    /// Length of the moc crossover's substring; 0 takes all to the right of a random cut
    #[cfg_attr(feature = "clap", arg(long, value_name = "N"))]
    pub substring: Option<usize>,
    /// Most inversions that swap-gatsp makes in an order at once
    #[cfg_attr(feature = "clap", arg(long, value_name = "N"))]
    pub inversions: Option<usize>,
    /// Which of these inversions it makes
    #[cfg_attr(feature = "clap", arg(long, value_name = "RULE"))]
    pub inversion_rule: Option<InversionRule>,
    /// Factors of the oabx crossover: 3, 7, 15 or 31
    #[cfg_attr(feature = "clap", arg(long, value_name = "N"))]
    pub factors: Option<usize>,
    /// Children tried for each pair in edge assembly crossover
    #[cfg_attr(feature = "clap", arg(long, value_name = "N"))]
    pub brood: Option<usize>,
    /// Edges that the local search tries
    #[cfg_attr(feature = "clap", arg(long))]
    pub candidates: Option<Candidates>,
    /// Most steps in one Lin-Kernighan move; 0 turns the local search off
    #[cfg_attr(feature = "clap", arg(long, value_name = "N"))]
    pub depth: Option<usize>,
    /// Moves that the local search follows at once
    #[cfg_attr(feature = "clap", arg(long, value_name = "N"))]
    pub beam: Option<usize>,
    /// Linkage of olo and hclust
    #[cfg_attr(feature = "clap", arg(long))]
    pub linkage: Option<Linkage>,
}

type Fields = serde_json::Map<String, serde_json::Value>;

impl Parameters {
    /// The parameters that are set, under the names of their flags.
    #[doc(hidden)]
    pub fn fields(&self) -> Fields {
        let serde_json::Value::Object(mut fields) = serde_json::json!(self) else { return Fields::new() };
        fields.retain(|_, value| !value.is_null());
        fields
    }

    /// The parameters that are set, each as "name value".
    #[doc(hidden)]
    pub fn settings(&self) -> Vec<String> {
        self.fields().iter().map(|(name, value)| format!("{name} {}", value.to_string().trim_matches('"'))).collect()
    }

    fn from_fields(fields: Fields) -> Self {
        serde_json::from_value(fields.into()).expect("the fields came from this type")
    }

    /// The `defaults`, with each value replaced by ours if we have one. A parameter that has no default is dropped.
    pub(crate) fn or_defaults(&self, defaults: &Self) -> Self {
        let mut own = self.fields();
        let mut fields = defaults.fields();
        for (name, value) in &mut fields {
            *value = own.remove(name).unwrap_or_else(|| value.take());
        }
        Self::from_fields(fields)
    }

    /// These parameters, with the values of `other` for those that are not set.
    #[doc(hidden)]
    pub fn or(&self, other: &Self) -> Self {
        Self::from_fields(other.fields().into_iter().chain(self.fields()).collect())
    }

    #[doc(hidden)]
    pub fn check(&self) -> Result<()> {
        let shares = [
            ("crossover-rate", self.crossover_rate),
            ("mutation-rate", self.mutation_rate),
            ("least-mutation-rate", self.least_mutation_rate),
            ("mutation-length", self.mutation_length),
            ("selection-rate", self.selection_rate),
            ("fragment-rate", self.fragment_rate),
        ];
        for (flag, share) in shares {
            Error::unless_within(flag, share, 0.0..=1.0)?;
        }

        let counts = [
            ("population", self.population),
            ("fragments", self.fragments),
            ("brood", self.brood),
            ("beam", self.beam),
        ];
        for (flag, count) in counts {
            Error::unless_within(flag, count, 1..=100_000)?;
        }

        Error::unless_within("depth", self.depth, 0..=1000)?;
        match self.factors {
            None | Some(3 | 7 | 15 | 31) => Ok(()),
            Some(factors) => {
                Err(Error::OutOfRange { name: "factors", value: factors.to_string(), allowed: "3, 7, 15 or 31".into() })
            }
        }
    }
}
