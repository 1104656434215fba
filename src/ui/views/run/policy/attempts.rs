//! LP (5)'s draw for each attempt.

use crate::model::{EdgeId, Instance};
use crate::online::Event;
use crate::replay::Moment;
use crate::star::lp_rounding::{Attempt, Rounding};
use crate::text::{self, percent, thousands};
use crate::ui::widgets::theme::{self, BOLD, FAINT, KEY, PLAIN, SELECTED};
use crate::ui::widgets::{Painter, window};

/// The columns for one outcome: a name and a chance.
const OUTCOME_WIDTH: usize = 11;

/// An edge, or `None` for idling, with its chance.
struct DrawOutcome {
    edge: Option<EdgeId>,
    chance: f64,
}

/// Returns the rows that it took.
pub fn draw(
    painter: &mut Painter,
    instance: &Instance,
    moment: &Moment,
    rounding: &Rounding,
) -> usize {
    let count = rounding.attempts.len();
    let has_all = count <= painter.height();
    let rows = if has_all {
        count
    } else {
        painter.height().saturating_sub(1)
    };
    let now = moment.attempt(instance.customer(moment.v));
    let first = window(rounding.attempts.len(), now.saturating_sub(1), rows);
    for (y, (k, attempt)) in (0..rows).zip((1..).zip(&rounding.attempts).skip(first)) {
        let fitting = ((painter.width() - 4) / OUTCOME_WIDTH).max(1);
        let fell_on = event_of_attempt(moment, k).map(Event::edge);
        let mut outcomes = likeliest_first(attempt);
        // The outcome that was drawn is always among those shown.
        let drawn = outcomes
            .iter()
            .position(|outcome| Some(outcome.edge) == fell_on);
        if let Some(place) = drawn.filter(|&place| place >= fitting) {
            outcomes.swap(place, fitting - 1);
        }
        let hidden = outcomes.len().saturating_sub(fitting);
        outcomes.truncate(fitting);

        let mut x = painter.spans(
            0,
            y,
            &[(theme::pointer(k == now), KEY), (&format!("{k} "), FAINT)],
        );
        let room = painter.width() - x - if hidden > 0 { 3 } else { 0 };
        let name_width = room / outcomes.len().max(1) - " 99% ".len();
        for outcome in &outcomes {
            let name = outcome
                .edge
                .map_or("idle", |edge| instance.edge_name(moment.v, edge));
            let label = format!(
                "{} {}",
                text::name(name, name_width),
                percent(outcome.chance)
            );
            let style = match Some(outcome.edge) == fell_on {
                true if k == now => SELECTED,
                true => BOLD,
                false => PLAIN,
            };
            x = painter.put(x, y, &label, style) + 1;
        }
        if hidden > 0 {
            painter.put(x, y, &format!("+{hidden}"), FAINT);
        }
    }
    if !has_all {
        painter.put(
            1,
            rows,
            &format!("and {} more", thousands(count - rows)),
            FAINT,
        );
    }
    count.min(painter.height())
}

fn event_of_attempt(moment: &Moment, k: usize) -> Option<&Event> {
    moment.events.iter().find(|event| match event {
        Event::Probe { attempt, .. } | Event::Idle { attempt, .. } => *attempt as usize == k,
        _ => false,
    })
}

fn likeliest_first(attempt: &Attempt) -> Vec<DrawOutcome> {
    let draws = attempt.draws.iter().map(|&(edge, chance)| DrawOutcome {
        edge: Some(edge),
        chance,
    });
    let mut outcomes: Vec<DrawOutcome> = draws.collect();
    if attempt.idle() > 0.0 {
        outcomes.push(DrawOutcome {
            edge: None,
            chance: attempt.idle(),
        });
    }
    outcomes.sort_by(|one, other| other.chance.total_cmp(&one.chance));
    outcomes
}
