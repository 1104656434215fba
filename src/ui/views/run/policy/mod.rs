//! The panel of the active policy: the LP's mixture, the order drawn, and the place reached in it.

mod attempts;
mod order;

use super::patience;
use crate::analysis::Setup;
use crate::model::{Instance, TypeId};
use crate::online::Event;
use crate::replay::{Moment, describe};
use crate::star::Policy;
use crate::star::clock::Selection;
use crate::text::{self, percent, thousands};
use crate::ui::playback::Playback;
use crate::ui::widgets::theme::{self, FAINT, PLAIN};
use crate::ui::widgets::{Painter, REST, cells};

/// No policy in a list takes more rows than this.
const MOST_ROWS: usize = 2;
const HEADING_ROWS: usize = 3;
/// The columns for a policy's chance, and the space after it.
const CHANCE_WIDTH: usize = 6;

pub fn draw(painter: &mut Painter, playback: &Playback) {
    let setup = playback.setup();
    let instance = playback.instance();
    let moment = &playback.moment;
    let customer = instance.customer(moment.v);
    let is_from_plan = setup.algorithm.treatment().is_some();
    let name_width = painter.width() - "Policy for ".len() - 4;
    let title = format!("Policy for {}", text::name(&customer.name, name_width));
    let mut painter = painter.panel(&title, "");
    let [body, foot] = painter.split_rows([REST, cells(1)]);
    patience::draw(&mut painter.within(foot).indented(1), customer, moment);
    let mut painter = painter.within(body);
    let Some((policy, drawn)) = moment.policy() else {
        if is_from_plan {
            mixture(&mut painter, setup, moment, None);
        } else {
            painter.put(1, 0, "not chosen yet", FAINT);
        }
        return;
    };
    let shares = setup.in_use.mixture(moment.v);
    let heading = match drawn.map(|drawn| percent(shares[drawn].chance)) {
        Some(chance) if matches!(**policy, Policy::Order(_)) => {
            format!("drawn, chance {chance}")
        }
        Some(chance) => format!("drawn, chance {chance}; {}", how_it_picks(policy)),
        None => how_it_picks(policy).into(),
    };
    let style = theme::selected_if(is_just_chosen(moment));
    let y = painter
        .indented(1)
        .paragraph(0, HEADING_ROWS, &heading, style);
    let mut list = painter.rows(y, painter.height());
    let used = match &**policy {
        Policy::Rounding(rounding) => attempts::draw(&mut list, instance, moment, rounding),
        policy => order::draw(&mut list, instance, moment, policy),
    };
    if drawn.is_some() && shares.len() > 1 && used + 2 < list.height() {
        mixture(
            &mut list.rows(used + 1, list.height()),
            setup,
            moment,
            drawn,
        );
    }
}

fn is_just_chosen(moment: &Moment) -> bool {
    matches!(moment.event(), Some(Event::Policy { .. }))
}

/// The plan's policies for this type, less the one that was drawn. Those without room are counted.
fn mixture(painter: &mut Painter, setup: &Setup, moment: &Moment, drawn: Option<usize>) {
    let (heading, style) = match drawn {
        Some(_) => ("not drawn:", FAINT),
        None => ("the mixture:", PLAIN),
    };
    painter.put(1, 0, heading, style);
    let shares = setup.in_use.mixture(moment.v).iter().enumerate();
    let shares: Vec<_> = shares
        .filter(|&(place, _)| Some(place) != drawn)
        .map(|(_, share)| share)
        .collect();
    let width = painter.width() - CHANCE_WIDTH;
    let mut y = 1;
    for (place, share) in shares.iter().enumerate() {
        let lines = policy_lines(setup.instance(), moment.v, &share.policy, width);
        let rest = &shares[place..];
        let rows_left = painter.height() - y;
        let needed = lines.len() + usize::from(rest.len() > 1);
        if needed > rows_left {
            let chance: f64 = rest.iter().map(|share| share.chance).sum();
            painter.right(CHANCE_WIDTH - 1, y, &percent(chance), FAINT);
            painter.put(
                CHANCE_WIDTH,
                y,
                &format!("for {} more", thousands(rest.len())),
                FAINT,
            );
            return;
        }
        painter.right(CHANCE_WIDTH - 1, y, &percent(share.chance), style);
        for line in lines {
            painter.put(CHANCE_WIDTH, y, &line, style);
            y += 1;
        }
    }
}

/// As much of the policy as wraps into its rows.
fn policy_lines(instance: &Instance, v: TypeId, policy: &Policy, width: usize) -> Vec<String> {
    let in_columns =
        |columns: usize| text::wrap(&describe::policy(instance, v, policy, columns), width);
    let mut forms = (width..=MOST_ROWS * width).rev().step_by(4).map(in_columns);
    forms
        .find(|lines| lines.len() <= MOST_ROWS)
        .unwrap_or_else(|| in_columns(width))
}

fn how_it_picks(policy: &Policy) -> &'static str {
    match policy {
        Policy::Order(order) if order.is_empty() => "its choice:",
        Policy::Order(_) => "offer in this order",
        Policy::Rounding(_) => "each attempt draws:",
        Policy::Timed(strategy) => match strategy.selection {
            Selection::InOrder => "the first waiting of",
            Selection::Large(_) => "LARGE: a pick a step",
            Selection::Small(_) => "SMALL: a volunteer of",
            Selection::Table(_) => "each step, the best of",
        },
    }
}
