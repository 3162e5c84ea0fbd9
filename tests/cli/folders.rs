//! A folder with one file for each sample.

use serde_json::{Value, json};

use crate::common::{Lab, assert_warns};

const COUNTS: [u32; 6] = [0, 12, 150, 2400, 36, 9000];

/// The sample with this `depth` has that many times [`COUNTS`].
fn sample(header: &str, line: impl Fn(usize, u32) -> String, depth: u32) -> String {
    let lines = COUNTS.iter().enumerate().map(|(gene, count)| line(gene, depth * count) + "\n");
    header.to_owned() + &lines.collect::<String>()
}

fn htseq(depth: u32) -> String {
    sample("", |gene, count| format!("g{gene}\t{count}"), depth) + "__no_feature\t77\n"
}

fn star(depth: u32, percent_on_the_first: u32) -> String {
    let line = |gene, count: u32| {
        let first = count * percent_on_the_first / 100;
        format!("g{gene}\t{count}\t{first}\t{}", count - first)
    };
    sample("N_unmapped\t5\t5\t5\nN_noFeature\t6\t7\t8\n", line, depth)
}

fn reading(report: &Value) -> Value {
    json!([report["genes_read"], report["sample_names"], report["value_sum"], report["log"]])
}

#[test]
fn each_tools_files_give_the_same_matrix() {
    type Writer = fn(u32) -> String;
    let tools: [(&str, Writer); 7] = [
        ("{}.counts.txt", htseq),
        ("{}_ReadsPerGene.out.tab", |depth| star(depth, 50)),
        ("{}.featureCounts.txt", |depth| {
            let header =
                format!("# Program:featureCounts\nGeneid\tChr\tStart\tEnd\tStrand\tLength\t/raw/x{depth}.bam\n");
            sample(&header, |gene, count| format!("g{gene}\t1\t10\t90\t+\t81\t{count}"), depth)
        }),
        ("{}/abundance.tsv", |depth| {
            let line = |gene, count| format!("g{gene}\t900\t720.5\t{count}\t{count}.5");
            sample("target_id\tlength\teff_length\test_counts\ttpm\n", line, depth)
        }),
        ("quants/{}_quant/quant.sf", |depth| {
            let line = |gene, count| format!("g{gene}\t900\t720.5\t{count}.5\t{count}.000");
            sample("Name\tLength\tEffectiveLength\tTPM\tNumReads\n", line, depth)
        }),
        ("{}.genes.results", |depth| {
            let header = "gene_id\ttranscript_id(s)\tlength\teffective_length\texpected_count\tTPM\tFPKM\n";
            sample(
                header,
                |gene, count| format!("g{gene}\tt1,t2\t900.5\t720.5\t{count}.00\t{count}.5\t{count}.7"),
                depth,
            )
        }),
        ("{}/0a1b2c3d-0000-1111-2222-333344445555.rna_seq.augmented_star_gene_counts.tsv", |depth| {
            let header = "# gene-model: GENCODE v36\ngene_id\tgene_name\tunstranded\tstranded_first\tstranded_second\t\
                          tpm_unstranded\nN_unmapped\t\t9\t9\t9\t\n";
            sample(header, |gene, count| format!("g{gene}\tG{gene}\t{count}\t{0}\t{0}\t{count}.5", count / 2), depth)
        }),
    ];

    for (path, write) in tools {
        let lab = Lab::new();
        for (name, depth) in [("wt_10", 1), ("wt_2", 2), ("ko_1", 3)] {
            lab.write(&format!("run/{}", path.replace("{}", name)), write(depth));
        }
        lab.write("run/Log.final.out", "Number of reads |\t5\n")
            .write("run/samples.txt", "sample\tkind\nwt_2\tx\nko_1\ty\n");

        let expected = json!([6, ["ko_1", "wt_2", "wt_10"], 6.0 * f64::from(COUNTS.iter().sum::<u32>()), "log-cpm"]);
        assert_eq!(reading(&lab.report("inspect run")), expected, "{path}");
    }
}

#[test]
fn the_strand_is_read_from_the_counts_and_can_be_overruled() {
    for (shares, chosen) in [([2, 4], "stranded_second"), ([97, 95], "stranded_first"), ([50, 3], "unstranded")] {
        let lab = Lab::new();
        lab.write("run/a/ReadsPerGene.out.tab", star(100, shares[0]))
            .write("run/b/ReadsPerGene.out.tab", star(100, shares[1]));

        let (guessed, stated) = (lab.report("inspect run"), lab.report(&format!("inspect run --measure {chosen}")));
        // Only libraries that differ in their strand are a reason to warn.
        let told_in = if chosen == "unstranded" { "warnings" } else { "reading_notes" };
        assert!(guessed[told_in].to_string().contains(&format!("the counts \\\"{chosen}\\\" are read")));
        assert_eq!(reading(&guessed), reading(&stated));
        let reads = 200.0 * f64::from(COUNTS.iter().sum::<u32>());
        assert_eq!(lab.report("inspect run --measure unstranded")["value_sum"], reads);
    }
}

#[test]
fn files_are_joined_by_id_and_a_short_one_is_named() {
    let lab = Lab::new();
    lab.write("run/a.txt", "g1\t1.5\ng2\t2.5\ng3\t3.5\n").write("run/b.txt", "g3\t-3\ng1\t-1\n");
    let report = lab.report("order run --method input --no-heatmap");
    assert_eq!(lab.read("geneorder-out/ordered.tsv"), "gene\ta\tb\ng1\t1.5\t-1\ng2\t2.5\t\ng3\t3.5\t-3\n");
    assert!(report["warnings"].to_string().contains("b.txt lacks 1"));
}

#[test]
fn a_damaged_sample_is_never_passed_over() {
    let damages = [
        (String::new(), "c.txt: the file is empty"),
        (htseq(1).replace("150", "oops"), "c.txt, line 3"),
        (htseq(1).replace('g', "other"), "shares only 0 genes"),
    ];
    for (text, cause) in damages {
        let lab = Lab::new();
        lab.write("run/a.txt", htseq(1)).write("run/b.txt", htseq(2)).write("run/c.txt", text);
        lab.assert_fails("inspect run", 1, cause);
    }
    Lab::new().write("run/reads.bam", "").assert_fails("inspect run", 1, "holds no table");
}

#[test]
fn genes_are_preferred_to_transcripts_and_a_sheet_may_name_the_files() {
    let lab = Lab::new();
    for (name, depth) in [("a", 1), ("b", 2)] {
        let table = |id: &'static str| {
            sample("id\texpected_count\tTPM\n", move |at, count| format!("{id}{at}\t{count}\t0.5{at}"), depth)
        };
        lab.write(&format!("run/{name}.genes.results"), table("g"))
            .write(&format!("run/{name}.isoforms.results"), table("t"));
    }
    lab.write("sheet.tsv", "File Name\tkind\nb.genes.results\ty\na.genes.results\tx\n");

    let report = lab.report("inspect run --sample-sheet sheet.tsv");
    assert_eq!(json!([report["gene_ids"][0], report["sample_annotations"]["kind"]]), json!(["g0", ["x", "y"]]));
    assert!(report["warnings"].to_string().contains("passed over 2 files"));
}

#[test]
fn a_run_on_a_folder_can_be_repeated_and_sees_a_changed_file() {
    let lab = Lab::new();
    lab.write("run/a.txt", htseq(1)).write("run/b.txt", htseq(2));
    let first = lab.report("order run --no-heatmap --out run/result");
    assert_eq!(lab.report("run run/result/pipeline.toml --out again")["input_sha256"], first["input_sha256"]);
    assert_eq!(
        lab.report("compare run --methods olo,frag-lk --runs 1 --no-heatmap --no-charts --out both")["samples"],
        2
    );

    let step = "input.matrix = \"run\"\noutput.no-heatmap = true\n";
    lab.write("p.toml", format!("version = 1\n[order.one]\n{step}[order.two]\n{step}"))
        .report("run p.toml --out steps");
    lab.write("run/c.txt", htseq(3)).report("run p.toml --out steps");
    assert!(lab.read("steps/one/ordered.tsv").starts_with("gene\ta\tb\tc\n"));
}

#[test]
fn a_copy_or_another_measure_of_a_sample_is_no_further_sample() {
    let extras = ["a.txt~", "a.txt.bak", "a copy.txt", "a.txt.gz", "a.tpm.txt", "a_antisense.txt"];
    for extra in extras {
        let lab = Lab::new();
        lab.write("run/a.txt", htseq(1)).write("run/b.txt", htseq(2)).write(&format!("run/{extra}"), htseq(5));
        let report = lab.report("inspect run");
        assert_eq!(report["sample_files"], json!(["a.txt", "b.txt"]), "{extra}");
        assert_warns(&report, extra);
    }
}

#[test]
fn one_of_several_measures_in_files_of_their_own_can_be_chosen() {
    let lab = Lab::new();
    for (name, depth) in [("a", 1), ("b", 2)] {
        lab.write(&format!("run/{name}/counts.txt"), htseq(depth))
            .write(&format!("run/{name}/fpkm.txt"), htseq(9 * depth));
    }
    assert_eq!(lab.report("inspect run")["sample_files"], json!(["a/counts.txt", "b/counts.txt"]));
    assert_eq!(lab.report("inspect run --measure FPKM")["sample_files"], json!(["a/fpkm.txt", "b/fpkm.txt"]));
}

#[test]
fn a_subfolder_is_never_lost_in_silence() {
    let lab = Lab::new();
    lab.write("run/a/counts.txt", htseq(1)).write("run/b/counts.txt", htseq(2)).write("run/b/report.json", "{}");
    let report = lab.write("run/c/Log.out", "killed").report("inspect run");
    assert_eq!(report["sample_names"], json!(["a", "b"]));
    assert_warns(&report, "found no sample in 1 subfolder (c)");
}

#[cfg(unix)]
#[test]
fn a_link_adds_no_sample_and_a_broken_one_matters_only_for_a_sample() {
    let lab = Lab::new();
    let link = |target: &str, name: &str| std::os::unix::fs::symlink(target, lab.path(name)).unwrap();
    lab.write("run/wt/counts.txt", htseq(1)).write("run/ko/counts.txt", htseq(2));
    link("wt", "run/a");
    link("gone", "run/ko/reads.bam");
    assert_eq!(lab.report("inspect run")["sample_names"], json!(["ko", "wt"]));

    link("gone", "run/ko/other.txt");
    lab.assert_fails("inspect run", 1, "other.txt: cannot open");
}

#[test]
fn samples_with_the_same_values_get_a_warning_in_any_input() {
    let lab = Lab::new();
    lab.write("run/a.txt", htseq(1)).write("run/b.txt", htseq(2)).write("run/c.txt", htseq(1));
    lab.write("m.csv", sample("gene,a,b,c\n", |gene, count| format!("g{gene},{count},{gene},{count}"), 1));
    for input in ["run", "m.csv"] {
        assert_warns(&lab.report(&format!("inspect {input}")), "the very same values as another (a = c)");
    }
}
