//! Names what a test found to be up and what down, against all the genes that it tested.
//!
//! With few samples the order has little fine structure, and these two stretches are all that there is to name.

use std::ops::Range;

use foldhash::HashMap;

use super::{ERROR_RATE, Landmark};
use crate::evaluate::hypergeometric::chance_of_at_least;
use crate::evaluate::scan::LEAST_GENES;
use crate::ingest::{USUAL_CUT_OFF, is_below};
use crate::matrix::{TermSource, Terms};
use crate::ordered::OrderedMatrix;
use crate::prepare::Status;

/// Every part of a stretch that starts or ends it has at least this many changed genes for each other one.
const CHANGED_FOR_EACH_OTHER: isize = 3;

/// A stretch in which most genes have changed in one direction between one level and the control.
pub(super) struct Changed {
    title: String,
    positions: Range<usize>,
    /// The positions of the genes in it that have changed so.
    genes: Vec<usize>,
}

/// There are none without a test, or if the figure shows a selection, which may well have been made by a term.
pub(super) fn changed_stretches(ordered: &OrderedMatrix) -> Vec<Changed> {
    let prepared = &ordered.prepared;
    let Some((test, cut)) = prepared.test_results().zip(prepared.record.test.as_ref()) else { return Vec::new() };
    if ordered.record.all_genes.is_some()
        || prepared.statuses.contains(&Status::NotInOrder)
        || !prepared.dropped_genes().is_empty()
    {
        return Vec::new();
    }

    // Beside colours that show changes from another control, "up" would contradict the picture.
    if prepared.record.relative.as_ref().is_some_and(|relative| relative.control != test.control) {
        return Vec::new();
    }

    let cut_off = if cut.cut_off < 1.0 { cut.cut_off } else { USUAL_CUT_OFF };
    let place_in_the_test: HashMap<usize, usize> = test.rows.iter().copied().zip(0..).collect();
    let mut blocks = Vec::from_iter(ordered.gene_blocks().into_iter().map(|block| block.positions));
    blocks.extend(blocks.is_empty().then_some(0..ordered.rows.len()));

    let mut stretches = Vec::new();
    for contrast in test.deciding_contrasts() {
        for (word, sign) in [("Up", 1.0), ("Down", -1.0)] {
            let has_changed = |&position: &usize| {
                place_in_the_test.get(&ordered.rows[position]).is_some_and(|&gene| {
                    sign * contrast.log2_fold_changes[gene] > 0.0 && is_below(contrast.adjusted_p[gene], cut_off)
                })
            };
            for block in &blocks {
                let positions = richest_stretch(block.clone(), has_changed);
                let genes = Vec::from_iter(positions.clone().filter(has_changed));
                let title = format!("{word} in {}", contrast.title);
                stretches.extend((genes.len() >= LEAST_GENES).then_some(Changed { title, positions, genes }));
            }
        }
    }
    stretches
}

fn richest_stretch(within: Range<usize>, has_changed: impl Fn(&usize) -> bool) -> Range<usize> {
    let (mut best, mut best_sum) = (within.start..within.start, 0);
    let (mut start, mut sum) = (within.start, 0);
    for position in within {
        sum += if has_changed(&position) { 1 } else { -CHANGED_FOR_EACH_OTHER };
        if sum <= 0 {
            (start, sum) = (position + 1, 0);
        } else if sum > best_sum {
            (best, best_sum) = (start..position + 1, sum);
        }
    }
    best
}

/// `of_the_figure` has the terms of the drawn genes, and `kinds` is the number of searches that share the error rate.
pub(super) fn landmarks_of(
    ordered: &OrderedMatrix,
    stretches: &[Changed],
    source: TermSource,
    of_the_figure: &Terms,
    kinds: usize,
) -> Vec<Landmark> {
    if stretches.is_empty() {
        return Vec::new();
    }
    let statuses = &ordered.prepared.statuses;
    let background = Vec::from_iter((0..statuses.len()).filter(|&row| statuses[row].could_have_passed_a_test()));
    let terms = ordered.prepared.matrix().terms_of_rows(source, &background);
    let terms_at =
        |position: usize| background.binary_search(&ordered.rows[position]).map_or(&[][..], |at| &terms.of_row[at]);

    let (sizes, in_figure) = (sizes_of(&terms), sizes_of(of_the_figure));
    let annotated = terms.of_row.iter().filter(|own| !own.is_empty()).count();
    let tests = kinds * stretches.len() * sizes.iter().filter(|&&size| size >= LEAST_GENES).count();

    let mut landmarks = Vec::new();
    for stretch in stretches {
        let draws = stretch.genes.iter().filter(|&&position| !terms_at(position).is_empty()).count();
        let mut genes_of = vec![Vec::new(); sizes.len()];
        for &position in &stretch.genes {
            terms_at(position).iter().for_each(|&term| genes_of[term as usize].push(position));
        }

        for (term, genes) in genes_of.into_iter().enumerate().filter(|(_, genes)| genes.len() >= LEAST_GENES) {
            let p_value = chance_of_at_least(genes.len() as u64, annotated as u64, sizes[term] as u64, draws as u64);
            let adjusted_p = p_value * tests as f64;
            if adjusted_p <= ERROR_RATE {
                landmarks.push(Landmark {
                    term: terms.names[term].to_owned(),
                    of_go: terms.of_go[term],
                    positions: stretch.positions.clone(),
                    genes,
                    in_figure: in_figure[term],
                    adjusted_p,
                    change: Some(stretch.title.clone()),
                });
            }
        }
    }
    landmarks
}

fn sizes_of(terms: &Terms) -> Vec<usize> {
    let mut sizes = vec![0; terms.names.len()];
    terms.of_row.iter().flatten().for_each(|&term| sizes[term as usize] += 1);
    sizes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stretch_bridges_a_few_other_genes_but_not_many() {
        let stretch = |genes: &str| richest_stretch(0..genes.len(), |&at| genes.as_bytes()[at] == b'x');
        assert_eq!(stretch("..xxxx.xxxx...xx"), 2..11);
        assert_eq!(stretch("xx.x.xxx"), 5..8);
        assert!(stretch("....").is_empty());
    }
}
