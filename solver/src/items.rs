//! The way in for other programs: items that are checked once, and the routes through them.

#[cfg(test)]
mod tests;

use ndarray::Array2;

use crate::control::Control;
use crate::distance::{Costs, Distance, LARGEST_VALUE, Profiles};
use crate::error::{Error, Result};
use crate::instance::{Instance, LARGEST_COST, Weights};
use crate::order::{Parameters, Problem, SearchOptions, Shape, order_problem, order_profiles};

/// Things to put in order, with the cost of placing each after each other. They are numbered from 0.
pub struct Items(Given);

enum Given {
    Nothing,
    Rows(Profiles),
    Costs(Instance),
}

/// An order of all the items, with what is known of its length.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The number of each item, from the first on the route to the last.
    pub order: Vec<usize>,
    /// The sum of the costs between neighbours. That of a tour includes the way back to its start.
    pub length: f64,
    /// No route is shorter than this. It is None if the method, the objective or the time gave no bound.
    pub lower_bound: Option<f64>,
    /// Whether the time limit or the [`Control`] ended the search, so that this is the best route so far.
    pub was_stopped: bool,
}

impl Items {
    /// Rows of values, or the coordinates of points, under a distance. The distances are computed when they are
    /// needed, so the default method takes far more rows than an n x n matrix could hold.
    ///
    /// NaN marks a missing value. Two rows are then compared on the columns that both have.
    ///
    /// # Errors
    ///
    /// Fails if the rows differ in length, or if one has no measured value or a value beyond 1e30.
    pub fn from_rows(rows: &[impl AsRef<[f64]>], distance: Distance) -> Result<Self> {
        let Some(width) = rows.first().map(|row| row.as_ref().len()) else { return Ok(Self(Given::Nothing)) };
        if let Some(at) = rows.iter().position(|row| !is_usable(row.as_ref(), width)) {
            return Err(Error::UnusableRow(at));
        }

        let values = Array2::from_shape_fn((rows.len(), width), |(row, column)| rows[row].as_ref()[column]);
        Ok(Self(Given::Rows(Profiles::new(values, distance))))
    }

    /// A square table, in which `costs[a][b]` is the cost of going from `a` to `b`. Its diagonal is not read.
    ///
    /// The costs may depend on the direction. They count as symmetric only if the two halves are exactly equal.
    ///
    /// # Errors
    ///
    /// Fails if the table is not square, or if a cost is NaN or lies beyond 1e12.
    pub fn from_costs(costs: &[impl AsRef<[f64]>]) -> Result<Self> {
        let size = costs.len();
        if size == 0 {
            return Ok(Self(Given::Nothing));
        }

        let mut cells = Vec::new();
        for (from, row) in costs.iter().enumerate() {
            if row.as_ref().len() != size {
                return Err(Error::UnusableCosts(from));
            }
            for (to, &given) in row.as_ref().iter().enumerate() {
                let cost = if to == from { 0.0 } else { given };
                if cost.is_nan() || cost.abs() > LARGEST_COST {
                    return Err(Error::UnusableCosts(from));
                }
                cells.push(cost);
            }
        }
        Ok(Self(Given::Costs(Instance::new("", size, Weights::Matrix(cells)))))
    }

    /// Finds an open path through all the items, whose two ends are free. This is their seriation.
    ///
    /// # Errors
    ///
    /// Fails if an option is out of range, if the method or the objective does not suit these items, or if the method
    /// needs more memory than there is.
    pub fn path(&self, search: &SearchOptions, parameters: &Parameters, control: &Control) -> Result<Route> {
        self.route(Shape::Path, search, parameters, control)
    }

    /// Finds a closed tour through all the items, which starts at item 0.
    ///
    /// # Errors
    ///
    /// Fails as [`path`](Self::path) does, and for any objective but the default.
    pub fn tour(&self, search: &SearchOptions, parameters: &Parameters, control: &Control) -> Result<Route> {
        self.route(Shape::Tour, search, parameters, control)
    }

    fn route(&self, shape: Shape, search: &SearchOptions, parameters: &Parameters, control: &Control) -> Result<Route> {
        search.check(parameters)?;
        let by_costs_alone = |costs: &dyn Costs| order_problem(Problem { costs, shape }, search, parameters, control);
        let solution = match &self.0 {
            Given::Nothing => return Ok(Route::default()),
            Given::Rows(profiles) if shape == Shape::Path => order_profiles(profiles, search, parameters, control)?,
            Given::Rows(profiles) => by_costs_alone(profiles)?,
            Given::Costs(instance) => by_costs_alone(instance)?,
        };

        Ok(Route {
            order: solution.order.iter().map(|&item| item as usize).collect(),
            length: solution.length,
            lower_bound: solution.lower_bound,
            was_stopped: solution.stopped.is_some(),
        })
    }
}

fn is_usable(row: &[f64], width: usize) -> bool {
    let is_measured = row.iter().any(|value| !value.is_nan());
    let is_too_large = row.iter().any(|value| value.abs() > LARGEST_VALUE);
    row.len() == width && is_measured && !is_too_large
}
