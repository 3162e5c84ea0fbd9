//! Seeded random values, and tables of them.

use geneorder::ndarray::Array2;
use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::{RngExt, SeedableRng};

use crate::common::Lab;

pub fn seeded(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

/// A value from nearly the standard normal distribution.
pub fn bell(random: &mut Random) -> f64 {
    (0..12).map(|_| random.random::<f64>()).sum::<f64>() - 6.0
}

/// A table of the genes g0, g1 and so on, in the samples s0, s1 and so on.
pub fn csv(values: &Array2<f64>) -> String {
    let mut text = format!("gene{}\n", String::from_iter((0..values.ncols()).map(|sample| format!(",s{sample}"))));
    for (gene, row) in values.outer_iter().enumerate() {
        text += &format!("g{gene}{}\n", String::from_iter(row.iter().map(|value| format!(",{value}"))));
    }
    text
}

/// A study of 12 logged genes with symbols and biotypes, in the arms mock and IR of three donors, as `m.csv` and `s.csv`.
/// The first three genes rise by 2, and the next three fall by 2.
pub fn small_study() -> Lab {
    const SYMBOLS: &str = "MDM2 RPL3 MT-CO1 CCNB1 RPS6 PLK1 XIST ACTB RPS6KA1 MTOR GAPDH MALAT1";
    let mut random = seeded(3);
    let mut text = "id,symbol,biotype,baseMean,m1,m2,m3,x1,x2,x3\n".to_owned();
    for (gene, symbol) in SYMBOLS.split(' ').enumerate() {
        let biotype = if ["XIST", "MALAT1"].contains(&symbol) { "lncRNA" } else { "protein_coding" };
        let change = [2.0, -2.0, 0.0, 0.0][gene / 3];
        let mut value_in =
            |sample: usize| 5.0 + gene as f64 / 2.0 + change * (sample / 3) as f64 + 0.1 * bell(&mut random);
        let values = Vec::from_iter((0..6).map(|sample| format!("{:.3}", value_in(sample))));
        text += &format!("g{gene},{symbol},{biotype},{},{}\n", 10 * (gene + 1), values.join(","));
    }
    let lab = Lab::new();
    let sheet = "sample,arm,donor,label\nm1,mock,a,one\nm2,mock,b,two\nm3,mock,c,three\nx1,IR,a,four\nx2,IR,b,five\nx3,IR,c,six\n";
    lab.write("m.csv", text).write("s.csv", sheet);
    lab
}

/// The start of a command that draws the [`small_study`] into the folder `o`.
pub const SMALL_STUDY: &str =
    "order m.csv --auto --values log --species none --sample-sheet s.csv --export svg --dpi 40 --out o";
