//! One face of one family: its bytes, its letters and their widths.

use std::sync::Arc;

use resvg::usvg::fontdb;
use skrifa::instance::{LocationRef, Size};
use skrifa::raw::TableProvider;
use skrifa::string::StringId;
use skrifa::{FontRef, MetadataProvider};

use crate::error::{Error, Result};

pub(super) type Bytes = Arc<dyn AsRef<[u8]> + Send + Sync>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::render) enum Face {
    Regular,
    Italic,
    Bold,
}

#[derive(Clone)]
pub(in crate::render) struct Typeface {
    bytes: Bytes,
    /// Its place in a collection of fonts.
    index: u32,
    pub family: String,
    pub face: Face,
    /// The width of each ASCII letter that the typeface has. Most texts need no other letters.
    ascii_widths: Vec<Option<f64>>,
}

pub(super) fn unusable(cause: impl std::fmt::Display) -> Error {
    Error::input(cause, "Give the name of an installed font or a .ttf or .otf file, or leave out `--font`.")
}

impl Typeface {
    pub(super) fn parse(bytes: Bytes, index: u32, face: Face) -> Result<Self> {
        let font = FontRef::from_index((*bytes).as_ref(), index);
        let font = font.map_err(|cause| unusable(format!("this is not a font: {cause}")))?;
        if font.metrics(Size::unscaled(), LocationRef::default()).units_per_em == 0 {
            return Err(unusable("this is not a font: it has no size"));
        }

        let name = font.localized_strings(StringId::FAMILY_NAME).english_or_first();
        let name = name.ok_or_else(|| unusable("the font has no family name"))?.to_string();
        let family = name.split(|letter: char| !letter.is_alphanumeric()).collect::<Vec<_>>().join(" ");
        let ascii_widths = measure(&font, '\0'..='\x7f');
        Ok(Self { bytes, index, family, face, ascii_widths })
    }

    pub(super) fn add_to(&self, database: &mut fontdb::Database) -> Result<fontdb::ID> {
        let ids = database.load_font_source(fontdb::Source::Binary(self.bytes.clone()));
        let is_this = |id: &fontdb::ID| database.face(*id).is_some_and(|face| face.index == self.index);
        ids.into_iter().find(is_this).ok_or_else(|| unusable(format!("the font {} cannot be read", self.family)))
    }

    pub fn bytes(&self) -> &[u8] {
        (*self.bytes).as_ref()
    }

    fn width_of(&self, letter: char) -> Option<f64> {
        match self.ascii_widths.get(letter as usize) {
            Some(&width) => width,
            None => measure(&FontRef::from_index(self.bytes(), self.index).ok()?, [letter])[0],
        }
    }

    /// The width of the text, as a multiple of the text size.
    pub fn width(&self, text: &str) -> f64 {
        // The box that stands for a lacking letter is no wider than this.
        const OF_A_LACKING_LETTER: f64 = 0.8;
        printable(text).map(|letter| self.width_of(letter).unwrap_or(OF_A_LACKING_LETTER)).sum()
    }

    pub fn has(&self, letter: char) -> bool {
        self.width_of(letter).is_some()
    }

    pub(super) fn has_all(&self, text: &str) -> bool {
        printable(text).all(|letter| self.has(letter))
    }

    /// The font's families for an SVG, followed by those that a program should take if it lacks this font.
    pub fn css_families(&self) -> String {
        let twins = if self.family == "Liberation Sans" { "Arial, Helvetica, " } else { "" };
        format!("'{}', {twins}sans-serif", self.family)
    }
}

/// The width of each letter that the font has. Finding the font's tables takes far longer than a letter does.
fn measure(font: &FontRef, letters: impl IntoIterator<Item = char>) -> Vec<Option<f64>> {
    let (glyphs, metrics) = (font.charmap(), font.glyph_metrics(Size::unscaled(), LocationRef::default()));
    let size = font.head().ok().map(|head| f64::from(head.units_per_em()));
    let width_of = |letter: char| Some(f64::from(metrics.advance_width(glyphs.map(letter)?)?) / size?);
    letters.into_iter().map(width_of).collect()
}

/// Replaces control characters by spaces. XML does not allow them even when escaped, and a label is a single paragraph.
pub(in crate::render) fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|letter| {
        if letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}') {
            ' '
        } else {
            letter
        }
    })
}
