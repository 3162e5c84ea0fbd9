//! Single colours: their names, mixing them, and telling them apart.

use color::{AlphaColor, LinearSrgb, Oklab, OpaqueColor, Srgb};

use super::r_colours;
use crate::words::excerpt;

pub(crate) type Rgb = [u8; 3];

pub(crate) const WHITE: Rgb = [255; 3];
pub(crate) const INK: Rgb = [0x1a; 3];
pub(crate) const MISSING: Rgb = [0xa6; 3];
/// The colour of the categories that get none of their own.
pub(crate) const OTHER: Rgb = [0xdd; 3];

/// Colours for colour-blind readers by Okabe and Ito and by Paul Tol, and then a few more. None is black, grey or too pale
/// for a point on white paper.
pub(crate) const CATEGORIES: [u32; 20] = [
    0xe69f00, 0x56b4e9, 0x009e73, 0xcc79a7, 0x0072b2, 0xd55e00, 0x332288, 0x999933, 0x882255, 0x44c8b4, 0x117733,
    0xaa4499, 0x663300, 0xf78f9e, 0x8877ee, 0xaabb22, 0x005566, 0xee8866, 0xcc1133, 0xc096f5,
];
/// Linear red, green and blue as readers without red cones and without green cones see them (Machado et al. 2009).
const COLOUR_BLINDNESS: [[[f32; 3]; 3]; 2] = [
    [[0.152_286, 1.052_583, -0.204_868], [0.114_503, 0.786_281, 0.099_216], [-0.003_882, -0.048_116, 1.051_998]],
    [[0.367_322, 0.860_646, -0.227_968], [0.280_085, 0.672_501, 0.047_413], [-0.011_820, 0.042_940, 0.968_881]],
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

/// Parses a colour's name from CSS or R, or a code such as `#d95f02`. A name that both have means what CSS says.
pub(crate) fn parse_colour(text: &str) -> Result<Rgb, String> {
    let name = text.trim().to_lowercase();
    if let Some(code) = r_colours::code_of(&name) {
        return Ok(rgb(code));
    }
    let parsed = color::parse_color(&name.replace("grey", "gray")).ok().map(|colour| colour.to_alpha_color::<Srgb>());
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

/// The part of the [`difference`] that is not one of lightness.
pub(crate) fn difference_in_tint(a: Rgb, b: Rgb) -> f64 {
    let ([_, a_red, a_yellow], [_, b_red, b_yellow]) = (in_oklab(a).components, in_oklab(b).components);
    f64::from((a_red - b_red).hypot(a_yellow - b_yellow))
}

/// The least [`difference`] that a reader sees, with normal sight or with either common kind of colour blindness.
pub(crate) fn difference_for_all_readers(a: Rgb, b: Rgb) -> f64 {
    let seen = |colour: Rgb, sight: &[[f32; 3]; 3]| {
        let [red, green, blue] = in_srgb(colour).convert::<LinearSrgb>().components;
        let mixed = sight.map(|shares| (shares[0] * red + shares[1] * green + shares[2] * blue).clamp(0.0, 1.0));
        OpaqueColor::<LinearSrgb>::new(mixed).convert::<Oklab>()
    };
    let differences = COLOUR_BLINDNESS.iter().map(|sight| f64::from(seen(a, sight).difference(seen(b, sight))));
    differences.fold(difference(a, b), f64::min)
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
        assert!(["firebrick5", "red0", "grey101", "transparent", ""].map(parse_colour).iter().all(Result::is_err));
    }

    #[test]
    fn the_names_of_r_give_what_col2rgb_gives() {
        let names = ["grey", "gray50", "grey90", "firebrick3", "darkgrey", "navyblue", "dodgerblue4", "#440154FF"];
        let codes = [0xbebebe, 0x7f7f7f, 0xe5e5e5, 0xcd2626, 0xa9a9a9, 0x000080, 0x104e8b, 0x440154];
        assert_eq!(names.map(|name| parse_colour(name).unwrap()), codes.map(rgb));
    }

    #[test]
    fn red_and_green_of_one_lightness_look_alike_to_some_readers() {
        let (red, green) = (rgb(0xd55e00), rgb(0x6b8e00));
        assert!(difference(red, green) > 0.15 && difference_for_all_readers(red, green) < 0.06);
    }

    #[test]
    fn the_grey_half_way_is_half_as_light_and_not_half_the_number() {
        // An Oklab lightness of 0.5 is a luminance of 0.125.
        assert_eq!(mix([0; 3], WHITE, 0.5), [99; 3]);
    }
}
