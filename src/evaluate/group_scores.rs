//! How well an order keeps known groups together. Each function takes the genes' groups in order.

use foldhash::HashMap;
use rayon::prelude::*;

const REACH: usize = 40;

/// One bit for each gene of a block. With 1,024 genes in a block, the bits of 30,000 groups stay in the processor's
/// cache.
type Members = [u64; WORDS];
const WORDS: usize = 16;
const GENES_IN_A_BLOCK: usize = 64 * WORDS;

fn group_count(groups: &[Vec<u32>]) -> usize {
    groups.iter().flatten().max().map_or(0, |&last| last as usize + 1)
}

/// For each k from 1 to `REACH`, the number of pairs k positions apart that share a group.
fn sharing_pairs(groups: &[Vec<u32>]) -> [usize; REACH] {
    // For each group, the last position that had it, and one bit for each position before that which had it too.
    let mut last_met = vec![(0, 0u64); group_count(groups)];
    let mut pairs = [0; REACH];
    for (position, own) in groups.iter().enumerate() {
        let mut partners = 0;
        for &group in own {
            let (place, members) = last_met[group as usize];
            let members = members.unbounded_shl((position - place).min(64) as u32);
            partners |= members;
            last_met[group as usize] = (position, members | 1);
        }
        for (pairs, apart) in pairs.iter_mut().zip(1..) {
            *pairs += (partners >> apart) as usize & 1;
        }
    }
    pairs
}

/// S(n): the neighbouring pairs that share a group.
pub(crate) fn group_score(groups: &[Vec<u32>]) -> usize {
    sharing_pairs(groups)[0]
}

/// The share of the pairs k apart that share a group, as a mean over k up to 40.
pub(crate) fn group_reach(groups: &[Vec<u32>]) -> f64 {
    let (pairs, farthest) = (sharing_pairs(groups), REACH.min(groups.len().saturating_sub(1)));
    let shares = (1..=farthest).map(|apart| pairs[apart - 1] as f64 / (groups.len() - apart) as f64);
    shares.fold(0.0, |sum, share| sum + share) / farthest.max(1) as f64
}

/// The mean S(n) over all orders: each of the n - 1 neighbouring pairs is a random pair.
pub(crate) fn chance_score(groups: &[Vec<u32>]) -> f64 {
    let grouped: Vec<&[u32]> = groups.iter().map(Vec::as_slice).filter(|own| !own.is_empty()).collect();
    // Genes with the same groups have the same partners.
    let mut kinds: HashMap<&[u32], usize> = HashMap::default();
    for &own in &grouped {
        *kinds.entry(own).or_default() += 1;
    }
    let kinds = Vec::from_iter(kinds);

    let no_members = || vec![Members::default(); group_count(groups)];
    let blocks = grouped.par_chunks(GENES_IN_A_BLOCK);
    let with_themselves: usize =
        blocks.map_init(no_members, |members, block| partners_in(block, &kinds, members)).sum();
    (with_themselves - grouped.len()) as f64 / groups.len() as f64
}

/// Counts the pairs of a gene in the block and any gene that share a group. `members` is scratch space, and is left
/// empty.
fn partners_in(block: &[&[u32]], kinds: &[(&[u32], usize)], members: &mut [Members]) -> usize {
    for (gene, own) in block.iter().enumerate() {
        for &group in *own {
            members[group as usize][gene / 64] |= 1 << (gene % 64);
        }
    }

    let mut pairs = 0;
    for &(own, genes) in kinds {
        let mut partners = Members::default();
        for &group in own {
            for (word, more) in partners.iter_mut().zip(&members[group as usize]) {
                *word |= more;
            }
        }
        pairs += genes * partners.iter().map(|word| word.count_ones() as usize).sum::<usize>();
    }

    for &group in block.iter().copied().flatten() {
        members[group as usize] = Members::default();
    }
    pairs
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn the_scores_equal_those_from_comparing_every_pair() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for (genes, groups, one_in) in [(2, 1, 1), (39, 3, 2), (200, 70, 30), (2300, 40, 25)] {
            let mut groups_of_a_gene = |_| Vec::from_iter((0..groups).filter(|_| random.random_ratio(1, one_in)));
            let all: Vec<Vec<u32>> = (0..genes).map(&mut groups_of_a_gene).collect();
            let naive = |apart: usize| {
                (apart..genes).filter(|&at| all[at].iter().any(|group| all[at - apart].contains(group))).count()
            };

            assert_eq!(sharing_pairs(&all), std::array::from_fn(|at| naive(at + 1)));
            assert_eq!(chance_score(&all), 2.0 * (1..genes).map(naive).sum::<usize>() as f64 / genes as f64);
        }
    }

    #[test]
    fn genes_in_several_groups_score_and_genes_in_none_do_not() {
        let groups = [vec![0], vec![0, 1], vec![1], vec![], vec![], vec![0]];
        assert_eq!(group_score(&groups), 2);
        assert_eq!(group_reach(&groups), (2.0 / 5.0 + 0.0 / 4.0 + 0.0 / 3.0 + 1.0 / 2.0 + 1.0 / 1.0) / 5.0);
        // Four of the fifteen pairs share a group.
        assert!((chance_score(&groups) - 5.0 * 4.0 / 15.0).abs() < 1e-12);
    }

    #[test]
    fn one_gene_scores_nothing() {
        assert_eq!((group_score(&[vec![0]]), group_reach(&[vec![0]]), chance_score(&[vec![0]])), (0, 0.0, 0.0));
    }
}
