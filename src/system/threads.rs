//! The only threads that the library starts by itself. All other parallel work runs in the caller's rayon pool.

use crate::error::{Error, Result};

/// Runs `work` on up to `most` threads side by side. Any parallel step inside `work` stays on its one thread.
pub(crate) fn run_on_single_threads(most: usize, work: impl Fn() -> Result<()> + Sync) -> Result<()> {
    let threads = rayon::current_num_threads();
    // A browser always ends here, which matters because it cannot start a thread.
    if threads == 1 {
        return rayon::scope(|_| work());
    }

    let work_alone = || {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build();
        let pool =
            pool.map_err(|cause| Error::usage(format!("cannot start a thread: {cause}"), "Lower `--threads`."))?;
        pool.install(&work)
    };
    std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads.min(most)).map(|_| scope.spawn(work_alone)).collect();
        for worker in workers {
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        }
        Ok(())
    })
}
