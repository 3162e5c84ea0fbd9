//! The levels that plainly are a control, such as WT, mock or vehicle.

const WORDS: [&str; 31] = [
    "wt",
    "wildtype",
    "mock",
    "vehicle",
    "veh",
    "control",
    "controls",
    "ctrl",
    "ctl",
    "untreated",
    "untrt",
    "nodrug",
    "notreatment",
    "dmso",
    "pbs",
    "saline",
    "sham",
    "placebo",
    "baseline",
    "normal",
    "healthy",
    "scramble",
    "scrambled",
    "sictrl",
    "sicontrol",
    "shctrl",
    "shcontrol",
    "uninfected",
    "unstimulated",
    "unstim",
    "nontargeting",
];

/// How many of the level's words name a control. "WT mock" has two, and "non-WT" none.
fn words_of_a_control(level: &str) -> usize {
    let text = level.to_lowercase();
    let words = Vec::from_iter(text.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty()));
    let in_two_words = words.windows(2).filter(|pair| WORDS.contains(&pair.concat().as_str())).count();
    let is_denied = in_two_words == 0 && words.iter().any(|word| ["non", "not"].contains(word));
    if is_denied { 0 } else { in_two_words + words.iter().filter(|word| WORDS.contains(word)).count() }
}

/// The one level that is more plainly a control than all the others.
pub(crate) fn likely_control<S: AsRef<str>>(levels: &[S]) -> Option<&str> {
    let scores = Vec::from_iter(levels.iter().map(|level| words_of_a_control(level.as_ref())));
    let most = scores.iter().copied().max().filter(|&most| most > 0)?;
    match Vec::from_iter((0..scores.len()).filter(|&at| scores[at] == most))[..] {
        [only] => Some(levels[only].as_ref()),
        _ => None,
    }
}

/// The level that a reader expects to look quiet: a control, or the lack of a finding.
pub(crate) fn unremarkable_level<'a>(levels: &[&'a str]) -> Option<&'a str> {
    const OF_NO_FINDING: [&str; 7] = ["neg", "negative", "no", "none", "false", "absent", "unmutated"];
    let control = likely_control(levels).and_then(|control| levels.iter().find(|&&level| level == control));
    let lacks = |level: &&&str| OF_NO_FINDING.iter().any(|word| word.eq_ignore_ascii_case(level));
    control.or_else(|| levels.iter().find(lacks)).copied().filter(|_| levels.len() > 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_control_is_known_by_its_words_unless_several_levels_have_as_many() {
        let control = |levels: &'static str| likely_control(&Vec::from_iter(levels.split(','))).map(str::to_owned);
        for (levels, expected) in [
            ("KO,WT", "WT"),
            ("KO_mock,WT_IR,WT_mock", "WT_mock"),
            ("non-WT,wild type", "wild type"),
            ("drug,no drug", "no drug"),
        ] {
            assert_eq!(control(levels).as_deref(), Some(expected));
        }
        for levels in ["a,b", "DMSO,untreated", "abnormal,newt"] {
            assert_eq!(control(levels), None);
        }
    }
}
