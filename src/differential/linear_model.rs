//! Fits one gene's values by weighted least squares.
//!
//! The factor with the most levels takes no columns: each of its levels is a block with a mean of its own. So the time
//! grows only linearly with those levels, whether they are conditions or patients. The other columns are made orthogonal one after
//! another, by modified Gram-Schmidt. Missing cells can make a column depend on the others in one gene alone, and this
//! way shows exactly which effects are then lost.

/// A column depends on the earlier ones if less than this share of its length is left.
const NEGLIGIBLE: f64 = 1e-7;

/// One part of a model.
#[derive(Clone, Debug)]
pub(super) enum Term {
    /// The level of each sample, from 0.
    Levels(Vec<usize>),
    /// A number for each sample.
    Numbers(Vec<f64>),
}

/// A weighted sum of a model's coefficients. Each entry has a term, its level (0 for numbers), and the weight. The
/// weights of one term's levels must sum to zero.
pub(super) type Comparison = Vec<(usize, usize, f64)>;

#[derive(Clone, Debug)]
pub(super) struct Model {
    blocks: Vec<usize>,
    block_count: usize,
    columns: Vec<Vec<f64>>,
    places: Vec<Place>,
    comparisons: Vec<Comparison>,
}

/// Where a term's coefficients are.
#[derive(Clone, Copy, Debug)]
enum Place {
    Blocks,
    /// The first level has no column, and the second has this one.
    Levels(usize),
    Numbers(usize),
}

pub(super) struct Fit {
    /// One for each of the model's comparisons.
    pub effects: Vec<Effect>,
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

impl Term {
    fn levels(&self) -> usize {
        if let Self::Levels(of_sample) = self { of_sample.iter().max().map_or(0, |last| last + 1) } else { 0 }
    }
}

impl Model {
    pub fn new(samples: usize, terms: &[Term], comparisons: Vec<Comparison>) -> Self {
        let largest = (0..terms.len()).max_by_key(|&at| terms[at].levels());
        let mut model =
            Self { blocks: vec![0; samples], block_count: 1, columns: Vec::new(), places: Vec::new(), comparisons };
        for (at, term) in terms.iter().enumerate() {
            match term {
                Term::Levels(of_sample) if largest == Some(at) => {
                    model.places.push(Place::Blocks);
                    (model.blocks, model.block_count) = (of_sample.clone(), term.levels());
                }
                Term::Levels(of_sample) => {
                    model.places.push(Place::Levels(model.columns.len()));
                    let indicator = |level: usize| of_sample.iter().map(|&own| f64::from(own == level)).collect();
                    model.columns.extend((1..term.levels()).map(indicator));
                }
                Term::Numbers(numbers) => {
                    model.places.push(Place::Numbers(model.columns.len()));
                    model.columns.push(numbers.clone());
                }
            }
        }
        model
    }

    /// Shows what can be estimated when no cell is missing.
    pub fn fit_without_values(&self) -> Fit {
        self.fit(&vec![0.0; self.blocks.len()], &vec![1.0; self.blocks.len()])
    }

    /// A missing value is NaN, and gets no weight.
    pub fn fit(&self, values: &[f64], weights: &[f64]) -> Fit {
        let space = Space::of(self, values, weights);
        let (mut residuals, means) = space.centred(values);
        let along = Vec::from_iter(space.directions.iter().map(|direction| take_out(&direction.unit, &mut residuals)));

        let effect_of = |comparison: &Comparison| match space.loadings(comparison) {
            Some(Loadings { of_blocks, of_directions }) => Effect {
                size: of_blocks.iter().map(|&(block, weight)| weight * means[block]).sum::<f64>()
                    + dot(&of_directions, &along),
                relative_variance: space.covariance_of_blocks(&of_blocks, &of_blocks)
                    + dot(&of_directions, &of_directions),
            },
            None => Effect { size: f64::NAN, relative_variance: f64::NAN },
        };
        let measured = values.iter().filter(|value| !value.is_nan()).count();
        let dimensions = space.weight_of_block.iter().filter(|&&weight| weight > 0.0).count() + along.len();
        Fit {
            effects: self.comparisons.iter().map(effect_of).collect(),
            residual_squares: dot(&residuals, &residuals),
            residual_freedom: measured.saturating_sub(dimensions),
            residuals,
        }
    }

    /// The coefficient of each level of the last term, which the samples have as given. It is NaN for a level without
    /// values. Where missing cells leave several ways to fit the gene, this takes one of them.
    pub fn coefficients_of_the_last_term(&self, values: &[f64], levels: &[usize]) -> Vec<f64> {
        let space = Space::of(self, values, &vec![1.0; values.len()]);
        let (mut rest, mut of_blocks) = space.centred(values);
        let mut of_columns = vec![0.0; self.columns.len()];
        for direction in &space.directions {
            subtract(-take_out(&direction.unit, &mut rest), &direction.recipe, &mut of_columns);
        }
        for (&coefficient, means) in of_columns.iter().zip(&space.means_of_columns) {
            subtract(coefficient, means, &mut of_blocks);
        }

        let all = match self.places.last() {
            Some(&Place::Levels(second)) => [&[0.0], &of_columns[second..]].concat(),
            _ => of_blocks,
        };
        let mut measured = vec![f64::NAN; all.len()];
        for (&level, _) in levels.iter().zip(values).filter(|(_, value)| !value.is_nan()) {
            measured[level] = all[level];
        }
        measured
    }

    /// The correlations between the estimates of these comparisons, row by row, when no cell is missing or weighted. It is
    /// None if one of them cannot be estimated.
    pub fn correlations(&self, comparisons: std::ops::Range<usize>) -> Option<Vec<f64>> {
        let space = Space::of(self, &vec![0.0; self.blocks.len()], &vec![1.0; self.blocks.len()]);
        let all: Vec<Loadings> =
            self.comparisons[comparisons].iter().map(|one| space.loadings(one)).collect::<Option<_>>()?;
        let covariance = |a: &Loadings, b: &Loadings| {
            space.covariance_of_blocks(&a.of_blocks, &b.of_blocks) + dot(&a.of_directions, &b.of_directions)
        };
        let pairs = all.iter().flat_map(|a| all.iter().map(move |b| (a, b)));
        Some(pairs.map(|(a, b)| covariance(a, b) / (covariance(a, a) * covariance(b, b)).sqrt()).collect())
    }
}

/// All that the model can explain, under one gene's weights.
struct Space<'a> {
    model: &'a Model,
    /// The root of each sample's weight.
    scales: Vec<f64>,
    weight_of_block: Vec<f64>,
    /// For each column, its mean in each block.
    means_of_columns: Vec<Vec<f64>>,
    directions: Vec<Direction>,
    /// The recipes by which columns cancel each other out.
    cancellations: Vec<Vec<f64>>,
}

/// One of the orthogonal directions that the columns add to the blocks.
struct Direction {
    unit: Vec<f64>,
    /// How much of each column goes into it.
    recipe: Vec<f64>,
}

/// A comparison in terms of the blocks' means and the directions, whose estimates are all independent.
struct Loadings {
    of_blocks: Vec<(usize, f64)>,
    of_directions: Vec<f64>,
}

impl<'a> Space<'a> {
    fn of(model: &'a Model, values: &[f64], weights: &[f64]) -> Self {
        let scale_of = |(value, weight): (&f64, &f64)| if value.is_nan() { 0.0 } else { weight.sqrt() };
        let scales = Vec::from_iter(values.iter().zip(weights).map(scale_of));
        let mut weight_of_block = vec![0.0; model.block_count];
        for (&block, scale) in model.blocks.iter().zip(&scales) {
            weight_of_block[block] += scale * scale;
        }

        let (means_of_columns, directions, cancellations) = Default::default();
        let mut space = Self { model, scales, weight_of_block, means_of_columns, directions, cancellations };
        model.columns.iter().for_each(|column| space.add(column));
        space
    }

    fn add(&mut self, column: &[f64]) {
        let (mut rest, means) = self.centred(column);
        let mut recipe = vec![0.0; self.model.columns.len()];
        recipe[self.means_of_columns.len()] = 1.0;
        self.means_of_columns.push(means);
        for earlier in &self.directions {
            subtract(take_out(&earlier.unit, &mut rest), &earlier.recipe, &mut recipe);
        }

        let whole_squares: f64 = column.iter().zip(&self.scales).map(|(value, scale)| (value * scale).powi(2)).sum();
        let left = dot(&rest, &rest).sqrt();
        if left <= NEGLIGIBLE * whole_squares.sqrt() {
            return self.cancellations.push(recipe);
        }
        rest.iter_mut().chain(&mut recipe).for_each(|value| *value /= left);
        self.directions.push(Direction { unit: rest, recipe });
    }

    /// The weighted column less the mean of each block, and those means.
    fn centred(&self, column: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let samples = || self.model.blocks.iter().zip(column).zip(&self.scales);
        let mut means = vec![0.0; self.weight_of_block.len()];
        for ((&block, value), scale) in samples().filter(|&(_, &scale)| scale > 0.0) {
            means[block] += value * scale.powi(2) / self.weight_of_block[block];
        }
        let rest =
            samples().map(|((&block, value), &scale)| if scale > 0.0 { (value - means[block]) * scale } else { 0.0 });
        (rest.collect(), means)
    }

    /// It is None if the measured samples cannot show the comparison.
    fn loadings(&self, comparison: &Comparison) -> Option<Loadings> {
        let (mut of_blocks, mut of_columns) = (Vec::new(), vec![0.0; self.means_of_columns.len()]);
        for &(term, level, weight) in comparison {
            match self.model.places[term] {
                Place::Blocks if self.weight_of_block[level] == 0.0 => return None,
                Place::Blocks => {
                    of_blocks.push((level, weight));
                    // A block's coefficient is its mean, less what the columns explain of that.
                    for (share, means) in of_columns.iter_mut().zip(&self.means_of_columns) {
                        *share -= weight * means[level];
                    }
                }
                Place::Levels(_) if level == 0 => {}
                Place::Levels(second) => of_columns[second + level - 1] += weight,
                Place::Numbers(column) => of_columns[column] += weight,
            }
        }

        let is_lost = self.cancellations.iter().any(|recipe| dot(recipe, &of_columns).abs() > NEGLIGIBLE);
        let of_directions = self.directions.iter().map(|direction| dot(&direction.recipe, &of_columns));
        (!is_lost).then(|| Loadings { of_blocks, of_directions: of_directions.collect() })
    }

    fn covariance_of_blocks(&self, one: &[(usize, f64)], other: &[(usize, f64)]) -> f64 {
        let mut covariance = 0.0;
        for &(block, weight) in one {
            let shared = other.iter().filter(|&&(own, _)| own == block);
            covariance += shared.map(|&(_, own)| own * weight / self.weight_of_block[block]).sum::<f64>();
        }
        covariance
    }
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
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

impl Fit {
    /// The gene's own variance, which is NaN if it has no replicates.
    pub fn variance(&self) -> f64 {
        if self.residual_freedom == 0 { f64::NAN } else { self.residual_squares / self.residual_freedom as f64 }
    }
}
