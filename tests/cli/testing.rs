//! Tests, controls and batches.

use serde_json::json;

use crate::common::{Lab, assert_warns};

const SHEET: &str = "sample,arm,donor,site\nm1,mock,1,a\nm2,mock,2,a\nm3,mock,3,b\nh1,heat,1,a\nh2,heat,2,a\nh3,heat,3,b\n\
                     c1,cold,1,a\nc2,cold,2,a\nc3,cold,3,b\n";
const LOGS: &str = "m.csv --values log --sample-sheet s.csv";

/// Each donor adds twice its number to every gene. Four genes change, by these amounts under heat and under cold.
const CHANGES: [(&str, f64, f64); 4] =
    [("hot", 3.0, 0.0), ("both", 2.0, 1.0), ("off", -4.0, 0.0), ("chill", 0.0, -1.5)];

fn lab() -> Lab {
    let mut text = "gene,m1,m2,m3,h1,h2,h3,c1,c2,c3\n".to_owned();
    for gene in 0..40 {
        let (id, heat, cold) =
            CHANGES.get(gene).map_or((format!("g{gene}"), 0.0, 0.0), |&(id, heat, cold)| (id.to_owned(), heat, cold));
        let value = |sample: usize| {
            // The noise sums to zero in each arm, so that the fold changes are exact.
            let noise =
                [-0.1, 0.0, 0.1][(sample + (1 + gene % 2) * (sample / 3)) % 3] * (1.0 + (gene % 5) as f64 / 4.0);
            format!("{:.3}", 6.0 + 2.0 * (sample % 3) as f64 + [0.0, heat, cold][sample / 3] + noise)
        };
        text += &format!("{id},{}\n", Vec::from_iter((0..9).map(value)).join(","));
    }
    let lab = Lab::new();
    lab.write("m.csv", text).write("s.csv", SHEET);
    lab
}

fn chosen(lab: &Lab, flags: &str) -> String {
    lab.report(&format!("order {LOGS} {flags} --method input --no-heatmap --out o"));
    lab.column("o/ordered.tsv", "gene").join(" ")
}

fn rounded(cells: Vec<String>) -> Vec<f64> {
    cells.iter().map(|cell| (cell.parse::<f64>().unwrap() * 1e6).round() / 1e6).collect()
}

#[test]
fn a_test_chooses_the_genes_that_differ_and_writes_all_results() {
    let lab = lab();
    let cases = [
        ("", "hot both off chill"),
        ("--min-fold-change 2.5", "hot off"),
        ("--top 1 --top-by fold-change", "off"),
        ("--top 2 --top-by p-value", "hot off"),
        ("--genes-in all", "both"),
        ("--genes chill,g9", "chill"),
        ("--samples arm=mock,cold", "both chill"),
    ];
    for (flags, genes) in cases {
        assert_eq!(chosen(&lab, format!("--test arm --adjust-for donor {flags}").trim()), genes, "{flags}");
        assert_eq!(lab.column("o/test.tsv", "gene").len(), 40);
    }

    chosen(&lab, "--test arm=HEAT --adjust-for donor");
    let header = "gene\tp_value\tadjusted_p\tlog2fc_mock\tp_value_mock\tadjusted_p_mock\tlog2fc_cold\tp_value_cold\tadjusted_p_cold\n";
    assert!(lab.read("o/test.tsv").starts_with(header));
    assert_eq!(rounded(lab.column("o/test.tsv", "log2fc_cold"))[..5], [-3.0, -1.0, 4.0, -1.5, 0.0]);
    assert!(lab.column("o/order.tsv", "status").contains(&"not-significant".to_owned()));
}

#[test]
fn the_control_is_the_first_level_unless_one_is_named() {
    let lab = lab();
    let cases = [
        ("arm", "mock"),
        ("arm --levels arm=cold", "cold"),
        ("site,arm", "a mock"),
        ("site,arm=heat", "a heat"),
        ("site=b,arm=cold", "b cold"),
        ("site,arm=b,heat", "b heat"),
        ("site,arm=b_cold", "b cold"),
    ];
    for (flags, control) in cases {
        assert_eq!(lab.report(&format!("inspect {LOGS} --test {flags}"))["test"]["control"], control, "{flags}");
    }
}

#[test]
fn a_bad_design_is_refused_before_anything_is_written() {
    let lab = lab();
    let cases = [
        ("--test arm,donor", 1, "there are no replicates"),
        ("--test arm --samples arm=heat", 1, "nothing to compare"),
        ("--test arm=warm", 1, "has no level \"warm\"\n  Choose from: mock, heat, cold"),
        ("--test arms", 1, "Choose from: arm, donor, site"),
        ("--test site --adjust-for donor", 1, "donor is confounded with site"),
        ("--test site --remove-batch donor", 1, "Leave donor out of --remove-batch"),
        ("--test arm --adjust-for donor --samples m1,m2,h1", 1, "leave no replicate"),
        ("--test arm --values intensity --log none", 1, "--test needs logged values"),
        ("--relative-to arm=mock --within arm", 1, "no arm has both"),
        ("--adjust-for donor", 2, "without --test"),
        ("--within donor", 2, "without --relative-to"),
        ("--test arm --padj 1 --stars", 2, "Add --average-by arm"),
        ("--test arm --padj 1 --stars --average-by arm --relative-to arm=heat", 2, "the same control"),
    ];
    for (flags, status, cause) in cases {
        let values = if flags.contains("--values") { "m.csv --sample-sheet s.csv" } else { LOGS };
        lab.assert_fails(&format!("order {values} {flags} --out o"), status, cause);
        assert!(!lab.path("o").exists(), "{flags}");
    }
}

#[test]
fn when_no_gene_passes_the_results_are_written_and_no_old_figure_is_left_in_their_place() {
    let lab = lab();
    lab.report(&format!("order {LOGS} --dpi 72 --out o"));
    // Without the pairing, the donors' differences drown the changes.
    lab.assert_fails(
        &format!("order {LOGS} --test arm --out o"),
        1,
        "no gene differs by arm with an adjusted P below 0.05; the best",
    );
    assert_eq!(lab.column("o/test.tsv", "gene").len(), 40);
    assert!(!lab.path("o/heatmap.png").exists() && lab.path("o/heatmap.earlier.png").exists());
}

#[test]
fn samples_without_a_level_or_a_control_are_left_out_and_named() {
    let lab = lab();
    lab.write("s.csv", SHEET.replace("m3,mock", "m3,NA"));
    let tested = lab.report(&format!("inspect {LOGS} --test arm"));
    assert_warns(&tested, "left out 1 sample with no arm (m3)");
    let paired = lab.report(&format!("inspect {LOGS} --relative-to arm=mock --within donor"));
    assert_warns(&paired, "to compare with (m3, h3, c3)");
    assert_eq!(json!([tested["samples"], paired["samples"]]), json!([8, 6]));
}

#[test]
fn changes_from_a_control_are_drawn_unscaled_around_zero() {
    let lab = lab();
    let report = lab.report(&format!(
        "order {LOGS} --auto --relative-to arm=mock --average-by arm --method input --export svg --out o"
    ));
    assert!(!report["auto"].as_str().unwrap().contains("--scale"));
    assert_eq!(rounded(lab.column("o/ordered.tsv", "heat"))[..4], [3.0, 2.0, -4.0, 0.0]);
    assert!(lab.read("o/caption.txt").contains("Colours show log fold change from mock"));

    chosen(&lab, "--relative-to arm=mock --within donor");
    assert_eq!(
        [rounded(lab.column("o/ordered.tsv", "m3"))[0], rounded(lab.column("o/ordered.tsv", "h3"))[0]],
        [0.0, 2.8]
    );
    chosen(&lab, "--relative-to h3");
    assert_eq!(rounded(lab.column("o/ordered.tsv", "m3"))[0], -2.8);
}

#[test]
fn ct_values_relative_to_a_control_are_minus_delta_delta_ct() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,u1,u2,t1,t2\nGAPDH,18,19,17,20\nIL6,30,31.5,24,27.5\n");
    lab.write("s.csv", "sample,arm\nu1,none\nu2,none\nt1,LPS\nt2,LPS\n");
    let flags = "--values ct --reference-genes GAPDH --relative-to arm=none --average-by arm --method input";
    lab.report(&format!("order m.csv --sample-sheet s.csv {flags} --dpi 72 --out o"));
    assert_eq!(lab.read("o/ordered.tsv"), "gene\tnone\tLPS\nGAPDH\t0\t0\nIL6\t0\t5\n");
    assert!(lab.read("o/caption.txt").contains("−ΔΔCt from none"));
}

#[test]
fn a_batch_is_removed_from_the_values_but_not_from_the_test() {
    let lab = lab();
    let report = lab
        .report(&format!("order {LOGS} --test arm --padj 1 --remove-batch donor --method input --no-heatmap --out o"));
    assert_warns(&report, "add --adjust-for donor");
    assert_warns(&report, "each donor has a single site");
    assert!(report["test"]["best_adjusted_p"].as_f64().unwrap() > 0.05);
    let [first, last] = ["h1", "h3"].map(|sample| rounded(lab.column("o/ordered.tsv", sample))[0]);
    assert_eq!([first, last], [11.0, 10.9]);
}

#[test]
fn a_tests_figure_has_stars_bars_and_blocks_and_is_redrawn_and_repeated_as_it_was() {
    let lab = lab();
    let flags = "--test arm --adjust-for donor --relative-to arm=mock --average-by arm --stars --split-genes direction \
                 --levels direction=down --annotate-genes log2fc_cold --export svg --dpi 72";
    lab.report(&format!("order {LOGS} --auto {flags} --out o"));
    assert_eq!(lab.column("o/order.tsv", "split")[..4], ["down", "down", "up", "up"]);
    assert_eq!(lab.texts("o/heatmap.svg").iter().filter(|text| text.starts_with('*')).count(), 5);
    let caption = lab.read("o/caption.txt");
    for words in
        ["chosen by a test on these same samples", "adjusted for donor", "Stars mark an adjusted P against mock"]
    {
        assert!(caption.contains(words), "{caption}");
    }

    lab.report("heatmap o --out again.svg");
    lab.report("run o/pipeline.toml --out repeated");
    assert!(
        lab.read("again.svg") == lab.read("o/heatmap.svg") && lab.read("repeated/heatmap.svg") == lab.read("again.svg")
    );
}

#[test]
fn stars_come_from_a_table_or_a_folder_that_has_a_p_value_for_each_fold_change() {
    let lab = Lab::new();
    let values = "g1,1.5,0.0001,-2,0.03\ng2,-0.5,0.2,0.1,NA\n";
    lab.write("named.csv", format!("gene,A_logFC,A_FDR,B_logFC,B_FDR\n{values}"))
        .write("in_turn.csv", format!("gene,logFC,FDR,logFC,FDR\n{values}"));
    lab.write("run/A.csv", "gene,logFC,FDR\ng1,1.5,0.0001\ng2,-0.5,0.2\n")
        .write("run/B.csv", "gene,logFC,FDR\ng2,0.1,NA\ng1,-2,0.03\n");
    for input in ["named.csv", "in_turn.csv", "run --measure logFC"] {
        for (samples, stars) in [("1,2", ["***", "*"]), ("2,1", ["*", "***"])] {
            lab.report(&format!("heatmap {input} --samples {samples} --stars --out f.svg"));
            assert_eq!(
                Vec::from_iter(lab.texts("f.svg").into_iter().filter(|text| text.starts_with('*'))),
                stars,
                "{input}"
            );
        }
    }
    lab.write("none.csv", "gene,a,b\ng1,1.5,-2\n").assert_fails(
        "heatmap none.csv --stars --out f.svg",
        1,
        "--stars needs P values",
    );
}

#[test]
fn names_that_show_replicates_give_conditions_where_there_is_no_sheet() {
    let lab = lab();
    let flags = "--values log --test condition --padj 1 --top 3 --top-by fold-change";
    let report = lab.report(&format!("order m.csv --auto {flags} --export svg --dpi 72 --out o"));
    assert_eq!(report["test"]["levels"], json!(["m", "h", "c"]));
    assert!(report["reading_notes"].to_string().contains("from the samples' names: m, h, c"));
    lab.report("heatmap o --out again.svg");
    assert!(lab.read("again.svg") == lab.read("o/heatmap.svg"));

    assert_eq!(lab.report(&format!("inspect m.csv {flags}"))["test"]["control"], "m");
    for flags in ["m.csv", &format!("{LOGS} --auto")] {
        assert!(lab.report(&format!("inspect {flags}"))["sample_annotations"]["condition"].is_null());
    }
}

#[test]
fn a_pipeline_file_gives_a_test_as_its_flag_is_written() {
    let lab = lab();
    let step =
        "input.matrix = 'm.csv'\ninput.sample-sheet = 's.csv'\noutput.no-heatmap = true\nprepare.values = 'log'\n";
    lab.write(
        "p.toml",
        format!("version = 1\n[order.main]\n{step}prepare.test = 'arm=cold'\nprepare.adjust-for = ['donor']\n"),
    );
    assert_eq!(lab.report("run p.toml --out o")["test"]["control"], "cold");
}
