use std::sync::Mutex;

use super::certificate::all_stock;
use super::*;
use crate::progress::Progress;
use crate::scenario::Scenario;
use crate::solver::Lp;
use crate::star::Star;
use crate::testing::*;

fn plan(scenario: &Scenario) -> Arc<Plan> {
    scenario
        .problem()
        .unwrap()
        .plan(&Monitor::default())
        .unwrap()
}

/// LP (2) with a column for every order.
fn by_enumeration(instance: &Instance) -> f64 {
    let mut lp = Lp::default();
    let mut by_item = vec![Vec::new(); instance.items.len()];
    for (_, customer, q) in instance.arriving() {
        let mut own = Vec::new();
        for order in orders(customer.edges.len()) {
            let hits: Vec<_> = order
                .iter()
                .map(|&i| customer.edges[i])
                .zip(chances_by_hand(customer, &order))
                .collect();
            let x = lp.variable(hits.iter().map(|(edge, chance)| edge.w * chance).sum(), q);
            for (edge, chance) in hits {
                by_item[edge.item.index()].push((x, chance));
            }
            own.push((x, 1.0));
        }
        lp.at_most(own, q);
    }
    for terms in by_item {
        lp.at_most(terms, 1.0);
    }
    lp.vertex().unwrap().value
}

/// Works the plan's worth, its loads and the bound out again, from nothing but its policies and
/// prices.
fn assert_certified(scenario: &Scenario, text: &str) {
    let instance = &scenario.instance;
    let problem = scenario.problem().unwrap();
    let plan = problem
        .plan(&Monitor::default())
        .unwrap_or_else(|why| panic!("{why}\n{text}"));
    let prices = if let Certificate::Prices(prices) = &plan.certificate {
        prices
    } else {
        &plan.prices
    };
    let mut load = vec![0.0; instance.items.len()];
    let mut value = 0.0;
    let mut bound: f64 = prices.iter().sum();
    for (v, customer, q) in instance.arriving() {
        assert_close(plan.mixture(v).iter().map(|share| share.x).sum(), q, 1e-8);
        for share in plan.mixture(v) {
            assert!(share.x > 0.0);
            for (edge, chance) in share.policy.hits(customer, &|_| false).chances {
                load[customer.edge(edge).item.index()] += share.x * chance;
                value += share.x * chance * customer.edge(edge).w;
            }
        }
        let star = Star::at_prices(customer, prices);
        bound += q * problem.market.subroutine(v).column(&star).unwrap().upper;
    }
    assert!(load.iter().all(|&load| load <= 1.0 + 1e-9), "{text}");
    assert!(prices.iter().all(|&price| price >= 0.0), "{text}");
    assert_close(plan.value, value, 1e-9);
    let exact_optimum = || self::plan(&with_star(scenario, "exact")).upper;
    let standard_optimum = || {
        StandardLp::new(instance)
            .unwrap()
            .lp
            .vertex()
            .unwrap()
            .value
    };
    match plan.certificate {
        Certificate::Prices(_) if problem.market.kappa() == 1.0 => {
            assert_close(plan.upper, bound, 1e-7);
        }
        // Another proof that is lower by less than a millionth lowers the bound, but is not named.
        Certificate::Prices(_) => assert_close(plan.upper, bound, 1e-6),
        Certificate::AllStock => assert_close(plan.upper, all_stock(instance), 1e-6),
        Certificate::StandardLp => assert_close(plan.upper, standard_optimum(), 1e-6),
        Certificate::ExactSubroutine => assert_close(plan.upper, exact_optimum(), 1e-6),
    }
    assert_at_most(plan.upper, all_stock(instance), text);
    assert_at_most(
        problem.market.kappa() * plan.upper,
        plan.value,
        &format!("{:?}\n{text}", plan.stop),
    );
}

#[test]
fn column_generation_finds_the_optimum_over_every_order() {
    let shape = Shape {
        items: 5,
        horizon: 9,
        kinds: &KINDS[..3],
        ..SMALL
    };
    for (scenario, text) in shape.scenarios(120) {
        let optimum = by_enumeration(&scenario.instance);
        let exact = plan(&with_star(&scenario, "exact"));
        let approximate = plan(&scenario);
        assert_close(exact.value, optimum, 1e-6);
        assert_close(exact.upper, optimum, 1e-6);
        assert_at_most(approximate.value, optimum, &text);
        assert_close(approximate.upper, optimum, 1e-6);
    }
}

#[test]
fn wild_classroom_markets_get_a_feasible_plan_and_a_true_certificate() {
    for kinds in [&KINDS[..2], &KINDS[..]] {
        let shape = Shape {
            items: 7,
            types: 5,
            horizon: 30,
            kinds,
            wild: true,
            ..SMALL
        };
        for (scenario, text) in shape.scenarios(500) {
            assert_certified(&scenario, &text);
        }
    }
}

#[test]
#[ignore = "slow"]
fn large_markets_get_the_same_through_the_warm_up() {
    for (kinds, wild, count) in [
        (&KINDS[..2], false, 12),
        (&KINDS[..2], true, 60),
        (&KINDS[..3], true, 6),
    ] {
        let shape = Shape {
            items: 130,
            types: 60,
            horizon: 400,
            kinds,
            wild,
            ..SMALL
        };
        for (scenario, text) in shape.scenarios(count) {
            assert!(plan(&scenario).rounds[0].warm);
            assert_certified(&scenario, &text);
        }
    }
}

#[test]
fn the_scale_of_the_weights_does_not_matter() {
    let scaled = |unit: f64| {
        let items = format!(
            "item = [{{ name = 'a', weight = {:e} }}, {{ name = 'b', weight = {unit:e} }}]",
            3.0 * unit
        );
        let rest = "arrivals = { model = 'iid', horizon = 5 }\n\
                    customer = [{ name = 'v', patience = 2, p = 0.3 }]";
        plan(&parse(&format!("{items}\n{rest}"))).value / unit
    };
    for unit in [1e-100, 1e-6, 1.0, 1e9, 1e99] {
        assert_close(scaled(unit), 4.0, 1e-7);
    }
}

#[test]
fn a_classroom_solve_starts_at_zero_prices_and_ends_on_a_vertex() {
    let shape = Shape {
        items: 6,
        horizon: 12,
        kinds: &KINDS[..2],
        ..SMALL
    };
    for (scenario, text) in shape.scenarios(40) {
        let instance = &scenario.instance;
        let plan = plan(&scenario);
        assert!(plan.rounds[0].price_sum == 0.0 && plan.rounds.iter().all(|round| !round.warm));
        let policies: usize = instance.types().map(|(v, _)| plan.mixture(v).len()).sum();
        assert!(
            policies <= instance.items.len() + instance.customers.len(),
            "{text}"
        );
        assert_close(plan.rounds.last().unwrap().value, plan.value, 1e-6);
    }
}

#[test]
fn a_solve_reports_its_rounds_and_stops_when_cancelled() {
    let heard = Arc::new(Mutex::new(Vec::new()));
    let own = heard.clone();
    let monitor = Monitor::new(move |progress| own.lock().unwrap().push(progress));
    let plan = lesson("iid").problem().unwrap().plan(&monitor).unwrap();
    assert_eq!(heard.lock().unwrap().len(), plan.rounds.len());
    assert!(matches!(
        heard.lock().unwrap()[0],
        Progress::Round {
            round: 1,
            value: 0.0,
            ..
        }
    ));

    monitor.cancel();
    let cancelled = lesson("iid").problem().unwrap().plan(&monitor);
    assert_eq!(
        cancelled.err().unwrap().kind(),
        crate::error::Kind::Abandoned
    );
}

#[test]
fn a_plan_stops_within_the_gap_that_is_allowed_and_its_guarantee_still_holds() {
    let large = Shape {
        items: 80,
        types: 30,
        horizon: 120,
        stock: 2,
        kinds: &["fixed", "hazard"],
        ..SMALL
    };
    let mut stopped_early = 0;
    for (scenario, text) in large.scenarios(4).chain(SMALL.scenarios(30)) {
        let full = crate::testing::setup(&scenario, "lp-sample").plan;
        for gap in [1e-3, 0.05] {
            let setup = crate::testing::setup(
                &crate::testing::parse(&format!("gap = {gap}\n{text}")),
                "lp-threshold",
            );
            let plan = &setup.plan;
            assert_at_most(plan.value, full.upper, &text);
            assert!(plan.rounds.len() <= full.rounds.len() + 1, "{text}");
            if plan.stop == Stop::GapReached {
                assert!(plan.gap() <= gap, "{text}");
                assert_at_most(full.value, plan.upper, &text);
                stopped_early += 1;
            }
            let floor = setup.guarantee().unwrap().certified * plan.upper;
            assert_at_most(floor, crate::testing::exact(&setup), &text);
        }
    }
    assert!(stopped_early >= 8, "{stopped_early}");
}

#[test]
fn a_round_s_prices_make_a_type_s_policies_in_use_tie() {
    let mut ties = 0;
    for (scenario, text) in crate::testing::SMALL
        .scenarios(60)
        .chain(crate::testing::STOCKED.scenarios(60))
    {
        let setup = crate::testing::setup(&scenario, "auto");
        for round in &setup.plan.rounds {
            for proposal in round
                .proposals
                .iter()
                .filter(|proposal| proposal.in_use.len() > 1)
            {
                let customer = setup.instance().customer(proposal.customer);
                for policy in &proposal.in_use {
                    let gain = policy.hits(customer, &|_| false).worth(|edge| {
                        let edge = customer.edge(edge);
                        edge.w - round.prices[edge.item.index()].1
                    });
                    assert!(
                        (gain.value - proposal.held).abs() <= 1e-5 * round.bound,
                        "{text}"
                    );
                }
                ties += 1;
            }
        }
    }
    assert!(ties > 50, "{ties}");
}
