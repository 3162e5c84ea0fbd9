//! Handing out colours so that no two bars look alike.

use super::chosen_colours::ChosenColours;
use crate::look::colours::{CATEGORIES, Rgb, category, difference};
use crate::render::Colours;

/// Colours that differ by less than this are easily taken for one.
const LEAST_DIFFERENCE: f64 = 0.16;

/// These ramps run from a tint to a dark shade. No ramp starts at white or passes through the grey of a missing value.
const SEQUENTIAL: [&str; 6] =
    ["#efe6fa,#4b0c96", "#e4f5d6,#135c0c", "#fbecd0,#70400a", "#fde3f1,#9c0a62", "#d8f5f3,#00595e", "#e0e9fd,#12329c"];
const DIVERGING: [&str; 3] = ["#6a2a8c,#f7f7f7,#1b7837", "#8c510a,#f7f7f7,#01665e", "#c51b7d,#f7f7f7,#4d9221"];

pub(super) struct Palette {
    chosen: Vec<Rgb>,
    /// The colours that the cells, the classes and the gradients have taken so far.
    taken: Vec<Rgb>,
    gradients: Vec<Colours>,
    next: usize,
}

impl Palette {
    pub fn new(chosen: &ChosenColours, of_the_cells: Colours) -> Self {
        let chosen = chosen.all_colours();
        let taken = [&chosen[..], &strong_colours(of_the_cells)].concat();
        Self { chosen, taken, gradients: Vec::new(), next: 0 }
    }

    pub fn next_class(&mut self) -> Rgb {
        let is_free = |&index: &usize| distance_from(&self.chosen, category(index)) >= LEAST_DIFFERENCE;
        let index = (self.next..self.next + CATEGORIES.len()).find(is_free).unwrap_or(self.next);
        self.next = index + 1;
        self.taken.push(category(index));
        category(index)
    }

    /// The gradient that keeps farthest from all colours that are taken.
    pub fn next_gradient(&mut self, diverges: bool) -> Colours {
        let merit = |ramp: &Colours| {
            let distances = strong_colours(*ramp).into_iter().map(|colour| distance_from(&self.taken, colour));
            let uses = self.gradients.iter().filter(|&used| used == ramp).count();
            distances.fold(f64::INFINITY, f64::min) - uses as f64
        };
        let ramps = if diverges { &DIVERGING[..] } else { &SEQUENTIAL };
        let ramps = ramps.iter().rev().filter_map(|ramp| ramp.parse().ok());
        let best = ramps.max_by(|a, b| merit(a).total_cmp(&merit(b))).unwrap_or_default();

        self.taken.extend(strong_colours(best));
        self.gradients.push(best);
        best
    }
}

/// The colours by which a reader recognises the ramp.
fn strong_colours(ramp: Colours) -> Vec<Rgb> {
    let shares = if ramp.diverges() { [0.0, 0.2, 0.8, 1.0] } else { [0.4, 0.6, 0.8, 1.0] };
    shares.map(|share| ramp.at(share)).to_vec()
}

fn distance_from(colours: &[Rgb], colour: Rgb) -> f64 {
    colours.iter().map(|&other| difference(other, colour)).fold(f64::INFINITY, f64::min)
}
