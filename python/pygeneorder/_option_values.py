"""The options that take no value.

scripts/generate_options.py wrote this file from the options in src/. Do not edit it.
"""

SWITCHES = [
    "auto",
    "cell_borders",
    "cell_values",
    "conditions_from_names",
    "convergence",
    "dots",
    "drop_contaminants",
    "gene_labels",
    "italic_genes",
    "keep_absent",
    "keep_markers",
    "landmarks",
    "landscape",
    "module_profiles",
    "no_charts",
    "no_gene_labels",
    "no_heatmap",
    "no_sample_labels",
    "order_samples",
    "reverse",
    "sample_tree",
    "stars",
    "transpose",
]
