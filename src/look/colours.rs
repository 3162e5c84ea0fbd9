//! Single colours: their names, mixing them, and telling them apart.

use color::{AlphaColor, Oklab, OpaqueColor, Srgb};

use crate::words::excerpt;

pub(crate) type Rgb = [u8; 3];

pub(crate) const WHITE: Rgb = [255; 3];
pub(crate) const INK: Rgb = [0x1a; 3];
pub(crate) const MISSING: Rgb = [0xa6; 3];
/// The colour of the categories that get none of their own.
pub(crate) const OTHER: Rgb = [0xdd; 3];

/// Okabe and Ito's colours, then Paul Tol's muted and light ones: all chosen for colour-blind readers.
pub(crate) const CATEGORIES: [u32; 20] = [
    0xe69f00, 0x56b4e9, 0x009e73, 0xf0e442, 0xcc79a7, 0x0072b2, 0xd55e00, 0x222222, 0x332288, 0x999933, 0x882255,
    0x99ddcc, 0x117733, 0xffaabb, 0xaa4499, 0xddcc77, 0x6699cc, 0x663300, 0xbbcc33, 0xee8866,
];

pub(crate) const fn rgb(code: u32) -> Rgb {
    let [_, colour @ ..] = code.to_be_bytes();
    colour
}

pub(crate) fn hex([red, green, blue]: Rgb) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

pub(crate) fn category(index: usize) -> Rgb {
    rgb(CATEGORIES[index % CATEGORIES.len()])
}

/// Parses a colour's name from CSS, or a code such as `#d95f02`.
pub(crate) fn parse_colour(text: &str) -> Result<Rgb, String> {
    let parsed = color::parse_color(&text.trim().to_lowercase()).ok().map(|colour| colour.to_alpha_color::<Srgb>());
    match parsed.map(AlphaColor::to_rgba8) {
        Some(colour) if colour.a == u8::MAX => Ok([colour.r, colour.g, colour.b]),
        _ => Err(format!("\"{}\" is no colour", excerpt(text))),
    }
}

fn in_srgb([red, green, blue]: Rgb) -> OpaqueColor<Srgb> {
    OpaqueColor::from_rgb8(red, green, blue)
}

/// Equal steps in Oklab look equal to the eye.
fn in_oklab(colour: Rgb) -> OpaqueColor<Oklab> {
    in_srgb(colour).convert()
}

/// The colour that lies `share` of the way from one to the other, as the eye judges it.
pub(crate) fn mix(from: Rgb, to: Rgb, share: f64) -> Rgb {
    let mixed = in_oklab(from).lerp_rect(in_oklab(to), share as f32).to_rgba8();
    [mixed.r, mixed.g, mixed.b]
}

/// How different two colours look, from 0 for equal ones to 1 for black and white.
pub(crate) fn difference(a: Rgb, b: Rgb) -> f64 {
    f64::from(in_oklab(a).difference(in_oklab(b)))
}

/// Black or white, whichever has the higher contrast as WCAG defines it. That is never below 4.5.
pub(crate) fn readable_on(ground: Rgb) -> Rgb {
    const EQUAL_CONTRAST: f32 = 0.179;
    if in_srgb(ground).relative_luminance() > EQUAL_CONTRAST { [0; 3] } else { WHITE }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colours_go_by_name_or_code() {
        assert_eq!(
            ["Teal", " #d95f02", "#f00"].map(parse_colour),
            [Ok([0, 128, 128]), Ok(rgb(0xd95f02)), Ok([255, 0, 0])]
        );
        assert!(["firebrick3", "transparent", ""].map(parse_colour).iter().all(Result::is_err));
    }

    #[test]
    fn the_grey_half_way_is_half_as_light_and_not_half_the_number() {
        // An Oklab lightness of 0.5 is a luminance of 0.125.
        assert_eq!(mix([0; 3], WHITE, 0.5), [99; 3]);
    }
}
