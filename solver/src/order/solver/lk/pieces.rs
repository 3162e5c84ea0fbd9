//! What an exchange of edges would do to a tour, worked out without touching it.

const UNVISITED: usize = usize::MAX;
/// A chain of up to this many removed edges counts as short. By default the local search makes no longer ones.
const SHORT_CHAIN: usize = 32;

/// Where a piece starts in the tour, and the chain index of its first node.
#[derive(Clone, Copy)]
struct Cut {
    start: u32,
    head: u32,
}

/// The pieces into which an exchange cuts a tour, and the cycles that it joins them into.
///
/// An exchange is a chain of nodes t0, t1, ...: the edges t0-t1, t2-t3, ... leave the tour,
/// and t1-t2, t3-t4, ..., last-t0 enter it.
#[derive(Default)]
pub(super) struct Pieces {
    nodes: usize,
    /// The cuts, sorted by their position in the tour.
    cuts: Vec<Cut>,
    /// For each chain index, the piece that the node ends.
    piece_at: Vec<u32>,
    /// The pieces as the new cycles visit them, and whether each is reversed.
    pub walk: Vec<(usize, bool)>,
    cycle_of: Vec<usize>,
    reversed: Vec<bool>,
}

impl Pieces {
    /// Returns the number of cycles that the exchange would leave. `positions` holds each node's place in the tour.
    pub fn cut(&mut self, positions: &[u32], chain: &[u32]) -> usize {
        self.find_pieces(positions, chain);

        let count = self.cuts.len();
        self.walk.clear();
        self.cycle_of.clear();
        self.cycle_of.resize(count, UNVISITED);
        self.reversed.resize(count, false);

        let mut cycles = 0;
        for first in 0..count {
            if self.cycle_of[first] == UNVISITED {
                self.follow_cycle(first, cycles, chain.len());
                cycles += 1;
            }
        }
        cycles
    }

    #[inline]
    fn find_pieces(&mut self, positions: &[u32], chain: &[u32]) {
        self.nodes = positions.len();
        self.cuts.clear();
        self.cuts.extend((0..chain.len()).step_by(2).map(|at| {
            let (first, second) = (positions[chain[at] as usize], positions[chain[at + 1] as usize]);
            let forwards = second == first + 1 || first == second + self.nodes as u32 - 1;
            if forwards { Cut { start: second, head: at as u32 + 1 } } else { Cut { start: first, head: at as u32 } }
        }));
        self.sort_cuts();

        let count = self.cuts.len();
        self.piece_at.resize(chain.len(), 0);
        for (piece, cut) in self.cuts.iter().enumerate() {
            let previous = if piece == 0 { count - 1 } else { piece - 1 };
            self.piece_at[cut.head as usize] = piece as u32;
            self.piece_at[cut.head as usize ^ 1] = previous as u32;
        }
    }

    #[inline]
    fn sort_cuts(&mut self) {
        if self.cuts.len() > SHORT_CHAIN {
            return self.cuts.sort_unstable_by_key(|cut| cut.start);
        }

        // Counting the earlier starts compiles to vector code, whereas sorting would mispredict half its branches.
        let mut starts = [u32::MAX; SHORT_CHAIN];
        let mut heads = [0; SHORT_CHAIN];
        for (at, cut) in self.cuts.iter().enumerate() {
            (starts[at], heads[at]) = (cut.start, cut.head);
        }
        for (&start, &head) in starts.iter().zip(&heads).take(self.cuts.len()) {
            let rank: u32 = starts.iter().map(|&other| u32::from(other < start)).sum();
            self.cuts[rank as usize] = Cut { start, head };
        }
    }

    /// Goes through each piece and along the added edge at its far end, until it is back at `first`.
    #[inline]
    fn follow_cycle(&mut self, first: usize, cycle: usize, chain_length: usize) {
        let (mut piece, mut reversed) = (first, false);
        while self.cycle_of[piece] == UNVISITED {
            self.cycle_of[piece] = cycle;
            self.reversed[piece] = reversed;
            self.walk.push((piece, reversed));

            let following = if piece + 1 == self.cuts.len() { 0 } else { piece + 1 };
            let exit = if reversed { self.cuts[piece].head } else { self.cuts[following].head ^ 1 } as usize;
            let entry = match exit {
                0 => chain_length - 1,
                _ if exit + 1 == chain_length => 0,
                _ => ((exit + 1) ^ 1) - 1,
            };
            piece = self.piece_at[entry] as usize;
            reversed = self.cuts[piece].head as usize != entry;
        }
    }

    pub fn start(&self, piece: usize) -> usize {
        self.cuts[piece].start as usize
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
        let after = self.cuts.iter().filter(|cut| cut.start <= position as u32).count();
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
        let walk_ends_there = (self.cuts[last].head == 0) == self.reversed[last];
        (self.cycle_of[piece] == self.cycle_of[last]).then_some(walk_ends_there != self.reversed[piece])
    }
}
