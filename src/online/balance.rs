//! Stochastic Balance: the items that have been refused least come first.

use super::runner::{Rule, ready};
use super::shortlist::Shortlist;
use super::{Algorithm, Line, Observer, Stock, Visit};
use crate::error::Result;
use crate::model::Luck;
use crate::star::rank_key;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "balance",
    title: "Balance",
    summary: "unsold items by how little they were refused",
    code: &[
        ("for each customer v", &[Line::Arrive]),
        (" sort unsold u by rising load", &[Line::Choose]),
        (" probe each u in turn", &[Line::Next, Line::Probe]),
        ("  on a no: load(u) += p", &[]),
        (" stop on a yes, or if v leaves", &[Line::Stop]),
    ],
    reasoning: "An item's load adds up the chances of its failed probes; the unsold ones go least loaded first.",
    treatment: None,
    looks_ahead: false,
    secretive: false,
    theorem: super::NO_THEOREM,
    build: |problem, _| ready(Balance, &problem.market.instance),
};

struct Balance;

impl Rule for Balance {
    type Scratch = Shortlist;
    type Foresight = ();

    fn begin(&self, stock: &mut Stock, _: &(impl Luck + ?Sized)) {
        stock.scores.resize(stock.sold.len(), 0.0);
    }

    fn serve(
        &self,
        list: &mut Shortlist,
        (): (),
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()> {
        let Stock {
            sold,
            scores: loads,
        } = &*visit.stock;
        let unsold = visit
            .customer
            .edges()
            .filter(|(_, edge)| !sold[edge.item.index()]);
        let keys = unsold
            .map(|(id, edge)| rank_key(1.0 / (loads[edge.item.index()] + 1e-100), id.index()));
        let order = list.best(visit.customer, keys);
        visit.counts_refusals = true;
        visit.offer_in_order(order);
        Ok(())
    }
}
