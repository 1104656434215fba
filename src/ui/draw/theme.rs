//! Styles and glyphs. Text keeps the terminal's own colours, and no meaning rests on colour alone.

use ratatui::style::{Color, Modifier, Style};

use crate::online::Probe;
use crate::replay::{Ending, Touch};

pub const PLAIN: Style = Style::new();
pub const BOLD: Style = Style::new().add_modifier(Modifier::BOLD);
pub const FAINT: Style = Style::new().add_modifier(Modifier::DIM);
pub const SELECTED: Style = BOLD.add_modifier(Modifier::REVERSED);
pub const ACCENT: Style = Style::new().fg(Color::Cyan);
pub const KEY: Style = BOLD.fg(Color::Cyan);
pub const SALE: Style = Style::new().fg(Color::Green);
pub const REFUSAL: Style = Style::new().fg(Color::Red);
pub const SIMULATED: Style = Style::new().fg(Color::Magenta);
pub const SKIP: Style = Style::new().fg(Color::Yellow);

/// How an edge is drawn: the pattern of its line, the mark at its end, and a word for it.
#[derive(Clone, Copy)]
pub struct Stroke {
    pub line: &'static str,
    pub mark: &'static str,
    pub word: &'static str,
    pub style: Style,
}

const fn stroke(
    line: &'static str,
    mark: &'static str,
    word: &'static str,
    style: Style,
) -> Stroke {
    Stroke {
        line,
        mark,
        word,
        style,
    }
}

pub const PLANNED: Stroke = stroke("─", "─", "", PLAIN);
/// An edge that the policy leaves out.
pub const UNUSED: Stroke = stroke("·", "·", "", FAINT);
pub const ABSENT: Stroke = stroke(" ", " ", "away", FAINT);

pub fn touch(touch: Touch) -> Stroke {
    match touch {
        Touch::Appeared => stroke("─", "─", "here", ACCENT),
        Touch::Probed {
            kind: Probe::Real,
            success: true,
        } => stroke("━", "✓", "sale", SALE),
        Touch::Probed {
            kind: Probe::Real, ..
        } => stroke("═", "✗", "no", REFUSAL),
        Touch::Probed { success, .. } => {
            stroke("~", if success { "✓" } else { "✗" }, "sim", SIMULATED)
        }
        Touch::Skipped => stroke("» ", "»", "skip", SKIP),
        Touch::Passed => stroke("» ", "»", "pass", SKIP),
    }
}

pub fn ending(ending: Ending) -> (&'static str, Style) {
    match ending {
        Ending::Bought(_) => ("●", SALE),
        Ending::Simulated => ("≈", SIMULATED),
        Ending::Left => ("×", REFUSAL),
        Ending::Unserved => ("○", PLAIN),
    }
}

/// The legend of the graph's lines.
pub const LINES: [(&str, &str, Style); 5] = [
    ("━", "sale", SALE),
    ("═", "real", REFUSAL),
    ("~", "simulated", SIMULATED),
    ("»", "skip", SKIP),
    ("─", "planned", PLAIN),
];
