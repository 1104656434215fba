//! `SimpleGreedy` (§6.2): the unsold neighbours in listed order.

use std::sync::Arc;

use super::runner::{Rule, ready};
use super::{Algorithm, Line, Observer, Visit};
use crate::error::Result;
use crate::model::{Customer, EdgeId, Instance, Luck, TypeId};
use crate::star::{Hits, Policy};

pub const ALGORITHM: Algorithm = Algorithm {
    name: "simple-greedy",
    title: "SimpleGreedy",
    summary: "unsold items in the order they are listed",
    code: &[
        ("for each customer v", &[Line::Arrive]),
        (" list v's unsold neighbours", &[Line::Choose]),
        (" for each u, first listed on", &[Line::Next]),
        ("  probe u", &[Line::Probe]),
        (" stop on a yes, or if v leaves", &[Line::Stop]),
    ],
    reasoning: "It takes the unsold items as they are listed, and ignores weights, chances and who comes later.",
    treatment: None,
    looks_ahead: false,
    secretive: false,
    theorem: super::NO_THEOREM,
    build: |problem, _| ready(Listed(problem.market.instance.clone()), &problem.market.instance),
};

struct Listed(Arc<Instance>);

fn unsold<'a>(customer: &'a Customer, sold: &'a [bool]) -> impl Iterator<Item = EdgeId> + 'a {
    customer.edges().filter(|(_, edge)| !sold[edge.item.index()]).map(|(id, _)| id).take(customer.patience.shortlist())
}

impl Rule for Listed {
    type Scratch = Vec<EdgeId>;
    type Foresight = ();

    fn serve(
        &self,
        order: &mut Vec<EdgeId>,
        (): (),
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()> {
        order.clear();
        order.extend(unsold(visit.customer, &visit.shelf.sold));
        visit.offer_in_order(order);
        Ok(())
    }

    fn sales(&self, _: &mut Vec<EdgeId>, v: TypeId, sold: &[bool]) -> Result<Option<Hits>> {
        let customer = self.0.customer(v);
        Ok(Some(Policy::Order(unsold(customer, sold).collect()).hits(customer, &|_| false)))
    }
}
