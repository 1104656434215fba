//! The Star view's layout, the user's order, and how it measures up.

use ratatui::style::Style;

use super::solution::{StarSolution, Working};
use super::{StarView, working};
use crate::model::Estimate;
use crate::model::Side;
use crate::online::{Basis, Reserve};
use crate::replay::{Stage, describe};
use crate::text::{self, count};
use crate::ui::host;
use crate::ui::playback::Playback;
use crate::ui::widgets::graph::{self, Graph};
use crate::ui::widgets::theme::{self, ACCENT, BOLD, FAINT, PLAIN, SALE};
use crate::ui::widgets::{Medium, Painter, REST, argument, cells, timeline, window};

const EXPLANATION_ROWS: usize = 3;
const VALUE_ROWS: usize = 4;
/// What the working has at 80×24.
const WORKING_ROWS: usize = 21;
const WIDEST_COLUMN: usize = 116;

pub fn view(painter: &mut Painter, view: &StarView, playback: &Playback) {
    let [body, line] = painter.split_rows([REST, cells(1)]);
    timeline::draw(
        &mut painter.within(line).padded(),
        &playback.moment,
        playback.run.horizon(),
        "step",
    );
    let mut body = painter.within(body);
    let is_tall =
        body.medium() == Medium::Terminal && body.height() >= WORKING_ROWS + argument::TILE[1];
    // A tall terminal has the run's graph under the working, and beside that a page on the theory.
    let pages = view.solved().map_or(&[][..], |solution| &solution.pages);
    let next_page = pages
        .get(view.page)
        .or(pages.first().filter(|_| view.page > 1));
    let page = next_page.filter(|_| is_tall && body.width() >= 2 * argument::TILE[0]);
    let width = if page.is_some() {
        body.width()
    } else {
        body.width().min(WIDEST_COLUMN)
    };
    let mut column = body.part((body.width() - width) / 2, 0, width, body.height());
    if !is_tall {
        return chosen_page(&mut column, view, playback);
    }
    let [top, below] = column.split_rows([cells(WORKING_ROWS.max(column.height() / 2)), REST]);
    chosen_page(&mut column.within(top), view, playback);
    let page_width = page.map_or(0, |_| width / 2);
    let [left, right] = column
        .within(below)
        .split_columns([REST, cells(page_width)]);
    let lit = playback
        .instance()
        .arriving()
        .position(|(v, ..)| v == view.shown_type(playback));
    let graph = Graph {
        lit: lit.unwrap_or(0),
        ..Graph::new(playback.setup(), &playback.moment)
    };
    graph::draw(&mut column.within(left).panel("The run so far", ""), &graph);
    if let Some(page) = page {
        argument::draw(
            &mut column.within(right),
            subroutine_name(view, playback),
            page,
        );
    }
}

fn subroutine_name(view: &StarView, playback: &Playback) -> &'static str {
    let market = &playback.setup().problem.market;
    market.subroutine(view.shown_type(playback)).name()
}

/// The working, or the page that the user has turned to.
fn chosen_page(painter: &mut Painter, view: &StarView, playback: &Playback) {
    let v = view.shown_type(playback);
    let subroutine = subroutine_name(view, playback);
    let title = format!(
        "{subroutine} for {}",
        text::name(&playback.instance().customer(v).name, 24)
    );
    let is_at_prices = view.is_at_prices(playback);
    let discount = match playback.setup().runner.reserve() {
        _ if playback.moment.stage != Stage::Visit => None,
        Some(Reserve::Balance(_)) => Some("less what is held back"),
        Some(Reserve::BidPrices(_)) => Some("less bid prices"),
        None => None,
    };
    if let Some(page) = view.shown_page() {
        let heading = match discount {
            _ if is_at_prices => "Less shadow prices".into(),
            Some(words) => text::capitalised(words),
            None => subroutine.into(),
        };
        return argument::draw(painter, &heading, page);
    }
    let basis = match playback.moment.stage {
        _ if is_at_prices => "rewards less shadow prices",
        Stage::Visit => discount.unwrap_or("at this customer's stock"),
        Stage::Start | Stage::End => "everything in stock",
    };
    let mut say = |words: &str| {
        painter
            .rows(0, 6)
            .panel(&title, basis)
            .padded()
            .paragraph(1, 3, words, PLAIN);
    };
    match host::shown(view.solution.as_ref()) {
        Err(why) => say(&why),
        Ok(solution) if solution.arms.is_empty() => {
            say(if is_at_prices {
                "No offer to this type gains anything over the shadow prices."
            } else if playback.setup().algorithm.basis == Basis::BidPrices && discount.is_some() {
                "Nothing in stock would earn more from this type than its bid price."
            } else {
                "Nothing in stock can earn anything from this type."
            });
            let drawn = tell_drawn(solution, playback).unwrap_or_default();
            painter.padded().paragraph(7, 2, &drawn, BOLD);
            painter.mark_prose(&drawn, true);
        }
        Ok(solution) => {
            let remark = format!("{}, {basis}", count(solution.order.len(), "item"));
            solved(painter, [&title, &remark], view, solution, playback);
        }
    }
}

fn solved(
    painter: &mut Painter,
    [title, remark]: [&str; 2],
    view: &StarView,
    solution: &StarSolution,
    playback: &Playback,
) {
    let drawn = tell_drawn(solution, playback);
    let drawn_rows = if drawn.is_some() { 2 } else { 1 };
    let room = painter.height() - (EXPLANATION_ROWS + drawn_rows + 1 + VALUE_ROWS);
    let panel_rows = working::height_wanted(solution).min(room);
    // Spare rows go between the parts below the panel.
    let spare = room - panel_rows;
    let gap = usize::from(spare >= 2);
    let gap_after_drawn = usize::from(drawn.is_some() && spare > 2 * gap);
    let heights = [
        panel_rows + gap,
        EXPLANATION_ROWS,
        drawn_rows + gap_after_drawn,
        1 + gap,
        VALUE_ROWS,
    ];
    let [_, explanation, about_drawn, order, values] = painter.split_rows(heights.map(cells));

    let words = working::draw(
        &mut painter.rows(0, panel_rows).panel(title, remark),
        playback.instance(),
        solution,
    );
    let words = tell_swap(view, solution, playback).unwrap_or(words);
    let drawn = drawn.unwrap_or_default();
    painter.mark_prose(&words, false);
    painter.mark_prose(&drawn, true);
    painter
        .within(explanation)
        .padded()
        .paragraph(0, EXPLANATION_ROWS, &words, PLAIN);
    painter
        .within(about_drawn)
        .padded()
        .paragraph(0, drawn_rows, &drawn, BOLD);
    own_order(
        &mut painter.within(order).padded(),
        view,
        solution,
        playback,
    );
    painter.within(order).rows(0, 1).mark_picture();
    painter.within(values).padded().at_any_width(|painter| {
        painter.mark_picture();
        compare_values(painter, view, solution, playback);
    });
}

/// What the user's last move gained, by Theorem 5.
fn tell_swap(view: &StarView, solution: &StarSolution, playback: &Playback) -> Option<String> {
    let swap = view.own_order.as_ref()?.swap.as_ref()?;
    let [first, second] = swap
        .arms
        .map(|arm| text::name(playback.instance().edge_name(solution.v, arm.edge), 12));
    Some(format!(
        "Putting {first} before {second} gains R·d·d′·(I − I′) = {}. R is the chance of reaching \
         them, d that one ends the visit, and I its index (Theorem 5).",
        swap.working()
    ))
}

/// Why the run offers what it does, under an algorithm that draws from the LP.
fn tell_drawn(solution: &StarSolution, playback: &Playback) -> Option<String> {
    let drawn = solution.drawn.as_ref()?;
    let policy = describe::policy(playback.instance(), solution.v, &drawn.policy, 36);
    let gain = drawn.gain.show(4);
    let forecast = playback.instance().arrivals_of(Side::Forecast);
    let reason = if forecast.expected(solution.v) == 0.0 {
        ". The forecast never expects this type, so the subroutine chose it."
    } else if !drawn.is_best {
        ". The plan takes it from one of the LP's rounds, in view 3."
    } else if drawn.gain.value == 0.0 && !drawn.policy.support().is_empty() {
        ", and no policy gains more: the LP uses it to fill spare stock."
    } else if playback.setup().in_use.mixture(solution.v).len() > 1 {
        ", and no policy gains more. The LP mixes its policies to fit the stock."
    } else {
        ", and no policy gains more."
    };
    Some(format!(
        "Drawn: {policy}. Less shadow prices it gains {gain}{reason}"
    ))
}

fn own_order(painter: &mut Painter, view: &StarView, solution: &StarSolution, playback: &Playback) {
    const SEPARATOR: &str = " › ";
    let order = view.order();
    let gap = text::width(SEPARATOR);
    let room = painter.width() - "Your order  ".len();
    let name_width = (room / order.len()).saturating_sub(gap).clamp(7, 16);
    let pitch = name_width + gap;
    let all_fit = order.len() * pitch <= room + gap;
    let fitting = if all_fit {
        order.len()
    } else {
        (room - " +99999".len()) / pitch
    };
    let first = window(order.len(), view.cursor, fitting);

    let lead = if first > 0 { "…" } else { " " };
    let mut x = painter.spans(0, 0, &[("Your order ", BOLD), (lead, FAINT)]);
    for (place, &edge) in order.iter().enumerate().skip(first).take(fitting) {
        if place > first {
            x = painter.put(x, 0, SEPARATOR, FAINT);
        }
        let name = text::name(playback.instance().edge_name(solution.v, edge), name_width);
        x = painter.put(x, 0, &name, theme::selected_if(place == view.cursor));
    }
    if first + fitting < order.len() {
        painter.put(x, 0, &format!(" +{}", order.len() - first - fitting), FAINT);
    }
}

struct ValueRow {
    label: &'static str,
    /// The value, or why there is none.
    value: Result<Estimate, String>,
    style: Style,
    /// Whether it is also given as a share of the best.
    is_measured: bool,
}

fn value_rows(
    view: &StarView,
    solution: &StarSolution,
    playback: &Playback,
) -> [ValueRow; VALUE_ROWS] {
    let own = match &view.own_order {
        Some(own) => own.value.shown().copied(),
        None => Ok(solution.order_value),
    };
    let subroutine = playback
        .setup()
        .problem
        .market
        .subroutine(solution.v)
        .name();
    let best = solution
        .best
        .map(Estimate::exact)
        .ok_or("too many items or steps for the exact subroutine".into());
    let bound = match solution.working {
        Working::Attempts(_) => "bound: LP (5)",
        Working::LargeAndSmall(_) => "bound: LP (6)",
        _ => "its bound",
    };
    [
        ValueRow {
            label: "your order",
            value: own,
            style: SALE,
            is_measured: true,
        },
        ValueRow {
            label: subroutine,
            value: Ok(solution.value),
            style: ACCENT,
            is_measured: true,
        },
        ValueRow {
            label: "best policy",
            value: best,
            style: PLAIN,
            is_measured: false,
        },
        ValueRow {
            label: bound,
            value: Ok(Estimate::exact(solution.upper)),
            style: FAINT,
            is_measured: false,
        },
    ]
}

fn compare_values(
    painter: &mut Painter,
    view: &StarView,
    solution: &StarSolution,
    playback: &Playback,
) {
    const LABEL_WIDTH: usize = 14;
    const SHARE_WIDTH: usize = 16;
    let rows = value_rows(view, solution, playback);
    let figures = rows.iter().filter_map(|row| row.value.as_ref().ok());
    let figure_end = LABEL_WIDTH
        + figures
            .map(|value| text::width(&value.show(5)))
            .fold(8, usize::max);
    let meter_width = painter.width().saturating_sub(figure_end + 2 + SHARE_WIDTH);
    let yardstick = solution.best.unwrap_or(solution.upper);
    let yardstick_name = if solution.best.is_some() {
        "best"
    } else {
        "bound"
    };
    for (y, row) in rows.into_iter().enumerate() {
        painter.put(0, y, row.label, PLAIN);
        let value = match row.value {
            Ok(value) => value,
            Err(why) => {
                painter.put(LABEL_WIDTH + 2, y, &why, FAINT);
                continue;
            }
        };
        painter.right(figure_end, y, &value.show(5), BOLD);
        painter.meter(
            figure_end + 2,
            y,
            meter_width,
            value.value / solution.upper,
            row.style,
        );
        if row.is_measured && yardstick > 0.0 {
            let share = format!(
                "{:.1}% of {yardstick_name}",
                100.0 * value.value / yardstick
            );
            painter.right(painter.width(), y, &share, PLAIN);
        }
    }
}
