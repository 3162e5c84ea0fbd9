//! The scales, and what makes two items alike at each.

use ndarray::{Array1, Array2, Axis, concatenate};

use super::components::{self, Components};
use super::kernel;
use crate::control::Budget;

pub(super) const MOST_COMPONENTS: usize = 48;
/// The spans run geometrically from this many rows to this share of all.
const FINEST_SPAN: f64 = 2.0;
const WIDEST_SHARE: f64 = 0.06;
/// Components are evened out only where their variance is well above this many times the mean.
const WHITENING_FLOOR: f32 = 1.7;

/// What likeness is made of at one scale. A wider scale has room for fewer distinctions, and so has fewer features.
struct Recipe {
    weight: f32,
    components: usize,
    kernel: Reach,
    kernel_features: usize,
    /// The share of the likeness that comes from the kernel, which keeps groups whole.
    kernel_share: f32,
}

#[derive(Clone, Copy)]
enum Reach {
    Narrow,
    Wide,
}

/// The share of all items that lie within a kernel's width.
const NARROW: f64 = 0.012;
const WIDE: f64 = 0.06;

/// The recipe of each scale, from the finest to the widest.
const RECIPES: [Recipe; 4] = [
    Recipe { weight: 1.0, components: MOST_COMPONENTS, kernel: Reach::Narrow, kernel_features: 32, kernel_share: 0.3 },
    Recipe { weight: 1.2, components: 32, kernel: Reach::Narrow, kernel_features: 16, kernel_share: 0.65 },
    Recipe { weight: 1.6, components: 16, kernel: Reach::Narrow, kernel_features: 10, kernel_share: 0.5 },
    Recipe { weight: 2.0, components: 16, kernel: Reach::Wide, kernel_features: 5, kernel_share: 0.3 },
];

pub(super) struct Scale {
    /// A pair's weight falls by a factor of e over this many rows.
    pub span: f64,
    /// A row of features for each item. The dot product of two rows is the likeness of their items.
    pub features: Array2<f32>,
}

/// The scales for an order of this many `rows`. It gives None if the budget ends first.
pub(super) fn of(components: &Components, rows: usize, budget: &Budget) -> Option<Vec<Scale>> {
    let whitened = partly_whitened(components);
    let [finest, .., widest] = &RECIPES;
    let features =
        |recipe: &Recipe, share: f64| kernel::features(whitened.view(), recipe.kernel_features, share, budget);
    let (narrow, wide) = rayon::join(|| features(finest, NARROW), || features(widest, WIDE));
    let (narrow, wide) = (narrow?, wide?);

    let widest_span = (WIDEST_SHARE * rows as f64).max(2.0 * FINEST_SPAN);
    let ratio = (widest_span / FINEST_SPAN).powf(1.0 / (RECIPES.len() - 1) as f64);

    let mut scales = Vec::new();
    for (recipe, step) in RECIPES.iter().zip(0..) {
        let kernel = match recipe.kernel {
            Reach::Narrow => &narrow,
            Reach::Wide => &wide,
        };
        let linear = &components.leading(recipe.components) * (1.0 - recipe.kernel_share).sqrt();
        let clustered = kernel::leading(kernel, recipe.kernel_features) * recipe.kernel_share.sqrt();
        let features =
            concatenate![Axis(1), linear, clustered].as_standard_layout().into_owned() * recipe.weight.sqrt();
        scales.push(Scale { span: FINEST_SPAN * ratio.powi(step), features });
    }
    Some(scales)
}

/// A few strong components would hide the small groups that the weaker ones tell apart. Each row keeps its length.
fn partly_whitened(components: &Components) -> Array2<f32> {
    let floor = WHITENING_FLOOR / components.rank as f32;
    let factors: Array1<f32> = components.variances.iter().map(|variance| (variance + floor).sqrt().recip()).collect();

    let mut whitened = &components.scores * &factors;
    components::set_lengths(&mut whitened, |item| components.scores.row(item).dot(&components.scores.row(item)).sqrt());
    whitened
}

pub(super) fn side_by_side(scales: &[Scale]) -> Array2<f32> {
    let views: Vec<_> = scales.iter().map(|scale| scale.features.view()).collect();
    concatenate(Axis(1), &views).expect("each scale has a row for each item")
}
