//! The LP view's tables: prices and proposals for a round, loads and mixtures for the plan.

use super::words;
use crate::analysis::Setup;
use crate::plan::Round;
use crate::replay::describe;
use crate::text::{percent, thousands};
use crate::ui::widgets::table::{self, Cell, Column};
use crate::ui::widgets::theme::{self, ACCENT, BOLD, FAINT, SALE};
use crate::ui::widgets::{Painter, fit};

pub struct Tables<'a> {
    pub setup: &'a Setup,
    pub scroll: usize,
}

impl Tables<'_> {
    /// A titled table of `entries`, scrolled as far as it goes.
    fn panel<T>(
        &self,
        painter: &mut Painter,
        title: &str,
        columns: &[Column],
        entries: &[T],
        row: impl Fn(&T) -> Vec<Cell>,
    ) {
        let room = painter.height() - 3;
        let first = self.scroll.min(entries.len().saturating_sub(room));
        let remark = if entries.len() > room {
            format!(
                "{}–{} of {}",
                first + 1,
                first + room,
                thousands(entries.len())
            )
        } else {
            String::new()
        };
        let mut inside = painter.panel(title, &remark);
        table::draw(
            &mut inside.indented(1),
            columns,
            entries[first..].iter().map(row),
        );
    }

    pub fn prices(&self, painter: &mut Painter, round: &Round) {
        let instance = self.setup.instance();
        let has_all = round.prices.len() == instance.items.len();
        let title = if has_all {
            "Shadow prices α"
        } else {
            "The highest shadow prices α"
        };
        let has_stock = instance.has_stock();
        let mut columns = vec![
            Column::words("item", painter.width() / 4),
            Column::numbers("α", 7),
        ];
        if has_stock {
            columns.push(Column::numbers("stock", 5));
        }
        columns.push(Column::rest(if has_stock {
            "of reward"
        } else {
            "share of reward"
        }));
        self.panel(painter, title, &columns, &round.prices, |&(item, price)| {
            let (_, greatest_weight) = instance.weight_range(item);
            let mut cells = vec![
                Cell::plain(instance.item_name(item)),
                Cell::plain(fit(price, 7)),
            ];
            if has_stock {
                cells.push(Cell::plain(thousands(instance.stock(item) as usize)));
            }
            cells.push(Cell::Meter(price / greatest_weight, ACCENT));
            cells
        });
    }

    pub fn loads(&self, painter: &mut Painter) {
        let instance = self.setup.instance();
        let plan = &self.setup.plan;
        let columns = [
            Column::words("item", painter.width() / 4),
            Column::numbers("α", 6),
            Column::numbers(
                if instance.has_stock() {
                    "w*/2k"
                } else {
                    "w*/2"
                },
                6,
            ),
            Column::numbers("load", 5),
            Column::rest(""),
        ];
        let items: Vec<_> = instance.item_ids().collect();
        self.panel(
            painter,
            "Items: shadow price α, and load",
            &columns,
            &items,
            |&item| {
                let load = plan.load[item.index()];
                vec![
                    Cell::plain(instance.item_name(item)),
                    Cell::plain(fit(plan.prices[item.index()], 6)),
                    Cell::plain(fit(plan.threshold(item), 6)),
                    Cell::plain(describe::load(load)),
                    Cell::Meter(load / f64::from(instance.stock(item)), SALE),
                ]
            },
        );
    }

    pub fn proposals(&self, painter: &mut Painter, round: &Round) {
        let instance = self.setup.instance();
        let has_all = round.proposals.len() == instance.arriving().count();
        let title = if has_all {
            "What each type proposes at these shadow prices"
        } else {
            "The best proposals at these shadow prices"
        };
        let has_bounds = words::adds_bounds(self.setup);
        let name_width = painter.width() / 7;
        let other_columns = if has_bounds { 47 } else { 39 };
        let policy_width = (painter.width() - name_width - other_columns).min(70);
        let mut columns = vec![
            Column::words("type", name_width),
            Column::words("policy", policy_width),
            Column::numbers("count q", 7),
            Column::numbers("gain", 7),
        ];
        if has_bounds {
            columns.push(Column::numbers("bound", 7));
        }
        columns.extend([Column::numbers("old best", 8), Column::rest("")]);

        // What is left of a gain that the prices have eaten up is solver noise.
        let noise = 1e-7 * round.bound / instance.arrivals.horizon() as f64;
        let gain = |gain: f64| fit(if gain > noise { gain } else { 0.0 }, 7);
        self.panel(painter, title, &columns, &round.proposals, |proposal| {
            let v = proposal.customer;
            let mut texts = vec![
                instance.customer(v).name.clone(),
                describe::policy(instance, v, &proposal.policy, policy_width),
                fit(instance.arrivals.expected(v), 7),
                gain(proposal.gain),
            ];
            if has_bounds {
                texts.push(gain(proposal.bound));
            }
            texts.push(gain(proposal.held));
            let style = theme::bold_if(proposal.enters);
            let verdict = if proposal.enters {
                Cell::Text("✓ enters".into(), SALE)
            } else {
                Cell::Text("no gain".into(), FAINT)
            };
            texts
                .into_iter()
                .map(|text| Cell::Text(text, style))
                .chain([verdict])
                .collect()
        });
    }

    pub fn mixtures(&self, painter: &mut Painter) {
        let instance = self.setup.instance();
        let plan = &self.setup.plan;
        let title = match self.setup.algorithm.treatment() {
            Some(_) => "The plan that the run uses",
            None => "The plan, which this algorithm does not use",
        };
        let name_width = painter.width() / 7;
        let policy_width = painter.width() - name_width - 19;
        let columns = [
            Column::words("type", name_width),
            Column::numbers("x", 7),
            Column::numbers("share", 5),
            Column::rest(" policy"),
        ];
        let of_type = |v| plan.mixture(v).iter().map(move |share| (v, share));
        let shares: Vec<_> = instance.types().flat_map(|(v, _)| of_type(v)).collect();
        self.panel(painter, title, &columns, &shares, |&(v, share)| {
            let is_first_of_type = share.after == 0.0;
            let policy = describe::policy(instance, v, &share.policy, policy_width);
            vec![
                Cell::Text(
                    instance.customer(v).name.clone(),
                    if is_first_of_type { BOLD } else { FAINT },
                ),
                Cell::plain(fit(share.x, 7)),
                Cell::plain(percent(share.chance)),
                Cell::plain(format!(" {policy}")),
            ]
        });
    }
}
