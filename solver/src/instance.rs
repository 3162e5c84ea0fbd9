//! A travelling salesman problem that is given by its cities, not by a matrix of genes.

/// Lengths stay exact in f64 if no cost or coordinate is larger than this.
pub const LARGEST_COST: f64 = 1e12;

#[derive(Debug)]
pub struct Instance {
    pub name: String,
    pub size: usize,
    pub weights: Weights,
    pub is_symmetric: bool,
    /// Whether every cost is a whole number.
    pub is_whole: bool,
}

#[derive(Debug)]
pub enum Weights {
    Points(Geometry, Vec<Point>),
    /// All the costs, row by row.
    Matrix(Vec<f64>),
}

/// On the globe, `x` is the latitude and `y` the longitude.
#[derive(Clone, Copy, Debug, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Geometry {
    Euclidean,
    Ceiling,
    Att,
    Geographic,
}

impl Instance {
    pub fn new(name: &str, size: usize, weights: Weights) -> Self {
        let (mut is_symmetric, mut is_whole) = (true, true);
        if let Weights::Matrix(cells) = &weights {
            let mirrors = |row: usize| (0..row).all(|column| cells[row * size + column] == cells[column * size + row]);
            is_symmetric = (0..size).all(mirrors);
            is_whole = cells.iter().all(|cell| cell.fract() == 0.0);
        }
        Self { name: name.to_owned(), size, weights, is_symmetric, is_whole }
    }
}
