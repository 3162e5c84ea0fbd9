//! Makes `test.tsv`.

use super::tables::push_number;
use crate::differential::DifferentialTest;
use crate::words::tsv_line;

pub(crate) const TEST_TABLE: &str = "test.tsv";

impl DifferentialTest {
    /// The results as the text of `test.tsv`, with a line for each tested gene. A value that a gene lacks is empty.
    pub fn to_tsv(&self) -> String {
        let mut columns =
            vec![("p_value".to_owned(), &self.p_values[..]), ("adjusted_p".to_owned(), &self.adjusted_p[..])];
        columns.extend(self.further_columns());

        let mut text = tsv_line(["gene"].into_iter().chain(columns.iter().map(|(name, _)| name.as_str())));
        let mut digits = zmij::Buffer::new();
        for (gene, id) in self.gene_ids.iter().enumerate() {
            text += &tsv_line([id]);
            text.pop();
            for value in columns.iter().map(|(_, values)| values[gene]) {
                text.push('\t');
                // A tiny P value is written with an exponent, and not with hundreds of zeros.
                match value.abs() {
                    size if size > 0.0 && size < 1e-4 => text += digits.format_finite(value),
                    size if size.is_finite() => push_number(&mut text, value),
                    _ => {}
                }
            }
            text.push('\n');
        }
        text
    }
}
