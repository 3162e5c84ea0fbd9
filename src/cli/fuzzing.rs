//! The targets in `fuzz/` call these functions, which run whole commands on arbitrary files. Each one returns whether
//! the input was accepted, and must never panic. The first byte of the data picks the flags.

use geneorder::{Control, PipelineRun};
use tempfile::TempDir;

use super::arguments::Arguments;
use super::run_command;

const MATRIX: &[u8] = b"gene,symbol,a,b,c\ng1,A,1,2,4\ng2,B,3,1,0\ng3,C,2,2,9\ng1,D,5,,1\n";
const CITIES: &[u8] = b"TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 0 4\n";

struct Scratch(TempDir);

impl Scratch {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = TempDir::new().expect("there is a folder for temporary files");
        for (name, content) in files {
            std::fs::write(folder.path().join(name), content).expect("that folder has room");
        }
        Self(folder)
    }

    /// `@` starts a path in the folder. `last` is one further argument, taken whole.
    fn run(&self, words: &str, last: Option<String>) -> bool {
        let resolved = words.split_whitespace().map(|word| match word.strip_prefix('@') {
            Some(name) => self.0.path().join(name).into_os_string(),
            None => word.into(),
        });
        let all = ["geneorder".into()].into_iter().chain(resolved).chain(last.map(Into::into));
        let Ok(arguments) = Arguments::of(all) else { return false };
        run_command(&arguments, &Control::default()).map_err(|error| error.to_string()).is_ok()
    }
}

fn pick<'a>(choices: &[&'static str], data: &'a [u8]) -> (&'static str, &'a [u8]) {
    let (&first, rest) = data.split_first().unwrap_or((&0, &[]));
    (choices[usize::from(first) % choices.len()], rest)
}

/// Reads a matrix in any format and with any compression.
pub fn matrix(data: &[u8]) -> bool {
    let choices = [
        "",
        "--auto",
        "--transpose",
        "--long 1,2,3",
        "--header-rows 2",
        "--duplicates mean --group-column 2",
        "--delimiter semicolon --decimal comma --missing-words x,0",
        "--header no --encoding shift_jis",
    ];
    let (flags, file) = pick(&choices, data);
    Scratch::with(&[("m", file)]).run(&format!("inspect @m {flags}"), None)
}

/// Reads a folder of up to three samples. In the data, a byte of 1 separates their files.
pub fn folder(data: &[u8]) -> bool {
    let files = Vec::from_iter(["a.txt", "b.txt", "c.txt"].into_iter().zip(data.split(|&byte| byte == 1)));
    Scratch::with(&files).run("inspect @", None)
}

/// Reads single cells: an HDF5 file, or the matrix of Cell Ranger's folder.
pub fn cells(data: &[u8]) -> bool {
    let choices =
        ["inspect @m --auto", "inspect @m --layer raw --markers kind --average-by kind", "inspect @matrix.mtx"];
    let (command, file) = pick(&choices, data);
    let names = [("features.tsv", &b"A\ta\nB\tb\n"[..]), ("barcodes.tsv", b"x\ny\nz\n")];
    Scratch::with(&[("m", file), ("matrix.mtx", file), names[0], names[1]]).run(command, None)
}

/// Reads an .rds or an .RData, as the matrix or as the sample sheet.
pub fn r_file(data: &[u8]) -> bool {
    let choices =
        ["inspect @r --auto", "inspect @r --layer counts", "inspect @r --transpose", "inspect @m --sample-sheet @r"];
    let (command, file) = pick(&choices, data);
    Scratch::with(&[("m", MATRIX), ("r", file)]).run(command, None)
}

/// Reads any file that goes with a matrix.
pub fn side_file(data: &[u8]) -> bool {
    let choices = [
        "inspect @m --groups @f",
        "inspect @m --groups @f.gmt",
        "inspect @m --sample-sheet @f",
        "inspect @m --gene-table @f",
        "inspect @m --genes @f",
        "inspect @m --genes @f --top 2 --top-by fold-change",
        "inspect @m --samples @f",
        "score @m --order @f",
    ];
    let (command, file) = pick(&choices, data);
    Scratch::with(&[("m", MATRIX), ("f", file), ("f.gmt", file)]).run(command, None)
}

/// Reads a TSPLIB instance or a tour.
pub fn tsplib(data: &[u8]) -> bool {
    let (command, file) = pick(&["tsp @f --method input", "tsp @cities --tour @f"], data);
    Scratch::with(&[("cities", CITIES), ("f", file)]).run(command, None)
}

/// Reads a pipeline file. It is not run, since it could name any path.
pub fn pipeline(data: &[u8]) -> bool {
    let scratch = Scratch::with(&[("p", data)]);
    PipelineRun::new(scratch.0.path().join("p")).check().is_ok()
}

/// Draws a figure. The first lines of the data are a sample sheet, and the last line is the value of a flag.
pub fn figure(data: &[u8]) -> bool {
    let flags = ["--title=", "--levels=", "--annotation-colours=", "--colours=", "--annotate=", "--samples=a,"];
    let (flag, rest) = pick(&flags, data);
    let text = String::from_utf8_lossy(rest);
    let (sheet, value) = text.rsplit_once('\n').unwrap_or(("", &text));

    let command = "heatmap @m --sample-sheet @s --sample-labels 1 --module-profiles --dpi 72 --out @figure.pdf";
    Scratch::with(&[("m", MATRIX), ("s", sheet.as_bytes())]).run(command, Some(format!("{flag}{value}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    type Target = fn(&[u8]) -> bool;

    /// A file in a target's folder is either a seed, which must be accepted, or a past failure, which must not panic.
    #[test]
    fn every_target_accepts_its_seeds_and_survives_its_finds() {
        let targets: [(&str, Target); 8] = [
            ("r_file", r_file),
            ("cells", cells),
            ("matrix", matrix),
            ("folder", folder),
            ("side_file", side_file),
            ("tsplib", tsplib),
            ("pipeline", pipeline),
            ("figure", figure),
        ];
        for (name, target) in targets {
            for file in std::fs::read_dir(format!("fuzz/cases/{name}")).unwrap().flatten() {
                let is_accepted = target(&std::fs::read(file.path()).unwrap());
                assert!(is_accepted || file.file_name().to_string_lossy().starts_with("find-"), "{file:?}");
            }
        }
    }
}
