//! Pipeline files: reading, running, resuming and reporting them.

mod file;
mod paths;
mod report;
mod resume;
mod run;

pub use run::PipelineRun;
