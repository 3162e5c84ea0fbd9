//! The order that some levels have by their meaning, wherever they stand in their file.

use indexmap::IndexSet;

use super::natural_key;
use super::times::seconds_in;

const NUMERALS: [&str; 11] = ["0", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"];

/// Sorts times by their units, and stages by their Roman numerals. Other levels, such as "control", keep their places.
pub(super) fn sort_by_meaning<'a, Level: Clone>(levels: &mut [Level], name_of: impl Fn(&Level) -> &'a str) {
    let names: Vec<&str> = levels.iter().map(name_of).collect();
    sort_among_their_places(levels, names.iter().map(|name| seconds_in(name, &names)));

    // Alone, I, V and X may be initials.
    let stages: Vec<Option<(&str, f64)>> = names.iter().map(|name| stage_of(name)).collect();
    if let Some(&(word, _)) = stages.iter().flatten().find(|(_, number)| (2.0..5.0).contains(number)) {
        sort_among_their_places(levels, stages.iter().map(|stage| stage.filter(|one| one.0 == word).map(|one| one.1)));
    }
}

/// Puts B1, B2 and B10 in this order, and keeps the order in which the Bs and the Ts first come. The `fixed` first levels
/// stay, and so do all if they are numbers, times or stages, which are in order already.
pub(crate) fn sort_by_their_numbers<Level>(levels: &mut [Level], fixed: usize, name_of: impl Fn(&Level) -> &str) {
    let names = || levels.iter().map(&name_of);
    if names().all(|name| name.parse::<f64>().is_ok())
        || names().filter(|name| has_a_meaning(name)).count() * 2 > levels.len()
    {
        return;
    }
    let words_of = |name: &str| name.replace(|letter: char| letter.is_ascii_digit() || letter == '.', "");
    let words: IndexSet<String> = names().map(words_of).collect();
    levels[fixed..]
        .sort_by_cached_key(|level| (words.get_index_of(&words_of(name_of(level))), natural_key(name_of(level))));
}

/// Whether the level is a time or a stage, which no other rule should move.
fn has_a_meaning(name: &str) -> bool {
    seconds_in(name, &[]).is_some() || stage_of(name).is_some()
}

fn sort_among_their_places<Level: Clone>(levels: &mut [Level], numbers: impl Iterator<Item = Option<f64>>) {
    let numbered = numbers.enumerate().filter_map(|(place, number)| Some((place, number?)));
    let (places, mut sorted): (Vec<usize>, Vec<(f64, Level)>) =
        numbered.map(|(place, number)| (place, (number, levels[place].clone()))).unzip();
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (place, (_, level)) in places.into_iter().zip(sorted) {
        levels[place] = level;
    }
}

/// The words before the numeral of a level such as "Stage IIIB", and its number. The letter adds a fraction.
fn stage_of(name: &str) -> Option<(&str, f64)> {
    let (words, last) = name.rsplit_once([' ', '_']).unwrap_or(("", name));
    let last = last.to_ascii_uppercase();
    let numeral = last.strip_suffix(['A', 'B', 'C']).unwrap_or(&last);
    let letter = last.as_bytes().get(numeral.len()).map_or(0, |letter| letter - b'A' + 1);
    Some((words, NUMERALS.iter().position(|known| *known == numeral)? as f64 + f64::from(letter) / 10.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sorted(levels: &str) -> String {
        let mut levels = Vec::from_iter(levels.split(','));
        sort_by_meaning(&mut levels, |level| *level);
        levels.join(",")
    }

    #[test]
    fn times_and_stages_are_sorted_around_the_other_levels() {
        assert_eq!(sorted("control,2h,1d,30min,0h"), "control,0h,30min,2h,1d");
        assert_eq!(sorted("IV,II,normal,I,III"), "I,II,normal,III,IV");
        assert_eq!(sorted("Stage IIB,Stage IV,Stage IIA,Stage I"), "Stage I,Stage IIA,Stage IIB,Stage IV");
    }

    #[test]
    fn initials_and_embryonic_days_keep_their_order() {
        for levels in ["X,V,I", "E12.5,E18.5,P1,P7", "1H,2H,1D,2D"] {
            assert_eq!(sorted(levels), levels);
        }
    }
}
