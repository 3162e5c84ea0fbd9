//! TSPLIB files for other solvers.

use geneorder_solver::distance::Costs;
use rayon::prelude::*;

use crate::error::{Error, Result};
use crate::words::count;

/// The file holds n^2 / 2 numbers: 1.4 GB at this size.
const MOST_GENES: usize = 20_000;
/// Other solvers add up whole numbers in 32 bits.
const LONGEST_TOUR: f64 = 2e9;
const LARGEST_WEIGHT: f64 = 1e6;

pub(crate) fn check_tsplib_size(genes: usize) -> Result<()> {
    if genes <= MOST_GENES {
        return Ok(());
    }
    Err(Error::input(
        format!("a TSPLIB matrix of {} would be too large", count(genes, "gene")),
        format!("Keep at most {MOST_GENES} with `--top`."),
    ))
}

/// Writes the open path as a tour problem. One more city, at distance 0 from all others, marks the path's two ends.
pub(crate) fn problem_file(costs: &dyn Costs) -> String {
    let size = costs.len();
    let row = |from: usize| (0..from).map(move |to| costs.between(from, to));
    let longest = (0..size).into_par_iter().map(|from| row(from).fold(0.0, f64::max)).reduce(|| 0.0, f64::max);
    let largest_weight = (LONGEST_TOUR / size as f64).min(LARGEST_WEIGHT);
    let scale = if longest > 0.0 { 10f64.powf((largest_weight / longest).log10().floor()) } else { 1.0 };

    let line =
        |from: usize| row(from).map(|cost| format!("{} ", (cost * scale).round() as u64)).collect::<String>() + "0\n";
    let lines: String = (0..size).into_par_iter().map(line).collect();
    let last_line = "0 ".repeat(size) + "0\n";

    let cities = size + 1;
    format!(
        "NAME : genes\n\
         TYPE : TSP\n\
         COMMENT : scale {scale} (weight = distance x scale); city i is the i-th ordered gene in file order; \
         city {cities} joins the ends of the path\n\
         DIMENSION : {cities}\n\
         EDGE_WEIGHT_TYPE : EXPLICIT\n\
         EDGE_WEIGHT_FORMAT : LOWER_DIAG_ROW\n\
         EDGE_WEIGHT_SECTION\n\
         {lines}{last_line}EOF\n"
    )
}

/// `cities` count from 1.
pub(crate) fn tour_file(name: &str, cities: &[u32], length: f64) -> String {
    let lines: String = cities.iter().map(|city| format!("{city}\n")).collect();
    format!(
        "NAME : {name}.tour\nCOMMENT : length {length}\nTYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION\n{lines}-1\nEOF\n",
        cities.len()
    )
}
