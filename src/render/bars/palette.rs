//! Handing out colours, so that a level has one colour wherever it stands, and the levels of a bar are distinct.

use std::cmp::Ordering;
use std::collections::HashMap;

use super::chosen_colours::ChosenColours;
use crate::look::colours::{
    CATEGORIES, Rgb, WHITE, difference, difference_for_all_readers, difference_in_tint, parse_colour, rgb,
};
use crate::matrix::unremarkable_level;
use crate::render::Colours;
use crate::words::plain;

/// Two levels of a bar are easy to tell apart if their colours differ by this much for every reader.
const CLEAR_DIFFERENCE: f64 = 0.1;
/// Colours whose tints differ by less than this look like shades of one colour, as pink and purple do.
const OTHER_TINT: f64 = 0.1;
/// A level that is called white must still show on white paper.
const OFF_WHITE: Rgb = [0xf0; 3];
/// The colour of a control. It is tinted, since grey marks a missing value.
const QUIET: Rgb = [0xc3, 0xd3, 0xdf];
/// Under these titles, "white" and "black" describe people.
const WORDS_FOR_ANCESTRY: [&str; 3] = ["race", "ethnic", "ancestry"];

/// These ramps run from a tint to a dark shade. No ramp starts at white or passes through the grey of a missing value.
const SEQUENTIAL: [&str; 6] =
    ["#efe6fa,#4b0c96", "#e4f5d6,#135c0c", "#fbecd0,#70400a", "#fde3f1,#9c0a62", "#d8f5f3,#00595e", "#e0e9fd,#12329c"];
const DIVERGING: [&str; 3] = ["#6a2a8c,#f7f7f7,#1b7837", "#8c510a,#f7f7f7,#01665e", "#c51b7d,#f7f7f7,#4d9221"];

pub(super) struct Palette {
    /// The colour of each level by its name. A level that is a number has its annotation's title too, since batch 1 is
    /// not cluster 1.
    of_level: HashMap<(String, String), Rgb>,
    /// The colours that levels have got so far, once for each.
    used: Vec<Rgb>,
    /// The colours that the cells, the drawn classes and the gradients have taken so far.
    drawn: Vec<Rgb>,
    gradients: Vec<Colours>,
}

impl Palette {
    pub fn new(chosen: &ChosenColours, of_the_cells: Colours) -> Self {
        let used = chosen.all_colours();
        let drawn = [&used[..], &strong_colours(of_the_cells)].concat();
        Self { of_level: HashMap::new(), used, drawn, gradients: Vec::new() }
    }

    /// Gives a level this colour in every bar, unless it has one already.
    pub fn reserve(&mut self, title: &str, level: &str, colour: Rgb) {
        self.of_level.entry(key_of(title, level)).or_insert(colour);
    }

    /// The colours of one annotation's levels. `given` has those that are settled already.
    pub fn colours_of(&mut self, title: &str, levels: &[&str], given: &[Option<Rgb>]) -> Vec<Rgb> {
        let mut colours = given.to_vec();
        let unremarkable = unremarkable_level(levels);
        for (at, named) in colours_in_the_names(title, levels).into_iter().enumerate() {
            let earlier = self.of_level.get(&key_of(title, levels[at])).copied();
            let is_free = |colour: &Rgb| !colours.contains(&Some(*colour));
            let quiet = (unremarkable == Some(levels[at])).then_some(QUIET);
            colours[at] = colours[at].or(named).or(earlier.or(quiet).filter(is_free));
        }

        for at in 0..levels.len() {
            let colour = colours[at].unwrap_or_else(|| self.next_beside(&colours));
            colours[at] = Some(colour);
            self.reserve(title, levels[at], colour);
        }
        colours.into_iter().flatten().collect()
    }

    /// Among the colours that stand out from the bar's others, takes the one that has been used least, and one of a new
    /// tint if there is a choice.
    fn next_beside(&mut self, in_the_bar: &[Option<Rgb>]) -> Rgb {
        let merit = |&colour: &Rgb| {
            let differences = in_the_bar.iter().flatten().map(|&other| difference_for_all_readers(other, colour));
            let uses = self.used.iter().filter(|&&other| difference(other, colour) < CLEAR_DIFFERENCE / 2.0).count();
            let tints = in_the_bar.iter().flatten().map(|&other| difference_in_tint(other, colour));
            [differences.fold(CLEAR_DIFFERENCE, f64::min), -(uses as f64), tints.fold(OTHER_TINT, f64::min)]
        };
        let candidates = CATEGORIES.into_iter().rev().map(rgb).map(|colour| (merit(&colour), colour));
        let best = candidates.max_by(|(a, _), (b, _)| a.partial_cmp(b).unwrap_or(Ordering::Equal));
        let (_, colour) = best.expect("the palette has colours");
        self.used.push(colour);
        colour
    }

    /// Tells the gradients which colours to keep away from.
    pub fn note_as_drawn(&mut self, colours: impl Iterator<Item = Rgb>) {
        self.drawn.extend(colours);
    }

    /// The gradient that keeps farthest from all colours that are drawn.
    pub fn next_gradient(&mut self, diverges: bool) -> Colours {
        let merit = |ramp: &Colours| {
            let distances = strong_colours(*ramp).into_iter().map(|colour| distance_from(&self.drawn, colour));
            let uses = self.gradients.iter().filter(|&used| used == ramp).count();
            distances.fold(f64::INFINITY, f64::min) - uses as f64
        };
        let ramps = if diverges { &DIVERGING[..] } else { &SEQUENTIAL };
        let ramps = ramps.iter().rev().filter_map(|ramp| ramp.parse().ok());
        let best = ramps.max_by(|a, b| merit(a).total_cmp(&merit(b))).unwrap_or_default();

        self.drawn.extend(strong_colours(best));
        self.gradients.push(best);
        best
    }
}

fn key_of(title: &str, level: &str) -> (String, String) {
    let is_a_number = level.parse::<f64>().is_ok();
    (if is_a_number { title.to_owned() } else { String::new() }, level.to_lowercase())
}

/// The colour that each level names, if most of them do, as WGCNA's modules do.
pub(super) fn colours_in_the_names(title: &str, levels: &[&str]) -> Vec<Option<Rgb>> {
    let named = |level: &&str| {
        let colour = parse_colour(level.strip_prefix("ME").unwrap_or(level)).ok()?;
        Some(if colour == WHITE { OFF_WHITE } else { colour })
    };
    let colours: Vec<Option<Rgb>> = levels.iter().map(named).collect();
    let describes_people = WORDS_FOR_ANCESTRY.iter().any(|word| plain(title).contains(word));
    if 2 * colours.iter().flatten().count() > levels.len() && !describes_people {
        colours
    } else {
        vec![None; levels.len()]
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_levels_of_every_bar_are_distinct_for_colour_blind_readers_and_none_is_pale() {
        let mut palette =
            Palette { of_level: HashMap::new(), used: Vec::new(), drawn: Vec::new(), gradients: Vec::new() };
        for (bar, size) in [2, 3, 5, 2, 4, 6, 8, 3].into_iter().enumerate() {
            let names = Vec::from_iter((0..size).map(|level| format!("{bar}.{level}x")));
            let colours = palette.colours_of("", &Vec::from_iter(names.iter().map(String::as_str)), &vec![None; size]);
            for (at, &colour) in colours.iter().enumerate() {
                assert!(difference(colour, WHITE) > 0.22);
                let least = if size <= 5 { CLEAR_DIFFERENCE } else { 0.06 };
                assert!(colours[..at].iter().all(|&other| difference_for_all_readers(other, colour) >= least), "{bar}");
            }
        }
    }
}
