//! `--markers`: the genes that are highest in each level, against all the other samples.

use geneorder_solver::Control;
use geneorder_solver::distance::{Distance, Profiles};
use geneorder_solver::order::{Method, Parameters, SearchOptions, order_profiles};
use ndarray::Array2;

use crate::differential::{Contrast, Design, Factor, RankSum, rank_sums};
use crate::error::{Error, Result};
use crate::ingest::{MarkerTable, USUAL_CUT_OFF, is_below};
use crate::matrix::{Annotation, LogBase, Matrix};
use crate::message::{Message, Messages};
use crate::prepare::genes::structure::LOOSE_CUT_OFF;
use crate::prepare::plan::{BestGenes, Plan};
use crate::prepare::record::{MarkerBasis, MarkerCut};
use crate::prepare::samples::levels;
use crate::prepare::{Log, LogStep, Status, TopBy};
use crate::statistics::benjamini_hochberg;
use crate::words::{count, excerpt, some_of};

/// The annotation that says which level each gene marks.
const MARKER: &str = "marker";
const USUAL_TOP: usize = 5;
const MOST_LEVELS: usize = 100;
/// `markers.tsv` lists this many genes of each level, or as many as the figure shows.
const GENES_LISTED: usize = 100;

/// A gene that is higher in a level than in the rest.
#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    row: usize,
    pub gene: String,
    pub log_fold_change: f64,
    pub p_value: f64,
    pub adjusted_p: f64,
    /// Whether the figure shows it as a marker of this level.
    pub is_chosen: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Markers {
    /// Each level with its candidates, the best first.
    pub of_level: Vec<(String, Vec<Candidate>)>,
    /// The log fold change of each gene in each level. A table of markers gives none.
    changes: Option<Array2<f64>>,
    pub(in crate::prepare) basis: MarkerBasis,
    /// The annotation of the samples, or the table's column, that has the levels.
    title: String,
}

/// The levels of `--markers`, which must be neither one nor very many.
fn levels_of(matrix: &Matrix, name: &str) -> Result<Factor> {
    let factor = Factor::of(matrix, &[name])?;
    if !(2..=MOST_LEVELS).contains(&factor.levels.len()) {
        let cause = format!("`--markers {}` has {}", excerpt(&factor.title()), count(factor.levels.len(), "level"));
        return Err(Error::input(
            cause,
            format!("Name an annotation with 2 to {MOST_LEVELS} levels, such as the cell type."),
        ));
    }
    Ok(factor)
}

/// The largest changes are often those of genes that are hardly seen, so they must be significant too.
fn cut_off_for(best: BestGenes) -> Option<f64> {
    best.adjusted_p.or((best.top_by == TopBy::FoldChange).then_some(USUAL_CUT_OFF))
}

/// The log2 ratio of the two means, each brought back from its log. It stays finite if no other cell has the gene.
fn change_as_in_scanpy(sum: RankSum, base: LogBase) -> f64 {
    const NEXT_TO_NOTHING: f64 = 1e-9;
    let unlogged = |mean: f64| (mean.max(0.0) * base.number().ln()).exp_m1() + NEXT_TO_NOTHING;
    (unlogged(sum.mean_inside) / unlogged(sum.mean_outside)).log2()
}

impl Markers {
    /// Ranks the cells. The matrix has not had its `log` step yet, and `totals` are its library sizes.
    pub(in crate::prepare) fn by_ranks(
        matrix: &Matrix,
        name: &str,
        nonzero: &[usize],
        totals: &[f64],
        log: LogStep,
        base: Option<LogBase>,
    ) -> Result<Self> {
        let factor = levels_of(matrix, name)?;
        // The log changes no rank, but the depth of a cell does.
        let is_by_depth = log.applied == Log::LogCpm;
        let scaled =
            |cell: usize, value: f64| if is_by_depth { value.max(0.0) / totals[cell] * log.per } else { value };
        let sums = rank_sums(matrix, &factor, nonzero, scaled)?;
        let logged = |mean: f64| if log.applied == Log::None { mean } else { (mean.max(0.0) + 1.0).log2() };

        let mut markers = Self::without_levels(&factor, sums.len(), MarkerBasis::Ranks);
        let rows = Vec::from_iter(0..sums.len());
        for (at, level) in factor.levels.iter().enumerate() {
            let own = || sums.iter().map(|gene| gene[at]);
            // A gene that no cell has was not tested, and must not raise the others' adjusted P values.
            let p_of = |(sum, &values): (RankSum, &usize)| if values > 0 { sum.p_value() } else { f64::NAN };
            let p_values = Vec::from_iter(own().zip(nonzero).map(p_of));
            let contrast = Contrast {
                level: level.clone(),
                title: level.clone(),
                log2_fold_changes: own().map(|sum| logged(sum.mean_inside) - logged(sum.mean_outside)).collect(),
                adjusted_p: benjamini_hochberg(&p_values),
                p_values,
            };
            // With many cells, the best P values are all too small to tell apart.
            markers.add_level(&contrast, &rows, &Vec::from_iter(own().map(|sum| sum.score)), matrix);
            if let Some(base) = base.filter(|_| log.applied == Log::None) {
                for candidate in &mut markers.of_level[at].1 {
                    candidate.log_fold_change = change_as_in_scanpy(sums[candidate.row][at], base);
                }
            }
        }
        Ok(markers)
    }

    /// Has `test` compare each level with the rest, on these `rows`.
    pub(in crate::prepare) fn by_tests(
        matrix: &Matrix,
        name: &str,
        adjust_for: &[String],
        (rows, uses_voom): (&[usize], bool),
        test: impl Fn(&Design) -> Contrast,
    ) -> Result<Self> {
        let factor = levels_of(matrix, name)?;
        let mut markers = Self::without_levels(&factor, matrix.gene_ids.len(), MarkerBasis::Tests { uses_voom });
        let mut outline = Matrix::of_samples(matrix.sample_names.clone(), matrix.sample_annotations.clone());

        for (at, level) in factor.levels.iter().enumerate() {
            let rest = format!("not {level}");
            let mut sides = Annotation::new(
                factor.title(),
                factor.of_sample.iter().map(|&own| if own == at { level } else { &rest }.clone()).collect(),
            );
            sides.leading = vec![rest];
            sides.replace_or_add_to(&mut outline.sample_annotations);

            let contrast = test(&Design::of_levels(&outline, name, adjust_for)?);
            let evidence =
                contrast.p_values.iter().zip(&contrast.log2_fold_changes).map(|(p, change)| -p.ln() * change.signum());
            markers.add_level(&contrast, rows, &Vec::from_iter(evidence), matrix);
        }
        Ok(markers)
    }

    pub(in crate::prepare) fn of_a_table(table: &MarkerTable, matrix: &Matrix) -> Self {
        let candidate = |&(row, log_fold_change): &(usize, f64)| Candidate {
            row,
            gene: matrix.gene_ids[row].clone(),
            log_fold_change,
            p_value: f64::NAN,
            adjusted_p: f64::NAN,
            is_chosen: false,
        };
        let of_level =
            table.genes_of.iter().map(|(level, genes)| (level.clone(), genes.iter().map(candidate).collect()));
        Self { of_level: of_level.collect(), changes: None, basis: MarkerBasis::Table, title: table.column.clone() }
    }

    fn without_levels(factor: &Factor, genes: usize, basis: MarkerBasis) -> Self {
        Self {
            of_level: Vec::new(),
            changes: Some(Array2::zeros((genes, factor.levels.len()))),
            basis,
            title: factor.title(),
        }
    }

    /// The `scores` are positive for the genes that are up, and highest for the best.
    fn add_level(&mut self, contrast: &Contrast, rows: &[usize], scores: &[f64], matrix: &Matrix) {
        let mut ranked = Vec::from_iter((0..rows.len()).filter(|&at| scores[at] > 0.0));
        ranked.sort_by(|&a, &b| {
            scores[b].total_cmp(&scores[a]).then_with(|| matrix.gene_ids[rows[a]].cmp(&matrix.gene_ids[rows[b]]))
        });
        let candidate = |at: usize| Candidate {
            row: rows[at],
            gene: matrix.gene_ids[rows[at]].clone(),
            log_fold_change: contrast.log2_fold_changes[at],
            p_value: contrast.p_values[at],
            adjusted_p: contrast.adjusted_p[at],
            is_chosen: false,
        };
        if let Some(changes) = &mut self.changes {
            for (&row, &change) in rows.iter().zip(&contrast.log2_fold_changes) {
                changes[[row, self.of_level.len()]] = change;
            }
        }
        self.of_level.push((contrast.level.clone(), ranked.into_iter().map(candidate).collect()));
    }

    /// Sets aside all genes but the markers, annotates those with their level, and puts the levels in a good order.
    pub(in crate::prepare) fn choose(
        &mut self,
        matrix: &mut Matrix,
        plan: &Plan,
        statuses: &mut [Status],
        messages: &mut Messages,
    ) -> Result<MarkerCut> {
        let top = plan.best.top.unwrap_or(USUAL_TOP);
        self.keep_eligible(plan.best, statuses);
        let homes = self.homes(top, statuses.len());
        for (status, home) in statuses.iter_mut().zip(&homes) {
            status.set_aside_if(home.is_none(), Status::NotAMarker);
        }

        let (mut vouched_for, mut unmarked) = (0, Vec::new());
        for (at, (level, candidates)) in self.of_level.iter_mut().enumerate() {
            for candidate in candidates.iter_mut().filter(|candidate| homes[candidate.row] == Some(at)) {
                candidate.is_chosen = true;
                vouched_for += usize::from(candidate.adjusted_p.is_nan() || candidate.adjusted_p < LOOSE_CUT_OFF);
            }
            let last_chosen = candidates.iter().rposition(|candidate| candidate.is_chosen);
            candidates.truncate(last_chosen.map_or(0, |last| last + 1).max(GENES_LISTED));
            unmarked.extend(last_chosen.is_none().then(|| level.clone()));
        }
        if !unmarked.is_empty() {
            let text = format!("found no marker for {}", some_of(&unmarked, 8));
            messages.push(Message::warning("levels-without-markers", text).about(&unmarked));
        }

        let name = &match self.basis {
            MarkerBasis::Table => self.title.clone(),
            _ if matrix.gene_annotation(MARKER).is_ok() => format!("{MARKER} of {}", self.title),
            _ => MARKER.to_owned(),
        };
        let level_of = |home: &Option<usize>| home.map(|at| self.of_level[at].0.clone()).unwrap_or_default();
        let mut annotation = Annotation::new(name, homes.iter().map(level_of).collect());
        annotation.keep_order_of(self.of_level.iter().map(|(level, _)| level.as_str()));
        annotation.replace_or_add_to(&mut matrix.listed_annotations);

        let chosen = Vec::from_iter((0..homes.len()).filter(|&gene| homes[gene].is_some()));
        if !levels::are_chosen_for(&self.title, &plan.levels)
            && let Some(order) = self.like_levels_together(&chosen)?
        {
            matrix.lead_levels_with(&self.title, &order);
        }
        Ok(MarkerCut {
            of: self.title.clone(),
            annotation: name.to_owned(),
            top,
            basis: self.basis,
            genes: chosen.len(),
            vouched_for,
            cut_off: cut_off_for(plan.best).filter(|&cut_off| cut_off < 1.0 && self.basis != MarkerBasis::Table),
            least_change: plan.best.least_change.filter(|_| self.basis != MarkerBasis::Table),
        })
    }

    /// A table has been cut and ranked already.
    fn keep_eligible(&mut self, best: BestGenes, statuses: &[Status]) {
        let is_by_change = best.top_by == TopBy::FoldChange;
        let cut_off = cut_off_for(best);
        for (_, candidates) in &mut self.of_level {
            candidates.retain(|candidate| statuses[candidate.row] == Status::Ordered);
            if self.basis == MarkerBasis::Table {
                continue;
            }
            candidates.retain(|candidate| {
                let is_large = best.least_change.is_none_or(|least| candidate.log_fold_change >= least);
                is_large && cut_off.is_none_or(|cut_off| is_below(candidate.adjusted_p, cut_off))
            });
            if is_by_change {
                candidates.sort_by(|a, b| b.log_fold_change.total_cmp(&a.log_fold_change));
            }
        }
    }

    /// The level of each gene that is a marker. A gene that several levels want goes where it is most up, and the others
    /// then take their next best.
    fn homes(&self, top: usize, genes: usize) -> Vec<Option<usize>> {
        let mut claims: Vec<Option<(usize, f64)>> = vec![None; genes];
        let mut untried = Vec::from_iter(self.of_level.iter().map(|(_, candidates)| candidates.iter()));
        let mut held = vec![0; untried.len()];
        while let Some(level) = (0..held.len()).find(|&level| held[level] < top && untried[level].len() > 0) {
            let Some(candidate) = untried[level].next() else { break };
            let claim = &mut claims[candidate.row];
            if claim.is_none_or(|(_, change)| candidate.log_fold_change > change) {
                held[level] += 1;
                if let Some((loser, _)) = claim.replace((level, candidate.log_fold_change)) {
                    held[loser] -= 1;
                }
            }
        }
        claims.into_iter().map(|claim| claim.map(|(level, _)| level)).collect()
    }

    /// The levels by optimal leaf ordering of their markers' changes. Two levels need no order.
    fn like_levels_together(&self, chosen: &[usize]) -> Result<Option<Vec<String>>> {
        let Some(changes) = self.changes.as_ref().filter(|changes| changes.ncols() > 2 && chosen.len() > 2) else {
            return Ok(None);
        };
        let profiles = Profiles::new(changes.select(ndarray::Axis(0), chosen).reversed_axes(), Distance::Pearson);
        let search = SearchOptions::default().with_method(Method::Olo);
        let solution = order_profiles(&profiles, &search, &Parameters::default(), &Control::default())?;
        Ok(Some(solution.order.iter().map(|&level| self.of_level[level as usize].0.clone()).collect()))
    }
}
