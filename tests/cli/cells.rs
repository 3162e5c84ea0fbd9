//! Single cells: their files, their sums, their markers and their figures.

use geneorder::ndarray::Array2;
use rand::RngExt;

use crate::common::{Lab, assert_near, assert_warns, number};
use crate::made_up::{bell, csv, seeded};

const TYPES: [&str; 3] = ["T", "B", "NK"];
const CELLS: usize = 180;
const FOLDER: &str = "ten --sample-sheet s.csv";

/// The genes g0, g1 and g2 each mark a type, and so do the next six. The gene g9 rises with the pseudotime. The B cells are
/// five times as deep as the others.
fn counts() -> Array2<f64> {
    let random = &mut seeded(1);
    Array2::from_shape_fn((300, CELLS), |(gene, cell)| {
        let rate = match gene {
            0..9 if gene % 3 == cell % 3 => 0.1,
            9 => 0.1 * cell as f64 / CELLS as f64,
            _ => 0.005,
        };
        let reads = if cell % 3 == 1 { 200 } else { 40 };
        (0..reads).filter(|_| random.random_bool(rate)).count() as f64
    })
}

/// The counts as a table and as Cell Ranger's folder, which also has an antibody.
fn lab() -> Lab {
    let counts = counts();
    let mut entries = vec!["301 1 9000\n".to_owned()];
    entries.extend(
        counts
            .indexed_iter()
            .filter(|(_, n)| **n > 0.0)
            .map(|((gene, cell), n)| format!("{} {} {n}\n", gene + 1, cell + 1)),
    );
    let head = format!("%%MatrixMarket matrix coordinate integer general\n%\n301 {CELLS} {}\n", entries.len());
    let genes = String::from_iter((0..300).map(|gene| format!("g{gene}\tSYM{gene}\tGene Expression\n")));
    let sheet = (0..CELLS).map(|cell| format!("s{cell},{},d{},{}\n", TYPES[cell % 3], cell % 4, cell as f64 / 100.0));

    let lab = Lab::new();
    lab.write("ten/matrix.mtx", head + &entries.concat())
        .write("ten/features.tsv", genes + "CD3\tCD3\tAntibody Capture\n")
        .write("ten/barcodes.tsv", String::from_iter((0..CELLS).map(|cell| format!("s{cell}\n"))))
        .write("s.csv", format!("cell,type,donor,pseudotime\n{}", String::from_iter(sheet)))
        .write("m.csv", csv(&counts));
    lab
}

fn numbers(lab: &Lab, file: &str, column: &str) -> Vec<f64> {
    lab.column(file, column).iter().map(|cell| cell.parse().unwrap()).collect()
}

/// Each block's title with its genes, from the top.
fn blocks(lab: &Lab) -> Vec<(String, Vec<String>)> {
    let genes = Vec::from_iter(lab.column("o/order.tsv", "split").into_iter().zip(lab.column("o/order.tsv", "gene")));
    let blocks = genes.chunk_by(|a, b| a.0 == b.0).filter(|block| !block[0].0.is_empty());
    let sorted = |block: &[(String, String)]| {
        Vec::from_iter(std::collections::BTreeSet::from_iter(block.iter().map(|gene| gene.1.clone())))
    };
    blocks.map(|block| (block[0].0.clone(), sorted(block))).collect()
}

#[test]
fn the_counts_of_cells_are_summed_so_that_depth_is_not_drawn_as_expression() {
    let (lab, counts) = (lab(), counts());
    let of_b = Vec::from_iter(counts.outer_iter().map(|gene| gene.iter().skip(1).step_by(3).sum::<f64>()));
    for input in [FOLDER, "ten/matrix.mtx --sample-sheet s.csv", "m.csv --sample-sheet s.csv"] {
        let report = lab.report(&format!("order {input} --average-by type --method input --out o"));
        assert_eq!((number(&report["genes_read"]), number(&report["value_sum"])), (300.0, counts.sum()));
        let [b, t] = ["B", "T"].map(|column| numbers(&lab, "o/ordered.tsv", column));
        assert!((b[20] - (of_b[20] / of_b.iter().sum::<f64>() * 1e4 + 1.0).log2()).abs() < 1e-12);
        assert!((100..190).contains(&(10..300).filter(|&gene| b[gene] > t[gene]).count()));
        assert!(lab.read("o/caption.txt").contains("the summed counts of 180 cells by type"));
    }
    assert_warns(
        &lab.report(&format!("order {FOLDER} --samples 1-20 --average-by type --no-heatmap")),
        "fewer than 10 cells",
    );
}

#[test]
fn a_test_on_cells_is_the_test_on_their_sums_by_donor() {
    let (lab, counts) = (lab(), counts());
    lab.assert_fails(&format!("order {FOLDER} --test type"), 1, "Add --average-by with the donor");
    lab.report(&format!("order {FOLDER} --auto --average-by type,donor --test type --adjust-for donor --out o"));

    let sums = Array2::from_shape_fn((300, 12), |(gene, first)| counts.row(gene).iter().skip(first).step_by(12).sum());
    lab.write("sums.csv", csv(&sums));
    lab.report("order sums.csv --values counts --sample-sheet s.csv --auto --test type --adjust-for donor --out bulk");
    assert_eq!(lab.read("o/test.tsv"), lab.read("bulk/test.tsv"));
}

#[test]
fn markers_lie_on_a_diagonal_and_are_redrawn_and_repeated_as_they_were() {
    let lab = lab();
    for flags in ["--average-by type --dots", "--levels type=NK,T,B", "--average-by type,donor"] {
        lab.report(&format!("order {FOLDER} --auto --markers type --top 3 --export svg --out o {flags}"));
        let blocks = blocks(&lab);
        for (level, genes) in &blocks {
            let first = TYPES.iter().position(|kind| kind == level).unwrap();
            assert_eq!(*genes, [0, 3, 6].map(|step| format!("g{}", first + step)), "{flags}");
        }

        let table = lab.read("o/ordered.tsv");
        let first_column = table.lines().next().unwrap().split('\t').nth(1).unwrap();
        let level =
            first_column.strip_prefix('s').map_or(first_column, |cell| TYPES[cell.parse::<usize>().unwrap() % 3]);
        assert!(level.starts_with(&blocks[0].0) && (!flags.contains("levels") || level == "NK"), "{flags}");

        lab.report("heatmap o --out again.svg");
        assert_eq!(lab.read("again.svg"), lab.read("o/heatmap.svg"), "{flags}");
        lab.report("run o/pipeline.toml --out repeated");
        assert_eq!(lab.read("repeated/order.tsv"), lab.read("o/order.tsv"), "{flags}");
    }
    assert_warns(&lab.report(&format!("order {FOLDER} --markers donor --no-heatmap")), "may be mostly noise");
}

#[test]
fn the_area_of_a_dot_is_the_share_of_the_cells_that_express_the_gene() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,a,b,c,d,e,f,g,h\nx,1,2,1,3,0,0,0,2\n")
        .write("s.csv", "cell,type\na,T\nb,T\nc,T\nd,T\ne,B\nf,B\ng,B\nh,B\n");
    let order = "order m.csv --values log --sample-sheet s.csv --dots";
    lab.report(&format!("{order} --average-by type --export svg --out o"));
    let svg = lab.read("o/heatmap.svg");
    let radii =
        Vec::from_iter(svg.split(" r=\"").skip(1).map(|rest| rest.split('"').next().unwrap().parse::<f64>().unwrap()));
    assert!((radii[0] / radii[2] - 2.0).abs() < 0.01, "{radii:?}");
    assert!(lab.texts("o/heatmap.svg").contains(&"25%".to_owned()));

    lab.assert_fails(order, 2, "Add --average-by");
    lab.write("m.csv", "gene,a,b,c,d,e,f,g,h\nx,1,2,1,3,-1,-1,-1,2\n");
    lab.assert_fails(&format!("{order} --average-by type"), 1, "scaled or centred");
}

#[test]
fn a_table_of_markers_gives_each_cluster_its_top_and_each_gene_the_cluster_where_it_is_most_up() {
    let lab = lab();
    let rows = "1e-9,0.5,1e-7,NK,g0\n1e-8,3,1e-6,NK,g2\n1e-7,-4,1e-5,NK,g1\n1e-6,2,1e-4,NK,g5\n1e-5,2,1e-3,NK,g8\n\
                1e-9,3,1e-7,T,g0\n1e-8,3,1e-6,T,g3\n1e-7,3,1e-5,T,g6\n0.5,9,1,B,g3\n1e-9,2,1e-7,B,g1\n";
    lab.write("seurat.csv", format!("p_val,avg_log2FC,p_val_adj,cluster,gene\n{rows}"));
    lab.write("scanpy.csv", format!("pvals,logfoldchanges,pvals_adj,group,names\n{rows}"));
    for flags in ["seurat.csv --split-genes cluster --split-samples type", "scanpy.csv --markers type"] {
        lab.report(&format!("order {FOLDER} --top 2 --no-heatmap --out o --genes {flags}"));
        let found =
            Vec::from_iter(blocks(&lab).into_iter().map(|(level, genes)| format!("{level}: {}", genes.join(" "))));
        assert_eq!(found, ["T: g0 g3", "B: g1", "NK: g2 g5"], "{flags}");
    }
}

#[test]
fn the_markers_of_bulk_samples_come_from_the_moderated_test() {
    let random = &mut seeded(2);
    // The first and the last tissue are alike, so they should come to stand together.
    let values = Array2::from_shape_fn((100, 12), |(gene, sample)| {
        let level = match (gene % 4, sample / 3) {
            (own, tissue) if own == tissue => 3.0,
            (0, 3) | (3, 0) => 1.5,
            _ => 0.0,
        };
        8.0 + 0.1 * bell(random) + if gene < 8 { level } else { 0.0 }
    });
    let lab = Lab::new();
    let sheet = String::from_iter((0..12).map(|sample| format!("s{sample},t{}\n", sample / 3)));
    lab.write("m.csv", csv(&values)).write("s.csv", format!("sample,tissue\n{sheet}"));
    lab.report("order m.csv --values log --auto --sample-sheet s.csv --markers tissue --top 2 --out o");

    let blocks = blocks(&lab);
    let place = |tissue: &str| blocks.iter().position(|(level, _)| level == tissue).unwrap();
    assert_eq!(blocks[place("t1")].1, ["g1", "g5"]);
    assert_eq!(place("t0").abs_diff(place("t3")), 1);
    assert!(lab.read("o/caption.txt").contains("against the rest (a moderated t test)"));
}

#[test]
fn bins_along_pseudotime_have_an_axis_and_stay_within_their_blocks() {
    let lab = lab();
    let order = format!("order {FOLDER} --genes g9,g20 --sort-samples pseudotime --export svg --out o");
    assert_eq!(lab.report(&format!("{order} --bin-samples 3"))["samples"], 3);
    let table = lab.read("o/ordered.tsv");
    assert!(table.starts_with("gene\t0.3\t0.9\t1.5\n"), "{table}");
    assert!(["0.3", "0.9", "1.5"].map(|bin| numbers(&lab, "o/ordered.tsv", bin)[0]).is_sorted());
    assert!(lab.texts("o/heatmap.svg").contains(&"pseudotime".to_owned()));

    assert_eq!(lab.report(&format!("{order} --bin-samples 12 --split-samples type"))["samples"], 12);
    assert!(TYPES.iter().all(|kind| lab.texts("o/heatmap.svg").contains(&kind.to_string())));
}

#[test]
fn a_rare_type_of_cell_stays_visible() {
    let lab = lab();
    let sheet =
        String::from_iter((0..CELLS).map(|cell| format!("s{cell},{}\n", if cell < 1 { "rare" } else { "usual" })));
    lab.write("s.csv", format!("cell,type\n{sheet}"))
        .report(&format!("order {FOLDER} --top 5 --split-samples type --out o"));
    assert!(lab.read("o/caption.txt").contains("Small groups of cells are drawn wider"));
}

#[test]
fn many_cells_are_checked_for_noise_on_some_of_each_group() {
    let (genes, cells, random) = (24, 22_000, &mut seeded(5));
    let mut entries = Vec::new();
    for (cell, gene) in (0..cells).flat_map(|cell| (0..genes).map(move |gene| (cell, gene))) {
        if random.random_bool(if gene % 3 == cell % 3 { 0.3 } else { 0.1 }) {
            entries.push(format!("{} {} 1.5\n", gene + 1, cell + 1));
        }
    }
    let head = format!("%%MatrixMarket matrix coordinate real general\n{genes} {cells} {}\n", entries.len());
    let sheet = (0..cells).map(|cell| format!("s{cell},t{},m{},b{}\n", cell % 3, random.random_range(0..3), cell % 2));
    let lab = Lab::new();
    lab.write("ten/matrix.mtx", head + &entries.concat())
        .write("ten/features.tsv", String::from_iter((0..genes).map(|gene| format!("g{gene}\n"))))
        .write("ten/barcodes.tsv", String::from_iter((0..cells).map(|cell| format!("s{cell}\n"))))
        .write("s.csv", format!("cell,type,made_up,batch\n{}", String::from_iter(sheet)));

    for (flags, is_noise) in [("type --remove-batch batch", false), ("made_up", true)] {
        let report = lab.report(&format!("order {FOLDER} --values log --average-by {flags} --no-heatmap --out o"));
        assert_eq!(report["messages"].to_string().contains("mostly-noise"), is_noise, "{flags}");
    }
}

#[test]
fn a_damaged_folder_of_cells_gets_a_clear_error() {
    let lab = lab();
    let whole = lab.read("ten/matrix.mtx");
    let faults = [
        (whole[..whole.len() / 2].rsplit_once('\n').unwrap().0.to_owned(), "damaged or cut short"),
        (whole.replace("301 1 9000", "302 1 9000"), "line 4: the line \"302 1 9000\" lies outside"),
        (whole.replace("301 1 9000", "301 1 many"), "is not three numbers"),
        (whole.replace("301 180", "180 301"), "but there are names for 301 genes and 180 cells"),
        (whole.replace("general", "symmetric"), "no general sparse matrix"),
    ];
    for (text, cause) in faults {
        lab.write("ten/matrix.mtx", text).assert_fails("inspect ten", 1, cause);
    }
    std::fs::remove_file(lab.path("ten/barcodes.tsv")).unwrap();
    lab.assert_fails("inspect ten", 1, "there is no barcodes.tsv beside this matrix");
    lab.assert_fails("inspect m.csv --layer raw", 1, "neither an h5ad file");
}

#[test]
fn a_damaged_h5ad_never_causes_a_panic() {
    // The first byte of a fuzzer's seed chooses its flags.
    let whole = &include_bytes!("../../fuzz/cases/cells/h5ad")[1..];
    let (lab, random) = (Lab::new(), &mut seeded(3));
    assert_eq!(lab.write("c.h5ad", whole).report("inspect c.h5ad --auto")["layer"], "raw");
    lab.write("c.h5ad", &whole[..whole.len() / 2]).assert_fails("inspect c.h5ad --auto", 1, "cut short");

    for _ in 0..40 {
        let mut damaged = whole.to_vec();
        for _ in 0..10 {
            damaged[random.random_range(8..whole.len())] = random.random();
        }
        let status = lab.write("c.h5ad", damaged).command("inspect c.h5ad --auto").output().unwrap().status;
        assert!(matches!(status.code(), Some(0 | 1)), "{status}");
    }
}

#[test]
#[ignore = "needs the reference data"]
fn real_files_of_cells_are_read_as_scanpy_reads_them() {
    let lab = Lab::new();
    let files = [("tenx-v3", 507, 1107, 41_549.0), ("tenx-v3.h5", 507, 1107, 41_549.0), ("tenx-v2.h5", 343, 12, 12.0)];
    for (file, genes, cells, sum) in files {
        let report = lab.report(&format!("inspect %single-cell/{file}"));
        assert!(report["genes_read"] == genes && report["samples"] == cells && report["values"] == "cell-counts");
        assert_near(&report["value_sum"], sum, 0.0);
    }

    for file in ["pbmc700", "pbmc700-old-layout"] {
        assert_warns(&lab.report(&format!("inspect %single-cell/{file}.h5ad")), "X holds scaled values");
        let flags = "--auto --markers bulk_labels --top 3 --average-by bulk_labels --dots";
        let report = lab.report(&format!("order %single-cell/{file}.h5ad {flags} --out {file}"));
        assert_near(&report["value_sum"], 319_044.24, 0.01);
        assert!(report["layer"] == "raw" && report["genes_ordered"] == 30 && report["values"] == "log");
    }
    assert_eq!(lab.read("pbmc700/ordered.tsv"), lab.read("pbmc700-old-layout/ordered.tsv"));
}

#[test]
fn the_odd_layouts_of_h5ad_and_cell_ranger_are_read() {
    let lab = Lab::new();
    let inspect = |arguments: &str| lab.report(&format!("inspect @tests/cases/cells/{arguments} --auto"));
    assert_eq!(inspect("half.h5ad")["value_sum"], inspect("half-as-float32.h5ad")["value_sum"]);
    assert_eq!(inspect("barnyard-v3.h5 --layer GRCh38")["genes_read"], 150);

    let plain = inspect("scanpy-gene-ids.h5ad --markers cell_type");
    assert!(!plain["auto"].to_string().contains("--label-column"));
    for file in ["cite-seq.h5ad", "string-categories.h5ad"] {
        let report = inspect(&format!("{file} --markers cell_type"));
        assert_eq!(
            [&report["value_sum"], &report["sample_annotations"]],
            [&plain["value_sum"], &plain["sample_annotations"]]
        );
    }
}
