//! Stopping and watching long work.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use web_time::Instant;

type Listener = dyn Fn(&str, f64) + Send + Sync;

/// A handle to stop a run from another thread, and to hear of its progress.
///
/// The default one never stops and reports to nobody. `examples/progress_and_cancelling.rs` shows it in use.
#[derive(Clone, Default)]
pub struct Control {
    stopped: Arc<AtomicBool>,
    has_searched: Arc<AtomicBool>,
    listener: Option<Arc<Listener>>,
}

impl Control {
    /// Calls `listener` with the name of the current stage and the share of it that is done.
    #[must_use]
    pub fn on_progress(mut self, listener: impl Fn(&str, f64) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    /// Asks the search to end with the best order so far. All clones share the request.
    pub fn stop(&self) {
        self.stopped.store(true, Ordering::Relaxed);
    }

    /// Whether [`stop`](Self::stop) has been called on this handle or on a clone of it.
    pub fn is_stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed)
    }

    /// Whether a search has begun. From then on, stopping gives the best order so far and not an error.
    pub fn has_searched(&self) -> bool {
        self.has_searched.load(Ordering::Relaxed)
    }

    #[doc(hidden)]
    pub fn progress(&self, stage: &str, share: f64) {
        if let Some(listener) = &self.listener {
            listener(stage, share.clamp(0.0, 1.0));
        }
    }

    /// A handle that shares the request to stop but has no listener, for searches that run side by side.
    #[doc(hidden)]
    pub fn silent(&self) -> Self {
        Self { listener: None, ..self.clone() }
    }
}

/// The time that one search may take.
#[derive(Clone)]
pub struct Budget {
    pub control: Control,
    started: Instant,
    limit: Option<f64>,
}

impl Budget {
    pub fn new(control: &Control, limit: Option<f64>) -> Self {
        control.has_searched.store(true, Ordering::Relaxed);
        Self { control: control.clone(), started: Instant::now(), limit }
    }

    pub fn unlimited() -> Self {
        Self::new(&Control::default(), None)
    }

    /// A budget that ends when `share` of this one is used.
    pub fn part(&self, share: f64) -> Self {
        Self { limit: self.limit.map(|limit| limit * share), ..self.clone() }
    }

    pub fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    /// The share of the time limit that has passed, if there is one.
    pub fn share_used(&self) -> Option<f64> {
        self.limit.map(|limit| self.seconds() / limit)
    }

    pub fn is_timed(&self) -> bool {
        self.limit.is_some()
    }

    pub fn is_spent(&self) -> bool {
        self.control.is_stopped() || self.share_used().is_some_and(|share| share >= 1.0)
    }

    /// Reports progress. Under a time limit that is the share of the time used, and otherwise the caller's estimate.
    pub fn progress(&self, stage: &str, share: f64) {
        self.control.progress(stage, self.share_used().unwrap_or(share));
    }
}
