//! Runs the real binary in a scratch folder.

use std::path::{Path, PathBuf};

use assert_cmd::Command;
use serde_json::Value;

pub struct Lab(tempfile::TempDir);

impl Lab {
    pub fn new() -> Self {
        Self(tempfile::Builder::new().prefix("données du labo ").tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The cells of one column of a TSV file.
    pub fn column(&self, file: &str, name: &str) -> Vec<String> {
        let text = self.read(file);
        let mut rows = text.lines().map(|line| Vec::from_iter(line.split('\t')));
        let at = rows.next().unwrap().iter().position(|&header| header == name).unwrap();
        rows.map(|row| row[at].to_owned()).collect()
    }

    /// The names of a TSV file's columns, but for the first.
    pub fn columns(&self, file: &str) -> Vec<String> {
        self.read(file).lines().next().unwrap().split('\t').skip(1).map(str::to_owned).collect()
    }

    pub fn numbers(&self, file: &str, column: &str) -> Vec<f64> {
        self.column(file, column)
            .iter()
            .map(|cell| if cell.is_empty() { f64::NAN } else { cell.parse().unwrap() })
            .collect()
    }

    /// The texts of an SVG figure, as they are drawn.
    pub fn texts(&self, figure: &str) -> Vec<String> {
        let svg = self.read(figure);
        let mut texts = Vec::from_iter(svg.split("</text>").map(|part| part.rsplit('>').next().unwrap().to_owned()));
        texts.pop();
        texts
    }

    /// The arguments are split at spaces. `@` starts a path in the project, `%` one in the reference data.
    pub fn process(&self, arguments: &str) -> std::process::Command {
        let resolved = arguments.split(' ').map(|word| match (word.strip_prefix('@'), word.strip_prefix('%')) {
            (Some(path), _) => Path::new(env!("CARGO_MANIFEST_DIR")).join(path),
            (_, Some(path)) => reference(path),
            _ => word.into(),
        });
        let mut process = std::process::Command::new(env!("CARGO_BIN_EXE_geneorder"));
        process.current_dir(self.0.path()).args(resolved);
        process
    }

    pub fn command(&self, arguments: &str) -> Command {
        Command::from_std(self.process(arguments))
    }

    pub fn report(&self, arguments: &str) -> Value {
        serde_json::from_slice(&self.command(arguments).arg("--json").assert().success().get_output().stdout).unwrap()
    }

    pub fn printed(&self, arguments: &str) -> String {
        String::from_utf8(self.command(arguments).assert().success().get_output().stdout.clone()).unwrap()
    }

    pub fn assert_fails(&self, arguments: &str, status: i32, cause: &str) {
        let output = self.command(arguments).assert().code(status).stdout("").get_output().clone();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.contains(cause), "`{arguments}` said: {message}");
    }
}

pub fn reference(path: &str) -> PathBuf {
    Path::new(
        &std::env::var_os("GENEORDER_REFERENCE_DATA")
            .expect("set GENEORDER_REFERENCE_DATA to the reference data folder"),
    )
    .join(path)
}

/// The long flag whose entry starts on this line of the help.
pub fn flag_starting_at(line: &str) -> Option<&str> {
    let starts_an_entry = line.starts_with("      --") || line.starts_with("  -");
    line.split([' ', '[']).find(|word| word.starts_with("--")).filter(|_| starts_an_entry)
}

pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is not a number"))
}

#[track_caller]
pub fn assert_near(value: &Value, expected: f64, tolerance: f64) {
    assert!((number(value) - expected).abs() <= tolerance, "{value} is not within {tolerance} of {expected}");
}

#[track_caller]
pub fn assert_warns(report: &Value, expected: &str) {
    assert!(report["warnings"].to_string().contains(expected), "{}", report["warnings"]);
}
