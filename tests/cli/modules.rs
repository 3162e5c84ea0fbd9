//! How many modules there are, which genes fit them, and what they are enriched in.

use geneorder::ndarray::Array2;

use crate::common::{Lab, assert_warns};
use crate::made_up::{bell, csv, seeded};

const LOOSE_GENES: usize = 200;
const ORDER: &str = "order m.csv --values log --auto --out o";

/// Modules of these sizes in 24 samples, and then loose genes. It also gives the module of each gene.
fn planted(sizes: &[usize]) -> (Lab, Vec<Option<usize>>) {
    let random = &mut seeded(1);
    let profiles = Array2::from_shape_fn((sizes.len(), 24), |_| 1.5 * bell(random));
    let members = sizes.iter().enumerate().flat_map(|(module, &size)| vec![Some(module); size]);
    let truth = Vec::from_iter(members.chain([None; LOOSE_GENES]));
    let values = Array2::from_shape_fn((truth.len(), 24), |(gene, sample)| {
        8.0 + truth[gene].map_or(0.0, |module| profiles[[module, sample]]) + bell(random)
    });
    let lab = Lab::new();
    lab.write("m.csv", csv(&values));
    (lab, truth)
}

fn numbers(lab: &Lab, column: &str) -> Vec<usize> {
    lab.column("o/order.tsv", column).iter().map(|cell| cell.parse().unwrap()).collect()
}

#[test]
fn small_modules_are_found_beside_large_ones_and_loose_genes_are_marked() {
    let sizes = [300, 200, 100, 50, 30, 25, 20, 20, 16, 16, 16, 16];
    let (lab, truth) = planted(&sizes);
    lab.report(&format!("{ORDER} --modules auto --annotate-genes loose --export svg"));
    let (truth, modules) =
        (Vec::from_iter(numbers(&lab, "row").iter().map(|row| truth[row - 1])), numbers(&lab, "module"));
    let in_core = Vec::from_iter(lab.column("o/order.tsv", "in_core").iter().map(|cell| cell == "true"));

    let is_recovered = |&wanted: &usize| {
        (1..=30).any(|found| {
            let sides = (0..truth.len()).map(|at| (truth[at] == Some(wanted), modules[at] == found && in_core[at]));
            2 * sides.clone().filter(|&(a, b)| a && b).count() >= sides.filter(|&(a, b)| a || b).count()
        })
    };
    assert!((0..sizes.len()).filter(is_recovered).count() >= 11);
    assert!(modules[modules.len() - 1] <= 19);

    let marked =
        |is_planted: bool| (0..truth.len()).filter(|&at| truth[at].is_some() == is_planted && !in_core[at]).count();
    assert!(marked(true) < 30 && marked(false) > LOOSE_GENES / 2, "{} and {}", marked(true), marked(false));
    assert!(
        lab.read("o/caption.txt").contains(&format!("Dark grey marks {} loose genes", marked(true) + marked(false)))
    );
    assert!(lab.texts("o/heatmap.svg").contains(&"Loose genes".to_owned()));
}

#[test]
fn a_genes_fit_is_its_correlation_with_the_mean_of_its_module() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,a,b,c,d\nx,1,2,3,4\ny,1,2,3,4\nz,2,-1,-1,2\n");
    lab.report("order m.csv --values log-ratio --method input --modules 1 --no-heatmap --out o");
    // In R, cor(1:4, c(4, 3, 5, 10)) is 0.8304548, and cor(c(2, -1, -1, 2), c(4, 3, 5, 10)) is 0.5570860.
    assert_eq!(lab.column("o/order.tsv", "module_fit"), ["0.830455", "0.830455", "0.557086"]);
    assert_eq!(lab.column("o/order.tsv", "in_core"), ["true", "true", "false"]);
}

#[test]
fn under_a_tree_method_the_modules_are_the_highest_branches() {
    let lab = Lab::new();
    let places = [0.0, 1.0, 2.1, 3.3, 4.6, 9.0, 9.5, -30.0];
    lab.write("m.csv", csv(&Array2::from_shape_fn((8, 2), |(gene, _)| places[gene])));
    for method in ["hclust", "olo"] {
        lab.report(&format!("order m.csv --values log-ratio --method {method} --linkage single --modules 4 --out o"));
        let mut of_gene = Vec::from_iter(numbers(&lab, "row").into_iter().zip(numbers(&lab, "module")));
        of_gene.sort_unstable();
        // In R, cutree(hclust(dist(places), "single"), 4) is 1 1 1 1 2 3 3 4.
        assert_eq!(Vec::from_iter(of_gene.chunk_by(|a, b| a.1 == b.1).map(<[_]>::len)), [4, 1, 2, 1]);
        assert!(lab.read("o/caption.txt").contains("The tree is cut into 4 numbered modules"));
    }
}

#[test]
fn a_module_of_well_studied_genes_is_not_enriched_in_every_group() {
    let (lab, _) = planted(&[100, 100]);
    let of_the_first = String::from_iter((0..100).map(|gene| format!("g{gene},set{}\n", gene % 5)));
    lab.write("g.csv", format!("gene,group\n{of_the_first}"));
    let summary = lab.printed(&format!("{ORDER} --groups g.csv --modules 3 --no-heatmap"));
    assert_eq!(lab.read("o/enrichment.tsv").lines().count(), 1);
    assert!(summary.contains("is the 100 ordered genes that have a group"), "{summary}");
    assert!(lab.read("o/methods.txt").contains("background of the 100 ordered genes that have a group"));

    let of_both = String::from_iter((0..200).map(|gene| format!("g{gene},set{}\n", gene / 100)));
    lab.write("g.csv", format!("gene,group\n{of_both}"))
        .report(&format!("{ORDER} --groups g.csv --modules 3 --no-heatmap"));
    assert_eq!(lab.column("o/enrichment.tsv", "background_genes_with_a_group"), ["200", "200"]);
    assert_eq!(lab.column("o/enrichment.tsv", "fold_enrichment"), ["2.000", "2.000"]);

    lab.write("g.csv", "gene,group\ng1,only\ng2,only\n");
    assert_warns(&lab.report(&format!("{ORDER} --groups g.csv --modules 3 --no-heatmap")), "no module can be enriched");
}
