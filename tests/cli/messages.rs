//! Notes and warnings: their parts, their levels, and when they are shown.

use serde_json::{Value, json};

use crate::common::Lab;

fn message<'a>(report: &'a Value, code: &str) -> &'a Value {
    let found = report["messages"].as_array().unwrap().iter().find(|message| message["code"] == code);
    found.unwrap_or_else(|| panic!("there is no {code} in {}", report["messages"]))
}

fn said_on_failing(lab: &Lab, arguments: &str) -> String {
    String::from_utf8(lab.command(arguments).assert().failure().get_output().stderr.clone()).unwrap()
}

#[test]
fn a_message_has_all_its_names_and_the_settings_that_answer_it() {
    let lab = Lab::new();
    let genes = String::from_iter((0..16).map(|row| format!("g{},{row}.5,-{row}.25\n", row / 2)));
    let report = lab.write("m.csv", format!("gene,a,b\n{genes}")).report("inspect m.csv");

    let repeats = message(&report, "repeated-ids");
    assert_eq!((&repeats["level"], &repeats["settings"]), (&json!("warning"), &json!(["duplicates"])));
    assert_eq!(repeats["names"], json!(["g0", "g1", "g2", "g3", "g4", "g5", "g6", "g7"]));
    assert!(repeats["text"].as_str().unwrap().contains("g4 and 3 more); all are kept, unless --duplicates mean"));
    assert_eq!(repeats["parts"][1], json!({ "setting": "duplicates", "value": "mean" }));
    assert_eq!(report["warnings"], json!([repeats["text"]]));
}

#[test]
fn a_name_that_looks_like_a_flag_is_no_setting() {
    let report = Lab::new().write("m.csv", "gene,a,b\n--top,,\ng,1.5,-2\n").report("inspect m.csv");
    let empty = message(&report, "genes-without-values");
    assert_eq!((&empty["names"], &empty["settings"]), (&json!(["--top"]), &json!([])));
}

#[test]
fn what_leaves_no_doubt_is_a_note() {
    let lab = Lab::new();
    lab.write("sets.gmt", "early\tx\tYMR199W\tYPL256C\tYBR010W\tNOT_A_GENE\n");
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().write(0, 0, "The values are on the next sheet").unwrap();
    let values = book.add_worksheet().write_row(0, 0, ["gene", "a", "b"]).unwrap();
    values.write_column(1, 0, ["g1", "g2"]).unwrap().write_row_matrix(1, 1, [[0.5, -1.5], [2.5, -0.5]]).unwrap();
    lab.write("book.xlsx", book.save_to_buffer().unwrap());

    for (input, code) in [
        ("@tests/cases/reading/htseq_makenames.tsv", "counters-skipped"),
        ("@tests/cases/reading/columns_ratio_and_pval.csv", "columns-left-out"),
        ("@tests/cases/reading/long_table.csv", "long-table"),
        ("@tests/cases/reading/ordinary_maxquant.txt", "known-format"),
        ("book.xlsx", "sheet-chosen"),
        ("@datasets/cdc15.csv --groups sets.gmt", "listed-genes-not-in-the-matrix"),
        ("@datasets/cdc15.csv --genes sets.gmt", "listed-genes-not-in-the-matrix"),
    ] {
        let report = lab.report(&format!("inspect {input}"));
        let note = message(&report, code);
        assert_eq!(note["level"], "note", "{input}");
        assert!(!report["warnings"].as_array().unwrap().contains(&note["text"]), "{input}");
        assert!(lab.printed(&format!("inspect {input}")).contains(note["text"].as_str().unwrap()), "{input}");
    }

    let rival = book.add_worksheet().write_row(0, 0, ["gene", "c", "d"]).unwrap();
    rival.write_column(1, 0, ["g1", "g2"]).unwrap().write_row_matrix(1, 1, [[1.5, -1.0], [0.5, -2.5]]).unwrap();
    let report = lab.write("book.xlsx", book.save_to_buffer().unwrap()).report("inspect book.xlsx");
    assert_eq!(message(&report, "sheet-chosen")["level"], "warning");
}

#[test]
fn the_warnings_so_far_come_before_an_error() {
    let study = "@tests/cases/redraw/twelve.csv --sample-sheet @tests/cases/redraw/twelve-two-match.csv";
    for (flags, cause) in [("--test treatment", "replicates"), ("--sample-labels nothing", "no sample annotation")] {
        for command in ["order", "correlate", "heatmap --out f.png"] {
            let said = said_on_failing(&Lab::new(), &format!("{command} {study} {flags}"));
            let (before, error) = said.split_once("error: ").unwrap();
            assert!(before.contains("warning: 10 samples of the matrix not in"), "{command}: {said}");
            assert!(error.contains(cause), "{command}: {said}");
        }
    }
}

#[test]
fn a_test_without_hits_says_that_it_moved_the_earlier_result_aside() {
    let lab = Lab::new();
    let order = "order @tests/cases/pictures/cohort.csv --auto --sample-sheet @tests/cases/pictures/cohort-ages.csv";
    lab.report(&format!("{order} --test group=ctrl --dpi 40 --out r"));
    let said = said_on_failing(&lab, &format!("{order} --test group=ctrl --min-fold-change 90 --out r"));
    assert_eq!(said.matches("the earlier result was moved aside").count(), 1, "{said}");
    assert!(said.contains("order.tsv as order.earlier.tsv") && lab.path("r/order.earlier.tsv").is_file());
}

#[test]
#[cfg(unix)]
fn the_printed_flags_can_be_pasted_into_a_shell() {
    let lab = Lab::new();
    let genes = String::from_iter((0..30).map(|row| format!("GENE{row:011},ABC{row},{row}.5,-1,0.25\n")));
    let report =
        lab.write("m.csv", format!("id,Gene Symbol $HOME `x` it's,a,b,c\n{genes}")).report("inspect m.csv --auto");

    let words = format!("printf '%s\\n' {}", report["auto"].as_str().unwrap());
    let pasted = std::process::Command::new("sh").args(["-c", &words]).output().unwrap();
    assert_eq!(String::from_utf8(pasted.stdout).unwrap(), "--label-column\nGene Symbol $HOME `x` it's\n");

    lab.write("my steps.toml", "version = 1\n[score.a]\ninput.matrix = \"m.csv\"\norder = \"o.txt\"\n");
    lab.write("o.txt", "ENSG00000000001\nGENE00000000002\n");
    lab.command("run").args(["my steps.toml", "--out", "my out"]).assert().success();
    assert!(lab.read("my out/report.md").contains("geneorder run 'my steps.toml' --out 'my out'"));
}

#[test]
fn another_program_gets_an_error_in_parts() {
    let lab = Lab::new();
    for (flags, setting) in
        [("--min-samples 2", "min-samples"), ("--top many", "top"), ("--cluster-cols", "sample-tree")]
    {
        let said = said_on_failing(&lab, &format!("order m.csv {flags} --json-errors"));
        let failure: Value = serde_json::from_str(&said).unwrap();
        assert!(failure["parts"].as_array().unwrap().contains(&json!({ "setting": setting })), "{said}");
    }
}

#[test]
fn the_long_help_has_the_statistics_under_a_heading_of_their_own() {
    let help = Lab::new().printed("order --help");
    let (_, rest) = help.split_once("\nTesting for differences:\n").unwrap();
    let section = rest.split("\n\n").next().unwrap();
    let flags = Vec::from_iter(section.lines().filter_map(crate::common::flag_starting_at));
    let of_designs = ["--interaction", "--contrast", "--period", "--keep-absent"];
    assert_eq!(
        flags,
        [&of_designs[..], &["--markers", "--adjust-for", "--padj", "--min-fold-change", "--stars"]].concat()
    );
    assert!(!help.contains("--json-errors"));
}
