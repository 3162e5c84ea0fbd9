//! Grey wedges from each module to the slot that describes it.

use std::ops::Range;

use crate::look::colours::Rgb;
use crate::render::Style;
use crate::render::drawing::Drawing;
use crate::render::frame::{Area, Panel, Size};

const GREY: Rgb = [0xe4; 3];

pub(in crate::render) struct Links<'a> {
    modules: &'a [Range<usize>],
    slots: Vec<Range<f64>>,
    thickness: f64,
}

impl<'a> Links<'a> {
    pub fn new(modules: &'a [Range<usize>], slots: &[Range<f64>], style: &Style) -> Self {
        Self { modules, slots: slots.to_vec(), thickness: 2.0 * style.text_size }
    }
}

impl Panel for Links<'_> {
    fn name(&self) -> &'static str {
        "links"
    }

    fn size(&self) -> Size {
        Size { thickness: self.thickness, gap: 1.0, ..Size::default() }
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        for (module, slot) in self.modules.iter().zip(&self.slots) {
            let rows = area.track.span_of(module);
            let corners =
                [(rows.start, 0.0), (slot.start, self.thickness), (slot.end, self.thickness), (rows.end, 0.0)];
            drawing.polygon(&corners.map(|(along, depth)| area.at(along, depth)), GREY);
        }
    }
}
