//! Finds the stretches of an order in which the genes of one term lie closer together than chance allows.
//!
//! Kulldorff's likelihood ratio chooses the stretch. Its P value is a bound that holds over all stretches at once: for
//! each number of genes, the exact chance that so many lie this close, times the number of places where they might.

use std::ops::Range;

use super::hypergeometric::chance_of_at_least;

/// Fewer genes than this may be one family that lies side by side on its chromosome, and name no function.
pub(super) const LEAST_GENES: usize = 4;
/// A stretch has at most one row in this many, unless it is a whole block.
const ROWS_OVER_THE_LONGEST: usize = 3;

/// Some neighbours among a term's genes.
#[derive(Debug, PartialEq)]
pub(super) struct Gathering {
    /// Their places in the list of the term's genes.
    pub genes: Range<usize>,
    /// The chance that the term would gather so well anywhere in a random order, at most.
    pub p_value: f64,
}

struct Tightest {
    genes: usize,
    rows: u32,
    /// The log of the likelihood ratio of one rate inside and another outside, against the same rate everywhere.
    log_ratio: f64,
}

pub(super) struct Scan {
    rows: usize,
    /// The value of x ln x for each number of rows.
    entropy: Vec<f64>,
}

impl Scan {
    pub fn of_rows(rows: usize) -> Self {
        Self { rows, entropy: (0..=rows).map(|x| if x == 0 { 0.0 } else { x as f64 * (x as f64).ln() }).collect() }
    }

    /// The gatherings up to this P value, which do not overlap. `genes` are the ascending rows of a term's genes, and no
    /// gathering crosses any of the ascending `breaks`.
    pub fn gatherings(&self, genes: &[u32], breaks: &[u32], highest_p: f64) -> Vec<Gathering> {
        let edges = breaks.iter().map(|&row| genes.partition_point(|&gene| gene < row));
        let edges = Vec::from_iter([0].into_iter().chain(edges).chain([genes.len()]));
        let mut to_search = Vec::from_iter(edges.windows(2).map(|pair| pair[0]..pair[1]));
        let longest = if breaks.is_empty() { self.rows / ROWS_OVER_THE_LONGEST } else { self.rows };

        let mut found = Vec::new();
        while let Some(part) = to_search.pop() {
            let stretches = self.tightest(genes, part.clone(), longest);
            let passing = |stretch: &Tightest| {
                self.gathering(genes, part.clone(), stretch).filter(|one| one.p_value <= highest_p)
            };
            let Some(best) = stretches.iter().max_by(|a, b| a.log_ratio.total_cmp(&b.log_ratio)) else { continue };
            let Some(whole) = passing(best) else { continue };

            to_search.extend([part.start..whole.genes.start, whole.genes.end..part.end]);
            let core = core_of(best, &stretches).and_then(passing);
            let lies_within =
                |core: &Gathering| whole.genes.start <= core.genes.start && core.genes.end <= whole.genes.end;
            found.push(core.filter(lies_within).unwrap_or(whole));
        }
        found
    }

    fn gathering(&self, genes: &[u32], part: Range<usize>, stretch: &Tightest) -> Option<Gathering> {
        let mut neighbours = genes[part.clone()].windows(stretch.genes);
        let start = part.start + neighbours.position(|own| own[own.len() - 1] - own[0] + 1 == stretch.rows)?;
        let neighbours = start..start + stretch.genes;
        Some(Gathering { p_value: self.p_value(genes, &neighbours), genes: neighbours })
    }

    /// For each number of neighbours within this `part` of the genes, the fewest rows that they take.
    fn tightest(&self, genes: &[u32], part: Range<usize>, longest: usize) -> Vec<Tightest> {
        let (own, evenly) = (&genes[part], self.log_likelihood(genes.len(), self.rows));
        let mut stretches = Vec::new();
        for count in LEAST_GENES..=own.len() {
            let rows =
                own.iter().zip(&own[count - 1..]).fold(u32::MAX, |least, (first, last)| least.min(last - first)) + 1;
            let inside = rows as usize;
            if inside > longest {
                break;
            }
            if count * self.rows > inside * genes.len() {
                let outside = self.log_likelihood(genes.len() - count, self.rows - inside);
                stretches.push(Tightest {
                    genes: count,
                    rows,
                    log_ratio: self.log_likelihood(count, inside) + outside - evenly,
                });
            }
        }
        stretches
    }

    /// The log likelihood of so many genes in so many rows, at the rate that fits them best.
    fn log_likelihood(&self, genes: usize, rows: usize) -> f64 {
        self.entropy[genes] + self.entropy[rows - genes] - self.entropy[rows]
    }

    fn p_value(&self, genes: &[u32], neighbours: &Range<usize>) -> f64 {
        let (all, count) = (genes.len(), neighbours.len());
        let distance = genes[neighbours.end - 1] - genes[neighbours.start];
        // In a random order all gaps between the genes are alike, so any gene may be taken to stand before the first row.
        let so_close = chance_of_at_least(count as u64 - 1, self.rows as u64, all as u64, distance.into());
        // Each doubling of the number of genes gets the same share of the error rate.
        let shares: f64 = (LEAST_GENES..=all).map(|other| 1.0 / other as f64).sum();
        (so_close * (all - count + 1) as f64 * count as f64 * shares).min(1.0)
    }
}

/// The likeliest stretch often runs on through rows in which the term is only a little more common than elsewhere. This
/// finds a much denser one that has most of its evidence.
fn core_of<'a>(best: &Tightest, stretches: &'a [Tightest]) -> Option<&'a Tightest> {
    const SHARE_OF_THE_EVIDENCE: f64 = 0.75;
    const TIMES_AS_DENSE: f64 = 1.8;
    let density = |stretch: &Tightest| stretch.genes as f64 / f64::from(stretch.rows);
    let is_a_core = |stretch: &&Tightest| {
        stretch.log_ratio >= SHARE_OF_THE_EVIDENCE * best.log_ratio
            && density(stretch) >= TIMES_AS_DENSE * density(best)
    };
    stretches.iter().filter(is_a_core).max_by(|a, b| a.log_ratio.total_cmp(&b.log_ratio))
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::seq::index::sample;

    use super::*;

    fn random_rows(random: &mut Xoshiro256PlusPlus, rows: usize, genes: usize) -> Vec<u32> {
        let mut chosen = Vec::from_iter(sample(random, rows, genes).into_iter().map(|row| row as u32));
        chosen.sort_unstable();
        chosen
    }

    /// The log likelihood ratio of the stretch, or None if the stretch is not allowed.
    fn naive_likelihood(genes: &[u32], inside: Range<usize>, rows: usize) -> Option<f64> {
        let of = |genes: usize, rows: usize| {
            let parts = [genes, rows - genes].into_iter().filter(|&part| part > 0);
            parts.map(|part| part as f64 * (part as f64 / rows as f64).ln()).sum::<f64>()
        };
        let span = (genes[inside.end - 1] - genes[inside.start] + 1) as usize;
        let is_allowed = span <= rows / 3 && inside.len() * rows > span * genes.len();
        is_allowed.then(|| of(inside.len(), span) + of(genes.len() - inside.len(), rows - span) - of(genes.len(), rows))
    }

    #[test]
    fn the_tightest_stretch_is_the_best_of_all_stretches() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for size in (5..45).cycle().take(200) {
            let genes = random_rows(&mut random, 90, size);
            let all = (0..size).flat_map(|start| (start + LEAST_GENES..=size).map(move |end| start..end));
            let naive = all.filter_map(|inside| naive_likelihood(&genes, inside, 90)).reduce(f64::max);
            let fast = Scan::of_rows(90).tightest(&genes, 0..size, 30).iter().map(|one| one.log_ratio).reduce(f64::max);
            assert!(naive.zip(fast).map_or(naive == fast, |(naive, fast)| (naive - fast).abs() < 1e-9), "{genes:?}");
        }
    }

    #[test]
    fn random_terms_pass_no_more_often_than_their_p_value_says() {
        let (mut random, scan) = (Xoshiro256PlusPlus::seed_from_u64(2), Scan::of_rows(400));
        for size in [4, 6, 20, 80] {
            let passes = |_: &usize| !scan.gatherings(&random_rows(&mut random, 400, size), &[], 0.05).is_empty();
            let passing = (0..2000).filter(passes).count();
            assert!((1..=130).contains(&passing), "{passing} of 2000 terms with {size} genes");
        }
    }

    #[test]
    fn a_thin_tail_is_left_out_of_the_stretch() {
        let genes = Vec::from_iter((100..130).chain((150..330).step_by(20)));
        let found = Scan::of_rows(3000).gatherings(&genes, &[], 1e-4);
        assert_eq!(Vec::from_iter(found.into_iter().map(|one| one.genes)), vec![0..30; 1]);
    }

    #[test]
    fn a_term_may_gather_twice_but_never_across_a_break() {
        let genes = Vec::from_iter((100..110).chain([400]).chain(700..708));
        let stretches = |breaks: &[u32]| {
            let mut found =
                Vec::from_iter(Scan::of_rows(1000).gatherings(&genes, breaks, 1e-4).into_iter().map(|one| one.genes));
            found.sort_by_key(|genes| genes.start);
            found
        };
        assert_eq!(stretches(&[]), [0..10, 11..19]);
        assert_eq!(stretches(&[102, 200]), [2..10, 11..19]);
    }
}
