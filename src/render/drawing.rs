//! A figure as SVG elements, measured in points.

use std::collections::BTreeSet;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use super::Style;
use super::colours::{Rgb, hex};
use super::font::printable;
use crate::words::some_of;

const INK: &str = "#1a1a1a";

#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
    /// Turned to read upwards, and ending at the point.
    Hanging,
}

#[derive(Clone, Default)]
pub(crate) struct Drawing {
    pub(super) width: f64,
    pub(super) height: f64,
    pub(super) elements: String,
    pub(super) letters: BTreeSet<char>,
}

pub(super) fn escaped(text: &str) -> String {
    printable(text)
        .collect::<String>()
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

impl Drawing {
    /// `y` is the middle of the line's capitals, or for hanging text `x` is.
    pub(super) fn text(&mut self, text: &str, [x, y]: [f64; 2], size: f64, anchor: Anchor) {
        let drop = 0.35 * size;
        let place = match anchor {
            Anchor::Start => format!(r#"x="{x:.2}" y="{:.2}""#, y + drop),
            Anchor::Middle => format!(r#"x="{x:.2}" y="{:.2}" text-anchor="middle""#, y + drop),
            Anchor::End => format!(r#"x="{x:.2}" y="{:.2}" text-anchor="end""#, y + drop),
            Anchor::Hanging => {
                format!(r#"transform="translate({:.2} {y:.2}) rotate(-90)" text-anchor="end""#, x + drop)
            }
        };
        self.letters.extend(printable(text));
        self.elements += &format!("<text {place} font-size=\"{size:.2}\" fill=\"{INK}\">{}</text>\n", escaped(text));
    }

    /// Adds a line with a swatch and a name at the foot.
    pub(super) fn legend_entry(&mut self, name: &str, colour: Rgb, style: &Style) {
        let (top, size) = (self.height, style.text_size);
        self.elements +=
            &format!("<rect y=\"{top:.2}\" width=\"{size:.2}\" height=\"{size:.2}\" fill=\"{}\"/>\n", hex(colour));
        self.text(name, [1.45 * size, top + size / 2.0], size, Anchor::Start);
        self.width = self.width.max(1.45 * size + style.text_width(name));
        self.height += style.line_height();
    }

    /// Thin lines, each through its points.
    pub(super) fn lines<L: AsRef<[[f64; 2]]>>(&mut self, lines: impl IntoIterator<Item = L>) {
        let mut path = String::new();
        for line in lines {
            for (at, [x, y]) in line.as_ref().iter().enumerate() {
                path += &format!("{}{x:.2} {y:.2}", if at == 0 { 'M' } else { 'L' });
            }
        }
        if !path.is_empty() {
            self.elements += &format!(
                "<path d=\"{path}\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"0.35\" stroke-linecap=\"square\"/>\n"
            );
        }
    }

    pub(super) fn frame(&mut self, [x, y]: [f64; 2], [width, height]: [f64; 2]) {
        self.lines([[[x, y], [x + width, y], [x + width, y + height], [x, y + height], [x, y]]]);
    }

    /// Rows of pixels at the figure's own resolution, so that nothing has to resample them.
    pub(super) fn image(&mut self, [x, y]: [f64; 2], pixels: &[Rgb], columns: usize, style: &Style) {
        let rows = pixels.len() / columns;
        let data = BASE64_STANDARD.encode(super::encode::png(pixels.as_flattened(), [columns, rows], None));
        let [x, y, width, height] =
            [style.snap(x), style.snap(y), columns as f64 * style.pixel(), rows as f64 * style.pixel()];
        self.elements += &format!(
            "<image x=\"{x:.4}\" y=\"{y:.4}\" width=\"{width:.4}\" height=\"{height:.4}\" preserveAspectRatio=\"none\" \
             image-rendering=\"optimizeSpeed\" xlink:href=\"data:image/png;base64,{data}\"/>\n"
        );
    }

    /// Adds another drawing with its corner at a pixel edge.
    pub(super) fn place(&mut self, other: &Self, [x, y]: [f64; 2], style: &Style) {
        self.elements += &format!(
            "<g transform=\"translate({:.4} {:.4})\">\n{}</g>\n",
            style.snap(x),
            style.snap(y),
            other.elements
        );
        self.letters.extend(&other.letters);
        self.width = self.width.max(x + other.width);
        self.height = self.height.max(y + other.height);
    }

    /// The parts from left to right, in as many rows as `room` makes necessary.
    pub(crate) fn flow(parts: &[Self], room: f64, gap: f64, style: &Style) -> Self {
        let (mut whole, mut x, mut y) = (Self::default(), 0.0, 0.0);
        for part in parts {
            if x > 0.0 && x + part.width > room {
                (x, y) = (0.0, whole.height + gap);
            }
            whole.place(part, [x, y], style);
            x += part.width + gap;
        }
        whole
    }

    /// A warning if the font lacks any character of the text.
    pub(crate) fn lacking_letters(&self, style: &Style) -> Option<String> {
        let lacking: Vec<String> = self
            .letters
            .iter()
            .filter(|&&letter| !style.font.has(letter))
            .map(|&letter| format!("{letter} (U+{:04X})", u32::from(letter)))
            .collect();
        (!lacking.is_empty()).then(|| {
            format!("the font {} lacks {}; give one that has them with --font", style.font.family, some_of(lacking, 8))
        })
    }
}
