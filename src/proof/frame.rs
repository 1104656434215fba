//! What every argument starts from and ends on: ALG, OPT and the LP.

use super::Evidence;
use super::step::{Bar, Bars, Picture, ProofStep, Quantity};
use crate::analysis::Setup;
use crate::analysis::bounds::{BoundValue, competitive_ratio};
use crate::model::Estimate;
use crate::online::Basis;
use crate::text::{self, digits};

pub const STEPS: usize = 2;
pub const TITLES: [&str; STEPS] = ["what is being compared", "why the LP is above OPT"];

/// `optimum` is OPT, or a few words on why it is not known.
pub fn steps(setup: &Setup, expected: Estimate, optimum: &BoundValue) -> [ProofStep; STEPS] {
    let alg = Quantity::new("ALG", expected);
    let lp = lp(setup);
    let opt = optimum
        .as_ref()
        .ok()
        .map(|&value| Quantity::new("OPT", value));
    let opt_bar = match (&opt, optimum) {
        (Some(opt), _) => Bar::from(opt),
        (None, why) => Bar {
            label: "OPT".into(),
            figure: why.clone().err().unwrap_or_default(),
            ..Bar::default()
        },
    };
    let bars = [Bar::from(&alg), opt_bar, Bar::from(&lp)];
    let mut first = ProofStep {
        title: TITLES[0],
        words: "ALG is this algorithm's mean reward. OPT is the mean of the best seller who sees \
             the whole queue first, though not who will say yes. ALG over OPT is called the \
             competitive ratio: how close the algorithm comes to that seller."
            .into(),
        claims: Vec::new(),
        picture: Picture::Bars(Bars::of(bars[..2].to_vec(), "")),
    };
    let mut second = ProofStep {
        title: TITLES[1],
        words: "OPT is hard to find, so we use the LP. Count how often OPT gives each policy to \
                each type. OPT never oversells an item, so those counts obey the LP's limits, \
                and they earn OPT. The LP is the best of all such counts. So a share of it is at \
                least that share of OPT."
            .into(),
        claims: Vec::new(),
        picture: Picture::Bars(Bars::of(bars, "")),
    };
    let ratio = opt
        .as_ref()
        .and_then(|opt| competitive_ratio(expected, opt.value));
    match opt.zip(ratio) {
        Some((opt, ratio)) => {
            let ratio = Quantity::new("the competitive ratio", ratio);
            let of_lp = Quantity::new("ALG/LP", expected.over(setup.plan.upper));
            first.claims = vec![
                alg.at_most(opt.clone()),
                ratio.clone().at_most(Quantity::exact("a perfect", 1.0)),
            ];
            second.claims = vec![opt.at_most(lp), of_lp.at_most(ratio)];
        }
        None => second.claims = vec![alg.at_most(lp)],
    }
    [first, second]
}

fn lp(setup: &Setup) -> Quantity {
    let label = if setup.plan.has_gap() {
        "LP bound"
    } else {
        "LP"
    };
    Quantity::exact(label, setup.plan.upper)
}

pub(super) fn conclusion(evidence: Evidence) -> ProofStep {
    let setup = evidence.setup;
    let alg = evidence.alg();
    let lp = lp(setup);
    let mut bars = [Bar::from(&alg), Bar::from(&lp)];
    let promise = match setup.promise() {
        Ok(promise) => promise,
        Err(why) => {
            let share = alg.value.over(setup.plan.upper).show(3);
            return ProofStep {
                title: "what is left",
                words: format!(
                    "No guarantee is shown for {}: {why}. It averages {share} of the LP here, \
                     which is a fact about this market and no promise about another.",
                    setup.algorithm.name
                ),
                claims: vec![alg.at_most(lp)],
                picture: Picture::Bars(Bars::of(bars, "")),
            };
        }
    };
    let share = text::sure_share(promise.share);
    let sure = Quantity::exact(
        format!("{share} × {} =", lp.label),
        promise.share * setup.plan.upper,
    );
    bars[0].mark = Some(sure.value.value);
    let mut words = how_it_adds_up(evidence, promise.kappa);
    words += &format!(
        " {} promises {share} of the LP, and with it of OPT.",
        promise.source()
    );
    let mut claims = vec![alg.clone().at_least(sure)];
    if let Some(floor) = promise.higher_here() {
        words += &format!(" On this market the same steps certify {floor}.");
        let label = format!("{floor} × {} =", lp.label);
        claims.push(alg.at_least(evidence.of_plan(label, promise.certified * setup.plan.upper)));
    }
    ProofStep {
        title: "the guarantee",
        words,
        claims,
        picture: Picture::Bars(Bars::of(bars, "┃ the guarantee")),
    }
}

fn how_it_adds_up(evidence: Evidence, kappa: f64) -> String {
    let algorithm = evidence.setup.algorithm;
    let kappa_figure = digits(kappa, 3);
    if algorithm.is_the_subroutine_alone(evidence.setup.instance()) {
        let gets = if kappa < 1.0 {
            format!("gets at least κ = {kappa_figure} of")
        } else {
            "finds".into()
        };
        format!(
            "With one customer there is nobody to keep stock for. The LP is then just the best \
             policy, and the subroutine {gets} that."
        )
    } else if algorithm.basis == Basis::Balance {
        "The same holds for any plan, the best one too, and in any order of customers. It needed \
         no forecast: only that an item pays the same whoever buys it."
            .into()
    } else if algorithm.basis == Basis::Ranks {
        "The same holds in any order of customers, as long as the adversary cannot see the draws."
            .into()
    } else if algorithm.basis == Basis::BidPrices {
        "Every f is at least that share of its item's w*, and the w* add up to the plan's value."
            .into()
    } else if algorithm.treatment().is_none() && kappa < 1.0 {
        "Greedy's argument bounds the LP by ALG + ALG/κ. That gives κ/(1 + κ) of the LP, where \
         the paper states κ/2."
            .into()
    } else if algorithm.treatment().is_none() {
        "By greedy's argument, twice ALG is at least the LP, in any order of customers. It only \
         needs an exact subroutine, and that an item pays the same whoever buys it."
            .into()
    } else if kappa < 1.0 {
        format!(
            "Each item earns its share of the plan. In general a plan is only sure of κ = {kappa_figure} of \
             the LP, as the subroutine finds its policies."
        )
    } else {
        "Every item earns at least that share of its w*, and the w* add up to the plan's value."
            .into()
    }
}
