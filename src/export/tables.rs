//! Makes `order.tsv` and the tables of ordered values.

use std::fmt::Write;
use std::ops::Range;

use rayon::prelude::*;

use crate::error::Result;
use crate::evaluate::Fit;
use crate::look::FigureOptions;
use crate::ordered::OrderedMatrix;
use crate::prepare::Status;
use crate::words::tsv_line;

const ORDER_COLUMNS: [&str; 6] = ["position", "gene", "row", "distance_to_previous", "group", "status"];
/// By this mark Excel knows that a file is UTF-8.
const BYTE_ORDER_MARK: char = '\u{feff}';
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

/// Lists the ordered genes, and then those that were set aside.
pub(crate) fn order_tsv(ordered: &OrderedMatrix) -> String {
    let mut header = ORDER_COLUMNS.to_vec();
    if !ordered.modules.is_empty() {
        header.push("module");
    }
    if ordered.prepared.matrix().labels.is_some() {
        header.push("label");
    }
    if ordered.prepared.gene_split.is_some() {
        header.push("split");
    }

    if !ordered.modules.is_empty() {
        header.extend(["module_fit", "in_core"]);
    }

    let (mut text, fits) = (tsv_line(&header), ordered.fits());
    for (position, &row) in ordered.rows.iter().enumerate() {
        text += &order_line(ordered, row, Some(position), &fits);
    }
    for (row, &status) in ordered.prepared.statuses.iter().enumerate() {
        if status != Status::Ordered {
            text += &order_line(ordered, row, None, &fits);
        }
    }
    for (row, id, status) in ordered.prepared.dropped_genes() {
        let number = (row + 1).to_string();
        let cells = ["", id, &number, "", "", status.text()];
        text += &tsv_line(cells.into_iter().chain(std::iter::repeat("")).take(header.len()));
    }
    text
}

fn order_line(ordered: &OrderedMatrix, row: usize, position: Option<usize>, fits: &[Fit]) -> String {
    let matrix = ordered.prepared.matrix();
    let from_one = |index: Option<usize>| index.map(|index| (index + 1).to_string()).unwrap_or_default();
    let previous = position.and_then(|position| position.checked_sub(1));

    let mut cells = vec![
        from_one(position),
        matrix.gene_ids[row].clone(),
        from_one(Some(ordered.prepared.input_row(row))),
        previous.map(|previous| ordered.steps[previous].to_string()).unwrap_or_default(),
        matrix.groups.as_ref().map(|groups| groups.text(row)).unwrap_or_default(),
        ordered.prepared.statuses[row].text().to_owned(),
    ];
    if !ordered.modules.is_empty() {
        let module = position.map(|position| ordered.modules.partition_point(|module| module.end <= position));
        cells.push(from_one(module));
    }
    if let Some(labels) = &matrix.labels {
        cells.push(labels[row].clone());
    }
    if let Some(split) = &ordered.prepared.gene_split {
        cells.push(position.map(|_| split.title_of(row).to_owned()).unwrap_or_default());
    }
    if !fits.is_empty() {
        let fit = position.map(|position| fits[position]);
        cells.push(
            fit.and_then(|fit| fit.correlation).map(|correlation| format!("{correlation:.6}")).unwrap_or_default(),
        );
        cells.push(fit.map(|fit| fit.is_in_core.to_string()).unwrap_or_default());
    }
    tsv_line(cells)
}

/// The ordered matrix with ids and values only, so that any program loads it as a matrix.
pub(crate) fn matrix_tsv(ordered: &OrderedMatrix) -> String {
    matrix_tsv_under("gene", ordered)
}

/// The ordered matrix as a TSV, with this heading over the ids.
pub(crate) fn matrix_tsv_under(heading: &str, ordered: &OrderedMatrix) -> String {
    let ids = &ordered.prepared.matrix().gene_ids;
    let header = tsv_line([heading].into_iter().chain(ordered.sample_names()));
    header + &value_lines(ordered, '\t', |row| tsv_line([&ids[row]]))
}

/// The values that the heatmap's colours show, before the key clips them, under the figure's own labels.
pub(crate) fn drawn_tsv(ordered: &OrderedMatrix, options: &FigureOptions) -> Result<String> {
    let drawn = ordered.drawn_values(options)?;
    let line =
        |(row, label): (usize, &String)| line_of_values(tsv_line([label]), '\t', drawn.values.row(row).iter().copied());
    let lines: Vec<String> = drawn.row_labels.par_iter().enumerate().map(line).collect();
    Ok(tsv_line([drawn.rows_are].into_iter().chain(drawn.column_labels.iter().map(String::as_str))) + &lines.concat())
}

/// The ordered matrix for a spreadsheet, with the genes' annotation columns.
pub(crate) fn matrix_csv(ordered: &OrderedMatrix) -> String {
    let matrix = ordered.prepared.matrix();
    let mut header = vec!["gene"];
    header.extend(matrix.gene_annotations.iter().map(|annotation| annotation.name.as_str()));
    header.extend(ordered.sample_names());

    let start = |row: usize| {
        let mut cells = vec![matrix.gene_ids[row].as_str()];
        cells.extend(matrix.gene_annotations.iter().map(|annotation| annotation.values[row].as_str()));
        csv_line(&cells)
    };
    format!("{BYTE_ORDER_MARK}{}{}", csv_line(&header), value_lines(ordered, ',', start))
}

/// One line for each gene: what `start` gives for its row, followed by its values. A missing value is an empty cell.
pub(super) fn value_lines(ordered: &OrderedMatrix, delimiter: char, start: impl Fn(usize) -> String + Sync) -> String {
    let line = |&row: &usize| {
        let values = ordered.prepared.values_of(row);
        line_of_values(start(row), delimiter, ordered.columns.iter().map(|&column| values[column]))
    };
    ordered.rows.par_iter().map(line).collect::<Vec<String>>().concat()
}

/// Adds the values to a whole line.
fn line_of_values(mut line: String, delimiter: char, values: impl Iterator<Item = f64>) -> String {
    line.pop();
    for value in values {
        line.push(delimiter);
        if !value.is_nan() {
            push_number(&mut line, value);
        }
    }
    line + "\n"
}

/// Writes the number as `Display` does, but several times faster if it needs no exponent.
pub(super) fn push_number(line: &mut String, value: f64) {
    const WITHOUT_EXPONENT: Range<f64> = 1e-4..1e15;
    if value.to_bits() == 0 {
        line.push('0');
    } else if WITHOUT_EXPONENT.contains(&value.abs()) {
        let mut buffer = zmij::Buffer::new();
        let digits = buffer.format_finite(value);
        line.push_str(digits.strip_suffix(".0").unwrap_or(digits));
    } else {
        write!(line, "{value}").expect("a string takes any write");
    }
}

/// An apostrophe keeps a spreadsheet from running a text as a formula.
fn csv_line(cells: &[&str]) -> String {
    let guarded = |&cell: &&str| if cell.starts_with(FORMULA_STARTS) { format!("'{cell}") } else { cell.to_owned() };
    let mut writer = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
    writer.write_record(cells.iter().map(guarded)).expect("memory takes any write");
    String::from_utf8_lossy(&writer.into_inner().expect("memory takes any write")).into_owned()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn a_number_reads_back_exactly_and_is_as_short_as_display(digits in -1e3..1e3f64, exponent in -25..25, whole: bool) {
            let value = if whole { digits.round() } else { digits } * 10f64.powi(exponent);
            let mut text = String::new();
            super::push_number(&mut text, value);
            prop_assert_eq!((text.parse(), text.len()), (Ok(value), value.to_string().len()));
        }
    }
}
