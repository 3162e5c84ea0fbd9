//! The groups that each module is enriched in, with their adjusted p-values.

use std::ops::Range;

use crate::evaluate::Enrichment;
use crate::matrix::readable_names;
use crate::message::Message;
use crate::render::Style;
use crate::render::drawing::{Anchor, Drawing};
use crate::render::frame::{Area, Panel, Remarks, Size};
use crate::render::geometry::{longest, point};
use crate::render::numbers::typeset;
use crate::render::pen::Pen;

const HEADINGS: [&str; 2] = ["Enriched in", "Adj. P"];
const NO_TERM: &str = "none";
/// The longest name, as a multiple of the text size.
const LONGEST_NAME: f64 = 30.0;

pub(in crate::render) struct ModuleTerms {
    /// The table of each module, and where its top lies.
    tables: Vec<(Drawing, f64)>,
    size: Size,
    remarks: Remarks,
}

impl ModuleTerms {
    /// `enriched` holds each module's groups, strongest first.
    pub fn new(enriched: &[Vec<Enrichment>], most: usize, slots: &[Range<f64>], style: &Style) -> Self {
        let height = slots[0].end - slots[0].start;
        let wanted = enriched.iter().map(Vec::len).max().unwrap_or(0).clamp(1, most);
        let pen = style.pen_for_pitch(height / wanted as f64 / 1.2).unwrap_or(style.pen().sized(style.least_text_size));
        let lines = ((height / pen.line_height() + 1e-6) as usize).clamp(1, wanted);

        let room = room_for_a_term(pen, style);
        let rows = rows_of(enriched, lines, (height / pen.line_height() + 1e-6) as usize, room, pen);
        let names_width = pen.widest(rows.iter().flatten().flat_map(|row| &row.lines));
        let second_column = names_width.max(style.pen().bold().width(HEADINGS[0])) + 0.8 * pen.size;

        let head = headings(second_column, style.pen().bold());
        let before = head.height - slots[0].start;
        let mut tables = vec![(head, -before)];
        for (rows, slot) in rows.iter().zip(slots) {
            let table = table(rows, second_column, pen, style);
            let top = slot.start.midpoint(slot.end) - (table.height - 0.3 * pen.size) / 2.0;
            tables.push((table, top));
        }

        let thickness = longest(tables.iter().map(|(table, _)| table.width));
        let size = Size { thickness, gap: 1.5 * style.gap(), before, after: 0.0 };
        Self { tables, size, remarks: remarks(lines, wanted) }
    }
}

/// A group's name on one line or more, and its adjusted P value.
struct Row {
    lines: Vec<String>,
    p_value: f64,
}

/// The first `terms` groups of each module. Long names are wrapped for as long as the module has lines left.
fn rows_of(enriched: &[Vec<Enrichment>], terms: usize, lines: usize, room: f64, pen: Pen) -> Vec<Vec<Row>> {
    let shown = enriched.iter().flat_map(|groups| groups.iter().take(terms));
    let mut names = readable_names(&Vec::from_iter(shown.map(|term| &term.group))).into_iter();

    let mut modules = Vec::new();
    for groups in enriched {
        let mut spare_lines = lines.saturating_sub(terms.min(groups.len()));
        let mut rows = Vec::new();
        for (term, name) in groups.iter().take(terms).zip(&mut names) {
            let lines = pen.wrapped_within(&name, room, 1 + spare_lines);
            spare_lines -= lines.len().saturating_sub(1);
            rows.push(Row { lines, p_value: term.adjusted_p_value });
        }
        modules.push(rows);
    }
    modules
}

/// How many lines the names of these groups would like.
pub(in crate::render) fn lines_of_terms(groups: &[Enrichment], style: &Style) -> usize {
    let names = readable_names(&Vec::from_iter(groups.iter().map(|term| &term.group)));
    names.iter().map(|name| style.pen().wrapped(name, room_for_a_term(style.pen(), style)).len()).sum()
}

fn room_for_a_term(pen: Pen, style: &Style) -> f64 {
    style.room_of_names.sqrt() * (LONGEST_NAME * pen.size).min(0.3 * style.width.most)
}

fn headings(second_column: f64, pen: Pen) -> Drawing {
    let mut head = Drawing::default();
    head.text(HEADINGS[0], point(0.0, 0.5 * pen.size), pen, Anchor::Start);
    head.text(HEADINGS[1], point(second_column, 0.5 * pen.size), pen, Anchor::Start);
    (head.width, head.height) = (second_column + pen.width(HEADINGS[1]), 1.2 * pen.line_height());
    head
}

fn table(terms: &[Row], second_column: f64, pen: Pen, style: &Style) -> Drawing {
    let mut table = Drawing::default();
    if terms.is_empty() {
        table.add_lines(&[NO_TERM.to_owned()], Pen { colour: [0x70; 3], ..pen });
    }
    for term in terms {
        let y = table.height + 0.5 * pen.size;
        table.add_lines(&term.lines, pen);

        let (base, exponent) = p_value_text(term.p_value);
        let end = second_column + pen.width(&base) + 0.1 * pen.size;
        table.text(&base, point(second_column, y), pen, Anchor::Start);
        let raised = pen.sized((0.72 * pen.size).max(style.least_text_size));
        if !exponent.is_empty() {
            table.text(&exponent, point(end, y - 0.3 * pen.size), raised, Anchor::Start);
        }
        table.width = table.width.max(end + raised.width(&exponent));
    }
    table
}

/// The text on the line, and the exponent if it needs one.
fn p_value_text(p_value: f64) -> (String, String) {
    if p_value >= 0.001 {
        return (format!("{p_value:.3}"), String::new());
    }
    if p_value < 1e-300 {
        return ("<\u{a0}10".to_owned(), typeset("-300"));
    }
    let text = format!("{p_value:.0e}");
    let (digit, exponent) = text.split_once('e').unwrap_or_default();
    (format!("{digit}×10"), typeset(exponent))
}

fn remarks(lines: usize, wanted: usize) -> Remarks {
    let groups = if lines == 1 { "the group".to_owned() } else { format!("up to {lines} groups") };
    let mut remarks = Remarks::of_caption(Some(format!(
        "Beside each module: {groups} that it is most enriched in and whose genes spread over it, at a false discovery rate of 5% \
         (hypergeometric test among the drawn genes that have a group, with P adjusted by Benjamini and Hochberg's method)."
    )));
    if lines < wanted {
        let text = format!("only {lines} of each module's terms fit; raise `--height`, or cut fewer `--modules`");
        remarks.messages.push(Message::warning("terms-do-not-fit", text));
    }
    remarks
}

impl Panel for ModuleTerms {
    fn name(&self) -> &'static str {
        "terms"
    }

    fn size(&self) -> Size {
        self.size
    }

    fn draw(&self, drawing: &mut Drawing, area: &Area) {
        for (table, top) in &self.tables {
            drawing.place(table, area.at(*top, 0.0), area.style);
        }
    }

    fn remarks(&self) -> Remarks {
        self.remarks.clone()
    }
}
