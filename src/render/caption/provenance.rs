//! The sentences that say where an order came from, if that is not all and only what the figure shows.

use geneorder_solver::order::Method;

use crate::ordered::OrderedMatrix;
use crate::prepare::Scale;
use crate::render::data::HeatmapData;
use crate::render::display::as_displayed;
use crate::words::{count, listed};

/// Says so if the order was not made from the values that the colours show.
pub(super) fn of_the_order(ordered: &OrderedMatrix, data: &HeatmapData) -> Option<String> {
    let searches = [&ordered.record.genes, &ordered.record.samples].into_iter().flatten();
    let mut searches = searches.filter(|ordering| ordering.search.method != Method::Input);
    if let Some((genes, samples)) = searches.clone().find_map(|ordering| ordering.earlier_data) {
        let (genes, samples) = (count(genes, "gene"), count(samples, "column"));
        return Some(format!(
            "The order is kept from an earlier analysis of {genes} in {samples}, with other settings."
        ));
    }

    // Correlations are the same whether or not the genes are scaled.
    let measuring = searches.next()?.measuring;
    let values = match measuring.scale {
        _ if as_displayed(measuring.scale) == data.display.scale || measuring.distance.is_correlation() => return None,
        Scale::None => "unscaled values",
        Scale::Centre => "centred values",
        Scale::Z => "z-scores",
    };
    Some(format!("The order was made from the {values}."))
}

/// Says where the genes, their order and their scaling came from, if the figure is not of all that was analysed.
pub(super) fn of_the_view(ordered: &OrderedMatrix) -> Option<String> {
    let (record, noun) = (&ordered.prepared.record, ordered.prepared.record.sample_noun());
    let column = if record.is_averaged() { "column" } else { noun };
    let sentences = [
        ordered
            .record
            .all_genes
            .map(|genes| format!("The figure shows a part of an analysis of {}.", count(genes, "gene"))),
        ordered.record.single_samples.map(|samples| {
            format!("The genes were chosen and ordered on all {}, before these were averaged.", count(samples, noun))
        }),
        ordered.whole.as_ref().map(|whole| {
            let all = count(whole.columns.len(), column);
            match ordered.record.single_samples {
                Some(_) => format!("The colours are those of a figure of all {all}."),
                None if ordered.record.sorted_by.is_some() || ordered.record.genes.is_none() => {
                    format!("The genes and their colours are those of the analysis of all {all}.")
                }
                None => format!("The genes, their order and their colours are those of the analysis of all {all}."),
            }
        }),
        (!record.relabelled.is_empty()).then(|| {
            format!("The analysis used other levels of {} than the figure shows.", listed(&record.relabelled))
        }),
    ];
    sentences.into_iter().flatten().reduce(|first, next| format!("{first} {next}"))
}
