//! Reads TSPLIB95 instances and tours.

use std::collections::HashMap;

use geneorder_solver::instance::{Geometry, Instance, LARGEST_COST, Point, Weights};

use crate::error::{Error, Result};
use crate::ingest::InputOptions;
use crate::matrix::Matrix;
use crate::message::Messages;

const MOST_CITIES: usize = 2_000_000;
const HEAD_LINES: usize = 12;
const END_OF_TOUR: f64 = -1.0;

pub(in crate::ingest) fn recognises(text: &str) -> bool {
    let has = |key: &str| text.lines().take(HEAD_LINES).any(|line| line.trim_start().starts_with(key));
    has("DIMENSION") && has("EDGE_WEIGHT_TYPE")
}

pub(super) fn refuse_as_a_matrix(_text: &str, _options: &InputOptions, _messages: &mut Messages) -> Result<Matrix> {
    Err(Error::input("this is a TSPLIB instance, not an expression matrix", "Use `geneorder tsp` for it."))
}

pub(in crate::ingest) fn parse_instance(text: &str) -> Result<Instance> {
    let file = TsplibFile::parse(text)?;
    file.check_kind()?;

    let size = file.dimension()?;
    let name = file.keyword("NAME").map_or("", |keyword| keyword.value);
    Ok(Instance::new(name, size, file.weights(size)?))
}

/// The cities of a `.tour` file, from 0.
pub(in crate::ingest) fn parse_tour(text: &str, size: usize) -> Result<Vec<u32>> {
    let file = TsplibFile::parse(text)?;
    let section = file.section("TOUR_SECTION")?;
    let cities = section.numbers.iter().copied().take_while(|&city| city != END_OF_TOUR);
    permutation(cities, size).map_err(|error| error.at_line(section.line))
}

#[derive(Clone, Copy)]
struct Keyword<'a> {
    line: usize,
    /// The first word after the key.
    value: &'a str,
}

struct Section {
    line: usize,
    numbers: Vec<f64>,
}

#[derive(Default)]
struct TsplibFile<'a> {
    keywords: HashMap<String, Keyword<'a>>,
    sections: HashMap<String, Section>,
}

impl<'a> TsplibFile<'a> {
    fn parse(text: &'a str) -> Result<Self> {
        let mut file = Self::default();
        let mut open_section: Option<&mut Section> = None;
        for (line, text) in (1..).zip(text.lines().map(str::trim)).take_while(|(_, text)| *text != "EOF") {
            if !text.starts_with(char::is_alphabetic) {
                add_numbers(text, open_section.as_deref_mut()).map_err(|error| error.at_line(line))?;
                continue;
            }

            let (key, rest) = text.split_once(':').or_else(|| text.split_once(' ')).unwrap_or((text, ""));
            let key = key.trim().to_uppercase();
            if key.ends_with("_SECTION") {
                open_section = Some(file.sections.entry(key).or_insert(Section { line, numbers: Vec::new() }));
            } else {
                open_section = None;
                file.keywords.insert(key, Keyword { line, value: rest.split_whitespace().next().unwrap_or("") });
            }
        }
        Ok(file)
    }

    fn keyword(&self, key: &str) -> Result<Keyword<'a>> {
        let absent = || malformed(format!("there is no {key} line, so this is not a TSPLIB instance"));
        self.keywords.get(key).copied().ok_or_else(absent)
    }

    fn section(&self, key: &str) -> Result<&Section> {
        self.sections.get(key).ok_or_else(|| malformed(format!("there is no {key}")))
    }

    fn section_of_size(&self, key: &str, expected: usize) -> Result<&Section> {
        let section = self.section(key)?;
        if section.numbers.len() != expected {
            let cause = format!("{key} holds {} numbers, but DIMENSION asks for {expected}", section.numbers.len());
            return Err(malformed(cause).at_line(section.line));
        }
        Ok(section)
    }

    fn check_kind(&self) -> Result<()> {
        if let Ok(kind) = self.keyword("TYPE")
            && !["TSP", "ATSP"].contains(&kind.value)
        {
            let remedy = "Give a TSP or ATSP instance; a tour goes with `--tour`.";
            return Err(Error::input(format!("the file's TYPE is {}", kind.value), remedy).at_line(kind.line));
        }
        if let Ok(section) = self.section("FIXED_EDGES_SECTION") {
            let remedy = "Remove the FIXED_EDGES_SECTION to solve it without them.";
            return Err(Error::input("fixed edges are not supported", remedy).at_line(section.line));
        }
        Ok(())
    }

    fn dimension(&self) -> Result<usize> {
        let Keyword { line, value } = self.keyword("DIMENSION")?;
        match value.parse() {
            Ok(size @ 1..=MOST_CITIES) => Ok(size),
            _ => {
                Err(malformed(format!("DIMENSION is \"{value}\", not a number from 1 to {MOST_CITIES}")).at_line(line))
            }
        }
    }

    fn weights(&self, size: usize) -> Result<Weights> {
        let kind = self.keyword("EDGE_WEIGHT_TYPE")?;
        let geometry = match kind.value {
            "EXPLICIT" => return Ok(Weights::Matrix(self.matrix(size)?)),
            "EUC_2D" => Geometry::Euclidean,
            "CEIL_2D" => Geometry::Ceiling,
            "ATT" => Geometry::Att,
            "GEO" => Geometry::Geographic,
            other => {
                let cause = format!("the EDGE_WEIGHT_TYPE {other} is not supported");
                return Err(Error::input(cause, "Use EUC_2D, CEIL_2D, ATT, GEO or EXPLICIT.").at_line(kind.line));
            }
        };
        Ok(Weights::Points(geometry, self.points(size)?))
    }

    fn points(&self, size: usize) -> Result<Vec<Point>> {
        let section = self.section_of_size("NODE_COORD_SECTION", 3 * size)?;
        let (entries, _) = section.numbers.as_chunks::<3>();
        let numbers = entries.iter().map(|&[city, _, _]| city);
        let cities = permutation(numbers, size).map_err(|error| error.at_line(section.line))?;

        let mut points = vec![Point::default(); size];
        for (&city, &[_, x, y]) in cities.iter().zip(entries) {
            points[city as usize] = Point { x, y };
        }
        Ok(points)
    }

    fn matrix(&self, size: usize) -> Result<Vec<f64>> {
        const SECTION: &str = "EDGE_WEIGHT_SECTION";
        let layout = self.keyword("EDGE_WEIGHT_FORMAT")?;
        // One triangle read by columns lists the same numbers as the other triangle read by rows.
        let is_upper = match layout.value {
            "FULL_MATRIX" => return Ok(self.section_of_size(SECTION, size * size)?.numbers.clone()),
            "UPPER_ROW" | "LOWER_COL" | "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => true,
            "LOWER_ROW" | "UPPER_COL" | "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => false,
            other => return Err(malformed(format!("\"{other}\" is not a matrix layout")).at_line(layout.line)),
        };
        let diagonal = usize::from(layout.value.contains("DIAG"));
        let mut weights = self.section_of_size(SECTION, size * (size - 1) / 2 + diagonal * size)?.numbers.iter();

        let mut cells = vec![0.0; size * size];
        for row in 0..size {
            let columns = if is_upper { row + 1 - diagonal..size } else { 0..row + diagonal };
            for (column, &weight) in columns.zip(&mut weights) {
                cells[row * size + column] = weight;
                cells[column * size + row] = weight;
            }
        }
        Ok(cells)
    }
}

fn malformed(cause: impl std::fmt::Display) -> Error {
    Error::input(cause, "Check the file against the TSPLIB95 format, or fetch it again.")
}

fn add_numbers(line: &str, mut section: Option<&mut Section>) -> Result<()> {
    for word in line.split_whitespace() {
        let Some(section) = &mut section else {
            return Err(malformed(format!("\"{word}\" stands outside any section")));
        };
        match word.parse::<f64>() {
            Ok(number) if number.abs() <= LARGEST_COST => section.numbers.push(number),
            _ => return Err(malformed(format!("\"{word}\" is not a number up to 1e12"))),
        }
    }
    Ok(())
}

fn permutation(numbers: impl Iterator<Item = f64>, size: usize) -> Result<Vec<u32>> {
    let wrong = |cause: String| Error::input(cause, format!("List each city from 1 to {size} once."));
    let mut seen = vec![false; size];
    let mut cities = Vec::new();
    for number in numbers {
        if number.fract() != 0.0 || number < 1.0 || number > size as f64 {
            return Err(wrong(format!("the section names city {number}, which the instance lacks")));
        }
        if std::mem::replace(&mut seen[number as usize - 1], true) {
            return Err(wrong(format!("the section names city {number} twice")));
        }
        cities.push(number as u32 - 1);
    }

    match seen.iter().position(|seen| !seen) {
        Some(city) => Err(wrong(format!("the section leaves out city {}", city + 1))),
        None => Ok(cities),
    }
}
