//! What the methods are compared on: a matrix of genes, or a TSPLIB instance.

use geneorder_solver::Control;
use geneorder_solver::distance::Profiles;
use geneorder_solver::instance::Instance;
use geneorder_solver::order::{self, Parameters, Problem, SearchOptions, Shape, Solution};

use super::runs::ScoredRun;
use crate::error::{Error, Result};
use crate::evaluate::{self, Bands, CentredRows};
use crate::matrix::Groups;
use crate::prepare::PreparedMatrix;

pub(super) enum ComparedData<'a> {
    /// The problem's items are the `rows`, which are ascending.
    Genes {
        rows: Vec<usize>,
        profiles: Box<Profiles>,
        centred: CentredRows,
        groups: Option<&'a Groups>,
    },
    Cities(&'a Instance),
}

impl<'a> ComparedData<'a> {
    pub fn of_genes(prepared: &'a PreparedMatrix) -> Result<Self> {
        if prepared.gene_split.is_some() {
            return Err(Error::usage("methods are compared on all genes at once", "Leave out `--split-genes`."));
        }
        let rows = prepared.rows_to_order()?;
        let profiles = Box::new(prepared.profiles(&rows));
        let centred = CentredRows::new(profiles.as_points());
        Ok(Self::Genes { rows, profiles, centred, groups: prepared.matrix().groups.as_ref() })
    }

    fn problem(&self) -> Problem<'_> {
        match self {
            Self::Genes { profiles, .. } => Problem { costs: profiles.as_ref(), shape: Shape::Path },
            Self::Cities(instance) => Problem { costs: *instance, shape: Shape::Tour },
        }
    }

    pub fn solve(&self, search: &SearchOptions, parameters: &Parameters, control: &Control) -> Result<Solution> {
        Ok(match self {
            Self::Genes { profiles, .. } => order::order_profiles(profiles, search, parameters, control)?,
            Self::Cities(_) => order::order_problem(self.problem(), search, parameters, control)?,
        })
    }

    pub fn run(&self, search: &SearchOptions, parameters: &Parameters, control: &Control) -> Result<ScoredRun> {
        let solution = self.solve(search, parameters, control)?;
        let scored = self.score(solution.order.to_vec());
        Ok(ScoredRun { seed: Some(search.seed), solution: Some(solution), ..scored })
    }

    /// Scores a given order of the matrix's rows or of the cities. Rows that were set aside are passed over.
    pub fn score_given(&self, order: &[usize]) -> ScoredRun {
        let item_of = |entry: &usize| match self {
            Self::Genes { rows, .. } => rows.binary_search(entry).ok(),
            Self::Cities(_) => Some(*entry),
        };
        self.score(order.iter().filter_map(item_of).map(|item| item as u32).collect())
    }

    fn score(&self, route: Vec<u32>) -> ScoredRun {
        let groups = self.groups_along(route.iter().map(|&item| item as usize));
        ScoredRun {
            length: self.problem().length(&route),
            group_score: groups.as_ref().map(|groups| evaluate::group_score(&groups.of_gene)),
            group_reach: groups.as_ref().map(|groups| evaluate::group_reach(&groups.of_gene)),
            bands: self.bands_along(&route),
            route,
            seed: None,
            solution: None,
        }
    }

    pub fn chance_score(&self) -> Option<f64> {
        self.groups_along(0..self.problem().len()).map(|groups| evaluate::chance_score(&groups.of_gene))
    }

    pub fn bands_by_chance(&self) -> Option<Bands> {
        let Self::Genes { profiles, .. } = self else { return None };
        Some(Bands::by_chance(&profiles.as_points()))
    }

    fn bands_along(&self, route: &[u32]) -> Option<Bands> {
        let Self::Genes { centred, .. } = self else { return None };
        Some(centred.bands_along(route))
    }

    fn groups_along(&self, items: impl Iterator<Item = usize>) -> Option<Groups> {
        let Self::Genes { rows, groups: Some(groups), .. } = self else { return None };
        Some(groups.select(&items.map(|item| rows[item]).collect::<Vec<_>>()))
    }
}
