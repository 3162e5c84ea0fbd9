//! Whether a wave runs down an order as time goes on, or up it.

use ndarray::Axis;

use super::OrderedMatrix;
use crate::matrix::SampleTimes;
use crate::statistics::{as_shapes, mean};

const BANDS: usize = 16;
const FEWEST_STEPS: usize = 3;
/// Genes that only rise or fall lead nobody. Their sum of leads stays below this share of the most that it could be.
const LEAST_CLEAR_LEAD: f64 = 0.2;

impl OrderedMatrix {
    /// Whether each band of genes rises and falls before the one below it. Unlike a comparison of the first columns with
    /// the last, this holds for cycles and for several series. It is None without times, or without such a wave.
    pub(super) fn runs_forward_in_time(&self) -> Option<bool> {
        self.record.genes.as_ref().filter(|genes| genes.search.anneals())?;
        let steps = self.steps_in_time().filter(|steps| steps.len() >= FEWEST_STEPS)?;
        let shapes = as_shapes(self.prepared.scaled_values(&self.rows));
        let in_a_band = self.rows.len().div_ceil(BANDS);
        let bands: Vec<_> =
            shapes.axis_chunks_iter(Axis(0), in_a_band).map(|band| band.mean_axis(Axis(0))).collect::<Option<_>>()?;

        let (mut lead, mut most) = (0.0, 0.0);
        for pair in bands.windows(2) {
            // Each sum of squares is of how the two bands differ, or of how they change in a step.
            let (mut differences, mut changes) = (0.0, 0.0);
            for (earlier, later) in &steps {
                let at = |band: usize, columns: &[usize]| mean(columns.iter().map(|&column| pair[band][column]));
                let change = (at(0, later) + at(1, later) - at(0, earlier) - at(1, earlier)) / 2.0;
                let difference = (at(0, earlier) + at(0, later) - at(1, earlier) - at(1, later)) / 2.0;
                // While both rise, the one that leads is the higher.
                lead += change * difference;
                differences += difference * difference;
                changes += change * change;
            }
            most += f64::sqrt(differences * changes);
        }
        (lead.abs() > LEAST_CLEAR_LEAD * most).then_some(lead > 0.0)
    }

    /// The columns of each time and those of the next, wherever the figure has them side by side in one block.
    fn steps_in_time(&self) -> Option<Vec<(Vec<usize>, Vec<usize>)>> {
        let SampleTimes { times, series, .. } = SampleTimes::find(self.prepared.matrix(), None).ok()??;
        let mut steps = Vec::new();
        for block in self.prepared.columns_of_blocks() {
            let points = Vec::from_iter(block.chunk_by(|&a, &b| times[a] == times[b] && series[a] == series[b]));
            let follows =
                |pair: &&[&[usize]]| times[pair[0][0]] < times[pair[1][0]] && series[pair[0][0]] == series[pair[1][0]];
            steps.extend(points.windows(2).filter(follows).map(|pair| (pair[0].to_vec(), pair[1].to_vec())));
        }
        Some(steps)
    }
}
