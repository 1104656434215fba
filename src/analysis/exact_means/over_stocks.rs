//! The expected reward of a rule that looks only at the stock, and perhaps the time.
//!
//! The stock is then a Markov chain, and the chance of each state is carried forward one arrival at
//! a time. A state is listed only once a sale leads to it, since most are never reached.

use std::collections::HashMap;

use super::yes::{Yes, merged};
use super::{ItemMeans, Means};
use crate::analysis::{Setup, Split};
use crate::error::Result;
use crate::model::{ItemId, TypeId};
use crate::online::{Basis, Reserve, Session, Stock, StockState, StockStates};
use crate::progress::Monitor;
use crate::star::{Hits, clock};

/// The work, in about nanoseconds, after which it gives way to simulation.
pub const BUDGET: f64 = 6e9;
/// The most states that it lists.
const STATE_LIMIT: usize = 65_536;
/// Past this many stored entries, the transitions are forgotten and worked out again as needed.
const STORED_LIMIT: usize = 4_000_000;
/// A state that is no likelier than this is not followed.
const NEGLIGIBLE: f64 = 1e-200;

/// The work of carrying one state, and one sale from it, over one arrival.
const STATE_WORK: f64 = 3.0;
const SALE_WORK: f64 = 2.0;
/// The work of adding a type, and each of its edges, to a transition.
const TYPE_WORK: f64 = 50.0;
const EDGE_WORK: f64 = 30.0;
/// A state that takes longer than this has needed a slow subroutine.
const DEAR_STATE: f64 = 1e5;
/// The work of asking the rule, apart from its subroutine's.
const QUESTION_WORK: f64 = 1e3;

pub fn means(
    setup: &Setup,
    marks: &[usize],
    budget: f64,
    monitor: &Monitor,
) -> Result<Option<Means>> {
    let Some(mut reached) = ReachedStates::new(setup, budget) else {
        return Ok(None);
    };
    // The chance of each reached state. At first nothing is sold.
    let mut chances = vec![1.0];
    let mut total = 0.0;
    let mut means = Vec::new();
    let mut items = vec![ItemMeans::default(); setup.instance().items.len()];
    let horizon = setup.instance().arrivals.horizon();
    // For each mix of types, the transition from each reached state, once it has been needed.
    let mut by_mix: HashMap<usize, Vec<Option<Transition>>> = HashMap::new();
    let mut stored = 0;
    let reserve_changes = setup
        .runner
        .reserve()
        .is_some_and(Reserve::changes_with_time);
    let changes_with_time = reserve_changes || setup.algorithm.basis == Basis::Added;
    for (times, mix) in setup.instance().arrivals.phases() {
        if stored > STORED_LIMIT {
            by_mix = HashMap::new();
            stored = 0;
        }
        let transitions = by_mix.entry(mix).or_default();
        for t in times {
            let work_before = reached.work;
            if changes_with_time {
                transitions.clear();
                reached.known_visits.clear();
                reached.t = t;
            }
            let marks_reached = marks.partition_point(|&mark| mark <= t);
            means.resize(marks_reached, total);
            stored += chances.len() - transitions.len();
            transitions.resize(chances.len(), None);
            let mut next = chances.clone();
            let mut worked_out = 0;
            let mut can_sell = false;
            let likely = chances
                .iter()
                .enumerate()
                .filter(|&(_, &chance)| chance > NEGLIGIBLE);
            for (place, &chance) in likely {
                if transitions[place].is_none() {
                    transitions[place] = reached.transition(place, mix)?;
                    worked_out += 1;
                    next.resize(reached.states.len(), 0.0);
                    monitor.check()?;
                    if let Some(transition) = &transitions[place] {
                        stored += transition.sales.len();
                    }
                }
                let transition = match &transitions[place] {
                    Some(transition) if reached.is_within_limits() => transition,
                    _ => return Ok(None),
                };
                total += chance * transition.pay;
                for sale in &transition.sales {
                    let moved = chance * sale.yes.chance;
                    sale.credit(&mut items[sale.yes.item.index()], chance);
                    next[place] -= moved;
                    next[sale.leads_to] += moved;
                }
                can_sell |= !transition.sales.is_empty();
                reached.work += SALE_WORK * transition.sales.len() as f64;
            }
            reached.work += STATE_WORK * chances.len() as f64;
            let new_states = next.len() - chances.len();
            chances = next;
            monitor.check()?;
            // Each new state will take about as long as those that were just worked out.
            let for_each_state = (reached.work - work_before) / f64::from(worked_out.max(1));
            let is_dear = for_each_state > DEAR_STATE && t + 1 < horizon;
            if is_dear && reached.work + for_each_state * new_states as f64 > budget {
                return Ok(None);
            }
            // In these two cases the work goes on to the end, so a hopeless one is given up early.
            let for_each_later = if changes_with_time {
                reached.work - work_before
            } else if setup.instance().has_stock() {
                STATE_WORK * chances.len() as f64
            } else {
                0.0
            };
            if reached.work + for_each_later * (horizon - 1 - t) as f64 > budget
                && for_each_later > 0.0
            {
                return Ok(None);
            }
            // The phase's other arrivals would change nothing either.
            if !can_sell && !changes_with_time {
                break;
            }
        }
    }
    means.resize(marks.len(), total);
    Ok(Some(Means {
        after_each: means,
        items,
        work: reached.work,
    }))
}

/// What one arrival does to one state of the stock.
#[derive(Clone, Default)]
struct Transition {
    /// The expected reward.
    pay: f64,
    sales: Vec<PossibleSale>,
}

#[derive(Clone)]
struct PossibleSale {
    /// A place in [`ReachedStates::states`].
    leads_to: usize,
    is_last_unit: bool,
    /// Weighted by the sale's chance.
    split: Split<f64>,
    yes: Yes,
}

impl PossibleSale {
    /// `chance` is that of the state which it starts from.
    fn credit(&self, item: &mut ItemMeans, chance: f64) {
        let sold = chance * self.yes.chance;
        item.earned += chance * self.yes.pay;
        item.units_sold += sold;
        item.split.add(self.split, chance);
        if self.is_last_unit {
            item.sold_out += sold;
        }
    }
}

/// A type, and how many of the items in its view are sold: all that its visit depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct TypeAndSold {
    v: TypeId,
    sold: StockState,
}

struct ReachedStates<'a> {
    setup: &'a Setup,
    session: Box<dyn Session>,
    numbering: StockStates,
    /// The states met so far.
    states: Vec<StockState>,
    /// Where each stands in that list.
    places: HashMap<StockState, usize>,
    known_visits: HashMap<TypeAndSold, Vec<Yes>>,
    /// The arrival that the rule is asked about.
    t: usize,
    work: f64,
    budget: f64,
}

impl<'a> ReachedStates<'a> {
    /// `None` if the states are too many to number.
    fn new(setup: &'a Setup, budget: f64) -> Option<Self> {
        Some(Self {
            setup,
            session: setup.runner.clone().session(),
            numbering: StockStates::new(setup.instance(), u128::MAX)?,
            states: vec![StockState::NOTHING_SOLD],
            places: HashMap::from([(StockState::NOTHING_SOLD, 0)]),
            known_visits: HashMap::new(),
            t: 0,
            work: 0.0,
            budget,
        })
    }

    fn is_within_limits(&self) -> bool {
        self.work < self.budget && self.states.len() <= STATE_LIMIT
    }

    /// Those whose stock the rule looks at when this type comes.
    fn items_in_view(&self, v: TypeId) -> impl Iterator<Item = ItemId> + Clone {
        let instance = self.setup.instance();
        let (edges, all) = match self.setup.algorithm.basis {
            Basis::Added => (&[][..], instance.items.len()),
            _ => (&instance.customer(v).edges[..], 0),
        };
        edges
            .iter()
            .map(|edge| edge.item)
            .chain((0..all).map(ItemId::new))
    }

    /// Lists the state if it is new.
    fn place_of(&mut self, state: StockState) -> usize {
        *self.places.entry(state).or_insert_with(|| {
            self.states.push(state);
            self.states.len() - 1
        })
    }

    /// `None` if the rule needs more than the stock, its odds are only estimates, or the budget is
    /// spent.
    fn transition(&mut self, place: usize, mix: usize) -> Result<Option<Transition>> {
        let instance = self.setup.instance();
        let sold = self.states[place];
        let mut yeses = Vec::new();
        for &(v, q) in instance.arrivals.mixes[mix].shares() {
            let edges = &instance.customer(v).edges;
            let visit = TypeAndSold {
                v,
                sold: self.numbering.part(sold, self.items_in_view(v)),
            };
            if !self.known_visits.contains_key(&visit) {
                let Some(answer) = self.ask_rule(visit)? else {
                    return Ok(None);
                };
                self.known_visits.insert(visit, answer);
            }
            self.work += TYPE_WORK + EDGE_WORK * edges.len() as f64;
            if self.work > self.budget {
                return Ok(None);
            }
            yeses.extend(self.known_visits[&visit].iter().map(|yes| yes.scaled(q)));
        }
        let mut transition = Transition::default();
        for yes in merged(yeses) {
            let after_sale = self.numbering.after_sale(sold, yes.item).unwrap_or(sold);
            let stock = instance.stock(yes.item);
            let sold_then = self.numbering.sold(after_sale, yes.item);
            transition.pay += yes.pay;
            transition.sales.push(PossibleSale {
                leads_to: self.place_of(after_sale),
                is_last_unit: sold_then == stock,
                split: Split::of_sale(self.setup.algorithm, yes.pay, sold_then - 1, stock),
                yes,
            });
        }
        Ok(Some(transition))
    }

    /// The sales that the rule makes in such a visit, if it can give their chances exactly.
    fn ask_rule(&mut self, visit: TypeAndSold) -> Result<Option<Vec<Yes>>> {
        let instance = self.setup.instance();
        let customer = instance.customer(visit.v);
        let mut left = Stock::full(instance).left;
        for item in self.items_in_view(visit.v) {
            left[item.index()] -= self.numbering.sold(visit.sold, item);
        }
        let Some(hits) = self
            .session
            .sales(self.t, visit.v, &left)?
            .filter(Hits::is_exact)
        else {
            return Ok(None);
        };
        let in_stock = customer
            .edges
            .iter()
            .filter(|edge| left[edge.item.index()] > 0);
        let in_stock = customer.with_edges(in_stock.count());
        let market = &self.setup.problem.market;
        let subroutine = market.subroutine(visit.v);
        let share_of_full = subroutine.cost(&in_stock) / subroutine.cost(customer).max(1.0);
        let solving = share_of_full * market.time(visit.v);
        self.work += QUESTION_WORK + solving + clock::odds_cost(&in_stock);
        Ok(Some(Yes::by_item(customer, hits)))
    }
}
