//! Faulty samples are named, sound ones are left in peace, and labels that mean nothing are called so.

use geneorder::ndarray::{Array2, Axis};
use serde_json::Value;

use crate::common::{Lab, assert_warns, number};
use crate::made_up::{bell, csv, seeded};

const STUDY: &str = "m.csv --auto --values log --species none --sample-sheet s.csv";
const FAILED: &str = "@tests/cases/designs/failed-library.csv";

/// Logged levels of 600 genes in two arms of four donors. The arms and the donors move each gene by about so much.
fn levels(of_the_arm: f64, of_a_donor: f64) -> Array2<f64> {
    let (random, mut values) = (&mut seeded(1), Array2::zeros((600, 8)));
    for mut gene in values.outer_iter_mut() {
        let (level, arm, donors) = (9.0 + 2.0 * bell(random), bell(random), [(); 4].map(|()| bell(random)));
        for (sample, value) in gene.iter_mut().enumerate() {
            *value =
                level + of_the_arm * arm * (sample / 4) as f64 + of_a_donor * donors[sample % 4] + 0.2 * bell(random);
        }
    }
    values
}

fn study(values: &Array2<f64>) -> Lab {
    let lab = Lab::new();
    let lines = (0..8).map(|sample| format!("s{sample},{},d{}\n", ["mock", "drug"][sample / 4], sample % 4));
    lab.write("m.csv", csv(values)).write("s.csv", format!("sample,arm,donor\n{}", String::from_iter(lines)));
    lab
}

fn suspects(report: &Value) -> Vec<String> {
    let in_words = |one: &Value| format!("{} {}", one["sample"].as_str().unwrap(), one["kind"].as_str().unwrap());
    report["sample_check"]["suspects"].as_array().unwrap().iter().map(in_words).collect()
}

fn with_an_outlier() -> Array2<f64> {
    let (random, mut values) = (&mut seeded(2), levels(1.0, 0.0));
    values.column_mut(2).mapv_inplace(|value| value + bell(random));
    values
}

#[test]
fn a_failed_library_is_named_and_kept_until_the_user_drops_it() {
    let lab = Lab::new();
    let report = lab.report(&format!("order {FAILED} --auto --no-heatmap"));
    assert_eq!(suspects(&report), ["KO_2 failed"]);
    assert_warns(&report, "--drop-samples KO_2");
    assert_eq!(report["samples"], 6);
    assert!(suspects(&lab.report(&format!("order {FAILED} --auto --no-heatmap --drop-samples KO_2"))).is_empty());
}

#[test]
fn unused_channels_are_named() {
    let found = suspects(&Lab::new().report("inspect @tests/cases/designs/tmt-empty-channels.txt --auto"));
    assert!(found.len() == 2 && found.iter().all(|one| one.ends_with("failed")), "{found:?}");
}

#[test]
fn an_outlier_and_a_swap_are_named_and_a_sound_study_has_no_suspect() {
    let found_in =
        |values: &Array2<f64>, flags: &str| suspects(&study(values).report(&format!("inspect {STUDY} {flags}")));
    assert!(found_in(&levels(1.0, 0.0), "--scale z").is_empty() && found_in(&levels(1.0, 1.0), "--scale z").is_empty());
    assert_eq!(found_in(&with_an_outlier(), "--scale z"), ["s2 outlier"]);

    let swapped = levels(1.0, 0.0).select(Axis(1), &[0, 6, 2, 3, 4, 5, 1, 7]);
    for flags in ["--scale z", "--average-by arm", "--test arm", "--relative-to arm=mock"] {
        assert_eq!(found_in(&swapped, flags), ["s1 mislabelled", "s6 mislabelled"], "{flags}");
    }
}

#[test]
fn a_swap_among_two_against_two_is_said_to_have_a_rival() {
    let lab = study(&levels(1.0, 0.0).select(Axis(1), &[0, 6, 2, 3, 4, 5, 1, 7]));
    let has_a_rival = |flags: &str| {
        let report = lab.report(&format!("inspect {STUDY} {flags}"));
        assert_eq!(suspects(&report).len(), 2, "{flags}");
        report["sample_check"].to_string().contains("cannot tell which pair it was")
    };
    assert!(has_a_rival("--samples s0,s1,s6,s7") && !has_a_rival("--scale z"));
}

#[test]
fn a_recorded_sex_that_the_genes_contradict_is_named() {
    let lab = study(&levels(0.0, 0.0));
    lab.write("m.csv", lab.read("m.csv") + "XIST,10,10,10,10,2,2,2,10\nRPS4Y1,2,2,2,2,10,10,10,2\n");
    lab.write("s.csv", "sample,Sex\ns0,F\ns1,F\ns2,F\ns3,F\ns4,M\ns5,M\ns6,M\ns7,M\n");
    assert_warns(&lab.report(&format!("inspect {STUDY}")), "s7 is recorded as male");
}

#[test]
fn an_annotation_that_the_test_ignores_is_offered_for_adjusting() {
    let lab = study(&levels(1.0, 1.0));
    let report = lab.report(&format!("inspect {STUDY} --test arm"));
    assert_warns(&report, "--adjust-for donor");
    // The donors have a variance of 3/4 around their mean, the arms of 1/4, and the noise of 7/8 of 0.04.
    let check = &report["sample_check"];
    assert!((number(&check["variance"]["donor"]) - 0.74).abs() < 0.06, "{check}");
    assert!((number(&check["variance_by_chance"]["donor"]) - 3.0 / 7.0).abs() < 1e-9);

    let offers = |lab: &Lab, flags: &str| {
        lab.report(&format!("inspect {STUDY} {flags}"))["warnings"].to_string().contains("adjust-for")
    };
    assert!(!offers(&lab, "--test arm --adjust-for donor") && !offers(&study(&levels(1.0, 0.0)), "--test arm"));
}

#[test]
fn one_loud_sample_and_a_filter_that_leaves_next_to_nothing_are_told() {
    let lab = study(&levels(1.0, 0.0));
    assert_warns(&lab.report(&format!("inspect {STUDY} --min-expression 13.5")), "has set aside");

    // Samples that differ as much as tissues do have no outlier, and one of them may still fill the picture.
    let (random, mut values) = (&mut seeded(3), levels(0.0, 0.0));
    values
        .indexed_iter_mut()
        .for_each(|((_, sample), value)| *value += bell(random) * if sample == 5 { 4.0 } else { 0.6 });
    lab.write("m.csv", csv(&values));
    assert_warns(&lab.report("order m.csv --values log --no-heatmap"), "s5 alone carries");
}

#[test]
fn blocks_and_means_of_labels_that_mean_nothing_are_called_so_also_in_a_redraw() {
    const NO_DIFFERENCE: &str = "do not differ more than their replicates";
    // Replicates fall into batches, which make the genes alike although the labels mean nothing.
    let lab = study(&levels(1.0, 0.0));
    lab.write("s.csv", "sample,label\ns0,a\ns1,a\ns2,b\ns3,b\ns4,a\ns5,a\ns6,b\ns7,b\n");
    let real = study(&levels(0.3, 0.0));
    for (lab, column, is_called) in [(&lab, "label", true), (&real, "arm", false)] {
        lab.report(&format!("order {STUDY} --no-heatmap --out plain"));
        for view in ["--split-samples", "--average-by"] {
            for command in [format!("order {STUDY} --no-heatmap"), "heatmap plain --dpi 40 --out f.png".to_owned()] {
                let report = lab.report(&format!("{command} {view} {column}"));
                assert_eq!(
                    report["warnings"].to_string().contains(NO_DIFFERENCE),
                    is_called,
                    "{command} {view} {column}"
                );
            }
        }
    }
}

#[test]
fn a_few_samples_get_few_modules() {
    let lab = study(&levels(1.0, 0.6).select(Axis(1), &[0, 1, 2, 4, 5, 6]));
    let report = lab.report("order m.csv --auto --values log --modules auto --no-heatmap");
    assert!((2..=3).contains(&report["modules"].as_array().unwrap().len()), "{}", report["modules"]);
}

#[test]
fn the_page_has_its_charts_and_points_out_the_suspect() {
    let lab = study(&with_an_outlier());
    let report = lab.report(&format!("check {STUDY} --dpi 40 --out page"));
    assert_eq!(suspects(&report), ["s2 outlier"]);
    assert!(lab.path("page/check.png").exists() && lab.path("page/check.pdf").exists());
    assert!(lab.read("page/caption.txt").contains("marked in red: s2"));

    lab.report(&format!("check {STUDY} --rename s2=odd,arm=Treatment --title Health --out page.svg"));
    let texts = lab.texts("page.svg").join("|");
    for expected in ["Health", "Component 1", "Pearson", "Treatment", "donor", "odd is an outlier"] {
        assert!(texts.contains(expected), "{expected} is not in {texts}");
    }
    lab.assert_fails(&format!("check {STUDY} --average-by arm"), 2, "as they were measured");
    lab.assert_fails(&format!("check {STUDY} --out page.html"), 2, "not drawn as a web page");
    lab.assert_fails(&format!("check {STUDY} --samples s0,s1"), 1, "3 to 2,000 samples");
}

#[test]
#[ignore = "needs the reference data"]
fn airway_is_sound_and_its_donors_matter_and_an_atlas_or_a_course_has_no_outliers() {
    let lab = Lab::new();
    let airway =
        lab.report("inspect %replicated/airway.csv.gz --auto --sample-sheet %replicated/airway-samples.csv --test dex");
    assert_warns(&airway, "--adjust-for donor");
    assert!(suspects(&airway).is_empty());
    for file in ["labelled/gtex.csv.gz", "labelled/maize.csv.gz", "labelled/hela.csv.gz", "expression/cdc15.csv"] {
        assert_eq!(suspects(&lab.report(&format!("inspect %{file} --auto"))), [""; 0], "{file}");
    }
}
