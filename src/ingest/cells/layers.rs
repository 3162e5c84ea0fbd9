//! Which of an AnnData's layers is read, if the user has named none.

use crate::words::plain;

/// The rank of a layer that is never taken unasked.
const PART_OF_THE_READS: usize = 3;

/// What is wanted of a layer.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum LayerWish {
    #[default]
    Main,
    /// The first that is not scaled.
    Unscaled,
    /// One of counts if there is any, since a test on their sums is the best.
    Counts,
}

impl LayerWish {
    pub fn of(is_auto: bool, has_a_test: bool) -> Self {
        match (is_auto, has_a_test) {
            (false, _) => Self::Main,
            (true, false) => Self::Unscaled,
            (true, true) => Self::Counts,
        }
    }

    /// Of the layers whose values fit, the lowest rank is taken.
    fn rank_of(self, name: &str) -> usize {
        let name = plain(name);
        let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
        match name.as_str() {
            "x" | "raw" => 0,
            // These hold a part of the reads, or a model of them, for RNA velocity.
            "ms" | "mu" => PART_OF_THE_READS,
            _ if has(&["spliced", "ambiguous", "velocity", "nascent", "mature", "spanning"]) => PART_OF_THE_READS,
            _ if has(&["log", "norm"]) && self != Self::Counts => 1,
            _ if has(&["count", "umi", "raw"]) => 1,
            _ => 2,
        }
    }

    /// `names` is empty if the layers have none.
    pub(super) fn choose(self, names: &[impl AsRef<str>], first_values: &[impl AsRef<[f64]>]) -> usize {
        let rank_at = |&at: &usize| names.get(at).map_or(0, |name| self.rank_of(name.as_ref()));
        let first_with = |fits: fn(&f64) -> bool| {
            let fitting = (0..first_values.len())
                .filter(|&at| first_values[at].as_ref().iter().filter(|value| !value.is_nan()).all(fits));
            fitting.filter(|at| rank_at(at) < PART_OF_THE_READS).min_by_key(rank_at)
        };
        let unscaled = || first_with(|&value| value >= 0.0);
        let found = match self {
            Self::Main => None,
            Self::Unscaled => unscaled(),
            Self::Counts => first_with(|&value| value >= 0.0 && value.fract() == 0.0).or_else(unscaled),
        };
        found.unwrap_or(0)
    }
}

/// The place of the layer that geneorder would read from an h5ad file, for a caller who holds the layers itself.
///
/// `first_values` has some values of each layer, in the order X, raw and the others. Without `is_auto` the first is taken.
/// With it, that is the first which is not scaled, or for a test the first that holds counts.
///
/// ```
/// let (scaled, logged, counts) = (vec![-0.4, 2.1], vec![0.7, 1.1], vec![1.0, 2.0]);
/// assert_eq!(geneorder::choose_layer(&[&scaled, &logged, &counts], true, false), 1);
/// assert_eq!(geneorder::choose_layer(&[&scaled, &logged, &counts], true, true), 2);
/// ```
pub fn choose_layer(first_values: &[impl AsRef<[f64]>], is_auto: bool, has_a_test: bool) -> usize {
    choose_named_layer(&[""; 0], first_values, is_auto, has_a_test)
}

/// Like [`choose_layer`], but prefers a layer whose name says that it has counts, and passes over those for RNA velocity.
pub fn choose_named_layer(
    names: &[impl AsRef<str>],
    first_values: &[impl AsRef<[f64]>],
    is_auto: bool,
    wants_counts: bool,
) -> usize {
    LayerWish::of(is_auto, wants_counts).choose(names, first_values)
}
