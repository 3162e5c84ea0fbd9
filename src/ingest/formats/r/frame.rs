//! R's data frames, and Bioconductor's.

use super::object::Object;
use crate::error::Result;
use crate::ingest::limits;
use crate::ingest::table::{ColumnName, Grid};
use crate::matrix::Annotation;
use crate::words::plain;

/// What the row names are headed when they become a column.
pub(super) const ROW_NAMES: &str = "id";

#[derive(Clone)]
pub(super) struct Frame<'a> {
    pub rows: usize,
    row_names: Option<Object<'a>>,
    /// The columns that are plain vectors. Lists and matrices are left out.
    columns: Vec<(String, Object<'a>)>,
}

impl<'a> Frame<'a> {
    pub fn of(object: Object<'a>) -> Option<Self> {
        let (members, row_names) = match object.slot("nrows") {
            Some(_) => (object.slot("listData")?.members(), object.slot("rownames")),
            None if object.is_a_list() => (object.members(), Some(object.slot("row.names")?)),
            None => return None,
        };
        // R saves the names 1 to n as NA and -n.
        let row_names = row_names
            .filter(|names| !names.numbers().is_some_and(|numbers| numbers.all().next().is_some_and(f64::is_nan)));
        let is_plain = |column: Object| column.length().is_some() && column.slot("dim").is_none();
        let mut columns = Vec::from_iter(members.into_iter().filter(|&(_, column)| is_plain(column)));
        let rows = row_names.or(columns.first().map(|&(_, column)| column))?.length()?;
        columns.retain(|(_, column)| column.length() == Some(rows));
        Some(Self { rows, row_names, columns })
    }

    /// A plain vector of texts, such as a list of genes, makes a frame of one column.
    pub fn of_texts(object: Object<'a>) -> Option<Self> {
        let rows = object.length().filter(|_| !object.is_numeric() && object.slot("dim").is_none())?;
        Some(Self {
            rows,
            row_names: object.slot("names").filter(|names| names.length() == Some(rows)),
            columns: vec![("name".to_owned(), object)],
        })
    }

    pub fn without(mut self, names: &[&str]) -> Self {
        self.columns.retain(|(name, _)| !names.contains(&name.as_str()));
        self
    }

    pub fn row_names(&self) -> Option<Vec<String>> {
        self.row_names?.texts()
    }

    pub fn numbers_in(&self, name: &str) -> Option<Vec<f64>> {
        Some(self.columns.iter().find(|(own, _)| own == name)?.1.numbers()?.all().collect())
    }

    pub fn numeric_columns(&self) -> usize {
        self.columns.iter().filter(|(_, column)| column.is_numeric()).count()
    }

    pub fn has_p_values(&self) -> bool {
        self.columns.iter().any(|(name, _)| ColumnName::new(name).names_p_values())
    }

    fn check_size(&self) -> Result<()> {
        const BYTES_OF_A_CELL: usize = 64;
        let cells = self.rows.saturating_mul(self.columns.len());
        limits::check_cells(cells)?;
        limits::check_memory(cells.saturating_mul(BYTES_OF_A_CELL), "reading this data frame")
    }

    pub fn annotations(&self) -> Result<Vec<Annotation>> {
        self.check_size()?;
        Ok(self.columns.iter().map(|(name, column)| annotation_of(name, *column)).collect())
    }

    /// Gives the annotations that came from this frame's factors the order of their levels.
    pub fn order_the_levels_of(&self, annotations: &mut [Annotation]) {
        for (name, column) in self.columns.iter().filter(|(_, column)| column.is("factor")) {
            for annotation in annotations.iter_mut().filter(|annotation| annotation.name == *name) {
                annotation.set_categories(annotation_of(name, *column).levels);
            }
        }
    }

    /// Whether the row names become a first column. They do not if they only count the rows, and a column could name those.
    pub fn is_named_by_its_rows(&self) -> bool {
        let heading = self.columns.first().map(|(name, _)| plain(name)).unwrap_or_default();
        let starts_with_ids =
            heading.ends_with("id") || ["gene", "entrez", "probe"].iter().any(|word| heading.contains(word));
        let has_ids = starts_with_ids || self.numeric_columns() < self.columns.len();
        self.row_names.is_some_and(|names| !names.is_numeric()) || !has_ids
    }

    /// The frame as the table that R would write.
    pub fn as_grid(&self) -> Result<Grid> {
        self.check_size()?;
        let mut columns = Vec::from_iter(self.columns.iter().map(|(name, column)| (name.as_str(), cells_of(*column))));
        if self.is_named_by_its_rows() {
            let numbered = || (1..=self.rows).map(|row| row.to_string()).collect();
            columns.insert(0, (ROW_NAMES, self.row_names().unwrap_or_else(numbered)));
        }

        let mut grid = Grid::default();
        grid.push_row(columns.iter().map(|&(name, _)| name), 1)?;
        for row in 0..self.rows {
            grid.push_row(columns.iter().map(|(_, cells)| cells[row].as_str()), row + 2)?;
        }
        Ok(grid)
    }
}

fn cells_of(column: Object) -> Vec<String> {
    match (column.numbers(), column.slot("levels").and_then(Object::texts)) {
        (Some(codes), Some(levels)) => {
            let level_of = |code: f64| levels.get((code as usize).wrapping_sub(1)).cloned().unwrap_or_default();
            codes.all().map(level_of).collect()
        }
        (Some(days), None) if column.is("Date") => days.all().map(date_after).collect(),
        _ => column.texts().unwrap_or_default(),
    }
}

pub(super) fn annotation_of(name: &str, column: Object) -> Annotation {
    let mut annotation = Annotation::of_cells(name, cells_of(column).iter().map(String::as_str));
    if let Some(mut levels) = column.slot("levels").and_then(Object::texts) {
        let in_use = foldhash::HashSet::from_iter(&annotation.values);
        levels.retain(|level| in_use.contains(level));
        annotation.set_categories(levels);
    }
    annotation
}

/// The date that lies this many days after the start of 1970.
fn date_after(days: f64) -> String {
    const LONGEST: f64 = 1e6;
    const DAYS_IN_400_YEARS: i64 = 146_097;
    if !(-LONGEST..LONGEST).contains(&days) {
        return String::new();
    }
    let days = days.floor() as i64;
    let (mut year, mut month, mut day) =
        (1970 + 400 * days.div_euclid(DAYS_IN_400_YEARS), 1, days.rem_euclid(DAYS_IN_400_YEARS));
    loop {
        let is_a_leap_year = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let length = match month {
            2 => 28 + i64::from(is_a_leap_year),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if day < length {
            return format!("{year}-{month:02}-{:02}", day + 1);
        }
        (year, month, day) = (year + month / 12, month % 12 + 1, day - length);
    }
}
