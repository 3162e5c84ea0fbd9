//! Where the library meets the solver: ordering bare rows, and what to tell the user of a search.

use geneorder_solver::order::{Solution, StopReason};
use geneorder_solver::{Control, Distance, Items, Method, Objective, Parameters, SearchOptions};

use crate::error::Result;
use crate::message::Message;
use crate::words::name_of;

/// The default method is seldom this far from its bound, so a wider gap gets a warning.
pub(crate) const WIDE_GAP_PERCENT: f64 = 2.0;

/// Orders rows that are already in memory, and returns their indices in that order.
///
/// The rows are used as they are, with no log step or scaling. NaN marks a missing cell; two rows
/// are then compared on the columns that both have.
///
/// ```
/// use geneorder::{Distance, SearchOptions};
///
/// let rows = [[0.0, 0.1], [5.0, 5.2], [1.0, 0.9], [4.0, 4.1]];
/// let order = geneorder::order_rows(&rows, Distance::Euclidean, &SearchOptions::default())?;
/// assert_eq!(order, [0, 2, 3, 1]);
/// # Ok::<(), geneorder::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the rows differ in length, if a row has no measured value or one beyond 1e30, or if the method needs more
/// memory than there is.
pub fn order_rows(rows: &[impl AsRef<[f64]>], distance: Distance, search: &SearchOptions) -> Result<Vec<usize>> {
    let path = Items::from_rows(rows, distance)?.path(search, &Parameters::default(), &Control::default())?;
    Ok(path.order)
}

/// Warns of `given` parameters that the method does not read, of a search that ended early, and of a bound that
/// says little.
pub(crate) fn messages_of_search(solution: &Solution, search: &SearchOptions, given: &Parameters) -> Vec<Message> {
    let mut messages = Vec::new();
    let method = search.method;
    if search.objective == Objective::Multiscale && !search.anneals() && method != Method::Input {
        let name = name_of(method);
        let text =
            format!("{name} knows only pairs, so it gets the multiscale objective's features but not its search");
        messages.push(Message::warning("objective-without-its-search", text));
    }

    let used = solution.parameters.fields();
    for unused in given.fields().keys().filter(|name| !used.contains_key(*name)) {
        let searcher = if search.anneals() { "the multiscale objective".to_owned() } else { name_of(method) };
        let text = format!("`--{unused}` has no effect on {searcher}");
        messages.push(Message::warning("parameter-without-effect", text));
    }

    if let Some(reason) = solution.stopped {
        let cause = match reason {
            StopReason::Interrupt => "was interrupted",
            StopReason::TimeLimit => "reached its time limit",
        };
        let text = format!("the search {cause}; this is the best order so far");
        messages.push(Message::warning("search-stopped", text));
    } else if let Some(gap) = solution.gap_percent().filter(|&gap| method == Method::FragLk && gap > WIDE_GAP_PERCENT) {
        let text = format!(
            "this order is {gap:.1}% above the lower bound, which therefore vouches for little: either the bound \
             is loose on such data, or a shorter order exists. A longer search, with `--time-limit`, may tell"
        );
        messages.push(Message::warning("wide-gap", text));
    }
    messages
}
