//! A bar of colours for one annotation, with its title in the corner.

use std::ops::Range;

use crate::look::colours::{OTHER, Rgb};
use crate::render::Style;
use crate::render::bars::{AnnotationBar, Paint};
use crate::render::drawing::{Anchor, Drawing};
use crate::render::frame::{Area, Band, Meaning, Panel, Remarks, Side, Size, Track};
use crate::render::geometry::Rect;
use crate::statistics::mean;

/// A stripe thinner than this many points prints as a hairline.
const LEAST_STRIPE: f64 = 0.9;
/// The size of a band that pools several items.
const POOLED_BAND: f64 = 3.0;
/// The longest title, as a multiple of the text size.
const LONGEST_TITLE: f64 = 18.0;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::render) enum TitlePlace {
    Before,
    After,
    Nowhere,
}

/// A stretch of the bar, which its colours share from the cells outwards.
struct Stripe {
    along: Range<f64>,
    shares: Vec<(Rgb, f64)>,
}

pub(in crate::render) struct Bar {
    stripes: Vec<Stripe>,
    title: String,
    title_place: TitlePlace,
    size: Size,
    caption: Option<String>,
}

impl Bar {
    /// `is_first` says whether the bar lies next to the cells.
    pub fn new(bar: &AnnotationBar, track: &Track, title_place: TitlePlace, is_first: bool, style: &Style) -> Self {
        let is_pooled = bar.shows_classes() && has_hairlines(bar, track);
        let least_pixels = if is_pooled { style.pixels(POOLED_BAND).max(1) } else { 1 };
        let stripes = stripes(bar, track, least_pixels);

        let pen = style.pen();
        let title = pen.shortened(bar.title(), LONGEST_TITLE * style.room_of_names * pen.size);
        let reach = |place: TitlePlace| if place == title_place { style.gap() + pen.width(&title) } else { 0.0 };
        let size = Size {
            thickness: style.snap(if is_pooled { 2.6 } else { 1.15 } * pen.size).max(style.pixel()),
            gap: if is_first { style.gap() } else { 1.5 },
            before: reach(TitlePlace::Before),
            after: reach(TitlePlace::After),
        };

        let pooled = (POOLED_BAND / track.pitch()).round();
        let caption = is_pooled.then(|| format!("The bar \"{title}\" shows shares among about {pooled} neighbours."));
        Self { stripes, title, title_place, size, caption }
    }
}

/// Whether the items are too thin to print and often differ from the next.
fn has_hairlines(bar: &AnnotationBar, track: &Track) -> bool {
    let classes = &bar.classes.of_gene;
    let changes_in = |block: &Band| classes[block.items.clone()].windows(2).filter(|pair| pair[0] != pair[1]).count();
    track.pitch() < LEAST_STRIPE && track.blocks.iter().map(changes_in).sum::<usize>() > bar.classes.names.len().min(12)
}

fn stripes(bar: &AnnotationBar, track: &Track, least_pixels: usize) -> Vec<Stripe> {
    let mut stripes: Vec<Stripe> = Vec::new();
    for band in track.blocks.iter().flat_map(|block| block.parts(least_pixels)) {
        let (along, shares) = (track.extent_of(&band), shares(bar, band.items));
        match stripes.last_mut() {
            Some(last) if last.along.end == along.start && last.shares == shares => last.along.end = along.end,
            _ => stripes.push(Stripe { along, shares }),
        }
    }
    stripes
}

/// Each colour's share of these items, in the order of the legend. Items without a colour leave their share blank.
fn shares(bar: &AnnotationBar, items: Range<usize>) -> Vec<(Rgb, f64)> {
    let legend = match &bar.paint {
        Paint::Gradient(key, values) => return vec![(key.colour(mean(values[items].iter().copied())), 1.0)],
        Paint::Classes(colours) => &colours.legend,
    };

    let mut shares: Vec<(Rgb, f64)> = legend.iter().map(|&(_, colour)| (colour, 0.0)).collect();
    for item in items.clone() {
        let colours = bar.colours_of(item);
        for colour in &colours {
            if let Some((_, share)) = shares.iter_mut().find(|(listed, _)| listed == colour) {
                *share += 1.0 / (colours.len() * items.len()) as f64;
            }
        }
    }
    shares.retain(|&(_, share)| share > 0.0);
    shares.sort_by_key(|&(colour, _)| colour == OTHER);
    shares
}

impl Panel for Bar {
    fn name(&self) -> &'static str {
        "bar"
    }

    fn targets(&self, area: &Area) -> Vec<(Rect, Meaning)> {
        vec![(area.rect, Meaning::ItemAlongside)]
    }

    fn size(&self) -> Size {
        self.size
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        let thickness = self.size.thickness;
        for stripe in &self.stripes {
            let mut depth = 0.0;
            for &(colour, share) in &stripe.shares {
                drawing.fill(area.part(stripe.along.clone(), depth..depth + share * thickness), colour);
                depth += share * thickness;
            }
        }

        let gap = area.style.gap();
        let (along, anchor) = match (self.title_place, area.side) {
            (TitlePlace::Nowhere, _) => return,
            (TitlePlace::Before, Side::Top | Side::Bottom) => (-gap, Anchor::End),
            (TitlePlace::After, Side::Top | Side::Bottom) => (area.track.length() + gap, Anchor::Start),
            (TitlePlace::Before, Side::Left | Side::Right) => (-gap, Anchor::Standing),
            (TitlePlace::After, Side::Left | Side::Right) => (area.track.length() + gap, Anchor::Hanging),
        };
        drawing.text(&self.title, area.at(along, thickness / 2.0), area.style.pen(), anchor);
    }

    fn remarks(&self) -> Remarks {
        Remarks::of_caption(self.caption.clone())
    }
}
