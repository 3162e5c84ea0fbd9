//! The default method: tours of nearest fragments, improved by Lin-Kernighan search and
//! recombined by edge assembly until they agree.

use rand::seq::SliceRandom;

use super::bound::HeldKarp;
use super::lk::{CandidateGraph, Eax, Tour, local_optima, shortest, side_by_side};
use crate::order::definition::{Definition, Family};
use crate::order::run::{Run, filled};
use crate::order::{Parameters, solver};

pub(in crate::order) const METHOD: Definition = Definition {
    source: "geneorder, after Ray et al. 2005, Lin and Kernighan 1973, and Nagata and Kobayashi 1997",
    family: Family::Search,
    is_reconstruction: false,
    defaults,
    order: |problem, run| Ok(solver::with_bound(problem, run, search)),
};

/// One descent is within a few hundredths of a percent, so only small problems pay for many:
/// by default the tours of a population hold about this many nodes.
const NODES_BY_DEFAULT: usize = 32_000;
/// A population has converged after this many generations without a better child.
const PATIENCE: usize = 8;

const SMALL_POPULATION: usize = 8;
/// Within this share of the bound, a larger population hardly ever finds a shorter route.
const NARROW_GAP: f64 = 0.0003;
/// A gap above this share of the length is a sign that the bound, and so the candidates, are poor.
const SUSPICIOUS_GAP: f64 = 0.01;
/// Once the gap was suspicious, the work goes on until it is down to this, or until a round leaves most of it as it
/// was.
const SETTLED_GAP: f64 = 0.003;
const STALLED: f64 = 0.85;
const MOST_RETRIES: usize = 5;

/// Keeps the population that a long time limit would allow within about 200 MB.
const MOST_NODES_HELD: usize = 2_500_000;
const LARGEST_POPULATION: usize = 400;
/// A further round plans for this share of the time that is left.
const SHARE_OF_TIME_PLANNED: f64 = 0.7;
const FASTEST_GROWTH: f64 = 4.0;

fn defaults(items: usize) -> Parameters {
    let pairs = (NODES_BY_DEFAULT / items / 2).clamp(1, 8);
    Parameters {
        population: Some(2 * pairs),
        brood: Some(30),
        generations: Some(10_000),
        ..solver::local_search_defaults()
    }
}

/// The best route after a round of search.
struct Round {
    route: Vec<u32>,
    length: f64,
    population: usize,
    /// The share of the time limit that the round took, if there is a limit.
    share_of_time: Option<f64>,
    /// Whether the search may go on. That ends with the generations or with the budget.
    may_go_on: bool,
}

fn search(held_karp: &mut HeldKarp, run: &mut Run) -> Vec<u32> {
    let first = first_rounds(held_karp, run);
    let best = retry_while_the_gap_is_wide(held_karp, first, run);
    use_the_time_left(held_karp, best, run).route
}

/// A large population is tried only if a small one has left a gap that is worth it.
fn first_rounds(held_karp: &HeldKarp, run: &mut Run) -> Round {
    let (graph, population) = (CandidateGraph::new(held_karp), filled(run.parameters.population));
    if population <= SMALL_POPULATION || held_karp.guide.bound.is_none() {
        return round(&graph, population, None, run);
    }

    let trial = round(&graph, SMALL_POPULATION, None, run);
    if trial.may_go_on && held_karp.gap_of(trial.length) > NARROW_GAP {
        return round(&graph, population, Some(trial), run);
    }
    trial
}

fn retry_while_the_gap_is_wide(held_karp: &mut HeldKarp, mut best: Round, run: &mut Run) -> Round {
    let mut tolerated = SUSPICIOUS_GAP;
    for _ in 0..MOST_RETRIES {
        let gap = held_karp.gap_of(best.length);
        if !best.may_go_on || gap <= tolerated {
            break;
        }

        held_karp.climb_again(&best.route, run.budget);
        best = round(&CandidateGraph::new(held_karp), best.population, Some(best), run);
        if held_karp.gap_of(best.length) > STALLED * gap {
            break;
        }
        tolerated = SETTLED_GAP;
    }
    best
}

/// Under a time limit, further rounds follow with larger populations, until the route is proven shortest.
fn use_the_time_left(held_karp: &HeldKarp, mut best: Round, run: &mut Run) -> Round {
    if !run.budget.is_timed() {
        return best;
    }
    let graph = CandidateGraph::new(held_karp);
    let largest = (MOST_NODES_HELD / graph.nodes()).min(LARGEST_POPULATION).max(best.population);

    while best.may_go_on && !held_karp.proves(best.length) {
        let Some((last_round, used)) = best.share_of_time.zip(run.budget.share_used()) else { break };
        let affordable = SHARE_OF_TIME_PLANNED * (1.0 - used) / last_round;
        let population = (best.population as f64 * affordable.min(FASTEST_GROWTH)) as usize;
        best = round(&graph, population.clamp(2.min(best.population), largest), Some(best), run);
    }
    best
}

/// Lets a new population converge, and then crosses its best tour with that of the `earlier` round.
fn round(graph: &CandidateGraph, population: usize, earlier: Option<Round>, run: &mut Run) -> Round {
    let began = run.budget.share_used();
    let to_beat = earlier.as_ref().map_or(f64::INFINITY, |round| round.length);

    let (mut best, mut may_go_on) = converge(graph, local_optima(graph, population, run), to_beat, run);
    if let Some(earlier) = earlier {
        (best, may_go_on) = converge(graph, vec![Tour::along(graph, earlier.route), best], to_beat, run);
    }

    let share_of_time = run.budget.share_used().zip(began).map(|(now, began)| now - began);
    Round { route: best.route(graph), length: best.true_length(graph), population, share_of_time, may_go_on }
}

/// Returns the best tour, and whether the run may go on.
fn converge(graph: &CandidateGraph, mut tours: Vec<Tour>, to_beat: f64, run: &mut Run) -> (Tour, bool) {
    let brood = filled(run.parameters.brood);
    let mut idle = 0;
    loop {
        let may_go_on = run.next_generation(shortest(&tours).true_length(graph).min(to_beat));
        if !may_go_on || idle == PATIENCE {
            return (shortest(&tours).clone(), may_go_on);
        }

        tours.shuffle(&mut run.random);
        let children = side_by_side(tours.len(), &mut run.random, |at, random| {
            Eax::new(graph).best_child(&tours[at], &tours[(at + 1) % tours.len()], brood, random)
        });
        idle = if children.iter().any(Option::is_some) { 0 } else { idle + 1 };
        tours = tours.into_iter().zip(children).map(|(father, child)| child.unwrap_or(father)).collect();
    }
}
