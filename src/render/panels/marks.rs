//! The names of a few genes or samples, each with a line to its row or column.

use super::slots::spread;
use crate::matrix::readable_names;
use crate::message::Message;
use crate::render::Style;
use crate::render::drawing::{Drawing, Stroke};
use crate::render::frame::{Area, Meaning, Panel, Remarks, Side, Size, Track};
use crate::render::geometry::Rect;
use crate::render::names::{SHORTENED, distinct_and_short};
use crate::render::pen::Pen;

/// The length of a leader line, in points.
const LEADER: f64 = 13.0;
const STRAIGHT_END: f64 = 2.5;

struct Mark {
    position: usize,
    text: String,
    row: f64,
    place: f64,
}

pub(in crate::render) struct Marks<'a> {
    marks: Vec<Mark>,
    pen: Pen<'a>,
    remarks: Remarks,
}

impl<'a> Marks<'a> {
    /// `marked` holds ascending positions.
    pub fn new(marked: &[usize], labels: &[&str], is_italic: bool, rows: &Track, side: Side, style: &'a Style) -> Self {
        let fitting = style.pen_for_pitch(rows.length() / marked.len() as f64);
        let pen = fitting.unwrap_or(style.pen().sized(style.least_text_size)).italic_if(is_italic);
        let shown = if fitting.is_some() { marked.len() } else { (rows.length() / pen.pitch()) as usize };
        let genes: Vec<usize> = (0..shown).map(|at| marked[at * marked.len() / shown]).collect();

        let names: Vec<&str> = genes.iter().map(|&gene| labels[gene]).collect();
        let texts = distinct_and_short(&names, side.room_for_a_name(pen, style), pen);
        let mut remarks = Remarks::of_caption((texts != readable_names(&names)).then(|| SHORTENED.to_owned()));
        if shown < marked.len() {
            let (all, flag) = (marked.len(), side.flag_for_length());
            let text = format!("only {shown} of the {all} marked names fit the figure; raise {flag} for all");
            remarks.messages.push(Message::warning("marks-do-not-fit", text));
        }

        let middles: Vec<f64> = genes.iter().map(|&gene| rows.middle_of(gene)).collect();
        let places = spread(&middles, pen.pitch(), 0.0..rows.length());
        let marks = texts.into_iter().enumerate().map(|(at, text)| Mark {
            position: genes[at],
            text,
            row: middles[at],
            place: places[at],
        });
        Self { marks: marks.collect(), pen, remarks }
    }
}

impl Panel for Marks<'_> {
    fn name(&self) -> &'static str {
        "marks"
    }

    fn size(&self) -> Size {
        Size { thickness: LEADER + 1.5 + self.pen.widest(self.marks.iter().map(|mark| &mark.text)), ..Size::default() }
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        let leader = |&Mark { row, place, .. }: &Mark| {
            [
                area.at(row, 0.0),
                area.at(row, STRAIGHT_END),
                area.at(place, LEADER - STRAIGHT_END),
                area.at(place, LEADER),
            ]
        };
        drawing.lines(self.marks.iter().map(leader), Stroke::THIN);
        for mark in &self.marks {
            drawing.text(&mark.text, area.at(mark.place, LEADER + 1.5), self.pen, area.side.outwards());
        }
    }

    fn targets(&self, area: &Area) -> Vec<(Rect, Meaning)> {
        let (half, depth) = (self.pen.pitch() / 2.0, LEADER..self.size().thickness);
        let target = |mark: &Mark| {
            (area.part(mark.place - half..mark.place + half, depth.clone()), Meaning::Item(mark.position))
        };
        self.marks.iter().map(target).collect()
    }

    fn remarks(&self) -> Remarks {
        self.remarks.clone()
    }
}
