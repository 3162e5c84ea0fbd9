//! Makes `enrichment.tsv`.

use crate::evaluate::Module;
use crate::words::tsv_line;

const COLUMNS: [&str; 8] = [
    "module",
    "group",
    "genes_in_module",
    "module_size",
    "genes_in_group",
    "fold_enrichment",
    "p_value",
    "adjusted_p_value",
];

/// A line for each group that a module is enriched in.
pub(crate) fn enrichment_tsv(modules: &[Module]) -> String {
    let all_genes: usize = modules.iter().map(|module| module.genes).sum();
    let mut text = tsv_line(COLUMNS);
    for module in modules {
        for found in &module.enriched_groups {
            let expected = (module.genes * found.genes_in_group) as f64 / all_genes as f64;
            text += &tsv_line([
                module.module.to_string(),
                found.group.clone(),
                found.genes_in_module.to_string(),
                module.genes.to_string(),
                found.genes_in_group.to_string(),
                format!("{:.3}", found.genes_in_module as f64 / expected),
                format!("{:e}", found.p_value),
                format!("{:e}", found.adjusted_p_value),
            ]);
        }
    }
    text
}
