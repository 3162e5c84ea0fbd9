//! What the bars beside the genes and above the samples show, and in which colours.

mod choice;
mod chosen_colours;
mod palette;

use std::cmp::Reverse;

pub(super) use choice::NONE;
pub(super) use chosen_colours::check_spelling;

use super::FigureOptions;
use super::key::{ColourKey, has_both_signs};
use crate::error::Result;
use crate::evaluate::Fit;
use crate::look::colours::{MISSING, OTHER, Rgb, parse_colour};
use crate::matrix::{Block, Groups};
use crate::prepare::PreparedMatrix;
use chosen_colours::ChosenColours;
use palette::Palette;

/// More colours than this cannot be told apart in a thin bar.
const MOST_COLOURS: usize = 12;
/// More different numbers than this get a gradient.
const MOST_NUMBERS_AS_CLASSES: usize = 6;

/// The title of the bar that marks the loose genes.
pub(super) const MODULE_FIT: &str = "Module fit";

pub(super) struct AnnotationBar {
    /// The classes of the items, in the order of the figure.
    pub classes: Groups,
    pub paint: Paint,
}

pub(super) enum Paint {
    Classes(ClassColours),
    /// A gradient, with each item's value.
    Gradient(ColourKey, Vec<f64>),
}

pub(super) struct ClassColours {
    /// The colour of each class. The classes that share grey have none.
    pub of_class: Vec<Option<Rgb>>,
    /// The colour of an item that is in no class.
    pub of_the_rest: Option<Rgb>,
    pub legend: Vec<(String, Rgb)>,
}

impl AnnotationBar {
    pub fn title(&self) -> &str {
        &self.classes.title
    }

    /// One colour for each class that the item is in. A gene in no group has no colour.
    pub fn colours_of(&self, item: usize) -> Vec<Rgb> {
        let own = &self.classes.of_gene[item];
        match &self.paint {
            Paint::Gradient(key, values) => vec![key.colour(values[item])],
            Paint::Classes(colours) if own.is_empty() => Vec::from_iter(colours.of_the_rest),
            Paint::Classes(colours) => {
                let distinct: Vec<Rgb> = own.iter().filter_map(|&class| colours.of_class[class as usize]).collect();
                if distinct.is_empty() { vec![OTHER] } else { distinct }
            }
        }
    }

    pub fn shows_classes(&self) -> bool {
        matches!(self.paint, Paint::Classes(_))
    }

    /// Whether the titles of these blocks say all that its legend would.
    pub fn is_named_by(&self, blocks: &[Block]) -> bool {
        let names = |block: &Block| {
            let first = &self.classes.of_gene[block.positions.start];
            let is_of_one_class = self.classes.of_gene[block.positions.clone()].iter().all(|own| own == first);
            is_of_one_class && (first.is_empty() || self.classes.text(block.positions.start) == block.title)
        };
        self.shows_classes() && !blocks.is_empty() && blocks.iter().all(names)
    }
}

pub(super) struct Bars {
    pub of_genes: Vec<AnnotationBar>,
    pub of_samples: Vec<AnnotationBar>,
    pub warnings: Vec<String>,
}

/// An annotation that is to become a bar.
struct Wanted {
    classes: Groups,
    is_of_genes: bool,
    /// Whether an item in no class is a missing value, and not merely in no group.
    can_be_missing: bool,
    /// Whether its levels are classes even if they are numbers.
    has_categories: bool,
    /// The colours that the file has stored for the levels.
    stored_colours: Vec<(String, Rgb)>,
}

impl Wanted {
    fn of_samples(classes: Groups, prepared: &PreparedMatrix) -> Self {
        let annotation =
            prepared.matrix().sample_annotations.iter().find(|annotation| annotation.name == classes.title);
        let stored = annotation.iter().flat_map(|annotation| &annotation.colours);
        let is_the_split =
            prepared.sample_split.as_ref().is_some_and(|split| split.name.as_ref() == Some(&classes.title));
        let is_sorted_by =
            prepared.options.sort_samples.iter().any(|name| name.trim().eq_ignore_ascii_case(&classes.title));
        Self {
            is_of_genes: false,
            can_be_missing: true,
            has_categories: is_the_split
                || (!is_sorted_by && annotation.is_some_and(|annotation| !annotation.leading.is_empty())),
            stored_colours: stored
                .filter_map(|(level, colour)| Some((level.clone(), parse_colour(colour).ok()?)))
                .collect(),
            classes,
        }
    }
}

impl Bars {
    /// The bars for these rows and columns, in this order.
    pub fn new(prepared: &PreparedMatrix, rows: &[usize], columns: &[usize], options: &FigureOptions) -> Result<Self> {
        let matrix = prepared.matrix();
        let chosen = ChosenColours::find(&options.annotation_colours, matrix)?;
        let mut warnings = Vec::new();

        let mut wanted = Vec::new();
        for classes in choice::of_genes(prepared, options, &chosen)? {
            let can_be_missing = matrix.groups.as_ref().is_none_or(|groups| groups.title != classes.title);
            wanted.push(Wanted {
                classes: classes.select(rows),
                is_of_genes: true,
                can_be_missing,
                has_categories: false,
                stored_colours: Vec::new(),
            });
        }
        for classes in choice::of_samples(prepared, options, &chosen, &mut warnings)? {
            wanted.push(Wanted::of_samples(classes.select(columns), prepared));
        }
        warnings.extend(chosen.warning_of_unused(wanted.iter().map(|bar| bar.classes.title.as_str())));

        let paints = paint_all(&wanted, &chosen, Palette::new(&chosen, options.colours))?;
        let mut bars = Self { of_genes: Vec::new(), of_samples: Vec::new(), warnings };
        for (Wanted { classes, is_of_genes, .. }, paint) in wanted.into_iter().zip(paints) {
            if is_of_genes { &mut bars.of_genes } else { &mut bars.of_samples }.push(AnnotationBar { classes, paint });
        }
        Ok(bars)
    }
}

/// A bar that marks the genes which fit their module only loosely. There is none if all fit well.
pub(super) fn of_loose_genes(fits: &[Fit]) -> Option<AnnotationBar> {
    const LOOSE: &str = "loose";
    const DARK_GREY: Rgb = [0x59; 3];
    let cells = Vec::from_iter(fits.iter().map(|fit| if fit.is_in_core { String::new() } else { LOOSE.to_owned() }));
    let colours = ClassColours {
        of_class: vec![Some(DARK_GREY)],
        of_the_rest: None,
        legend: vec![(LOOSE.to_owned(), DARK_GREY)],
    };
    let bar = AnnotationBar { classes: Groups::from_column(MODULE_FIT, &cells), paint: Paint::Classes(colours) };
    fits.iter().any(|fit| !fit.is_in_core).then_some(bar)
}

/// The classes come first, so that each gradient can keep away from their colours.
fn paint_all(wanted: &[Wanted], chosen: &ChosenColours, mut palette: Palette) -> Result<Vec<Paint>> {
    let mut of_classes = Vec::new();
    for bar in wanted {
        let is_a_gradient = is_a_gradient(bar, chosen);
        of_classes.push((!is_a_gradient).then(|| class_colours(bar, chosen, &mut palette)).transpose()?);
    }

    let mut paints = Vec::new();
    for (bar, colours) in wanted.iter().zip(of_classes) {
        paints.push(match colours {
            Some(colours) => Paint::Classes(colours),
            None => gradient(&bar.classes, chosen, &mut palette)?,
        });
    }
    Ok(paints)
}

fn is_a_gradient(bar: &Wanted, chosen: &ChosenColours) -> bool {
    let classes = &bar.classes;
    let Some(numbers) = classes.numbers().filter(|_| bar.can_be_missing) else { return false };
    let has_one_each = classes.of_gene.iter().all(|own| own.len() <= 1);
    let shown = classes.sizes().into_iter().filter(|&size| size > 0).count();

    let are_measurements = bar.is_of_genes && numbers.iter().any(|number| number.fract() != 0.0);
    let suits = chosen
        .asks_for_a_gradient(classes)
        .unwrap_or(!bar.has_categories && (shown > MOST_NUMBERS_AS_CLASSES || are_measurements));
    has_one_each && shown > 0 && suits
}

fn gradient(classes: &Groups, chosen: &ChosenColours, palette: &mut Palette) -> Result<Paint> {
    let numbers = classes.numbers().unwrap_or_default();
    let value_of = |own: &Vec<u32>| own.first().map_or(f64::NAN, |&class| numbers[class as usize]);
    let values: Vec<f64> = classes.of_gene.iter().map(value_of).collect();

    let key = match chosen.key_for(&classes.title, &values)? {
        Some(key) => key,
        None => ColourKey::of_annotation(&values, palette.next_gradient(has_both_signs(&values))),
    };
    Ok(Paint::Gradient(key, values))
}

/// The chosen classes and then the largest get a colour each, and the rest share grey.
fn class_colours(bar: &Wanted, chosen: &ChosenColours, palette: &mut Palette) -> Result<ClassColours> {
    let (classes, sizes) = (&bar.classes, bar.classes.sizes());
    let shown: Vec<usize> = classes.legend_order.iter().copied().filter(|&class| sizes[class] > 0).collect();
    let mut of_class = chosen.of_classes(classes, &shown)?;

    for &class in &shown {
        let stored = bar.stored_colours.iter().find(|(level, _)| *level == classes.names[class]);
        of_class[class] = of_class[class].or(stored.map(|&(_, colour)| colour));
    }

    let mut coloured = shown.clone();
    if shown.len() > MOST_COLOURS {
        coloured.sort_by_key(|&class| (of_class[class].is_none(), Reverse(sizes[class])));
        let by_choice = coloured.partition_point(|&class| of_class[class].is_some());
        // Whoever picks a few of many classes wants those to stand out.
        coloured.truncate(if by_choice > 0 { by_choice } else { MOST_COLOURS - 1 });
    }

    let mut legend = Vec::new();
    for &class in shown.iter().filter(|class| coloured.contains(class)) {
        legend.push((classes.names[class].clone(), *of_class[class].get_or_insert_with(|| palette.next_class())));
    }
    match shown.len() - coloured.len() {
        0 => {}
        1 => legend.push(("other".to_owned(), OTHER)),
        others => legend.push((format!("{others} others"), OTHER)),
    }

    let has_missing = bar.can_be_missing && classes.of_gene.iter().any(Vec::is_empty);
    legend.extend(has_missing.then(|| ("missing".to_owned(), MISSING)));
    Ok(ClassColours { of_class, of_the_rest: has_missing.then_some(MISSING), legend })
}
