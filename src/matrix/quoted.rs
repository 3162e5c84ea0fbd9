//! Lists as R and Python print them, such as `c("TP53", "MYC")` and `['TP53', 'MYC']`.

/// A quote opens only after one of these, so the apostrophe in 5'-nucleotidase opens none.
const BEFORE_A_QUOTE: [char; 7] = [' ', '\t', ',', '(', '[', '{', '='];
/// pandas and NumPy print this before the type of a list.
const BEFORE_A_TYPE: &str = "dtype=";

#[derive(Default)]
pub(super) struct Quoted<'a> {
    pub names: Vec<&'a str>,
    /// The words outside the quotes, apart from the names of functions and R's counters, such as `[1]`.
    pub other_words: Vec<&'a str>,
}

impl<'a> Quoted<'a> {
    pub fn in_line(line: &'a str) -> Self {
        let (mut found, mut rest) = (Self::default(), line);
        while let Some((before, name, after)) = first_quoted(rest) {
            found.add_words_of(before);
            if !before.ends_with(BEFORE_A_TYPE) {
                found.names.push(name);
            }
            rest = after;
        }
        found.add_words_of(rest);
        found
    }

    fn add_words_of(&mut self, text: &'a str) {
        self.other_words
            .extend(text.split([' ', ',', ';']).filter(|word| !word.is_empty() && !word.contains(['(', '['])));
    }
}

fn first_quoted(text: &str) -> Option<(&str, &str, &str)> {
    let opens = |&(at, _): &(usize, &str)| at == 0 || text[..at].ends_with(BEFORE_A_QUOTE);
    let (start, quote) = text.match_indices(['"', '\'']).find(opens)?;
    let (name, after) = text[start + 1..].split_once(quote)?;
    Some((&text[..start], name, after))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_names_are_found_in_what_r_and_python_print() {
        for line in [
            r#"c("A", "B C")"#,
            r#" [7] "A"   "B C""#,
            "['A', 'B C']",
            "{'A','B C'}",
            "Index(['A', 'B C'], dtype='object')",
        ] {
            assert_eq!(Quoted::in_line(line).names, ["A", "B C"], "{line}");
        }
    }

    #[test]
    fn an_apostrophe_opens_no_quote_and_words_beside_the_quotes_are_kept() {
        assert!(Quoted::in_line("2',3'-cyclic 5'-AMP").names.is_empty());
        assert_eq!(Quoted::in_line(r#"TP53, "MYC" EGFR"#).other_words, ["TP53", "EGFR"]);
    }
}
