//! The font of a figure: its faces, and a stand-in for the letters that they lack.

mod sources;
mod typeface;

use std::sync::Arc;

use resvg::usvg::{self, FontFamily, FontStyle, fontdb};

pub(super) use sources::BuiltIn;
pub(super) use typeface::{Face, Typeface, printable};

use crate::error::Result;
use crate::look::FigureOptions;
use crate::message::Message;

#[derive(Clone)]
pub(super) struct Font {
    /// The font's own typefaces, with the regular one first, and then those of the stand-in.
    typefaces: Arc<Vec<Typeface>>,
    /// The database holds only these typefaces, so a system font never changes the figure.
    database: Arc<fontdb::Database>,
    ids: Arc<Vec<fontdb::ID>>,
    /// A warning, if another font had to be taken.
    pub warning: Option<Message>,
}

impl Font {
    pub fn load(options: &FigureOptions, default: BuiltIn) -> Result<Self> {
        let (mut typefaces, warning) = match (options.font_file(), &options.font) {
            (Some(file), _) => (vec![sources::from_file(file, &options.held_files)?], None),
            (None, Some(family)) => sources::of_family(&family.to_string_lossy())?,
            (None, None) => (default.typefaces(), None),
        };
        let stand_in = BuiltIn::DejaVu.typefaces();
        if stand_in[0].family != typefaces[0].family {
            typefaces.extend(stand_in);
        }

        let mut database = fontdb::Database::new();
        let ids = typefaces.iter().map(|typeface| typeface.add_to(&mut database)).collect::<Result<_>>()?;
        Ok(Self { typefaces: Arc::new(typefaces), database: Arc::new(database), ids: Arc::new(ids), warning })
    }

    pub fn family(&self) -> &str {
        &self.typefaces[0].family
    }

    pub fn typeface(&self, index: usize) -> &Typeface {
        &self.typefaces[index]
    }

    /// The best typeface among those that have every letter of the text. If none has them all, it is the best of all.
    pub fn choose(&self, text: &str, face: Face) -> usize {
        let lacking_and_rank = |&index: &usize| {
            let typeface = self.typeface(index);
            (!typeface.has_all(text), typeface.family != self.family(), typeface.face != face)
        };
        let suitable = (0..self.typefaces.len()).filter(|&at| [face, Face::Regular].contains(&self.typeface(at).face));
        suitable.min_by_key(lacking_and_rank).unwrap_or(0)
    }

    /// Makes usvg set each text in the very typeface that measured it.
    pub fn renderer_options(&self) -> usvg::Options<'_> {
        let select_font = |wanted: &usvg::Font, _: &mut Arc<fontdb::Database>| {
            let face = match (wanted.style(), wanted.weight()) {
                (FontStyle::Italic, _) => Face::Italic,
                (_, 700) => Face::Bold,
                _ => Face::Regular,
            };
            let is_it = |typeface: &Typeface| {
                typeface.face == face && wanted.families().first() == Some(&FontFamily::Named(typeface.family.clone()))
            };
            Some(self.ids[self.typefaces.iter().position(is_it).unwrap_or(0)])
        };
        let font_resolver =
            usvg::FontResolver { select_font: Box::new(select_font), select_fallback: Box::new(|_, _, _| None) };
        usvg::Options { fontdb: self.database.clone(), font_resolver, ..usvg::Options::default() }
    }
}
