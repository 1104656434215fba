//! What the paper's theorems promise, as a share of the bound that is in hand.

use crate::model::Instance;
use crate::plan::{Plan, Problem};
use crate::text;

/// Relative differences up to this are the solver's noise in the LP's bound.
const BOUND_NOISE: f64 = 2e-6;

/// What a result is called as the paper has it, and as we carry it beyond the paper.
#[derive(Clone, Copy)]
pub(super) struct Names {
    printed: &'static str,
    pub extended: &'static str,
}

macro_rules! names {
    ($printed:literal) => {
        Names {
            printed: $printed,
            extended: concat!("Our extension of ", $printed),
        }
    };
}

pub(super) const THEOREM_1: Names = names!("Theorem 1");
pub(super) const THEOREM_2: Names = names!("Theorem 2");
pub(super) const THEOREM_3: Names = names!("Theorem 3");
pub(super) const THEOREM_4: Names = names!("Theorem 4");
pub(super) const SECTION_6_2: Names = names!("Section 6.2");

impl Names {
    pub fn in_market(self, instance: &Instance) -> &'static str {
        if instance.has_stock() {
            self.extended
        } else {
            self.printed
        }
    }
}

pub(super) struct Theorem {
    pub name: &'static str,
    /// The share of LP (2)'s optimum, for κ = 1.
    pub share: f64,
    /// Whether the subroutine's κ multiplies that.
    pub needs_subroutine: bool,
}

/// For an algorithm of which the paper proves nothing.
pub(super) fn no_theorem(_: &Instance) -> Result<Theorem, &'static str> {
    Err("the paper proves none")
}

/// An argument that looks at each arrival alone does not hold in random order.
pub(super) fn needing_independence(instance: &Instance) -> Result<(), &'static str> {
    if instance.arrivals.are_independent() {
        Ok(())
    } else {
        Err("it takes the arrivals for independent, which in random order they are not")
    }
}

impl Theorem {
    /// One of the paper's four, each of which rests on a subroutine.
    pub fn of_framework(names: Names, share: f64, instance: &Instance) -> Self {
        Self {
            name: names.in_market(instance),
            share,
            needs_subroutine: true,
        }
    }

    /// Its promise here, for an algorithm that rests on the plan or one that does not.
    pub fn guarantee(&self, problem: &Problem, plan: &Plan, follows_plan: bool) -> Guarantee {
        let kappa = if self.needs_subroutine {
            problem.market.kappa()
        } else {
            1.0
        };
        let promised = self.share * kappa;
        // The theorems speak of LP (2)'s optimum, and the bound may lie above that. What their
        // arguments prove without knowing the optimum is a reward: Theorems 2 to 4 a share of the
        // plan. Greed and balancing earn a share of any solution, in which only the customers' side
        // is divided by κ; for Theorem 1 that makes κ/(1 + κ).
        let sure_reward = if follows_plan {
            self.share * plan.value
        } else {
            plan.lower / (1.0 / self.share + 1.0 / kappa - 1.0)
        };
        Guarantee::new(self.name, promised, sure_reward, kappa, plan)
    }
}

/// A theorem's promise about the mean reward.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Guarantee {
    /// Such as `Theorem 1`.
    pub theorem: &'static str,
    /// As a share of the plan's bound, which is what every ratio divides by.
    pub share: f64,
    /// The best floor that the argument gives on this market, which is never less.
    pub certified: f64,
    /// The subroutine's part in the share.
    pub kappa: f64,
    /// Whether the gap between plan and bound makes that less than the theorem's own figure.
    pub is_lowered: bool,
}

impl Guarantee {
    fn new(
        theorem: &'static str,
        promised: f64,
        sure_reward: f64,
        kappa: f64,
        plan: &Plan,
    ) -> Self {
        let certified = plan.ratio(sure_reward).unwrap_or(promised);
        let is_lowered = is_clearly_under(certified, promised);
        let share = if is_lowered { certified } else { promised };
        Self {
            theorem,
            share,
            certified: if is_clearly_under(share, certified) {
                certified
            } else {
                share
            },
            kappa,
            is_lowered,
        }
    }

    /// With one arrival no stock is contested, so greedy keeps the subroutine's whole κ.
    pub(super) fn for_one_customer(problem: &Problem, plan: &Plan) -> Self {
        let kappa = problem.market.kappa();
        Self::new(
            problem.market.theorem(),
            kappa,
            kappa * plan.lower,
            kappa,
            plan,
        )
    }

    /// The floor on this market, if it reads higher than the theorem's own share.
    pub fn higher_here(self) -> Option<String> {
        let certified = text::sure_share(self.certified);
        (certified != text::sure_share(self.share)).then_some(certified)
    }

    /// Whether a ratio is under it by more than the noise in the LP's bound.
    pub fn is_missed_by(self, ratio: f64) -> bool {
        is_clearly_under(ratio, self.share)
    }

    /// Such as `Theorem 1`, as the subject of "promises".
    pub fn source(self) -> String {
        if self.is_lowered {
            format!("{}, less the LP's gap,", self.theorem)
        } else {
            self.theorem.to_owned()
        }
    }
}

fn is_clearly_under(ratio: f64, share: f64) -> bool {
    ratio < share * (1.0 - BOUND_NOISE)
}
