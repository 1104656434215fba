//! An instance with a subroutine for each customer type.

use std::sync::{Arc, OnceLock};

use super::exact::Exact;
use super::local_search::LocalSearch;
use super::lp_rounding::LpRounding;
use super::{SUBROUTINES, StarChoice, Subroutine, clock, resolve};
use crate::error::{Error, Result};
use crate::model::Arrivals;
use crate::model::{Instance, TypeId, limits};
use crate::text;

pub struct Market {
    pub instance: Arc<Instance>,
    subroutines: Vec<&'static dyn Subroutine>,
    times: Vec<OnceLock<f64>>,
}

impl Market {
    pub fn new(instance: Arc<Instance>, choice: impl Fn(TypeId) -> StarChoice) -> Result<Self> {
        let subroutines = instance
            .types()
            .map(|(v, customer)| resolve(choice(v), customer).map_err(Error::input));
        Ok(Self {
            subroutines: subroutines.collect::<Result<_>>()?,
            times: vec![OnceLock::new(); instance.customers.len()],
            instance,
        })
    }

    /// The same market with other arrivals.
    pub fn with_arrivals(&self, arrivals: Arrivals) -> Self {
        Self {
            instance: Arc::new(self.instance.with_arrivals(arrivals)),
            subroutines: self.subroutines.clone(),
            times: self.times.clone(),
        }
    }

    pub fn subroutine(&self, v: TypeId) -> &'static dyn Subroutine {
        self.subroutines[v.index()]
    }

    /// See [`Subroutine::time`].
    pub fn time(&self, v: TypeId) -> f64 {
        *self.times[v.index()].get_or_init(|| self.subroutine(v).time(self.instance.customer(v)))
    }

    /// The work of finding one policy for the type, and the odds of its outcomes.
    pub fn cost(&self, v: TypeId) -> f64 {
        let customer = self.instance.customer(v);
        self.subroutine(v).cost(customer) + clock::odds_cost(customer)
    }

    /// The work of doing that once for every type; an error if it is past the limit.
    pub fn pass_cost(&self) -> Result<f64> {
        let cost: f64 = self.instance.types().map(|(v, _)| self.cost(v)).sum();
        if cost <= limits::WORK {
            return Ok(cost);
        }
        Err(Error::input(format!(
            "running {} once for each of {} is {} times the work limit. \
             Use fewer types, fewer items for each or less patience.{}",
            self.label(),
            text::count(self.subroutines.len(), "customer type"),
            text::digits(cost / limits::WORK, 2),
            self.advice_on_speed(),
        )))
    }

    /// A further sentence for a message about slow work, if a quicker subroutine would help.
    pub fn advice_on_speed(&self) -> &'static str {
        let is_rounded = |subroutine: &&dyn Subroutine| subroutine.name() == LpRounding.name();
        let can_be_searched = |(_, customer)| LocalSearch.refuses(customer).is_none();
        if !self.subroutines.iter().any(is_rounded) {
            ""
        } else if self.instance.types().all(can_be_searched) {
            " With --star local-search in place of lp-rounding, it is far quicker."
        } else {
            " A type with star = \"local-search\" in place of lp-rounding is far quicker."
        }
    }

    /// The smallest κ over the types.
    pub fn kappa(&self) -> f64 {
        self.subroutines
            .iter()
            .fold(1.0, |least, subroutine| least.min(subroutine.kappa()))
    }

    /// What proves that κ.
    pub fn theorem(&self) -> &'static str {
        let kappa = self.kappa();
        let weakest = self
            .subroutines
            .iter()
            .filter(|subroutine| subroutine.kappa() == kappa);
        let mut theorems = weakest.map(|subroutine| subroutine.theorem());
        let first = theorems.next().unwrap_or_default();
        if theorems.all(|theorem| theorem == first) {
            first
        } else if kappa < 1.0 {
            "The subroutine"
        } else {
            Exact.theorem()
        }
    }

    /// The subroutines in use, such as `dp + hazard`.
    pub fn label(&self) -> String {
        let is_used = |name: &&str| self.subroutines.iter().any(|used| used.name() == *name);
        let names = SUBROUTINES.iter().map(|subroutine| subroutine.name());
        let used: Vec<&str> = names.filter(is_used).collect();
        used.join(" + ")
    }
}
