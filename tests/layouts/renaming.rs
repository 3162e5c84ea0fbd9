//! What is read does not depend on the samples' names or order, on the choice of genes, or on how unlike the tissues are.

use geneorder::{InputOptions, Matrix};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

use crate::made_up::bell;

const TABLES: u64 = 1500;

/// Ordinary words and initials, many of which also head other columns in the tables of tools.
const WORDS: &str = "Liver Brain Blood Heart Control Heat Cold Log Stat Norm Raw Noise Total Start End Stop Score Rank Size \
    Call Flag Weight Index Mean Max Scaled Unique Error Cluster Module CIR CIL GC SD SE CV RT CI BH MW SS LR LOD Q T B";
/// A table has at most one of these, since `Count_1` beside `Area_1` plainly names two measures of one sample.
const UNITS: &str = "Signal Area Ratio Count Fold CQ FC TPM CPM LFC VST";
/// These follow a genotype, as treatments and tissues do.
const TREATMENTS: [&str; 5] = ["CQ", "Norm", "Heat", "LD", "Blood"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Values {
    Counts,
    Tpm,
    Logs,
    LogRatios,
}

struct Study {
    values: Values,
    /// A row for each gene, and in it the log2 level in each sample.
    levels: Vec<Vec<f64>>,
    are_tissues_unlike: bool,
    are_markers: bool,
}

impl Study {
    fn new(random: &mut Xoshiro256PlusPlus) -> Self {
        let values = *[Values::Counts, Values::Tpm, Values::Logs, Values::LogRatios].choose(random).unwrap();
        let (samples, are_tissues_unlike) = (random.random_range(3..=9), random.random_bool(0.5));
        let tissues: Vec<usize> =
            (0..samples).map(|_| if are_tissues_unlike { random.random_range(0..3) } else { 0 }).collect();

        let mut levels = Vec::new();
        for _ in 0..400 {
            let usual = 6.0 + 2.5 * bell(random);
            let of_tissues = [(); 3].map(|()| usual + 3.0 * bell(random));
            levels.push(Vec::from_iter(tissues.iter().map(|&tissue| of_tissues[tissue] + 0.4 * bell(random))));
        }
        let are_markers = random.random_bool(0.3);
        if are_markers {
            levels.sort_by(|a, b| (b[0] - b[samples - 1]).total_cmp(&(a[0] - a[samples - 1])));
        }
        levels.truncate(*[3, 6, 12, 25, 60, 400].choose(random).unwrap());
        Self { values, levels, are_tissues_unlike, are_markers }
    }

    fn cell(&self, gene: usize, sample: usize) -> String {
        let level = self.levels[gene][sample];
        match self.values {
            Values::Counts => format!("{:.0}", level.exp2()),
            Values::Tpm => format!("{:.3}", level.exp2() / 10.0),
            Values::Logs => format!("{:.3}", level - 3.0),
            Values::LogRatios => format!("{:.3}", (level - self.levels[gene][0]) / 2.0 + 0.3 * (gene as f64).sin()),
        }
    }
}

fn names(samples: usize, random: &mut Xoshiro256PlusPlus) -> Vec<String> {
    let mut words = Vec::from_iter(WORDS.split(' '));
    words.extend(Vec::from_iter(UNITS.split(' ')).choose(random));
    words.shuffle(random);
    let letter = |random: &mut Xoshiro256PlusPlus| char::from(random.random_range(b'A'..=b'Z'));
    let style = random.random_range(0..6);
    let name = |sample: usize| match style {
        0 => format!(
            "TCGA-{}-A{}{}-0{sample}",
            ["BH", "CV", "SE"][sample % 3],
            random.random_range(10..99),
            letter(random)
        ),
        1 => format!("{}{sample}_{}{}", letter(random), letter(random), random.random_range(1..3)),
        2 => format!("{}{}", letter(random), char::from(b'E' + sample as u8)),
        3 => format!("{}_{}", words[sample / 3], 1 + sample % 3),
        4 => format!("{}_{}", ["WT", "KO"][sample % 2], TREATMENTS[sample / 2]),
        _ => words[sample].to_owned(),
    };
    let mut names: Vec<String> = (0..samples).map(name).collect();
    names.shuffle(random);
    names
}

#[test]
fn every_sample_is_read_whatever_its_name_its_place_and_its_genes() {
    let mut faults = Vec::new();
    for seed in 0..TABLES {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let study = Study::new(random);
        let names = names(study.levels[0].len(), random);

        let mut text = format!("gene,{}\n", names.join(","));
        for gene in 0..study.levels.len() {
            let cells = Vec::from_iter((0..names.len()).map(|sample| study.cell(gene, sample)));
            text += &format!("Abc{gene},{}\n", cells.join(","));
        }
        let mut input = InputOptions::new("m.csv");
        input.in_memory.add_file("m.csv", text);

        let read = Matrix::read(&input);
        if !read
            .as_ref()
            .is_ok_and(|matrix| matrix.sample_names() == names && matrix.gene_ids().len() == study.levels.len())
        {
            let Study { values, are_tissues_unlike, are_markers, levels } = study;
            let outcome = read.map_or_else(|error| error.to_string(), |matrix| matrix.warnings().join("; "));
            let genes = levels.len();
            faults.push(format!("seed {seed}, {genes} {values:?}, unlike {are_tissues_unlike}, markers {are_markers}, {names:?}: {outcome}"));
        }
    }
    assert!(faults.is_empty(), "{} faults\n{}", faults.len(), faults.join("\n"));
}
