//! Which of an AnnData's layers is read, if the user has named none.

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

    pub(super) fn choose(self, first_values: &[impl AsRef<[f64]>]) -> usize {
        let first_with = |fits: fn(&f64) -> bool| {
            first_values.iter().position(|values| values.as_ref().iter().filter(|value| !value.is_nan()).all(fits))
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
    LayerWish::of(is_auto, has_a_test).choose(first_values)
}
