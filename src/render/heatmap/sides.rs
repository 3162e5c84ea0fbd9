//! Which panels stand on each side of the cells, from the inside outwards.

use super::Heatmap;
use crate::matrix::Block;
use crate::render::bars::AnnotationBar;
use crate::render::frame::{Frame, Grid, Side};
use crate::render::panels::{
    Bar, BlockTitles, Heading, Labels, Links, Marks, ModuleProfiles, ModuleTerms, Ticks, TitlePlace, Tree, module_slots,
};
use crate::render::style::POINTS_PER_MM;
use crate::render::time::are_in_sequence;

const MOST_NAMED_CELLS: usize = 100;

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
        let has_widened = self.data.shows_cells && grid.columns.widen_small_blocks(1.4 * self.style.text_size);
        let mut sides = Surrounded { frame: Frame::new(grid, self.style), bars_to_explain: Vec::new(), shortfalls: 0 };
        sides
            .frame
            .remarks
            .caption
            .extend(has_widened.then(|| "Small groups of cells are drawn wider than their share.".to_owned()));
        self.fill_the_left(&mut sides);
        self.fill_the_top(&mut sides);
        self.label_genes(&mut sides);
        self.describe_modules(&mut sides);
        self.label_samples(&mut sides);
        sides
    }

    fn fill_the_left<'a>(&'a self, sides: &mut Surrounded<'a>) {
        let data = self.data;
        let own = data.bars.of_genes.iter().map(|bar| (bar, TitlePlace::After));
        let mirrored = data.bars.of_samples.iter().filter(|_| data.is_square).map(|bar| (bar, TitlePlace::Nowhere));
        self.stack_bars(&mut sides.frame, Side::Left, own.chain(mirrored));

        let numbered = |(positions, number): (_, &usize)| Block { title: number.to_string(), positions };
        let modules: Vec<Block> = data.modules.iter().cloned().zip(data.module_numbers).map(numbered).collect();
        self.number_modules(&mut sides.frame, &modules);

        if let Some(tree) = data.tree {
            sides.frame.stack(Side::Left, Tree::new(tree, &data.gene_blocks, Side::Left, self.style));
        }
        self.title_blocks(sides, Side::Left, &data.gene_blocks, &data.bars.of_genes);
    }

    fn fill_the_top<'a>(&'a self, sides: &mut Surrounded<'a>) {
        let data = self.data;
        // The panels of the modules have their headings in the corner on the right.
        let place = if self.describes_modules() { TitlePlace::Before } else { TitlePlace::After };
        self.stack_bars(&mut sides.frame, Side::Top, data.bars.of_samples.iter().map(|bar| (bar, place)));

        if let Some(tree) = data.sample_tree {
            sides.frame.stack(Side::Top, Tree::new(tree, &data.sample_blocks, Side::Top, self.style));
        }
        self.title_blocks(sides, Side::Top, &data.sample_blocks, &data.bars.of_samples);
    }

    /// The first bar lies outermost, so that they read from the top and from the left.
    fn stack_bars<'b>(
        &self,
        frame: &mut Frame,
        side: Side,
        bars: impl DoubleEndedIterator<Item = (&'b AnnotationBar, TitlePlace)>,
    ) {
        for (at, (bar, title_place)) in bars.rev().enumerate() {
            frame.stack(side, Bar::new(bar, frame.grid.along(side), title_place, at == 0, self.style));
        }
    }

    /// Numbers in sequence can be thinned out.
    fn number_modules<'a>(&'a self, frame: &mut Frame<'a>, modules: &[Block]) {
        let one_in = |every: usize| {
            let some: Vec<Block> = modules.iter().step_by(every).cloned().collect();
            BlockTitles::new(&some, &frame.grid.rows, Side::Left, self.style.pen(), self.style)
        };
        if let Some(numbers) = (1..=modules.len()).find_map(one_in) {
            frame.stack(Side::Left, numbers);
        }
    }

    fn title_blocks<'a>(&'a self, sides: &mut Surrounded<'a>, side: Side, blocks: &[Block], bars: &'a [AnnotationBar]) {
        let titles = BlockTitles::new(blocks, sides.frame.grid.along(side), side, self.style.pen().bold(), self.style);
        sides.bars_to_explain.extend(bars.iter().filter(|bar| titles.is_none() || !bar.is_named_by(blocks)));

        match titles {
            Some(titles) => sides.frame.stack(side, titles),
            None => {
                let flag = if side.is_beside_the_rows() { "--height" } else { "--width" };
                sides.fall_short(format!("the titles of {} blocks do not fit; raise {flag}", blocks.len()));
            }
        }
    }

    fn label_genes<'a>(&'a self, sides: &mut Surrounded<'a>) {
        let (data, rows, is_italic) = (self.data, &sides.frame.grid.rows, self.options.italic_genes);
        if !data.marks.is_empty() {
            sides.frame.stack(Side::Right, Marks::new(&data.marks, &data.labels, is_italic, rows, self.style));
        } else if !self.options.no_gene_labels {
            match Labels::new(&data.labels, is_italic, rows, Side::Right, self.style) {
                Some(labels) => sides.frame.stack(Side::Right, labels),
                None if self.options.gene_labels => {
                    sides.fall_short("the genes' labels do not fit; raise --height, or leave it out".to_owned());
                }
                None => sides.frame.remarks.caption.push("The rows are too many to label.".to_owned()),
            }
        }
    }

    pub(super) fn describes_modules(&self) -> bool {
        self.profiles.is_some() || self.data.terms.is_some()
    }

    /// The height that a module's profile and terms would like.
    pub(super) fn slot_height(&self) -> f64 {
        let for_the_profile = if self.profiles.is_some() { ModuleProfiles::HEIGHT * self.style.text_size } else { 0.0 };
        let most_terms = self.data.terms.iter().flatten().map(Vec::len).max().unwrap_or(0);
        let lines = most_terms.min(self.options.module_terms.unwrap_or(0)).max(1);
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
            let remedy = "raise --height, or cut fewer --modules";
            return sides.fall_short(format!("{} modules leave no room to describe each; {remedy}", modules.len()));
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
        if self.options.no_sample_labels || has_useless_names {
            return;
        }

        let (names, style, columns) = (&self.data.samples, self.style, &sides.frame.grid.columns);
        let length = columns.length();
        let is_italic = self.options.italic_genes && self.data.is_square;
        let are_numbers = names.iter().all(|name| name.parse::<f64>().is_ok());
        match Labels::new(names, is_italic, columns, Side::Bottom, style) {
            _ if self.data.binned_along.is_some() && are_numbers => {
                sides.frame.stack(Side::Bottom, Ticks::new(names, columns, style))
            }
            Some(labels) => sides.frame.stack(Side::Bottom, labels),
            None if are_in_sequence(names) => sides.frame.stack(Side::Bottom, Ticks::new(names, columns, style)),
            None => return self.tell_of_unlabelled_samples(sides),
        }

        // Bare numbers need their unit.
        if let Some(title) = self.options.sample_labels.as_deref().or(self.data.binned_along).filter(|_| are_numbers) {
            sides.frame.stack(Side::Bottom, Heading::centred(title, style.pen(), length));
        }
    }

    fn tell_of_unlabelled_samples(&self, sides: &mut Surrounded) {
        let columns = &sides.frame.grid.columns;
        let least_pitch = self.style.pen().sized(self.style.least_text_size).pitch();
        let lacking = (least_pitch + self.style.pixel() - columns.pitch()) * columns.items() as f64;
        let width = ((self.style.width.most + lacking) / POINTS_PER_MM).ceil();

        sides.frame.remarks.caption.push("The columns are too many to label.".to_owned());
        let flags =
            if self.data.is_square { format!("--width {width} --height {width}") } else { format!("--width {width}") };
        sides.fall_short(format!("the samples are too many to label; {flags} has room for all"));
    }
}

impl Surrounded<'_> {
    fn fall_short(&mut self, warning: String) {
        self.shortfalls += 1;
        self.frame.remarks.warnings.push(warning);
    }
}
