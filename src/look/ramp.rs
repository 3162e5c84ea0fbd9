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
    /// A place in [`NAMED_MAPS`].
    Named(usize),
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

const NAMED_MAPS: [NamedMap; 15] = [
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

    /// The colour that lies `share` of the way along.
    pub(crate) fn at(self, share: f64) -> Rgb {
        match self {
            Self::RedBlackGreen => [share - 0.5, 0.5 - share, 0.0].map(|strength| (510.0 * strength) as u8),
            Self::Viridis => colorous::VIRIDIS.eval_continuous(share).as_array(),
            // The map's darkest ends print as near black, where blue and red look alike.
            Self::Auto | Self::BlueRed => colorous::RED_BLUE.eval_continuous(0.96 - 0.92 * share).as_array(),
            Self::Ramp(ColourRamp(Course::Named(at))) => {
                let NamedMap { gradient, is_reversed, .. } = NAMED_MAPS[at];
                gradient.eval_continuous(if is_reversed { 1.0 - share } else { share }).as_array()
            }
            Self::Ramp(ColourRamp(Course::Stops(stops, count))) => along(&stops[..count], share),
        }
    }

    /// Whether it has a middle, which belongs at zero.
    pub(crate) fn diverges(self) -> bool {
        match self {
            Self::Viridis => false,
            Self::Auto | Self::BlueRed | Self::RedBlackGreen => true,
            Self::Ramp(ColourRamp(Course::Named(at))) => NAMED_MAPS[at].diverges,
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
        if let Some(&(_, basic)) = BASIC_MAPS.iter().find(|(name, _)| name.eq_ignore_ascii_case(text)) {
            return Ok(basic);
        }
        if let Some(at) = NAMED_MAPS.iter().position(|map| map.name.eq_ignore_ascii_case(text)) {
            return Ok(Self::Ramp(ColourRamp(Course::Named(at))));
        }

        let colours: Result<Vec<Rgb>, String> = text.split(',').map(parse_colour).collect();
        colours.and_then(|colours| Self::through(&colours)).map_err(|cause| {
            let names = [&BASIC_MAPS.map(|(name, _)| name)[..], &NAMED_MAPS.map(|map| map.name)].concat().join(", ");
            format!(
                "{cause}; list names from CSS or R, or #rrggbb codes, as in navy,white,firebrick, \
                 or name a map: {names}"
            )
        })
    }
}

impl fmt::Display for Colours {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&match *self {
            Self::Ramp(ColourRamp(Course::Named(at))) => NAMED_MAPS[at].name.to_owned(),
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
    fn the_named_ramps_run_as_their_names_read() {
        let [low, high] = [0.0, 1.0].map(|share| "blue-yellow-red".parse::<Colours>().unwrap().at(share));
        assert!(low[2] > low[0] && high[0] > high[2]);
        let [low, high] = [0.0, 1.0].map(|share| "purple-orange".parse::<Colours>().unwrap().at(share));
        assert!(low[2] > low[0] && high[0] > high[2]);
    }
}
