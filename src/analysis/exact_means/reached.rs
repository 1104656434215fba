//! The states of the stock that a rule reaches, and what one arrival does to each.

use std::collections::HashMap;

use super::ItemMeans;
use super::yes::{Yes, merged};
use crate::analysis::{Setup, Split};
use crate::error::Result;
use crate::model::{ItemId, TypeId};
use crate::online::{Basis, Reserve, Session, Stock, StockState, StockStates};
use crate::star::exact::Exact;
use crate::star::{Hits, Subroutine, clock};

/// The most states that it lists.
const STATE_LIMIT: usize = 65_536;
/// A state that is no likelier than this is not followed.
pub const NEGLIGIBLE: f64 = 1e-200;

/// The work of carrying one state, and one sale from it, over one arrival.
pub const STATE_WORK: f64 = 3.0;
pub const SALE_WORK: f64 = 2.0;
/// The work of adding a type, and each of its edges, to a transition.
const TYPE_WORK: f64 = 50.0;
const EDGE_WORK: f64 = 30.0;
/// The work of asking the rule, apart from its subroutine's.
const QUESTION_WORK: f64 = 1e3;

/// What one arrival does to one state of the stock.
#[derive(Clone, Default)]
pub struct Transition {
    /// The expected reward.
    pub pay: f64,
    pub sales: Vec<PossibleSale>,
}

#[derive(Clone)]
pub struct PossibleSale {
    /// A place in [`ReachedStates::states`].
    pub leads_to: usize,
    is_last_unit: bool,
    /// Weighted by the sale's chance.
    split: Split<f64>,
    pub yes: Yes,
}

impl PossibleSale {
    /// `chance` is that of the state which it starts from.
    pub fn credit(&self, item: &mut ItemMeans, chance: f64) {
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

pub struct ReachedStates<'a> {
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
    pub work: f64,
    budget: f64,
}

impl<'a> ReachedStates<'a> {
    /// `None` if the states are too many to number.
    pub fn new(setup: &'a Setup, budget: f64) -> Option<Self> {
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

    pub fn count(&self) -> usize {
        self.states.len()
    }

    /// Whether the rule may treat the same stock differently at another arrival.
    pub fn changes_with_time(&self) -> bool {
        let reserve = self.setup.runner.reserve();
        reserve.is_some_and(Reserve::changes_with_time)
            || matches!(self.setup.algorithm.basis, Basis::Added | Basis::Induction)
    }

    /// For such a rule, moves on to arrival `t`.
    pub fn go_to(&mut self, t: usize) {
        self.known_visits.clear();
        self.t = t;
    }

    pub fn is_within_limits(&self) -> bool {
        self.work < self.budget && self.states.len() <= STATE_LIMIT
    }

    /// Those whose stock the rule looks at when this type comes.
    fn items_in_view(&self, v: TypeId) -> impl Iterator<Item = ItemId> + Clone {
        let instance = self.setup.instance();
        let (edges, all) = match self.setup.algorithm.basis {
            Basis::Added | Basis::Induction => (&[][..], instance.items.len()),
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

    /// For an arrival with these chances of each type. `None` if the rule needs more than the
    /// stock, its odds are only estimates, or the budget is spent.
    pub fn transition(
        &mut self,
        place: usize,
        shares: &[(TypeId, f64)],
    ) -> Result<Option<Transition>> {
        let instance = self.setup.instance();
        let sold = self.states[place];
        let mut yeses = Vec::new();
        for &(v, q) in shares {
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
        let solving = match self.setup.algorithm.basis {
            Basis::Induction => Exact.cost(&in_stock),
            _ => share_of_full * market.time(visit.v),
        };
        self.work += QUESTION_WORK + solving + clock::odds_cost(&in_stock);
        Ok(Some(Yes::by_item(customer, hits)))
    }
}
