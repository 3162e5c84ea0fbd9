//! The BIOM format of QIIME. Its first version is JSON, and its second is read with the other HDF5 files.

use indexmap::IndexSet;
use ndarray::Array2;
use serde::{Deserialize, Deserializer};
use serde_json::{Map, Value};

use crate::error::{Error, Result};
use crate::ingest::{InputOptions, limits};
use crate::matrix::{Annotation, Matrix, Quantity};
use crate::message::Messages;

#[derive(Deserialize)]
struct Table {
    #[serde(deserialize_with = "items")]
    rows: Vec<Item>,
    #[serde(deserialize_with = "items")]
    columns: Vec<Item>,
    matrix_type: String,
    /// A sparse table has a row, a column and a value in each entry. A dense one has a row's values.
    data: Vec<Vec<f64>>,
}

#[derive(Deserialize)]
struct Item {
    id: Value,
    metadata: Option<Map<String, Value>>,
}

/// Some R packages write a list as an object whose keys count from 1.
fn items<'de, D: Deserializer<'de>>(json: D) -> std::result::Result<Vec<Item>, D::Error> {
    let list = match Value::deserialize(json)? {
        Value::Object(numbered) => {
            let mut numbered = Vec::from_iter(numbered);
            numbered.sort_by_key(|(number, _)| number.parse::<usize>().ok());
            numbered.into_iter().map(|(_, item)| item).collect()
        }
        list => list,
    };
    serde_json::from_value(list).map_err(serde::de::Error::custom)
}

pub(super) fn recognises(text: &str) -> bool {
    text.trim_start().starts_with('{') && text.contains("\"matrix_type\"")
}

pub(super) fn read(text: &str, _: &InputOptions, _: &mut Messages) -> Result<Matrix> {
    let damaged = |cause: &dyn std::fmt::Display| {
        Error::input(format!("this BIOM table is damaged: {cause}"), "Save or fetch it again.")
    };
    let table: Table = serde_json::from_str(text).map_err(|cause| damaged(&cause))?;
    let shape @ (taxa, samples) = (table.rows.len(), table.columns.len());
    limits::check_shape(taxa, samples)?;
    limits::check_memory(taxa * samples * size_of::<f64>(), "this table")?;

    let values = if table.matrix_type == "sparse" {
        let mut values = Array2::zeros(shape);
        for entry in &table.data {
            let &[row, column, value] = &entry[..] else { return Err(damaged(&"an entry is not three numbers")) };
            *values.get_mut((row as usize, column as usize)).ok_or_else(|| damaged(&"a value lies outside it"))? =
                value;
        }
        values
    } else {
        Array2::from_shape_vec(shape, table.data.concat()).map_err(|_| damaged(&"its values do not fit its names"))?
    };

    let ids_of = |items: &[Item]| Vec::from_iter(items.iter().map(|item| text_of(&item.id)));
    let mut matrix = Matrix::new(values, ids_of(&table.rows), ids_of(&table.columns))?;
    (matrix.gene_annotations, matrix.sample_annotations) =
        (annotations_of(&table.rows), annotations_of(&table.columns));
    Ok(described(matrix))
}

fn annotations_of(items: &[Item]) -> Vec<Annotation> {
    const MOST_ANNOTATIONS: usize = 1000;
    let names = IndexSet::<&String>::from_iter(items.iter().flat_map(|item| item.metadata.iter().flat_map(Map::keys)));
    let annotation = |name: &String| {
        let texts = Vec::from_iter(
            items
                .iter()
                .map(|item| item.metadata.as_ref().and_then(|all| all.get(name)).map_or(String::new(), text_of)),
        );
        Annotation::of_cells(name, texts.iter().map(String::as_str))
    };
    names.into_iter().take(MOST_ANNOTATIONS).map(annotation).collect()
}

fn text_of(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(ranks) => lineage(&Vec::from_iter(ranks.iter().map(text_of))),
        other => other.to_string(),
    }
}

/// The names of a taxon at each rank, as QIIME's plain tables write them.
pub(in crate::ingest) fn lineage(ranks: &[String]) -> String {
    Vec::from_iter(ranks.iter().map(String::as_str).filter(|rank| !rank.is_empty())).join("; ")
}

pub(in crate::ingest) fn described(mut matrix: Matrix) -> Matrix {
    let origin = &mut matrix.origin;
    (origin.format, origin.known_format, origin.rows_are) = ("biom".into(), Some("QIIME".into()), Some("OTU"));
    (origin.quantity, origin.possible_cells) = (Some(Quantity::Counts), None);
    matrix
}
