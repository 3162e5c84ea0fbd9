//! Describes a run in words, for the methods section of a paper. It is told from the records of what was done.

use geneorder_solver::order::{Method, Objective, SearchOptions, Solution};

use super::enrichment::background_of;
use super::report::VERSION;
use super::summary::gap_remark;
use crate::evaluate::Scores;
use crate::facts::Species;
use crate::matrix::{Duplicates, LogBase, TermSource};
use crate::ordered::{Cutting, OrderedMatrix, Ordering};
use crate::prepare::record::{
    Basis, CurveKind, LeftOut, ListCut, MarkerBasis, MarkerCut, Pooling, TestCut, with_a_capital,
};
use crate::prepare::{Log, Missing, Normalise, PreparedMatrix, Record, Scale, Status, Structure, ValueKind};
use crate::words::{count, listed, name_of, some_of, with_commas};

/// `solution` is the search that found the order.
pub(crate) fn methods_text(
    ordered: &OrderedMatrix,
    scores: &Scores,
    solution: &Solution,
    has_landmarks: bool,
) -> String {
    let ordered = &*ordered.as_it_is_told();
    let (prepared, record) = (&ordered.prepared, &ordered.prepared.record);
    let genes = ordered.record.genes.as_ref();
    let sentences = [
        Some(input(prepared)),
        samples_dropped(record),
        samples_left_out(record),
        measure(prepared),
        prepared.matrix().origin.layer.as_ref().map(|layer| format!("The layer {layer} was used.")),
        record.replaced.map(|replaced| replaced.in_words() + "."),
        averaging(prepared).filter(|_| record.pooling == Some(Pooling::Sums)),
        record.has_length_correction.then(length_correction),
        record.merged.map(|rule| merging(rule, prepared)),
        record.floor.map(|floor| format!("Values below {floor} were raised to it.")),
        normalisation(record),
        log_step(record),
        reference(record),
        averaging(prepared).filter(|_| record.pooling == Some(Pooling::Means)),
        record.test.as_ref().map(test),
        record.markers.as_ref().map(markers),
        base_of_fold_changes(record),
        batch(record),
        record.relative.as_ref().map(|relative| {
            format!(
                "From each value, the gene's {} was subtracted.",
                relative.in_words().replace(", within", " within")
            )
        }),
        averaging(prepared).filter(|_| record.pooling.is_none()),
        exclusions(prepared),
        top_genes(record),
        missing_values(ordered),
        scaling(record.measuring.scale),
        genes.map(|genes| ordering(ordered, genes, solution)),
        genes.and_then(|genes| objective(&genes.search)),
        genes.and_then(|genes| gene_split(prepared, genes)),
        solution.stopped.map(|_| format!("The search was stopped after {:.1} s.", solution.seconds)),
        genes
            .filter(|genes| genes.search.objective == Objective::Path && genes.search.method != Method::Input)
            .map(|_| path_length(scores, solution)),
        sample_split(prepared),
        ordered.record.samples.as_ref().map(sample_order),
        group_score(ordered, scores),
        modules(ordered, scores),
        structure(&ordered.structure),
        has_landmarks.then(|| landmarks(ordered)),
    ];
    let of_the_rows = sentences.into_iter().flatten().map(|sentence| record.speaking_of_its_rows(&sentence));
    let sources = [built_in_symbols(prepared), built_in_terms(prepared, has_landmarks)];
    of_the_rows.chain(sources.into_iter().flatten()).collect::<Vec<_>>().join(" ") + "\n"
}

fn input(prepared: &PreparedMatrix) -> String {
    let (genes, samples) =
        (prepared.rows_read_in_words(), count(prepared.as_read.samples, prepared.record.sample_noun()));
    let chosen = match &prepared.record.sample_choice[..] {
        [] => String::new(),
        entries => format!(" (chosen as {})", some_of(entries, 12)),
    };
    let values = match prepared.record.values.kind {
        ValueKind::Counts | ValueKind::CellCounts => "Read counts".to_owned(),
        kind => with_a_capital(kind.in_words()),
    };
    format!("{values} of {genes} in {samples}{chosen} were analysed with geneorder {VERSION}.")
}

fn measure(prepared: &PreparedMatrix) -> Option<String> {
    let taken = prepared.matrix().origin.measures.first()?;
    Some(format!("Of the measures in the input, \"{taken}\" was used."))
}

fn length_correction() -> String {
    "Counts were corrected for differences in effective transcript length between the samples, \
     as by tximport's lengthScaledTPM (Soneson et al. 2015)."
        .to_owned()
}

fn merging(rule: Duplicates, prepared: &PreparedMatrix) -> String {
    let result = if rule == Duplicates::Sum { "sum" } else { "mean" };
    let column = prepared.matrix().origin.merged_by.as_deref().unwrap_or("identifier");
    format!("Rows with the same {column} were merged into their {result}.")
}

fn samples_dropped(record: &Record) -> Option<String> {
    let names = &record.left_out.samples;
    let samples = count(names.len(), record.sample_noun());
    (!names.is_empty()).then(|| format!("We left out {samples} ({}).", LeftOut::all_or_some(names)))
}

fn normalisation(record: &Record) -> Option<String> {
    let sentence = match record.normalisation.as_ref().map(|done| done.basis) {
        None if record.log.applied == Log::LogCpm => "Counts were normalised by their library's total alone.",
        None => return None,
        Some(Basis::Computed(Normalise::Tmm)) => {
            "Library sizes were normalised on all genes by the trimmed mean of M-values \
             (TMM; Robinson and Oshlack 2010)."
        }
        Some(Basis::Computed(Normalise::MedianOfRatios)) => {
            "Library sizes were normalised on all genes by the median of ratios (Anders and Huber 2010)."
        }
        Some(Basis::Computed(Normalise::Median)) => {
            "The samples were normalised to the same median, over the rows that they share."
        }
        Some(Basis::Computed(Normalise::Quantile)) => "The samples were quantile-normalised (Bolstad et al. 2003).",
        Some(basis) => return Some(format!("The samples were normalised {}.", basis.in_words())),
    };
    Some(sentence.to_owned())
}

fn log_step(record: &Record) -> Option<String> {
    if record.values.kind == ValueKind::Ct {
        return Some("Ct values were negated, so that a higher value means higher expression.".to_owned());
    } else if record.log.applied == Log::None {
        return None;
    }

    let mut sentence = format!("Values were transformed to {}", record.log.formula_of("x"));
    if record.log.applied == Log::LogCpm {
        let (abbreviation, meaning) = record.log.scaled_unit();
        sentence += &format!(" ({abbreviation}: {meaning})");
    }
    if record.values_out_of_range > 0 {
        let treatment =
            if record.log.adds_one() { "below zero set to zero" } else { "of zero or less treated as missing" };
        sentence += &format!(", with {} {treatment}", count(record.values_out_of_range, "value"));
    }
    Some(sentence + ".")
}

fn reference(record: &Record) -> Option<String> {
    match &record.reference_genes[..] {
        [] => None,
        [gene] => Some(format!("The value of the reference gene {gene} was subtracted from each sample.")),
        genes => Some(format!("The mean of the reference genes {} was subtracted from each sample.", listed(genes))),
    }
}

fn samples_left_out(record: &Record) -> Option<String> {
    let samples = &record.samples_left_out;
    (!samples.is_empty()).then(|| {
        format!(
            "We left out {} that had no values, no level or no control ({}).",
            count(samples.len(), "sample"),
            some_of(samples, 12)
        )
    })
}

fn test(test: &TestCut) -> String {
    let weights = if test.uses_voom { " and voom's weights (Law et al. 2014)" } else { "" };
    let details = match test.curve {
        Some(CurveKind::Trend) => " The trend was a natural cubic spline with 3 degrees of freedom.".to_owned(),
        Some(CurveKind::Rhythm { .. }) => " The rhythm was the sum of a cosine and a sine.".to_owned(),
        None if test.levels.len() > 2 && test.named_contrasts.is_empty() => {
            format!(" Fold changes refer to {}.", test.control_in_words())
        }
        None => String::new(),
    };
    let absent = match test.draws_absent_genes() {
        true => {
            format!(" We also kept {} measured in one level and missing in all of another.", count(test.absent, "gene"))
        }
        false => String::new(),
    };
    format!(
        "For each of {}, a linear model with moderated variances (Smyth 2004){weights} gave a test {}. \
         P values were adjusted by the method of Benjamini and Hochberg.{details}{absent}",
        count(test.tested, "gene"),
        test.comparison()
    )
}

fn base_of_fold_changes(record: &Record) -> Option<String> {
    let has_fold_changes =
        record.test.is_some() || record.markers.as_ref().is_some_and(|cut| cut.basis != MarkerBasis::Table);
    let sentence = match record.values.base {
        _ if !has_fold_changes || record.log.applied != Log::None => return None,
        None if record.values.lacks_its_base() => {
            "Fold changes are differences between the logged values, in the base of their logs."
        }
        Some(LogBase::Natural) => "The values were natural logs, and fold changes were converted to log2.",
        Some(LogBase::Ten) => "The values were logs to base 10, and fold changes were converted to log2.",
        _ => return None,
    };
    Some(sentence.to_owned())
}

fn batch(record: &Record) -> Option<String> {
    let batch = record.removed_batch.as_ref()?;
    let spared = record
        .test
        .as_ref()
        .map(|test| format!(" that also had {}", test.annotations.join(" and ")))
        .unwrap_or_default();
    Some(format!(
        "For the order and the figure, the effect of {batch} was fitted by a linear model{spared}, and was subtracted."
    ))
}

fn averaging(prepared: &PreparedMatrix) -> Option<String> {
    let (record, columns) = (&prepared.record, count(prepared.matrix().sample_names.len(), "column"));
    if record.pooling.is_none() && !record.averaged_by.is_empty() {
        return Some(format!(
            "Samples of the same {} were then averaged, into {columns}.",
            record.averaged_by.join(" and ")
        ));
    }
    record.making_of_columns(prepared.as_read.samples).map(|making| format!("We took {making}, which gave {columns}."))
}

fn markers(markers: &MarkerCut) -> String {
    format!(
        "We kept {}. A gene that marks several levels was given to the one where it is most up.",
        markers.in_words()
    )
}

fn exclusions(prepared: &PreparedMatrix) -> Option<String> {
    let record = &prepared.record;
    let test = record.list.as_ref().and_then(ListCut::criteria);
    let is_one_list = record.list.as_ref().is_none_or(|list| list.lists == 1 && list.sets.is_empty());
    let not_listed = match &test {
        _ if !is_one_list => {
            format!("other than those that {}", record.list.as_ref().map(ListCut::in_words).unwrap_or_default())
        }
        Some(criteria) => format!("that did not pass the given test with {criteria}"),
        None => "outside the given gene list".to_owned(),
    };
    let expression = record.expression_cut.map(|cut| cut.in_words());
    let least_share = record.least_measured.unwrap_or(0.0);

    // A cut-off is stated even if it cost no gene.
    let reasons = [
        (Status::NotListed, not_listed, test.is_some()),
        (Status::Dropped, format!("by name ({})", record.left_out.genes_in_words()), !record.left_out.genes.is_empty()),
        (
            Status::FilteredOut,
            format!("without {}", record.left_out.demands_in_words()),
            !record.left_out.demands.is_empty(),
        ),
        (Status::Contaminant, format!("marked as {}", prepared.matrix().origin.marks_in_words()), false),
        (Status::Empty, "with no measured value".to_owned(), false),
        (
            Status::Unexpressed,
            expression.as_ref().map_or("that no cell expresses".to_owned(), |cut| format!("that did not reach {cut}")),
            expression.is_some(),
        ),
        (
            Status::NotSignificant,
            format!("without {}", record.test.as_ref().map(TestCut::criteria).unwrap_or_default()),
            record.test.as_ref().is_some_and(TestCut::chooses_genes),
        ),
        (Status::Untested, "with too few values for the test".to_owned(), false),
        (Status::Absent, "that were measured in one level and missing in all of another".to_owned(), false),
        (Status::TooFewValues, format!("measured in less than a share of {least_share} of the samples"), false),
        (Status::HasMissing, "with a missing value".to_owned(), false),
        (Status::Constant, "with a constant profile".to_owned(), false),
    ];
    let mut excluded = Vec::new();
    for (status, why, is_a_cut_off) in reasons {
        let genes = prepared.all_statuses().filter(|&found| found == status).count();
        if genes > 0 || is_a_cut_off {
            excluded.push(format!("{} {why}", count(genes, "gene")));
        }
    }
    (!excluded.is_empty()).then(|| format!("We excluded {}.", excluded.join("; ")))
}

fn top_genes(record: &Record) -> Option<String> {
    let top = record.top?;
    Some(format!(
        "The {} with the {} were kept, out of {}.",
        count(top.kept, "gene"),
        top.by.in_words(),
        with_commas(top.among)
    ))
}

fn missing_values(ordered: &OrderedMatrix) -> Option<String> {
    let has_gaps = ordered.rows.iter().any(|&row| ordered.prepared.values_of(row).iter().any(|value| value.is_nan()));
    let sentence = match ordered.prepared.record.measuring.missing {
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

fn ordering(ordered: &OrderedMatrix, Ordering { search, measuring, .. }: &Ordering, solution: &Solution) -> String {
    let (genes, distance) = (count(ordered.rows.len(), "gene"), measuring.distance.in_words());
    if let Some(sorting) = ordered.record.sorting_in_words() {
        return format!("The {genes} were {sorting}.");
    } else if search.method == Method::Input {
        let order = if ordered.record.is_reversed { "reverse order" } else { "order" };
        return format!("The {genes} were kept in the {order} of the input and compared by {distance}.");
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
        other => return Some(format!("The {} objective was used.", name_of(other))),
    };
    (search.method != Method::Input).then(|| sentence.to_owned())
}

fn gene_split(prepared: &PreparedMatrix, genes: &Ordering) -> Option<String> {
    let name = prepared.gene_split.as_ref()?.in_words()?;
    Some(if genes.is_by_block && genes.search.method != Method::Input {
        format!("The genes were first split by {name}; each block was ordered by itself and turned to meet the next.")
    } else {
        format!("The genes were set apart by {name}.")
    })
}

fn path_length(scores: &Scores, solution: &Solution) -> String {
    let proof = if solution.gap_percent().is_some() { " by the Held-Karp bound" } else { "" };
    let (length, gap) = (scores.path_length, gap_remark(solution));
    format!("The distances between neighbouring genes sum to {length:.3}{gap}{proof}.")
}

fn sample_split(prepared: &PreparedMatrix) -> Option<String> {
    Some(format!("The samples were set apart by {}.", prepared.sample_split.as_ref()?.in_words()?))
}

fn sample_order(samples: &Ordering) -> String {
    let way = match samples.search.method.builds_a_tree() {
        true => samples.clustering_in_words(),
        false => format!("the {} objective", name_of(samples.search.objective)),
    };
    format!("The samples were ordered under the same distance by {way}.")
}

fn group_score(ordered: &OrderedMatrix, scores: &Scores) -> Option<String> {
    let pairs = count(ordered.rows.len() - 1, "neighbouring pair");
    Some(format!("Of {pairs}, {} share a known group; the groups were not used for ordering.", scores.group_score?))
}

fn modules(ordered: &OrderedMatrix, scores: &Scores) -> Option<String> {
    let modules = scores.modules.len();
    let mut text = match ordered.record.cutting? {
        Cutting::Declined => return None,
        Cutting::ByBranches => format!("The tree was cut into {}.", count(modules, "module")),
        Cutting::ByVariance => {
            format!(
                "The order was cut into {} by minimising the variance within them.",
                count(modules, "contiguous module")
            )
        }
    };
    if scores.group_score.is_some() {
        text += &format!(
            " Enrichment of groups in modules was assessed by the hypergeometric test with Benjamini-Hochberg correction, \
             against a background of the {} that have a group.",
            count(background_of(&scores.modules), "ordered gene")
        );
    }
    Some(text)
}

fn structure(structure: &Structure) -> Option<String> {
    structure.doubt.map(|doubt| format!("The resulting picture {}.", doubt.in_words()))
}

fn built_in_symbols(prepared: &PreparedMatrix) -> Option<String> {
    let origin = &prepared.matrix().origin;
    let (species, source) = (name_of(origin.species), origin.species.source_of_symbols());
    origin.has_built_in_labels.then(|| format!("The {species} gene symbols were taken from {source}."))
}

fn landmarks(ordered: &OrderedMatrix) -> String {
    let terms = ordered.prepared.source_of_landmarks().map(|source| source.in_words()).unwrap_or_default();
    let mut text = format!(
        "Stretches of the order in which the genes of one of the {terms} gather were found by a scan statistic \
         (Kulldorff 1997), among the ordered genes that have any."
    );
    if ordered.has_changed_stretches() {
        text += " The genes that were up and those that were down were also compared with all tested genes, \
                 by the hypergeometric test.";
    }
    text + " The family-wise error rate over all terms and stretches was held at 5% by Bonferroni's method. \
            The terms were not used for ordering."
}

fn built_in_terms(prepared: &PreparedMatrix, has_landmarks: bool) -> Option<String> {
    let of_landmarks = || match has_landmarks.then(|| prepared.source_of_landmarks())? {
        Ok(TermSource::BuiltIn(genome, _)) => Some(genome.species()),
        _ => None,
    };
    let origin = &prepared.matrix().origin;
    let source =
        origin.has_groups_of_go.then_some(Species::None).or(origin.terms_of).or_else(of_landmarks)?.source_of_terms();
    Some(format!("GO terms were taken from {source}; each term includes the genes of its descendants."))
}
