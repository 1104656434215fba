//! What the Star view shows: a subroutine's working, and an order that the user rearranges.

use std::sync::Arc;

use super::drawn::{self, Drawn};
use crate::analysis::Setup;
use crate::error::Result;
use crate::model::{EdgeId, Estimate, Patience, TypeId};
use crate::replay::{Moment, Stage};
use crate::star::item_arrivals::{self, Relaxation};
use crate::star::lp_rounding::Rounding;
use crate::star::{Arm, Policy, Star, Subroutine, dp, exact::Exact, hazard};
use crate::ui::jobs::{Jobs, Task};
use crate::ui::keymap::Way;

/// The most rows and columns of a table that are kept.
const KEPT: usize = 200;

#[derive(Default)]
pub struct Lab {
    /// A type that the user chose in place of the current customer's.
    pub customer: Option<TypeId>,
    /// What the user chose. Otherwise it is at the LP's prices under the algorithms that draw from the LP.
    pub at_prices: Option<bool>,
    pub sheet: Option<Task<Sheet>>,
    /// The user's order and its worth, once it differs from the sheet's.
    pub own: Option<(Vec<EdgeId>, Task<Estimate>)>,
    pub cursor: usize,
    subject: Option<Subject>,
}

/// What the sheet was worked out for.
#[derive(Clone, Copy, PartialEq)]
enum Subject {
    /// `drawn` is a place in the type's mixture.
    AtPrices {
        v: TypeId,
        drawn: Option<usize>,
    },
    InStock {
        v: TypeId,
        sales: usize,
    },
}

pub struct Sheet {
    pub v: TypeId,
    /// In the order in which the working lists them.
    pub arms: Vec<Arm>,
    pub working: Working,
    pub policy: Policy,
    pub value: Estimate,
    pub upper: f64,
    /// The best policy's worth, if `exact` reaches it.
    pub best: Option<f64>,
    /// Every arm, with those of the policy first; and what that order earns.
    pub order: Vec<EdgeId>,
    pub order_value: Estimate,
    pub drawn: Option<Drawn>,
    weights: Arc<[Arm]>,
}

pub enum Working {
    /// For each arm shown: its place, `f` by attempts used, and the attempts used when the path reaches it.
    Table(Vec<(usize, Vec<f64>, usize)>),
    Index,
    Attempts(Box<Rounding>),
    Split(Relaxation),
    /// The chance of selling each arm.
    Odds(Vec<f64>),
}

impl Lab {
    pub(super) fn forget(&mut self) {
        self.subject = None;
    }

    pub fn shown_type(&self, moment: &Moment) -> TypeId {
        self.customer.unwrap_or(moment.v)
    }

    pub fn is_at_prices(&self, setup: &Setup) -> bool {
        self.at_prices
            .unwrap_or(setup.algorithm.treatment.is_some())
    }

    pub(super) fn prepare(&mut self, setup: &Setup, moment: &Moment, jobs: &Jobs) {
        let v = self.shown_type(moment);
        let subject = if self.is_at_prices(setup) {
            let drawn = moment
                .policy()
                .and_then(|(_, drawn)| drawn)
                .filter(|_| v == moment.v);
            Subject::AtPrices { v, drawn }
        } else if moment.stage == Stage::Visit {
            Subject::InStock {
                v,
                sales: moment.ledger.sales_before(moment.t),
            }
        } else {
            // Nobody is left to serve at the end, so it shows the full stock as at the start.
            Subject::InStock { v, sales: 0 }
        };
        if self.subject == Some(subject) {
            return;
        }
        let setup = setup.clone();
        let stock = moment.stock.clone();
        self.sheet = Some(jobs.start(move |_| {
            let customer = setup.instance().customer(v);
            let subroutine = setup.problem.market.subroutine(v);
            match subject {
                Subject::AtPrices { drawn, .. } => {
                    let prices = &setup.plan.prices;
                    let star = drawn::star_at_prices(customer, prices);
                    let policy = drawn.map(|place| setup.plan.mixture(v)[place].policy.clone());
                    Sheet::new(v, &star, subroutine, |bound| {
                        Some(Drawn::new(policy?, customer, prices, bound))
                    })
                }
                Subject::InStock { sales: 0, .. } => {
                    Sheet::new(v, &Star::full(customer), subroutine, |_| None)
                }
                Subject::InStock { .. } => Sheet::new(
                    v,
                    &Star::in_stock(customer, &stock.sold),
                    subroutine,
                    |_| None,
                ),
            }
        }));
        self.subject = Some(subject);
        self.own = None;
        self.cursor = 0;
    }

    pub fn order(&self) -> &[EdgeId] {
        let given = || {
            self.sheet
                .as_ref()
                .and_then(Task::value)
                .map_or(&[][..], |sheet| &sheet.order)
        };
        self.own.as_ref().map_or_else(given, |own| &own.0)
    }

    /// Moves the item under the cursor.
    pub fn shift(&mut self, way: Way, setup: &Setup, jobs: &Jobs) {
        let (mut order, to) = (
            self.order().to_vec(),
            way.moved(self.cursor, 1, self.order().len()),
        );
        let Some(sheet) = self
            .sheet
            .as_ref()
            .and_then(Task::value)
            .filter(|_| to != self.cursor)
        else {
            return;
        };
        order.swap(self.cursor, to);
        let (problem, v, arms, policy) = (
            setup.problem.clone(),
            sheet.v,
            sheet.weights.clone(),
            Policy::Order(order.clone()),
        );
        let worth = jobs.start(move |_| {
            Ok(Star {
                customer: problem.instance().customer(v),
                arms: arms.to_vec(),
            }
            .value(&policy))
        });
        (self.own, self.cursor) = (Some((order, worth)), to);
    }
}

impl Sheet {
    /// `measure_drawn` hears the most that any policy is known to earn.
    fn new(
        v: TypeId,
        star: &Star,
        subroutine: &dyn Subroutine,
        measure_drawn: impl FnOnce(f64) -> Option<Drawn>,
    ) -> Result<Self> {
        let mut solved = subroutine.solve(star)?;
        let in_reach = Exact
            .refuses(&star.customer.with_edges(star.arms.len()))
            .is_none();
        let best = in_reach
            .then(|| Exact.solve(star))
            .transpose()?
            .map(|best| best.upper);
        let drawn = measure_drawn(best.unwrap_or(solved.upper));
        let mut order = match drawn.as_ref().map(|drawn| &*drawn.policy) {
            Some(Policy::Order(order)) => order.clone(),
            _ => match subroutine.column(star)?.policy {
                Policy::Order(order) => order,
                _ => Vec::new(),
            },
        };
        let tied = drawn
            .as_ref()
            .and_then(Drawn::best_order)
            .filter(|_| subroutine.kappa() == 1.0)
            .unwrap_or_default();
        if !tied.is_empty() {
            solved.policy = Policy::Order(tied.to_vec());
        }
        let star = &drawn::including(star, tied);
        let ranked = |key: fn(&Arm) -> f64| drawn::settle_ties(star.sorted(key), star, tied);
        let patience = &star.customer.patience;
        let cells = star.arms.len() * star.arms.len().min(patience.longest());
        let (arms, working) = match (&solved.policy, patience) {
            (Policy::Rounding(rounding), _) => {
                (star.arms.clone(), Working::Attempts(rounding.clone()))
            }
            (_, Patience::Steps(_)) if subroutine.kappa() < 1.0 => (
                star.arms.clone(),
                Working::Split(item_arrivals::relax(star)?),
            ),
            (_, Patience::Hazard) => (ranked(hazard::index), Working::Index),
            (policy, Patience::Fixed(_)) if cells <= dp::CELL_LIMIT => {
                table(ranked(|arm| arm.w), patience, policy.support())
            }
            (policy, _) => {
                let hits = policy.hits(star.customer, &|_| false).chances;
                let arms = hits
                    .iter()
                    .filter_map(|hit| star.arm(hit.0).copied())
                    .collect();
                (arms, Working::Odds(hits.iter().map(|hit| hit.1).collect()))
            }
        };
        let mut listed = vec![false; star.customer.edges.len()];
        for edge in &order {
            listed[edge.index()] = true;
        }
        order.extend(
            star.sorted(|arm| arm.w)
                .iter()
                .map(|arm| arm.edge)
                .filter(|edge| !listed[edge.index()]),
        );
        Ok(Self {
            v,
            arms,
            working,
            value: star.value(&solved.policy),
            upper: solved.upper,
            best,
            policy: solved.policy,
            order_value: star.value(&Policy::Order(order.clone())),
            order,
            drawn,
            weights: star.arms.as_slice().into(),
        })
    }
}

/// The DP's table, for the arms on the order and the dearest of the rest.
fn table(arms: Vec<Arm>, patience: &Patience, order: &[EdgeId]) -> (Vec<Arm>, Working) {
    let mut rows = Vec::new();
    let mut used = 0;
    let mut row_of = vec![None; arms.len()];
    for (i, arm) in arms.iter().enumerate() {
        let taken = order.get(used) == Some(&arm.edge);
        if i < KEPT || (taken && used < KEPT) {
            row_of[i] = Some(rows.len());
            rows.push((i, Vec::new(), used));
        }
        used += usize::from(taken);
    }
    dp::fill(&arms, patience, |i, used, f, _| {
        if let Some(row) = row_of[i].filter(|_| used < KEPT) {
            rows[row].1.push(f);
        }
    });
    (arms, Working::Table(rows))
}
