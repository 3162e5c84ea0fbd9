//! Single routes: making, mutating and looking into them.

use std::ops::Range;

use rand::RngExt;
use rand::seq::SliceRandom;

use crate::order::Random;

pub(in crate::order) fn random_route(size: usize, random: &mut Random) -> Vec<u32> {
    let mut route: Vec<u32> = (0..size as u32).collect();
    route.shuffle(random);
    route
}

/// A random stretch of at least one position.
pub(super) fn random_stretch(size: usize, random: &mut Random) -> Range<usize> {
    let (a, b) = (random.random_range(0..size), random.random_range(0..size));
    a.min(b)..a.max(b) + 1
}

/// Simple inversion mutation.
pub(in crate::order) fn invert(route: &mut [u32], random: &mut Random) {
    let stretch = random_stretch(route.len(), random);
    route[stretch].reverse();
}

/// Exchange mutation.
pub(in crate::order) fn exchange(route: &mut [u32], random: &mut Random) {
    route.swap(random.random_range(0..route.len()), random.random_range(0..route.len()));
}

/// Whether each item up to `largest` is among `items`.
pub(super) fn membership<'a>(items: impl IntoIterator<Item = &'a u32>, largest: usize) -> Vec<bool> {
    let mut is_member = vec![false; largest + 1];
    for &item in items {
        is_member[item as usize] = true;
    }
    is_member
}

/// Where each item stands. There is room for items that count from 1, as in the papers' examples.
pub(super) fn positions(route: &[u32]) -> Vec<usize> {
    let mut positions = vec![0; route.len() + 1];
    for (at, &item) in route.iter().enumerate() {
        positions[item as usize] = at;
    }
    positions
}
