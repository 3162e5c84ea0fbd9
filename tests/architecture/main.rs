//! The layout that docs/architecture.md describes.

mod imports;

use std::path::{Path, PathBuf};

use imports::{code_of, files_in_circles, imported_files, source_files};

/// Each module uses only those before it.
const STAGES: [&str; 24] = [
    "words",
    "message",
    "error",
    "panics",
    "system",
    "setting",
    "statistics",
    "facts",
    "matrix",
    "ingest",
    "differential",
    "search",
    "prepare",
    "ordered",
    "evaluate",
    "view",
    "compare",
    "look",
    "render",
    "export",
    "output",
    "commands",
    "pipeline",
    "cli",
];

/// Only these modules may deal with the machine that they run on.
const EDGE: [&str; 5] = ["system", "output", "pipeline", "cli", "main"];

/// The steps of reading a table, each with its files. A file may use only those of its own step and of earlier ones.
const TABLE_STEPS: [&[&str]; 5] = [
    &[
        "delimiter",
        "grid",
        "cell",
        "line",
        "tally",
        "glance",
        "purpose",
        "side_names",
        "vocabulary",
        "name",
        "looks",
        "refusals",
        "dialects",
    ],
    &["properties", "shape", "body", "header"],
    &["orientation", "column_roles", "ids", "samples", "roles", "turned"],
    &["values", "totals", "layout", "long", "other_tables"],
    &["known"],
];

/// The modules that a file names right after `prefix`, outside its comments.
fn modules_after(prefix: &str, file: &Path) -> Vec<String> {
    let code = code_of(file);
    let paths = code.split(prefix).skip(1);
    paths.map(|path| path.chars().take_while(|letter| letter.is_alphanumeric() || *letter == '_').collect()).collect()
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_string_lossy().into_owned()
}

fn files_of_both_crates() -> Vec<PathBuf> {
    [source_files(Path::new("src")), source_files(Path::new("solver/src"))].concat()
}

#[test]
fn what_was_done_is_told_from_the_record_and_never_from_the_options() {
    let is_a_teller = |file: &&PathBuf| file.iter().any(|part| part == "export" || part == "render");
    let files = source_files(Path::new("src"));
    let tellers: Vec<_> = files.iter().filter(is_a_teller).collect();

    assert!(tellers.iter().any(|file| stem(file) == "caption"));
    for file in tellers {
        let code = code_of(file);
        assert!(!code.contains("prepared.options") && !code.contains("source.options"), "{}", file.display());
    }
}

/// Python, R and the app can only word a flag in their own way if it is in backticks. See `message/text.rs`.
#[test]
fn every_flag_in_a_message_is_marked_as_one() {
    // These texts are shown only in a terminal, or are whole commands.
    let of_a_terminal = ["--auto: it", "--out a folder", "--order\\n", "--fresh runs", "--distance {} --missing"];
    let is_exempt = |line: &str| of_a_terminal.iter().any(|text| line.contains(text)) || line.contains("geneorder run");
    let is_of_the_library = |file: &PathBuf| !file.starts_with("src/cli") && !file.starts_with("src/message");

    for file in source_files(Path::new("src")).into_iter().filter(is_of_the_library) {
        let code = code_of(&file);
        for line in code.lines().filter(|line| stem(&file) != "tests" && !is_exempt(line)) {
            let outside_backticks = String::from_iter(line.split('`').step_by(2));
            let starts_a_flag = |rest: &str| rest.starts_with(|letter: char| letter.is_lowercase() || letter == '{');
            assert!(!outside_backticks.split("--").skip(1).any(starts_a_flag), "{}: {line}", file.display());
        }
    }
}

#[test]
fn no_stage_uses_a_later_one() {
    let rank = |module: &str| STAGES.iter().position(|&stage| stage == module).unwrap_or_else(|| panic!("{module}"));
    for file in source_files(Path::new("src")) {
        let stage = stem(Path::new(file.iter().nth(1).unwrap()));
        for used in modules_after("crate::", &file) {
            assert!(rank(&used) <= rank(&stage), "{} uses {used}", file.display());
        }
    }
}

#[test]
fn distances_know_nothing_of_the_methods() {
    for file in source_files(Path::new("solver/src/distance")).into_iter().chain(["solver/src/distance.rs".into()]) {
        assert!(!modules_after("crate::", &file).contains(&"order".to_owned()), "{}", file.display());
    }
}

#[test]
fn files_terminals_and_threads_stay_at_the_edge() {
    let signs = [
        "fs::",
        ".exists()",
        ".is_file()",
        ".is_dir()",
        ".metadata()",
        ".canonicalize()",
        "stdin()",
        "stdout()",
        "stderr()",
        "print!",
        "println!",
        "std::process",
        "std::env",
        "std::thread",
        "ThreadPool",
        "load_system_fonts",
        "time::Instant",
    ];
    for file in files_of_both_crates() {
        if file.starts_with("src") && EDGE.contains(&stem(Path::new(file.iter().nth(1).unwrap())).as_str()) {
            continue;
        }
        // Unlike the standard one, the clock of web-time works in a browser.
        let code = code_of(&file).replace("web_time::Instant", "");
        for sign in signs {
            assert!(!code.contains(sign), "{} has {sign}", file.display());
        }
    }
}

#[test]
fn the_methods_cannot_see_the_groups() {
    for file in source_files(Path::new("solver/src")) {
        let text = std::fs::read_to_string(&file).unwrap();
        assert!(!text.contains("Groups") && !text.contains("PreparedMatrix"), "{}", file.display());
    }
}

#[test]
fn no_two_files_of_a_folder_import_each_other() {
    for file in files_of_both_crates() {
        for used in modules_after("use super::", &file) {
            let sibling = file.with_file_name(format!("{used}.rs"));
            let is_a_circle = sibling.exists() && modules_after("use super::", &sibling).contains(&stem(&file));
            assert!(!is_a_circle, "{} and {}", file.display(), sibling.display());
        }
    }
}

#[test]
fn the_readers_have_no_circle_of_imports_however_long() {
    let mut files = source_files(Path::new("src/ingest"));
    files.push("src/ingest.rs".into());
    assert_eq!(files_in_circles(&files), [""; 0].map(Path::new));
}

#[test]
fn a_table_flows_from_grid_to_header_to_roles_to_values() {
    let step_of = |file: &Path| {
        let name = stem(Path::new(file.strip_prefix("src/ingest/table").ok()?.iter().next()?));
        Some(TABLE_STEPS.iter().position(|step| step.contains(&name.as_str())).unwrap_or_else(|| panic!("{name}")))
    };
    for file in source_files(Path::new("src/ingest/table")) {
        for used in imported_files(&file) {
            assert!(step_of(&used) <= step_of(&file), "{} uses {}", file.display(), used.display());
        }
    }
}

#[test]
fn every_file_that_the_guide_names_exists() {
    let guide = std::fs::read_to_string("docs/architecture.md").unwrap();
    let quoted = guide.split('`').skip(1).step_by(2);
    let files: Vec<&str> = quoted.filter(|text| text.ends_with(".rs") || text.ends_with('/')).collect();

    assert!(files.len() > 30);
    for file in files {
        assert!(Path::new("src").join(file).exists() || Path::new(file).exists(), "{file}");
    }
}
