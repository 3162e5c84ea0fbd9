//! Orders the genes of an expression matrix along a near-shortest path, scores the order
//! against known groups, and draws it.
//!
//! The work goes in steps, none of which touches the disk unless it is given a path:
//!
//! | from | verb | to |
//! | --- | --- | --- |
//! | values and ids, or a file | [`Matrix::new`], [`Matrix::read`] | [`Matrix`] |
//! | [`Matrix`] | [`prepare`](Matrix::prepare): log, choose, fill, scale | [`PreparedMatrix`] |
//! | [`PreparedMatrix`] | [`order`](PreparedMatrix::order), or take an order made elsewhere | [`OrderedMatrix`] |
//! | [`PreparedMatrix`] | [`compare`](PreparedMatrix::compare) methods | [`Comparison`] |
//! | [`OrderedMatrix`] | [`score`](OrderedMatrix::score) | [`Scores`] |
//! | [`OrderedMatrix`] | [`draw`](OrderedMatrix::draw) | [`Figure`] |
//!
//! ```
//! use geneorder::ndarray::array;
//! use geneorder::{Control, FigureFormat, FigureOptions, Matrix, Parameters, PrepareOptions, SearchOptions};
//!
//! let values = array![[2.0, -1.0], [-1.5, 2.0], [1.0, -0.5], [-1.0, 1.0]];
//! let matrix = Matrix::new(values, ["CLN2", "CLB2", "CLN1", "CLB1"], ["early", "late"])?
//!     .with_groups("phase", [("CLN1", "G1"), ("CLN2", "G1"), ("CLB1", "M"), ("CLB2", "M")])?;
//!
//! let prepared = matrix.prepare(&PrepareOptions::default())?;
//! let ordered = prepared.order(&SearchOptions::default(), &Parameters::default(), &Control::default())?;
//! assert_eq!(ordered.gene_ids(), ["CLN2", "CLN1", "CLB1", "CLB2"]);
//! assert_eq!(ordered.score().group_score, Some(2));
//!
//! let pdf = ordered.draw(&FigureOptions::default())?.encode(FigureFormat::Pdf)?;
//! assert!(pdf.starts_with(b"%PDF"));
//! # Ok::<(), geneorder::Error>(())
//! ```
//!
//! Each command is also a [`Job`], which does all these steps in one call and gives every table, report and figure as
//! bytes. Its input files can be [in memory](InMemory) too. [`order()`] runs the main job and keeps its result, and
//! [`order_rows`] orders bare rows of numbers. The methods themselves are the crate `geneorder-solver`, which can be
//! used alone.
//!
//! The cargo features `cli`, `figures` and `workbooks` are on by default, and each can be left out. The library also
//! builds for `wasm32-unknown-unknown`.

// Some helpers of the earlier stages serve only the figures.
#![cfg_attr(not(feature = "figures"), allow(dead_code, unused_imports))]

// The command line names this crate as any other user of it would.
#[cfg(feature = "cli")]
extern crate self as geneorder;

#[cfg(feature = "cli")]
mod cli;
mod commands;
mod compare;
mod differential;
mod error;
mod evaluate;
mod export;
mod facts;
mod ingest;
mod look;
mod matrix;
mod message;
mod ordered;
mod output;
mod panics;
mod pipeline;
mod prepare;
#[cfg_attr(not(feature = "figures"), path = "render/absent.rs")]
mod render;
mod search;
mod setting;
mod statistics;
mod system;
mod view;
mod words;

#[cfg(fuzzing)]
#[doc(hidden)]
pub use cli::fuzzing;
#[cfg(feature = "cli")]
pub use cli::{run_command_line, run_command_line_on};
// The browser app needs a few more things than other callers. Those are hidden, and may change in any release.
#[doc(hidden)]
pub use commands::Redrawn;
pub use commands::{
    CheckJob, CompareJob, CompareResult, CorrelateJob, Export, HeatmapJob, InspectJob, Job, OrderJob, OrderResult,
    Outcome, Output, OutputOptions, ScoreJob, TspJob, order,
};
pub use compare::{CompareOptions, Comparison, MethodResult, RankSumTest};
pub use differential::{Contrast, DifferentialTest};
pub use error::{Error, ErrorKind, Result};
pub use evaluate::{Enrichment, Module, Scores};
pub use export::OutputFile;
pub use facts::Species;
#[doc(inline)]
pub use geneorder_solver::{
    Candidates, Control, Crossover, Distance, InversionRule, Linkage, Method, Mutation, Objective, Parameters,
    SearchOptions,
};
#[doc(hidden)]
pub use ingest::EditedSheet;
pub use ingest::{Decimal, Delimiter, FileRole, InMemory, InputOptions, choose_layer, choose_named_layer};
pub use look::{ColourRamp, Colours, DisplayScale, FigureFormat, FigureOptions, Preset};
pub use matrix::{Duplicates, Matrix, SamplesIn};
pub use message::{Level, Message, Part, Text};
pub use ndarray;
pub use ordered::{Correlated, Modules, OrderedMatrix};
pub use panics::silence_caught_panics;
pub use pipeline::PipelineRun;
pub use prepare::{GenesIn, Log, Missing, Normalise, PrepareOptions, PreparedMatrix, Scale, TopBy, ValueKind};
#[cfg(feature = "figures")]
pub use render::{Figure, WebPage};
pub use search::order_rows;
pub use serde_json;
pub use setting::Setting;
pub use words::harmless_lines;
