//! `--colours`: the ramps that values are drawn in.

use std::fmt;
use std::str::FromStr;

use colorous::Gradient;
use serde::{Deserialize, Serialize};

use super::colours::{Rgb, hex, mix, parse_colour};
const MOST_STOPS: usize = 24;

/// The maps that have a variant of their own.
const BASIC_MAPS: [(&str, Colours); 4] = [
    ("auto", Colours::Auto),
    ("blue-red", Colours::BlueRed),
    ("viridis", Colours::Viridis),
    ("red-black-green", Colours::RedBlackGreen),
];

/// The colour map in which the values are drawn.
///
/// Besides these variants, it parses from the name of a further map or from a list of colours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(try_from = "Written", into = "Written")]
#[non_exhaustive]
pub enum Colours {
    /// Blue-red for values around zero, else viridis
    #[default]
    Auto,
    /// Blue, white at zero, red
    BlueRed,
    /// Dark violet to yellow
    Viridis,
    /// The classic green, black at zero, red; not colour-blind safe
    RedBlackGreen,
    /// Any other map, which comes from parsing a text such as `"magma"` or `"navy,white,firebrick"`
    #[cfg_attr(feature = "cli", value(skip))]
    Ramp(ColourRamp),
}

/// A further named colour map, or a list of colours to pass through. It is made by parsing [`Colours`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ColourRamp(Course);

/// This has a fixed size, since programs rely on [`Colours`] being `Copy`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Course {
    /// A place in [`NAMED_MAPS`], and whether `_r` has turned that map round.
    Named(usize, bool),
    Stops([Rgb; MOST_STOPS], usize),
}

struct NamedMap {
    name: &'static str,
    gradient: Gradient,
    diverges: bool,
    /// Whether the name reads the gradient from its end.
    is_reversed: bool,
}

const fn sequential(name: &'static str, gradient: Gradient) -> NamedMap {
    NamedMap { name, gradient, diverges: false, is_reversed: false }
}

const fn diverging(name: &'static str, gradient: Gradient, is_reversed: bool) -> NamedMap {
    NamedMap { name, gradient, diverges: true, is_reversed }
}

/// The names of ColorBrewer run as they do in R and in matplotlib.
const NAMED_MAPS: [NamedMap; 38] = [
    sequential("magma", colorous::MAGMA),
    sequential("inferno", colorous::INFERNO),
    sequential("plasma", colorous::PLASMA),
    sequential("cividis", colorous::CIVIDIS),
    sequential("blues", colorous::BLUES),
    sequential("greens", colorous::GREENS),
    sequential("greys", colorous::GREYS),
    sequential("oranges", colorous::ORANGES),
    sequential("purples", colorous::PURPLES),
    sequential("reds", colorous::REDS),
    diverging("blue-yellow-red", colorous::RED_YELLOW_BLUE, true),
    diverging("purple-green", colorous::PURPLE_GREEN, false),
    diverging("purple-orange", colorous::PURPLE_ORANGE, false),
    diverging("brown-green", colorous::BROWN_GREEN, false),
    diverging("pink-green", colorous::PINK_GREEN, false),
    diverging("RdBu", colorous::RED_BLUE, false),
    diverging("RdYlBu", colorous::RED_YELLOW_BLUE, false),
    diverging("RdYlGn", colorous::RED_YELLOW_GREEN, false),
    diverging("RdGy", colorous::RED_GREY, false),
    diverging("Spectral", colorous::SPECTRAL, false),
    diverging("BrBG", colorous::BROWN_GREEN, false),
    diverging("PiYG", colorous::PINK_GREEN, false),
    diverging("PRGn", colorous::PURPLE_GREEN, false),
    diverging("PuOr", colorous::PURPLE_ORANGE, true),
    sequential("YlOrRd", colorous::YELLOW_ORANGE_RED),
    sequential("YlOrBr", colorous::YELLOW_ORANGE_BROWN),
    sequential("YlGnBu", colorous::YELLOW_GREEN_BLUE),
    sequential("YlGn", colorous::YELLOW_GREEN),
    sequential("RdPu", colorous::RED_PURPLE),
    sequential("PuRd", colorous::PURPLE_RED),
    sequential("PuBuGn", colorous::PURPLE_BLUE_GREEN),
    sequential("PuBu", colorous::PURPLE_BLUE),
    sequential("OrRd", colorous::ORANGE_RED),
    sequential("GnBu", colorous::GREEN_BLUE),
    sequential("BuPu", colorous::BLUE_PURPLE),
    sequential("BuGn", colorous::BLUE_GREEN),
    sequential("turbo", colorous::TURBO),
    // Only `viridis_r` gets this far.
    sequential("viridis", colorous::VIRIDIS),
];

/// Further maps of matplotlib, by the colours that they pass through.
const MAPS_OF_STOPS: [(&str, &str); 3] = [
    ("coolwarm", "#3b4cc0,#6282ea,#8db0fe,#b9d0f9,#dddddd,#f5c4ac,#f4987a,#dd5f4b,#b40426"),
    ("bwr", "#0000ff,#ffffff,#ff0000"),
    ("seismic", "#00004c,#0000ff,#ffffff,#ff0000,#800000"),
];

impl Colours {
    /// A ramp through these colours, which are evenly spaced. A long list, as R's palettes give, is thinned out.
    pub(crate) fn through(colours: &[Rgb]) -> Result<Self, String> {
        if colours.len() < 2 {
            return Err("a ramp has at least two colours".to_owned());
        }
        if colours.len() > MOST_STOPS {
            // An odd number of stops keeps the colour in the middle.
            let steps = MOST_STOPS - 2;
            return Self::through(&Vec::from_iter((0..=steps).map(|step| along(colours, step as f64 / steps as f64))));
        }
        let mut stops = [Rgb::default(); MOST_STOPS];
        stops[..colours.len()].copy_from_slice(colours);
        Ok(Self::Ramp(ColourRamp(Course::Stops(stops, colours.len()))))
    }

    fn named(name: &str, is_turned: bool) -> Option<Self> {
        let basic = BASIC_MAPS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, map)| map);
        if let Some(at) = NAMED_MAPS.iter().position(|map| map.name.eq_ignore_ascii_case(name)) {
            return Some(basic.filter(|_| !is_turned).unwrap_or(Self::Ramp(ColourRamp(Course::Named(at, is_turned)))));
        }
        let of_stops = || MAPS_OF_STOPS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?.1.parse().ok();
        let map = basic.or_else(of_stops)?;
        if !is_turned {
            return Some(map);
        }
        const STEPS: u8 = 16;
        Self::through(&Vec::from_iter((0..=STEPS).rev().map(|step| map.at(f64::from(step) / f64::from(STEPS))))).ok()
    }

    /// The colour that lies `share` of the way along.
    pub(crate) fn at(self, share: f64) -> Rgb {
        match self {
            Self::RedBlackGreen => [share - 0.5, 0.5 - share, 0.0].map(|strength| (510.0 * strength) as u8),
            Self::Viridis => colorous::VIRIDIS.eval_continuous(share).as_array(),
            // The map's darkest ends print as near black, where blue and red look alike.
            Self::Auto | Self::BlueRed => colorous::RED_BLUE.eval_continuous(0.96 - 0.92 * share).as_array(),
            Self::Ramp(ColourRamp(Course::Named(at, is_turned))) => {
                let NamedMap { gradient, is_reversed, .. } = NAMED_MAPS[at];
                gradient.eval_continuous(if is_reversed != is_turned { 1.0 - share } else { share }).as_array()
            }
            Self::Ramp(ColourRamp(Course::Stops(stops, count))) => along(&stops[..count], share),
        }
    }

    /// Whether it has a middle, which belongs at zero.
    pub(crate) fn diverges(self) -> bool {
        match self {
            Self::Viridis => false,
            Self::Auto | Self::BlueRed | Self::RedBlackGreen => true,
            Self::Ramp(ColourRamp(Course::Named(at, _))) => NAMED_MAPS[at].diverges,
            Self::Ramp(ColourRamp(Course::Stops(_, count))) => count > 2,
        }
    }
}

fn along(stops: &[Rgb], share: f64) -> Rgb {
    let place = share * (stops.len() - 1) as f64;
    let below = (place as usize).min(stops.len() - 2);
    mix(stops[below], stops[below + 1], place - below as f64)
}

impl FromStr for Colours {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if let Some(map) = Self::named(text, false).or_else(|| Self::named(text.strip_suffix("_r")?, true)) {
            return Ok(map);
        }
        let colours: Result<Vec<Rgb>, String> = text.split(',').map(parse_colour).collect();
        colours.and_then(|colours| Self::through(&colours)).map_err(|cause| {
            let names = BASIC_MAPS
                .iter()
                .map(|map| map.0)
                .chain(NAMED_MAPS.iter().map(|map| map.name))
                .chain(MAPS_OF_STOPS.iter().map(|map| map.0));
            let names = Vec::from_iter(indexmap::IndexSet::<&str>::from_iter(names)).join(", ");
            format!(
                "{cause}; list names from CSS or R, or #rrggbb codes, as in navy,white,firebrick, \
                 or name a map, with _r after it to reverse it: {names}"
            )
        })
    }
}

impl fmt::Display for Colours {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&match *self {
            Self::Ramp(ColourRamp(Course::Named(at, is_turned))) => {
                format!("{}{}", NAMED_MAPS[at].name, if is_turned { "_r" } else { "" })
            }
            Self::Ramp(ColourRamp(Course::Stops(stops, count))) => stops.map(hex)[..count].join(","),
            basic => BASIC_MAPS.iter().filter(|(_, map)| *map == basic).map(|&(name, _)| name).collect(),
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "the name of a colour map, or a list of colours")]
enum Written {
    Text(String),
    List(Vec<String>),
}

impl From<Colours> for Written {
    fn from(colours: Colours) -> Self {
        Self::Text(colours.to_string())
    }
}

impl TryFrom<Written> for Colours {
    type Error = String;

    fn try_from(written: Written) -> Result<Self, String> {
        match written {
            Written::Text(text) => text.parse(),
            Written::List(colours) => colours.join(",").parse(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ramp_passes_through_its_colours_and_reads_back() {
        let ramp: Colours = "navy, white,#b22222".parse().unwrap();
        assert_eq!([0.0, 0.5, 1.0].map(|share| ramp.at(share)), [[0, 0, 128], [255; 3], [178, 34, 34]]);
        for colours in [ramp, "magma".parse().unwrap(), Colours::RedBlackGreen] {
            assert_eq!(colours.to_string().parse(), Ok(colours));
        }
    }

    #[test]
    fn a_long_list_keeps_its_ends_and_its_middle() {
        let list = Vec::from_iter((0..=100).map(|step| format!("grey{step}"))).join(",");
        assert_eq!(
            [0.0, 0.5, 1.0].map(|share| list.parse::<Colours>().unwrap().at(share)),
            [[0; 3], [127; 3], [255; 3]]
        );
    }

    #[test]
    fn the_names_of_r_and_matplotlib_run_as_they_do_there_and_can_be_reversed() {
        let ends = |name: &str| [0.0, 1.0].map(|share| name.parse::<Colours>().unwrap().at(share));
        // These are ColorBrewer's values. The spline through them rounds down, so a channel may be one lower.
        let is_near = |drawn: Rgb, listed: Rgb| drawn.into_iter().zip(listed).all(|(a, b)| a.abs_diff(b) <= 1);
        assert!(is_near(ends("RdBu")[0], [0x67, 0x00, 0x1f]) && is_near(ends("RdBu")[1], [0x05, 0x30, 0x61]));
        assert!(is_near(ends("PuOr")[0], [0x7f, 0x3b, 0x08]), "{:?}", ends("PuOr"));
        for name in ["RdBu", "viridis", "blue-red", "coolwarm", "blue-yellow-red"] {
            let ([low, high], reversed) = (ends(name), format!("{name}_r"));
            assert_eq!(ends(&reversed), [high, low], "{name}");
            let map: Colours = reversed.parse().unwrap();
            assert_eq!(map.to_string().parse(), Ok(map));
        }
    }

    #[test]
    fn the_named_ramps_run_as_their_names_read() {
        let [low, high] = [0.0, 1.0].map(|share| "blue-yellow-red".parse::<Colours>().unwrap().at(share));
        assert!(low[2] > low[0] && high[0] > high[2]);
        let [low, high] = [0.0, 1.0].map(|share| "purple-orange".parse::<Colours>().unwrap().at(share));
        assert!(low[2] > low[0] && high[0] > high[2]);
    }
}
