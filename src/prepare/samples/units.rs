//! What the annotations say that a column is, and which annotation names the independent units: donors, patients or animals.
//!
//! Several columns of one unit are no replicates of each other. A test that takes them for such finds genes in pure noise.

use foldhash::{HashMap, HashSet};

use super::replicates::Grouping;
use crate::error::{Error, Result};
use crate::matrix::{Annotation, Matrix};
use crate::message::{Message, flag};
use crate::prepare::plan::Plan;
use crate::words::{excerpt, plain, some_of};

const DONORS: [&str; 8] = ["donor", "patient", "subject", "individual", "participant", "mouse", "animal", "embryo"];
/// Among cells, these name the unit if nothing names a donor.
const LIBRARIES: [&str; 4] = ["sample", "origident", "library", "replicate"];
const ENDINGS_OF_AN_ID: [&str; 7] = ["", "s", "id", "no", "nr", "number", "name"];
/// Those whose levels are usually names come before those whose levels are numbers.
const KINDS_OF_CELLS: [&str; 7] = ["celltype", "cellstate", "bulklabels", "cluster", "leiden", "louvain", "snnres"];
/// The programs for single cells write annotations that start so.
const OF_CELLS_ALONE: [&str; 8] =
    ["ncountrna", "nfeaturerna", "ngenes", "leiden", "louvain", "seuratclusters", "pctcountsm", "percentm"];
pub(in crate::prepare) const FEWEST_CELLS: usize = 50;
/// No study has this many bulk samples of one donor under the same conditions.
const COLUMNS_OF_CELLS: usize = 6;

/// What the names and the annotations say that the columns are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::prepare) enum Nature {
    Cells,
    Samples,
    #[default]
    Unknown,
}

fn is_named(annotation: &Annotation, words: &[&str]) -> bool {
    let name = plain(&annotation.name);
    words.iter().any(|word| name.strip_prefix(word).is_some_and(|ending| ENDINGS_OF_AN_ID.contains(&ending)))
}

fn names_kinds_of_cells(annotation: &Annotation) -> bool {
    KINDS_OF_CELLS.iter().any(|word| plain(&annotation.name).contains(word))
}

fn levels_in(annotation: &Annotation) -> usize {
    HashSet::from_iter(&annotation.values).len()
}

/// The first annotation under one of these words that has several units, and several columns of some.
fn unit_named<'a>(matrix: &'a Matrix, words: &[&str]) -> Option<&'a Annotation> {
    let mut named = matrix.sample_annotations.iter().filter(|annotation| is_named(annotation, words));
    named.find(|annotation| (2..annotation.values.len()).contains(&levels_in(annotation)))
}

fn unit_of_cells(matrix: &Matrix) -> Option<&Annotation> {
    unit_named(matrix, &DONORS).or_else(|| unit_named(matrix, &LIBRARIES))
}

impl Matrix {
    /// The annotation that best tells the types of these single cells. It is None if they are no cells, or have no such one.
    #[doc(hidden)]
    pub fn annotation_of_cell_types(&self) -> Option<&str> {
        const MOST_TYPES: usize = 100;
        let are_cells = self.origin.possible_cells >= Some(FEWEST_CELLS) && Nature::of(self) != Nature::Samples;
        let mut ranked = Vec::new();
        for annotation in self.sample_annotations.iter().filter(|_| are_cells) {
            let word = KINDS_OF_CELLS.iter().position(|word| plain(&annotation.name).contains(word));
            let word = word.filter(|_| (2..=MOST_TYPES).contains(&levels_in(annotation)));
            // The shorter name wins, as cell_type does over cell_type_ontology_term_id.
            ranked.extend(word.map(|word| (word, annotation.name.len(), annotation.name.as_str())));
        }
        ranked.into_iter().min().map(|(.., name)| name)
    }
}

impl Nature {
    pub fn of(matrix: &Matrix) -> Self {
        let (names, annotations) = (&matrix.sample_names, &matrix.sample_annotations);
        if matrix.origin.possible_cells.unwrap_or(names.len()) < FEWEST_CELLS {
            return Self::Unknown;
        }
        let are_numbered_after = |words: &[&str]| {
            let is_so =
                |name: &String| words.contains(&plain(name).trim_end_matches(|letter: char| letter.is_ascii_digit()));
            names.iter().all(is_so)
        };
        let is_of_cells_alone =
            |annotation: &Annotation| OF_CELLS_ALONE.iter().any(|word| plain(&annotation.name).starts_with(word));
        let names_each_column =
            |annotation: &Annotation| is_named(annotation, &DONORS) && levels_in(annotation) == names.len();

        if matrix.origin.known_format.is_some()
            || matrix.holds_taxa()
            || are_numbered_after(&DONORS)
            || names.iter().all(|name| name.starts_with("TCGA"))
            || annotations.iter().any(names_each_column)
        {
            Self::Samples
        } else if annotations.iter().any(is_of_cells_alone)
            || are_numbered_after(&["cell"])
            || has_many_like_columns_of_each_unit(matrix)
        {
            Self::Cells
        } else {
            Self::Unknown
        }
    }
}

/// A donor of a tissue atlas has many columns too, but those differ in their tissue.
fn has_many_like_columns_of_each_unit(matrix: &Matrix) -> bool {
    let columns = matrix.sample_names.len();
    if unit_named(matrix, &DONORS).is_none() {
        return false;
    }
    let is_a_condition =
        |annotation: &&Annotation| !names_kinds_of_cells(annotation) && 2 * levels_in(annotation) <= columns;
    let conditions = Vec::from_iter(matrix.sample_annotations.iter().filter(is_a_condition));
    let combinations = HashSet::from_iter((0..columns).map(|column| levels_of(column, &conditions)));
    COLUMNS_OF_CELLS * combinations.len() <= columns
}

fn levels_of<'a>(column: usize, annotations: &[&'a Annotation]) -> Vec<&'a str> {
    annotations.iter().map(|annotation| annotation.values[column].as_str()).collect()
}

fn annotations_named<'a>(matrix: &'a Matrix, names: &[impl AsRef<str>]) -> Vec<&'a Annotation> {
    names.iter().filter_map(|name| matrix.find_sample_annotation(name.as_ref().trim()).ok()).collect()
}

/// The units that have samples in several of these columns, although those agree in all that is `told_apart`.
fn repeated_units<'a>(unit: &'a Annotation, told_apart: &[&Annotation], columns: &[Vec<usize>]) -> Vec<&'a str> {
    let (mut column_of, mut repeated) = (HashMap::default(), indexmap::IndexSet::new());
    for (column, samples) in columns.iter().enumerate() {
        for &sample in samples.iter().filter(|&&sample| !unit.values[sample].is_empty()) {
            let own = unit.values[sample].as_str();
            if *column_of.entry((own, levels_of(sample, told_apart))).or_insert(column) != column {
                repeated.insert(own);
            }
        }
    }
    Vec::from_iter(repeated)
}

/// Warns if a test of bulk samples would take several of one donor for replicates.
pub(in crate::prepare) fn warning_of_repeated_donors(matrix: &Matrix, plan: &Plan) -> Option<Message> {
    let unit = plan.design.test().and_then(|_| unit_named(matrix, &DONORS))?;
    let (mut told_apart, adjusted) = (
        annotations_named(matrix, &plan.design.tested_annotations()),
        annotations_named(matrix, &plan.design.adjust_for),
    );
    if told_apart.contains(&unit) {
        return None;
    }
    // Within each donor, samples that differ in something else are the cells of a factorial design.
    told_apart.extend(adjusted.iter().filter(|_| adjusted.contains(&unit)));
    let repeated =
        repeated_units(unit, &told_apart, &Vec::from_iter((0..unit.values.len()).map(|sample| vec![sample])));
    (!repeated.is_empty())
        .then(|| warning_of_repeats(unit, &repeated, "samples", "Merge them, or keep one of each with `--samples`"))
}

fn warning_of_repeats(unit: &Annotation, repeated: &[&str], columns: &str, remedy: &str) -> Message {
    let name = excerpt(&unit.name);
    let text = format!(
        "one {name} has several {columns} in one tested level ({}). The test takes them for replicates, which they are not, \
         so it may find genes where nothing differs. {remedy}",
        some_of(repeated, 4)
    );
    Message::warning("false-replicates", text).about(repeated)
}

/// Refuses to test pooled cells whose columns are kinds of cells and not donors. Where that is less sure, it warns.
pub(in crate::prepare) fn check_pooled(matrix: &Matrix, grouping: &Grouping, plan: &Plan) -> Result<Option<Message>> {
    let tested = annotations_named(matrix, &plan.design.tested_annotations());
    let averaged = annotations_named(matrix, plan.samples.averaged_by());
    let unit = unit_of_cells(matrix).filter(|unit| !tested.contains(unit));
    if tested.is_empty() {
        return Ok(None);
    }
    let by_donor = Vec::from_iter(unit.iter().chain(&tested).map(|annotation| annotation.name.as_str())).join(",");
    let repeated = unit.map(|unit| repeated_units(unit, &tested, &grouping.members)).unwrap_or_default();
    let mixes_units = unit.is_some_and(|unit| !grouping.annotations.iter().any(|kept| kept.name == unit.name));

    let mut others = averaged.iter().filter(|annotation| !tested.contains(annotation) && levels_in(annotation) > 1);
    let kinds = others.clone().find(|annotation| names_kinds_of_cells(annotation));
    let Some(splitting) = kinds.or(others.find(|&&other| Some(other) != unit && !repeated.is_empty())) else {
        return Ok(None);
    };

    let one_kind = flag("samples", format!("{}={}", splitting.name, splitting.values[0]));
    let pooling = unit.map_or("`--average-by` with the donor".to_owned(), |_| flag("average-by", by_donor));
    let remedy = format!("Pool the cells of each donor, with {pooling}. To test one kind of cells, add {one_kind}");
    let is_adjusted = annotations_named(matrix, &plan.design.adjust_for).contains(splitting);
    match unit {
        Some(unit) if !mixes_units && (is_adjusted || kinds.is_none()) => {
            Ok((!repeated.is_empty()).then(|| warning_of_repeats(unit, &repeated, "columns", &remedy)))
        }
        _ => {
            let cause = format!(
                "columns that differ in their {} are no replicates, since their cells come from the same donors",
                excerpt(&splitting.name)
            );
            Err(Error::input(cause, remedy + "."))
        }
    }
}

/// Refuses to remove a batch from summed bins, or to subtract a control, if a bin mixes the levels of either.
pub(in crate::prepare) fn check_bins(matrix: &Matrix, grouping: &Grouping, plan: &Plan) -> Result<()> {
    let design = &plan.design;
    let of_the_control = crate::differential::Choice::parse(&design.control).names;
    let used = [
        ("`--remove-batch`", annotations_named(matrix, design.batch.as_slice())),
        (
            "`--relative-to`",
            [annotations_named(matrix, &of_the_control), annotations_named(matrix, &design.within)].concat(),
        ),
    ];
    for (option, annotations) in used {
        if let Some(mixed) =
            annotations.iter().find(|all| super::replicates::shared_within(all, &grouping.members).is_none())
        {
            let cause = format!(
                "the bins mix cells that differ in their {}, so {option} cannot be applied to them",
                excerpt(&mixed.name)
            );
            return Err(Error::input(
                cause,
                format!("Bin each level by itself with {}, or leave out {option}.", flag("split-samples", &mixed.name)),
            ));
        }
    }
    Ok(())
}
