//! The LP view: column generation round by round, ending on the plan.

use super::chart::Chart;
use super::pen::{Pen, fit};
use super::theme::{ACCENT, BOLD, FAINT, PLAIN, SALE};
use super::{story, timeline};
use crate::model::ItemId;
use crate::plan::{Certificate, Plan, Round};
use crate::replay::{Narration, describe};
use crate::text::{self, count, digits, percent, thousands};
use crate::ui::desk::Desk;

pub fn draw(pen: &mut Pen, desk: &Desk) {
    let (w, h, plan) = (pen.w(), pen.h(), &desk.setup().plan);
    let (round, rounds) = (plan.rounds.get(desk.round), plan.rounds.len());
    let (top, left) = (
        (desk.instance().items.len() + 3).clamp((h - 4) * 4 / 9, (h - 4) / 2),
        w * 11 / 20,
    );
    convergence(&mut pen.part(left, 0, w - left, top), plan, desk.round);
    let narration = if let Some(round) = round {
        prices(&mut pen.part(0, 0, left, top), desk, round);
        proposals(&mut pen.rows(top, h - 4 - top), desk, round);
        tell_round(
            plan,
            desk.round,
            if has_bounds(desk) { "bound" } else { "gain" },
        )
    } else {
        loads(&mut pen.part(0, 0, left, top), desk);
        mixtures(&mut pen.rows(top, h - 4 - top), desk);
        tell_plan(plan)
    };
    story::tell(&mut pen.rows(h - 4, 3).inset(1), &narration, PLAIN, "");
    let label = if round.is_some() {
        format!("round {} of {rounds}", desk.round + 1)
    } else {
        "the plan".into()
    };
    timeline::track(
        &mut pen.rows(h - 1, 1).inset(1),
        desk.round,
        rounds,
        &label,
        18,
    );
}

/// A titled table of `rows`, scrolled as far as it goes. `draw` hears each row in view, and where it goes.
fn table<T>(
    pen: &mut Pen,
    desk: &Desk,
    title: &str,
    heading: &str,
    rows: impl Iterator<Item = T> + Clone,
    mut draw: impl FnMut(&mut Pen, usize, T),
) {
    let (total, room) = (rows.clone().count(), pen.h() - 3);
    let first = desk.scroll.min(total.saturating_sub(room));
    let remark = if total > room {
        format!("{}–{} of {}", first + 1, first + room, thousands(total))
    } else {
        String::new()
    };
    let mut pen = pen.panel(title, &remark);
    pen.put(1, 0, heading, FAINT);
    (1..=room)
        .zip(rows.skip(first))
        .for_each(|(y, row)| draw(&mut pen, y, row));
}

fn prices(pen: &mut Pen, desk: &Desk, round: &Round) {
    let (instance, names) = (desk.instance(), pen.w() / 4);
    let title = if round.prices.len() < instance.items.len() {
        "The highest prices α"
    } else {
        "Prices α"
    };
    table(
        pen,
        desk,
        title,
        &format!("{:names$} {:>7} share of weight", "item", "price"),
        round.prices.iter(),
        |pen, y, &(item, price)| {
            let x = pen.put(
                1,
                y,
                &format!(
                    "{} {:>7} ",
                    text::pad(instance.item_name(item), names),
                    fit(price, 7)
                ),
                PLAIN,
            );
            pen.meter(
                x,
                y,
                pen.w() - x - 1,
                price / instance.weight_range(item).1,
                ACCENT,
            );
        },
    );
}

fn loads(pen: &mut Pen, desk: &Desk) {
    let (instance, plan, names) = (desk.instance(), &desk.setup().plan, pen.w() / 4);
    let heading = format!(
        "{:names$} {:>6} {:>6} {:>5}",
        "item", "price", "w*/2", "load"
    );
    table(
        pen,
        desk,
        "Items under the plan",
        &heading,
        (0..instance.items.len()).map(ItemId::new),
        |pen, y, item| {
            let (name, load) = (
                text::pad(instance.item_name(item), names),
                plan.load[item.index()],
            );
            let x = pen.put(
                1,
                y,
                &format!(
                    "{name} {:>6} {:>6} {load:>5.2} ",
                    fit(plan.prices[item.index()], 6),
                    fit(plan.threshold(item), 6)
                ),
                PLAIN,
            );
            pen.meter(x, y, pen.w().saturating_sub(x + 1), load, SALE);
        },
    );
}

fn proposals(pen: &mut Pen, desk: &Desk, round: &Round) {
    let instance = desk.instance();
    let names = pen.w() / 7;
    let has_bounds = has_bounds(desk);
    let order = (pen.w() - names - if has_bounds { 47 } else { 39 }).min(70);
    let title = if round.proposals.len() < instance.arriving().count() {
        "The best proposals at these prices"
    } else {
        "What each type proposes at these prices"
    };
    let figures = |q: &str, gain: &str, bound: &str, held: &str| {
        let bound = if has_bounds {
            format!(" {bound:>7}")
        } else {
            String::new()
        };
        format!("{q:>7} {gain:>7}{bound} {held:>8}")
    };
    let heading = format!(
        "{:names$} {:order$} {}",
        "type",
        "policy",
        figures("count q", "gain", "bound", "old best")
    );
    table(
        pen,
        desk,
        title,
        &heading,
        round.proposals.iter(),
        |pen, y, proposal| {
            let name = text::pad(&instance.customer(proposal.customer).name, names);
            let policy = text::pad(
                &describe::policy(instance, proposal.customer, &proposal.policy, order),
                order,
            );
            // What is left of a gain that the prices have eaten up is solver noise.
            let noise = 1e-7 * round.bound / instance.arrivals.horizon() as f64;
            let shown = |gain: f64| fit(if gain > noise { gain } else { 0.0 }, 7);
            let q = fit(instance.arrivals.expected(proposal.customer), 7);
            let figures = figures(
                &q,
                &shown(proposal.gain),
                &shown(proposal.bound),
                &shown(proposal.held),
            );
            let x = pen.put(
                1,
                y,
                &format!("{name} {policy} {figures} "),
                if proposal.enters { BOLD } else { PLAIN },
            );
            if proposal.enters {
                pen.put(x, y, "✓ enters", SALE)
            } else {
                pen.put(x, y, "no gain", FAINT)
            };
        },
    );
}

/// With κ < 1, a type's best policy may gain more than the one proposed, so it is the subroutine's bound that is added.
fn has_bounds(desk: &Desk) -> bool {
    desk.setup().problem.market.kappa() < 1.0
}

fn mixtures(pen: &mut Pen, desk: &Desk) {
    let (instance, plan, names) = (desk.instance(), &desk.setup().plan, pen.w() / 7);
    let shares = (0..instance.customers.len())
        .map(crate::model::TypeId::new)
        .flat_map(|v| plan.mixture(v).iter().map(move |share| (v, share)));
    table(
        pen,
        desk,
        if desk.setup().algorithm.treatment.is_some() {
            "The plan that the run uses"
        } else {
            "The plan, which this algorithm does not use"
        },
        &format!("{:names$} {:>7} {:>5}  policy", "type", "x", "share"),
        shares,
        |pen, y, (v, share)| {
            let name = text::pad(&instance.customer(v).name, names);
            let x = pen.put(1, y, &name, if share.after == 0.0 { BOLD } else { FAINT });
            let x = pen.put(
                x,
                y,
                &format!(" {:>7} {:>5}  ", fit(share.x, 7), percent(share.chance)),
                PLAIN,
            );
            pen.put(
                x,
                y,
                &describe::policy(instance, v, &share.policy, pen.w() - x),
                PLAIN,
            );
        },
    );
}

fn convergence(pen: &mut Pen, plan: &Plan, now: usize) {
    let points = plan
        .rounds
        .iter()
        .map(|round| (round.value, round.upper))
        .chain([(plan.value, plan.upper)]);
    let x = |round: usize| round as f64 / plan.rounds.len() as f64;
    let (values, bounds): (Vec<_>, Vec<_>) = points
        .take(now + 1)
        .enumerate()
        .map(|(i, (value, upper))| ((x(i), value), (x(i), upper)))
        .unzip();
    let mut inside = pen.panel("Closing in", "▼ bound  ▲ value");
    let mut chart = Chart::new(&mut inside, (values[0].1, bounds[0].1), ["round 1", "plan"]);
    chart.curve(&bounds, PLAIN);
    chart.curve(&values, SALE);
    chart.mark(bounds[now], "▼", BOLD);
    let has_met = values[now].1 >= bounds[now].1 * (1.0 - 1e-6);
    chart.mark(
        values[now],
        if has_met { "◆" } else { "▲" },
        SALE.patch(BOLD),
    );
}

/// `added` is the column of the table that goes into the bound.
fn tell_round(plan: &Plan, at: usize, added: &str) -> Narration {
    let round = &plan.rounds[at];
    let (value, upper) = (digits(round.value, 6), digits(round.upper, 6));
    let outcome = match round.entered {
        0 => "No policy enters".into(),
        1 => "1 policy enters".into(),
        many => format!("{} policies enter", thousands(many)),
    };
    let source = match at {
        _ if round.warm => "A warm-up with no solver set the prices.",
        0 => "Each type asks for its favourite at prices of 0.",
        _ => "The LP of the policies so far set the prices.",
    };
    let [prices, gains, bound] =
        [round.price_sum, round.bound - round.price_sum, round.bound].map(|x| digits(x, 4));
    let kind = if round.bound > round.upper * (1.0 + 1e-6) {
        "weaker bound"
    } else {
        "bound"
    };
    Narration {
        headline: format!("Round {}: value {value}, bound {upper}. {outcome}.", at + 1),
        why: format!(
            "{source} They prove a {kind} of {bound}: prices add up to {prices}, and q × {added} to {gains}."
        ),
    }
}

fn tell_plan(plan: &Plan) -> Narration {
    let rounds = count(plan.rounds.len(), "round");
    let about = if plan.estimated { "about " } else { "" };
    let value = digits(plan.value, 6);
    let worth = if plan.has_gap() {
        format!("{value}, under a bound of {}", digits(plan.upper, 6))
    } else {
        value
    };
    let headline = format!("After {rounds} the plan is worth {about}{worth}.");
    let stop = plan.stop.describe();
    let why = match plan.certificate {
        Certificate::Prices(_) => {
            format!(
                "It stops since {stop}. Load counts yeses, real or not, and w* their worth: Algorithm 2 skips below w*/2."
            )
        }
        ref other => {
            format!(
                "It stops since {stop}. The bound is {}. Load counts yeses, real or not.",
                other.describe()
            )
        }
    };
    Narration { headline, why }
}
