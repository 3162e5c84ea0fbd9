//! A radix sort for the values of one gene. The general ones that we tried take two and a half times as long.

/// Four bytes that sort as a cell's value does, and the cell's level.
#[derive(Clone, Copy, Default)]
pub(super) struct Keyed {
    pub key: u32,
    pub level: u32,
}

/// Items are taken this many at a time, so that the processor need not wait for one to be stored before it reads the next.
const AT_ONCE: usize = 4;

/// Copies the items `to` a list in the order of their digits, as `convert` makes them. Items with the same digit keep their
/// order. Returns where each digit's items end.
pub(super) fn by_digit<T: Copy>(
    items: &[T],
    to: &mut [Keyed],
    digit: impl Fn(T) -> u8,
    convert: impl Fn(T) -> Keyed,
) -> [usize; 256] {
    let (batches, rest) = items.as_chunks::<AT_ONCE>();
    let mut next = [0; 256];
    for batch in batches {
        for digit in batch.map(&digit) {
            next[usize::from(digit)] += 1;
        }
    }
    rest.iter().for_each(|&item| next[usize::from(digit(item))] += 1);

    let mut before = 0;
    for start in &mut next {
        (*start, before) = (before, before + *start);
    }

    let mut take_a_place = |digit: u8| {
        let place = next[usize::from(digit)];
        next[usize::from(digit)] = place + 1;
        place
    };
    for &batch in batches {
        let places = batch.map(&digit).map(&mut take_a_place);
        for (place, item) in places.into_iter().zip(batch) {
            to[place] = convert(item);
        }
    }
    rest.iter().for_each(|&item| to[take_a_place(digit(item))] = convert(item));
    next
}

/// Adds each item to the list whose number it has.
pub(super) fn into_lists<T: Copy>(items: &[(u32, T)], lists: &mut [Vec<T>]) {
    let (batches, rest) = items.as_chunks::<AT_ONCE>();
    for &batch in batches {
        for (list, item) in batch {
            lists[list as usize].push(item);
        }
    }
    rest.iter().for_each(|&(list, item)| lists[list as usize].push(item));
}

/// Sixteen bits of the keys' range tell nearly all of a gene's values apart, so two rounds are enough. The few runs that
/// those bits leave in disorder are sorted afterwards. `spare` is room to work in.
pub(super) fn by_key(items: &mut [Keyed], spare: &mut Vec<Keyed>) {
    let (least, most) = items.iter().fold((u32::MAX, 0), |(least, most), one| (one.key.min(least), one.key.max(most)));
    let shift = u16::BITS.saturating_sub(most.saturating_sub(least).leading_zeros());
    let roughly = move |item: Keyed| (item.key - least) >> shift;
    spare.resize(spare.len().max(items.len()), Keyed::default());
    let spare = &mut spare[..items.len()];
    by_digit(items, spare, move |item| roughly(item) as u8, |item| item);
    by_digit(spare, items, move |item| (roughly(item) >> 8) as u8, |item| item);

    let mut rest = items;
    while let Some(at) = rest.windows(2).position(|pair| pair[0].key > pair[1].key) {
        let is_alike = |other: &&Keyed| roughly(**other) == roughly(rest[at]);
        let start = at - rest[..at].iter().rev().take_while(is_alike).count();
        let end = at + rest[at..].iter().take_while(is_alike).count();
        rest[start..end].sort_unstable_by_key(|item| item.key);
        rest = &mut rest[end..];
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]
        #[test]
        fn close_keys_among_far_ones_are_sorted(
            mut keys in prop::collection::vec(prop_oneof![0..9u32, 70_000..300_000u32, any::<u32>()], 0..60),
        ) {
            let mut items = Vec::from_iter(keys.iter().map(|&key| Keyed { key, level: !key }));
            by_key(&mut items, &mut Vec::new());
            keys.sort_unstable();
            prop_assert!(items.iter().map(|item| (item.key, item.level)).eq(keys.iter().map(|&key| (key, !key))));
        }
    }
}
