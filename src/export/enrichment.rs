//! Makes `enrichment.tsv`.

use crate::evaluate::Module;
use crate::words::tsv_line;

const COLUMNS: [&str; 11] = [
    "module",
    "group",
    "genes_in_module",
    "module_size",
    "genes_in_group",
    "fold_enrichment",
    "p_value",
    "adjusted_p_value",
    "module_genes_with_a_group",
    "background_genes_with_a_group",
    "is_spread",
];

/// How many genes the modules are compared with.
pub(super) fn background_of(modules: &[Module]) -> usize {
    modules.iter().map(|module| module.genes_with_a_group).sum()
}

/// A line for each group that a module is enriched in.
pub(crate) fn enrichment_tsv(modules: &[Module]) -> String {
    let background = background_of(modules);
    let mut text = tsv_line(COLUMNS);
    for module in modules {
        for found in &module.enriched_groups {
            let expected = (module.genes_with_a_group * found.genes_in_group) as f64 / background as f64;
            text += &tsv_line([
                module.module.to_string(),
                found.group.clone(),
                found.genes_in_module.to_string(),
                module.genes.to_string(),
                found.genes_in_group.to_string(),
                format!("{:.3}", found.genes_in_module as f64 / expected),
                format!("{:e}", found.p_value),
                format!("{:e}", found.adjusted_p_value),
                module.genes_with_a_group.to_string(),
                background.to_string(),
                found.is_spread.to_string(),
            ]);
        }
    }
    text
}
