//! A block of sparse values in half the memory, for a file that would be slow to read again.

use std::ops::Range;

use super::Entries;

pub(crate) struct Packed {
    genes: Vec<u32>,
    /// The sample of each run of entries, and where that run ends.
    runs: Vec<(u32, u32)>,
    values: Values,
}

/// Single precision is taken only if it keeps every value, as it does with counts.
enum Values {
    Single(Vec<f32>),
    Double(Vec<f64>),
}

impl Packed {
    /// What each value takes if it is a count, and the entries come cell by cell.
    pub const BYTES_OF_A_COUNT: usize = size_of::<u32>() + size_of::<f32>();

    pub fn of(entries: &Entries) -> Self {
        let (mut runs, mut end) = (Vec::new(), 0);
        for run in entries.samples.chunk_by(|a, b| a == b) {
            end += run.len() as u32;
            runs.push((run[0], end));
        }
        let values = match entries.values.iter().all(|&value| f64::from(value as f32) == value) {
            true => Values::Single(entries.values.iter().map(|&value| value as f32).collect()),
            false => Values::Double(entries.values.clone()),
        };
        Self { genes: entries.genes.clone(), runs, values }
    }

    pub(super) fn unpack(&self, genes: &Range<u32>, entries: &mut Entries) {
        let mut start = 0;
        for &(sample, end) in &self.runs {
            let (run, own) = (start..end as usize, &self.genes[start..end as usize]);
            match &self.values {
                Values::Single(values) => {
                    entries.add_a_cell(sample, own, &values[run.clone()], genes, |&value| f64::from(value))
                }
                Values::Double(values) => entries.add_a_cell(sample, own, &values[run.clone()], genes, |&value| value),
            }
            start = run.end;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_entries_of_the_wanted_genes_come_back_exactly() {
        for last in [7.0, 0.1] {
            let (mut entries, mut found) = (Entries::default(), Entries::default());
            for (gene, sample, value) in [(0, 4, 1.0), (2, 4, 2.0), (3, 4, 3.0), (3, 1, 4.0), (1, 1, 5.0), (2, 4, last)]
            {
                entries.push(gene, sample, value);
            }
            Packed::of(&entries).unpack(&(1..3), &mut found);
            assert_eq!(
                (found.genes, found.samples, found.values),
                (vec![2, 3, 1, 2], vec![4, 1, 1, 4], vec![2.0, 4.0, 5.0, last])
            );
        }
    }
}
