//! Brackets along the stretches that landmarks name, each with its name and a few of its genes.

use std::ops::Range;

use super::slots::spread_unequal;
use crate::evaluate::{Distinct, Landmark, Landmarks};
use crate::look::colours::{INK, Rgb};
use crate::render::Style;
use crate::render::drawing::{Drawing, Stroke};
use crate::render::frame::{Area, Meaning, Panel, Remarks, Side, Size, Track};
use crate::render::geometry::Rect;
use crate::render::pen::Pen;
use crate::words::with_commas;

const GREY: Rgb = [0x5f; 3];
const BRACKET: Stroke = Stroke::new(INK, 0.7);
const LEADER: Stroke = Stroke::new(GREY, 0.35);
/// The depth of one lane of brackets, the length of a bracket's hooks, and that of a leader line, in points.
const LANE: f64 = 4.0;
const HOOK: f64 = 2.0;
const LEADER_LENGTH: f64 = 20.0;
/// The brackets of a test get one lane more.
const LANES: usize = 2;
const TERMS_UNDER_A_CHANGE: usize = 4;
/// A name is wrapped at this multiple of the text size.
const LONGEST_LINE: f64 = 16.0;
const MOST_LINES_OF_A_NAME: usize = 3;
/// A label may move this share of the order's length away from its bracket.
const FARTHEST: f64 = 0.07;

#[derive(Clone)]
struct Bracket<'a> {
    positions: Range<usize>,
    /// The landmarks of one direction of a test share their bracket.
    change: Option<&'a str>,
    /// The place of each landmark among all, and its lines among those of the label.
    landmarks: Vec<(usize, Range<usize>)>,
    lines: Vec<(String, Pen<'a>)>,
    span: Range<f64>,
    /// Lane 0 lies next to the cells.
    lane: usize,
    /// Where the leader line leaves the bracket, and where it meets the middle of the label.
    root: f64,
    place: f64,
}

pub(in crate::render) struct Brackets<'a> {
    brackets: Vec<Bracket<'a>>,
    /// How many landmarks there are in all.
    found: usize,
}

impl<'a> Brackets<'a> {
    /// Takes the landmarks from the most telling one down, as far as each has room near its stretch.
    pub fn new(landmarks: &'a Landmarks, labels: &[&str], track: &Track, side: Side, style: &'a Style) -> Self {
        let room = (LONGEST_LINE * style.text_size).min(0.55 * side.room_for_a_name(style.pen(), style));
        let mut brackets: Vec<Bracket> = Vec::new();
        for distinct in &landmarks.distinct {
            let landmark = &landmarks.all[distinct.landmark];
            let mut with_it = brackets.clone();
            let bracket = bracket_for(landmark, &mut with_it, track, room, style);
            if bracket.landmarks.len() == TERMS_UNDER_A_CHANGE {
                continue;
            }
            let first_line = bracket.lines.len();
            bracket.lines.extend(lines_of(distinct, labels, room, style));
            bracket.landmarks.push((distinct.landmark, first_line..bracket.lines.len()));
            if arrange(&mut with_it, track.length(), style) {
                brackets = with_it;
            }
        }
        Self { brackets, found: landmarks.all.len() }
    }

    fn depth_of_lanes(&self) -> f64 {
        self.brackets.iter().map(Bracket::depth).fold(0.0, f64::max)
    }
}

/// The bracket that the landmark shares with others, or else a new one.
fn bracket_for<'a, 'b>(
    landmark: &'a Landmark,
    brackets: &'b mut Vec<Bracket<'a>>,
    track: &Track,
    room: f64,
    style: &'a Style,
) -> &'b mut Bracket<'a> {
    let (change, positions) = (landmark.change.as_deref(), landmark.positions.clone());
    let shared =
        brackets.iter().position(|other| change.is_some() && other.change == change && other.positions == positions);
    let at = shared.unwrap_or(brackets.len());
    if shared.is_none() {
        let pen = style.pen().bold();
        let heading = change.iter().flat_map(|title| pen.wrapped_within(title, room, MOST_LINES_OF_A_NAME));
        let (lines, span) = (heading.map(|line| (line, pen)).collect(), track.span_of(&positions));
        brackets.push(Bracket {
            positions,
            change,
            landmarks: Vec::new(),
            lines,
            span,
            lane: 0,
            root: 0.0,
            place: 0.0,
        });
    }
    &mut brackets[at]
}

fn lines_of<'a>(landmark: &Distinct, labels: &[&str], room: f64, style: &'a Style) -> Vec<(String, Pen<'a>)> {
    let (of_names, of_genes) = (style.pen(), Pen { colour: GREY, ..style.small_pen().italic_if(true) });
    let name = of_names.wrapped_within(&landmark.name, room, MOST_LINES_OF_A_NAME);
    let mut lines = Vec::from_iter(name.into_iter().map(|line| (line, of_names)));

    let genes = Vec::from_iter(landmark.examples.iter().map(|&position| labels[position]));
    let mut lists = (1..=genes.len()).rev().map(|count| genes[..count].join(", "));
    lines.extend(lists.find(|list| of_genes.fits(list, room)).map(|list| (list, of_genes)));
    lines
}

/// Gives each bracket its lane and each label its place, and says whether all have found one.
fn arrange(brackets: &mut [Bracket], length: f64, style: &Style) -> bool {
    brackets.sort_by_key(|bracket| std::cmp::Reverse(bracket.positions.len()));
    for at in 0..brackets.len() {
        let (longer, rest) = brackets.split_at_mut(at);
        let overlapping = longer.iter().filter(|other| other.overlaps(&rest[0]));
        if overlapping.clone().any(|other| other.is_the_same_place_as(&rest[0])) {
            return false;
        }
        rest[0].lane = overlapping.map(|other| other.lane + 1).max().unwrap_or(0);
    }
    for at in 0..brackets.len() {
        let outside = brackets.iter().filter(|other| other.lane > brackets[at].lane && other.overlaps(&brackets[at]));
        brackets[at].root = middle_of_the_longest_gap(&brackets[at].span, outside.map(|other| &other.span));
    }

    brackets.sort_by(|a, b| a.root.total_cmp(&b.root));
    let roots = Vec::from_iter(brackets.iter().map(|bracket| bracket.root));
    let sizes = Vec::from_iter(brackets.iter().map(|bracket| bracket.height() + style.gap()));
    let places = spread_unequal(&roots, &sizes, -style.gap() / 2.0..length + style.gap() / 2.0);
    brackets.iter_mut().zip(places).for_each(|(bracket, place)| bracket.place = place);

    let lanes = LANES + usize::from(brackets.iter().any(|bracket| bracket.change.is_some()));
    let is_readable = |bracket: &Bracket| {
        bracket.lane < lanes && (bracket.place - bracket.root).abs() <= FARTHEST * length + bracket.height() / 2.0
    };
    sizes.iter().sum::<f64>() <= length + style.gap() && brackets.iter().all(is_readable)
}

/// A leader line that leaves here does not cross the brackets that lie further out.
fn middle_of_the_longest_gap<'a>(span: &Range<f64>, covered: impl Iterator<Item = &'a Range<f64>>) -> f64 {
    let mut covered = Vec::from_iter(covered.cloned());
    covered.sort_by(|a, b| a.start.total_cmp(&b.start));
    covered.push(span.end..span.end);

    let (mut longest, mut start) = (span.start..span.start, span.start);
    for part in covered {
        if part.start - start > longest.end - longest.start {
            longest = start..part.start;
        }
        start = start.max(part.end);
    }
    longest.start.midpoint(longest.end)
}

impl Bracket<'_> {
    fn overlaps(&self, other: &Self) -> bool {
        self.positions.start < other.positions.end && other.positions.start < self.positions.end
    }

    /// Two brackets that run side by side for most of their way would tell the reader of no second place.
    fn is_the_same_place_as(&self, shorter: &Self) -> bool {
        let shared = self.positions.start.max(shorter.positions.start)..self.positions.end.min(shorter.positions.end);
        2 * shared.len() > self.positions.len()
    }

    fn height(&self) -> f64 {
        self.height_above(self.lines.len())
    }

    fn height_above(&self, line: usize) -> f64 {
        self.lines[..line].iter().map(|(_, pen)| pen.pitch()).sum()
    }

    /// How far its back lies from the cells.
    fn depth(&self) -> f64 {
        self.lane as f64 * LANE + HOOK
    }
}

impl Panel for Brackets<'_> {
    fn name(&self) -> &'static str {
        "landmarks"
    }

    fn size(&self) -> Size {
        let lines = self.brackets.iter().flat_map(|bracket| &bracket.lines);
        let widest = lines.map(|(text, pen)| pen.width(text)).reduce(f64::max);
        let thickness = widest.map_or(0.0, |text| self.depth_of_lanes() + LEADER_LENGTH + HOOK + text);
        Size { thickness, gap: HOOK, ..Size::default() }
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        let (bend, end) = (self.depth_of_lanes() + HOOK, self.depth_of_lanes() + LEADER_LENGTH);
        for bracket in &self.brackets {
            // Neighbouring brackets must not run into one line.
            let inset = ((bracket.span.end - bracket.span.start) / 4.0).min(BRACKET.width);
            let (first, last, depth) = (bracket.span.start + inset, bracket.span.end - inset, bracket.depth());
            let corners = [(first, depth - HOOK), (first, depth), (last, depth), (last, depth - HOOK)];
            drawing.lines([corners.map(|(along, depth)| area.at(along, depth))], BRACKET);

            let leader =
                [(bracket.root, depth), (bracket.root, bend), (bracket.place, end - HOOK), (bracket.place, end)];
            drawing.lines([leader.map(|(along, depth)| area.at(along, depth))], LEADER);

            let mut top = bracket.place - bracket.height() / 2.0;
            for (text, pen) in &bracket.lines {
                drawing.text(text, area.at(top + pen.pitch() / 2.0, end + HOOK), *pen, area.side.outwards());
                top += pen.pitch();
            }
        }
    }

    fn targets(&self, area: &Area) -> Vec<(Rect, Meaning)> {
        let depth = self.depth_of_lanes() + LEADER_LENGTH..self.size().thickness;
        let mut targets = Vec::new();
        for bracket in &self.brackets {
            let top = bracket.place - bracket.height() / 2.0;
            for (landmark, lines) in &bracket.landmarks {
                let along = top + bracket.height_above(lines.start)..top + bracket.height_above(lines.end);
                targets.push((area.part(along, depth.clone()), Meaning::Landmark(*landmark)));
            }
        }
        targets
    }

    fn remarks(&self) -> Remarks {
        let landmarks = Vec::from_iter(self.brackets.iter().flat_map(|bracket| &bracket.landmarks).map(|(at, _)| *at));
        let has = |change: bool| self.brackets.iter().any(|bracket| bracket.change.is_some() == change);
        let kinds = [
            has(true)
                .then_some("the terms that are enriched among the genes that are up or down, against all tested genes"),
            has(false).then_some("stretches in which the genes of a term gather"),
        ];
        let sentence =
            kinds.into_iter().flatten().map(str::to_owned).reduce(|first, next| format!("{first}, and {next}"));
        let sentence = sentence.map(|kinds| {
            let (drawn, found) = (landmarks.len(), with_commas(self.found));
            format!("Brackets mark {kinds}, each with up to three of its genes ({drawn} of the {found} that pass a family-wise error rate of 5%).")
        });
        Remarks { landmarks, ..Remarks::of_caption(sentence) }
    }
}
