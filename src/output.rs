//! Writes results to the disk: whole or not at all, never over an input, and without losing a file of the user's.

mod files;
mod folder;
mod ledger;
mod lock;
mod recorded_inputs;

pub(crate) use files::{Protected, check_destinations};
pub(crate) use folder::OutputFolder;
pub(crate) use ledger::{STEP_RECORD, Writer};
pub(crate) use recorded_inputs::{is_a_repeating_pipeline, make_inputs_relative};
