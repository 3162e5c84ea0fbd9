//! Makes `landmarks.tsv`.

use crate::evaluate::Landmarks;
use crate::ordered::OrderedMatrix;
use crate::words::tsv_line;

const COLUMNS: [&str; 10] =
    ["term", "id", "first", "last", "in_stretch", "in_figure", "adjusted_p", "drawn", "genes", "change"];

/// `drawn` has the places among all the landmarks of those that the heatmap shows.
pub(crate) fn landmarks_tsv(ordered: &OrderedMatrix, landmarks: &Landmarks, drawn: &[usize]) -> String {
    let labels = ordered.gene_labels();
    let mut text = tsv_line(COLUMNS);
    for (at, landmark) in landmarks.all.iter().enumerate() {
        text += &tsv_line([
            landmark.term.clone(),
            landmark.of_go.map_or("", |term| term.id).to_owned(),
            (landmark.positions.start + 1).to_string(),
            landmark.positions.end.to_string(),
            landmark.genes.len().to_string(),
            landmark.in_figure.to_string(),
            format!("{:.3e}", landmark.adjusted_p),
            drawn.contains(&at).to_string(),
            Vec::from_iter(landmark.genes.iter().map(|&position| labels[position])).join(";"),
            landmark.change.clone().unwrap_or_default(),
        ]);
    }
    text
}
