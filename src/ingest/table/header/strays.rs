//! Rows that describe the samples, but stand apart from the header: under the genes, or among the first of them.

use crate::ingest::table::line::Line;
use crate::ingest::table::looks::is_like_an_id;
use crate::ingest::table::properties::{Genes, LEAST_GENES, LINES_SEARCHED, has_a_word_of_properties};
use crate::ingest::table::shape::RowShape;
use crate::ingest::table::{Row, vocabulary};

/// Takes such rows out of the body, and returns them.
pub(super) fn take_out<'a>(body: &mut Vec<Row<'a>>, genes: &Genes, shape: &RowShape) -> Vec<Row<'a>> {
    if body.len() <= LEAST_GENES {
        return Vec::new();
    }

    let lowest = shape.lines_of(&body[body.len().saturating_sub(LINES_SEARCHED).max(LEAST_GENES)..]);
    let is_a_footer = |line: &&Line| names_classes(line, genes) || genes.is_named_and_shown_so(line);
    let footer = body.split_off(body.len() - lowest.iter().rev().take_while(is_a_footer).count());

    let mut highest = shape.lines_of(&body[..body.len().min(LINES_SEARCHED)]).into_iter();
    let is_a_stray = |_: &mut Row| highest.next().is_some_and(|line| names_classes(&line, genes));
    let mut strays: Vec<Row> = body.extract_if(.., is_a_stray).collect();
    strays.extend(footer);
    strays
}

/// A gene that was never detected has words in its cells too, and so has a repeated header. Both stay errors.
fn names_classes(line: &Line, genes: &Genes) -> bool {
    let is_varied = line.cells.windows(2).any(|pair| pair[0] != pair[1]);
    let is_no_gene = !line.name.is_empty() && !is_like_an_id(line.name) && !vocabulary::names_ids(line.name);
    genes.holds_classes(line) && (has_a_word_of_properties(line.name) || (is_varied && is_no_gene))
}
