//! Which panels stand on each side of the cells, from the inside outwards. The sides are named as they lie when the
//! genes are rows.

use super::Heatmap;
use super::beside::CellsBeside;
use crate::matrix::{Block, are_in_sequence};
use crate::message::{Message, flag};
use crate::render::bars::{AnnotationBar, LOOSE_GENES, Paint};
use crate::render::frame::{Frame, Grid, Remarks, Side};
use crate::render::names::SHORTENED;
use crate::render::panels::{
    Bar, BarPlot, BlockTitles, Brackets, Heading, Labels, Links, Marks, ModuleProfiles, ModuleTerms, Ticks, TitlePlace,
    Tree, lines_of_terms, module_slots,
};
use crate::render::style::POINTS_PER_MM;

const MOST_NAMED_CELLS: usize = 100;
/// Nobody expects more genes than this to be labelled, so their lack of labels needs no warning.
const MOST_EXPECTED_LABELS: usize = 300;

/// The cells with all their panels but the legends and the title.
pub(super) struct Surrounded<'a> {
    pub frame: Frame<'a>,
    /// The bars that need a legend, because the titles of a split do not explain them already.
    pub bars_to_explain: Vec<&'a AnnotationBar>,
    /// How many kinds of names found no room.
    pub shortfalls: usize,
}

impl Heatmap<'_> {
    pub(super) fn surround(&self, mut grid: Grid) -> Surrounded<'_> {
        // A rare type of cell would otherwise be a hairline.
        let samples = if self.data.is_landscape { &mut grid.rows } else { &mut grid.columns };
        let has_widened = self.data.shows_cells && samples.widen_small_blocks(1.4 * self.style.text_size);
        let mut sides = Surrounded { frame: Frame::new(grid, self.style), bars_to_explain: Vec::new(), shortfalls: 0 };
        sides
            .frame
            .remarks
            .caption
            .extend(has_widened.then(|| "Small groups of cells are drawn wider than their share.".to_owned()));
        self.fill_the_left(&mut sides);
        self.fill_the_top(&mut sides);
        self.draw_beside(&mut sides.frame);
        self.label_genes(&mut sides);
        self.describe_modules(&mut sides);
        self.name_stretches(&mut sides.frame);
        self.label_samples(&mut sides);
        sides
    }

    fn fill_the_left<'a>(&'a self, sides: &mut Surrounded<'a>) {
        let data = self.data;
        let own = data.bars.of_genes.iter().map(|bar| (bar, TitlePlace::After));
        let mirrored = data.bars.of_samples.iter().filter(|_| data.is_square).map(|bar| (bar, TitlePlace::Nowhere));
        let side = self.side(Side::Left);
        self.stack_bars(&mut sides.frame, side, own.chain(mirrored));

        if !data.has_a_module_in_each_block() {
            let numbered =
                |(positions, number): (_, &usize)| Block { title: number.to_string(), positions, parts: None };
            let modules: Vec<Block> = data.modules.iter().cloned().zip(data.module_numbers).map(numbered).collect();
            self.number_modules(&mut sides.frame, side, &modules);
        }
        if let Some(tree) = data.tree {
            sides.frame.stack(side, Tree::new(tree, &data.gene_blocks, side, self.style));
        }
        self.title_blocks(sides, side, &data.gene_blocks, &data.bars.of_genes);
    }

    fn fill_the_top<'a>(&'a self, sides: &mut Surrounded<'a>) {
        let data = self.data;
        // Further cells and the panels of the modules have their headings in the corner on the right.
        let place =
            if self.describes_modules() || !data.beside.is_empty() { TitlePlace::Before } else { TitlePlace::After };
        let side = self.side(Side::Top);
        self.stack_bars(&mut sides.frame, side, data.bars.of_samples.iter().map(|bar| (bar, place)));

        if let Some(tree) = data.sample_tree {
            sides.frame.stack(side, Tree::new(tree, &data.sample_blocks, side, self.style));
        }
        self.title_blocks(sides, side, &data.sample_blocks, &data.bars.of_samples);
    }

    fn draw_beside<'a>(&'a self, frame: &mut Frame<'a>) {
        for panel in &self.data.beside {
            if let Some(cells) = CellsBeside::new(self, panel, &frame.grid) {
                frame.stack(self.side(Side::Right), cells);
            }
        }
    }

    /// The first bar lies outermost, so that they read from the top and from the left.
    fn stack_bars<'a>(
        &'a self,
        frame: &mut Frame<'a>,
        side: Side,
        bars: impl DoubleEndedIterator<Item = (&'a AnnotationBar, TitlePlace)>,
    ) {
        for (at, (bar, title_place)) in bars.rev().enumerate() {
            match &bar.paint {
                Paint::Gradient(_, values) if bar.is_a_plot => {
                    frame.stack(side, BarPlot::new(bar.title(), values, title_place, self.style))
                }
                _ => frame.stack(side, Bar::new(bar, frame.grid.along(side), title_place, at == 0, self.style)),
            }
        }
    }

    /// Numbers in sequence can be thinned out.
    fn number_modules<'a>(&'a self, frame: &mut Frame<'a>, side: Side, modules: &[Block]) {
        let one_in = |every: usize| {
            let some: Vec<Block> = modules.iter().step_by(every).cloned().collect();
            BlockTitles::new(&some, frame.grid.along(side), side, self.style.pen(), self.style)
        };
        if let Some(numbers) = (1..=modules.len()).find_map(one_in) {
            frame.stack(side, numbers);
        }
    }

    fn title_blocks<'a>(&'a self, sides: &mut Surrounded<'a>, side: Side, blocks: &[Block], bars: &'a [AnnotationBar]) {
        let (tiers, mut titled) = (Block::tiers(blocks), Vec::new());
        for (at, tier) in tiers.iter().enumerate().filter(|(_, tier)| !tier.is_empty()) {
            let pen = if at + 1 == tiers.len() { self.style.pen().bold() } else { self.style.pen() };
            match BlockTitles::new(tier, sides.frame.grid.along(side), side, pen, self.style) {
                Some(titles) => {
                    sides.frame.stack(side, if at > 0 { titles.ruled() } else { titles });
                    titled.push(tier);
                }
                None => {
                    let text =
                        format!("the titles of {} blocks do not fit; raise {}", tier.len(), side.flag_for_length());
                    sides.fall_short("titles-do-not-fit", text);
                }
            }
        }
        let is_explained = |bar: &AnnotationBar| {
            bar.title() == LOOSE_GENES || bar.is_a_plot || titled.iter().any(|tier| bar.is_named_by(tier))
        };
        sides.bars_to_explain.extend(bars.iter().filter(|bar| !is_explained(bar)));
    }

    fn label_genes<'a>(&'a self, sides: &mut Surrounded<'a>) {
        let (data, side, is_italic) = (self.data, self.side(Side::Right), self.options.italic_genes);
        let (names, genes) = (self.short_names(&data.labels, &mut sides.frame), data.labels.len());
        let track = sides.frame.grid.along(side);
        if self.options.gene_labels
            && let Some(labels) = Labels::new(&names, is_italic, track, side, self.style)
        {
            return sides.frame.stack(side, labels.with_bold(&data.marks));
        } else if !data.marks.is_empty() {
            return sides.frame.stack(side, Marks::new(&data.marks, &names, is_italic, track, side, self.style));
        } else if self.options.no_gene_labels {
            return;
        }

        match Labels::new(&names, is_italic, track, side, self.style) {
            Some(labels) => sides.frame.stack(side, labels),
            None if self.options.gene_labels => {
                sides.fall_short(
                    "gene-labels-do-not-fit",
                    format!("the genes' labels do not fit; raise {}, or leave it out", side.flag_for_length()),
                );
            }
            None => {
                let has_landmarks = data.landmarks.as_ref().is_some_and(|landmarks| !landmarks.all.is_empty());
                if genes <= MOST_EXPECTED_LABELS && !data.is_square && !has_landmarks {
                    let remedy = "`--gene-labels` makes room for all, and `--mark` labels a few";
                    sides.fall_short(
                        "genes-not-labelled",
                        format!("the {genes} genes are not labelled, since their names do not fit; {remedy}"),
                    );
                }
            }
        }
    }

    /// Brackets that stood beyond leader lines or wedges would seem to belong to those, so they then take the other side.
    fn name_stretches<'a>(&'a self, frame: &mut Frame<'a>) {
        let Some(landmarks) = &self.data.landmarks else { return };
        let is_taken = !self.data.marks.is_empty() || self.describes_modules();
        let side = self.side(if is_taken { Side::Left } else { Side::Right });
        frame.stack(side, Brackets::new(landmarks, &self.data.labels, frame.grid.along(side), side, self.style));
    }

    /// Long names of samples lose the words that all the study's samples share.
    fn short_names<'a>(&'a self, names: &[&'a str], frame: &mut Frame) -> Vec<&'a str> {
        let short = Vec::from_iter(names.iter().map(|name| self.data.study.short_name(name)));
        frame.remarks.add(Remarks::of_caption((short != names).then(|| SHORTENED.to_owned())));
        short
    }

    pub(super) fn describes_modules(&self) -> bool {
        self.profiles.is_some() || self.data.terms.is_some()
    }

    /// The height that a module's profile and terms would like.
    pub(super) fn slot_height(&self) -> f64 {
        let for_the_profile = if self.profiles.is_some() { ModuleProfiles::HEIGHT * self.style.text_size } else { 0.0 };
        let most = self.options.module_terms.unwrap_or(0);
        let lines_of = |groups: &Vec<_>| lines_of_terms(&groups[..most.min(groups.len())], self.style);
        let lines = self.data.terms.iter().flatten().map(lines_of).max().unwrap_or(0).max(1);
        for_the_profile.max(1.01 * lines as f64 * self.style.pen().line_height())
    }

    fn describe_modules<'a>(&'a self, sides: &mut Surrounded<'a>) {
        if !self.describes_modules() {
            return;
        }

        let (modules, style) = (self.data.modules, self.style);
        let slots = module_slots(modules, &sides.frame.grid.rows, self.slot_height());
        let least_for_a_profile = if self.profiles.is_some() { ModuleProfiles::LEAST_HEIGHT } else { 0.0 };
        if slots[0].end - slots[0].start < (least_for_a_profile * style.text_size).max(1.3 * style.least_text_size) {
            let remedy = "raise `--height`, or cut fewer `--modules`";
            return sides.fall_short(
                "modules-do-not-fit",
                format!("{} modules leave no room to describe each; {remedy}", modules.len()),
            );
        }

        let frame = &mut sides.frame;
        frame.stack(Side::Right, Links::new(modules, &slots, style));
        if let Some(profiles) = &self.profiles {
            frame.stack(Side::Right, ModuleProfiles::new(profiles, &slots, &frame.grid.rows, style));
        }
        if let Some((terms, most)) = self.data.terms.as_ref().zip(self.options.module_terms) {
            frame.stack(Side::Right, ModuleTerms::new(terms, most, &slots, style));
        }
    }

    fn label_samples<'a>(&'a self, sides: &mut Surrounded<'a>) {
        // Barcodes tell a reader nothing.
        let has_useless_names =
            self.data.shows_cells && self.options.sample_labels.is_none() && self.data.samples.len() > MOST_NAMED_CELLS;
        let (labels_all, marked) = (!self.options.no_sample_labels && !has_useless_names, &self.data.marked_samples);
        if !labels_all && marked.is_empty() {
            return;
        }

        let side = self.side_of_sample_labels();
        let (names, style) = (&self.short_names(&self.data.sample_names(), &mut sides.frame), self.style);
        let track = sides.frame.grid.along(side);
        let length = track.length();

        let is_italic = self.options.italic_genes && self.data.is_square;
        let are_numbers = names.iter().all(|name| name.parse::<f64>().is_ok());
        let of_runs =
            self.runs_of_one_label(names).and_then(|runs| BlockTitles::new(&runs, track, side, style.pen(), style));
        match labels_all.then(|| Labels::new(names, is_italic, track, side, style)).flatten() {
            Some(labels) if !marked.is_empty() => sides.frame.stack(side, labels.with_bold(marked)),
            None if !marked.is_empty() => {
                sides.frame.stack(side, Marks::new(marked, names, is_italic, track, side, style))
            }
            _ if let Some(titles) = of_runs => sides.frame.stack(side, titles.ruled()),
            _ if self.data.shows_bins && are_numbers => sides.frame.stack(side, Ticks::new(names, track, side, style)),
            Some(labels) => sides.frame.stack(side, labels),
            None if are_in_sequence(names) => sides.frame.stack(side, Ticks::new(names, track, side, style)),
            None => return self.tell_of_unlabelled_samples(sides, side),
        }

        // Bare numbers need their unit.
        if let Some(title) = self.data.axis_of_samples.as_deref().filter(|_| are_numbers) {
            sides.frame.stack(side, Heading::centred(title, style.pen(), length));
        }
    }

    /// The runs of neighbours that share a label within their block. It is None if each label stands alone.
    fn runs_of_one_label(&self, names: &[&str]) -> Option<Vec<Block>> {
        let mut runs: Vec<Block> = Vec::new();
        for (at, &name) in names.iter().enumerate() {
            let starts_a_block = self.data.sample_blocks.iter().any(|block| block.positions.start == at);
            match runs.last_mut().filter(|run| run.title == name && !starts_a_block) {
                Some(run) => run.positions.end = at + 1,
                None => runs.push(Block { title: name.to_owned(), positions: at..at + 1, parts: None }),
            }
        }
        // In a tree's order, a few like labels meet by chance.
        (4 * runs.len() <= 3 * names.len() && !self.data.is_square && !self.data.shows_bins).then_some(runs)
    }

    fn tell_of_unlabelled_samples(&self, sides: &mut Surrounded, side: Side) {
        let track = sides.frame.grid.along(side);
        let least_pitch = self.style.pen().sized(self.style.least_text_size).pitch();
        let lacking = (least_pitch + self.style.pixel() - track.pitch()) * track.items() as f64;
        let page = if side.is_beside_the_rows() { self.style.height } else { self.style.width };
        let size = ((page.most + lacking) / POINTS_PER_MM).ceil();

        let also_the_height = if self.data.is_square { format!(" `--height {size}`") } else { String::new() };
        let larger = flag(if side.is_beside_the_rows() { "height" } else { "width" }, size);
        let text = format!("the samples are too many to label; {larger}{also_the_height} has room for all");
        // The patients of a cohort are known by their bars, and nobody expects their names.
        if self.data.samples.len() > MOST_NAMED_CELLS
            && !self.data.bars.of_samples.is_empty()
            && self.options.sample_labels.is_none()
        {
            return sides.frame.remarks.messages.push(Message::note("samples-not-labelled", text));
        }
        sides.fall_short("samples-not-labelled", text);
    }
}

impl Surrounded<'_> {
    fn fall_short(&mut self, code: &str, text: String) {
        self.shortfalls += 1;
        self.frame.remarks.messages.push(Message::warning(code, text));
    }
}
