//! The lines that a command prints when it is done.

use geneorder_solver::instance::Instance;
use geneorder_solver::order::{Objective, SearchOptions, Solution};
use indexmap::IndexMap;
use serde_json::{Value, json};

use super::enrichment::background_of;
use crate::evaluate::{Enrichment, Fit, Module, Scores};
use crate::matrix::{Annotation, Column, ColumnRole, SamplesIn, SkippedRow};
use crate::message::Text;
use crate::ordered::OrderedMatrix;
use crate::prepare::record::{Basis, Normalisation, Pooling};
use crate::prepare::{AutoChoice, Explained, Measuring, PreparedMatrix};
use crate::words::{count, name_of, some_of, with_commas};

/// The variance in bands is printed only for more genes than this, since 100 bands would explain all of it.
const MOST_BANDS: usize = 100;

pub(crate) fn of_input(prepared: &PreparedMatrix) -> Text {
    let matrix = prepared.matrix();
    let genes = prepared.rows_read_in_words();
    let samples = count(prepared.as_read.samples, prepared.record.sample_noun());
    let missing = count(prepared.as_read.missing_cells, "missing cell");

    let mut text = format!("Read      {genes} x {samples}, {missing} ({})\n", matrix.origin.format);
    if matrix.origin.samples_in == SamplesIn::Rows {
        text += &format!("          the samples are the file's rows: {}\n", some_of(&matrix.sample_names, 3));
    }
    if !matrix.gene_annotations.is_empty() {
        text += &format!("          not samples: {}\n", some_names(&matrix.gene_annotations, 6));
    }
    for note in matrix.messages.notes() {
        text += &format!("          {}\n", note.text.with_backticks());
    }
    let record = &prepared.record;
    text += &format!("Values    {}\n", record.values.explanation().with_backticks());
    if let Some(replaced) = record.replaced {
        text += &format!("          {}\n", replaced.in_words());
    }
    if record.has_length_correction {
        text += "          corrected for transcript lengths that differ between the samples\n";
    }
    text += &format!("Log step  {}\n", record.log_explanation().with_backticks());
    if let Some(auto) = &prepared.auto {
        text += &format!(
            "Auto      {}\n",
            if auto.is_empty() {
                "nothing left to choose".to_owned()
            } else {
                AutoChoice::as_flags(auto).with_backticks()
            }
        );
    }
    if let Some(Normalisation { basis, factors }) = &record.normalisation {
        let (least, most) = factors.iter().fold((f64::MAX, 0.0), |(least, most), &one| (one.min(least), one.max(most)));
        let method = match basis {
            Basis::Computed(method) => name_of(method),
            given => given.in_words().to_owned(),
        };
        text += &format!("Normalise {method}, with factors from {least:.2} to {most:.2}\n");
    }
    if !record.reference_genes.is_empty() {
        text += &format!("Reference {}\n", some_of(&record.reference_genes, 8));
    }
    if let Some(shares) =
        prepared.sample_check.as_ref().map(|check| &check.variance).filter(|shares| !shares.is_empty())
    {
        let in_words = |one: &Explained| {
            format!("{} {:.0}% (chance: {:.0}%)", one.annotation, 100.0 * one.share, 100.0 * one.by_chance)
        };
        text += &format!("Variance  {}\n", some_of(shares.iter().map(in_words), 3));
    }
    if let Some(test) = &record.test {
        text += &format!("Test      {} ({})\n", test.comparison(), test.method());
        if test.chooses_genes() {
            text += &format!(
                "          {} of {} have {}\n",
                with_commas(test.passing),
                count(test.tested, "gene"),
                test.criteria()
            );
        }
    }
    if let Some(batch) = &record.removed_batch {
        text += &format!("Removed   the differences by {batch}\n");
    }
    if let Some(relative) = &record.relative {
        text += &format!("Relative  to each gene's {}\n", relative.in_words());
    }
    if let Some(markers) = &record.markers {
        text += &format!("Markers   {}\n", markers.in_words());
    }
    if record.is_averaged() {
        let done = if record.pooling == Some(Pooling::Sums) { "Summed" } else { "Averaged" };
        text += &format!("{done:<10}into {}\n", count(matrix.sample_names.len(), "column"));
    }
    if !prepared.set_aside().is_empty() {
        text += &format!("Set aside {}\n", prepared.set_aside_text());
    }
    for note in prepared.messages.notes().filter(|note| !matrix.messages.contains(note)) {
        text += &format!("Note      {}\n", note.text.with_backticks());
    }
    text.into()
}

fn some_names(annotations: &[Annotation], most: usize) -> String {
    some_of(annotations.iter().map(|annotation| &annotation.name), most)
}

pub(crate) fn of_instance(instance: &Instance) -> String {
    let kind = if instance.is_symmetric { "symmetric" } else { "asymmetric" };
    format!("Read      {}, {kind}, dimension {}\n", instance.name, instance.size)
}

pub(crate) fn of_inspection(prepared: &PreparedMatrix) -> String {
    let matrix = prepared.matrix();
    let mut text = of_input(prepared).to_string();
    text += &format!("Genes     {}\n", some_of(&matrix.gene_ids, 5));
    if !matrix.origin.sample_files.is_empty() {
        text += &format!("Samples   {}\n", some_of(&matrix.sample_names, 8));
        text += &format!("Files     {}\n", some_of(&matrix.origin.sample_files, 3));
    }
    text += &of_columns(&matrix.origin.columns, matrix.origin.samples_in);
    text += &of_skipped_rows(&matrix.origin.skipped_rows);

    if !matrix.sample_annotations.is_empty() {
        text += &format!("Sample annotations: {}\n", some_names(&matrix.sample_annotations, 20));
    }
    if let Some(groups) = &matrix.groups {
        let with_sizes = groups.names.iter().zip(groups.sizes()).map(|(name, size)| format!("{name} ({size})"));
        text += &format!("Groups    {}\n", some_of(with_sizes, 8));
    }

    let Measuring { distance, missing, scale } = prepared.record.measuring;
    let flags = format!("--distance {} --missing {} --scale {}", name_of(distance), name_of(missing), name_of(scale));
    text + &format!("Would order {} with {flags}\n", count(prepared.chosen_rows().len(), "gene"))
}

fn of_columns(columns: &[Column], samples_in: SamplesIn) -> String {
    let is_a_gene = |column: &Column| column.role == ColumnRole::Sample && samples_in == SamplesIn::Rows;
    let described = columns.iter().zip(1..).map(|(column, number)| Described {
        number,
        name: &column.name,
        role: if is_a_gene(column) { json!("gene") } else { json!(column.role) },
        reason: &column.reason,
    });
    of_roles("Column", described)
}

fn of_skipped_rows(rows: &[SkippedRow]) -> String {
    of_roles(
        "Line",
        rows.iter().map(|row| Described {
            number: row.line,
            name: &row.text,
            role: json!(row.role),
            reason: row.reason,
        }),
    )
}

/// A column or a row of the file.
struct Described<'a> {
    number: usize,
    name: &'a str,
    role: Value,
    reason: &'a str,
}

/// Prints one line for all the columns or rows that have the same role and reason.
fn of_roles<'a>(noun: &str, items: impl Iterator<Item = Described<'a>>) -> String {
    let mut alike: IndexMap<(Value, &str), Vec<Described>> = IndexMap::new();
    for item in items {
        alike.entry((item.role.clone(), item.reason)).or_default().push(item);
    }

    let mut text = String::new();
    for ((role, reason), items) in alike {
        let span = |run: &[Described]| match run {
            [first, .., last] => format!("{}-{}", first.number, last.number),
            _ => run[0].number.to_string(),
        };
        let numbers = some_of(items.chunk_by(|a, b| b.number == a.number + 1).map(span), 4).replace(", ", ",");
        let names = some_of(items.iter().map(|item| item.name), 6);
        text += &format!("{noun:<6} {numbers:<7} {:<11} {names} ({reason})\n", role.as_str().unwrap_or_default());
    }
    text
}

pub(crate) fn of_search(search: &SearchOptions, solution: &Solution) -> String {
    let mut method = name_of(search.method);
    if search.objective != Objective::Path {
        method += &format!(", {}", name_of(search.objective));
    }
    format!("Method    {method}, {:.2} s\n", solution.seconds)
}

pub(crate) fn of_scores(ordered: &OrderedMatrix, scores: &Scores) -> String {
    let genes = ordered.rows.len();
    let distance = name_of(ordered.prepared.record.measuring.distance);
    let gap = ordered.solution.as_ref().map(gap_remark).unwrap_or_default();
    let mut text = format!("F(n)      {:.3} ({distance}, {}){gap}\n", scores.path_length, count(genes, "gene"));

    if let Scores { group_score: Some(score), group_reach: Some(reach), group_score_by_chance: Some(chance), .. } =
        scores
    {
        let pairs = format!("{score} of {} neighbour pairs", genes - 1);
        text += &format!("S(n)      {pairs} share a group ({chance:.0} by chance); reach {reach:.3}\n");
    }
    for (at, finding) in ordered.structure.findings().iter().enumerate() {
        text += &format!("{:<10}{finding}\n", if at == 0 { "Structure" } else { "" });
    }
    if genes > MOST_BANDS {
        let beside_chance =
            |share: f64, chance: f64| format!("{:.0}% (noise: about {:.0}%)", 100.0 * share, 100.0 * chance);
        let of_20 = beside_chance(scores.band_variance_20, scores.band_variance_20_by_chance);
        let of_100 = beside_chance(scores.band_variance_100, scores.band_variance_100_by_chance);
        text += &format!("Bands     of the variance, 20 bands of rows explain {of_20}, and 100 explain {of_100}\n");
    }

    let fits = ordered.fits();
    for module in &scores.modules {
        text += &of_module(module, &fits[module.first_position - 1..module.last_position]);
    }
    if !scores.modules.is_empty() && scores.group_score.is_some() {
        let background = count(background_of(&scores.modules), "ordered gene");
        text += &format!("          the background of the enrichment is the {background} that have a group\n");
    }
    text
}

fn of_module(module: &Module, fits: &[Fit]) -> String {
    let mut line = format!("Module {:<2} {}", module.module, count(module.genes, "gene"));
    let loose = fits.iter().filter(|fit| !fit.is_in_core).count();
    if loose > 0 {
        line += &format!(" ({} loose)", with_commas(loose));
    }
    let names = module.names();
    if !names.is_empty() {
        let with_p_value = |found: &Enrichment| format!("{} (adjusted p {:.0e})", found.group, found.adjusted_p_value);
        line += &format!(": {}", some_of(names.iter().map(with_p_value), 3));
    }
    line + "\n"
}

/// Says how far the order can be from the shortest. The gap is rounded up, so that "at most" stays true.
pub(crate) fn gap_remark(solution: &Solution) -> String {
    match solution.gap_percent() {
        None => String::new(),
        Some(0.0) => ", the shortest possible".to_owned(),
        Some(gap) => format!(", at most {:.2}% longer than the shortest possible", (gap * 100.0).ceil() / 100.0),
    }
}
