//! Small helpers for messages.

use std::fmt::Display;

/// A number with its noun, such as "1 gene" or "12,625 genes".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", with_commas(number), if number == 1 { "" } else { "s" })
}

/// A number with commas between its thousands.
pub(crate) fn with_commas(number: usize) -> String {
    let digits = number.to_string();
    Vec::from_iter(digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy)).join(",")
}

/// The first few items, and how many more there are.
pub(crate) fn some_of<T: Display>(items: impl IntoIterator<Item = T>, most: usize) -> String {
    let mut items = items.into_iter();
    let shown: Vec<String> = items.by_ref().take(most).map(|item| excerpt(&item.to_string())).collect();
    match items.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// The items as in a sentence: "a", "a and b", or "a, b and c".
pub(crate) fn listed(items: &[String]) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}

/// Text from a file, short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    const MOST: usize = 70;
    let shown: String = text.chars().take(MOST).map(|letter| if letter.is_control() { ' ' } else { letter }).collect();
    if text.chars().nth(MOST).is_some() { shown + "..." } else { shown }
}

/// Whether a terminal would obey the character, or reorder the line because of it.
pub(crate) fn is_a_command(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// One line that is safe to show, whatever file its parts came from. A long one loses its middle.
pub(crate) fn harmless(line: &str) -> String {
    const MOST_AT_AN_END: usize = 800;
    let head_end = line.char_indices().nth(MOST_AT_AN_END).map_or(line.len(), |(at, _)| at);
    let tail_start = line.char_indices().nth_back(MOST_AT_AN_END).map_or(0, |(at, _)| at).max(head_end);
    let gap = if tail_start > head_end { " [...] " } else { "" };

    escaped(&[&line[..head_end], gap, &line[tail_start..]].concat())
}

/// The text as one line, in which every character that a terminal would obey is a visible escape.
pub(crate) fn escaped(text: &str) -> String {
    let mut shown = String::new();
    for letter in text.chars() {
        match letter {
            '\n' | '\t' => shown.push(' '),
            _ if is_a_command(letter) => shown.extend(letter.escape_unicode()),
            _ => shown.push(letter),
        }
    }
    shown
}

/// Makes text from a user's file safe to print in a terminal.
///
/// Control characters become visible escapes, and a line of more than 1,600 characters loses its middle. Errors are
/// already safe. Summaries and warnings are not, since they quote names as the files spell them.
///
/// ```
/// assert_eq!(geneorder::harmless_lines("gene\u{1b}[2J\nnext"), "gene\\u{1b}[2J\nnext");
/// ```
pub fn harmless_lines(text: &str) -> String {
    text.split('\n').map(harmless).collect::<Vec<_>>().join("\n")
}

/// The text as one word of a shell's command. In single quotes, a shell obeys nothing that a name holds.
pub(crate) fn in_a_shell(text: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "_@%+=:,./-".contains(letter);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.to_owned();
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}

/// The name in lower case, with only its letters and digits. Letters that look alike become the same.
pub(crate) fn plain(name: &str) -> String {
    name.chars().map(usual_letter).filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The Latin or Greek letter that this one looks like. Applied Biosystems writes Ct with a Cyrillic т, for example.
pub(crate) fn usual_letter(letter: char) -> char {
    const ODD: &str = "АВЕКМНОРСТХавекмнорстх∆µ";
    const USUAL: &str = "ABEKMHOPCTXabekmhopctxΔμ";
    if letter.is_ascii() {
        return letter;
    }
    ODD.chars().zip(USUAL.chars()).find(|&(odd, _)| odd == letter).map_or(letter, |(_, usual)| usual)
}

/// An option's value as it is typed on the command line, such as `frag-lk`.
pub(crate) fn name_of(value: impl serde::Serialize) -> String {
    serde_json::json!(value).as_str().unwrap_or_default().to_owned()
}

/// One line of a tab-separated file. A cell is put in quotes only if a reader would otherwise split or unquote it.
pub(crate) fn tsv_line<S: AsRef<str>>(cells: impl IntoIterator<Item = S>) -> String {
    let cell = |cell: S| match cell.as_ref() {
        text if text.starts_with('"') || text.contains(['\t', '\n', '\r']) => {
            format!("\"{}\"", text.replace('"', "\"\""))
        }
        text => text.to_owned(),
    };
    cells.into_iter().map(cell).collect::<Vec<_>>().join("\t") + "\n"
}

/// A level as a reader knows it. A bare number, as in "hours 6", needs the name of its annotation.
pub(crate) fn level_in_words(annotations: &[String], level: &str) -> String {
    match annotations {
        [name] if level.parse::<f64>().is_ok() => format!("{name} {level}"),
        _ => level.to_owned(),
    }
}
