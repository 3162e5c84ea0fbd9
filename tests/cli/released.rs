//! What was made with a release keeps working. The files are in `tests/released/`.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

use crate::common::{Lab, assert_near, flag_starting_at, number};

const RELEASES: [&str; 3] = ["cf389bd", "a78c9b1", "5e592ff"];
/// The result folders that these releases wrote.
const RESULTS: [&str; 4] = ["cf389bd/result", "a78c9b1/result", "5e592ff/result", "5e592ff/markers"];

/// The flags whose help names a default, and that default as released.
const DEFAULTS: [(&str, &str); 27] = [
    ("--colours", "auto"),
    ("--display-scale", "auto"),
    ("--distance", "euclidean"),
    ("--dpi", "300"),
    ("--duplicates", "keep"),
    ("--items", "800"),
    ("--log", "auto"),
    ("--method", "frag-lk"),
    ("--methods", "frag-lk frag-ga nnga fcga olo"),
    ("--min-samples", "1"),
    ("--missing", "row-mean"),
    ("--objective", "path"),
    ("--padj", "0.05"),
    ("--runs", "5"),
    ("--scale", "none"),
    ("--seed", "1"),
    ("--threads", "all cores"),
    ("--header", "guessed"),
    ("--delimiter", "guessed"),
    ("--decimal", "guessed"),
    ("--out", "geneorder-out"),
    ("--normalise", "none"),
    ("--top-by", "variance"),
    ("--genes-in", "any"),
    ("--header-rows", "guessed"),
    ("--long", "guessed"),
    ("--samples-in", "guessed"),
];

fn released(folder: &str, file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(folder).join(file)
}

fn released_text(folder: &str, file: &str) -> String {
    std::fs::read_to_string(released(folder, file)).unwrap()
}

fn released_report(result: &str) -> Value {
    serde_json::from_str(&released_text(result, "report.json")).unwrap()
}

/// The cells of each line of a table.
fn cells_of(table: &str) -> Vec<Vec<&str>> {
    table.lines().map(|line| line.split('\t').collect()).collect()
}

/// Keys at every depth. Of a list, the first entries are compared.
fn assert_has_keys(new: &Value, old: &Value, path: &str) {
    match old {
        Value::Object(entries) => {
            for (key, value) in entries {
                let found = new.get(key).unwrap_or_else(|| panic!("the report lacks {path}/{key}"));
                assert_has_keys(found, value, &format!("{path}/{key}"));
            }
        }
        Value::Array(entries) if !entries.is_empty() => assert_has_keys(&new[0], &entries[0], path),
        _ => {}
    }
}

/// What `--help` says of one flag, on one line.
fn help_of(flag: &str, help: &str) -> Option<String> {
    let mut lines = help.lines();
    let first = lines.find(|line| flag_starting_at(line) == Some(flag))?;

    let entry = std::iter::once(first).chain(lines.take_while(|line| flag_starting_at(line).is_none()));
    Some(entry.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" "))
}

fn assert_same_but_for_rounding(found: &Value, expected: &Value) {
    match expected {
        Value::Array(entries) => {
            assert_eq!(found.as_array().unwrap().len(), entries.len());
            for (at, entry) in entries.iter().enumerate() {
                assert_same_but_for_rounding(&found[at], entry);
            }
        }
        Value::Object(fields) => {
            // A later release may add keys.
            for (key, field) in fields {
                assert_same_but_for_rounding(&found[key], field);
            }
        }
        Value::Number(_) => assert_near(found, number(expected), 1e-12 * number(expected)),
        _ => assert_eq!(found, expected),
    }
}

#[test]
fn a_pipeline_with_every_kind_of_step_runs() {
    let lab = Lab::new();
    for file in ["study.toml", "matrix.csv", "groups.csv", "result/order.tsv"] {
        lab.write(&format!("released/cf389bd/{file}"), released_text("cf389bd", file));
    }
    // The pipeline names an instance of TSPLIB, which is not ours to ship. A rectangle of 3 by 4 stands in for it.
    let rectangle = "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 3 0\n4 0 4\n";
    lab.write("data/tsplib/gr24.tsp", rectangle);

    let report = lab.report("run released/cf389bd/study.toml --out out");

    assert_near(&report["steps"]["stored"]["path_length"], 150.912, 5e-4);
    assert_eq!(report["steps"]["small"]["length"], 14);
    for file in ["all/order.tsv", "again/figure.svg", "which/compare.tsv", "report.md"] {
        assert!(lab.path("out").join(file).is_file(), "{file}");
    }
}

#[test]
fn a_stored_run_repeats_with_its_keys_columns_and_settings() {
    for result in RESULTS {
        let lab = Lab::new();
        let report = lab.report(&format!("run @tests/released/{result}/pipeline.toml --out out"));
        let stored = released_report(result);

        assert_has_keys(&report, &stored, "");
        for (section, settings) in stored["settings"].as_object().unwrap() {
            for (key, value) in settings.as_object().unwrap() {
                let is_a_path = ["matrix", "groups", "sample-sheet", "gene-table"].contains(&key.as_str());
                assert!(is_a_path || report["settings"][section][key] == *value, "{result}: {section}.{key}");
            }
        }
        let stored_order = released_text(result, "order.tsv");
        assert!(lab.read("out/order.tsv").starts_with(stored_order.lines().next().unwrap()), "{result}");
        assert!(!report["warnings"].to_string().contains("has changed"), "{result}");
    }
}

#[test]
fn a_repeated_run_finds_the_stored_p_values_and_markers() {
    for (result, table) in [("5e592ff/result", "test.tsv"), ("5e592ff/markers", "markers.tsv")] {
        let lab = Lab::new();
        lab.report(&format!("run @tests/released/{result}/pipeline.toml --out out"));
        let (stored, found) = (released_text(result, table), lab.read(&format!("out/{table}")));
        assert_eq!(found.lines().count(), stored.lines().count(), "{table}");

        for (stored_line, found_line) in cells_of(&stored).iter().zip(cells_of(&found)) {
            // A later release may add columns at the end.
            for (at, &stored_cell) in stored_line.iter().enumerate() {
                match stored_cell.parse::<f64>() {
                    // These cells are natural logs, whose differences that release gave as log2 fold changes.
                    Ok(value) if (table, at) == ("markers.tsv", 3) => {
                        assert!(found_line[at].parse::<f64>().unwrap() / value > 1.44, "{found_line:?}");
                    }
                    Ok(value) => assert_near(&found_line[at].parse().unwrap(), value, 1e-9 * value.abs()),
                    Err(_) => assert_eq!(found_line[at], stored_cell, "{table}"),
                }
            }
        }
    }
}

#[test]
fn stored_orders_keep_their_scores() {
    let cases = [
        ("cf389bd", "matrix.csv", "order.tsv", 150.912, 40),
        ("cf389bd", "matrix.csv", "ordered.cdt", 150.912, 40),
        ("a78c9b1", "counts.csv", "order.tsv", 251.596, 37),
        ("5e592ff", "counts.csv", "order.tsv", 130.844, 17),
    ];
    for (release, matrix, order, path_length, group_score) in cases {
        let folder = format!("@tests/released/{release}");
        let arguments = format!("score {folder}/{matrix} --groups {folder}/groups.csv --order {folder}/result/{order}");
        let report = Lab::new().report(&arguments);

        assert_near(&report["path_length"], path_length, 5e-4);
        assert_eq!(report["group_score"], group_score, "{release}: {order}");
    }
}

#[test]
fn a_stored_result_is_redrawn_in_its_order_and_with_its_modules() {
    for result in RESULTS {
        let stored = released_report(result);
        let report = Lab::new().report(&format!("heatmap @tests/released/{result} --out again.png"));

        assert_near(&report["path_length"], number(&stored["path_length"]), 1e-9);
        assert_same_but_for_rounding(&report["modules"], &stored["modules"]);
    }
}

#[test]
fn stored_markers_are_redrawn_as_dots_with_their_genes_in_order() {
    let lab = Lab::new();
    let report = lab.report("heatmap @tests/released/5e592ff/markers --out again.svg");

    let stored_table = released_text("5e592ff/markers", "ordered.tsv");
    let stored_genes: Vec<&str> = cells_of(&stored_table).iter().skip(1).map(|line| line[0]).collect();
    let mut drawn_genes = lab.texts("again.svg");
    drawn_genes.retain(|text| stored_genes.contains(&text.as_str()));
    assert_eq!(drawn_genes, stored_genes);
    assert!(report["caption"].as_str().unwrap().contains("dot"), "{}", report["caption"]);
}

#[test]
fn a_redraw_has_the_stored_tree_and_the_chosen_colours() {
    let lab = Lab::new();
    let report = lab.report("heatmap @tests/released/a78c9b1/result --out again.svg");
    lab.report("heatmap @tests/released/a78c9b1/result --sort-samples genotype --out treeless.svg");

    let figure = lab.read("again.svg");
    assert!(figure.contains("#008080") && figure.contains("#d95f02"));
    assert!(report["caption"].as_str().unwrap().contains("optimal leaf ordering"));
    assert!(figure.matches("<path").count() > lab.read("treeless.svg").matches("<path").count());

    let stored_table = released_text("a78c9b1", "result/ordered.tsv");
    let stored_samples: Vec<&str> = stored_table.lines().next().unwrap().split('\t').skip(1).collect();
    let mut drawn_samples = lab.texts("again.svg");
    drawn_samples.retain(|text| stored_samples.contains(&text.as_str()));
    assert_eq!(drawn_samples, stored_samples);
}

#[test]
fn every_flag_is_accepted_with_its_default() {
    let lab = Lab::new();
    let listings = RELEASES.map(|release| released_text(release, "flags.txt"));
    for line in listings.iter().flat_map(|listing| listing.lines()) {
        let (command, flags) = line.split_once(':').unwrap();
        let help = lab.printed(&format!("{command} --help"));
        for flag in flags.split_whitespace() {
            let entry = help_of(flag, &help).unwrap_or_else(|| panic!("`{command}` has lost {flag}"));
            let default = match (command, flag) {
                ("heatmap" | "tsp", "--out") => None,
                ("correlate", "--out") => Some("geneorder-correlation"),
                ("correlate", "--of") => Some("samples"),
                _ => DEFAULTS.iter().find(|(name, _)| *name == flag).map(|(_, default)| *default),
            };
            if let Some(default) = default {
                assert!(entry.contains(&format!("[default: {default}]")), "{command} {flag}: {entry}");
            }
        }
    }
}

#[test]
fn the_settings_of_a_plain_run_are_the_released_ones() {
    let stored = released_report("cf389bd/result");
    let mut expected = stored["settings"].clone();
    // The stored run differs from a plain one in just these.
    expected["input"]["matrix"] = json!("m.csv");
    expected["input"]["groups"] = Value::Null;
    expected["prepare"]["scale"] = json!("none");
    expected["search"]["objective"] = json!("path");
    expected["output"]["modules"] = Value::Null;
    expected["output"]["order-samples"] = json!(false);
    expected["output"]["export"] = json!([]);

    let report = Lab::new().write("m.csv", released_text("cf389bd", "matrix.csv")).report("order m.csv --no-heatmap");

    for (section, settings) in expected.as_object().unwrap() {
        for (key, value) in settings.as_object().unwrap() {
            assert_eq!(report["settings"][section][key], *value, "{section}.{key}");
        }
    }
    assert_eq!(report["parameters"], stored["parameters"]);
}

/// The library that these tests were built with.
fn library() -> PathBuf {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["test", "--no-run", "--test", "cli", "--message-format=json"]).current_dir(env!("CARGO_MANIFEST_DIR"));
    let messages = String::from_utf8(cargo.output().unwrap().stdout).unwrap();

    for line in messages.lines() {
        let message: Value = serde_json::from_str(line).unwrap();
        if message["target"]["name"] == "geneorder" && message["target"]["kind"] == json!(["lib"]) {
            return message["filenames"][0].as_str().unwrap().into();
        }
    }
    panic!("cargo built no library")
}

#[test]
fn a_program_written_against_a_release_compiles_and_passes() {
    let lab = Lab::new();
    let library = library();
    for release in RELEASES {
        let mut rustc = Command::new("rustc");
        rustc.arg("--edition=2024").arg(released(release, "program.rs")).arg("-o").arg(lab.path(release));
        rustc.arg(format!("--extern=geneorder={}", library.display()));
        rustc.arg("-L").arg(library.parent().unwrap());
        assert_cmd::Command::from_std(rustc).assert().success();

        let mut program = assert_cmd::Command::new(lab.path(release));
        program.arg(lab.path("out")).current_dir(released(release, "")).assert().success();
    }
    assert!(lab.path("out/heatmap.svg").is_file());
}

#[test]
fn a_frozen_result_of_the_first_format_opens_without_its_inputs() {
    for folder in ["tested", "pooled"] {
        let (lab, folder) = (Lab::new(), format!("tests/frozen/format-1/{folder}"));
        let stored =
            |name: &str| std::fs::read_to_string(format!("{}/{folder}/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let report = lab.report(&format!("heatmap @{folder} --out again.svg"));
        lab.report(&format!("heatmap @{folder} --out again.tsv"));

        let as_it_was: Value = serde_json::from_str(&stored("report.json")).unwrap();
        assert_eq!(lab.read("again.tsv"), stored("drawn.tsv"));
        for (key, value) in as_it_was["test"].as_object().into_iter().flatten() {
            assert_eq!(&report["test"][key], value, "{key}");
        }
        assert_same_but_for_rounding(&report["modules"], &as_it_was["modules"]);
    }
}
