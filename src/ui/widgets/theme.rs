//! Styles and glyphs. Text keeps the terminal's own colours, and no meaning rests on colour alone.

use ratatui::style::{Color, Modifier, Style};

use crate::online::{Event, Probe};
use crate::replay::{Ending, Mark, Touch, Turn};

pub const PLAIN: Style = Style::new();
pub const BOLD: Style = Style::new().add_modifier(Modifier::BOLD);
pub const FAINT: Style = Style::new().add_modifier(Modifier::DIM);
pub const SELECTED: Style = BOLD.add_modifier(Modifier::REVERSED);
pub const ACCENT: Style = Style::new().fg(Color::Cyan);
pub const KEY: Style = BOLD.fg(Color::Cyan);
pub const SALE: Style = Style::new().fg(Color::Green);
pub const REFUSAL: Style = Style::new().fg(Color::Red);
pub const SIMULATED: Style = Style::new().fg(Color::Magenta);
/// Yellow vanishes on white, and plain blue on black.
pub const SKIP: Style = Style::new().fg(Color::LightBlue);

/// A glyph in its colour, and what it means.
#[derive(Clone, Copy)]
pub struct Sign {
    pub glyph: &'static str,
    pub meaning: &'static str,
    pub style: Style,
}

const fn sign(glyph: &'static str, meaning: &'static str, style: Style) -> Sign {
    Sign {
        glyph,
        meaning,
        style,
    }
}

pub fn ending(ending: Ending) -> Sign {
    match ending {
        Ending::Bought(_) => sign("●", "bought", SALE),
        Ending::Simulated(_) => sign("≈", "simulated yes", SIMULATED),
        Ending::Left => sign("×", "out of patience", REFUSAL),
        Ending::Unserved => sign("○", "no offer left", PLAIN),
    }
}

pub fn turn(turn: Turn) -> Sign {
    match turn {
        Turn::Sale => sign("✓", "sale", SALE),
        Turn::Refusal => sign("✗", "refusal", REFUSAL),
        Turn::SimulatedYes => sign("≈", "simulated yes", SIMULATED),
        Turn::SimulatedNo => sign("~", "simulated no", SIMULATED),
        Turn::Skip => sign("»", "skip, pass", SKIP),
    }
}

pub fn touch(touch: Touch) -> Sign {
    match touch {
        Touch::Appeared => sign("", "here", ACCENT),
        Touch::Probed { kind, success } => match (kind, success) {
            (Probe::Real, true) => sign("✓", "yes", SALE),
            (Probe::Real, false) => sign("✗", "no", REFUSAL),
            (_, true) => sign("≈", "sim yes", SIMULATED),
            (_, false) => sign("~", "sim no", SIMULATED),
        },
        Touch::Skipped => sign("»", "skip", SKIP),
        Touch::Passed => sign("»", "pass", SKIP),
    }
}

pub const UNSOLD: Sign = sign("○", "unsold", PLAIN);
pub const SOLD: Sign = sign("●", "sold", SALE);
pub const NOT_APPEARED: Sign = sign("◌", "not here yet", PLAIN);
pub const EARLIER_TURNS: Sign = sign("…", "earlier probes", FAINT);
pub const BUYER: Sign = sign("→3", "its buyer", SALE);
pub const OUT_OF_VIEW: Sign = sign("…", "out of view", PLAIN);
pub const BEING_SERVED: Sign = sign("◉", "being served", KEY);

/// The colour that the graph gives this step.
pub fn tint(event: Option<&Event>) -> Style {
    match event.and_then(Mark::of) {
        Some(Mark::Sale) => SALE,
        Some(Mark::Simulated) => SIMULATED,
        Some(Mark::Skip) => SKIP,
        Some(Mark::Departure) => REFUSAL,
        None => PLAIN,
    }
}

pub fn selected_if(is_selected: bool) -> Style {
    if is_selected { SELECTED } else { PLAIN }
}

pub fn bold_if(is_bold: bool) -> Style {
    if is_bold { BOLD } else { PLAIN }
}

/// The column before a list's entries.
pub fn pointer(is_pointed_at: bool) -> &'static str {
    if is_pointed_at { "▶" } else { " " }
}
