//! Rows of text as TSV, for a terminal, and as Markdown.

/// Cells go out as they are. Only one that a reader would split or unquote is put in quotes.
pub(crate) fn tsv_line<S: AsRef<str>>(cells: impl IntoIterator<Item = S>) -> String {
    let cell = |cell: S| match cell.as_ref() {
        text if text.starts_with('"') || text.contains(['\t', '\n']) => format!("\"{}\"", text.replace('"', "\"\"")),
        text => text.to_owned(),
    };
    cells.into_iter().map(cell).collect::<Vec<_>>().join("\t") + "\n"
}

/// A header and rows; the first column names the row, and the others hold figures.
pub(crate) struct TextTable(pub Vec<Vec<String>>);

impl TextTable {
    pub fn aligned(&self) -> String {
        let width = |column: usize| self.0.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let cell = |(column, text): (usize, &String)| {
            if column == 0 { format!("{text:<0$}", width(0)) } else { format!("{text:>0$}", width(column)) }
        };
        self.0
            .iter()
            .map(|row| row.iter().enumerate().map(cell).collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n")
            .collect()
    }

    pub fn markdown(&self) -> String {
        let line = |row: &Vec<String>| {
            format!("| {} |\n", row.iter().map(|cell| cell.replace('|', "\\|")).collect::<Vec<_>>().join(" | "))
        };
        let rule = format!("| --- |{}\n", " ---: |".repeat(self.0[0].len() - 1));
        [line(&self.0[0]), rule].into_iter().chain(self.0[1..].iter().map(line)).collect()
    }
}
