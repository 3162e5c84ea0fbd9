//! Tells whoever waits which step a matrix is in, and how far that has come.

use std::fmt;
use std::sync::{Arc, Mutex};

use geneorder_solver::Control;

/// The default one tells nobody. Clones share the current step.
#[derive(Clone, Default)]
pub(crate) struct Progress {
    control: Control,
    step: Arc<Mutex<Step>>,
}

/// A step may take several passes over the values, each of which is an equal part of it.
#[derive(Clone, Copy, Default)]
struct Step {
    name: &'static str,
    part: usize,
    parts: usize,
}

impl Progress {
    pub fn to(control: &Control) -> Self {
        Self { control: control.clone(), step: Arc::default() }
    }

    pub fn start(&self, name: &'static str) {
        self.start_part(name, 0, 1);
    }

    pub fn start_part(&self, name: &'static str, part: usize, parts: usize) {
        if let Ok(mut step) = self.step.lock() {
            *step = Step { name, part, parts };
        }
        self.go_on_to(0.0);
    }

    /// `share` is of the current part.
    pub fn go_on_to(&self, share: f64) {
        if let Some(Step { name, part, parts }) = self.step.lock().ok().map(|step| *step).filter(|step| step.parts > 0)
        {
            self.control.progress(name, (part as f64 + share.min(1.0)) / parts as f64);
        }
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Progress")
    }
}
