//! What can stand around the cells of a heatmap: one kind of panel in each file.

mod bar;
mod bar_plot;
mod heading;
mod labels;
mod landmarks;
mod legend;
mod links;
mod marks;
mod profiles;
mod slots;
mod terms;
mod ticks;
mod titles;
mod tree;

pub(super) use bar::{Bar, TitlePlace};
pub(super) use bar_plot::BarPlot;
pub(super) use heading::Heading;
pub(super) use labels::Labels;
pub(super) use landmarks::Brackets;
pub(super) use legend::{Legend, Legends};
pub(super) use links::Links;
pub(super) use marks::Marks;
pub(super) use profiles::ModuleProfiles;
pub(super) use slots::module_slots;
pub(super) use terms::{ModuleTerms, lines_of_terms};
pub(super) use ticks::Ticks;
pub(super) use titles::BlockTitles;
pub(super) use tree::Tree;
