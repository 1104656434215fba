//! The LP view's layout, and its chart of value and bound closing in.

use ratatui::layout::Rect;

use super::tables::Tables;
use super::{LpView, policies_in_plan, words, working};
use crate::analysis::Setup;
use crate::plan::{Plan, Round};
use crate::proof::programme::PAGES;
use crate::text::num;
use crate::ui::widgets::chart::{Axis, Chart, Series};
use crate::ui::widgets::drawing::Stroke;
use crate::ui::widgets::theme::BOLD;
use crate::ui::widgets::theme::{FAINT, PLAIN, SALE};
use crate::ui::widgets::{Painter, REST, argument, cells, story, timeline};

/// A table's border and heading.
const TABLE_FRAME: usize = 3;
const LARGE_CHART: usize = 14;
/// The width at which both tables fit beside each other.
const SIDE_BY_SIDE: usize = 125;

pub fn view(painter: &mut Painter, view: &LpView, setup: &Setup) {
    let is_misled = setup.instance().is_misled();
    let [whose, body, line] = painter.split_rows([cells(usize::from(is_misled)), REST, cells(1)]);
    if is_misled {
        let words = format!(
            "This is the forecast's LP. The gauge divides by the true one: {}.",
            num(setup.plan.upper)
        );
        painter.within(whose).put(1, 0, &words, BOLD);
        painter.mark_prose(&words, true);
    }
    let label = match view.round() {
        Some(round) if round == view.rounds => "the plan".into(),
        Some(round) => format!("round {} of {}", round + 1, view.rounds),
        None => format!("page {} of {PAGES}", view.place + 1),
    };
    let longest_label = "round 1000 of 1000".len();
    timeline::track(
        &mut painter.within(line).padded(),
        view.place,
        view.last(),
        &label,
        longest_label,
    );
    let mut body = painter.within(body);
    match view.round() {
        Some(round) => solving(&mut body, &setup.as_believed(), round, view.scroll),
        None if view.pages.is_empty() => {}
        None => argument::draw_among(&mut body, "The LP", view.place, PAGES, |place| {
            view.pages[place].clone()
        }),
    }
}

/// `place` is a round, or one past the last for the plan.
fn solving(painter: &mut Painter, setup: &Setup, place: usize, scroll: usize) {
    let plan = &setup.plan;
    let [panels, narration] = painter.split_rows([REST, cells(3)]);
    let [items, curves, types] = layout(&mut painter.within(panels), setup);
    let tables = Tables { setup, scroll };
    let words = if let Some(round) = plan.rounds.get(place) {
        tables.prices(&mut painter.within(items), round);
        tables.proposals(&mut painter.within(types), round);
        sums(&mut painter.within(types), setup, round);
        words::round(setup, place)
    } else {
        tables.loads(&mut painter.within(items));
        tables.mixtures(&mut painter.within(types));
        words::plan(plan)
    };
    story::draw(&mut painter.within(narration).padded(), &words, PLAIN, "");
    convergence(&mut painter.within(curves), plan, place);
}

/// Under the proposals, if their table leaves room.
fn sums(table: &mut Painter, setup: &Setup, round: &Round) {
    let Some(spare) = table
        .height()
        .checked_sub(TABLE_FRAME + round.proposals.len() + working::ROWS)
    else {
        return;
    };
    let top = TABLE_FRAME - 1 + round.proposals.len() + spare.min(1);
    let mut painter = table.part(2, top, table.width() - 4, working::ROWS);
    for (y, line) in working::lines(setup, round, painter.width())
        .iter()
        .enumerate()
    {
        painter.put(0, y, line, if y == 0 { FAINT } else { PLAIN });
    }
}

/// The places of the items' table, the chart and the types' table.
fn layout(painter: &mut Painter, setup: &Setup) -> [Rect; 3] {
    let instance = setup.instance();
    let room = painter.height();
    let item_rows = instance.items.len() + TABLE_FRAME;
    let round_rows = instance.arriving().count() + working::ROWS;
    let type_rows = policies_in_plan(setup).max(round_rows) + TABLE_FRAME;
    // In a large terminal the tables take what they need, and the chart the rest.
    let has_room_for_chart = item_rows.max(type_rows) + LARGE_CHART <= room;
    if has_room_for_chart && painter.width() >= SIDE_BY_SIDE {
        let [tables, chart] = painter.split_rows([cells(item_rows.max(type_rows)), REST]);
        let items_width = painter.width() / 3;
        let [items, types] = painter
            .within(tables)
            .split_columns([cells(items_width), REST]);
        return [items, chart, types];
    }
    let upper_rows = item_rows
        .clamp(room * 4 / 9, room / 2)
        .max(room.saturating_sub(type_rows));
    let [upper, types] = painter.split_rows([cells(upper_rows), REST]);
    let items_width = painter.width() * 11 / 20;
    let [items, chart] = painter
        .within(upper)
        .split_columns([cells(items_width), REST]);
    [items, chart, types]
}

fn convergence(painter: &mut Painter, plan: &Plan, now: usize) {
    let value = |round: usize| {
        plan.rounds
            .get(round)
            .map_or(plan.value, |round| round.value)
    };
    let bound = |round: usize| {
        plan.rounds
            .get(round)
            .map_or(plan.upper, |round| round.upper)
    };
    let x = |round: usize| round as f64 / plan.rounds.len() as f64;
    let curve = |y: &dyn Fn(usize) -> f64| (0..=now).map(|round| (x(round), y(round))).collect();
    let series = vec![
        Series::line(curve(&bound), Stroke::Curve, PLAIN).named("bound"),
        Series::line(curve(&value), Stroke::Main, SALE).named("value"),
    ];
    let mut across = Axis::counting("", 1, plan.rounds.len() + 1);
    if let [(_, first), .., (_, last)] = &mut across.ticks[..] {
        *first = "round 1".into();
        *last = "plan".into();
    }
    let chart = Chart {
        across,
        heights: [value(0), bound(0)],
        series,
    };
    chart.draw(&mut painter.panel("Closing in", "").padded());
}
