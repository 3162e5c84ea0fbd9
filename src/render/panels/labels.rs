//! The name of every row or every column.

use crate::render::Style;
use crate::render::drawing::{Anchor, Drawing};
use crate::render::frame::{Area, Panel, Remarks, Side, Size, Track};
use crate::render::names::distinct_and_short;
use crate::render::pen::Pen;

pub(in crate::render) struct Labels<'a> {
    texts: Vec<String>,
    pen: Pen<'a>,
    /// Whether the names of columns are short enough not to be turned.
    are_upright: bool,
    are_shortened: bool,
    size: Size,
}

impl<'a> Labels<'a> {
    /// Gives None unless all names fit.
    pub fn new(names: &[&str], is_italic: bool, track: &Track, side: Side, style: &'a Style) -> Option<Self> {
        let pen = style.pen_for_pitch(track.pitch())?.italic_if(is_italic);
        let texts = distinct_and_short(names, side.room_for_a_name(pen, style), pen);

        let widest = pen.widest(&texts);
        let are_upright = !side.is_beside_the_rows() && widest + 0.5 * pen.size <= track.pitch();
        let thickness = if are_upright { 1.2 * pen.size } else { widest };
        let size = Size { thickness, gap: style.gap(), ..Size::default() };
        Some(Self { are_shortened: texts != names, texts, pen, are_upright, size })
    }
}

impl Panel for Labels<'_> {
    fn name(&self) -> &'static str {
        "labels"
    }

    fn size(&self) -> Size {
        self.size
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        let (depth, anchor) =
            if self.are_upright { (0.5 * self.pen.size, Anchor::Middle) } else { (0.0, area.side.outwards()) };
        for (item, text) in self.texts.iter().enumerate() {
            drawing.text(text, area.at(area.track.middle_of(item), depth), self.pen, anchor);
        }
    }

    fn remarks(&self) -> Remarks {
        Remarks::of_caption(self.are_shortened.then(|| "Long names are shortened.".to_owned()))
    }
}
