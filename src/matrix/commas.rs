//! Names that hold a comma, such as "Age, years" or "2,3-bisphosphoglycerate". A list cuts them in two.

/// No real name has more parts, and a limit keeps the time linear.
const MOST_PARTS: usize = 8;

/// The entries of a list, with neighbours joined again where the comma between them belongs to a known name.
///
/// Entries that are all known by themselves stay apart.
pub(crate) fn rejoined(entries: &[impl AsRef<str>], is_known: impl Fn(&str) -> bool) -> Vec<String> {
    let entries: Vec<&str> = entries.iter().map(AsRef::as_ref).collect();
    let are_known: Vec<bool> = entries.iter().map(|entry| is_known(entry.trim())).collect();

    let mut names = Vec::new();
    let mut start = 0;
    while start < entries.len() {
        let is_one_name =
            |&end: &usize| are_known[start..end].contains(&false) && is_known(entries[start..end].join(",").trim());
        let longest = (start + 2..=entries.len().min(start + MOST_PARTS)).rev().find(is_one_name);
        match longest {
            Some(end) => names.push(entries[start..end].join(",").trim().to_owned()),
            None => names.push(entries[start].to_owned()),
        }
        start = longest.unwrap_or(start + 1);
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_parts_of_a_known_name_are_joined() {
        let known = ["1", "2", "1,2", "2,3-BPG", "dose, mg", "dose, mg, oral", "sex"];
        let names_in = |list: &str| rejoined(&Vec::from_iter(list.split(',')), |name| known.contains(&name));

        assert_eq!(names_in("sex,dose, mg,2,3-BPG"), ["sex", "dose, mg", "2,3-BPG"]);
        assert_eq!(names_in("dose, mg, oral,sex"), ["dose, mg, oral", "sex"]);
        assert_eq!(names_in("1,2"), ["1", "2"]);
        assert_eq!(names_in("dose,g"), ["dose", "g"]);
    }
}
