//! Stochastic Balance: the items that have been refused least come first.

use crate::error::Result;
use crate::model::Luck;
use crate::online::algorithm::{Algorithm, Basis, ItemFigure, Line};
use crate::online::engine::event::Observer;
use crate::online::engine::rule::Rule;
use crate::online::engine::runner::runner_for;
use crate::online::engine::stock::Stock;
use crate::online::engine::visit::Visit;
use crate::online::fast::shortlist::Shortlist;
use crate::online::guarantee::no_theorem;
use crate::star::rank_key;

/// Added to a load, so that a load of 0 has a finite reciprocal.
const TINY_LOAD: f64 = 1e-100;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "balance",
    title: "Balance",
    summary: "unsold items by how little they were refused",
    code: &[
        ("for each customer v", &[Line::Arrive]),
        (" sort u by rising load", &[Line::Choose]),
        (" probe each u in turn", &[Line::Next, Line::Probe]),
        ("  on no: load(u) += p", &[]),
        (" until a yes or v goes", &[Line::Stop]),
    ],
    reasoning: "An item's load adds up the chances of its failed probes; the unsold ones go least \
                loaded first.",
    basis: Basis::Other,
    looks_ahead: false,
    has_exact_mean: false,
    decides_by: Some(ItemFigure {
        name: "load",
        of: |item, now| now.stock.scores[item.index()],
    }),
    theorem: no_theorem,
    build: &|problem, _| runner_for(Balance, &problem.market.instance),
};

/// An item's score in the stock is its load.
struct Balance;

impl Rule for Balance {
    type Scratch = Shortlist;
    type DrawnAhead = ();

    fn begin(&self, stock: &mut Stock, _: &(impl Luck + ?Sized)) {
        stock.scores.resize(stock.left.len(), 0.0);
    }

    fn serve(
        &self,
        shortlist: &mut Shortlist,
        (): (),
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()> {
        let loads = &visit.stock.scores;
        let edges = visit.customer.edges();
        let unsold = edges.filter(|(_, edge)| !visit.stock.is_sold_out(edge.item));
        // The shortlist puts the greatest first, so it is given the reciprocal of the load.
        let keys = unsold.map(|(id, edge)| {
            let load = loads[edge.item.index()];
            rank_key(1.0 / (load + TINY_LOAD), id.index())
        });
        let order = shortlist.best(visit.customer, keys);
        visit.counts_refusals = true;
        visit.offer_in_order(order);
        Ok(())
    }
}
