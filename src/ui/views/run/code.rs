//! The algorithm's pseudocode, with the present line marked.

use crate::online::{Algorithm, Event, Line, Probe};
use crate::replay::Moment;
use crate::ui::widgets::Painter;
use crate::ui::widgets::theme::{self, KEY};

pub fn draw(painter: &mut Painter, algorithm: &Algorithm, moment: &Moment) {
    let now = moment.event().map(line_of);
    let mut painter = painter.panel(algorithm.title, "");
    let is_present = |stands_for: &[Line]| now.is_some_and(|now| stands_for.contains(&now));
    let present = algorithm
        .code
        .iter()
        .position(|(_, stands_for)| is_present(stands_for));
    let first = (present.unwrap_or(0) + 1).saturating_sub(painter.height());
    for (y, (text, stands_for)) in algorithm.code.iter().skip(first).enumerate() {
        let is_now = is_present(stands_for);
        painter.spans(
            0,
            y,
            &[
                (theme::pointer(is_now), KEY),
                (text, theme::bold_if(is_now)),
            ],
        );
    }
}

fn line_of(event: &Event) -> Line {
    match event {
        Event::Arrive => Line::Arrive,
        Event::Policy { .. } => Line::Choose,
        Event::Appear { .. } | Event::Idle { .. } => Line::Next,
        Event::Probe {
            kind: Probe::Real, ..
        } => Line::Probe,
        Event::Probe { .. } => Line::Simulate,
        Event::Skip { .. } | Event::Pass { .. } => Line::Skip,
        Event::Leave { .. } => Line::Stop,
    }
}
