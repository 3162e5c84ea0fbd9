//! The commands as jobs. A job holds all the options of one command, and runs as a short list of calls to the stages.

mod check;
mod compare;
mod correlate;
mod destination;
mod figure_file;
mod file_options;
mod heatmap;
mod inspect;
mod job;
mod order;
mod output;
mod score;
mod settings;
mod tsp;

pub use check::CheckJob;
pub use compare::{CompareJob, CompareResult};
pub use correlate::CorrelateJob;
pub(crate) use destination::Destination;
pub use heatmap::{HeatmapJob, Redrawn};
pub use inspect::InspectJob;
pub use job::Job;
pub(crate) use job::Runnable;
pub use order::{Export, OrderJob, OrderResult, Outcome, OutputOptions, order};
pub use output::Output;
pub use score::ScoreJob;
pub(crate) use tsp::TOUR_FILE;
pub use tsp::TspJob;
