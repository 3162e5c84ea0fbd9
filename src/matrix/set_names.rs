//! The names of MSigDB's gene sets as readable words: HALLMARK_E2F_TARGETS becomes "E2F targets".

/// The first word of a set's name, and what a reader calls that collection.
const COLLECTIONS: [(&str, &str); 11] = [
    ("HALLMARK_", "Hallmark"),
    ("GOBP_", "GO BP"),
    ("GOCC_", "GO CC"),
    ("GOMF_", "GO MF"),
    ("GO_", "GO"),
    ("KEGG_MEDICUS_", "KEGG"),
    ("KEGG_", "KEGG"),
    ("REACTOME_", "Reactome"),
    ("WP_", "WikiPathways"),
    ("BIOCARTA_", "BioCarta"),
    ("PID_", "PID"),
];
/// Any other word of up to three letters is taken for an abbreviation.
const SHORT_WORDS: &str = "an and arm as at bud by cap cis de ear egg end eye fat for gap gas gut hot in ion its low \
    non of on one or out pre red rod sex the tip to two up use via";
/// Longer abbreviations that have a vowel and no digit, as they are usually written.
const ABBREVIATIONS: &str = "AMPK ATPase BRAF cAMP CREB EGFR ErbB ERAD FoxO Golgi GTPase GTPases HDACs HRAS IFNA IFNG \
    KRAS MAPK MAPKs miRNA mRNA mTOR NADH NADP NADPH ncRNA NFAT NMDA PPAR PPARA PPARG PTEN RHOA rRNA SMAD SNARE snRNA \
    STAT SUMO TNFA tRNA VEGF VEGFA VEGFR III VIII";

/// The names as a figure shows them. Sets of several collections keep those in brackets, so that they stay distinct.
pub(crate) fn readable_names(names: &[impl AsRef<str>]) -> Vec<String> {
    let mut collections = names.iter().filter_map(|name| Some(collection_and_rest(name.as_ref())?.0));
    let first = collections.next();
    let are_mixed = collections.any(|other| Some(other) != first);

    let shown = |name: &str| match collection_and_rest(name) {
        None => name.to_owned(),
        Some((collection, rest)) if are_mixed => format!("{} ({collection})", in_words(rest)),
        Some((_, rest)) => in_words(rest),
    };
    names.iter().map(|name| shown(name.as_ref())).collect()
}

fn collection_and_rest(name: &str) -> Option<(&'static str, &str)> {
    let found = COLLECTIONS.iter().find_map(|&(start, collection)| Some((collection, name.strip_prefix(start)?)));
    let is_of_a_name = |letter: char| letter.is_ascii_uppercase() || letter.is_ascii_digit() || letter == '_';
    // GO_0006955 is an id, and has no words.
    found.filter(|(_, rest)| rest.chars().all(is_of_a_name) && rest.contains(char::is_alphabetic))
}

fn in_words(capitals: &str) -> String {
    let mut words = Vec::new();
    for word in capitals.split('_').filter(|word| !word.is_empty()) {
        let lower = word.to_ascii_lowercase();
        let is_an_abbreviation = word.contains(|letter: char| letter.is_ascii_digit())
            || !word.contains(['A', 'E', 'I', 'O', 'U', 'Y'])
            || word.len() <= 3;
        let is_a_plain_word = !is_an_abbreviation || SHORT_WORDS.split(' ').any(|known| known == lower);

        words.push(match ABBREVIATIONS.split(' ').find(|known| known.eq_ignore_ascii_case(word)) {
            Some(known) => known.to_owned(),
            None if !is_a_plain_word => word.to_owned(),
            None if words.is_empty() => word[..1].to_owned() + &lower[1..],
            None => lower,
        });
    }
    words.join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn abbreviations_keep_their_capitals() {
        let names = ["HALLMARK_TNFA_SIGNALING_VIA_NFKB", "HALLMARK_E2F_TARGETS", "HALLMARK_DNA_REPAIR", "TP53"];
        assert_eq!(readable_names(&names), ["TNFA signaling via NFKB", "E2F targets", "DNA repair", "TP53"]);
        let names = ["GOBP_REGULATION_OF_MRNA_STABILITY", "GO_0006955", "WP_rep1"];
        assert_eq!(readable_names(&names), ["Regulation of mRNA stability", "GO_0006955", "WP_rep1"]);
    }

    #[test]
    fn sets_of_several_collections_stay_distinct() {
        assert_eq!(
            readable_names(&["HALLMARK_APOPTOSIS", "KEGG_APOPTOSIS"]),
            ["Apoptosis (Hallmark)", "Apoptosis (KEGG)"]
        );
    }
}
