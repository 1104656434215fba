//! The active policy: the LP's mixture, the order drawn, and the place reached in it.

use super::pen::{Pen, window};
use super::theme::{self, ACCENT, BOLD, FAINT, KEY, PLAIN, SELECTED};
use crate::model::{Customer, Patience};
use crate::online::Event;
use crate::replay::{Stage, describe};
use crate::star::Policy;
use crate::star::clock::Selection;
use crate::star::lp_rounding::Rounding;
use crate::text::{self, count, num, percent};
use crate::ui::desk::Desk;

pub fn draw(pen: &mut Pen, desk: &Desk) {
    let (moment, setup) = (&desk.moment, desk.setup());
    if moment.stage != Stage::Visit {
        return overview(&mut pen.panel("Setting", ""), desk);
    }
    let customer = desk.instance().customer(moment.v);
    let from_plan = setup.algorithm.treatment.is_some();
    let mut pen = pen.panel(
        &format!("Policy for {}", text::name(&customer.name, 16)),
        if from_plan { "LP mix" } else { "" },
    );
    let rows = pen.h() - 1;
    patience(&mut pen.rows(rows, 1).inset(1), desk, customer);
    match moment.policy() {
        _ if from_plan => mixture(&mut pen.rows(0, rows), desk),
        Some((policy, _)) => match &**policy {
            Policy::Rounding(rounding) => attempts(&mut pen.rows(0, rows), desk, rounding),
            policy => chosen(&mut pen.rows(0, rows).inset(1), desk, policy),
        },
        None => {
            pen.inset(1).paragraph(
                0,
                rows,
                &format!("Next: {}.", setup.algorithm.summary),
                FAINT,
            );
        }
    }
}

fn overview(pen: &mut Pen, desk: &Desk) {
    let (instance, setup) = (desk.instance(), desk.setup());
    let rows = [
        ("arrivals", instance.arrivals.model.label().to_owned()),
        (
            "weights",
            if instance.is_vertex_weighted() {
                "one per item"
            } else {
                "vary by customer"
            }
            .into(),
        ),
        ("subroutine", setup.problem.market.label()),
        ("types", text::thousands(instance.customers.len())),
        ("edges", text::thousands(instance.edge_count())),
    ];
    for (y, (label, value)) in rows.iter().enumerate() {
        pen.put(1, y, label, FAINT);
        pen.put(12, y, value, PLAIN);
    }
}

fn mixture(pen: &mut Pen, desk: &Desk) {
    let (moment, shares) = (&desk.moment, desk.setup().plan.mixture(desk.moment.v));
    let drawn = moment.policy().and_then(|(_, drawn)| drawn);
    // The drawn policy takes a second row for its marks, and is always among those shown.
    let room = pen.h() - usize::from(drawn.is_some());
    let fitting = if shares.len() <= room {
        shares.len()
    } else {
        room - 1
    };
    let mut places: Vec<usize> = (0..fitting).collect();
    if let Some(drawn) = drawn.filter(|&drawn| drawn >= fitting) {
        places[fitting - 1] = drawn;
    }
    let mut y = 0;
    for &at in &places {
        let (share, is_drawn) = (&shares[at], drawn == Some(at));
        let style = match (drawn, moment.event()) {
            (None, _) => PLAIN,
            _ if !is_drawn => FAINT,
            (_, Some(Event::Policy { .. })) => SELECTED,
            _ => BOLD,
        };
        pen.put(0, y, if is_drawn { "▶" } else { " " }, KEY);
        pen.right(5, y, &percent(share.chance), style);
        let mut line = pen.part(6, y, pen.w(), 2);
        if is_drawn && matches!(*share.policy, Policy::Order(ref order) if !order.is_empty()) {
            chain(&mut line, desk, " › ");
            y += 1;
        } else {
            line.put(
                0,
                0,
                &describe::policy(desk.instance(), moment.v, &share.policy, line.w()),
                if is_drawn { BOLD } else { style },
            );
        }
        y += 1;
    }
    if fitting < shares.len() {
        pen.right(
            5,
            y,
            &percent(1.0 - places.iter().map(|&at| shares[at].chance).sum::<f64>()),
            FAINT,
        );
        pen.put(6, y, &count(shares.len() - fitting, "other"), FAINT);
    }
}

fn chosen(pen: &mut Pen, desk: &Desk, policy: &Policy) {
    let (title, separator) = match policy {
        Policy::Order(order) if order.is_empty() => ("offer nothing", ""),
        Policy::Timed(strategy) => match strategy.selection {
            Selection::InOrder => ("the first that is waiting of", " › "),
            Selection::Large(_) => ("LARGE: one pick a step from", ", "),
            Selection::Small(_) => ("SMALL: take a volunteer from", ", "),
            Selection::Table(_) => ("the best move each step, of", ", "),
        },
        _ => ("offer in this order", " › "),
    };
    pen.put(
        0,
        0,
        title,
        if matches!(desk.moment.event(), Some(Event::Policy { .. })) {
            SELECTED
        } else {
            PLAIN
        },
    );
    chain(
        &mut pen.rows(1 + usize::from(pen.h() > 3), 2),
        desk,
        separator,
    );
}

/// The policy's items in a row, each with what became of it underneath. A long row scrolls to the place reached.
fn chain(pen: &mut Pen, desk: &Desk, separator: &str) {
    let (moment, gap) = (&desk.moment, text::width(separator));
    let touches = moment.touches(desk.instance().customer(moment.v));
    let (edges, reached) = (moment.support(), moment.reached());
    let longest = if edges.len() > 3 { 9 } else { pen.w() };
    let name =
        |at: usize, most: usize| text::name(desk.instance().edge_name(moment.v, edges[at]), most);
    let span = |range: std::ops::Range<usize>, most| {
        range
            .map(|at| text::width(&name(at, most)).max(4) + gap)
            .sum::<usize>()
    };
    let most = (6..=longest.max(6))
        .rev()
        .find(|&most| edges.len() > 3 || span(0..edges.len(), most) <= pen.w() + gap)
        .unwrap_or(6);
    let room = pen.w() + gap - if edges.len() > 3 { 4 } else { 0 };
    let first = (reached.saturating_sub(pen.w() / 4)..reached)
        .find(|&from| span(from..reached + 1, most) + from.min(1) <= room)
        .unwrap_or(reached);
    let mut x = if first > 0 {
        pen.put(0, 0, "…", FAINT)
    } else {
        0
    };
    for at in first..edges.len() {
        let (shown, is_now) = (
            name(at, most),
            moment.event().and_then(Event::edge) == Some(edges[at]),
        );
        if at > reached && x + text::width(&shown) + gap > room {
            pen.put(x + 1 - gap, 0, &format!("+{}", edges.len() - at), FAINT);
            break;
        }
        let end = pen
            .put(x, 0, &shown, if is_now { SELECTED } else { BOLD })
            .max(x + 4);
        match touches[edges[at].index()].map(theme::touch) {
            Some(stroke) => pen.spans(
                x,
                1,
                &[
                    (stroke.mark.trim_matches('─'), stroke.style),
                    (stroke.word, PLAIN),
                ],
            ),
            None => pen.put(x, 1, "·", FAINT),
        };
        if at + 1 < edges.len() {
            pen.put(end, 0, separator, FAINT);
        }
        x = end + gap;
    }
}

/// LP (5)'s draw for each attempt.
fn attempts(pen: &mut Pen, desk: &Desk, rounding: &Rounding) {
    let (moment, rows) = (&desk.moment, pen.h() - 1);
    let now = moment.attempt(desk.instance().customer(moment.v));
    pen.put(
        1,
        0,
        "each attempt draws from",
        if matches!(moment.event(), Some(Event::Policy { .. })) {
            SELECTED
        } else {
            PLAIN
        },
    );
    let first = window(rounding.attempts.len(), now.saturating_sub(1), rows);
    for (y, (k, attempt)) in (1..=rows).zip((1..).zip(&rounding.attempts).skip(first)) {
        let mut draws: Vec<_> = attempt
            .draws
            .iter()
            .map(|&(edge, chance)| (Some(edge), chance))
            .collect();
        draws.extend((attempt.idle() > 0.0).then_some((None, attempt.idle())));
        let fell = moment.events.iter().find(|event| matches!(event, Event::Probe { attempt, .. } | Event::Idle { attempt, .. } if *attempt as usize == k));
        let is_drawn = |edge| fell.is_some_and(|event| event.edge() == edge);
        draws.sort_by(|a, b| b.1.total_cmp(&a.1));
        let fitting = ((pen.w() - 4) / 11).max(1);
        if let Some(at) = draws
            .iter()
            .position(|draw| is_drawn(draw.0))
            .filter(|&at| at >= fitting)
        {
            draws.swap(at, fitting - 1);
        }
        let mut x = pen.spans(
            0,
            y,
            &[
                (if k == now { "▶" } else { " " }, KEY),
                (&format!("{k} "), FAINT),
            ],
        );
        let each = (pen.w() - x - if draws.len() > fitting { 2 } else { 0 })
            / draws.len().clamp(1, fitting);
        for &(edge, chance) in draws.iter().take(fitting) {
            let name = text::name(
                edge.map_or("idle", |edge| desk.instance().edge_name(moment.v, edge)),
                each - 5,
            );
            let style = if !is_drawn(edge) {
                PLAIN
            } else if k == now {
                SELECTED
            } else {
                BOLD
            };
            x = pen.put(x, y, &format!("{name} {}", percent(chance)), style) + 1;
        }
        if draws.len() > fitting {
            pen.put(x, y, &format!("+{}", draws.len() - fitting), FAINT);
        }
    }
}

/// One line on how much patience is left, as far as anyone can know.
pub fn patience(pen: &mut Pen, desk: &Desk, customer: &Customer) {
    let (moment, most) = (desk.shown(), customer.patience.longest());
    let used = moment.attempt(customer);
    let line = match customer.patience {
        ref patience if *patience == Patience::UNLIMITED => "patience: unlimited".into(),
        Patience::Fixed(_) | Patience::Steps(_) => {
            let (label, left) = (
                if customer.patience.is_timed() {
                    "clock "
                } else {
                    "patience "
                },
                most - used,
            );
            let x = pen.put(0, 0, label, PLAIN);
            let x = if most <= 10 {
                pen.spans(
                    x,
                    0,
                    &[
                        (&"■".repeat(left), ACCENT),
                        (&"□".repeat(used), FAINT),
                        (" ", PLAIN),
                    ],
                )
            } else {
                x
            };
            pen.put(x, 0, &format!("{left} of {most} left"), PLAIN);
            return;
        }
        Patience::Hazard if used == 0 && customer.common_rate().is_none() => {
            "may leave after any no".into()
        }
        Patience::Hazard if used == 0 => {
            format!(
                "leaves after a no: {}",
                percent(customer.common_rate().unwrap_or(0.0))
            )
        }
        Patience::Survival { mean, .. } if used == 0 => {
            format!("patience hidden, mean {}", num(mean))
        }
        Patience::Hazard => format!(
            "leaves after a no here: {}",
            percent(1.0 - moment.chance_of_staying(customer))
        ),
        Patience::Survival { .. } => {
            format!(
                "leaves after attempt {used}: {}",
                percent(1.0 - moment.chance_of_staying(customer))
            )
        }
    };
    pen.put(0, 0, &line, PLAIN);
}
