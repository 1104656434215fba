//! Theorems 5, 6 and 7: what each subroutine promises for one customer.

use super::step::{Bar, Bars, Picture, ProofStep, Quantity, short};
use crate::error::Result;
use crate::model::{EdgeId, Estimate, Instance, Patience, TypeId};
use crate::star::item_arrivals::{self, ItemArrivals, LARGE_FLOOR, SMALL_FLOOR};
use crate::star::lp_rounding::Rounding;
use crate::star::{Arm, Market, Policy, Solved, Star, Subroutine, hazard};
use crate::text::{self, digits, num};

/// A swap that changes the pair's value by less than this share is a tie, but for rounding.
const TIE: f64 = 1e-9;

/// One customer's star, and what a subroutine made of it.
pub struct Served<'a> {
    pub instance: &'a Instance,
    pub v: TypeId,
    pub star: &'a Star<'a>,
    pub solved: &'a Solved,
    pub subroutine: &'a dyn Subroutine,
}

/// A step for each subroutine in use that has a theorem, on the first type that shows it.
pub(super) fn steps_for(market: &Market) -> Result<Vec<ProofStep>> {
    let mut steps = Vec::new();
    let mut seen = Vec::new();
    for (v, customer, _) in market.instance.arriving() {
        let subroutine = market.subroutine(v);
        if seen.contains(&subroutine.name()) {
            continue;
        }
        let star = Star::full(customer);
        if star.arms.len() < 2 {
            continue;
        }
        seen.push(subroutine.name());
        let solved = subroutine.solve(&star)?;
        steps.extend(
            Served {
                instance: &market.instance,
                v,
                star: &star,
                solved: &solved,
                subroutine,
            }
            .step(),
        );
    }
    Ok(steps)
}

impl Served<'_> {
    /// `None` for a subroutine that simply searches all policies.
    pub fn step(&self) -> Option<ProofStep> {
        match (&self.solved.policy, &self.star.customer.patience) {
            (Policy::Rounding(rounding), _) => Some(self.repeats(rounding)),
            (Policy::Order(order), Patience::Hazard) => {
                Swap::new(self.star, order, 0).map(|swap| self.one_swap(&swap, order))
            }
            (_, Patience::Steps(steps)) if *steps > 1 && self.subroutine.kappa() < 1.0 => {
                self.losses()
            }
            _ => None,
        }
    }

    fn name(&self, edge: EdgeId) -> String {
        short(self.instance.edge_name(self.v, edge))
    }

    fn who(&self) -> String {
        short(&self.star.customer.name)
    }

    fn value(&self, label: &str) -> Quantity {
        Quantity::new(label, self.star.value(&self.solved.policy))
    }

    fn one_swap(&self, swap: &Swap, order: &[EdgeId]) -> ProofStep {
        let [first, second] = swap.arms.map(|arm| self.name(arm.edge));
        let arms: Vec<&Arm> = order
            .iter()
            .filter_map(|&edge| self.star.arm(edge))
            .collect();
        let bar = |arm: &&Arm| Bar {
            label: self.name(arm.edge),
            solid: hazard::index(arm),
            figure: format!(
                "I {}, e {}",
                num(hazard::index(arm)),
                digits(hazard::ends(arm), 3)
            ),
            ..Bar::default()
        };
        let gained = Quantity::exact(
            format!("{first} first, less {second} first:"),
            swap.difference,
        );
        ProofStep {
            title: "one customer, by Theorem 5",
            words: format!(
                "Take {}. An offer ends the visit with chance e, and its index I is chance × \
                 reward over e. Swap two neighbours, who are reached with chance R: nothing else \
                 in the order moves. So a higher index first never loses, and falling index is \
                 the best order.",
                self.who()
            ),
            claims: vec![gained.equals(Quantity::exact("R·e·e′·(I − I′) =", swap.by_formula))],
            picture: Picture::Bars(Bars::of(arms.iter().map(bar), "■ the index")),
        }
    }

    fn repeats(&self, rounding: &Rounding) -> ProofStep {
        let customer = self.star.customer;
        let offers = |(edge, bought): (EdgeId, f64)| {
            let p = customer.edge(edge).p;
            let planned: f64 = rounding
                .attempts
                .iter()
                .map(|attempt| attempt.s * attempt.chance(edge))
                .sum();
            Offers {
                edge,
                planned,
                real: Estimate::exact(bought / p),
                floor: planned / (2.0 - p),
            }
        };
        let items = nearest_first(rounding.chances(customer).into_iter().map(offers).collect());
        let bar = |item: &Offers| Bar {
            label: self.name(item.edge),
            solid: item.real.value,
            shaded: (item.planned - item.real.value).max(0.0),
            mark: Some(item.floor),
            figure: format!(
                "{} of X {}",
                digits(item.real.value, 3),
                digits(item.planned, 3)
            ),
        };
        let mut claims: Vec<_> = items
            .first()
            .map(|item| self.offered(item, "X/(2 − p) ="))
            .into_iter()
            .collect();
        claims.push(
            self.value("so rounding earns")
                .at_least(Quantity::exact("half of LP (5)", self.solved.upper / 2.0)),
        );
        ProofStep {
            title: "one customer, by Theorem 6",
            words: format!(
                "Take {}. Simulating a repeat keeps the customer as likely to stay as LP (5) \
                 planned, so an item is drawn X times on average, as planned. After its first \
                 draw the LP allows at most 1 − p more. So at least half of the draws are real \
                 offers.",
                self.who()
            ),
            claims,
            picture: Picture::Bars(Bars::of(
                items.iter().map(bar),
                "■ real offers  ▒ repeats  ┃ the floor",
            )),
        }
    }

    fn losses(&self) -> Option<ProofStep> {
        let relaxation = item_arrivals::relax(self.star).ok()?;
        let steps = self.star.customer.patience.longest();
        let runs_large = relaxation.favours_large();
        let (share, how) = if runs_large {
            (
                LARGE_FLOOR,
                "Large items hold at least 63% of LP (6), so LARGE runs. A pick goes through 1 \
                 time in 4, is unblocked at least half the time, and has appeared at least 34% of \
                 the time.",
            )
        } else {
            (
                SMALL_FLOOR,
                "Small items hold over 37% of LP (6), so SMALL runs. An item volunteers as often \
                 as the LP offers it, but the customer may be gone, or another volunteer chosen.",
            )
        };
        let hits = self.solved.policy.hits(self.star.customer, &|_| false);
        let on_this_side = self
            .star
            .arms
            .iter()
            .zip(&relaxation.x)
            .filter(|&(arm, &x)| x > 0.0 && item_arrivals::is_large(arm, steps) == runs_large);
        let offers = |(arm, &x): (&Arm, &f64)| Offers {
            edge: arm.edge,
            planned: x,
            real: hits.worth(|edge| if edge == arm.edge { 1.0 / arm.p } else { 0.0 }),
            floor: share * x,
        };
        let items = nearest_first(on_this_side.map(offers).collect());
        let bar = |item: &Offers| Bar {
            label: self.name(item.edge),
            solid: item.real.value,
            mark: Some(item.floor),
            figure: format!(
                "{}, floor {}",
                item.real.show(3),
                text::floor_digits(item.floor, 2)
            ),
            ..Bar::default()
        };
        let share = text::floor_digits(share, 4);
        let kappa = ItemArrivals.kappa();
        let sure = Quantity::exact(format!("{kappa} × LP (6) ="), kappa * self.solved.upper);
        Some(ProofStep {
            title: "one customer, by Theorem 7",
            words: format!(
                "Take {}. {how} So each such item is offered at least {share} times as often as \
                 the LP's x.",
                self.who()
            ),
            claims: vec![
                self.offered(items.first()?, &format!("{share} x =")),
                self.value("so the policy earns").at_least(sure),
            ],
            picture: Picture::Bars(Bars::of(
                items.iter().map(bar),
                "■ the chance of an offer  ┃ the floor",
            )),
        })
    }

    fn offered(&self, item: &Offers, floor: &str) -> super::Claim {
        let real = Quantity::new(
            format!("{} is offered with chance", self.name(item.edge)),
            item.real,
        );
        real.at_least(Quantity::exact(floor, item.floor))
    }
}

/// How often an item is offered: by its LP, really, and at the least.
struct Offers {
    edge: EdgeId,
    planned: f64,
    real: Estimate,
    floor: f64,
}

fn nearest_first(mut items: Vec<Offers>) -> Vec<Offers> {
    let margin = |item: &Offers| item.real.value / item.floor;
    items.sort_by(|one, other| margin(one).total_cmp(&margin(other)));
    items
}

/// Two neighbours in an order, under hazard rates.
pub struct Swap {
    pub arms: [Arm; 2],
    /// `R`: the chance of reaching the first.
    reached: f64,
    /// The order's value, less its value with the two swapped.
    difference: f64,
    by_formula: f64,
}

impl Swap {
    /// Of the items at `place` and after it.
    pub fn new(star: &Star, order: &[EdgeId], place: usize) -> Option<Self> {
        let arm = |place: usize| star.arm(*order.get(place)?).copied();
        let arms = [arm(place)?, arm(place + 1)?];
        let earlier = order[..place].iter().filter_map(|&edge| star.arm(edge));
        let reached: f64 = earlier.map(|arm| 1.0 - hazard::ends(arm)).product();
        let [first, second] = &arms;
        let pair_value = |one: &Arm, other: &Arm| star.order_value(&[one.edge, other.edge]);
        // What follows the pair is reached as often either way, so it cancels.
        let difference = reached * (pair_value(first, second) - pair_value(second, first));
        let by_formula = reached
            * hazard::ends(first)
            * hazard::ends(second)
            * (hazard::index(first) - hazard::index(second));
        let is_tie = by_formula.abs() <= TIE * pair_value(first, second) * reached;
        let [difference, by_formula] = if is_tie {
            [0.0; 2]
        } else {
            [difference, by_formula]
        };
        Some(Self {
            arms,
            reached,
            difference,
            by_formula,
        })
    }

    /// The formula with its numbers put in.
    pub fn working(&self) -> String {
        let [ends, other_ends] = self.arms.map(|arm| digits(hazard::ends(&arm), 3));
        let [index, other_index] = self.arms.map(|arm| num(hazard::index(&arm)));
        let reached = digits(self.reached, 3);
        format!(
            "{reached} × {ends} × {other_ends} × ({index} − {other_index}) = {}",
            digits(self.by_formula, 3)
        )
    }
}
