//! The tests, `--remove-batch` and quantile normalisation beside limma, on paired, unbalanced and gappy designs.

use std::process::Command;

use crate::common::Lab;

/// The largest difference between two tables in the columns that limma's has. P values are compared by their log10.
fn largest_difference(lab: &Lab, ours: &str, limmas: &str) -> f64 {
    let mut largest: f64 = 0.0;
    for name in lab.read(limmas).lines().next().unwrap().split('\t').skip(1) {
        let is_a_p_value = name.starts_with("p_value") || name.starts_with("adjusted_p");
        let number =
            |cell: String| cell.parse::<f64>().ok().map(|value| if is_a_p_value { value.log10() } else { value });
        let (ours, limmas) = (lab.column(ours, name), lab.column(limmas, name));
        assert_eq!(ours.len(), limmas.len());

        for (gene, pair) in ours.into_iter().map(number).zip(limmas.into_iter().map(number)).enumerate() {
            match pair {
                (Some(ours), Some(limmas)) => largest = largest.max((ours - limmas).abs()),
                (None, None) => {}
                _ => panic!("only one has a {name} for gene {}: {pair:?}", gene + 1),
            }
        }
    }
    largest
}

fn lab_after(script: &str) -> Lab {
    let lab = Lab::new();
    let script = format!("{}/tests/limma/{script}", env!("CARGO_MANIFEST_DIR"));
    assert!(Command::new("Rscript").arg(script).current_dir(lab.path("")).status().unwrap().success());
    lab
}

#[test]
#[ignore = "needs R with limma and edgeR"]
fn the_tests_and_the_removal_of_a_batch_are_limmas() {
    let lab = lab_after("designs.R");
    for (design, adjustments) in [("paired", "patient"), ("unbalanced", "batch,age")] {
        let flags = format!("--sample-sheet {design}.tsv --test arm --padj 1 --method input --no-heatmap");
        for (kind, values, tolerance) in
            [("logs", "log", 1e-6), ("gappy", "log", 1e-6), ("counts", "counts --normalise tmm", 1e-4)]
        {
            lab.report(&format!(
                "order {design}_{kind}.tsv {flags} --adjust-for {adjustments} --values {values} --out o"
            ));
            let difference = largest_difference(&lab, "o/test.tsv", &format!("{design}_{kind}_limma.tsv"));
            println!("{design}, {kind}: {difference:e}");
            assert!(difference < tolerance, "{design}, {kind}: {difference}");
        }

        let batch = adjustments.split(',').next().unwrap();
        lab.report(&format!("order {design}_logs.tsv {flags} --values log --remove-batch {batch} --out o"));
        assert!(largest_difference(&lab, "o/ordered.tsv", &format!("{design}_removed.tsv")) < 1e-9, "{design}");
    }
}

#[test]
#[ignore = "needs R with limma and edgeR"]
fn interactions_contrasts_curves_and_quantiles_are_limmas() {
    let lab = lab_after("questions.R");
    let quickly = "--method input --no-heatmap --out o";
    for (name, question) in [
        ("interaction", "--test drug --interaction strain --adjust-for batch"),
        ("contrast", "--test drug --contrast high_vs_low --adjust-for batch"),
        ("trend", "--test hours"),
        ("rhythm", "--test hours --period 24"),
        ("rhythms", "--test hours --period 24 --interaction strain"),
    ] {
        for (kind, values, tolerance) in [("logs", "log", 1e-6), ("counts", "counts --normalise tmm", 1e-4)] {
            let study = format!("{name}_{kind}.tsv --sample-sheet {name}.tsv --values {values}");
            lab.report(&format!("order {study} {question} --padj 1 {quickly}"));
            let difference = largest_difference(&lab, "o/test.tsv", &format!("{name}_{kind}_limma.tsv"));
            println!("{name}, {kind}: {difference:e}");
            assert!(difference < tolerance, "{name}, {kind}: {difference}");
        }
    }

    lab.report(&format!("order uneven.tsv --values log --normalise quantile {quickly}"));
    assert!(largest_difference(&lab, "o/ordered.tsv", "uneven_limma.tsv") < 1e-9);
}
