//! `run` and `example`.

use std::path::Path;

use crate::SMALL;
use crate::common::Lab;

#[test]
fn order_writes_the_pipeline_that_repeats_it() {
    let lab = Lab::new();
    lab.report("example data");
    lab.report(
        "order data/cdc15.csv --top 60 --scale z --method frag-ga --generations 9 --seed 5 \
                --modules 3 --limits -1,2 --out first",
    );
    lab.report("run first/pipeline.toml --out second");
    for file in ["order.tsv", "ordered.tsv", "heatmap.png", "pipeline.toml"] {
        assert_eq!(
            std::fs::read(lab.path("first").join(file)).unwrap(),
            std::fs::read(lab.path("second").join(file)).unwrap(),
            "{file}"
        );
    }
    assert_eq!(lab.report("run first/pipeline.toml --out first")["seed"], 5);
}

#[test]
fn a_fault_in_the_file_is_named_with_its_line() {
    let lab = Lab::new();
    let cases = [
        ("version = 1\n[order.a]\ninput.matrix = 'm.csv'\nsearch.sede = 2\n", "p.toml, line 4: unknown field `sede`"),
        ("version = 1\n[order.a]\nprepare.scale = 'zed'\n", "line 3: unknown variant `zed`"),
        ("version = 2\nnew = true\n", "format version is 2"),
        ("[order.a]\n", "version = 1"),
        ("version = 1\n[order.'../up']\n", "cannot name a step"),
        ("version = 1\ndata-source = 'See TSPLIB.'\n[tsp.a]\ninstance = '{data}/a.tsp'\n", "--data DIR. See TSPLIB."),
    ];
    for (text, cause) in cases {
        lab.write("p.toml", text).assert_fails("run p.toml", 1, cause);
    }
}

#[test]
fn a_broken_run_resumes_and_a_changed_input_is_run_again() {
    let lab = Lab::new();
    lab.write("m.csv", SMALL).write(
        "p.toml",
        "version = 1
        [order.first]
        input.matrix = 'm.csv'
        [heatmap.redrawn]
        input.matrix = 'm.csv'
        order = '{out}/first/order.tsv'
        file = 'figure.svg'
        [compare.last]
        input.matrix = 'late.csv'
        methods = ['input']
        [published.last]
        input = { path_length_best = 20 }",
    );
    lab.assert_fails("run p.toml --out out", 1, "late.csv");
    assert_eq!(lab.write("late.csv", SMALL).report("run p.toml --out out")["steps_reused"], 2);
    assert!(lab.path("out/redrawn/figure.svg").exists());
    assert!(lab.read("out/report.md").contains("| input | path length best | 20 | 25 | +25.0% |"));
    assert_eq!(lab.write("m.csv", SMALL.replace("12", "13")).report("run p.toml --out out")["steps_reused"], 1);
    assert_eq!(lab.report("run p.toml --out out --fresh")["steps_reused"], 0);
}

#[test]
fn the_example_never_replaces_a_different_file() {
    let lab = Lab::new();
    lab.write("README.md", "mine").assert_fails("example .", 1, "a different file");
    assert_eq!(lab.read("README.md"), "mine");
}

#[test]
fn the_rna_seq_template_runs() {
    let lab = Lab::new();
    let rows: String = (1..40)
        .map(|gene| format!("g{gene},{},{},{},{}\n", gene * 9, gene * gene, 400 - gene, gene % 7 * 50))
        .collect();
    lab.write("counts.csv", format!("gene,a,b,c,d\n{rows}")).write("samples.csv", "sample,kind\na,x\nb,x\nc,y\nd,y\n");
    assert_eq!(lab.report("run @pipelines/rna-seq.toml --data .")["log"], "log-cpm");
}

/// Version 0.1.0 ran this pipeline, and would reuse both of its steps.
#[test]
fn the_steps_of_an_earlier_version_are_run_again() {
    let lab = Lab::new();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/upgrade");
    for entry in walkdir::WalkDir::new(&stored) {
        let file = entry.unwrap().into_path();
        if file.is_file() {
            lab.write(file.strip_prefix(&stored).unwrap().to_str().unwrap(), std::fs::read(&file).unwrap());
        }
    }

    assert_eq!(lab.report("run p.toml --out out")["steps_reused"], 0);
    assert!(lab.read("out/first/methods.txt").contains(concat!("geneorder ", env!("CARGO_PKG_VERSION"))));
    assert_eq!(lab.report("run p.toml --out out")["steps_reused"], 2);
}
