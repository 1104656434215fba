//! `SimpleGreedy` (§6.2): the unsold neighbours in listed order.

use std::sync::Arc;

use crate::error::Result;
use crate::model::{Customer, EdgeId, Instance, Luck, Patience, TypeId};
use crate::online::algorithm::{Algorithm, Basis, Line};
use crate::online::engine::event::Observer;
use crate::online::engine::rule::Rule;
use crate::online::engine::runner::runner_for;
use crate::online::engine::visit::Visit;
use crate::online::guarantee::{SECTION_6_2, Theorem};
use crate::star::{Hits, Policy};

pub const ALGORITHM: Algorithm = Algorithm {
    name: "simple-greedy",
    title: "SimpleGreedy",
    summary: "unsold items in the order they are listed",
    code: &[
        ("for each customer v", &[Line::Arrive]),
        (" list v's unsold items", &[Line::Choose]),
        (" for each u as listed", &[Line::Next]),
        ("  probe u", &[Line::Probe]),
        (" until a yes or v goes", &[Line::Stop]),
    ],
    reasoning: "It takes the unsold items as they are listed, and ignores rewards, chances and who \
                comes later.",
    basis: Basis::Other,
    looks_ahead: false,
    has_exact_mean: true,
    decides_by: None,
    theorem,
    build: &|problem, _| {
        let instance = &problem.market.instance;
        let rule = SimpleGreedy {
            instance: instance.clone(),
        };
        runner_for(rule, instance)
    },
};

/// §6.2 cites a half from Mehta and Panigrahi, for equal weights and one probe. A type's chances
/// must be equal too, or the item listed first could be a hopeless one. Any unsold item is then a
/// best offer, so this is Algorithm 1.
fn theorem(instance: &Instance) -> Result<Theorem, &'static str> {
    let types = || instance.arriving().map(|(_, customer, _)| customer);
    let weights = types()
        .flat_map(|customer| &customer.edges)
        .map(|edge| edge.w);
    if !all_equal(weights) {
        return Err("its half needs equal weights");
    }
    if types().any(|customer| customer.patience != Patience::Fixed(1)) {
        return Err("its half needs a patience of 1");
    }
    let has_one_chance = |customer: &Customer| all_equal(customer.edges.iter().map(|edge| edge.p));
    if !types().all(has_one_chance) {
        return Err("its half needs equal chances");
    }
    Ok(Theorem {
        name: SECTION_6_2.in_market(instance),
        share: 0.5,
        needs_subroutine: false,
    })
}

fn all_equal(mut values: impl Iterator<Item = f64>) -> bool {
    let first = values.next();
    values.all(|value| Some(value) == first)
}

struct SimpleGreedy {
    instance: Arc<Instance>,
}

/// The first edges to unsold items, as many as could be offered.
fn unsold<'a>(customer: &'a Customer, left: &'a [u32]) -> impl Iterator<Item = EdgeId> + 'a {
    customer
        .edges()
        .filter(|(_, edge)| left[edge.item.index()] > 0)
        .map(|(id, _)| id)
        .take(customer.patience.shortlist())
}

impl Rule for SimpleGreedy {
    type Scratch = Vec<EdgeId>;
    type DrawnAhead = ();

    fn serve(
        &self,
        order: &mut Vec<EdgeId>,
        (): (),
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()> {
        order.clear();
        order.extend(unsold(visit.customer, &visit.stock.left));
        visit.offer_in_order(order);
        Ok(())
    }

    fn sales(
        &self,
        _: &mut Vec<EdgeId>,
        _: usize,
        v: TypeId,
        left: &[u32],
    ) -> Result<Option<Hits>> {
        let customer = self.instance.customer(v);
        let policy = Policy::Order(unsold(customer, left).collect());
        Ok(Some(policy.hits(customer, &|_| false)))
    }
}
