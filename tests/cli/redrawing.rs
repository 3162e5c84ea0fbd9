//! `heatmap FOLDER`, and the tables of a result.

use crate::common::{Lab, assert_warns, number};

fn lab() -> Lab {
    let lab = Lab::new();
    let shipped = |name: &str| std::fs::read(format!("{}/datasets/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    lab.write("study/m.csv", shipped("cdc15.csv")).write("study/phases.csv", shipped("phases.csv"));
    lab
}

#[test]
fn a_result_is_redrawn_exactly_even_after_it_has_moved() {
    let settings = [
        "--auto --modules 3 --order-samples --title Cycle --colours viridis",
        "--method olo --linkage average --order-samples --distance pearson --samples 2-20",
        "--scale centre --sample-tree --limits 2",
    ];
    for flags in settings {
        let lab = lab();
        lab.report(&format!(
            "order study/m.csv --groups study/phases.csv --top 90 {flags} --export svg --dpi 72 --out study/r"
        ));
        std::fs::rename(lab.path("study"), lab.path("moved")).unwrap();

        lab.report("heatmap moved/r --out again.svg");
        assert!(lab.read("again.svg") == lab.read("moved/r/heatmap.svg"), "{flags}");
    }
}

#[test]
fn flags_change_only_what_they_say_even_back_to_a_default() {
    let lab = lab();
    let order = "order study/m.csv --top 40 --method olo --sample-tree --title Cycle --export svg --dpi 72";
    lab.report(&format!("{order} --colours viridis --out first"));
    lab.report(&format!("{order} --mark YMR199W --out wanted"));

    lab.report("heatmap first --colours auto --mark YMR199W --out again.svg");
    assert!(lab.read("again.svg") == lab.read("wanted/heatmap.svg"));
    let rescaled = lab.report("heatmap first --scale z --out again.svg");
    assert!(rescaled["warnings"].to_string().contains("do not hold under --scale"));
}

#[test]
fn a_pipeline_redraws_a_step_again_when_that_has_changed() {
    let lab = lab();
    for top in [20, 30] {
        let order =
            format!("[order.a]\ninput.matrix = \"study/m.csv\"\nprepare.top = {top}\noutput.no-heatmap = true\n");
        let heatmap = "[heatmap.b]\ninput.matrix = \"{out}/a\"\nfigure.title = \"Again\"\nfile = \"b.svg\"\n";
        lab.write("p.toml", format!("version = 1\n{order}{heatmap}")).report("run p.toml --out steps");

        let figure = lab.read("steps/b/b.svg");
        assert!(figure.contains(">Again<") && figure.matches(">Y").count() == top);
    }
}

#[test]
fn a_view_needs_no_input_and_a_new_analysis_refuses_one_that_has_changed() {
    let lab = lab();
    lab.report("order study/m.csv --top 20 --export svg --dpi 40 --out r");
    lab.write("study/m.csv", lab.read("study/m.csv").replacen("0.", "1.", 1));
    lab.assert_fails("heatmap r --scale z --out again.png", 1, "has changed since the result was made");

    std::fs::remove_file(lab.path("study/m.csv")).unwrap();
    lab.assert_fails("heatmap r --scale z --out again.png", 1, "is not there");
    assert_eq!(
        lab.report("heatmap r --out again.svg")["warnings"],
        lab.report("heatmap r --out again.tsv")["warnings"]
    );
    assert!(lab.read("again.svg") == lab.read("r/heatmap.svg") && lab.read("again.tsv") == lab.read("r/drawn.tsv"));
    lab.write("r/report.json", "{}").assert_fails("heatmap r --out again.png", 1, "no report of an order");
}

#[test]
fn a_frozen_file_that_is_damaged_or_of_another_result_is_never_drawn() {
    let lab = lab();
    lab.report("order study/m.csv --top 20 --method olo --export svg --dpi 40 --out r");
    lab.report("order study/m.csv --top 30 --no-heatmap --out other");
    let bytes = |folder: &str| std::fs::read(lab.path(folder).join("result.geneorder")).unwrap();
    let mut flipped = bytes("r");
    let among_the_values = flipped.len() - 500;
    flipped[among_the_values] ^= 1;

    for content in [bytes("r")[..900].to_vec(), flipped, bytes("other")] {
        let report = lab.write("r/result.geneorder", content).report("heatmap r --out again.svg");
        assert_warns(&report, "so the analysis is repeated from its inputs");
        assert!(lab.read("again.svg") == lab.read("r/heatmap.svg"));
    }
}

#[test]
fn an_order_that_was_edited_by_hand_is_drawn_and_no_longer_credited_to_the_search() {
    let lab = lab();
    lab.report("order study/m.csv --top 20 --method olo --no-heatmap --out r");
    let table = lab.read("r/order.tsv");
    let mut lines = Vec::from_iter(table.lines());
    lines.swap(1, 15);
    let report = lab.write("r/order.tsv", lines.join("\n")).report("heatmap r --out again.svg");
    lab.report("heatmap r --out again.tsv");

    assert_eq!(lab.column("again.tsv", "gene"), lab.column("r/order.tsv", "gene")[..20]);
    assert!(!report["caption"].as_str().unwrap().contains("leaf ordering"));
    assert_warns(&report, "trees are not drawn");
}

#[test]
fn the_drawn_values_never_replace_a_table_of_the_result() {
    let lab = lab();
    lab.report("order study/m.csv --top 20 --no-heatmap --out r");
    assert!(!lab.path("r/drawn.tsv").exists());
    for table in ["r/order.tsv", "r/ordered.tsv"] {
        lab.assert_fails(&format!("heatmap r --out {table}"), 1, "never overwritten");
    }
}

#[test]
fn the_enrichment_table_has_what_the_report_has_and_the_methods_no_inner_parameter() {
    let lab = lab();
    let report = lab.report("order study/m.csv --groups study/phases.csv --top 200 --modules 4 --no-heatmap --out r");
    let modules = report["modules"].as_array().unwrap();
    let enriched: Vec<_> = modules.iter().flat_map(|module| module["enriched_groups"].as_array().unwrap()).collect();

    let table = lab.read("r/enrichment.tsv");
    assert!(!enriched.is_empty() && table.lines().count() == enriched.len() + 1);
    for (line, found) in table.lines().skip(1).zip(enriched) {
        let cells: Vec<&str> = line.split('\t').collect();
        assert!(found["group"] == cells[1] && cells[7].parse() == Ok(number(&found["adjusted_p_value"])));
    }
    assert!(lab.read("r/methods.txt").contains("seed 1") && !lab.read("r/methods.txt").contains("population"));
}

#[test]
fn a_redraw_follows_samples_of_one_name_by_their_place() {
    let lab = lab();
    let table = lab.read("study/m.csv");
    lab.write("m.csv", format!("gene{}\n{}", ",early,late".repeat(12), table.split_once('\n').unwrap().1));
    lab.report("order m.csv --top 60 --sample-tree --export svg --dpi 72 --out r");
    lab.report("heatmap r --out again.svg");
    assert!(lab.read("again.svg") == lab.read("r/heatmap.svg"));

    // Earlier releases did not record the places.
    lab.write(
        "r/report.json",
        lab.read("r/report.json").replace("sample_order", "unknown").replace("fingerprint", "lacking"),
    );
    lab.report("heatmap r --out earlier.svg");
    assert!(lab.read("earlier.svg") == lab.read("r/heatmap.svg"));
}
