//! Tables that have their samples in rows.

use serde_json::{Value, json};

use crate::common::{Lab, assert_warns};

/// A table whose names and values say nothing of its orientation.
const BLIND: &str = ",ab,cd,ef\ngh,0.5,-1,0.25\nij,-1.5,2,0\nkl,1,-0.5,-2\nmn,0,0.75,1.5\n";

/// Eight patients in rows, with two properties before six proteins and two after them.
fn patients() -> String {
    let mut text = "patient,Age,arm,IL6,CXCL10,MAX,TPM1,CPM,ADA,Plate,response\n".to_owned();
    for patient in 0..8 {
        let level =
            |protein: usize| format!("{}.{}", 2 * protein + (patient * protein) % 2, 11 + patient * 7 + protein);
        let levels = Vec::from_iter((0..6).map(level)).join(",");
        let (age, response) = (41 + 3 * patient, ["yes", "no", "NA"][patient % 3]);
        text += &format!("p{patient},{age},{},{levels},{},{response}\n", patient % 2, 1 + patient / 4);
    }
    text
}

fn sides(report: &Value) -> Value {
    json!([report["samples_in"], report["genes_read"], report["samples"]])
}

#[test]
fn a_table_is_turned_and_its_properties_annotate_the_samples() {
    let lab = Lab::new();
    lab.write("m.csv", patients());
    for flags in ["", " --samples-in rows", " --transpose"] {
        let report = lab.report(&format!("inspect m.csv{flags}"));
        assert_eq!(report["gene_ids"], json!(["IL6", "CXCL10", "MAX", "TPM1", "CPM", "ADA"]));
        let annotations = report["sample_annotations"].as_object().unwrap();
        assert_eq!(Vec::from_iter(annotations.keys()), ["Age", "arm", "Plate", "response"]);
        assert_eq!(annotations["response"][2], "");
        assert_eq!(report["warnings"].to_string().contains("the rows are read as the samples"), flags.is_empty());
    }
}

#[test]
fn the_flags_overrule_every_guess() {
    let lab = Lab::new();
    lab.write("m.csv", patients() + "LOD,,,0.1,0.3,0.2,0.1,0.4,0.2,,\n");
    assert_eq!(sides(&lab.report("inspect m.csv")), json!(["rows", 6, 8]));
    assert_eq!(sides(&lab.report("inspect m.csv --sample-columns Age,LOD")), json!(["rows", 7, 9]));
    assert_eq!(sides(&lab.report("inspect m.csv --annotation-columns ADA,p3")), json!(["rows", 5, 7]));
    assert_eq!(lab.report("inspect m.csv --samples-in columns")["gene_ids"][0], "p0");
    lab.assert_fails("inspect m.csv --sample-columns p9", 1, "no column or row \"p9\"");
    lab.assert_fails("inspect m.csv --transpose --samples-in columns", 2, "contradict");
}

#[test]
fn a_side_file_decides_where_the_table_does_not() {
    let lab = Lab::new();
    lab.write("m.csv", BLIND).write("rows.csv", "id,kind\ngh,x\nij,x\nkl,y\nmn,y\n").write("genes.txt", "ab\nef\n");
    lab.write("groups.csv", "gene,set\nab,x\ncd,y\n").write("columns.csv", "id,kind\nab,x\ncd,x\nef,y\n");

    for flags in ["--sample-sheet rows.csv", "--genes genes.txt", "--genes ab,cd", "--groups groups.csv"] {
        assert_eq!(sides(&lab.report(&format!("inspect m.csv {flags}"))), json!(["rows", 3, 4]), "{flags}");
    }
    for flags in ["", " --sample-sheet columns.csv", " --genes gh,kl"] {
        assert_eq!(sides(&lab.report(&format!("inspect m.csv{flags}"))), json!(["columns", 4, 3]), "{flags}");
    }
}

#[test]
fn weak_clues_give_a_warning_and_leave_the_table_as_it_stands() {
    let report = Lab::new().write("m.csv", format!("sample{BLIND}")).report("inspect m.csv");
    assert_eq!(report["samples_in"], "columns");
    assert_warns(&report, "if the rows are the samples, give --samples-in rows");
}

#[test]
fn a_stray_word_in_a_gene_is_an_error_at_its_place_in_the_file() {
    let lab = Lab::new();
    lab.write("m.csv", patients().replace("4.27", "low"));
    lab.assert_fails("inspect m.csv", 1, "line 4: \"low\" in column 6 (MAX)");
}

#[test]
fn a_redraw_reads_the_table_the_same_way_round() {
    let lab = Lab::new();
    lab.write("m.csv", BLIND).report("order m.csv --genes ab,cd --no-heatmap --out r");
    assert_eq!(sides(&lab.report("heatmap r --genes ab --out again.svg")), json!(["rows", 3, 4]));

    // Earlier releases turned a table only on request, and then took every column of numbers for a gene.
    lab.write("p.csv", patients());
    for (flags, stored_flags, genes) in
        [("--samples-in columns", "\"samples-in\"", 8), ("--transpose --sample-columns Age", "\"Age\"", 7)]
    {
        lab.report(&format!("order p.csv {flags} --no-heatmap --out earlier"));
        let mut report: Value = serde_json::from_str(&lab.read("earlier/report.json")).unwrap();
        assert!(report["settings"]["input"].to_string().contains(stored_flags));
        (report["samples_in"], report["fingerprint"]) = (Value::Null, Value::Null);
        report["settings"]["input"].as_object_mut().unwrap().retain(|key, _| !key.starts_with("sample"));
        lab.write("earlier/report.json", report.to_string());
        assert_eq!(lab.report("heatmap earlier --out earlier.svg")["genes_ordered"], genes);
    }
}
