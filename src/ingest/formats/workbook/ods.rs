//! Reads OpenDocument spreadsheets.
//!
//! calamine reads these only as whole ranges, which one stray cell swells to gigabytes.

use std::collections::HashSet;
use std::io::{Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::book::{Sheet, Workbook, damaged};
use super::sheet::{Cells, Place, clock_time};
use crate::error::Result;
use crate::ingest::limits;
use crate::ingest::signatures::ODS_CONTENT;

struct Ods {
    content: String,
    /// Each sheet, with where it starts in the content.
    sheets: Vec<(Sheet, usize)>,
}

pub(super) fn open(bytes: &[u8]) -> Result<Box<dyn Workbook>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut content = String::new();
    let member = archive.by_name(ODS_CONTENT).map_err(damaged)?;
    member.take(limits::UNPACKED_BYTES as u64).read_to_string(&mut content).map_err(damaged)?;

    let mut reader = Reader::from_str(&content);
    let mut sheets = Vec::new();
    let mut hidden_styles = HashSet::new();
    let mut style = String::new();
    loop {
        let start = reader.buffer_position() as usize;
        let tag = match reader.read_event().map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Eof => break,
            _ => continue,
        };
        match tag.name().0 {
            "style:style" => style = attribute(&tag, "style:name").unwrap_or_default(),
            "style:table-properties" if attribute(&tag, "table:display").as_deref() == Some("false") => {
                hidden_styles.insert(style.clone());
            }
            "table:table" => {
                let is_hidden = attribute(&tag, "table:style-name").is_some_and(|own| hidden_styles.contains(&own));
                sheets.push((Sheet { name: attribute(&tag, "table:name").unwrap_or_default(), is_hidden }, start));
            }
            _ => {}
        }
    }
    Ok(Box::new(Ods { content, sheets }))
}

impl Workbook for Ods {
    fn sheets(&self) -> Vec<Sheet> {
        self.sheets.iter().map(|(sheet, _)| sheet.clone()).collect()
    }

    fn cells(&mut self, sheet: &str) -> Result<Cells> {
        let found = self.sheets.iter().find(|(own, _)| own.name == sheet);
        let start = found.map_or(self.content.len(), |&(_, start)| start);
        let mut reader = Reader::from_str(&self.content[start..]);
        reader.config_mut().expand_empty_elements = true;

        let mut cells = Cells::default();
        let mut corner = Place { row: 0, column: 0 };
        let mut rows = 0;
        loop {
            match reader.read_event().map_err(damaged)? {
                Event::Start(tag) if tag.name().0 == "table:table-row" => {
                    corner = Place { row: corner.row + rows, column: 0 };
                    rows = repeats(&tag, "table:number-rows-repeated");
                }
                Event::Start(tag) if ["table:table-cell", "table:covered-table-cell"].contains(&tag.name().0) => {
                    let columns = repeats(&tag, "table:number-columns-repeated");
                    let shown = shown_text(&mut reader, &tag)?;
                    add_block(&mut cells, corner, rows, columns, &stored_value(&tag).unwrap_or(shown))?;
                    corner.column += columns;
                }
                Event::End(tag) if tag.name().0 == "table:table" => return Ok(cells),
                Event::Eof => return Err(damaged("a sheet is cut short")),
                _ => {}
            }
        }
    }
}

fn add_block(cells: &mut Cells, corner: Place, rows: usize, columns: usize, text: &str) -> Result<()> {
    if text.is_empty() {
        return Ok(());
    }
    limits::check_shape(rows, columns)?;
    for row in corner.row..corner.row + rows {
        for column in corner.column..corner.column + columns {
            cells.add(Place { row, column }, text.to_owned())?;
        }
    }
    Ok(())
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let found = tag.try_get_attribute(name).ok()??;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

fn repeats(tag: &BytesStart, name: &str) -> usize {
    attribute(tag, name).and_then(|text| text.parse::<u32>().ok()).unwrap_or(1) as usize
}

/// The stored value of a number, a date or a time. The cell's text shows it only rounded.
fn stored_value(cell: &BytesStart) -> Option<String> {
    if attribute(cell, "calcext:value-type").as_deref() == Some("error") {
        return None;
    }
    let date = || attribute(cell, "office:date-value").map(|date| date.trim_end_matches("T00:00:00").to_owned());
    let time = || seconds_of(&attribute(cell, "office:time-value")?).map(clock_time);
    attribute(cell, "office:value").or_else(date).or_else(time)
}

/// The seconds of a duration such as PT01H30M00S.
fn seconds_of(duration: &str) -> Option<f64> {
    let (hours, rest) = duration.strip_prefix("PT")?.split_once('H')?;
    let (minutes, seconds) = rest.strip_suffix('S')?.split_once('M')?;
    Some(3600.0 * hours.parse::<f64>().ok()? + 60.0 * minutes.parse::<f64>().ok()? + seconds.parse::<f64>().ok()?)
}

/// The text that a cell shows. This reads on to the end of the cell.
fn shown_text(reader: &mut Reader<&[u8]>, cell: &BytesStart) -> Result<String> {
    let mut text = String::new();
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Text(part) => text += &part.xml10_content(),
            Event::GeneralRef(entity) => {
                text += &quick_xml::escape::unescape(&format!("&{};", entity.xml10_content())).map_err(damaged)?;
            }
            Event::Start(tag) if ["text:p", "text:s", "text:tab", "text:line-break"].contains(&tag.name().0) => {
                text.push(' ');
            }
            Event::Start(tag) if !tag.name().0.starts_with("text:") => {
                // This is a comment or a drawing that is attached to the cell.
                reader.read_to_end(tag.name()).map_err(damaged)?;
            }
            Event::End(tag) if tag.name() == cell.name() => return Ok(text.trim().to_owned()),
            Event::Eof => return Err(damaged("a cell is cut short")),
            _ => {}
        }
    }
}
