//! Patterns of names, such as `ctrl*` and `RP[LS]*`.

use regex_lite::{Regex, RegexBuilder, escape};

pub(crate) struct Pattern(Regex);

impl Pattern {
    /// `*` stands for any text, and `[LS]` for one of those letters. It is None if the text has neither.
    pub fn new(text: &str, heeds_case: bool) -> Option<Self> {
        let with_stars = |part: &str| Vec::from_iter(part.split('*').map(escape)).join(".*");
        let (mut with_letters, mut rest) = (String::new(), text);
        while let Some((before, letters, after)) = first_brackets(rest) {
            with_letters += &format!("{}[{letters}]", with_stars(before));
            rest = after;
        }
        if with_letters.is_empty() && !text.contains('*') {
            return None;
        }

        // A name may have brackets of its own.
        let either = format!("^(?:{}|{with_letters}{})$", with_stars(text), with_stars(rest));
        let build = |source: &str| RegexBuilder::new(source).case_insensitive(!heeds_case).build().ok();
        build(&either).or_else(|| build(&format!("^{}$", with_stars(text)))).map(Self)
    }

    pub fn fits(&self, name: &str) -> bool {
        self.0.is_match(name)
    }
}

fn first_brackets(text: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = text.split_once('[')?;
    let (letters, after) = rest.split_once(']')?;
    let are_letters = !letters.is_empty() && letters.chars().all(|letter| letter.is_alphanumeric() || letter == '-');
    are_letters.then_some((before, letters, after))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fits(name: &str, pattern: &str) -> bool {
        Pattern::new(pattern, true).unwrap().fits(name)
    }

    #[test]
    fn a_star_stands_for_any_text_and_the_parts_may_not_overlap() {
        for pattern in ["ctrl*", "*1", "*", "c*_*p*1", "ctrl_rep1*"] {
            assert!(fits("ctrl_rep1", pattern), "{pattern}");
        }
        for pattern in ["*2", "ctrl_rep*rep1", "*p*_*", "CTRL*", "c.rl*"] {
            assert!(!fits("ctrl_rep1", pattern), "{pattern}");
        }
    }

    #[test]
    fn brackets_stand_for_one_of_their_letters_or_for_themselves() {
        assert!(
            fits("RPL3", "RP[LS]*") && fits("s7", "s[5-9]") && fits("[1] liver", "[1] *") && fits("a[z-a]b", "a[z-a]*")
        );
        assert!(!fits("RPA1", "RP[LS]*") && Pattern::new("plain", true).is_none());
    }
}
