//! The graph's last row: what its lines mean, and how many of each there have been.

use ratatui::style::Style;

use super::scene::Scene;
use crate::online::Treatment;
use crate::text::{self, count, thousands};
use crate::ui::widgets::drawing::{Drawing, SAMPLE_WIDTH, Stroke};
use crate::ui::widgets::theme::{PLAIN, REFUSAL, SALE, SIMULATED};

/// The columns between two entries.
const GAP: usize = 2;

pub struct Entry {
    pub line: Option<(Stroke, Style)>,
    /// In a long and a short form.
    pub words: [String; 2],
}

/// Where it is too wide, it loses first its long words and then its samples.
pub fn draw(drawing: &mut Drawing, scene: &Scene, entries: &[Entry]) {
    let sample_width = |entry: &Entry, has_samples: bool| {
        entry
            .line
            .filter(|_| has_samples)
            .map_or(0, |_| SAMPLE_WIDTH)
    };
    let width = |(form, has_samples): (usize, bool)| {
        let each = entries
            .iter()
            .map(|entry| sample_width(entry, has_samples) + text::width(&entry.words[form]) + GAP);
        each.sum::<usize>() - GAP
    };
    let layouts = [(0, true), (1, true)];
    let layout = layouts
        .into_iter()
        .find(|&layout| width(layout) <= drawing.width)
        .unwrap_or((1, false));
    let (form, has_samples) = layout;
    let y = scene.rows.legend;
    let mut x = scene
        .columns
        .start
        .min(drawing.width.saturating_sub(width(layout)));
    for entry in entries {
        if let Some((stroke, style)) = entry.line.filter(|_| has_samples) {
            x = drawing.sample(x, y, stroke, style);
        }
        x = drawing.put(x, y, &entry.words[form], PLAIN) + GAP;
    }
}

/// "Real" is said only where there can be another kind.
pub fn of_the_run(drawing: &mut Drawing, scene: &Scene) {
    let sold = format!("{} sold", thousands(scene.moment.sales()));
    let mut entries = vec![Entry {
        line: Some((Stroke::Sale, SALE)),
        words: [sold.clone(), sold],
    }];
    if !scene.graph.counts_probes {
        return draw(drawing, scene, &entries);
    }
    let probes = scene.moment.probes();
    let [real, simulated, skipped] =
        [probes.real, probes.simulated, probes.skipped].map(|number| number as usize);
    let treatment = scene
        .graph
        .setup
        .algorithm
        .treatment()
        .filter(|_| !scene.graph.is_game);
    let simulates = matches!(treatment, Some(Treatment::Threshold | Treatment::Simulate));
    let mut add = |line, long: String, short: Option<String>| {
        entries.push(Entry {
            line,
            words: [long.clone(), short.unwrap_or(long)],
        });
    };
    let probe_line = Some((Stroke::Probe, REFUSAL));
    if simulates || simulated > 0 {
        add(
            probe_line,
            count(real, "real probe"),
            Some(format!("{} real", thousands(real))),
        );
        add(
            Some((Stroke::Simulated, SIMULATED)),
            format!("{} simulated", thousands(simulated)),
            None,
        );
    } else {
        add(probe_line, count(real, "probe"), None);
    }
    if skipped > 0 {
        let word = if simulates { "skipped" } else { "passed" };
        add(None, format!("{} {word}", thousands(skipped)), None);
    }
    draw(drawing, scene, &entries);
}
