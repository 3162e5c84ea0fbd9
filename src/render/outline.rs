//! What lies where in a heatmap, for the browser app. `web/app/engine/outline.ts` has the same fields as types.
//!
//! Every place is a share of the figure's width or height. Names are the data's own, and labels are as they are drawn.

use serde_json::{Value, json};

use super::bars::BarLevels;
use super::data::HeatmapData;
use super::drawing::Drawing;
use super::frame::{Meaning, Places, Remarks, Side, Track};
use super::geometry::{Rect, point};
use crate::look::colours::hex;
use crate::ordered::OrderedMatrix;

/// Of more genes or samples than this, a pointer cannot meet a single one.
const MOST_ITEMS: usize = 5000;

struct Page<'a> {
    places: &'a Places,
    drawing: &'a Drawing,
}

pub(super) fn of(ordered: &OrderedMatrix, data: &HeatmapData, drawing: &Drawing, remarks: &Remarks) -> Value {
    let page = Page { places: remarks.places.as_ref().expect("a whole heatmap has its places"), drawing };
    let grid = &page.places.grid;
    let [of_genes, of_samples] = if data.is_landscape { [Side::Top, Side::Left] } else { [Side::Left, Side::Top] };
    let samples =
        Vec::from_iter(data.columns.iter().map(|&column| ordered.prepared.matrix().sample_names[column].as_str()));
    let labels_of_samples = Vec::from_iter(data.samples.iter().map(|name| data.study.short_name(name)));

    let (mut targets, mut landmarks) = (Vec::new(), Vec::new());
    for &(side, rect, meaning) in &page.places.targets {
        let kind = if side.is_beside_the_rows() == data.is_landscape { "samples" } else { "genes" };
        match meaning {
            Meaning::ItemAlongside => targets.push(json!({ "box": page.shares_of(rect), "kind": kind })),
            Meaning::Item(position) => {
                targets.push(json!({ "box": page.shares_of(rect), "kind": kind, "position": position }))
            }
            Meaning::Landmark(at) => landmarks.extend(landmark(at, data, page.shares_of(rect))),
        }
    }

    json!({
        "cells": page.shares_of(Rect::between(point(0.0, 0.0), point(grid.columns.length(), grid.rows.length()))),
        "genes": page.items(&data.ids, &data.labels, of_genes),
        "samples": page.items(&samples, &labels_of_samples, of_samples),
        "targets": targets,
        "landmarks": landmarks,
        "bars": Vec::from_iter(data.levels_of_bars.iter().map(bar)),
    })
}

impl Page<'_> {
    fn shares_of(&self, rect: Rect) -> Value {
        let (corner, Drawing { width, height, .. }) = (self.places.first_cell, self.drawing);
        json!({
            "left": (corner.x + rect.left) / width,
            "top": (corner.y + rect.top) / height,
            "width": rect.width / width,
            "height": rect.height / height,
        })
    }

    /// The genes or the samples, which lie along this side.
    fn items(&self, names: &[&str], labels: &[&str], side: Side) -> Value {
        let (corner, track): (_, &Track) = (self.places.first_cell, self.places.grid.along(side));
        let (start, length) =
            if side.is_beside_the_rows() { (corner.y, self.drawing.height) } else { (corner.x, self.drawing.width) };
        let shown = if names.len() <= MOST_ITEMS { names.len() } else { 0 };
        let middles = Vec::from_iter((0..shown).map(|item| (start + track.middle_of(item)) / length));
        json!({ "are_rows": side.is_beside_the_rows(), "names": names[..shown], "labels": labels[..shown], "middles": middles })
    }
}

fn landmark(at: usize, data: &HeatmapData, place: Value) -> Option<Value> {
    let landmarks = data.landmarks.as_ref()?;
    let name = &landmarks.distinct.iter().find(|distinct| distinct.landmark == at)?.name;
    let genes = Vec::from_iter(landmarks.all[at].genes.iter().map(|&position| data.ids[position]));
    Some(json!({ "box": place, "name": name, "genes": genes }))
}

fn bar(BarLevels { annotation, is_of_genes, levels }: &BarLevels) -> Value {
    let levels = levels.iter().map(|(name, colour)| json!({ "name": name, "colour": hex(*colour) }));
    json!({ "annotation": annotation, "is_of_genes": is_of_genes, "levels": Vec::from_iter(levels) })
}
