//! Every note of every lesson is a claim, and is held to it under many seeds.

use std::collections::HashSet;

use super::*;
use crate::analysis::Setup;
use crate::analysis::bounds::RUNGS;
use crate::model::{Customer, Edge, ItemId, TypeId};
use crate::online::{self, Event as Happening, Probe};
use crate::replay::{Moment, Run, RunLuck, narrate};
use crate::scenario::Overrides;
use crate::scenario::builtin::SCENARIOS;
use crate::star::clock::Selection;
use crate::star::{self, Policy, Star, item_arrivals, lp_rounding};
use crate::testing::{by_effort, exact, setup, with_star};
use crate::ui::views::star::StarView;

const SEEDS: u64 = 200;

/// A step at which a note is shown.
struct Scene<'a> {
    scenario: &'a Scenario,
    setup: &'a Setup,
    moment: Moment,
    seed: u64,
}

impl Scene<'_> {
    fn customer(&self) -> &str {
        &self.setup.instance().customer(self.moment.v).name
    }

    fn edge(&self) -> &Edge {
        self.setup
            .instance()
            .customer(self.moment.v)
            .edge(self.moment.latest_edge().unwrap())
    }

    fn item(&self) -> &str {
        self.setup.instance().item_name(self.edge().item)
    }

    fn order(&self) -> Vec<&str> {
        self.moment
            .support()
            .iter()
            .map(|&edge| self.setup.instance().edge_name(self.moment.v, edge))
            .collect()
    }

    fn policy(&self) -> &Policy {
        self.moment.policy().unwrap().0
    }

    fn selection(&self) -> &Selection {
        let Policy::Timed(strategy) = self.policy() else {
            panic!("{:?}", self.policy())
        };
        &strategy.selection
    }

    fn is_probe(&self, wanted: Probe) -> bool {
        matches!(self.moment.event(), Some(Happening::Probe { kind, .. }) if *kind == wanted)
    }

    fn star(&self) -> Star<'_> {
        Star::full(self.setup.instance().customer(self.moment.v))
    }

    fn large_items(&self) -> usize {
        let steps = self.star().customer.patience.longest();
        self.star()
            .arms
            .iter()
            .filter(|arm| item_arrivals::is_large(arm, steps))
            .count()
    }

    fn mean(&self) -> f64 {
        exact(self.setup)
    }

    fn mean_of(&self, algorithm: &str) -> f64 {
        exact(&setup(self.scenario, algorithm))
    }

    fn with_exact_star(&self) -> Setup {
        setup(
            &with_star(self.scenario, "exact"),
            self.setup.algorithm.name,
        )
    }

    fn rung(&self, key: &str) -> f64 {
        let rung = RUNGS.iter().find(|rung| rung.key == key).unwrap();
        rung.value(&self.setup.problem, &Monitor::default())
            .unwrap()
            .unwrap()
            .value
    }

    fn promises(&self, theorem: &str, share: f64) -> bool {
        let guarantee = self.setup.guarantee().unwrap();
        guarantee.theorem == theorem
            && near(guarantee.share, share)
            && self.mean() >= share * self.setup.plan.upper
    }

    /// The subroutine's reward for the first type, as a share of its bound.
    fn share_of_star_bound(&self) -> f64 {
        let (value, bound) = self.setup.star(TypeId(0)).unwrap();
        value.value / bound
    }
}

/// As near as a note rounds.
fn near(got: f64, said: f64) -> bool {
    (got - said).abs() <= 0.005 * said
}

type Claim = fn(&Scene) -> bool;

/// Each note by its lesson and first words, with what must be so wherever it is shown.
#[rustfmt::skip]
const CLAIMS: &[(&str, &str, Claim)] = &[
    ("one-probe", "Which would you", |s| s.moment.step == 0),
    ("one-probe", "The seller's choice", |s| s.order() == ["Scarf"]),
    ("one-probe", "An offer is called", |s| s.is_probe(Probe::Real)),
    ("one-probe", "The sales of a run", |s| [0.0, 20.0].contains(&s.moment.reward) && near(s.mean(), 12.0)),
    ("patience", "The number of offers", |s| s.moment.step == 0),
    ("patience", "Lens then Tripod", |s| s.order() == ["Lens", "Tripod"] && near(s.mean(), 29.7) && near(s.rung("offline_opt"), 29.7)),
    ("patience", "One customer with a", |s| s.setup.problem.market.label() == "dp"),
    ("lp-by-eye", "How much could", |s| near(s.setup.plan.upper, 13.0) && near(s.setup.plan.mixture(TypeId(0))[0].x, 2.0)),
    ("lp-by-eye", "That sum, 13", |s| s.moment.step == 1),
    ("lp-by-eye", "A sale's bold line", |s| s.moment.sales() == 1),
    ("lp-by-eye", "The LP is a ceiling", |s| near(s.rung("offline_opt"), 11.75)),
    ("cheap-first", "This is Algorithm 3", |s| s.setup.algorithm.title == "Algorithm 3" && near(s.setup.plan.mixture(TypeId(0))[0].x, 0.99)),
    ("cheap-first", "The cheap yes", |s| s.moment.t == 0),
    ("cheap-first", "Algorithm 3 averages", |s| near(s.mean() / s.setup.plan.upper, 0.011) && near(s.mean_of("lp-threshold") / s.setup.plan.upper, 0.999)),
    ("adversarial", "The desk must", |s| !s.setup.algorithm.looks_ahead),
    ("adversarial", "This is Algorithm 1", |s| s.setup.algorithm.title == "Algorithm 1"),
    ("adversarial", "Theorem 1 of the", |s| s.promises("Theorem 1", 0.5)),
    ("greedy-tight", "The seed is a", |s| s.setup.instance().customers.iter().flat_map(|v| &v.edges).all(|edge| edge.p == 1.0)),
    ("greedy-tight", "The sea view", |s| s.order() == ["Sea view"]),
    ("greedy-tight", "The garden room", |s| s.moment.stock.left == [0, 1] && s.moment.t == 1),
    ("greedy-tight", "101 of a possible 201", |s| s.moment.reward == 101.0 && s.rung("offline_opt") == 201.0),
    ("triangle", "This triangle", |s| near(s.rung("offline_opt"), 6.0)),
    ("triangle", "All desks pay", |s| s.order() == ["Red"]),
    ("triangle", "The first three", |s| s.moment.t == 3 && s.moment.stock.left == [0, 0, 0, 1, 1, 1]),
    ("triangle", "Greedy seats 3", |s| {
        let ranking = setup(s.scenario, online::rival(s.setup.algorithm).name);
        let seated = ranking.expected(&Monitor::default()).unwrap().value;
        s.moment.reward == 3.0 && ranking.algorithm.name == "ranking" && near(ranking.guarantee().unwrap().share, 0.632) && near(seated, 4.06)
    }),
    ("iid", "Knowing the mix", |s| s.setup.algorithm.treatment().is_some()),
    ("iid", "The plan gives", |s| s.setup.algorithm.title == "Algorithm 3"),
    ("iid", "The draw takes", |s| s.moment.policy().unwrap().1.is_some()),
    ("iid", "This cake is gone", |s| s.is_probe(Probe::Sold)),
    ("iid", "In this bakery", |s| {
        let means = online::ALGORITHMS.map(|other| setup(s.scenario, other.name).expected(&Monitor::default()).unwrap().value);
        let no_better = means.iter().filter(|&&mean| mean <= s.mean() + 1e-9);
        s.promises("Theorem 3", 0.632) && no_better.clone().count() > 1 && no_better.copied().all(|mean| mean >= s.mean() - 1e-9)
    }),
    ("greed-collapses", "Greedy would sell", |s| setup(s.scenario, "adv-greedy").guarantee().is_err()),
    ("greed-collapses", "The plan expects", |s| s.order().is_empty() && near(s.setup.instance().arrivals.expected(TypeId(1)), 2.0)),
    ("greed-collapses", "The plan averages", |s| {
        let shares = [s.mean(), s.mean_of("adv-greedy")].map(|mean| format!("{:.2}", mean / s.setup.plan.upper));
        shares == ["0.65", "0.22"] && s.promises("Theorem 3", 0.632)
    }),
    ("product-ranking", "This is the paper's", |s| s.setup.instance().customers.iter().map(Customer::common_rate).eq([Some(0.1), Some(0.6)])),
    ("product-ranking", "On a laptop", |s| s.order() == ["Espresso", "Grinder", "Kettle", "Mug"]),
    ("product-ranking", "On a phone", |s| {
        let phone = s.setup.instance().customer(s.moment.v);
        let worth = |edge: &Edge| if s.moment.stock.is_sold_out(edge.item) { 0.0 } else { edge.p * edge.w };
        phone.edges.iter().all(|edge| worth(edge) <= worth(phone.edge(s.moment.support()[0])))
    }),
    ("product-ranking", "Both pages", |s| s.setup.problem.market.label() == "hazard" && near(s.share_of_star_bound(), 1.0)),
    ("why-simulate", "The plan offers", |s| near(s.setup.plan.mixture(TypeId(0))[0].hits[1].1, 0.2 * 0.6)),
    ("why-simulate", "Why toss a coin", |s| s.customer() == "student" && s.item() == "Balcony" && s.order() == ["Balcony", "Box"]),
    ("why-simulate", "The algorithm lp-available", |s| online::rival(s.setup.algorithm).name == "lp-available" && s.mean_of("lp-available") < s.mean()),
    ("iid-tight", "Offering the painting to", |s| s.mean() < 100.0 * 2.0 / 3.0),
    ("iid-tight", "Any later yes", |s| s.moment.sales() == 1),
    ("iid-tight", "The mean, 0.64", |s| near(s.mean() / s.setup.plan.upper, 0.64) && near(s.rung("offline_opt"), s.mean())),
    ("prophet", "Odds that change over", |s| s.setup.algorithm.title == "Algorithm 2"),
    ("prophet", "The LP fills", |s| s.customer() == "holiday"),
    ("prophet", "Why skip", |s| s.edge().w < s.setup.plan.earnings[s.edge().item.index()] / 2.0),
    ("prophet", "Skipping cheap", |s| s.promises("Theorem 2", 0.5) && online::rival(s.setup.algorithm).name == "lp-sample"),
    ("prophet-tight", "Selling today", |s| near(s.rung("online_opt"), 10.0)),
    ("prophet-tight", "The LP has it", |s| near(s.setup.plan.value, 19.5) && near(s.setup.plan.mixture(TypeId(0))[0].chance, 0.95)),
    ("prophet-tight", "No online", |s| near(s.rung("online_opt"), 10.0) && near(s.rung("offline_opt"), 19.5)),
    ("prophet-vertex", "With one fee", |s| !s.setup.plan.skips(s.edge().item, s.edge().w) && near(s.mean_of("lp-threshold"), s.mean())),
    ("prophet-vertex", "Algorithm 3 keeps", |s| s.promises("Theorem 4", 0.632)),
    ("hazard", "Each book has", |s| s.setup.problem.market.label() == "hazard" && s.setup.plan.prices.iter().any(|&price| price > 1.0)),
    ("hazard", "The order goes", |s| s.order()[..2] == ["Folio", "Atlas"]),
    ("hazard", "Only the poster", |s| {
        let priced: Vec<String> = s.setup.plan.prices.iter().map(|price| format!("{price:.1}")).collect();
        priced == ["0.0", "0.0", "0.0", "2.8", "0.0"] && s.setup.plan.mixture(s.moment.v).len() == 2
    }),
    ("shadow-prices", "How is the plan", |s| s.setup.plan.rounds[0].proposals.iter().all(|first| first.policy.support()[0].index() == 0)),
    ("shadow-prices", "The favourites expect", |s| {
        let yeses = s.setup.instance().arriving().map(|(_, customer, q)| q * customer.edges[0].p);
        near(yeses.sum(), 2.0)
    }),
    ("shadow-prices", "An order that gains", |s| {
        let second = &s.setup.plan.rounds[1];
        let prices: Vec<String> = second.prices.iter().map(|(_, price)| format!("{price:.3}")).collect();
        prices == ["20.000", "0.000", "0.000"] && second.proposals[0].enters && s.setup.plan.rounds.len() == 3
    }),
    ("shadow-prices", "Finding the order", |s| !s.setup.plan.has_gap()),
    ("ranking", "An adversary can", |s| s.setup.algorithm.name == "ranking" && near(s.rung("offline_opt"), 40.0)),
    ("ranking", "Each artist gets", |s| {
        let painter = s.setup.instance().customer(s.moment.v);
        let gain = |edge: &Edge| edge.w * s.moment.stock.scores[edge.item.index()];
        let next = run(s.scenario, s.setup, s.seed).moment(s.moment.step + 1).unwrap();
        painter.edges.iter().all(|edge| gain(edge) <= gain(painter.edge(next.support()[0])))
    }),
    ("ranking", "Greedy gets 0.55", |s| {
        let mean = s.setup.expected(&Monitor::default()).unwrap().value;
        let shares = [s.mean_of("adv-greedy"), mean].map(|mean| format!("{:.2}", mean / s.setup.plan.upper));
        shares == ["0.55", "0.71"] && near(s.setup.guarantee().unwrap().share, 0.632)
    }),
    ("wrong-forecast", "So far the seller", |s| near(s.setup.in_use.value, 100.0) && near(s.setup.in_use.load[0], 1.0)),
    ("wrong-forecast", "The plan turns", |s| s.order().is_empty() && s.setup.in_use.mixture(s.moment.v).len() == 1),
    ("wrong-forecast", "This plan averages", |s| {
        let shares = [s.mean(), s.mean_of("adv-greedy")].map(|mean| format!("{:.2}", mean / s.setup.plan.upper));
        shares == ["0.52", "0.73"] && s.setup.guarantee().is_err()
    }),
    ("shuffled-triangle", "An adversary sent", |_| exact(&setup(&lesson("triangle"), "auto")) == 3.0),
    ("shuffled-triangle", "Greedy is as before", |s| s.order() == ["Red"]),
    ("shuffled-triangle", "Over all 720", |s| (s.mean() - 2921.0 / 720.0).abs() < 1e-12),
    ("two-lps", "Earlier work", |s| s.moment.step == 0),
    ("two-lps", "The standard LP offers", |s| near(s.rung("standard_lp"), 0.5 * 10.0 + 0.5 * 6.0)),
    ("two-lps", "No seller averages", |s| near(s.rung("offline_opt"), 6.5) && near(s.rung("standard_lp"), 8.0)),
    ("hazard", "This book is gone", |s| s.is_probe(Probe::Sold)),
    ("hazard", "Reward per risk", |s| s.promises("Theorem 3", 0.632)),
    ("example-1", "For such a customer", |s| s.setup.problem.market.label() == "lp-rounding"),
    ("example-1", "LP (5) is worth 0.8", |s| {
        let Policy::Rounding(rounding) = s.policy() else { return false };
        let safe = |attempt: usize| rounding.attempts[attempt].chance(s.moment.support()[0]);
        near(s.setup.star(TypeId(0)).unwrap().1, 0.8) && near(safe(0), 0.9) && near(safe(1), 1.0)
    }),
    ("example-1", "Rounding earns 0.744", |s| near(s.mean(), 0.744) && near(exact(&s.with_exact_star()), 0.792)),
    ("distribution", "This policy is no fixed", |s| {
        matches!(s.policy(), Policy::Rounding(rounding) if rounding.attempts.iter().any(|attempt| attempt.draws.len() > 1))
    }),
    ("distribution", "Independent draws", |s| s.is_probe(Probe::Repeat)),
    ("distribution", "Half for the", |s| s.promises("Theorem 1", 0.25)),
    ("rounding-tight", "LP (5) believes", |s| (4.5..5.0).contains(&s.setup.star(TypeId(0)).unwrap().1)),
    ("rounding-tight", "The LP spreads", |s| {
        let (rounding, _) = lp_rounding::relax(&s.star()).unwrap();
        rounding.attempts[..9].iter().all(|attempt| attempt.draws.len() == 5)
    }),
    ("rounding-tight", "A repeat like this", |s| {
        let best = exact(&s.with_exact_star()) / s.setup.star(TypeId(0)).unwrap().1;
        s.is_probe(Probe::Repeat) && s.item().starts_with("Prize") && s.share_of_star_bound() < 0.6 && (0.68..0.72).contains(&best)
    }),
    ("rounding-tight", "With more prizes", |s| exact(&s.with_exact_star()) < 0.75 * s.setup.star(TypeId(0)).unwrap().1),
    ("contractors-large", "This kind of patience", |s| s.setup.plan.has_gap() && s.setup.plan.value < s.with_exact_star().plan.value),
    ("contractors-large", "An item is called large", |s| matches!(s.selection(), Selection::Large(_)) && s.large_items() == s.star().arms.len()),
    ("contractors-large", "On average LARGE", |s| matches!(s.selection(), Selection::Large(_))),
    ("contractors-large", "Theorem 7 promises", |s| s.promises("Theorem 1", 0.0135) && exact(&s.with_exact_star()) > 2.0 * s.mean()),
    ("contractors-small", "An item is called small", |s| matches!(s.selection(), Selection::Small(_)) && s.large_items() == 0),
    ("contractors-small", "SMALL's own rule", |s| matches!(s.selection(), Selection::Small(_))),
    ("contractors-small", "Either large items", |s| near(item_arrivals::PHI, 0.37) && s.share_of_star_bound() > 0.027),
    ("mixed", "The algorithm does not care", |s| s.setup.problem.market.label().split(" + ").count() == 4),
    ("mixed", "The guarantee takes", |s| s.promises("Theorem 3", 0.027 * 0.632) && near(s.with_exact_star().guarantee().unwrap().share, 0.632)),
    ("stochasticity-gap", "About a third", |s| near(1.0 - s.setup.star(TypeId(0)).unwrap().1, 0.316)),
    ("stochasticity-gap", "The standard LP", |s| near(s.rung("standard_lp"), 4.0) && s.setup.plan.upper < f64::midpoint(4.0, s.rung("offline_opt"))),
    ("simple-greedy", "SimpleGreedy takes", |s| s.order() == ["Shared"] && s.customer() == "local 1"),
    ("simple-greedy", "Offering locals", |s| near(s.rung("offline_opt"), 1.99) && near(s.mean() / 1.99, 0.66) && s.promises("Section 6.2", 0.5)),
    ("be-the-adversary", "Now you are", |s| s.promises("Theorem 1", 0.5) && s.mean() > 0.9 * s.setup.plan.upper),
    ("be-the-adversary", "Greedy averages", |s| near(s.mean() / s.setup.plan.upper, 0.92)),
    ("hotel", "In the paper each", |s| s.setup.plan.load.iter().zip([20.0, 5.0]).all(|(&load, stock)| near(load, stock))),
    ("hotel", "The item keeps", |s| s.moment.left(s.setup.instance(), s.edge().item) > 0),
    ("hotel", "Only now that", |s| s.is_probe(Probe::Sold) && s.moment.stock.is_sold_out(s.edge().item)),
    ("hotel", "With one unit", |s| {
        let shares = [1, 5, 20].map(|k| format!("{:.2}", crate::model::paid_share(f64::from(k), k)));
        shares == ["0.63", "0.82", "0.91"] && s.promises("Our extension of Theorem 3", 0.8245)
    }),
    ("balancing", "Greedy would fill", |s| s.mean_of("adv-greedy") == 105.0 && !s.setup.algorithm.looks_ahead),
    ("balancing", "With a place gone", |s| 21.0 - s.setup.runner.reserve().unwrap().held_back(0, ItemId(0), 4, 21.0) < 20.0 && s.moment.t == 0),
    ("balancing", "It cannot save", |s| s.customer() == "early bird" && s.moment.stock.left == [0, 3]),
    ("balancing", "Balancing earns", |s| {
        let shares = [s.mean(), s.mean_of("adv-greedy")].map(|mean| format!("{:.2}", mean / s.setup.plan.upper));
        shares == ["0.71", "0.51"] && s.promises("Our balancing argument", 0.598)
    }),
    ("bid-prices", "This algorithm, from", |s| {
        let price = |t, left| s.setup.runner.reserve().unwrap().held_back(t, ItemId(0), left, 0.0);
        price(5, 2) > price(5, 3) && price(6, 2) < price(5, 2)
    }),
    ("bid-prices", "A seat is only", |s| s.moment.support().iter().all(|&edge| {
        let edge = s.setup.instance().customer(s.moment.v).edge(edge);
        s.moment.situation(s.setup).held_back(edge.item, s.moment.t, s.moment.stock.left[edge.item.index()]) < edge.w
    })),
    ("bid-prices", "Bid prices average", |s| {
        let shares = [s.mean(), s.mean_of("lp-sample")].map(|mean| format!("{:.2}", mean / s.setup.plan.upper));
        shares == ["0.91", "0.83"] && s.promises("Our bid-price argument", setup(s.scenario, "lp-sample").guarantee().unwrap().share)
    }),
    ("unknown-patience", "Even the best", |s| s.order()[0] == "Sure"),
    ("unknown-patience", "A clairvoyant", |s| {
        let mut patient = s.star().customer.clone();
        patient.patience = crate::model::Patience::Fixed(9);
        let best = star::resolve(None, &patient).unwrap().solve(&Star::full(&patient)).unwrap();
        near(2.0 / 3.0 + best.upper / 3.0, 1.41) && best.policy.support().len() == 9
    }),
];

fn run(scenario: &Scenario, setup: &Setup, seed: u64) -> Run {
    Run::of_lesson(
        setup.clone(),
        RunLuck::plain(seed),
        scenario,
        &Monitor::default(),
    )
    .unwrap()
}

#[test]
fn every_note_is_true_wherever_any_seed_shows_it() {
    let mut seen = HashSet::new();
    for entry in SCENARIOS {
        let scenario = lesson(entry.name);
        let setup = setup(&scenario, scenario.algorithm().name);
        for seed in 0..by_effort(40, SEEDS) {
            let run = run(&scenario, &setup, seed);
            for step in 0..=run.last_step() {
                for note in run.notes_at(step).map(|note| &note.text) {
                    let found = CLAIMS.iter().position(|(name, words, _)| {
                        *name == entry.name && note.starts_with(words)
                    });
                    let place =
                        found.unwrap_or_else(|| panic!("add a claim for {}: {note}", entry.name));
                    let is_new = seen.insert(place);
                    // A claim about the start is the same under every seed, and some take long to
                    // work out.
                    if is_new || (step > 0 && (step < run.last_step() || seed < 5)) {
                        let scene = Scene {
                            scenario: &scenario,
                            setup: &setup,
                            moment: run.moment(step).unwrap(),
                            seed,
                        };
                        assert!(
                            CLAIMS[place].2(&scene),
                            "{} --seed {seed} --step {step}: {note}",
                            entry.name
                        );
                    }
                }
            }
        }
    }
    assert_eq!(seen.len(), CLAIMS.len());
}

#[test]
fn notes_step_aside_for_another_algorithm_or_subroutine() {
    for entry in SCENARIOS {
        let scenario = lesson(entry.name);
        let own_stars = scenario.problem().unwrap().market.label();
        for (name, algorithm) in online::choices() {
            let changed = scenario.clone().overridden(Overrides {
                algorithm: Some(algorithm),
                ..Overrides::default()
            });
            assert_eq!(
                changed.notes().is_empty(),
                changed.algorithm() != scenario.algorithm(),
                "{} {name}",
                entry.name
            );
        }
        for (name, choice) in star::choices() {
            let changed = scenario.clone().with_star(Some(choice));
            let is_same = changed
                .problem()
                .is_ok_and(|problem| problem.market.label() == own_stars);
            assert_eq!(
                changed.notes().is_empty(),
                !is_same,
                "{} {name}",
                entry.name
            );
        }
    }
    let mut driver = Driver::lesson("greedy-tight");
    assert!(
        !driver
            .press("End a End Enter")
            .shows("201 / LP 201")
            .prose()
            .contains("101 of")
    );
    driver.press("a Home Enter").shows("101 of a possible 201");
}

#[test]
fn notes_step_aside_for_a_customer_who_could_not_have_come() {
    let mut driver = Driver::lesson("greedy-tight");
    assert!(
        !driver
            .press("↓*2 w ↑ Enter End")
            .shows("ALTERED")
            .prose()
            .contains("101 of")
    );
    driver.press("u").shows("101 of a possible 201");
}

#[test]
fn a_run_that_earns_just_the_guarantee_is_not_under_it() {
    let mut driver = Driver::lesson("simple-greedy");
    let playback = driver.press("End").playback();
    let why = narrate(&playback.scenario, playback.setup(), &playback.moment, &[]).why;
    assert!(
        why.starts_with("That is 0.50 of the LP. Section 6.2 promises 0.5"),
        "{why}"
    );
}

#[test]
fn a_customer_who_is_offered_nothing_is_told_for_whom_the_stock_is_saved() {
    let open = |order: &str, algorithm: &str| {
        Driver::open(crate::testing::parse(&format!(
            "algorithm = '{algorithm}'\nitem = [{{ name = 'Seat' }}]\n\
             customer = [{{ name = 'tout', p = 1, w = 2 }}, {{ name = 'fan', p = 1, w = 90 }}]\n\
             arrivals = {{ model = 'adversarial', order = [{order}] }}"
        )))
    };
    let mut driver = open("'tout', 'fan', 'tout'", "lp-sample");
    let saves = "turns away 100% of this type. It saves Seat for fan, who pays 90; this customer would pay 2.";
    driver
        .press("→*2")
        .shows(saves)
        .press("→")
        .shows("offered nothing")
        .shows(saves);
    driver
        .press("↓*2 →")
        .shows("It set Seat aside for fan, and never looks at what is sold.");
    open("'tout', 'fan'", "optimal")
        .press("→*2")
        .shows("worth if kept");
    open("'tout', 'fan'", "adv-greedy")
        .press("↓*2 →*2")
        .shows("Everything that this type wants is sold.");
    Driver::lesson("iid")
        .press("End ←")
        .shows("It has Loaf down for commuter, and allows it only one yes")
        .shows("even for the last customer");
    let mut crowd = open("{ customer = 'fan', times = 9 }", "lp-sample");
    crowd
        .press("d")
        .shows("turns away 89% of this type. It offers Seat to enough others of this type");
}

#[test]
fn only_an_item_in_stock_is_kept_by_a_skip() {
    let scenario = lesson("prophet");
    let setup = setup(&scenario, "lp-threshold");
    let mut skips_by_sold = [0; 2];
    for seed in 0..SEEDS {
        let run = run(&scenario, &setup, seed);
        for moment in (0..run.last_step()).map(|step| run.moment(step).unwrap()) {
            let Some(&Happening::Skip { edge, .. }) = moment.event() else {
                continue;
            };
            let item: ItemId = setup.instance().customer(moment.v).edge(edge).item;
            let is_sold = moment.stock.is_sold_out(item);
            let why = narrate(&scenario, &setup, &moment, &[]).why;
            assert_eq!(
                (why.contains("is sold"), why.contains("kept")),
                (is_sold, !is_sold),
                "{why}"
            );
            skips_by_sold[usize::from(is_sold)] += 1;
        }
    }
    assert!(
        skips_by_sold.iter().all(|&count| count > 0),
        "{skips_by_sold:?}"
    );
}

#[test]
fn under_an_lp_algorithm_the_star_view_opens_on_the_order_drawn_and_finds_it_a_best_one() {
    let lessons = ["hazard", "iid", "prophet", "why-simulate", "prophet-vertex"].map(lesson);
    let shape = crate::testing::Shape {
        horizon: 9,
        kinds: &["fixed", "hazard"],
        ..crate::testing::SMALL
    };
    let mut orders = 0;
    for mut scenario in lessons
        .into_iter()
        .chain(shape.scenarios(40).map(|(scenario, _)| scenario))
    {
        scenario.algorithm = online::parse("lp-sample").unwrap();
        let mut driver = Driver::open(scenario);
        driver.press("2 ↓");
        while driver.press("→").playback().moment.policy().is_some() {
            driver.shows("Drawn:").shows("no policy gains more");
            let drawn = driver.playback().moment.support();
            if !drawn.is_empty() {
                assert_eq!(
                    driver
                        .view::<StarView>()
                        .solution
                        .as_ref()
                        .unwrap()
                        .value()
                        .unwrap()
                        .policy
                        .support(),
                    drawn
                );
                orders += 1;
            }
            driver.press("↓");
        }
    }
    assert!(orders > 200, "{orders}");
    Driver::lesson("hazard")
        .press("→*2 2")
        .shows("less shadow prices")
        .press("c")
        .shows("at this customer's stock");
}

#[test]
fn the_lp_view_s_bound_is_the_sum_of_what_its_tables_show() {
    for entry in SCENARIOS {
        let setup = setup(&lesson(entry.name), "auto");
        for round in &setup.plan.rounds {
            let prices: f64 = round
                .prices
                .iter()
                .map(|&(item, price)| price * f64::from(setup.instance().stock(item)))
                .sum();
            let arrivals = |v| setup.instance().arrivals.expected(v);
            let gains: f64 = round
                .proposals
                .iter()
                .map(|proposal| arrivals(proposal.customer) * proposal.bound)
                .sum();
            crate::testing::assert_close(prices + gains, round.bound, 1e-12);
        }
    }
    Driver::lesson("contractors-small")
        .press("3 g 1 Enter")
        .shows("q gain bound")
        .shows("2 75.82 106.2")
        .shows("× bound");
}
