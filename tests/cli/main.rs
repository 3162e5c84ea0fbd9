//! The commands, as users run them.

mod common;

mod beside;
mod captions;
mod cases;
mod cells;
mod checking;
mod choosing;
mod cohorts;
mod columnar;
mod commas;
mod compare;
mod designs;
mod faults;
mod figures;
mod folders;
mod forgiving;
mod getting_started;
mod joining;
mod known_formats;
mod landmarks;
mod leaving_out;
#[cfg(target_os = "linux")]
mod limits_and_signals;
mod limma;
mod lists;
mod made_up;
mod messages;
mod modules;
mod noise;
mod normalising;
mod objectives;
mod order;
mod organisms;
mod orientation;
mod output_folder;
mod padding;
mod panels;
mod peers;
mod pipelines;
mod r_files;
mod reading;
mod redrawing;
mod reference;
mod released;
mod renaming;
mod replicates;
mod retouching;
mod solver;
mod species;
mod splitting;
mod stability;
mod testing;
mod text;
mod values;
mod views;
mod whole_figures;

/// Genes along a line, out of order, and one without values.
const SMALL: &str = "gene,a,b\ng1,0,0\ng2,6,8\nempty,,\ng3,3,4\ng4,9,12\n";
