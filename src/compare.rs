//! Runs methods side by side, over several seeds.

mod data;
mod method_spec;
mod options;
mod results;
mod runs;
mod schedule;

use geneorder_solver::Control;
use geneorder_solver::instance::Instance;
use geneorder_solver::order::{Parameters, SearchOptions};

pub use options::CompareOptions;
pub use results::{MethodResult, RankSumTest};
pub(crate) use runs::{Measure, MethodRuns, labelled};

use crate::error::{Error, Result};
use crate::prepare::PreparedMatrix;
use crate::words::count;
use data::ComparedData;

/// How several methods did on the same genes. [`PreparedMatrix::compare`] makes it.
#[derive(Clone, Debug)]
pub struct Comparison {
    /// The genes that were ordered. A TSPLIB instance has none.
    pub(crate) genes: Option<PreparedMatrix>,
    pub(crate) methods: Vec<MethodRuns>,
    results: Vec<MethodResult>,
    tests: Vec<RankSumTest>,
    lower_bound: Option<f64>,
    group_score_by_chance: Option<f64>,
    pub(crate) bands_by_chance: Option<crate::evaluate::Bands>,
}

impl Comparison {
    /// The result of each method, followed by that of each given order.
    pub fn results(&self) -> &[MethodResult] {
        &self.results
    }

    /// The tests between methods: one for each score and each pair of random methods that had several runs.
    pub fn tests(&self) -> &[RankSumTest] {
        &self.tests
    }

    /// The methods with the best mean, for each score that was measured.
    pub(crate) fn winners(&self) -> Vec<(Measure, Vec<&str>)> {
        let each = Measure::SCORES.map(|measure| (measure, results::winners(&self.methods, measure)));
        each.into_iter().filter(|(_, winners)| !winners.is_empty()).collect()
    }

    /// A length that no order of these genes can beat, if one was proved.
    pub fn lower_bound(&self) -> Option<f64> {
        self.lower_bound
    }

    /// The mean S(n) of random orders, if there are groups.
    pub fn group_score_by_chance(&self) -> Option<f64> {
        self.group_score_by_chance
    }
}

impl PreparedMatrix {
    /// Runs each method with several seeds, and scores every run.
    ///
    /// ```
    /// use geneorder::{CompareOptions, Control, Matrix, PrepareOptions, ndarray::array};
    ///
    /// let values = array![[-3.0, 0.0], [3.0, 0.0], [-1.0, 0.0], [1.0, 0.0]];
    /// let prepared = Matrix::new(values, ["a", "b", "c", "d"], ["x", "y"])?.prepare(&PrepareOptions::default())?;
    /// let mut options = CompareOptions::default();
    /// options.methods = vec!["frag-lk".to_owned(), "input".to_owned()];
    ///
    /// let comparison = prepared.compare(&options, &Control::default())?;
    /// assert_eq!(comparison.results()[0].path_length_mean, 6.0);
    /// assert_eq!(comparison.results()[1].path_length_mean, 12.0);
    /// # Ok::<(), geneorder::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a method or one of its settings is unknown, if a given order lacks a gene, if the genes are split, or if
    /// a method needs more memory than there is. If `control` is stopped, the error is of the kind
    /// [`Interrupted`](crate::ErrorKind::Interrupted).
    pub fn compare(&self, options: &CompareOptions, control: &Control) -> Result<Comparison> {
        let data = ComparedData::of_genes(self)?;
        for (name, rows) in &options.orders {
            check_complete(self, name, rows)?;
        }

        let comparison = compare(&data, options, control)?;
        Ok(Comparison { genes: Some(self.clone()), ..comparison })
    }
}

/// Compares methods on a TSPLIB instance. The orders in the options must be tours of it.
pub(crate) fn on_instance(instance: &Instance, options: &CompareOptions, control: &Control) -> Result<Comparison> {
    compare(&ComparedData::Cities(instance), options, control)
}

/// Fails if an order lacks a gene, since lengths can be compared only between orders of the same genes.
pub(crate) fn check_complete(prepared: &PreparedMatrix, name: &str, rows: &[usize]) -> Result<()> {
    let lacking = prepared.rows_lacking_from(rows).map_err(|error| error.in_file(name))?;
    if lacking.is_empty() {
        return Ok(());
    }

    let (genes, ids) = (count(lacking.len(), "gene"), prepared.some_ids(&lacking));
    let cause = format!("the order lacks {genes} ({ids}), so its length does not compare");
    Err(Error::input(cause, "Compare on just its genes by giving the same file as `--genes`.").in_file(name))
}

fn compare(data: &ComparedData, options: &CompareOptions, control: &Control) -> Result<Comparison> {
    let specs = options.method_specs()?;
    if specs.is_empty() && options.orders.is_empty() {
        return Err(Error::usage("there is nothing to compare", "Name some methods."));
    }

    let mut methods = schedule::run_all(data, &specs, options.runs, control)?;
    for (name, order) in &options.orders {
        methods.push(MethodRuns::of_given_order(name, data.score_given(order)));
    }

    let lower_bound = lower_bound(data, &methods, control)?;
    Ok(Comparison {
        genes: None,
        results: methods.iter().map(|method| MethodResult::new(method, lower_bound, options.optimum)).collect(),
        tests: results::rank_sum_tests(&methods),
        methods,
        lower_bound,
        group_score_by_chance: data.chance_score(),
        bands_by_chance: data.bands_by_chance(),
    })
}

/// The best bound that any run found. If none found one, the default solver computes it with hardly any search.
fn lower_bound(data: &ComparedData, methods: &[MethodRuns], control: &Control) -> Result<Option<f64>> {
    let runs = methods.iter().flat_map(|method| &method.runs);
    if let Some(best) = runs.filter_map(|run| run.solution.as_ref()?.lower_bound).reduce(f64::max) {
        return Ok(Some(best));
    }

    let mut least_search = Parameters::default();
    least_search.population = Some(1);
    least_search.depth = Some(0);
    Ok(data.solve(&SearchOptions::default(), &least_search, control)?.lower_bound)
}
