//! A figure as SVG elements, measured in points.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use super::Style;
use super::font::{Face, printable};
use super::geometry::{Point, Rect, point};
use super::pen::Pen;
use crate::look::colours::{INK, Rgb, hex};
use crate::message::Message;
use crate::words::{count, some_of};

/// Where a text stands relative to its point, which lies at half the height of the capitals.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
    /// The text is turned to read upwards, and starts at the point.
    Standing,
    /// The text is turned to read upwards, and has its middle at the point.
    TurnedMiddle,
    /// The text is turned to read upwards, and ends at the point.
    Hanging,
}

#[derive(Clone, Copy)]
pub(super) struct Stroke {
    pub colour: Rgb,
    pub width: f64,
    pub is_dashed: bool,
}

impl Stroke {
    pub const THIN: Self = Self::new(INK, 0.35);

    pub const fn new(colour: Rgb, width: f64) -> Self {
        Self { colour, width, is_dashed: false }
    }

    pub fn dashed(self) -> Self {
        Self { is_dashed: true, ..self }
    }
}

#[derive(Clone, Default)]
pub(super) struct Drawing {
    pub width: f64,
    pub height: f64,
    pub elements: String,
    /// The definition of each gradient, by its id.
    pub gradients: BTreeMap<String, String>,
    /// The font's typefaces in which any text is set.
    pub typefaces: BTreeSet<usize>,
    lacking_letters: BTreeSet<char>,
    /// The texts that were cut with an ellipsis.
    cut_names: BTreeSet<String>,
}

pub(super) fn escaped(text: &str) -> String {
    printable(text)
        .collect::<String>()
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

fn runs_right_to_left(letter: char) -> bool {
    use unicode_bidi::BidiClass::{AL, AN, R, RLE, RLI, RLO};
    matches!(unicode_bidi::bidi_class(letter), R | AL | AN | RLE | RLI | RLO)
}

fn path_through(points: &[Point]) -> String {
    let mut path = String::new();
    for (at, Point { x, y }) in points.iter().enumerate() {
        path += &format!("{}{x:.2} {y:.2}", if at == 0 { 'M' } else { 'L' });
    }
    path
}

fn box_attributes(Rect { left, top, width, height }: Rect) -> String {
    format!(r#"x="{left:.3}" y="{top:.3}" width="{width:.3}" height="{height:.3}""#)
}

impl Drawing {
    pub fn text(&mut self, text: &str, at: Point, pen: Pen, anchor: Anchor) {
        let index = pen.font.choose(text, pen.face);
        let typeface = pen.font.typeface(index);
        self.typefaces.insert(index);
        self.lacking_letters.extend(printable(text).filter(|&letter| !typeface.has(letter)));

        self.cut_names.extend(text.contains('…').then(|| text.to_owned()));

        // A font that comes as one file has no italic, and is slanted instead.
        let is_slanted = pen.is_slanted || pen.face == Face::Italic && typeface.face != Face::Italic;
        let mut attributes = placement(at, pen.size, anchor, is_slanted);
        if typeface.family != pen.font.family() {
            attributes += &format!(r#" font-family="{}""#, typeface.css_families());
        }
        attributes += match typeface.face {
            Face::Regular => "",
            Face::Italic => r#" font-style="italic""#,
            Face::Bold => r#" font-weight="bold""#,
        };

        // With kerning off, usvg's shaper leaves right-to-left glyphs in the wrong order, and usvg then panics.
        if text.chars().any(runs_right_to_left) {
            attributes += r#" style="font-kerning:auto""#;
        }

        let (size, colour, text) = (pen.size, hex(pen.colour), escaped(text));
        self.elements += &format!("<text {attributes} font-size=\"{size:.2}\" fill=\"{colour}\">{text}</text>\n");
    }

    /// Adds these lines of text at the foot.
    pub fn add_lines(&mut self, lines: &[String], pen: Pen) {
        for line in lines {
            self.text(line, point(0.0, self.height + 0.5 * pen.size), pen, Anchor::Start);
            self.width = self.width.max(pen.width(line));
            self.height += pen.line_height();
        }
    }

    /// Adds a line with a swatch and a name at the foot.
    pub fn add_swatch(&mut self, name: &str, colour: Rgb, pen: Pen) {
        self.add_legend_entry(name, pen, |drawing, square| drawing.fill(square, colour));
    }

    /// Adds a line with a symbol and a name at the foot. The symbol is drawn in a square.
    pub fn add_legend_entry(&mut self, name: &str, pen: Pen, symbol: impl FnOnce(&mut Self, Rect)) {
        let (top, size) = (self.height, pen.size);
        symbol(self, Rect { left: 0.0, top, width: size, height: size });
        self.text(name, point(1.45 * size, top + size / 2.0), pen, Anchor::Start);
        self.width = self.width.max(1.45 * size + pen.width(name));
        self.height += pen.line_height();
    }

    /// Each line runs through its points.
    pub fn lines<L: AsRef<[Point]>>(&mut self, lines: impl IntoIterator<Item = L>, stroke: Stroke) {
        let path: String = lines.into_iter().map(|line| path_through(line.as_ref())).collect();
        if path.is_empty() {
            return;
        }

        let (colour, width) = (hex(stroke.colour), stroke.width);
        let ends = if stroke.is_dashed { r#"stroke-dasharray="2 1.5""# } else { r#"stroke-linecap="square""# };
        self.elements += &format!(
            "<path d=\"{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\" \
             stroke-linejoin=\"round\" {ends}/>\n"
        );
    }

    pub fn outline(&mut self, rect: Rect, stroke: Stroke) {
        let (place, colour, width) = (box_attributes(rect), hex(stroke.colour), stroke.width);
        self.elements += &format!("<rect {place} fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\"/>\n");
    }

    pub fn fill(&mut self, rect: Rect, colour: Rgb) {
        let (place, colour) = (box_attributes(rect), hex(colour));
        self.elements += &format!("<rect {place} fill=\"{colour}\" shape-rendering=\"crispEdges\"/>\n");
    }

    pub fn polygon(&mut self, corners: &[Point], colour: Rgb) {
        self.elements += &format!("<path d=\"{}Z\" fill=\"{}\"/>\n", path_through(corners), hex(colour));
    }

    /// A pale polygon, through which others show.
    pub fn wash(&mut self, corners: &[Point], colour: Rgb) {
        self.elements +=
            &format!("<path d=\"{}Z\" fill=\"{}\" fill-opacity=\"0.2\"/>\n", path_through(corners), hex(colour));
    }

    pub fn dot(&mut self, Point { x, y }: Point, radius: f64, colour: Rgb) {
        self.elements += &format!("<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.2}\" fill=\"{}\"/>\n", hex(colour));
    }

    /// The `map` runs along the longer side: to the right, or upwards.
    pub fn gradient(&mut self, rect: Rect, map: &[Rgb]) {
        const STEPS: usize = 32;
        let mut body = String::from(if rect.width > rect.height { ">" } else { r#" x2="0" y1="1">"# });
        for step in 0..=STEPS {
            let (offset, colour) = (step as f64 / STEPS as f64, hex(map[step * (map.len() - 1) / STEPS]));
            body += &format!(r#"<stop offset="{offset}" stop-color="{colour}"/>"#);
        }

        let mut hasher = DefaultHasher::new();
        body.hash(&mut hasher);
        let id = format!("ramp-{:08x}", hasher.finish() as u32);
        self.elements += &format!("<rect {} fill=\"url(#{id})\"/>\n", box_attributes(rect));
        self.gradients.insert(id.clone(), format!("<linearGradient id=\"{id}\"{body}</linearGradient>\n"));
    }

    /// Adds an image. Its pixels are at the figure's own resolution, so that nothing has to resample them.
    pub fn image(&mut self, rect: Rect, pixels: &[Rgb], columns: usize) {
        let file = super::encode::png(pixels.as_flattened(), [columns, pixels.len() / columns], None);
        self.elements += &format!(
            "<image {} preserveAspectRatio=\"none\" image-rendering=\"optimizeSpeed\" \
             xlink:href=\"data:image/png;base64,{}\"/>\n",
            box_attributes(rect),
            BASE64_STANDARD.encode(file)
        );
    }

    /// What `draw` adds can be selected as one in a drawing program.
    pub fn group(&mut self, name: &str, draw: impl FnOnce(&mut Self)) {
        self.elements += &format!("<g class=\"{name}\">\n");
        draw(self);
        self.elements += "</g>\n";
    }

    /// Adds another drawing with its corner at a pixel edge.
    pub fn place(&mut self, other: &Self, corner: Point, style: &Style) {
        let (x, y) = (style.snap(corner.x), style.snap(corner.y));
        self.elements += &format!("<g transform=\"translate({x:.4} {y:.4})\">\n{}</g>\n", other.elements);
        self.gradients.extend(other.gradients.clone());
        self.typefaces.extend(&other.typefaces);
        self.lacking_letters.extend(&other.lacking_letters);
        self.cut_names.extend(other.cut_names.iter().cloned());
        self.width = self.width.max(corner.x + other.width);
        self.height = self.height.max(corner.y + other.height);
    }

    /// Places the parts from left to right, in as many rows as `room` makes necessary.
    pub fn flow(parts: &[Self], room: f64, gap: f64, style: &Style) -> Self {
        let (mut whole, mut corner) = (Self::default(), Point::default());
        for part in parts {
            if corner.x > 0.0 && corner.x + part.width > room {
                corner = point(0.0, whole.height + gap);
            }
            whole.place(part, corner, style);
            corner.x += part.width + gap;
        }
        whole
    }

    pub fn warning_of_cut_names(&self) -> Option<Message> {
        (!self.cut_names.is_empty()).then(|| {
            let (names, examples) = (count(self.cut_names.len(), "name"), some_of(&self.cut_names, 2));
            let text = format!(
                "cut {names} that found no room ({examples}); raise `--width` or `--height`, or give shorter ones"
            );
            Message::warning("names-cut", text).about(&self.cut_names)
        })
    }

    /// Warns of a font that was replaced, and of characters that no font has.
    pub fn font_warnings(&self, style: &Style) -> Vec<Message> {
        let mut messages = Vec::from_iter(style.font.warning.clone());
        if !self.lacking_letters.is_empty() {
            let lacking = self.lacking_letters.iter().map(|&letter| format!("{letter} (U+{:04X})", u32::from(letter)));
            let (family, lacking) = (style.font.family(), some_of(lacking, 8));
            let text = format!("the font {family} lacks {lacking}; give one that has them with `--font`");
            messages.push(Message::warning("letters-not-in-the-font", text).about(&self.lacking_letters));
        }
        messages
    }
}

fn placement(Point { x, y }: Point, size: f64, anchor: Anchor, is_slanted: bool) -> String {
    let to_the_baseline = 0.35 * size;
    let is_turned = matches!(anchor, Anchor::Standing | Anchor::TurnedMiddle | Anchor::Hanging);
    let slant = if is_slanted { " skewX(-12)" } else { "" };
    let place = if is_turned {
        format!(r#"transform="translate({:.2} {y:.2}) rotate(-90){slant}""#, x + to_the_baseline)
    } else if is_slanted {
        format!(r#"transform="translate({x:.2} {:.2}){slant}""#, y + to_the_baseline)
    } else {
        format!(r#"x="{x:.2}" y="{:.2}""#, y + to_the_baseline)
    };

    match anchor {
        Anchor::Start | Anchor::Standing => place,
        Anchor::Middle | Anchor::TurnedMiddle => place + r#" text-anchor="middle""#,
        Anchor::End | Anchor::Hanging => place + r#" text-anchor="end""#,
    }
}
