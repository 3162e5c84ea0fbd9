//! The further panels as a figure shows them: in the order of its genes, each with its key and its stars.

use std::collections::HashMap;
use std::ops::Range;

use ndarray::Array2;

use super::key::{COVERED, ColourKey, Limits};
use super::stars::stars_for;
use super::{Colours, FigureOptions};
use crate::matrix::readable_names;
use crate::ordered::OrderedMatrix;
use crate::prepare::record::without_a_capital;
use crate::prepare::{PanelKind, SidePanel};

/// None of these is like the cells' own blue and red. A rise is the warm or the strong colour.
const AROUND_ZERO: [&str; 3] =
    ["#542788,#b2abd2,#f7f7f7,#fdb863,#b35806", "#01665e,#f7f7f7,#9c0a62", "#4d4d4d,#f7f7f7,#1b7837"];
const FROM_PALE: [&str; 3] = ["#eef7e8,#135c0c", "#f3eefa,#4b0c96", "#e3f6f5,#00595e"];
const OUT_OR_IN: &str = "#f2f2f2,#3d3d3d";

pub(super) struct Beside {
    pub title: String,
    pub unit: String,
    pub kind: PanelKind,
    pub labels: Vec<String>,
    /// The columns that stand together, as the samples' blocks do.
    pub blocks: Vec<Range<usize>>,
    /// A row for each gene of the figure.
    pub values: Array2<f64>,
    pub stars: Option<Array2<&'static str>>,
    pub key: ColourKey,
}

/// The panels for these `rows` of the matrix.
pub(super) fn panels_of(ordered: &OrderedMatrix, rows: &[usize]) -> Vec<Beside> {
    let panels = &ordered.prepared.side_panels;
    let colours_of = |at: usize| {
        let diverges = |panel: &SidePanel| matches!(panel.kind, PanelKind::FoldChanges | PanelKind::AroundZero);
        let alike = panels[..at]
            .iter()
            .filter(|other| other.kind != PanelKind::Lists && diverges(other) == diverges(&panels[at]));
        let ramps = if diverges(&panels[at]) { AROUND_ZERO } else { FROM_PALE };
        let ramp = if panels[at].kind == PanelKind::Lists { OUT_OR_IN } else { ramps[alike.count() % ramps.len()] };
        ramp.parse().expect("the ramp is valid")
    };
    (0..panels.len()).map(|at| Beside::new(&panels[at], ordered, rows, colours_of(at))).collect()
}

impl Beside {
    fn new(panel: &SidePanel, ordered: &OrderedMatrix, rows: &[usize], colours: Colours) -> Self {
        let in_blocks = columns_in_blocks(panel, ordered);
        let columns = Vec::from_iter(in_blocks.iter().flatten().map(|&column| &panel.columns[column]));
        let number_in = |list: &[Option<f64>], gene: usize| {
            panel.rows.binary_search(&rows[gene]).ok().and_then(|at| *list.get(at)?).unwrap_or(f64::NAN)
        };
        let shape = (rows.len(), columns.len());
        let values = Array2::from_shape_fn(shape, |(gene, column)| number_in(&columns[column].values, gene));
        let stars =
            Array2::from_shape_fn(shape, |(gene, column)| stars_for(number_in(&columns[column].adjusted_p, gene)));

        let limits = match panel.kind {
            PanelKind::FoldChanges | PanelKind::AroundZero => Limits::AroundZero(COVERED),
            PanelKind::Levels => Limits::Covering(COVERED),
            PanelKind::Lists => Limits::Fixed([0.0, 1.0]),
        };
        let mut blocks: Vec<Range<usize>> = Vec::new();
        for block in &in_blocks {
            let start = blocks.last().map_or(0, |last| last.end);
            blocks.push(start..start + block.len());
        }

        let record = &ordered.prepared.record;
        let renamed = |text: &str| record.renaming.title(&record.annotations_used(), text);
        let labels =
            Vec::from_iter(columns.iter().map(|column| renamed(ordered.prepared.study.short_name(&column.label))));
        let renamed_control = |unit: &str| match unit.split_once(" from ") {
            Some((change, control)) => format!("{change} from {}", renamed(control)),
            None => unit.to_owned(),
        };
        let title = record.renaming.name(&panel.title);
        Self {
            title: title.to_owned(),
            unit: panel
                .unit
                .strip_prefix(&panel.title)
                .map_or_else(|| renamed_control(&panel.unit), |rest| format!("{title}{rest}")),
            kind: panel.kind,
            labels: readable_names(&labels),
            blocks,
            stars: columns.iter().any(|column| !column.adjusted_p.is_empty()).then_some(stars),
            key: ColourKey::of_cells(
                values.iter().copied(),
                limits,
                &FigureOptions { colours, ..FigureOptions::default() },
            ),
            values,
        }
    }

    /// What `drawn.tsv` and the web page call a column.
    pub fn name_of(&self, column: usize) -> String {
        let label = &self.labels[column];
        if self.has_only_its_title() { label.clone() } else { format!("{}: {label}", self.title) }
    }

    pub fn has_only_its_title(&self) -> bool {
        matches!(&self.labels[..], [only] if *only == self.title)
    }

    pub fn caption(&self) -> String {
        let content = match self.kind {
            PanelKind::Lists => {
                return format!("In the panel \"{}\", a dark cell marks a gene of that list.", self.title);
            }
            _ => self.unit.strip_prefix(&format!("{}: ", self.title)).unwrap_or(&self.unit),
        };
        let grey = if self.key.has_missing { "; grey marks a missing value" } else { "" };
        format!("The panel \"{}\" shows {}, and had no say in the order{grey}.", self.title, without_a_capital(content))
    }
}

/// Columns that are named as the figure's own take their order and their blocks, and are hidden with them.
fn columns_in_blocks(panel: &SidePanel, ordered: &OrderedMatrix) -> Vec<Vec<usize>> {
    let (names, all) = (&ordered.prepared.matrix().sample_names, 0..panel.columns.len());
    let column_of: HashMap<&String, usize> = panel.columns.iter().map(|column| &column.label).zip(0..).collect();
    let others = Vec::from_iter(all.clone().filter(|&column| !names.contains(&panel.columns[column].label)));

    let mut spans = Vec::from_iter(ordered.sample_blocks().into_iter().map(|block| block.positions));
    spans.extend(spans.is_empty().then_some(0..ordered.columns.len()));
    let own_in = |span: Range<usize>| {
        ordered.columns[span].iter().filter_map(|&column| column_of.get(&names[column]).copied()).collect()
    };
    let mut blocks: Vec<Vec<usize>> = spans.into_iter().map(own_in).collect();
    blocks.retain(|block| !block.is_empty());
    if blocks.is_empty() || 2 * others.len() > all.len() || panel.kind == PanelKind::Lists {
        return vec![all.collect()];
    }
    blocks.extend((!others.is_empty()).then_some(others));
    blocks
}
