//! What a round, or the finished plan, comes to.

use crate::analysis::Setup;
use crate::plan::{Certificate, Plan};
use crate::replay::Narration;
use crate::text::{count, digits, num, thousands};

/// With κ < 1 a type's best policy may gain more than the one proposed, so it is the subroutine's
/// bound that goes into the sum.
pub fn adds_bounds(setup: &Setup) -> bool {
    setup.problem.market.kappa() < 1.0
}

pub fn round(setup: &Setup, place: usize) -> Narration {
    let round = &setup.plan.rounds[place];
    let outcome = match round.entered {
        0 => "No policy enters".into(),
        1 => "1 policy enters".into(),
        many => format!("{} policies enter", thousands(many)),
    };
    let is_weaker = round.bound > round.upper * (1.0 + 1e-6);
    let bound = if is_weaker { "best bound" } else { "bound" };
    let headline = format!(
        "Round {}: value {}, {bound} {}. {outcome}.",
        place + 1,
        digits(round.value, 6),
        digits(round.upper, 6)
    );
    let source = match place {
        _ if round.warm => "A warm-up with no solver set the shadow prices.",
        0 => "Each type asks for its favourite at shadow prices of 0.",
        _ => "The LP of the policies so far set the shadow prices.",
    };
    let kind = if is_weaker {
        "a looser bound,"
    } else {
        "a bound of"
    };
    let prices = if setup.instance().has_stock() {
        "stock × α"
    } else {
        "α"
    };
    let added = if adds_bounds(setup) { "bound" } else { "gain" };
    let why = format!(
        "{source} They prove {kind} {}: the {prices} add up to {}, and q × {added} to {}.",
        num(round.bound),
        num(round.price_sum),
        num(round.bound - round.price_sum)
    );
    Narration { headline, why }
}

pub fn plan(plan: &Plan) -> Narration {
    let rounds = count(plan.rounds.len(), "round");
    let about = if plan.estimated { "about " } else { "" };
    let mut worth = digits(plan.value, 6);
    if plan.has_gap() {
        worth += &format!(", under a bound of {}", digits(plan.upper, 6));
    }
    let stop = plan.stop.describe();
    let why = match &plan.certificate {
        Certificate::Prices(_) => format!(
            "It stops since {stop}. An item's load is the yeses that it expects, and w* is what \
             they pay."
        ),
        other => format!(
            "It stops since {stop}. The bound is {}. A load is the yeses expected.",
            other.describe()
        ),
    };
    Narration {
        headline: format!("After {rounds} the plan is worth {about}{worth}."),
        why,
    }
}
