//! The stars that mark the significant cells.

use ndarray::Array2;

use crate::error::Result;
use crate::message::{Message, Messages};
use crate::prepare::PreparedMatrix;
use crate::words::some_of;

/// A cell gets a star for each of these that its P value is below.
const CUT_OFFS: [f64; 3] = [0.05, 0.01, 0.001];
pub(super) const MOST_STARS: &str = "***";

pub(super) struct Stars {
    /// The stars of each cell, in the order of the figure.
    pub of_cell: Array2<&'static str>,
    /// The sentence that explains them.
    pub caption: String,
}

impl Stars {
    pub fn new(prepared: &PreparedMatrix, rows: &[usize], columns: &[usize], messages: &mut Messages) -> Result<Self> {
        let significance = prepared.significance()?;
        let stars_in = |(row, column): (usize, usize)| {
            let p_value =
                significance.of_column[columns[column]].as_ref().map_or(f64::NAN, |p_values| p_values[rows[row]]);
            stars_for(p_value)
        };

        let lacking = columns.iter().filter(|&&column| significance.of_column[column].is_none());
        let lacking: Vec<&String> = lacking.map(|&column| &prepared.matrix().sample_names[column]).collect();
        if prepared.record.test.is_none() && !lacking.is_empty() {
            let text =
                format!("`--stars` found no P values for {}, so those cells have no stars", some_of(&lacking, 4));
            messages.push(Message::warning("columns-without-p-values", text).about(&lacking));
        }

        let kind = if significance.is_adjusted { "an adjusted" } else { "an unadjusted" };
        Ok(Self {
            of_cell: Array2::from_shape_fn((rows.len(), columns.len()), stars_in),
            caption: explanation(&format!("{kind} P {}", significance.source)),
        })
    }
}

pub(super) fn stars_for(p_value: f64) -> &'static str {
    &MOST_STARS[..CUT_OFFS.iter().filter(|&&cut_off| p_value < cut_off).count()]
}

/// `meaning` is such as "an adjusted P".
pub(super) fn explanation(meaning: &str) -> String {
    let [one, two, three] = CUT_OFFS;
    format!("Stars mark {meaning} below {one} (*), {two} (**) or {three} (***).")
}
