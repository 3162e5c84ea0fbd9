//! Whole figures, with their captions and methods, against the references in `tests/figures/`.
//!
//! After a change that is meant, this writes the references anew. Look at each changed one before you commit it.
//!
//! ```sh
//! UPDATE_FIGURES=1 cargo test --test cli whole_figures
//! ```

use std::path::{Path, PathBuf};

use crate::common::Lab;

/// This resolution keeps the references small and their text readable.
const DPI: u32 = 150;
/// Processors may round the edge of a shape differently, by up to this many of a colour's 255 levels.
const ROUNDING: u8 = 2;

/// Words that stand for the inputs in the commands below.
const INPUTS: [(&str, &str); 5] = [
    ("YEAST", "@datasets/cell-cycle.csv --groups @datasets/phases.csv --sample-sheet @datasets/samples.csv"),
    ("FACTORIAL", "CASES/factorial.csv --auto --sample-sheet CASES/factorial_samples.csv"),
    ("CELLS", "CASES/cells.csv --auto --sample-sheet CASES/cells_meta.csv"),
    ("CASES", "@tests/cases/pictures"),
    ("VALUES", "@tests/cases/values"),
];

/// Makes one test for each figure, which is named as its reference is.
macro_rules! figures {
    ($($name:ident: $command:literal,)*) => {
        const NAMES: &[&str] = &[$(stringify!($name)),*];
        $(
            #[test]
            fn $name() {
                assert_is_as_its_reference(stringify!($name), $command);
            }
        )*
    };
}

figures! {
    shortest_path: "order @datasets/cdc15.csv --groups @datasets/phases.csv",
    modules_with_profiles: "order YEAST --auto --scale z --split-samples series --sample-labels minutes \
        --modules auto --module-profiles --module-terms 2",
    phases_in_blocks: "order YEAST --auto --scale z --top 300 --split-genes phase --levels phase=M/G1,G1,S,S/G2,G2/M \
        --colours red-black-green --preset nature-double",
    sorted_by_peak: "order YEAST --samples alpha* --scale z --top 200 --sort-genes peak --mark YPL256C,YPR119W,YBR010W",
    published_method: "order @datasets/cdc15.csv --top 40 --method frag-ga --generations 200 --preset nature-single",
    trees_on_both_sides: "order CASES/cohort.csv --auto --sample-sheet CASES/cohort-ages.csv --method olo --sample-tree",
    counts_with_symbols: "order CASES/counts_ensembl.csv --auto --gene-table CASES/symbols.csv --top 30 --italic-genes",
    pathways_in_blocks: "order CASES/counts.csv --auto --genes CASES/panel.csv --split-genes pathway --cell-borders",
    tested_genes: "order FACTORIAL --test treatment=mock --adjust-for genotype --top 40",
    changes_with_stars: "order CASES/zt.csv --auto --sample-sheet CASES/zt_sheet.csv --samples group=WT \
        --test time=ZT3 --relative-to time=ZT3 --average-by time --top 25 --stars",
    time_course_in_two_groups: "order CASES/zt.csv --auto --sample-sheet CASES/zt_sheet.csv --split-samples group \
        --modules 4 --module-profiles",
    batch_removed: "order CASES/paired.csv --auto --sample-sheet CASES/paired_sheet.csv --remove-batch patient \
        --sample-tree",
    qpcr_with_numbers: "order VALUES/qpcr_ct.csv --auto --sample-sheet VALUES/qpcr_samples.csv \
        --reference-genes GAPDH,ACTB --relative-to Treatment=Untreated --average-by Treatment --cell-values",
    proteins_with_gaps: "order VALUES/lfq.tsv --auto",
    long_names: "order CASES/gsva.csv",
    markers_cell_by_cell: "order CELLS --markers celltype --top 3",
    markers_as_dots: "order CELLS --markers celltype --top 3 --average-by celltype --dots --landscape",
    along_pseudotime: "order CASES/ptime.csv --auto --sample-sheet CASES/ptime_meta.csv --sort-samples pseudotime \
        --bin-samples 30",
    correlated_samples: "correlate FACTORIAL --of samples",
    redraw_of_cf389bd: "heatmap @tests/released/cf389bd/result",
    redraw_of_a78c9b1: "heatmap @tests/released/a78c9b1/result",
    redraw_of_5e592ff: "heatmap @tests/released/5e592ff/result",
}

struct Figure {
    png: Vec<u8>,
    /// The caption, the methods and the warnings.
    words: String,
}

impl Figure {
    fn drawn_by(command: &str) -> Self {
        let mut arguments = command.to_owned();
        for (word, inputs) in INPUTS {
            arguments = arguments.replace(word, inputs);
        }
        let lab = Lab::new();
        let out = if command.starts_with("heatmap") { "heatmap.png" } else { "." };
        let report = lab.report(&format!("{arguments} --dpi {DPI} --out {out}"));

        let caption = report["caption"].as_str().map_or_else(|| lab.read("caption.txt"), str::to_owned);
        let mut words = format!("# Caption\n\n{}", sentence_by_sentence(&caption));
        if command.starts_with("order") {
            words += &format!("\n# Methods\n\n{}", sentence_by_sentence(&lab.read("methods.txt")));
        }
        for warning in report["warnings"].as_array().unwrap() {
            words += &format!("\n# Warning\n\n{}\n", warning.as_str().unwrap());
        }
        let words = words.replace(env!("CARGO_PKG_VERSION"), "VERSION").replace(env!("CARGO_MANIFEST_DIR"), ".");
        Self { png: std::fs::read(lab.path("heatmap.png")).unwrap(), words }
    }

    fn read(stem: &Path) -> Option<Self> {
        let png = std::fs::read(stem.with_extension("png")).ok()?;
        Some(Self { png, words: std::fs::read_to_string(stem.with_extension("txt")).ok()? })
    }

    fn write(&self, stem: &Path) {
        std::fs::write(stem.with_extension("png"), &self.png).unwrap();
        std::fs::write(stem.with_extension("txt"), &self.words).unwrap();
    }

    /// Tells how this figure differs from the reference, if it does.
    fn difference_from(&self, reference: &Self) -> Option<String> {
        if self.words != reference.words {
            return Some(format!("its words are\n\n{}\nand they were\n\n{}", self.words, reference.words));
        }
        let ((size, levels), (reference_size, reference_levels)) = (decoded(&self.png), decoded(&reference.png));
        if size != reference_size {
            return Some(format!("it has {size:?} pixels, and it had {reference_size:?}"));
        }
        let pairs = levels.iter().zip(&reference_levels);
        let changed = pairs.filter(|(level, before)| level.abs_diff(**before) > ROUNDING).count();
        (changed > 0).then(|| format!("{changed} of its {} colour values have changed", levels.len()))
    }
}

/// Puts each sentence on a line of its own, so that a diff shows which one has changed.
fn sentence_by_sentence(text: &str) -> String {
    text.trim_end().replace(". ", ".\n").replace("et al.\n", "et al. ") + "\n"
}

/// The width and the height of a picture, and its colour values.
fn decoded(png: &[u8]) -> ((u32, u32), Vec<u8>) {
    let mut reader = png::Decoder::new(std::io::Cursor::new(png)).read_info().unwrap();
    let mut levels = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut levels).unwrap();
    ((frame.width, frame.height), levels)
}

fn references() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/figures")
}

fn assert_is_as_its_reference(name: &str, command: &str) {
    let figure = Figure::drawn_by(command);
    let difference = match Figure::read(&references().join(name)) {
        Some(reference) => figure.difference_from(&reference),
        None => Some("it has no reference yet".to_owned()),
    };
    let Some(difference) = difference else { return };

    if std::env::var_os("UPDATE_FIGURES").is_some() {
        return figure.write(&references().join(name));
    }
    let for_a_look = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    figure.write(&for_a_look);
    panic!(
        "The figure {name} is not as in tests/figures: {difference}\nThe new one is {}.png. If the change is meant, \
         run: UPDATE_FIGURES=1 cargo test --test cli whole_figures",
        for_a_look.display()
    );
}

#[test]
fn every_reference_has_its_figure() {
    for entry in std::fs::read_dir(references()).unwrap() {
        let file = entry.unwrap().path();
        assert!(NAMES.contains(&file.file_stem().unwrap().to_str().unwrap()), "nothing draws {}", file.display());
    }
}
