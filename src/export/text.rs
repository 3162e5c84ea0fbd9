//! Tables of text for a terminal and for Markdown.

use crate::words::{harmless, harmless_lines};

/// Escapes one line so that Markdown shows it as it is.
fn markdown_text(text: &str) -> String {
    let mut escaped = String::new();
    for letter in harmless(text).chars() {
        match letter {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' => escaped.extend(['\\', letter]),
            _ => escaped.push(letter),
        }
    }
    escaped
}

/// A Markdown code block, with fences that nothing in the text can close.
pub(crate) fn markdown_code(language: &str, text: &str) -> String {
    let text = harmless_lines(text.trim_end());
    let longest_run = text.split(|letter| letter != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat((longest_run + 1).max(3));
    format!("{fence}{language}\n{text}\n{fence}\n\n")
}

/// A header and rows; the first column names the row, and the others hold figures.
pub(crate) struct TextTable(pub Vec<Vec<String>>);

impl TextTable {
    pub fn aligned(&self) -> String {
        let width_of = |column: usize| self.0.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.0[0].len()).map(width_of).collect();

        let mut text = String::new();
        for row in &self.0 {
            let mut line = format!("{:<1$}", row[0], widths[0]);
            for (cell, width) in row.iter().zip(&widths).skip(1) {
                line += &format!("  {cell:>width$}");
            }
            text += line.trim_end();
            text.push('\n');
        }
        text
    }

    pub fn markdown(&self) -> String {
        let line = |row: &Vec<String>| {
            format!("| {} |\n", row.iter().map(|cell| markdown_text(cell)).collect::<Vec<_>>().join(" | "))
        };
        let rule = format!("| --- |{}\n", " ---: |".repeat(self.0[0].len() - 1));
        [line(&self.0[0]), rule].into_iter().chain(self.0[1..].iter().map(line)).collect()
    }
}
