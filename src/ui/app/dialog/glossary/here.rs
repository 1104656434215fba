//! What a term comes to in the open market, at this step.

use serde::Deserialize;

use crate::model::{Instance, ItemId};
use crate::replay::{Moment, Stage, describe};
use crate::text::{self, count, digits, num, thousands};
use crate::ui::playback::Playback;

/// A list of figures names this many items.
const LISTED: usize = 5;
const NAME_WIDTH: usize = 12;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Here {
    Algorithm,
    Arrivals,
    Edges,
    Expected,
    /// What the algorithm decides by, if that is this term.
    Figure,
    Guarantee,
    Kappa,
    Lp,
    Patience,
    Policy,
    Probes,
    Reward,
    Rewards,
    Rounds,
    Seed,
    ShadowPrices,
    Stock,
    Subroutine,
    Thresholds,
    Types,
    Usual,
}

impl Here {
    /// The end of a sentence that starts "Here: ". In a game, `moment` is the user's.
    pub fn tell(self, term: &str, playback: &Playback, moment: &Moment) -> Option<String> {
        let setup = playback.setup();
        let instance = playback.instance();
        let plan = &setup.plan;
        let visitor = (moment.stage == Stage::Visit).then(|| instance.customer(moment.v));
        Some(match self {
            Self::Algorithm => format!("{}, or {}", setup.algorithm.name, setup.algorithm.title),
            Self::Arrivals => {
                let customers = count(instance.arrivals.horizon(), "customer");
                format!(
                    "{customers}, under {} arrivals",
                    instance.arrivals.model.label()
                )
            }
            Self::Edges => count(instance.edge_count(), "edge"),
            Self::Expected if playback.too_slow().is_some() => {
                format!("it is left out. {}", playback.advice_on_the_mean()?)
            }
            Self::Expected => format!(
                "{} earns {} on average",
                setup.algorithm.name,
                playback.expected()?.show(4)
            ),
            Self::Figure => return figures(term, playback),
            Self::Guarantee => guarantee(playback),
            Self::Kappa => format!("κ = {}", digits(setup.problem.market.kappa(), 3)),
            Self::Lp if plan.has_gap() => {
                let about = if plan.estimated { "about " } else { "" };
                format!(
                    "the plan's value is {about}{}, and the bound {}",
                    num(plan.value),
                    num(plan.upper)
                )
            }
            Self::Lp => format!("the LP is {}, and no seller averages more", num(plan.upper)),
            Self::Patience => format!("this customer {}", describe::patience(visitor?)),
            Self::Policy => describe::policy(instance, moment.v, moment.policy()?.0, 60),
            Self::Probes => {
                let probes = moment.probes();
                let [real, simulated] =
                    [probes.real, probes.simulated].map(|n| thousands(n as usize));
                format!("{real} real and {simulated} simulated so far")
            }
            Self::Reward => {
                let ratio = plan.ratio(moment.reward)?;
                format!(
                    "{} so far, which is {ratio:.2} of the LP",
                    num(moment.reward)
                )
            }
            Self::Rewards if instance.is_vertex_weighted() => "vertex weights".into(),
            Self::Rewards => "edge weights".into(),
            Self::Rounds => count(setup.in_use.rounds.len(), "round"),
            Self::Seed => format!("seed {}", playback.run.luck.seed),
            Self::ShadowPrices => {
                by_item(instance, |item| Some(setup.in_use.prices[item.index()]))?
            }
            Self::Stock => format!(
                "{} of {} sold",
                thousands(moment.sales()),
                describe::units(instance)
            ),
            Self::Subroutine => setup.problem.market.label(),
            Self::Thresholds => by_item(instance, |item| Some(setup.in_use.threshold(item)))?,
            Self::Types => count(instance.customers.len(), "type"),
            Self::Usual => {
                let visits = moment.visits_ended(instance);
                let usual = playback.expectations().ok()?.after(visits);
                let about = if usual.is_exact { "" } else { "about " };
                format!(
                    "{about}{} after {}",
                    num(usual.value),
                    count(visits, "visit")
                )
            }
        })
    }
}

fn guarantee(playback: &Playback) -> String {
    let setup = playback.setup();
    match setup.promise() {
        Ok(guarantee) if let Some(floor) = guarantee.higher_here() => format!(
            "{} promises {} of the LP, and its argument certifies {floor} on this market",
            guarantee.source(),
            text::sure_share(guarantee.share),
        ),
        Ok(guarantee) => format!(
            "{} promises {} of the LP, or {} on average",
            guarantee.source(),
            text::sure_share(guarantee.share),
            text::floor_digits(guarantee.share * setup.plan.upper, 4)
        ),
        Err(why) => format!(
            "no guarantee is shown for {}, as {why}",
            setup.algorithm.name
        ),
    }
}

fn figures(term: &str, playback: &Playback) -> Option<String> {
    let setup = playback.setup();
    let moment = &playback.moment;
    let figure = setup.algorithm.decides_by.as_ref();
    let figure = figure.filter(|figure| figure.name == term && moment.stage != Stage::End)?;
    let situation = moment.situation(setup);
    let of_unsold =
        |item: ItemId| (!moment.stock.is_sold_out(item)).then(|| (figure.of)(item, &situation));
    by_item(playback.instance(), of_unsold)
}

/// The first items that have a figure, each with its own.
fn by_item(instance: &Instance, figure: impl Fn(ItemId) -> Option<f64>) -> Option<String> {
    let entry = |item: ItemId| {
        let name = text::name(instance.item_name(item), NAME_WIDTH);
        Some(format!("{name} {}", digits(figure(item)?, 3)))
    };
    let mut entries: Vec<String> = instance
        .item_ids()
        .filter_map(entry)
        .take(LISTED + 1)
        .collect();
    if let Some(extra) = entries.get_mut(LISTED) {
        *extra = "and more".into();
    }
    (!entries.is_empty()).then(|| entries.join(", "))
}
