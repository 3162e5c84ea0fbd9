//! The numbers behind a heatmap, which journals ask for as its source data.

use std::ops::Range;

use ndarray::{Array2, Axis};

use super::data::HeatmapData;
use super::{DisplayScale, FigureOptions};
use crate::error::Result;
use crate::ordered::OrderedMatrix;

/// Scaling leaves rounding errors, such as 4e-16 in place of 0, so scaled values are cut to ten decimals.
const STEPS_IN_ONE: f64 = 1e10;
/// A table whose largest value lies outside this range would lose digits by that, or would gain nothing.
const ORDINARY: Range<f64> = 1e-3..1e5;

pub(crate) struct DrawnValues {
    /// What a row is: a gene or a sample.
    pub rows_are: &'static str,
    pub row_labels: Vec<String>,
    pub column_labels: Vec<String>,
    pub values: Array2<f64>,
}

impl OrderedMatrix {
    pub(crate) fn drawn_values(&self, options: &FigureOptions) -> Result<DrawnValues> {
        let data = HeatmapData::new(self, options)?;
        let mut values = data.shown(&data.display);
        if data.display.scale != DisplayScale::None {
            round(&mut values);
        }

        let as_drawn = |names: &[&str]| names.iter().map(|name| data.study.short_name(name).to_owned()).collect();
        let (genes, mut samples): (Vec<String>, Vec<String>) = (as_drawn(&data.labels), as_drawn(&data.sample_names()));
        for panel in &data.beside {
            samples.extend((0..panel.labels.len()).map(|column| panel.name_of(column)));
            values.append(Axis(1), panel.values.view()).expect("a panel has a row for each gene");
        }
        Ok(match data.is_landscape {
            false => DrawnValues { rows_are: "gene", row_labels: genes, column_labels: samples, values },
            true => DrawnValues {
                rows_are: "sample",
                row_labels: samples,
                column_labels: genes,
                values: values.reversed_axes(),
            },
        })
    }
}

fn round(values: &mut Array2<f64>) {
    let largest = values.fold(0.0, |largest, value| value.abs().max(largest));
    if ORDINARY.contains(&largest) {
        // Adding zero turns a negative zero into a plain one.
        values.mapv_inplace(|value| (value * STEPS_IN_ONE).round() / STEPS_IN_ONE + 0.0);
    }
}
