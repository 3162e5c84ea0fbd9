//! What `auto` chose, as the user is told of it and as a pipeline file repeats it.

use serde::{Deserialize, Serialize};

use crate::differential::PHASE;
use crate::facts::Species;
use crate::message::{Text, flag};
use crate::prepare::{Normalise, PrepareOptions, Scale, TopBy};
use crate::words::name_of;
use geneorder_solver::Objective;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum AutoChoice {
    Layer(String),
    ConditionsFromNames,
    Normalise(Normalise),
    Floor(f64),
    MinExpression(f64),
    MinCpm(f64),
    MinSamples(usize),
    KeepMarkers,
    DropContaminants,
    MinMeasured(f64),
    Top(usize),
    Scale(Scale),
    Species(Species),
    LabelColumn(String),
    Objective(Objective),
    OrderSamples,
    Landmarks,
    Levels(String),
    SplitSamples(String),
    SortSamples(Vec<String>),
    TopByPValue,
    SplitGenes(String),
    SortByPhase,
}

impl AutoChoice {
    /// The flags that would give these choices.
    pub fn as_flags(choices: &[Self]) -> Text {
        Vec::from_iter(choices.iter().map(Self::as_a_flag)).join(" ").into()
    }

    fn as_a_flag(&self) -> String {
        match self {
            Self::Layer(layer) => flag("layer", layer),
            Self::ConditionsFromNames => "`--conditions-from-names`".to_owned(),
            Self::Normalise(method) => flag("normalise", name_of(method)),
            Self::Floor(level) => flag("floor", level),
            Self::MinExpression(least) => flag("min-expression", least),
            Self::MinCpm(least) => flag("min-cpm", least),
            Self::MinSamples(least) => flag("min-samples", least),
            Self::KeepMarkers => "`--keep-markers`".to_owned(),
            Self::DropContaminants => "`--drop-contaminants`".to_owned(),
            Self::MinMeasured(share) => flag("min-measured", share),
            Self::Top(genes) => flag("top", genes),
            Self::Scale(scale) => flag("scale", name_of(scale)),
            Self::Species(species) => flag("species", name_of(species)),
            Self::LabelColumn(name) => flag("label-column", name),
            Self::Objective(objective) => flag("objective", name_of(objective)),
            Self::OrderSamples => "`--order-samples`".to_owned(),
            Self::Landmarks => "`--landmarks`".to_owned(),
            Self::Levels(entry) => flag("levels", entry),
            Self::SplitSamples(names) => flag("split-samples", names),
            Self::SortSamples(names) => flag("sort-samples", names.join(",")),
            Self::TopByPValue => flag("top-by", name_of(TopBy::PValue)),
            Self::SplitGenes(name) => flag("split-genes", name),
            Self::SortByPhase => flag("sort-genes", PHASE),
        }
    }

    /// States the choice in a copy of the options, if it is one of theirs.
    pub fn state_in(&self, options: &mut PrepareOptions) {
        match *self {
            Self::ConditionsFromNames => options.conditions_from_names = true,
            Self::Normalise(method) => options.normalise = Some(method),
            Self::Floor(level) => options.floor = Some(level),
            Self::MinExpression(least) => options.min_expression = Some(least),
            Self::MinCpm(least) => options.min_cpm = Some(least),
            Self::MinSamples(least) => options.min_samples = Some(least),
            Self::KeepMarkers => options.keep_markers = true,
            Self::DropContaminants => options.drop_contaminants = true,
            Self::MinMeasured(share) => options.min_measured = Some(share),
            Self::Top(genes) => options.top = Some(genes),
            Self::Scale(scale) => options.scale = scale,
            Self::Levels(ref entry) => options.levels.push(entry.clone()),
            Self::SplitSamples(ref names) => options.split_samples = Some(names.clone()),
            Self::SortSamples(ref names) => options.sort_samples.clone_from(names),
            Self::TopByPValue => options.top_by = TopBy::PValue,
            Self::SplitGenes(ref name) => options.split_genes = Some(name.clone()),
            Self::Layer(_)
            | Self::Species(_)
            | Self::LabelColumn(_)
            | Self::Objective(_)
            | Self::OrderSamples
            | Self::Landmarks
            | Self::SortByPhase => {}
        }
    }
}
