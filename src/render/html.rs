//! The heatmap as one web page that needs no network.

mod content;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use ndarray::Array2;
use serde_json::{Map, json};

use super::caption;
use super::drawing::escaped;
use super::{FigureOptions, HeatmapData, Style};
use crate::ordered::OrderedMatrix;

macro_rules! scripts {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("html/script/", $name, ".js")))),*]
    };
}

/// The name and the source of each script.
const SCRIPTS: &[(&str, &str)] = scripts![
    "area",
    "axis",
    "bar",
    "beside",
    "blocks",
    "cells",
    "classes",
    "clipboard",
    "content",
    "controls",
    "copying",
    "dom",
    "enrichment",
    "files",
    "frame",
    "key",
    "labels",
    "landmarks",
    "legend",
    "main",
    "numbers",
    "overview",
    "pointer",
    "profile",
    "saving",
    "search",
    "selection",
    "stage",
    "subset",
    "text",
    "tip",
    "tree",
    "values",
    "view"
];

pub(super) fn web_page(ordered: &OrderedMatrix, data: &HeatmapData, options: &FigureOptions, style: &Style) -> String {
    format!(
        include_str!("html/page.html"),
        title = escaped(data.title.as_deref().unwrap_or("Gene order")),
        doubt = caption::doubt(ordered)
            .map_or(String::new(), |doubt| format!("<section id=\"doubt\">{}</section>", escaped(&doubt))),
        // With no "<" in the content, no name can end the script element.
        content = content::of(ordered, data, options, style).to_string().replace('<', "\\u003c"),
        values = if ordered.whole.is_some() { packed(&data.shown(&data.display)) } else { packed(&data.values) },
        style = include_str!("html/page.css"),
        modules = import_map(),
    )
}

/// Holds each module's source as its address, so that the modules stay as they are written and need no bundler.
fn import_map() -> String {
    let mut imports = Map::new();
    for (name, source) in SCRIPTS {
        // Such an address has no folder that a relative import could start from.
        let source = BASE64_STANDARD.encode(source.replace("from \"./", "from \"page/"));
        imports.insert(format!("page/{name}.js"), format!("data:text/javascript;base64,{source}").into());
    }
    json!({ "imports": imports }).to_string()
}

/// A large matrix goes in single precision, unless that would blur the differences within a gene.
fn packed(values: &Array2<f64>) -> String {
    const FEW_CELLS: usize = 100_000;
    const LEAST_RELATIVE_RANGE: f64 = 1e-3;

    let is_blurred = |gene: ndarray::ArrayView1<f64>| {
        let (least, most) = (gene.fold(f64::NAN, |a, &b| a.min(b)), gene.fold(f64::NAN, |a, &b| a.max(b)));
        least < most && (most - least < LEAST_RELATIVE_RANGE * most.abs() || !((most - least) as f32).is_normal())
    };
    let bytes: Vec<u8> = if values.len() <= FEW_CELLS || values.outer_iter().any(is_blurred) {
        values.iter().flat_map(|value| value.to_le_bytes()).collect()
    } else {
        values.iter().flat_map(|&value| (value as f32).to_le_bytes()).collect()
    };
    BASE64_STANDARD.encode(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn single_precision_is_used_only_where_it_keeps_each_genes_pattern() {
        let bytes_to_a_cell = |level: f64| {
            let values = Array2::from_shape_fn((60_000, 2), |(_, sample)| level + sample as f64);
            BASE64_STANDARD.decode(packed(&values)).unwrap().len() / values.len()
        };
        assert_eq!([10.0, 1e9, -1e9].map(bytes_to_a_cell), [4, 8, 8]);
    }
}
