//! Where each class of R keeps its values and its annotations. A class is known by its slots, so that those derived from it
//! are read too. The R package takes the same parts of the same objects.

use std::rc::Rc;

use super::frame::Frame;
use super::object::Object;
use super::values::Values;

/// The objects that hold cells keep counts and their logs under these names.
const COUNTS: &str = "counts";
const LOGS_OF_CELLS: [&str; 2] = ["logcounts", "data"];
const MOST_LAYERS: usize = 1000;

/// One matrix of an object.
pub(super) struct Layer<'a> {
    /// Its name, after that of its assay in a Seurat object.
    pub name: String,
    pub pieces: Vec<Values<'a>>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Class {
    #[default]
    Matrix,
    Experiment,
    DgeList,
    DeseqDataSet,
    SingleCellExperiment,
    Seurat,
    Phyloseq,
}

/// An object that holds values.
#[derive(Default)]
pub(super) struct Study<'a> {
    pub class: Class,
    /// The layers, with the one that is usually meant first.
    pub layers: Vec<Layer<'a>>,
    pub of_genes: Option<Frame<'a>>,
    pub of_samples: Option<Frame<'a>>,
}

impl<'a> Study<'a> {
    /// `wants_counts` is whether a test is to be made.
    pub fn of(object: Object<'a>, wants_counts: bool) -> Option<Self> {
        let mut study = if let Some(values) = Values::of(object) {
            Self { layers: vec![Layer { name: String::new(), pieces: vec![values] }], ..Self::default() }
        } else if object.slot("colData").is_some() {
            Self::of_a_summarized_experiment(object)?
        } else if object.slot("active.assay").is_some() {
            Self::of_seurat(object)?
        } else if let Some(assays) = object.slot("assayData") {
            let frame = |slot: &str| Frame::of(object.slot(slot)?.slot("data")?);
            let mut layers = layers_among(assays.members());
            layers.sort_by_key(|layer| layer.name != "exprs");
            Self { class: Class::Experiment, layers, of_genes: frame("featureData"), of_samples: frame("phenoData") }
        } else if let Some(table) = object.slot("otu_table") {
            Self {
                class: Class::Phyloseq,
                of_samples: object.slot("sam_data").and_then(Frame::of),
                ..Self::of(table, false)?
            }
        } else {
            Self::of_a_list_of_limma_or_edger(object)?
        };

        // Logged values are taken if there are any, as both packages' own plots do. A test needs the counts.
        if study.holds_cells() {
            let own_assay =
                study.layers.first()?.name.rsplit_once('/').map_or(String::new(), |(assay, _)| format!("{assay}/"));
            study.layers.sort_by_key(|layer| {
                match layer.name.strip_prefix(&own_assay).or(layer.name.rsplit('/').next()) {
                    Some(name) if name == COUNTS || LOGS_OF_CELLS.contains(&name) => {
                        (!layer.name.starts_with(&own_assay), u8::from((name == COUNTS) != wants_counts))
                    }
                    _ => (!layer.name.starts_with(&own_assay), 2),
                }
            });
        }
        (!study.layers.is_empty()).then_some(study)
    }

    pub fn holds_cells(&self) -> bool {
        matches!(self.class, Class::SingleCellExperiment | Class::Seurat)
    }

    fn of_a_summarized_experiment(object: Object<'a>) -> Option<Self> {
        // Before 2019 the assays lay in an environment.
        let assays = object.slot("assays")?;
        let in_an_environment =
            || [".->data", "data"].iter().find_map(|name| assays.slot(".xData")?.member(name)?.slot("listData"));
        let mut layers = layers_among(assays.slot_at("data/listData").or_else(in_an_environment)?.members());

        let first_at = |paths: &[&str]| paths.iter().find_map(|path| object.slot_at(path));
        let genes = first_at(&["NAMES", "rowRanges/ranges/NAMES", "rowRanges/partitioning/NAMES"])
            .and_then(Object::texts)
            .map(Rc::from);
        let of_samples = Frame::of(object.slot("colData")?);
        let samples = of_samples.as_ref().and_then(Frame::row_names).map(Rc::from);
        for values in layers.iter_mut().flat_map(|layer| &mut layer.pieces) {
            (values.genes, values.samples) = (genes.clone(), samples.clone());
        }

        let class = match (object.slot("int_colData"), object.is("DESeqDataSet")) {
            (Some(_), _) => Class::SingleCellExperiment,
            (_, true) => Class::DeseqDataSet,
            _ => Class::Experiment,
        };
        let of_genes = first_at(&["rowRanges/elementMetadata", "elementMetadata"]).and_then(Frame::of);
        Some(Self { class, layers, of_genes, of_samples })
    }

    fn of_a_list_of_limma_or_edger(object: Object<'a>) -> Option<Self> {
        let (class, values, samples) = match object.classes().first()?.as_str() {
            "DGEList" => (Class::DgeList, COUNTS, "samples"),
            "EList" | "EListRaw" => (Class::Experiment, "E", "targets"),
            "MAList" => (Class::Experiment, "M", "targets"),
            _ => return None,
        };
        let frame = |name: &str| Frame::of(object.member(name)?);
        let layers = layers_among(vec![(values.to_owned(), object.member(values)?)]);
        Some(Self { class, layers, of_genes: frame("genes"), of_samples: frame(samples) })
    }

    fn of_seurat(object: Object<'a>) -> Option<Self> {
        let active = object.slot("active.assay")?.texts()?;
        let mut assays = object.slot("assays")?.members();
        assays.sort_by_key(|(name, _)| !active.contains(name));

        let mut layers = Vec::new();
        for (assay_name, assay) in assays {
            let in_slots = || {
                [COUNTS, "data", "scale.data"]
                    .iter()
                    .filter_map(|&name| Some((name.to_owned(), assay.slot(name)?)))
                    .collect()
            };
            let own =
                assay.slot("layers").map_or_else(|| layers_among(in_slots()), |own| layers_of_seurat_5(assay, own));
            layers.extend(own.into_iter().map(|layer| Layer { name: format!("{assay_name}/{}", layer.name), ..layer }));
        }
        Some(Self {
            class: Class::Seurat,
            layers,
            of_genes: None,
            of_samples: object.slot("meta.data").and_then(Frame::of),
        })
    }
}

/// A matrix without a name is called by its number.
fn layers_among<'a>(members: Vec<(String, Object<'a>)>) -> Vec<Layer<'a>> {
    let layer_of = |(at, (name, member)): (usize, (String, Object<'a>))| {
        Some(Layer {
            name: if name.is_empty() { (at + 1).to_string() } else { name },
            pieces: vec![Values::of(member)?],
        })
    };
    members.into_iter().enumerate().filter_map(layer_of).take(MOST_LAYERS).collect()
}

/// Version 5 keeps the names apart from the values, and may split a layer by sample, as in `counts.a` and `counts.b`.
fn layers_of_seurat_5<'a>(assay: Object<'a>, own: Object<'a>) -> Vec<Layer<'a>> {
    let mut joined: Vec<Layer> = Vec::new();
    for mut layer in layers_among(own.members()) {
        layer.pieces[0].genes = assay.slot("features").and_then(|map| names_in(&layer.name, map));
        layer.pieces[0].samples = assay.slot("cells").and_then(|map| names_in(&layer.name, map));
        if let Some(whole) = [COUNTS, "data"].into_iter().find(|whole| layer.name.starts_with(&format!("{whole}."))) {
            whole.clone_into(&mut layer.name);
        }
        match joined.iter_mut().find(|earlier| earlier.name == layer.name) {
            Some(earlier) => earlier.pieces.append(&mut layer.pieces),
            None => joined.push(layer),
        }
    }
    joined
}

/// `map` has a row for each name and a column for each layer, which is true where the layer has that name.
fn names_in(layer: &str, map: Object) -> Option<Rc<[String]>> {
    let (names, column) = (map.names_along(0)?, map.names_along(1)?.iter().position(|name| name == layer)?);
    let (first, marks) = (column * names.len(), map.numbers()?);
    let is_marked = |row: usize| first + row < marks.length && marks.at(first + row) == 1.0;
    Some(names.into_iter().enumerate().filter(|&(row, _)| is_marked(row)).map(|(_, name)| name).collect())
}
