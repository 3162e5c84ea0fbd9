//! Parses `--annotation-colours`, and applies it to the bars.

use std::collections::HashSet;

use indexmap::IndexMap;

use crate::error::{Error, Result};
use crate::look::colours::{Rgb, mix, parse_colour};
use crate::matrix::{Groups, Matrix, find_level, split_setting};
use crate::message::Message;
use crate::render::Colours;
use crate::render::key::ColourKey;
use crate::words::{count, excerpt, some_of};

const REMEDY: &str =
    "Give names from CSS or R, or #rrggbb codes, as in sex=f:teal,m:#d95f02, or for numbers age=white,purple.";

enum Choice {
    /// A colour for each named level. For a gradient, the levels are numbers.
    ByLevel(Vec<(String, Rgb)>),
    /// Colours for the levels in turn, or for a gradient to pass through.
    InTurn(Vec<Rgb>),
    Map(Colours),
}

/// The user's choice of colours for each annotation, by its proper name.
pub(super) struct ChosenColours(IndexMap<String, Choice>);

/// Finds the faults in the entries that do not depend on the data.
pub(in crate::render) fn check_spelling(entries: &[String]) -> Result<()> {
    entries.iter().try_for_each(|entry| parse(entry).map(drop))
}

fn parse(entry: &str) -> Result<(&str, Choice)> {
    let fault = |cause: String| Error::usage(format!("`--annotation-colours {}`: {cause}", excerpt(entry)), REMEDY);
    let (name, parts) = split_setting(entry).ok_or_else(|| fault("it is not NAME=COLOURS".to_owned()))?;
    if let [only] = parts[..]
        && let Ok(map) = only.trim().parse()
    {
        return Ok((name, Choice::Map(map)));
    }

    let (mut by_level, mut in_turn) = (Vec::new(), Vec::new());
    for part in with_levels_rejoined(&parts) {
        let part = part.trim();
        match part.rsplit_once(':') {
            Some((level, colour)) => by_level.push((level.trim().to_owned(), parse_colour(colour).map_err(fault)?)),
            None => in_turn.push(parse_colour(part).map_err(fault)?),
        }
    }
    match (by_level.is_empty(), in_turn.is_empty()) {
        (false, true) => Ok((name, Choice::ByLevel(by_level))),
        (true, false) => Ok((name, Choice::InTurn(in_turn))),
        _ => Err(fault("some colours have a level and some have none".to_owned())),
    }
}

/// Puts together again a level that was cut at its own comma, as in `KO, adult:teal`.
fn with_levels_rejoined(parts: &[&str]) -> Vec<String> {
    let mut joined: Vec<String> = Vec::new();
    for &part in parts.iter().rev() {
        let starts_a_level = !part.contains(':') && parse_colour(part.trim()).is_err();
        match joined.last_mut().filter(|later| starts_a_level && later.contains(':')) {
            Some(later) => *later = format!("{part},{later}"),
            None => joined.push(part.to_owned()),
        }
    }
    joined.reverse();
    joined
}

impl ChosenColours {
    /// If two entries colour the same level of an annotation, the later one wins.
    pub fn find(entries: &[String], matrix: &Matrix) -> Result<Self> {
        let mut choices = IndexMap::new();
        for entry in entries {
            let (name, mut choice) = parse(entry)?;
            let name = matrix.annotation_named(name)?;
            if let Choice::ByLevel(colours) = &mut choice {
                name_levels_properly(colours, &name, matrix)?;
                if let Some(Choice::ByLevel(earlier)) = choices.get(&name) {
                    colours.splice(..0, earlier.iter().cloned());
                }
            }
            choices.insert(name, choice);
        }
        Ok(Self(choices))
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    /// The annotation, the level and the colour of each choice that names its level. The latest come first.
    pub fn of_named_levels(&self) -> Vec<(&str, &str, Rgb)> {
        let mut named = Vec::new();
        for (title, choice) in &self.0 {
            if let Choice::ByLevel(colours) = choice {
                named.extend(colours.iter().rev().map(|(level, colour)| (title.as_str(), level.as_str(), *colour)));
            }
        }
        named
    }

    /// Whether the colours are given for the levels in turn, so that the legend must keep that order.
    pub fn are_in_turn(&self, name: &str) -> bool {
        matches!(self.0.get(name), Some(Choice::InTurn(_) | Choice::Map(_)))
    }

    pub fn all_colours(&self) -> Vec<Rgb> {
        let of_choice = |choice: &Choice| match choice {
            Choice::ByLevel(colours) => colours.iter().map(|&(_, colour)| colour).collect(),
            Choice::InTurn(colours) => colours.clone(),
            Choice::Map(map) => vec![map.at(0.2), map.at(0.8)],
        };
        self.0.values().flat_map(of_choice).collect()
    }

    /// Whether the chosen colours ask for a gradient over classes that are numbers, as they do if there are too few for
    /// one each. It is None if no colours are chosen.
    pub fn asks_for_a_gradient(&self, classes: &Groups) -> Option<bool> {
        let shown = classes.sizes().into_iter().filter(|&size| size > 0).count();
        Some(match self.0.get(&classes.title)? {
            Choice::ByLevel(colours) => colours.len() > 1 && colours.len() < shown,
            Choice::InTurn(colours) => colours.len() < shown,
            Choice::Map(_) => true,
        })
    }

    /// The chosen colour of each class. `shown` lists the classes of the legend, in its order.
    pub fn of_classes(&self, classes: &Groups, shown: &[usize]) -> Result<Vec<Option<Rgb>>> {
        let mut of_class = vec![None; classes.names.len()];
        let Some(choice) = self.0.get(&classes.title) else { return Ok(of_class) };
        for (at, &class) in shown.iter().enumerate() {
            of_class[class] = match choice {
                Choice::ByLevel(colours) => {
                    colours.iter().rfind(|(level, _)| *level == classes.names[class]).map(|&(_, colour)| colour)
                }
                Choice::InTurn(colours) => Some(*colours.get(at).ok_or_else(|| too_few(classes, colours, shown))?),
                Choice::Map(map) => Some(map.at((at as f64 + 0.5) / shown.len() as f64)),
            };
        }
        Ok(of_class)
    }

    /// The gradient in the chosen colours, or None if none are chosen for this annotation.
    pub fn key_for(&self, name: &str, values: &[f64]) -> Result<Option<ColourKey>> {
        let fault =
            |cause: String| Error::usage(format!("`--annotation-colours` for {}: {cause}", excerpt(name)), REMEDY);
        let colours = match self.0.get(name) {
            None => return Ok(None),
            Some(Choice::ByLevel(stops)) => return key_through(stops, values).map(Some).map_err(fault),
            Some(Choice::InTurn(colours)) => Colours::through(colours).map_err(fault)?,
            Some(Choice::Map(map)) => *map,
        };
        Ok(Some(ColourKey::of_annotation(values, colours)))
    }

    pub fn warning_of_unused<'a>(&self, drawn: impl Iterator<Item = &'a str>) -> Option<Message> {
        let drawn: HashSet<&str> = drawn.collect();
        let unused: Vec<&str> = self.names().filter(|name| !drawn.contains(name)).collect();
        (!unused.is_empty()).then(|| {
            let text = format!("colours are chosen for {}, but it has no bar", some_of(&unused, 4));
            Message::warning("colours-without-a-bar", text).about(&unused)
        })
    }
}

/// Spells each level as the annotation does. If the levels are numbers, any number may be a stop of a gradient.
fn name_levels_properly(colours: &mut [(String, Rgb)], annotation: &str, matrix: &Matrix) -> Result<()> {
    let levels = matrix.levels_of(annotation);
    let are_numbers = levels.iter().all(|level| level.parse::<f64>().is_ok());
    let are_stops = are_numbers && colours.len() > 1 && colours.len() < levels.len();
    for (level, _) in colours {
        if !(are_stops && level.parse::<f64>().is_ok()) {
            *level = find_level(&levels, level, annotation)?.to_owned();
        }
    }
    Ok(())
}

fn too_few(classes: &Groups, colours: &[Rgb], shown: &[usize]) -> Error {
    let (levels, colours) = (count(shown.len(), "level"), count(colours.len(), "colour"));
    let cause = format!("{} has {levels}, but `--annotation-colours` gives it {colours}", excerpt(&classes.title));
    Error::input(cause, "Give one for each, or name the levels, as in sex=f:teal.")
}

/// A gradient with each colour at its number.
fn key_through(stops: &[(String, Rgb)], values: &[f64]) -> std::result::Result<ColourKey, String> {
    let numbered =
        |(level, colour): &(String, Rgb)| Some((level.parse().ok().filter(|at: &f64| at.is_finite())?, *colour));
    let mut stops: Vec<(f64, Rgb)> = stops.iter().rev().filter_map(numbered).collect();
    stops.sort_by(|a, b| a.0.total_cmp(&b.0));
    stops.dedup_by_key(|stop| stop.0);
    let [(low, _), .., (high, _)] = stops[..] else { return Err("a gradient needs two numbers".to_owned()) };

    let colour_at = |share: f64| {
        let value = low + share * (high - low);
        let above = stops.partition_point(|stop| stop.0 <= value).clamp(1, stops.len() - 1);
        let ((from, first), (to, second)) = (stops[above - 1], stops[above]);
        mix(first, second, (value - from) / (to - from))
    };
    Ok(ColourKey::new(values, low, high, false, colour_at))
}
