//! The moves of a chain: two neighbouring stretches are reversed or swapped.

/// Three ascending cuts, which bound two stretches. A cut is the number of items before it.
pub(super) type Cuts = [usize; 3];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Move {
    pub cuts: Cuts,
    /// Whether each of the two stretches is reversed.
    pub reversed: [bool; 2],
    pub swapped: bool,
}

impl Move {
    /// All eight moves that are possible at three cuts. The first one changes nothing.
    pub fn all_at(cuts: Cuts) -> [Self; 8] {
        std::array::from_fn(|bits| Self { cuts, reversed: [bits & 1 > 0, bits & 2 > 0], swapped: bits & 4 > 0 })
    }

    /// Whether the move reverses a single item, and so equals one of the other moves.
    pub fn is_redundant(self) -> bool {
        let [start, middle, end] = self.cuts;
        (self.reversed[0] & (middle - start == 1)) | (self.reversed[1] & (end - middle == 1))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub stretch: usize,
    pub left: usize,
    pub right: usize,
}

/// For each move, the two stretches in their new order. The first stretch's ends are numbered 0 and 1, and the second's
/// 2 and 3.
pub(super) const PLACEMENTS: [[Placed; 2]; 8] = {
    const fn placed(stretch: usize, bits: usize) -> Placed {
        let turned = bits >> stretch & 1;
        Placed { stretch, left: 2 * stretch + turned, right: 2 * stretch + 1 - turned }
    }
    const fn of(bits: usize) -> [Placed; 2] {
        [placed(bits >> 2, bits), placed(1 - (bits >> 2), bits)]
    }
    [of(0), of(1), of(2), of(3), of(4), of(5), of(6), of(7)]
};

/// The end of the first stretch and the end of the second that meet, each as 0 or 1.
#[inline(always)]
pub(super) fn meeting_ends([first, second]: [Placed; 2]) -> [usize; 2] {
    let meeting = [first.right, second.left];
    [meeting[first.stretch], meeting[second.stretch] - 2]
}
