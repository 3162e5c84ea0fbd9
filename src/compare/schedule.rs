//! Runs the methods in parallel. Each run keeps to a single thread, so that the times can be compared.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use geneorder_solver::Control;

use super::data::ComparedData;
use super::method_spec::MethodSpec;
use super::runs::{MethodRuns, ScoredRun};
use crate::error::{Error, Result};
use crate::system::threads;

const STAGE: &str = "comparing";

struct Schedule<'a> {
    data: &'a ComparedData<'a>,
    specs: &'a [MethodSpec],
    runs_each: usize,
    control: &'a Control,
    /// A slot for each run, with all the runs of the first method first.
    results: Vec<OnceLock<ScoredRun>>,
    next_task: AtomicUsize,
    finished: AtomicUsize,
}

pub(super) fn run_all(
    data: &ComparedData,
    specs: &[MethodSpec],
    runs_each: usize,
    control: &Control,
) -> Result<Vec<MethodRuns>> {
    let schedule = Schedule {
        data,
        specs,
        runs_each,
        control,
        results: vec![OnceLock::new(); specs.len() * runs_each],
        next_task: AtomicUsize::new(0),
        finished: AtomicUsize::new(0),
    };

    control.progress(STAGE, 0.0);
    threads::run_on_single_threads(schedule.results.len(), || schedule.work())?;
    if control.is_stopped() {
        return Err(Error::interrupted("before the comparison was complete"));
    }

    let mut runs = schedule.results.into_iter().filter_map(OnceLock::into_inner);
    Ok(specs.iter().map(|spec| MethodRuns::new(spec, runs.by_ref().take(runs_each).collect())).collect())
}

impl Schedule<'_> {
    fn work(&self) -> Result<()> {
        let total = self.results.len();

        loop {
            let task = self.next_task.fetch_add(1, Ordering::Relaxed);
            if task >= total || self.control.is_stopped() {
                return Ok(());
            }

            // After a failure no worker takes a further task.
            let run = self.run(task).inspect_err(|_| self.next_task.store(total, Ordering::Relaxed))?;
            self.results[task].get_or_init(|| run);

            let finished = self.finished.fetch_add(1, Ordering::Relaxed) + 1;
            self.control.progress(STAGE, finished as f64 / total as f64);
        }
    }

    fn run(&self, task: usize) -> Result<ScoredRun> {
        let spec = &self.specs[task / self.runs_each];
        let seed = spec.search.seed + (task % self.runs_each) as u64;
        let search = spec.search.with_seed(seed);
        self.data.run(&search, &spec.parameters, &self.control.silent()).map_err(|error| error.about(&spec.name))
    }
}
