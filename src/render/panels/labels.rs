//! The name of every row or every column.

use crate::matrix::readable_names;
use crate::render::Style;
use crate::render::drawing::{Anchor, Drawing};
use crate::render::frame::{Area, Meaning, Panel, Remarks, Side, Size, Track};
use crate::render::geometry::Rect;
use crate::render::names::{SHORTENED, distinct_and_short, on_lines};
use crate::render::pen::Pen;

pub(in crate::render) struct Labels<'a> {
    /// The lines of each name.
    texts: Vec<Vec<String>>,
    pen: Pen<'a>,
    /// Whether the names of columns are short enough not to be turned.
    are_upright: bool,
    are_shortened: bool,
    /// The places of the names that are bold, in ascending order.
    bold: &'a [usize],
    size: Size,
}

impl<'a> Labels<'a> {
    /// The pitch that names of two lines need, as a multiple of the pitch of one line.
    pub const TWO_LINES: f64 = 2.3;

    /// Gives None unless all names fit.
    pub fn new(names: &[&str], is_italic: bool, track: &Track, side: Side, style: &'a Style) -> Option<Self> {
        let largest = style.pen_for_pitch(track.pitch())?.italic_if(is_italic);
        let room = side.room_for_a_name(largest, style);
        let smallest = largest.sized(style.least_text_size);
        let for_two_lines = style.pen_for_pitch(track.pitch() / Self::TWO_LINES).map(|pen| pen.italic_if(is_italic));

        // A long name gets a second line or smaller letters before it is cut.
        let ways =
            [(Some(largest), 1), (for_two_lines, 2), (Some(smallest), 1), (for_two_lines.and(Some(smallest)), 2)];
        let whole = ways.into_iter().find_map(|(pen, lines)| Some((on_lines(names, room, lines, pen?)?, pen?)));
        let cut = || (distinct_and_short(names, room, largest).into_iter().map(|text| vec![text]).collect(), largest);
        let (texts, pen): (Vec<Vec<String>>, Pen) = whole.unwrap_or_else(cut);

        let widest = pen.widest(texts.iter().flatten());
        let has_single_lines = texts.iter().all(|lines| lines.len() <= 1);
        let are_upright = !side.is_beside_the_rows() && has_single_lines && widest + 0.5 * pen.size <= track.pitch();
        let thickness = if are_upright { 1.2 * pen.size } else { widest };
        let size = Size { thickness, gap: style.gap(), ..Size::default() };

        let is_whole = |(lines, name): (&Vec<String>, String)| {
            lines.iter().flat_map(|line| line.split_whitespace()).eq(name.split_whitespace())
        };
        let are_shortened = !texts.iter().zip(readable_names(names)).all(is_whole);
        Some(Self { are_shortened, bold: &[], texts, pen, are_upright, size })
    }

    pub fn with_bold(mut self, bold: &'a [usize]) -> Self {
        if !self.are_upright {
            self.size.thickness =
                self.size.thickness.max(self.pen.bold().widest(bold.iter().flat_map(|&at| &self.texts[at])));
        }
        Self { bold, ..self }
    }
}

impl Panel for Labels<'_> {
    fn name(&self) -> &'static str {
        "labels"
    }

    fn targets(&self, area: &Area) -> Vec<(Rect, Meaning)> {
        vec![(area.rect, Meaning::ItemAlongside)]
    }

    fn size(&self) -> Size {
        self.size
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        for (item, lines) in self.texts.iter().enumerate() {
            let along = area.track.middle_of(item);
            let pen = if self.bold.binary_search(&item).is_ok() { self.pen.bold() } else { self.pen };
            match &lines[..] {
                [only] if self.are_upright => drawing.text(only, area.at(along, 0.5 * pen.size), pen, Anchor::Middle),
                _ => area.write_outwards(drawing, lines, along, 0.0, pen),
            }
        }
    }

    fn remarks(&self) -> Remarks {
        Remarks::of_caption(self.are_shortened.then(|| SHORTENED.to_owned()))
    }
}
