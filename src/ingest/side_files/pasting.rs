//! Cells that are pasted into the browser app's sample sheet.
//!
//! If they name their samples, they are read as the file of a sheet is. Only otherwise do they go by their places.

use serde::{Deserialize, Serialize};

use super::sample_sheet::read_sample_sheet;
use crate::error::{Error, Result};
use crate::ingest::table::{Grid, vocabulary};
use crate::ingest::{Delimiter, Source};
use crate::matrix::{Annotation, number_repeated_names};
use crate::message::{Message, Messages};
use crate::words::{count, excerpt, listed};

const SOURCE: &str = "the pasted cells";

#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct EditedSheet {
    samples: Vec<String>,
    columns: Vec<Column>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Column {
    name: String,
    values: Vec<String>,
}

/// A pasted column, with the text that it gives to each of some samples.
struct Pasted {
    heading: Option<String>,
    cells: Vec<(usize, String)>,
}

#[doc(hidden)]
impl EditedSheet {
    /// Pastes the text at this cell, and returns the messages that tell how it was read. `files` are those that the samples
    /// were read from, if each had its own.
    pub fn paste(&mut self, text: &str, row: usize, column: usize, files: &[String]) -> Result<Vec<Message>> {
        let source = Source::read(SOURCE, text.as_bytes())?;
        let mut messages = Messages::default();
        let lines = lines_of(&source.text(&mut messages)?)?;
        let pasted = match self.by_their_names(&source, &lines, files, &mut messages)? {
            Some(pasted) => pasted,
            None => self.by_their_places(lines, row, &mut messages)?,
        };

        let (mut names, columns_before) = (Vec::new(), self.columns.len());
        for (across, Pasted { heading, cells }) in pasted.into_iter().enumerate() {
            let at = match heading {
                Some(heading) => self.column_headed(heading),
                None if column + across < columns_before => column + across,
                None => self.column_headed(self.free_name()),
            };
            for (sample, text) in cells {
                self.columns[at].values[sample] = text;
            }
            names.push(excerpt(&self.columns[at].name));
        }
        messages.push(Message::note("columns-filled", format!("they went into {}", listed(&names))));
        Ok(messages.into())
    }

    /// It is None unless most of the lines name a sample.
    fn by_their_names(
        &self,
        source: &Source,
        lines: &[Vec<String>],
        files: &[String],
        messages: &mut Messages,
    ) -> Result<Option<Vec<Pasted>>> {
        // A number among the pasted cells is more likely a dose than the name of a sample.
        let have_numbers_for_names = self.samples.iter().any(|name| name.parse::<f64>().is_ok());
        let header = lines.first().filter(|cells| cells.len() > 1);
        let is_headed_so =
            header.is_some_and(|cells| vocabulary::names_samples(&cells[0]) && vocabulary::names_ids(&cells[0]));
        let lines_of_samples = lines.iter().filter(|cells| cells.len() > 1 && self.samples.contains(&cells[0])).count();
        let is_meant_so = is_headed_so || (2 * lines_of_samples > lines.len() && !have_numbers_for_names);

        let mut of_reading = Messages::default();
        let mut annotations = match read_sample_sheet(source, &self.samples, files, &mut of_reading) {
            Ok(annotations) => annotations,
            Err(error) => return if is_meant_so { Err(error) } else { Ok(None) },
        };
        let is_described = |&sample: &usize| annotations.iter().any(|column| !column.values[sample].is_empty());
        let described = Vec::from_iter((0..self.samples.len()).filter(is_described));
        let is_enough = match have_numbers_for_names {
            true => described.len() == self.samples.len(),
            false => 2 * described.len() >= lines.len().min(self.samples.len()),
        };
        if described.is_empty() || !(is_enough || is_meant_so) {
            return Ok(None);
        }

        let text = format!("{SOURCE} name {}, and were matched by those names", count(described.len(), "sample"));
        messages.push(Message::note("pasted-by-name", text));
        messages.extend(of_reading);
        number_repeated_names(&mut annotations);
        let was_pasted = |heading: &String| {
            lines.iter().flatten().any(|cell| !cell.is_empty() && heading.starts_with(cell.as_str()))
        };
        let is_made_up = |heading: &String| heading.starts_with("column ") && !was_pasted(heading);
        let pasted = annotations.into_iter().map(|Annotation { name, values, .. }| Pasted {
            heading: Some(name).filter(|name| !is_made_up(name)),
            cells: described.iter().map(|&sample| (sample, values[sample].clone())).collect(),
        });
        Ok(Some(pasted.collect()))
    }

    fn by_their_places(&self, mut lines: Vec<Vec<String>>, row: usize, messages: &mut Messages) -> Result<Vec<Pasted>> {
        let room = self.samples.len().saturating_sub(row);
        if let [only] = &lines[..]
            && only.len() > self.columns.len()
            && (room..=room + 1).contains(&only.len())
        {
            // One line with a cell for each sample was copied from above the columns of the table.
            lines = only.iter().map(|cell| vec![cell.clone()]).collect();
        }
        let header = self.starts_with_a_header(&lines, row).then(|| lines.remove(0));
        if lines.len() > room {
            let cause =
                format!("{SOURCE} have {}, but from here down there is room for {room}", count(lines.len(), "line"));
            return Err(Error::input(
                cause,
                "Paste them into the first row, or copy them with a column of the samples' names.",
            ));
        }

        let after_the_header = if header.is_some() { ", after their header," } else { "" };
        let first = excerpt(self.samples.get(row).map_or("", String::as_str));
        let text = format!(
            "{SOURCE}{after_the_header} were given to {} in turn, from {first} down",
            count(lines.len(), "sample")
        );
        messages.push(Message::note("pasted-by-place", text));

        let width = lines.iter().chain(&header).map(Vec::len).max().unwrap_or(0);
        let cell = |cells: &Vec<String>, across: usize| cells.get(across).cloned().unwrap_or_default();
        let mut headings = Vec::from_iter((0..width).map(|across| {
            Annotation::new(header.as_ref().map(|cells| cell(cells, across)).unwrap_or_default(), Vec::new())
        }));
        let is_headed = Vec::from_iter(headings.iter().map(|heading| !heading.name.is_empty()));
        number_repeated_names(&mut headings);
        let column = |(across, heading): (usize, Annotation)| Pasted {
            heading: is_headed[across].then_some(heading.name),
            cells: (row..).zip(lines.iter().map(|cells| cell(cells, across))).collect(),
        };
        Ok(headings.into_iter().enumerate().map(column).collect())
    }

    /// A heading never comes again in its column. It is a known word, or else the one line too many.
    fn starts_with_a_header(&self, lines: &[Vec<String>], row: usize) -> bool {
        let Some((first, others)) = lines.split_first().filter(|(_, others)| !others.is_empty()) else { return false };
        let comes_again = |(across, cell): (usize, &String)| others.iter().any(|cells| cells.get(across) == Some(cell));
        let is_known = |cell: &String| {
            let is_of_the_sheet = self.columns.iter().any(|column| column.name.eq_ignore_ascii_case(cell));
            is_of_the_sheet
                || (vocabulary::names_a_sample_property(cell) && !cell.contains(|letter: char| letter.is_ascii_digit()))
        };
        let has_one_line_too_many = row == 0 && others.len() == self.samples.len();
        let fills_the_column = row + lines.len() == self.samples.len();
        let has_a_word = first.iter().any(|cell| !cell.is_empty() && cell.parse::<f64>().is_err());
        let is_one = has_one_line_too_many || (first.iter().any(is_known) && (row == 0 || !fills_the_column));
        is_one && has_a_word && !first.iter().enumerate().any(comes_again)
    }

    /// The place of the column with this name. If there is none, an empty column takes the name, or else a new one.
    fn column_headed(&mut self, name: String) -> usize {
        if let Some(at) = self.columns.iter().position(|column| column.name.eq_ignore_ascii_case(&name)) {
            return at;
        }
        if let [only] = &mut self.columns[..]
            && only.values.iter().all(String::is_empty)
        {
            only.name = name;
            return 0;
        }
        self.columns.push(Column { name, values: vec![String::new(); self.samples.len()] });
        self.columns.len() - 1
    }

    fn free_name(&self) -> String {
        let mut names = (self.columns.len() + 1..).map(|number| format!("annotation {number}"));
        names.find(|name| self.columns.iter().all(|column| column.name != *name)).expect("the numbers have no end")
    }
}

/// The cells of each line. An empty line stays, since it stands for a sample without a text.
fn lines_of(text: &str) -> Result<Vec<Vec<String>>> {
    let grid = Grid::parse(text, Delimiter::Tab)?;
    let (mut lines, mut next_line) = (Vec::new(), 1);
    for row in grid.rows() {
        lines.resize(lines.len() + row.line.saturating_sub(next_line), Vec::new());
        lines.push(row.cells().map(str::to_owned).collect());
        next_line = row.line + 1 + row.cells().map(|cell| cell.matches('\n').count()).sum::<usize>();
    }
    Ok(lines)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The columns of a sheet of four samples after the paste, as in "condition=a,b,c,d".
    fn after_pasting(text: &str, row: usize) -> Result<Vec<String>> {
        let empty = Column { name: "condition".into(), values: vec![String::new(); 4] };
        let mut sheet =
            EditedSheet { samples: ["A1", "Bq", "Kz", "Pw"].map(String::from).into(), columns: vec![empty] };
        sheet.paste(text, row, 0, &[])?;
        Ok(sheet.columns.iter().map(|column| format!("{}={}", column.name, column.values.join(","))).collect())
    }

    #[test]
    fn a_header_names_its_column_and_moves_no_sample() {
        assert_eq!(after_pasting("condition\r\nWT\r\nWT\r\nKO\r\nKO\r\n", 0).unwrap(), ["condition=WT,WT,KO,KO"]);
        assert_eq!(after_pasting("strain\nWT\nWT\nKO\nKO", 0).unwrap(), ["strain=WT,WT,KO,KO"]);
        assert_eq!(after_pasting("Treatment\nmock\nheat", 0).unwrap(), ["Treatment=mock,heat,,"]);
        assert_eq!(
            after_pasting("treatment\ntreatment\nmock\nmock", 0).unwrap(),
            ["condition=treatment,treatment,mock,mock"]
        );
        assert_eq!(after_pasting("strain\tWT\tWT\tKO\tKO\n", 0).unwrap(), ["strain=WT,WT,KO,KO"]);
    }

    #[test]
    fn cells_that_name_their_samples_go_by_those_names_wherever_they_are_pasted() {
        assert_eq!(after_pasting("Pw\tKO\nA1\tWT\nKz\tKO\nBq\tWT\n", 2).unwrap(), ["condition=WT,WT,KO,KO"]);
        assert_eq!(after_pasting("sample,sex,age\nKz,f,3\nA1,m,4\n", 0).unwrap(), ["sex=m,,f,", "age=4,,3,"]);
        assert_eq!(
            after_pasting("sample\tBq\tA1\tKz\tPw\ndiet\tfat\tlean\tfat\tfat", 0).unwrap(),
            ["diet=lean,fat,fat,fat"]
        );
    }

    #[test]
    fn no_column_and_no_empty_cell_is_dropped() {
        assert_eq!(
            after_pasting("WT\tf\nWT\tm\nKO\tf\nKO\tm", 0).unwrap(),
            ["condition=WT,WT,KO,KO", "annotation 2=f,m,f,m"]
        );
        assert_eq!(after_pasting("group\tsex\na\tf\na\tm\nb\tf\nb\tm", 0).unwrap(), ["group=a,a,b,b", "sex=f,m,f,m"]);
        assert_eq!(after_pasting("WT\n\nKO\n", 1).unwrap(), ["condition=,WT,,KO"]);
    }

    #[test]
    fn what_does_not_fit_is_refused_whole() {
        for (text, row, cause) in [
            ("WT\nWT\nWT\nKO\nKO", 0, "5 lines"),
            ("WT\nWT\nKO\nKO", 1, "room for 3"),
            ("sample\tgroup\nM1\ta\nM2\ta\nM3\tb\nM4\tb", 0, "no sample listed here"),
            ("A1\tWT\nA1\tKO\nKz\tKO", 0, "described twice"),
        ] {
            let refusal = after_pasting(text, row).unwrap_err().to_string();
            assert!(refusal.contains(cause), "{refusal}");
        }
    }
}
