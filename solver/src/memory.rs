//! How much more memory this process may take.

use std::fmt::{self, Display};

/// Below this, asking the system takes longer than it is worth.
const SURELY_FREE: usize = 32 << 20;
/// One step may use this share of the room under a limit. The rest is for all else that the run needs.
const USABLE_SHARE: f64 = 0.9;

/// The memory that is left, in bytes.
struct Room {
    /// The memory that no other program uses.
    on_the_machine: u64,
    /// The room under `ulimit`, and under the limit of the process's own control group, which a cluster sets for each
    /// job.
    under_limits: u64,
}

impl Room {
    /// A browser does not tell how much memory is left, but it never gives more than 4 GB, or half of that in one piece.
    #[cfg(target_family = "wasm")]
    fn now() -> Option<Self> {
        Some(Self { on_the_machine: 4 << 30, under_limits: 2 << 30 })
    }

    /// Gives None if the system does not tell.
    #[cfg(not(target_family = "wasm"))]
    fn now() -> Option<Self> {
        use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

        let (mut system, id) = (System::new().ok()?, sysinfo::get_current_pid().ok()?);
        system.refresh_memory();
        let wanted = ProcessRefreshKind::nothing().with_memory();
        system.refresh_processes_specifics(ProcessesToUpdate::Some(&[id]), false, wanted);
        let process = system.process(id)?;

        let of_the_group = process.cgroup_limits().map(|group| group.total_memory.saturating_sub(group.rss));
        let limits = of_the_group.into_iter().chain(under_ulimit(process));
        Some(Self { on_the_machine: system.available_memory(), under_limits: limits.min().unwrap_or(u64::MAX) })
    }

    /// `share_of_the_machine` is None for work that may go into swap.
    fn usable(&self, share_of_the_machine: Option<f64>) -> f64 {
        let is_known = self.on_the_machine > 0;
        let of_the_machine = share_of_the_machine.filter(|_| is_known).map(|share| share * self.on_the_machine as f64);
        of_the_machine.unwrap_or(f64::INFINITY).min(USABLE_SHARE * self.under_limits as f64)
    }
}

#[cfg(unix)]
fn under_ulimit(process: &sysinfo::Process) -> Option<u64> {
    use rustix::process::{Resource, getrlimit};

    let taken = [(Resource::As, process.virtual_memory()), (Resource::Data, process.memory())];
    taken.into_iter().filter_map(|(resource, taken)| Some(getrlimit(resource).current?.saturating_sub(taken))).min()
}

#[cfg(not(any(unix, target_family = "wasm")))]
fn under_ulimit(_: &sysinfo::Process) -> Option<u64> {
    None
}

/// More memory is needed than can be spared. It prints as the end of a sentence about the work.
#[derive(Clone, Copy, Debug)]
pub struct Shortage {
    needed: f64,
    spare: f64,
}

impl Shortage {
    /// Gives None if this many bytes pass no limit on this process.
    pub fn under_limits(bytes: f64) -> Option<Self> {
        Self::within(None, bytes)
    }

    /// Gives None if this many bytes pass no limit, and take at most half of the machine's free memory. This is for
    /// work that has a leaner alternative.
    pub(crate) fn of_spare_memory(bytes: f64) -> Option<Self> {
        Self::within(Some(0.5), bytes)
    }

    fn within(share_of_the_machine: Option<f64>, needed: f64) -> Option<Self> {
        if needed < SURELY_FREE as f64 {
            return None;
        }
        let spare = Room::now()?.usable(share_of_the_machine);
        (spare < needed).then_some(Self { needed, spare })
    }
}

impl Display for Shortage {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "needs about {} of memory, and {} can be spared", in_words(self.needed), in_words(self.spare))
    }
}

fn in_words(bytes: f64) -> String {
    if bytes < 1e9 { format!("{:.0} MB", bytes / 1e6) } else { format!("{:.1} GB", bytes / 1e9) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_jobs_limit_counts_on_a_large_machine_and_the_machine_only_for_work_that_can_be_spared() {
        let in_a_job = Room { on_the_machine: 500_000, under_limits: 4000 };
        let on_a_laptop = Room { on_the_machine: 2000, under_limits: 8000 };
        assert_eq!([in_a_job.usable(Some(0.5)), in_a_job.usable(None)], [3600.0, 3600.0]);
        assert_eq!([on_a_laptop.usable(Some(0.5)), on_a_laptop.usable(None)], [1000.0, 7200.0]);
    }
}
