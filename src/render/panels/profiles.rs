//! A small plot of each module's mean profile.

use std::ops::Range;

use crate::render::Style;
use crate::render::drawing::Drawing;
use crate::render::frame::{Area, Panel, Remarks, Size, Track};
use crate::render::geometry::point;
use crate::render::profile::Profiles;

pub(in crate::render) struct ModuleProfiles<'a> {
    profiles: &'a Profiles,
    slots: Vec<Range<f64>>,
    axis_width: f64,
    /// The drawings above the first plot and below the last.
    head: Drawing,
    foot: Drawing,
    size: Size,
}

impl<'a> ModuleProfiles<'a> {
    /// The height that a plot would like and the least that it needs, as multiples of the text size.
    pub const HEIGHT: f64 = 8.0;
    pub const LEAST_HEIGHT: f64 = 1.4;

    pub fn new(profiles: &'a Profiles, slots: &[Range<f64>], rows: &Track, style: &Style) -> Self {
        let (first, last) = (&slots[0], &slots[slots.len() - 1]);
        let width = profiles.natural_width(style).min(0.28 * style.width.most);
        let axis_width = profiles.height_axis_width(first.end - first.start, style);

        let mut head = Drawing::default();
        head.add_lines(&style.pen().bold().wrapped_within(&profiles.title, width, 3), style.pen().bold());
        head.place(&profiles.facet_titles(width, style), point(0.0, head.height), style);
        let foot = profiles.foot(width, style);

        let size = Size {
            thickness: axis_width + width,
            gap: 1.5,
            before: head.height - first.start,
            after: last.end + foot.height - rows.length(),
        };
        Self { profiles, slots: slots.to_vec(), axis_width, head, foot, size }
    }
}

impl Panel for ModuleProfiles<'_> {
    fn name(&self) -> &'static str {
        "profiles"
    }

    fn size(&self) -> Size {
        self.size
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        for (module, slot) in self.slots.iter().enumerate() {
            let plot = area.part(slot.clone(), self.axis_width..self.size.thickness);
            self.profiles.draw_module(drawing, module, plot);
            self.profiles.draw_height_axis(drawing, plot, area.style);
        }

        let (first, last) = (&self.slots[0], &self.slots[self.slots.len() - 1]);
        drawing.place(&self.head, area.at(first.start - self.head.height, self.axis_width), area.style);
        drawing.place(&self.foot, area.at(last.end, self.axis_width), area.style);
    }

    fn remarks(&self) -> Remarks {
        Remarks::of_caption(Some(self.profiles.caption().to_owned()))
    }
}
