//! Writes results to the disk: whole or not at all, never over an input, and without losing a file of the user's.

mod files;
mod folder;
mod ledger;
mod recorded_inputs;

pub(crate) use files::{Files, Protected, check_destinations};
pub(crate) use folder::OutputFolder;
pub(crate) use ledger::Writer;
pub(crate) use recorded_inputs::{is_a_repeating_pipeline, make_inputs_relative};
