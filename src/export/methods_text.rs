//! Describes a run in words, for the methods section of a paper.

use super::report::VERSION;
use super::summary::gap_remark;
use crate::evaluate::Scores;
use crate::matrix::Duplicates;
use crate::order::{Method, Objective, SearchOptions, Solution};
use crate::ordered::OrderedMatrix;
use crate::prepare::{Log, Missing, Normalise, PreparedMatrix, Scale, Status, TopBy};
use crate::words::{count, name_of, some_of};

pub(crate) fn methods_text(
    ordered: &OrderedMatrix,
    scores: &Scores,
    search: &SearchOptions,
    solution: &Solution,
) -> String {
    let prepared = &ordered.prepared;
    let sentences = [
        Some(input(prepared)),
        measure(prepared),
        merging(prepared),
        prepared.options.floor.map(|floor| format!("Values below {floor} were raised to it.")),
        normalisation(prepared),
        log_step(prepared),
        averaging(prepared),
        exclusions(prepared),
        top_genes(ordered),
        missing_values(ordered),
        scaling(prepared.options.scale),
        Some(ordering(ordered, search, solution)),
        objective(search),
        gene_split(prepared),
        solution.stopped.map(|_| format!("The search was stopped after {:.1} s.", solution.seconds)),
        Some(path_length(scores, solution)),
        prepared.options.split_samples.as_ref().map(|name| format!("The samples were set apart by {name}.")),
        ordered.sample_search.as_ref().map(sample_order),
        group_score(ordered, scores),
        modules(scores),
    ];
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ") + "\n"
}

fn genes_with(status: Status, prepared: &PreparedMatrix) -> usize {
    prepared.statuses.iter().filter(|&&found| found == status).count()
}

fn input(prepared: &PreparedMatrix) -> String {
    let (genes, samples) = (count(prepared.statuses.len(), "gene"), count(prepared.as_read.samples, "sample"));
    let chosen = match &prepared.options.samples[..] {
        [] => String::new(),
        entries => format!(" (chosen as {})", some_of(entries, 12)),
    };
    format!("Expression values of {genes} in {samples}{chosen} were analysed with geneorder {VERSION}.")
}

fn measure(prepared: &PreparedMatrix) -> Option<String> {
    let taken = prepared.matrix().origin.measures.first()?;
    Some(format!("Of the measures in the input, \"{taken}\" was used."))
}

fn merging(prepared: &PreparedMatrix) -> Option<String> {
    let result = if prepared.matrix().duplicates == Duplicates::Sum { "sum" } else { "mean" };
    let has_merged = genes_with(Status::Merged, prepared) > 0;
    has_merged.then(|| format!("Rows with the same identifier were merged into their {result}."))
}

fn normalisation(prepared: &PreparedMatrix) -> Option<String> {
    let sentence = match prepared.options.normalise.unwrap_or_default() {
        Normalise::None if prepared.log() == Log::LogCpm => "Counts were normalised by their library's total alone.",
        Normalise::None => return None,
        Normalise::Tmm => {
            "Library sizes were normalised on all genes by the trimmed mean of M-values \
             (TMM; Robinson and Oshlack 2010)."
        }
        Normalise::MedianOfRatios => {
            "Library sizes were normalised on all genes by the median of ratios (Anders and Huber 2010)."
        }
        Normalise::Median => "The samples were normalised to the same median.",
    };
    Some(sentence.to_owned())
}

fn averaging(prepared: &PreparedMatrix) -> Option<String> {
    let factors = &prepared.options.average_by;
    let columns = count(prepared.matrix().sample_names.len(), "column");
    (!factors.is_empty())
        .then(|| format!("Samples of the same {} were then averaged, into {columns}.", factors.join(" and ")))
}

fn list_criteria(prepared: &PreparedMatrix) -> String {
    let by_p_value = prepared.p_value_cut.as_ref().map(|(column, cut_off)| format!("{column} below {cut_off}"));
    let by_change =
        prepared.options.min_fold_change.map(|least| format!("an absolute log2 fold change of at least {least}"));
    match by_p_value.into_iter().chain(by_change).collect::<Vec<_>>() {
        criteria if criteria.is_empty() => "outside the given gene list".to_owned(),
        criteria => format!("that did not pass the given test with {}", criteria.join(" and ")),
    }
}

fn sample_order(search: &SearchOptions) -> String {
    let way = match (search.method, search.objective) {
        (Method::Olo, _) => "hierarchical clustering with optimal leaf ordering".to_owned(),
        (Method::Hclust, _) => "hierarchical clustering".to_owned(),
        (_, objective) => format!("the {} objective", name_of(objective)),
    };
    format!("The samples were ordered under the same distance by {way}.")
}

fn log_step(prepared: &PreparedMatrix) -> Option<String> {
    if prepared.log() == Log::None {
        return None;
    }

    let mut sentence = format!("Values were transformed to {}", prepared.log.formula());
    if prepared.log() == Log::LogCpm {
        sentence += " (CPM: counts per million)";
    }
    if prepared.values_out_of_range > 0 {
        let treatment =
            if prepared.log.adds_one() { "below zero set to zero" } else { "of zero or less treated as missing" };
        sentence += &format!(", with {} {treatment}", count(prepared.values_out_of_range, "value"));
    }
    Some(sentence + ".")
}

fn exclusions(prepared: &PreparedMatrix) -> Option<String> {
    let options = &prepared.options;
    let cuts =
        [options.min_expression.map(|least| least.to_string()), options.min_cpm.map(|least| format!("{least} CPM"))];
    let least_value = cuts.into_iter().flatten().collect::<Vec<_>>().join(" and ");
    let least_samples = count(options.min_samples.unwrap_or(1), "sample");
    let least_share = options.min_measured.unwrap_or(0.0);
    let reasons = [
        (Status::NotListed, list_criteria(prepared)),
        (Status::Empty, "with no measured value".to_owned()),
        (Status::Unexpressed, format!("that did not reach {least_value} in at least {least_samples}")),
        (Status::TooFewValues, format!("measured in less than a share of {least_share} of the samples")),
        (Status::HasMissing, "with a missing value".to_owned()),
        (Status::Constant, "with a constant profile".to_owned()),
    ];

    let mut excluded = Vec::new();
    for (status, why) in reasons {
        let genes = genes_with(status, prepared);
        // A cut-off is stated even if it cost no gene.
        let is_a_cut = (status == Status::NotListed && prepared.p_value_cut.is_some())
            || (status == Status::Unexpressed && !least_value.is_empty());
        if genes > 0 || is_a_cut {
            excluded.push(format!("{} {why}", count(genes, "gene")));
        }
    }
    (!excluded.is_empty()).then(|| format!("We excluded {}.", excluded.join("; ")))
}

fn top_genes(ordered: &OrderedMatrix) -> Option<String> {
    let has_dropped = genes_with(Status::NotInTop, &ordered.prepared) > 0;
    let merit = match ordered.prepared.options.top_by {
        TopBy::Variance => "highest variance",
        TopBy::PValue => "lowest p-values",
        TopBy::FoldChange => "largest absolute fold changes",
    };
    has_dropped.then(|| format!("The {} with the {merit} were kept.", count(ordered.rows.len(), "gene")))
}

fn missing_values(ordered: &OrderedMatrix) -> Option<String> {
    let values = &ordered.prepared.matrix().values;
    let has_gaps = ordered.rows.iter().any(|&row| values.row(row).iter().any(|value| value.is_nan()));
    let sentence = match ordered.prepared.options.missing {
        Missing::RowMean => "For distances, missing values were replaced by the gene's mean.",
        Missing::Zero => "For distances, missing values were replaced by zero.",
        Missing::Pairwise | Missing::Drop => "Each pair of genes was compared on the samples measured in both.",
    };
    has_gaps.then(|| sentence.to_owned())
}

fn scaling(scale: Scale) -> Option<String> {
    match scale {
        Scale::None => None,
        Scale::Centre => Some("Each gene was centred on its mean.".to_owned()),
        Scale::Z => Some("Each gene was scaled to z-scores.".to_owned()),
    }
}

fn ordering(ordered: &OrderedMatrix, search: &SearchOptions, solution: &Solution) -> String {
    let genes = count(ordered.rows.len(), "gene");
    let distance = ordered.prepared.options.distance.in_words();
    if search.method == Method::Input {
        return format!("The {genes} were kept in the order of the input and compared by {distance}.");
    }

    // A published method is defined by its settings, and our solver by its version.
    let mut settings = if search.method == Method::FragLk { Vec::new() } else { solution.parameters.settings() };
    if search.method.is_random() {
        settings.push(format!("seed {}", search.seed));
    }
    if search.anneals() {
        return format!("The {genes} were ordered by {distance} ({}).", settings.join(", "));
    }
    let (method, source) = (name_of(search.method), search.method.source());
    format!("The {genes} were ordered by {distance} with the method {method} ({source}; {}).", settings.join(", "))
}

fn objective(search: &SearchOptions) -> Option<String> {
    let sentence = match search.objective {
        Objective::Path => return None,
        Objective::Coherent => {
            "The coherent objective was used, which adds the distances between neighbour-averaged profiles \
             and their joining height in Ward trees."
        }
        Objective::Multiscale if search.anneals() => {
            "The multiscale objective was used, which rewards like profiles for lying near each other at four scales, \
             from neighbours to large bands, and was optimised by simulated annealing."
        }
        Objective::Multiscale => "The method was given the distances between the multiscale objective's features.",
    };
    (search.method != Method::Input).then(|| sentence.to_owned())
}

fn gene_split(prepared: &PreparedMatrix) -> Option<String> {
    let name = prepared.options.split_genes.as_ref()?;
    Some(format!("The genes were first split by {name}; each block was ordered by itself and turned to meet the next."))
}

fn path_length(scores: &Scores, solution: &Solution) -> String {
    let proof = if solution.gap_percent().is_some() { " by the Held-Karp bound" } else { "" };
    let (length, gap) = (scores.path_length, gap_remark(solution));
    format!("The distances between neighbouring genes sum to {length:.3}{gap}{proof}.")
}

fn group_score(ordered: &OrderedMatrix, scores: &Scores) -> Option<String> {
    let pairs = count(ordered.rows.len() - 1, "neighbouring pair");
    Some(format!("Of {pairs}, {} share a known group; the groups were not used for ordering.", scores.group_score?))
}

fn modules(scores: &Scores) -> Option<String> {
    if scores.modules.is_empty() {
        return None;
    }

    let modules = count(scores.modules.len(), "contiguous module");
    let mut text = format!("The order was cut into {modules} by minimising the variance within them.");
    if scores.group_score.is_some() {
        text += " Enrichment of groups in modules was assessed by the hypergeometric test \
                 with Benjamini-Hochberg correction.";
    }
    Some(text)
}
