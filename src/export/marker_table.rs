//! Makes `markers.tsv`.

use crate::prepare::Markers;
use crate::words::tsv_line;

/// A line for each of the best genes of each level. A table of markers that was given has no P values here.
pub(crate) fn markers_tsv(markers: &Markers) -> String {
    let mut text = tsv_line(["group", "rank", "gene", "log_fold_change", "p_value", "adjusted_p", "drawn"]);
    let number = |value: f64| if value.is_nan() { String::new() } else { format!("{value:.6e}") };
    for (level, candidates) in &markers.of_level {
        for (candidate, rank) in candidates.iter().zip(1..) {
            text += &tsv_line([
                level.clone(),
                format!("{rank}"),
                candidate.gene.clone(),
                number(candidate.log_fold_change),
                number(candidate.p_value),
                number(candidate.adjusted_p),
                candidate.is_chosen.to_string(),
            ]);
        }
    }
    text
}
