//! Asks each type's subroutine for its best policy at given prices.

use crate::error::Result;
use crate::model::TypeId;
use crate::star::{Market, Solved, Star};

/// How hard a pass over the types tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    Full,
    /// A subroutine that is slow for its type gives way to its shortcut.
    Quick,
}

pub struct Pricer<'a> {
    market: &'a Market,
    /// For a type whose subroutine solves an LP: its last answer. Prices often leave a type's own
    /// items alone.
    latest: Vec<Option<LastSolve>>,
}

struct LastSolve {
    /// The weight of each of the type's edges.
    weights: Vec<f64>,
    solved: Solved,
}

impl<'a> Pricer<'a> {
    pub fn new(market: &'a Market) -> Self {
        Self {
            market,
            latest: market.instance.types().map(|_| None).collect(),
        }
    }

    /// Whether a quick pass differs from a full one.
    pub fn has_shortcuts(&self) -> bool {
        self.market
            .instance
            .arriving()
            .any(|(v, customer, _)| self.market.subroutine(v).shortcut(customer).is_some())
    }

    /// The work of a quick pass, in about nanoseconds.
    pub fn quick_cost(&self) -> f64 {
        let costs = self.market.instance.types().map(|(v, customer)| {
            let shortcut = self.market.subroutine(v).shortcut(customer);
            shortcut.map_or_else(|| self.market.cost(v), |shortcut| shortcut.cost)
        });
        costs.sum()
    }

    pub fn column(&mut self, v: TypeId, star: &Star, effort: Effort) -> Result<Solved> {
        let subroutine = self.market.subroutine(v);
        // Only the approximate subroutines solve an LP, and are worth a shortcut or a memory.
        if subroutine.kappa() == 1.0 {
            return subroutine.column(star);
        }
        if effort == Effort::Quick
            && let Some(shortcut) = subroutine.shortcut(star.customer)
        {
            return (shortcut.solve)(star);
        }
        let weights: Vec<f64> = star
            .customer
            .edges()
            .map(|(edge, _)| star.weight(edge))
            .collect();
        let latest = &mut self.latest[v.index()];
        if let Some(last) = latest
            && last.weights == weights
        {
            return Ok(last.solved.clone());
        }
        let solved = subroutine.column(star)?;
        *latest = Some(LastSolve {
            weights,
            solved: solved.clone(),
        });
        Ok(solved)
    }
}
