//! Single values so far from all others that they decide their gene's distances.

use ndarray::ArrayView1;

use crate::matrix::Matrix;
use crate::message::Message;
use crate::prepare::Status;
use crate::statistics::{Interpolation, of_each_row, quantile, range_of};
use crate::words::{count, some_of};

/// A wild cell is this many times farther from the centre than most values, and than most of its own gene.
const WILD: f64 = 100.0;
/// "Most values" means this share of them.
const MOST: f64 = 0.95;
const CELLS_SAMPLED: usize = 50_000;

/// Where most values lie.
struct Bulk {
    centre: f64,
    radius: f64,
}

impl Bulk {
    fn of(mut values: Vec<f64>) -> Self {
        values.retain(|value| !value.is_nan());
        let centre = quantile(&mut values, 0.5, Interpolation::Lower);
        let mut deviations: Vec<f64> = values.iter().map(|value| (value - centre).abs()).collect();
        Self { centre, radius: quantile(&mut deviations, MOST, Interpolation::Lower) }
    }

    fn has_a_far_value(&self, row: &[f64]) -> bool {
        let (least, most) = range_of(row);
        f64::max(most - self.centre, self.centre - least) > WILD * self.radius
    }

    fn wild_columns(&self, row: ArrayView1<f64>) -> Vec<usize> {
        let deviation = |value: &f64| (value - self.centre).abs();
        // An abundant gene is far out in all its samples.
        let mut own: Vec<f64> = row.iter().filter(|value| !value.is_nan()).map(deviation).collect();
        let radius = self.radius.max(quantile(&mut own, 0.5, Interpolation::Lower));
        (0..row.len()).filter(|&column| deviation(&row[column]) > WILD * radius).collect()
    }
}

/// Names the wild cells of the genes that are to be ordered.
pub(in crate::prepare) fn warning(matrix: &Matrix, statuses: &[Status]) -> Option<Message> {
    let genes: Vec<usize> = (0..statuses.len()).filter(|&gene| statuses[gene] == Status::Ordered).collect();
    let stride = 1 + genes.len() * matrix.sample_names.len() / CELLS_SAMPLED;
    let bulk = Bulk::of(genes.iter().step_by(stride).flat_map(|&gene| matrix.values.row(gene)).copied().collect());
    if bulk.radius == 0.0 {
        return None;
    }

    let (mut places, mut wild_genes) = (Vec::new(), Vec::new());
    let is_suspect =
        of_each_row(&matrix.values, |gene, row| statuses[gene] == Status::Ordered && bulk.has_a_far_value(row));
    for gene in genes.into_iter().filter(|&gene| is_suspect[gene]) {
        for sample in bulk.wild_columns(matrix.values.row(gene)) {
            let (id, name) = (&matrix.gene_ids[gene], &matrix.sample_names[sample]);
            wild_genes.push(id);
            places.push(format!("{} for gene {id} in sample {name}", matrix.values[[gene, sample]]));
        }
    }

    (!places.is_empty()).then(|| {
        let text = format!(
            "found {} far beyond all others ({}); such a value decides its gene's place. \
             Write NA if it stands for a missing value, or use `--log` if it is real",
            count(places.len(), "value"),
            some_of(places, 3)
        );
        Message::warning("wild-values", text).about(wild_genes)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const BULK: Bulk = Bulk { centre: 5.0, radius: 2.0 };

    #[test]
    fn a_cell_is_wild_on_either_side() {
        assert_eq!(BULK.wild_columns(ndarray::aview1(&[4.0, -999.0, f64::NAN, 150.0, 6.0, 1e9, 5.0])), [1, 5]);
    }

    #[test]
    fn an_abundant_gene_has_no_wild_cell() {
        assert!(BULK.wild_columns(ndarray::aview1(&[9000.0, 12000.0, 30000.0, 11000.0])).is_empty());
    }
}
