//! Gives each sheet of a workbook one role: the matrix, the tab that describes its samples, or something else.

use std::collections::HashSet;

use crate::error::{Error, Result};
use crate::ingest::table::{self, Glance, Grid, Request, Row, vocabulary};
use crate::matrix::{ColumnRole, Matrix};
use crate::message::Messages;

/// A sheet of numbers with more columns than this holds measurements, whatever its rows are.
const WIDEST_TAB_OF_NUMBERS: usize = 20;
/// A narrower one describes the samples of a matrix only if that has this many times as many numbers.
const TIMES_AS_LARGE: usize = 3;
const ROWS_ABOVE_A_TABLE: usize = 100;

/// A sheet's cells, with what was noticed in reading them.
pub(super) struct Sheet {
    pub name: String,
    pub grid: Grid,
    pub messages: Messages,
}

/// The outcome of reading a sheet as the matrix.
pub(super) struct Attempt {
    pub name: String,
    pub matrix: Result<Matrix>,
    pub messages: Messages,
    /// How many numbers the sheet has. It is 0 if it is mostly text.
    numbers: usize,
}

/// A sheet that lists things with their properties, and so may describe the samples.
struct Tab {
    name: String,
    /// The different texts in each column.
    columns: Vec<HashSet<String>>,
    rows: usize,
    /// It is 0 if the sheet is mostly text.
    numbers: usize,
}

pub(super) struct Roles {
    pub chosen: Attempt,
    pub tab_of_samples: Option<String>,
    /// Whether another sheet could have been meant.
    pub has_a_rival: bool,
    /// The sheets of numbers that were passed over for a fault.
    pub unreadable: Vec<(String, Error)>,
}

impl Roles {
    /// There is at least one sheet. If `is_stated`, the user has chosen the first.
    pub fn of(mut sheets: Vec<Sheet>, is_stated: bool, format: &'static str, request: Request) -> Self {
        // A qPCR machine puts its results after several sheets of raw signals.
        if !is_stated && sheets.iter().any(|sheet| lists_wells(&sheet.grid) && table::has_known_headings(&sheet.grid)) {
            sheets.retain(|sheet| !lists_wells(&sheet.grid) || table::has_known_headings(&sheet.grid));
        }
        let tabs = Vec::from_iter(sheets.iter().filter_map(Tab::of).filter(|_| sheets.len() > 1));

        // A tab that is headed as a list of samples also shows which side of the matrix they are on.
        let mut side_names = request.side_names.clone();
        let is_plain_tab = |sheet: &&Sheet| {
            tabs.iter().any(|tab| tab.name == sheet.name && tab.numbers == 0) && lists_samples(&sheet.grid)
        };
        for sheet in sheets
            .iter()
            .skip(usize::from(is_stated))
            .filter(is_plain_tab)
            .filter(|_| !request.side_names.has_a_sample_sheet())
        {
            side_names.add_sample_sheet(&sheet.grid);
        }
        sheets.truncate(if is_stated { 1 } else { sheets.len() });
        let request = Request { side_names: &side_names, ..request };
        let mut attempts = Vec::from_iter(sheets.into_iter().map(|sheet| Attempt::at(sheet, format, request)));

        let tab_for = |attempt: &Attempt| {
            tabs.iter().find(|tab| tab.describes_the_samples_of(attempt)).map(|tab| tab.name.clone())
        };
        let serving = Vec::from_iter(attempts.iter().filter(|one| one.gives_a_matrix()).filter_map(tab_for));
        if attempts.iter().any(|one| one.gives_a_matrix() && !serving.contains(&one.name)) {
            attempts.retain(|one| !serving.contains(&one.name));
        }

        let at = place_of_the_matrix(&attempts);
        let later = attempts.split_off(at + 1);
        let chosen = attempts.pop().expect("there is a sheet");
        let faulty =
            attempts.into_iter().filter(Attempt::has_a_fault).filter_map(|one| Some((one.name, one.matrix.err()?)));
        Self {
            tab_of_samples: tab_for(&chosen),
            has_a_rival: later.iter().any(|other| other.could_be_meant_in_place_of(&chosen)),
            unreadable: faulty.collect(),
            chosen,
        }
    }
}

/// The first sheet that gives a matrix. But a larger one before it does not give way for having a fault, and then its
/// error is reported.
fn place_of_the_matrix(attempts: &[Attempt]) -> usize {
    let first_that = |test: &dyn Fn(&Attempt) -> bool| attempts.iter().position(test);
    match first_that(&Attempt::gives_a_matrix) {
        Some(sound) => first_that(&|one| one.has_a_fault() && one.numbers > attempts[sound].numbers)
            .map_or(sound, |faulty| faulty.min(sound)),
        None => first_that(&Attempt::has_a_fault).or(first_that(&|one| one.numbers > 0)).unwrap_or(0),
    }
}

impl Attempt {
    fn at(sheet: Sheet, format: &'static str, request: Request) -> Self {
        let Sheet { name, grid, mut messages } = sheet;
        Self { name, numbers: numbers_in(&grid), matrix: table::read(grid, format, request, &mut messages), messages }
    }

    fn gives_a_matrix(&self) -> bool {
        let has_rows_and_columns = |matrix: &Matrix| matrix.gene_ids.len() > 1 && matrix.sample_names.len() > 1;
        self.matrix.as_ref().is_ok_and(|matrix| {
            has_rows_and_columns(matrix) && (self.numbers > 0 || matrix.origin.known_format.is_some())
        })
    }

    /// A sound table of statistics or annotations has no fault.
    fn has_a_fault(&self) -> bool {
        self.numbers > 0 && self.matrix.as_ref().is_err_and(|error| !error.is_of_another_kind_of_table())
    }

    /// A sheet that only repeats the columns which describe the chosen genes is no rival.
    fn could_be_meant_in_place_of(&self, chosen: &Self) -> bool {
        let is_large = 2 * self.numbers >= chosen.numbers;
        let (Ok(own), Ok(chosen)) = (&self.matrix, &chosen.matrix) else { return self.has_a_fault() && is_large };
        let describes_genes = |name: &String| {
            chosen.origin.columns.iter().any(|column| column.role != ColumnRole::Sample && column.name == *name)
        };
        self.gives_a_matrix() && !own.sample_names.iter().all(describes_genes)
    }
}

impl Tab {
    fn of(sheet: &Sheet) -> Option<Self> {
        const MOST_ROWS: usize = 5000;
        let rows = sheet.grid.rows();
        let glance = Glance::at(&rows);
        if glance.widest < 2
            || rows.len() > MOST_ROWS
            || (glance.is_mostly_numbers && glance.widest > WIDEST_TAB_OF_NUMBERS)
        {
            return None;
        }
        let texts_in = |column: usize| rows.iter().map(|row| row.cell(column).to_owned()).collect();
        let numbers = if glance.is_mostly_numbers { numbers_in(&sheet.grid) } else { 0 };
        Some(Self {
            name: sheet.name.clone(),
            columns: (0..glance.widest).map(texts_in).collect(),
            rows: rows.len(),
            numbers,
        })
    }

    /// Whether a column names most of the samples, each on one line, and the tab has none of the genes' values.
    fn describes_the_samples_of(&self, attempt: &Attempt) -> bool {
        const OTHER_ROWS: usize = 5;
        let Ok(matrix) = &attempt.matrix else { return false };
        let names_most = |column: &HashSet<String>, names: &[String]| {
            2 * names.iter().filter(|&name| column.contains(name)).count() > names.len()
        };
        let are_numbers = matrix.sample_names.iter().all(|name| name.parse::<f64>().is_ok());
        let names_the_samples = |column: &HashSet<String>| {
            let is_headed_so = !are_numbers || column.iter().any(|text| vocabulary::names_samples(text));
            is_headed_so && names_most(column, &matrix.sample_names) && column.len() + OTHER_ROWS >= self.rows
        };
        let has_a_gene = |column: &&HashSet<String>| {
            matrix.gene_ids.iter().any(|id| id.parse::<f64>().is_err() && column.contains(id))
        };
        let is_small = TIMES_AS_LARGE * self.numbers <= attempt.numbers;
        let has_no_values = 2 * self.columns.iter().filter(has_a_gene).count() < self.columns.len();
        self.name != attempt.name && is_small && has_no_values && self.columns.iter().any(names_the_samples)
    }
}

fn lists_wells(grid: &Grid) -> bool {
    grid.rows().iter().take(ROWS_ABOVE_A_TABLE).any(|row| row.cells().take(2).any(|cell| cell == "Well"))
}

fn lists_samples(grid: &Grid) -> bool {
    grid.rows().first().is_some_and(|header| header.cells().take(2).any(vocabulary::names_samples))
}

/// How many numbers stand after the first column. It is 0 unless a third of the rows have one, and the others may be an
/// instrument's settings.
fn numbers_in(grid: &Grid) -> usize {
    let numbers_in_row = |row: &Row| row.cells().skip(1).filter(|cell| cell.parse::<f64>().is_ok()).count();
    let in_each_row = Vec::from_iter(grid.rows().iter().map(numbers_in_row));
    let holds_numbers = 3 * in_each_row.iter().filter(|&&numbers| numbers > 0).count() >= in_each_row.len();
    if holds_numbers { in_each_row.iter().sum() } else { 0 }
}
