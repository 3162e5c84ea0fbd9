//! Edge assembly crossover (Nagata and Kobayashi 1997), one AB-cycle to a child.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::graph::{CandidateGraph, Link};
use super::pieces::Pieces;
use super::tour::{Tour, relink};
use crate::order::Random;
use crate::order::solver::sets::DisjointSets;

pub(in crate::order) struct Eax<'a> {
    graph: &'a CandidateGraph<'a>,
    pieces: Pieces,
}

impl<'a> Eax<'a> {
    pub fn new(graph: &'a CandidateGraph<'a>) -> Self {
        Self { graph, pieces: Pieces::default() }
    }

    /// The shortest of up to `brood` children, if it is shorter than `father`.
    pub fn best_child(&mut self, father: &Tour, mother: &Tour, brood: usize, random: &mut Random) -> Option<Tour> {
        let mut cycles = ab_cycles(father, mother, random);
        cycles.retain(|(gain, _)| *gain > 0);
        cycles.shuffle(random);
        cycles.truncate(brood);
        cycles.sort_by_key(|(gain, _)| -gain);
        let (mut best, mut best_gain) = (None, 0);
        for (gain, chain) in cycles {
            // Joining subtours seldom gains anything, so the remaining cycles cannot win.
            if gain <= best_gain {
                break;
            }
            if let Some((cost, links)) = self.child(father, &chain, gain - best_gain) {
                (best, best_gain) = (Some(links), gain - cost);
            }
        }
        best.map(Tour::from_links)
    }

    /// Applies one AB-cycle and joins the subtours, smallest first, if that costs less than `allowance`.
    fn child(&mut self, father: &Tour, chain: &[u32], allowance: i64) -> Option<(i64, Vec<[Link; 2]>)> {
        let count = self.pieces.cut(father.positions(), chain);
        let mut links = father.links().to_vec();
        relink(&mut links, self.graph, chain);
        let mut sizes = vec![0; count];
        for (cycle, _, size) in self.pieces.spans() {
            sizes[cycle] += size;
        }
        let (mut subtours, mut spent) = (DisjointSets::new(count), 0);
        for _ in 1..count {
            let smallest = (0..count).filter(|&cycle| sizes[cycle] > 0).min_by_key(|&cycle| sizes[cycle])?;
            let inside: Vec<bool> = (0..count as u32).map(|cycle| subtours.root(cycle) as usize == smallest).collect();
            let (cost, join) = self.cheapest_join(father, &links, &inside, allowance - spent)?;
            relink(&mut links, self.graph, &join);
            spent += cost;
            let other = subtours.root(self.pieces.cycle_at(father.position(join[2])) as u32);
            subtours.join(smallest as u32, other);
            sizes[other as usize] += std::mem::take(&mut sizes[smallest]);
        }
        Some((spent, links))
    }

    /// The 2-exchange between the `inside` cycles and any other that costs least.
    fn cheapest_join(
        &self,
        father: &Tour,
        links: &[[Link; 2]],
        inside: &[bool],
        mut limit: i64,
    ) -> Option<(i64, [u32; 4])> {
        let order = father.order();
        let spans = self.pieces.spans().filter(|&(cycle, ..)| inside[cycle]);
        let mut best = None;
        for &node in spans.flat_map(|(_, start, size)| order[start..].iter().chain(order).take(size)) {
            let own = links[node as usize];
            // One of an exchange's two added edges accounts for at least half its cost.
            let reach = own[0].cost.max(own[1].cost) + limit / 2;
            for added in self.graph.candidates(node).iter().take_while(|added| added.cost <= reach) {
                if own.iter().any(|link| link.node == added.node)
                    || inside[self.pieces.cycle_at(father.position(added.node))]
                {
                    continue;
                }
                for (near, far) in own.into_iter().flat_map(|near| links[added.node as usize].map(|far| (near, far))) {
                    let saved = near.cost + far.cost - added.cost;
                    if let Some(cost) = self.graph.cost_below(near.node, far.node, limit + saved) {
                        limit = cost - saved;
                        best = Some((limit, [near.node, node, added.node, far.node]));
                    }
                }
            }
        }
        best
    }
}

/// Splits the edges that only one parent has into cycles that alternate between the parents.
/// Each comes as an exchange on the father, with its gain.
fn ab_cycles(father: &Tour, mother: &Tour, random: &mut Random) -> Vec<(i64, Vec<u32>)> {
    let parents = [father, mother];
    let size = father.order().len();
    // For each node and parent, which of its two edges are still to be used.
    let mut unused = vec![[[false; 2]; 2]; size];
    let mut starts = Vec::new();
    for node in 0..size as u32 {
        let pairs = parents.map(|parent| parent.neighbours(node));
        unused[node as usize] = [0, 1].map(|parent| pairs[parent].map(|other| !pairs[1 - parent].contains(&other)));
        starts.extend(unused[node as usize][0].contains(&true).then_some(node));
    }
    starts.shuffle(random);
    let mut cycles = Vec::new();
    // Where a node stands on the walk, at an even and at an odd step.
    let mut visits = vec![[u32::MAX; 2]; size];
    let mut walk: Vec<(u32, i64)> = Vec::new();
    for start in starts {
        walk.push((start, 0));
        visits[start as usize][0] = 0;
        while let Some(&(node, gain)) = walk.last() {
            let parent = (walk.len() - 1) % 2;
            let side = match unused[node as usize][parent] {
                [true, true] => usize::from(random.random::<bool>()),
                [true, false] => 0,
                [false, true] => 1,
                [false, false] => break,
            };
            let Link { node: next, cost } = parents[parent].links()[node as usize][side];
            unused[node as usize][parent][side] = false;
            unused[next as usize][parent][usize::from(parents[parent].neighbours(next)[1] == node)] = false;
            let gain = if parent == 0 { gain + cost } else { gain - cost };
            let earlier = visits[next as usize][1 - parent] as usize;
            if let Some(&(_, gain_before)) = walk.get(earlier).filter(|visit| visit.0 == next) {
                let mut chain: Vec<u32> = walk[earlier..].iter().map(|visit| visit.0).collect();
                chain.rotate_left(earlier % 2);
                cycles.push((gain - gain_before, chain));
                walk.truncate(earlier + 1);
            } else {
                visits[next as usize][1 - parent] = walk.len() as u32;
                walk.push((next, gain));
            }
        }
        walk.clear();
    }
    cycles
}
