//! Passes over the rows of a large array, on all cores. Each row is taken alone, so no result depends on the number of threads.

use ndarray::{Array2, ArrayView1};
use rayon::prelude::*;

/// A task has at least about this many values, so a small array stays on one thread.
const VALUES_IN_A_TASK: usize = 1 << 16;

fn rows_in_a_task(values: &Array2<f64>) -> usize {
    VALUES_IN_A_TASK.div_ceil(values.ncols().max(1))
}

/// `of_a_row` is given each row's number and its values.
pub(crate) fn of_each_row<T: Send>(values: &Array2<f64>, of_a_row: impl Fn(usize, &[f64]) -> T + Sync) -> Vec<T> {
    let with_its_values = |row: ArrayView1<f64>, at: usize| match row.as_slice() {
        Some(values) => of_a_row(at, values),
        None => of_a_row(at, &row.to_vec()),
    };
    (0..values.nrows())
        .into_par_iter()
        .with_min_len(rows_in_a_task(values))
        .map(|at| with_its_values(values.row(at), at))
        .collect()
}

pub(crate) fn change_each_row(values: &mut Array2<f64>, change: impl Fn(&mut [f64]) + Send + Sync) {
    if !values.is_standard_layout() {
        *values = values.as_standard_layout().into_owned();
    }
    let (columns, at_once) = (values.ncols().max(1), rows_in_a_task(values));
    values
        .as_slice_mut()
        .expect("the layout is standard")
        .par_chunks_mut(columns)
        .with_min_len(at_once)
        .for_each(change);
}

/// A copy of these rows. ndarray's `select` takes several times as long.
pub(crate) fn selected_rows(values: &Array2<f64>, rows: &[usize]) -> Array2<f64> {
    let mut selected = Array2::zeros((rows.len(), values.ncols()));
    let places = selected.as_slice_mut().expect("a new array is contiguous").par_chunks_mut(values.ncols().max(1));
    places
        .zip(rows)
        .with_min_len(rows_in_a_task(values))
        .for_each(|(place, &row)| ndarray::aview_mut1(place).assign(&values.row(row)));
    selected
}

/// The sum of `term` over each column, from the first row to the last.
pub(crate) fn column_sums(values: &Array2<f64>, term: impl Fn(f64) -> f64 + Sync) -> Vec<f64> {
    const NARROWEST_STRIP: usize = 256;
    let width = values.ncols().div_ceil(rayon::current_num_threads()).max(NARROWEST_STRIP);
    let mut sums = vec![0.0; values.ncols()];
    sums.par_chunks_mut(width).enumerate().for_each(|(strip, sums)| {
        let values = values.slice(ndarray::s![.., strip * width..strip * width + sums.len()]);
        for row in values.outer_iter() {
            ndarray::aview_mut1(sums).zip_mut_with(&row, |sum, &value| *sum += term(value));
        }
    });
    sums
}

/// The lowest and the highest value. NaN is passed over, and without any other value they are infinite.
pub(crate) fn range_of(values: &[f64]) -> (f64, f64) {
    const LANES: usize = 4;
    let (mut least, mut most) = ([f64::INFINITY; LANES], [f64::NEG_INFINITY; LANES]);
    let mut take = |run: &[f64]| {
        for (lane, &value) in run.iter().enumerate() {
            least[lane] = if value < least[lane] { value } else { least[lane] };
            most[lane] = if value > most[lane] { value } else { most[lane] };
        }
    };
    let (runs, rest) = values.as_chunks::<LANES>();
    runs.iter().for_each(|run| take(run));
    take(rest);
    (least.into_iter().fold(f64::INFINITY, f64::min), most.into_iter().fold(f64::NEG_INFINITY, f64::max))
}

#[cfg(test)]
mod tests {
    use ndarray::Axis;

    use super::*;
    use crate::statistics::Chance;

    #[test]
    fn the_quick_passes_agree_with_plain_ones_in_either_layout() {
        let noise = Chance::new().normal_noise((301, 603));
        for mut values in [noise.clone(), noise.reversed_axes()] {
            values[[5, 7]] = f64::NAN;
            let sums =
                values.columns().into_iter().map(|column| column.iter().fold(0.0, |sum, value| sum + value.max(0.0)));
            assert_eq!(column_sums(&values, |value| value.max(0.0)), Vec::from_iter(sums));
            assert_eq!(selected_rows(&values, &[9, 2, 9]), values.select(Axis(0), &[9, 2, 9]));

            let plain_range = |row: ArrayView1<f64>| {
                row.fold((f64::NAN, f64::NAN), |(least, most), value| (value.min(least), value.max(most)))
            };
            assert_eq!(
                of_each_row(&values, |_, row| range_of(row)),
                Vec::from_iter(values.outer_iter().map(plain_range))
            );

            let first = values[[3, 0]];
            change_each_row(&mut values, <[f64]>::reverse);
            assert_eq!(values[[3, values.ncols() - 1]], first);
        }
    }
}
