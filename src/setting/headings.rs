//! The headings of the long help. Each is a job that a user has.

pub(crate) const READING: &str = "Reading the table";
pub(crate) const SIDE_FILES: &str = "Describing the samples and genes";
pub(crate) const VALUES: &str = "Normalising and transforming";
pub(crate) const SAMPLES: &str = "Choosing and arranging samples";
pub(crate) const FILTERS: &str = "Filtering genes";
pub(crate) const TESTING: &str = "Testing for differences";
pub(crate) const GENES: &str = "Choosing genes";
/// The solver's options have this heading too.
pub(crate) const ORDERING: &str = "Ordering";
pub(crate) const FILES: &str = "Further files";
pub(crate) const STYLE: &str = "Meeting a journal's style";
pub(crate) const KEY: &str = "Setting the colour key";
pub(crate) const LABELS: &str = "Labelling and annotating";
pub(crate) const LAYOUT: &str = "Drawing cells and modules";
