//! Names, colours and orders that come out right without retouching.

use crate::common::{Lab, assert_warns};
use crate::made_up::{SMALL_STUDY, small_study};

/// Genes that peak in turn, in samples of these names.
fn waves(genes: &[&str], samples: &[&str]) -> String {
    let mut text = format!("gene,{}\n", samples.join(","));
    for (at, gene) in genes.iter().enumerate() {
        let value = |sample: usize| if sample == at % samples.len() { 3.5 } else { -0.1 * ((at + sample) % 5) as f64 };
        text += &format!("{gene},{}\n", Vec::from_iter((0..samples.len()).map(|one| value(one).to_string())).join(","));
    }
    text
}

fn numbered(stem: &str, count: usize) -> Vec<String> {
    (1..=count).map(|at| format!("{stem}{at}")).collect()
}

fn borrowed(names: &[String]) -> Vec<&str> {
    names.iter().map(String::as_str).collect()
}

/// The colour of each swatch that stands before this name in a legend.
fn swatches_of(lab: &Lab, figure: &str, name: &str) -> Vec<String> {
    let svg = lab.read(figure);
    let lines = Vec::from_iter(svg.lines());
    let entries =
        lines.windows(2).filter(|pair| pair[0].starts_with("<rect") && pair[1].contains(&format!(">{name}<")));
    entries.map(|pair| pair[0].split("fill=\"").nth(1).unwrap()[..7].to_owned()).collect()
}

fn has(texts: &[String], wanted: &str) -> bool {
    texts.iter().any(|text| text == wanted)
}

#[test]
fn the_name_in_the_figure_is_whole_words_and_works_in_flags_and_sheets() {
    let lab = Lab::new();
    let names = ["siControl_1", "siControl_2", "siHNF4A_1", "siHNF4A_2"];
    let paths = names.map(|name| format!("/data/2024-03-11/mapped/{name}Aligned.sortedByCoord.out.bam"));
    lab.write("m.csv", waves(&["a", "b", "c"], &borrowed(&paths)));
    lab.write("s.csv", "sample,arm\nsiControl_1,x\nsiControl_2,x\nsiHNF4A_1,y\nsiHNF4A_2,y\n");

    let report = lab.report("heatmap m.csv --sample-sheet s.csv --samples arm=y --out f.svg");
    assert_warns(&report, "by the names that a figure shows");
    assert!(has(&lab.texts("f.svg"), "siHNF4A_1") && !has(&lab.texts("f.svg"), "siControl_1"));
    assert_eq!(lab.report("inspect m.csv --samples siHNF4A*,siControl_2 --relative-to siControl_2")["samples"], 3);
    lab.assert_fails("inspect m.csv --samples WT_1", 1, "siControl_1, siControl_2, siHNF4A_1");
}

#[test]
fn long_terms_are_read_as_words_and_are_cut_only_with_a_warning() {
    let lab = Lab::new();
    let long = "GOBP_REGULATION_OF_TRANSCRIPTION_FROM_RNA_POLYMERASE_II_PROMOTER_IN_RESPONSE_TO_HYPOXIA";
    lab.write("m.csv", waves(&[long, "GOBP_DNA_REPAIR"], &["a", "b", "c"]));
    let report = lab.report("heatmap m.csv --out f.svg");
    let shown = "Regulation of transcription from RNA polymerase II promoter in response to hypoxia DNA repair";
    assert!(lab.texts("f.svg").join(" ").contains(shown) && !report["warnings"].to_string().contains("cut"));

    lab.command("heatmap m.csv --out f.svg --mark").arg("DNA repair").assert().success();
    assert!(has(&lab.texts("f.svg"), "DNA repair"));
    lab.write("m.csv", waves(&[&"x".repeat(200), "y"], &["a", "b", "c"]));
    assert_warns(&lab.report("heatmap m.csv --out f.svg"), "cut 1 name that found no room");
}

#[test]
fn names_that_r_has_changed_are_matched_and_said() {
    let lab = Lab::new();
    lab.write("m.csv", waves(&["mt-Co1", "2310001H17Rik", "Actb"], &["a", "b", "c"]));
    let report = lab.write("l.txt", "mt.Co1\nX2310001H17Rik\n").report("order m.csv --genes l.txt --no-heatmap");
    assert_eq!(report["genes_ordered"], 2);
    assert_warns(&report, "make.names() changed, as mt.Co1 to mt-Co1");
}

#[test]
fn missing_labels_and_a_figure_beyond_its_preset_are_said() {
    let lab = Lab::new();
    lab.write("m.csv", waves(&borrowed(&numbered("g", 150)), &["a", "b", "c"]));
    assert_warns(&lab.report("heatmap m.csv --out f.svg"), "the 150 genes are not labelled");
    let report = lab.report("heatmap m.csv --gene-labels --preset nature-single --out f.svg");
    assert_warns(&report, "--preset nature-single allows at most 89 x 170 mm");
    assert!(has(&lab.texts("f.svg"), "g150"));
}

#[test]
fn a_level_keeps_its_colour_in_every_bar_and_every_figure() {
    let lab = Lab::new();
    lab.write("m.csv", waves(&["a", "b", "c"], &borrowed(&numbered("s", 6))));
    let sheet = "sample,ER,HER2,tissue\ns1,Positive,Negative,liver\ns2,Negative,Negative,liver\ns3,Positive,Positive,gut\n\
        s4,Negative,Positive,gut\ns5,Negative,Negative,skin\ns6,Positive,Negative,skin\n";
    lab.write("s.csv", sheet).report("heatmap m.csv --sample-sheet s.csv --out all.svg");
    let (positive, negative) = (swatches_of(&lab, "all.svg", "Positive"), swatches_of(&lab, "all.svg", "Negative"));
    // Two bars share a legend only if they agree in its colours.
    assert!(positive.len() == 1 && negative.len() == 1 && positive != negative);

    let skin = swatches_of(&lab, "all.svg", "skin");
    for flags in [
        "--samples tissue=skin,gut",
        "--annotate tissue",
        "--average-by tissue --annotate tissue",
        "--levels tissue=skin",
    ] {
        lab.report(&format!("heatmap m.csv --sample-sheet s.csv {flags} --out f.svg"));
        assert_eq!(swatches_of(&lab, "f.svg", "skin"), skin, "{flags}");
    }
}

#[test]
fn a_group_of_genes_keeps_its_colour_when_the_legend_is_put_in_another_order() {
    let lab = Lab::new();
    lab.write("m.csv", waves(&["a", "b", "c"], &["x", "y", "z"]))
        .write("g.csv", "gene,phase\na,early\nb,mid\nc,late\n");
    lab.report("heatmap m.csv --groups g.csv --out f.svg");
    lab.report("heatmap m.csv --groups g.csv --levels phase=late --out late.svg");
    assert_eq!(swatches_of(&lab, "f.svg", "late")[0], swatches_of(&lab, "late.svg", "late")[0]);
}

#[test]
fn clusters_are_classes_colours_are_themselves_and_stages_and_times_run_in_order() {
    let lab = Lab::new();
    lab.write("m.csv", waves(&["a", "b", "c"], &borrowed(&numbered("s", 16))));
    let (stages, times) = (["III", "I", "IV", "II"], ["2h", "1d", "0h", "30min"]);
    let lines = (0..16).map(|at| format!("s{},{},{},{}\n", at + 1, at % 8, stages[at % 4], times[at % 4]));
    lab.write("s.csv", "sample,seurat_clusters,stage,time\n".to_owned() + &String::from_iter(lines));
    lab.write("g.csv", "gene,module\na,turquoise\nb,grey60\nc,brown\n");
    lab.report("heatmap m.csv --sample-sheet s.csv --groups g.csv --sort-samples time --out f.svg");

    assert_eq!(swatches_of(&lab, "f.svg", "7").len(), 1);
    assert_eq!(
        [swatches_of(&lab, "f.svg", "turquoise"), swatches_of(&lab, "f.svg", "grey60")],
        [["#40e0d0"], ["#999999"]]
    );
    let texts = lab.texts("f.svg").join(" ");
    assert!(texts.contains("I II III IV") && texts.contains("0h 30min 2h 1d"), "{texts}");
    assert!(texts.contains("s3 s7 s11 s15 s4 s8 s12 s16 s1 s5"), "{texts}");
}

#[test]
fn the_midpoint_gets_the_middle_colour() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,a,b\ng1,-1,1\ng2,5,2\n");
    lab.report("heatmap m.csv --colours navy,grey80,firebrick3 --midpoint 1 --limits -1,5 --out f.svg");
    assert!(
        ["#000080", "#cccccc", "#cd2626"]
            .iter()
            .all(|colour| lab.read("f.svg").contains(&format!("fill=\"{colour}\"")))
    );
    lab.assert_fails("heatmap m.csv --midpoint 3 --limits 2 --out f.svg", 2, "does not lie between");
}

#[test]
fn of_many_gene_sets_only_the_enriched_get_a_bar() {
    let lab = Lab::new();
    let genes = numbered("g", 200);
    let scattered = (2..30).map(|set| {
        format!(
            "HALLMARK_LARGE_{set}\tx\t{}\n",
            Vec::from_iter(genes.iter().skip(set % 3).step_by(3).cloned()).join("\t")
        )
    });
    let scattered = String::from_iter(scattered);
    lab.write("m.csv", waves(&borrowed(&genes), &["a", "b", "c"])).write("none.gmt", &scattered);
    lab.write("one.gmt", format!("{scattered}HALLMARK_HYPOXIA\tx\t{}\n", genes[..15].join("\t")));

    let report = lab.report("heatmap m.csv --groups one.gmt --out f.svg");
    assert!(has(&lab.texts("f.svg"), "Hypoxia") && !lab.texts("f.svg").concat().contains("Large"));
    assert!(report["caption"].as_str().unwrap().contains("Of the 29 groups, the bar shows the 1 most enriched"));
    assert_warns(&lab.report("heatmap m.csv --groups none.gmt --out f.svg"), "none of the 28 groups is enriched");
}

#[test]
fn genes_are_sorted_by_a_list_their_peaks_or_an_annotation() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,t1,t2,t3\nlate,-1,0,2\nearly,2,0,-1\nmiddle,-1,2,0\nsooner,0,2,-1\n");
    lab.write("l.txt", "middle\nlate\nearly\n").write("t.csv", "gene,score\nlate,10\nearly,-2\nmiddle,9\n");
    for (flags, genes, caption) in [
        ("--genes l.txt --sort-genes list", "middle late early", "sorted as in the given list."),
        ("--sort-genes peak", "early sooner middle late", "in which they are highest."),
        ("--gene-table t.csv --sort-genes score", "early middle late sooner", "sorted by score."),
        ("--gene-table t.csv --sort-genes score --reverse", "sooner late middle early", "sorted by score, in reverse."),
    ] {
        lab.report(&format!("order m.csv {flags} --out o"));
        assert_eq!(lab.column("o/ordered.tsv", "gene").join(" "), genes);
        for source in ["o".to_owned(), format!("m.csv {flags}")] {
            let report = lab.report(&format!("heatmap {source} --out f.svg"));
            assert!(lab.texts("f.svg").join(" ").contains(genes), "{source}");
            assert!(report["caption"].as_str().unwrap().contains(caption), "{source}");
        }
    }
    lab.assert_fails("order m.csv --sort-genes list", 2, "without a list");
    lab.assert_fails("order m.csv --sort-genes peak --method olo", 2, "both --sort-genes and --method");
}

#[test]
fn a_reversed_order_keeps_its_modules_and_a_redraw_can_turn_it_back() {
    let lab = Lab::new();
    lab.write("m.csv", waves(&borrowed(&numbered("g", 20)), &["a", "b", "c"]));
    lab.report("order m.csv --method olo --modules 3 --export svg --out up");
    lab.report("order m.csv --method olo --modules 3 --reverse --out down");
    let upside_down = |column: &str| Vec::from_iter(lab.column("down/order.tsv", column).into_iter().rev());
    assert_eq!(upside_down("gene"), lab.column("up/order.tsv", "gene"));
    let numbers = upside_down("module").into_iter().map(|number| (4 - number.parse::<u8>().unwrap()).to_string());
    assert_eq!(Vec::from_iter(numbers), lab.column("up/order.tsv", "module"));

    lab.report("heatmap down --reverse --out f.svg");
    let genes_in = |figure: &str| Vec::from_iter(lab.texts(figure).into_iter().filter(|text| text.starts_with('g')));
    assert_eq!(genes_in("f.svg"), genes_in("up/heatmap.svg"));
}

#[test]
fn in_landscape_each_row_of_cells_is_a_sample() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,a,b\ng1,-1.5,0.5\ng2,2.5,1\ng3,-2,0\n");
    let report = lab.report("heatmap m.csv --landscape --cell-values --out f.svg");
    assert!(lab.texts("f.svg").join(" ").starts_with("−1.50 2.50 −2.00 0.50 1.00 0.00 g1 g2 g3 a b"));
    assert!(report["caption"].as_str().unwrap().contains("3 genes (columns) in 2 samples (rows)"));
}

#[test]
fn auto_orders_the_samples_only_if_nothing_speaks_for_their_order() {
    let lab = Lab::new();
    let is_ordered = |names: &[String], kind_of: fn(usize) -> usize| {
        let mut text = format!("gene,{}\n", names.join(","));
        for gene in 0..40 {
            let value = |at: usize| if kind_of(at) == gene % 2 { 2.0 } else { -2.0 } + 0.1 * ((gene * at) % 7) as f64;
            text += &format!("g{gene},{}\n", Vec::from_iter((0..12).map(|at| value(at).to_string())).join(","));
        }
        let report = lab.write("m.csv", text).report("order m.csv --auto --no-heatmap");
        report["auto"].as_str().unwrap().contains("--order-samples")
    };
    assert!(is_ordered(&numbered("P", 12), |at| at % 2));
    assert!(!is_ordered(&numbered("P", 12), |at| at / 6));
    assert!(!is_ordered(&numbered("t", 12), |at| at % 2));
}

#[test]
fn a_merge_that_dwarfs_the_rest_is_shortened_and_the_caption_says_so() {
    let lab = Lab::new();
    let is_shortened = |far: f64| {
        lab.write("m.csv", format!("gene,a,b\ng1,0,-1\ng2,1,-1\ng3,2.5,-1\ng4,{far},-1\n"));
        lab.report("order m.csv --values log-ratio --method hclust --export svg --out o");
        assert_eq!(lab.read("o/caption.txt").contains("Dashed"), lab.read("o/heatmap.svg").contains("dasharray"));
        lab.read("o/caption.txt").contains("Dashed")
    };
    assert!(is_shortened(20.0) && !is_shortened(4.5));
}

#[test]
fn replicates_share_one_line_and_each_series_has_a_band() {
    let lab = Lab::new();
    let parts = Vec::from_iter((0..12).map(|at| (["WT", "KO"][at / 6], 4 * (at % 6 / 2), at % 2 + 1)));
    let sheet = parts
        .iter()
        .enumerate()
        .map(|(at, (arm, time, replicate))| format!("s{},{arm},CT{time},{replicate}\n", at + 1));
    lab.write("s.csv", "sample,genotype,when,replicate\n".to_owned() + &String::from_iter(sheet));
    lab.write("m.csv", waves(&borrowed(&numbered("g", 24)), &borrowed(&numbered("s", 12))));
    lab.report("heatmap m.csv --sample-sheet s.csv --modules 3 --module-profiles --out f.svg");
    assert_eq!(lab.read("f.svg").matches("fill-opacity").count(), 3 * 2);
}

#[test]
fn a_marked_sample_is_set_in_bold_and_the_others_keep_their_labels() {
    let lab = small_study();
    let report = lab.report(&format!("{SMALL_STUDY} --mark x2"));
    let svg = lab.read("o/heatmap.svg");
    let is_bold =
        |name: &str| svg.split(&format!(">{name}<")).next().unwrap().rsplit('<').next().unwrap().contains("bold");
    assert_eq!(["x1", "x2", "MDM2"].map(is_bold), [false, true, false]);
    assert!(["x1", "MDM2"].iter().all(|name| lab.texts("o/heatmap.svg").contains(&name.to_string())));
    assert!(!report["warnings"].to_string().contains("--mark"));
}
