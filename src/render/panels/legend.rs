//! The colour key and the legends of the bars.

use crate::look::colours::{MISSING, Rgb};
use crate::prepare::PanelKind;
use crate::render::Style;
use crate::render::bars::{AnnotationBar, Paint};
use crate::render::beside::Beside;
use crate::render::dots::Dots;
use crate::render::drawing::{Anchor, Drawing, Stroke};
use crate::render::frame::{Area, Frame, Panel, Size};
use crate::render::geometry::{Point, Rect, point};
use crate::render::key::ColourKey;
use crate::render::names::{distinct_and_short, on_lines};
use crate::words::listed;

/// Below the figure, a legend has at least this many entries in a column before it starts another.
const ENTRIES_BELOW: usize = 3;
const MOST_COLUMNS_BELOW: usize = 3;
/// The longest name, as a multiple of the text size.
const LONGEST_NAME: f64 = 18.0;
const MOST_LINES_OF_A_NAME: usize = 3;
const TITLE_WIDTH: f64 = 9.0;

/// All that needs explaining.
pub(in crate::render) struct Legends<'a> {
    pub key_title: &'a str,
    pub key: &'a ColourKey,
    pub beside: &'a [Beside],
    pub bars: Vec<&'a AnnotationBar>,
    /// The dots of a dot plot, with the side of the cell that each lies in.
    pub dots: Option<(&'a Dots, f64)>,
}

impl Legends<'_> {
    pub fn of_one_bar(bar: &AnnotationBar, style: &Style) -> Drawing {
        match &bar.paint {
            Paint::Gradient(key, _) => Self::of_one_key(bar.title(), key, style),
            Paint::Classes(colours) => swatches(bar.title(), &colours.legend, None, style),
        }
    }

    pub fn of_one_key(title: &str, key: &ColourKey, style: &Style) -> Drawing {
        colour_key(title, key, false, style)
    }

    /// Sets the legends in rows that are no wider than `room`.
    pub fn in_rows(&self, room: f64, style: &Style) -> Drawing {
        Drawing::flow(&self.blocks(Some(room), style), room, 1.5 * style.text_size, style)
    }

    /// Sets the legends one under the other, in as many columns as `room` makes necessary.
    fn in_columns(&self, room: f64, style: &Style) -> Drawing {
        let (mut whole, mut corner) = (Drawing::default(), Point::default());
        for block in self.blocks(None, style) {
            if corner.y > 0.0 && corner.y + block.height > room {
                corner = point(whole.width + style.text_size, 0.0);
            }
            whole.place(&block, corner, style);
            corner.y += block.height + style.text_size;
        }
        whole
    }

    /// A drawing for each legend. If a `width` is given, each lies flat within it.
    fn blocks(&self, width: Option<f64>, style: &Style) -> Vec<Drawing> {
        let mut blocks = vec![colour_key(self.key_title, self.key, width.is_some(), style)];
        if let Some((dots, side)) = self.dots {
            let mut block = titled(&dots.key_title(), TITLE_WIDTH * style.text_size, style);
            Dots::add_key(&mut block, side, width.is_some(), style.pen());
            blocks.push(block);
        }
        for panel in self.beside.iter().filter(|panel| panel.kind != PanelKind::Lists) {
            blocks.push(colour_key(&panel.unit.replace(" + ", "\u{a0}+\u{a0}"), &panel.key, width.is_some(), style));
        }
        for bars in with_the_same_levels(&self.bars) {
            let title = listed(&Vec::from_iter(bars.iter().map(|bar| bar.title().to_owned())));
            let fullest =
                bars.iter().rev().map(|bar| entries_of(bar)).max_by_key(|entries| entries.len()).unwrap_or_default();
            match &bars[0].paint {
                Paint::Gradient(key, _) => blocks.push(colour_key(&title, key, width.is_some(), style)),
                Paint::Classes(_) if fullest.is_empty() => {}
                Paint::Classes(_) => blocks.push(swatches(&title, fullest, width, style)),
            }
        }
        blocks
    }
}

fn entries_of(bar: &AnnotationBar) -> &[(String, Rgb)] {
    if let Paint::Classes(colours) = &bar.paint { &colours.legend } else { &[] }
}

/// The bars in groups that one legend can explain, since each has the entries of the fullest or some of them.
fn with_the_same_levels<'a>(bars: &[&'a AnnotationBar]) -> Vec<Vec<&'a AnnotationBar>> {
    let is_within = |one: &AnnotationBar, other: &AnnotationBar| {
        !entries_of(one).is_empty() && entries_of(one).iter().all(|entry| entries_of(other).contains(entry))
    };
    let mut groups: Vec<Vec<&AnnotationBar>> = Vec::new();
    for &bar in bars {
        let takes_it = |group: &&mut Vec<&AnnotationBar>| {
            group.iter().any(|other| is_within(bar, other)) || group.iter().all(|other| is_within(other, bar))
        };
        match groups.iter_mut().find(takes_it) {
            Some(group) => group.push(bar),
            None => groups.push(vec![bar]),
        }
    }
    groups
}

pub(in crate::render) struct Legend {
    content: Drawing,
    /// Where the legend starts, measured from the first row or column.
    start: f64,
    size: Size,
}

impl Legend {
    /// A legend beside the cells. It starts level with them, or higher if it would otherwise run past the frame.
    pub fn beside(legends: &Legends, frame: &Frame, style: &Style) -> Self {
        let content = legends.in_columns(frame.height().max(0.5 * style.height.most), style);
        let rows = frame.grid.rows.length();
        let start = (rows + frame.margins.bottom - content.height).clamp(-frame.margins.top, 0.0);
        let size = Size {
            thickness: content.width,
            gap: 3.0 * style.gap(),
            before: -start,
            after: start + content.height - rows,
        };
        Self { content, start, size }
    }

    /// A legend below the cells, at most `room` wide. It starts under the cells, unless it would then run past the
    /// frame.
    pub fn below(legends: &Legends, frame: &Frame, room: f64, style: &Style) -> Self {
        let content = legends.in_rows(room, style);
        let columns = frame.grid.columns.length();
        let start = (columns + frame.margins.right - content.width).clamp(-frame.margins.left, 0.0);
        let after = start + content.width - columns;
        let size = Size { thickness: content.height, gap: 2.5 * style.gap(), before: -start, after };
        Self { content, start, size }
    }
}

impl Panel for Legend {
    fn name(&self) -> &'static str {
        "legend"
    }

    fn size(&self) -> Size {
        self.size
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        drawing.place(&self.content, area.at(self.start, 0.0), area.style);
    }
}

fn titled(title: &str, room: f64, style: &Style) -> Drawing {
    let pen = style.pen().bold();
    let room = pen.widest(title.split(' ')).clamp(room, room.max(LONGEST_NAME * pen.size));
    // A legend that many bars share names them all.
    let most_lines = 4 + title.matches(", ").count();

    let mut block = Drawing::default();
    block.add_lines(&pen.wrapped_within(title, room, most_lines), pen);
    block.height += 0.15 * pen.size;
    block
}

fn swatches(title: &str, entries: &[(String, Rgb)], width: Option<f64>, style: &Style) -> Drawing {
    let pen = style.pen();
    let room = (0.4 * style.width.most - 3.0 * pen.size).clamp(3.0 * pen.size, LONGEST_NAME * pen.size);
    let names = Vec::from_iter(entries.iter().map(|(name, _)| name.as_str()));
    let cut = || distinct_and_short(&names, room, pen).into_iter().map(|text| vec![text]).collect();
    let names: Vec<Vec<String>> = on_lines(&names, room, MOST_LINES_OF_A_NAME, pen).unwrap_or_else(cut);

    let columns = width.map_or(1, |width| (width / (pen.widest(names.iter().flatten()) + 2.5 * pen.size)) as usize);
    let in_a_column = entries.len().div_ceil(columns.clamp(1, MOST_COLUMNS_BELOW)).max(ENTRIES_BELOW);

    let mut block = titled(title, TITLE_WIDTH * pen.size, style);
    let mut corner = point(0.0, block.height);
    for (names, entries) in names.chunks(in_a_column).zip(entries.chunks(in_a_column)) {
        let mut column = Drawing::default();
        for (lines, &(_, colour)) in names.iter().zip(entries) {
            column.add_swatch(lines.first().map_or("", String::as_str), colour, pen);
            for line in lines.iter().skip(1) {
                column.height -= pen.line_height() - pen.pitch();
                column.add_legend_entry(line, pen, |_, _| {});
            }
        }
        block.place(&column, corner, style);
        corner.x += column.width + pen.size;
    }
    block
}

fn colour_key(title: &str, key: &ColourKey, lies_flat: bool, style: &Style) -> Drawing {
    let size = style.text_size;
    let title_width = if lies_flat { (0.5 * style.width.most).min(17.0 * size) } else { TITLE_WIDTH * size };
    let mut block = titled(title, title_width, style);
    if lies_flat {
        add_flat_ramp(&mut block, key, style);
    } else {
        add_upright_ramp(&mut block, key, style);
    }

    if key.has_missing {
        block.add_swatch("missing", MISSING, style.pen());
    }
    block
}

fn add_flat_ramp(block: &mut Drawing, key: &ColourKey, style: &Style) {
    let (pen, size, labels) = (style.pen(), style.text_size, key.labels());
    let width = style.snap((3.0 * pen.widest(&labels) + size).max(8.0 * size));
    let ramp = Rect { left: 0.0, top: style.snap(block.height), width, height: style.snap(size) };
    block.gradient(ramp, &key.map);
    block.outline(ramp, Stroke::THIN);

    for (stop, (label, anchor)) in labels.iter().zip([Anchor::Start, Anchor::Middle, Anchor::End]).enumerate() {
        let x = width * stop as f64 / 2.0;
        block.lines([[point(x, ramp.bottom()), point(x, ramp.bottom() + 0.25 * size)]], Stroke::THIN);
        block.text(label, point(x, ramp.bottom() + size), pen, anchor);
    }
    (block.width, block.height) = (block.width.max(width), ramp.bottom() + 1.7 * size);
}

fn add_upright_ramp(block: &mut Drawing, key: &ColourKey, style: &Style) {
    let (pen, size, labels) = (style.pen(), style.text_size, key.labels());
    let top = style.snap(block.height + 0.4 * size);
    let ramp = Rect { left: 0.0, top, width: style.snap(size), height: style.snap(5.5 * size) };
    block.gradient(ramp, &key.map);
    block.outline(ramp, Stroke::THIN);

    for (stop, label) in labels.iter().rev().enumerate() {
        let y = top + ramp.height * stop as f64 / 2.0;
        block.lines([[point(ramp.right(), y), point(ramp.right() + 0.25 * size, y)]], Stroke::THIN);
        block.text(label, point(1.45 * size, y), pen, Anchor::Start);
    }
    (block.width, block.height) = (block.width.max(1.45 * size + pen.widest(&labels)), ramp.bottom() + 0.9 * size);
}
