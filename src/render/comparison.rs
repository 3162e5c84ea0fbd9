//! The charts and heatmaps of a comparison.

use super::charts::{self, Progress, Series, TimeAxis};
use super::{Figure, FigureOptions, HeatmapData, caption, heatmap};
use crate::compare::{Comparison, Measure, MethodRuns};
use crate::error::{Error, Result};
use crate::message::Messages;
use crate::ordered::OrderedMatrix;
use crate::prepare::PreparedMatrix;
use crate::words::count;

const PANELS: [(Measure, &str); 3] = [
    (Measure::PathLength, "Length F(n), lower is better"),
    (Measure::GroupScore, "Group score S(n), higher is better"),
    (Measure::GroupReach, "Group reach, higher is better"),
];

impl Comparison {
    /// Lays out a chart with a panel for each score, and a dot for each run.
    ///
    /// # Errors
    ///
    /// Fails if an option is out of range, or the font cannot be used.
    pub fn draw_scores(&self, options: &FigureOptions) -> Result<Figure> {
        let mut panels = Vec::new();
        for (measure, title) in PANELS {
            let dots = |method: &MethodRuns| Series { name: method.label(), points: method.values(measure) };
            let series: Vec<_> = self.methods.iter().map(dots).collect();
            if !series[0].points.is_empty() {
                panels.push((title, series));
            }
        }

        let style = options.style()?;
        let caption = "The scores of each method: a dot for each run, and a black bar at their mean.".to_owned();
        Ok(Figure::new(charts::score_chart(&panels, &style)?, style, caption, Messages::default()))
    }

    /// Lays out a chart of how each method's best run progressed. There is none if only given orders were compared.
    ///
    /// # Errors
    ///
    /// Fails if an option is out of range, or the font cannot be used.
    pub fn draw_convergence(&self, options: &FigureOptions) -> Result<Option<Figure>> {
        let courses: Vec<_> = self.methods.iter().filter_map(course).collect();
        if courses.is_empty() {
            return Ok(None);
        }

        let style = options.style()?;
        let (chart, caption) = charts::convergence_chart(&courses, self.lower_bound(), TimeAxis::Seconds, &style)?;
        Ok(Some(Figure::new(chart, style, caption, Messages::default())))
    }

    /// Lays out the heatmap of each method's shortest order, side by side.
    ///
    /// # Errors
    ///
    /// Fails for a TSPLIB instance, which has no heatmap, or as [`OrderedMatrix::draw`] does.
    pub fn draw_heatmaps(&self, options: &FigureOptions) -> Result<Figure> {
        let Some(prepared) = &self.genes else {
            return Err(Error::usage("cities have no heatmap", "Draw the scores or the convergence."));
        };
        let style = options.style()?;
        let orders: Vec<OrderedMatrix> = self.methods.iter().map(|method| shortest_order(prepared, method)).collect();

        let mut panels = Vec::new();
        for (method, ordered) in self.methods.iter().zip(&orders) {
            panels.push(HeatmapData { title: Some(panel_title(method)), ..HeatmapData::new(ordered, options)? });
        }

        let (drawing, key, remarks) = heatmap::draw_side_by_side(&panels, options, &style)?;
        let genes = count(panels[0].ids.len(), "gene");
        let subject = format!("The same {genes} (rows) in the shortest order that each method found.");
        let sentences = [Some(subject), caption::doubt(&orders[0]), Some(caption::colours(&panels[0], &key))];
        let caption = Vec::from_iter(sentences.into_iter().flatten().chain(remarks.caption)).join(" ");
        Ok(Figure::new(drawing, style, caption, panels.swap_remove(0).messages))
    }
}

/// A method without steps starts where it ends.
fn course(method: &MethodRuns) -> Option<Series<Progress>> {
    let run = method.shortest();
    let solution = run.solution.as_ref()?;

    let mut points = Vec::new();
    if method.seeks_the_path {
        points.extend(
            solution.history.iter().map(|milestone| Progress { time: milestone.seconds, length: milestone.length }),
        );
    }
    points.push(Progress { time: solution.seconds, length: run.length });
    Some(Series { name: method.label(), points })
}

fn shortest_order(prepared: &PreparedMatrix, method: &MethodRuns) -> OrderedMatrix {
    let run = method.shortest();
    OrderedMatrix::along_route(prepared.clone(), &run.route, run.solution.clone())
}

fn panel_title(method: &MethodRuns) -> String {
    let run = method.shortest();
    let score = run.group_score.map(|score| format!(", S {score}")).unwrap_or_default();
    format!("{}\nF {:.1}{score}", method.label(), run.length)
}
