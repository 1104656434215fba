//! The best online policy, by backward induction over the time and the stock.

use std::sync::Arc;

use crate::error::Result;
use crate::model::Instance;
use crate::model::Side;
use crate::model::{Customer, ItemId, Luck, TypeId};
use crate::online::algorithm::{Algorithm, Basis, ItemFigure, Line, Situation};
use crate::online::engine::event::Observer;
use crate::online::engine::rule::Rule;
use crate::online::engine::runner::runner_for;
use crate::online::engine::visit::{Handling, Visit};
use crate::online::fast::cache::{Cache, CacheKey};
use crate::online::guarantee::needing_independence;
use crate::online::tables::future_values::FutureValues;
use crate::online::tables::stock_states::StockState;
use crate::star::Subroutine;
use crate::star::exact::Exact;
use crate::star::{Hits, Policy};

pub const ALGORITHM: Algorithm = Algorithm {
    name: "optimal",
    title: "Best online",
    summary: "the best online policy; small markets only",
    code: &[
        ("for each customer v", &[Line::Arrive]),
        (" w' = w − if kept(u)", &[]),
        (" π = the best for w'", &[Line::Choose]),
        (" probe what π picks", &[Line::Next, Line::Probe]),
        (" until a yes or v goes", &[Line::Stop]),
    ],
    reasoning: "It takes off each reward what the item would still earn if kept, and finds the \
                best policy for the rest.",
    basis: Basis::Induction,
    looks_ahead: true,
    has_exact_mean: true,
    decides_by: Some(ItemFigure {
        name: "if kept",
        of: worth_if_kept,
    }),
    theorem: |instance| needing_independence(instance).and(Err("nothing online beats it anyway")),
    build: &|problem, monitor| {
        let instance = &problem.market.instance;
        let future = FutureValues::new(instance, Side::Forecast, monitor)?;
        let rule = BestOnline {
            instance: instance.clone(),
            future,
        };
        runner_for(rule, instance)
    },
};

fn worth_if_kept(item: ItemId, now: &Situation) -> f64 {
    let future = now.runner.future();
    future.map_or(0.0, |future| future.worth(now.t, &now.stock.left, item))
}

struct BestOnline {
    instance: Arc<Instance>,
    future: FutureValues,
}

/// All that the best policy for a visit depends on.
#[derive(Clone, PartialEq, Eq, Hash)]
struct VisitState {
    t: usize,
    v: TypeId,
    sold: StockState,
}

impl CacheKey for VisitState {
    fn bytes(&self) -> usize {
        size_of::<Self>()
    }
}

impl BestOnline {
    /// The table holds only values, so the policy that earns one is worked out again.
    fn policy(&self, t: usize, customer: &Customer, sold: StockState) -> Result<Policy> {
        let star = self
            .future
            .induction
            .star(customer, sold, self.future.after(t));
        Ok(Exact.solve(&star)?.policy)
    }
}

impl Rule for BestOnline {
    type Scratch = Cache<VisitState>;
    type DrawnAhead = ();

    fn serve(
        &self,
        cache: &mut Cache<VisitState>,
        (): (),
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()> {
        let induction = &self.future.induction;
        let state = VisitState {
            t: visit.t,
            v: visit.v,
            sold: induction.states.state_of(&visit.stock.left),
        };
        let solve = || self.policy(state.t, visit.customer, state.sold);
        let policy = cache.policy(&state, solve)?;
        visit.follow(&policy, None, |_, _| Handling::Offer);
        Ok(())
    }

    fn sales(
        &self,
        _: &mut Self::Scratch,
        t: usize,
        v: TypeId,
        left: &[u32],
    ) -> Result<Option<Hits>> {
        let customer = self.instance.customer(v);
        let sold = self.future.induction.states.state_of(left);
        Ok(Some(
            self.policy(t, customer, sold)?.hits(customer, &|_| false),
        ))
    }

    fn future(&self) -> Option<&FutureValues> {
        Some(&self.future)
    }

    fn work(&self, _: TypeId, customer: &Customer, q: f64) -> f64 {
        q * Exact.cost(customer)
    }
}
