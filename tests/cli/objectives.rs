//! The objectives and modules, on planted groups.

use rand::{RngExt, SeedableRng};
use serde_json::json;

use crate::common::{Lab, assert_near, number};

/// Five groups in turn, with noise of the given width.
fn planted(genes: usize, noise: f64, centre: fn(usize, usize) -> f64) -> Lab {
    let mut random = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    let mut row = |gene: usize| {
        (0..15)
            .map(|sample| format!(",{:.3}", centre(gene % 5, sample) + noise * random.random_range(-1.0..1.0)))
            .collect::<String>()
    };
    let rows: String = (0..genes).map(|gene| format!("g{gene},k{}{}\n", gene % 5, row(gene))).collect();
    let lab = Lab::new();
    lab.write("m.csv", format!("gene,kind{}\n{rows}", (0..15).map(|sample| format!(",s{sample}")).collect::<String>()));
    lab
}

fn peak(group: usize, sample: usize) -> f64 {
    f64::from(u8::from(sample / 3 == group))
}

#[test]
fn keeps_planted_groups_together_better_than_the_shortest_path_under_every_distance() {
    let lab = planted(1100, 1.0, peak);
    for distance in ["euclidean", "pearson", "abs-pearson", "spearman", "cosine", "manhattan"] {
        let common = format!("order m.csv --group-column kind --no-heatmap --population 2 --distance {distance}");
        let [path, coherent] =
            ["path", "coherent"].map(|objective| lab.report(&format!("{common} --objective {objective}")));
        assert!(
            number(&coherent["group_reach"]) > number(&path["group_reach"]) + 0.1,
            "{distance}: {} against {}",
            coherent["group_reach"],
            path["group_reach"]
        );
        assert!(coherent["lower_bound"].is_null() && number(&coherent["path_length"]) > number(&path["lower_bound"]));
    }
}

#[test]
fn groups_that_differ_only_in_level_are_not_scattered_by_their_shapes() {
    let lab = planted(500, 0.5, |group, _| group as f64);
    for objective in ["coherent", "multiscale"] {
        let report =
            lab.report(&format!("order m.csv --group-column kind --no-heatmap --log none --objective {objective}"));
        assert!(number(&report["group_score"]) >= 490.0, "{objective}: {}", report["group_score"]);
    }
}

#[test]
fn multiscale_wins_the_bands_and_the_reach_and_the_path_wins_f() {
    let lab = planted(400, 1.0, peak);
    let methods = "frag-lk,frag-lk:objective=multiscale,olo";
    let report =
        lab.report(&format!("compare m.csv --group-column kind --methods {methods} --runs 2 --no-heatmap --no-charts"));

    assert_eq!(report["winners"]["path_length"], json!(["frag-lk"]));
    for score in ["band_variance_20", "group_reach"] {
        assert_eq!(report["winners"][score], json!(["frag-lk:objective=multiscale"]), "{score}");
    }
    let tests = report["tests"].as_array().unwrap();
    assert!(tests.len() == 5 && tests.iter().all(|test| test["against"] != "olo"));

    lab.report("order m.csv --method olo --no-heatmap --out leaves");
    let scored = lab.report("score m.csv --order leaves/order.tsv");
    assert_near(&scored["band_variance_100"], number(&report["results"][2]["band_variance_100_mean"]), 1e-12);
}

#[test]
fn multiscale_orders_samples_and_lends_its_features_to_other_methods() {
    let lab = planted(200, 0.3, peak);
    lab.report("order m.csv --objective multiscale --order-samples --samples 1,4,7,2,5,8,3,6,9 --no-heatmap");
    let header = lab.read("geneorder-out/ordered.tsv").lines().next().unwrap().to_owned();
    let peaks: Vec<usize> = header.split("\ts").skip(1).map(|number| number.parse::<usize>().unwrap() / 3).collect();
    assert_eq!(peaks.chunk_by(|a, b| a == b).count(), 3, "{header}");

    let report = lab.report("order m.csv --group-column kind --objective multiscale --method olo --no-heatmap");
    assert_eq!(report["group_score"], 195);
    assert!(report["warnings"].to_string().contains("olo knows only pairs"));
}

#[test]
#[ignore = "needs the reference data"]
fn multiscale_beats_leaf_ordering_over_the_labelled_matrices() {
    let lab = Lab::new();
    let (mut reach, mut bands) = (1.0, 1.0);
    for name in ["gasch", "gtex", "hela", "leukaemia", "lopit", "maize", "mammary", "myoblast"] {
        let data =
            format!("%labelled/{name}.csv.gz --groups %labelled/{name}-groups.csv --log none --scale z --no-heatmap");
        let [ours, leaves] =
            ["--objective multiscale", "--method olo"].map(|flags| lab.report(&format!("order {data} {flags}")));
        let ratio = |score: &str| number(&ours[score]) / number(&leaves[score]);

        assert!(ratio("path_length") < 1.03, "{name}");
        reach *= ratio("group_reach").powf(1.0 / 8.0);
        bands *= ratio("band_variance_20").powf(1.0 / 8.0);
    }
    assert!(reach > 1.04 && bands > 1.03, "{reach} {bands}");
}

#[test]
fn modules_find_the_planted_groups_and_survive_a_redraw() {
    let lab = planted(200, 0.3, peak);
    let report = lab.report("order m.csv --group-column kind --modules auto --out .");
    let modules = report["modules"].as_array().unwrap();
    assert_eq!(modules.len(), 5);
    for module in modules {
        assert_eq!((number(&module["genes"]), number(&module["enriched_groups"][0]["genes_in_module"])), (40.0, 40.0));
    }
    assert!(lab.column("order.tsv", "module")[199] == "5" && lab.path("modules.pdf").exists());
    assert_eq!(
        lab.report("heatmap m.csv --group-column kind --order order.tsv --out again.svg")["modules"],
        report["modules"]
    );
}
