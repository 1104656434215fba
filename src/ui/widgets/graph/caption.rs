//! The graph's lower border: the run's probes, counted by kind, which is also their legend.

use super::Scene;
use crate::online::Treatment;
use crate::replay::{Stage, Turn};
use crate::text::{self, thousands};
use crate::ui::widgets::Painter;
use crate::ui::widgets::theme::{self, BOLD, PLAIN};

struct Count {
    number: String,
    word: &'static str,
    turns: &'static [Turn],
}

impl Count {
    fn new(number: u32, word: &'static str, turns: &'static [Turn]) -> Self {
        Self {
            number: thousands(number as usize),
            word,
            turns,
        }
    }

    /// With a space before it, between its parts and after it.
    fn width(&self) -> usize {
        self.number.len() + self.word.len() + self.turns.len() + 4
    }
}

pub(super) fn draw(painter: &mut Painter, scene: &Scene) {
    if scene.moment.stage == Stage::Start {
        let items = scene.instance.items.len();
        let shown = scene.viewport.items.len();
        if shown < items {
            painter.put(
                1,
                0,
                &format!(" {shown} of {} items ", thousands(items)),
                PLAIN,
            );
        }
        return;
    }
    if !scene.graph.counts_probes {
        return;
    }
    let counts = counts(scene);
    let room = painter.width() - 2;
    let width: usize = counts.iter().map(Count::width).sum();
    let mut x = 1;
    if counts[0].word == "real" && width + text::width(" probes:") <= room {
        x = painter.put(x, 0, " probes:", PLAIN);
    }
    for count in counts {
        if x + count.width() > room + 1 {
            break;
        }
        let gap = if count.turns.is_empty() { "" } else { " " };
        let word = format!(" {}{gap}", count.word);
        x = painter.spans(x, 0, &[(" ", PLAIN), (&count.number, BOLD), (&word, PLAIN)]);
        for sign in count.turns.iter().copied().map(theme::turn) {
            x = painter.put(x, 0, sign.glyph, sign.style);
        }
        x = painter.put(x, 0, " ", PLAIN);
    }
}

/// "Real" is said only where there can be another kind.
fn counts(scene: &Scene) -> Vec<Count> {
    const REAL: &[Turn] = &[Turn::Sale, Turn::Refusal];
    const SIMULATED: &[Turn] = &[Turn::SimulatedYes, Turn::SimulatedNo];
    let probes = scene.moment.probes();
    let treatment = scene
        .graph
        .setup
        .algorithm
        .treatment()
        .filter(|_| !scene.graph.is_game);
    let simulates = matches!(treatment, Some(Treatment::Threshold | Treatment::Simulate));
    let mut counts = if simulates || probes.simulated > 0 {
        vec![
            Count::new(probes.real, "real", REAL),
            Count::new(probes.simulated, "simulated", SIMULATED),
        ]
    } else {
        let word = if probes.real == 1 { "probe" } else { "probes" };
        vec![Count::new(probes.real, word, &[])]
    };
    if probes.skipped > 0 {
        let word = if simulates { "skipped" } else { "passed" };
        counts.push(Count::new(probes.skipped, word, &[Turn::Skip]));
    }
    counts
}
