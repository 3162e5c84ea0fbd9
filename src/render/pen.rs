//! A font at one size and in one face, and how much text fits in it.

use super::font::{Face, Font};
use crate::look::colours::{INK, Rgb};

/// No line of a figure holds more letters, so no more are measured.
const MOST_LETTERS: usize = 2000;

#[derive(Clone, Copy)]
pub(super) struct Pen<'a> {
    pub font: &'a Font,
    pub size: f64,
    pub face: Face,
    /// No font here has a bold italic, so bold letters are slanted instead.
    pub is_slanted: bool,
    pub colour: Rgb,
}

impl<'a> Pen<'a> {
    pub fn new(font: &'a Font, size: f64) -> Self {
        Self { font, size, face: Face::Regular, is_slanted: false, colour: INK }
    }

    pub fn sized(self, size: f64) -> Self {
        Self { size, ..self }
    }

    pub fn bold(self) -> Self {
        Self { face: Face::Bold, is_slanted: self.is_slanted || self.face == Face::Italic, ..self }
    }

    pub fn italic_if(self, is_italic: bool) -> Self {
        if is_italic { Self { face: Face::Italic, ..self } } else { self }
    }

    /// The least distance between two lines.
    pub fn pitch(self) -> f64 {
        1.08 * self.size
    }

    /// The usual distance between two lines.
    pub fn line_height(self) -> f64 {
        1.3 * self.size
    }

    pub fn width(self, text: &str) -> f64 {
        self.size * self.font.typeface(self.font.choose(text, self.face)).width(text)
    }

    pub fn widest(self, texts: impl IntoIterator<Item = impl AsRef<str>>) -> f64 {
        texts.into_iter().map(|text| self.width(text.as_ref())).fold(0.0, f64::max)
    }

    pub fn fits(self, text: &str, room: f64) -> bool {
        text.chars().nth(MOST_LETTERS).is_none() && self.width(text) <= room
    }

    /// The text, cut in the middle if it is wider than `room`.
    pub fn shortened(self, text: &str, room: f64) -> String {
        if self.fits(text, room) {
            return text.to_owned();
        }

        let head: Vec<char> = text.chars().take(MOST_LETTERS).collect();
        let reversed_tail: Vec<char> = text.chars().rev().take(MOST_LETTERS).collect();
        let cut = |kept: usize| -> String {
            head[..kept.div_ceil(2)].iter().chain(&['…']).chain(reversed_tail[..kept / 2].iter().rev()).collect()
        };
        let counts = Vec::from_iter(1..head.len());
        cut(counts.partition_point(|&kept| self.width(&cut(kept)) <= room))
    }

    /// The text as lines no wider than `room`.
    pub fn wrapped(self, text: &str, room: f64) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for paragraph in text.lines() {
            let first_line = lines.len();
            for word in paragraph.split(' ').filter(|word| !word.is_empty()) {
                match lines[first_line..].last_mut() {
                    Some(line) if self.fits(&format!("{line} {word}"), room) => *line = format!("{line} {word}"),
                    _ => lines.push(self.shortened(word, room)),
                }
            }
        }
        lines
    }

    /// Wraps the text into at most `most` lines. The last line is shortened to hold the rest.
    pub fn wrapped_within(self, text: &str, room: f64, most: usize) -> Vec<String> {
        let mut lines = self.wrapped(text, room);
        if lines.len() > most {
            let rest = lines.split_off(most - 1).join(" ");
            lines.push(self.shortened(&rest, room));
        }
        lines
    }
}
