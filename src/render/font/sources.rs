//! Where a font comes from: the program itself, a file, or the fonts of the system.

use std::path::Path;
use std::sync::Arc;

use resvg::usvg::fontdb;

use super::typeface::{Face, Typeface, unusable};
use crate::error::{Error, Result};
use crate::message::Message;
use crate::system::{HeldFiles, fonts};
use crate::words::{excerpt, plain};

const FACES: [Face; 3] = [Face::Regular, Face::Italic, Face::Bold];
/// Liberation Sans has the same letter widths as these fonts.
const LIKE_LIBERATION: [&str; 3] = ["arial", "helvetica", "arimo"];

#[derive(Clone, Copy)]
pub(in crate::render) enum BuiltIn {
    DejaVu,
    Liberation,
}

impl BuiltIn {
    pub(super) fn typefaces(self) -> Vec<Typeface> {
        use dejavu::sans_condensed::{bold, oblique, regular};
        let files: [&'static [u8]; 3] = match self {
            Self::DejaVu => [regular(), oblique(), bold()],
            Self::Liberation => [
                include_bytes!("../../../fonts/LiberationSans-Regular.ttf"),
                include_bytes!("../../../fonts/LiberationSans-Italic.ttf"),
                include_bytes!("../../../fonts/LiberationSans-Bold.ttf"),
            ],
        };
        let parse = |(file, face)| Typeface::parse(Arc::new(file), 0, face).expect("the built-in fonts are sound");
        files.into_iter().zip(FACES).map(parse).collect()
    }
}

pub(super) fn from_file(path: &Path, files: &HeldFiles) -> Result<Typeface> {
    let bytes = files.read(path).map_err(|cause| unusable(format!("cannot open the font: {cause}")));
    let regular = bytes.and_then(|bytes| Typeface::parse(Arc::new(bytes), 0, Face::Regular));
    regular.map_err(|error| error.in_file(path.display()))
}

/// The faces of a family, with the regular one first. A warning comes with them if another font had to be taken.
pub(super) fn of_family(name: &str) -> Result<(Vec<Typeface>, Option<Message>)> {
    let mut built_in = [BuiltIn::DejaVu, BuiltIn::Liberation].into_iter().map(BuiltIn::typefaces);
    if let Some(typefaces) = built_in.find(|typefaces| plain(&typefaces[0].family) == plain(name)) {
        return Ok((typefaces, None));
    }
    if let Some(typefaces) = installed(name) {
        return Ok((typefaces, None));
    }
    if LIKE_LIBERATION.contains(&plain(name).as_str()) {
        let warning =
            format!("{name} is not installed, so the figure is set in Liberation Sans, which has its metrics");
        return Ok((BuiltIn::Liberation.typefaces(), Some(Message::warning("font-replaced", warning).about([name]))));
    }
    Err(Error::input(
        format!("no font of the family \"{}\" is installed", excerpt(name)),
        "Give its .ttf or .otf file, or a font that is built in: \"Liberation Sans\" or \"DejaVu Sans Condensed\".",
    ))
}

fn installed(name: &str) -> Option<Vec<Typeface>> {
    let system = fonts::installed();

    let mut families = system.faces().flat_map(|face| &face.families).map(|(family, _)| family);
    let family = families.find(|family| plain(family) == plain(name))?;
    let typefaces: Vec<Typeface> = FACES.into_iter().filter_map(|face| face_of(family, face, system)).collect();
    Some(typefaces).filter(|typefaces| typefaces.first().is_some_and(|first| first.face == Face::Regular))
}

/// Gives None if the family has no true italic or bold.
fn face_of(family: &str, face: Face, database: &fontdb::Database) -> Option<Typeface> {
    let query = fontdb::Query {
        families: &[fontdb::Family::Name(family)],
        weight: if face == Face::Bold { fontdb::Weight::BOLD } else { fontdb::Weight::NORMAL },
        style: if face == Face::Italic { fontdb::Style::Italic } else { fontdb::Style::Normal },
        ..fontdb::Query::default()
    };
    let nearest = database.face(database.query(&query)?)?;
    let is_true = match face {
        Face::Regular => true,
        Face::Italic => nearest.style != fontdb::Style::Normal,
        Face::Bold => nearest.weight > fontdb::Weight::MEDIUM,
    };

    let read = |bytes: &[u8], index: u32| Typeface::parse(Arc::new(bytes.to_vec()), index, face).ok();
    database.with_face_data(nearest.id, read).flatten().filter(|_| is_true)
}
