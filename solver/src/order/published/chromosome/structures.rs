//! The two ways to hold a tour that Matayoshi compares.

use super::Chromosome;

/// The out- and in-chromosome: an insertion rewrites six genes, however long the tour.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Double {
    successors: Vec<u32>,
    predecessors: Vec<u32>,
}

impl Double {
    fn link(&mut self, from: u32, to: u32) {
        self.successors[from as usize] = to;
        self.predecessors[to as usize] = from;
    }
}

impl Chromosome for Double {
    fn from_cycle(cycle: Vec<u32>) -> Self {
        let mut double = Self { successors: cycle.clone(), predecessors: cycle.clone() };
        for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            double.link(from, to);
        }
        double
    }

    fn cycle(&self, first: u32) -> Vec<u32> {
        std::iter::successors(Some(first), |&node| Some(self.next(node))).take(self.successors.len()).collect()
    }

    fn next(&self, node: u32) -> u32 {
        self.successors[node as usize]
    }

    fn previous(&self, node: u32) -> u32 {
        self.predecessors[node as usize]
    }

    fn insert(&mut self, node: u32, target: u32) {
        if node != target {
            self.link(self.previous(node), self.next(node));
            self.link(node, self.next(target));
            self.link(target, node);
        }
    }

    fn exchange(&mut self, a: u32, b: u32) {
        let swapped = |node: u32| {
            if node == a {
                b
            } else if node == b {
                a
            } else {
                node
            }
        };
        let edges = [(self.previous(a), a), (a, self.next(a)), (self.previous(b), b), (b, self.next(b))];
        for (from, to) in edges {
            self.link(swapped(from), swapped(to));
        }
    }
}

/// The nodes in route order: an insertion shifts all the genes in between.
#[derive(Clone)]
pub(super) struct Single {
    genes: Vec<u32>,
    loci: Vec<u32>,
}

impl Single {
    fn locus(&self, node: u32) -> usize {
        self.loci[node as usize] as usize
    }

    fn renumber(&mut self, loci: std::ops::RangeInclusive<usize>) {
        for locus in loci {
            self.loci[self.genes[locus] as usize] = locus as u32;
        }
    }
}

impl Chromosome for Single {
    fn from_cycle(cycle: Vec<u32>) -> Self {
        let mut single = Self { loci: cycle.clone(), genes: cycle };
        single.renumber(0..=single.genes.len() - 1);
        single
    }

    fn cycle(&self, first: u32) -> Vec<u32> {
        let (before, after) = self.genes.split_at(self.locus(first));
        [after, before].concat()
    }

    fn next(&self, node: u32) -> u32 {
        *self.genes.get(self.locus(node) + 1).unwrap_or(&self.genes[0])
    }

    fn previous(&self, node: u32) -> u32 {
        self.genes[self.locus(node).checked_sub(1).unwrap_or(self.genes.len() - 1)]
    }

    fn insert(&mut self, node: u32, target: u32) {
        let (from, to) = (self.locus(node), self.locus(target));
        if from <= to {
            self.genes[from..=to].rotate_left(1);
        } else {
            self.genes[to + 1..=from].rotate_right(1);
        }
        self.renumber(from.min(to)..=from.max(to));
    }

    fn exchange(&mut self, a: u32, b: u32) {
        let (from, to) = (self.locus(a), self.locus(b));
        self.genes.swap(from, to);
        self.loci.swap(a as usize, b as usize);
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn from_one<const N: usize>(cities: [u32; N]) -> Vec<u32> {
        cities.map(|city| city - 1).to_vec()
    }

    #[test]
    fn the_solid_route_has_the_chromosomes_of_figure_3() {
        let double = Double::from_cycle(from_one([1, 3, 6, 5, 4, 2]));
        assert_eq!(double.successors, from_one([3, 1, 6, 2, 4, 5]));
        assert_eq!(double.predecessors, from_one([2, 4, 1, 5, 6, 3]));
    }

    #[test]
    fn inserting_city_6_between_3_and_5_rewrites_six_genes() {
        let before = Double { successors: from_one([3, 1, 5, 6, 4, 2]), predecessors: from_one([2, 6, 1, 5, 3, 4]) };
        let mut after = before.clone();
        after.insert(5, 2);
        assert_eq!(after.cycle(0), from_one([1, 3, 6, 5, 4, 2]));
        let genes = |double: &Double| [&double.successors[..], &double.predecessors].concat();
        assert_eq!(genes(&before).iter().zip(genes(&after)).filter(|(old, new)| *old != new).count(), 6);
    }

    #[test]
    fn both_structures_make_the_same_moves() {
        let mut random = crate::order::Random::seed_from_u64(1);
        let (mut single, mut double) = (Single::from_cycle((0..7).collect()), Double::from_cycle((0..7).collect()));
        for _ in 0..500 {
            let (a, b) = (random.random_range(0..7), random.random_range(0..7));
            if random.random() {
                single.insert(a, b);
                double.insert(a, b);
            } else {
                single.exchange(a, b);
                double.exchange(a, b);
            }
            assert_eq!(
                (single.cycle(0), single.previous(a), single.next(b)),
                (double.cycle(0), double.previous(a), double.next(b))
            );
        }
    }
}
