//! `--genes` and `--gene-set`: reads the lists and tables that choose genes, and combines them.

use std::path::Path;

use crate::error::{Error, Result};
use crate::facts::Species;
use crate::ingest::{Cut, GeneList, MarkerTable, Source, read_gene_lists, read_gene_sets};
use crate::matrix::{Annotation, Groups, InputFile, Matrix};
use crate::message::{Message, Messages};
use crate::prepare::GenesIn;
use crate::prepare::plan::{BestGenes, ListPlan, Plan, Question};
use crate::prepare::record::ListCut;
use crate::words::count;

/// The annotation that says whether a gene is up or down, and its levels.
pub(in crate::prepare) const DIRECTION: &str = "direction";
pub(in crate::prepare) const UP: &str = "up";
pub(in crate::prepare) const DOWN: &str = "down";
/// The annotation that names the lists which a gene is in.
pub(in crate::prepare) const LIST: &str = "list";

pub(in crate::prepare) fn direction_of(log_fold_change: f64) -> &'static str {
    match log_fold_change {
        change if change > 0.0 => UP,
        change if change < 0.0 => DOWN,
        _ => "",
    }
}

/// The genes that all the lists and gene sets together let pass.
pub(in crate::prepare) struct Listed {
    /// Each gene's rank from 0, by the evidence that was asked for. A gene that does not pass has none.
    pub ranks: Vec<Option<usize>>,
    pub annotations: Vec<Annotation>,
    pub note: ListCut,
    /// The markers of each cluster, if the only list is a table of them.
    markers: Option<MarkerTable>,
    pub files: Vec<InputFile>,
    /// The species whose built-in terms gave the gene sets.
    pub terms_of: Option<Species>,
}

impl Listed {
    /// The markers of a table, if they are asked for or its clusters are to be the figure's blocks.
    pub fn wanted_markers(&self, plan: &Plan) -> Option<&MarkerTable> {
        let table = self.markers.as_ref()?;
        let is_split_by_it = plan.split_genes.as_ref().is_some_and(|name| name.eq_ignore_ascii_case(&table.column));
        (plan.design.markers().is_some() || (plan.best.top.is_some() && is_split_by_it)).then_some(table)
    }
}

/// Gives None if the plan has no list.
pub(in crate::prepare) fn read(
    matrix: &Matrix,
    plan: &ListPlan,
    best: BestGenes,
    question: &Question,
    messages: &mut Messages,
) -> Result<Option<Listed>> {
    let (cut, seeks_markers) = (plan.cut(best, question), matches!(question, Question::Marks(_)));
    if !plan.has_any() {
        if seeks_markers {
            return Ok(None);
        }
        if let (Question::Differs(_), Some(_)) = (question, cut.column.or(cut.fold_column)) {
            let cause =
                "`--p-column` and `--fold-column` name the columns of a `--genes` table, and not those of `--test`";
            return Err(Error::usage(cause, "To cut by one comparison, name it with `--contrast`, as in \"B vs A\"."));
        }
        Cut { below: None, ..cut }.refuse_if_asked("neither `--test` nor a table as `--genes` is given")?;
        if cut.below.is_some() {
            let text = "`--padj` cuts the results of `--test` or of a `--genes` table; without them, no gene is cut";
            messages.push(Message::warning("nothing-to-cut", text));
        }
        return Ok(None);
    }

    let index = matrix.gene_index();
    let (mut lists, mut sets, mut files) = (Vec::new(), None, Vec::new());
    if !plan.ids.is_empty() {
        let ids = index.rejoined(&plan.ids);
        let list = GeneList::of(&ids, &index, "the list of genes", messages);
        lists.push(list.map_err(|error| error.advising("If it is meant as a file, there is none of this name."))?);
    }
    for path in &plan.files {
        let source = Source::open_beside(path, &matrix.origin)?;
        files.push(source.record());
        match read_gene_sets(&source, &index, &plan.sets, messages)? {
            Some(found) if sets.is_none() => sets = Some(found),
            Some(_) => {
                return Err(
                    Error::usage("`--genes` is given two GMT files", "Join them into one.").in_file(&source.name)
                );
            }
            None => lists.extend(named_after(path, read_gene_lists(&source, &index, cut, messages)?)),
        }
    }
    let mut terms_of = None;
    if sets.is_none() && !plan.sets.is_empty() {
        (sets, terms_of) = chosen_groups(matrix, &plan.sets).map(|(groups, species)| (Some(groups), species))?;
    }
    if lists.iter().all(|list| !list.has_statistics) && !seeks_markers {
        cut.refuse_if_asked("the genes are given as a plain list")?;
    }
    let listed = combined(lists, sets, matrix.gene_ids.len(), best.genes_in.unwrap_or(GenesIn::Any), cut)?;
    Ok(Some(Listed { files, terms_of, ..listed }))
}

/// A list that is no contrast of a larger table is called by its file's name.
fn named_after(file: &Path, mut lists: Vec<GeneList>) -> Vec<GeneList> {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let name = name.trim_end_matches(".gz");
    for list in lists.iter_mut().filter(|list| list.name.is_empty()) {
        name.rsplit_once('.').map_or(name, |(stem, _)| stem).clone_into(&mut list.name);
    }
    lists
}

/// The user's own groups come first. If the built-in terms are taken, their species is returned too.
fn chosen_groups(matrix: &Matrix, wanted: &[String]) -> Result<(Groups, Option<Species>)> {
    let built_in = || matrix.built_in_sets(wanted).map(|(sets, species)| (sets, Some(species)));
    match matrix
        .groups
        .as_ref()
        .filter(|_| !matrix.has_built_in_groups())
        .map(|own| own.only(&matrix.with_go_ids_named(wanted)))
    {
        Some(Ok(sets)) => Ok((sets, None)),
        Some(Err(error)) => built_in().map_err(|_| error),
        None => built_in(),
    }
}

/// The gene sets narrow down whatever the lists let pass.
fn combined(
    mut lists: Vec<GeneList>,
    sets: Option<Groups>,
    genes: usize,
    genes_in: GenesIn,
    cut: Cut,
) -> Result<Listed> {
    let markers = if let [only] = &mut lists[..] { only.markers.take() } else { None };
    let rank_of = |gene: usize| {
        let mut ranks = lists.iter().map(|list| list.ranks[gene]);
        let rank = match genes_in {
            _ if lists.is_empty() => Some(gene),
            GenesIn::Any => ranks.flatten().min(),
            // A plain list has no evidence to rank by.
            GenesIn::All => ranks.all(|rank| rank.is_some()).then(|| {
                lists
                    .iter()
                    .filter(|list| list.has_statistics)
                    .filter_map(|list| list.ranks[gene])
                    .max()
                    .unwrap_or(gene)
            }),
        };
        rank.filter(|_| sets.as_ref().is_none_or(|sets| !sets.of_gene[gene].is_empty()))
    };
    let ranks: Vec<Option<usize>> = (0..genes).map(rank_of).collect();
    if ranks.iter().all(Option::is_none) {
        return Err(none_left(&lists, sets.is_some(), genes_in));
    }

    let note = ListCut {
        lists: lists.len(),
        tables: lists.iter().filter(|list| list.cut.is_some()).count(),
        genes_in,
        p_value: lists.iter().find_map(|list| list.cut.clone()),
        least_change: cut.least_change,
        sets: sets.iter().flat_map(|sets| sets.names.clone()).collect(),
    };
    Ok(Listed {
        ranks,
        annotations: annotations_of(lists, sets, genes),
        note,
        markers,
        files: Vec::new(),
        terms_of: None,
    })
}

fn none_left(lists: &[GeneList], has_sets: bool, genes_in: GenesIn) -> Error {
    let faults: Vec<&Error> = lists.iter().filter_map(|list| list.lack_of_genes.as_ref()).collect();
    match faults.first() {
        Some(&fault) if faults.len() == lists.len() || genes_in == GenesIn::All => fault.clone(),
        _ if has_sets => Error::input(
            "none of the listed genes is in the chosen gene sets",
            "Choose other sets, or loosen the cut-offs.",
        ),
        _ => Error::input(
            format!("no gene is in all {}", count(lists.len(), "list")),
            "Give `--genes-in any`, or loosen the cut-offs.",
        ),
    }
}

/// The columns of several tables are told apart by the tables' names.
fn annotations_of(lists: Vec<GeneList>, sets: Option<Groups>, genes: usize) -> Vec<Annotation> {
    let passing_in = |gene: usize| lists.iter().filter(move |list| list.ranks[gene].is_some());
    let mut derived = Vec::new();
    if lists.iter().any(|list| list.log_fold_changes.is_some()) {
        let largest_change = |gene: usize| {
            let changes = passing_in(gene)
                .filter_map(|list| Some(list.log_fold_changes.as_ref()?[gene]))
                .filter(|change| !change.is_nan());
            changes.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0)
        };
        let mut direction = Annotation::of_cells(DIRECTION, (0..genes).map(|gene| direction_of(largest_change(gene))));
        direction.keep_order_of([UP, DOWN].into_iter());
        derived.push(direction);
    }
    if lists.len() > 1 {
        let names = |gene: usize| Vec::from_iter(passing_in(gene).map(|list| list.name.as_str())).join(" and ");
        derived.push(Annotation::new(LIST, (0..genes).map(names).collect()));
    }
    if let Some(sets) = sets {
        let mut annotation = Annotation::new(&sets.title, (0..genes).map(|gene| sets.text(gene)).collect());
        annotation.keep_order_of(sets.legend_order.iter().map(|&set| sets.names[set].as_str()));
        derived.push(annotation);
    }

    let are_several = lists.iter().filter(|list| !list.annotations.is_empty()).count() > 1;
    let mut annotations = Vec::new();
    for list in lists {
        for annotation in list.annotations {
            let name = if are_several { format!("{} {}", list.name, annotation.name) } else { annotation.name.clone() };
            annotations.push(Annotation { name, ..annotation });
        }
    }
    annotations.extend(derived);
    annotations
}
