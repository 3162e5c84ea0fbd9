//! A heatmap's legend in words, ready to paste under it.

use super::data::HeatmapData;
use super::key::ColourKey;
use super::numbers::{number, typeset};
use crate::matrix::Block;
use crate::order::{Method, Objective, SearchOptions};
use crate::ordered::{Correlated, OrderedMatrix};
use crate::prepare::{Status, TopBy};
use crate::words::{count, listed, name_of};

/// `of_panels` has the sentences that the panels add.
pub(super) fn caption(ordered: &OrderedMatrix, data: &HeatmapData, key: &ColourKey, of_panels: &[String]) -> String {
    let sentences = [
        data.title.as_deref().and_then(as_a_sentence),
        Some(subject(ordered, data)),
        Some(colours(data, key)),
        splits(ordered, data),
        ordered.gene_search.as_ref().and_then(|search| gene_order(search, ordered, data)),
        ordered.sample_search.as_ref().and_then(|search| sample_order(search, ordered, data)),
        bars(data),
        (!data.modules.is_empty())
            .then(|| format!("The order is cut into {}.", count(data.modules.len(), "numbered module"))),
    ];
    sentences.into_iter().flatten().chain(of_panels.iter().cloned()).collect::<Vec<_>>().join(" ")
}

fn as_a_sentence(title: &str) -> Option<String> {
    let title = title.split_whitespace().collect::<Vec<_>>().join(" ");
    (!title.is_empty()).then(|| if title.ends_with(['.', '?', '!']) { title } else { title + "." })
}

fn subject(ordered: &OrderedMatrix, data: &HeatmapData) -> String {
    let (rows, columns) = data.values.dim();
    if data.is_square {
        let noun = match ordered.correlated {
            Some(Correlated::Samples) => "sample",
            Some(Correlated::Genes) => "gene",
            None => "item",
        };
        return format!("Heatmap of all pairs of {}.", count(rows, noun));
    }

    let options = &ordered.prepared.options;
    let genes = count(rows, "gene");
    let genes = match (ordered.prepared.statuses.contains(&Status::NotInTop), options.top_by) {
        (false, _) => genes,
        (true, TopBy::Variance) => format!("the {genes} with the highest variance"),
        (true, TopBy::PValue) => format!("the {genes} with the lowest P values"),
        (true, TopBy::FoldChange) => format!("the {genes} with the largest fold changes"),
    };
    match &options.average_by[..] {
        [] => format!("Heatmap of {genes} (rows) in {} (columns).", count(columns, "sample")),
        factors => {
            let (samples, conditions) =
                (count(ordered.prepared.as_read.samples, "sample"), count(columns, "condition"));
            format!(
                "Heatmap of {genes} (rows) in {conditions} (columns): the means of {samples} by {}.",
                listed(factors)
            )
        }
    }
}

pub(super) fn colours(data: &HeatmapData, key: &ColourKey) -> String {
    let mut sentence = format!("Colours show {}", data.display.in_a_sentence());
    let below = key.has_values_below.then(|| format!("below {}", typeset(&number(key.low))));
    let above = key.has_values_above.then(|| format!("above {}", typeset(&number(key.high))));
    let beyond: Vec<String> = below.into_iter().chain(above).collect();
    if !beyond.is_empty() {
        sentence += &format!("; values {} take the end of the key", beyond.join(" or "));
    }
    if key.has_missing {
        sentence += "; grey marks a missing value";
    }
    sentence.replace('\u{a0}', " ") + "."
}

fn splits(ordered: &OrderedMatrix, data: &HeatmapData) -> Option<String> {
    let by = |blocks: &[Block], name: Option<&str>| name.filter(|_| !blocks.is_empty()).map(str::to_owned);
    let of_genes = by(&data.gene_blocks, ordered.prepared.gene_split.as_ref().and_then(|split| split.name.as_deref()));
    match (of_genes, by(&data.sample_blocks, data.sample_split)) {
        (None, None) => None,
        (Some(name), _) if data.is_square => Some(format!("Rows and columns are split by {name}.")),
        (Some(genes), None) => Some(format!("Genes are split by {genes}.")),
        (None, Some(samples)) => Some(format!("Samples are split by {samples}.")),
        (Some(genes), Some(samples)) => Some(format!("Genes are split by {genes}, and samples by {samples}.")),
    }
}

fn gene_order(search: &SearchOptions, ordered: &OrderedMatrix, data: &HeatmapData) -> Option<String> {
    let items = if data.is_square { "Rows and columns" } else { "Genes" };
    ordering(items, &data.gene_blocks, search, ordered)
}

fn sample_order(search: &SearchOptions, ordered: &OrderedMatrix, data: &HeatmapData) -> Option<String> {
    ordering("Samples", &data.sample_blocks, search, ordered).filter(|_| !data.is_square)
}

fn ordering(items: &str, blocks: &[Block], search: &SearchOptions, ordered: &OrderedMatrix) -> Option<String> {
    let way = match (search.method, search.objective) {
        (Method::Input, _) => return None,
        (Method::Olo, _) => "by hierarchical clustering with optimal leaf ordering".to_owned(),
        (Method::Hclust, _) => "by hierarchical clustering".to_owned(),
        (Method::FragLk, Objective::Path) => "along a near-shortest path".to_owned(),
        (Method::FragLk, objective) => format!("by geneorder's {} objective", name_of(objective)),
        (method, _) => format!("by the method {}", name_of(method)),
    };
    let scope = if blocks.len() > 1 { " within each block" } else { "" };
    Some(format!("{items} are ordered{scope} {way}, on the {}.", ordered.prepared.options.distance.in_words()))
}

fn bars(data: &HeatmapData) -> Option<String> {
    let bars = data.bars.of_genes.iter().chain(&data.bars.of_samples);
    let titles: Vec<String> = bars.map(|bar| bar.title().to_owned()).collect();
    let subject = if titles.len() == 1 { "The bar shows" } else { "Bars show" };
    (!titles.is_empty()).then(|| format!("{subject} {}.", listed(&titles)))
}
