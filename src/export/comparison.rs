//! The tables and the summary of a comparison.

use serde::Serialize;
use serde_json::{Value, json};

use super::text::TextTable;
use crate::compare::{Comparison, Measure, MethodResult, labelled};
use crate::evaluate::Bands;
use crate::words::tsv_line;

pub(crate) fn results_tsv(comparison: &Comparison) -> String {
    tsv(comparison.results())
}

pub(crate) fn tests_tsv(comparison: &Comparison) -> String {
    if comparison.tests().is_empty() {
        tsv_line(["method", "against", "measure", "p_value"])
    } else {
        tsv(comparison.tests())
    }
}

pub(crate) fn runs_tsv(comparison: &Comparison) -> String {
    let mut rows = Vec::new();
    for method in &comparison.methods {
        for run in &method.runs {
            rows.push(json!({
                "method": method.name,
                "seed": run.seed,
                "path_length": run.length,
                "group_score": run.group_score,
                "group_reach": run.group_reach,
                "seconds": Measure::Seconds.of(run),
            "band_variance_20": Measure::BandVariance20.of(run),
            "band_variance_100": Measure::BandVariance100.of(run),
            }));
        }
    }
    tsv(&rows)
}

/// A table whose columns are the keys of the JSON report.
fn tsv(rows: &[impl Serialize]) -> String {
    let cell = |value: &Value| match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        number => number.to_string(),
    };

    let mut text = String::new();
    for row in rows {
        let Value::Object(fields) = json!(row) else { continue };
        if text.is_empty() {
            text += &tsv_line(fields.keys());
        }
        text += &tsv_line(fields.values().map(cell));
    }
    text
}

struct TableColumn {
    title: &'static str,
    decimals: usize,
    figure: fn(&MethodResult) -> Option<f64>,
}

/// The main figures as a table for people to read. Columns that would be empty are left out.
pub(crate) fn results_table(results: &[MethodResult]) -> TextTable {
    let are_lengths_whole = results.iter().all(|result| result.path_length_best.fract() == 0.0);
    let length_decimals = if are_lengths_whole { 0 } else { 3 };
    let column = |title, decimals, figure| TableColumn { title, decimals, figure };
    let mut columns = vec![
        column("runs", 0, |result| Some(result.runs as f64)),
        column("F best", length_decimals, |result| Some(result.path_length_best)),
        column("F mean", length_decimals, |result| Some(result.path_length_mean)),
        column("F sd", length_decimals, |result| Some(result.path_length_sd)),
        column("gap %", 2, |result| result.gap_percent_mean.filter(|_| result.excess_percent_mean.is_none())),
        column("% over optimum", 2, |result| result.excess_percent_mean),
        column("S best", 0, |result| result.group_score_best.map(|score| score as f64)),
        column("S mean", 1, |result| result.group_score_mean),
        column("S sd", 1, |result| result.group_score_sd),
        column("reach", 3, |result| result.group_reach_mean),
        column("20 bands", 3, |result| result.band_variance_20_mean),
        column("100 bands", 3, |result| result.band_variance_100_mean),
        column("seconds", 2, |result| result.seconds_mean),
    ];
    columns.retain(|column| results.iter().any(|result| (column.figure)(result).is_some()));

    let titles = ["method"].into_iter().chain(columns.iter().map(|column| column.title));
    let mut rows = vec![titles.map(str::to_owned).collect()];
    for result in results {
        let mut row = vec![labelled(&result.method, result.reconstruction)];
        for TableColumn { decimals, figure, .. } in &columns {
            row.push(figure(result).map_or("-".to_owned(), |figure| format!("{figure:.decimals$}")));
        }
        rows.push(row);
    }
    TextTable(rows)
}

pub(crate) fn summary(comparison: &Comparison) -> String {
    let mut text = results_table(comparison.results()).aligned() + "\n";
    if let Some(bound) = comparison.lower_bound() {
        text += &format!("No order is shorter than {bound:.3}; the gap is the mean F's excess over that.\n");
    }
    if let Some(chance) = comparison.group_score_by_chance() {
        text += &format!("A random order has an S of {chance:.1}.\n");
    }
    if let Some(Bands { of_20, of_100 }) = comparison.bands_by_chance {
        text += &bands_of_noise(of_20, of_100);
    }

    for (measure, winners) in comparison.winners() {
        let tests = if let [only] = winners[..] { tests_of(only, measure, comparison) } else { String::new() };
        text += &format!("{}: {}.{tests}\n", praise(measure), winners.join(", "));
    }
    text
}

pub(crate) fn bands_of_noise(of_20: f64, of_100: f64) -> String {
    format!("In a good order of noise, 20 bands explain about {of_20:.2} of the variance, and 100 about {of_100:.2}.\n")
}

fn praise(measure: Measure) -> &'static str {
    match measure {
        Measure::PathLength => "Shortest mean F",
        Measure::GroupScore => "Highest mean S",
        Measure::GroupReach => "Highest mean reach",
        Measure::BandVariance20 => "Most variance in 20 bands",
        Measure::BandVariance100 => "Most variance in 100 bands",
        Measure::Seconds => "Fastest",
    }
}

fn tests_of(method: &str, measure: Measure, comparison: &Comparison) -> String {
    let mut rivals = Vec::new();
    for test in comparison.tests().iter().filter(|test| test.measure == measure.key()) {
        if test.method == method {
            rivals.push(format!("{} {:.4}", test.against, test.p_value));
        } else if test.against == method {
            rivals.push(format!("{} {:.4}", test.method, test.p_value));
        }
    }
    if rivals.is_empty() { String::new() } else { format!(" Wilcoxon p against {}.", rivals.join(", ")) }
}
