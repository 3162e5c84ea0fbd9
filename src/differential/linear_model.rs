//! Fits one gene's values by weighted least squares.
//!
//! The columns are made orthogonal one after another, by modified Gram-Schmidt. Missing cells can make a column depend on
//! the others in one gene alone, and this way shows exactly which effects are then lost.

/// A column depends on the earlier ones if less than this share of its length is left.
const NEGLIGIBLE: f64 = 1e-7;

/// The columns of a design, each with a number for every sample.
#[derive(Clone, Debug)]
pub(super) struct Model {
    /// The block of each sample. Each block has a mean of its own, which takes no column however many blocks there are.
    blocks: Vec<usize>,
    /// The columns that are adjusted for.
    adjustments: Vec<Vec<f64>>,
    /// A column for each tested level but the control.
    levels: Vec<Vec<f64>>,
}

pub(super) struct Fit {
    /// The difference of each tested level from the control.
    pub effects: Vec<Effect>,
    /// The sum of squares that the levels explain, and its degrees of freedom.
    pub explained_squares: f64,
    pub explained_freedom: usize,
    pub residual_squares: f64,
    pub residual_freedom: usize,
    /// Each value less its fitted value, times the root of its weight. It is zero for a missing cell.
    pub residuals: Vec<f64>,
}

#[derive(Clone, Copy)]
pub(super) struct Effect {
    /// The size is NaN if the measured samples cannot show it.
    pub size: f64,
    /// The variance of the size, as a multiple of the gene's own variance.
    pub relative_variance: f64,
}

/// One of the orthogonal directions that the levels add to the adjustments.
struct Direction {
    unit: Vec<f64>,
    /// How much of each level's column goes into it.
    recipe: Vec<f64>,
}

impl Model {
    pub fn new(blocks: Vec<usize>, adjustments: Vec<Vec<f64>>, levels: Vec<Vec<f64>>) -> Self {
        Self { blocks, adjustments, levels }
    }

    /// Shows what can be estimated when no cell is missing.
    pub fn fit_without_values(&self) -> Fit {
        self.fit(&vec![0.0; self.blocks.len()], &vec![1.0; self.blocks.len()])
    }

    /// A missing value is NaN, and gets no weight.
    pub fn fit(&self, values: &[f64], weights: &[f64]) -> Fit {
        let scale_of = |(value, weight): (&f64, &f64)| if value.is_nan() { 0.0 } else { weight.sqrt() };
        let mut space = Space::of_blocks(&self.blocks, values.iter().zip(weights).map(scale_of).collect());
        for column in &self.adjustments {
            let (mut rest, length) = space.rest_of(column);
            if normalise(&mut rest, length).is_some() {
                space.units.push(rest);
            }
        }
        let (directions, is_lost) = self.directions_of_levels(&space);

        let (mut residuals, _) = space.rest_of(values);
        let mut effects = vec![Effect { size: 0.0, relative_variance: 0.0 }; self.levels.len()];
        let mut explained_squares = 0.0;
        for Direction { unit, recipe } in &directions {
            let along = take_out(unit, &mut residuals);
            explained_squares += along * along;
            for (effect, share) in effects.iter_mut().zip(recipe) {
                effect.size += along * share;
                effect.relative_variance += share * share;
            }
        }
        for (effect, _) in effects.iter_mut().zip(is_lost).filter(|&(_, is_lost)| is_lost) {
            effect.size = f64::NAN;
        }

        let measured = values.iter().filter(|value| !value.is_nan()).count();
        Fit {
            effects,
            explained_squares,
            explained_freedom: directions.len(),
            residual_squares: dot(&residuals, &residuals),
            residual_freedom: measured.saturating_sub(space.dimensions() + directions.len()),
            residuals,
        }
    }

    /// The new directions, and for each level whether its effect is lost. It is lost if its column is among any that
    /// cancel each other out.
    fn directions_of_levels(&self, space: &Space) -> (Vec<Direction>, Vec<bool>) {
        let mut directions: Vec<Direction> = Vec::new();
        let mut is_lost = vec![false; self.levels.len()];
        for (level, column) in self.levels.iter().enumerate() {
            let (mut rest, length) = space.rest_of(column);
            let mut recipe = vec![0.0; self.levels.len()];
            recipe[level] = 1.0;
            for earlier in &directions {
                let along = take_out(&earlier.unit, &mut rest);
                subtract(along, &earlier.recipe, &mut recipe);
            }

            match normalise(&mut rest, length) {
                Some(left) => {
                    directions.push(Direction { unit: rest, recipe: recipe.iter().map(|share| share / left).collect() })
                }
                None => {
                    for (is_lost, share) in is_lost.iter_mut().zip(recipe) {
                        *is_lost |= share.abs() > NEGLIGIBLE;
                    }
                }
            }
        }
        (directions, is_lost)
    }
}

/// All that the blocks and the adjustments can explain, under one gene's weights.
struct Space<'a> {
    blocks: &'a [usize],
    /// The root of each sample's weight.
    scales: Vec<f64>,
    weight_of_block: Vec<f64>,
    units: Vec<Vec<f64>>,
}

impl<'a> Space<'a> {
    fn of_blocks(blocks: &'a [usize], scales: Vec<f64>) -> Self {
        let mut weight_of_block = vec![0.0; blocks.iter().max().map_or(0, |last| last + 1)];
        for (&block, scale) in blocks.iter().zip(&scales) {
            weight_of_block[block] += scale * scale;
        }
        Self { blocks, scales, weight_of_block, units: Vec::new() }
    }

    fn dimensions(&self) -> usize {
        self.weight_of_block.iter().filter(|&&weight| weight > 0.0).count() + self.units.len()
    }

    /// The part of the weighted column that this space does not explain, and the length of the whole weighted column.
    fn rest_of(&self, column: &[f64]) -> (Vec<f64>, f64) {
        let weighted = |(value, &scale): (&f64, &f64)| if scale > 0.0 { value * scale } else { 0.0 };
        let mut rest: Vec<f64> = column.iter().zip(&self.scales).map(weighted).collect();
        let length = dot(&rest, &rest).sqrt();

        let mut sums = vec![0.0; self.weight_of_block.len()];
        for (sample, &block) in self.blocks.iter().enumerate() {
            sums[block] += rest[sample] * self.scales[sample];
        }
        for (sample, &block) in self.blocks.iter().enumerate().filter(|&(sample, _)| self.scales[sample] > 0.0) {
            rest[sample] -= self.scales[sample] * sums[block] / self.weight_of_block[block];
        }
        for unit in &self.units {
            take_out(unit, &mut rest);
        }
        (rest, length)
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn subtract(times: f64, other: &[f64], from: &mut [f64]) {
    for (value, other) in from.iter_mut().zip(other) {
        *value -= times * other;
    }
}

/// Removes the column's part along `unit`, and returns the size of that part.
fn take_out(unit: &[f64], column: &mut [f64]) -> f64 {
    let along = dot(unit, column);
    subtract(along, unit, column);
    along
}

/// Scales what is left of a column to length 1, and returns the length that it had. It is None if nothing is left.
fn normalise(rest: &mut [f64], whole_length: f64) -> Option<f64> {
    let left = dot(rest, rest).sqrt();
    if left <= NEGLIGIBLE * whole_length {
        return None;
    }
    for value in rest {
        *value /= left;
    }
    Some(left)
}

impl Fit {
    /// The gene's own variance, which is NaN if it has no replicates.
    pub fn variance(&self) -> f64 {
        if self.residual_freedom == 0 { f64::NAN } else { self.residual_squares / self.residual_freedom as f64 }
    }
}
