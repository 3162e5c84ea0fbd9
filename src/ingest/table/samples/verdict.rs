//! What a column of numbers was found to be.

#[derive(Clone, Debug, PartialEq)]
pub(in crate::ingest::table) enum Verdict {
    Sample,
    /// The column is kept as a sample, although this reason speaks against it.
    Doubtful(String),
    /// The column holds one of the samples again, in the measure with this name.
    OtherMeasure(String),
    /// The column is no sample, for this reason.
    LeftOut(String),
}

impl Verdict {
    pub fn is_sample(&self) -> bool {
        matches!(self, Self::Sample | Self::Doubtful(_))
    }
}
