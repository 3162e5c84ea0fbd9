//! What the bars beside the genes and above the samples show, and in which colours.

mod choice;
mod chosen_colours;
mod gene_sets;
mod palette;

use std::cmp::Reverse;
use std::ops::Range;

pub(super) use choice::asks_for_loose_genes;
pub(super) use chosen_colours::check_spelling;

use super::FigureOptions;
use super::key::{ColourKey, has_both_signs};
use crate::error::{Error, Result};
use crate::evaluate::Fit;
use crate::look::colours::{MISSING, OTHER, Rgb, parse_colour};
use crate::matrix::{Block, Groups, sort_by_their_numbers};
use crate::message::{Message, Messages};
use crate::prepare::{MOST_COLOURED_LEVELS, PreparedMatrix, Renaming, Study};
use crate::words::{count, excerpt};
use chosen_colours::ChosenColours;
use palette::{Palette, colours_in_the_names};

/// More colours than this cannot be told apart in a thin bar.
const MOST_COLOURS: usize = 12;
/// More different numbers than this get a gradient.
const MOST_NUMBERS_AS_CLASSES: usize = 6;

/// An annotation whose name ends in one of these words holds classes, even if they are numbers.
const WORDS_FOR_CLASSES: [&str; 12] = [
    "cluster", "leiden", "louvain", "snn", "module", "kmean", "group", "batch", "plate", "donor", "patient", "subject",
];

/// The title of the bar that marks the loose genes. It says all, so the bar has no legend.
pub(super) const LOOSE_GENES: &str = "Loose genes";

pub(super) struct AnnotationBar {
    /// The classes of the items, in the order of the figure.
    pub classes: Groups,
    pub paint: Paint,
    /// Whether its numbers are drawn as lengths, and not as colours.
    pub is_a_plot: bool,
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

    /// Puts the legend in the order in which the middle items of its classes stand.
    pub fn list_levels_as_they_stand(&mut self) {
        let (classes, Paint::Classes(colours)) = (&self.classes, &mut self.paint) else { return };
        colours.legend.sort_by_cached_key(|(level, _)| {
            let has_it =
                |&item: &usize| classes.of_gene[item].iter().any(|&class| classes.names[class as usize] == *level);
            let items = Vec::from_iter((0..classes.of_gene.len()).filter(has_it));
            items.get(items.len() / 2).copied().unwrap_or(usize::MAX)
        });
    }

    pub fn rename(&mut self, names: &Renaming) {
        let title = &mut self.classes.title;
        if let Paint::Classes(colours) = &mut self.paint {
            for level in self.classes.names.iter_mut().chain(colours.legend.iter_mut().map(|(level, _)| level)) {
                *level = names.level(title, level).to_owned();
            }
        }
        *title = names.name(title).to_owned();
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
    /// A sentence for the caption, if the bar of the groups shows only some of them.
    pub choice_of_sets: Option<String>,
    pub messages: Messages,
}

/// The levels that a bar of classes shows, in the order of its legend.
pub(super) struct BarLevels {
    pub annotation: String,
    pub is_of_genes: bool,
    pub levels: Vec<(String, Rgb)>,
}

/// An annotation that is to become a bar.
struct Wanted {
    classes: Groups,
    is_of_genes: bool,
    /// Whether an item in no class is a missing value, and not merely in no group.
    can_be_missing: bool,
    /// Whether its levels are classes even if they are numbers.
    has_categories: bool,
    is_a_plot: bool,
    /// Whether the user or the file has set the order of its levels.
    has_an_order: bool,
    /// The colours that the file has stored for the levels.
    stored_colours: Vec<(String, String)>,
}

impl Wanted {
    fn of_samples(classes: Groups, prepared: &PreparedMatrix, options: &FigureOptions) -> Self {
        let annotation =
            prepared.matrix().sample_annotations.iter().find(|annotation| annotation.name == classes.title);
        let is_the_split =
            prepared.sample_split.as_ref().is_some_and(|split| split.annotations().contains(&classes.title.as_str()));
        let is_sorted_by = prepared.record.is_sorted_by(&classes.title);
        Self {
            is_of_genes: false,
            can_be_missing: true,
            has_categories: is_the_split
                || names_classes(&classes.title)
                || (!is_sorted_by && annotation.is_some_and(|annotation| !annotation.leading.is_empty())),
            is_a_plot: choice::is_plotted(&classes.title, &options.annotate),
            has_an_order: is_the_split || annotation.is_some_and(|annotation| !annotation.leading.is_empty()),
            stored_colours: annotation.map(|annotation| annotation.colours.clone()).unwrap_or_default(),
            classes,
        }
    }
}

impl Bars {
    pub fn levels(&self) -> Vec<BarLevels> {
        let mut all = Vec::new();
        for (bars, is_of_genes) in [(&self.of_samples, false), (&self.of_genes, true)] {
            for bar in bars.iter().filter(|bar| bar.title() != LOOSE_GENES) {
                let Paint::Classes(colours) = &bar.paint else { continue };
                let levels =
                    colours.legend.iter().filter(|(name, _)| bar.classes.names.contains(name)).cloned().collect();
                all.push(BarLevels { annotation: bar.title().to_owned(), is_of_genes, levels });
            }
        }
        all
    }

    /// The bars for these rows and columns, in this order.
    pub fn new(
        prepared: &PreparedMatrix,
        rows: &[usize],
        columns: &[usize],
        modules: &[Range<usize>],
        options: &FigureOptions,
    ) -> Result<Self> {
        let matrix = prepared.matrix();
        let chosen = ChosenColours::find(&options.annotation_colours, matrix)?;
        let mut messages = Messages::default();

        let (mut wanted, mut choice_of_sets) = (Vec::new(), None);
        for classes in choice::of_genes(prepared, options, &chosen)? {
            let mut classes = classes.select(rows);
            let is_of_groups = matrix.groups.as_ref().is_some_and(|groups| groups.title == classes.title);
            let is_the_split =
                prepared.gene_split.as_ref().is_some_and(|split| split.annotations().contains(&classes.title.as_str()));
            let mut asked_for = options.annotate_genes.iter().map(String::as_str).chain(chosen.names());
            let is_asked_for = is_the_split || asked_for.any(|name| name.eq_ignore_ascii_case(&classes.title));

            if is_of_groups && !is_asked_for && gene_sets::are_too_many(&classes) {
                let all = count(classes.names.len(), "group");
                let Some(enriched) = gene_sets::enriched_only(&classes, modules) else {
                    let text = format!(
                        "none of the {all} is enriched in any part of the order, so they have no bar; \
                         `--annotate-genes {}` draws the largest",
                        excerpt(&classes.title)
                    );
                    messages.push(Message::warning("no-enriched-group", text));
                    continue;
                };
                let place = if modules.len() > 1 { "module" } else { "stretch of the order" };
                choice_of_sets = Some(format!(
                    "Of the {all}, the bar shows the {} most enriched in some {place}.",
                    enriched.names.len()
                ));
                classes = enriched;
            }
            wanted.push(Wanted {
                is_of_genes: true,
                can_be_missing: !is_of_groups,
                has_categories: is_the_split || names_classes(&classes.title),
                is_a_plot: choice::is_plotted(&classes.title, &options.annotate_genes),
                has_an_order: is_the_split || prepared.record.has_chosen_levels_of(&classes.title),
                stored_colours: Vec::new(),
                classes,
            });
        }
        for classes in choice::of_samples(prepared, options, &chosen, &mut messages)? {
            wanted.push(Wanted::of_samples(classes.select(columns), prepared, options));
        }
        messages.extend(chosen.warning_of_unused(wanted.iter().map(|bar| bar.classes.title.as_str())));

        let paints = paint_all(&wanted, &chosen, palette_of_the_study(&prepared.study, &chosen, options))?;
        let mut bars = Self { of_genes: Vec::new(), of_samples: Vec::new(), choice_of_sets, messages };
        for (Wanted { classes, is_of_genes, is_a_plot, .. }, paint) in wanted.into_iter().zip(paints) {
            if is_of_genes { &mut bars.of_genes } else { &mut bars.of_samples }.push(AnnotationBar {
                classes,
                paint,
                is_a_plot,
            });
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
    let bar = AnnotationBar {
        classes: Groups::from_column(LOOSE_GENES, &cells),
        paint: Paint::Classes(colours),
        is_a_plot: false,
    };
    fits.iter().any(|fit| !fit.is_in_core).then_some(bar)
}

/// The classes come first, so that each gradient can keep away from their colours.
fn paint_all(wanted: &[Wanted], chosen: &ChosenColours, mut palette: Palette) -> Result<Vec<Paint>> {
    let mut of_classes = Vec::new();
    for bar in wanted {
        if bar.is_a_plot && bar.classes.numbers().is_none() {
            let cause = format!("{} has texts, so it cannot be plotted as bars", excerpt(&bar.classes.title));
            return Err(Error::input(cause, "Leave out =bars, and its levels get colours."));
        }
        let is_a_gradient = bar.is_a_plot || is_a_gradient(bar, chosen);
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

/// Gives the levels of all the study's annotations their colours, whether this figure draws them or not. A level then has
/// the same colour in every figure.
fn palette_of_the_study(study: &Study, chosen: &ChosenColours, options: &FigureOptions) -> Palette {
    let mut palette = Palette::new(chosen, options.colours);
    for (title, level, colour) in chosen.of_named_levels() {
        palette.reserve(title, level, colour);
    }
    for factor in &study.factors {
        let classes = Groups::from_labels(factor);
        let are_measurements = classes.numbers().is_some() && classes.names.len() > MOST_NUMBERS_AS_CLASSES;
        if !are_measurements || names_classes(&factor.name) {
            // The order of the file is taken, since --levels may differ between figures.
            let levels = Vec::from_iter(factor.levels.iter().map(String::as_str));
            let stored = Vec::from_iter(levels.iter().map(|level| stored_colour(&factor.colours, level)));
            palette.colours_of(&factor.name, &levels, &stored);
        }
    }
    palette
}

fn stored_colour(colours: &[(String, String)], level: &str) -> Option<Rgb> {
    parse_colour(&colours.iter().find(|(known, _)| known == level)?.1).ok()
}

/// Whether an annotation of this name holds classes, even if they are numbers.
fn names_classes(title: &str) -> bool {
    let title = title.to_lowercase();
    let mut words = title.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty());
    let last = words.rfind(|word| !["id", "no", "number", "res"].contains(word)).unwrap_or("");
    WORDS_FOR_CLASSES.iter().any(|word| last.trim_end_matches('s').ends_with(word))
}

/// The chosen classes and then the largest get a colour each, and the rest share grey.
fn class_colours(bar: &Wanted, chosen: &ChosenColours, palette: &mut Palette) -> Result<ClassColours> {
    let (classes, sizes) = (&bar.classes, bar.classes.sizes());
    let shown: Vec<usize> = classes.legend_order.iter().copied().filter(|&class| sizes[class] > 0).collect();
    let names_of = |some: &[usize]| Vec::from_iter(some.iter().map(|&class| classes.names[class].as_str()));

    let mut given = chosen.of_classes(classes, &shown)?;
    for (&class, named) in shown.iter().zip(colours_in_the_names(&classes.title, &names_of(&shown))) {
        given[class] = given[class].or(stored_colour(&bar.stored_colours, &classes.names[class])).or(named);
    }

    // Classes get their colours in the file's order, even those that this figure lacks, so that each keeps its own.
    let most = if bar.is_of_genes { MOST_COLOURS } else { MOST_COLOURED_LEVELS };
    let mut coloured = if classes.names.len() <= most { Vec::from_iter(0..classes.names.len()) } else { shown.clone() };
    if shown.len() > most {
        coloured.sort_by_key(|&class| (given[class].is_none(), Reverse(sizes[class])));
        let by_choice = coloured.partition_point(|&class| given[class].is_some());
        // Whoever picks a few of many classes wants those to stand out.
        coloured.truncate(if by_choice > 0 { by_choice } else { MOST_COLOURS - 1 });
    }

    let settled = Vec::from_iter(coloured.iter().map(|&class| given[class]));
    let mut of_class = vec![None; classes.names.len()];
    for (&class, colour) in coloured.iter().zip(palette.colours_of(&classes.title, &names_of(&coloured), &settled)) {
        of_class[class] = Some(colour);
    }

    let mut legend =
        Vec::from_iter(shown.iter().filter_map(|&class| Some((classes.names[class].clone(), of_class[class]?))));
    if !bar.has_an_order && !chosen.are_in_turn(&classes.title) {
        sort_by_their_numbers(&mut legend, 0, |(name, _)| name);
    }
    palette.note_as_drawn(legend.iter().map(|&(_, colour)| colour));
    match shown.len() - legend.len() {
        0 => {}
        1 => legend.push(("other".to_owned(), OTHER)),
        others => legend.push((format!("{others} others"), OTHER)),
    }

    let has_missing = bar.can_be_missing && classes.of_gene.iter().any(Vec::is_empty);
    legend.extend(has_missing.then(|| ("missing".to_owned(), MISSING)));
    Ok(ClassColours { of_class, of_the_rest: has_missing.then_some(MISSING), legend })
}
