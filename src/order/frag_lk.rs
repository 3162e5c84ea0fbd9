//! The default method: tours of nearest fragments, improved by Lin-Kernighan search and
//! recombined by edge assembly until they agree.

use rand::seq::SliceRandom;

use super::lk::{Eax, Landscape, Tour, local_optima, shortest, side_by_side};
use super::run::{Run, set};

/// A population has converged after this many generations without a better child.
const PATIENCE: usize = 8;
/// Keeps the population that a long time limit would allow within about 200 MB.
const MOST_NODES_HELD: usize = 2_500_000;

/// Under a time limit, the time left goes into further rounds with larger populations.
pub(super) fn search(landscape: &Landscape, bound: Option<f64>, run: &mut Run) -> Tour {
    let mut size = set(run.parameters.population);
    let largest = (MOST_NODES_HELD / landscape.nodes()).min(400).max(size);
    let mut champion: Option<Tour> = None;
    loop {
        let began = run.budget.share_used();
        let to_beat = champion.as_ref().map_or(f64::INFINITY, |tour| landscape.length(tour));
        let (mut best, mut goes_on) = converge(landscape, local_optima(landscape, size, run), to_beat, run);
        if let Some(champion) = champion {
            (best, goes_on) = converge(landscape, vec![champion, best], to_beat, run);
        }
        let is_proven = bound.is_some_and(|bound| landscape.length(&best) <= bound + 1e-9 * bound.abs().min(1e6));
        let Some((began, now)) = began.zip(run.budget.share_used()).filter(|_| goes_on && !is_proven) else {
            return best;
        };
        let affordable = 0.7 * (1.0 - now) / (now - began).max(1e-9);
        size = ((size as f64 * affordable.min(4.0)) as usize).clamp(2.min(size), largest);
        champion = Some(best);
    }
}

/// Returns the best tour, and whether the run may go on.
fn converge(landscape: &Landscape, mut tours: Vec<Tour>, to_beat: f64, run: &mut Run) -> (Tour, bool) {
    let brood = set(run.parameters.brood);
    let mut idle = 0;
    loop {
        let goes_on = run.next_generation(landscape.length(shortest(&tours)).min(to_beat));
        if !goes_on || idle == PATIENCE {
            return (shortest(&tours).clone(), goes_on);
        }
        tours.shuffle(&mut run.random);
        let children = side_by_side(tours.len(), &mut run.random, |at, random| {
            Eax::new(landscape).best_child(&tours[at], &tours[(at + 1) % tours.len()], brood, random)
        });
        idle = if children.iter().any(Option::is_some) { 0 } else { idle + 1 };
        tours = tours.into_iter().zip(children).map(|(father, child)| child.unwrap_or(father)).collect();
    }
}
