//! The one font of a figure: its bytes, its name and its widths.

use std::path::Path;
use std::sync::Arc;

use resvg::usvg::fontdb;
use ttf_parser::Face;

use crate::error::{Error, Result};

#[derive(Clone)]
pub(crate) struct Font {
    bytes: Arc<Vec<u8>>,
    pub(super) family: String,
    /// Holds this font alone, as the answer to every family, so no system font is ever needed.
    pub(super) database: Arc<fontdb::Database>,
}

impl Font {
    pub(super) fn load(path: Option<&Path>) -> Result<Self> {
        let unusable = |cause: String| {
            Error::input(cause, "Give a .ttf or .otf file, or leave out --font.")
                .in_file(path.unwrap_or(Path::new("")).display())
        };
        let bytes = Arc::new(match path {
            Some(path) => std::fs::read(path).map_err(|cause| unusable(format!("cannot open the font: {cause}")))?,
            None => dejavu::sans_condensed::regular().to_vec(),
        });
        let face = Face::parse(&bytes, 0).map_err(|cause| unusable(format!("this is not a font: {cause}")))?;
        let mut database = fontdb::Database::new();
        let faces = database.load_font_source(fontdb::Source::Binary(bytes.clone()));
        faces.iter().skip(1).for_each(|&other| database.remove_face(other));
        let listed = database.faces().next().and_then(|face| Some(face.families.first()?.0.clone()));
        let listed = listed.ok_or_else(|| unusable("the font has no family name".to_owned()))?;
        let full = face
            .names()
            .into_iter()
            .filter(|name| name.name_id == ttf_parser::name_id::FAMILY)
            .find_map(|name| name.to_string());
        let family = full.unwrap_or_else(|| listed.clone()).replace(|letter: char| !letter.is_alphanumeric(), " ");
        database.set_sans_serif_family(listed);
        Ok(Self { family, database: Arc::new(database), bytes })
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    fn face(&self) -> Face<'_> {
        Face::parse(&self.bytes, 0).expect("the font was parsed when it was loaded")
    }

    /// In units of the text size.
    pub(super) fn width(&self, text: &str) -> f64 {
        let face = self.face();
        let advance = |letter: char| face.glyph_hor_advance(face.glyph_index(letter).unwrap_or_default()).unwrap_or(0);
        printable(text).map(|letter| f64::from(advance(letter))).sum::<f64>() / f64::from(face.units_per_em())
    }

    pub(super) fn has(&self, letter: char) -> bool {
        self.face().glyph_index(letter).is_some()
    }

    /// The text, cut in the middle if it is wider than `room` text sizes.
    pub(super) fn shortened(&self, text: &str, room: f64) -> String {
        let letters: Vec<char> = text.chars().collect();
        let cut = |kept: usize| {
            letters[..kept.div_ceil(2)]
                .iter()
                .chain(&['…'])
                .chain(&letters[letters.len() - kept / 2..])
                .collect::<String>()
        };
        if self.width(text) <= room {
            return text.to_owned();
        }
        let counts: Vec<usize> = (1..letters.len().min(500)).collect();
        cut(counts.partition_point(|&kept| self.width(&cut(kept)) <= room))
    }

    /// The text as lines no wider than `room` text sizes.
    pub(super) fn wrapped(&self, text: &str, room: f64) -> Vec<String> {
        let paragraph = |text: &str| {
            let mut lines: Vec<String> = Vec::new();
            for word in text.split(' ').filter(|word| !word.is_empty()) {
                match lines.last_mut() {
                    Some(line) if self.width(&format!("{line} {word}")) <= room => *line = format!("{line} {word}"),
                    _ => lines.push(self.shortened(word, room)),
                }
            }
            lines
        };
        text.lines().flat_map(paragraph).collect()
    }
}

/// XML allows no control characters, even escaped.
pub(super) fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars()
        .map(|letter| if letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}') { ' ' } else { letter })
}
