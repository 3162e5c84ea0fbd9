//! A heatmap's legend in words, ready to paste under it. It is told from the records of what was done.

mod provenance;

use geneorder_solver::order::{Method, Objective};

use super::bars::LOOSE_GENES;
use super::data::HeatmapData;
use super::dots::Dots;
use super::key::ColourKey;
use super::numbers::{number, typeset};
use crate::evaluate::least_fit;
use crate::matrix::{Block, Split};
use crate::ordered::{Correlated, Cutting, OrderedMatrix, Ordering};
use crate::prepare::record::{ListCut, MarkerBasis, MarkerCut, StandIn, TestCut, without_a_capital};
use crate::prepare::{PreparedMatrix, Record, Scale, Status, TopBy};
use crate::search::WIDE_GAP_PERCENT;
use crate::words::{count, listed, name_of, with_commas};

const MOST_SAMPLES_NAMED: usize = 12;

/// `of_panels` has the sentences that the panels add.
pub(super) fn caption(ordered: &OrderedMatrix, data: &HeatmapData, key: &ColourKey, of_panels: &[String]) -> String {
    let ordered = &*ordered.as_it_is_told();
    // A table of correlations is described by the matrix that it was computed from.
    let source = ordered.record.correlated.as_ref().map_or(&ordered.prepared, |(_, source)| source);
    let shows_some_genes = ordered.record.all_genes.is_some();
    let gene_order = if data.is_square { "Rows and columns" } else { "Genes" };

    let sentences = [
        Some(subject(ordered, data)),
        origin_of_genes(source, data.is_square, shows_some_genes),
        left_out(&source.record),
        doubt(ordered),
        source.record.test.as_ref().map(|test| choice_by_a_test(test, ordered, &source.record)),
        source.record.markers.as_ref().map(|markers| choice_of_markers(markers, shows_some_genes)),
        Some(colours(data, key)),
        data.dots.as_ref().map(Dots::caption),
        ordered.record.correlated.as_ref().map(|(of, source)| basis_of_correlations(*of, source)),
        treatment(&source.record),
        splits(ordered, data),
        data.repeats.as_ref().map(|_| "A gene stands in each block that lists it.".to_owned()),
        ordered.record.genes.as_ref().and_then(|genes| ordering(gene_order, genes)),
        ordered.record.sorting_in_words().map(|sorting| format!("{gene_order} are {sorting}.")),
        ordered.record.samples.as_ref().filter(|_| !data.is_square).and_then(|samples| ordering("Samples", samples)),
        provenance::of_the_order(ordered, data),
        provenance::of_the_view(ordered),
        bars(data),
        data.bars.choice_of_sets.clone(),
        modules(ordered, data),
        loose_genes(ordered, data),
    ];
    let text = sentences.into_iter().flatten().chain(of_panels.iter().cloned()).collect::<Vec<_>>().join(" ");
    let title = data.title.as_deref().and_then(as_a_sentence).map(|title| title + " ");
    title.unwrap_or_default() + &source.record.speaking_of_its_rows(&text)
}

pub(super) fn doubt(ordered: &OrderedMatrix) -> Option<String> {
    ordered.structure.doubt.map(|doubt| format!("This picture {}.", doubt.in_words()))
}

fn left_out(record: &Record) -> Option<String> {
    let left_out = &record.left_out;
    let samples = [&left_out.samples[..], &left_out.hidden_samples].concat();
    let noun = format!("the {}{}", record.sample_noun(), if samples.len() == 1 { "" } else { "s" });
    let sentences = [
        (!left_out.demands.is_empty())
            .then(|| format!("Only genes with {} are included.", left_out.demands_in_words())),
        (!left_out.genes.is_empty()).then(|| format!("The figure leaves out {}.", left_out.genes_in_words())),
        match samples.len() {
            0 => None,
            1..=MOST_SAMPLES_NAMED => Some(format!("The figure leaves out {noun} {}.", listed(&samples))),
            many => Some(format!("The figure leaves out {}.", count(many, record.sample_noun()))),
        },
    ];
    sentences.into_iter().flatten().reduce(|first, next| format!("{first} {next}"))
}

fn as_a_sentence(title: &str) -> Option<String> {
    let title = title.split_whitespace().collect::<Vec<_>>().join(" ");
    (!title.is_empty()).then(|| if title.ends_with(['.', '?', '!']) { title } else { title + "." })
}

fn subject(ordered: &OrderedMatrix, data: &HeatmapData) -> String {
    let (prepared, (rows, columns)) = (&ordered.prepared, data.values.dim());
    if data.is_square {
        let items = match &ordered.record.correlated {
            Some((Correlated::Genes, source)) => chosen_genes(source),
            Some((Correlated::Samples, source)) => columns_of(source, rows, source.as_read.samples, ""),
            None => count(rows, "item"),
        };
        return format!("Heatmap of all pairs of {items}.");
    }
    let kind = if data.dots.is_some() { "Dot plot" } else { "Heatmap" };
    let (genes, samples) = if data.is_landscape { (" (columns)", " (rows)") } else { (" (rows)", " (columns)") };
    format!(
        "{kind} of {}{genes} in {}.",
        chosen_genes(prepared),
        columns_of(prepared, columns, ordered.samples_shown(), samples)
    )
}

fn columns_of(prepared: &PreparedMatrix, columns: usize, samples: usize, place: &str) -> String {
    let record = &prepared.record;
    match record.making_of_columns(samples) {
        None => format!("{}{place}", count(columns, record.sample_noun())),
        Some(making) => {
            format!(
                "{}{place}: {making}",
                count(columns, if record.binned_along.is_some() { "bin" } else { "condition" })
            )
        }
    }
}

fn choice_of_markers(markers: &MarkerCut, is_a_part: bool) -> String {
    let proof = if markers.basis == MarkerBasis::Table { "" } else { ", chosen on these same data" };
    format!("The genes are {}{}{proof}.", if is_a_part { "some of " } else { "" }, markers.in_words())
}

/// The genes as a noun phrase. It names their merit only if they were ranked against the whole matrix.
fn chosen_genes(prepared: &PreparedMatrix) -> String {
    let genes = prepared.chosen_rows().len();
    match prepared.record.top.filter(|top| top.kept == genes && !is_from_a_shortlist(&prepared.record)) {
        Some(top) => format!("the {} with the {}", count(genes, "gene"), top.by.in_words()),
        None => count(genes, "gene"),
    }
}

fn is_from_a_shortlist(record: &Record) -> bool {
    record.list.is_some() || record.test.as_ref().is_some_and(TestCut::chooses_genes)
}

/// Genes that were chosen for their differences will show them, so the reader must know that the figure is no proof.
fn choice_by_a_test(test: &TestCut, ordered: &OrderedMatrix, record: &Record) -> String {
    let has_ranked = record.top.is_some_and(|top| top.by != TopBy::Variance);
    let (comparison, method) = (test.comparison(), test.method());
    let lacks_samples =
        ordered.whole.is_some() || ordered.record.single_samples.is_some_and(|all| ordered.samples_shown() < all);
    let samples = if lacks_samples { "all the samples, including those shown" } else { "these same samples" };
    match test.chooses_genes() || has_ranked {
        true => format!("The genes were chosen by a test on {samples}, {comparison} ({method})."),
        false => format!("A test {comparison} ({method}) set no gene aside."),
    }
}

/// Says which pool the genes were taken from, unless that is the whole matrix.
fn origin_of_genes(prepared: &PreparedMatrix, is_square: bool, shows_some_genes: bool) -> Option<String> {
    let record = &prepared.record;
    let has_lost = |status: Status| prepared.all_statuses().any(|found| found == status);
    let criteria = [
        record.list.as_ref().map(ListCut::in_words),
        record.expression_cut.filter(|_| has_lost(Status::Unexpressed)).map(|cut| format!("reach {}", cut.in_words())),
        record.test.as_ref().filter(|test| test.chooses_genes()).map(|test| {
            let or_absent = if test.draws_absent_genes() {
                ", or were measured in one level and missing in all of another,"
            } else {
                ""
            };
            format!("have {}{or_absent}", test.criteria())
        }),
        record.least_measured.map(|share| format!("were measured in at least {:.0}% of the samples", 100.0 * share)),
        has_lost(Status::Contaminant).then(|| match prepared.matrix().origin.marks_control_probes {
            true => "are not control probes".to_owned(),
            false => "are not marked as contaminants".to_owned(),
        }),
        has_lost(Status::HasMissing).then(|| "have no missing value".to_owned()),
    ];
    let criteria = listed(&Vec::from_iter(criteria.into_iter().flatten()));
    let criteria = criteria.trim_end_matches(',');
    let that = if criteria.is_empty() { String::new() } else { format!(" that {criteria}") };

    // A given order may list only some of the genes that were chosen.
    let is_a_part = shows_some_genes || has_lost(Status::NotInOrder);
    let (subject, which) = (if is_square { "The genes" } else { "They" }, if is_a_part { "some of " } else { "" });
    match record.top {
        Some(top) if is_from_a_shortlist(record) || is_a_part => {
            let (merit, pool) = (top.by.in_words(), count(top.among, "gene"));
            Some(format!(
                "{subject} are {which}the {} that have the {merit} among the {pool}{that}.",
                with_commas(top.kept)
            ))
        }
        _ if criteria.is_empty() => None,
        _ if record.markers.is_some() => Some(format!("{subject} were chosen among the genes{that}.")),
        Some(top) => Some(format!("{subject} were chosen among the {}{that}.", count(top.among, "gene"))),
        None => Some(format!("{subject} are {which}those{that}.")),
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

/// The choice of genes and their scaling can move a correlation from near 1 to near 0, so both are stated.
fn basis_of_correlations(of: Correlated, source: &PreparedMatrix) -> String {
    let over = match of {
        Correlated::Samples => chosen_genes(source),
        Correlated::Genes => columns_of(source, source.matrix().sample_names.len(), source.as_read.samples, ""),
    };
    let scaling = match source.record.measuring.scale {
        Scale::None => "",
        Scale::Centre => ", centred per gene,",
        Scale::Z => ", as z-scores per gene,",
    };
    format!("It is computed from {}{scaling} over {over}.", without_a_capital(&source.record.unit()))
}

/// What was done to the values that the key's title does not show.
fn treatment(record: &Record) -> Option<String> {
    let replaced = record.replaced.and_then(|replaced| match replaced.stand_in {
        StandIn::ZeroForMissing => Some("Zeros count as missing.".to_owned()),
        StandIn::BlankForZero => Some("Empty cells count as zero.".to_owned()),
        StandIn::FailedWell | StandIn::SignedFold => None,
    });
    let sentences = [
        replaced,
        record.floor.map(|floor| format!("Values below {floor} are raised to it.")),
        record.normalisation.as_ref().map(|done| format!("Samples are normalised {}.", done.basis.in_words())),
        match &record.reference_genes[..] {
            [] => None,
            [gene] => Some(format!("Each sample is relative to {gene}.")),
            genes => Some(format!("Each sample is relative to the mean of {}.", listed(genes))),
        },
        record.removed_batch.as_ref().map(|batch| format!("The differences by {batch} are removed.")),
        record.relative.as_ref().map(|relative| {
            format!(
                "Each value is {} minus the gene's {}.",
                without_a_capital(&record.unit_of_levels()),
                relative.in_words()
            )
        }),
    ];
    sentences.into_iter().flatten().reduce(|first, next| format!("{first} {next}"))
}

fn splits(ordered: &OrderedMatrix, data: &HeatmapData) -> Option<String> {
    let by = |blocks: &[Block], name: Option<&str>| name.filter(|_| !blocks.is_empty()).map(str::to_owned);
    let of_genes = by(&data.gene_blocks, ordered.prepared.gene_split.as_ref().and_then(Split::in_words).as_deref());
    match (of_genes, by(&data.sample_blocks, data.sample_split.as_deref())) {
        (None, None) => None,
        (Some(name), _) if data.is_square => Some(format!("Rows and columns are split by {name}.")),
        (Some(genes), None) => Some(format!("Genes are split by {genes}.")),
        (None, Some(samples)) => Some(format!("Samples are split by {samples}.")),
        (Some(genes), Some(samples)) => Some(format!("Genes are split by {genes}, and samples by {samples}.")),
    }
}

fn ordering(items: &str, ordering: &Ordering) -> Option<String> {
    let (method, objective) = (ordering.search.method, ordering.search.objective);
    let is_near_the_shortest = !ordering.was_stopped && ordering.gap_percent.is_none_or(|gap| gap <= WIDE_GAP_PERCENT);
    let mut way = match (method, objective) {
        (Method::Input, _) => return None,
        (Method::Olo | Method::Hclust, _) => format!("by {}", ordering.clustering_in_words()),
        (Method::FragLk, Objective::Path) if is_near_the_shortest => "along a near-shortest path".to_owned(),
        (Method::FragLk, Objective::Path) => "along the shortest path that was found".to_owned(),
        (Method::FragLk, _) => format!("by geneorder's {} objective", name_of(objective)),
        _ => format!("by the method {}", name_of(method)),
    };
    if method != Method::FragLk && objective != Objective::Path {
        way += &format!(" under geneorder's {} objective", name_of(objective));
    }

    let scope = if ordering.is_by_block { " within each block" } else { "" };
    let ending = if ordering.was_stopped { "; the search was stopped before it had finished" } else { "" };
    Some(format!("{items} are ordered{scope} {way}, on the {}{ending}.", ordering.measuring.distance.in_words()))
}

fn bars(data: &HeatmapData) -> Option<String> {
    let bars = data.bars.of_genes.iter().chain(&data.bars.of_samples);
    let titles: Vec<String> = bars.map(|bar| bar.title().to_owned()).filter(|title| title != LOOSE_GENES).collect();
    let subject = if titles.len() == 1 { "The bar shows" } else { "Bars show" };
    (!titles.is_empty()).then(|| format!("{subject} {}.", listed(&titles)))
}

fn loose_genes(ordered: &OrderedMatrix, data: &HeatmapData) -> Option<String> {
    let bar = data.bars.of_genes.iter().find(|bar| bar.title() == LOOSE_GENES)?;
    let (loose, least) = (
        count(bar.classes.grouped_among(0..data.ids.len()), "loose gene"),
        least_fit(ordered.prepared.matrix().sample_names.len()),
    );
    Some(format!("Dark grey marks {loose}, whose correlation with the module's mean is below {least:.2}."))
}

fn modules(ordered: &OrderedMatrix, data: &HeatmapData) -> Option<String> {
    let whole = if ordered.record.cutting == Some(Cutting::ByBranches) { "tree" } else { "order" };
    match (ordered.modules.len(), ordered.record.modules_cut) {
        (0, _) => None,
        _ if data.has_a_module_in_each_block() => Some("Each block of the genes is one module.".to_owned()),
        (shown, cut) if shown >= cut => Some(format!("The {whole} is cut into {}.", count(shown, "numbered module"))),
        (shown, cut) => Some(format!("Numbers mark {shown} of the {cut} modules that the whole order was cut into.")),
    }
}
