//! What stands around the cells, and the caption.

use crate::common::Lab;

const COUNTS: &str = "%formats/GSE60450_Lactation-GenewiseCounts.txt --auto \
    --sample-sheet %formats/GSE60450_targets.txt --gene-table %studies/mammary-symbols.tsv --label-column symbol";
const YEAST: &str = "@datasets/cell-cycle.csv --auto --scale z --groups @datasets/phases.csv \
    --sample-sheet @datasets/samples.csv --split-samples series --sample-labels minutes";

fn matrix(genes: usize, samples: usize) -> String {
    let mut text = "gene".to_owned() + &String::from_iter((0..samples).map(|sample| format!(",patient{sample}x")));
    for gene in 0..genes {
        text += &format!("\ng{gene}");
        text.extend((0..samples).map(|sample| format!(",{}", (gene * 7 + sample * 3) as i32 % 5 - 2)));
    }
    text + "\n"
}

fn has_in_order(texts: &[String], wanted: &[&str]) -> bool {
    texts.windows(wanted.len()).any(|run| run == wanted)
}

#[test]
fn notes_go_to_the_caption_and_legends_follow_the_file() {
    let lab = Lab::new();
    lab.report("order @datasets/cell-cycle.csv --groups @datasets/phases.csv --method input --export svg --out o");
    let texts = lab.texts("o/heatmap.svg");
    assert!(has_in_order(&texts, &["G2/M", "G1", "S", "S/G2", "M/G1"]), "{texts:?}");
    assert!(!(texts.concat() + &lab.read("o/caption.txt")).contains("too many"));
}

#[test]
fn samples_are_labelled_all_or_none_and_the_advised_width_holds_all() {
    for (samples, flags) in [(130, ""), (400, " --preset plos"), (60, " --preset nature-single")] {
        let lab = Lab::new();
        let labelled = || lab.texts("f.svg").iter().filter(|text| text.ends_with('x')).count();
        let report = lab.write("m.csv", matrix(9, samples)).report(&format!("heatmap m.csv --out f.svg{flags}"));
        assert_eq!(labelled(), 0);

        let warnings = report["warnings"].to_string();
        let width = warnings.split("--width ").nth(1).unwrap().split(' ').next().unwrap();
        lab.report(&format!("heatmap m.csv --out f.svg --width {width}{flags}"));
        assert_eq!(labelled(), samples);
    }
}

#[test]
fn bars_and_keys_are_always_shapes_and_cells_are_while_they_are_few() {
    let lab = Lab::new();
    for (genes, images) in [(100, 0), (300, 1)] {
        let sheet = String::from_iter((0..100).map(|sample| format!("patient{sample}x,{},{sample}\n", sample % 2)));
        lab.write("m.csv", matrix(genes, 100)).write("s.csv", format!("sample,arm,age\n{sheet}"));
        lab.report("heatmap m.csv --sample-sheet s.csv --annotate arm,age --out f.svg");
        assert_eq!(lab.read("f.svg").matches("<image").count(), images);
    }
}

#[test]
fn labels_numbers_and_colours_are_as_asked() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,a,b\ng1,-1.5,0.5\ng2,2.5,\n").write("s.csv", "sample,sex\na,f\nb,m\n");
    let drawn = |flags: &str| {
        lab.report(&format!("heatmap m.csv --sample-sheet s.csv --annotate sex --out f.svg {flags}"));
        (lab.texts("f.svg"), lab.read("f.svg"))
    };

    assert!(has_in_order(&drawn("--cell-values").0, &["−1.50", "0.50", "2.50"]));
    for (flag, gone, kept) in [("--no-gene-labels", "g1", "a"), ("--no-sample-labels", "a", "g1")] {
        let (texts, _) = drawn(flag);
        assert!(!has_in_order(&texts, &[gone]) && has_in_order(&texts, &[kept]));
    }
    assert!(drawn("--italic-genes").1.contains("font-style:italic") && !drawn("--quiet").1.contains("font-style"));
    let (_, svg) = drawn("--annotation-colours sex=f:teal,m:#d95f02 --colours navy,white,firebrick --limits 1.5");
    assert!(["#008080", "#d95f02", "#000080", "#b22222"].iter().all(|colour| svg.contains(colour)));
}

#[test]
fn the_presets_and_arial_get_a_font_with_its_metrics() {
    let lab = Lab::new();
    lab.write("m.csv", matrix(2, 2));
    for flags in ["--preset nature-single", "--preset plos", "--font Arial"] {
        lab.report(&format!("heatmap m.csv {flags} --out f.pdf"));
        let pdf = String::from_utf8_lossy(&std::fs::read(lab.path("f.pdf")).unwrap()).into_owned();
        assert!((pdf.contains("+LiberationSans") || pdf.contains("+Arial")) && !pdf.contains("DejaVu"), "{flags}");
    }
    lab.command("heatmap m.csv --font Nonesuch --out f.pdf").assert().failure();
}

#[test]
#[ignore = "needs the reference data"]
fn the_figures_of_the_gallery_show_what_they_are_for() {
    let lab = Lab::new();
    let of_a_test = "--test Status=virgin --adjust-for CellType --top 40 --top-by p-value --split-samples CellType";
    let changes =
        "--test CellType,Status --relative-to Status=virgin --within CellType --modules auto --module-profiles";
    let cells = "%single-cell/pbmc700.h5ad --auto --markers bulk_labels";
    let tissues = "%labelled/gtex.csv.gz --auto --groups %formats/h.all.v7.0.symbols.gmt --modules auto \
        --module-terms 2 --sample-tree --preset nature-double";
    let cohort = "%expression/leukaemia.csv.gz --auto --sample-sheet %studies/leukaemia-samples.csv --sample-tree \
        --annotate lineage,fusion,sex,age";
    let by_phase = "--split-genes phase --levels phase=M/G1,G1,S,S/G2,G2/M --colours red-black-green";

    let figures: [(String, &[&str]); 8] = [
        (format!("{COUNTS} {changes}"), &["basal virgin", "basal pregnant"]),
        (format!("{cells} --top 5"), &["GZMB"]),
        (format!("{cells} --top 3 --average-by bulk_labels --dots --landscape"), &["Share of cells"]),
        (tissues.to_owned(), &["Myogenesis"]),
        (format!("{COUNTS} {of_a_test}"), &["virgin", "pregnant", "lactate"]),
        (cohort.to_owned(), &["missing"]),
        (format!("{YEAST} --modules auto --module-profiles --module-terms 2"), &["Enriched in", "Adj. P"]),
        (format!("{YEAST} {by_phase} --preset nature-double"), &["M/G1", "G1", "S", "S/G2", "G2/M"]),
    ];
    for (arguments, wanted) in figures {
        lab.report(&format!("order {arguments} --export svg --out o"));
        assert!(has_in_order(&lab.texts("o/heatmap.svg"), wanted), "{arguments}");
        assert!(!lab.texts("o/heatmap.svg").concat().contains('…'), "{arguments}");
    }

    lab.report(&format!("correlate {COUNTS} --of samples --sample-labels SampleName --out c"));
    assert!(lab.read("c/caption.txt").contains("Pearson's r"));
}
