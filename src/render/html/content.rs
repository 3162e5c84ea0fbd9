//! What the page is told. `script/content.js` has the same fields as types.

use std::collections::BTreeMap;

use geneorder_solver::order::Dendrogram;
use serde_json::{Value, json};

use crate::evaluate::Landmarks;
use crate::look::colours::{MISSING, OTHER, hex};
use crate::matrix::symbol_column;
use crate::matrix::{Block, Groups};
use crate::ordered::OrderedMatrix;
use crate::prepare::{PanelKind, PreparedMatrix, Status};
use crate::render::bars::{AnnotationBar, Paint};
use crate::render::beside::Beside;
use crate::render::data::HeatmapData;
use crate::render::display::ValueDisplay;
use crate::render::key::ColourKey;
use crate::render::names::distinct_and_short;
use crate::render::profile::Design;
use crate::render::{DisplayScale, FigureOptions, Style};

/// The longest label, as a multiple of the text size.
const LONGEST_LABEL: f64 = 13.0;
const TERMS_TO_A_MODULE: usize = 2;

/// The genes or the samples.
struct Items<'a> {
    ids: Vec<&'a str>,
    labels: Vec<&'a str>,
    blocks: &'a [Block],
    /// The items that have a gap before them.
    breaks: Vec<usize>,
    bars: Vec<&'a AnnotationBar>,
    tree: Option<(&'a Dendrogram, &'a [u32])>,
}

/// Holds each annotation once, since the groups of a large GMT outweigh the values.
#[derive(Default)]
struct Annotations<'a>(Vec<&'a Groups>);

impl<'a> Annotations<'a> {
    fn place_of(&mut self, classes: &'a Groups) -> usize {
        self.0.iter().position(|&known| known == classes).unwrap_or_else(|| {
            self.0.push(classes);
            self.0.len() - 1
        })
    }

    fn described(&self) -> Vec<Value> {
        self.0.iter().map(|one| json!({ "title": one.title, "names": one.names, "ofItem": one.of_gene })).collect()
    }
}

pub(super) fn of(ordered: &OrderedMatrix, data: &HeatmapData, options: &FigureOptions, style: &Style) -> Value {
    let matrix = ordered.prepared.matrix();
    let symbols = symbol_column(matrix).map(|column| column.values.clone());
    let mut annotations = Annotations::default();
    let [genes, samples] = genes_and_samples(ordered, data).map(|items| described(&items, &mut annotations, style));

    json!({
        "title": data.title,
        "genes": genes,
        "samples": samples,
        "symbols": Vec::from_iter(symbols.iter().flat_map(|all| data.rows.iter().map(|&row| &all[row]))),
        "setAside": set_aside(&ordered.prepared, symbols.as_deref()),
        "groups": ordered.independent_groups().filter(|_| data.repeats.is_none()).map(|groups| annotations.place_of(groups)),
        "classes": annotations.described(),
        "modules": modules(ordered),
        "termsToAModule": options.module_terms.unwrap_or(TERMS_TO_A_MODULE),
        "marks": data.marks,
        "landmarks": data.landmarks.as_ref().map(landmarks).unwrap_or_default(),
        "beside": Vec::from_iter(data.beside.iter().map(beside)),
        "scales": scales(ordered, data, options),
        "design": design(&Design::of(data)),
        "italicGenes": options.italic_genes,
        "cellValues": options.cell_values,
        "cellBorders": options.cell_borders,
    })
}

fn genes_and_samples<'a>(ordered: &'a OrderedMatrix, data: &'a HeatmapData) -> [Items<'a>; 2] {
    let starts = |blocks: &[Block]| blocks.iter().skip(1).map(|block| block.positions.start).collect();
    let gene_breaks: Vec<usize> = match data.modules {
        [] => starts(&data.gene_blocks),
        modules => modules.iter().skip(1).map(|module| module.start).collect(),
    };
    let mirrored = data.bars.of_samples.iter().filter(|_| data.is_square);
    let sample_names = &ordered.prepared.matrix().sample_names;

    let samples = Items {
        ids: data.columns.iter().map(|&column| sample_names[column].as_str()).collect(),
        labels: data.sample_names(),
        blocks: &data.sample_blocks,
        breaks: if data.is_square { gene_breaks.clone() } else { starts(&data.sample_blocks) },
        bars: data.bars.of_samples.iter().collect(),
        tree: data.sample_tree,
    };
    let genes = Items {
        ids: data.ids.clone(),
        labels: data.labels.clone(),
        blocks: &data.gene_blocks,
        breaks: gene_breaks,
        bars: data.bars.of_genes.iter().chain(mirrored).collect(),
        tree: data.tree,
    };
    [genes, samples]
}

fn described<'a>(items: &Items<'a>, annotations: &mut Annotations<'a>, style: &Style) -> Value {
    let block =
        |block: &Block| json!({ "title": block.title, "first": block.positions.start, "end": block.positions.end });
    json!({
        "ids": items.ids,
        "labels": items.labels,
        "shortLabels": distinct_and_short(&items.labels, LONGEST_LABEL * style.text_size, style.pen()),
        "blocks": Vec::from_iter(items.blocks.iter().map(block)),
        "breaks": items.breaks,
        "bars": Vec::from_iter(items.bars.iter().map(|&one| bar(one, annotations.place_of(&one.classes)))),
        "tree": items.tree.map(merges),
    })
}

fn bar(bar: &AnnotationBar, classes: usize) -> Value {
    let (gradient, colours) = match &bar.paint {
        Paint::Gradient(key, _) => (Some(ramp(key)), None),
        Paint::Classes(colours) => (None, Some(colours)),
    };
    let of_class = colours.iter().flat_map(|colours| &colours.of_class).map(|colour| colour.map(hex));
    let legend = colours.iter().flat_map(|colours| &colours.legend);
    json!({
        "classes": classes,
        "ramp": gradient,
        "isAPlot": bar.is_a_plot,
        "colours": Vec::from_iter(of_class),
        "ofOthers": hex(OTHER),
        "ofNone": colours.and_then(|colours| colours.of_the_rest).map(hex),
        "legend": Vec::from_iter(legend.map(|(name, colour)| json!({ "name": name, "colour": hex(*colour) }))),
    })
}

fn beside(panel: &Beside) -> Value {
    let column = |at: usize| {
        json!({
            "label": panel.labels[at],
            "name": panel.name_of(at),
            "values": panel.values.column(at).to_vec(),
            "stars": panel.stars.as_ref().map(|stars| stars.column(at).to_vec()).unwrap_or_default(),
        })
    };
    let columns = Vec::from_iter((0..panel.labels.len()).map(column));
    json!({ "unit": panel.unit, "isOfLists": panel.kind == PanelKind::Lists, "ramp": ramp(&panel.key), "columns": columns })
}

fn ramp(key: &ColourKey) -> Value {
    json!({ "stops": key.stops(), "map": key.map, "missing": MISSING })
}

/// The tree's merges, with each leaf numbered by its position.
fn merges((dendrogram, leaves): (&Dendrogram, &[u32])) -> Vec<Value> {
    let mut position_of = vec![0; leaves.len()];
    for (position, &leaf) in leaves.iter().enumerate() {
        position_of[leaf as usize] = position;
    }

    let renumbered = |node: usize| position_of.get(node).copied().unwrap_or(node);
    let merges = dendrogram.merges.iter();
    merges.map(|merge| json!({ "children": merge.children.map(renumbered), "height": merge.height })).collect()
}

fn modules(ordered: &OrderedMatrix) -> Vec<Value> {
    let mut modules = Vec::new();
    for module in ordered.described_modules() {
        modules.push(json!({
            "title": module.module.to_string(),
            "first": module.first_position - 1,
            "end": module.last_position,
            "terms": module.enriched_groups,
        }));
    }
    modules
}

/// The most telling landmarks come first.
fn landmarks(landmarks: &Landmarks) -> Vec<Value> {
    let mut described = Vec::new();
    for distinct in &landmarks.distinct {
        let landmark = &landmarks.all[distinct.landmark];
        described.push(json!({
            "title": distinct.name,
            "change": landmark.change,
            "first": landmark.positions.start,
            "end": landmark.positions.end,
            "genes": landmark.genes,
            "examples": distinct.examples,
            "adjustedP": landmark.adjusted_p,
        }));
    }
    described
}

/// Lists the genes that were set aside, so that a search can tell a filtered gene from one that the file lacks.
fn set_aside(prepared: &PreparedMatrix, symbols: Option<&[String]>) -> Vec<Value> {
    let matrix = prepared.matrix();
    let mut by_status: BTreeMap<Status, Vec<&String>> = BTreeMap::new();
    for (row, &status) in prepared.statuses.iter().enumerate().filter(|(_, status)| **status != Status::Ordered) {
        let names = by_status.entry(status).or_default();
        names.extend([&matrix.gene_ids[row], &matrix.labels_or_ids()[row]]);
        names.extend(symbols.map(|symbols| &symbols[row]));
    }

    let mut reasons = Vec::new();
    for (status, mut names) in by_status {
        names.dedup();
        reasons.push(json!({ "reason": status.text(), "names": names }));
    }
    reasons
}

/// The scalings that the page offers, starting with that of the figure.
fn scales(ordered: &OrderedMatrix, data: &HeatmapData, options: &FigureOptions) -> Vec<Value> {
    if let Some(whole) = &ordered.whole {
        // The page lacks the other samples, which the scaling needs, so it gets values that are scaled already.
        let key = data.display.key(data.display.scaled(whole.values()).into_iter(), options);
        return vec![json!({ "scale": DisplayScale::None, "title": data.display.title, "ramp": ramp(&key) })];
    }

    let scale = |display: &ValueDisplay, options: &FigureOptions| {
        let key = display.key(data.shown(display).into_iter(), options);
        json!({ "scale": display.scale, "title": display.title, "ramp": ramp(&key) })
    };

    let mut scales = vec![scale(&data.display, options)];
    let others = [DisplayScale::None, DisplayScale::Z, DisplayScale::Centre];
    for display_scale in others.into_iter().filter(|&other| other != data.display.scale && !data.is_square) {
        // The given limits are in the figure's unit.
        let options = FigureOptions { display_scale, limits: Vec::new(), ..options.clone() };
        scales.push(scale(&ValueDisplay::new(&ordered.prepared, &options), &options));
    }
    scales
}

fn design(design: &Design) -> Value {
    let mut facets = Vec::new();
    for facet in &design.facets {
        let mut curves = Vec::new();
        for curve in &facet.curves {
            let conditions = curve.conditions.iter().map(|one| json!({ "place": one.place, "samples": one.samples }));
            let conditions = Vec::from_iter(conditions);
            curves.push(json!({ "name": curve.name, "colour": curve.colour.map(hex), "conditions": conditions }));
        }
        let (low, high) = (facet.places.start, facet.places.end);
        facets.push(json!({ "title": facet.title, "low": low, "high": high, "curves": curves }));
    }
    json!({ "isOverTime": design.is_over_time, "axisTitle": design.axis_title, "facets": facets })
}
