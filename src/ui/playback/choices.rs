//! Lists to choose from: algorithms, subroutines and customer types, with what each would mean.

use super::Playback;
use crate::model::TypeId;
use crate::online::{self, Algorithm, AlgorithmChoice};
use crate::replay::describe;
use crate::star::{self, StarChoice};
use crate::text::{self, digits, percent};

#[derive(Clone, Copy)]
pub enum Choice {
    Algorithm(AlgorithmChoice),
    Star(StarChoice),
    Arrival(TypeId),
}

pub struct Chooser {
    pub title: &'static str,
    pub choices: Vec<Choice>,
    /// The place of the one in force.
    pub current: Option<usize>,
}

impl Chooser {
    pub fn algorithms(title: &'static str, current: &Algorithm) -> Self {
        let all = online::choices();
        Self {
            title,
            current: all.iter().position(|&(name, _)| name == current.name),
            choices: all
                .into_iter()
                .map(|(_, choice)| Choice::Algorithm(choice))
                .collect(),
        }
    }

    /// Unless the user has `chosen`, the current one is that which the market uses.
    pub fn stars(title: &'static str, chosen: Option<StarChoice>, playback: &Playback) -> Self {
        let current = match chosen {
            Some(choice) => star::choice_name(choice).into(),
            None => playback.setup().problem.market.label(),
        };
        let all = star::choices();
        Self {
            title,
            current: all.iter().position(|&(name, _)| name == current),
            choices: all
                .into_iter()
                .map(|(_, choice)| Choice::Star(choice))
                .collect(),
        }
    }

    pub fn arrivals(title: &'static str, playback: &Playback) -> Self {
        let types = || playback.instance().arriving().map(|(v, _, _)| v);
        Self {
            title,
            current: types().position(|v| v == playback.moment.v),
            choices: types().map(Choice::Arrival).collect(),
        }
    }
}

impl Choice {
    pub fn name(self, playback: &Playback) -> &str {
        match self {
            Self::Algorithm(choice) => online::choice_name(choice),
            Self::Star(choice) => star::choice_name(choice),
            Self::Arrival(v) => &playback.instance().customer(v).name,
        }
    }

    pub fn summary(self, playback: &Playback) -> String {
        let instance = playback.instance();
        match self {
            Self::Algorithm(Some(algorithm)) => algorithm.summary.into(),
            Self::Algorithm(None) => format!(
                "the paper's choice here: {}",
                online::resolve(None, instance).name
            ),
            Self::Star(Some(subroutine)) => subroutine.summary().into(),
            Self::Star(None) => "by each type's kind of patience".into(),
            Self::Arrival(v) => {
                let chance = percent(instance.arrivals.at(playback.moment.t).chance(v));
                let when = if instance.arrivals.are_independent() {
                    "now"
                } else {
                    "of all"
                };
                format!(
                    "{chance} {when}; {}",
                    describe::patience(instance.customer(v))
                )
            }
        }
    }

    /// What it promises here, or why it cannot be had.
    pub fn remark(self, playback: &Playback) -> String {
        match self {
            Self::Algorithm(choice) => {
                let algorithm = online::resolve(choice, playback.instance());
                format!("{}. {}", algorithm.title, promise(algorithm, playback))
            }
            Self::Star(choice) => match least_kappa(choice, playback) {
                Ok(kappa) => format!(
                    "κ = {}: it gets at least that share of the best for one customer.",
                    digits(kappa, 3)
                ),
                Err(why) => why,
            },
            Self::Arrival(_) => "Every other customer and coin stays as it is. u undoes it.".into(),
        }
    }
}

fn promise(algorithm: &Algorithm, playback: &Playback) -> String {
    let setup = playback.setup();
    let promise = algorithm.promise(&setup.problem, &setup.plan);
    let mut words = match promise {
        Ok(guarantee) => {
            let share = text::sure_share(guarantee.share);
            format!(
                "{} guarantees {share} of the LP on average.",
                guarantee.source()
            )
        }
        Err(why) => format!("No guarantee shown: {why}."),
    };
    if let Some(floor) = promise.ok().and_then(online::Guarantee::higher_here) {
        words += &format!(" On this market {floor} is certified.");
    }
    if let Some(caveat) = algorithm.caveat(playback.instance()) {
        words += &format!(" Here {caveat}.");
    }
    words
}

fn least_kappa(choice: StarChoice, playback: &Playback) -> Result<f64, String> {
    let mut least: f64 = 1.0;
    for (_, customer) in playback.instance().types() {
        least = least.min(star::resolve(choice, customer)?.kappa());
    }
    Ok(least)
}
