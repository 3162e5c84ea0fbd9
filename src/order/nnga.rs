//! A reconstruction of NNGA (Lee, Kim and Moon 2003): a steady-state GA with Lin-Kernighan
//! search on every child.

use rand::RngExt;

use super::Shape;
use super::lk::{Landscape, Search, Tour, local_optima, shortest};
use super::run::{Run, set};

/// The chance that a child loses an edge on which its parents agree.
const MUTATION: f64 = 0.02;

pub(super) fn search(landscape: &Landscape, _bound: Option<f64>, run: &mut Run) -> Tour {
    let mut tours = local_optima(landscape, set(run.parameters.population), run);
    let mut search = Search::new(landscape, set(run.parameters.beam), set(run.parameters.depth));
    while run.next_generation(landscape.length(shortest(&tours))) {
        let random = &mut run.random;
        let mut tournament = || {
            std::cmp::min_by_key(random.random_range(0..tours.len()), random.random_range(0..tours.len()), |&at| {
                tours[at].length()
            })
        };
        let parents = [tournament(), tournament()];
        let [father, mother] = parents.map(|at| &tours[at]);
        let shared = |&(a, b): &(u32, u32)| mother.has_edge(a, b);
        let kept: Vec<(u32, u32)> = edges(father).filter(shared).filter(|_| !random.random_bool(MUTATION)).collect();
        let mut child = landscape.fragment_tour(&kept, random, run.budget);
        let fresh: Vec<u32> = edges(&child)
            .filter(|edge| !(shared(edge) && father.has_edge(edge.0, edge.1)))
            .flat_map(|(a, b)| [a, b])
            .collect();
        search.improve(&mut child, fresh, run.budget);

        // Replacing the more similar parent first keeps the population varied.
        let unlikeness = |at: usize| edges(&child).filter(|&(a, b)| !tours[at].has_edge(a, b)).count();
        let mut rivals = parents.to_vec();
        rivals.sort_by_key(|&at| unlikeness(at));
        rivals.extend((0..tours.len()).max_by_key(|&at| tours[at].length()));
        let is_new = tours.iter().all(|tour| tour.length() != child.length());
        if let Some(loser) = rivals.into_iter().find(|&at| is_new && child.length() < tours[at].length()) {
            tours[loser] = child;
        }
    }
    shortest(&tours).clone()
}

fn edges(tour: &Tour) -> impl Iterator<Item = (u32, u32)> {
    Shape::Tour.edges(tour.order()).map(|(a, b)| (a as u32, b as u32))
}
