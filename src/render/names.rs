//! Fitting long names into their room.

use std::collections::HashMap;

use super::pen::Pen;
use crate::matrix::{readable_names, without_shared_words};

/// What a caption says if a name is not shown whole.
pub(super) const SHORTENED: &str = "Long names are shortened.";
/// Only this many letters at each end of a name are searched for words.
const LETTERS_AT_AN_END: usize = 500;

/// The names as they are if they fit `room`, and else without the words that they all share. Gene sets get readable names.
pub(super) fn in_whole_words(names: &[&str], room: f64, pen: Pen) -> Vec<String> {
    let names = readable_names(names);
    if names.iter().all(|name| pen.fits(name, room)) {
        return names;
    }
    without_shared_words(&Vec::from_iter(names.iter().map(|name| ends_of(name))))
}

/// Each name on one line that fits `room`. As a last resort a name is cut, but names that differed still differ.
pub(super) fn distinct_and_short(names: &[&str], room: f64, pen: Pen) -> Vec<String> {
    let whole = in_whole_words(names, room, pen);
    let mut texts: Vec<String> = whole.iter().map(|name| pen.shortened(name, room)).collect();

    let mut meanings: HashMap<String, Vec<usize>> = HashMap::new();
    for (at, text) in texts.iter().enumerate() {
        meanings.entry(text.clone()).or_default().push(at);
    }
    for clash in meanings.values().filter(|clash| clash.iter().any(|&at| names[at] != names[clash[0]])) {
        let differences = without_shared_words(&Vec::from_iter(clash.iter().map(|&at| &whole[at])));
        for (&at, difference) in clash.iter().zip(differences) {
            let number = format!(" ({})", at + 1);
            let start: String = whole[at].chars().take((room / pen.size) as usize * 2 / 3).collect();
            texts[at] = pen.shortened(&format!("{start}…{difference}"), room - pen.width(&number)) + &number;
        }
    }
    texts
}

/// Each name on at most this many lines that fit `room`. It is None if some name would have to be cut.
pub(super) fn on_lines(names: &[&str], room: f64, most_lines: usize, pen: Pen) -> Option<Vec<Vec<String>>> {
    let lines_of = |name: &String| {
        let has_room = name.split(' ').all(|word| pen.fits(word, room));
        has_room.then(|| pen.wrapped(name, room)).filter(|lines| lines.len() <= most_lines)
    };
    in_whole_words(names, room * most_lines as f64, pen).iter().map(lines_of).collect()
}

fn ends_of(name: &str) -> String {
    let head = name.char_indices().nth(LETTERS_AT_AN_END).map_or(name.len(), |(at, _)| at);
    let tail = name.char_indices().nth_back(LETTERS_AT_AN_END).map_or(0, |(at, _)| at);
    format!("{}{}", &name[..head], &name[tail.max(head)..])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::FigureOptions;

    fn shortened(names: &[&str], room: f64) -> Vec<String> {
        let style = FigureOptions::default().style().unwrap();
        let texts = distinct_and_short(names, room * style.text_size, style.pen());
        assert!(style.pen().widest(&texts) <= room * style.text_size, "{texts:?}");
        texts
    }

    #[test]
    fn long_paths_lose_what_they_share() {
        let names = [
            "/lab/project/mapped/WT_1Aligned.sortedByCoord.out.bam",
            "/lab/project/mapped/ko_2Aligned.sortedByCoord.out.bam",
        ];
        assert_eq!(shortened(&names, 15.0), ["WT_1", "ko_2"]);
    }

    #[test]
    fn names_that_differ_only_in_the_middle_stay_distinct() {
        for length in [40, 50_000] {
            let long = |middle: &str| format!("{0}{middle}{0}", "x".repeat(length));
            let texts = shortened(&[&long("a"), &long("b"), "short"], 10.0);
            assert_ne!(texts[0], texts[1]);
        }
    }
}
