//! The keys of `report.json` and of `--json`. Scripts rely on them, so none may go or change its meaning.

use geneorder_solver::order::{SearchOptions, Solution};
use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::enrichment::background_of;
use crate::compare::Comparison;
use crate::evaluate::Scores;
use crate::matrix::{LogBase, likely_control};
use crate::message::{Message, Messages};
use crate::ordered::OrderedMatrix;
use crate::prepare::{AutoChoice, Explained, PreparedMatrix, SampleCheck};

pub(crate) const VERSION: &str = env!("CARGO_PKG_VERSION");

pub(crate) const REPORT: &str = "report.json";

pub(crate) fn json_text(report: &impl serde::Serialize) -> String {
    format!("{:#}\n", json!(report))
}

/// Joins the keys of several reports into one.
pub(crate) fn joined(parts: impl IntoIterator<Item = Value>) -> Value {
    let mut keys = Map::new();
    for part in parts {
        if let Value::Object(more) = part {
            keys.extend(more);
        }
    }
    keys.into()
}

/// `warnings` has the texts of the warnings among the `messages`.
pub(crate) fn of_messages(messages: &Messages) -> Value {
    json!({ "warnings": messages.warnings(), "messages": messages })
}

pub(crate) fn messages_in(report: &Value) -> Messages {
    Messages::deserialize(&report["messages"]).unwrap_or_default()
}

pub(crate) fn add_messages(report: &mut Value, more: &[Message]) {
    if !more.is_empty() {
        let all = messages_in(report).and(more);
        *report = joined([report.take(), of_messages(&all)]);
    }
}

pub(crate) fn warnings_in(report: &Value) -> impl Iterator<Item = &str> {
    report["warnings"].as_array().into_iter().flatten().filter_map(Value::as_str)
}

/// What every report on a matrix starts with.
pub(crate) fn of_input(prepared: &PreparedMatrix) -> Value {
    let matrix = prepared.matrix();
    json!({
        "version": VERSION,
        "format": matrix.origin.format,
        "known_format": matrix.origin.known_format,
        "samples_in": matrix.origin.samples_in,
        "layer": matrix.origin.layer,
        "species": matrix.origin.species.if_known().or(matrix.origin.terms_of),
        "genes_read": prepared.all_statuses().count(),
        "samples_read": prepared.as_read.samples,
        "samples": matrix.sample_names.len(),
        "missing_cells": prepared.as_read.missing_cells,
        "reading_notes": Vec::from_iter(matrix.messages.notes().map(|note| note.text.to_string())),
        "value_sum": prepared.as_read.sum,
        "values": prepared.value_kind(),
        "values_explanation": prepared.record.values.explanation().to_string(),
        "log": prepared.log(),
        "log_base": prepared.record.values.base.map(LogBase::number),
        "log_explanation": prepared.record.log_explanation().to_string(),
        "normalise": prepared.record.normalised_by(),
        "size_factors": prepared.size_factors(),
        "test": of_test(prepared),
        "sample_check": prepared.sample_check.as_deref().map(of_the_check),
        "auto": prepared.auto.as_ref().map(|auto| AutoChoice::as_flags(auto).to_string()),
        "auto_parts": prepared.auto.as_deref().map(AutoChoice::as_flags),
        "input_sha256": matrix.origin.file.as_ref().map(|file| &file.sha256),
        "inputs": prepared.input_files,
    })
}

fn of_the_check(check: &SampleCheck) -> Value {
    let by_annotation = |number: fn(&Explained) -> f64| {
        Map::from_iter(check.variance.iter().map(|one| (one.annotation.clone(), json!(number(one)))))
    };
    json!({
        "suspects": check.suspects,
        "variance": by_annotation(|one| one.share),
        "variance_by_chance": by_annotation(|one| one.by_chance),
    })
}

fn of_test(prepared: &PreparedMatrix) -> Option<Value> {
    let (results, test) = prepared.test_results().zip(prepared.record.test.as_ref())?;
    Some(json!({
        "method": test.method(),
        "annotations": test.annotations,
        "control": results.control,
        "levels": test.levels,
        "adjusted_for": test.adjustments,
        "genes_tested": test.tested,
        "genes_passing": test.passing,
        "best_adjusted_p": results.best_gene().map(|gene| results.evidence(gene).1),
        "interaction": test.interaction,
        "contrasts": Vec::from_iter(test.named_contrasts.iter().map(|[level, from]| format!("{level} vs {from}"))),
        "period": test.period(),
        "genes_absent_in_a_level": test.absent,
    }))
}

pub(crate) fn of_inspection(prepared: &PreparedMatrix) -> Value {
    let matrix = prepared.matrix();
    let (mut sample_annotations, mut sample_levels, mut likely_controls) = (Map::new(), Map::new(), Map::new());
    for annotation in &matrix.sample_annotations {
        sample_annotations.insert(annotation.name.clone(), json!(annotation.values));
        let levels = Vec::from_iter(annotation.levels_as_they_come());
        likely_controls.extend(likely_control(&levels).map(|control| (annotation.name.clone(), json!(control))));
        sample_levels.insert(annotation.name.clone(), json!(levels));
    }

    let details = json!({
    "genes_to_order": prepared.chosen_rows().len(),
    "set_aside": prepared.set_aside(),
    "samples_in_explanation": matrix.origin.reason_for_orientation,
    "columns": matrix.origin.columns,
    "first_rows": matrix.origin.first_rows,
    "skipped_rows": matrix.origin.skipped_rows,
    "measures": matrix.origin.measures,
    "sheet": matrix.origin.sheet,
    "layers": matrix.origin.layers,
    "sample_files": matrix.origin.sample_files,
    "sample_names": matrix.sample_names,
    "sample_annotations": sample_annotations,
    "sample_levels": sample_levels,
    "sample_levels_in_order": matrix.few_levels_in_order(),
    "likely_controls": likely_controls,
    "kept_by_averaging": matrix.annotations_kept_by_averaging(),
    "gene_annotations": Vec::from_iter(matrix.gene_annotations().map(|(name, _)| name)),
    "groups": matrix.groups.as_ref().map(|groups| json!({ "title": groups.title, "names": groups.names })),
    "gene_ids": matrix.gene_ids,
    });
    joined([of_input(prepared), details, of_messages(&prepared.messages)])
}

pub(crate) fn of_scores(ordered: &OrderedMatrix, scores: &Scores) -> Value {
    let prepared = &ordered.prepared;
    let genes = json!({
        "samples": ordered.columns.len(),
        "genes_ordered": ordered.rows.len(),
        "sample_order": ordered.sample_numbers(),
        "set_aside": prepared.set_aside(),
        "distance": prepared.record.measuring.distance,
        "enrichment_background": scores.group_score.map(|_| background_of(&scores.modules)).filter(|&genes| genes > 0),
        "condition_variance":  ordered.structure.between_conditions.map(|share| share.found),
        "condition_variance_by_chance": ordered.structure.between_conditions.map(|share| share.by_chance),
    });
    joined([of_input(prepared), genes, json!(scores)])
}

pub(crate) fn of_search(search: &SearchOptions, solution: &Solution) -> Value {
    json!({
        "method": search.method,
        "objective": search.objective,
        "seed": search.seed,
        "parameters": solution.parameters.fields(),
        "lower_bound": solution.lower_bound,
        "gap_percent": solution.gap_percent(),
        "stopped": solution.stopped,
    })
}

pub(crate) fn of_comparison(comparison: &Comparison) -> Value {
    let winners: Map<String, Value> =
        comparison.winners().into_iter().map(|(measure, methods)| (measure.key().to_owned(), json!(methods))).collect();
    json!({
        "results": comparison.results(),
        "lower_bound": comparison.lower_bound(),
        "group_score_by_chance": comparison.group_score_by_chance(),
        "band_variance_20_by_chance": comparison.bands_by_chance.map(|bands| bands.of_20),
        "band_variance_100_by_chance": comparison.bands_by_chance.map(|bands| bands.of_100),
        "tests": comparison.tests(),
        "winners": winners,
    })
}
