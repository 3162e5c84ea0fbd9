//! The options that say how a figure looks. Jobs and pipeline files hold them even in a build that cannot draw.

pub(crate) mod colours;
mod format;
mod lengths;
mod options;
mod r_colours;
mod ramp;

pub use format::FigureFormat;
pub use options::{DisplayScale, FigureOptions, Preset};
pub use ramp::{ColourRamp, Colours};
