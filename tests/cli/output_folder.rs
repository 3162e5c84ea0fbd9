//! Nothing in an output folder is lost, or left stale in silence.

use crate::SMALL;
use crate::common::{Lab, assert_warns};

const COMPARE: &str = "compare m.csv --methods olo,input --runs 1";
const NO_ROOM: &str = "--width 20 --height 20 --font-size 40";

fn lab() -> Lab {
    let lab = Lab::new();
    lab.write("m.csv", SMALL);
    lab
}

#[test]
fn a_second_run_replaces_its_own_files_in_silence_and_names_stale_ones() {
    let lab = lab();
    let first = lab.report("order m.csv --out o");
    assert_eq!(lab.write("o/notes.txt", "mine").report("order m.csv --out o")["warnings"], first["warnings"]);

    assert_warns(
        &lab.report("order m.csv --out o --no-heatmap"),
        "this order: caption.txt, drawn.tsv, heatmap.pdf, heatmap.png\"",
    );
    assert_eq!(lab.read("o/notes.txt"), "mine");
    lab.report(&format!("{COMPARE} --out c"));
    assert_warns(&lab.report(&format!("{COMPARE} --no-heatmap --out c")), "this one: heatmaps.pdf, heatmaps.png\"");
}

#[test]
fn another_commands_files_are_kept_and_the_order_can_still_be_redrawn() {
    let lab = lab();
    for _ in 0..2 {
        lab.report("order m.csv --export svg --out o");
        let of_the_order = lab.read("o/report.json");
        assert_warns(&lab.report(&format!("{COMPARE} --out o")), "kept report.json as report.order.json");
        assert_eq!(lab.read("o/report.order.json"), of_the_order);
    }

    lab.report("heatmap o --out again.svg");
    assert_eq!(lab.read("again.svg"), lab.read("o/heatmap.svg"));
    assert_warns(&lab.report("correlate m.csv --out o"), "kept heatmap.png as heatmap.order.png");
}

#[test]
fn a_file_that_the_user_wrote_or_changed_is_kept() {
    let lab = lab();
    assert_warns(&lab.write("report.json", "{}").report("order m.csv --out ."), "as report.earlier.json");
    for (text, kept) in [("polished", "methods.earlier.txt"), ("polished again", "methods.earlier-2.txt")] {
        assert_warns(&lab.write("methods.txt", text).report("order m.csv --out ."), kept);
        assert_eq!(lab.read(kept), text);
    }
    assert_eq!(lab.read("report.earlier.json"), "{}");
}

#[test]
fn a_hand_written_pipeline_stays_where_it_is() {
    let lab = lab();
    let mine = "version = 1\n[order.mine]\ninput.matrix = 'other.csv'\n";
    lab.write("pipeline.toml", mine).write("other.csv", "gene,a\nx,1\n");
    for _ in 0..2 {
        assert_warns(&lab.report("order m.csv --out ."), "pipeline.order.toml repeats this run");
        assert_eq!(lab.read("pipeline.toml"), mine);
    }
    assert_eq!(lab.report("run pipeline.order.toml --out again")["genes_read"], 5);
    assert_eq!(lab.report("heatmap . --out again.svg")["genes_read"], 5);
}

#[test]
fn a_folder_from_before_the_ledger_is_known_by_its_report() {
    let lab = lab();
    let first = lab.report("order m.csv --no-heatmap --out o");
    std::fs::remove_file(lab.path("o/.geneorder.json")).unwrap();
    assert_eq!(lab.report("order m.csv --no-heatmap --out o")["warnings"], first["warnings"]);
}

#[test]
fn a_figure_that_cannot_be_drawn_costs_no_table_and_leaves_no_old_figure_in_its_place() {
    let lab = lab();
    for (command, table) in [("order", "order.tsv"), ("correlate", "correlation.tsv")] {
        lab.report(&format!("{command} m.csv --out {command}"));
        std::fs::remove_file(lab.path(command).join(table)).unwrap();
        lab.assert_fails(&format!("{command} m.csv {NO_ROOM} --out {command}"), 1, "written, but no new figure");

        let exists = |name: &str| lab.path(command).join(name).exists();
        assert!(exists(table) && !exists("heatmap.png") && exists("heatmap.earlier.png"), "{command}");
    }
    assert_warns(&lab.report(&format!("{COMPARE} {NO_ROOM} --out c")), "heatmaps.png and .pdf were not drawn");
    assert!(lab.path("c/compare.tsv").exists());
}

#[test]
fn a_typo_in_a_figure_flag_leaves_the_folder_as_it_was() {
    let lab = lab();
    lab.report("order m.csv --out o");
    let order = lab.read("o/order.tsv");
    for flag in ["--annotate", "--annotate-genes", "--sample-labels", "--time-column"] {
        lab.assert_fails(&format!("order m.csv --top 2 {flag} typo --out o"), 1, "typo");
        assert!(lab.read("o/order.tsv") == order && lab.path("o/heatmap.png").exists());
    }
}

#[test]
fn what_came_through_standard_input_is_not_overwritten() {
    let lab = lab();
    lab.report("order m.csv --no-heatmap --out o");
    let matrix = lab.read("o/ordered.tsv");

    let mut redirected = lab.process("order - --top 2 --out o");
    let redirected = redirected.stdin(std::fs::File::open(lab.path("o/ordered.tsv")).unwrap()).output().unwrap();
    let piped = lab.command("order - --top 2 --out o").write_stdin(matrix.clone()).output().unwrap();
    for output in [redirected, piped] {
        assert!(String::from_utf8_lossy(&output.stderr).contains("ordered.tsv: this is an input"));
    }
    assert_eq!(lab.read("o/ordered.tsv"), matrix);
}

const TWO_STEPS: &str = "version = 1\n[order.first]\ninput.matrix = 'm.csv'\noutput.no-heatmap = true\n\
                         [order.second]\noutput.no-heatmap = true\ninput.matrix = ";

#[test]
fn a_step_whose_files_were_emptied_or_replaced_is_run_again() {
    let lab = lab();
    lab.write("p.toml", format!("{TWO_STEPS}'m.csv'")).report("run p.toml --out o");
    let order = lab.read("o/first/order.tsv");
    assert_eq!(lab.report("run p.toml --out o")["steps_reused"], 2);

    assert_eq!(lab.write("o/first/order.tsv", "").report("run p.toml --out o")["steps_reused"], 1);
    lab.report("order m.csv --top 2 --no-heatmap --out o/first");
    assert_eq!(lab.report("run p.toml --out o")["steps_reused"], 1);
    assert_eq!(lab.read("o/first/order.tsv"), order);
}

#[test]
fn a_step_spares_another_steps_input_but_may_make_one() {
    let lab = lab();
    lab.write("p.toml", format!("{TWO_STEPS}'o/first/ordered.tsv'")).write("o/first/ordered.tsv", SMALL);
    lab.assert_fails("run p.toml --out o", 1, "ordered.tsv: step \"first\": this is an input");
    assert_eq!(lab.read("o/first/ordered.tsv"), SMALL);

    for path in ["o/first/ordered.tsv", "{out}/first/ordered.tsv"] {
        std::fs::remove_dir_all(lab.path("o")).unwrap();
        lab.write("p.toml", format!("{TWO_STEPS}'{path}'")).report("run p.toml --out o");
        lab.report("run p.toml --fresh --out o");
    }
}

#[test]
fn a_repeat_tells_of_a_changed_input_also_from_a_file_without_checksums() {
    let lab = lab();
    lab.report("order m.csv --no-heatmap --out o");
    let with_checksums = lab.read("o/pipeline.toml");
    for pipeline in [&with_checksums[..], with_checksums.split("[checksums]").next().unwrap()] {
        lab.write("o/pipeline.toml", pipeline).write("m.csv", SMALL);
        assert!(!lab.report("run o/pipeline.toml --out p")["warnings"].to_string().contains("has changed"));
        lab.write("m.csv", SMALL.replace("12", "13"));
        assert_warns(&lab.report("run o/pipeline.toml --out p"), "m.csv has changed since");
    }
}

#[test]
fn a_moved_pipeline_says_what_its_paths_are_relative_to() {
    let lab = lab();
    lab.report("order m.csv --no-heatmap --out o");
    lab.write("deep/er/p.toml", lab.read("o/pipeline.toml"));
    lab.assert_fails("run deep/er/p.toml", 1, "cannot open ../m.csv: paths are relative to the pipeline file's folder");
}

#[cfg(target_os = "linux")]
#[test]
fn a_pipeline_that_was_written_from_pipes_can_be_run() {
    let lab = lab();
    let script = "\"$0\" order <(cat m.csv) --groups <(cat g.csv) --no-heatmap --out o";
    let mut shell = assert_cmd::Command::new("bash");
    lab.write("g.csv", "g1,x\ng3,x\n");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_geneorder")]).current_dir(lab.path("")).assert().success();
    assert!(!lab.read("o/pipeline.toml").contains("/dev/fd") && lab.read("o/report.json").contains("piped-input-2"));

    lab.write("o/piped-input-2", lab.read("g.csv"));
    lab.command("run o/pipeline.toml --out p").write_stdin(SMALL).assert().success();
    assert_eq!(lab.read("p/order.tsv"), lab.read("o/order.tsv"));
}

#[test]
fn a_pipeline_keeps_a_figure_that_the_user_edited_and_replaces_its_own() {
    let lab = lab();
    lab.write("p.toml", "version = 1\n[heatmap.paper]\ninput.matrix = 'm.csv'\nfile = 'figure.svg'\n");
    lab.report("run p.toml --out o");
    let drawn = lab.read("o/paper/figure.svg");

    // Earlier releases kept no ledger in such a step's folder.
    std::fs::remove_file(lab.path("o/paper/.geneorder.json")).unwrap();
    assert!(!lab.report("run p.toml --out o --fresh")["warnings"].to_string().contains("kept"));

    lab.write("o/paper/figure.svg", "retouched");
    assert_warns(&lab.report("run p.toml --out o"), "kept figure.svg as figure.earlier.svg");
    assert_eq!([lab.read("o/paper/figure.earlier.svg"), lab.read("o/paper/figure.svg")], ["retouched", &drawn]);
}

#[test]
fn runs_at_the_same_time_lose_no_file_of_the_users() {
    let lab = lab();
    for attempt in 0..15 {
        lab.write(&format!("o{attempt}/methods.txt"), "mine");
        let start = |_| {
            let mut process = lab.process(&format!("order m.csv --no-heatmap --out o{attempt}"));
            process.stdout(std::process::Stdio::null()).stderr(std::process::Stdio::null()).spawn().unwrap()
        };
        for mut run in Vec::from_iter((0..3).map(start)) {
            assert!(run.wait().unwrap().success());
        }
        assert_eq!(lab.read(&format!("o{attempt}/methods.earlier.txt")), "mine");
        assert!(!lab.path(&format!("o{attempt}/methods.earlier-2.txt")).exists());
    }
}

#[test]
fn a_control_character_in_a_name_reaches_no_prose_and_breaks_no_table() {
    let lab = Lab::new();
    lab.write("run/a\rb.txt", "g1\t1.5\ng2\t-2\n").write("run/c.txt", "g1\t2.5\ng2\t-3\n");
    lab.write("sheet.csv", "sample,stage\u{1b}[31m\nc,late\n");
    lab.report("order run --sample-sheet sheet.csv --sort-samples 1 --annotate 1 --out o");
    assert!(lab.read("o/ordered.tsv").starts_with("gene\tc\t\"a\rb\"\n"));
    assert!(lab.read("o/caption.txt").contains("stage\\u{1b}[31m"));
    assert!(!(lab.read("o/caption.txt") + &lab.read("o/methods.txt")).contains('\u{1b}'));
}

#[test]
fn a_result_in_the_folder_of_its_own_samples_can_be_repeated() {
    let lab = Lab::new();
    lab.write("a.txt", "g1\t1.5\ng2\t-2\n").write("b.txt", "g1\t2.5\ng2\t-3\n");
    lab.report("order . --no-heatmap --out .");
    assert_eq!(lab.report("run pipeline.toml --out again")["samples"], 2);
}
