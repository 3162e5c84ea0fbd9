//! Sizes that may carry a unit, such as 89mm, 3.5in or 7pt.

use serde::{Deserialize, Deserializer};

const MILLIMETRES_IN: [(&str, f64); 7] =
    [("", 1.0), ("mm", 1.0), ("cm", 10.0), ("in", 25.4), ("inch", 25.4), ("inches", 25.4), ("pt", 25.4 / 72.0)];

/// A number without a unit is in millimetres.
pub(super) fn millimetres(text: &str) -> Result<f64, String> {
    number_in(text, &MILLIMETRES_IN).ok_or_else(|| "give a number with mm, cm, in or pt, as in 89mm".to_owned())
}

pub(super) fn points(text: &str) -> Result<f64, String> {
    number_in(text, &[("", 1.0), ("pt", 1.0)]).ok_or_else(|| "give a number of points, as in 7pt".to_owned())
}

fn number_in(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let text = text.trim().to_ascii_lowercase();
    units.iter().find_map(|(unit, size)| Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * size))
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a number, or a number with its unit")]
enum Written {
    Number(f64),
    Text(String),
}

fn read<'de, D: Deserializer<'de>>(from: D, parse: fn(&str) -> Result<f64, String>) -> Result<Option<f64>, D::Error> {
    match Option::<Written>::deserialize(from)? {
        None => Ok(None),
        Some(Written::Number(number)) => Ok(Some(number)),
        Some(Written::Text(text)) => parse(&text).map(Some).map_err(serde::de::Error::custom),
    }
}

pub(super) fn read_millimetres<'de, D: Deserializer<'de>>(from: D) -> Result<Option<f64>, D::Error> {
    read(from, millimetres)
}

pub(super) fn read_points<'de, D: Deserializer<'de>>(from: D) -> Result<Option<f64>, D::Error> {
    read(from, points)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_take_units() {
        assert_eq!(["89", "89mm", "8.9 CM", "2in"].map(|text| millimetres(text).unwrap()), [89.0, 89.0, 89.0, 50.8]);
        assert!(millimetres("800px").is_err() && points("7mm").is_err());
    }
}
