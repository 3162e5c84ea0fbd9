//! The contract of all methods, and the fast algorithms against exhaustive search.

mod awkward;

use clap::ValueEnum;
use ndarray::Array2;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::control::Control;
use crate::distance::{Costs, Distance, Profiles};

pub(super) struct Formula<F>(pub usize, pub F);

impl<F: Fn(usize, usize) -> f64 + Sync> Costs for Formula<F> {
    fn len(&self) -> usize {
        self.0
    }

    fn between(&self, from: usize, to: usize) -> f64 {
        self.1(from, to)
    }

    fn is_symmetric(&self) -> bool {
        (0..self.0).all(|a| (0..a).all(|b| self.1(a, b) == self.1(b, a)))
    }
}

/// Few `levels` make ties and identical rows.
fn rows(size: usize, width: usize, levels: u32, seed: u64) -> Array2<f64> {
    let mut random = Random::seed_from_u64(seed);
    Array2::from_shape_simple_fn((size, width), || f64::from(random.random_range(0..levels)))
}

fn run(problem: Problem, method: Method, parameters: &Parameters) -> Solution {
    solve(problem, method, parameters, 7, &Budget::unlimited()).unwrap()
}

fn brief() -> Parameters {
    Parameters { generations: Some(15), population: Some(6), ..Parameters::default() }
}

/// The length of the shortest route, by dynamic programming over subsets.
fn optimum(problem: Problem) -> f64 {
    let (size, closed) = (problem.len(), problem.shape == Shape::Tour);
    let mut best = vec![vec![f64::INFINITY; size]; 1 << size];
    for start in 0..if closed { 1 } else { size } {
        best[1 << start][start] = 0.0;
    }
    for visited in 1..1usize << size {
        for (last, next) in (0..size).flat_map(|last| (0..size).map(move |next| (last, next))) {
            if visited & 1 << next == 0 {
                let length = best[visited][last] + problem.costs.between(last, next);
                best[visited | 1 << next][next] = best[visited | 1 << next][next].min(length);
            }
        }
    }
    let home = |last: usize| if closed { problem.costs.between(last, 0) } else { 0.0 };
    (0..size).map(|last| best[(1 << size) - 1][last] + home(last)).fold(f64::INFINITY, f64::min)
}

fn assert_contract(problem: Problem, method: Method, parameters: &Parameters) {
    let context = format!("{method:?} on {} items, {:?}, {:?}", problem.len(), problem.shape, parameters.crossover);
    let solution = run(problem, method, parameters);
    let mut items = solution.order.to_vec();
    let mut length: f64 = items.windows(2).map(|pair| problem.costs.between(pair[0] as usize, pair[1] as usize)).sum();
    if problem.shape == Shape::Tour && items.len() > 1 {
        length += problem.costs.between(items[items.len() - 1] as usize, items[0] as usize);
    }
    assert!((solution.length - length).abs() < 1e-9, "{context}");
    if let Some(last) = solution.history.last() {
        assert!(
            (last.length - length).abs() <= 1e-5 * length + 1e-5,
            "{context}: the search believed {}, not {length}",
            last.length
        );
    }
    items.sort_unstable();
    assert_eq!(items, (0..problem.len() as u32).collect::<Vec<_>>(), "{context}");
    assert_eq!(run(problem, method, parameters).order, solution.order, "{context}");
}

#[test]
fn every_method_keeps_the_contract() {
    for &method in Method::value_variants() {
        for (size, levels) in
            [1, 2, 3, 4, 5, 6, 9, 40].into_iter().flat_map(|size| [(size, 1), (size, 2), (size, 1000)])
        {
            let profiles = Profiles::new(rows(size, 3, levels, size as u64), Distance::Euclidean);
            // The formula hides the twins, so the search itself meets the ties.
            let plain = Formula(size, |a, b| profiles.between(a, b));
            assert_contract(Problem { costs: &profiles, shape: Shape::Path }, method, &brief());
            assert_contract(Problem { costs: &plain, shape: Shape::Path }, method, &brief());
            assert_contract(Problem { costs: &plain, shape: Shape::Tour }, method, &brief());
        }
    }
}

#[test]
fn every_crossover_keeps_the_contract_in_every_ga() {
    for &method in Method::value_variants().iter().filter(|method| method.defaults(9).crossover.is_some()) {
        for (&crossover, size) in
            Crossover::value_variants().iter().flat_map(|crossover| [(crossover, 4), (crossover, 33)])
        {
            let costs = Profiles::new(rows(size, 2, 50, 3), Distance::Manhattan);
            assert_contract(
                Problem { costs: &costs, shape: Shape::Tour },
                method,
                &Parameters { crossover: Some(crossover), ..brief() },
            );
        }
    }
}

#[test]
fn asymmetric_costs_are_solved_or_refused() {
    let cells = rows(12, 12, 100, 5);
    let costs = Formula(12, |a, b| cells[[a, b]]);
    let problem = Problem { costs: &costs, shape: Shape::Tour };
    for &method in Method::value_variants() {
        if method.builds_a_tree() {
            let refusal = solve(problem, method, &brief(), 1, &Budget::unlimited()).err().unwrap();
            assert!(matches!(refusal, Error::NeedsSymmetricCosts));
        } else {
            assert_contract(problem, method, &brief());
        }
    }
}

#[test]
fn the_bound_holds_and_the_optimum_is_found_for_small_problems() {
    let (mut cases, mut solved, mut tight) = (0, 0, 0);
    for seed in 0..240 {
        let (size, levels) = (4 + seed as usize % 8, [2, 3, 1000][seed as usize / 8 % 3]);
        let profiles = Profiles::new(rows(size, 4, levels, seed), Distance::value_variants()[seed as usize / 24 % 6]);
        let cells = rows(size, size, levels, seed);
        let (plain, directed) = (Formula(size, |a, b| profiles.between(a, b)), Formula(size, |a, b| cells[[a, b]]));
        for (costs, shape) in [(&profiles as &dyn Costs, Shape::Path), (&plain, Shape::Tour), (&directed, Shape::Tour)]
        {
            let problem = Problem { costs, shape };
            let (solution, exact) = (run(problem, Method::FragLk, &Parameters::default()), optimum(problem));
            let bound = solution.lower_bound.unwrap_or(0.0);
            assert!(bound <= exact + 1e-9, "seed {seed}: the bound {bound} exceeds the optimum {exact}");
            cases += 1;
            solved += usize::from(solution.length <= exact + 1e-9);
            tight += usize::from(bound >= 0.99 * exact - 1e-9);
        }
    }
    assert!(solved * 100 >= cases * 97 && tight * 100 >= cases * 85, "of {cases}: {solved} solved, {tight} tight");
}

#[test]
fn the_bound_is_that_of_all_pairs_even_across_far_clusters() {
    let mut values = rows(600, 5, 1000, 1);
    for (row, mut values) in values.outer_iter_mut().enumerate() {
        values[row % 5] += 20_000.0 * (row % 15) as f64;
    }
    let profiles = Profiles::new(values, Distance::Euclidean);
    let held_karp = solver::bound::HeldKarp::new(
        Problem { costs: &profiles, shape: Shape::Path },
        &[1; 600],
        Vec::new(),
        Candidates::Alpha,
        &Budget::unlimited(),
    );
    let mut penalties = held_karp.guide.penalties[..600].to_vec();
    // Prim's tree over every pair.
    let (mut total, mut reach, mut last) = (0.0, (1..600).map(|node| (f64::INFINITY, node)).collect::<Vec<_>>(), 0);
    while !reach.is_empty() {
        for (cost, node) in &mut reach {
            *cost = cost.min(profiles.between(last, *node) + penalties[last] + penalties[*node]);
        }
        reach.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (cost, node) = reach.pop().unwrap();
        (total, last) = (total + cost, node);
    }
    penalties.sort_by(f64::total_cmp);
    let naive = total + penalties[0] + penalties[1] - 2.0 * penalties.iter().sum::<f64>();
    let bound = held_karp.guide.bound.unwrap();
    assert!(bound <= naive * (1.0 + 1e-12) && bound >= naive * 0.999, "{bound} against {naive}");
}

#[test]
fn a_large_problem_that_skips_tiles_gets_a_tight_bound_and_one_order_at_any_thread_count() {
    let mut values = rows(8500, 4, 1000, 3);
    for (row, mut values) in values.outer_iter_mut().enumerate() {
        values[row % 4] += 900.0 * (row % 12) as f64;
    }
    let profiles = Profiles::new(values, Distance::Euclidean);
    let on_threads = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            order_profiles(&profiles, &SearchOptions::default(), &Parameters::default(), &Control::default())
        })
        .unwrap()
    };
    let (alone, shared) = (on_threads(1), on_threads(3));
    assert_eq!((alone.order.to_vec(), alone.lower_bound), (shared.order.to_vec(), shared.lower_bound));
    assert!((0.995..=1.0).contains(&(alone.lower_bound.unwrap() / alone.length)));
}

#[test]
fn the_order_is_the_same_at_any_thread_count() {
    let costs = Profiles::new(rows(700, 30, 4, 2), Distance::Pearson);
    for method in [Method::FragLk, Method::Fcga, Method::Olo] {
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| run(Problem { costs: &costs, shape: Shape::Path }, method, &brief()))
        });
        assert_eq!((one.order, one.lower_bound), (three.order, three.lower_bound));
    }
}

#[test]
fn a_stopped_search_still_gives_an_order_and_claims_no_bound() {
    let control = Control::default();
    control.stop();
    let costs = Profiles::new(rows(50, 4, 1000, 2), Distance::Euclidean);
    for &method in Method::value_variants().iter().filter(|&&method| method != Method::Input) {
        let solution = solve(
            Problem { costs: &costs, shape: Shape::Path },
            method,
            &Parameters::default(),
            1,
            &Budget::new(&control, None),
        )
        .unwrap();
        assert_eq!(
            (solution.order.len(), solution.stopped.is_some(), solution.lower_bound),
            (50, true, None),
            "{method:?}"
        );
    }
}

#[test]
fn a_stop_ends_the_set_up_of_the_coherent_objective() {
    let control = Control::default();
    let profiles = Profiles::new(rows(50, 4, 1000, 2), Distance::Euclidean);
    assert!(CoherentCosts::new(&profiles, &Budget::new(&control, None)).is_some());

    control.stop();
    assert!(CoherentCosts::new(&profiles, &Budget::new(&control, None)).is_none());
    let search = SearchOptions { objective: Objective::Coherent, ..SearchOptions::default() };
    let solution = order_profiles(&profiles, &search, &Parameters::default(), &control).unwrap();
    assert_eq!((solution.order.len(), solution.stopped), (50, Some(StopReason::Interrupt)));
}

#[test]
fn the_table_of_coherent_costs_holds_each_pair_as_measured() {
    let profiles = Profiles::new(rows(90, 50, 1000, 4), Distance::Euclidean);
    let costs = CoherentCosts::new(&profiles, &Budget::unlimited()).unwrap();
    let items: Vec<u32> = (0..90).rev().step_by(2).collect();
    let table = costs.table(&items, &Budget::unlimited()).unwrap();
    for (a, b) in (0..45).flat_map(|a| (0..a).map(move |b| (a, b))) {
        assert!((table.between(a, b) - costs.between(items[a] as usize, items[b] as usize)).abs() < 1e-9);
    }
}

#[test]
fn leaf_ordering_is_the_best_of_all_flips() {
    fn all_orders(tree: &Dendrogram, node: usize) -> Vec<Vec<u32>> {
        let Some(merge) = node.checked_sub(tree.leaves()) else { return vec![vec![node as u32]] };
        let [left, right] = tree.merges[merge].children.map(|child| all_orders(tree, child));
        left.iter().flat_map(|a| right.iter().flat_map(move |b| [[&a[..], b].concat(), [&b[..], a].concat()])).collect()
    }
    for seed in 0..80 {
        let costs =
            Profiles::new(rows(2 + seed as usize % 10, 3, [3, 1000][seed as usize / 40], seed), Distance::Euclidean);
        let problem = Problem { costs: &costs, shape: Shape::Path };
        let linkage = Some(Linkage::value_variants()[seed as usize / 10 % 4]);
        let solution = run(problem, Method::Olo, &Parameters { linkage, ..Parameters::default() });
        let tree = solution.tree.unwrap();
        let orders = all_orders(&tree, 2 * tree.merges.len());
        let best = orders.iter().map(|order| problem.length(order)).fold(f64::INFINITY, f64::min);
        assert!(orders.contains(&solution.order.to_vec()) && solution.length <= best * (1.0 + 1e-6), "seed {seed}");
    }
}

#[test]
fn a_method_that_needs_the_whole_matrix_refuses_a_huge_problem() {
    struct Huge;
    impl Costs for Huge {
        fn len(&self) -> usize {
            2_000_000
        }
        fn between(&self, _: usize, _: usize) -> f64 {
            1.0
        }
    }
    for method in [Method::FragGa, Method::Olo] {
        let refusal = solve(Problem { costs: &Huge, shape: Shape::Path }, method, &brief(), 1, &Budget::unlimited())
            .err()
            .unwrap();
        assert!(matches!(refusal, Error::NotEnoughMemory { items: 2_000_000, .. }), "{refusal}");
    }
}
