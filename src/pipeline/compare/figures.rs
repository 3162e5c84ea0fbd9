//! The charts and heatmaps of a comparison.

use std::path::Path;

use super::results::{Entry, Measure};
use crate::error::Result;
use crate::export::Files;
use crate::pipeline::arrangement::Arrangement;
use crate::pipeline::study::Study;
use crate::render::{self, Drawing, FigureOptions, Format, Series, Style};

pub(super) fn add(drawing: &Drawing, folder: &Path, name: &str, style: &Style, files: &mut Files) -> Result<()> {
    let (png, pdf) = rayon::join(|| drawing.encode(Format::Png, style), || drawing.encode(Format::Pdf, style));
    files.add(folder.join(format!("{name}.png")), png?);
    files.add(folder.join(format!("{name}.pdf")), pdf?);
    Ok(())
}

pub(super) fn add_charts(entries: &[Entry], folder: &Path, style: &Style, files: &mut Files) -> Result<()> {
    let measures: [(&str, Measure); 3] = [
        ("Length F(n), lower is better", |run| Some(run.length)),
        ("Group score S(n), higher is better", |run| run.group_score),
        ("Group reach, higher is better", |run| run.group_reach),
    ];
    let dots = |(title, measure): (&'static str, Measure)| {
        (
            title,
            entries
                .iter()
                .map(|entry| Series { name: entry.label(), points: entry.values(measure) })
                .collect::<Vec<_>>(),
        )
    };
    let panels: Vec<_> = measures.into_iter().map(dots).filter(|(_, series)| !series[0].points.is_empty()).collect();
    add(&render::score_chart(&panels, style)?, folder, "scores", style, files)?;

    // A method without steps shows as the one point where it ends.
    let course = |entry: &Entry| {
        let run = entry.shortest();
        let steps = run.history.iter().filter(|_| entry.seeks_the_path).map(|step| (step.seconds, step.length));
        Some(Series { name: entry.label(), points: steps.chain([(run.seconds?, run.length)]).collect() })
    };
    let courses: Vec<_> = entries.iter().filter_map(course).collect();
    if courses.is_empty() {
        Ok(())
    } else {
        add(&render::convergence_chart(&courses, true, style)?, folder, "convergence", style, files)
    }
}

/// Each entry's shortest order.
pub(super) fn heatmaps(
    study: &Study,
    entries: &[Entry],
    options: &FigureOptions,
    style: &Style,
    warnings: &mut Vec<String>,
) -> Result<Drawing> {
    let rows = study.chosen()?;
    let arrange = |entry: &Entry| {
        Arrangement::new(study, entry.shortest().route.iter().map(|&item| rows[item as usize]).collect())
    };
    let arrangements: Vec<Arrangement> = entries.iter().map(arrange).collect();
    let mut pictures = Vec::new();
    for (entry, arrangement) in entries.iter().zip(&arrangements) {
        let (run, mut picture) = (entry.shortest(), arrangement.picture(study, options, warnings)?);
        let score = run.group_score.map(|score| format!(", S {score}")).unwrap_or_default();
        picture.title = Some(format!("{}\nF {:.1}{score}", entry.label(), run.length));
        picture.tree = run.tree.as_ref().map(|tree| (tree, &run.route[..]));
        pictures.push(picture);
    }
    let drawing = render::draw_heatmaps(&pictures, options, style, warnings);
    let mut seen = std::collections::HashSet::new();
    warnings.retain(|warning| seen.insert(warning.clone()));
    drawing
}
