//! One customer's problem solved, with the working kept to be shown.

use super::drawn::{self, Drawn};
use crate::analysis::Setup;
use crate::error::Result;
use crate::model::{EdgeId, Estimate, Patience, TypeId};
use crate::proof::ProofStep;
use crate::proof::subroutine::Served;
use crate::star::item_arrivals::{self, Relaxation};
use crate::star::lp_rounding::Rounding;
use crate::star::{Arm, Policy, Star, Subroutine, dp, exact::Exact, hazard};

/// The most rows and columns of a table that are kept.
const KEPT: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    /// `drawn` is a place in the type's mixture.
    AtPrices { v: TypeId, drawn: Option<usize> },
    /// The stock is known by how many sales the run has made.
    InStock { v: TypeId, sales: usize },
    /// The stock of arrival `t`, less what the algorithm holds back then.
    Discounted { v: TypeId, t: usize },
}

pub struct StarSolution {
    pub v: TypeId,
    pub working: Working,
    /// Those that the working lists, in its order.
    pub arms: Vec<Arm>,
    /// In listed order.
    pub all_arms: Vec<Arm>,
    pub policy: Policy,
    pub value: Estimate,
    pub upper: f64,
    /// The best policy's worth, if `exact` reaches it.
    pub best: Option<f64>,
    /// Every arm, with those of the policy first.
    pub order: Vec<EdgeId>,
    pub order_value: Estimate,
    pub drawn: Option<Drawn>,
    /// What follows the working: the subroutine's LP, and why it keeps its promise.
    pub pages: Vec<ProofStep>,
}

pub enum Working {
    DpTable(Vec<DpRow>),
    HazardIndex,
    Attempts(Box<Rounding>),
    LargeAndSmall(Relaxation),
    /// The chance of selling each arm.
    Odds(Vec<f64>),
    /// The same, for an order that `local-search` found.
    Searched(Vec<f64>),
}

pub struct DpRow {
    /// A place in [`StarSolution::arms`].
    pub arm: usize,
    /// The table's `f`, by attempts used.
    pub values: Vec<f64>,
    /// The attempts used when the best path reaches this arm.
    pub used: usize,
    pub is_offered: bool,
}

impl StarSolution {
    pub fn new(subject: Subject, setup: &Setup, left: &[u32]) -> Result<Self> {
        let (Subject::AtPrices { v, .. }
        | Subject::InStock { v, .. }
        | Subject::Discounted { v, .. }) = subject;
        let customer = setup.instance().customer(v);
        let subroutine = setup.problem.market.subroutine(v);
        let prices = &setup.in_use.prices;
        let star = match subject {
            Subject::AtPrices { .. } => drawn::star_at_prices(customer, prices),
            Subject::InStock { sales: 0, .. } => Star::full(customer),
            Subject::InStock { .. } => Star::in_stock(customer, left),
            Subject::Discounted { t, .. } => match setup.runner.reserve() {
                Some(reserve) => reserve.star(t, customer, left),
                None => Star::in_stock(customer, left),
            },
        };
        let solved = subroutine.solve(&star)?;
        let best = best_value(&star)?;
        let served = Served {
            instance: setup.instance(),
            v,
            star: &star,
            solved: &solved,
            subroutine,
        };
        let pages = served.steps();
        let drawn = match subject {
            Subject::AtPrices {
                drawn: Some(place), ..
            } => {
                let policy = setup.in_use.mixture(v)[place].policy.clone();
                Some(Drawn::new(
                    policy,
                    customer,
                    prices,
                    best.unwrap_or(solved.upper),
                ))
            }
            _ => None,
        };
        let first_items = match drawn.as_ref().map(|drawn| &*drawn.policy) {
            Some(Policy::Order(order)) => order.clone(),
            _ => plain_order(&star, subroutine)?,
        };

        // An exact subroutine's working holds for any best order, so it shows the one drawn.
        let tied = drawn
            .as_ref()
            .and_then(Drawn::best_order)
            .filter(|_| subroutine.kappa() == 1.0);
        let policy = tied.map_or(solved.policy, |order| Policy::Order(order.to_vec()));
        let tied = tied.unwrap_or_default();
        let star = drawn::including(&star, tied);
        let (working, arms) = working(&star, subroutine, &policy, tied)?;
        let order = completed(first_items, &star);
        Ok(Self {
            v,
            working,
            arms,
            value: star.value(&policy),
            policy,
            upper: solved.upper,
            best,
            order_value: star.value(&Policy::Order(order.clone())),
            order,
            drawn,
            pages,
            all_arms: star.arms,
        })
    }
}

fn best_value(star: &Star) -> Result<Option<f64>> {
    let of_this_size = star.customer.with_edges(star.arms.len());
    if Exact.refuses(&of_this_size).is_some() {
        return Ok(None);
    }
    Ok(Some(Exact.solve(star)?.upper))
}

/// The subroutine's policy as an order, if it has one.
fn plain_order(star: &Star, subroutine: &dyn Subroutine) -> Result<Vec<EdgeId>> {
    Ok(match subroutine.column(star)?.policy {
        Policy::Order(order) => order,
        _ => Vec::new(),
    })
}

/// The order, and then the other arms, dearest first.
fn completed(mut order: Vec<EdgeId>, star: &Star) -> Vec<EdgeId> {
    let mut is_listed = vec![false; star.customer.edges.len()];
    for edge in &order {
        is_listed[edge.index()] = true;
    }
    let by_weight = star.sorted(|arm| arm.w).into_iter().map(|arm| arm.edge);
    order.extend(by_weight.filter(|edge| !is_listed[edge.index()]));
    order
}

/// The working, and the arms that it lists. Ties in a ranking go as in `tied`.
fn working(
    star: &Star,
    subroutine: &dyn Subroutine,
    policy: &Policy,
    tied: &[EdgeId],
) -> Result<(Working, Vec<Arm>)> {
    let patience = &star.customer.patience;
    let ranked = |key: fn(&Arm) -> f64| drawn::settle_ties(star.sorted(key), star, tied);
    let cells = star.arms.len() * star.arms.len().min(patience.longest());
    if let Policy::Rounding(rounding) = policy {
        return Ok((Working::Attempts(rounding.clone()), star.arms.clone()));
    }
    Ok(match patience {
        Patience::Steps(_) if subroutine.kappa() < 1.0 => (
            Working::LargeAndSmall(item_arrivals::relax(star)?),
            star.arms.clone(),
        ),
        Patience::Hazard => (Working::HazardIndex, ranked(hazard::index)),
        Patience::Fixed(_) if cells <= dp::CELL_LIMIT => {
            let arms = ranked(|arm| arm.w);
            (
                Working::DpTable(dp_rows(&arms, patience, policy.support())),
                arms,
            )
        }
        _ => {
            let hits = policy.hits(star.customer, &|_| false).chances;
            let arms = hits.iter().filter_map(|&(edge, _)| star.arm(edge).copied());
            let chances = hits.iter().map(|&(_, chance)| chance);
            let is_searched =
                subroutine.kappa() < 1.0 && matches!(patience, Patience::Survival { .. });
            let working = if is_searched {
                Working::Searched
            } else {
                Working::Odds
            };
            (working(chances.collect()), arms.collect())
        }
    })
}

/// The DP's table, for the arms on the order and the dearest of the rest.
fn dp_rows(arms: &[Arm], patience: &Patience, order: &[EdgeId]) -> Vec<DpRow> {
    let mut rows = Vec::new();
    let mut row_of_arm = vec![None; arms.len()];
    let mut used = 0;
    for (place, arm) in arms.iter().enumerate() {
        let is_offered = order.get(used) == Some(&arm.edge);
        if place < KEPT || (is_offered && used < KEPT) {
            row_of_arm[place] = Some(rows.len());
            rows.push(DpRow {
                arm: place,
                values: Vec::new(),
                used,
                is_offered,
            });
        }
        used += usize::from(is_offered);
    }
    dp::fill(arms, patience, |place, used, value| {
        if let Some(row) = row_of_arm[place].filter(|_| used < KEPT) {
            rows[row].values.push(value);
        }
    });
    rows
}
