//! What `stock-balance` and `bid-price` hold back, with this visit's numbers.

use crate::analysis::Setup;
use crate::model::{Customer, Edge, EdgeId};
use crate::online::Reserve;
use crate::replay::{Moment, describe};
use crate::text::{count, digits, num};

/// Amounts that are held back are told to this many digits.
const DIGITS: usize = 3;

pub struct HeldBack<'a> {
    setup: &'a Setup,
    moment: &'a Moment,
    reserve: Reserve<'a>,
    customer: &'a Customer,
}

impl<'a> HeldBack<'a> {
    /// `None` under any other algorithm, and in a game.
    pub fn new(setup: &'a Setup, moment: &'a Moment) -> Option<Self> {
        moment.policy()?;
        Some(Self {
            setup,
            moment,
            reserve: setup.runner.reserve()?,
            customer: setup.instance().customer(moment.v),
        })
    }

    fn name(&self, edge: EdgeId) -> String {
        describe::item(self.setup.instance(), self.moment.v, edge)
    }

    fn left(&self, edge: &Edge) -> u32 {
        self.moment.stock.left[edge.item.index()]
    }

    fn amount(&self, edge: &Edge, left: u32) -> f64 {
        self.reserve
            .held_back(self.moment.t, edge.item, left, edge.w)
    }

    /// What the policy's first item counts for.
    pub fn first_item(&self) -> Option<String> {
        let id = *self.moment.support().first()?;
        let edge = self.customer.edge(id);
        let held = self.amount(edge, self.left(edge));
        let name = self.name(id);
        let pays = num(edge.w);
        Some(if held > 0.0 {
            let [held, net] = [held, edge.w - held].map(|amount| digits(amount, DIGITS));
            format!("{name} counts for {pays} − {held} = {net}.")
        } else {
            format!("{name} counts for its whole {pays}.")
        })
    }

    /// Why the most promising item that is in stock and too cheap now is left out.
    pub fn too_cheap(&self) -> Option<String> {
        let is_too_cheap = |(_, edge): &(EdgeId, &Edge)| {
            let left = self.left(edge);
            left > 0 && edge.w > 0.0 && self.amount(edge, left) >= edge.w
        };
        let appeal = |(_, edge): &(EdgeId, &Edge)| edge.p * edge.w;
        let candidates = self.customer.edges().filter(is_too_cheap);
        let (id, edge) = candidates.min_by(|one, other| appeal(other).total_cmp(&appeal(one)))?;
        let left = self.left(edge);
        let Reserve::BidPrices(prices) = self.reserve else {
            return None;
        };
        let to_come = prices.to_come(self.moment.t);
        let coming = if self.setup.instance().is_misled() {
            "in the forecast"
        } else {
            "to come"
        };
        Some(format!(
            "{} would pay {}, which does not beat its bid price of {}, with {} left and {} \
             {coming}.",
            self.name(id),
            num(edge.w),
            num(self.amount(edge, left)),
            count(left as usize, "unit"),
            count(to_come, "customer")
        ))
    }

    /// How a sale moved the amount, if that shows.
    pub fn after_sale(&self, edge: &Edge) -> Option<String> {
        let left = self.left(edge);
        let [before, after] = [left, left - 1].map(|left| digits(self.amount(edge, left), DIGITS));
        let what = match self.reserve {
            Reserve::Balance(_) => "What is held back",
            Reserve::BidPrices(_) => "The bid price",
        };
        (left > 1 && before != after).then(|| format!("{what} rises from {before} to {after}."))
    }
}
