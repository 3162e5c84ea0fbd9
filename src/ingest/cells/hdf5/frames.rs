//! AnnData's tables of the cells and of the genes, in the layouts of all its versions.

use hdf5_pure::{Datatype, DatatypeByteOrder};

use super::node::{Node, damaged, text_of_number, text_of_truth};
use crate::error::Result;
use crate::matrix::Annotation;
use crate::message::{Message, Messages};

pub(super) struct Frame {
    pub index: Vec<String>,
    pub columns: Vec<Annotation>,
}

impl Frame {
    /// `uns` holds the colours of the categories, and in the old layout the categories too. A column that cannot be read
    /// is left out, with a warning.
    pub fn read(table: &Node, uns: Option<&Node>, messages: &mut Messages) -> Result<Self> {
        let stored = |name: &str, what: &str| uns?.find(&format!("{name}_{what}"))?.texts().ok();
        let mut frame = match table {
            Node::Group(_) => Self::of_a_group(table, messages)?,
            Node::Dataset(_) => Self::of_records(table)?,
        };
        for column in &mut frame.columns {
            if let Some(categories) = stored(&column.name, "categories").filter(|_| table.dataset().is_ok()) {
                let codes = Vec::from_iter(column.values.iter().map(|code| code.parse().unwrap_or(-1)));
                *column = categorical(&column.name, &codes, categories)?;
            }
            // Stale colours are those of other categories.
            let colours = stored(&column.name, "colors").filter(|colours| colours.len() >= column.levels.len());
            column.colours = column.levels.iter().cloned().zip(colours.unwrap_or_default()).collect();
        }
        Ok(frame)
    }

    fn of_a_group(table: &Node, messages: &mut Messages) -> Result<Self> {
        let index_name = table.text_attribute("_index").unwrap_or_else(|| "_index".to_owned());
        let index = column_of(table, &index_name)?.values;

        let mut columns = Vec::new();
        let order = table.attribute("column-order");
        for name in order.iter().flat_map(|order| order.as_strings()).flatten() {
            match column_of(table, name) {
                Ok(column) if column.values.len() == index.len() => columns.push(column),
                _ => messages.push(
                    Message::warning(
                        "unreadable-annotation",
                        format!("left out the annotation \"{name}\", which cannot be read"),
                    )
                    .about([name]),
                ),
            }
        }
        Ok(Self { index, columns })
    }

    /// Before version 0.7, a table was one array of records, with the index first.
    fn of_records(table: &Node) -> Result<Self> {
        let records = table.list()?;
        let Datatype::Compound { size: size @ 1.., members } = records.datatype().map_err(damaged)? else {
            return Err(damaged("a table of annotations has no columns"));
        };
        let bytes = records.read_raw().map_err(damaged)?;

        let mut columns = Vec::new();
        for member in &members {
            let field = |record: &[u8]| text_of_field(record.get(member.byte_offset as usize..)?, &member.datatype);
            let texts: Option<Vec<String>> = bytes.chunks_exact(size as usize).map(field).collect();
            match texts {
                Some(texts) => columns.push(Annotation::new(&member.name, texts)),
                None if columns.is_empty() => break,
                None => {}
            }
        }
        if columns.is_empty() {
            return Err(damaged("the names of the cells or the genes are of an unknown type"));
        }
        Ok(Self { index: columns.remove(0).values, columns })
    }
}

fn column_of(table: &Node, name: &str) -> Result<Annotation> {
    let column = table.get(name)?;
    if let Some(codes) = column.find("codes") {
        return categorical(name, &codes.integers()?, plain_texts(&column.get("categories")?)?);
    }
    // Version 0.7 kept the categories apart.
    if let Some(categories) = table.find(&format!("__categories/{name}")) {
        return categorical(name, &column.integers()?, categories.texts()?);
    }
    Ok(Annotation::new(name, plain_texts(&column)?))
}

/// pandas' nullable types come as a group of their values and a mask.
fn plain_texts(column: &Node) -> Result<Vec<String>> {
    let Some((values, mask)) = column.find("values").zip(column.find("mask")) else { return column.texts() };
    let unless_masked =
        |(text, is_masked): (String, String)| if is_masked == text_of_truth(0) { text } else { String::new() };
    Ok(values.texts()?.into_iter().zip(mask.texts()?).map(unless_masked).collect())
}

/// A negative code stands for a missing value.
fn categorical(name: &str, codes: &[i64], categories: Vec<String>) -> Result<Annotation> {
    let text_of = |&code: &i64| match usize::try_from(code) {
        Ok(code) => {
            categories.get(code).cloned().ok_or_else(|| damaged(format!("\"{name}\" has a code without a category")))
        }
        Err(_) => Ok(String::new()),
    };
    let mut annotation = Annotation::new(name, codes.iter().map(text_of).collect::<Result<_>>()?);
    annotation.set_categories(categories);
    Ok(annotation)
}

/// The field with which these bytes start. It is None if its type is none that AnnData wrote.
fn text_of_field(bytes: &[u8], datatype: &Datatype) -> Option<String> {
    use DatatypeByteOrder::LittleEndian;
    Some(match *datatype {
        Datatype::String { size, .. } => {
            String::from_utf8_lossy(bytes.get(..size as usize)?).trim_end_matches('\0').to_owned()
        }
        Datatype::FloatingPoint { size: 4, byte_order: LittleEndian, .. } => {
            text_of_number(f32::from_le_bytes(*bytes.first_chunk()?))
        }
        Datatype::FloatingPoint { size: 8, byte_order: LittleEndian, .. } => {
            text_of_number(f64::from_le_bytes(*bytes.first_chunk()?))
        }
        Datatype::FixedPoint { size: size @ 1..=8, byte_order: LittleEndian, ref layout } => {
            let digits = bytes.get(..size as usize)?;
            let is_negative = layout.signed && digits[digits.len() - 1] >= 0x80;
            let mut widened = [if is_negative { 0xff } else { 0 }; 16];
            widened[..digits.len()].copy_from_slice(digits);
            i128::from_le_bytes(widened).to_string()
        }
        Datatype::Enumeration { size: 1, .. } => text_of_truth(*bytes.first()?),
        _ => return None,
    })
}
