//! Seeded random values, and tables of them.

use geneorder::ndarray::Array2;
use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::{RngExt, SeedableRng};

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
