//! Gives groups that are bare ids of the Gene Ontology their names and their ancestors.

use std::collections::BTreeSet;

use super::terms::GO_TERM;
use super::{Groups, Matrix};
use crate::facts::Ontology;
use crate::message::Message;
use crate::words::{count, some_of};

const LENGTH_OF_AN_ID: usize = "GO:0008150".len();
/// A term is too wide to be a group if it has more genes than this, and more than a twentieth of the annotated ones.
const LARGEST_GROUP: usize = 500;
const GENES_OVER_THE_LARGEST: usize = 20;

/// The ids in a text such as `GO:0005515(InterPro)|GO:0006302`.
pub(crate) fn go_ids_in(text: &str) -> impl Iterator<Item = &str> {
    let id_at = |(start, prefix): (usize, &str)| {
        text.get(start..start + LENGTH_OF_AN_ID)
            .filter(|id| id[prefix.len()..].bytes().all(|byte| byte.is_ascii_digit()))
    };
    text.match_indices("GO:").filter_map(id_at)
}

/// Whether the text is one id or a list of them, with no name.
fn is_bare(text: &str) -> bool {
    let letters = text.chars().filter(|letter| letter.is_alphabetic()).count();
    letters > 0 && letters == "GO".len() * go_ids_in(text).count()
}

impl Matrix {
    /// Leaves the groups as they are unless most of them are bare ids, or if the build has no facts.
    pub(crate) fn name_groups_of_go(&mut self) {
        let has_bare_ids =
            |groups: &&Groups| 2 * groups.names.iter().filter(|name| is_bare(name)).count() > groups.names.len();
        let Some(groups) = self.groups.as_ref().filter(has_bare_ids) else { return };
        let Some(ontology) = Ontology::whole() else { return };

        let line_of = ontology.lines_by_id();
        let (mut own_terms, mut others) = (vec![Vec::new(); groups.of_gene.len()], Vec::new());
        for (gene, own) in groups.of_gene.iter().enumerate() {
            for name in own.iter().map(|&group| groups.names[group as usize].as_str()) {
                others.extend((!is_bare(name)).then_some((gene, name)));
                for id in go_ids_in(name).filter(|_| is_bare(name)) {
                    match line_of.get(id) {
                        Some(&line) => own_terms[gene].push(line),
                        None => others.push((gene, id)),
                    }
                }
            }
        }

        // Annotation programs list the widest terms too, but whoever writes one into a table of groups wants it.
        let wanted = BTreeSet::from_iter(own_terms.iter().flatten().copied().filter(|_| groups.title != GO_TERM));
        let terms = ontology.with_ancestors(own_terms.into_iter());
        let is_narrow = narrow_terms(ontology, &terms);
        let mut memberships = Vec::new();
        for (gene, own) in terms.iter().enumerate() {
            let kept = own.iter().filter(|&&term| is_narrow[term as usize] || wanted.contains(&term));
            memberships.extend(kept.map(|&term| (gene, ontology.terms[term as usize].name)));
        }

        let unknown = BTreeSet::from_iter(others.iter().map(|&(_, name)| name).filter(|name| is_bare(name)));
        let note = (!unknown.is_empty()).then(|| {
            let (ids, some) = (count(unknown.len(), "GO id"), some_of(&unknown, 3));
            let text = format!(
                "{ids} left without a name or ancestors, being obsolete or newer than the built-in ontology ({some})"
            );
            Message::note("unknown-go-ids", text).about(&unknown)
        });
        self.groups = Some(Groups::new(&groups.title, terms.len(), memberships.into_iter().chain(others)));
        self.messages.extend(note);
        self.origin.has_groups_of_go = true;
    }

    /// The names of the groups that these entries mean, which may give a term by its id.
    pub(crate) fn with_go_ids_named(&self, wanted: &[String]) -> Vec<String> {
        let terms = self.origin.has_groups_of_go.then(Ontology::whole).flatten().map_or(&[][..], |all| &all.terms);
        let named =
            |entry: &String| terms.iter().find(|term| term.id.eq_ignore_ascii_case(entry.trim())).map(|term| term.name);
        wanted.iter().map(|entry| named(entry).map_or_else(|| entry.clone(), str::to_owned)).collect()
    }
}

/// For each term of the ontology, whether it is narrow enough to say something of these genes.
fn narrow_terms(ontology: &Ontology, terms_of_genes: &[Vec<u32>]) -> Vec<bool> {
    let mut sizes = vec![0; ontology.terms.len()];
    terms_of_genes.iter().flatten().for_each(|&term| sizes[term as usize] += 1);
    let annotated = terms_of_genes.iter().filter(|own| !own.is_empty()).count();
    let largest = LARGEST_GROUP.max(annotated / GENES_OVER_THE_LARGEST);
    ontology.terms.iter().zip(sizes).map(|(term, size)| size <= largest && !term.is_vague()).collect()
}
