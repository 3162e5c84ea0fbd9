//! Jobs that take bytes and give bytes. These tests also run without the default features.

use std::path::Path;

use geneorder::ndarray::{Array2, array};
use geneorder::{CompareJob, Control, ErrorKind, Export, InMemory, InputOptions, InspectJob, Job, Matrix};
use geneorder::{Modules, Objective, OrderJob, Scale, ScoreJob, Setting, TspJob};
use rand::{RngExt, SeedableRng};

const RELEASED: &str = "tests/released/a78c9b1";

/// The files of a small study, under a folder that the disk does not have.
fn study() -> InputOptions {
    let mut input = InputOptions::new("nowhere/counts.csv");
    input.groups = Some("nowhere/groups.csv".into());
    input.sample_sheet = Some("nowhere/samples.csv".into());
    input.gene_table = Some("nowhere/genes.csv".into());
    for name in ["counts.csv", "groups.csv", "samples.csv", "genes.csv"] {
        input.in_memory.add_file(format!("nowhere/{name}"), std::fs::read(Path::new(RELEASED).join(name)).unwrap());
    }
    input
}

fn order_job() -> OrderJob {
    let mut job = OrderJob::default();
    job.input = study();
    job.prepare.auto = true;
    job.output.modules = Some(Modules::Count(3));
    job.output.sample_tree = true;
    job.output.export = vec![Export::Csv, Export::Cdt, Export::Tree];
    job.output.no_heatmap = !cfg!(feature = "figures");
    job
}

fn settings(pairs: &[(&str, &str)]) -> Vec<(Setting, String)> {
    pairs.iter().map(|&(name, value)| (name.parse().unwrap(), value.to_owned())).collect()
}

#[test]
fn files_from_memory_are_those_that_a_run_on_the_disk_writes() {
    let mut on_the_disk = order_job();
    on_the_disk.input = InputOptions::new(format!("{RELEASED}/counts.csv"));
    on_the_disk.input.groups = Some(format!("{RELEASED}/groups.csv").into());
    on_the_disk.input.sample_sheet = Some(format!("{RELEASED}/samples.csv").into());
    on_the_disk.input.gene_table = Some(format!("{RELEASED}/genes.csv").into());
    let folder = tempfile::tempdir().unwrap();
    let written = on_the_disk.run_into(folder.path(), &Control::default()).unwrap().written;

    let output = order_job().run(&Control::default()).unwrap();

    assert!(output.written.is_empty() && !Path::new("nowhere").exists());
    assert_eq!(output.files.len(), written.len());
    let with_the_paths_of_inputs = ["report.json", "pipeline.toml", "result.geneorder"];
    for file in output.files.iter().filter(|file| !with_the_paths_of_inputs.contains(&file.name.as_str())) {
        assert!(file.content == std::fs::read(folder.path().join(&file.name)).unwrap(), "{}", file.name);
    }
    assert_eq!(
        serde_json::from_slice::<serde_json::Value>(output.file("report.json").unwrap()).unwrap(),
        output.report
    );
}

#[test]
fn the_pipeline_file_from_memory_repeats_the_run_beside_the_same_files() {
    let output = order_job().run(&Control::default()).unwrap();
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("nowhere")).unwrap();
    for name in ["counts.csv", "groups.csv", "samples.csv", "genes.csv"] {
        std::fs::copy(Path::new(RELEASED).join(name), folder.path().join("nowhere").join(name)).unwrap();
    }
    std::fs::write(folder.path().join("p.toml"), output.file("pipeline.toml").unwrap()).unwrap();

    let pipeline = geneorder::PipelineRun::new(folder.path().join("p.toml"));
    pipeline.run_into(folder.path().join("again"), &Control::default()).unwrap();

    assert_eq!(std::fs::read(folder.path().join("again/order.tsv")).unwrap(), output.file("order.tsv").unwrap());
}

#[test]
fn a_folder_in_memory_is_read_as_it_is_on_the_disk() {
    let files = [
        ("run/wt/quant.sf", "Name\tNumReads\ng1\t10\ng2\t300\n"),
        ("run/ko/quant.sf", "Name\tNumReads\ng2\t7\ng1\t900\n"),
        ("run/ko/aux_info/ambig.tsv", "g1\t1\n"),
        ("run/.hidden/quant.sf", "Name\tNumReads\ng1\t1\ng2\t1\n"),
        ("run/result/report.json", "{}"),
        ("run/result/order.tsv", "position\tgene\n"),
        ("run/result/quant.sf", "Name\tNumReads\ng1\t2\ng2\t2\n"),
        ("run-2/other/quant.sf", "Name\tNumReads\ng1\t3\ng2\t3\n"),
    ];
    let folder = tempfile::tempdir().unwrap();
    let mut input = InputOptions::new("run");
    for (path, content) in files {
        input.in_memory.add_file(path, content);
        std::fs::create_dir_all(folder.path().join(path).parent().unwrap()).unwrap();
        std::fs::write(folder.path().join(path), content).unwrap();
    }

    for input in [input, InputOptions::new(folder.path().join("run"))] {
        let matrix = Matrix::read(&input).unwrap();
        assert_eq!(matrix.sample_names(), ["ko", "wt"]);
        assert_eq!(matrix.values(), array![[7.0, 300.0], [900.0, 10.0]]);
    }
}

#[test]
fn each_gene_knows_its_row_of_the_table() {
    let rows = [
        ["gene", "note", "a", "b"],
        ["__no_feature", "", "5", "5"],
        ["g1", "two\nlines", "1", "2"],
        ["", "", "", ""],
        ["g1", "again", "3", "4"],
    ];
    let mut input = InputOptions::new("table");
    input.in_memory.add_table("table", rows);
    assert_eq!(Matrix::read(&input).unwrap().table_rows(), Some(&[2, 4][..]));

    input.transpose = true;
    assert_eq!(Matrix::read(&input).unwrap().table_rows(), None);
}

#[test]
fn orders_lists_and_tours_are_read_from_memory_too() {
    let order = order_job().run(&Control::default()).unwrap();
    let mut input = study();
    input.in_memory.add_file("order.tsv", order.file("order.tsv").unwrap());

    let mut score = ScoreJob::new("", "order.tsv");
    (score.input, score.prepare.auto) = (input.clone(), true);
    assert_eq!(score.run(&Control::default()).unwrap().report["path_length"], order.report["path_length"]);

    let mut compare = CompareJob::default();
    (compare.input, compare.prepare.auto) = (input, true);
    (compare.methods, compare.orders, compare.runs) = (vec!["input".to_owned()], vec!["order.tsv".into()], 1);
    let compared = compare.run(&Control::default()).unwrap();
    assert_eq!(compared.report["winners"]["path_length"][0], "order.tsv");
    assert_eq!(compared.file("compare.tsv").unwrap().split(|&byte| byte == b'\n').count(), 4);

    let mut tsp = TspJob::new("square");
    let square = "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 5 5\n3 5 0\n4 0 5\n";
    tsp.in_memory.add_file("square", square);
    let solved = tsp.run(&Control::default()).unwrap();
    tsp.in_memory.add_file("tour", solved.file("best.tour").unwrap());
    tsp.tour = Some("tour".into());
    assert_eq!(tsp.run(&Control::default()).unwrap().report["length"], 20);
}

#[test]
fn auto_leaves_a_default_alone_once_it_is_chosen() {
    let settled = |job: &OrderJob| {
        let result = geneorder::order(job, &Control::default()).unwrap();
        (result.job().prepare.scale, result.job().search.objective)
    };
    let mut job = order_job();
    assert_eq!(settled(&job), (Scale::Z, Objective::Multiscale));

    job.prepare.chosen = vec![Setting::SCALE, Setting::OBJECTIVE];
    assert_eq!(settled(&job), (Scale::None, Objective::Path));
}

#[test]
fn settings_as_text_fill_a_job_and_are_refused_with_their_name() {
    let mut in_memory = InMemory::default();
    in_memory.add_file("wanted", "a, b\nc\n");
    let pairs = [("samples", "wanted"), ("genes", "g1,g2"), ("levels", "x=a,b"), ("levels", "y=c"), ("log", "auto")];
    let job = InspectJob::from_settings(settings(&pairs), in_memory).unwrap();

    assert_eq!(job.prepare.samples, ["a, b", "c"]);
    assert_eq!(job.prepare.gene_ids, ["g1", "g2"]);
    assert_eq!(job.prepare.levels, ["x=a,b", "y=c"]);
    assert!(job.prepare.chosen.contains(&"log".parse().unwrap()));

    for (setting, message) in [
        (("top", "many"), "--top is \"many\"\n  Give a whole number that is not negative."),
        (("missing", "mean"), "--missing is \"mean\"\n  Choose from: row-mean, zero, pairwise, drop."),
        (("preset", "plos"), "--preset does not apply to this job\n  Leave it out."),
    ] {
        let error = InspectJob::from_settings(settings(&[setting]), InMemory::default()).unwrap_err();
        assert_eq!((error.kind(), error.to_string().as_str()), (ErrorKind::Usage, message));
    }
}

#[cfg(unix)]
#[test]
fn a_path_among_the_settings_need_not_be_utf8() {
    let path: &std::ffi::OsStr = std::os::unix::ffi::OsStrExt::from_bytes(b"donn\xe9es.csv");
    let job = InspectJob::from_settings([("matrix".parse().unwrap(), path)], InMemory::default()).unwrap();
    assert_eq!(job.input.matrix, path);
}

#[test]
fn a_large_sparse_matrix_gives_what_its_dense_twin_does() {
    const GENES: usize = 2100;
    const CELLS: usize = 2000;
    let mut random = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    let mut values = Array2::zeros((GENES, CELLS));
    for _ in 0..60_000 {
        let (gene, cell) = (random.random_range(0..GENES), random.random_range(0..CELLS));
        // The first genes each mark one of four kinds of cell.
        let gene = if gene % 10 == 0 { gene % 100 / 10 * 4 + cell % 4 } else { gene };
        values[[gene, cell]] = if cell == 7 && gene % 9 == 0 { f64::NAN } else { f64::from(random.random_range(1..9)) };
    }
    let entries = values
        .t()
        .indexed_iter()
        .filter(|(_, value)| **value != 0.0)
        .map(|((cell, gene), &value)| (gene, cell, value))
        .collect::<Vec<_>>();
    let values_of =
        move |cells: std::ops::Range<usize>| Ok(entries.iter().copied().filter(|one| cells.contains(&one.1)).collect());

    let names = |count: usize| (0..count).map(|number| format!("x{number}"));
    let twins =
        [Matrix::sparse(names(GENES), names(CELLS), values_of), Matrix::new(values, names(GENES), names(CELLS))].map(
            |matrix| {
                let kinds = (0..CELLS).map(|cell| ["a", "b", "c", "d"][cell % 4]);
                let times = (0..CELLS).map(|cell| (cell * 7 % 101).to_string());
                matrix
                    .unwrap()
                    .with_sample_annotation("kind", kinds)
                    .unwrap()
                    .with_sample_annotation("time", times)
                    .unwrap()
            },
        );

    for flags in [
        "values=cell-counts average-by=kind levels=kind=c,a top=20",
        "values=log samples=kind=a,b sort-samples=time bin-samples=7 top=20",
        "values=cell-counts markers=kind top=3",
        "values=log top=15",
    ] {
        let [sparse, dense] = twins.clone().map(|matrix| {
            let mut in_memory = InMemory::default();
            in_memory.set_matrix(matrix);
            let given = flags.split(' ').chain(["method=input"]).filter_map(|flag| flag.split_once('='));
            let job =
                OrderJob::from_settings(given.map(|(name, value)| (name.parse().unwrap(), value)), in_memory).unwrap();
            geneorder::order(&job, &Control::default()).unwrap()
        });
        assert_eq!(
            (sparse.rows(), sparse.ordered().sample_names()),
            (dense.rows(), dense.ordered().sample_names()),
            "{flags}"
        );
        assert_eq!(sparse.report()["set_aside"], dense.report()["set_aside"], "{flags}");
        for (found, expected) in sparse.ordered().values().iter().zip(&dense.ordered().values()) {
            assert!(
                (found - expected).abs() < 1e-9 || found.is_nan() && expected.is_nan(),
                "{flags}: {found} and {expected}"
            );
        }
    }
}

#[cfg(feature = "figures")]
mod figures {
    use geneorder::{CorrelateJob, FigureOptions, HeatmapJob};

    use super::*;

    #[test]
    fn a_result_in_memory_is_redrawn_with_the_options_that_differ_or_are_chosen() {
        let mut job = order_job();
        job.figure.italic_genes = true;
        job.output.export = vec![Export::Svg];
        let result = geneorder::order(&job, &Control::default()).unwrap();
        let mut redraw = HeatmapJob::new("result");
        redraw.file = Some("figure.svg".to_owned());
        redraw.input.in_memory = study().in_memory;
        for file in result.output().unwrap().files {
            redraw.input.in_memory.add_file(Path::new("result").join(file.name), file.content);
        }
        let assert_draws = |redraw: &HeatmapJob, look: FigureOptions| {
            let expected = result.with_figure(look).unwrap().output().unwrap();
            assert!(redraw.run(&Control::default()).unwrap().file("figure.svg") == expected.file("heatmap.svg"));
        };

        assert_draws(&redraw, job.figure.clone());
        (redraw.figure.title, job.figure.title) = (Some("Again".to_owned()), Some("Again".to_owned()));
        assert_draws(&redraw, job.figure.clone());
        redraw.prepare.chosen.push("italic-genes".parse().unwrap());
        job.figure.italic_genes = false;
        assert_draws(&redraw, job.figure.clone());
    }

    #[test]
    fn samples_are_correlated_and_drawn_in_a_font_from_memory() {
        let mut job = CorrelateJob::default();
        job.input = study();
        job.input.in_memory.add_file("our font", std::fs::read("fonts/LiberationSans-Regular.ttf").unwrap());
        job.figure.font = Some("our font".into());

        let output = job.run(&Control::default()).unwrap();

        let names: Vec<&str> = output.files.iter().map(|file| file.name.as_str()).collect();
        assert_eq!(names, ["correlation.tsv", "heatmap.png", "heatmap.pdf", "caption.txt", "report.json"]);
        assert!(String::from_utf8_lossy(output.file("heatmap.pdf").unwrap()).contains("LiberationSans"));
    }
}

#[cfg(not(feature = "figures"))]
#[test]
fn a_build_without_figures_says_what_it_lacks() {
    let mut job = order_job();
    job.output.no_heatmap = false;
    assert!(job.run(&Control::default()).unwrap_err().to_string().contains("cargo feature `figures`"));
}

#[test]
fn a_workbook_is_read_from_memory_or_refused_with_the_feature_that_it_needs() {
    let mut input = InputOptions::new("book");
    input.in_memory.add_file("book", std::fs::read("tests/cases/reading/dates.xlsx").unwrap());
    let read = Matrix::read(&input);

    if cfg!(feature = "workbooks") {
        assert_eq!(read.unwrap().values().dim(), (8, 4));
    } else {
        assert!(read.unwrap_err().to_string().contains("cargo feature `workbooks`"));
    }
}

#[test]
fn a_revised_result_searches_again_only_if_the_search_would_differ_and_equals_a_fresh_one() {
    let first = geneorder::order(&order_job(), &Control::default()).unwrap();
    type Change = fn(&mut OrderJob);
    let changes: [(Change, bool); 9] = [
        (|job| job.figure.title = Some("Heat".into()), false),
        (|job| job.output.modules = Some(Modules::Count(2)), false),
        (|job| job.input.groups = None, false),
        (|job| job.output.reverse = true, false),
        (|job| job.output.sample_tree = false, false),
        (|job| job.prepare.top = Some(10), true),
        (|job| job.prepare.scale = Scale::Centre, true),
        (|job| job.prepare.distance = geneorder::Distance::Manhattan, true),
        (|job| job.search.seed = 2, true),
    ];

    for (at, (change, needs_a_search)) in changes.into_iter().enumerate() {
        let (mut job, control) = (order_job(), Control::default());
        change(&mut job);
        let revised = first.revised(&job, &control).unwrap();
        let fresh = geneorder::order(&job, &Control::default()).unwrap();

        assert_eq!(control.has_searched(), needs_a_search, "change {at}");
        for table in ["order.tsv", "ordered.tsv", "methods.txt", "pipeline.toml"] {
            assert_eq!(revised.table(table), fresh.table(table), "{table} after change {at}");
        }
    }
}

#[test]
fn a_revised_result_notices_new_values_under_an_old_name() {
    let mut job = OrderJob::new("ratios.csv");
    job.input.in_memory.add_file("ratios.csv", "gene,early,late\na,2,-1\nb,-1.5,2\nc,1,-0.5\n");
    let first = geneorder::order(&job, &Control::default()).unwrap();

    job.input.in_memory.add_file("ratios.csv", "gene,early,late\na,2,-1\nb,1,-0.5\nc,-1.5,2\n");
    assert_eq!(first.genes(), ["a", "c", "b"]);
    assert_eq!(first.revised(&job, &Control::default()).unwrap().genes(), ["a", "b", "c"]);
}

#[test]
fn an_inspection_shows_the_top_of_the_table_and_why_the_samples_are_its_columns() {
    let mut job = InspectJob::new("ratios.csv");
    job.input.in_memory.add_file("ratios.csv", "gene;early;late\nCLN2;2,5;-1\nCLB2;NA;2\n");
    let report = job.run(&Control::default()).unwrap().report;

    assert_eq!(report["first_rows"], geneorder::serde_json::json!([["CLN2", "2,5", "-1"], ["CLB2", "NA", "2"]]));
    assert_eq!(report["samples_in_explanation"], "the rows' names are headed \"gene\"");
}

#[test]
fn a_sheet_replaces_the_annotation_of_the_same_name_that_the_matrix_had() {
    let matrix = Matrix::new(array![[1.0, 2.0]], ["gene"], ["a", "b"]).unwrap();
    let mut input = InputOptions::default();
    input.in_memory.set_matrix(matrix.with_sample_annotation("sex", ["f", "f"]).unwrap());
    input.in_memory.add_file("sheet.csv", "sample,sex\na,f\nb,m\n");
    input.sample_sheet = Some("sheet.csv".into());

    let read = Matrix::read(&input).unwrap();
    assert_eq!(Vec::from_iter(read.sample_annotations()), [("sex", &["f".to_owned(), "m".to_owned()][..])]);
}
