//! The algorithm's pseudocode, with the present line marked.

use super::pen::Pen;
use super::theme::{BOLD, KEY, PLAIN};
use crate::online::{Event, Line, Probe};
use crate::ui::desk::Desk;

pub fn draw(pen: &mut Pen, desk: &Desk) {
    let algorithm = desk.setup().algorithm;
    let now = desk.moment.event().map(|event| match event {
        Event::Arrive => Line::Arrive,
        Event::Policy { .. } => Line::Choose,
        Event::Appear { .. } | Event::Idle { .. } => Line::Next,
        Event::Probe {
            kind: Probe::Real, ..
        } => Line::Probe,
        Event::Probe { .. } => Line::Simulate,
        Event::Skip { .. } | Event::Pass { .. } => Line::Skip,
        Event::Leave { .. } => Line::Stop,
    });
    let mut pen = pen.panel(algorithm.title, algorithm.name);
    for (y, (text, stands_for)) in algorithm.code.iter().enumerate() {
        let is_now = now.is_some_and(|now| stands_for.contains(&now));
        pen.spans(
            0,
            y,
            &[
                (if is_now { "▶" } else { " " }, KEY),
                (text, if is_now { BOLD } else { PLAIN }),
            ],
        );
    }
}
