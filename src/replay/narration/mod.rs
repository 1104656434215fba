//! What a step did and why, in plain words with this run's numbers.

mod headline;
mod held_back;
mod no_offer;
mod reason;

pub use headline::tell;

use super::{Moment, Stage, describe};
use crate::analysis::Setup;
use crate::scenario::{Panel, Scenario};
use crate::text::{self, count, num, thousands};

/// A ratio passes 1 only if it is above it by more than this, which is the noise in the LP.
const RATIO_NOISE: f64 = 1e-6;
/// The most that rounding to two decimals adds.
const ROUNDING: f64 = 0.005;

#[derive(Clone, Debug, PartialEq)]
pub struct Narration {
    pub headline: String,
    pub why: String,
}

/// It says nothing of the panels that are `hidden`.
pub fn narrate(scenario: &Scenario, setup: &Setup, moment: &Moment, hidden: &[Panel]) -> Narration {
    match moment.event() {
        Some(event) => Narration {
            headline: tell(setup.instance(), moment.t, moment.v, event),
            why: reason::explain(setup, moment, event),
        },
        None if moment.stage == Stage::Start => start(scenario, setup),
        None => end(setup, moment, hidden),
    }
}

fn start(scenario: &Scenario, setup: &Setup) -> Narration {
    let instance = setup.instance();
    let mut items = count(instance.items.len(), "item");
    if instance.units() > instance.items.len() {
        items = format!("{} of {items}", describe::units(instance));
    }
    let customers = count(instance.arrivals.horizon(), "customer");
    let about = &scenario.about;
    let why = match setup.algorithm.caveat(instance) {
        Some(caveat) => format!("{} cheats here: {caveat}. {about}", setup.algorithm.name),
        None => about.clone(),
    };
    Narration {
        headline: format!("{items} for sale, and {customers} to come."),
        why,
    }
}

fn end(setup: &Setup, moment: &Moment, hidden: &[Panel]) -> Narration {
    let sold = thousands(moment.sales());
    let items = describe::units(setup.instance());
    let reward = num(moment.reward);
    Narration {
        headline: format!("The end: {sold} of {items} sold, for {reward}."),
        why: verdict(setup, moment.reward, hidden),
    }
}

/// How one run's reward stands to the LP and to the guarantee.
fn verdict(setup: &Setup, reward: f64, hidden: &[Panel]) -> String {
    if hidden.contains(&Panel::Gauge) {
        return String::new();
    }
    let Some(ratio) = setup.plan.ratio(reward) else {
        return "Nothing here can earn anything, so the LP is 0 and there is no ratio.".into();
    };
    let guarantee = setup.promise();
    // Two decimals must not round a near miss up to the guarantee.
    let is_near_miss =
        guarantee.is_ok_and(|sure| sure.is_missed_by(ratio) && ratio > sure.share - ROUNDING);
    let decimals = if is_near_miss { 4 } else { 2 };
    let bound = if setup.plan.has_gap() {
        "LP bound"
    } else {
        "LP"
    };
    let share = format!("That is {ratio:.decimals$} of the {bound}");
    if ratio > 1.0 + RATIO_NOISE {
        return format!(
            "{share}. A lucky run can pass 1: the LP caps the mean over all runs, not each one."
        );
    }
    match guarantee {
        _ if hidden.contains(&Panel::Guarantee) => format!("{share}."),
        Ok(sure) if sure.is_missed_by(ratio) => format!(
            "{share}, under the guarantee of {}. No theorem is broken: it is about the mean over \
             all runs.",
            text::sure_share(sure.share)
        ),
        Ok(sure) => format!(
            "{share}. {} promises {} for the mean over all runs, not for each one.",
            sure.source(),
            text::sure_share(sure.share)
        ),
        Err(why) => {
            let algorithm = setup.algorithm.name;
            format!("{share}. No guarantee is shown for {algorithm}: {why}.")
        }
    }
}
