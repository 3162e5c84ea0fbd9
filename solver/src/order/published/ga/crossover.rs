//! The crossover operators. The two that come with papers of their own have files of their own.

mod cost;
mod orthogonal;

use std::ops::Range;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::DenseProblem;
use super::route::{membership, positions, random_stretch};
use crate::order::run::filled;
use crate::order::{Crossover, Parameters, Random};

/// Makes two children, of which the first takes after the first parent.
pub(in crate::order) fn children(
    parents: [&[u32]; 2],
    problem: &DenseProblem,
    parameters: &Parameters,
    random: &mut Random,
) -> [Vec<u32>; 2] {
    let size = parents[0].len();
    let both_ways = [parents, [parents[1], parents[0]]];
    match filled(parameters.crossover) {
        Crossover::Ox => {
            let kept = random_stretch(size, random);
            both_ways.map(|parents| order_crossover(parents, kept.clone()))
        }
        Crossover::Moc => {
            let chosen = match filled(parameters.substring).min(size) {
                0 => random.random_range(1..size)..size,
                length => {
                    let start = random.random_range(0..=size - length);
                    start..start + length
                }
            };
            both_ways.map(|[own, other]| impose_order(own, &other[chosen.clone()]))
        }
        Crossover::Ux2 => both_ways.map(|parents| union_crossover(parents, random)),
        Crossover::Eer => both_ways.map(|parents| edge_recombination(parents, problem, random)),
        Crossover::Scx => both_ways.map(|parents| sequential_construction(parents, problem)),
        Crossover::Sxx => subtour_exchange(parents, problem, random),
        Crossover::Oabx => orthogonal::children(parents, filled(parameters.factors), problem),
        Crossover::Cost => cost::children(parents, problem),
    }
}

/// OX: keeps a stretch, and fills in the rest in the other parent's order, from the second cut on.
fn order_crossover([own, other]: [&[u32]; 2], kept: Range<usize>) -> Vec<u32> {
    let mut child = Vec::with_capacity(own.len());
    child.extend_from_slice(&own[kept.clone()]);
    let is_kept = membership(&child, own.len());
    child.extend(other[kept.end..].iter().chain(&other[..kept.end]).filter(|&&item| !is_kept[item as usize]));
    child.rotate_right(kept.start);
    child
}

/// MOC: the items of `substring` take its order, in the places that they hold in `route`.
fn impose_order(route: &[u32], substring: &[u32]) -> Vec<u32> {
    let is_chosen = membership(substring, route.len());
    let mut child = route.to_vec();
    let places = child.iter_mut().filter(|item| is_chosen[**item as usize]);
    for (place, &item) in places.zip(substring) {
        *place = item;
    }
    child
}

/// UX2: a stretch of one parent, merged at random with the other items in the other's order.
/// Of the two lists' next items, it takes the one that a random parent has first.
fn union_crossover([own, other]: [&[u32]; 2], random: &mut Random) -> Vec<u32> {
    let stretch = &own[random_stretch(own.len(), random)];
    let is_taken = membership(stretch, own.len());
    let rest: Vec<u32> = other.iter().copied().filter(|&item| !is_taken[item as usize]).collect();

    let mut sources = [stretch, &rest];
    let places = [own, other].map(positions);
    let mut child = Vec::with_capacity(own.len());
    while let [[a, ..], [b, ..]] = sources {
        let adviser = &places[usize::from(random.random::<bool>())];
        child.extend(sources[usize::from(adviser[*b as usize] < adviser[*a as usize])].split_off_first());
    }
    child.extend(sources.concat());
    child
}

/// EER: follows an edge that both parents have, else the one to the item with the fewest edges left.
fn edge_recombination(parents: [&[u32]; 2], problem: &DenseProblem, random: &mut Random) -> Vec<u32> {
    const NONE: u32 = u32::MAX;
    let size = parents[0].len();
    let mut edges = vec![[NONE; 4]; size];
    for (parent, slot) in parents.into_iter().zip([0, 2]) {
        for (a, b) in problem.shape.edges(parent) {
            (edges[a][slot], edges[b][slot + 1]) = (b as u32, a as u32);
        }
    }

    // The list holds the child so far, followed by the items that are not yet placed.
    let (mut child, mut places) = (parents[0].to_vec(), positions(parents[0]));
    for placed in 1..size {
        let is_free = |item: u32| item != NONE && places[item as usize] >= placed;
        let own = &edges[child[placed - 1] as usize];
        let edges_left = |item: u32| {
            let theirs = &edges[item as usize];
            (0..4).filter(|&slot| is_free(theirs[slot]) && !theirs[..slot].contains(&theirs[slot])).count()
        };
        let is_shared = |item: u32| own.iter().filter(|&&other| other == item).count() > 1;
        let rank = |item: u32| {
            (!is_shared(item), if is_shared(item) { 0 } else { edges_left(item) }, random.random::<u32>(), item)
        };

        let next = own.iter().copied().filter(|&item| is_free(item)).map(rank).min();
        let from = next.map_or_else(|| random.random_range(placed..size), |(.., item)| places[item as usize]);
        child.swap(placed, from);
        (places[child[placed] as usize], places[child[from] as usize]) = (placed, from);
    }
    child
}

/// SCX: from the last item, takes each parent's next unplaced item and goes to the nearer.
fn sequential_construction(parents: [&[u32]; 2], problem: &DenseProblem) -> Vec<u32> {
    let size = parents[0].len();
    let places = parents.map(positions);
    let mut child = vec![parents[0][0]];
    let mut is_placed = membership(&child, size);
    while child.len() < size {
        let last = child[child.len() - 1];
        let [a, b] = [0, 1].map(|parent| {
            let (before, after) = parents[parent].split_at(places[parent][last as usize]);
            after.iter().chain(before).copied().find(|&item| !is_placed[item as usize]).unwrap_or(last)
        });
        let next = if problem.cost(last, a) <= problem.cost(last, b) { a } else { b };
        is_placed[next as usize] = true;
        child.push(next);
    }
    child
}

/// SXX: swaps two stretches that hold the same items in different orders, each the better way round.
fn subtour_exchange(parents: [&[u32]; 2], problem: &DenseProblem, random: &mut Random) -> [Vec<u32>; 2] {
    let Some(stretches) = common_stretches(parents).choose(random).cloned() else {
        return parents.map(<[u32]>::to_vec);
    };
    [0, 1].map(|own| {
        let mut child = parents[own].to_vec();
        child[stretches[own].clone()].copy_from_slice(&parents[1 - own][stretches[1 - own].clone()]);
        let mut turned = child.clone();
        turned[stretches[own].clone()].reverse();
        if problem.length(&turned) < problem.length(&child) { turned } else { child }
    })
}

fn common_stretches([first, second]: [&[u32]; 2]) -> Vec<[Range<usize>; 2]> {
    let places = positions(second);
    let places: Vec<usize> = first.iter().map(|&item| places[item as usize]).collect();
    let mut found = Vec::new();
    for start in 0..first.len() {
        let (mut low, mut high, mut differs) = (places[start], places[start], false);
        for end in start + 1..first.len() - usize::from(start == 0) {
            (low, high) = (low.min(places[end]), high.max(places[end]));
            differs |= places[end].abs_diff(places[end - 1]) != 1;
            if differs && high - low == end - start {
                found.push([start..end + 1, low..high + 1]);
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::order::Shape;

    #[test]
    fn moc_gives_the_children_of_ray_2004() {
        let (s1, s2) = ([1, 2, 3, 4, 6, 9, 8, 5, 7], [2, 1, 9, 8, 5, 6, 3, 7, 4]);
        assert_eq!(impose_order(&s1, &s2[4..]), [1, 2, 5, 6, 3, 9, 8, 7, 4]);
        assert_eq!(impose_order(&s2, &s1[4..]), [2, 1, 6, 9, 8, 5, 3, 7, 4]);
    }

    #[test]
    fn moc_takes_two_of_ten_cities_as_in_ray_2005() {
        assert_eq!(crate::order::Method::FragGa.defaults(10).substring, Some(2));
    }

    #[test]
    fn ox_fills_from_the_second_cut() {
        let child = order_crossover([&[1, 2, 3, 4, 5, 6, 7, 8], &[2, 4, 6, 8, 7, 5, 3, 1]], 2..5);
        assert_eq!(child, [8, 7, 3, 4, 5, 1, 2, 6]);
    }

    #[test]
    fn scx_goes_to_the_nearer_successor() {
        let line = DenseProblem::of(5, Shape::Path, |a, b| a.abs_diff(b) as f64);
        assert_eq!(sequential_construction([&[0, 3, 4, 1, 2], &[0, 1, 4, 2, 3]], &line), [0, 1, 2, 3, 4]);
    }

    #[test]
    fn eer_keeps_the_edges_that_the_parents_share() {
        let (problem, parent) = (DenseProblem::of(6, Shape::Path, |_, _| 1.0), [3, 1, 4, 0, 5, 2]);
        assert_eq!(edge_recombination([&parent, &[2, 5, 0, 4, 1, 3]], &problem, &mut Random::seed_from_u64(1)), parent);
    }

    #[test]
    fn sxx_finds_stretches_of_the_same_items_in_another_order() {
        assert_eq!(
            common_stretches([&[0, 1, 2, 3, 4, 5], &[5, 2, 1, 3, 0, 4]]),
            [[0..4, 1..5], [0..5, 1..6], [1..4, 1..4]]
        );
    }
}
