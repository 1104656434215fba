//! Who was expected against who has come, and in random order who is still to come.

use crate::model::{Arrivals, Instance, Side, TypeId};
use crate::replay::{Moment, Stage};
use crate::text::{self, thousands};
use crate::ui::widgets::theme::{self, BOLD, PLAIN};
use crate::ui::widgets::{Painter, fit};

/// The most rows of types. With more types, the last row adds up the rest.
const MOST_ROWS: usize = 4;
const FIGURE_WIDTH: usize = 5;

/// With its upper border; 0 if the market has nothing to show here.
pub fn rows_wanted(instance: &Instance) -> usize {
    if instance.is_misled() || !instance.arrivals.are_independent() {
        instance.customers.len().min(MOST_ROWS) + 1
    } else {
        0
    }
}

pub fn draw(painter: &mut Painter, instance: &Instance, moment: &Moment) {
    let [truth, forecast] = [Side::Truth, Side::Forecast].map(|side| instance.arrivals_of(side));
    let arrived = moment.t + usize::from(moment.stage == Stage::Visit);
    let mut came = vec![0.0; instance.customers.len()];
    for visit in &moment.ledger.visits[..arrived] {
        came[visit.v.index()] += 1.0;
    }
    let in_all = |arrivals: &Arrivals| {
        instance
            .types()
            .map(|(v, _)| arrivals.expected(v))
            .collect()
    };
    let (headings, figures): (_, [Vec<f64>; 2]) = if !instance.is_misled() {
        // A what-if can bring in more of a type than the list has.
        let left = instance
            .types()
            .map(|(v, _)| (truth.expected(v) - came[v.index()]).max(0.0));
        (["came", "waiting"], [came.clone(), left.collect()])
    } else if moment.stage == Stage::Start {
        (["forecast", "true"], [in_all(forecast), in_all(truth)])
    } else if moment.stage == Stage::End {
        (["forecast", "came"], [in_all(forecast), came])
    } else {
        (
            ["forecast", "came"],
            [expected_among_first(arrived, forecast, instance), came],
        )
    };

    let ends = [
        painter.width() - 3 - text::width(headings[1]),
        painter.width() - 2,
    ];
    let title = if moment.stage == Stage::Visit && instance.is_misled() {
        "So far"
    } else {
        "Who"
    };
    painter.panel(title, "");
    painter.right(
        ends[1] + 1,
        0,
        &format!(" {} {} ", headings[0], headings[1]),
        PLAIN,
    );
    let name_width = ends[0] - FIGURE_WIDTH - 2;
    let types = most_telling_first(instance);
    let listed = if types.len() > MOST_ROWS {
        MOST_ROWS - 1
    } else {
        types.len()
    };
    let (own_rows, rest) = types.split_at(listed);
    let groups = own_rows.chunks(1).chain((!rest.is_empty()).then_some(rest));
    for (y, group) in (1..).zip(groups) {
        let name = match group {
            [v] => text::name(&instance.customer(*v).name, name_width),
            _ => text::cut(&format!("{} others", thousands(group.len())), name_width),
        };
        let is_here = moment.stage == Stage::Visit && group.contains(&moment.v);
        painter.put(2, y, &name, theme::bold_if(is_here));
        for ((end, by_type), style) in ends.into_iter().zip(&figures).zip([PLAIN, BOLD]) {
            let total = group.iter().map(|v| by_type[v.index()]).sum();
            painter.right(end, y, &fit(total, FIGURE_WIDTH - 1), style);
        }
    }
}

/// By type.
fn expected_among_first(count: usize, arrivals: &Arrivals, instance: &Instance) -> Vec<f64> {
    let mut by_mix = vec![0; arrivals.mixes.len()];
    for (times, mix) in arrivals
        .phases()
        .take_while(|(times, _)| times.start < count)
    {
        by_mix[mix] += times.end.min(count) - times.start;
    }
    let mut expected = vec![0.0; instance.customers.len()];
    for (mix, times) in arrivals.mixes.iter().zip(by_mix) {
        for &(v, share) in mix.shares() {
            expected[v.index()] += times as f64 * share;
        }
    }
    expected
}

/// Where not all fit: those on which the forecast errs most, and then the commonest.
fn most_telling_first(instance: &Instance) -> Vec<TypeId> {
    let mut types: Vec<TypeId> = instance.types().map(|(v, _)| v).collect();
    if types.len() > MOST_ROWS {
        let count = |v: TypeId| instance.arrivals.expected(v);
        let error = |v: TypeId| (count(v) - instance.arrivals_of(Side::Forecast).expected(v)).abs();
        types.sort_by(|&a, &b| {
            error(b)
                .total_cmp(&error(a))
                .then(count(b).total_cmp(&count(a)))
        });
    }
    types
}
