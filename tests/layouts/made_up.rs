//! Tables in a given layout, with seeded values of the right kind in each column.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

pub const SAMPLES: [&str; 4] = ["WT_1", "WT_2", "KO_1", "KO_2"];

pub struct MadeUp {
    pub text: String,
    /// The names of the columns that the layout marks with a star.
    pub samples: Vec<String>,
}

struct Gene {
    number: usize,
    level: f64,
    start: u64,
    length: u64,
}

/// `layout` has `name=kind` for each column, with `|` between them. A star marks a sample, and `{}` repeats a
/// column for each of [`SAMPLES`]. With a column of the kind `sample`, each gene has a row for each.
pub fn table(layout: &str, genes: usize, seed: u64) -> MadeUp {
    let mut columns: Vec<(String, &str)> = Vec::new();
    for (name, kind) in layout.split('|').map(|column| column.rsplit_once('=').unwrap()) {
        let fillings = if name.contains("{}") { &SAMPLES[..] } else { &[""] };
        columns.extend(fillings.iter().map(|sample| (name.replace("{}", sample), kind)));
    }
    let is_long = columns.iter().any(|&(_, kind)| kind == "sample");

    let names: Vec<&str> = columns.iter().map(|(name, _)| name.trim_start_matches('*')).collect();
    let mut text = names.join("\t") + "\n";
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut line = 0;
    for number in 0..genes {
        // The first genes make sure of the range that a whole genome has.
        let level = [3000.0, 1.5].get(number).copied().unwrap_or((6.0 + 3.0 * bell(&mut random)).exp2());
        let length = (11.0 + bell(&mut random)).exp2() as u64;
        let gene = Gene { number, level, start: random.random_range(10_000..90_000_000), length };
        for sample in &SAMPLES[..if is_long { SAMPLES.len() } else { 1 }] {
            line += 1;
            text += &row(&columns, &gene, sample, line, &mut random);
        }
    }

    let starred = columns.iter().filter_map(|(name, _)| name.strip_prefix('*')).map(str::to_owned);
    MadeUp { text, samples: if is_long { SAMPLES.map(str::to_owned).to_vec() } else { starred.collect() } }
}

pub fn bell(random: &mut Xoshiro256PlusPlus) -> f64 {
    (0..12).map(|_| random.random::<f64>()).sum::<f64>() - 6.0
}

fn row(columns: &[(String, &str)], gene: &Gene, sample: &str, line: usize, random: &mut Xoshiro256PlusPlus) -> String {
    let mut cells: Vec<String> = columns.iter().map(|(_, kind)| cell(kind, gene, sample, line, random)).collect();

    let starred = columns.iter().zip(&cells).filter(|((name, _), _)| name.starts_with('*'));
    let values: Vec<f64> = starred.filter_map(|(_, cell)| cell.parse().ok()).collect();
    for ((_, kind), cell) in columns.iter().zip(&mut cells) {
        match *kind {
            "sum" => *cell = format!("{:.3}", values.iter().sum::<f64>()),
            "mean" => *cell = format!("{:.3}", values.iter().sum::<f64>() / values.len() as f64),
            "mean12" => *cell = format!("{:.3}", (values[0] + values[1]) / 2.0),
            "mean34" => *cell = format!("{:.3}", (values[2] + values[3]) / 2.0),
            _ => {}
        }
    }
    cells.join("\t") + "\n"
}

fn cell(kind: &str, gene: &Gene, sample: &str, line: usize, random: &mut Xoshiro256PlusPlus) -> String {
    let (noise, even) = (bell(random), random.random::<f64>());
    let level = gene.level * (0.4 * noise).exp2();
    match kind {
        "id" => format!("ENSG{:011}", 100 + 7 * gene.number),
        "symbol" => format!("Abc{}", gene.number),
        "sample" => sample.to_owned(),
        "condition" => sample[..2].to_owned(),
        "well" => format!("A{line}"),
        "line" => line.to_string(),
        "entrez" => (gene.start % 100_000 * 1000 + gene.number as u64).to_string(),
        "word" => ["coding", "antisense", "novel"][gene.number % 3].to_owned(),
        "text" => format!("subunit {} of a complex", gene.number),
        "chr" => (1 + gene.start % 22).to_string(),
        "start" => gene.start.to_string(),
        "end" => (gene.start + 5 * gene.length).to_string(),
        "strand" => ["+", "-"][gene.number % 2].to_owned(),
        "length" => gene.length.to_string(),
        "efflength" => format!("{:.2}", gene.length as f64 - 170.0 * even),
        "few" => random.random_range(1..9).to_string(),
        "percent" => format!("{:.1}", 30.0 + 40.0 * even),
        "mass" => format!("{:.4}", 100.0 + 800.0 * even),
        "p" => format!("{:.3e}", even.powi(3)),
        "fraction" => format!("{even:.4}"),
        "change" => format!("{:.3}", 1.5 * noise),
        "statistic" => format!("{:.3}", 6.0 * noise),
        "ratio" => format!("{:.3}", noise.exp2()),
        "count" => format!("{:.0}", level.floor()),
        "estimate" => format!("{level:.3}"),
        "tpm" => format!("{:.3}", level / 8.0),
        "spread" => format!("{:.3}", level * even / 30.0),
        "log" => format!("{:.3}", (level + 1.0).log2()),
        "ct" => format!("{:.3}", 34.0 - level.log2()),
        "protein" if even < 0.1 => "0".to_owned(),
        "protein" => format!("{:.0}", level * 3e5),
        "area" => format!("{:.2}", level * 2e4),
        "sum" | "mean" | "mean12" | "mean34" | "" => String::new(),
        constant => constant.strip_prefix('!').unwrap_or_else(|| panic!("no such kind: {constant}")).to_owned(),
    }
}
