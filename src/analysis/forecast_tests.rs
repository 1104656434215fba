//! Wrong forecasts and random order, against sums over every queue.

use std::collections::BTreeMap;

use super::bounds::{OFFLINE, RUNGS};
use super::*;
use crate::model::{Arrivals, Seeded, Side};
use crate::online::{ALGORITHMS, Session};
use crate::replay::{RunLuck, trace};
use crate::scenario::Scenario;
use crate::testing::{
    SMALL, STOCKED, Shape, assert_at_most, assert_close, assert_near, by_effort, exact, lesson,
    mean, parse, setup, with_settings, with_star,
};

const TINY_STOCKED: Shape = Shape {
    horizon: 5,
    ..STOCKED
};
const WILD: Shape = Shape {
    wild: true,
    ..SMALL
};
const SHAPES: [Shape; 3] = [SMALL, TINY_STOCKED, WILD];
const PLANNERS: [&str; 5] = [
    "lp-sample",
    "lp-threshold",
    "lp-available",
    "bid-price",
    "optimal",
];

fn shuffled(count: u64) -> impl Iterator<Item = (Scenario, String)> {
    SHAPES
        .into_iter()
        .flat_map(move |shape| shape.shuffled(count))
}

fn misled(count: u64) -> impl Iterator<Item = (Scenario, String)> {
    let all = SHAPES
        .into_iter()
        .flat_map(move |shape| shape.forecast(count));
    all.filter(|(scenario, _)| scenario.instance.is_misled())
}

/// Every queue of the true arrivals, with its chance.
fn queues(instance: &Instance) -> BTreeMap<Vec<TypeId>, f64> {
    let arrivals = &instance.arrivals;
    let listed: Vec<TypeId> = arrivals
        .runs()
        .flat_map(|(v, times)| vec![v; times])
        .collect();
    let mut queues = BTreeMap::new();
    if !arrivals.are_independent() {
        let mut orders = crate::testing::orders(listed.len());
        orders.retain(|order| order.len() == listed.len());
        for order in &orders {
            let queue = order.iter().map(|&place| listed[place]).collect();
            *queues.entry(queue).or_default() += 1.0 / orders.len() as f64;
        }
        return queues;
    }
    queues.insert(Vec::new(), 1.0);
    for t in 0..arrivals.horizon() {
        for (queue, chance) in std::mem::take(&mut queues) {
            for &(v, share) in arrivals.at(t).shares() {
                queues.insert([&queue[..], &[v]].concat(), chance * share);
            }
        }
    }
    queues
}

/// The rule's mean on one queue, by following every way in which the stock can go.
fn mean_on(queue: &[TypeId], instance: &Instance, session: &mut dyn Session) -> f64 {
    let mut stocks = BTreeMap::from([(Stock::full(instance).left, 1.0)]);
    let mut total = 0.0;
    for (t, &v) in queue.iter().enumerate() {
        for (left, chance) in std::mem::take(&mut stocks) {
            let mut unsold = chance;
            for (edge, yes) in session.sales(t, v, &left).unwrap().unwrap().chances {
                let edge = instance.customer(v).edge(edge);
                let mut after = left.clone();
                after[edge.item.index()] -= u32::from(yes > 0.0);
                total += chance * yes * edge.w;
                unsold -= chance * yes;
                *stocks.entry(after).or_default() += chance * yes;
            }
            *stocks.entry(left).or_default() += unsold;
        }
    }
    total
}

fn rung(scenario: &Scenario, key: &str) -> Estimate {
    let rung = RUNGS.iter().find(|rung| rung.key == key).unwrap();
    rung.value(&scenario.problem().unwrap(), &Monitor::default())
        .unwrap()
        .unwrap()
}

#[test]
fn every_exact_mean_is_the_sum_over_all_queues_and_what_runs_average() {
    for (scenario, text) in shuffled(by_effort(4, 60)).chain(misled(by_effort(8, 72))) {
        let queues = queues(&scenario.instance);
        let mut edges = scenario
            .instance
            .customers
            .iter()
            .flat_map(|customer| &customer.edges);
        let is_tame =
            edges.all(|edge| (0.05..0.95).contains(&edge.p) && (1.0..21.0).contains(&edge.w));
        let ceiling = rung(&scenario, "online_opt").value;
        for algorithm in ALGORITHMS
            .iter()
            .filter(|algorithm| algorithm.has_exact_mean)
        {
            let setup = setup(&scenario, algorithm.name);
            let mut session = setup.runner.clone().session();
            let weighted = |(queue, chance): (&Vec<_>, &f64)| {
                chance * mean_on(queue, setup.instance(), &mut *session)
            };
            let by_hand: f64 = queues.iter().map(weighted).sum();
            let what = format!("{}\n{text}", algorithm.name);
            let got = exact(&setup);
            assert!(
                (got - by_hand).abs() <= 1e-9 * by_hand,
                "{got} against {by_hand}: {what}"
            );
            assert_at_most(got, ceiling, &what);
            if is_tame {
                let simulated = mean(&setup, by_effort(2000, 10_000));
                assert_near(allowing_for_unseen(setup.instance(), simulated), got, &what);
            }
        }
    }
}

#[test]
fn opt_in_random_order_is_the_mean_of_each_order_s_best() {
    for (scenario, text) in shuffled(by_effort(6, 60)) {
        let instance = &scenario.instance;
        let best_on = |(queue, chance): (Vec<TypeId>, f64)| {
            let order =
                Arrivals::in_order(instance.customers.len(), queue.into_iter().map(|v| (v, 1)));
            chance
                * exact(&setup(
                    &scenario.with_instance(instance.with_arrivals(order)),
                    "optimal",
                ))
        };
        let by_hand = queues(instance).into_iter().map(best_on).sum();
        assert_close(rung(&scenario, "offline_opt").value, by_hand, 1e-9);
        super::tests::assert_ladder_descends(&scenario, &PLANNERS, &text);
    }
}

#[test]
fn the_best_online_seller_counts_who_has_come() {
    let scenario = parse(
        "item = [{ name = 'u' }]\narrivals = { model = 'random-order', order = ['poor', 'poor', 'rich'] }\n\
         customer = [{ name = 'poor', p = 1, w = 3 }, { name = 'rich', p = 1, w = 4 }]",
    );
    assert_close(rung(&scenario, "online_opt").value, 4.0, 1e-12);
    // To `optimal`, each arrival is a fresh draw. It still waits, since any later one pays 3.
    assert_close(exact(&setup(&scenario, "optimal")), 4.0, 1e-12);
    // If the poor may refuse, it takes a first one's 3 only if two fresh draws are worth less.
    let unsure = parse(&with_settings(&scenario, &["customer.poor.p=0.1"]));
    assert_close(rung(&unsure, "online_opt").value, 4.0, 1e-12);
    assert!(exact(&setup(&unsure, "optimal")) < 3.95);
}

#[test]
fn each_guarantee_in_random_order_is_as_listed_and_holds() {
    let mut held = 0;
    for (scenario, text) in shuffled(by_effort(18, 200)) {
        let instance = &scenario.instance;
        let listed = Arrivals::in_order(instance.customers.len(), instance.arrivals.runs());
        for algorithm in ALGORITHMS
            .iter()
            .filter(|algorithm| algorithm.has_exact_mean)
        {
            for scenario in [&scenario, &with_star(&scenario, "exact")] {
                let own = setup(scenario, algorithm.name);
                let share = |setup: &Setup| setup.guarantee().ok().map(|sure| sure.share);
                let fixed = |name| {
                    setup(
                        &scenario.with_instance(instance.with_arrivals(listed.clone())),
                        name,
                    )
                };
                let wanted = match algorithm.name {
                    "bid-price" | "optimal" => None,
                    "lp-sample" if !instance.is_vertex_weighted() && !instance.has_stock() => {
                        share(&fixed("lp-threshold"))
                    }
                    name => share(&fixed(name)),
                };
                assert_eq!(share(&own), wanted, "{}\n{text}", algorithm.name);
                if let Ok(sure) = own.guarantee() {
                    assert_at_most(sure.certified * own.plan.upper, exact(&own), &text);
                    held += 1;
                }
            }
        }
    }
    assert!(held > by_effort(200, 2500), "{held}");
}

#[test]
fn shuffling_the_workers_does_for_greedy_what_ranking_does() {
    let triangle = lesson("triangle");
    let shuffled = parse(&with_settings(&triangle, &["arrivals.model=random-order"]));
    assert_close(
        exact(&setup(&shuffled, "adv-greedy")),
        2921.0 / 720.0,
        1e-12,
    );
    assert_near(
        mean(&setup(&triangle, "ranking"), 50_000),
        2921.0 / 720.0,
        "ranking",
    );
    let ranking = setup(&shuffled, "ranking");
    assert_close(ranking.guarantee().unwrap().share, 0.632, 1e-3);
    assert!(mean(&ranking, 5000).value > 0.632 * 6.0);
}

#[test]
fn every_order_is_equally_likely() {
    let scenario = parse(&with_settings(
        &lesson("triangle"),
        &["arrivals={model='random-order',order=['first','second','third','fourth']}"],
    ));
    let mut counts: BTreeMap<Vec<TypeId>, f64> = BTreeMap::new();
    for run in 0..48_000 {
        let mut queue = Vec::new();
        scenario
            .instance
            .arrivals
            .shuffle(&Seeded::new(1, run), &mut queue);
        *counts.entry(queue).or_default() += 1.0;
    }
    let chi_squared: f64 = counts
        .values()
        .map(|count| (count - 2000.0).powi(2) / 2000.0)
        .sum();
    // With 23 degrees of freedom, 60 is passed once in 25,000.
    assert!(counts.len() == 24 && chi_squared < 60.0, "{counts:?}");
}

fn events(scenario: &Scenario, algorithm: &str) -> String {
    let setup = setup(scenario, algorithm);
    let mut heard = format!(
        "{:?} {:?}",
        setup.guarantee(),
        setup.algorithm.caveat(setup.instance())
    );
    let hear = |t, v, event: &_| {
        heard += &format!("{t} {v:?} {event:?}\n");
        Ok(())
    };
    trace(
        &setup.runner,
        setup.instance(),
        &RunLuck::plain(scenario.seed),
        hear,
    )
    .unwrap();
    heard
}

#[test]
fn a_forecast_equal_to_the_truth_changes_nothing() {
    let count = by_effort(6, 60);
    for (scenario, text) in SHAPES
        .into_iter()
        .flat_map(|shape| shape.scenarios(count))
        .chain(shuffled(count / 3))
    {
        for setting in ["forecast={}", "forecast=fixed"] {
            let told = parse(&with_settings(&scenario, &[setting]));
            assert!(
                told.instance.forecast().is_some() && !told.instance.is_misled(),
                "{text}"
            );
            for algorithm in ALGORITHMS {
                assert_eq!(
                    events(&told, algorithm.name),
                    events(&scenario, algorithm.name),
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn a_planner_acts_as_if_the_forecast_were_true_and_the_others_ignore_it() {
    for (scenario, text) in misled(by_effort(12, 120)) {
        let instance = &scenario.instance;
        let forecast = instance.arrivals_of(Side::Forecast);
        let [believed, truth] = [forecast, &instance.arrivals]
            .map(|arrivals| scenario.with_instance(instance.with_arrivals(arrivals.clone())));
        for algorithm in ALGORITHMS.map(|algorithm| algorithm.name) {
            let own = setup(&scenario, algorithm);
            assert_eq!(own.plan.upper, setup(&truth, algorithm).plan.upper);
            if !PLANNERS.contains(&algorithm) {
                assert_eq!(
                    events(&scenario, algorithm),
                    events(&truth, algorithm),
                    "{text}"
                );
                continue;
            }
            assert!(own.guarantee().is_err(), "{algorithm}\n{text}");
            let mut sessions =
                [own, setup(&believed, algorithm)].map(|setup| setup.runner.session());
            let full = Stock::full(instance).left;
            for (t, (v, ..)) in (0..forecast.horizon()).zip(
                believed
                    .instance
                    .arriving()
                    .collect::<Vec<_>>()
                    .into_iter()
                    .cycle(),
            ) {
                let pay = |session: &mut Box<dyn Session>| {
                    let hits = session.sales(t, v, &full).unwrap().unwrap();
                    hits.worth(|edge| instance.customer(v).edge(edge).w).value
                };
                let [own, wanted] = sessions.each_mut().map(pay);
                assert!(
                    (own - wanted).abs() <= 1e-9 * wanted,
                    "{algorithm}: {own}, {wanted}\n{text}"
                );
            }
        }
    }
}

#[test]
fn an_unexpected_type_pays_the_shadow_price_and_past_the_forecast_nothing_is_held_back() {
    let scenario = parse(
        "item = [{ name = 'u' }]\n\
         customer = [{ name = 'usual', p = 1, w = 5 }, { name = 'poor', p = 1, w = 4 }, { name = 'rich', p = 1, w = 6 }]\n\
         arrivals = { model = 'adversarial', order = ['poor', 'poor', 'rich'] }\n\
         forecast = { order = ['usual', 'usual'] }",
    );
    for (algorithm, earns) in [
        ("lp-sample", 6.0),
        ("lp-threshold", 6.0),
        ("optimal", 4.0),
        ("bid-price", 4.0),
    ] {
        assert_close(exact(&setup(&scenario, algorithm)), earns, 1e-9);
    }
}

#[test]
fn a_sampled_opt_covers_the_true_one_even_if_a_rare_type_is_never_drawn() {
    // With one item and sure sales, OPT is the mean of the greatest reward that comes.
    for (share, pays) in [(0.02, 10.0), (1e-9, 1e9)] {
        let scenario = parse(&format!(
            "item = [{{ name = 'u' }}]\n\
             customer = [{{ name = 'usual', p = 1 }}, {{ name = 'rare', p = 1, w = {pays:e} }}]\n\
             arrivals = {{ model = 'iid', horizon = 40, mix = {{ usual = {}, rare = {share:e} }} }}",
            1.0 - share
        ));
        let none = (1.0_f64 - share).powi(40);
        let optimum = OFFLINE
            .value(&scenario.problem().unwrap(), &Monitor::default())
            .unwrap()
            .unwrap();
        let error = optimum.value - (none + (1.0 - none) * pays);
        assert!(error.abs() <= 1.5 * optimum.margin(), "{optimum:?}");
    }
}

#[test]
fn the_hotel_has_a_competitive_ratio_that_is_marked_as_an_estimate() {
    let hotel = lesson("hotel");
    let optimum = rung(&hotel, "offline_opt");
    assert!(optimum.value + optimum.margin() >= rung(&hotel, "online_opt").value);
    let expected = Estimate::exact(exact(&setup(&hotel, "auto")));
    let ratio = bounds::competitive_ratio(expected, optimum).unwrap();
    assert!(
        ratio.show_share().starts_with('≈') && ratio.margin() < 0.02,
        "{ratio:?}"
    );
}
