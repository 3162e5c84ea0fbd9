//! The heatmap as one web page that needs no network.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use ndarray::Array2;
use serde_json::json;

use super::colours::{ColourKey, MISSING, hex};
use super::drawing::escaped;
use super::{FigureOptions, Picture, Track};
use crate::prepare::Scale;

pub(crate) fn web_page(picture: &Picture, options: &FigureOptions) -> String {
    let shown = picture.display.shown(&picture.values);
    let key = ColourKey::new(shown.iter().copied(), picture.display.around_zero, options);
    let packed = |values: &Array2<f64>| {
        BASE64_STANDARD.encode(values.iter().flat_map(|&value| (value as f32).to_le_bytes()).collect::<Vec<u8>>())
    };
    let track = |track: &Track| {
        let colours: Vec<_> = track.colours.iter().map(|colours| colours.first().copied().map(hex)).collect();
        let legend: Vec<_> = track.legend.iter().map(|(name, colour)| (name, hex(*colour))).collect();
        json!({ "title": track.title, "colours": colours, "texts": track.texts, "legend": legend })
    };
    let data = json!({
        "ids": picture.ids,
        "labels": (picture.labels != picture.ids).then_some(&picture.labels),
        "samples": picture.samples,
        "shown": packed(&shown),
        "values": (picture.display.scale != Scale::None).then(|| packed(&picture.values)),
        "key": { "title": picture.display.title, "stops": key.stops, "labels": key.labels(["≤ ", "≥ ", "−"]), "map": key.map, "missing": MISSING },
        "geneTrack": picture.gene_track.as_ref().map(track),
        "sampleTracks": picture.sample_tracks.iter().map(track).collect::<Vec<_>>(),
        "moduleStarts": picture.modules.iter().map(|module| module.start).collect::<Vec<_>>(),
        "marks": picture.marks,
    });
    let title = escaped(picture.title.as_deref().unwrap_or("Gene order"));
    // With no "<" in the data, no name can end the script element.
    let data = data.to_string().replace('<', "\\u003c");
    format!(
        include_str!("html/page.html"),
        title = title,
        data = data,
        style = include_str!("html/page.css"),
        script = include_str!("html/page.js")
    )
}
