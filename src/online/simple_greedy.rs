//! `SimpleGreedy` (§6.2): the unsold neighbours in listed order.

use std::sync::Arc;

use super::runner::{Rule, ready};
use super::{Algorithm, Line, Observer, Theorem, Visit};
use crate::error::Result;
use crate::model::{Customer, EdgeId, Instance, Luck, Patience, TypeId};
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
    theorem,
    build: |problem, _| {
        ready(
            Listed(problem.market.instance.clone()),
            &problem.market.instance,
        )
    },
};

/// §6.2 cites a half from Mehta and Panigrahi, for equal weights and one probe. A type's chances must be equal too, or
/// the item listed first could be a hopeless one. Any unsold item is then a best offer, so this is Algorithm 1.
fn theorem(instance: &Instance) -> Result<Theorem, &'static str> {
    let types = || instance.arriving().map(|(_, customer, _)| customer);
    let mut weights = types()
        .flat_map(|customer| &customer.edges)
        .map(|edge| edge.w);
    let first_weight = weights.next();
    if weights.any(|w| Some(w) != first_weight) {
        Err("its half needs equal weights")
    } else if types().any(|customer| customer.patience != Patience::Fixed(1)) {
        Err("its half needs a patience of 1")
    } else if types().any(|customer| {
        customer
            .edges
            .iter()
            .any(|edge| edge.p != customer.edges[0].p)
    }) {
        Err("its half needs equal chances")
    } else {
        Ok(Theorem {
            name: "Section 6.2",
            share: 0.5,
            needs_subroutine: false,
        })
    }
}

struct Listed(Arc<Instance>);

fn unsold<'a>(customer: &'a Customer, sold: &'a [bool]) -> impl Iterator<Item = EdgeId> + 'a {
    customer
        .edges()
        .filter(|(_, edge)| !sold[edge.item.index()])
        .map(|(id, _)| id)
        .take(customer.patience.shortlist())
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
        order.extend(unsold(visit.customer, &visit.stock.sold));
        visit.offer_in_order(order);
        Ok(())
    }

    fn sales(&self, _: &mut Vec<EdgeId>, v: TypeId, sold: &[bool]) -> Result<Option<Hits>> {
        let customer = self.0.customer(v);
        Ok(Some(
            Policy::Order(unsold(customer, sold).collect()).hits(customer, &|_| false),
        ))
    }
}
