//! What an exchange of edges would do to a tour, worked out without touching it.

use super::tour::Tour;

/// The pieces into which an exchange cuts a tour, and the cycles that it joins them into.
///
/// An exchange is a chain of nodes t0, t1, ...: the edges t0-t1, t2-t3, ... leave the tour,
/// and t1-t2, t3-t4, ..., last-t0 enter it.
#[derive(Default)]
pub(super) struct Pieces {
    nodes: usize,
    /// By position: where each piece starts, and the chain index of its first node.
    cuts: Vec<(u32, u32)>,
    /// For each chain index, the piece that the node ends.
    piece_at: Vec<u32>,
    /// The pieces as the new cycles visit them, and whether each is reversed.
    pub walk: Vec<(usize, bool)>,
    cycle_of: Vec<usize>,
    reversed: Vec<bool>,
}

impl Pieces {
    /// Returns the number of cycles that the exchange would leave.
    pub fn cut(&mut self, tour: &Tour, chain: &[u32]) -> usize {
        self.nodes = tour.order().len();
        self.cuts.clear();
        self.cuts.extend((0..chain.len()).step_by(2).map(|at| {
            let (first, second) = (tour.position(chain[at]), tour.position(chain[at + 1]));
            let forwards = second == first + 1 || first == second + self.nodes - 1;
            if forwards { (second as u32, at as u32 + 1) } else { (first as u32, at as u32) }
        }));
        self.cuts.sort_unstable();
        let count = self.cuts.len();
        self.piece_at.resize(chain.len(), 0);
        for (piece, &(_, head)) in self.cuts.iter().enumerate() {
            self.piece_at[head as usize] = piece as u32;
            self.piece_at[head as usize ^ 1] = if piece == 0 { count - 1 } else { piece - 1 } as u32;
        }
        self.walk.clear();
        self.cycle_of.clear();
        self.cycle_of.resize(count, usize::MAX);
        self.reversed.resize(count, false);
        let mut cycles = 0;
        for first in 0..count {
            let (mut piece, mut reversed) = (first, false);
            let is_new = self.cycle_of[first] == usize::MAX;
            while self.cycle_of[piece] == usize::MAX {
                self.cycle_of[piece] = cycles;
                self.reversed[piece] = reversed;
                self.walk.push((piece, reversed));
                let following = if piece + 1 == count { 0 } else { piece + 1 };
                let exit = if reversed { self.cuts[piece].1 } else { self.cuts[following].1 ^ 1 } as usize;
                let entry = match exit {
                    0 => chain.len() - 1,
                    _ if exit + 1 == chain.len() => 0,
                    _ => ((exit + 1) ^ 1) - 1,
                };
                piece = self.piece_at[entry] as usize;
                reversed = self.cuts[piece].1 as usize != entry;
            }
            cycles += usize::from(is_new);
        }
        cycles
    }

    pub fn start(&self, piece: usize) -> usize {
        self.cuts[piece].0 as usize
    }

    pub fn size(&self, piece: usize) -> usize {
        (self.start((piece + 1) % self.cuts.len()) + self.nodes - self.start(piece)) % self.nodes
    }

    /// Each piece's cycle, first position and size.
    pub fn spans(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        (0..self.cuts.len()).map(|piece| (self.cycle_of[piece], self.start(piece), self.size(piece)))
    }

    #[inline]
    fn piece_holding(&self, position: usize) -> usize {
        let after = self.cuts.iter().filter(|&&(start, _)| start <= position as u32).count();
        after.checked_sub(1).unwrap_or(self.cuts.len() - 1)
    }

    /// The cycle that takes the node at this position of the old tour.
    pub fn cycle_at(&self, position: usize) -> usize {
        self.cycle_of[self.piece_holding(position)]
    }

    /// Opens the cycle at the edge last-t0, which leaves a path that ends at t0. For a node on
    /// that path, tells whether its successor in the old tour is the neighbour nearer to t0.
    #[inline]
    pub fn faces_the_end(&self, position: usize) -> Option<bool> {
        let (piece, last) = (self.piece_holding(position), self.piece_at[0] as usize);
        let walk_ends_there = (self.cuts[last].1 == 0) == self.reversed[last];
        (self.cycle_of[piece] == self.cycle_of[last]).then_some(walk_ends_there != self.reversed[piece])
    }
}
