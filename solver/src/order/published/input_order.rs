//! The baseline of leaving the items as they are.

use crate::order::Parameters;
use crate::order::definition::{Definition, Family};

pub(in crate::order) const METHOD: Definition = Definition {
    source: "the input file",
    family: Family::Fixed,
    is_reconstruction: false,
    defaults: |_| Parameters::default(),
    order: |problem, _| Ok(Vec::from_iter(0..problem.len() as u32).into()),
};
