//! The panel of the active policy: the LP's mixture, the order drawn, and the place reached in it.

mod attempts;
mod order;

use super::patience;
use crate::analysis::Setup;
use crate::model::Instance;
use crate::online::Event;
use crate::replay::{Moment, describe};
use crate::star::Policy;
use crate::star::clock::Selection;
use crate::text::{self, count, percent};
use crate::ui::playback::Playback;
use crate::ui::widgets::theme::{self, BOLD, FAINT, KEY, PLAIN, SELECTED};
use crate::ui::widgets::{Painter, REST, cells};

pub fn draw(painter: &mut Painter, playback: &Playback) {
    let setup = playback.setup();
    let instance = playback.instance();
    let moment = &playback.moment;
    let customer = instance.customer(moment.v);
    let is_from_plan = setup.algorithm.treatment().is_some();
    let title = format!("Policy for {}", text::name(&customer.name, 16));
    let mut painter = painter.panel(&title, if is_from_plan { "mixture" } else { "" });
    let [body, foot] = painter.split_rows([REST, cells(1)]);
    patience::draw(&mut painter.within(foot).padded(), customer, moment);
    let mut painter = painter.within(body);
    match moment.policy().map(|(policy, _)| &**policy) {
        _ if is_from_plan => mixture(&mut painter, setup, moment),
        Some(Policy::Rounding(rounding)) => {
            attempts::draw(&mut painter, instance, moment, rounding);
        }
        Some(policy) => chosen(&mut painter.padded(), instance, moment, policy),
        None => {
            painter.put(1, 0, "not chosen yet", FAINT);
        }
    }
}

fn is_just_chosen(moment: &Moment) -> bool {
    matches!(moment.event(), Some(Event::Policy { .. }))
}

fn mixture(painter: &mut Painter, setup: &Setup, moment: &Moment) {
    let shares = setup.plan.mixture(moment.v);
    let drawn = moment.policy().and_then(|(_, drawn)| drawn);
    // The drawn policy takes a second row for its marks, and is always among those shown.
    let room = painter.height() - usize::from(drawn.is_some());
    let fitting = if shares.len() <= room {
        shares.len()
    } else {
        room - 1
    };
    let mut shown: Vec<usize> = (0..fitting).collect();
    if let Some(drawn) = drawn.filter(|&drawn| drawn >= fitting) {
        shown[fitting - 1] = drawn;
    }
    let mut y = 0;
    for &place in &shown {
        let share = &shares[place];
        let is_drawn = drawn == Some(place);
        let style = match drawn {
            None => PLAIN,
            Some(_) if !is_drawn => FAINT,
            Some(_) if is_just_chosen(moment) => SELECTED,
            Some(_) => BOLD,
        };
        painter.put(0, y, theme::pointer(is_drawn), KEY);
        painter.right(5, y, &percent(share.chance), style);
        let mut line = painter.part(6, y, painter.width(), 2);
        let is_order = matches!(&*share.policy, Policy::Order(order) if !order.is_empty());
        if is_drawn && is_order {
            order::draw(&mut line, setup.instance(), moment, " › ");
            y += 2;
        } else {
            let words = describe::policy(setup.instance(), moment.v, &share.policy, line.width());
            line.put(0, 0, &words, if is_drawn { BOLD } else { style });
            y += 1;
        }
    }
    if fitting < shares.len() {
        let chance_shown: f64 = shown.iter().map(|&place| shares[place].chance).sum();
        painter.right(5, y, &percent(1.0 - chance_shown), FAINT);
        painter.put(6, y, &count(shares.len() - fitting, "other"), FAINT);
    }
}

fn chosen(painter: &mut Painter, instance: &Instance, moment: &Moment, policy: &Policy) {
    let [title, separator] = match policy {
        Policy::Order(order) if order.is_empty() => ["offer nothing", ""],
        Policy::Timed(strategy) => match strategy.selection {
            Selection::InOrder => ["the first that is waiting of", " › "],
            Selection::Large(_) => ["LARGE: one pick a step from", ", "],
            Selection::Small(_) => ["SMALL: take a volunteer from", ", "],
            Selection::Table(_) => ["the best move each step, of", ", "],
        },
        _ => ["offer in this order", " › "],
    };
    painter.put(0, 0, title, theme::selected_if(is_just_chosen(moment)));
    let y = if painter.height() > 3 { 2 } else { 1 };
    order::draw(&mut painter.rows(y, 2), instance, moment, separator);
}
